/* Proposes multipliers by the volume algorithm (Barahona and Anbil, Math.
 * Program. 87, 2000), which also yields a fractional solution. */
#ifndef LG_OPTIMUM_VOLUME_ALGORITHM_H
#define LG_OPTIMUM_VOLUME_ALGORITHM_H

#include "solver/optimum/prover.h"

/* Improves `trial` in at most `steps`, and sets the free facilities' `share`.
 * `resume` continues the last ascent, at the same node.  `subproblem` must be
 * prepared. */
void lg_ascend(lg_prover *p, const lg_state *state, size_t steps, bool resume);

/* Sets `trial` to a first guess, from the incumbent. */
void lg_ascent_guess(lg_prover *p);

#endif
