/* Reporting a certified instance, and merging the shards of a hunt. */
#include "cli/hunt.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "gaps/hunt/shards.h"
#include "model/formats/formats.h"

lg_status
cli_specimen_path(const char **path, const cli_call *call)
{
    const bool json = cli_flag(call, "json");
    *path = cli_text(call, "output");
    if (json && lg_path_is_standard(*path))
        return lg_fail(call->err, LG_EINPUT,
                       "--json and -o - would both write to standard output");
    if (!*path && !json)
        *path = "-";
    return LG_OK;
}

/* The instance's file as one string. */
static json_t *
instance_json(const lg_instance *inst)
{
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&text, &length);
    if (!file)
        return NULL;
    const bool written =
        lg_instance_write(file, inst, NULL, NULL, NULL) == LG_OK &&
        !ferror(file);
    json_t *string = !fclose(file) && written ? cli_json_text(text) : NULL;
    free(text);
    return string;
}

static json_t *
certified_json(const lg_certified_instance *certified, const char *path,
               json_t *more)
{
    const lg_instance *inst = certified->inst;
    json_t *root =
        json_pack("{so so so sb sb so so so so so}", "ratio",
                  cli_json_value(&certified->verdict.ratio.low), "cost",
                  cli_json_value(&certified->verdict.cost.low), "optimum",
                  cli_json_value(&certified->verdict.optimum.low), "unbounded",
                  certified->verdict.ratio.low.infinite, "locally_optimal",
                  true, "open", cli_json_solution(inst, inst->local.open),
                  "facilities", cli_json_count(inst->n_facilities), "clients",
                  cli_json_count(inst->n_clients), "edges",
                  cli_json_count(inst->n_edges), "output", cli_json_text(path));
    if (json_object_update(root, more) == 0 &&
        json_object_set_new(root, "instance",
                            path ? json_null() : instance_json(inst)) == 0)
        return root;
    json_decref(root);
    return NULL;
}

static void
print_certified(cli_call *call, const lg_certified_instance *certified,
                const char *path)
{
    call->inst->source = path;
    cli_print_instance(call);
    cli_print_field("local", "%s (a certified local optimum)",
                    cli_solution_text(call, call->inst->local.open));
    cli_print_field("cost", "%s",
                    cli_cost_text(call, &certified->verdict.cost.low));
    cli_print_field("optimum", "%s",
                    cli_cost_text(call, &certified->verdict.optimum.low));
    cli_print_field(
        "ratio", "%s%s", cli_cost_text(call, &certified->verdict.ratio.low),
        certified->verdict.ratio.low.infinite ? " (the gap is unbounded)" : "");
}

lg_status
cli_deliver_specimen(cli_call *call, const lg_certified_instance *certified,
                     const char *path, json_t *more, const char *label,
                     const char *remark)
{
    /* The printers describe the call's instance. */
    lg_instance *input = call->inst;
    call->inst = certified->inst;
    lg_status status = remark ? LG_OK : lg_fail_memory(call->err);
    if (status == LG_OK && path)
        status = lg_instance_save(path, certified->inst, NULL, NULL, call->err);
    if (status == LG_OK && cli_flag(call, "json")) {
        status = cli_print_json(call, certified_json(certified, path, more));
    } else if (status == LG_OK && !lg_path_is_standard(path)) {
        print_certified(call, certified, path);
        cli_print_field(label, "%s", remark);
    }
    call->inst = input;
    json_decref(more);
    return status;
}

lg_status
cli_admit_nothing(cli_call *call, lg_status status, const char *keys)
{
    if (status != LG_ESTOPPED || !cli_flag(call, "json"))
        return status;
    json_t *root = json_object();
    while (*keys) {
        const size_t length = strcspn(keys, " ");
        json_object_setn_new(root, keys, length, json_null());
        keys += length + (keys[length] == ' ');
    }
    LG_TRY(cli_print_json(call, root));
    return status;
}

bool
cli_is_hunt_shard(const char *path)
{
    return lg_hunt_is_shard(path);
}

static lg_status
report_merger(cli_call *call, const lg_hunt_merger *merger, const char *path)
{
    if (merger->unfinished) {
        cli_note("%s: this shard was killed or interrupted; run it again",
                 merger->unfinished);
        call->outcome = LG_UNKNOWN;
    }
    return cli_deliver_specimen(
        call, merger->record, path,
        json_pack("{so so sb}", "shard", cli_json_count(merger->shard),
                  "shards", cli_json_count(call->n_operands), "finished",
                  !merger->unfinished),
        "shards",
        lg_pool_printf(&call->pool,
                       "%zu, each verified; the worst is shard %zu",
                       call->n_operands, merger->shard));
}

lg_status
cli_merge_hunts(cli_call *call)
{
    const char *path = NULL;
    LG_TRY(cli_specimen_path(&path, call));
    lg_hunt_merger merger = { 0 };
    lg_status status = lg_hunt_merge(&merger, call->operands, call->n_operands,
                                     &call->control, call->err);
    if (status == LG_OK)
        status = report_merger(call, &merger, path);
    lg_certified_free(merger.record);
    return status;
}
