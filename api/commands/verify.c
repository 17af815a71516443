/* locgap verify: decides whether a solution is a local optimum, finds its
 * ratio, and writes the files asked for. */
#include "api/commands/commands.h"

#include "base/words.h"
#include "plots/report/instance_report.h"
#include "verify/certificate.h"
#include "verify/cost_changes.h"

static lg_status
save_changes(lg_call *call, const lg_verdict *verdict, const char *path)
{
    LG_SCOPED(lg_changes) found = { 0 };
    LG_SCOPED(lg_table) table = { 0 };
    LG_TRY(lg_changes_count(&found, verdict->model, verdict->open,
                            &call->control, call->err));
    lg_table_columns(&table, "change,count");
    for (size_t c = 0; c < found.count; c++) {
        if (found.changes[c].change)
            lg_table_number(&table, found.changes[c].change);
        else
            lg_table_numeral(&table, "inf");
        lg_table_count(&table, found.changes[c].count);
    }
    return lg_call_save_table(call, path, &table,
                              lg_table_style_of(path, LG_STYLE_CSV));
}

lg_status
lg_call_save_certificate(const lg_call *call, const lg_model *model,
                         const lg_verdict *verdict, const lg_optimum *optimum)
{
    lg_output output;
    if (!lg_call_has(call, "certificate"))
        return LG_OK;
    LG_TRY(lg_call_open(&output, call, lg_call_value(call, "certificate")));
    return lg_output_close(
        &output,
        lg_certificate_write(output.file, model, verdict, optimum, call->err),
        call->err);
}

static lg_status
save_files(lg_call *call, const lg_verdict *verdict)
{
    const char *report = lg_call_value(call, "report");
    lg_rendering rendering = { 0 };
    fflush(call->out);
    LG_TRY(lg_call_save_certificate(call, verdict->model, verdict, NULL));
    if (lg_call_has(call, "changes"))
        LG_TRY(save_changes(call, verdict, lg_call_value(call, "changes")));
    if (report)
        LG_TRY(lg_instance_report_write(&rendering, report, verdict,
                                        &call->control, call->err));
    lg_call_note_rendering(call, &rendering);
    return LG_OK;
}

static lg_status
run(lg_call *call)
{
    LG_LOCAL(lg_verdict, verdict);
    static const char *const files[] = { "certificate", "report", "changes" };
    lg_verify_options options = {
        .plain = lg_call_has(call, "plain"),
        .skip_optimum = lg_call_has(call, "no-optimum"),
        .skip_theorems = lg_call_has(call, "no-theorems"),
        .keep_proof =
            lg_call_has(call, "certificate") || lg_call_has(call, "report"),
    };
    options.claims = lg_call_values(&options.n_claims, call, "claim");
    LG_TRY(lg_call_seed(&options.seed, call));
    LG_TRY(lg_call_read(call));
    for (size_t f = 0; f < LG_COUNT(files); f++)
        if (lg_call_has(call, files[f]) && !lg_instance_power(call->inst))
            return lg_refuse(call, "--%s needs a whole norm", files[f]);
    LG_TRY(lg_verify_instance(&verdict, call->inst, &options, &call->control,
                              call->err));
    LG_TRY(lg_call_judge_capacities(call, verdict.model,
                                    "the solution under test", verdict.open));
    if (verdict.has_optimum)
        LG_TRY(lg_call_judge_capacities(
            call, verdict.model, "the best solution", verdict.best.open));
    call->outcome = lg_verdict_outcome(&verdict);
    if (call->wants_keys)
        LG_TRY(lg_call_reply(call, lg_verify_json(call->inst, &verdict)));
    if (call->wants_text)
        lg_verify_print(call, &verdict);
    lg_call_explain(call, verdict.undecided, true);
    if (call->wants_text)
        lg_print_field(call, "verdict", "%s", lg_outcome_name(call->outcome));
    return save_files(call, &verdict);
}

static const lg_option options[] = {
    { "claim", "CLAIM",
      .help = "also decide a claim such as 'ratio > 1 + sqrt(2)' or 'F + C <= "
              "F* + 2*C*', on the ratio, the cost, the optimum and their "
              "opening and connection costs; may be repeated",
      .repeatable = true },
    { "plain", .help = "price every neighbour in GMP, with no short cut" },
    { "no-optimum", .help = "only test for a local optimum" },
    { "no-theorems", .help = "skip the theorems and the test for a metric" },
    { "seed", "N", .help = "seed the heuristics that propose an optimum" },
    { "certificate", "FILE", .writes = true,
      .help = "write what was proved, for locgap-check" },
    { "report", "DIR",
      .help = "write a report with a drawing, in HTML and LaTeX" },
    { "changes", "FILE", .writes = true,
      .help = "write how many neighbours have each change in cost, for 'locgap "
              "plot'" },
    { 0 },
};

const lg_command lg_command_verify = {
    .name = "verify",
    .operands = "FILE",
    .takes = LG_TAKES_INSTANCE,
    .summary =
        "decide whether a solution is a local optimum, and find its ratio",
    .details = "Decides whether the instance's 'local' solution is a local "
               "optimum, proves the optimum, and sets the ratio against each "
               "theorem for the problem. Every answer is exact. The exit "
               "status is 0 if all is proved; 1 for an improving move, a false "
               "claim or a violated theorem; and 3 "
               "if it is undecided, with a line that says why.",
    .example =
        "locgap generate red-blue p=1 l=10 -o gadget.lg\n"
        "locgap verify gadget.lg --claim 'ratio > 6' --certificate gadget.cert",
    .options = { options, lg_setting_options, lg_reading_options,
                 lg_control_options, lg_json_options },
    .main_keys = { "cost", "locally_optimal", "neighbours", "witness",
                   "optimum", "ratio", "metric", "theorems" },
    .run = run,
};
