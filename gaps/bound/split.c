/* Strong branching.  A trial looks at both sides of a comparison, and its score
 * is the product of the shares by which their shortfalls are smaller.
 *
 * Two distances D(e) and D(f) are compared at some value of D(e)/(D(e) + D(f)),
 * which lies between 0 and 1.  Each pair of distances is tried near the middle
 * of its range.  As many trials again go to the most promising parts. */
#include "gaps/bound/split.h"

#include <stdlib.h>
#include <string.h>

#include "gaps/bound/fraction.h"
#include "gaps/bound/shortfall.h"

/* A narrower range is not split.  So the fractions fit in 32 bits. */
#define THINNEST 1e-7
/* Each halving of a range leaves it this share of its promise. */
#define DISCOUNT 0.4
/* A distance that shrinks by a smaller share has settled. */
#define SETTLED 1e-7
/* The most that a move is charged for one client when moves are ranked. */
#define NEAR 2.0

enum { MOST_PASSES = 30, MOST_MOVES = 24 };

/* A range of values for comparing two distances, with the gains of the first
 * side and of its reverse at both ends. */
typedef struct {
    size_t e, f;
    double ends[2], gains[2][2];
    double discount, promise;
} range;

typedef struct {
    const lg_cell *cell;
    size_t lanes;
    double level, shortfall;
    /* The greatest metrics by kind, of the cell and of a side. */
    double *most, *side;
    double *between[LG_MOST_POINTS][LG_MOST_POINTS]; /* in `side`, by points */
    size_t n_moves;
    unsigned *moves;
    lg_payoffs game;
    lg_shortfall fit;
    size_t n_ranges;
    range *ranges;
    lg_pool pool;
} brancher;

static void
brancher_clear(brancher *work)
{
    lg_pool_clear(&work->pool);
}

/* Restores the triangle inequalities after the pair (a, b) has shrunk. */
LG_VECTORISED static void
pass_through(const brancher *work, size_t a, size_t b)
{
    const size_t lanes = work->lanes;
    const double *ab = work->between[a][b];
    for (size_t x = 1; x < work->cell->n_points; x++)
        for (size_t y = 0; y < x; y++) {
            const double *xa = work->between[x][a];
            const double *xb = work->between[x][b];
            const double *ya = work->between[y][a];
            const double *yb = work->between[y][b];
            double *xy = work->between[x][y];
#pragma omp simd
            for (size_t j = 0; j < lanes; j++) {
                const double one = xa[j] + yb[j], other = xb[j] + ya[j];
                const double path = ab[j] + (one < other ? one : other);
                xy[j] = path < xy[j] ? path : xy[j];
            }
        }
}

LG_VECTORISED static bool
impose(const brancher *work, const lg_comparison *known)
{
    const double factor = (double)known->above / known->below;
    const double *greater = work->side + known->greater * work->lanes;
    double *lesser = work->side + known->lesser * work->lanes, shrunk = 0;
#pragma omp simd reduction(+ : shrunk)
    for (size_t j = 0; j < work->lanes; j++) {
        const double most = factor * greater[j];
        shrunk += most < lesser[j] * (1 - SETTLED) ? 1 : 0;
        lesser[j] = most < lesser[j] ? most : lesser[j];
    }
    if (shrunk > 0) {
        const lg_pair_ends ends = lg_pair_ends_of(known->lesser);
        pass_through(work, ends.low, ends.high);
    }
    return shrunk > 0;
}

static double
measure(brancher *work, const double *most)
{
    lg_payoffs_set(&work->game, most, work->moves, work->n_moves);
    return lg_shortfall_of(&work->fit, &work->game, work->level);
}

static double
gain(brancher *work, lg_comparison side)
{
    const lg_cell *cell = work->cell;
    memcpy(work->side, work->most,
           cell->n_pairs * work->lanes * sizeof *work->side);
    bool shrunk = impose(work, &side);
    for (size_t pass = 0; shrunk && pass < MOST_PASSES; pass++) {
        shrunk = false;
        for (size_t c = cell->n_comparisons; c--;)
            shrunk |= impose(work, &cell->comparisons[c]);
        shrunk |= impose(work, &side);
    }
    return fmax(1 - measure(work, work->side) / work->shortfall, 0);
}

/* The small terms rank the trials that help one side or neither. */
static double
score(double one, double other)
{
    return (fmax(one, other) + 1e-3) * (fmin(one, other) + 1e-5);
}

static void
estimate_promise(range *part)
{
    part->discount *= DISCOUNT;
    part->promise =
        part->ends[1] - part->ends[0] < THINNEST
            ? 0
            : part->discount *
                  score((part->gains[0][0] + part->gains[1][0]) / 2,
                        (part->gains[0][1] + part->gains[1][1]) / 2);
}

/* Tries the simplest value in the middle third, and cuts the range there. */
static double
try_range(lg_comparison *tried, brancher *work, range *low)
{
    const double third = (low->ends[1] - low->ends[0]) / 3;
    const lg_small_fraction at =
        lg_simplest_fraction(low->ends[0] + third, low->ends[1] - third);
    *tried = (lg_comparison){ low->e, low->f, (uint32_t)at.above,
                              (uint32_t)(at.below - at.above) };
    range *high = &work->ranges[work->n_ranges++];
    *high = *low;
    low->ends[1] = high->ends[0] = at.above / at.below;
    low->gains[1][0] = high->gains[0][0] = gain(work, *tried);
    low->gains[1][1] = high->gains[0][1] =
        gain(work, lg_comparison_reverse(*tried));
    estimate_promise(low);
    estimate_promise(high);
    return score(low->gains[1][0], low->gains[1][1]) + 1e-12 * third;
}

static bool
joins_the_solutions(const lg_cell *cell, size_t pair)
{
    const lg_pair_ends ends = lg_pair_ends_of(pair);
    return ends.low < cell->n_local && ends.high >= cell->n_local;
}

/* Comparisons that have no kind of client in them rarely help. */
static void
list_ranges(brancher *work, const lg_greatest_metrics *metrics)
{
    const size_t n = work->cell->n_pairs;
    for (size_t e = 0; e < n; e++)
        for (size_t f = e + 1; f < n; f++) {
            const double low = 1 - lg_level_of(metrics->approx[e * n + f]);
            const double high = lg_level_of(metrics->approx[f * n + e]);
            if (high - low >= THINNEST && (joins_the_solutions(work->cell, e) ||
                                           joins_the_solutions(work->cell, f)))
                work->ranges[work->n_ranges++] = (range){
                    e, f, { low, high }, { { 1, 0 }, { 0, 1 } }, 1, 0
                };
        }
}

static void
measure_cell(brancher *work)
{
    work->shortfall = measure(work, work->most);
    memcpy(work->fit.start, work->fit.weight,
           work->n_moves * sizeof *work->fit.start);
}

typedef struct {
    unsigned open;
    double weight, slack;
} ranked_move;

static int
compare_moves(const void *one, const void *other)
{
    const ranked_move *a = one, *b = other;
    if (a->slack != b->slack)
        return a->slack < b->slack ? -1 : 1;
    return a->open < b->open ? -1 : 1;
}

/* What the move would cost the violated clients, if a side kept every facility
 * within reach. */
static double
slack_of(const brancher *work, unsigned open)
{
    const lg_payoffs *game = &work->game;
    double from_s[LG_MOST_KINDS], from_o[LG_MOST_KINDS], slack = 0;
    lg_payoffs_measure(from_s, from_o, game, open);
    for (size_t c = 0; c < game->n_clients; c++) {
        const size_t kind = game->kind[c];
        const double change =
            fmin(from_s[kind], 1 - 2 * game->share[c] + from_o[kind]);
        slack += fmax(work->fit.violation[c], 0) * fmin(change, NEAR);
    }
    return slack;
}

/* Of many moves, the trials use those that have weight or are nearest to it. */
static void
select_moves(brancher *work, ranked_move *ranked)
{
    size_t in_use = 0;
    for (size_t m = 0; m < work->n_moves; m++) {
        const double weight = work->fit.start[m];
        ranked[m] =
            (ranked_move){ work->moves[m], weight,
                           weight > 0 ? -INFINITY
                                      : slack_of(work, work->moves[m]) };
        in_use += weight > 0;
    }
    qsort(ranked, work->n_moves, sizeof *ranked, compare_moves);
    work->n_moves = lg_lesser(work->n_moves, in_use + MOST_MOVES);
    for (size_t m = 0; m < work->n_moves; m++) {
        work->moves[m] = ranked[m].open;
        work->fit.start[m] = ranked[m].weight;
    }
}

static lg_status
prepare(brancher *work, lg_error *err)
{
    const lg_cell *cell = work->cell;
    const size_t n = cell->n_pairs;
    lg_pool *pool = &work->pool;
    lg_greatest_metrics metrics;
    work->most = LG_ARRAY(pool, double, n * work->lanes);
    work->side = LG_ARRAY(pool, double, (n + 1) * work->lanes);
    work->ranges = LG_ARRAY(pool, range, 3 * n * n / 2);
    work->n_moves = cell->n_moves;
    work->moves = LG_ARRAY(pool, unsigned, cell->n_moves);
    ranked_move *ranked = LG_ARRAY(pool, ranked_move, cell->n_moves);
    lg_payoffs_init(&work->game, pool, cell, cell->n_moves);
    lg_shortfall_init(&work->fit, pool, &work->game);
    LG_TRY(lg_greatest_metrics_find(&metrics, pool, cell, true, err));
    lg_greatest_metrics_by_kind(work->most, &metrics);
    list_ranges(work, &metrics);
    /* One more pair, at distance 0, stands for a point and itself. */
    for (size_t x = 0; x < cell->n_points; x++)
        for (size_t y = 0; y < cell->n_points; y++)
            work->between[x][y] =
                work->side + work->lanes * (x == y ? n : lg_pair_number(x, y));
    for (size_t m = 0; m < cell->n_moves; m++)
        work->moves[m] = cell->moves[m];
    measure_cell(work);
    select_moves(work, ranked);
    measure_cell(work);
    work->shortfall = fmax(work->shortfall, LG_NO_SHORTFALL);
    return LG_OK;
}

static range *
most_promising(const brancher *work)
{
    range *best = work->ranges;
    for (size_t r = 1; r < work->n_ranges; r++)
        if (work->ranges[r].promise > best->promise)
            best = &work->ranges[r];
    return best;
}

lg_status
lg_cell_split(bool *found, lg_comparison *split, const lg_cell *cell,
              double level, const lg_control *control, lg_error *err)
{
    LG_SCOPED(brancher)
    work = { .cell = cell, .lanes = lg_cell_lanes(cell), .level = level };
    LG_TRY(prepare(&work, err));
    const size_t count = work.n_ranges;
    double best = 0;
    for (size_t t = 0; t < 2 * count && best < score(1, 1); t++) {
        range *part = t < count ? &work.ranges[t] : most_promising(&work);
        if (t >= count && part->promise == 0)
            break;
        LG_TRY(lg_control_check(control, err));
        lg_comparison tried;
        const double mark = try_range(&tried, &work, part);
        if (mark > best) {
            best = mark;
            *split = tried;
        }
    }
    *found = best > 0;
    return LG_OK;
}
