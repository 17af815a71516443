/* The objective: what a solution costs.  Costs are whole numbers, each the true
 * cost times one common `scale`.
 *
 * For solvers that work in machine integers, a cost can be cut off at a cap,
 * then scaled by a power of two and rounded down: its coarse form. */
#pragma once

#include "model/metric/metric.h"

/* Serving client j over a key costs weight[j] * magnitude^power.  In a
 * covering problem it costs nothing below the key `reach`, and weight[j] from
 * there on.  Every solution's cost is a multiple of 1 / scale. */
typedef struct {
    const lg_metric *metric;
    mpz_ptr scale;
    mpz_ptr opening;       /* by facility */
    mpz_ptr weight;        /* by client */
    int64_t *small_weight; /* the same, or -1 if it does not fit */
    unsigned long power;
    bool covering;
    lg_key reach; /* no cost grows beyond this key; LG_FAR unless covering */
    /* NULL in a model.  A solver may set it in a copy, to the cost to beat:
     * a solution that pays so much anywhere has lost.  lg_costs_service and
     * lg_costs_opening then cut off every cost there, even an infinite one. */
    mpz_srcptr cap;
} lg_costs;

/* For lg_instance_finish: settles the default norm, and refuses what the
 * problem's objective cannot have. */
LG_MUST_CHECK lg_status lg_objective_settle(lg_instance *inst, lg_error *err);

/* The costs of the metric's instance, kept in `pool`, with opening costs
 * multiplied by `beta` unless that is NULL.  The norm must be whole. */
LG_MUST_CHECK lg_status lg_costs_init(lg_costs *costs, lg_pool *pool,
                                      const lg_metric *metric, mpq_srcptr beta,
                                      lg_error *err);

/* Covering costs: opening is free, and a client at `reach` or beyond costs its
 * weight if `weighted`, and otherwise 1 (0 if its weight is 0). */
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

/* The least key from which the client's cost, cut off at `cap`, no longer
 * grows. */
lg_key lg_costs_flat_from(const lg_costs *costs, size_t client, mpz_srcptr cap,
                          mpz_t scratch);

/* A positive divisor of every finite cost. */
void lg_costs_step(mpz_t step, const lg_costs *costs);

/* The true value of a scaled cost. */
void lg_costs_unscale(mpq_t value, const lg_costs *costs, const mpz_t cost);

typedef struct lg_model lg_model;

/* What a solution costs under the model's costs. */
typedef struct {
    mpq_t opening;       /* F */
    lg_value connection; /* C */
    lg_value total;
    mpz_t scaled;  /* total * scale, if that is finite */
    lg_key radius; /* the largest key of a client of positive weight, or 0 */
} lg_price;

void lg_price_init(lg_price *price);
void lg_price_clear(lg_price *price);

/* Time: that of lg_metric_assign, and O(m + n) GMP operations. */
LG_MUST_CHECK lg_status lg_model_price(lg_price *price, const lg_model *model,
                                       const bool *open, lg_error *err);

/* What the problem minimises: the total if lg_costs_are_sum, otherwise the
 * radius. */
LG_MUST_CHECK lg_status lg_model_objective(lg_value *value,
                                           const lg_model *model,
                                           const bool *open, lg_error *err);

/* Multiplies by 2^bits, for `bits` of either sign, and rounds down. */
void lg_mpz_shift(mpz_t number, long bits);

/* The coarse form of a cost c is the machine integer
 *
 *     floor(min(c, cap) * 2^fineness),
 *
 * which must fit.  It never overstates c, so a lower bound proved on coarse
 * costs, divided by 2^fineness, is true.  `cost` is overwritten. */
int64_t lg_coarsen(mpz_t cost, mpz_srcptr cap, long fineness);

/* Coarse costs whose fineness is -shift.  If `shift` is 0, those below the cap
 * are exact.  There is scratch space, so each thread needs its own. */
typedef struct {
    lg_costs costs; /* exact, but capped */
    mpz_t scratch;
    mp_bitcnt_t shift;
    int64_t top; /* the coarse form of the cap, and of infinity */
} lg_coarse_costs;

/* Takes the least shift that keeps every coarse cost below 2^bits; bits <= 62.
 * `cap` must outlive `coarse`. */
void lg_coarse_init(lg_coarse_costs *coarse, const lg_costs *costs,
                    mpz_srcptr cap, unsigned bits);
void lg_coarse_clear(lg_coarse_costs *coarse);
int64_t lg_coarse_service(lg_coarse_costs *coarse, size_t client, lg_key key);
int64_t lg_coarse_opening(lg_coarse_costs *coarse, size_t facility);

/* The `bits` at which any sum of `terms` coarse costs stays below 2^62. */
unsigned lg_coarse_bits(size_t terms);

/* Beyond any sum that a scan forms. */
#define LG_COARSE_HUGE ((int64_t)1 << 61)

/* The least coarse sum at this shift that cannot stand for less than `limit`,
 * but within +-LG_COARSE_HUGE.  `limit` is overwritten. */
int64_t lg_coarse_bar(mpz_t limit, mp_bitcnt_t shift);
