/* What the clients pay once the outliers are dropped; Lemma 8. */
#include "gaps/prove/case.h"

static lg_fn
outlier_weight(const lg_family_case *c)
{
    return c->classes.numbers[LG_SET_OUTLIERS].value;
}

static lg_fn
less(lg_fn spare, lg_fn weight)
{
    return weight ? lg_fn_sub(spare, weight) : spare;
}

static const char which[] = "which clients are the outliers";

/* The place of the case's rate that is shown to equal this one; otherwise that
 * of infinity. */
static size_t
rank_of(const lg_family_case *c, lg_fn rate)
{
    for (size_t rank = 0; rate && rank < c->n_rates; rank++)
        if (lg_shown_zero(c->region, lg_fn_sub(rate, c->rates[rank])))
            return rank;
    return c->n_rates;
}

/* Decides its order with each of the others. */
static lg_status
add_rate(lg_family_case *c, lg_attempt *attempt, lg_fn rate)
{
    size_t rank = c->n_rates;

    LG_TRY(lg_attempt_spend(attempt, 1 + c->n_rates));
    if (!rate || rank_of(c, rate) < c->n_rates)
        return LG_OK;
    for (size_t i = c->n_rates; i--;) {
        lg_fn lesser;
        LG_TRY(
            lg_attempt_lesser(&lesser, attempt, rate, c->rates[i], 0, which));
        rank = lesser == rate ? i : rank;
    }
    LG_TRY_MEMORY(
        LG_RESERVE(attempt->pool, c->rates, c->rate_room, c->n_rates + 1),
        attempt->err);
    for (size_t i = c->n_rates++; i > rank; i--)
        c->rates[i] = c->rates[i - 1];
    c->rates[rank] = rate;
    return LG_OK;
}

static lg_status
set_rank(size_t *rank, const lg_family_case *c, lg_attempt *attempt, lg_fn rate)
{
    *rank = rank_of(c, rate);
    if (rate && *rank == c->n_rates)
        return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, 0, NULL,
                               "%s is not decided", which);
    return LG_OK;
}

lg_status
lg_case_rank_rates(lg_family_case *c, lg_attempt *attempt)
{
    const lg_family_piece *piece = c->pieces;
    const lg_client_class *end = piece->clients + piece->n_clients;

    LG_TRY(add_rate(c, attempt, lg_attempt_integer(attempt, 0)));
    for (lg_client_class *client = piece->clients; client < end; client++) {
        LG_TRY(lg_client_set_rates(client, attempt, &c->classes, piece));
        LG_TRY(add_rate(c, attempt, piece->classes[client->of].whole->penalty));
        for (size_t i = 0; i < client->n_near; i++)
            LG_TRY(add_rate(c, attempt, client->orbits[client->near[i]].rate));
    }
    for (lg_client_class *client = piece->clients; client < end; client++) {
        LG_TRY(set_rank(&client->unserved_rank, c, attempt,
                        piece->classes[client->of].whole->penalty));
        for (size_t i = 0; i < client->n_near; i++) {
            lg_orbit *orbit = &client->orbits[client->near[i]];
            LG_TRY(set_rank(&orbit->rank, c, attempt, orbit->rate));
        }
    }
    return LG_OK;
}

/* The bound of the lemma, with the rate of this rank as the threshold. */
static lg_fn
bound_at(const lg_family_case *c, const lg_fn *weights, size_t rank)
{
    lg_fn sum = lg_fn_neg(lg_fn_mul(outlier_weight(c), c->rates[rank]));

    for (size_t i = 0; i <= c->n_rates; i++)
        if (weights[i])
            sum = lg_fn_add(
                sum, lg_fn_mul(weights[i], c->rates[lg_lesser(i, rank)]));
    return sum;
}

lg_status
lg_case_drop_outliers(lg_fn *paid, size_t *rank, lg_attempt *attempt,
                      const lg_family_case *c, const lg_fn *weights)
{
    lg_fn spare = outlier_weight(c);

    for (*rank = c->n_rates; *rank; --*rank) {
        bool all_dropped;
        spare = less(spare, weights[*rank]);
        LG_TRY(lg_attempt_decide(&all_dropped, attempt, spare, 0, which));
        if (!all_dropped)
            break;
    }
    *paid = *rank < c->n_rates ? bound_at(c, weights, *rank) : NULL;
    return LG_OK;
}

lg_fn
lg_case_outlier_change(lg_attempt *attempt, const lg_family_case *c,
                       const lg_fn *weights, lg_fn opening)
{
    const lg_region *region = attempt->region;
    lg_fn spare = less(outlier_weight(c), weights[c->n_rates]);

    if (!lg_attempt_possible(attempt, spare, 0))
        return NULL;
    if (!c->formulas.cost)
        return lg_attempt_integer(attempt, -1);
    /* Any threshold is sound.  This tries those that may be the best. */
    for (size_t rank = c->n_rates - 1;; rank--) {
        spare = less(spare, weights[rank]);
        if (rank && (!weights[rank] || lg_shown_non_negative(region, spare)))
            continue;
        lg_fn change = lg_fn_sub(lg_fn_add(opening, bound_at(c, weights, rank)),
                                 c->connection);
        if (!rank || lg_shown_non_negative(region, lg_fn_neg(spare)) ||
            lg_shown_non_negative(region, change) ||
            !lg_attempt_possible(attempt, spare, 0))
            return change;
    }
}
