/* locgap hunt: looks for the worst instance of a given size. */
#include "api/commands/commands.h"

#include "gaps/hunt/hunt.h"

enum { DEFAULT_SECONDS = 30, DEFAULT_GADGET_ROUNDS = 32 };

const lg_option lg_goal_options[] = {
    { "problem", "NAME",
      .help = "k-median, k-means, red-blue, fair-median, ufl or k-facility" },
    { "k", "K",
      .help = "the size of the local solution; for ufl, the most for either" },
    { "group", "NAME=COUNT",
      .help = "one of the groups, with its budget, its minimum or MIN..MAX",
      .repeatable = true },
    { "swaps", "P", .help = "the swap size (default 1)" },
    { "moves", "LIST",
      .help = "the kinds of move, from open, close, swap and open-close-any" },
    { "beta", "Q", .help = "the factor on opening costs in local search" },
    { "swaps-total", "N",
      .help = "the most facilities that one move may close, in all colours" },
    { "penalty", "Q",
      .help =
          "every client's penalty, or any for one of its own of any value" },
    { "norm", "E",
      .help = "the power of distances in the cost; bound takes only 1" },
    { "outliers", "Z", .help = "the weight of the outliers; not for bound" },
    { "potential", "A,B2,...",
      .help = "the potential that judges moves; not for bound" },
    { "period", "X,Y,...",
      .help = "only none, which takes away the period of a --from file" },
    { 0 },
};

static const lg_option options[] = {
    { "output", "FILE",
      .help = "where the worst instance so far is kept (default: standard "
              "output, at the end)" },
    { "from", "FILE",
      .help = "keep this instance's graph, weights and solutions, and find its "
              "worst lengths, opening costs and penalties" },
    { "reweigh", .help = "with --from, change the clients' weights too" },
    { "local", "A,B,C", .help = "with --from, the solution under test" },
    { "format", "NAME", .for_files = true,
      .help = "with --from, the file's format" },
    { "rounds", "N",
      .help = "stop after this many rounds, so that a seed repeats exactly" },
    { "seed", "N", .help = "the seed of the random numbers" },
    { "shard", "I/N",
      .help = "be hunt I of N independent ones, for `locgap merge`" },
    { 0 },
};

static lg_status
read_gadget(lg_hunt_options *wanted, lg_call *call)
{
    const char *path = lg_call_value(call, "from");
    if (path && call->given)
        return lg_refuse(call, "give --from or an instance, but not both");
    if (!path && !call->given)
        return wanted->reweigh || wanted->goal.local || wanted->goal.format
                   ? lg_refuse(
                         call,
                         "--reweigh, --local and --format need --from FILE")
                   : LG_OK;
    const char *penalty = wanted->goal.settings[LG_SET_PENALTY];
    if (penalty && !lg_word_is(penalty, "none"))
        return lg_refuse(call, "--from does not support --penalty; the hunt "
                               "chooses the penalty of each client that has "
                               "one in the file");
    LG_TRY(lg_call_read_from(call, path, false));
    wanted->gadget = call->inst;
    return LG_OK;
}

static lg_status
read_options(lg_hunt_options *wanted, lg_call *call)
{
    wanted->reweigh = lg_call_has(call, "reweigh");
    LG_TRY(lg_choices_for_reading(&wanted->goal, &call->pool, &call->choices,
                                  call->err));
    LG_TRY(lg_call_seed(&wanted->seed, call));
    LG_TRY(lg_call_count(&wanted->rounds, call, "rounds", 1, SIZE_MAX / 2));
    LG_TRY(lg_call_shard(&wanted->shard, &wanted->n_shards, call));
    LG_TRY(read_gadget(wanted, call));
    if (wanted->rounds || lg_call_value(call, "time-limit"))
        return LG_OK;
    if (wanted->gadget)
        wanted->rounds = DEFAULT_GADGET_ROUNDS;
    else
        call->control.deadline = lg_clock() + DEFAULT_SECONDS;
    return LG_OK;
}

static lg_status
report(lg_call *call, const lg_hunt *hunt)
{
    const char *meaning =
        hunt->record->verdict.ratio.low.infinite ? "no ratio is worse"
        : hunt->interrupted ? "interrupted; the gap may be larger"
                            : "the gap may be larger";
    if (hunt->interrupted)
        call->outcome = LG_UNKNOWN;
    return lg_certified_report(
        call,
        json_pack("{so sb}", "rounds", lg_json_count(hunt->rounds), "finished",
                  !hunt->interrupted),
        "rounds",
        lg_pool_printf(&call->pool, "%zu (%s)", hunt->rounds, meaning),
        lg_control_why(&call->control));
}

static lg_status
run(lg_call *call)
{
    lg_hunt_options wanted = { .on_record = lg_certified_save, .user = call };
    LG_TRY(lg_certified_check_output(call));
    LG_TRY(read_options(&wanted, call));
    lg_hunt hunt = { 0 };
    const lg_status status =
        lg_hunt_run(&hunt, &wanted, &call->control, call->err);
    call->certified = hunt.record;
    return status == LG_OK ? report(call, &hunt) : status;
}

const lg_command lg_command_hunt = {
    .name = "hunt",
    .operands = "",
    .summary = "look for the worst instance of a given size",
    .details =
        "Searches all metrics, client weights and opening costs for a local "
        "optimum with a large ratio. Give --problem with --k, or "
        "with one --group for each budget or minimum. For ufl, --k bounds the "
        "size of both solutions.\n\n"
        "Each record is rounded to whole numbers, certified by the verifier "
        "and saved at once. It is a lower bound on the locality gap; a ratio "
        "of inf shows that the gap is unbounded.\n\n"
        "Without --time-limit or --rounds a hunt takes 30 seconds, or 32 "
        "rounds with --from. Reaching either limit with a record is success.",
    .example = "locgap hunt --problem k-median --k 3 --rounds 16 -o worst.lg\n"
               "locgap hunt --problem red-blue --group red=2 --group blue=3 "
               "--time-limit 2 -o worst.lg\n"
               "locgap hunt --from worst.lg --swaps 2 -o stretched.lg",
    .options = { lg_goal_options, options, lg_json_options,
                 lg_control_options },
    .main_keys = { "ratio" },
    .run = run,
};
