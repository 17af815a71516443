/* A cell in floating point, as a game between test moves and clients.
 *
 * Scale a client to a + b = 1, and call a its share.  A move changes its cost
 * by at most min(from s, 1 - 2a + from o), so only the shares at the corners of
 * these functions matter.  Weights w prove the bound v/(1 - v) if every such
 * client has  a + sum of w * change <= v;  call v a level. */
#pragma once

#include "gaps/bound/greatest_metric.h"

enum { LG_MOST_KINDS = LG_BOUND_MOST_K * LG_BOUND_MOST_K + 2 * LG_MOST_POINTS };

typedef struct {
    const lg_cell *cell;
    /* The cell's kinds; then, if it has them, each point's opening cost, which
     * counts like a client of share 1 if local and 0 if optimal; then, under
     * penalties, each point's clients that pay one in the other solution, whose
     * shares are the other way round. */
    size_t n_kinds, first_penalty;
    double beta;
    /* The moves after which every client has a facility within reach. */
    size_t n_moves;
    size_t *move;            /* its position in the list that was given */
    double *from_s, *from_o; /* [move * n_kinds + kind] */
    double *s_to, *o_to;     /* workspace: [point * n_kinds + kind] */
    size_t most_moves, most_clients;

    size_t n_clients; /* by kind, and in each the largest share first */
    size_t *kind;
    double *share;
} lg_payoffs;

static inline double
lg_level_of(double bound)
{
    return bound < LG_ENDLESS ? bound / (1 + bound) : 1;
}

/* Makes room for that many moves.  A failure shows in `pool`. */
void lg_payoffs_init(lg_payoffs *game, lg_pool *pool, const lg_cell *cell,
                     size_t most_moves);

/* `most` is as from lg_greatest_metrics_by_kind. */
void lg_payoffs_set(lg_payoffs *game, const double *most, const unsigned *moves,
                    size_t count);

/* Sets from_s and from_o, by kind, for one more move of the game as it is set.
 * False if some client may be out of reach. */
bool lg_payoffs_measure(double *from_s, double *from_o, const lg_payoffs *game,
                        unsigned open);

static inline double
lg_payoff(const lg_payoffs *game, size_t client, size_t move)
{
    const size_t at = move * game->n_kinds + game->kind[client];
    const double through_o = 1 - 2 * game->share[client] + game->from_o[at];
    return game->from_s[at] < through_o ? game->from_s[at] : through_o;
}
