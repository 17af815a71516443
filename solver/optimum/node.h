/* Bounding one branch-and-bound node, and the three methods that propose its
 * multipliers, from cheap to dear. */
#pragma once

#include "solver/optimum/prover.h"

/* Before the root: fetches the first rows, finds an incumbent, and sets
 * `trial` to a guess. */
void lg_node_start(lg_prover *p, const lg_node *root);

/* Raises the node's bound and fixes facilities.  Returns LG_NONE if the node
 * is closed, and otherwise a free facility to branch on. */
size_t lg_node_settle(lg_prover *p, lg_node *node);

/* Multipliers by the volume algorithm (volume_algorithm.c). */

/* Improves `trial` in at most `steps`, and sets the free facilities' `share`.
 * `resume` continues the last ascent, at the same node.  `subproblem` must be
 * prepared. */
void lg_ascend(lg_prover *p, const lg_state *state, size_t steps, bool resume);

/* Sets `trial` to a first guess, from the incumbent. */
void lg_ascent_guess(lg_prover *p);

/* Multipliers by the LP relaxation (benders.c). */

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

/* Gaps too small for doubles (lp_refine.c). */

/* Refines the node's multipliers while that pays, and sets `share`.  True if
 * they close it.  `subproblem` must be prepared. */
bool lg_lp_refine(lg_prover *p, lg_node *node);
