/* Shapes and cells against their definitions: the greatest metric by a linear
 * program, and the theorem by the true costs of clients in random metrics. */
#include <limits.h>
#include <math.h>

#include "solver/lp.h"
#include "tests/gaps/bound/suite.h"

enum { CLIENTS = 30, SIDE = 9 };

static void
add_at_most(lg_lp *lp, size_t e, double times, size_t f, size_t g)
{
    const size_t index[] = { e, f, g };
    const double value[] = { 1, -times, -times };
    lg_lp_add_row(lp, -INFINITY, 0,
                  &(lg_lp_vector){ g == LG_NONE ? 2 : 3, index, value });
}

static double
farthest_by_program(const lg_cell *cell, size_t unit, size_t pair)
{
    lg_lp *lp = lg_lp_new(true);
    for (size_t e = 0; e < cell->n_pairs; e++)
        lg_lp_add_column(lp, e == pair, 0, e == unit ? 1 : INFINITY, NULL);
    for (size_t c = 0; c < cell->n_comparisons; c++) {
        const lg_comparison *known = &cell->comparisons[c];
        add_at_most(lp, known->lesser, (double)known->above / known->below,
                    known->greater, LG_NONE);
    }
    for (size_t e = 0; e < cell->n_pairs; e++)
        for (size_t z = 0; z < cell->n_points; z++) {
            const lg_pair_ends ends = lg_pair_ends_of(e);
            if (z != ends.low && z != ends.high)
                add_at_most(lp, e, 1, lg_pair_number(ends.low, z),
                            lg_pair_number(ends.high, z));
        }
    const lg_lp_result result = lg_lp_solve(lp, NULL, NULL);
    const double most = lg_lp_objective(lp);
    lg_lp_free(lp);
    ck_assert(result == LG_LP_OPTIMAL || result == LG_LP_UNBOUNDED);
    return result == LG_LP_OPTIMAL ? most : INFINITY;
}

START_TEST(greatest_metrics_solve_their_linear_programs)
{
    GROWN(bound, "--problem ufl --k 3", 0);
    lg_random random = { 1 };
    size_t finite = 0, infinite = 0;
    for (size_t s = 0; s < bound.tree.n_shapes; s++) {
        LG_SCOPED(lg_cell) cell;
        lg_tree_cell(&cell, &bound.tree, s);
        for (size_t t = lg_random_below(&random, 8); t--;) {
            lg_comparison c = { .below = 4 };
            c.lesser = lg_random_below(&random, cell.n_pairs);
            c.greater = lg_random_below(&random, cell.n_pairs);
            c.above = 1 + (uint32_t)lg_random_below(&random, 9);
            lg_cell_narrow(&cell, c);
        }
        lg_greatest_metrics metrics;
        ck_ok(lg_greatest_metrics_find(&metrics, &test_pool, &cell, true,
                                       &test_error));
        const size_t unit = lg_random_below(&random, cell.n_pairs);
        for (size_t pair = 0; pair < cell.n_pairs; pair++) {
            mpq_srcptr found = lg_greatest_distance(&metrics, unit, pair);
            const double most = farthest_by_program(&cell, unit, pair);
            ck_assert(found ? fabs(mpq_get_d(found) - most) < 1e-6
                            : isinf(most));
            ++*(found ? &finite : &infinite);
        }
    }
    ck_assert(finite > 50 && infinite > 50);
}
END_TEST

/* Without groups, a shape is a partition of k. */
START_TEST(shapes_are_counted)
{
    static const size_t partitions[] = { 1, 2, 3, 5, 7, 11, 15, 22 };
    for (size_t k = 1; k <= LG_BOUND_MOST_K; k++) {
        lg_bound_size size = { .k = k, .n_groups = 1, .most = { LG_NONE } };
        lg_shape_name *shapes;
        size_t count;
        ck_ok(lg_shapes_list(&shapes, &count, &test_pool, &size, NULL,
                             &test_error));
        ck_assert_uint_eq(count, partitions[k - 1]);
    }
}
END_TEST

/* Facilities on a small grid, which has many ties.  The local ones are first.
 */
typedef struct {
    size_t count[2], group[LG_MOST_POINTS];
    long at[LG_MOST_POINTS][2];
    size_t twin[LG_MOST_POINTS]; /* the local facility that it is, or LG_NONE */
} layout;

/* The facility at each point of a cell. */
typedef struct {
    const layout *plane;
    size_t facility[LG_MOST_POINTS];
} naming;

static long
apart(const long *a, const long *b)
{
    return labs(a[0] - b[0]) + labs(a[1] - b[1]);
}

static layout
random_layout(const lg_bound_size *size, lg_random *random)
{
    layout plane = { .count = { size->k, size->k } };
    for (size_t side = 0, f = 0; side < 2; side++) {
        size_t placed[LG_BOUND_MOST_K] = { 0 };
        if (size->priced)
            plane.count[side] = 1 + lg_random_below(random, size->k);
        for (size_t i = 0; i < plane.count[side]; i++, f++) {
            size_t g = 0;
            while (g < size->n_groups && placed[g] >= size->least[g])
                g++;
            g = g < size->n_groups ? g
                                   : lg_random_below(random, size->n_groups);
            placed[plane.group[f] = g]++;
            const bool shared = side && size->priced && i < plane.count[0] &&
                                !lg_random_below(random, 3);
            plane.twin[f] = shared ? i : LG_NONE;
            for (size_t axis = 0; axis < 2; axis++)
                plane.at[f][axis] = shared
                                        ? plane.at[i][axis]
                                        : (long)lg_random_below(random, SIDE);
        }
    }
    return plane;
}

static bool
holds(const naming *names, lg_comparison c)
{
    const size_t pairs[] = { c.lesser, c.greater };
    long length[2];
    for (size_t t = 0; t < 2; t++) {
        const lg_pair_ends ends = lg_pair_ends_of(pairs[t]);
        length[t] = apart(names->plane->at[names->facility[ends.low]],
                          names->plane->at[names->facility[ends.high]]);
    }
    return length[0] * c.below <= length[1] * c.above;
}

/* Tries every way to name the facilities from `point` on. */
static bool
find_naming(naming *names, const lg_cell *cell, size_t point, unsigned used)
{
    const layout *plane = names->plane;
    if (point == cell->n_points) {
        bool all = true;
        for (size_t c = 0; c < cell->n_comparisons; c++)
            all = all && holds(names, cell->comparisons[c]);
        return all;
    }
    for (size_t f = 0; f < cell->n_points; f++) {
        const bool twin =
            point >= cell->n_local && lg_has_point(cell->shared, point);
        names->facility[point] = f;
        if (!lg_has_point(used, f) &&
            (f < cell->n_local) == (point < cell->n_local) &&
            plane->group[f] == cell->group[point] &&
            plane->twin[f] ==
                (twin ? names->facility[cell->centre[point]] : LG_NONE) &&
            find_naming(names, cell, point + 1, used | 1U << f))
            return true;
    }
    return false;
}

static long
cost_at(const naming *names, const long *client, unsigned open)
{
    long least = LONG_MAX;
    for (size_t point = 0; open >> point; point++) {
        const long d = apart(client, names->plane->at[names->facility[point]]);
        least = lg_has_point(open, point) && d < least ? d : least;
    }
    return least;
}

/* Returns how many clients meet the bound with equality. */
static size_t
test_clients(const naming *names, const lg_cell *cell, const lg_cell_node *leaf,
             lg_random *random)
{
    const unsigned optimal = ((1U << cell->n_points) - 1) ^ cell->local;
    mpq_ptr sum = lg_pool_mpq(&test_pool, 3), term = sum + 1, weight = sum + 2;
    size_t tight = 0;
    for (size_t c = 0; leaf->bound && c < CLIENTS; c++) {
        long client[2];
        for (size_t axis = 0; axis < 2; axis++)
            client[axis] = (long)lg_random_below(random, SIDE);
        const long a = cost_at(names, client, cell->local);
        mpq_set_si(sum, a, 1);
        for (size_t t = 0; t < leaf->tests.count; t++) {
            mpq_set_si(
                term, cost_at(names, client, leaf->tests.moves[t].open) - a, 1);
            lg_test_weight(weight, &leaf->tests, t);
            mpq_mul(term, term, weight);
            mpq_add(sum, sum, term);
        }
        mpq_set_si(term, cost_at(names, client, optimal), 1);
        mpq_mul(term, term, leaf->bound);
        ck_assert_msg(mpq_cmp(sum, term) <= 0, "shape %s", cell->shape.text);
        tight += mpq_equal(sum, term) && mpq_sgn(term);
    }
    return tight;
}

/* LG_NONE if no shape fits. */
static size_t
test_layout(const lg_cell_tree *tree, const layout *plane, lg_random *random)
{
    for (size_t s = 0; s < tree->n_shapes; s++) {
        LG_SCOPED(lg_cell) cell;
        lg_tree_cell(&cell, tree, s);
        naming names = { .plane = plane };
        if (cell.n_local != plane->count[0] ||
            cell.n_optimal != plane->count[1] ||
            !find_naming(&names, &cell, 0, 0))
            continue;
        const lg_cell_node *node = &tree->nodes[s];
        while (node->sides) {
            node = &tree->nodes[node->sides];
            node += !holds(&names, node->comparison);
            ck_assert(holds(&names, node->comparison));
        }
        return test_clients(&names, &cell, node, random);
    }
    return LG_NONE;
}

static const char *const sizes[] = {
    "--problem k-median --k 3",
    "--problem k-median --k 3 --swaps 2",
    "--problem red-blue --group r=1 --group b=2",
    "--problem fair-median --group a=1 --group b=1 --k 3 --swaps 2",
    "--problem ufl --k 3",
    "--problem k-facility --k 2 --moves open,close,swap --beta 2",
};

START_TEST(every_metric_has_a_cell_whose_inequality_holds)
{
    GROWN(bound, sizes[_i], 15);
    lg_random random = { (uint64_t)_i };
    size_t tight = 0;
    for (size_t round = 0; round < 200; round++) {
        layout plane = random_layout(&bound.size, &random);
        size_t found = test_layout(&bound.tree, &plane, &random);
        if (found == LG_NONE && bound.size.least[1] == bound.size.least[0]) {
            for (size_t f = 0; f < LG_MOST_POINTS; f++)
                plane.group[f] = !plane.group[f];
            found = test_layout(&bound.tree, &plane, &random);
        }
        ck_assert_msg(found != LG_NONE, "no shape in round %zu", round);
        tight += found;
    }
    ck_assert_uint_gt(tight, 0);
    ck_status(certificate_of(&bound), ACCEPTED);
}
END_TEST

void
register_cells(TCase *tc)
{
    tcase_add_test(tc, greatest_metrics_solve_their_linear_programs);
    tcase_add_test(tc, shapes_are_counted);
    tcase_add_loop_test(tc, every_metric_has_a_cell_whose_inequality_holds, 0,
                        LG_COUNT(sizes));
}
