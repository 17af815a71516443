/* Local search under costs that the fast interchange cannot price: penalties,
 * outliers and potentials.  Each step is one scan of the neighbourhood. */
#include <string.h>

#include "solver/search/descent.h"

lg_status
lg_descent_scan(lg_scan *scan, const lg_descent *descent, const lg_model *model,
                const bool *open, const lg_value *cost, lg_scan_options options)
{
    LG_OWNED(lg_model) covering = NULL;
    LG_LOCAL(lg_value, target);
    /* If no move lowers the unserved weight, no neighbour is finite. */
    if (cost->infinite) {
        LG_TRY(lg_model_covering(&covering, model, LG_FAR, true, descent->err));
    } else if (descent->keep && !options.target) {
        mpq_mul(target.q, cost->q, descent->keep);
        options.target = target.q;
    }
    return lg_neighbourhood_scan(scan, covering ? covering : model, open,
                                 &options, descent->control, descent->err);
}

/* Takes a move of `model` from the descent's `flags`, whose price it keeps up
 * to date.  `optimal` is LG_NO if there was one. */
static lg_status
take_move(lg_answer *optimal, lg_price *price, lg_descent *descent,
          const lg_model *model)
{
    const lg_improve improve = descent->options->improve;
    const lg_scan_options options = {
        NULL, improve == LG_IMPROVE_FIRST ||
                      (improve == LG_IMPROVE_PANEL && model == descent->model)
                  ? LG_WANT_FIRST
                  : LG_WANT_BEST
    };
    LG_LOCAL(lg_scan, scan);
    LG_TRY(lg_descent_scan(&scan, descent, model, descent->flags, &price->total,
                           options));
    *optimal = scan.optimal;
    descent->result->undecided = scan.undecided;
    if (scan.optimal != LG_NO)
        return LG_OK;
    lg_move_apply(descent->flags, &scan.move);
    LG_TRY(lg_model_price(price, model, descent->flags, descent->err));
    return lg_steps_count(descent, &scan.move, &price->total);
}

lg_status
lg_descend_by_scans(lg_descent *descent)
{
    const lg_model *model = descent->model;
    lg_model singles = *model;
    singles.moves.swaps = singles.moves.total_swaps = 1;
    singles.moves.closings = 0;

    LG_LOCAL(lg_price, price);
    LG_TRY(lg_model_price(&price, model, descent->flags, descent->err));
    LG_TRY(lg_steps_begin_trace(descent, &price.total));
    lg_answer optimal = LG_NO;
    while (optimal == LG_NO) {
        const bool large = lg_moves_reach(&model->moves, descent->flags) > 1;
        optimal = LG_YES;
        if (!large || descent->options->improve != LG_IMPROVE_BEST)
            LG_TRY(take_move(&optimal, &price, descent, &singles));
        if (large && optimal == LG_YES)
            LG_TRY(take_move(&optimal, &price, descent, model));
    }
    descent->result->settled = optimal == LG_YES;
    return LG_OK;
}

/* The scan needs a facility to be open, so the first is found by trying each.
 */
static lg_status
open_first(bool *opened, lg_descent *descent, const lg_model *growing)
{
    const lg_rules *rules = growing->moves.rules;
    size_t best = LG_NONE;
    LG_LOCAL(lg_value, least);
    LG_LOCAL(lg_price, price);
    for (size_t i = 0;
         i < rules->n_facilities && !lg_control_stopped(descent->control);
         i++) {
        if (!lg_rules_may_gain(rules, rules->group[i], 0))
            continue;
        descent->flags[i] = true;
        LG_TRY(lg_model_price(&price, growing, descent->flags, descent->err));
        descent->flags[i] = false;
        if (best == LG_NONE || lg_value_cmp(&price.total, &least) < 0) {
            lg_value_set(&least, &price.total);
            best = i;
        }
    }
    *opened = best != LG_NONE;
    if (*opened)
        descent->flags[best] = true;
    return LG_OK;
}

lg_status
lg_open_best_by_scan(bool *opened, lg_descent *descent, const lg_moves *opening,
                     size_t size, bool forced)
{
    lg_model growing = *descent->model;
    growing.rules = *opening->rules;
    growing.moves = *opening;
    if (!size)
        return open_first(opened, descent, &growing);

    LG_LOCAL(lg_price, price);
    LG_LOCAL(lg_value, target);
    LG_LOCAL(lg_scan, scan);
    LG_TRY(lg_model_price(&price, &growing, descent->flags, descent->err));
    lg_costs_beyond(price.scaled, &growing.costs);
    lg_costs_unscale(target.q, &growing.costs, price.scaled);
    const lg_scan_options options = { price.total.infinite ? NULL
                                      : forced             ? target.q
                                                           : price.total.q,
                                      LG_WANT_BEST };
    LG_TRY(lg_descent_scan(&scan, descent, &growing, descent->flags,
                           &price.total, options));
    *opened = scan.optimal == LG_NO;
    if (*opened)
        lg_move_apply(descent->flags, &scan.move);
    return LG_OK;
}
