/* locgap merge: combines the shards of a sweep, a hunt or a bound. */
#include "api/commands/commands.h"

#include "gaps/hunt/shards.h"
#include "gaps/sweep/results.h"

static lg_status
merge_hunts(lg_call *call)
{
    lg_hunt_merger merger = { 0 };
    LG_TRY(lg_certified_check_output(call));
    const lg_status status = lg_hunt_merge(
        &merger, call->operands, call->n_operands, &call->control, call->err);
    call->certified = merger.record;
    LG_TRY(status);
    const char *undecided = NULL;
    if (merger.unfinished) {
        undecided = lg_pool_printf(
            &call->pool, "the shard %s was killed or interrupted; run it again",
            merger.unfinished);
        call->outcome = LG_UNKNOWN;
    }
    return lg_certified_report(
        call,
        json_pack("{so so sb}", "shard", lg_json_count(merger.shard), "shards",
                  lg_json_count(call->n_operands), "finished",
                  !merger.unfinished),
        "shards",
        lg_pool_printf(&call->pool,
                       "%zu, each verified; the worst is shard %zu",
                       call->n_operands, merger.shard),
        undecided);
}

static lg_status
merge_bounds(lg_call *call)
{
    LG_LOCAL(lg_gap_bound, bound);
    const char *const files[] = { "output", "certificate", "proof" };
    LG_TRY(lg_certified_check_output(call));
    for (size_t f = 0; f < LG_COUNT(files); f++)
        for (size_t t = 0; t < call->n_operands; t++)
            if (lg_call_has(call, files[f]) &&
                lg_path_same_file(lg_call_value(call, files[f]),
                                  call->operands[t]))
                return lg_refuse(call, "--%s would overwrite the shard %s",
                                 files[f], call->operands[t]);
    LG_TRY(lg_bound_merge(&bound, call->operands, call->n_operands,
                          &call->control, call->err));
    return lg_bound_report(call, &bound, lg_call_value(call, "output"));
}

static lg_status
run(lg_call *call)
{
    if (lg_bound_is_journal(call->operands[0]))
        return merge_bounds(call);
    if (lg_call_has(call, "certificate") || lg_call_has(call, "proof"))
        return lg_refuse(call,
                         "--certificate and --proof are for the journals of "
                         "`locgap bound`, and %s is none",
                         call->operands[0]);
    if (lg_hunt_is_shard(call->operands[0]))
        return merge_hunts(call);
    LG_SCOPED(lg_sweep) sweep = { 0 };
    LG_TRY(
        lg_results_merge(&sweep, call->operands, call->n_operands, call->err));
    return lg_sweep_report(call, &sweep);
}

const lg_command lg_command_merge = {
    .name = "merge",
    .operands = "FILE...",
    .takes = LG_TAKES_SOME,
    .summary = "combine the shards of a sweep, a hunt or a bound",
    .details = "Give the file of every shard, in any order.  A shard that is "
               "missing, repeated or from another run is an error, as is an "
               "unfinished one of a sweep.  A merged sweep equals the "
               "unsharded one, fit included.  A merged hunt is the worst "
               "instance of any shard, verified anew.  A merged bound has the "
               "cells of all shards, proved anew.",
    .example = "locgap sweep ufl n=1..9 --shard 1/2 -o part1.csv\n"
               "locgap sweep ufl n=1..9 --shard 2/2 -o part2.csv\n"
               "locgap merge part1.csv part2.csv -o ufl.csv",
    .options = { lg_sweep_options, lg_table_options, lg_bound_file_options,
                 lg_json_options, lg_control_options },
    .run = run,
};
