/* Distances between points.  Unrounded ones are sums of machine integers.
 * Rounded ones are estimated in floating point, and the estimate stands only
 * if every number within its error bound rounds alike; GMP settles the rest. */
#include "model/points.h"

#include <math.h>

#include "model/bounds.h"
#include "model/control.h"

enum { CHUNK = 16, ATT_DIVISOR = 10 };

struct lg_points {
    const lg_instance *inst;
    unsigned degree;
    mpz_ptr unit;
    mpz_ptr denominator; /* makes every coordinate whole */
    /* A rounded magnitude comes from the spread times this, or from the root
     * of that product. */
    mpq_ptr factor;
    int64_t largest;
    lg_sketch sketch;
    int64_t *whole; /* the sketch's positions exactly, if unrounded */
    /* A magnitude is between the floors of its estimate plus these. */
    double low, high;
    lg_batch facilities, clients;
};

static bool
is_rounded(const lg_points *points)
{
    return points->sketch.rounding != LG_UNROUNDED;
}

static bool
is_used(const lg_site *site)
{
    return site->facility != LG_NONE || site->client != LG_NONE;
}

static void
whole_coordinate(mpz_t whole, const lg_points *points, size_t site, size_t axis)
{
    mpq_srcptr at = points->inst->sites[site].at + axis;
    mpz_divexact(whole, points->denominator, mpq_denref(at));
    mpz_mul(whole, whole, mpq_numref(at));
}

/* The norm of the difference in whole coordinates; for L2, its square. */
static void
exact_spread(mpz_t spread, const lg_points *points, size_t site_a,
             size_t site_b)
{
    mpz_t gap, other;
    mpz_inits(gap, other, NULL);
    mpz_set_ui(spread, 0);
    for (size_t axis = 0; axis < points->sketch.dimension; axis++) {
        whole_coordinate(gap, points, site_a, axis);
        whole_coordinate(other, points, site_b, axis);
        mpz_sub(gap, gap, other);
        mpz_abs(gap, gap);
        if (points->sketch.formula == LG_L2)
            mpz_addmul(spread, gap, gap);
        else if (points->sketch.formula == LG_L1)
            mpz_add(spread, spread, gap);
        else if (mpz_cmp(gap, spread) > 0)
            mpz_set(spread, gap);
    }
    mpz_clears(gap, other, NULL);
}

void
lg_points_magnitude(mpz_t magnitude, const lg_points *points, size_t site_a,
                    size_t site_b)
{
    exact_spread(magnitude, points, site_a, site_b);
    if (!is_rounded(points))
        return;

    /* Every rounding of x follows from floor(2x) and whether that is 2x. */
    const bool root = points->sketch.formula == LG_L2;
    mpz_t rest;
    mpz_init(rest);
    mpz_mul(magnitude, magnitude, mpq_numref(points->factor));
    mpz_mul_2exp(magnitude, magnitude, root ? 2 : 1);
    mpz_fdiv_qr(magnitude, rest, magnitude, mpq_denref(points->factor));
    bool exact = mpz_sgn(rest) == 0;
    if (root) {
        mpz_sqrtrem(magnitude, rest, magnitude);
        exact = exact && mpz_sgn(rest) == 0;
    }
    if (points->sketch.rounding == LG_NEAREST)
        mpz_add_ui(magnitude, magnitude, 1);
    else if (points->sketch.rounding == LG_CEIL)
        mpz_add_ui(magnitude, magnitude, exact ? 1 : 2);
    mpz_fdiv_q_2exp(magnitude, magnitude, 1);
    mpz_clear(rest);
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

/* Sets `spread`, `count` numbers of `type`, from `origin` and the coordinates
 * `at`, whose axes are `stride` apart. */
#define SPREADS(type, spread, sketch, origin, at, stride, count)               \
    for (size_t axis = 0; axis < (sketch)->dimension; axis++) {                \
        const lg_formula formula = (sketch)->formula;                          \
        const type from = (origin)[axis];                                      \
        if (formula == LG_L2) {                                                \
            _Pragma("omp simd") for (size_t i = 0; i < (count); i++)           \
            {                                                                  \
                const type gap = (at)[axis * (stride) + i] - from;             \
                (spread)[i] = (axis ? (spread)[i] : 0) + gap * gap;            \
            }                                                                  \
            continue;                                                          \
        }                                                                      \
        _Pragma("omp simd") for (size_t i = 0; i < (count); i++)               \
        {                                                                      \
            const type gap = (at)[axis * (stride) + i] - from;                 \
            const type size = gap < 0 ? -gap : gap;                            \
            const type old = axis ? (spread)[i] : 0;                           \
            const type larger = size > old ? size : old;                       \
            (spread)[i] = formula == LG_L1 ? old + size : larger;              \
        }                                                                      \
    }

LG_VECTORISED static void
whole_keys(int64_t *restrict keys, const lg_sketch *sketch,
           const int64_t *origin, const int64_t *at, size_t stride,
           size_t count)
{
    SPREADS(int64_t, keys, sketch, origin, at, stride, count)
}

/* Sets a key to -1 where the estimate cannot tell, and returns if any is. */
__attribute__((always_inline)) static inline bool
estimate(int64_t *restrict keys, const lg_points *points, const double *origin,
         const double *at, size_t stride, size_t count)
{
    double spread[CHUNK];
    SPREADS(double, spread, &points->sketch, origin, at, stride, count)
    if (points->sketch.formula == LG_L2) {
#pragma omp simd
        for (size_t i = 0; i < count; i++)
            spread[i] = sqrt(spread[i]);
    }
    const double low = points->low, high = points->high;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const double top = floor(spread[i] + high);
        spread[i] = spread[i] + low >= top || top == 0 ? top : -1;
    }
    int64_t signs = 0;
#pragma omp simd reduction(| : signs)
    for (size_t i = 0; i < count; i++) {
        keys[i] = (int64_t)spread[i];
        signs |= keys[i];
    }
    return signs < 0;
}

/* A whole chunk is the usual case, and unrolls. */
LG_VECTORISED static bool
estimated_keys(int64_t *keys, const lg_points *points, const double *origin,
               const double *at, size_t stride, size_t count)
{
    return count == CHUNK ? estimate(keys, points, origin, at, stride, CHUNK)
                          : estimate(keys, points, origin, at, stride, count);
}

void
lg_batch_keys(int64_t *keys, const lg_batch *batch, size_t first, size_t count,
              const lg_points *points, size_t site)
{
    const size_t origin = site * points->sketch.dimension;
    for (const size_t end = first + count; first < end;) {
        const size_t some = end - first < CHUNK ? end - first : CHUNK;
        if (!is_rounded(points))
            whole_keys(keys, &points->sketch, points->whole + origin,
                       batch->whole + first, batch->count, some);
        else if (estimated_keys(keys, points, points->sketch.at + origin,
                                batch->at + first, batch->count, some))
            for (size_t i = 0; i < some; i++)
                if (keys[i] < 0)
                    keys[i] = exact_key(points, site, batch->sites[first + i]);
        first += some;
        keys += some;
    }
}

void
lg_batch_init(lg_batch *batch, lg_pool *pool, const lg_points *points,
              const size_t *sites, size_t count)
{
    const size_t dimension = points->sketch.dimension;
    *batch = (lg_batch){ .count = count, .sites = sites };
    if (is_rounded(points))
        batch->at = LG_ARRAY(pool, double, count *dimension);
    else
        batch->whole = LG_ARRAY(pool, int64_t, count * dimension);
    for (size_t axis = 0; axis < dimension; axis++)
        for (size_t i = 0; i < count; i++) {
            const size_t from = sites[i] * dimension + axis;
            if (batch->at)
                batch->at[axis * count + i] = points->sketch.at[from];
            else if (batch->whole)
                batch->whole[axis * count + i] = points->whole[from];
        }
}

int64_t
lg_points_key(const lg_points *points, size_t site_a, size_t site_b)
{
    const size_t at = site_b * points->sketch.dimension;
    const lg_batch one = { 1, &site_b, points->sketch.at + at,
                           is_rounded(points) ? NULL : points->whole + at };
    int64_t key = 0;
    lg_batch_keys(&key, &one, 0, 1, points, site_a);
    return key;
}

void
lg_points_to_facilities(int64_t *keys, const lg_points *points, size_t site)
{
    const lg_batch *batch = &points->facilities;
    lg_batch_keys(keys, batch, 0, batch->count, points, site);
}

void
lg_points_to_clients(int64_t *keys, const lg_points *points, size_t site)
{
    const lg_batch *batch = &points->clients;
    lg_batch_keys(keys, batch, 0, batch->count, points, site);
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
                return lg_fail(err, LG_ELIMIT,
                               "%s: the coordinates need a common denominator "
                               "of more than %d bits",
                               inst->source, LG_MAX_SCALE_BITS);
        }
    return LG_OK;
}

static void
choose_units(lg_points *points)
{
    const lg_instance *inst = points->inst;
    lg_sketch *sketch = &points->sketch;
    const bool att = inst->formula == LG_ATT;
    const bool root = att || (inst->formula == LG_L2 && inst->dimension > 1);
    sketch->dimension = inst->dimension;
    sketch->rounding = inst->rounding;
    sketch->formula = root ? LG_L2 : inst->formula == LG_LINF ? LG_LINF : LG_L1;

    mpz_ui_pow_ui(points->unit, 10, inst->places);
    if (is_rounded(points) && !root &&
        mpz_divisible_p(points->unit, points->denominator)) {
        sketch->rounding = LG_UNROUNDED; /* rounding would change nothing */
        mpz_set(points->denominator, points->unit);
    }
    points->degree = root && !is_rounded(points) ? 2 : 1;

    mpz_ptr below = mpq_denref(points->factor);
    mpz_pow_ui(mpq_numref(points->factor), points->unit, root ? 2 : 1);
    mpz_pow_ui(below, points->denominator, root ? 2 : 1);
    mpz_mul_ui(below, below, att ? ATT_DIVISOR : 1);
    if (!is_rounded(points))
        mpz_set(points->unit, below);
    mpq_canonicalize(points->factor);
}

/* The sketch's units per whole coordinate, as a mantissa and an exponent. */
static double
sketch_scale(long *exponent, const lg_points *points)
{
    *exponent = 0;
    if (!is_rounded(points))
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
sketch_axis(lg_points *points, size_t axis)
{
    const lg_instance *inst = points->inst;
    long shift = 0;
    const double scale = sketch_scale(&shift, points);
    double least = 0, most = 0;
    mpz_t origin, whole;
    mpz_inits(origin, whole, NULL);
    whole_coordinate(origin, points, inst->clients[0].site, axis);
    for (size_t site = 0; site < inst->n_sites; site++) {
        if (!is_used(inst->sites + site))
            continue;
        whole_coordinate(whole, points, site, axis);
        mpz_sub(whole, whole, origin);
        long exponent = 0;
        const double mantissa = mpz_get_d_2exp(&exponent, whole);
        const double at = ldexp(mantissa * scale, (int)(exponent + shift));
        points->sketch.at[site * inst->dimension + axis] = at;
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
draw_sketch(lg_points *points)
{
    lg_sketch *sketch = &points->sketch;
    double spread = 0;
    for (size_t axis = 0; axis < sketch->dimension; axis++) {
        const double extent = sketch_axis(points, axis);
        if (sketch->formula == LG_LINF)
            spread = fmax(spread, extent);
        else
            spread += sketch->formula == LG_L2 ? extent * extent : extent;
    }
    spread = spread * (1 + 0x1p-32) + 0x1p-32;
    sketch->diameter = sketch->formula == LG_L2 ? sqrt(spread) : spread;
    const double largest = points->degree == 2 ? spread : sketch->diameter;
    points->largest =
        largest < 0x1p61 ? (int64_t)largest + is_rounded(points) : -1;
}

/* With u = 2^-53, each difference is off by at most 23 u times its axis's
 * extent, so their norm by 23 u times the diameter.  Computing the norm and
 * adding an offset bring (dimension + 4) u (diameter + 1) more. */
static void
bound_error(lg_points *points)
{
    const lg_sketch *sketch = &points->sketch;
    double slack =
        (double)(sketch->dimension + 32) * 0x1p-52 * (sketch->diameter + 1);
    double offset = sketch->rounding == LG_FLOOR     ? 0
                    : sketch->rounding == LG_NEAREST ? 0.5
                                                     : 1;
    /* Small whole coordinates have an exact sum of squares.  Its root is then
     * whole and exact, or at least 2^-23 from a whole number and 2^-25 from a
     * half, which is far more than the error. */
    if (points->inst->formula == LG_L2 && sketch->diameter < 0x1p22 &&
        mpz_cmp_ui(points->unit, 1) == 0 &&
        mpz_cmp_ui(points->denominator, 1) == 0) {
        slack = 0;
        offset -= sketch->rounding == LG_CEIL ? 0x1p-24 : 0;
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
    lg_batch_init(&points->facilities, pool, points, facilities,
                  inst->n_facilities);
    lg_batch_init(&points->clients, pool, points, clients, inst->n_clients);
}

lg_status
lg_points_new(lg_points **points, lg_pool *pool, const lg_instance *inst,
              lg_error *err)
{
    const size_t n_coordinates = inst->n_sites * inst->dimension;
    lg_points *made = LG_ARRAY(pool, lg_points, 1);
    if (!made)
        return lg_fail_memory(err);
    made->inst = inst;
    made->unit = lg_pool_mpz(pool, 1);
    made->denominator = lg_pool_mpz(pool, 1);
    made->factor = lg_pool_mpq(pool, 1);
    made->sketch.at = LG_ARRAY(pool, double, n_coordinates);
    if (pool->failed)
        return lg_fail_memory(err);
    LG_TRY(find_denominator(made, err));
    choose_units(made);
    if (!is_rounded(made))
        made->whole = LG_ARRAY(pool, int64_t, n_coordinates);
    draw_sketch(made);
    bound_error(made);
    if (!pool->failed && made->largest >= 0)
        gather_roles(made, pool);
    if (pool->failed)
        return lg_fail_memory(err);
    *points = made;
    return LG_OK;
}

unsigned
lg_points_degree(const lg_points *points)
{
    return points->degree;
}

mpz_srcptr
lg_points_unit(const lg_points *points)
{
    return points->unit;
}

int64_t
lg_points_largest(const lg_points *points)
{
    return points->largest;
}

const lg_sketch *
lg_points_sketch(const lg_points *points)
{
    return &points->sketch;
}
