/* locgap verify */
#include "base/table.h"
#include "cli/figure.h"
#include "cli/files.h"
#include "cli/hunt.h"
#include "cli/verdict.h"
#include "plots/report/instance_report.h"
#include "verify/certificate.h"
#include "verify/cost_changes.h"

static lg_status
save_changes(cli_call *call, const lg_verdict *verdict, const char *path)
{
    lg_changes found = { 0 };
    lg_table table = { 0 };
    lg_status status = lg_changes_count(&found, verdict->model, verdict->open,
                                        &call->control, call->err);
    lg_table_columns(&table, "change,count");
    for (size_t c = 0; status == LG_OK && c < found.count; c++) {
        if (found.changes[c].change)
            lg_table_number(&table, found.changes[c].change);
        else
            lg_table_numeral(&table, "inf");
        lg_table_count(&table, found.changes[c].count);
    }
    if (status == LG_OK)
        status = lg_table_save(
            path, &table, lg_table_style_of(path, LG_STYLE_CSV), call->err);
    lg_table_clear(&table);
    lg_changes_clear(&found);
    return status;
}

static lg_status
save_files(cli_call *call, const lg_verdict *verdict)
{
    const char *report = cli_text(call, "report");
    lg_rendering rendering = { 0 };
    if (cli_flag(call, "certificate"))
        LG_TRY(lg_certificate_save(cli_text(call, "certificate"),
                                   verdict->model, verdict, NULL, call->err));
    if (cli_flag(call, "changes"))
        LG_TRY(save_changes(call, verdict, cli_text(call, "changes")));
    if (report)
        LG_TRY(lg_instance_report_write(&rendering, report, verdict,
                                        &call->control, call->err));
    cli_note_rendering(&rendering);
    return LG_OK;
}

static lg_status
verify(cli_call *call, lg_verdict *verdict)
{
    static const char *const files[] = { "certificate", "report", "changes" };
    lg_verify_options options = {
        .plain = cli_flag(call, "plain"),
        .skip_optimum = cli_flag(call, "no-optimum"),
        .keep_proof = cli_flag(call, "certificate") || cli_flag(call, "report"),
    };
    options.claims = cli_texts(&options.n_claims, call, "claim");
    bool piped;
    LG_TRY(cli_check_files(&piped, call));
    LG_TRY(cli_seed(&options.seed, call));
    LG_TRY(cli_read_instance(call));
    for (size_t f = 0; f < sizeof files / sizeof *files; f++)
        if (cli_flag(call, files[f]) && !lg_instance_power(call->inst))
            return lg_fail(call->err, LG_EINPUT, "--%s needs a whole norm",
                           files[f]);
    LG_TRY(cli_admit_nothing(call,
                             lg_verify_instance(verdict, call->inst, &options,
                                                &call->control, call->err),
                             "cost locally_optimal neighbours witness optimum "
                             "ratio metric theorems"));
    call->outcome = lg_verdict_outcome(verdict);

    if (cli_flag(call, "json"))
        LG_TRY(cli_print_json(call, cli_json_verdict(call, verdict)));
    else if (!piped)
        cli_print_verdict(call, verdict);
    fflush(stdout);
    return save_files(call, verdict);
}

static lg_status
run(cli_call *call)
{
    lg_verdict verdict;
    lg_verdict_init(&verdict);
    const lg_status status = verify(call, &verdict);
    lg_verdict_clear(&verdict);
    return status;
}

static const cli_option options[] = {
    { "claim", "CLAIM",
      "also decide a claim such as 'ratio >= 11/2', on the ratio, the cost or "
      "the optimum; may be repeated",
      true },
    { "plain", NULL, "price every neighbour in GMP, with no short cut", false },
    { "no-optimum", NULL, "only test for a local optimum", false },
    { "seed", "N", "seed the heuristics that propose an optimum", false },
    { "certificate", "FILE", "write what was proved, for locgap-check", false },
    { "report", "DIR", "write a report with a drawing, in HTML and LaTeX",
      false },
    { "changes", "FILE",
      "write how many neighbours have each change in cost, for 'locgap plot'",
      false },
    { 0 },
};

const cli_command cli_command_verify = {
    .name = "verify",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary =
        "decide whether a solution is a local optimum, and find its ratio",
    .details =
        "Decides whether the instance's 'local' solution is a local optimum, "
        "proves the optimum, and sets the ratio against each theorem for the "
        "problem. Every answer is exact. The exit status is 0 if all is "
        "proved; "
        "1 for an improving move, a false claim or a violated theorem; and 3 "
        "if "
        "a limit or an interrupt came first.",
    .example = "locgap generate red-blue p=1 l=10 -o gadget.lg\n"
               "locgap verify gadget.lg --claim 'ratio > 6' --certificate "
               "gadget.cert",
    .options = { options, cli_setting_options, cli_reading_options,
                 cli_control_options, cli_json_options },
    .run = run,
};
