/* The search for an improving move that opens one facility and closes two or
 * more: what open-close-any adds to openings and single swaps. */
#pragma once

#include "solver/neighbourhood/scan_round.h"

/* As lg_round_run, but for these moves, of which `plan->reach` may close.  The
 * budget binds only once a move has been found.  The swaps must have been
 * searched: a move is passed over if a smaller one is no worse. */
LG_MUST_CHECK lg_status lg_closing_scan(lg_round_result *result,
                                        const lg_scan_tables *tables,
                                        const lg_round_plan *plan,
                                        const lg_control *control,
                                        lg_error *err);
