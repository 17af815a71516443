/* Distances between points.  Unrounded ones are sums of machine integers.
 * Rounded ones are estimated in floating point, and the estimate stands only
 * if every number within its error bound rounds alike; GMP and MPFR settle
 * the rest. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/metric/binary64.h"
#include "model/metric/points.h"
#include "model/metric/sphere.h"

enum { CHUNK = 16 };

/* Replaces `gap` by the shorter way round the axis. */
static void
wrap_around(mpz_t gap, const lg_points *points, size_t axis, mpz_t other)
{
    lg_denominator_apply(other, points->inst->period + axis,
                         points->denominator);
    mpz_mod(gap, gap, other);
    mpz_sub(other, other, gap);
    if (mpz_cmp(other, gap) < 0)
        mpz_swap(gap, other);
}

/* The norm of the difference in whole coordinates; for L2, its square. */
static void
exact_spread(mpz_t spread, const lg_points *points, size_t site_a,
             size_t site_b)
{
    mpz_t gap, other;
    mpz_inits(gap, other, NULL);
    mpz_set_ui(spread, 0);
    for (size_t axis = 0; axis < points->approx.dimension; axis++) {
        lg_points_whole(gap, points, site_a, axis);
        lg_points_whole(other, points, site_b, axis);
        mpz_sub(gap, gap, other);
        mpz_abs(gap, gap);
        if (points->inst->period)
            wrap_around(gap, points, axis, other);
        if (points->approx.formula == LG_L2)
            mpz_addmul(spread, gap, gap);
        else if (points->approx.formula == LG_L1)
            mpz_add(spread, spread, gap);
        else if (mpz_cmp(gap, spread) > 0)
            mpz_set(spread, gap);
    }
    mpz_clears(gap, other, NULL);
}

/* Turns a spread into floor(2 x) for the distance x that it gives in units, and
 * returns whether that lost nothing. */
static bool
spread_to_halves(mpz_t spread, const lg_points *points)
{
    const bool root = points->approx.formula == LG_L2;
    mpz_t rest;
    mpz_init(rest);
    mpz_mul(spread, spread, mpq_numref(points->factor));
    mpz_mul_2exp(spread, spread, root ? 2 : 1);
    mpz_fdiv_qr(spread, rest, spread, mpq_denref(points->factor));
    bool exact = mpz_sgn(rest) == 0;
    if (root) {
        mpz_sqrtrem(spread, rest, spread);
        exact = exact && mpz_sgn(rest) == 0;
    }
    mpz_clear(rest);
    return exact;
}

/* Likewise, between two sites. */
static bool
count_halves(mpz_t halves, const lg_points *points, size_t site_a,
             size_t site_b)
{
    const lg_instance *inst = points->inst;
    if (lg_instance_on_sphere(inst))
        return lg_sphere_halves(halves, inst->sites[site_a].at,
                                inst->sites[site_b].at, points->radius);
    if (points->doubles)
        return lg_binary64_halves(
            halves, inst, points->doubles + site_a * inst->dimension,
            points->doubles + site_b * inst->dimension, points->unit);
    exact_spread(halves, points, site_a, site_b);
    return spread_to_halves(halves, points);
}

void
lg_points_magnitude(mpz_t magnitude, const lg_points *points, size_t site_a,
                    size_t site_b)
{
    if (!lg_points_rounded(points)) {
        exact_spread(magnitude, points, site_a, site_b);
        return;
    }
    /* Every rounding of x follows from floor(2x) and whether that is 2x. */
    const bool exact = count_halves(magnitude, points, site_a, site_b);
    if (points->approx.rounding == LG_NEAREST)
        mpz_add_ui(magnitude, magnitude, 1);
    else if (points->approx.rounding == LG_CEIL)
        mpz_add_ui(magnitude, magnitude, exact ? 1 : 2);
    mpz_fdiv_q_2exp(magnitude, magnitude, 1);
}

static int64_t
exact_key(const lg_points *points, size_t site_a, size_t site_b)
{
    int64_t key = 0;
    mpz_t magnitude;
    mpz_init(magnitude);
    lg_points_magnitude(magnitude, points, site_a, site_b);
    lg_mpz_get_i64(&key, magnitude);
    mpz_clear(magnitude);
    return key;
}

/* Defines a function that adds to `count` spreads the differences between
 * `from` and the coordinates `at`, along one axis. */
// clang-format off
#define DEFINE_WIDEN(name, type)                                               \
    LG_KERNEL void                                                             \
    name(type spread[restrict], const type at[], type from, size_t count,      \
         lg_formula formula)                                                   \
    {                                                                          \
        if (formula == LG_L2) {                                                \
            _Pragma("omp simd")                                                \
            for (size_t i = 0; i < count; i++)                                 \
                spread[i] += (at[i] - from) * (at[i] - from);                  \
            return;                                                            \
        }                                                                      \
        _Pragma("omp simd")                                                    \
        for (size_t i = 0; i < count; i++) {                                   \
            const type gap = at[i] < from ? from - at[i] : at[i] - from;       \
            const type larger = gap > spread[i] ? gap : spread[i];             \
            spread[i] = formula == LG_L1 ? spread[i] + gap : larger;           \
        }                                                                      \
    }
DEFINE_WIDEN(widen_exactly, int64_t)
DEFINE_WIDEN(widen_roughly, double)
// clang-format on

/* Each of the next functions takes one chunk, whose axes are `stride` apart. */

LG_VECTORISED static void
whole_keys(int64_t *restrict keys, const lg_points *points,
           const int64_t *origin, const int64_t *at, size_t stride,
           size_t count)
{
    const lg_float_points *approx = &points->approx;
    memset(keys, 0, count * sizeof *keys);
    for (size_t axis = 0; axis < approx->dimension; axis++)
        widen_exactly(keys, at + axis * stride, origin[axis], count,
                      approx->formula);
}

/* Sets a key to -1 where its estimate cannot tell, and returns if any is.  The
 * estimates are overwritten. */
LG_KERNEL bool
round_estimates(int64_t *restrict keys, double *restrict estimates,
                const lg_points *points, size_t count)
{
    const double low = points->low, high = points->high;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const double top = floor(estimates[i] + high);
        estimates[i] = estimates[i] + low >= top || top == 0 ? top : -1;
    }
    int64_t signs = 0;
#pragma omp simd reduction(| : signs)
    for (size_t i = 0; i < count; i++) {
        keys[i] = (int64_t)estimates[i];
        signs |= keys[i];
    }
    return signs < 0;
}

LG_KERNEL bool
estimate(int64_t *restrict keys, const lg_points *points, const double *origin,
         const double *at, size_t stride, size_t count, size_t dimension,
         lg_formula formula)
{
    double spread[CHUNK] = { 0 };
    for (size_t axis = 0; axis < dimension; axis++)
        widen_roughly(spread, at + axis * stride, origin[axis], count, formula);
    if (formula == LG_L2) {
#pragma omp simd
        for (size_t i = 0; i < count; i++)
            spread[i] = sqrt(spread[i]);
    }
    return round_estimates(keys, spread, points, count);
}

/* The angle t between two unit vectors, from the lengths 2 sin(t/2) of their
 * difference and 2 cos(t/2) of their sum.  Halving it twice more makes the
 * series of the arcsine short, and nothing but + * / and sqrt is trusted.
 *
 * With u = 2^-53, let each length be off by 20 u.  Then the sine is off by 9 u,
 * which moves its arcsine by 10 u; summing the series adds 2 u, and cutting it
 * off 6 u.  So t is off by 144 u, and an arc with its offset by less than 160 u
 * times the radius. */
LG_KERNEL double
central_angle(double difference, double sum)
{
    enum { TERMS = 15 };
    const double quarter = sqrt(2 + sum);                    /* 2 cos(t/4) */
    const double eighth = sqrt(2 + quarter);                 /* 2 cos(t/8) */
    const double sine = difference / (2 * quarter * eighth); /* of t/8 */
    double series = 1;
#pragma GCC unroll 16
    for (int n = TERMS - 1; n > 0; n--)
        series = 1 + sine * sine * lg_arcsine_ratio(n) * series;
    return 8 * sine * series;
}

/* The two positions bring each length an error of 4 u.  Taking the norm and
 * dividing by the radius bring a share of 7.5 u, and no length exceeds 2. */
LG_VECTORISED static bool
estimated_arcs(int64_t *keys, const lg_points *points, const double *origin,
               const double *at, size_t stride, size_t count)
{
    const double radius = points->approx.radius, scale = 1 / radius;
    double apart[CHUNK] = { 0 }, together[CHUNK] = { 0 }, arcs[CHUNK];
    for (size_t axis = 0; axis < 3; axis++) {
        widen_roughly(apart, at + axis * stride, origin[axis], count, LG_L2);
        widen_roughly(together, at + axis * stride, -origin[axis], count,
                      LG_L2);
    }
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        arcs[i] = radius * central_angle(scale * sqrt(apart[i]),
                                         scale * sqrt(together[i]));
    return round_estimates(keys, arcs, points, count);
}

/* The usual cases are compiled apart, so that they unroll. */
LG_VECTORISED static bool
estimated_keys(int64_t *keys, const lg_points *points, const double *origin,
               const double *at, size_t stride, size_t count)
{
    const size_t dimension = points->approx.dimension;
    const lg_formula formula = points->approx.formula;
    if (points->approx.radius > 0)
        return estimated_arcs(keys, points, origin, at, stride, count);
    if (count < CHUNK)
        return estimate(keys, points, origin, at, stride, count, dimension,
                        formula);
    if (dimension == 2 && formula == LG_L2)
        return estimate(keys, points, origin, at, stride, CHUNK, 2, LG_L2);
    return estimate(keys, points, origin, at, stride, CHUNK, dimension,
                    formula);
}

/* As whole_keys and estimated_keys, the shorter way round each axis. */

static void
wrapped_whole_keys(int64_t *restrict keys, const lg_points *points,
                   const int64_t *origin, const int64_t *at, size_t stride,
                   size_t count)
{
    int64_t gaps[CHUNK];
    memset(keys, 0, count * sizeof *keys);
    for (size_t axis = 0; axis < points->approx.dimension; axis++) {
        const int64_t period = points->periods[axis].whole;
        for (size_t i = 0; i < count; i++) {
            int64_t gap = llabs(at[axis * stride + i] - origin[axis]);
            gap = gap < period ? gap : gap % period;
            gaps[i] = gap < period - gap ? gap : period - gap;
        }
        widen_exactly(keys, gaps, 0, count, points->approx.formula);
    }
}

LG_VECTORISED static bool
wrapped_estimates(int64_t *keys, const lg_points *points, const double *origin,
                  const double *at, size_t stride, size_t count)
{
    const lg_formula formula = points->approx.formula;
    double gaps[CHUNK], spread[CHUNK] = { 0 };
    for (size_t axis = 0; axis < points->approx.dimension; axis++) {
        const double period = points->periods[axis].approx;
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            const double gap = at[axis * stride + i] - origin[axis];
            gaps[i] = gap - period * floor(gap / period + 0.5);
        }
        widen_roughly(spread, gaps, 0, count, formula);
    }
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        spread[i] = formula == LG_L2 ? sqrt(spread[i]) : spread[i];
    return round_estimates(keys, spread, points, count);
}

void
lg_points_keys(int64_t *keys, const lg_point_batch *batch, size_t first,
               size_t count, const lg_points *points, size_t site)
{
    const size_t origin = site * points->approx.dimension;
    for (const size_t end = first + count; first < end;) {
        const size_t some = end - first < CHUNK ? end - first : CHUNK;
        if (!lg_points_rounded(points))
            (points->periods ? wrapped_whole_keys : whole_keys)(
                keys, points, points->whole + origin, batch->whole + first,
                batch->count, some);
        else if ((points->periods ? wrapped_estimates : estimated_keys)(
                     keys, points, points->approx.at + origin,
                     batch->at + first, batch->count, some))
            for (size_t i = 0; i < some; i++)
                if (keys[i] < 0)
                    keys[i] = exact_key(points, site, batch->sites[first + i]);
        first += some;
        keys += some;
    }
}

void
lg_point_batch_init(lg_point_batch *batch, lg_pool *pool,
                    const lg_points *points, const size_t *sites, size_t count)
{
    const size_t dimension = points->approx.dimension;
    *batch = (lg_point_batch){ .count = count, .sites = sites };
    if (lg_points_rounded(points))
        batch->at = LG_ARRAY(pool, double, count *dimension);
    else
        batch->whole = LG_ARRAY(pool, int64_t, count * dimension);
    for (size_t axis = 0; axis < dimension; axis++)
        for (size_t i = 0; i < count; i++) {
            const size_t from = sites[i] * dimension + axis;
            if (batch->at)
                batch->at[axis * count + i] = points->approx.at[from];
            else if (batch->whole)
                batch->whole[axis * count + i] = points->whole[from];
        }
}

int64_t
lg_points_key(const lg_points *points, size_t site_a, size_t site_b)
{
    const size_t at = site_b * points->approx.dimension;
    const lg_point_batch one = { 1, &site_b, points->approx.at + at,
                                 lg_points_rounded(points)
                                     ? NULL
                                     : points->whole + at };
    int64_t key = 0;
    lg_points_keys(&key, &one, 0, 1, points, site_a);
    return key;
}
