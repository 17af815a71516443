/* A move under construction, with its change in cost: closings first, then
 * openings, each of which can be taken back.  Each thread needs its own. */
#pragma once

#include "solver/neighbourhood/scan_tables.h"

typedef struct {
    const lg_scan_tables *tables;
    int64_t change; /* in cost so far, in coarse units */
    int64_t *gain;  /* by closed slot: the most that opening it saves, net */
    size_t n_moved;
    size_t *moved; /* slots */
    uint64_t work; /* arcs visited: a clock that is the same in every run */

    bool *open;    /* by slot */
    int64_t *cost; /* by row */
    lg_arc *trail; /* rows with their earlier costs */
    size_t n_trail, *trail_before;
    bool *flags, *seen; /* by facility and by row, for exact changes */
    mpz_ptr scratch;
    lg_charges charges; /* likewise; a failure shows here */
} lg_partial_move;

/* A failure shows in `pool`. */
void lg_partial_move_init(lg_partial_move *partial, lg_pool *pool,
                          const lg_scan_tables *tables);

void lg_partial_move_clear(lg_partial_move *partial);

/* Closes an open slot, or opens a closed one. */
void lg_partial_move_flip(lg_partial_move *partial, size_t slot);
void lg_partial_move_undo(lg_partial_move *partial);

/* Sets `loss`, by slot, to what the rows that it is nearest to would pay more
 * if it closed. */
void lg_partial_move_losses(int64_t *loss, lg_partial_move *partial);

/* The exact change that the `moved` slots make, for which the tables give the
 * lower bound `coarse`. */
void lg_partial_move_exact(mpz_t change, lg_partial_move *partial,
                           int64_t coarse);

/* A slot, with a bound on what flipping it saves. */
typedef struct {
    int64_t gain;
    size_t slot;
} lg_slot_gain;

/* The greatest gain comes first, and the earlier slot among equals. */
void lg_slot_gains_sort(lg_slot_gain *list, size_t count);
