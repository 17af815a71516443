/* Where the threads of `worst` bring their local optima, and their failures. */
#ifndef LG_WORST_RANKING_H
#define LG_WORST_RANKING_H

#include <pthread.h>

#include "gaps/worst/worst.h"

typedef struct {
    const lg_model *model;
    size_t wanted;
    bool finite;  /* whether to ignore solutions of infinite cost */
    bool repeats; /* whether a solution may be brought twice */
    pthread_mutex_t lock;

    uint64_t count;
    lg_index seen;
    struct lg_ranked *entries; /* at most twice `wanted`, in no order */
    size_t n_entries, n_made, room;
    lg_error failure; /* the first */
    atomic_bool failed;
    lg_pool pool;
} lg_ranking;

void lg_ranking_init(lg_ranking *ranking, const lg_model *model,
                     const lg_worst_options *options, bool repeats);
void lg_ranking_clear(lg_ranking *ranking);

/* Any thread may call these. */
void lg_ranking_add(lg_ranking *ranking, const bool *open);
void lg_ranking_fail(lg_ranking *ranking, const lg_error *failure);

/* Hands the count and the list to `worst`, or returns the first failure. */
LG_MUST_CHECK lg_status lg_ranking_finish(lg_worst *worst, lg_ranking *ranking,
                                          lg_error *err);

/* Brings every local optimum, and says whether it got to the end. */
LG_MUST_CHECK lg_status lg_enumerate_optima(bool *complete, lg_ranking *ranking,
                                            const lg_control *control,
                                            lg_error *err);

#endif
