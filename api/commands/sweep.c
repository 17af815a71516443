/* locgap sweep: certifies a family over ranges of its parameters. */
#include "api/commands/commands.h"

#include <string.h>
#include <sys/stat.h>

static lg_status
read_plan(lg_sweep_plan *plan, lg_family **family, lg_call *call)
{
    plan->command = lg_call_value(call, "command");
    plan->ranges = call->operands;
    plan->n_ranges = call->n_operands;
    if (!plan->command) {
        if (strchr(call->operands[0], '=') &&
            !lg_path_has_extension(call->operands[0], ".lgf"))
            return lg_refuse(call, "name a family before the ranges, or give a "
                                   "generator with --command");
        LG_TRY(lg_call_open_family(family, call));
        plan->family = *family;
        plan->ranges++;
        plan->n_ranges--;
    }
    LG_TRY(lg_choices_for_reading(&plan->options, &call->pool, &call->choices,
                                  call->err));
    return lg_call_shard(&plan->shard, &plan->n_shards, call);
}

/* An output that is a device or a pipe gets no journal by default. */
static const char *
journal_path(lg_call *call)
{
    const char *output = lg_call_value(call, "output");
    struct stat about;

    if (lg_call_value(call, "journal") || !output ||
        lg_path_is_standard(output) ||
        (!lstat(output, &about) && !S_ISREG(about.st_mode)))
        return lg_call_value(call, "journal");
    return lg_pool_printf(&call->pool, "%s.journal", output);
}

/* The journal is removed in the end, so it must be nothing else. */
static lg_status
check_journal(const char *journal, const lg_call *call)
{
    const char *output = lg_call_value(call, "output");
    struct stat about;

    if (output && lg_path_same_file(journal, output))
        return lg_refuse(call,
                         "--journal and --output must be different files");
    if (!stat(journal, &about) && !S_ISREG(about.st_mode))
        return lg_refuse(call, "the journal %s is not an ordinary file",
                         journal);
    return LG_OK;
}

static lg_status
run(lg_call *call)
{
    LG_OWNED(lg_family) family = NULL;
    LG_SCOPED(lg_sweep) sweep = { 0 };
    const char *journal = journal_path(call);
    lg_sweep_plan plan = { 0 };
    size_t resumed = 0;

    if (journal)
        LG_TRY(check_journal(journal, call));
    LG_TRY(read_plan(&plan, &family, call));
    LG_TRY(lg_sweep_prepare(&sweep, &plan, call->err));
    LG_TRY(lg_sweep_check_report(call, &sweep));
    if (sweep.n_skipped)
        lg_call_note(call, "%s needs %s; points left out: %zu",
                     sweep.family->name, sweep.family->range, sweep.n_skipped);
    LG_TRY(lg_sweep_run(&sweep, &resumed, journal, &call->control, call->err));
    if (resumed)
        lg_call_note(call, "resumed from %s; points taken from it: %zu",
                     journal, resumed);
    LG_TRY(lg_sweep_report(call, &sweep));
    if (lg_sweep_unfinished(&sweep))
        lg_call_note(call, "stopped early; points left: %zu; %s",
                     lg_sweep_unfinished(&sweep),
                     journal ? "run the same command to resume"
                             : "with -o or --journal a sweep can be resumed");
    else if (journal)
        remove(journal);
    return LG_OK;
}

static const lg_option options[] = {
    { "command", "COMMAND",
      .help = "a generator of your own in place of FAMILY: it prints an "
              "instance, and has {NAME} where each value goes" },
    { "shard", "I/N", .help = "do only the Ith of N shares, for merge" },
    { "journal", "FILE",
      .help = "keep finished points here until all are done (default: the "
              "output's name with .journal added)" },
    { 0 },
};

const lg_command lg_command_sweep = {
    .name = "sweep",
    .operands = "[FAMILY] NAME=RANGE...",
    .takes = LG_TAKES_SOME,
    .summary = "certify a family over ranges of its parameters",
    .details =
        "FAMILY is the name of a built-in family, or a family file (.lgf).  "
        "A range is a value, 2..20, 2..20:3 with a step, or a list such "
        "as 2,4,8.  Each point is verified exactly.  If a rational "
        "function of one parameter gives all the certified ratios, it "
        "is printed with its limit; that is a fit, not a proof.\n\n"
        "With -o, a sweep that was interrupted or killed resumes when "
        "the same command is run again.",
    .example = "locgap sweep red-blue p=2 l=4..12\n"
               "locgap sweep k-median p=1..3 u=1..8 -o k-median.csv",
    .options = { lg_sweep_options, options, lg_table_options, lg_json_options,
                 lg_setting_options, lg_control_options },
    .run = run,
};
