/* Prepares points for measuring: chooses the unit of their distances, and
 * approximates their coordinates in floating point with a bound on the
 * error. */
#include <math.h>

#include "base/limits.h"
#include "model/metric/points.h"

enum { ATT_DIVISOR = 10 };

static bool
is_used(const lg_site *site)
{
    return site->facility != LG_NONE || site->client != LG_NONE;
}

static lg_status
find_denominator(lg_points *points, lg_error *err)
{
    const lg_instance *inst = points->inst;
    mpz_set_ui(points->denominator, 1);
    for (const lg_site *site = inst->sites; site < inst->sites + inst->n_sites;
         site++)
        for (size_t axis = 0; is_used(site) && axis < inst->dimension; axis++) {
            mpz_srcptr own = mpq_denref(site->at + axis);
            if (mpz_cmp_ui(own, 1) == 0 ||
                mpz_divisible_p(points->denominator, own))
                continue;
            mpz_lcm(points->denominator, points->denominator, own);
            if (mpz_sizeinbase(points->denominator, 2) > LG_MAX_SCALE_BITS)
                return lg_fail_in(err, LG_ELIMIT, inst->source, 0,
                                  "the coordinates need a common denominator "
                                  "of more than %d bits",
                                  LG_MAX_SCALE_BITS);
        }
    return LG_OK;
}

static void
choose_units(lg_points *points)
{
    const lg_instance *inst = points->inst;
    lg_float_points *approx = &points->approx;
    const bool att = inst->formula == LG_ATT;
    const bool root = att || (inst->formula == LG_L2 && inst->dimension > 1);
    approx->dimension = inst->dimension;
    approx->rounding = inst->rounding;
    approx->formula = root ? LG_L2 : inst->formula == LG_LINF ? LG_LINF : LG_L1;

    mpz_ui_pow_ui(points->unit, 10, inst->places);
    if (lg_points_rounded(points) && !root &&
        mpz_divisible_p(points->unit, points->denominator)) {
        approx->rounding = LG_UNROUNDED; /* rounding would change nothing */
        mpz_set(points->denominator, points->unit);
    }
    points->degree = root && !lg_points_rounded(points) ? 2 : 1;

    mpz_ptr below = mpq_denref(points->factor);
    mpz_pow_ui(mpq_numref(points->factor), points->unit, root ? 2 : 1);
    mpz_pow_ui(below, points->denominator, root ? 2 : 1);
    mpz_mul_ui(below, below, att ? ATT_DIVISOR : 1);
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
    return points->inst->formula == LG_ATT ? scale / sqrt(ATT_DIVISOR) : scale;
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
    lg_points_whole(origin, points, inst->clients[0].site, axis);
    for (size_t site = 0; site < inst->n_sites; site++) {
        if (!is_used(inst->sites + site))
            continue;
        lg_points_whole(whole, points, site, axis);
        mpz_sub(whole, whole, origin);
        long exponent = 0;
        const double mantissa = mpz_get_d_2exp(&exponent, whole);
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

/* With u = 2^-53, each difference is off by at most 23 u times its axis's
 * extent, so their norm by 23 u times the diameter.  Computing the norm and
 * adding an offset bring (dimension + 4) u (diameter + 1) more. */
static void
bound_error(lg_points *points)
{
    const lg_float_points *approx = &points->approx;
    double slack =
        (double)(approx->dimension + 32) * 0x1p-52 * (approx->diameter + 1);
    double offset = approx->rounding == LG_FLOOR     ? 0
                    : approx->rounding == LG_NEAREST ? 0.5
                                                     : 1;
    /* Small whole coordinates have an exact sum of squares.  Its root is then
     * whole and exact, or at least 2^-23 from a whole number and 2^-25 from a
     * half, which is far more than the error. */
    if (points->inst->formula == LG_L2 && approx->diameter < 0x1p22 &&
        mpz_cmp_ui(points->unit, 1) == 0 &&
        mpz_cmp_ui(points->denominator, 1) == 0) {
        slack = 0;
        offset -= approx->rounding == LG_CEIL ? 0x1p-24 : 0;
    }
    points->low = offset - slack;
    points->high = offset + slack;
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
    const size_t n_coordinates = inst->n_sites * inst->dimension;
    lg_points *made = LG_ARRAY(pool, lg_points, 1);
    LG_TRY_MEMORY(made, err);
    made->inst = inst;
    made->unit = lg_pool_mpz(pool, 1);
    made->denominator = lg_pool_mpz(pool, 1);
    made->factor = lg_pool_mpq(pool, 1);
    made->approx.at = LG_ARRAY(pool, double, n_coordinates);
    LG_TRY_MEMORY(!pool->failed, err);
    LG_TRY(find_denominator(made, err));
    choose_units(made);
    if (!lg_points_rounded(made))
        made->whole = LG_ARRAY(pool, int64_t, n_coordinates);
    approximate_points(made);
    bound_error(made);
    if (!pool->failed && made->largest >= 0)
        gather_roles(made, pool);
    LG_TRY_MEMORY(!pool->failed, err);
    *points = made;
    return LG_OK;
}
