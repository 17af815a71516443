/* One round of a scan: the search for a move whose change is below a goal. */
#pragma once

#include "solver/neighbourhood/scan_tables.h"

typedef struct {
    size_t reach;    /* look only at moves that close at most this many */
    bool first;      /* stop at the first such move, rather than the best */
    uint64_t budget; /* unless 0: use one thread, and stop after this work */
} lg_round_plan;

typedef struct {
    mpz_ptr goal; /* lowered to the change of each move found */
    bool found;
    bool *after; /* by facility: the solution after that move */
    uint64_t priced;
    double covered; /* the share of the last round that was done */
} lg_round_result;

/* Adds to `result`.  Returns LG_ESTOPPED if the control or the budget ended the
 * round early and LG_ELIMIT if it grew too large; a move found still stands. */
LG_MUST_CHECK lg_status lg_round_run(lg_round_result *result,
                                     const lg_scan_tables *tables,
                                     const lg_round_plan *plan,
                                     const lg_control *control, lg_error *err);
