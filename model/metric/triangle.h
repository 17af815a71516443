/* Whether the distances extend to a metric. */
#pragma once

#include "model/metric/metric.h"

/* If `metric` is LG_NO, then d(client, facility) is more than
 * d(client, via_facility) + d(via_client, via_facility) +
 * d(via_client, facility); `keys` has these four in that order. */
typedef struct {
    lg_answer metric;
    const char *reason; /* for LG_YES and LG_UNKNOWN, as a phrase */
    size_t client, facility, via_client, via_facility;
    lg_key keys[4];
} lg_triangle;

/* Graphs and unrounded points are metric by construction.  Other instances
 * take 2 m^2 n steps to test; after about `effort` steps without a violation,
 * or if stopped, the answer is LG_UNKNOWN. */
LG_MUST_CHECK lg_status lg_triangle_test(lg_triangle *result,
                                         const lg_metric *metric, double effort,
                                         const lg_control *control,
                                         lg_error *err);

/* A few seconds' worth. */
#define LG_TRIANGLE_EFFORT 1e10

/* The violation, or the reason, in words. */
const char *lg_triangle_text(lg_pool *pool, const lg_triangle *result,
                             const lg_metric *metric);
