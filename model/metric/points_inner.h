/* What points.c prepares, and points_keys.c measures with. */
#ifndef LG_METRIC_POINTS_INNER_H
#define LG_METRIC_POINTS_INNER_H

#include "model/metric/points.h"

struct lg_points {
    const lg_instance *inst;
    unsigned degree;
    mpz_ptr unit;
    mpz_ptr denominator; /* makes every coordinate whole */
    /* A rounded magnitude comes from the spread times this, or from the root
     * of that product. */
    mpq_ptr factor;
    int64_t largest;
    lg_float_points approx;
    int64_t *whole; /* the sketch's positions exactly, if unrounded */
    /* A magnitude is between the floors of its estimate plus these. */
    double low, high;
    lg_point_batch facilities, clients;
};

static inline bool
is_rounded(const lg_points *points)
{
    return points->approx.rounding != LG_UNROUNDED;
}

static inline void
whole_coordinate(mpz_t whole, const lg_points *points, size_t site, size_t axis)
{
    mpq_srcptr at = points->inst->sites[site].at + axis;
    mpz_divexact(whole, points->denominator, mpq_denref(at));
    mpz_mul(whole, whole, mpq_numref(at));
}

#endif
