/* The size that a bound is about: a problem, its k or groups, and its moves. */
#pragma once

#include "gaps/certified_instance.h"
#include "model/formats/formats.h"

enum { LG_BOUND_MOST_K = 8, LG_MOST_POINTS = 2 * LG_BOUND_MOST_K };

/* Starts as { 0 }. */
typedef struct {
    lg_instance *inst; /* has the settings and the groups */
    size_t k;
    /* Every facility is in one group.  A problem without groups has one. */
    size_t n_groups, least[LG_BOUND_MOST_K], most[LG_BOUND_MOST_K];
    /* There are opening costs.  Both solutions then have at most k facilities,
     * and may share some; otherwise each has k of its own. */
    bool priced;
    bool penalised;    /* each client may have any penalty */
    const char *text;  /* "red-blue, k 3, red=1, blue=2, swaps 1" */
    const char *scope; /* the instances that a bound covers, as a phrase */
} lg_bound_size;

/* Reads a goal as a hunt does.  Clear the size whatever this returns. */
LG_MUST_CHECK lg_status lg_bound_size_init(lg_bound_size *size,
                                           const lg_read_options *goal,
                                           lg_error *err);
void lg_bound_size_clear(lg_bound_size *size);

/* Whether the instance's ratio is a lower bound on the gap at this size. */
bool lg_bound_size_admits(const lg_bound_size *size,
                          const lg_certified_instance *certified);
