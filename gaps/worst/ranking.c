/* Counts the local optima that `worst` finds, and keeps the costliest. */
#include "gaps/worst/ranking.h"

#include <stdlib.h>
#include <string.h>

static int
compare_optima(const void *one, const void *other)
{
    const lg_local_optimum *a = one, *b = other;
    const int order = lg_value_cmp(&b->cost, &a->cost);
    return order ? order : memcmp(b->open, a->open, a->n_facilities);
}

static size_t
wanted(const lg_ranking *ranking)
{
    return ranking->options->listed ? ranking->options->listed : 1;
}

static void
keep_costliest(lg_ranking *ranking)
{
    lg_worst *worst = ranking->worst;
    qsort(worst->optima, worst->n_optima, sizeof *worst->optima,
          compare_optima);
    worst->n_optima = lg_lesser(worst->n_optima, wanted(ranking));
}

static lg_status
make_room(lg_ranking *ranking, lg_error *err)
{
    lg_worst *worst = ranking->worst;
    if (worst->n_optima / 2 >= wanted(ranking))
        keep_costliest(ranking);
    if (worst->n_optima < ranking->n_made)
        return LG_OK;
    const size_t n_facilities = ranking->model->n_facilities;
    bool *open = LG_ARRAY(&worst->pool, bool, n_facilities);
    LG_TRY_MEMORY(open && LG_RESERVE(&worst->pool, worst->optima, ranking->room,
                                     ranking->n_made + 1),
                  err);
    lg_local_optimum *made = &worst->optima[ranking->n_made++];
    *made = (lg_local_optimum){ .open = open, .n_facilities = n_facilities };
    lg_value_init(&made->cost);
    return LG_OK;
}

static lg_status
insert(lg_ranking *ranking, const bool *open, const lg_value *cost,
       lg_error *err)
{
    lg_worst *worst = ranking->worst;
    const size_t n_facilities = ranking->model->n_facilities;
    if (worst->method == LG_WORST_RESTARTS) {
        const size_t number = lg_index_add(&ranking->seen, open, n_facilities);
        LG_TRY_MEMORY(number != LG_NONE, err);
        if (number < worst->count)
            return LG_OK;
    }
    LG_TRY(make_room(ranking, err));
    lg_local_optimum *last = &worst->optima[worst->n_optima++];
    memcpy(last->open, open, n_facilities);
    lg_value_set(&last->cost, cost);
    worst->count++;
    return LG_OK;
}

lg_status
lg_ranking_add(lg_ranking *ranking, const bool *open, lg_error *err)
{
    LG_LOCAL(lg_value, cost);
    LG_TRY(lg_model_objective(&cost, ranking->model, open, err));
    if (ranking->options->finite && cost.infinite)
        return LG_OK;
    pthread_mutex_lock(&ranking->lock);
    const lg_status status = insert(ranking, open, &cost, err);
    pthread_mutex_unlock(&ranking->lock);
    return status;
}

void
lg_ranking_finish(lg_ranking *ranking)
{
    lg_worst *worst = ranking->worst;
    if (worst->n_optima)
        keep_costliest(ranking);
    for (size_t t = worst->n_optima; t < ranking->n_made; t++)
        lg_value_clear(&worst->optima[t].cost);
    lg_index_clear(&ranking->seen);
    pthread_mutex_destroy(&ranking->lock);
}
