/* Computes the costs of opening and of service, over a common denominator. */
#include "model/objective.h"

#include "base/limits.h"
#include "model/facilities.h"
#include "model/variants.h"

/* Naming k-means states the norm too.  As with any setting, an option overrides
 * the file, but two statements of one rank must agree. */
static lg_status
settle_k_means(lg_instance *inst, lg_error *err)
{
    lg_statement *norm = &inst->settings[LG_SET_NORM];
    const bool by_option = inst->k_means.line == LG_OVERRIDE;
    if (!norm->stated || lg_instance_power(inst) == 2)
        return LG_OK;
    if (by_option == (norm->line == LG_OVERRIDE))
        return lg_fail_at(err, by_option ? NULL : inst->source, norm->line,
                          "k-means has norm 2; for another norm, the problem "
                          "is k-median");
    norm->stated = !by_option;
    return LG_OK;
}

lg_status
lg_objective_settle(lg_instance *inst, lg_error *err)
{
    const bool radius = lg_objective_is_radius(inst->problem);
    const size_t costly = radius ? lg_facilities_first_costly(inst) : LG_NONE;
    if (costly != LG_NONE)
        return lg_fail_at(err, inst->source,
                          inst->sites[inst->facilities[costly].site].line,
                          "%s has no opening costs, but '%.80s' has one",
                          inst->problem->name, lg_facility_name(inst, costly));
    if (inst->k_means.stated)
        LG_TRY(settle_k_means(inst, err));
    if (!inst->settings[LG_SET_NORM].stated) {
        unsigned long norm = inst->k_means.stated ? 2 : 1;
        /* GT 3: then n^(1/e) is at most 2. */
        while (radius && ((size_t)1 << norm) < inst->n_clients)
            norm++;
        mpq_set_ui(inst->norm, norm, 1);
    }
    if (radius && !lg_instance_power(inst))
        return lg_fail_at(err, inst->source, inst->settings[LG_SET_NORM].line,
                          "%s needs a whole norm", inst->problem->name);
    return LG_OK;
}

static lg_status
allocate(lg_costs *costs, lg_pool *pool, const lg_metric *metric, lg_error *err)
{
    *costs = (lg_costs){
        .metric = metric,
        .scale = lg_pool_mpz(pool, 1),
        .opening = lg_pool_mpz(pool, metric->n_facilities),
        .weight = lg_pool_mpz(pool, metric->n_clients),
        .small_weight = LG_ARRAY(pool, int64_t, metric->n_clients),
        .power = 1,
        .reach = LG_FAR,
        .depth = 1,
    };
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

/* Sets `multiple` to a common denominator of the weights and the outliers. */
static lg_status
clear_weights(mpz_t multiple, const lg_instance *inst, lg_error *err)
{
    mpz_set_ui(multiple, 1);
    if (inst->outliers)
        mpq_get_den(multiple, inst->outliers);
    for (size_t j = 0; j < inst->n_clients; j++)
        LG_TRY(lg_denominator_include(multiple, inst->clients[j].weight,
                                      inst->n_clients, inst->source, err));
    return LG_OK;
}

/* A failure shows in `pool`. */
static void
set_weights(lg_costs *costs, lg_pool *pool, const mpz_t multiple, bool weighted)
{
    const lg_instance *inst = costs->metric->inst;
    for (size_t j = 0; j < inst->n_clients; j++) {
        if (costs->covering && lg_client_penalty(inst, j))
            continue;
        if (weighted)
            lg_denominator_apply(costs->weight + j, inst->clients[j].weight,
                                 multiple);
        else
            mpz_set_si(costs->weight + j, mpq_sgn(inst->clients[j].weight));
        if (!lg_mpz_get_i64(&costs->small_weight[j], costs->weight + j))
            costs->small_weight[j] = -1;
    }
    mpz_ptr outliers = inst->outliers ? lg_pool_mpz(pool, 1) : NULL;
    if (outliers)
        lg_denominator_apply(outliers, inst->outliers, multiple);
    costs->outliers = outliers;
}

/* Turns the penalties into rates, whose denominators `common` takes in. */
static lg_status
set_penalties(lg_costs *costs, mpz_t common, lg_pool *pool, const mpz_t unit,
              lg_error *err)
{
    const lg_instance *inst = costs->metric->inst;
    LG_SCOPED(lg_number_table) distinct = { 0 };
    costs->penalty_of = LG_ARRAY(pool, size_t, inst->n_clients);
    LG_TRY_MEMORY(costs->penalty_of, err);
    for (size_t j = 0; j < inst->n_clients; j++) {
        mpq_srcptr penalty = lg_client_penalty(inst, j);
        costs->penalty_of[j] =
            penalty ? lg_number_table_add(&distinct, penalty) : LG_NONE;
        LG_TRY_MEMORY(!penalty || costs->penalty_of[j] != LG_NONE, err);
    }
    mpq_ptr rates = lg_pool_mpq(pool, distinct.count);
    LG_TRY_MEMORY(rates, err);
    for (size_t n = 0; n < distinct.count; n++) {
        mpq_set_z(rates + n, unit);
        mpq_mul(rates + n, rates + n, distinct.values + n);
        LG_TRY(lg_denominator_include(common, rates + n, inst->n_clients,
                                      inst->source, err));
    }
    costs->penalties = rates;
    return LG_OK;
}

/* Makes `common` a denominator of each share, alone and times the cap. */
static lg_status
set_potential(lg_costs *costs, mpz_t common, lg_error *err)
{
    const lg_instance *inst = costs->metric->inst;
    costs->potential = inst->potential;
    costs->depth = inst->potential_depth;
    for (size_t t = 1; t < costs->depth; t++)
        LG_TRY(lg_denominator_include(common, inst->potential + t,
                                      inst->n_clients, inst->source, err));
    mpz_mul(common, common, mpq_denref(inst->potential));
    return LG_OK;
}

/* `unit` is the denominator of a distance to the power of the norm.  Weights
 * become multiples of what the variants divide them by. */
static lg_status
set_costs(lg_costs *costs, lg_pool *pool, const mpz_t unit, bool judged,
          lg_error *err)
{
    const lg_instance *inst = costs->metric->inst;
    const size_t uses = inst->n_facilities + inst->n_clients;
    mpq_ptr opening = lg_pool_mpq(pool, 1);
    mpz_ptr common = lg_pool_mpz(pool, 1);
    LG_TRY_MEMORY(!pool->failed, err);
    mpz_set_ui(common, 1);
    if (inst->variants & LG_PENALTIES)
        LG_TRY(set_penalties(costs, common, pool, unit, err));
    if (judged && inst->potential)
        LG_TRY(set_potential(costs, common, err));
    LG_TRY(clear_weights(costs->scale, inst, err));
    mpz_mul(costs->scale, costs->scale, common);
    mpz_mul(costs->scale, costs->scale, unit);
    for (int apply = 0; apply < 2; apply++)
        for (size_t i = 0; i < inst->n_facilities; i++) {
            if (!mpq_sgn(inst->facilities[i].cost))
                continue;
            mpq_set(opening, inst->facilities[i].cost);
            if (judged)
                mpq_mul(opening, opening, inst->beta);
            if (apply)
                lg_denominator_apply(costs->opening + i, opening, costs->scale);
            else
                LG_TRY(lg_denominator_include(costs->scale, opening, uses,
                                              inst->source, err));
        }
    mpz_divexact(common, costs->scale, unit);
    set_weights(costs, pool, common, true);
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_costs_init(lg_costs *costs, lg_pool *pool, const lg_metric *metric,
              bool judged, lg_error *err)
{
    const lg_instance *inst = metric->inst;
    if (!lg_instance_power(inst))
        return lg_fail_at(err, inst->source, inst->settings[LG_SET_NORM].line,
                          "this needs a whole norm; verify and sweep take a "
                          "fractional one, but give no certificate");
    LG_TRY(allocate(costs, pool, metric, err));
    costs->power = lg_instance_power(inst) / metric->degree;

    mpz_ptr unit = lg_pool_mpz(pool, 1);
    LG_TRY_MEMORY(!pool->failed, err);
    lg_metric_magnitude(unit, metric, metric->largest);
    const size_t bits = mpz_sizeinbase(
        mpz_cmp(unit, metric->unit) > 0 ? unit : metric->unit, 2);
    if (bits * costs->power > LG_MAX_SCALE_BITS)
        return lg_fail_in(err, LG_ELIMIT, inst->source, 0,
                          "at this norm, costs exceed the limit of %d bits",
                          LG_MAX_SCALE_BITS);
    mpz_pow_ui(unit, metric->unit, costs->power);
    return set_costs(costs, pool, unit, judged, err);
}

lg_status
lg_costs_init_covering(lg_costs *costs, lg_pool *pool, const lg_metric *metric,
                       lg_key reach, bool weighted, lg_error *err)
{
    LG_TRY(allocate(costs, pool, metric, err));
    costs->covering = true;
    costs->reach = reach;
    mpz_set_ui(costs->scale, 1);
    weighted |= metric->inst->outliers != NULL;
    if (weighted)
        LG_TRY(clear_weights(costs->scale, metric->inst, err));
    set_weights(costs, pool, costs->scale, weighted);
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

/* The rate before any penalty; false if it is infinite. */
static bool
full_rate(mpz_t rate, const lg_costs *costs, lg_key key)
{
    if (costs->covering) {
        mpz_set_ui(rate, key >= costs->reach);
        return true;
    }
    if (key == LG_FAR)
        return false;
    lg_metric_magnitude(rate, costs->metric, key);
    if (costs->power > 1)
        mpz_pow_ui(rate, rate, costs->power);
    return true;
}

static mpq_srcptr
penalty_rate(const lg_costs *costs, size_t client)
{
    const size_t place = lg_costs_penalty_of(costs, client);
    return place == LG_NONE ? NULL : costs->penalties + place;
}

bool
lg_costs_pays_penalty(const lg_costs *costs, size_t client, lg_key key)
{
    mpq_srcptr penalty = penalty_rate(costs, client);
    LG_LOCAL(lg_value, rate);
    return penalty && (!full_rate(mpq_numref(rate.q), costs, key) ||
                       mpq_cmp(rate.q, penalty) > 0);
}

void
lg_costs_charge(lg_charges *charges, const lg_costs *costs, size_t client,
                mpz_srcptr weight, lg_key key)
{
    lg_charge *charge =
        mpz_sgn(weight) ? lg_charges_add(charges, client, weight) : NULL;
    if (!charge)
        return;
    lg_value *rate = &charge->rate;
    mpq_srcptr penalty = penalty_rate(costs, client);
    mpq_set_ui(rate->q, 0, 1);
    rate->infinite = !full_rate(mpq_numref(rate->q), costs, key);
    if (penalty && lg_value_cmp_q(rate, penalty) > 0)
        lg_value_set_q(rate, penalty);
}

bool
lg_costs_service(mpz_t cost, const lg_costs *costs, size_t client, lg_key key)
{
    if (!costs->small_weight[client]) {
        mpz_set_ui(cost, 0);
        return true;
    }
    mpq_srcptr most = penalty_rate(costs, client);
    if (costs->threshold && (!most || mpq_cmp(costs->threshold, most) < 0))
        most = costs->threshold;
    const bool finite = full_rate(cost, costs, key);
    if (most && (!finite || mpq_cmp_z(most, cost) < 0))
        lg_denominator_apply(cost, most, costs->weight + client);
    else if (finite)
        mpz_mul(cost, cost, costs->weight + client);
    else if (costs->cap)
        mpz_set(cost, costs->cap);
    else
        return false;
    if (costs->cap && mpz_cmp(cost, costs->cap) > 0)
        mpz_set(cost, costs->cap);
    return true;
}

/* The product, rounded up. */
static void
multiply_up(mpz_t product, mpz_srcptr number, mpq_srcptr factor)
{
    mpz_mul(product, number, mpq_numref(factor));
    mpz_cdiv_q(product, product, mpq_denref(factor));
}

void
lg_costs_beyond(mpz_t cost, const lg_costs *costs)
{
    const lg_metric *metric = costs->metric;
    mpz_t term, connection;
    mpz_inits(term, connection, NULL);
    for (size_t j = 0; j < metric->n_clients; j++) {
        const bool bounded = costs->covering || penalty_rate(costs, j);
        lg_costs_service(term, costs, j, bounded ? LG_FAR : metric->largest);
        mpz_add(connection, connection, term);
    }
    mpz_add_ui(cost, connection, 1);
    for (size_t t = 1; t < costs->depth; t++) {
        multiply_up(term, connection, costs->potential);
        multiply_up(term, term, costs->potential + t);
        mpz_add(cost, cost, term);
    }
    for (size_t i = 0; i < metric->n_facilities; i++)
        mpz_add(cost, cost, costs->opening + i);
    mpz_clears(term, connection, NULL);
}

/* The least key at which the client pays `amount` or more. */
static lg_key
first_paying(const lg_costs *costs, size_t client, mpz_srcptr amount,
             mpz_t scratch)
{
    lg_key low = 0, high = costs->metric->largest + 1;
    while (low < high) {
        const lg_key middle = low + (high - low) / 2;
        lg_costs_service(scratch, costs, client, middle);
        if (mpz_cmp(scratch, amount) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A potential sees costs up to its own cap times the nearest.  With outliers, a
 * client may pay for as little as one unit of its weight. */
lg_key
lg_costs_flat_from(const lg_costs *costs, size_t client, mpz_srcptr cap,
                   mpz_t scratch)
{
    if (costs->covering)
        return costs->reach;
    mpz_t amount;
    mpz_init_set(amount, cap);
    if (costs->potential)
        multiply_up(amount, cap, costs->potential);
    if (costs->outliers)
        mpz_mul(amount, cap, costs->weight + client);
    if (lg_costs_service(scratch, costs, client, LG_FAR) &&
        mpz_cmp(scratch, amount) < 0)
        mpz_set(amount, scratch);
    const lg_key key = first_paying(costs, client, amount, scratch);
    mpz_clear(amount);
    return key;
}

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

void
lg_costs_step(mpz_t step, const lg_costs *costs)
{
    const lg_metric *metric = costs->metric;
    mpz_t grain, divisor, scratch; /* `grain` divides any weight that pays */
    mpz_inits(grain, divisor, scratch, NULL);
    if (costs->outliers)
        mpz_set(grain, costs->outliers);
    for (size_t j = 0; j < metric->n_clients; j++)
        mpz_gcd(grain, grain, costs->weight + j);
    mpz_set(step, grain);
    if (!costs->covering) {
        divide_magnitudes(divisor, metric, scratch);
        mpz_pow_ui(divisor, divisor, costs->power);
        mpz_mul(step, step, divisor);
    }
    for (size_t j = 0; j < metric->n_clients; j++)
        if (penalty_rate(costs, j)) {
            lg_denominator_apply(scratch, penalty_rate(costs, j), grain);
            mpz_gcd(step, step, scratch);
        }
    for (size_t i = 0; i < metric->n_facilities; i++)
        mpz_gcd(step, step, costs->opening + i);
    if (mpz_sgn(step) == 0)
        mpz_set_ui(step, 1);
    mpz_clears(grain, divisor, scratch, NULL);
}

void
lg_costs_unscale(mpq_t value, const lg_costs *costs, const mpz_t cost)
{
    mpq_set_num(value, cost);
    mpq_set_den(value, costs->scale);
    mpq_canonicalize(value);
}
