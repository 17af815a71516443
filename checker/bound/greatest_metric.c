/* The greatest distances that a cell allows, given that one pair is at most 1
 * apart (Lemma 4).
 *
 * Each pair has a rule, which is a true inequality for its distance.  Solving
 * the rules gives each pair a bound x + yM, where M is the largest distance of
 * all.  Better rules are then chosen until there are none.  Every bound is true
 * whatever the choice, so only `write_rule` and `solve` need to be trusted. */
#include "checker/bound/bound.h"

enum { MAX_PAIRS = MAX_POINTS * (MAX_POINTS - 1) / 2 };

/* The columns of a row: the coefficient of M, the constant, and the pairs. */
enum { TIMES_M, CONSTANT, PAIRS };

typedef struct {
    enum { LARGEST, UNIT, COMPARISON, TRIANGLE } kind;
    size_t first, second; /* the comparison, or the two other sides */
} Rule;

typedef struct {
    const Cell *cell;
    size_t n_pairs, width;
    Rule rules[MAX_PAIRS];
    mpq_ptr rows; /* each pair's distance is at most its row */
    mpq_t offer[PAIRS], product;
} System;

static mpq_ptr
row_of(const System *sys, size_t pair)
{
    return sys->rows + pair * sys->width;
}

static void
write_rule(const System *sys, size_t pair)
{
    const Rule *rule = &sys->rules[pair];
    mpq_ptr row = row_of(sys, pair);
    for (size_t c = 0; c < sys->width; c++)
        if (mpq_sgn(row + c))
            mpq_set_ui(row + c, 0, 1);
    if (rule->kind == COMPARISON) {
        const Comparison *known = &sys->cell->comparisons[rule->first];
        mpq_set(row + PAIRS + known->greater, known->factor);
    } else if (rule->kind == TRIANGLE) {
        mpq_set_ui(row + PAIRS + rule->first, 1, 1);
        mpq_set_ui(row + PAIRS + rule->second, 1, 1);
    } else {
        mpq_set_ui(row + (rule->kind == UNIT ? CONSTANT : TIMES_M), 1, 1);
    }
}

/* D <= cD + rest gives D <= rest/(1 - c) if c < 1, and otherwise nothing. */
static void
isolate(System *sys, size_t pair)
{
    mpq_ptr row = row_of(sys, pair), own = row + PAIRS + pair;
    if (!mpq_sgn(own))
        return;
    mpq_set_ui(sys->product, 1, 1);
    mpq_sub(sys->product, sys->product, own);
    mpq_set_ui(own, 0, 1);
    if (mpq_sgn(sys->product) > 0) {
        for (size_t c = 0; c < sys->width; c++)
            mpq_div(row + c, row + c, sys->product);
    } else {
        sys->rules[pair].kind = LARGEST;
        write_rule(sys, pair);
    }
}

/* Gaussian elimination.  No coefficient is ever negative, so each substitution
 * gives a true inequality. */
static void
solve(System *sys)
{
    for (size_t pair = 0; pair < sys->n_pairs; pair++)
        write_rule(sys, pair);
    for (size_t pair = 0; pair < sys->n_pairs; pair++) {
        isolate(sys, pair);
        mpq_srcptr bound = row_of(sys, pair);
        for (size_t other = 0; other < sys->n_pairs; other++) {
            mpq_ptr row = row_of(sys, other), times = row + PAIRS + pair;
            if (!mpq_sgn(times))
                continue;
            for (size_t c = 0; c < sys->width; c++)
                if (mpq_sgn(bound + c)) {
                    mpq_mul(sys->product, times, bound + c);
                    mpq_add(row + c, row + c, sys->product);
                }
            mpq_set_ui(times, 0, 1);
        }
    }
}

/* Takes the rule if its bound is lower for all large M. */
static bool
offer(System *sys, size_t pair, Rule rule)
{
    mpq_ptr row = row_of(sys, pair);
    int order = 0;
    for (size_t c = 0; c < PAIRS && order <= 0; c++) {
        if (rule.kind == TRIANGLE) {
            mpq_add(sys->offer[c], row_of(sys, rule.first) + c,
                    row_of(sys, rule.second) + c);
        } else {
            const Comparison *known = &sys->cell->comparisons[rule.first];
            mpq_mul(sys->offer[c], known->factor,
                    row_of(sys, known->greater) + c);
        }
        order = order ? order : mpq_cmp(sys->offer[c], row + c);
    }
    if (order >= 0)
        return false;
    sys->rules[pair] = rule;
    for (size_t c = 0; c < PAIRS; c++)
        mpq_swap(row + c, sys->offer[c]);
    return true;
}

static bool
improve(System *sys)
{
    const Cell *cell = sys->cell;
    bool improved = false;
    for (size_t n = 0; n < cell->n_comparisons; n++)
        improved |=
            offer(sys, cell->comparisons[n].lesser, (Rule){ COMPARISON, n, 0 });
    for (size_t via = 0; via < cell->n_points; via++)
        for (size_t x = 0; x < cell->n_points; x++)
            for (size_t y = 0; y < x; y++)
                if (via != x && via != y)
                    improved |= offer(
                        sys, pair_of(x, y),
                        (Rule){ TRIANGLE, pair_of(x, via), pair_of(via, y) });
    return improved;
}

void
greatest_metric(mpq_ptr most, const Cell *cell, size_t unit)
{
    const size_t n_pairs = pair_of(cell->n_points, 0);
    System sys = { .cell = cell, .n_pairs = n_pairs, .width = PAIRS + n_pairs };
    sys.rows = rationals(n_pairs * sys.width);
    mpq_inits(sys.offer[TIMES_M], sys.offer[CONSTANT], sys.product, NULL);
    sys.rules[unit].kind = UNIT;
    do
        solve(&sys);
    while (improve(&sys));
    for (size_t pair = 0; pair < n_pairs; pair++)
        if (mpq_sgn(row_of(&sys, pair) + TIMES_M))
            mpq_set_si(most + pair, -1, 1);
        else
            mpq_set(most + pair, row_of(&sys, pair) + CONSTANT);
    mpq_clears(sys.offer[TIMES_M], sys.offer[CONSTANT], sys.product, NULL);
    release_rationals(sys.rows, n_pairs * sys.width);
}
