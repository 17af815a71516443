/* What a solution costs, under outliers and a potential too. */
#include "checker/instance/instance.h"

void
charge(Costs *costs, size_t client, mpz_srcptr amount)
{
    struct charge *added = &costs->charges[costs->n_charges++];
    added->weight = costs->weight + client;
    mpq_set_si(added->rate, -1, 1);
    if (amount) {
        mpq_set_num(added->rate, amount);
        mpq_set_den(added->rate, added->weight);
        mpq_canonicalize(added->rate);
    }
}

static int
dearest_first(const void *first, const void *second)
{
    const struct charge *a = first, *b = second;
    return is_less(a->rate, b->rate) - is_less(b->rate, a->rate);
}

mpq_srcptr
drop_outliers(mpz_t paid, Costs *costs)
{
    const size_t count = costs->n_charges;
    mpq_srcptr dearest = NULL;
    mpz_t left, paying;
    mpz_inits(left, paying, NULL);
    if (costs->outliers)
        mpz_set(left, costs->outliers);
    qsort(costs->charges, count, sizeof *costs->charges, dearest_first);
    mpz_set_ui(paid, 0);
    for (const struct charge *c = costs->charges; c < costs->charges + count;
         c++) {
        if (mpz_sgn(left))
            costs->cheapest_dropped = c->rate;
        mpz_sub(paying, c->weight, left);
        mpz_neg(left, paying);
        if (mpz_sgn(paying) <= 0)
            continue;
        mpz_set_ui(left, 0);
        dearest = dearest ? dearest : c->rate;
        mpz_mul(paying, paying, mpq_numref(c->rate));
        mpz_cdiv_q(paying, paying, mpq_denref(c->rate));
        mpz_add(paid, paid, paying);
    }
    mpz_clears(left, paying, NULL);
    costs->n_charges = 0;
    return dearest ? dearest : costs->zero;
}

void
cap_levels(mpz_ptr levels, const Costs *costs)
{
    if (costs->depth == 1)
        return;
    mpz_t most;
    mpz_init(most);
    scale_up(most, costs->walk->in->potential, levels);
    for (size_t t = 1; t < costs->depth; t++)
        if (mpz_sgn(levels + t) < 0 || mpz_cmp(levels + t, most) > 0)
            mpz_set(levels + t, most);
    mpz_clear(most);
}

void
sum_levels(mpz_t sum, mpz_ptr levels, const Costs *costs, mpz_srcptr most)
{
    mpz_set_ui(sum, 0);
    for (size_t t = 0; t < costs->depth; t++) {
        if (most && mpz_cmp(levels + t, most) > 0)
            mpz_set(levels + t, most);
        if (t)
            scale_up(levels + t, costs->walk->in->potential + t, levels + t);
        mpz_add(sum, sum, levels + t);
    }
}

/* Sets `levels` to the client's costs at its nearest open facilities, with -1
 * for infinity. */
static void
measure_levels(mpz_ptr levels, Costs *costs, size_t client, const bool *open)
{
    size_t t = 0;
    costs_start(costs, client, open);
    for (size_t i;
         t < costs->depth && (i = costs_next(levels + t, costs)) != NONE;)
        t += open[i];
    for (; t < costs->depth; t++)
        costs_beyond(levels + t, costs);
}

static void
connection_cost(mpq_t total, Costs *costs, const bool *open)
{
    mpz_ptr sum = mpq_numref(total), levels = integers(costs->depth + 1);
    mpz_ptr paid = levels + costs->depth;
    bool finite = true;
    mpz_set_ui(sum, 0);
    for (size_t j = 0; j < costs->walk->in->n_clients; j++) {
        if (!mpz_sgn(costs->weight + j))
            continue;
        measure_levels(levels, costs, j, open);
        const bool served = mpz_sgn(levels) >= 0;
        if (costs->outliers) {
            charge(costs, j, served ? levels : NULL);
            continue;
        }
        finite = finite && served;
        cap_levels(levels, costs);
        sum_levels(paid, levels, costs, NULL);
        mpz_add(sum, sum, paid);
    }
    if (costs->outliers) {
        mpq_srcptr dearest = drop_outliers(sum, costs);
        finite = !INFINITE(dearest);
    }
    mpq_set_den(total, costs->scale);
    mpq_canonicalize(total);
    if (!finite)
        mpq_set_si(total, -1, 1);
}

void
total_cost(mpq_t total, Costs *costs, const bool *open)
{
    connection_cost(total, costs, open);
    if (INFINITE(total))
        return;
    mpq_t opening;
    mpq_init(opening);
    for (size_t i = 0; i < costs->walk->in->n_facilities; i++)
        if (open[i])
            mpz_add(mpq_numref(opening), mpq_numref(opening),
                    costs->opening + i);
    mpq_set_den(opening, costs->scale);
    mpq_canonicalize(opening);
    mpq_add(total, total, opening);
    mpq_clear(opening);
}

/* Each client is charged its length for each unit of its weight. */
void
largest_distance(mpq_t radius, Costs *costs, const bool *open)
{
    Walk *walk = costs->walk;
    mpz_ptr amount = integers(1);
    for (size_t j = 0; j < walk->in->n_clients; j++) {
        if (!mpz_sgn(costs->weight + j))
            continue;
        size_t i;
        walk_start(walk, j, open);
        while ((i = walk_next(walk)) != NONE && !open[i])
            continue;
        if (i != NONE)
            mpz_mul(amount, walk->length + walk->last, costs->weight + j);
        charge(costs, j, i != NONE ? amount : NULL);
    }
    mpq_set(radius, drop_outliers(amount, costs));
    if (!INFINITE(radius)) {
        mpq_set_den(radius, walk->unit);
        mpq_canonicalize(radius);
    }
}
