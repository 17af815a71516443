/* Finds good solutions from the clients' lists of nearest facilities, by greedy
 * construction and by local search that prices all removals at once.
 *
 * See Whitaker, INFOR 21, 1983; Resende and Werneck, Ann. Oper. Res. 150, 2007.
 * A client pays at most its list's `ceiling`, a lower bound on the cost of the
 * facilities left out (nearest_rows.h). */
#pragma once

#include "solver/optimum/lagrangian_subproblem.h"
#include "solver/optimum/nearest_rows.h"

typedef struct lg_swapper lg_swapper;

/* Unless `most` is NULL, a descent lets no client pay more than it then says.
 * Failure, here and below, shows in the pool. */
lg_swapper *lg_swapper_new(lg_pool *pool, const lg_rows *rows,
                           const int64_t *most);

/* Builds a solution that obeys `state`, each time opening about the facility
 * that saves most if no client pays more than its `limit`.  The result is in
 * `subproblem->open`, and `subproblem` must be prepared again.  Returns the
 * work done. */
uint64_t lg_swapper_build(lg_swapper *swapper, lg_subproblem *subproblem,
                          const lg_state *state, const int64_t *limit);

/* Improves the feasible `open` by single moves, opening no facility that
 * `state` closes, and trying them in turn from `start`.  Returns the work. */
uint64_t lg_swapper_descend(lg_swapper *swapper, bool *open,
                            const lg_state *state, size_t start,
                            const lg_control *control);
