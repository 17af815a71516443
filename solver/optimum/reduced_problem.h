/* What is left of the problem at one node, packed for vector code: free
 * facilities only, costs near the multipliers only, in 32-bit integers. */
#pragma once

#include "solver/optimum/prover.h"

/* Arrays by client are padded to a multiple of this. */
enum { LG_PADDING = 16 };

typedef struct {
    size_t n_clients, width; /* without and with the padding */
    uint32_t *client;        /* their numbers in the model */
    int64_t *limit;          /* the largest multiplier, in coarse units */
    unsigned shift;          /* its unit is 2^shift coarse units */
    int64_t constant;        /* what the rest contributes, in coarse units */

    /* The columns, by facility: all `width` costs if dense, or else `length`
     * costs with their clients in `index`. */
    bool dense;
    size_t *start, *length, n_cells;
    int32_t *cost;
    uint32_t *index;
    struct lg_reduced_cell *cells;
    size_t cost_room, index_room, cell_room;
} lg_reduced_problem;

/* Failure shows in the prover's pool. */
void lg_reduced_init(lg_reduced_problem *reduced, lg_prover *p);

/* Keeps each client's costs up to somewhat above its multiplier in `trial`, and
 * fetches more of its row if the multiplier has reached the end.  Clients that
 * no free facility concerns get their best multiplier at once, unless they may
 * be outliers.  `subproblem` must be prepared.  False on failure. */
bool lg_reduced_build(lg_reduced_problem *reduced, lg_prover *p,
                      const lg_state *state);

/* Sets the `price` of each free facility, in reduced units. */
void lg_reduced_price(const lg_reduced_problem *reduced, lg_prover *p,
                      const int32_t *lambda);

/* Takes 1 from the `slope` of each client that pays `facility` something. */
void lg_reduced_serve(float *slope, const lg_reduced_problem *reduced,
                      size_t facility, const int32_t *lambda);
