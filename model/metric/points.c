/* Prepares points for measuring: chooses the unit of their distances, and
 * approximates their coordinates in floating point with a bound on the
 * error. */
#include <math.h>

#include "base/limits.h"
#include "model/metric/binary64.h"
#include "model/metric/points.h"
#include "model/metric/sphere.h"

static bool
is_used(const lg_site *site)
{
    return site->facility != LG_NONE || site->client != LG_NONE;
}

static lg_status
include_denominators(lg_points *points, mpq_srcptr at, lg_error *err)
{
    for (size_t axis = 0; axis < points->inst->dimension; axis++) {
        mpz_srcptr own = mpq_denref(at + axis);
        if (mpz_cmp_ui(own, 1) == 0 ||
            mpz_divisible_p(points->denominator, own))
            continue;
        mpz_lcm(points->denominator, points->denominator, own);
        if (mpz_sizeinbase(points->denominator, 2) > LG_MAX_SCALE_BITS)
            return lg_fail_in(err, LG_ELIMIT, points->inst->source, 0,
                              "the coordinates need a common denominator of "
                              "more than %d bits",
                              LG_MAX_SCALE_BITS);
    }
    return LG_OK;
}

static lg_status
find_denominator(lg_points *points, lg_error *err)
{
    const lg_instance *inst = points->inst;
    for (const lg_site *site = inst->sites; site < inst->sites + inst->n_sites;
         site++)
        if (is_used(site))
            LG_TRY(include_denominators(points, site->at, err));
    return inst->period ? include_denominators(points, inst->period, err)
                        : LG_OK;
}

static lg_status
find_doubles(lg_points *points, lg_pool *pool, lg_error *err)
{
    const lg_instance *inst = points->inst;
    double *next = points->doubles =
        LG_ARRAY(pool, double, inst->n_sites * inst->dimension);
    LG_TRY_MEMORY(next, err);
    for (size_t site = 0; site < inst->n_sites; site++)
        for (size_t axis = 0; axis < inst->dimension; axis++)
            *next++ = lg_binary64_nearest(inst->sites[site].at + axis);
    return LG_OK;
}

static void
choose_units(lg_points *points)
{
    const lg_instance *inst = points->inst;
    lg_float_points *approx = &points->approx;
    const bool att = inst->formula == LG_ATT;
    const bool root = lg_instance_takes_roots(inst);
    approx->formula = root ? LG_L2 : inst->formula == LG_LINF ? LG_LINF : LG_L1;

    if (lg_points_rounded(points) && !root && !points->doubles &&
        mpz_divisible_p(points->unit, points->denominator)) {
        approx->rounding = LG_UNROUNDED; /* rounding would change nothing */
        mpz_set(points->denominator, points->unit);
    }
    points->degree = root && !lg_points_rounded(points) ? 2 : 1;

    mpz_ptr below = mpq_denref(points->factor);
    mpz_pow_ui(mpq_numref(points->factor), points->unit, root ? 2 : 1);
    mpz_pow_ui(below, points->denominator, root ? 2 : 1);
    mpz_mul_ui(below, below, att ? LG_ATT_DIVISOR : 1);
    if (!lg_points_rounded(points))
        mpz_set(points->unit, below);
    mpq_canonicalize(points->factor);
}

/* The units of `approx` per whole coordinate, as a mantissa and an exponent. */
static double
approximation_scale(long *exponent, const lg_points *points)
{
    *exponent = 0;
    if (!lg_points_rounded(points))
        return 1;
    long below = 0;
    double scale = mpz_get_d_2exp(exponent, points->unit);
    scale /= mpz_get_d_2exp(&below, points->denominator);
    *exponent -= below;
    return points->inst->formula == LG_ATT ? scale / sqrt(LG_ATT_DIVISOR)
                                           : scale;
}

/* Fills in one axis, relative to the first client, and returns its extent.
 * Three truncations and four roundings put a coordinate off by a share of
 * less than 11 * 2^-53. */
static double
approximate_axis(lg_points *points, size_t axis)
{
    const lg_instance *inst = points->inst;
    long shift = 0;
    const double scale = approximation_scale(&shift, points);
    double least = 0, most = 0;
    mpz_t origin, whole;
    mpz_inits(origin, whole, NULL);
    const size_t first = inst->clients[0].site;
    if (!points->doubles)
        lg_points_whole(origin, points, first, axis);
    for (size_t site = 0; site < inst->n_sites; site++) {
        if (!is_used(inst->sites + site))
            continue;
        long exponent = 0;
        double mantissa = 0;
        if (points->doubles) {
            mantissa = points->doubles[site * inst->dimension + axis] -
                       points->doubles[first * inst->dimension + axis];
        } else {
            lg_points_whole(whole, points, site, axis);
            mpz_sub(whole, whole, origin);
            mantissa = mpz_get_d_2exp(&exponent, whole);
        }
        const double at = ldexp(mantissa * scale, (int)(exponent + shift));
        points->approx.at[site * inst->dimension + axis] = at;
        least = at < least ? at : least;
        most = at > most ? at : most;
        /* If it does not fit, the extent shows that. */
        if (points->whole)
            lg_mpz_get_i64(points->whole + site * inst->dimension + axis,
                           whole);
    }
    mpz_clears(origin, whole, NULL);
    return most - least;
}

static void
approximate_points(lg_points *points)
{
    lg_float_points *approx = &points->approx;
    double spread = 0, width = 0;
    for (size_t axis = 0; axis < approx->dimension; axis++) {
        const double extent = approximate_axis(points, axis);
        approx->widest = extent > width ? axis : approx->widest;
        width = fmax(width, extent);
        if (approx->formula == LG_LINF)
            spread = width;
        else
            spread += approx->formula == LG_L2 ? extent * extent : extent;
    }
    spread = spread * (1 + 0x1p-32) + 0x1p-32;
    approx->diameter = approx->formula == LG_L2 ? sqrt(spread) : spread;
    const double largest = points->degree == 2 ? spread : approx->diameter;
    points->largest =
        largest < 0x1p61 ? (int64_t)largest + lg_points_rounded(points) : -1;
}

static void
allow_slack(lg_points *points, double slack)
{
    const lg_rounding rounding = points->approx.rounding;
    const double offset = rounding == LG_FLOOR     ? 0
                          : rounding == LG_NEAREST ? 0.5
                                                   : 1;
    points->low = offset - slack;
    points->high = offset + slack;
}

/* With u = 2^-53, each difference is off by at most 23 u times its axis's
 * extent, so their norm by 23 u times the diameter.  Computing the norm and
 * adding an offset bring (dimension + 4) u (diameter + 1) more, and double
 * precision less than that again. */
static void
bound_error(lg_points *points)
{
    const lg_float_points *approx = &points->approx;
    allow_slack(points, (double)(approx->dimension + 32) * 0x1p-52 *
                            (approx->diameter + 1));
    /* Small whole coordinates have an exact sum of squares.  Its root is then
     * whole and exact, or at least 2^-23 from a whole number and 2^-25 from a
     * half, which is far more than the error. */
    if (points->inst->formula == LG_L2 && approx->diameter < 0x1p22 &&
        !points->doubles && mpz_cmp_ui(points->unit, 1) == 0 &&
        mpz_cmp_ui(points->denominator, 1) == 0) {
        allow_slack(points, 0);
        if (approx->rounding == LG_CEIL)
            points->low = points->high = 1 - 0x1p-24;
    }
}

/* A period is off by a share of 11 u, as a coordinate is.  At most twice a
 * difference is taken from it, which brings 22 u times the diameter more, and
 * finding that multiple less than 12 u.  A period beyond 2^70 is never reached,
 * and one below 2^-60 leaves less than the slack. */
static void
approximate_periods(lg_points *points, lg_pool *pool)
{
    const size_t dimension = points->inst->dimension;
    long shift = 0, exponent = 0;
    const double scale = approximation_scale(&shift, points);
    mpz_ptr whole = lg_pool_mpz(pool, 1);
    points->periods = LG_ARRAY(pool, struct lg_period, dimension);
    for (size_t axis = 0; !pool->failed && axis < dimension; axis++) {
        struct lg_period *period = &points->periods[axis];
        lg_denominator_apply(whole, points->inst->period + axis,
                             points->denominator);
        const double mantissa = mpz_get_d_2exp(&exponent, whole);
        period->approx = fmin(
            fmax(ldexp(mantissa * scale, (int)(exponent + shift)), 0x1p-60),
            0x1p70);
        if (!lg_mpz_get_i64(&period->whole, whole))
            period->whole = INT64_MAX;
    }
    allow_slack(points, (double)(dimension + 64) * 0x1p-52 *
                            (points->approx.diameter + 1));
}

static lg_status
prepare_flat(lg_points *points, lg_pool *pool, lg_error *err)
{
    const lg_instance *inst = points->inst;
    LG_TRY(inst->in_doubles ? find_doubles(points, pool, err)
                            : find_denominator(points, err));
    choose_units(points);
    if (!lg_points_rounded(points))
        points->whole =
            LG_ARRAY(pool, int64_t, inst->n_sites * inst->dimension);
    approximate_points(points);
    bound_error(points);
    if (inst->period)
        approximate_periods(points, pool);
    return LG_OK;
}

static size_t
widest_axis(const lg_float_points *approx, size_t n_sites)
{
    size_t widest = 0;
    double width = 0;
    for (size_t axis = 0; axis < approx->dimension; axis++) {
        double least = INFINITY, most = -INFINITY;
        for (size_t site = 0; site < n_sites; site++) {
            least = fmin(least, approx->at[site * approx->dimension + axis]);
            most = fmax(most, approx->at[site * approx->dimension + axis]);
        }
        widest = most - least > width ? axis : widest;
        width = fmax(width, most - least);
    }
    return widest;
}

/* The slack is more than twice the error of an arc, which points_keys.c
 * derives. */
static void
prepare_sphere(lg_points *points)
{
    lg_float_points *approx = &points->approx;
    mpz_mul_ui(points->radius, points->unit, LG_EARTH_RADIUS_KM);
    lg_sphere_embed(approx->at, points->inst, points->radius);
    approx->formula = LG_L2;
    approx->radius = mpz_get_d(points->radius);
    approx->diameter = 2 * approx->radius * (1 + 0x1p-32);
    approx->widest = widest_axis(approx, points->inst->n_sites);
    const double longest = approx->diameter * M_PI / 2;
    points->degree = 1;
    points->largest = longest < 0x1p61 ? (int64_t)longest + 1 : -1;
    allow_slack(points, 0x1p-44 * approx->radius);
}

static void
gather_roles(lg_points *points, lg_pool *pool)
{
    const lg_instance *inst = points->inst;
    size_t *facilities = LG_ARRAY(pool, size_t, inst->n_facilities);
    size_t *clients = LG_ARRAY(pool, size_t, inst->n_clients);
    if (pool->failed)
        return;
    for (size_t i = 0; i < inst->n_facilities; i++)
        facilities[i] = inst->facilities[i].site;
    for (size_t j = 0; j < inst->n_clients; j++)
        clients[j] = inst->clients[j].site;
    lg_point_batch_init(&points->facilities, pool, points, facilities,
                        inst->n_facilities);
    lg_point_batch_init(&points->clients, pool, points, clients,
                        inst->n_clients);
}

lg_status
lg_points_new(lg_points **points, lg_pool *pool, const lg_instance *inst,
              lg_error *err)
{
    const bool sphere = lg_instance_on_sphere(inst);
    lg_points *made = LG_ARRAY(pool, lg_points, 1);
    LG_TRY_MEMORY(made, err);
    made->inst = inst;
    made->unit = lg_pool_mpz(pool, 1);
    made->radius = lg_pool_mpz(pool, 1);
    made->denominator = lg_pool_mpz(pool, 1);
    made->factor = lg_pool_mpq(pool, 1);
    made->approx.rounding = inst->rounding;
    made->approx.dimension = sphere ? 3 : inst->dimension;
    made->approx.at =
        LG_ARRAY(pool, double, inst->n_sites * made->approx.dimension);
    LG_TRY_MEMORY(!pool->failed, err);
    mpz_ui_pow_ui(made->unit, 10, inst->places);
    mpz_set_ui(made->denominator, 1);
    if (sphere)
        prepare_sphere(made);
    else
        LG_TRY(prepare_flat(made, pool, err));
    if (!pool->failed && made->largest >= 0)
        gather_roles(made, pool);
    LG_TRY_MEMORY(!pool->failed, err);
    *points = made;
    return LG_OK;
}
