/* Checks that a cell's test moves prove the bound R: for each kind of client
 * (Lemma 5), for each opening cost (Lemma 6), and under penalties (Lemma 7).
 *
 * A client is a from its local facility s, and b = 1 - a from its optimal
 * facility o. */
#include "checker/bound/bound.h"

typedef struct {
    const Cell *cell;
    const TestMove *tests;
    size_t count, line, s, o;
    mpq_ptr most;           /* by pair: the greatest metric for (s, o) */
    mpq_ptr from_s, from_o; /* by test: how far an open facility is at most */
    mpq_t a, last, sum, term, lead;
} Client;

/* How far `point` is at most from the nearest in `open`. */
static void
nearest(mpq_t distance, const Client *c, size_t point, unsigned open)
{
    mpq_set_si(distance, has_point(open, point) ? 0 : -1, 1);
    for (size_t f = 0; f < c->cell->n_points; f++)
        if (f != point && has_point(open, f) &&
            is_less(c->most + pair_of(point, f), distance))
            mpq_set(distance, c->most + pair_of(point, f));
}

/* a + the sum of weight * min(from_s, b - a + from_o) <= Rb */
static void
check_at(Client *c)
{
    mpq_set_ui(c->lead, 1, 1);
    mpq_sub(c->lead, c->lead, c->a);
    mpq_mul(c->sum, c->cell->goal->gap, c->lead);
    mpq_sub(c->sum, c->a, c->sum);
    mpq_sub(c->lead, c->lead, c->a);
    for (size_t t = 0; t < c->count; t++) {
        mpq_add(c->term, c->lead, c->from_o + t);
        if (mpq_cmp(c->from_s + t, c->term) < 0)
            mpq_set(c->term, c->from_s + t);
        mpq_mul(c->term, c->term, c->tests[t].weight);
        mpq_add(c->sum, c->sum, c->term);
    }
    if (mpq_sgn(c->sum) > 0)
        stop(REJECTED, c->line,
             "the inequality fails for a client of s%zu and o%zu, with a = %Qd "
             "and b = 1 - a",
             c->s + 1, c->o - c->cell->n_local + 1, c->a);
}

/* (1 + x)/2 */
static void
halfway_to_one(mpq_t x)
{
    mpz_add(mpq_numref(x), mpq_numref(x), mpq_denref(x));
    mpq_div_2exp(x, x, 1);
}

/* The left side is concave in a, so it is greatest at an end or a corner. */
static void
check_kind(Client *c)
{
    greatest_metric(c->most, c->cell, pair_of(c->s, c->o));
    for (size_t t = 0; t < c->count; t++) {
        nearest(c->from_s + t, c, c->s, c->tests[t].open);
        nearest(c->from_o + t, c, c->o, c->tests[t].open);
        if (INFINITE(c->from_s + t) || INFINITE(c->from_o + t))
            stop(REJECTED, c->line,
                 "after test move %zu, a client of s%zu and o%zu may be any "
                 "distance from an open facility",
                 t + 1, c->s + 1, c->o - c->cell->n_local + 1);
    }
    nearest(c->last, c, c->o, (1U << c->cell->n_local) - 1);
    halfway_to_one(c->last);
    mpq_set(c->a, c->last);
    check_at(c);
    mpq_set_ui(c->a, 0, 1);
    check_at(c);
    for (size_t t = 0; t < c->count; t++) {
        mpq_sub(c->a, c->from_o + t, c->from_s + t);
        halfway_to_one(c->a);
        if (mpq_sgn(c->a) > 0 && mpq_cmp(c->a, c->last) < 0)
            check_at(c);
    }
}

/* The moves that close or open the point, times `factor` unless that is NULL,
 * must weigh at least 1, or else at most the bound. */
static void
check_flips(Client *c, size_t point, mpq_srcptr factor, bool at_least_1)
{
    const bool local = point < c->cell->n_local;
    mpq_set_ui(c->sum, 0, 1);
    for (size_t t = 0; t < c->count; t++)
        if (has_point(c->tests[t].open, point) != local)
            mpq_add(c->sum, c->sum, c->tests[t].weight);
    if (factor)
        mpq_mul(c->sum, c->sum, factor);
    if (at_least_1 ? mpq_cmp_ui(c->sum, 1, 1) < 0
                   : mpq_cmp(c->sum, c->cell->goal->gap) > 0)
        stop(REJECTED, c->line, "the moves that %s%zu weigh too %s",
             local ? "close s" : "open o",
             point + 1 - (local ? 0 : c->cell->n_local),
             at_least_1 ? "little" : "much");
}

void
check_clients(const Cell *cell, const TestMove *tests, size_t count,
              size_t line)
{
    const size_t n_numbers = 2 * count + pair_of(cell->n_points, 0);
    Client c = { .cell = cell, .tests = tests, .count = count, .line = line };
    c.from_s = rationals(n_numbers);
    c.from_o = c.from_s + count;
    c.most = c.from_o + count;
    mpq_inits(c.a, c.last, c.sum, c.term, c.lead, NULL);
    for (c.s = 0; c.s < cell->n_local; c.s++)
        for (c.o = cell->n_local; c.o < cell->n_points; c.o++)
            check_kind(&c);
    for (size_t point = 0; point < cell->n_points; point++) {
        const bool local = point < cell->n_local;
        if (cell->goal->priced && !has_point(cell->shared, point))
            check_flips(&c, point, cell->goal->beta, local);
        if (cell->goal->penalised && !has_point(cell->shared, point))
            check_flips(&c, point, NULL, !local);
    }
    mpq_clears(c.a, c.last, c.sum, c.term, c.lead, NULL);
    release_rationals(c.from_s, n_numbers);
}
