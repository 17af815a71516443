/* One thread's local search, from a start down to a local optimum. */
#pragma once

#include "base/random.h"
#include "solver/search/interchange/fast_interchange.h"
#include "solver/search/search.h"

typedef struct {
    const lg_search_options *options;
    const lg_control *control;
    mpq_srcptr keep; /* a move must leave less than this share of the cost */
    lg_random random;
    /* It holds the solution.  If it is NULL, `flags` does (scan_descent.c). */
    lg_interchange *interchange;
    lg_swap swap;
    size_t *order; /* room for each facility, and one more */
    bool *flags;   /* by facility */

    /* While a descent is under way. */
    const lg_model *model;
    lg_search *result;
    lg_error *err;
    mpz_srcptr record; /* during a kick, the total before it; otherwise NULL */
} lg_descent;

static inline const bool *
lg_descent_open(const lg_descent *descent)
{
    return descent->interchange ? lg_interchange_open(descent->interchange)
                                : descent->flags;
}

/* Takes this solution, which may be the descent's `flags`. */
void lg_descent_set(lg_descent *descent, const bool *open);

/* From now on, follows the rules of `model`, whose costs stay the same. */
void lg_descent_follow(lg_descent *descent, const lg_model *model);

/* Starts (start.c).  Each gives the descent a solution that obeys the rules. */

void lg_start_random(lg_descent *descent);

/* Opens the facility that leaves the least cost, again and again, until the
 * solution is feasible and as large as pays.  If stopped, it fills up at
 * random. */
LG_MUST_CHECK lg_status lg_start_greedy(lg_descent *descent);

/* Single moves (steps.c).  Those of a kick are not counted. */

/* Counts `move`, which has been made, and adds it to the trace with the `cost`
 * after it.  NULL is the cost in the interchange. */
LG_MUST_CHECK lg_status lg_steps_count(lg_descent *descent, const lg_move *move,
                                       const lg_value *cost);

/* Likewise for the start, unless the trace has one. */
LG_MUST_CHECK lg_status lg_steps_begin_trace(lg_descent *descent,
                                             const lg_value *cost);
LG_MUST_CHECK lg_status lg_steps_follow_hints(lg_descent *descent);

/* Each takes moves until none is left, and then sets `settled`.  If `hasty`,
 * it ends as soon as moves grow rare, which proves nothing.  Best improvement
 * also gives way once larger moves are allowed. */
LG_MUST_CHECK lg_status lg_steps_take_eagerly(bool *settled,
                                              lg_descent *descent, bool hasty);
LG_MUST_CHECK lg_status lg_steps_take_best(bool *settled, lg_descent *descent);

static inline bool
lg_descent_is_finite(const lg_descent *descent)
{
    return mpz_cmp(lg_interchange_total(descent->interchange),
                   lg_interchange_beyond(descent->interchange)) < 0;
}

static inline bool
lg_descent_has_large_moves(const lg_descent *descent)
{
    return lg_moves_reach(&descent->model->moves,
                          lg_interchange_open(descent->interchange)) > 1;
}

/* Makes the kicks that the options ask for (kick.c). */
LG_MUST_CHECK lg_status lg_kick(lg_descent *descent);

/* Moves from the descent's solution.  Adds to the `steps` and `trace` of
 * `result`, and sets `settled` and `undecided`. */
LG_MUST_CHECK lg_status lg_descend(lg_search *result, lg_descent *descent);

/* Steps by scans of the neighbourhood (scan_descent.c). */

/* Scans for a move of `model` from `open`, which has this `cost`.  Without a
 * target in `options`, the move must gain enough for the stopping rule. */
LG_MUST_CHECK lg_status lg_descent_scan(lg_scan *scan,
                                        const lg_descent *descent,
                                        const lg_model *model, const bool *open,
                                        const lg_value *cost,
                                        lg_scan_options options);

/* lg_descend, without an interchange. */
LG_MUST_CHECK lg_status lg_descend_by_scans(lg_descent *descent);

/* Makes the best of the `opening` moves in `flags`, where `size` are open: if
 * it lowers the cost, or else if it is `forced` and leaves a finite one. */
LG_MUST_CHECK lg_status lg_open_best_by_scan(bool *opened, lg_descent *descent,
                                             const lg_moves *opening,
                                             size_t size, bool forced);
