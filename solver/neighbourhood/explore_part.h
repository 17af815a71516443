/* Branch and bound over the moves within one part: a set of facilities that
 * affects the cost independently of the rest. */
#pragma once

#include "solver/neighbourhood/partial_move.h"

typedef struct lg_explorer lg_explorer;

/* What the exploration is for. */
typedef struct {
    /* Sets `limit` so that a move of this signature is of interest if its
     * change is below it, or returns false if none is. */
    bool (*aim)(void *user, mpz_t limit, const lg_counts *signature);
    /* Takes such a move, of the signature last aimed at; only better ones of
     * that signature follow.  False ends the exploration. */
    bool (*keep)(void *user, const mpz_t change, const lg_partial_move *move);
    /* Called every so often.  False ends the exploration. */
    bool (*proceed)(void *user);
    void *user;
} lg_explore_callbacks;

/* One thread's state, which serves any number of explorations. */
struct lg_explorer {
    lg_partial_move partial;
    uint64_t priced, closings; /* running totals of moves and closed sets */

    const lg_move_limits *limits;
    const lg_explore_callbacks *callbacks;
    const lg_part *part;
    const lg_counts *outside;
    lg_counts *signature;
    int32_t *quota, *spare; /* by group: openings still to choose */
    mpz_ptr limit, exact;
    int64_t bar; /* a coarse change this large cannot be below `limit` */
    lg_slot_gain *stack;
    size_t stack_room;
    uint64_t next_call;
    lg_pool pool; /* a failure shows here */
};

void lg_explorer_init(lg_explorer *explorer, const lg_scan_tables *tables,
                      const lg_move_limits *limits);
void lg_explorer_clear(lg_explorer *explorer);

/* A part's moves fall into this many branches, by what they close first. */
static inline size_t
lg_part_branches(const lg_part *part)
{
    return part->middle - part->begin + 1;
}

/* Shows `callbacks` the moves of one branch that other parts, which can supply
 * the signature `outside`, might complete.  False if it was ended early. */
bool lg_explore(lg_explorer *explorer, const lg_explore_callbacks *callbacks,
                const lg_part *part, const lg_counts *outside, size_t branch);
