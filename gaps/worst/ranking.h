/* Collects the local optima that the threads of `worst` find: counts them, and
 * keeps the costliest. */
#pragma once

#include <pthread.h>

#include "gaps/worst/worst.h"

/* Starts with its first four fields set.  Until it is finished, `worst` lists
 * up to twice as many optima as are wanted, in no order. */
typedef struct {
    lg_worst *worst;
    const lg_model *model;
    const lg_worst_options *options;
    pthread_mutex_t lock;
    lg_index seen; /* only for restarts, which may find a solution twice */
    size_t n_made, room; /* entries beyond those listed are kept for reuse */
} lg_ranking;

/* Any thread may call this. */
LG_MUST_CHECK lg_status lg_ranking_add(lg_ranking *ranking, const bool *open,
                                       lg_error *err);

/* Leaves the costliest in `worst`, in order, and releases the ranking. */
void lg_ranking_finish(lg_ranking *ranking);

/* Adds every local optimum, and says whether it got to the end. */
LG_MUST_CHECK lg_status lg_enumerate_optima(bool *complete, lg_ranking *ranking,
                                            const lg_control *control,
                                            lg_error *err);
