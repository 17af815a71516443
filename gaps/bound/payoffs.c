/* Builds the game of a cell from its greatest metrics. */
#include "gaps/bound/payoffs.h"

#include <math.h>

#include "base/control.h"

/* A move that may send a client farther than this is of no use. */
#define REACH 1e5
/* Closer shares are the same. */
#define SAME 1e-10

void
lg_payoffs_init(lg_payoffs *game, lg_pool *pool, const lg_cell *cell,
                size_t most_moves)
{
    const size_t first_penalty =
        lg_cell_kinds(cell) + (cell->size->priced ? cell->n_points : 0);
    const size_t kinds =
        first_penalty + (cell->size->penalised ? cell->n_points : 0);
    /* A corner depends only on the facilities nearest to s and to o. */
    const size_t corners =
        1 + lg_lesser(most_moves, cell->n_points * cell->n_points);
    *game = (lg_payoffs){ .cell = cell,
                          .n_kinds = kinds,
                          .first_penalty = first_penalty,
                          .most_moves = most_moves,
                          .most_clients = kinds * corners };
    game->beta = mpq_get_d(cell->size->inst->beta);
    game->move = LG_ARRAY(pool, size_t, most_moves);
    game->from_s = LG_ARRAY(pool, double, (kinds * most_moves));
    game->from_o = LG_ARRAY(pool, double, (kinds * most_moves));
    game->s_to = LG_ARRAY(pool, double, kinds * cell->n_points);
    game->o_to = LG_ARRAY(pool, double, kinds * cell->n_points);
    game->kind = LG_ARRAY(pool, size_t, kinds * corners);
    game->share = LG_ARRAY(pool, double, (kinds * corners));
}

static void
gather(lg_payoffs *game, const double *most, size_t kind)
{
    const lg_cell *cell = game->cell;
    const size_t lanes = lg_cell_lanes(cell);
    const lg_pair_ends ends = lg_kind_ends(cell, kind);
    for (size_t f = 0, at = kind; f < cell->n_points;
         f++, at += game->n_kinds) {
        game->s_to[at] = f == ends.low
                             ? 0
                             : most[lg_pair_number(ends.low, f) * lanes + kind];
        game->o_to[at] =
            f == ends.high ? 0
                           : most[lg_pair_number(ends.high, f) * lanes + kind];
    }
}

LG_VECTORISED static void
find_nearest(double *least, const double *to, const lg_payoffs *game,
             unsigned open)
{
    const size_t kinds = lg_cell_kinds(game->cell);
    for (size_t kind = 0; kind < game->n_kinds; kind++)
        least[kind] = LG_ENDLESS;
    for (; open; open &= open - 1) {
        const double *row = to + (size_t)__builtin_ctz(open) * game->n_kinds;
#pragma omp simd
        for (size_t kind = 0; kind < kinds; kind++)
            least[kind] = row[kind] < least[kind] ? row[kind] : least[kind];
    }
}

bool
lg_payoffs_measure(double *from_s, double *from_o, const lg_payoffs *game,
                   unsigned open)
{
    const lg_cell *cell = game->cell;
    const size_t kinds = lg_cell_kinds(cell);
    bool within_reach = true;
    find_nearest(from_s, game->s_to, game, open);
    find_nearest(from_o, game->o_to, game, open);
    for (size_t kind = 0; kind < kinds; kind++)
        within_reach &= from_s[kind] <= REACH;
    for (size_t kind = kinds; kind < game->n_kinds; kind++) {
        const size_t point = (kind - kinds) % cell->n_points;
        from_s[kind] = (kind < game->first_penalty ? game->beta : -1) *
                       (lg_has_point(open, point) - (point < cell->n_local));
    }
    return within_reach;
}

static void
add_client(lg_payoffs *game, size_t kind, double share)
{
    for (size_t c = game->n_clients; c-- && game->kind[c] == kind;)
        if (fabs(game->share[c] - share) < SAME)
            return;
    game->kind[game->n_clients] = kind;
    game->share[game->n_clients++] = share;
}

static void
add_corners(lg_payoffs *game, size_t kind)
{
    /* With a larger share, s would not be the nearest local facility. */
    double largest = 1;
    for (size_t f = 0; f < game->cell->n_local; f++) {
        const double share = (1 + game->o_to[f * game->n_kinds + kind]) / 2;
        largest = share < largest ? share : largest;
    }
    add_client(game, kind, largest);
    for (size_t m = 0; m < game->n_moves; m++) {
        const size_t at = m * game->n_kinds + kind;
        const double corner = (1 + game->from_o[at] - game->from_s[at]) / 2;
        if (corner < largest)
            add_client(game, kind, corner > 0 ? corner : 0);
    }
}

void
lg_payoffs_set(lg_payoffs *game, const double *most, const unsigned *moves,
               size_t count)
{
    const lg_cell *cell = game->cell;
    const size_t kinds = lg_cell_kinds(cell);
    game->n_moves = game->n_clients = 0;
    for (size_t kind = 0; kind < kinds; kind++)
        gather(game, most, kind);
    for (size_t m = 0; m < count; m++) {
        const size_t at = game->n_moves * game->n_kinds;
        if (lg_payoffs_measure(game->from_s + at, game->from_o + at, game,
                               moves[m]))
            game->move[game->n_moves++] = m;
    }
    for (size_t kind = 0; kind < kinds; kind++)
        add_corners(game, kind);
    for (size_t kind = kinds; kind < game->n_kinds; kind++) {
        const size_t point = (kind - kinds) % cell->n_points;
        if (!lg_has_point(cell->shared, point))
            add_client(game, kind,
                       (point < cell->n_local) == (kind < game->first_penalty));
    }
}
