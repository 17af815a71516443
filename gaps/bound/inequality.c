/* Derives each kind of client's inequality from weighted test moves.
 *
 * All weight starts on the routes through s.  Moving some to a route through o
 * trades a for b, and the cheapest trades are made first, as in a fractional
 * knapsack. */
#include "gaps/bound/inequality.h"

void
lg_test_weight(mpq_t weight, const lg_test_moves *tests, size_t t)
{
    lg_mpz_set_i64(mpq_numref(weight), tests->moves[t].weight);
    lg_mpz_set_i64(mpq_denref(weight), tests->denominator);
    mpq_canonicalize(weight);
}

void
lg_inequality_init(lg_inequality *sum, lg_pool *pool, size_t n_tests)
{
    sum->n_routes = 2 * (n_tests + 1);
    sum->routes = LG_ARRAY(pool, lg_route, sum->n_routes);
    mpq_ptr numbers = lg_pool_mpq(pool, 3 * sum->n_routes + 4);
    sum->of_a = sum->of_b = sum->scratch = NULL;
    if (!sum->routes || !numbers)
        return;
    for (size_t r = 0; r < sum->n_routes; r++, numbers += 3)
        sum->routes[r] = (lg_route){ 0, 0, numbers, numbers + 1, numbers + 2 };
    sum->of_a = numbers;
    sum->of_b = numbers + 1;
    sum->scratch = numbers + 2;
}

/* With d the distance on from `through`, the change is at most d(a + b) through
 * s, and b - a + d(a + b) through o. */
static bool
find_route(lg_route *route, const lg_greatest_metrics *metrics, size_t unit,
           size_t through, unsigned open)
{
    const lg_cell *cell = metrics->cell;
    mpq_srcptr least = NULL;
    route->through = route->to = through;
    for (size_t f = 0; f < cell->n_points && !lg_has_point(open, through);
         f++) {
        mpq_srcptr d = lg_has_point(open, f)
                           ? lg_greatest_distance(metrics, unit,
                                                  lg_pair_number(through, f))
                           : NULL;
        if (d && (!least || mpq_cmp(d, least) < 0)) {
            least = d;
            route->to = f;
        }
    }
    mpq_set_ui(route->weight, 0, 1);
    mpq_set(route->of_a, least ? least : route->weight);
    mpq_set(route->of_b, route->of_a);
    if (through >= cell->n_local) {
        mpz_srcptr one = mpq_denref(route->of_b);
        mpz_sub(mpq_numref(route->of_a), mpq_numref(route->of_a), one);
        mpz_add(mpq_numref(route->of_b), mpq_numref(route->of_b), one);
    }
    return lg_has_point(open, route->to);
}

static void
add_weight(lg_inequality *sum, lg_route *route, const mpq_t weight)
{
    mpq_add(route->weight, route->weight, weight);
    mpq_mul(sum->scratch, weight, route->of_a);
    mpq_add(sum->of_a, sum->of_a, sum->scratch);
    mpq_mul(sum->scratch, weight, route->of_b);
    mpq_add(sum->of_b, sum->of_b, sum->scratch);
}

/* The route through s, not traded yet, whose trade saves the most a.  What a
 * trade saves in a and costs in b adds up to 2, so it is also the cheapest. */
static lg_route *
best_trade(mpq_t saving, const lg_inequality *sum)
{
    lg_route *best = NULL;
    mpq_set_ui(saving, 0, 1);
    for (size_t r = sum->n_routes; r;) {
        lg_route *pair = &sum->routes[r -= 2];
        if (mpq_sgn(pair[1].weight))
            continue;
        mpq_sub(sum->scratch, pair[0].of_a, pair[1].of_a);
        if (mpq_cmp(sum->scratch, saving) > 0) {
            mpq_swap(saving, sum->scratch);
            best = pair;
        }
    }
    return best;
}

bool
lg_inequality_derive(lg_inequality *sum, const lg_greatest_metrics *metrics,
                     const lg_test_moves *tests, size_t kind)
{
    const lg_cell *cell = metrics->cell;
    const lg_pair_ends ends = lg_kind_ends(cell, kind);
    const size_t unit = lg_kind_pair(cell, kind);
    const lg_route *unlimited = &sum->routes[2 * tests->count];
    mpq_ptr amount = sum->scratch + 1;

    mpq_set_ui(sum->of_a, 1, 1);
    mpq_set_ui(sum->of_b, 0, 1);
    for (size_t t = 0; t <= tests->count; t++) {
        const unsigned open =
            t < tests->count ? tests->moves[t].open : cell->local;
        lg_route *pair = &sum->routes[2 * t];
        if (!find_route(pair, metrics, unit, ends.low, open) ||
            !find_route(pair + 1, metrics, unit, ends.high, open))
            return false;
        if (pair != unlimited) {
            lg_test_weight(amount, tests, t);
            add_weight(sum, pair, amount);
        }
    }
    for (lg_route *pair;
         mpq_sgn(sum->of_a) > 0 && (pair = best_trade(amount, sum));) {
        mpq_div(amount, sum->of_a, amount);
        if (pair != unlimited && mpq_cmp(amount, pair->weight) > 0)
            mpq_set(amount, pair->weight);
        add_weight(sum, pair + 1, amount);
        mpq_neg(amount, amount);
        if (pair != unlimited)
            add_weight(sum, pair, amount);
    }
    return mpq_sgn(sum->of_a) <= 0;
}

/* The weight of the tests that open or close `point`. */
static void
flipping_weight(mpq_t total, const lg_cell *cell, const lg_test_moves *tests,
                size_t point)
{
    mpq_t weight;
    mpq_init(weight);
    mpq_set_ui(total, 0, 1);
    for (size_t t = 0; t < tests->count; t++)
        if (lg_has_point(tests->moves[t].open ^ cell->local, point)) {
            lg_test_weight(weight, tests, t);
            mpq_add(total, total, weight);
        }
    mpq_clear(weight);
}

static void
raise_to(lg_value *bound, const mpq_t least)
{
    if (lg_value_cmp_q(bound, least) < 0)
        lg_value_set_q(bound, least);
}

/* Requires `total` to be at least 1, or else at most the bound. */
static void
require(lg_value *bound, const mpq_t total, bool at_least_1)
{
    if (!at_least_1)
        raise_to(bound, total);
    else if (mpq_cmp_ui(total, 1, 1) < 0)
        lg_value_set_infinite(bound);
}

lg_status
lg_tests_bound(lg_value *bound, const lg_greatest_metrics *metrics,
               const lg_test_moves *tests, lg_error *err)
{
    const lg_cell *cell = metrics->cell;
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_inequality sum;
    lg_inequality_init(&sum, &pool, tests->count);
    mpq_ptr total = lg_pool_mpq(&pool, 1);
    LG_TRY_MEMORY(sum.scratch && total, err);

    mpq_set_ui(total, 1, 1);
    lg_value_set_q(bound, total);
    for (size_t kind = 0; kind < lg_cell_kinds(cell) && !bound->infinite;
         kind++)
        if (lg_inequality_derive(&sum, metrics, tests, kind))
            raise_to(bound, sum.of_b);
        else
            lg_value_set_infinite(bound);
    for (size_t point = 0; point < cell->n_points; point++) {
        if (lg_has_point(cell->shared, point))
            continue;
        flipping_weight(total, cell, tests, point);
        if (cell->size->penalised)
            require(bound, total, point >= cell->n_local);
        mpq_mul(total, total, cell->size->inst->beta);
        if (cell->size->priced)
            require(bound, total, point < cell->n_local);
    }
    return LG_OK;
}
