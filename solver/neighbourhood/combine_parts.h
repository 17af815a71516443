/* The cheapest partial move (piece) for each count of closings and openings by
 * group (signature), in one or more independent sets of facilities. */
#pragma once

#include "base/control.h"
#include "model/moves.h"

/* Slots, followed by those of `rest`.  NULL moves nothing. */
typedef struct lg_chain {
    size_t count;
    const size_t *slots;
    const struct lg_chain *rest;
} lg_chain;

typedef struct {
    mpz_t change;
    bool filled;
    size_t *slots, n_slots, room;
    const lg_chain *rest;
} lg_piece;

/* Starts as { 0 }.  Piece d has the signature numbered d. */
typedef struct {
    lg_index signatures;
    lg_piece *items;
    size_t room;
    lg_pool pool;
} lg_pieces;

void lg_pieces_clear(lg_pieces *table);

/* Sets `piece` to that of the signature, which is not `filled` if it is new. */
LG_MUST_CHECK lg_status lg_pieces_find(lg_piece **piece, lg_pieces *table,
                                       const lg_move_limits *limits,
                                       const lg_counts *signature,
                                       lg_error *err);

/* Replaces `table` by the cheapest sums of one of its pieces and one of
 * `part`'s, that `supply` could still make legal.  The result borrows slots
 * from `part`, and keeps its chains in `chains`. */
LG_MUST_CHECK lg_status lg_pieces_combine(lg_pieces *table, lg_pool *chains,
                                          const lg_pieces *part,
                                          const lg_move_limits *limits,
                                          const lg_counts *supply,
                                          const lg_control *control,
                                          lg_error *err);
