/* Exact distances between sites with coordinates.
 *
 * Under the instance's formula, rounding and places,
 *
 *     distance^degree = magnitude / unit
 *
 * for a whole magnitude.  The degree is 2 for an unrounded root, otherwise 1;
 * in one dimension L2 takes no root. */
#ifndef LG_METRIC_POINTS_H
#define LG_METRIC_POINTS_H

#include "base/control.h"
#include "model/instance.h"

/* Part of an LG_VECTORISED function, compiled along with it. */
#define LG_KERNEL __attribute__((always_inline)) static inline

typedef struct lg_points lg_points;

/* Every facility and client must have coordinates.  The result lives in `pool`
 * and is read-only, so threads may share it. */
LG_MUST_CHECK lg_status lg_points_new(lg_points **points, lg_pool *pool,
                                      const lg_instance *inst, lg_error *err);

unsigned lg_points_degree(const lg_points *points);
mpz_srcptr lg_points_unit(const lg_points *points);

/* A bound on every magnitude, or -1 if one may reach 2^61. */
int64_t lg_points_largest(const lg_points *points);

/* By GMP alone, for numbers of any size. */
void lg_points_magnitude(mpz_t magnitude, const lg_points *points,
                         size_t site_a, size_t site_b);

/* All that follows needs lg_points_largest >= 0.  A key is a magnitude. */

int64_t lg_points_key(const lg_points *points, size_t site_a, size_t site_b);
void lg_points_to_facilities(int64_t *keys, const lg_points *points,
                             size_t site);
void lg_points_to_clients(int64_t *keys, const lg_points *points, size_t site);

/* Sites in an order of the caller's choice, laid out for vector code. */
typedef struct {
    size_t count;
    const size_t *sites;
    double *at;     /* [axis * count + position], if distances are rounded */
    int64_t *whole; /* likewise, if they are not */
} lg_point_batch;

/* `sites` must outlive the batch.  A failure shows in `pool`. */
void lg_batch_init(lg_point_batch *batch, lg_pool *pool,
                   const lg_points *points, const size_t *sites, size_t count);

/* The keys from `site` to `count` sites of the batch, starting at `first`. */
void lg_batch_keys(int64_t *keys, const lg_point_batch *batch, size_t first,
                   size_t count, const lg_points *points, size_t site);

/* The points in floating point.  A magnitude is the `formula`'s norm of a
 * difference of true positions, squared if the degree is 2, and then rounded
 * to a whole number by `rounding`.  A stored coordinate is off by at most
 * 2^-49 times the points' extent along its axis, plus any underflow. */
typedef struct {
    lg_formula formula; /* never LG_ATT */
    lg_rounding rounding;
    size_t dimension;
    double *at;      /* [site * dimension + axis], with some site at 0 */
    double diameter; /* no norm of a difference is larger */
} lg_float_points;

const lg_float_points *lg_points_approximate(const lg_points *points);

#endif
