/* Enumerates a neighbourhood: what to close, then what to open.  It keeps out
 * of dead ends, so that a visitor who watches the clock is called often. */
#include "verify/plain_scan.h"

typedef struct {
    const lg_rules *rules;
    const bool *open;
    bool *neighbour;
    lg_move move;
    size_t *count, *closed_in; /* by group */
    size_t owed; /* openings that groups need for their minimums */
    /* By facility: how many later ones are closed, in its group and in all. */
    size_t *later_in_group, *later;
    size_t reach;
    lg_visitor *visit;
    void *user;
} walk;

static size_t
owed_to(const walk *w, size_t group)
{
    const size_t least = w->rules->least[group];
    return w->count[group] < least ? least - w->count[group] : 0;
}

static void
flip(walk *w, size_t facility)
{
    const size_t g = w->rules->group[facility];
    w->neighbour[facility] = !w->neighbour[facility];
    w->owed -= owed_to(w, g);
    w->count[g] = w->neighbour[facility] ? w->count[g] + 1 : w->count[g] - 1;
    w->owed += owed_to(w, g);
}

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

    const size_t left = (move->n_closed ? move->n_closed : 1) - move->n_opened;
    for (size_t i = from; left && i < rules->n_facilities; i++) {
        if (w->open[i])
            continue;
        const size_t owed = owed_to(w, rules->group[i]);
        if (owed || w->owed < left) {
            flip(w, i);
            move->opened[move->n_opened++] = i;
            if (!open_more(w, i + 1))
                return false;
            move->n_opened--;
            flip(w, i);
        }
        if (w->later_in_group[i] < owed || w->later[i] < left)
            break;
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
        if (!w->open[i] || w->closed_in[g] == rules->swaps ||
            w->closed_in[g] == rules->size[g] - rules->least[g])
            continue;
        flip(w, i);
        w->closed_in[g]++;
        move->closed[move->n_closed++] = i;
        if (!close_more(w, i + 1))
            return false;
        move->n_closed--;
        w->closed_in[g]--;
        flip(w, i);
    }
    return true;
}

static void
count_later(walk *w)
{
    for (size_t i = w->rules->n_facilities, closed = 0; i--;)
        if (!w->open[i]) {
            w->later_in_group[i] = w->count[w->rules->group[i]]++;
            w->later[i] = closed++;
        }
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
        .count = LG_ARRAY(&pool, size_t, rules->n_groups),
        .later_in_group = LG_ARRAY(&pool, size_t, rules->n_facilities),
        .later = LG_ARRAY(&pool, size_t, rules->n_facilities),
        .reach = reach,
        .visit = visit,
        .user = user,
    };
    const lg_status status = pool.failed ? lg_fail_memory(err) : LG_OK;
    if (status == LG_OK) {
        count_later(&w);
        lg_rules_tally(w.count, rules, open);
        close_more(&w, 0);
    }
    lg_pool_clear(&pool);
    return status;
}
