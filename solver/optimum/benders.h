/* Proposes multipliers by the LP relaxation in Benders form (Cornuejols,
 * Nemhauser and Wolsey, SIAM J. Alg. Disc. Meth. 1, 1980).  Client j pays
 *
 *     theta_j >= D - sum_i max(0, D - c_ij) y_i
 *
 * for each level D.  These cuts are added as they are violated and stay valid
 * throughout the tree; lambda_j is the mean level under their duals. */
#ifndef LG_OPTIMUM_BENDERS_H
#define LG_OPTIMUM_BENDERS_H

#include "solver/optimum/prover.h"

/* Sets `trial` and `share` from the node's LP, whose first cuts are those
 * around `trial`.  Unless `to_the_end`, it stops once the node looks closed.
 * False, with `trial` unspecified, if there is no answer. */
bool lg_benders_solve(lg_prover *p, const lg_state *state, bool to_the_end);

/* After a solve: the fractional facility whose branches raise the LP most, by
 * trying them (strong branching), or LG_NONE.  Distant gaps hardly interact, so
 * a trial is trusted for as long as the facility's share stays the same. */
size_t lg_benders_branching(lg_prover *p);

/* Frees the LP; call it on the thread that solved it. */
void lg_benders_release(lg_prover *p);

/* Zero for anything that is not a number from 0 up; at most `most`. */
static inline double
lg_sane(double value, double most)
{
    return value > 0 ? (value < most ? value : most) : 0;
}

#endif
