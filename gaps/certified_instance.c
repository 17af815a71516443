/* Certifying a draft with the ordinary verifier. */
#include "gaps/certified_instance.h"

#include <stdlib.h>

#include "verify/verdict.h"

static lg_status
record(lg_certified_instance *certified, const lg_verdict *verdict,
       lg_error *err)
{
    lg_instance *inst = certified->inst;
    lg_value_set(&certified->cost, &verdict->cost);
    lg_value_set(&certified->optimum, &verdict->optimum.cost);
    lg_value_set(&certified->ratio, &verdict->ratio_low);
    inst->best.open = lg_pool_copy(&inst->pool, verdict->optimum.open,
                                   inst->n_facilities, sizeof(bool));
    return inst->best.open ? LG_OK : lg_fail_memory(err);
}

static lg_status
judge(bool *optimal, lg_certified_instance *certified, bool with_optimum,
      const lg_control *control, lg_error *err)
{
    const lg_verify_options options = { .skip_optimum = !with_optimum,
                                        .skip_theorems = true };
    lg_verdict verdict;
    lg_verdict_init(&verdict);
    lg_status status =
        lg_verify(&verdict, certified->model, certified->inst->local.open,
                  &options, control, err);
    *optimal = verdict.scan.optimal == LG_YES;
    if (status == LG_OK && (verdict.scan.optimal == LG_UNKNOWN ||
                            (with_optimum && !verdict.optimum.proved)))
        status = lg_fail_stopped(err);
    if (status == LG_OK && with_optimum)
        status = record(certified, &verdict, err);
    lg_verdict_clear(&verdict);
    return status;
}

static lg_status
certify(bool *optimal, lg_certified_instance *certified, const lg_draft *draft,
        const lg_control *control, lg_error *err)
{
    LG_TRY(lg_draft_build(&certified->inst, draft, err));
    LG_TRY(lg_model_new(&certified->model, certified->inst, control, err));
    /* Most drafts fail the scan, and then the optimum is not worth having. */
    LG_TRY(judge(optimal, certified, false, control, err));
    return *optimal ? judge(optimal, certified, true, control, err) : LG_OK;
}

lg_status
lg_certified_new(lg_certified_instance **certified, const lg_draft *draft,
                 const lg_control *control, lg_error *err)
{
    *certified = NULL;
    lg_certified_instance *made = calloc(1, sizeof *made);
    if (!made)
        return lg_fail_memory(err);
    lg_value_init(&made->cost);
    lg_value_init(&made->optimum);
    lg_value_init(&made->ratio);
    bool optimal = false;
    const lg_status status = certify(&optimal, made, draft, control, err);
    if (status == LG_OK && optimal)
        *certified = made;
    else
        lg_certified_free(made);
    return status;
}

lg_status
lg_certified_of(lg_certified_instance **certified, const lg_instance *inst,
                const lg_control *control, lg_error *err)
{
    LG_TRY(lg_instance_need_local(inst, err));
    lg_draft draft;
    lg_status status = lg_draft_init(&draft, inst, err);
    if (status == LG_OK)
        status = lg_certified_new(certified, &draft, control, err);
    lg_draft_clear(&draft);
    return status;
}

void
lg_certified_free(lg_certified_instance *certified)
{
    if (!certified)
        return;
    lg_model_free(certified->model);
    lg_instance_free(certified->inst);
    lg_value_clear(&certified->cost);
    lg_value_clear(&certified->optimum);
    lg_value_clear(&certified->ratio);
    free(certified);
}

lg_status
lg_certified_label(lg_certified_instance *certified, const char *origin,
                   lg_error *err)
{
    lg_pool *pool = &certified->inst->pool;
    const char *cost = lg_value_text(pool, &certified->cost);
    const char *optimum = lg_value_text(pool, &certified->optimum);
    const char *ratio = lg_value_pretty(pool, &certified->ratio);
    if (origin && !pool->failed)
        certified->inst->comment = lg_pool_printf(
            pool,
            "%s\nA certified local optimum: cost %s, optimum %s, ratio %s.",
            origin, cost, optimum, ratio);
    return origin && !pool->failed ? LG_OK : lg_fail_memory(err);
}
