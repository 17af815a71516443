/* locgap reproduce */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/path.h"
#include "cli/figure.h"
#include "cli/results.h"
#include "plots/report/case_tables.h"
#include "plots/report/reproduction_report.h"

#define CHECKER "locgap-check"

/* The checker that was built or installed with this program, if it is there. */
static const char *
find_checker(cli_call *call)
{
    char self[PATH_MAX];

    if (!realpath("/proc/self/exe", self) &&
        !(strchr(call->program, '/') && realpath(call->program, self)))
        return CHECKER;
    const char *beside = lg_pool_printf(&call->pool, "%.*s/" CHECKER,
                                        (int)(strrchr(self, '/') - self), self);
    return beside && !access(beside, X_OK) ? beside : CHECKER;
}

static json_t *
case_json(cli_call *call, const lg_case *entry)
{
    const lg_prediction *said = &entry->prediction;
    const lg_family *family = entry->member.family;
    json_t *parameters = json_object();
    const char *verdict;
    int failed = 0;

    for (size_t i = 0; i < family->n_parameters; i++)
        failed |= json_object_set_new(parameters, family->parameters[i].name,
                                      cli_json_number(entry->member.values[i]));
    const lg_answer expected = lg_case_judge(&verdict, entry);
    json_t *row = json_pack(
        "{ss so ss sb so so so ss ss ss}", "family", family->name, "parameters",
        parameters, "generate", entry->label, "control",
        entry->aim == LG_AIM_BREAK, "formula",
        cli_json_number(said->known ? said->ratio : NULL), "limit",
        cli_json_value(said->known ? &said->limit : NULL), "as_expected",
        cli_json_answer(expected), "verdict", verdict, "certificate",
        lg_summary_check(entry), "instance", entry->instance);
    call->pool.failed |= failed || !lg_result_row_store(row, &entry->row);
    return row;
}

static lg_status
print_json(cli_call *call, const lg_reproduction *result)
{
    json_t *rows = json_array();

    for (size_t i = 0; i < result->cases.count; i++)
        call->pool.failed |=
            json_array_append_new(
                rows, case_json(call, &result->cases.cases[i])) != 0;
    if (call->pool.failed) {
        json_decref(rows);
        return lg_fail_memory(call->err);
    }
    return cli_print_json(
        call, json_pack("{so so so}", "reproduced",
                        cli_json_answer(call->outcome), "report",
                        cli_json_text(result->written ? result->folder : NULL),
                        "rows", rows));
}

static lg_status
print_table(cli_call *call, const lg_reproduction *result,
            const lg_score *score, lg_table_style style)
{
    const char *summary = lg_summary_text(&call->pool, score);
    lg_table table = { 0 };

    if (!summary)
        return lg_fail_memory(call->err);
    if (style == LG_STYLE_CSV)
        lg_summary_stored(&table, &result->cases, NULL);
    else
        lg_summary_shown(&table, &result->cases, NULL);
    const lg_status status = lg_table_write(stdout, &table, style, call->err);
    lg_table_clear(&table);
    if (status != LG_OK || style != LG_STYLE_TEXT)
        return status;
    printf("\n%s\n", summary);
    if (result->written)
        printf("The report is %s/index.html.\n", result->folder);
    return LG_OK;
}

static lg_status
reproduce(cli_call *call, lg_reproduction *result)
{
    lg_table_style style = LG_STYLE_TEXT;

    LG_TRY(cli_table_style(&style, call));
    if (!*result->folder || lg_path_is_standard(result->folder))
        return lg_fail(call->err, LG_EINPUT, "--output needs a folder's name");
    LG_TRY(lg_reproduce(result, &call->control, call->err));
    const lg_score score = lg_cases_score(&result->cases, NULL);
    call->outcome =
        result->written || score.outcome == LG_NO ? score.outcome : LG_UNKNOWN;
    LG_TRY(cli_flag(call, "json") ? print_json(call, result)
                                  : print_table(call, result, &score, style));
    if (!result->written)
        cli_note("stopped early, so the report is not written");
    else if (!score.accepted && !score.failed)
        cli_note(CHECKER " was not found beside locgap or on PATH, so the "
                         "certificates are written but not checked");
    cli_note_rendering(&result->rendering);
    return lg_rendering_check(&result->rendering, call->err);
}

static lg_status
run(cli_call *call)
{
    const char *folder = cli_text(call, "output");
    lg_reproduction result = { .folder = folder ? folder : "report",
                               .checker = find_checker(call),
                               .quick = cli_flag(call, "quick") };
    const lg_status status = reproduce(call, &result);

    lg_reproduction_clear(&result);
    return status;
}

static const cli_option options[] = {
    { .name = "output",
      .value = "DIR",
      .help = "the report's folder (default: report)" },
    { .name = "quick", .help = "only the smallest instances" },
    { 0 },
};

const cli_command cli_command_reproduce = {
    .name = "reproduce",
    .operands = "",
    .summary = "certify every family against its paper, and write a report",
    .details =
        "Builds each family at several sizes, verifies every instance exactly, "
        "runs locgap-check on its certificate, and sets the measured ratio "
        "beside the paper's formula, its limit and the upper bound.  Negative "
        "controls must have an improving move.\n\n"
        "The report is index.html and report.tex, with results.csv, the "
        "instances, the certificates and the figures.",
    .example = "locgap reproduce\nlocgap reproduce --quick -o sample",
    .options = { options, cli_table_options, cli_json_options,
                 cli_control_options },
    .run = run,
};
