/* Iterated local search: force a swap, descend from there, and go back unless
 * that ended lower. */
#include <stdlib.h>
#include <string.h>

#include "solver/search/descent.h"

/* Each half of the forced swap is the least harmful of so many random ones. */
enum { TRIES = 4 };

typedef struct {
    size_t count;
    size_t *members; /* before the kick; the descent's `flags` say the same */
    mpz_t total;
    lg_move change; /* since then */
    lg_swap trial;
} memory;

static void
remember(memory *old, lg_descent *descent)
{
    for (size_t i = 0; i < old->count; i++)
        descent->flags[old->members[i]] = false;
    const size_t *members =
        lg_interchange_members(&old->count, descent->interchange);
    for (size_t i = 0; i < old->count; i++) {
        old->members[i] = members[i];
        descent->flags[members[i]] = true;
    }
    mpz_set(old->total, lg_interchange_total(descent->interchange));
}

/* Keeps the trial in the descent's swap if it is the first or the cheapest. */
static void
consider(bool *any, lg_descent *descent, lg_swap *trial)
{
    lg_swap *swap = &descent->swap;
    lg_interchange_price(trial, descent->interchange);
    if (!*any || mpz_cmp(trial->total, swap->total) < 0) {
        swap->closed = trial->closed;
        swap->opened = trial->opened;
        mpz_set(swap->total, trial->total);
    }
    *any = true;
}

/* A swap within one group, which is always feasible. */
static bool
choose_swap(lg_descent *descent, memory *old)
{
    const lg_rules *rules = &descent->model->rules;
    lg_swap *trial = &old->trial;
    bool opens = false, closes = false;
    trial->closed = LG_NONE;
    for (size_t turn = 0; turn < TRIES; turn++) {
        trial->opened = lg_random_below(&descent->random, rules->n_facilities);
        if (!descent->flags[trial->opened])
            consider(&opens, descent, trial);
    }
    trial->opened = descent->swap.opened;
    for (size_t turn = 0; opens && turn < TRIES; turn++) {
        trial->closed =
            old->members[lg_random_below(&descent->random, old->count)];
        if (rules->group[trial->closed] == rules->group[trial->opened])
            consider(&closes, descent, trial);
    }
    return closes;
}

static int
compare_facilities(const void *a, const void *b)
{
    const size_t one = *(const size_t *)a, other = *(const size_t *)b;
    return (one > other) - (one < other);
}

static void
find_change(memory *old, const lg_descent *descent)
{
    lg_move *change = &old->change;
    size_t count = 0;
    const size_t *members =
        lg_interchange_members(&count, descent->interchange);
    change->n_closed = change->n_opened = 0;
    for (size_t i = 0; i < old->count; i++)
        if (!lg_interchange_open(descent->interchange)[old->members[i]])
            change->closed[change->n_closed++] = old->members[i];
    for (size_t i = 0; i < count; i++)
        if (!descent->flags[members[i]])
            change->opened[change->n_opened++] = members[i];
    qsort(change->closed, change->n_closed, sizeof(size_t), compare_facilities);
    qsort(change->opened, change->n_opened, sizeof(size_t), compare_facilities);
}

/* Nothing reads the total on the way, so each swap states the final one. */
static void
go_back(lg_descent *descent, const memory *old)
{
    const lg_move *change = &old->change;
    lg_swap *swap = &descent->swap;
    mpz_set(swap->total, old->total);
    for (size_t i = 0; i < change->n_closed || i < change->n_opened; i++) {
        swap->opened = i < change->n_closed ? change->closed[i] : LG_NONE;
        swap->closed = i < change->n_opened ? change->opened[i] : LG_NONE;
        lg_interchange_apply(descent->interchange, swap);
    }
    lg_interchange_drop_hints(descent->interchange);
}

static lg_status
kick_once(lg_descent *descent, memory *old)
{
    if (!choose_swap(descent, old))
        return LG_OK;
    bool settled = false;
    lg_interchange_apply(descent->interchange, &descent->swap);
    descent->record = old->total;
    const lg_status status =
        lg_interchange_gives_hints(descent->interchange)
            ? lg_steps_follow_hints(descent)
            : lg_steps_take_eagerly(&settled, descent, false);
    descent->record = NULL;
    LG_TRY(status);

    find_change(old, descent);
    if (mpz_cmp(lg_interchange_total(descent->interchange), old->total) >= 0) {
        go_back(descent, old);
        return LG_OK;
    }
    remember(old, descent);
    return lg_steps_count(descent, &old->change, NULL);
}

lg_status
lg_kick(lg_descent *descent)
{
    const lg_rules *rules = &descent->model->rules;
    if (!lg_moves_allow(&descent->model->moves, 1, 1))
        return LG_OK;
    LG_SCOPED(lg_pool) pool = { 0 };
    memory old = { .members = LG_ARRAY(&pool, size_t, 3 * rules->most_total) };
    LG_TRY_MEMORY(old.members, descent->err);
    old.change.closed = old.members + rules->most_total;
    old.change.opened = old.change.closed + rules->most_total;
    mpz_inits(old.total, old.trial.total, NULL);
    memset(descent->flags, 0, rules->n_facilities * sizeof *descent->flags);
    remember(&old, descent);

    lg_status status = LG_OK;
    for (size_t kick = 0; kick < descent->options->kicks && status == LG_OK &&
                          !lg_control_stopped(descent->control);
         kick++)
        status = kick_once(descent, &old);
    mpz_clears(old.total, old.trial.total, NULL);
    return status;
}
