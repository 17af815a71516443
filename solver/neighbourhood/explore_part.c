/* Searches by branch and bound the moves within one part: a set of facilities
 * that affects the cost independently of the rest.
 *
 * It enumerates what to close, then how many to open in each group, and then
 * searches for which.  Opening a set saves at most the sum of its members'
 * gains (partial_move.c): that is the bound.  The tables only ever prune; a
 * move that they cannot rule out is priced exactly. */
#include "solver/neighbourhood/explore_part.h"

#include <string.h>

enum { WORK_BETWEEN_CALLS = 1 << 16 };

/* Candidates on the stack. */
typedef struct {
    size_t begin, end;
} span;

static const lg_slot *
slot_at(const lg_explorer *e, size_t slot)
{
    return &e->partial.tables->slots[slot];
}

static int32_t
lesser(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static bool
may_proceed(lg_explorer *e)
{
    if (e->partial.work < e->next_call)
        return true;
    e->next_call = e->partial.work + WORK_BETWEEN_CALLS;
    return e->callbacks->proceed(e->callbacks->user);
}

/* An exact change is at least the coarse one times 2^shift, less the remainder
 * that rounding took off the present cost. */
static void
set_bar(lg_explorer *e)
{
    mpz_add(e->exact, e->limit, e->part->rounding_remainder);
    e->bar = lg_coarse_bar(e->exact, e->partial.tables->shift);
}

/* What the openings still to come must save more than. */
static int64_t
shortfall(const lg_explorer *e)
{
    return e->partial.change - e->bar;
}

/* Offers the `moved` slots, whose change is `coarse`, to the caller. */
static bool
offer(lg_explorer *e, int64_t coarse)
{
    lg_partial_move_exact(e->exact, &e->partial, coarse);
    if (mpz_cmp(e->exact, e->limit) >= 0)
        return may_proceed(e);
    mpz_swap(e->limit, e->exact);
    set_bar(e);
    return e->callbacks->keep(e->callbacks->user, e->limit, &e->partial);
}

/* Any set that starts with the second of two interchangeable candidates has a
 * twin that starts with the first. */
static bool
repeats_class(const lg_explorer *e, span list, size_t c)
{
    return c > list.begin && slot_at(e, e->stack[c].slot)->leader ==
                                 slot_at(e, e->stack[c - 1].slot)->leader;
}

static bool
open_last(lg_explorer *e, span list)
{
    lg_partial_move *p = &e->partial;
    bool going = true;
    for (size_t c = list.begin; going && c < list.end; c++)
        if (e->stack[c].gain > shortfall(e) && !repeats_class(e, list, c)) {
            p->moved[p->n_moved++] = e->stack[c].slot;
            going = offer(e, p->change - e->stack[c].gain);
            p->n_moved--;
        }
    return going;
}

/* Whether the best `left` of a sorted list that fill the quotas save enough. */
static bool
promising(lg_explorer *e, span list, int32_t left)
{
    int64_t sum = 0;
    memcpy(e->spare, e->quota, e->limits->n_groups * sizeof *e->spare);
    for (size_t c = list.begin; left && c < list.end; c++)
        if (e->spare[slot_at(e, e->stack[c].slot)->group]-- > 0) {
            sum += e->stack[c].gain;
            left--;
        }
    return !left && sum > shortfall(e);
}

static bool open_some(lg_explorer *e, span list, int32_t left);

/* Opens `left` of those in `rest` that can still be of use. */
static bool
narrow(lg_explorer *e, span rest, int32_t left)
{
    const int64_t *gain = e->partial.gain;
    span list = { rest.end, rest.end };
    if (!LG_RESERVE(&e->pool, e->stack, e->stack_room,
                    2 * rest.end - rest.begin))
        return false;
    int64_t best = -LG_COARSE_HUGE;
    for (size_t c = rest.begin; c < rest.end; c++) {
        const size_t slot = e->stack[c].slot;
        if (e->quota[slot_at(e, slot)->group]) {
            e->stack[list.end++] = (lg_slot_gain){ gain[slot], slot };
            best = gain[slot] > best ? gain[slot] : best;
        }
    }
    const size_t count = list.end - list.begin;
    e->partial.work += rest.end - rest.begin;
    e->priced += left == 1 ? count : 0;
    if (!count || best * left <= shortfall(e))
        return true;

    const int64_t least = shortfall(e) - best * (left - 1);
    list.end = list.begin;
    for (size_t c = list.begin; c < list.begin + count; c++)
        if (e->stack[c].gain > least)
            e->stack[list.end++] = e->stack[c];
    return open_some(e, list, left);
}

static bool
open_some(lg_explorer *e, span list, int32_t left)
{
    if (left == 1)
        return open_last(e, list);
    lg_slot_gains_sort(e->stack + list.begin, list.end - list.begin);
    bool going = true;
    for (size_t c = list.begin;
         going && promising(e, (span){ c, list.end }, left); c++) {
        if (repeats_class(e, list, c))
            continue;
        const size_t slot = e->stack[c].slot;
        e->quota[slot_at(e, slot)->group]--;
        lg_partial_move_flip(&e->partial, slot);
        going =
            may_proceed(e) && narrow(e, (span){ c + 1, list.end }, left - 1);
        lg_partial_move_undo(&e->partial);
        e->quota[slot_at(e, slot)->group]++;
    }
    return going;
}

LG_VECTORISED static int64_t
largest(const int64_t *gains, size_t count, int64_t best)
{
#pragma omp simd reduction(max : best)
    for (size_t s = 0; s < count; s++)
        best = gains[s] > best ? gains[s] : best;
    return best;
}

/* Looks for the best moves of the present signature. */
static bool
try_signature(lg_explorer *e)
{
    const int32_t left = e->signature[e->limits->n_groups].opened;
    if (!lg_signature_viable(e->limits, e->signature, e->outside) ||
        !e->callbacks->aim(e->callbacks->user, e->limit, e->signature))
        return true;
    set_bar(e);
    e->priced += !left && e->partial.n_moved;
    if (!left)
        return shortfall(e) >= 0 || offer(e, e->partial.change);

    const int64_t *gain = e->partial.gain;
    int64_t best = -LG_COARSE_HUGE;
    for (size_t s = e->part->middle, end; s < e->part->end; s = end) {
        end = slot_at(e, s)->group_end;
        if (e->quota[slot_at(e, s)->group]) {
            best = largest(gain + s, end - s, best);
            e->priced += left == 1 ? end - s : 0;
            e->partial.work += (end - s) / 4;
        }
    }
    if (best * left <= shortfall(e))
        return true;

    const int64_t least = shortfall(e) - best * (left - 1);
    span list = { 0, 0 };
    for (size_t s = e->part->middle; s < e->part->end; s++)
        if (gain[s] > least && e->quota[slot_at(e, s)->group])
            e->stack[list.end++] = (lg_slot_gain){ gain[s], s };
    return open_some(e, list, left);
}

/* How many this part must open in the group, whatever the others do. */
static int32_t
owed_to(const lg_explorer *e, size_t g)
{
    const int32_t owed =
        e->limits->least[g] + e->signature[g].closed - e->outside[g].opened;
    return owed > 0 ? owed : 0;
}

/* Shares up to `extra` openings, beyond those owed, among the groups of the
 * slots from `from` on. */
static bool
share_openings(lg_explorer *e, size_t from, int32_t extra)
{
    if (from == e->part->end) {
        e->partial.work += 16 + e->limits->n_groups;
        return may_proceed(e) && try_signature(e);
    }
    const size_t g = slot_at(e, from)->group, end = slot_at(e, from)->group_end;
    const int32_t owed = owed_to(e, g);
    const int32_t most = lesser(
        lesser((int32_t)(end - from),
               lesser(owed + extra, e->limits->per_group)),
        e->limits->most[g] + e->signature[g].closed + e->outside[g].closed);
    lg_counts *total = &e->signature[e->limits->n_groups];
    bool going = true;
    for (int32_t count = owed; going && count <= most; count++) {
        e->quota[g] = e->signature[g].opened = count;
        total->opened += count;
        going = share_openings(e, end, extra - (count - owed));
        total->opened -= count;
    }
    e->quota[g] = e->signature[g].opened = 0;
    return going;
}

static bool
try_closed_set(lg_explorer *e)
{
    const size_t n = e->limits->n_groups;
    int32_t extra = lesser(e->limits->reach.opened, e->signature[n].closed +
                                                        e->outside[n].closed +
                                                        e->limits->most[n]);
    for (size_t s = e->part->middle; s < e->part->end;
         s = slot_at(e, s)->group_end)
        extra -= owed_to(e, slot_at(e, s)->group);
    e->closings++;
    return may_proceed(e) &&
           (extra < 0 || share_openings(e, e->part->middle, extra));
}

/* Explores the closed sets that go on with `slot`, where they could go on with
 * any from `first`.  Of a class, the earliest slots are taken. */
static bool
close_next(lg_explorer *e, size_t slot, size_t first)
{
    lg_counts *total = &e->signature[e->limits->n_groups];
    lg_counts *group = &e->signature[slot_at(e, slot)->group];
    if (total->closed == e->limits->reach.closed ||
        group->closed == e->limits->per_group ||
        (slot > first &&
         slot_at(e, slot)->leader == slot_at(e, slot - 1)->leader))
        return true;

    lg_partial_move_flip(&e->partial, slot);
    group->closed++;
    total->closed++;
    bool going = try_closed_set(e);
    if (total->closed < e->limits->reach.closed)
        for (size_t next = slot + 1; going && next < e->part->middle; next++)
            going = close_next(e, next, slot + 1);
    total->closed--;
    group->closed--;
    lg_partial_move_undo(&e->partial);
    return going;
}

bool
lg_explore(lg_explorer *e, const lg_explore_callbacks *callbacks,
           const lg_part *part, const lg_counts *outside, size_t branch)
{
    e->callbacks = callbacks;
    e->part = part;
    e->outside = outside;
    return branch ? close_next(e, part->begin + branch - 1, part->begin)
                  : try_closed_set(e);
}

void
lg_explorer_init(lg_explorer *e, const lg_scan_tables *tables,
                 const lg_move_limits *limits)
{
    *e = (lg_explorer){ .limits = limits, .stack_room = tables->n_slots };
    lg_partial_move_init(&e->partial, &e->pool, tables);
    e->signature = LG_ARRAY(&e->pool, lg_counts, limits->n_groups + 1);
    e->quota = LG_ARRAY(&e->pool, int32_t, limits->n_groups);
    e->spare = LG_ARRAY(&e->pool, int32_t, limits->n_groups);
    e->limit = lg_pool_mpz(&e->pool, 1);
    e->exact = lg_pool_mpz(&e->pool, 1);
    e->stack = LG_ARRAY(&e->pool, lg_slot_gain, e->stack_room);
    e->next_call = e->partial.work + WORK_BETWEEN_CALLS;
}

void
lg_explorer_clear(lg_explorer *e)
{
    lg_partial_move_clear(&e->partial);
    lg_pool_clear(&e->pool);
}
