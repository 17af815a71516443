/* locgap reproduce: proves the families, certifies members against the papers,
 * and writes the report. */
#include "api/commands/commands.h"

#include "plots/report/reproduction_report.h"
#include "plots/report/tables.h"

static json_t *
case_json(lg_call *call, const lg_case *entry)
{
    const lg_prediction *said = &entry->prediction;
    const lg_family *family = entry->member.family;
    json_t *parameters = json_object();
    const char *verdict;

    for (size_t i = 0; i < family->n_parameters; i++)
        parameters = lg_json_set(parameters, family->parameters[i].name,
                                 lg_json_number(entry->member.values[i]));
    const lg_answer expected = lg_case_judge(&verdict, entry);
    json_t *row = json_pack(
        "{ss so ss sb so so so ss ss ss}", "family", family->name, "parameters",
        parameters, "generate", entry->label, "control",
        entry->aim == LG_AIM_BREAK, "formula",
        lg_json_number(said->known ? said->ratio : NULL), "limit",
        lg_json_value(said->limit_known ? &said->limit : NULL), "as_expected",
        lg_json_answer(expected), "verdict", verdict, "certificate",
        lg_summary_check(entry->check), "instance", entry->instance);
    call->pool.failed |= !lg_result_row_store(row, &entry->row);
    return row;
}

static json_t *
theorem_json(lg_call *call, const lg_family_theorem *theorem)
{
    const lg_formula_range *all = &theorem->proof.all;
    const lg_printer code = { &call->pool, LG_NOTATION_CODE,
                              theorem->proof.names };
    const char *verdict;
    const lg_answer expected = lg_family_theorem_judge(&verdict, theorem);

    return json_pack(
        "{ss ss so so so ss ss}", "family", theorem->member.family->name,
        "prove", theorem->label, "ratio",
        lg_json_text(all->known.ratio
                         ? lg_formula_text(&code, all->of.ratio, false)
                         : NULL),
        "limit",
        lg_json_text(all->known.limit
                         ? lg_formula_text(&code, all->of.limit, true)
                         : NULL),
        "as_expected", lg_json_answer(expected), "verdict", verdict,
        "certificate", lg_summary_check(theorem->check));
}

static lg_status
reply(lg_call *call, const lg_reproduction *result, bool written)
{
    json_t *theorems = json_array(), *rows = json_array();

    for (size_t i = 0; i < result->cases.n_theorems; i++)
        theorems = lg_json_append(
            theorems, theorem_json(call, &result->cases.theorems[i]));
    for (size_t i = 0; i < result->cases.count; i++)
        rows = lg_json_append(rows, case_json(call, &result->cases.cases[i]));
    return lg_call_reply(
        call,
        json_pack("{so so so so}", "reproduced", lg_json_answer(call->outcome),
                  "report", lg_json_text(written ? result->folder : NULL),
                  "theorems", theorems, "rows", rows));
}

static lg_status
print_table(lg_call *call, const lg_reproduction *result, const lg_score *score,
            bool written, lg_table_style style)
{
    const char *summary = lg_summary_text(&call->pool, score);
    LG_SCOPED(lg_table) table = { 0 };

    LG_TRY_MEMORY(summary, call->err);
    if (style == LG_STYLE_TEXT) {
        lg_summary_theorems(&table, &result->cases);
        LG_TRY(lg_call_save_table(call, "-", &table, style));
        lg_table_clear(&table);
        lg_print(call, "\n");
    }
    if (style == LG_STYLE_CSV)
        lg_summary_stored(&table, &result->cases, NULL);
    else
        lg_summary_shown(&table, &result->cases, NULL);
    LG_TRY(lg_call_save_table(call, "-", &table, style));
    if (style != LG_STYLE_TEXT)
        return LG_OK;
    lg_print(call, "\n%s\n", summary);
    if (written)
        lg_print(call, "The report is %s/index.html.\n", result->folder);
    return LG_OK;
}

static lg_status
run(lg_call *call)
{
    const char *folder = lg_call_value(call, "output");
    const char *checker = lg_call_value(call, "checker");
    LG_SCOPED(lg_reproduction) result = { .folder = folder ? folder : "report",
                                          .checker = checker ? checker
                                                             : "locgap-check",
                                          .quick = lg_call_has(call, "quick") };
    lg_table_style style = LG_STYLE_TEXT;
    lg_rendering rendering = { 0 };

    LG_TRY(lg_call_table_style(&style, call));
    if (!*result.folder || lg_path_is_standard(result.folder))
        return lg_refuse(call, "--output needs a folder's name");
    LG_TRY(lg_reproduce(&result, &call->control, call->err));
    const lg_status status =
        lg_reproduction_write(&rendering, &result, &call->control, call->err);
    const bool written = status == LG_OK;
    if (status != LG_ESTOPPED)
        LG_TRY(status);
    const lg_score score = lg_cases_score(&result.cases, NULL);
    call->outcome =
        written || score.outcome == LG_NO ? score.outcome : LG_UNKNOWN;
    LG_TRY(reply(call, &result, written));
    if (call->wants_text)
        LG_TRY(print_table(call, &result, &score, written, style));
    lg_call_explain(call, written ? score.reason : call->err->message, false);
    if (!written)
        lg_call_note(call, "stopped early, so the report is not written");
    else if (!score.accepted && score.outcome != LG_NO)
        lg_call_note(
            call,
            "%s was not found, so the certificates are written but not checked",
            result.checker);
    lg_call_note_rendering(call, &rendering);
    return lg_rendering_check(&rendering, call->err);
}

static const lg_option options[] = {
    { "output", "DIR", .help = "the report's folder (default: report)" },
    { "checker", "PROGRAM",
      .help = "the checker to run (default: locgap-check, beside this program "
              "or on PATH)" },
    { "quick", .help = "only the smallest instances" },
    { 0 },
};

const lg_command lg_command_reproduce = {
    .name = "reproduce",
    .operands = "",
    .summary = "prove and certify the papers' families, and write a report",
    .details =
        "Proves the symmetric families for all sizes.  As a cross-check, it "
        "builds "
        "each family at several sizes, verifies every instance exactly, "
        "runs locgap-check on its certificate, and sets the measured ratio "
        "beside the paper's formula, its limit and the upper bound.  Negative "
        "controls must have an improving move.\n\n"
        "The report is index.html and report.tex, with results.csv, the "
        "proofs, the instances, the certificates and the figures.",
    .example = "locgap reproduce\nlocgap reproduce --quick -o sample",
    .options = { options, lg_table_options, lg_json_options,
                 lg_control_options },
    .run = run,
};
