/* Projects the sites onto the plane for a map, by principal components if they
 * differ in more than two coordinates. */
#include "plots/draw/scene.h"

#include <math.h>

#include "base/random.h"

enum { ITERATIONS = 40 };

/* Coordinates less the first site's, over the largest such difference: exactly,
 * since they may be too large, or too close together, for a double. */
static void
normalise(double *rows, const lg_instance *inst, mpq_ptr scratch)
{
    const size_t d = inst->dimension, count = inst->n_sites * d;
    mpq_ptr difference = scratch, largest = scratch + 1;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < count; i++) {
            mpq_sub(difference, inst->sites[i / d].at + i % d,
                    inst->sites[0].at + i % d);
            if (pass == 0) {
                mpq_abs(difference, difference);
                if (mpq_cmp(difference, largest) > 0)
                    mpq_set(largest, difference);
            } else if (mpq_sgn(largest)) {
                mpq_div(difference, difference, largest);
                rows[i] = mpq_get_d(difference);
            }
        }
}

static double
dot(const double *a, const double *b, size_t d)
{
    double sum = 0;
    for (size_t i = 0; i < d; i++)
        sum += a[i] * b[i];
    return sum;
}

static void
centre(double *rows, size_t n, size_t d)
{
    for (size_t i = 0; i < d; i++) {
        double sum = 0;
        for (size_t s = 0; s < n; s++)
            sum += rows[s * d + i];
        for (size_t s = 0; s < n; s++)
            rows[s * d + i] -= sum / (double)n;
    }
}

/* The direction of most variance, by power iteration; `next` is scratch. */
static void
principal(double *axis, double *next, const double *rows, size_t n, size_t d)
{
    lg_random random = { 1 };
    for (size_t i = 0; i < d; i++)
        axis[i] = lg_random_unit(&random);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        for (size_t i = 0; i < d; i++)
            next[i] = 0;
        for (size_t s = 0; s < n; s++) {
            const double along = dot(rows + s * d, axis, d);
            for (size_t i = 0; i < d; i++)
                next[i] += along * rows[s * d + i];
        }
        const double length = sqrt(dot(next, next, d));
        for (size_t i = 0; i < d; i++)
            axis[i] = length > 0 ? next[i] / length : 0;
    }
}

/* Lists the first three axes along which the sites differ; returns how many. */
static size_t
find_axes(size_t *axes, const double *rows, size_t n, size_t d)
{
    size_t count = 0;
    for (size_t i = 0; i < d && count < 3; i++) {
        size_t s = 0;
        while (d > 2 && s < n && rows[s * d + i] == 0)
            s++;
        if (s < n)
            axes[count++] = i;
    }
    return count;
}

/* The period along an axis, over the `scale` of the rows. */
static double
turn_along(const lg_instance *inst, size_t axis, mpq_srcptr scale)
{
    LG_LOCAL(lg_value, turn);
    if (inst->period && mpq_sgn(scale))
        mpq_div(turn.q, inst->period + axis, scale);
    return mpq_get_d(turn.q);
}

lg_site_plane
lg_plane(lg_pool *pool, const lg_instance *inst)
{
    const size_t n = inst->n_sites, d = inst->dimension;
    lg_xy *points = LG_ARRAY(pool, lg_xy, n);
    double *rows = LG_ARRAY(pool, double, (n * d));
    double *axis = LG_ARRAY(pool, double, 2 * d);
    mpq_ptr scratch = lg_pool_mpq(pool, 2);
    if (pool->failed)
        return (lg_site_plane){ 0 };
    normalise(rows, inst, scratch);
    size_t axes[3];
    const size_t n_axes = find_axes(axes, rows, n, d);
    lg_site_plane plane = { .at = points, .projected = n_axes > 2 };
    for (size_t a = 0; a < n_axes && !plane.projected; a++) {
        *(a ? &plane.turn.y : &plane.turn.x) =
            turn_along(inst, axes[a], scratch + 1);
        for (size_t s = 0; s < n; s++)
            *(a ? &points[s].y : &points[s].x) = rows[s * d + axes[a]];
    }
    if (!plane.projected)
        return plane;

    centre(rows, n, d);
    for (int component = 0; component < 2; component++) {
        principal(axis, axis + d, rows, n, d);
        for (size_t s = 0; s < n; s++) {
            const double along = dot(rows + s * d, axis, d);
            *(component ? &points[s].y : &points[s].x) = along;
            for (size_t i = 0; i < d; i++)
                rows[s * d + i] -= along * axis[i];
        }
    }
    return plane;
}
