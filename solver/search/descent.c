/* Takes single moves while they help, since they are cheap to find, and asks
 * the general engine for a larger one only then. */
#include "solver/search/descent.h"

#include <string.h>

/* A descent under way. */
typedef struct {
    lg_descent *descent;
    lg_single *single;
    const lg_model *model;
    lg_search *result;
    lg_error *err;
} walk;

static bool
is_finite(const lg_single *single)
{
    return mpz_cmp(lg_single_total(single), lg_single_beyond(single)) < 0;
}

/* Notes `move`, which has been made, as step number `steps`. */
static lg_status
note(const walk *way, const lg_move *move)
{
    lg_search *result = way->result;
    lg_pool *pool = &result->pool;
    if (!way->descent->options->keep_trace)
        return LG_OK;
    if (!LG_RESERVE(pool, result->trace, result->trace_room, result->steps + 1))
        return lg_fail_memory(way->err);
    lg_search_step *step = result->trace + result->steps;
    *step = (lg_search_step){ *move, NULL };
    step->move.closed =
        lg_pool_copy(pool, move->closed, move->n_closed, sizeof(size_t));
    step->move.opened =
        lg_pool_copy(pool, move->opened, move->n_opened, sizeof(size_t));
    if (is_finite(way->single) && (step->cost = lg_pool_mpq(pool, 1)))
        lg_costs_unscale(step->cost, &way->model->costs,
                         lg_single_total(way->single));
    return pool->failed ? lg_fail_memory(way->err) : LG_OK;
}

static lg_status
note_start(const walk *way)
{
    const bool *open = lg_single_open(way->single);
    lg_move start = { 0, 0, way->descent->order, way->descent->order };
    for (size_t i = 0; i < way->model->n_facilities; i++)
        if (open[i])
            start.opened[start.n_opened++] = i;
    return note(way, &start);
}

static lg_status
count_step(const walk *way, const lg_move *move)
{
    way->result->steps++;
    lg_control_report(way->descent->control, "moves",
                      (double)way->result->steps, 0);
    return note(way, move);
}

/* Sets the total that a single move has to beat. */
static void
raise_bar(const walk *way)
{
    mpz_ptr bar = way->descent->swap.total;
    mpq_srcptr keep = way->descent->keep;
    mpz_set(bar, lg_single_total(way->single));
    if (keep && is_finite(way->single)) {
        mpz_mul(bar, bar, mpq_numref(keep));
        mpz_cdiv_q(bar, bar, mpq_denref(keep));
    }
}

static lg_status
take_swap(const walk *way)
{
    lg_swap *swap = &way->descent->swap;
    const lg_move move = { swap->closed != LG_NONE, swap->opened != LG_NONE,
                           &swap->closed, &swap->opened };
    lg_single_apply(way->single, swap);
    raise_bar(way);
    return count_step(way, &move);
}

static void
shuffle_anew(size_t *order, size_t count, lg_random *random)
{
    for (size_t i = 0; i < count; i++)
        order[i] = i;
    lg_random_shuffle(random, order, count);
}

/* Goes round the panels in a random order.  The proof that no single move is
 * left is a whole quiet round after the last refresh. */
static lg_status
take_singles_eagerly(const walk *way)
{
    lg_descent *descent = way->descent;
    const size_t count = lg_single_panels(way->single);
    const bool first = descent->options->improve == LG_IMPROVE_FIRST;
    size_t lanes[LG_LANES];
    shuffle_anew(descent->order, count, &descent->random);
    raise_bar(way);
    for (size_t turn = 0, quiet = 0; quiet < count; turn = (turn + 1) % count) {
        if (lg_control_stopped(descent->control))
            return LG_OK;
        if (first)
            shuffle_anew(lanes, LG_LANES, &descent->random);
        if (lg_single_try(&descent->swap, way->single, descent->order[turn],
                          first ? lanes : NULL)) {
            LG_TRY(take_swap(way));
            quiet = 0;
        } else if (quiet++ == count / 8 && lg_single_refresh(way->single)) {
            quiet = 0;
        }
    }
    way->result->settled = true;
    return LG_OK;
}

static bool
has_large_moves(const walk *way)
{
    return lg_rules_reach(&way->model->rules, lg_single_open(way->single)) > 1;
}

/* Gives way as soon as a change of size allows larger moves. */
static lg_status
take_best_singles(const walk *way)
{
    lg_descent *descent = way->descent;
    double covered = 1;
    raise_bar(way);
    while (!has_large_moves(way) &&
           lg_single_find(&descent->swap, &covered, way->single, false,
                          descent->control))
        LG_TRY(take_swap(way));
    way->result->settled = covered == 1;
    return LG_OK;
}

static lg_status
scan_finite(lg_scan *scan, const walk *way, lg_engine_options options)
{
    mpq_t target;
    mpq_init(target);
    if (way->descent->keep) {
        lg_costs_unscale(target, &way->model->costs,
                         lg_single_total(way->single));
        mpq_mul(target, target, way->descent->keep);
        options.target = target;
    }
    const lg_status status =
        lg_engine_scan(scan, way->model, lg_single_open(way->single), &options,
                       way->descent->control, way->err);
    mpq_clear(target);
    return status;
}

/* If no move lowers the unserved weight, no neighbour is finite. */
static lg_status
scan_unserved(lg_scan *scan, const walk *way, lg_engine_options options)
{
    lg_model *covering = NULL;
    LG_TRY(lg_model_covering(&covering, way->model, LG_FAR, true, way->err));
    const lg_status status =
        lg_engine_scan(scan, covering, lg_single_open(way->single), &options,
                       way->descent->control, way->err);
    lg_model_free(covering);
    return status;
}

/* Takes a move of any size; `optimal` is LG_NO if there was one. */
static lg_status
take_large(lg_answer *optimal, const walk *way)
{
    const lg_improve improve = way->descent->options->improve;
    const lg_engine_options options = { .want = improve == LG_IMPROVE_BEST
                                                    ? LG_WANT_BEST
                                                    : LG_WANT_FIRST };
    lg_scan scan;
    lg_scan_init(&scan);
    lg_status status = is_finite(way->single)
                           ? scan_finite(&scan, way, options)
                           : scan_unserved(&scan, way, options);
    *optimal = scan.optimal;
    if (status == LG_OK && scan.optimal == LG_NO) {
        bool *open = way->descent->flags;
        memcpy(open, lg_single_open(way->single),
               way->model->n_facilities * sizeof *open);
        lg_move_apply(open, &scan.move);
        lg_single_set(way->single, open);
        status = count_step(way, &scan.move);
    }
    lg_scan_clear(&scan);
    return status;
}

lg_status
lg_descend(lg_search *result, lg_descent *descent, const lg_model *model,
           lg_error *err)
{
    const walk way = { descent, descent->single, model, result, err };
    const bool best = descent->options->improve == LG_IMPROVE_BEST;
    lg_single_follow(way.single, &model->rules);
    if (descent->options->keep_trace && !result->trace)
        LG_TRY(note_start(&way));

    lg_answer optimal = LG_NO;
    while (optimal == LG_NO) {
        result->settled = false;
        LG_TRY(best ? take_best_singles(&way) : take_singles_eagerly(&way));
        if (!result->settled || !has_large_moves(&way))
            return LG_OK;
        LG_TRY(take_large(&optimal, &way));
    }
    result->settled = optimal == LG_YES;
    return LG_OK;
}
