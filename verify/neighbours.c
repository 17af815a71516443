/* Enumerates a neighbourhood: what to close, then what to open. */
#include "verify/plain.h"

typedef struct {
    const lg_rules *rules;
    const bool *open;
    bool *neighbour;
    lg_move move;
    size_t *closed_in, *opened_in; /* by group */
    size_t reach;
    lg_visitor *visit;
    void *user;
} walk;

/* Each returns false once the visitor has had enough. */

static bool
open_more(walk *w, size_t from)
{
    const lg_rules *rules = w->rules;
    lg_move *move = &w->move;
    if (lg_rules_allow_totals(rules, move->n_closed, move->n_opened) &&
        lg_rules_feasible(rules, w->neighbour) &&
        !w->visit(w->user, w->neighbour, move))
        return false;
    if (move->n_opened >= move->n_closed && move->n_opened)
        return true;

    for (size_t i = from; i < rules->n_facilities; i++) {
        const size_t g = rules->group[i];
        if (w->open[i] ||
            (rules->swaps_per_group && w->opened_in[g] == w->closed_in[g]))
            continue;
        w->neighbour[i] = true;
        w->opened_in[g]++;
        move->opened[move->n_opened++] = i;
        if (!open_more(w, i + 1))
            return false;
        move->n_opened--;
        w->opened_in[g]--;
        w->neighbour[i] = false;
    }
    return true;
}

static bool
close_more(walk *w, size_t from)
{
    const lg_rules *rules = w->rules;
    lg_move *move = &w->move;
    if (!open_more(w, 0))
        return false;
    for (size_t i = from; i < rules->n_facilities && move->n_closed < w->reach;
         i++) {
        const size_t g = rules->group[i];
        if (!w->open[i] || w->closed_in[g] == rules->swaps)
            continue;
        w->neighbour[i] = false;
        w->closed_in[g]++;
        move->closed[move->n_closed++] = i;
        if (!close_more(w, i + 1))
            return false;
        move->n_closed--;
        w->closed_in[g]--;
        w->neighbour[i] = true;
    }
    return true;
}

lg_status
lg_neighbours_walk(const lg_rules *rules, const bool *open, lg_visitor *visit,
                   void *user, lg_error *err)
{
    lg_pool pool = { 0 };
    const size_t reach = lg_rules_reach(rules, open);
    walk w = {
        .rules = rules,
        .open = open,
        .neighbour =
            lg_pool_copy(&pool, open, rules->n_facilities, sizeof *open),
        .move = { .closed = LG_ARRAY(&pool, size_t, reach + 1),
                  .opened = LG_ARRAY(&pool, size_t, reach + 1) },
        .closed_in = LG_ARRAY(&pool, size_t, rules->n_groups),
        .opened_in = LG_ARRAY(&pool, size_t, rules->n_groups),
        .reach = reach,
        .visit = visit,
        .user = user,
    };
    const lg_status status = pool.failed ? lg_fail_memory(err) : LG_OK;
    if (status == LG_OK)
        close_more(&w, 0);
    lg_pool_clear(&pool);
    return status;
}
