/* Models, and the price of a solution. */
#include "model/model.h"

#include <stdlib.h>

/* Hands over `fresh` if `status` is LG_OK, and otherwise frees it. */
static lg_status
deliver(lg_model **model, lg_model *fresh, lg_status status)
{
    if (status == LG_OK)
        *model = fresh;
    else
        lg_model_free(fresh);
    return status;
}

lg_status
lg_model_new(lg_model **model, const lg_instance *inst,
             const lg_control *control, lg_error *err)
{
    lg_model *fresh = calloc(1, sizeof *fresh);
    if (!fresh)
        return lg_fail_memory(err);
    fresh->inst = inst;
    fresh->n_facilities = inst->n_facilities;
    fresh->n_clients = inst->n_clients;
    lg_status status = lg_metric_new(&fresh->own_metric, inst, control, err);
    fresh->metric = fresh->own_metric;
    if (status == LG_OK)
        status = lg_rules_init(&fresh->rules, &fresh->pool, inst, 0, err);
    if (status == LG_OK)
        status = lg_costs_init(&fresh->costs, &fresh->pool, fresh->metric, NULL,
                               err);
    return deliver(model, fresh, status);
}

void
lg_model_free(lg_model *model)
{
    if (!model)
        return;
    lg_metric_free(model->own_metric);
    lg_pool_clear(&model->pool);
    free(model);
}

static lg_model *
derive(const lg_model *base)
{
    lg_model *fresh = malloc(sizeof *fresh);
    if (fresh) {
        *fresh = *base;
        fresh->own_metric = NULL;
        fresh->pool = (lg_pool){ 0 };
    }
    return fresh;
}

lg_status
lg_model_scaled(lg_model **model, const lg_model *base, mpq_srcptr beta,
                lg_error *err)
{
    lg_model *fresh = derive(base);
    if (!fresh)
        return lg_fail_memory(err);
    return deliver(
        model, fresh,
        lg_costs_init(&fresh->costs, &fresh->pool, base->metric, beta, err));
}

lg_status
lg_model_sized(lg_model **model, const lg_model *base, size_t size,
               lg_error *err)
{
    lg_model *fresh = derive(base);
    if (!fresh)
        return lg_fail_memory(err);
    return deliver(
        model, fresh,
        lg_rules_init(&fresh->rules, &fresh->pool, base->inst, size, err));
}

lg_status
lg_model_covering(lg_model **model, const lg_model *base, lg_key reach,
                  bool weighted, lg_error *err)
{
    lg_model *fresh = derive(base);
    if (!fresh)
        return lg_fail_memory(err);
    return deliver(model, fresh,
                   lg_costs_init_covering(&fresh->costs, &fresh->pool,
                                          base->metric, reach, weighted, err));
}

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

static void
add_up(lg_price *price, const lg_model *model, const bool *open,
       const lg_key *keys)
{
    const lg_costs *costs = &model->costs;
    mpz_set_ui(price->scaled, 0);
    for (size_t i = 0; i < model->n_facilities; i++)
        if (open[i])
            mpz_add(price->scaled, price->scaled, costs->opening + i);
    lg_costs_unscale(price->opening, costs, price->scaled);

    mpz_t service;
    mpz_init(service);
    bool finite = true;
    price->radius = 0;
    for (size_t j = 0; j < model->n_clients; j++) {
        if (lg_costs_service(service, costs, j, keys[j]))
            mpz_add(price->scaled, price->scaled, service);
        else
            finite = false;
        if (costs->small_weight[j] && keys[j] > price->radius)
            price->radius = keys[j];
    }
    mpz_clear(service);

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
    lg_key *keys = calloc(model->n_clients, sizeof *keys);
    if (!keys)
        return lg_fail_memory(err);
    const lg_status status =
        lg_metric_assign(keys, NULL, model->metric, open, err);
    if (status == LG_OK)
        add_up(price, model, open, keys);
    free(keys);
    return status;
}

lg_status
lg_model_objective(lg_value *value, const lg_model *model, const bool *open,
                   lg_error *err)
{
    lg_price price;
    lg_price_init(&price);
    const lg_status status = lg_model_price(&price, model, open, err);
    if (model->inst->problem->id == LG_K_CENTER && !model->costs.covering)
        lg_metric_value(value, model->metric, price.radius);
    else
        lg_value_set(value, &price.total);
    lg_price_clear(&price);
    return status;
}
