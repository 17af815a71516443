/* How far a cell is from being proved at a level: the least length, over all
 * weights, of the vector of the clients' violations.
 *
 * The cell's bound looks only at the worst violation, so it stays level until
 * the last of many equally bad cases is cut off.  This measure sees each go. */
#pragma once

#include "gaps/bound/payoffs.h"

/* Anything shorter counts as 0. */
#define LG_NO_SHORTFALL 1e-9

typedef struct {
    /* By position in the game's list of moves.  `start` is the warm start. */
    double *start, *weight;
    double *violation; /* by client; negative where there is none */

    /* Workspace. */
    double *payoff, *change, *slope, *step, *normal, *factor, *target;
    size_t *unknown, *moving;
    bool *held;
} lg_shortfall;

/* Makes room for any game of these limits.  A failure shows in `pool`. */
void lg_shortfall_init(lg_shortfall *fit, lg_pool *pool,
                       const lg_payoffs *game);

/* Sets `weight` and `violation`, and returns the length. */
double lg_shortfall_of(lg_shortfall *fit, const lg_payoffs *game, double level);
