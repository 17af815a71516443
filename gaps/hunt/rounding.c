/* Rounds a floating-point instance to small whole numbers.  Weights are rounded
 * first, and the linear program is solved again for them.  Then lengths and
 * opening costs are rounded at ever finer scales until no neighbour is cheaper.
 * At each stage, small numbers that keep the whole ratio are preferred to any
 * that lose a little of it. */
#include "gaps/hunt/float_instance.h"

#include <math.h>

#include "gaps/hunt/length_program.h"

/* The share of the ratio that may be given up, once for the weights and once
 * for the lengths, in return for smaller numbers. */
#define SMALL_LOSS 1e-4
#define PRECISE_LOSS 1e-7
#define NO_LOSS 1e-8

/* Scales are the value of the largest number. */
enum {
    SMALL_WEIGHT = 24,
    LARGEST_WEIGHT = 20000,
    SMALL_SIZE = 2000,
    LARGEST_SIZE = 500000
};

typedef struct {
    lg_float_instance *approx;
    lg_program *program;
    const lg_control *control;
    double *share, *point; /* weights and sizes, as shares of the largest */
    double unit;           /* the instance's weights times this are whole */
    double loss;
    lg_cone cone;
    size_t last_broken; /* the row to try first */
    lg_pool pool;
} rounder;

/* Scales whole weights by a power of two, which loses no digit, to about 1. */
static double
solve_whole(rounder *work)
{
    lg_float_instance *approx = work->approx;
    double total = 0;
    for (size_t j = 0; j < approx->n_clients; j++)
        total += approx->weight[j];
    work->unit = exp2(logb(total / (double)approx->n_clients));
    for (size_t j = 0; j < approx->n_clients; j++)
        approx->weight[j] /= work->unit;
    return lg_program_solve(work->program);
}

/* Returns the largest error as a share of the largest weight. */
static double
round_weights(rounder *work, unsigned scale)
{
    double error = 0;
    for (size_t j = 0; j < work->approx->n_clients; j++) {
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
    for (size_t j = 0; j < work->approx->n_clients; j++)
        work->share[j] = lg_float_share(work->approx, j);
    for (unsigned scale = 1; scale <= LARGEST_WEIGHT; scale++) {
        const bool good = best >= ratio * (1 - work->loss);
        if (best >= ratio * (1 - NO_LOSS) || (good && scale > SMALL_WEIGHT))
            break;
        const double error = round_weights(work, scale);
        if (scale > SMALL_WEIGHT && error >= least_error)
            continue;
        least_error = fmin(least_error, error);
        const double reached = solve_whole(work);
        if (reached >= ratio * (1 - NO_LOSS) || (!good && reached > best)) {
            best = reached;
            chosen = scale;
        }
    }
    round_weights(work, chosen);
    return solve_whole(work);
}

/* Returns to whole weights, and saves the program's solution and rows. */
static void
save_solution(rounder *work)
{
    lg_float_instance *approx = work->approx;
    const size_t count = lg_float_sizes(approx);
    for (size_t j = 0; j < approx->n_clients; j++)
        approx->weight[j] *= work->unit;
    double largest = 0;
    for (size_t s = 0; s < count; s++) {
        work->point[s] =
            approx->size[s] * (s < approx->n_edges ? 1 : work->unit);
        largest = fmax(largest, work->point[s]);
    }
    for (size_t s = 0; s < count; s++)
        work->point[s] /= largest;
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
    for (size_t s = 0; s < work->cone.n_columns; s++)
        approx->size[s] = (double)(int)(work->point[s] * scale + 0.5001);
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

static lg_status
choose_sizes(mpq_ptr sizes, rounder *work, double ratio, lg_error *err)
{
    save_solution(work);
    LG_TRY_MEMORY(!work->pool.failed, err);
    if (!scan_sizes(work, SMALL_SIZE, ratio * (1 - NO_LOSS)) &&
        !scan_sizes(work, LARGEST_SIZE, ratio * (1 - work->loss)))
        return lg_vertex_recover(sizes, &work->cone, work->point, work->control,
                                 err);
    for (size_t s = 0; s < work->cone.n_columns; s++)
        mpq_set_d(sizes + s, work->approx->size[s]);
    return LG_OK;
}

/* Solves for the draft's weights, which are whole multiples of `unit`. */
static double
keep_weights(rounder *work, mpq_t unit, mpq_t scratch, const lg_draft *draft)
{
    lg_float_instance *approx = work->approx;
    for (size_t j = 0; j < approx->n_clients; j++)
        lg_common_unit(unit, draft->sites[approx->client_site[j]].weight);
    for (size_t j = 0; j < approx->n_clients; j++) {
        mpq_div(scratch, draft->sites[approx->client_site[j]].weight, unit);
        approx->weight[j] = mpq_get_d(scratch);
    }
    return solve_whole(work);
}

static lg_status
round_all(bool *found, lg_draft *draft, rounder *work, bool reweigh,
          lg_error *err)
{
    const lg_float_instance *approx = work->approx;
    mpq_ptr sizes = lg_pool_mpq(&draft->pool, lg_float_sizes(approx));
    mpq_ptr weights = lg_pool_mpq(&draft->pool, approx->n_clients);
    mpq_ptr unit = lg_pool_mpq(&work->pool, 1);
    LG_TRY_MEMORY(work->program && !draft->pool.failed && !work->pool.failed,
                  err);
    double ratio = reweigh ? lg_program_climb(work->program, 0, NO_LOSS)
                           : keep_weights(work, unit, weights, draft);
    if (reweigh && ratio > 0)
        ratio = choose_weights(work, ratio);
    if (lg_program_failed(work->program))
        return lg_fail_memory(err);
    *found = ratio > 0;
    if (!*found)
        return LG_OK;
    LG_TRY(choose_sizes(sizes, work, ratio, err));
    for (size_t e = 0; e < approx->n_edges; e++)
        draft->edges[e].length = sizes + e;
    for (size_t i = 0; i < approx->n_facilities; i++) {
        mpq_ptr cost = sizes + approx->n_edges + i;
        if (!reweigh)
            mpq_mul(cost, cost, unit);
        draft->sites[approx->facility_site[i]].cost = cost;
    }
    for (size_t j = 0; reweigh && j < approx->n_clients; j++) {
        mpq_set_d(weights + j, approx->weight[j]);
        draft->sites[approx->client_site[j]].weight = weights + j;
    }
    return LG_OK;
}

lg_status
lg_float_round(bool *found, lg_draft *draft, lg_float_instance *approx,
               bool reweigh, const lg_control *control, lg_error *err)
{
    rounder work = { .approx = approx,
                     .program = lg_program_new(approx, control),
                     .control = control,
                     .loss = approx->precise ? PRECISE_LOSS : SMALL_LOSS };
    work.share = LG_ARRAY(&work.pool, double, approx->n_clients);
    work.point = LG_ARRAY(&work.pool, double, lg_float_sizes(approx));
    const lg_status status = round_all(found, draft, &work, reweigh, err);
    lg_program_free(work.program);
    lg_pool_clear(&work.pool);
    return status;
}
