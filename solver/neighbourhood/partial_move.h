/* A move under construction, with its change in cost: closings first, then
 * openings, each of which can be taken back.  Each thread needs its own. */
#pragma once

#include "solver/neighbourhood/scan_tables.h"

typedef struct {
    const lg_scan_tables *tables;
    int64_t change; /* in cost so far, in coarse units */
    int64_t *gain;  /* by closed slot: what opening it would save, net */
    size_t n_moved;
    size_t *moved; /* slots */
    uint64_t work; /* arcs visited: a clock that is the same in every run */

    bool *open;    /* by slot */
    int64_t *cost; /* by row */
    lg_arc *trail; /* rows with their earlier costs */
    size_t n_trail, *trail_before;
    bool *flags, *seen; /* by facility and by row, for exact changes */
    mpz_ptr scratch;
} lg_partial_move;

/* A failure shows in `pool`. */
void lg_partial_move_init(lg_partial_move *partial, lg_pool *pool,
                          const lg_scan_tables *tables);

/* Closes an open slot, or opens a closed one. */
void lg_partial_move_flip(lg_partial_move *partial, size_t slot);
void lg_partial_move_undo(lg_partial_move *partial);

/* The exact change that the `moved` slots make. */
void lg_partial_move_exact(mpz_t change, lg_partial_move *partial);
