/* Prints and saves the certified instance that hunt, shrink or merge found. */
#include "api/commands/commands.h"

lg_status
lg_certified_check_output(const lg_call *call)
{
    if (lg_call_has(call, "json") &&
        lg_path_is_standard(lg_call_value(call, "output")))
        return lg_refuse(call,
                         "--json and -o - would both write to standard output");
    return LG_OK;
}

lg_status
lg_certified_save(void *call, const lg_certified_instance *record,
                  lg_error *err)
{
    const char *path = lg_call_value(call, "output");
    /* A stream gets only the last record. */
    if (!lg_path_is_replaceable(path))
        return LG_OK;
    return lg_instance_save(path, record->inst, NULL, NULL, err);
}

static json_t *
result_json(lg_call *call, const lg_certified_instance *certified,
            const char *path, json_t *more)
{
    const lg_instance *inst = certified->inst;
    const lg_verdict *verdict = &certified->verdict;
    json_t *root =
        json_pack("{so so so sb sb so so so so so}", "ratio",
                  lg_json_value(&verdict->ratio.low), "cost",
                  lg_json_value(&verdict->cost.low), "optimum",
                  lg_json_value(&verdict->optimum.low), "unbounded",
                  verdict->ratio.low.infinite, "locally_optimal", true, "open",
                  lg_json_solution(inst, inst->local.open), "facilities",
                  lg_json_count(inst->n_facilities), "clients",
                  lg_json_count(inst->n_clients), "edges",
                  lg_json_count(inst->n_edges), "output", lg_json_text(path));
    call->pool.failed |= json_object_update(root, more) != 0;
    return lg_json_set(root, "instance",
                       path ? json_null() : lg_certified_json(certified));
}

static void
print_certified(lg_call *call, const lg_verdict *verdict, const char *path)
{
    call->inst->source = path;
    call->inst->reading = NULL;
    lg_print_instance(call);
    lg_print_field(call, "local", "%s (a certified local optimum)",
                   lg_solution_text(call, call->inst->local.open));
    lg_print_field(call, "cost", "%s", lg_cost_text(call, &verdict->cost.low));
    lg_print_field(call, "optimum", "%s",
                   lg_cost_text(call, &verdict->optimum.low));
    lg_print_field(
        call, "ratio", "%s%s", lg_cost_text(call, &verdict->ratio.low),
        verdict->ratio.low.infinite ? " (the gap is unbounded)" : "");
}

static lg_status
report(lg_call *call, json_t *more, const char *label, const char *remark,
       const char *undecided)
{
    const lg_certified_instance *certified = call->certified;
    const char *path = lg_call_value(call, "output");
    LG_TRY_MEMORY(remark, call->err);
    if (path || call->wants_text)
        LG_TRY(lg_call_save_instance(call, path, certified->inst, NULL, NULL));
    if (call->wants_keys)
        LG_TRY(lg_call_reply(call, result_json(call, certified, path, more)));
    const bool described =
        call->wants_text && path && !lg_path_is_standard(path);
    if (described) {
        print_certified(call, &certified->verdict, path);
        lg_print_field(call, label, "%s", remark);
    }
    lg_call_explain(call, undecided, described);
    return LG_OK;
}

lg_status
lg_certified_report(lg_call *call, json_t *more, const char *label,
                    const char *remark, const char *undecided)
{
    /* The printers describe the call's instance. */
    lg_instance *input = call->inst;
    call->inst = call->certified->inst;
    const lg_status status = report(call, more, label, remark, undecided);
    call->inst = input;
    json_decref(more);
    return status;
}
