/* Closes gaps too small for doubles, by iterative refinement of the LP
 * (Gleixner, Steffy and Wolter, INFORMS J. Comput. 28, 2016).
 *
 * Near good multipliers, only the costs close to them bend the bound.  So a
 * correction solves the textbook LP on those few costs, measured from the
 * multipliers and magnified until the gap is 1.  Each round gains some digits.
 * Without this, ties among huge numbers would have to be enumerated. */
#ifndef LG_OPTIMUM_LP_REFINE_H
#define LG_OPTIMUM_LP_REFINE_H

#include "solver/optimum/prover.h"

/* Refines the node's multipliers while that pays, and sets `share`.  True if
 * they close it.  `subproblem` must be prepared. */
bool lg_lp_refine(lg_prover *p, lg_node *node);

#endif
