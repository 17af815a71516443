/* Decides exactly whether any neighbour of a solution is cheaper, without
 * pricing them all; docs/engine.md gives the method. */
#pragma once

#include "solver/scan_result.h"

/* Starts as { 0 }. */
typedef struct {
    /* A neighbour counts if it costs strictly less than this.  NULL is the
     * solution's own cost. */
    mpq_srcptr target;
    /* What to do once a neighbour counts: look a little further for a better
     * one, stop at once, or find the best. */
    enum { LG_WANT_GOOD, LG_WANT_FIRST, LG_WANT_BEST } want;
} lg_scan_options;

/* Scans the neighbours of the feasible `open` under the model's costs, into a
 * freshly initialised `scan`.  If `open` costs infinity, any finite neighbour
 * counts.  If stopped, returns LG_OK with what is known.  `options` may be
 * NULL.  The outcome does not depend on the number of threads.
 *
 * Time: one lg_query_ball for each client, then a search that grows with the
 * number of sets that a move can close within one part, up to symmetry: about
 * k^p / p! without parts or symmetry.  At worst it prices every neighbour. */
LG_MUST_CHECK lg_status lg_neighbourhood_scan(
    lg_scan *scan, const lg_model *model, const bool *open,
    const lg_scan_options *options, const lg_control *control, lg_error *err);

/* The part of that scan for instances whose rows are too many to store.  It
 * looks for the cheapest neighbour whose scaled cost is below `cap`, and sets
 * the verdict in `scan`, which has the count of neighbours.  lg_moves_reach
 * must be at most 1, and lg_costs_are_by_nearest must hold.
 * Time: about m n steps, and n more for each move priced
 * exactly. */
LG_MUST_CHECK lg_status lg_single_swap_scan(lg_scan *scan,
                                            const lg_model *model,
                                            const bool *open, mpz_srcptr cap,
                                            const lg_control *control,
                                            lg_error *err);
