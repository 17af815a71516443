/* Rounds a floating-point instance to small whole numbers, for the verifier. */
#ifndef LG_HUNT_ROUNDING_H
#define LG_HUNT_ROUNDING_H

#include "base/control.h"
#include "gaps/draft.h"
#include "gaps/hunt/float_instance.h"

/* Finds the worst numbers for `approx`, rounds them, and writes them into the
 * draft, which has the same sites and edges.  The weights stay the draft's own
 * unless `reweigh`.  `found` is false if the linear program had no solution.
 * The result is only a proposal. */
LG_MUST_CHECK lg_status lg_float_round(bool *found, lg_draft *draft,
                                       lg_float_instance *approx, bool reweigh,
                                       const lg_control *control,
                                       lg_error *err);

#endif
