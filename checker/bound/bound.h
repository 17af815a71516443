/* The check of an upper bound on the locality gap at one size.  The format and
 * the lemmas are in docs/bound-certificates.md.  Read in this order:
 *
 *     statement.c        the size, the bound, and the conclusion
 *     shapes.c           the shapes, which cover every metric
 *     cells.c            the splits of a shape, and the test moves of a cell
 *     greatest_metric.c  how far apart a cell lets two facilities be
 *     clients.c          the inequality of each kind of client */
#pragma once

#include "checker/checker.h"

enum { MAX_K = 8, MAX_POINTS = 2 * MAX_K };

typedef struct {
    size_t problem, k, swaps, moves;
    size_t swaps_total; /* or NONE */
    /* A problem without groups has one.  Without a maximum, `most` is NONE. */
    size_t n_groups, least[MAX_K], most[MAX_K];
    bool penalised; /* each client may have any penalty */
    bool priced;    /* there are opening costs */
    mpq_t beta, gap;
    size_t n_shapes, n_cells; /* so far */
} Goal;

/* D(lesser) <= factor * D(greater), for two pairs of points. */
typedef struct {
    size_t lesser, greater;
    mpq_t factor;
    bool awaits_reverse; /* it is the first side of a split */
} Comparison;

/* The points are the local facilities, then the optimal ones.  A set of points
 * is a bit mask. */
typedef struct {
    Goal *goal;
    size_t n_local, n_points, group[MAX_POINTS];
    unsigned shared; /* both points of each facility in both solutions */
    Comparison *comparisons;
    size_t n_comparisons;
} Cell;

typedef struct {
    unsigned open; /* after the move */
    mpq_t weight;
} TestMove;

static inline bool
has_point(unsigned set, size_t point)
{
    return set >> point & 1;
}

/* Numbers the pairs of different points from 0.  There are pair_of(n, 0) pairs
 * of n points. */
static inline size_t
pair_of(size_t x, size_t y)
{
    return x > y ? x * (x - 1) / 2 + y : y * (y - 1) / 2 + x;
}

void check_gap_bound(Findings *found, Reader *r);
void check_shapes(Goal *goal, Reader *r);
/* Adds a comparison with the factor 1. */
Comparison *compare(Cell *cell, size_t lesser, size_t greater);
/* Reads the tree of a shape, and leaves `cell` without comparisons. */
void check_cells(Cell *cell, Reader *r);
/* Sets `most`, by pair, to the greatest distances in the cell if the pair
 * `unit` is at most 1 apart; -1 is infinity. */
void greatest_metric(mpq_ptr most, const Cell *cell, size_t unit);
void check_clients(const Cell *cell, const TestMove *tests, size_t count,
                   size_t line);
