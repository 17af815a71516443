/* The greatest metrics of a cell.  Every comparison and triangle inequality
 * bounds one distance by others, so among the metrics in which a given pair,
 * the unit, is at most 1 apart, one is the greatest in every distance. */
#pragma once

#include "gaps/bound/cell.h"

/* Stands for infinity in floating point. */
#define LG_ENDLESS 1e12

typedef struct {
    const lg_cell *cell;
    /* [unit * n_pairs + pair].  `exact` counts only below LG_ENDLESS. */
    mpq_ptr exact;
    double *approx;
} lg_greatest_metrics;

/* Finds them for the unit of each kind of client, or if `all` for every unit.
 * Each exact distance is a proved bound.  They are kept in `pool`. */
LG_MUST_CHECK lg_status lg_greatest_metrics_find(lg_greatest_metrics *metrics,
                                                 lg_pool *pool,
                                                 const lg_cell *cell, bool all,
                                                 lg_error *err);

/* The proved bound on the distance of `pair`, or NULL if there is none. */
static inline mpq_srcptr
lg_greatest_distance(const lg_greatest_metrics *metrics, size_t unit,
                     size_t pair)
{
    const size_t at = unit * metrics->cell->n_pairs + pair;
    return metrics->approx[at] < LG_ENDLESS ? metrics->exact + at : NULL;
}

/* The number of kinds, rounded up to fill whole vectors. */
static inline size_t
lg_cell_lanes(const lg_cell *cell)
{
    return (lg_cell_kinds(cell) + 7) / 8 * 8;
}

/* Sets most[pair * lanes + kind] to the distances under each kind's unit. */
void lg_greatest_metrics_by_kind(double *most,
                                 const lg_greatest_metrics *metrics);
