/* One thread's way from a start down to a local optimum. */
#ifndef LG_DESCENT_H
#define LG_DESCENT_H

#include "model/random.h"
#include "solver/engine/single.h"
#include "solver/search/search.h"

typedef struct {
    const lg_search_options *options;
    const lg_control *control;
    mpq_srcptr keep; /* a move must leave less than this share of the cost */
    lg_random random;
    lg_single *single;
    lg_swap swap;
    size_t *order; /* room for each facility, and one more */
    bool *flags;   /* by facility */
} lg_descent;

/* Each puts a solution that obeys `rules` into `descent->single`. */

void lg_start_random(lg_descent *descent, const lg_rules *rules);

/* Opens the facility that leaves the least cost, again and again, until the
 * solution is feasible and as large as pays.  If stopped, it fills up at
 * random. */
LG_MUST_CHECK lg_status lg_start_greedy(lg_descent *descent,
                                        const lg_rules *rules, lg_error *err);

/* Moves from the solution in `descent->single` under the rules of `model`,
 * whose costs are those of its layout.  Adds to the `steps` and `trace` of
 * `result`, and sets `settled`. */
LG_MUST_CHECK lg_status lg_descend(lg_search *result, lg_descent *descent,
                                   const lg_model *model, lg_error *err);

#endif
