/* Builds an instance from a draft, and has the ordinary verifier prove its
 * local optimum and ratio. */
#include "gaps/certified_instance.h"

#include <stdlib.h>

#include "model/formats/formats.h"

static lg_status
certify(lg_certified_instance *made, const lg_draft *draft,
        const lg_control *control, lg_error *err)
{
    lg_verify_options options = { .skip_optimum = true, .skip_theorems = true };
    lg_verdict *verdict = &made->verdict;
    LG_TRY(lg_draft_build(&made->inst, draft, err));
    lg_instance *inst = made->inst;
    LG_TRY(lg_model_new(&made->model, inst, control, err));

    /* Most drafts fail the scan, and then the optimum is not worth having. */
    LG_TRY(lg_verify(verdict, made->model, inst->local.open, &options, control,
                     err));
    if (verdict->scan.optimal != LG_YES)
        return verdict->scan.optimal == LG_NO
                   ? LG_OK
                   : lg_fail_undecided(err, verdict->undecided);
    lg_verdict_clear(verdict);
    lg_verdict_init(verdict);
    options.skip_optimum = false;
    LG_TRY(lg_verify(verdict, made->model, inst->local.open, &options, control,
                     err));
    inst->best.open = verdict->best.open;
    return lg_verdict_outcome(verdict) == LG_YES
               ? LG_OK
               : lg_fail_undecided(err, verdict->undecided);
}

lg_status
lg_certified_new(lg_certified_instance **certified, const lg_draft *draft,
                 const lg_control *control, lg_error *err)
{
    *certified = NULL;
    lg_certified_instance *made = calloc(1, sizeof *made);
    LG_TRY_MEMORY(made, err);
    lg_verdict_init(&made->verdict);
    const lg_status status = certify(made, draft, control, err);
    if (status == LG_OK && made->verdict.scan.optimal == LG_YES)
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
    LG_SCOPED(lg_draft) draft;
    LG_TRY(lg_draft_init(&draft, inst, err));
    return lg_certified_new(certified, &draft, control, err);
}

void
lg_certified_free(lg_certified_instance *certified)
{
    if (!certified)
        return;
    lg_verdict_clear(&certified->verdict);
    lg_model_free(certified->model);
    lg_instance_free(certified->inst);
    free(certified);
}

lg_status
lg_certified_label(lg_certified_instance *certified, const char *origin,
                   lg_error *err)
{
    lg_pool *pool = &certified->inst->pool;
    const char *cost = lg_value_text(pool, &certified->verdict.cost.low);
    const char *optimum = lg_value_text(pool, &certified->verdict.optimum.low);
    const char *ratio = lg_value_pretty(pool, &certified->verdict.ratio.low);
    if (origin && !pool->failed)
        certified->inst->comment = lg_pool_printf(
            pool,
            "%s\nA certified local optimum: cost %s, optimum %s, ratio %s.",
            origin, cost, optimum, ratio);
    return origin && !pool->failed ? LG_OK : lg_fail_memory(err);
}

json_t *
lg_certified_json(const lg_certified_instance *certified)
{
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&text, &length);
    if (!file)
        return NULL;
    const bool written =
        lg_instance_write(file, certified->inst, NULL, NULL, NULL) == LG_OK &&
        !ferror(file);
    json_t *string = !fclose(file) && written ? lg_json_text(text) : NULL;
    free(text);
    return string;
}
