/* A cell is a set of metrics on the two solutions' facilities: those of one
 * shape that meet some comparisons.  The points are the local facilities s1,
 * s2, ... and then the optimal ones o1, o2, .... */
#pragma once

#include "gaps/bound/shape.h"

enum { LG_MOST_PAIRS = LG_MOST_POINTS * (LG_MOST_POINTS - 1) / 2 };

/* D(lesser) <= above/below * D(greater), for two pairs of points. */
typedef struct {
    size_t lesser, greater;
    uint32_t above, below;
} lg_comparison;

static inline lg_comparison
lg_comparison_reverse(lg_comparison c)
{
    return (lg_comparison){ c.greater, c.lesser, c.below, c.above };
}

/* Sets of points are bit masks. */
typedef struct {
    const lg_bound_size *size;
    lg_shape_name shape;
    size_t n_local, n_optimal, n_points, n_pairs;
    size_t group[LG_MOST_POINTS];
    size_t centre[LG_MOST_POINTS]; /* of the point's star */
    unsigned local;
    unsigned shared; /* both points of each facility in both solutions */

    size_t n_comparisons, room;
    lg_comparison *comparisons; /* the shape's own come first */
    /* The positions of those that only put equal stars in order. */
    size_t n_sorting, sorting[LG_BOUND_MOST_K];

    size_t n_moves;
    unsigned *moves; /* the legal ones, as what they leave open */
    lg_pool pool;    /* a failure shows here */
} lg_cell;

/* The whole shape.  Time: 4^k steps, for the moves. */
void lg_cell_init(lg_cell *cell, const lg_bound_size *size,
                  const lg_shape_name *shape);
void lg_cell_clear(lg_cell *cell);
void lg_cell_narrow(lg_cell *cell, lg_comparison comparison);

static inline bool
lg_has_point(unsigned set, size_t point)
{
    return set >> point & 1;
}

/* Numbers the pairs of different points from 0. */
static inline size_t
lg_pair_number(size_t x, size_t y)
{
    return x > y ? x * (x - 1) / 2 + y : y * (y - 1) / 2 + x;
}

typedef struct {
    size_t low, high;
} lg_pair_ends;

lg_pair_ends lg_pair_ends_of(size_t pair);

/* A kind of client is a pair of a local and an optimal facility. */

static inline size_t
lg_cell_kinds(const lg_cell *cell)
{
    return cell->n_local * cell->n_optimal;
}

static inline lg_pair_ends
lg_kind_ends(const lg_cell *cell, size_t kind)
{
    return (lg_pair_ends){ kind / cell->n_optimal,
                           cell->n_local + kind % cell->n_optimal };
}

static inline size_t
lg_kind_pair(const lg_cell *cell, size_t kind)
{
    const lg_pair_ends ends = lg_kind_ends(cell, kind);
    return lg_pair_number(ends.low, ends.high);
}

/* "s1,o2" */
typedef struct {
    char text[3 * LG_MOST_POINTS];
} lg_point_list;

lg_point_list lg_cell_points(const lg_cell *cell, unsigned set);
lg_point_list lg_cell_pair(const lg_cell *cell, size_t pair);
