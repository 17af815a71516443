/* Puts the proofs of shapes and cells into words and tables. */
#include "plots/proof/shape_text.h"

#include "base/words.h"
#include "plots/proof/manuscript.h"

/* A shape with more cells is left to the certificate. */
enum { MOST_CELLS_SHOWN = 12 };

#define PRINT(...) lg_manuscript_print(page, __VA_ARGS__)
#define MATH(...) lg_manuscript_math(page, PRINT(__VA_ARGS__))

static const char *
at_most(const lg_manuscript *page)
{
    return page->latex ? "\\le" : "<=";
}

static const char *
number(lg_manuscript *page, const mpq_t q)
{
    if (!page->latex || !mpz_cmp_ui(mpq_denref(q), 1))
        return PRINT("%Qd", q);
    return PRINT("\\frac{%Zd}{%Zd}", mpq_numref(q), mpq_denref(q));
}

/* `size` must not be negative. */
static const char *
multiple(lg_manuscript *page, const mpq_t size, const char *symbol)
{
    if (!mpq_cmp_ui(size, 1, 1))
        return symbol;
    const bool plain_fraction = !page->latex && mpz_cmp_ui(mpq_denref(size), 1);
    return PRINT(plain_fraction ? "%s %s" : "%s%s", number(page, size), symbol);
}

/* In a and b, where b is never taken away. */
static const char *
linear_form(lg_manuscript *page, const mpq_t of_a, const mpq_t of_b)
{
    LG_LOCAL(lg_value, size);
    mpq_abs(size.q, of_a);
    const char *a = multiple(page, size.q, "a"), *b = multiple(page, of_b, "b");
    if (!mpq_sgn(of_a))
        return mpq_sgn(of_b) ? b : "0";
    if (mpq_sgn(of_a) < 0)
        return mpq_sgn(of_b) ? PRINT("%s - %s", b, a) : PRINT("-%s", a);
    return PRINT("%s + %s", a, b);
}

static const char *
points(lg_manuscript *page, const lg_cell *cell, unsigned set)
{
    const char *list = "";
    for (size_t point = 0; point < cell->n_points; point++) {
        const lg_point_list name = lg_cell_points(cell, 1U << point);
        if (lg_has_point(set, point))
            list = PRINT(page->latex ? "%s%s%c_%c" : "%s%s%c%c", list,
                         *list ? ", " : "", name.text[0], name.text[1]);
    }
    return list;
}

static const char *
named(lg_manuscript *page, const lg_cell *cell, unsigned set)
{
    return set ? MATH("%s", points(page, cell, set)) : "";
}

static const char *
distance(lg_manuscript *page, const lg_cell *cell, size_t pair)
{
    const lg_pair_ends ends = lg_pair_ends_of(pair);
    return PRINT("D(%s)", points(page, cell, 1U << ends.low | 1U << ends.high));
}

static const char *
comparison(lg_manuscript *page, const lg_cell *cell, lg_comparison c)
{
    LG_LOCAL(lg_value, factor);
    lg_quotient(factor.q, c.above, c.below);
    return MATH("%s %s %s", distance(page, cell, c.lesser), at_most(page),
                multiple(page, factor.q, distance(page, cell, c.greater)));
}

static void
write_preface(lg_manuscript *page, const lg_bound_size *size)
{
    const char *a = MATH("a"), *b = MATH("b"), *s = MATH("s"), *o = MATH("o");
    lg_manuscript_paragraph(
        page, "Setting",
        PRINT(
            "The size is %s, at norm 1. What follows covers %s. The "
            "facilities %s are a local optimum and %s a solution to compare "
            "it with, and %s are their distances.%s A "
            "client of the kind %s is %s from its nearest local facility %s, "
            "and %s from its nearest optimal facility %s, so %s.",
            lg_manuscript_name(page, size->text), size->scope,
            page->latex ? "$s_1, s_2, \\ldots$" : "s1, s2, ...",
            page->latex ? "$o_1, o_2, \\ldots$" : "o1, o2, ...", MATH("D"),
            size->priced
                ? ""
                : " A facility in both counts as two copies, since a move that "
                  "opens a copy does no better than a smaller real move.",
            MATH("s, o"), a, s, b, o, MATH("D(s, o) %s a + b", at_most(page))));
    lg_manuscript_paragraph(
        page, "Method",
        PRINT(
            "No test move lowers the cost, and so neither does their "
            "weighted sum. After a move, a client can go through %s or %s to "
            "an open facility. The case's comparisons and the triangle "
            "inequality bound that last step by a multiple of %s, which gives "
            "the change in the table; changes of 0 are left out. A row with "
            "no move only says that %s is the nearest local facility. If %s "
            "plus the weighted changes is at most %s for every kind of "
            "client, then summing over the clients bounds the ratio by %s.",
            s, o, MATH("a + b"), s, a, MATH("Rb"), MATH("R")));
    if (size->priced)
        lg_manuscript_paragraph(
            page, "Opening costs",
            PRINT("In each case, the weights times beta add up to at least 1 "
                  "over the moves that close any one local facility, and to at "
                  "most %s over those that open any one optimal facility. No "
                  "move touches a facility that is in both solutions.",
                  MATH("R")));
    if (size->penalised)
        lg_manuscript_paragraph(
            page, "Penalties",
            PRINT("The tables cover the clients that pay no penalty in either "
                  "solution. "
                  "For the others, the weights add up to at most %s over the "
                  "moves that "
                  "close any one local facility, and to at least 1 over those "
                  "that open any "
                  "one optimal facility that is not local too.",
                  MATH("R")));
}

static const char *
groups_text(lg_manuscript *page, const lg_cell *cell)
{
    const lg_instance *inst = cell->size->inst;
    const char *text = "";
    for (size_t g = 0; g < inst->n_groups; g++) {
        unsigned members = 0;
        for (size_t point = 0; point < cell->n_points; point++)
            members |= (unsigned)(cell->group[point] == g) << point;
        if (members)
            text = PRINT("%sIn %s: %s. ", text,
                         lg_manuscript_name(page, inst->groups[g].name),
                         named(page, cell, members));
    }
    return text;
}

/* The shape's comparisons in words, but for those that order equal stars. */
static const char *
shape_text(lg_manuscript *page, const lg_cell *cell)
{
    const char *text = groups_text(page, cell), *order = "";
    for (size_t s = 0; s < cell->n_local; s++) {
        unsigned leaves = 0;
        for (size_t o = cell->n_local; o < cell->n_points; o++)
            leaves |= (unsigned)(cell->centre[o] == s) << o;
        const char *centre = named(page, cell, 1U << s);
        if (leaves & cell->shared)
            text = PRINT("%s%s is the same facility as %s. ", text, centre,
                         named(page, cell, leaves & cell->shared));
        if (leaves &= ~cell->shared)
            text = PRINT("%s%s is the nearest local facility to %s%s. ", text,
                         centre, named(page, cell, leaves),
                         leaves & (leaves - 1) ? ", from near to far" : "");
    }
    for (size_t t = 0; t < cell->n_sorting; t++)
        order = lg_manuscript_list(
            page, order,
            comparison(page, cell, cell->comparisons[cell->sorting[t]]), t,
            cell->n_sorting);
    return *order ? PRINT("%sBy symmetry, %s. ", text, order) : text;
}

static void
write_tests(lg_manuscript *page, const lg_cell *cell,
            const lg_test_moves *tests)
{
    LG_LOCAL(lg_value, weight);
    lg_table_columns(&page->table, "move,closes,opens,weight");
    for (size_t t = 0; t < tests->count; t++) {
        const unsigned open = tests->moves[t].open;
        lg_test_weight(weight.q, tests, t);
        lg_table_text(&page->table, PRINT("%zu", t + 1));
        lg_table_text(&page->table, named(page, cell, cell->local & ~open));
        lg_table_text(&page->table, named(page, cell, open & ~cell->local));
        lg_table_text(&page->table, MATH("%s", number(page, weight.q)));
    }
    lg_manuscript_end_table(page);
}

static bool
is_shown(const lg_route *route)
{
    return mpq_sgn(route->weight) &&
           (mpq_sgn(route->of_a) || mpq_sgn(route->of_b));
}

/* The first row names the kind, and the last has its sum. */
static void
write_kind(lg_manuscript *page, const lg_cell *cell, const lg_inequality *sum,
           size_t kind)
{
    const lg_pair_ends ends = lg_kind_ends(cell, kind);
    const char *client = named(page, cell, 1U << ends.low | 1U << ends.high);
    const char *total = MATH("%s", linear_form(page, sum->of_a, sum->of_b));
    lg_table *table = &page->table;
    size_t left = 0;
    for (size_t r = 0; r < sum->n_routes; r++)
        left += is_shown(&sum->routes[r]);
    for (size_t r = 0; r < sum->n_routes; r++) {
        const lg_route *route = &sum->routes[r];
        if (!is_shown(route))
            continue;
        const char *to = named(page, cell, 1U << route->to);
        lg_table_text(table, client);
        lg_table_text(table,
                      r + 2 < sum->n_routes ? PRINT("%zu", r / 2 + 1) : "none");
        lg_table_text(table, MATH("%s", number(page, route->weight)));
        lg_table_text(table,
                      route->to == route->through
                          ? to
                          : PRINT("%s through %s", to,
                                  named(page, cell, 1U << route->through)));
        lg_table_text(table,
                      MATH("%s", linear_form(page, route->of_a, route->of_b)));
        lg_table_text(table, --left ? "" : total);
        client = "";
    }
}

static lg_status
write_cell(lg_manuscript *page, const lg_cell *cell, const lg_cell_node *node,
           const char *label, const char *facts, const lg_control *control)
{
    LG_LOCAL(lg_cell_proof, proof);
    LG_TRY(lg_cell_prove(&proof, cell, true, control, page->err));
    if (node->bound && lg_value_cmp_q(&proof.bound, node->bound) > 0) {
        proof.tests = node->tests;
        lg_value_set_q(&proof.bound, node->bound);
    }
    if (proof.bound.infinite) {
        lg_manuscript_paragraph(
            page, label, PRINT("%sThis alone gives no finite bound.", facts));
        return LG_OK;
    }
    lg_manuscript_paragraph(page, label,
                            PRINT("%sThen the ratio is at most %s.", facts,
                                  MATH("R = %s", number(page, proof.bound.q))));
    lg_inequality sum;
    lg_inequality_init(&sum, &proof.pool, proof.tests.count);
    LG_TRY_MEMORY(!proof.pool.failed, page->err);
    if (proof.tests.count)
        write_tests(page, cell, &proof.tests);
    lg_table_columns(
        &page->table,
        "client,move,weight,goes to,change at most,a plus the sum");
    for (size_t kind = 0; kind < lg_cell_kinds(cell); kind++)
        if (lg_inequality_derive(&sum, &proof.metrics, &proof.tests, kind))
            write_kind(page, cell, &sum, kind);
    lg_manuscript_end_table(page);
    return LG_OK;
}

static lg_status
write_leaf(lg_manuscript *page, const lg_cell_tree *tree, size_t leaf,
           size_t count, const lg_control *control)
{
    LG_SCOPED(lg_cell) cell;
    const char *list = "";
    const size_t depth = lg_tree_depth(tree, leaf);
    lg_tree_cell(&cell, tree, leaf);
    LG_TRY_MEMORY(!cell.pool.failed, page->err);
    for (size_t t = 0; t < depth; t++)
        list = lg_manuscript_list(
            page, list,
            comparison(page, &cell,
                       cell.comparisons[cell.n_comparisons - 1 - t]),
            t, depth);
    return write_cell(page, &cell, &tree->nodes[leaf],
                      PRINT("Cell %zu of %s", count,
                            lg_manuscript_name(page, cell.shape.text)),
                      PRINT("Suppose also that %s. ", list), control);
}

static lg_status
write_shape(lg_manuscript *page, const lg_cell_tree *tree, size_t shape,
            const lg_control *control)
{
    LG_SCOPED(lg_cell) cell;
    size_t leaves = 0, count = 0;
    lg_tree_cell(&cell, tree, shape);
    LG_TRY_MEMORY(!cell.pool.failed, page->err);
    LG_TRY(
        write_cell(page, &cell, &tree->nodes[shape],
                   PRINT("Shape %s", lg_manuscript_name(page, cell.shape.text)),
                   shape_text(page, &cell), control));
    for (size_t n = shape; n != LG_NONE; n = lg_tree_next(tree, n))
        leaves += !tree->nodes[n].sides;
    if (leaves == 1)
        return LG_OK;
    lg_manuscript_paragraph(
        page, NULL,
        leaves <= MOST_CELLS_SHOWN
            ? PRINT("The next %zu cells cover this shape.", leaves)
            : PRINT("The proof goes on by splitting this shape into %zu cells, "
                    "which are too many to show. They are in the file that %s "
                    "writes.",
                    leaves, lg_manuscript_name(page, "--certificate")));
    if (leaves > MOST_CELLS_SHOWN)
        return LG_OK;
    for (size_t n = shape; n != LG_NONE; n = lg_tree_next(tree, n))
        if (!tree->nodes[n].sides)
            LG_TRY(write_leaf(page, tree, n, ++count, control));
    return LG_OK;
}

lg_status
lg_shape_text_write(FILE *file, const lg_cell_tree *tree, const lg_value *upper,
                    bool latex, const lg_control *control, lg_error *err)
{
    lg_manuscript manuscript, *page = &manuscript;
    lg_status status = LG_OK;
    lg_manuscript_open(page, file, latex, NULL, err);
    write_preface(page, tree->size);
    if (upper && !upper->infinite)
        lg_manuscript_paragraph(
            page, "Theorem",
            PRINT("In this setting the ratio is at most %s. Up to symmetry, "
                  "every metric has one of the %zu shape%s below. Where a "
                  "shape alone gives more, it is split into cells.",
                  MATH("%s", number(page, upper->q)), tree->n_shapes,
                  lg_plural(tree->n_shapes)));
    for (size_t s = 0; s < tree->n_shapes && status == LG_OK; s++) {
        status = write_shape(page, tree, s, control);
        lg_manuscript_forget(page);
    }
    const lg_status closed = lg_manuscript_close(page);
    return status == LG_OK ? closed : status;
}
