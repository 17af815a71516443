/* The worst numbers for a graph whose costs are curved (curved_costs.h), by
 * sequential linear programming from the instance's present numbers.  Unlike
 * length_program.h, it finds a local maximum even for fixed weights. */
#pragma once

#include "gaps/hunt/float_instance.h"

typedef struct {
    bool reweigh;
    double target;    /* it gives up once this ratio seems out of reach */
    double precision; /* the share of the ratio that a step must add */
} lg_curved_plan;

/* Changes the instance's numbers, and sets `ratio` to theirs: infinite if
 * `best` is free, and 0 if `local` has not become a local optimum of positive
 * cost. */
LG_MUST_CHECK lg_status lg_curved_climb(double *ratio,
                                        lg_float_instance *approx,
                                        const lg_curved_plan *plan,
                                        const lg_control *control,
                                        lg_error *err);

/* Moves the sizes of a local optimum a little, so that it stays one, if it can,
 * when each changes by the share `margin` of itself plus a typical size. */
LG_MUST_CHECK lg_status lg_curved_retreat(lg_float_instance *approx,
                                          double margin,
                                          const lg_control *control,
                                          lg_error *err);
