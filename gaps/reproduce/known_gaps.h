/* What is known of each problem's locality gap at each swap size: the ratios
 * certified in this run, the limits of the families, and the theorems. */
#pragma once

#include "gaps/reproduce/cases.h"

/* A lower bound that is the limit of a family. */
typedef struct {
    const char *source; /* NULL if there is no bound */
    mpq_ptr value;      /* NULL if the gap is unbounded */
} lg_gap_limit;

typedef struct {
    const char *problem;
    const char *setting; /* "five groups", or NULL */
    const char *remark;  /* a sentence on what the numbers leave out, or NULL */
    size_t swaps;

    const lg_case *certified; /* that of the largest ratio, or NULL */
    lg_gap_limit published;   /* the largest that a paper proves */
    lg_gap_limit limit;       /* the same, or a larger one from the manual */
    lg_guarantee upper;       /* the least bound that a theorem gives */
} lg_known_gap;

/* Lists them by problem and then by swap size, in the pool of the `cases`,
 * which have been run.  A lower bound counts for every gap that it carries over
 * to.  A case that is not confirmed counts for nothing, and nor does the limit
 * of a family with a failed case. */
LG_MUST_CHECK lg_status lg_known_gaps_list(lg_known_gap **gaps, size_t *count,
                                           lg_cases *cases, lg_error *err);
