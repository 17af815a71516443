/* locgap hunt */
#include <sys/stat.h>

#include "base/path.h"
#include "cli/hunt.h"
#include "cli/input.h"
#include "gaps/hunt/hunt.h"

enum { DEFAULT_SECONDS = 30, DEFAULT_GADGET_ROUNDS = 32 };

static const cli_option goal_options[] = {
    { "problem", "NAME", "k-median, red-blue, fair-median, ufl or k-facility",
      false },
    { "k", "K", "the size of the local solution; for ufl, the most for either",
      false },
    { "group", "NAME=COUNT", "one of the groups, with its budget or minimum",
      true },
    { "swaps", "P", "the swap size (default 1)", false },
    { "moves", "LIST", "the kinds of move, from open,close,swap", false },
    { "beta", "Q", "the factor on opening costs in local search", false },
    { "norm", "E", "only 1; it overrides the norm of a --from file", false },
    { 0 },
};

static const cli_option options[] = {
    { "output", "FILE",
      "where the worst instance so far is kept (default: standard output, at "
      "the end)",
      false },
    { "from", "FILE",
      "keep this instance's graph, weights and solutions, and find its worst "
      "lengths and opening costs",
      false },
    { "reweigh", NULL, "with --from, change the clients' weights too", false },
    { "local", "A,B,C", "with --from, the solution under test", false },
    { "format", "NAME", "with --from, the file's format", false },
    { "rounds", "N",
      "stop after this many rounds, so that a seed repeats exactly", false },
    { "seed", "N", "the seed of the random numbers", false },
    { "shard", "I/N", "be hunt I of N independent ones, for `locgap merge`",
      false },
    { 0 },
};

static lg_status
save_record(void *user, const lg_certified_instance *record, lg_error *err)
{
    return lg_instance_save(cli_text(user, "output"), record->inst, NULL, NULL,
                            err);
}

/* Streams get only the last record. */
static bool
is_replaceable(const char *path)
{
    struct stat about;
    return path && !lg_path_is_standard(path) &&
           (stat(path, &about) || S_ISREG(about.st_mode) ||
            S_ISDIR(about.st_mode));
}

static lg_status
read_gadget(lg_hunt_options *wanted, cli_call *call)
{
    const char *path = cli_text(call, "from");
    if (!path && (wanted->reweigh || wanted->goal.local || wanted->goal.format))
        return lg_fail(call->err, LG_EINPUT,
                       "--reweigh, --local and --format need --from FILE");
    if (!path)
        return LG_OK;
    LG_TRY(lg_instance_read(&call->inst, path, &wanted->goal, call->err));
    for (size_t t = 0; t < call->inst->n_warnings; t++)
        cli_note("warning: %s", call->inst->warnings[t]);
    wanted->gadget = call->inst;
    return LG_OK;
}

static lg_status
read_options(lg_hunt_options *wanted, cli_call *call)
{
    wanted->reweigh = cli_flag(call, "reweigh");
    LG_TRY(cli_read_options(&wanted->goal, call));
    LG_TRY(cli_seed(&wanted->seed, call));
    LG_TRY(cli_count(&wanted->rounds, call, "rounds", 1, SIZE_MAX / 2));
    if (cli_text(call, "shard"))
        LG_TRY(cli_shard(&wanted->shard, &wanted->n_shards, call));
    LG_TRY(read_gadget(wanted, call));
    if (wanted->rounds || cli_text(call, "time-limit"))
        return LG_OK;
    if (wanted->gadget)
        wanted->rounds = DEFAULT_GADGET_ROUNDS;
    else
        call->control.deadline = lg_clock() + DEFAULT_SECONDS;
    return LG_OK;
}

static lg_status
report(cli_call *call, const lg_hunt *hunt, const char *path)
{
    const char *meaning =
        hunt->record->verdict.ratio.low.infinite ? "no ratio is worse"
        : hunt->interrupted ? "interrupted; the gap may be larger"
                            : "the gap may be larger";
    if (hunt->interrupted)
        call->outcome = LG_UNKNOWN;
    return cli_deliver_specimen(
        call, hunt->record, path,
        json_pack("{so sb}", "rounds", cli_json_count(hunt->rounds), "finished",
                  !hunt->interrupted),
        "rounds",
        lg_pool_printf(&call->pool, "%zu (%s)", hunt->rounds, meaning));
}

static lg_status
run(cli_call *call)
{
    const char *path = NULL;
    lg_hunt_options wanted = { .user = call };
    LG_TRY(cli_specimen_path(&path, call));
    LG_TRY(read_options(&wanted, call));
    if (is_replaceable(path))
        wanted.on_record = save_record;
    lg_hunt hunt = { 0 };
    lg_status status = lg_hunt_run(&hunt, &wanted, &call->control, call->err);
    if (status == LG_OK)
        status = report(call, &hunt, path);
    lg_certified_free(hunt.record);
    return cli_admit_nothing(call, status, "ratio");
}

const cli_command cli_command_hunt = {
    .name = "hunt",
    .operands = "",
    .summary = "look for the worst instance of a given size",
    .details =
        "Searches all metrics, client weights and opening costs for a local "
        "optimum with a large ratio, at norm 1. Give --problem with --k, or "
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
    .options = { goal_options, options, cli_json_options, cli_control_options },
    .run = run,
};
