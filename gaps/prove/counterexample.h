/* A member at which a family's claim fails. */
#pragma once

#include "gaps/prove/case.h"

typedef struct {
    mpq_ptr values;     /* of all parameters */
    const char *member; /* as in "red-blue p=1 l=2" */
    const char *fault;  /* what is wrong there; NULL if a move improves: */
    size_t n_closed, n_opened;
    const char **closed, **opened;
    /* What it saves, as local search sees it; NULL if that is irrational. */
    const char *gain;
    /* The member was built and showed the same.  Otherwise it is too large,
     * and the finding rests on the formulas at its values. */
    bool built;
} lg_counterexample;

/* Looks into an obstacle that `attempt` met in the case `c` of one point.
 * `found` stays NULL if the member does not bear it out.  A member with a
 * fault of form, such as an unknown name, gives its error.  Results live in
 * `pool`. */
LG_MUST_CHECK lg_status lg_counterexample_confirm(lg_counterexample **found,
                                                  lg_pool *pool,
                                                  const lg_attempt *attempt,
                                                  const lg_family_case *c);

/* Verifies small members, least first, for a few seconds.  This needs no
 * symmetry.  `passed` counts those that are local optima. */
LG_MUST_CHECK lg_status lg_counterexample_search(lg_counterexample **found,
                                                 size_t *passed, lg_pool *pool,
                                                 const lg_member *given,
                                                 const lg_control *control,
                                                 lg_error *err);
