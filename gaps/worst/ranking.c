/* Counts local optima, and keeps the costliest. */
#include "gaps/worst/ranking.h"

#include <stdlib.h>
#include <string.h>

typedef struct lg_ranked {
    bool *open;
    size_t n_facilities;
    lg_value cost;
} entry;

void
lg_ranking_init(lg_ranking *ranking, const lg_model *model,
                const lg_worst_options *options, bool repeats)
{
    *ranking = (lg_ranking){ .model = model,
                             .wanted = options->listed ? options->listed : 1,
                             .finite = options->finite,
                             .repeats = repeats,
                             .lock = PTHREAD_MUTEX_INITIALIZER };
}

void
lg_ranking_clear(lg_ranking *ranking)
{
    for (size_t t = 0; t < ranking->n_made; t++)
        lg_value_clear(&ranking->entries[t].cost);
    lg_index_clear(&ranking->seen);
    lg_pool_clear(&ranking->pool);
    pthread_mutex_destroy(&ranking->lock);
}

static int
compare_entries(const void *one, const void *other)
{
    const entry *a = one, *b = other;
    const int order = lg_value_cmp(&b->cost, &a->cost);
    return order ? order : memcmp(b->open, a->open, a->n_facilities);
}

/* Entries beyond `n_entries` keep their memory, to be used again. */
static void
keep_costliest(lg_ranking *ranking)
{
    qsort(ranking->entries, ranking->n_entries, sizeof(entry), compare_entries);
    if (ranking->n_entries > ranking->wanted)
        ranking->n_entries = ranking->wanted;
}

static lg_status
make_room(lg_ranking *ranking, lg_error *err)
{
    if (ranking->n_entries / 2 >= ranking->wanted)
        keep_costliest(ranking);
    if (ranking->n_entries < ranking->n_made)
        return LG_OK;
    const size_t n_facilities = ranking->model->n_facilities;
    bool *open = LG_ARRAY(&ranking->pool, bool, n_facilities);
    if (!open || !LG_RESERVE(&ranking->pool, ranking->entries, ranking->room,
                             ranking->n_made + 1))
        return lg_fail_memory(err);
    entry *made = &ranking->entries[ranking->n_made++];
    *made = (entry){ .open = open, .n_facilities = n_facilities };
    lg_value_init(&made->cost);
    return LG_OK;
}

static lg_status
insert(lg_ranking *ranking, const bool *open, const lg_value *cost,
       lg_error *err)
{
    const size_t n_facilities = ranking->model->n_facilities;
    if (ranking->repeats) {
        const size_t number = lg_index_add(&ranking->seen, open, n_facilities);
        if (number == LG_NONE)
            return lg_fail_memory(err);
        if (number < ranking->count)
            return LG_OK;
    }
    LG_TRY(make_room(ranking, err));
    entry *last = &ranking->entries[ranking->n_entries++];
    memcpy(last->open, open, n_facilities);
    lg_value_set(&last->cost, cost);
    ranking->count++;
    return LG_OK;
}

void
lg_ranking_add(lg_ranking *ranking, const bool *open)
{
    lg_error err;
    lg_value cost;
    lg_value_init(&cost);
    lg_status status = lg_model_objective(&cost, ranking->model, open, &err);
    if (status == LG_OK && !(ranking->finite && cost.infinite)) {
        pthread_mutex_lock(&ranking->lock);
        status = insert(ranking, open, &cost, &err);
        pthread_mutex_unlock(&ranking->lock);
    }
    if (status != LG_OK)
        lg_ranking_fail(ranking, &err);
    lg_value_clear(&cost);
}

void
lg_ranking_fail(lg_ranking *ranking, const lg_error *failure)
{
    if (failure->code != LG_ESTOPPED &&
        !atomic_exchange(&ranking->failed, true))
        ranking->failure = *failure;
}

lg_status
lg_ranking_finish(lg_worst *worst, lg_ranking *ranking, lg_error *err)
{
    if (ranking->failed)
        return lg_fail(err, ranking->failure.code, "%s",
                       ranking->failure.message);
    if (ranking->n_entries == 0 && !worst->stopped && ranking->finite)
        return lg_fail(err, LG_EINPUT, "found no solution of finite cost");
    if (ranking->n_entries == 0)
        return lg_fail_stopped(err);
    keep_costliest(ranking);
    worst->count = ranking->count;
    worst->optima =
        LG_ARRAY(&worst->pool, lg_local_optimum, ranking->n_entries);
    for (size_t t = 0; worst->optima && t < ranking->n_entries; t++) {
        const entry *from = &ranking->entries[t];
        lg_local_optimum *optimum = &worst->optima[worst->n_optima++];
        optimum->open = lg_pool_copy(&worst->pool, from->open,
                                     from->n_facilities, sizeof(bool));
        lg_value_init(&optimum->cost);
        lg_value_set(&optimum->cost, &from->cost);
    }
    return worst->pool.failed ? lg_fail_memory(err) : LG_OK;
}
