/* Converts between exact costs and the optimum solver's coarse ones. */
#include "solver/optimum/cost_scaling.h"

#include <math.h>

/* Costs are cut off at this many times the cost to beat.  Cutting lower would
 * let a fractional solution leave clients unserved cheaply. */
enum { HEADROOM = 4 };

/* Among many points this can take long.  If stopped, the keys left stay 0,
 * which understates them. */
static lg_status
find_nearest_points(lg_cost_scaling *scaling, const lg_control *control,
                    lg_error *err)
{
    const lg_instance *inst = scaling->model->inst;
    LG_OWNED(lg_distance_query) query = NULL;
    LG_TRY(lg_query_new(&query, scaling->model->metric, err));
    for (size_t j = 0; j < inst->n_clients; j++) {
        const size_t own = inst->sites[inst->clients[j].site].facility;
        if (own != LG_NONE) {
            scaling->closest[j] = own;
        } else if (!lg_control_stopped(control)) {
            const lg_key *row = lg_query_row(query, j);
            for (size_t i = 1; i < inst->n_facilities; i++)
                if (row[i] < row[scaling->closest[j]])
                    scaling->closest[j] = i;
            scaling->nearest[j] = row[scaling->closest[j]];
        }
    }
    return LG_OK;
}

static lg_status
weigh_clients(lg_cost_scaling *scaling, lg_pool *pool, lg_error *err)
{
    const lg_model *model = scaling->model;
    scaling->mass = LG_ARRAY(pool, double, model->n_clients);
    LG_TRY_MEMORY(scaling->mass, err);
    long above = 0, below = 0;
    const double outliers = mpz_get_d_2exp(&below, model->costs.outliers);
    for (size_t j = 0; j < model->n_clients; j++) {
        const double weight = mpz_get_d_2exp(&above, model->costs.weight + j);
        scaling->mass[j] =
            ldexp(weight / outliers,
                  (int)fmax(-60, fmin(60, (double)(above - below))));
    }
    return LG_OK;
}

lg_status
lg_scaling_init(lg_cost_scaling *scaling, lg_pool *pool, const lg_model *model,
                const lg_control *control, lg_error *err)
{
    const size_t m = model->n_facilities, n = model->n_clients;
    bool *all = LG_ARRAY(pool, bool, m);
    *scaling = (lg_cost_scaling){ .model = model };
    scaling->closest = LG_ARRAY(pool, size_t, n);
    scaling->nearest = LG_ARRAY(pool, lg_key, n);
    scaling->opening = LG_ARRAY(pool, int64_t, m);
    scaling->base = lg_pool_mpz(pool, n + 3);
    LG_TRY_MEMORY(!pool->failed, err);
    scaling->floor = scaling->base + n;
    scaling->step = scaling->base + n + 1;
    scaling->cap = scaling->base + n + 2;

    for (size_t i = 0; i < m; i++)
        all[i] = true;
    LG_TRY(model->inst->geometry == LG_COORDINATES && !model->metric->table
               ? find_nearest_points(scaling, control, err)
               : lg_metric_assign(scaling->nearest, scaling->closest,
                                  model->metric, all, err));
    lg_costs_step(scaling->step, &model->costs);
    if (model->costs.outliers && !model->costs.covering)
        return weigh_clients(scaling, pool, err);
    if (model->costs.outliers)
        mpz_neg(scaling->floor, model->costs.outliers);
    for (size_t j = 0; j < n; j++) {
        lg_costs_service(scaling->base + j, &model->costs, j,
                         scaling->nearest[j]);
        mpz_add(scaling->floor, scaling->floor, scaling->base + j);
    }
    return LG_OK;
}

/* The coarse form of a non-negative scaled excess, which is overwritten. */
static int64_t
coarse_of(const lg_cost_scaling *scaling, mpz_t excess)
{
    if (mpz_cmp_ui(scaling->step, 1) != 0)
        mpz_fdiv_q(excess, excess, scaling->step);
    return lg_coarsen(excess, scaling->cap, scaling->fineness);
}

void
lg_scaling_fit(lg_cost_scaling *scaling, const mpz_t cutoff)
{
    const lg_model *model = scaling->model;
    mpz_t scratch;
    mpz_sub(scaling->cap, cutoff, scaling->floor);
    mpz_cdiv_q(scaling->cap, scaling->cap, scaling->step);
    if (mpz_sgn(scaling->cap) <= 0)
        mpz_set_ui(scaling->cap, 1);
    mpz_mul_ui(scaling->cap, scaling->cap, HEADROOM);
    scaling->fineness =
        (long)lg_coarse_bits(model->n_facilities + model->n_clients + 2) -
        (long)mpz_sizeinbase(scaling->cap, 2);

    mpz_init_set(scratch, scaling->cap);
    scaling->top = lg_coarsen(scratch, scaling->cap, scaling->fineness);
    for (size_t i = 0; i < model->n_facilities; i++) {
        mpz_set(scratch, model->costs.opening + i);
        scaling->opening[i] = coarse_of(scaling, scratch);
    }
    mpz_clear(scratch);
}

int64_t
lg_scaling_service(const lg_cost_scaling *scaling, size_t client, lg_key key,
                   mpz_t scratch)
{
    if (!lg_costs_service(scratch, &scaling->model->costs, client, key))
        return scaling->top;
    mpz_sub(scratch, scratch, scaling->base + client);
    return coarse_of(scaling, scratch);
}

int64_t
lg_scaling_goal(const lg_cost_scaling *scaling, const mpz_t cutoff)
{
    int64_t goal = 0;
    mpz_t below; /* the excess of the next cheaper point of the lattice */
    mpz_init(below);
    mpz_sub(below, cutoff, scaling->floor);
    mpz_sub_ui(below, below, 1);
    if (mpz_sgn(below) >= 0 && mpz_sgn(cutoff) > 0)
        goal = coarse_of(scaling, below) + 1;
    mpz_clear(below);
    return goal;
}

void
lg_scaling_bound(mpz_t bound, const lg_cost_scaling *scaling,
                 int64_t coarse_cost)
{
    lg_mpz_set_i64(bound, -coarse_cost);
    lg_mpz_shift(bound, -scaling->fineness);
    mpz_mul(bound, bound, scaling->step);
    mpz_sub(bound, scaling->floor, bound);
}

void
lg_scaling_multiplier(mpz_t multiplier, const lg_cost_scaling *scaling,
                      size_t client, int64_t coarse_cost, unsigned bits,
                      mpz_t scratch)
{
    mpz_divexact(scratch, scaling->base + client, scaling->step);
    mpz_mul_2exp(scratch, scratch, bits);
    lg_mpz_set_i64(multiplier, coarse_cost);
    lg_mpz_shift(multiplier, (long)bits - scaling->fineness);
    mpz_add(multiplier, multiplier, scratch);
}
