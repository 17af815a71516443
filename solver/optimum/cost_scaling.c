#include "solver/optimum/cost_scaling.h"

/* Costs are cut off at this many times the cost to beat.  Cutting lower would
 * let a fractional solution leave clients unserved cheaply. */
enum { HEADROOM = 4 };

/* A common divisor of all finite magnitudes. */
static void
divide_magnitudes(mpz_t divisor, const lg_metric *metric, mpz_t scratch)
{
    const size_t size =
        metric->table ? metric->n_clients * metric->n_facilities : 0;
    mpz_set_ui(divisor, !metric->table);
    for (size_t t = 0; t < size && mpz_cmp_ui(divisor, 1) != 0; t++) {
        if (metric->table[t] == LG_FAR)
            continue;
        lg_metric_magnitude(scratch, metric, metric->table[t]);
        mpz_gcd(divisor, divisor, scratch);
    }
}

static void
find_step(mpz_t step, const lg_model *model)
{
    const lg_costs *costs = &model->costs;
    mpz_t divisor, scratch;
    mpz_inits(divisor, scratch, NULL);
    for (size_t j = 0; j < model->n_clients; j++)
        mpz_gcd(step, step, costs->weight + j);
    if (!costs->covering) {
        divide_magnitudes(divisor, model->metric, scratch);
        mpz_pow_ui(divisor, divisor, costs->power);
        mpz_mul(step, step, divisor);
    }
    for (size_t i = 0; i < model->n_facilities; i++)
        mpz_gcd(step, step, costs->opening + i);
    if (mpz_sgn(step) == 0)
        mpz_set_ui(step, 1);
    mpz_clears(divisor, scratch, NULL);
}

/* Among many points this can take long.  If stopped, the keys left stay 0,
 * which understates them. */
static lg_status
find_nearest_points(lg_gauge *gauge, const lg_control *control, lg_error *err)
{
    const lg_instance *inst = gauge->model->inst;
    lg_cursor *cursor;
    LG_TRY(lg_cursor_new(&cursor, gauge->model->metric, err));
    for (size_t j = 0; j < inst->n_clients; j++) {
        const size_t own = inst->sites[inst->clients[j].site].facility;
        if (own != LG_NONE) {
            gauge->closest[j] = own;
        } else if (!lg_control_stopped(control)) {
            const lg_key *row = lg_cursor_row(cursor, j);
            for (size_t i = 1; i < inst->n_facilities; i++)
                if (row[i] < row[gauge->closest[j]])
                    gauge->closest[j] = i;
            gauge->nearest[j] = row[gauge->closest[j]];
        }
    }
    lg_cursor_free(cursor);
    return LG_OK;
}

lg_status
lg_gauge_init(lg_gauge *gauge, lg_pool *pool, const lg_model *model,
              const lg_control *control, lg_error *err)
{
    const size_t m = model->n_facilities, n = model->n_clients;
    bool *all = LG_ARRAY(pool, bool, m);
    *gauge = (lg_gauge){ .model = model };
    gauge->closest = LG_ARRAY(pool, size_t, n);
    gauge->nearest = LG_ARRAY(pool, lg_key, n);
    gauge->opening = LG_ARRAY(pool, int64_t, m);
    gauge->base = lg_pool_mpz(pool, n + 3);
    if (pool->failed)
        return lg_fail_memory(err);
    gauge->floor = gauge->base + n;
    gauge->step = gauge->base + n + 1;
    gauge->cap = gauge->base + n + 2;

    for (size_t i = 0; i < m; i++)
        all[i] = true;
    LG_TRY(model->inst->geometry == LG_COORDINATES && !model->metric->table
               ? find_nearest_points(gauge, control, err)
               : lg_metric_assign(gauge->nearest, gauge->closest, model->metric,
                                  all, err));
    for (size_t j = 0; j < n; j++) {
        lg_costs_service(gauge->base + j, &model->costs, j, gauge->nearest[j]);
        mpz_add(gauge->floor, gauge->floor, gauge->base + j);
    }
    find_step(gauge->step, model);
    return LG_OK;
}

/* Multiplies by 2^bits and rounds down. */
static void
shift(mpz_t number, long bits)
{
    if (bits >= 0)
        mpz_mul_2exp(number, number, (mp_bitcnt_t)bits);
    else
        mpz_fdiv_q_2exp(number, number, (mp_bitcnt_t)-bits);
}

/* The grain of a non-negative scaled excess, which is overwritten. */
static int64_t
grain_of(const lg_gauge *gauge, mpz_t excess)
{
    int64_t grain = 0;
    if (mpz_cmp_ui(gauge->step, 1) != 0)
        mpz_fdiv_q(excess, excess, gauge->step);
    if (mpz_cmp(excess, gauge->cap) > 0)
        return gauge->top;
    shift(excess, gauge->fineness);
    lg_mpz_get_i64(&grain, excess);
    return grain;
}

void
lg_gauge_fit(lg_gauge *gauge, const mpz_t cutoff)
{
    const lg_model *model = gauge->model;
    mpz_t scratch;
    mpz_sub(gauge->cap, cutoff, gauge->floor);
    mpz_cdiv_q(gauge->cap, gauge->cap, gauge->step);
    if (mpz_sgn(gauge->cap) <= 0)
        mpz_set_ui(gauge->cap, 1);
    mpz_mul_ui(gauge->cap, gauge->cap, HEADROOM);
    gauge->fineness =
        (long)lg_grain_bits(model->n_facilities + model->n_clients + 2) -
        (long)mpz_sizeinbase(gauge->cap, 2);

    mpz_init_set(scratch, gauge->cap);
    shift(scratch, gauge->fineness);
    lg_mpz_get_i64(&gauge->top, scratch);
    for (size_t i = 0; i < model->n_facilities; i++) {
        mpz_set(scratch, model->costs.opening + i);
        gauge->opening[i] = grain_of(gauge, scratch);
    }
    mpz_clear(scratch);
}

int64_t
lg_gauge_service(const lg_gauge *gauge, size_t client, lg_key key,
                 mpz_t scratch)
{
    if (!lg_costs_service(scratch, &gauge->model->costs, client, key))
        return gauge->top;
    mpz_sub(scratch, scratch, gauge->base + client);
    return grain_of(gauge, scratch);
}

int64_t
lg_gauge_goal(const lg_gauge *gauge, const mpz_t cutoff)
{
    int64_t goal = 0;
    mpz_t below; /* the excess of the next cheaper point of the lattice */
    mpz_init(below);
    mpz_sub(below, cutoff, gauge->floor);
    mpz_sub_ui(below, below, 1);
    if (mpz_sgn(below) >= 0)
        goal = grain_of(gauge, below) + 1;
    mpz_clear(below);
    return goal;
}

void
lg_gauge_bound(mpz_t bound, const lg_gauge *gauge, int64_t grains)
{
    lg_mpz_set_i64(bound, -grains);
    shift(bound, -gauge->fineness);
    mpz_mul(bound, bound, gauge->step);
    mpz_sub(bound, gauge->floor, bound);
}

void
lg_gauge_multiplier(mpz_t multiplier, const lg_gauge *gauge, size_t client,
                    int64_t grains, unsigned bits, mpz_t scratch)
{
    mpz_divexact(scratch, gauge->base + client, gauge->step);
    mpz_mul_2exp(scratch, scratch, bits);
    lg_mpz_set_i64(multiplier, grains);
    shift(multiplier, (long)bits - gauge->fineness);
    mpz_add(multiplier, multiplier, scratch);
}
