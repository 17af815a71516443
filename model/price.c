/* Computes the total cost of a solution, and its radius. */
#include "model/price.h"

#include "model/model.h"
#include "model/potential.h"

void
lg_price_init(lg_price *price)
{
    mpq_init(price->opening);
    lg_value_init(&price->connection);
    lg_value_init(&price->total);
    mpz_init(price->scaled);
    price->radius = 0;
}

void
lg_price_clear(lg_price *price)
{
    mpq_clear(price->opening);
    lg_value_clear(&price->connection);
    lg_value_clear(&price->total);
    mpz_clear(price->scaled);
}

/* Each of these two sets `scaled` to the connection cost, and the radius.  They
 * return false if it is infinite. */

static bool
serve_all(lg_price *price, const lg_costs *costs, const lg_key *keys)
{
    mpz_t service;
    mpz_init(service);
    bool finite = true;
    mpz_set_ui(price->scaled, 0);
    price->radius = 0;
    for (size_t j = 0; j < costs->metric->n_clients; j++) {
        if (lg_costs_service(service, costs, j, keys[j]))
            mpz_add(price->scaled, price->scaled, service);
        else
            finite = false;
        if (costs->small_weight[j] && keys[j] > price->radius)
            price->radius = keys[j];
    }
    mpz_clear(service);
    return finite;
}

static bool
serve_inliers(lg_price *price, lg_charges *charges, const lg_costs *costs,
              const lg_key *keys)
{
    for (size_t j = 0; j < costs->metric->n_clients; j++)
        lg_costs_charge(charges, costs, j, costs->weight + j, keys[j]);
    const bool finite =
        lg_charges_settle(price->scaled, charges, costs->outliers);
    const lg_charge *dearest = lg_charges_dearest(charges);
    price->radius = dearest ? keys[dearest->client] : 0;
    return finite;
}

static void
add_opening(lg_price *price, const lg_costs *costs, const bool *open,
            bool finite)
{
    mpz_t opening;
    mpz_init(opening);
    for (size_t i = 0; i < costs->metric->n_facilities; i++)
        if (open[i])
            mpz_add(opening, opening, costs->opening + i);
    lg_costs_unscale(price->opening, costs, opening);
    mpz_add(price->scaled, price->scaled, opening);
    mpz_clear(opening);

    lg_value_set_infinite(&price->total);
    lg_value_set_infinite(&price->connection);
    if (finite) {
        price->total.infinite = price->connection.infinite = false;
        lg_costs_unscale(price->total.q, costs, price->scaled);
        mpq_sub(price->connection.q, price->total.q, price->opening);
    }
}

lg_status
lg_model_price(lg_price *price, const lg_model *model, const bool *open,
               lg_error *err)
{
    const lg_costs *costs = &model->costs;
    LG_SCOPED(lg_charges) charges = { 0 };
    lg_key *keys = LG_ARRAY(&charges.pool, lg_key, model->n_clients);
    LG_TRY_MEMORY(keys, err);
    LG_TRY(lg_metric_assign(keys, NULL, model->metric, open, err));
    const bool finite = costs->outliers
                            ? serve_inliers(price, &charges, costs, keys)
                            : serve_all(price, costs, keys);
    LG_TRY_MEMORY(!charges.pool.failed, err);
    if (costs->potential)
        LG_TRY(lg_potential_add(price->scaled, costs, open, err));
    add_opening(price, costs, open, finite);
    return LG_OK;
}

lg_status
lg_costs_unserved(mpq_ptr weights, const lg_costs *costs, const lg_key *keys,
                  lg_error *err)
{
    const lg_instance *inst = costs->metric->inst;
    LG_SCOPED(lg_charges) charges = { 0 };
    LG_LOCAL(lg_price, price);
    LG_LOCAL(lg_value, rest);
    if (costs->outliers) {
        serve_inliers(&price, &charges, costs, keys);
        mpq_set(rest.q, inst->outliers);
    }
    LG_TRY_MEMORY(!charges.pool.failed, err);
    for (size_t j = 0; j < inst->n_clients; j++)
        mpq_set_ui(weights + j, 0, 1);
    for (size_t c = 0; c < charges.n_dropped + charges.split; c++) {
        const size_t j = charges.at[c].client;
        mpq_set(weights + j,
                c < charges.n_dropped ? inst->clients[j].weight : rest.q);
        mpq_sub(rest.q, rest.q, weights + j);
    }
    for (size_t j = 0; j < inst->n_clients; j++)
        if (lg_costs_pays_penalty(costs, j, keys[j]))
            mpq_set(weights + j, inst->clients[j].weight);
    return LG_OK;
}

lg_status
lg_model_objective(lg_value *value, const lg_model *model, const bool *open,
                   lg_error *err)
{
    LG_LOCAL(lg_price, price);
    LG_TRY(lg_model_price(&price, model, open, err));
    if (!lg_costs_are_sum(&model->costs))
        lg_metric_value(value, model->metric, price.radius);
    else
        lg_value_set(value, &price.total);
    return LG_OK;
}
