/* Builds the model of an instance, and models derived from it: with the costs
 * that judge moves, with a fixed number open, or charging only for uncovered
 * clients. */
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
    LG_TRY_MEMORY(fresh, err);
    fresh->inst = inst;
    fresh->n_facilities = inst->n_facilities;
    fresh->n_clients = inst->n_clients;
    lg_status status = lg_metric_new(&fresh->own_metric, inst, control, err);
    fresh->metric = fresh->own_metric;
    fresh->moves = lg_moves_of(inst, &fresh->rules);
    if (status == LG_OK)
        status = lg_rules_init(&fresh->rules, &fresh->pool, inst, 0, err);
    if (status == LG_OK)
        status = lg_costs_init(&fresh->costs, &fresh->pool, fresh->metric,
                               false, err);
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
        fresh->moves.rules = &fresh->rules;
        fresh->own_metric = NULL;
        fresh->pool = (lg_pool){ 0 };
    }
    return fresh;
}

lg_status
lg_model_judged(lg_model **model, const lg_model *base, lg_error *err)
{
    lg_model *fresh = derive(base);
    LG_TRY_MEMORY(fresh, err);
    return deliver(
        model, fresh,
        lg_costs_init(&fresh->costs, &fresh->pool, base->metric, true, err));
}

lg_status
lg_model_sized(lg_model **model, const lg_model *base, size_t size,
               lg_error *err)
{
    lg_model *fresh = derive(base);
    LG_TRY_MEMORY(fresh, err);
    return deliver(
        model, fresh,
        lg_rules_init(&fresh->rules, &fresh->pool, base->inst, size, err));
}

lg_status
lg_model_covering(lg_model **model, const lg_model *base, lg_key reach,
                  bool weighted, lg_error *err)
{
    lg_model *fresh = derive(base);
    LG_TRY_MEMORY(fresh, err);
    return deliver(model, fresh,
                   lg_costs_init_covering(&fresh->costs, &fresh->pool,
                                          base->metric, reach, weighted, err));
}
