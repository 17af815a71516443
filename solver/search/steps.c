/* Takes improving moves of one facility, and counts and traces all moves. */
#include "solver/search/descent.h"

/* During a kick, a move must make up at least this part of the arrears. */
enum { CATCH_UP = 16 };

static lg_status
add_to_trace(lg_descent *descent, const lg_move *move, const lg_value *cost)
{
    lg_search *result = descent->result;
    lg_pool *pool = &result->pool;
    if (!descent->options->keep_trace)
        return LG_OK;
    LG_TRY_MEMORY(
        LG_RESERVE(pool, result->trace, result->trace_room, result->steps + 1),
        descent->err);
    lg_search_step *step = result->trace + result->steps;
    *step = (lg_search_step){ *move, NULL };
    step->move.closed =
        lg_pool_copy(pool, move->closed, move->n_closed, sizeof(size_t));
    step->move.opened =
        lg_pool_copy(pool, move->opened, move->n_opened, sizeof(size_t));
    LG_LOCAL(lg_value, present);
    if (cost)
        lg_value_set(&present, cost);
    else
        lg_interchange_cost(&present, descent->interchange);
    if (!present.infinite && (step->cost = lg_pool_mpq(pool, 1)))
        mpq_swap(step->cost, present.q);
    return pool->failed ? lg_fail_memory(descent->err) : LG_OK;
}

lg_status
lg_steps_begin_trace(lg_descent *descent, const lg_value *cost)
{
    if (!descent->options->keep_trace || descent->result->trace)
        return LG_OK;
    const bool *open = lg_descent_open(descent);
    lg_move start = { 0, 0, descent->order, descent->order };
    for (size_t i = 0; i < descent->model->n_facilities; i++)
        if (open[i])
            start.opened[start.n_opened++] = i;
    return add_to_trace(descent, &start, cost);
}

lg_status
lg_steps_count(lg_descent *descent, const lg_move *move, const lg_value *cost)
{
    descent->result->steps++;
    lg_control_report(descent->control, "moves", (double)descent->result->steps,
                      0);
    return add_to_trace(descent, move, cost);
}

/* Sets the total that the next move has to beat. */
static void
set_bar(lg_descent *descent)
{
    mpz_ptr bar = descent->swap.total;
    mpz_srcptr total = lg_interchange_total(descent->interchange);
    if (descent->record && mpz_cmp(total, descent->record) > 0) {
        mpz_sub(bar, total, descent->record);
        mpz_fdiv_q_ui(bar, bar, CATCH_UP);
        mpz_sub(bar, total, bar);
    } else if (descent->keep && lg_descent_is_finite(descent)) {
        mpz_mul(bar, total, mpq_numref(descent->keep));
        mpz_cdiv_q(bar, bar, mpq_denref(descent->keep));
    } else {
        mpz_set(bar, total);
    }
}

static lg_status
take_swap(lg_descent *descent)
{
    lg_swap *swap = &descent->swap;
    const lg_move move = { swap->closed != LG_NONE, swap->opened != LG_NONE,
                           &swap->closed, &swap->opened };
    lg_interchange_apply(descent->interchange, swap);
    set_bar(descent);
    return descent->record ? LG_OK : lg_steps_count(descent, &move, NULL);
}

static void
shuffle_anew(size_t *order, size_t count, lg_random *random)
{
    for (size_t i = 0; i < count; i++)
        order[i] = i;
    lg_random_shuffle(random, order, count);
}

static bool
find_in_panel(lg_descent *descent, size_t panel)
{
    const bool first = descent->options->improve == LG_IMPROVE_FIRST;
    size_t lanes[LG_LANES];
    if (first)
        shuffle_anew(lanes, LG_LANES, &descent->random);
    return lg_interchange_try(&descent->swap, descent->interchange, panel,
                              first ? lanes : NULL);
}

lg_status
lg_steps_follow_hints(lg_descent *descent)
{
    set_bar(descent);
    while (!lg_control_stopped(descent->control)) {
        const size_t panel =
            lg_interchange_hint(descent->interchange, &descent->random);
        if (panel == LG_NONE)
            break;
        if (find_in_panel(descent, panel))
            LG_TRY(take_swap(descent));
    }
    return LG_OK;
}

/* Goes round the panels in a random order.  The proof that no move is left is
 * a whole quiet round after the last refresh. */
lg_status
lg_steps_take_eagerly(bool *settled, lg_descent *descent, bool hasty)
{
    const size_t count = lg_interchange_panels(descent->interchange);
    const size_t lull = count / 8;
    const size_t enough = hasty ? lull + 1 : count;
    *settled = false;
    shuffle_anew(descent->order, count, &descent->random);
    set_bar(descent);
    for (size_t turn = 0, quiet = 0; quiet < enough; turn++) {
        if (lg_control_stopped(descent->control))
            return LG_OK;
        if (find_in_panel(descent, descent->order[turn % count])) {
            LG_TRY(take_swap(descent));
            /* At first there are better moves everywhere. */
            if (turn >= count / 2)
                LG_TRY(lg_steps_follow_hints(descent));
            quiet = 0;
        } else if (quiet++ == lull && !hasty &&
                   lg_interchange_refresh(descent->interchange)) {
            quiet = 0;
        }
    }
    *settled = !hasty;
    return LG_OK;
}

lg_status
lg_steps_take_best(bool *settled, lg_descent *descent)
{
    double covered = 1;
    set_bar(descent);
    while (!lg_descent_has_large_moves(descent) &&
           lg_interchange_find(&descent->swap, &covered, descent->interchange,
                               descent->control))
        LG_TRY(take_swap(descent));
    *settled = covered == 1;
    return LG_OK;
}
