/* The papers' upper bounds, each with its hypotheses. */
#ifndef LG_THEOREMS_H
#define LG_THEOREMS_H

#include "model/model.h"

typedef struct {
    const char *id;        /* "GT-2.8" */
    const char *statement; /* "cost <= (3 + 2/p) optimum" */
    lg_answer applies;
    const char *reason; /* the hypothesis that fails or is unsettled, or NULL */
    lg_answer holds;    /* LG_UNKNOWN unless it applies */
    /* Whether `bound` and `measured` are ratios, or else costs. */
    bool of_ratio;
    /* Whether the ratio is to the best solution of the same size (SS). */
    bool same_size;
    /* The inequality is measured <= bound.  NULL where not known. */
    mpq_ptr bound, measured;
    const char *remark; /* such as the q used, or NULL */
} lg_finding;

/* The guarantee that a local optimum of a finite cost has in a metric, from
 * the instance's settings alone: the least of the bounds on the ratio. */
typedef struct {
    const char *id; /* NULL if no theorem gives one */
    mpq_ptr bound;  /* on the ratio of sums of powers, or of radii */
    bool same_size;
} lg_guarantee;

/* `q` is as in SS 3.9, or 0 for a bound that holds whatever q is.  The result
 * lives in `pool`. */
LG_MUST_CHECK lg_status lg_theorems_guarantee(lg_guarantee *guarantee,
                                              lg_pool *pool,
                                              const lg_instance *inst, size_t q,
                                              lg_error *err);

#endif
