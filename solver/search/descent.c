/* Descends from one solution to a local optimum.  Single moves, which close at
 * most one facility and open at most one, are cheap to find and come first;
 * only then does the neighbourhood scan look for a larger one. */
#include "solver/search/descent.h"

#include <string.h>

void
lg_descent_set(lg_descent *descent, const bool *open)
{
    if (descent->interchange)
        lg_interchange_set(descent->interchange, open);
    else
        memmove(descent->flags, open,
                descent->model->n_facilities * sizeof *open);
}

void
lg_descent_follow(lg_descent *descent, const lg_model *model)
{
    descent->model = model;
    if (descent->interchange)
        lg_interchange_follow(descent->interchange, &model->moves);
}

/* Takes a move of any size; `optimal` is LG_NO if there was one. */
static lg_status
take_large(lg_answer *optimal, lg_descent *descent)
{
    const bool best = descent->options->improve == LG_IMPROVE_BEST;
    const lg_scan_options options = { NULL,
                                      best ? LG_WANT_BEST : LG_WANT_FIRST };
    LG_LOCAL(lg_scan, scan);
    LG_LOCAL(lg_value, cost);
    lg_interchange_cost(&cost, descent->interchange);
    LG_TRY(lg_descent_scan(&scan, descent, descent->model,
                           lg_descent_open(descent), &cost, options));
    *optimal = scan.optimal;
    descent->result->undecided = scan.undecided;
    if (scan.optimal != LG_NO)
        return LG_OK;
    memcpy(descent->flags, lg_interchange_open(descent->interchange),
           descent->model->n_facilities * sizeof *descent->flags);
    lg_move_apply(descent->flags, &scan.move);
    lg_interchange_set(descent->interchange, descent->flags);
    return lg_steps_count(descent, &scan.move, NULL);
}

static lg_status
take_singles(bool *settled, lg_descent *descent, bool hasty)
{
    return descent->options->improve == LG_IMPROVE_BEST
               ? lg_steps_take_best(settled, descent)
               : lg_steps_take_eagerly(settled, descent, hasty);
}

lg_status
lg_descend(lg_search *result, lg_descent *descent)
{
    descent->result = result;
    if (!descent->interchange)
        return lg_descend_by_scans(descent);
    LG_TRY(lg_steps_begin_trace(descent, NULL));

    if (descent->options->kicks) {
        const bool hasty = lg_interchange_gives_hints(descent->interchange);
        LG_TRY(take_singles(&result->settled, descent, hasty));
        LG_TRY(lg_kick(descent));
    }

    lg_answer optimal = LG_NO;
    while (optimal == LG_NO) {
        LG_TRY(take_singles(&result->settled, descent, false));
        result->undecided =
            result->settled ? NULL : lg_control_why(descent->control);
        if (!result->settled || !lg_descent_has_large_moves(descent))
            return LG_OK;
        LG_TRY(take_large(&optimal, descent));
    }
    result->settled = optimal == LG_YES;
    return LG_OK;
}
