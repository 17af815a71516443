/* The bound on the ratio that the theorems give for the result of a search. */
#pragma once

#include "model/metric/triangle.h"
#include "solver/search/search.h"

typedef struct {
    /* LG_UNKNOWN if it rests on a test for a metric that did not finish. */
    lg_answer applies;
    const char *reason; /* unless it applies: the hypothesis at fault */
    /* These are NULL where it does not apply.  The bound is on the ratio of
     * lg_model_objective to its optimum. */
    const char *id;
    mpq_ptr bound;
    bool same_size; /* the optimum is that of the solution's own size */
    bool weakened;  /* the bound allows for the epsilon rule */
} lg_search_guarantee;

/* As lg_triangle_test, with so little effort that a search will not notice. */
LG_MUST_CHECK lg_status lg_search_guarantee_triangle(lg_triangle *triangle,
                                                     const lg_metric *metric,
                                                     const lg_control *control,
                                                     lg_error *err);

/* The guarantee for one of the runs of a search that had these `options`.  The
 * result lives in `pool`. */
LG_MUST_CHECK lg_status lg_search_guarantee_make(
    lg_search_guarantee *guarantee, lg_pool *pool, const lg_model *model,
    const lg_triangle *triangle, const lg_search_options *options,
    const lg_search *search, size_t run, lg_error *err);
