/* Fits a model's costs into machine integers for the optimum solver.
 *
 * What a client pays at its nearest facility, its base, is paid in any case
 * and is set aside.  The excess c gets the coarse form (lg_coarsen)
 *
 *     floor(min(c / step, cap) * 2^fineness),
 *
 * which never overstates it, so a lower bound on coarse costs is true.  The
 * fineness may be positive, since multipliers fall between costs.
 *
 * Any client may be an outlier, so with outliers the bases are 0.  But covering
 * costs have the one rate 1, and their outliers just come off the sum. */
#pragma once

#include "model/model.h"

/* Threads may share one: each brings its own `scratch`. */
typedef struct {
    const lg_model *model;
    size_t *closest; /* by client: a nearest facility, */
    lg_key *nearest; /* and its key */
    mpz_ptr base;    /* by client, scaled */
    mpz_ptr floor;   /* the sum of the bases, less any such outliers */
    mpz_ptr step;    /* divides every scaled cost */
    mpz_ptr cap;
    long fineness;
    int64_t top;      /* the coarse form of `cap` and of infinity */
    int64_t *opening; /* by facility */
    /* By client: its weight over that of the outliers, which must be chosen
     * (outliers.h).  NULL if there are none to choose. */
    double *mass;
} lg_cost_scaling;

/* Some solution must have a finite cost. */
LG_MUST_CHECK lg_status lg_scaling_init(lg_cost_scaling *scaling, lg_pool *pool,
                                        const lg_model *model,
                                        const lg_control *control,
                                        lg_error *err);

/* Takes the greatest fineness that can express the scaled `cutoff`, and at
 * which a coarse cost for each client and each facility still sums to less than
 * 2^62. */
void lg_scaling_fit(lg_cost_scaling *scaling, const mpz_t cutoff);

int64_t lg_scaling_service(const lg_cost_scaling *scaling, size_t client,
                           lg_key key, mpz_t scratch);

/* The least coarse bound which shows that nothing beats `cutoff`. */
int64_t lg_scaling_goal(const lg_cost_scaling *scaling, const mpz_t cutoff);

/* The scaled lower bound that follows from a coarse one. */
void lg_scaling_bound(mpz_t bound, const lg_cost_scaling *scaling,
                      int64_t coarse);

/* A client's multiplier, in units of step / 2^bits.  It is exact if `coarse`
 * times 2^(bits - fineness) is whole. */
void lg_scaling_multiplier(mpz_t multiplier, const lg_cost_scaling *scaling,
                           size_t client, int64_t coarse, unsigned bits,
                           mpz_t scratch);
