/* Costs that are not linear in the lengths for fixed paths: under a norm above
 * 1, penalties, outliers or a potential. */
#pragma once

#include "gaps/hunt/float_instance.h"

/* What the facilities of `set` cost under the present paths: truly, or as moves
 * are `judged`, times beta_below.  Unless `slope` is NULL, adds `sign` times
 * the gradient to it, by the instance's sizes and then its weights. */
double lg_curved_price(const lg_float_instance *approx, const uint64_t *set,
                       bool judged, double *slope, double sign);

/* The same for a solution given by flags. */
double lg_curved_cost(const lg_float_instance *approx, const bool *open,
                      bool judged, double *slope, double sign);

/* The length at which the average unit of weight pays its part of `local`. */
double lg_curved_typical_length(const lg_float_instance *approx);
