/* locgap merge */
#include "cli/hunt.h"
#include "cli/results.h"
#include "gaps/sweep/results.h"

static lg_status
run(cli_call *call)
{
    lg_sweep sweep = { 0 };

    if (cli_is_hunt_shard(call->operands[0]))
        return cli_merge_hunts(call);
    lg_status status =
        lg_results_merge(&sweep, call->operands, call->n_operands, call->err);
    if (status == LG_OK)
        status = cli_report_sweep(call, &sweep);
    lg_sweep_clear(&sweep);
    return status;
}

const cli_command cli_command_merge = {
    .name = "merge",
    .operands = "FILE...",
    .least_operands = 1,
    .most_operands = LG_NONE,
    .summary = "combine the shards of a sweep or a hunt",
    .details = "Give the file of every shard, in any order.  A shard that is "
               "missing, repeated, unfinished or from another run is an error. "
               " A merged sweep equals the unsharded one, fit included; a "
               "merged hunt is the worst instance of any shard, verified anew.",
    .example = "locgap sweep ufl n=1..9 --shard 1/2 -o part1.csv\n"
               "locgap sweep ufl n=1..9 --shard 2/2 -o part2.csv\n"
               "locgap merge part1.csv part2.csv -o ufl.csv",
    .options = { cli_sweep_options, cli_table_options, cli_json_options,
                 cli_control_options },
    .run = run,
};
