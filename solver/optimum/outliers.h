/* Outliers in the Lagrangian bound.
 *
 * A client's share that is no outlier pays at least that share of its
 * multiplier, less what open facilities give back.  So the bound holds with the
 * multipliers in place of the clients' costs, and their costliest units of
 * weight dropped.  Everything here needs the scaling's `mass`. */
#pragma once

#include "solver/optimum/prover.h"

/* Sets `sum` to that of the multipliers, without the outliers and rounded
 * down.  A failure shows in the prover. */
void lg_outliers_drop(mpz_t sum, lg_prover *p, mpz_srcptr lambda);

/* The same for `trial`.  Sets `dearest` by the threshold and lowers `trial` to
 * it, which keeps the sum and lowers no price. */
int64_t lg_outliers_settle(lg_prover *p);

/* For the ascent, in floating point: takes each client's dropped share off its
 * `slope`, and returns the dropped part of `lambda`.  `order` is any order of
 * the clients, and is changed.  Time: linear on average. */
double lg_outliers_choose(float *slope, uint32_t *order, const lg_prover *p,
                          const int32_t *lambda);
