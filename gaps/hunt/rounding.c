/* Rounds a floating-point instance to small whole numbers.  Weights are rounded
 * first, and the linear program is solved again for them.  Then lengths and
 * opening costs are rounded at ever finer scales until no neighbour is cheaper.
 * At each stage, small numbers that keep the whole ratio are preferred to any
 * that lose a little of it.
 *
 * Where costs are curved there is no exact vertex to fall back on, so the sizes
 * retreat from the constraints until rounding cannot break them. */
#include "gaps/hunt/float_instance.h"

#include <math.h>
#include <string.h>

#include "gaps/hunt/curved_program.h"
#include "gaps/hunt/length_program.h"

/* The share of the ratio that may be given up, once for the weights and once
 * for the lengths, in return for smaller numbers. */
#define SMALL_LOSS 1e-4
#define PRECISE_LOSS 1e-7
#define NO_LOSS 1e-8
/* Where costs are curved, ratios are found only so well. */
#define CURVED_PRECISION 1e-7

/* Scales are the value of the largest number. */
enum {
    SMALL_WEIGHT = 24,
    LARGEST_WEIGHT = 20000,
    SMALL_SIZE = 2000,
    LARGEST_SIZE = 500000
};

typedef struct {
    lg_float_instance *approx;
    lg_program *program; /* NULL where costs are curved */
    double *start;       /* then, the numbers that each climb starts from */
    const lg_control *control;
    double *share, *point; /* weights and sizes, as shares of the largest */
    double unit;           /* the instance's weights times this are whole */
    double loss, no_loss;
    lg_cone cone;
    size_t last_broken; /* the row to try first */
    lg_pool pool;
} rounder;

static double
total_weight(const lg_float_instance *approx, const double *weight)
{
    double total = 0;
    for (size_t j = 0; j < approx->n_clients; j++)
        total += weight[j];
    return total;
}

/* A failure shows in the pool. */
static double
climb_curved(rounder *work, bool reweigh)
{
    const lg_curved_plan plan = { reweigh, 0, CURVED_PRECISION };
    double ratio = 0;
    work->pool.failed |= lg_curved_climb(&ratio, work->approx, &plan,
                                         work->control, NULL) != LG_OK;
    return ratio;
}

static void
save_start(rounder *work)
{
    const lg_float_instance *approx = work->approx;
    memcpy(work->start, approx->size,
           (lg_float_sizes(approx) + lg_float_weights(approx)) *
               sizeof *work->start);
}

/* Scales whole weights by a power of two, which loses no digit, to about 1. */
static double
solve_whole(rounder *work)
{
    lg_float_instance *approx = work->approx;
    const double total = total_weight(approx, approx->weight);
    work->unit = exp2(logb(total / (double)approx->n_clients));
    for (size_t j = 0; j < lg_float_weights(approx); j++)
        approx->weight[j] /= work->unit;
    if (work->program)
        return lg_program_solve(work->program);

    const size_t count = lg_float_sizes(approx);
    memcpy(approx->size, work->start, count * sizeof *work->start);
    for (size_t i = 0; i < approx->n_facilities; i++)
        approx->size[approx->n_edges + i] *=
            total / work->unit / total_weight(approx, work->start + count);
    return climb_curved(work, false);
}

/* Returns the largest error as a share of the largest weight. */
static double
round_weights(rounder *work, unsigned scale)
{
    double error = 0;
    for (size_t j = 0; j < lg_float_weights(work->approx); j++) {
        work->approx->weight[j] = fmax(1, rint(work->share[j] * scale));
        error =
            fmax(error, fabs(work->approx->weight[j] / scale - work->share[j]));
    }
    return error;
}

/* Leaves the instance solved for whole weights, and returns the ratio. */
static double
choose_weights(rounder *work, double ratio)
{
    double best = 0, least_error = INFINITY;
    unsigned chosen = 1;
    for (size_t j = 0; j < lg_float_weights(work->approx); j++)
        work->share[j] = lg_float_share(work->approx, j);
    for (unsigned scale = 1; scale <= LARGEST_WEIGHT; scale++) {
        const bool good = best >= ratio * (1 - work->loss);
        if (best >= ratio * (1 - work->no_loss) ||
            (good && scale > SMALL_WEIGHT))
            break;
        const double error = round_weights(work, scale);
        /* A climb is slow, so it waits for a much smaller error. */
        if (work->program ? scale > SMALL_WEIGHT && error >= least_error
                          : error >= least_error / 2)
            continue;
        least_error = fmin(least_error, error);
        const double reached = solve_whole(work);
        if (reached >= ratio * (1 - work->no_loss) ||
            (!good && reached > best)) {
            best = reached;
            chosen = scale;
        }
    }
    round_weights(work, chosen);
    return solve_whole(work);
}

/* By how many times a change of scale in the lengths multiplies the size. */
static unsigned
degree_of(const lg_float_instance *approx, size_t size)
{
    return size < approx->n_edges ? 1 : approx->power;
}

/* Returns to whole weights, and saves the solution and any program's rows. */
static void
save_solution(rounder *work)
{
    lg_float_instance *approx = work->approx;
    const size_t count = lg_float_sizes(approx);
    for (size_t j = 0; j < lg_float_weights(approx); j++)
        approx->weight[j] *= work->unit;
    for (size_t i = 0; i < approx->n_facilities; i++)
        approx->size[approx->n_edges + i] *= work->unit;
    work->unit = 1;

    double largest = 0;
    for (size_t s = 0; s < count; s++)
        if (degree_of(approx, s) == 1)
            largest = fmax(largest, approx->size[s]);
    for (size_t s = 0; s < count; s++)
        work->point[s] =
            approx->size[s] /
            lg_float_power(largest > 0 ? largest : 1, degree_of(approx, s));
    if (work->program)
        work->cone = lg_program_cone(&work->pool, work->program);
}

static bool
rows_hold(rounder *work)
{
    const lg_cone *cone = &work->cone;
    for (size_t t = 0; t < cone->n_rows; t++) {
        const size_t r = (work->last_broken + t) % cone->n_rows;
        double sum = 0;
        for (size_t s = 0; s < cone->n_columns; s++)
            sum += cone->rows[r * cone->n_columns + s] * work->approx->size[s];
        if (sum < 0) {
            work->last_broken = r;
            return false;
        }
    }
    return true;
}

/* Whether rounding at this scale gives a local optimum of at least `ratio`. */
static bool
round_sizes(rounder *work, unsigned scale, double ratio)
{
    lg_float_instance *approx = work->approx;
    /* Rounding up from just below a half keeps nearly equal sizes equal. */
    for (size_t s = 0; s < lg_float_sizes(approx); s++)
        approx->size[s] =
            floor(work->point[s] * lg_float_power(scale, degree_of(approx, s)) +
                  0.5001);
    if (!rows_hold(work))
        return false;
    lg_float_measure(approx);
    const double cost = lg_float_cost(approx, approx->local);
    if (cost == 0 || cost / ratio < lg_float_cost(approx, approx->best))
        return false;
    const double price = lg_float_local_price(approx);
    for (size_t t = 0; t < approx->neighbours.count; t++)
        if (lg_float_price(approx, t, price) < price)
            return false;
    return true;
}

static bool
scan_sizes(rounder *work, unsigned largest, double ratio)
{
    for (unsigned scale = 1; scale <= largest; scale++) {
        if (round_sizes(work, scale, ratio))
            return true;
        if (scale % 64 == 0 && lg_control_stopped(work->control))
            break;
    }
    return false;
}

/* Small sizes if any will do, and otherwise large ones after a retreat. */
static lg_status
round_curved(bool *found, rounder *work, double ratio, lg_error *err)
{
    lg_float_instance *approx = work->approx;
    save_start(work);
    *found = scan_sizes(work, SMALL_SIZE / 10, ratio * (1 - work->no_loss)) ||
             scan_sizes(work, SMALL_SIZE, ratio * (1 - work->loss));
    double margin = work->loss / 10;
    while (!*found && margin < 1e-2) {
        memcpy(approx->size, work->start,
               lg_float_sizes(approx) * sizeof *work->start);
        LG_TRY(lg_curved_retreat(approx, margin, work->control, err));
        save_solution(work);
        for (unsigned scale = SMALL_SIZE; !*found && scale < 100 / margin;
             scale += scale / 100)
            *found = round_sizes(work, scale,
                                 fmin(ratio, 1 / margin) * (1 - 30 * margin));
        margin *= 10;
    }
    return LG_OK;
}

static lg_status
choose_sizes(bool *found, mpq_ptr sizes, rounder *work, double ratio,
             lg_error *err)
{
    save_solution(work);
    LG_TRY_MEMORY(!work->pool.failed, err);
    if (!work->program)
        LG_TRY(round_curved(found, work, ratio, err));
    else if (!scan_sizes(work, SMALL_SIZE, ratio * (1 - NO_LOSS)) &&
             !scan_sizes(work, LARGEST_SIZE, ratio * (1 - work->loss)))
        return lg_vertex_recover(sizes, &work->cone, work->point, work->control,
                                 err);
    for (size_t s = 0; *found && s < lg_float_sizes(work->approx); s++)
        mpq_set_d(sizes + s, work->approx->size[s]);
    return LG_OK;
}

/* Solves for the draft's weights, which are whole multiples of `unit`. */
static double
keep_weights(rounder *work, mpq_t unit, mpq_t scratch, const lg_draft *draft)
{
    lg_float_instance *approx = work->approx;
    if (approx->outliers)
        lg_common_unit(unit, draft->like->outliers);
    for (size_t j = 0; j < approx->n_clients; j++)
        lg_common_unit(unit, draft->sites[approx->client_site[j]].weight);
    for (size_t j = 0; j < lg_float_weights(approx); j++) {
        mpq_div(scratch,
                j < approx->n_clients
                    ? draft->sites[approx->client_site[j]].weight
                    : draft->like->outliers,
                unit);
        approx->weight[j] = mpq_get_d(scratch);
    }
    return solve_whole(work);
}

/* Finds whole weights, and the `unit` that gives the outliers their stated
 * weight. */
static double
change_weights(rounder *work, mpq_t unit, const lg_draft *draft)
{
    const lg_float_instance *approx = work->approx;
    double ratio = work->program ? lg_program_climb(work->program, 0, NO_LOSS)
                                 : climb_curved(work, true);
    save_start(work);
    if (ratio > 0)
        ratio = choose_weights(work, ratio);
    mpq_set_ui(unit, 1, 1);
    if (approx->outliers && ratio > 0) {
        mpq_set_d(unit, approx->weight[approx->n_clients] * work->unit);
        mpq_div(unit, draft->like->outliers, unit);
    }
    return ratio;
}

static lg_status
round_all(bool *found, lg_draft *draft, rounder *work, bool reweigh,
          lg_error *err)
{
    const lg_float_instance *approx = work->approx;
    mpq_ptr sizes = lg_pool_mpq(&draft->pool, lg_float_sizes(approx));
    mpq_ptr weights = lg_pool_mpq(&draft->pool, approx->n_clients);
    mpq_ptr unit = lg_pool_mpq(&work->pool, 1);
    LG_TRY_MEMORY((work->program || approx->curved) && !draft->pool.failed &&
                      !work->pool.failed,
                  err);

    save_start(work);
    const double ratio = reweigh ? change_weights(work, unit, draft)
                                 : keep_weights(work, unit, weights, draft);
    if (work->pool.failed ||
        (work->program && lg_program_failed(work->program)))
        return lg_fail_memory(err);
    *found = ratio > 0;
    if (*found)
        LG_TRY(choose_sizes(found, sizes, work, ratio, err));
    if (!*found)
        return LG_OK;

    for (size_t e = 0; e < approx->n_edges; e++)
        draft->edges[e].length = sizes + e;
    for (size_t i = 0; i < approx->n_facilities; i++) {
        mpq_ptr cost = sizes + approx->n_edges + i;
        mpq_mul(cost, cost, unit);
        draft->sites[approx->facility_site[i]].cost = cost;
    }
    for (size_t j = 0; j < approx->n_clients; j++) {
        lg_draft_site *site = &draft->sites[approx->client_site[j]];
        const size_t penalty = lg_float_penalty_size(approx, j);
        site->penalty = penalty == LG_NONE ? NULL : sizes + penalty;
        mpq_set_d(weights + j, approx->weight[j]);
        mpq_mul(weights + j, weights + j, unit);
        site->weight = reweigh ? weights + j : site->weight;
    }
    return LG_OK;
}

lg_status
lg_float_round(bool *found, lg_draft *draft, lg_float_instance *approx,
               bool reweigh, const lg_control *control, lg_error *err)
{
    rounder work = {
        .approx = approx,
        .program = approx->curved ? NULL : lg_program_new(approx, control),
        .no_loss = approx->curved ? 10 * CURVED_PRECISION : NO_LOSS,
        .control = control,
        .loss = approx->precise ? PRECISE_LOSS : SMALL_LOSS
    };
    work.loss = fmax(work.loss, work.no_loss);
    work.share = LG_ARRAY(&work.pool, double, lg_float_weights(approx));
    work.start = LG_ARRAY(&work.pool, double,
                          lg_float_sizes(approx) + lg_float_weights(approx));
    work.point = LG_ARRAY(&work.pool, double, lg_float_sizes(approx));
    const lg_status status = round_all(found, draft, &work, reweigh, err);
    lg_program_free(work.program);
    lg_pool_clear(&work.pool);
    return status;
}
