/* The objective: what opening a facility and serving a client cost.  Costs are
 * whole numbers, each the true cost times one common `scale`. */
#pragma once

#include "model/metric/metric.h"
#include "model/outliers.h"

/* Serving client j over a key costs weight[j] times a rate: magnitude^power, or
 * its penalty if that is less.  In a covering problem the rate is 0 below the
 * key `reach`, and 1 from there on.  Every solution's cost is a multiple of
 * 1 / scale. */
typedef struct {
    const lg_metric *metric;
    mpz_ptr scale;
    mpz_ptr opening;       /* by facility */
    mpz_ptr weight;        /* by client */
    int64_t *small_weight; /* the same, or -1 if it does not fit */
    unsigned long power;
    bool covering;
    lg_key reach; /* no cost grows beyond this key; LG_FAR unless covering */

    /* Each is NULL without its variant. */
    size_t *penalty_of;   /* by client: a place in `penalties`, or LG_NONE */
    mpq_srcptr penalties; /* distinct rates */
    mpz_srcptr outliers;  /* in the unit of `weight` */
    mpq_srcptr potential; /* as in potential.h */
    size_t depth;         /* how many nearest facilities count; at least 1 */

    /* NULL in a model.  A solver may set it in a copy, to a rate that then acts
     * as every client's penalty. */
    mpq_srcptr threshold;
    /* NULL in a model.  A solver may set it in a copy, to the cost to beat:
     * a solution that pays so much anywhere has lost.  lg_costs_service and
     * lg_costs_opening then cut off every cost there, even an infinite one. */
    mpz_srcptr cap;
} lg_costs;

/* For lg_instance_finish: settles the default norm, and refuses what the
 * problem's objective cannot have. */
LG_MUST_CHECK lg_status lg_objective_settle(lg_instance *inst, lg_error *err);

/* The costs of the metric's instance, kept in `pool`: the true ones, or those
 * by which moves are `judged`, under beta and the potential.  The norm must be
 * whole. */
LG_MUST_CHECK lg_status lg_costs_init(lg_costs *costs, lg_pool *pool,
                                      const lg_metric *metric, bool judged,
                                      lg_error *err);

/* Covering costs: opening is free, and a client at `reach` or beyond costs its
 * weight if `weighted` or if there are outliers, and otherwise 1.  One of
 * weight 0, or with a penalty, costs nothing. */
LG_MUST_CHECK lg_status lg_costs_init_covering(lg_costs *costs, lg_pool *pool,
                                               const lg_metric *metric,
                                               lg_key reach, bool weighted,
                                               lg_error *err);

/* Whether the objective is the sum of these costs, and not a radius. */
static inline bool
lg_costs_are_sum(const lg_costs *costs)
{
    return costs->covering ||
           !lg_objective_is_radius(costs->metric->inst->problem);
}

/* Whether each client adds lg_costs_service at its nearest open facility.  The
 * cost is then supermodular, and a client's two nearest price any single swap.
 */
static inline bool
lg_costs_are_by_nearest(const lg_costs *costs)
{
    return !costs->outliers && !costs->potential;
}

static inline size_t
lg_costs_penalty_of(const lg_costs *costs, size_t client)
{
    return costs->penalty_of ? costs->penalty_of[client] : LG_NONE;
}

/* Whether the client's penalty is less than its rate over `key`. */
bool lg_costs_pays_penalty(const lg_costs *costs, size_t client, lg_key key);

/* Charges `weight` of the client at its rate over `key`, unless that weight is
 * 0.  No cap or threshold applies. */
void lg_costs_charge(lg_charges *charges, const lg_costs *costs, size_t client,
                     mpz_srcptr weight, lg_key key);

/* The cost of serving `client` over `key`; false if it is infinite. */
bool lg_costs_service(mpz_t cost, const lg_costs *costs, size_t client,
                      lg_key key);

static inline mpz_srcptr
lg_costs_opening(const lg_costs *costs, size_t facility)
{
    mpz_srcptr cost = costs->opening + facility;
    return costs->cap && mpz_cmp(cost, costs->cap) > 0 ? costs->cap : cost;
}

/* Adds to `sum` what `client` pays more over the key `to` than over `from`.
 * The costs must have a cap. */
static inline void
lg_costs_add_change(mpz_t sum, const lg_costs *costs, size_t client,
                    lg_key from, lg_key to, mpz_t scratch)
{
    if (from == to)
        return;
    lg_costs_service(scratch, costs, client, to);
    mpz_add(sum, sum, scratch);
    lg_costs_service(scratch, costs, client, from);
    mpz_sub(sum, sum, scratch);
}

/* Sets `cost` above that of every finite solution. */
void lg_costs_beyond(mpz_t cost, const lg_costs *costs);

/* The least key from which a facility's distance to the client makes no
 * difference to any solution that costs less than `cap`. */
lg_key lg_costs_flat_from(const lg_costs *costs, size_t client, mpz_srcptr cap,
                          mpz_t scratch);

/* A positive divisor of every finite cost. */
void lg_costs_step(mpz_t step, const lg_costs *costs);

/* The true value of a scaled cost. */
void lg_costs_unscale(mpq_t value, const lg_costs *costs, const mpz_t cost);
