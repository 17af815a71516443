/* The papers' upper bounds, each with its hypotheses. */
#pragma once

#include "model/model.h"

/* What a theorem bounds: the ratio, or a cost against F* and C*. */
typedef enum {
    LG_RATIO,
    LG_OPENING_COST,
    LG_CONNECTION_COST,
    LG_TOTAL_COST
} lg_quantity;

/* A theorem, read for one instance.  Beside its own hypotheses, each needs a
 * metric and a local optimum of finite cost. */
typedef struct {
    const char *id;        /* "GT-2.8" */
    const char *statement; /* "ratio <= 3 + 2/p" */
    lg_quantity quantity;
    bool same_size;      /* it compares with the best solution of that size */
    const char *failing; /* a hypothesis that the settings break, or NULL */
    const char *remark;  /* such as the q used, or NULL */
    /* A ratio's true bound lies in [least, most].  It is on sums of powers,
     * but on radii for k-center and on norms if the norm is not whole.  A cost
     * is at most opening F* + most C*.  NULL if there is no constant. */
    mpq_ptr least, most;
    unsigned opening;
} lg_theorem;

/* Sets `theorems` to those that speak of the instance's problem, in `pool`.
 * `q` is as in SS 3.9, or 0 if it is not known.  Time: O(m + n) GMP operations
 * for m facilities and n clients; no distance is read. */
LG_MUST_CHECK lg_status lg_theorems_read(lg_theorem **theorems, size_t *count,
                                         lg_pool *pool, const lg_instance *inst,
                                         size_t q, lg_error *err);

/* The guarantee that a local optimum of a finite cost has in a metric, from
 * the instance's settings alone: the least of the bounds on the ratio. */
typedef struct {
    const char *id; /* NULL if no theorem gives one */
    mpq_ptr bound;  /* on the ratio of sums of powers, or of radii */
    bool same_size;
} lg_guarantee;

/* `q` is as in SS 3.9, or 0 for a bound that holds whatever q is.  The result
 * lives in `pool`.  Time: that of lg_theorems_read. */
LG_MUST_CHECK lg_status lg_theorems_guarantee(lg_guarantee *guarantee,
                                              lg_pool *pool,
                                              const lg_instance *inst, size_t q,
                                              lg_error *err);
