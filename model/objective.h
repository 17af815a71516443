/* Costs as whole numbers: each true cost times one common `scale`. */
#ifndef LG_MODEL_OBJECTIVE_H
#define LG_MODEL_OBJECTIVE_H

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
    lg_key reach;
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
LG_MUST_CHECK lg_status lg_model_price(lg_price *price, const lg_model *model,
                                       const bool *open, lg_error *err);

/* What the problem minimises: the radius for k-center, otherwise (and in any
 * covering model) the total. */
LG_MUST_CHECK lg_status lg_model_objective(lg_value *value,
                                           const lg_model *model,
                                           const bool *open, lg_error *err);

/* A grain fits costs into machine integers: c becomes
 *
 *     floor(min(c, cap) / 2^shift).
 *
 * That never overstates a cost, so a lower bound proved on grains, times
 * 2^shift, is true; and if `shift` is 0, costs below `cap` are exact.  Take as
 * `cap` the cost to beat: a solution that pays that much anywhere has lost.
 * It has scratch space, so each thread needs its own. */
typedef struct {
    const lg_costs *costs;
    mpz_t cap, scratch;
    mp_bitcnt_t shift;
    int64_t top; /* the grain of `cap`, and of infinity */
} lg_coarse_costs;

/* Picks the least shift that keeps every grain below 2^bits; bits <= 62. */
void lg_coarse_init(lg_coarse_costs *coarse, const lg_costs *costs,
                    const mpz_t cap, unsigned bits);
void lg_coarse_clear(lg_coarse_costs *coarse);
int64_t lg_coarse_service(lg_coarse_costs *coarse, size_t client, lg_key key);
int64_t lg_coarse_opening(lg_coarse_costs *coarse, size_t facility);

/* The `bits` at which any sum of `terms` grains stays below 2^62. */
unsigned lg_coarse_bits(size_t terms);

#endif
