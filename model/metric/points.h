/* Exact distances between sites with coordinates.
 *
 * Under the instance's formula, precision, rounding and places,
 *
 *     distance^degree = magnitude / unit
 *
 * for a whole magnitude.  The degree is 2 for an unrounded root, otherwise 1;
 * in one dimension L2 takes no root. */
#pragma once

#include "base/control.h"
#include "model/instance.h"

/* Part of an LG_VECTORISED function, compiled along with it. */
#define LG_KERNEL __attribute__((always_inline)) static inline

/* Sites in an order of the caller's choice, laid out for vector code. */
typedef struct {
    size_t count;
    const size_t *sites;
    double *at;     /* [axis * count + position], if distances are rounded */
    int64_t *whole; /* likewise, if they are not */
} lg_point_batch;

/* The points in floating point.  A magnitude is the `formula`'s norm of a
 * difference of true positions, squared if the degree is 2, and then rounded
 * to a whole number by `rounding`.  A stored coordinate is off by at most
 * 2^-49 times the points' extent along its axis, plus any underflow.
 *
 * In double precision, the true positions are the doubles nearest to the
 * coordinates, however far those move them.  The norm that is rounded is then
 * itself off, by at most (dimension + 3) 2^-53 (norm + 1).
 *
 * On a sphere, positions are in space and count from its centre, and their
 * extent is its diameter.  The norm is then the chord, and what is rounded is
 * the arc, which is no shorter. */
typedef struct {
    lg_formula formula; /* LG_L2, LG_L1 or LG_LINF */
    lg_rounding rounding;
    size_t dimension;
    double *at;      /* [site * dimension + axis] */
    size_t widest;   /* the axis along which they spread most */
    double diameter; /* no norm of a difference is larger */
    double radius;   /* of the sphere; 0 if there is none */
} lg_float_points;

typedef struct lg_points {
    const lg_instance *inst;
    unsigned degree;
    mpz_ptr unit;
    mpz_ptr radius;      /* of the sphere, times `unit` */
    double *doubles;     /* [site * dimension + axis], in double precision */
    mpz_ptr denominator; /* otherwise, makes every coordinate whole */
    /* A rounded magnitude comes from the spread times this, or from the root
     * of that product. */
    mpq_ptr factor;
    int64_t largest; /* bounds every magnitude; -1 if one may reach 2^61 */
    lg_float_points approx;
    int64_t *whole; /* the coordinates of `approx` exactly, if unrounded */
    /* By axis, in the units of `approx`; NULL unless coordinates wrap around.
     * Positions then give no lower bound on a distance. */
    struct lg_period {
        double approx;
        int64_t whole; /* if unrounded; INT64_MAX if it is more */
    } * periods;
    /* A magnitude is between the floors of its estimate plus these. */
    double low, high;
    lg_point_batch facilities, clients;
} lg_points;

static inline bool
lg_points_rounded(const lg_points *points)
{
    return points->approx.rounding != LG_UNROUNDED;
}

static inline void
lg_points_whole(mpz_t whole, const lg_points *points, size_t site, size_t axis)
{
    mpq_srcptr at = points->inst->sites[site].at + axis;
    mpz_divexact(whole, points->denominator, mpq_denref(at));
    mpz_mul(whole, whole, mpq_numref(at));
}

/* Every facility and client must have coordinates.  The result lives in `pool`
 * and is read-only, so threads may share it. */
LG_MUST_CHECK lg_status lg_points_new(lg_points **points, lg_pool *pool,
                                      const lg_instance *inst, lg_error *err);

/* By GMP and MPFR alone, for numbers of any size. */
void lg_points_magnitude(mpz_t magnitude, const lg_points *points,
                         size_t site_a, size_t site_b);

/* All that follows needs `largest` >= 0.  A key is a magnitude. */

int64_t lg_points_key(const lg_points *points, size_t site_a, size_t site_b);

/* `sites` must outlive the batch.  A failure shows in `pool`. */
void lg_point_batch_init(lg_point_batch *batch, lg_pool *pool,
                         const lg_points *points, const size_t *sites,
                         size_t count);

/* The keys from `site` to `count` sites of the batch, starting at `first`. */
void lg_points_keys(int64_t *keys, const lg_point_batch *batch, size_t first,
                    size_t count, const lg_points *points, size_t site);
