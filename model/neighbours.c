/* Counts and enumerates a solution's neighbours. */
#include "model/moves.h"

#include "base/limits.h"

/* Multiplies C(open, s) C(closed, s) into the same for s + 1. */
static void
swap_one_more(mpz_t ways, size_t open, size_t closed, size_t s)
{
    mpz_mul_ui(ways, ways, open - s);
    mpz_divexact_ui(ways, ways, s + 1);
    mpz_mul_ui(ways, ways, closed - s);
    mpz_divexact_ui(ways, ways, s + 1);
}

/* Swaps of up to p within each group.  This count, like the next two, includes
 * staying put. */
static void
count_free_swaps(mpz_t count, const lg_rules *rules, const size_t *counts,
                 size_t p)
{
    mpz_t ways, sum;
    mpz_inits(ways, sum, NULL);
    mpz_set_ui(count, 1);
    for (size_t g = 0; g < rules->n_groups; g++) {
        const size_t open = counts[g], closed = rules->size[g] - open;
        mpz_set_ui(ways, 1);
        mpz_set_ui(sum, 1);
        for (size_t s = 0; s < lg_lesser(p, lg_lesser(open, closed)); s++) {
            swap_one_more(ways, open, closed, s);
            mpz_add(sum, sum, ways);
        }
        mpz_mul(count, count, sum);
    }
    mpz_clears(ways, sum, NULL);
}

/* The same, with at most `total` in all. */
static lg_status
count_limited_swaps(mpz_t count, const lg_rules *rules, const size_t *counts,
                    size_t p, size_t total, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    mpz_ptr by_size = lg_pool_mpz(&pool, total + 1);
    mpz_ptr ways = lg_pool_mpz(&pool, p + 1);
    LG_TRY_MEMORY(!pool.failed, err);
    mpz_set_ui(by_size, 1);
    mpz_set_ui(ways, 1);
    for (size_t g = 0; g < rules->n_groups; g++) {
        const size_t open = counts[g], closed = rules->size[g] - open;
        const size_t most = lg_lesser(p, lg_lesser(open, closed));
        for (size_t s = 0; s < most; s++) {
            mpz_set(ways + s + 1, ways + s);
            swap_one_more(ways + s + 1, open, closed, s);
        }
        for (size_t size = total; size; size--)
            for (size_t s = 1; s <= lg_lesser(most, size); s++)
                mpz_addmul(by_size + size, by_size + size - s, ways + s);
    }
    mpz_set_ui(count, 0);
    for (size_t size = 0; size <= total; size++)
        mpz_add(count, count, by_size + size);
    return LG_OK;
}

/* A table has at [c * (p + 1) + o] the ways to close c and open o.  Adds
 * `factor` times `ways`, with so many more closed and opened, to `sum`. */
static void
add_ways(mpz_ptr sum, mpz_srcptr ways, size_t p, const mpz_t factor,
         size_t closed, size_t opened)
{
    for (size_t c = 0; c + closed <= p; c++)
        for (size_t o = 0; o + opened <= p; o++)
            mpz_addmul(sum + (c + closed) * (p + 1) + o + opened,
                       ways + c * (p + 1) + o, factor);
}

/* Extends `ways` by group `g`, which has `open` open, into `next`.  Each
 * opening allows one more closing, and beyond the group's maximum it needs one.
 * `closings` gathers those that are allowed. */
static void
add_group(mpz_ptr next, mpz_ptr closings, mpz_srcptr ways, size_t p,
          const lg_rules *rules, size_t g, size_t open)
{
    const size_t closed = rules->size[g] - open, spare = open - rules->least[g];
    const size_t room = rules->most[g] - open;
    mpz_t factor;
    mpz_init(factor);
    for (size_t o = 0, c = 0; o <= lg_lesser(p, closed); o++) {
        for (; c <= lg_lesser(lg_lesser(p, open), spare + o); c++) {
            mpz_bin_uiui(factor, open, c);
            add_ways(closings, ways, p, factor, c, 0);
        }
        if (o > room) {
            mpz_bin_uiui(factor, open, o - room - 1);
            mpz_neg(factor, factor);
            add_ways(closings, ways, p, factor, o - room - 1, 0);
        }
        mpz_bin_uiui(factor, closed, o);
        add_ways(next, closings, p, factor, 0, o);
    }
    mpz_clear(factor);
}

/* Swaps of up to p in total that keep each group within its range. */
static lg_status
count_ranged_swaps(mpz_t count, const lg_rules *rules, const size_t *counts,
                   size_t p, lg_error *err)
{
    if (p > LG_MAX_GROUP_SWAPS)
        return lg_fail(err, LG_ELIMIT,
                       "swaps across groups are limited to %d facilities",
                       LG_MAX_GROUP_SWAPS);
    LG_SCOPED(lg_pool) pool = { 0 };
    const size_t cells = (p + 1) * (p + 1);
    mpz_ptr ways = lg_pool_mpz(&pool, 3 * cells);
    LG_TRY_MEMORY(ways, err);
    mpz_ptr next = ways + cells, closings = next + cells;
    mpz_set_ui(ways, 1);
    for (size_t g = 0; g < rules->n_groups; g++) {
        add_group(next, closings, ways, p, rules, g, counts[g]);
        for (size_t cell = 0; cell < cells; cell++) {
            mpz_swap(ways + cell, next + cell);
            mpz_set_ui(next + cell, 0);
            mpz_set_ui(closings + cell, 0);
        }
    }
    mpz_set_ui(count, 0);
    for (size_t s = 0; s <= p; s++)
        mpz_add(count, count, ways + s * (p + 2));
    return LG_OK;
}

static lg_status
count_swaps(mpz_t count, const lg_moves *moves, const bool *open,
            const size_t *counts, lg_error *err)
{
    const lg_rules *rules = moves->rules;
    const size_t reach =
        moves->kinds & LG_MOVE_SWAP ? lg_moves_swap_reach(moves, open) : 0;
    const size_t p = lg_lesser(moves->swaps, reach);
    bool may_cross = false; /* from one group to another */
    for (size_t g = 0; rules->n_groups > 1 && g < rules->n_groups; g++)
        may_cross |= rules->least[g] < rules->most[g];
    if (may_cross)
        return count_ranged_swaps(count, rules, counts, p, err);
    if (rules->n_groups > 1 && reach == moves->total_swaps)
        return count_limited_swaps(count, rules, counts, p, reach, err);
    count_free_swaps(count, rules, counts, p);
    return LG_OK;
}

/* Adds the moves that open one and close from 2 to `reach`. */
static void
count_closings(mpz_t count, size_t open, size_t closed, size_t reach)
{
    mpz_t ways;
    mpz_init_set_ui(ways, open);
    for (size_t c = 1; c < reach; c++) {
        mpz_mul_ui(ways, ways, open - c);
        mpz_divexact_ui(ways, ways, c + 1);
        mpz_addmul_ui(count, ways, closed);
    }
    mpz_clear(ways);
}

lg_status
lg_moves_count(mpz_t count, const lg_moves *moves, const bool *open,
               lg_error *err)
{
    const lg_rules *rules = moves->rules;
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, rules, open);
    LG_TRY(count_swaps(count, moves, open, counts, err));
    count_closings(count, total, rules->n_facilities - total,
                   lg_moves_closing_reach(moves, open));
    mpz_sub_ui(count, count, 1);

    for (size_t g = 0; g < rules->n_groups; g++) {
        if (lg_moves_may_grow(moves, total) &&
            lg_rules_may_gain(rules, g, counts[g]))
            mpz_add_ui(count, count, rules->size[g] - counts[g]);
        if (lg_moves_may_shrink(moves, total) &&
            lg_rules_may_lose(rules, g, counts[g]))
            mpz_add_ui(count, count, counts[g]);
    }
    return LG_OK;
}

/* A walk chooses what to close, then what to open.  It keeps out of dead ends,
 * so that a visitor who watches the clock is called often. */
typedef struct {
    const lg_moves *moves;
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

static void
flip(walk *w, size_t facility)
{
    const size_t g = w->rules->group[facility];
    w->neighbour[facility] = !w->neighbour[facility];
    w->owed -= lg_rules_owed(w->rules, g, w->count[g]);
    w->count[g] = w->neighbour[facility] ? w->count[g] + 1 : w->count[g] - 1;
    w->owed += lg_rules_owed(w->rules, g, w->count[g]);
}

/* Each returns false once the visitor has had enough. */

static bool
open_more(walk *w, size_t from)
{
    const lg_rules *rules = w->rules;
    lg_move *move = &w->move;
    if (lg_moves_allow(w->moves, move->n_closed, move->n_opened) &&
        lg_rules_feasible(rules, w->neighbour) &&
        !w->visit(w->user, w->neighbour, move))
        return false;

    const size_t left = (move->n_closed ? move->n_closed : 1) - move->n_opened;
    for (size_t i = from; left && i < rules->n_facilities; i++) {
        if (w->open[i])
            continue;
        const size_t g = rules->group[i];
        const size_t owed = lg_rules_owed(rules, g, w->count[g]);
        if (owed ||
            (w->owed < left && lg_rules_may_gain(rules, g, w->count[g]))) {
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
        if (!w->open[i] || w->closed_in[g] == w->moves->swaps ||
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

static bool
open_each(walk *w)
{
    bool going = true;
    w->move.n_opened = 1;
    for (size_t i = 0; going && i < w->rules->n_facilities; i++)
        if (!w->open[i]) {
            w->neighbour[w->move.opened[0] = i] = true;
            going = w->visit(w->user, w->neighbour, &w->move);
            w->neighbour[i] = false;
        }
    return going;
}

/* The moves that open one and close two or more. */
static bool
close_any(walk *w, size_t from)
{
    lg_move *move = &w->move;
    bool going = move->n_closed < 2 || open_each(w);
    for (size_t i = from;
         going && i < w->rules->n_facilities && move->n_closed < w->reach; i++)
        if (w->open[i]) {
            w->neighbour[move->closed[move->n_closed++] = i] = false;
            going = close_any(w, i + 1);
            w->neighbour[move->closed[--move->n_closed]] = true;
        }
    return going;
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
lg_moves_walk(const lg_moves *moves, const bool *open, lg_visitor *visit,
              void *user, lg_error *err)
{
    const lg_rules *rules = moves->rules;
    LG_SCOPED(lg_pool) pool = { 0 };
    const size_t reach = lg_moves_reach(moves, open);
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
        .reach = lg_moves_swap_reach(moves, open),
        .visit = visit,
        .user = user,
    };
    LG_TRY_MEMORY(!pool.failed, err);
    count_later(&w);
    lg_rules_tally(w.count, rules, open);
    /* Otherwise the swaps would pass through some of those of `close_any`. */
    lg_moves plain = *moves;
    plain.closings = 0;
    w.moves = &plain;
    if (close_more(&w, 0) && (w.reach = lg_moves_closing_reach(moves, open)))
        close_any(&w, 0);
    return LG_OK;
}
