/* Certifying a draft with the ordinary verifier. */
#include "gaps/certified_instance.h"

#include <stdlib.h>

#include "verify/verdict.h"

static lg_status
record(lg_specimen *specimen, const lg_verdict *verdict, lg_error *err)
{
    lg_instance *inst = specimen->inst;
    lg_value_set(&specimen->cost, &verdict->cost);
    lg_value_set(&specimen->optimum, &verdict->optimum.cost);
    lg_value_set(&specimen->ratio, &verdict->ratio_low);
    inst->best.open = lg_pool_copy(&inst->pool, verdict->optimum.open,
                                   inst->n_facilities, sizeof(bool));
    return inst->best.open ? LG_OK : lg_fail_memory(err);
}

static lg_status
judge(bool *optimal, lg_specimen *specimen, bool with_optimum,
      const lg_control *control, lg_error *err)
{
    const lg_verify_options options = { .skip_optimum = !with_optimum,
                                        .skip_theorems = true };
    lg_verdict verdict;
    lg_verdict_init(&verdict);
    lg_status status =
        lg_verify(&verdict, specimen->model, specimen->inst->local.open,
                  &options, control, err);
    *optimal = verdict.scan.optimal == LG_YES;
    if (status == LG_OK && (verdict.scan.optimal == LG_UNKNOWN ||
                            (with_optimum && !verdict.optimum.proved)))
        status = lg_fail_stopped(err);
    if (status == LG_OK && with_optimum)
        status = record(specimen, &verdict, err);
    lg_verdict_clear(&verdict);
    return status;
}

static lg_status
certify(bool *optimal, lg_specimen *specimen, const lg_draft *draft,
        const lg_control *control, lg_error *err)
{
    LG_TRY(lg_draft_build(&specimen->inst, draft, err));
    LG_TRY(lg_model_new(&specimen->model, specimen->inst, control, err));
    /* Most drafts fail the scan, and then the optimum is not worth having. */
    LG_TRY(judge(optimal, specimen, false, control, err));
    return *optimal ? judge(optimal, specimen, true, control, err) : LG_OK;
}

lg_status
lg_specimen_new(lg_specimen **specimen, const lg_draft *draft,
                const lg_control *control, lg_error *err)
{
    *specimen = NULL;
    lg_specimen *made = calloc(1, sizeof *made);
    if (!made)
        return lg_fail_memory(err);
    lg_value_init(&made->cost);
    lg_value_init(&made->optimum);
    lg_value_init(&made->ratio);
    bool optimal = false;
    const lg_status status = certify(&optimal, made, draft, control, err);
    if (status == LG_OK && optimal)
        *specimen = made;
    else
        lg_specimen_free(made);
    return status;
}

lg_status
lg_specimen_of(lg_specimen **specimen, const lg_instance *inst,
               const lg_control *control, lg_error *err)
{
    LG_TRY(lg_instance_need_local(inst, err));
    lg_draft draft;
    lg_status status = lg_draft_init(&draft, inst, err);
    if (status == LG_OK)
        status = lg_specimen_new(specimen, &draft, control, err);
    lg_draft_clear(&draft);
    return status;
}

void
lg_specimen_free(lg_specimen *specimen)
{
    if (!specimen)
        return;
    lg_model_free(specimen->model);
    lg_instance_free(specimen->inst);
    lg_value_clear(&specimen->cost);
    lg_value_clear(&specimen->optimum);
    lg_value_clear(&specimen->ratio);
    free(specimen);
}

lg_status
lg_specimen_label(lg_specimen *specimen, const char *origin, lg_error *err)
{
    lg_pool *pool = &specimen->inst->pool;
    const char *cost = lg_value_text(pool, &specimen->cost);
    const char *optimum = lg_value_text(pool, &specimen->optimum);
    const char *ratio = lg_value_pretty(pool, &specimen->ratio);
    if (origin && !pool->failed)
        specimen->inst->comment = lg_pool_printf(
            pool,
            "%s\nA certified local optimum: cost %s, optimum %s, ratio %s.",
            origin, cost, optimum, ratio);
    return origin && !pool->failed ? LG_OK : lg_fail_memory(err);
}
