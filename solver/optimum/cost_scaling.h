/* Fits a model's costs into machine integers, called grains.
 *
 * What a client pays at its nearest facility, its base, is paid in any case
 * and is set aside.  The excess c becomes
 *
 *     floor(min(c / step, cap) * 2^fineness),
 *
 * which never overstates it, so a lower bound on grains is true.  Unlike
 * lg_grain this also scales up, since multipliers fall between costs. */
#ifndef LG_OPTIMUM_COST_SCALING_H
#define LG_OPTIMUM_COST_SCALING_H

#include "model/model.h"

/* Threads may share a gauge: each brings its own `scratch`. */
typedef struct {
    const lg_model *model;
    size_t *closest; /* by client: a nearest facility, */
    lg_key *nearest; /* and its key */
    mpz_ptr base;    /* by client, scaled */
    mpz_ptr floor;   /* the sum of the bases */
    mpz_ptr step;    /* divides every scaled cost */
    mpz_ptr cap;
    long fineness;
    int64_t top;      /* the grain of `cap` and of infinity */
    int64_t *opening; /* by facility */
} lg_gauge;

/* Some solution must have a finite cost. */
LG_MUST_CHECK lg_status lg_gauge_init(lg_gauge *gauge, lg_pool *pool,
                                      const lg_model *model,
                                      const lg_control *control, lg_error *err);

/* Picks the finest grain that can express the scaled `cutoff`, and at which a
 * grain for each client and each facility still sums to less than 2^62. */
void lg_gauge_fit(lg_gauge *gauge, const mpz_t cutoff);

int64_t lg_gauge_service(const lg_gauge *gauge, size_t client, lg_key key,
                         mpz_t scratch);

/* The least bound on grains which shows that nothing beats `cutoff`. */
int64_t lg_gauge_goal(const lg_gauge *gauge, const mpz_t cutoff);

/* The scaled lower bound that follows from a bound on grains. */
void lg_gauge_bound(mpz_t bound, const lg_gauge *gauge, int64_t grains);

/* A client's multiplier, in units of step / 2^bits.  It is exact if `grains`
 * times 2^(bits - fineness) is whole. */
void lg_gauge_multiplier(mpz_t multiplier, const lg_gauge *gauge, size_t client,
                         int64_t grains, unsigned bits, mpz_t scratch);

#endif
