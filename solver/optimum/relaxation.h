/* The value of the textbook LP relaxation. */
#ifndef LG_OPTIMUM_RELAXATION_H
#define LG_OPTIMUM_RELAXATION_H

#include "model/model.h"

/* Sets `bound` to a proved lower bound on that value, and `exact` to whether a
 * fractional solution of just that cost was found as well.  `open` is any good
 * feasible solution; if it costs infinity the bound is 0.  If stopped, returns
 * LG_OK with a weaker bound.  The objective must be a sum.  Time: up to 800
 * subgradient steps of O(m n), then up to 200 LP solves. */
LG_MUST_CHECK lg_status lg_relaxation_solve(mpq_t bound, bool *exact,
                                            const lg_model *model,
                                            const bool *open,
                                            const lg_control *control,
                                            lg_error *err);

#endif
