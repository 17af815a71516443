/* For each facility to open, searches the sets to close by branch and bound.
 *
 * A client's cost never falls when a facility closes.  So closing a set costs
 * each client at least what it loses with its nearest facility alone, if that
 * is in the set.  Each client has one nearest, so these losses add up to a
 * bound. For the same reason, closing a facility that is free to open never
 * helps. */
#include "solver/neighbourhood/closing_scan.h"

#include <stdlib.h>
#include <string.h>

#include "solver/neighbourhood/partial_move.h"

typedef struct {
    lg_round_result *result;
    const lg_round_plan *plan;
    const lg_control *control;
    lg_partial_move partial;
    int64_t *loss;       /* by slot */
    lg_slot_gain *stack; /* those that may still close, at each depth */
    size_t stack_room;
    mpz_ptr exact, rounding_remainder;
    int64_t bar; /* a coarse change this large cannot be below the goal */
    bool ended;
    lg_pool pool;
} closer;

static void
set_bar(closer *c)
{
    mpz_add(c->exact, c->result->goal, c->rounding_remainder);
    c->bar = lg_coarse_bar(c->exact, c->partial.tables->shift);
}

static void
offer(closer *c)
{
    lg_partial_move *p = &c->partial;
    const lg_truncated_instance *truncated = p->tables->truncated;
    lg_round_result *result = c->result;
    result->priced++;
    if (p->change >= c->bar)
        return;
    lg_partial_move_exact(c->exact, p, p->change);
    if (mpz_cmp(c->exact, result->goal) >= 0)
        return;
    mpz_swap(result->goal, c->exact);
    set_bar(c);
    memcpy(result->after, truncated->open,
           truncated->model->n_facilities * sizeof *result->after);
    for (size_t n = 0; n < p->n_moved; n++)
        result->after[p->tables->slots[p->moved[n]].facility] = !n;
    result->found = true;
    c->ended = c->plan->first;
}

static bool
may_proceed(closer *c)
{
    const uint64_t budget = c->result->found ? c->plan->budget : 0;
    return !c->ended && !c->pool.failed && !lg_control_stopped(c->control) &&
           !(budget && c->partial.work > budget);
}

/* The most that closing the first of a sorted list, and up to `left` in all,
 * can gain. */
static int64_t
greatest_gain(const lg_slot_gain *list, size_t count, size_t left)
{
    int64_t sum = list->gain;
    for (size_t n = 1; n < lg_lesser(count, left) && list[n].gain > 0; n++)
        sum += list[n].gain;
    return sum;
}

/* Closes more of the `count` slots on the stack at `from`, which it copies. */
static void
close_some(closer *c, size_t from, size_t count)
{
    lg_partial_move *p = &c->partial;
    const lg_slot *slots = p->tables->slots;
    const size_t begin = from + count, end = begin + count;
    const size_t left = c->plan->reach + 1 - p->n_moved;
    if (!count || !left || !LG_RESERVE(&c->pool, c->stack, c->stack_room, end))
        return;
    lg_partial_move_losses(c->loss, p);
    for (size_t n = 0; n < count; n++) {
        const size_t s = c->stack[from + n].slot;
        c->stack[begin + n] =
            (lg_slot_gain){ slots[s].opening - c->loss[s], s };
    }
    lg_slot_gains_sort(c->stack + begin, count);

    for (size_t n = begin; n < end && may_proceed(c); n++) {
        const size_t s = c->stack[n].slot;
        if (p->change - greatest_gain(c->stack + n, end - n, left) >= c->bar)
            break;
        /* A set that starts here has a twin that starts one earlier. */
        if (n > begin && slots[s].leader == slots[c->stack[n - 1].slot].leader)
            continue;
        lg_partial_move_flip(p, s);
        if (p->n_moved > 2)
            offer(c);
        close_some(c, n + 1, end - n - 1);
        lg_partial_move_undo(p);
    }
}

lg_status
lg_closing_scan(lg_round_result *result, const lg_scan_tables *tables,
                const lg_round_plan *plan, const lg_control *control,
                lg_error *err)
{
    const lg_truncated_instance *truncated = tables->truncated;
    closer c = { .result = result,
                 .plan = plan,
                 .control = control,
                 .stack_room = tables->n_slots };
    lg_partial_move_init(&c.partial, &c.pool, tables);
    c.loss = LG_ARRAY(&c.pool, int64_t, tables->n_slots);
    c.stack = LG_ARRAY(&c.pool, lg_slot_gain, tables->n_slots);
    c.exact = lg_pool_mpz(&c.pool, 1);
    c.rounding_remainder = lg_pool_mpz(&c.pool, 1);

    size_t count = 0, s = 0;
    if (!c.pool.failed) {
        for (size_t n = 0; n < tables->n_parts; n++)
            mpz_add(c.rounding_remainder, c.rounding_remainder,
                    tables->parts[n].rounding_remainder);
        set_bar(&c);
        for (size_t n = 0; n < tables->n_slots; n++)
            if (c.partial.open[n] &&
                mpz_sgn(truncated->costs.opening + tables->slots[n].facility))
                c.stack[count++].slot = n;
    }
    for (; s < tables->n_slots && may_proceed(&c); s++) {
        const lg_slot *slot = &tables->slots[s];
        lg_control_report(control, "neighbours", (double)s,
                          (double)tables->n_slots);
        if (c.partial.open[s] || slot->leader != slot->facility)
            continue;
        lg_partial_move_flip(&c.partial, s);
        close_some(&c, 0, count);
        lg_partial_move_undo(&c.partial);
    }
    result->covered = (double)s / (double)tables->n_slots;

    const bool failed = c.pool.failed || c.partial.charges.pool.failed;
    lg_partial_move_clear(&c.partial);
    lg_pool_clear(&c.pool);
    return failed ? lg_fail_memory(err) : lg_control_check(control, err);
}
