/* Computes the potential over the second and further nearest facilities. */
#include "model/potential.h"

/* The weights are multiples of the potential's denominators. */
static void
multiply(mpz_t cost, mpq_srcptr factor)
{
    mpz_mul(cost, cost, mpq_numref(factor));
    mpz_divexact(cost, cost, mpq_denref(factor));
}

bool
lg_potential_term(mpz_t term, const lg_costs *costs, size_t client, size_t t,
                  lg_key first, lg_key key)
{
    if (!t || first == LG_FAR)
        return lg_costs_service(term, costs, client, first);
    lg_costs uncapped = *costs;
    uncapped.cap = NULL;
    mpz_t further;
    mpz_init(further);
    lg_costs_service(term, &uncapped, client, first);
    multiply(term, costs->potential);
    if (lg_costs_service(further, &uncapped, client, key) &&
        mpz_cmp(further, term) < 0)
        mpz_swap(term, further);
    mpz_clear(further);
    multiply(term, costs->potential + t);
    if (costs->cap && mpz_cmp(term, costs->cap) > 0)
        mpz_set(term, costs->cap);
    return true;
}

lg_status
lg_potential_add(mpz_t sum, const lg_costs *costs, const bool *open,
                 lg_error *err)
{
    LG_OWNED(lg_distance_query) query = NULL;
    LG_TRY(lg_query_new(&query, costs->metric, err));
    mpz_t term;
    mpz_init(term);
    for (size_t j = 0; j < costs->metric->n_clients; j++) {
        const lg_ball ball =
            lg_query_ball(query, j, LG_FAR, open, costs->depth);
        lg_key first = LG_FAR;
        for (size_t t = 0, n = 0; t < costs->depth; t++, n++) {
            while (n < ball.count && !open[ball.near[n].facility])
                n++;
            const lg_key key = n < ball.count ? ball.near[n].key : ball.horizon;
            if (!t)
                first = key;
            else if (lg_potential_term(term, costs, j, t, first, key))
                mpz_add(sum, sum, term);
        }
    }
    mpz_clear(term);
    return LG_OK;
}
