/* Caps costs, and scales and rounds them down to fit machine integers. */
#include "model/coarse_costs.h"

void
lg_mpz_shift(mpz_t number, long bits)
{
    if (bits >= 0)
        mpz_mul_2exp(number, number, (mp_bitcnt_t)bits);
    else
        mpz_fdiv_q_2exp(number, number, (mp_bitcnt_t)-bits);
}

int64_t
lg_coarsen(mpz_t cost, mpz_srcptr cap, long fineness)
{
    int64_t coarse = 0;
    if (mpz_cmp(cost, cap) > 0)
        mpz_set(cost, cap);
    lg_mpz_shift(cost, fineness);
    lg_mpz_get_i64(&coarse, cost);
    return coarse;
}

static int64_t
coarsen_scratch(lg_coarse_costs *coarse)
{
    return lg_coarsen(coarse->scratch, coarse->costs.cap, -(long)coarse->shift);
}

void
lg_coarse_init(lg_coarse_costs *coarse, const lg_costs *costs, mpz_srcptr cap,
               unsigned bits)
{
    const size_t size = mpz_sizeinbase(cap, 2);
    coarse->costs = *costs;
    coarse->costs.cap = cap;
    coarse->shift = size > bits ? size - bits : 0;
    mpz_init_set(coarse->scratch, cap);
    coarse->top = coarsen_scratch(coarse);
}

void
lg_coarse_clear(lg_coarse_costs *coarse)
{
    mpz_clear(coarse->scratch);
}

/* The cost of service in a machine word, where that is quick to find. */
static bool
small_service(int64_t *cost, const lg_costs *costs, size_t client, lg_key key)
{
    *cost = costs->small_weight[client];
    if (*cost < 0 || costs->covering || costs->penalty_of || costs->threshold ||
        costs->metric->magnitudes || key == LG_FAR)
        return false;
    for (unsigned long e = 0; e < costs->power; e++)
        if (__builtin_mul_overflow(*cost, key, cost))
            return false;
    return true;
}

int64_t
lg_coarse_service(lg_coarse_costs *coarse, size_t client, lg_key key)
{
    int64_t cost;
    if (small_service(&cost, &coarse->costs, client, key)) {
        cost = coarse->shift < 63 ? cost >> coarse->shift : 0;
        return cost < coarse->top ? cost : coarse->top;
    }
    lg_costs_service(coarse->scratch, &coarse->costs, client, key);
    return coarsen_scratch(coarse);
}

int64_t
lg_coarse_opening(lg_coarse_costs *coarse, size_t facility)
{
    mpz_set(coarse->scratch, coarse->costs.opening + facility);
    return coarsen_scratch(coarse);
}

unsigned
lg_coarse_bits(size_t terms)
{
    unsigned bits = 62;
    for (size_t room = 1; room < terms && bits > 1; room *= 2)
        bits--;
    return bits;
}

int64_t
lg_coarse_bar(mpz_t limit, mp_bitcnt_t shift)
{
    mpz_cdiv_q_2exp(limit, limit, shift);
    int64_t bar = mpz_sgn(limit) * LG_COARSE_HUGE;
    if (mpz_sizeinbase(limit, 2) <= 61)
        lg_mpz_get_i64(&bar, limit);
    return bar;
}
