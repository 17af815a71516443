/* Prints and saves the results of a sweep. */
#include "cli/results.h"

#include "base/output.h"
#include "base/path.h"
#include "gaps/sweep/results.h"
#include "plots/report/row_tables.h"

const cli_option cli_table_options[] = {
    { .name = "table",
      .value = "STYLE",
      .help = "print the table as text, csv, markdown, latex or html" },
    { 0 },
};

const cli_option cli_sweep_options[] = {
    { .name = "output",
      .value = "FILE",
      .help = "save the results; a sweep's are .csv, .json, .md, .tex, .html "
              "or .txt by the extension" },
    { .name = "fit",
      .value = "NAME",
      .help = "the parameter to fit in (default: the last that varies)" },
    { 0 },
};

lg_status
cli_table_style(lg_table_style *style, const cli_call *call)
{
    size_t choice = *style;

    LG_TRY(cli_choice(&choice, call, "table", lg_table_style_names));
    *style = (lg_table_style)choice;
    return LG_OK;
}

/* Where a sweep goes: to a file and, unless that is "-", to standard output. */
typedef struct {
    const char *path;
    bool json;
    lg_table_style style;
} outlet;

static lg_status
choose_outlets(outlet *file, outlet *screen, const cli_call *call,
               const lg_sweep *sweep)
{
    const char *path = cli_text(call, "output");
    const bool piped =
        path ? lg_path_is_standard(path) : sweep->plan.n_shards > 0;

    *screen = (outlet){ "-", cli_flag(call, "json"),
                        piped ? LG_STYLE_CSV : LG_STYLE_TEXT };
    *file = (outlet){ 0 };
    if (path && !piped) {
        const bool known = lg_table_style_of(path, LG_STYLE_TEXT) ==
                           lg_table_style_of(path, LG_STYLE_CSV);
        *file = (outlet){ path,
                          lg_path_has_extension(path, ".json") ||
                              (screen->json && !known),
                          lg_table_style_of(path, LG_STYLE_CSV) };
    }
    return cli_table_style(&screen->style, call);
}

lg_status
cli_check_sweep(cli_call *call, lg_sweep *sweep)
{
    outlet file, screen;
    lg_sweep_fits fits;

    LG_TRY(choose_outlets(&file, &screen, call, sweep));
    if (sweep->plan.n_shards && file.path && file.style != LG_STYLE_CSV)
        return lg_fail(
            call->err, LG_EINPUT,
            "%s: save a shard as .csv or .json, which merge can read",
            file.path);
    return lg_sweep_fit(&fits, sweep, cli_text(call, "fit"), call->err);
}

static lg_status
write_table(FILE *file, const lg_sweep *sweep, lg_table_style style,
            lg_error *err)
{
    lg_table table = { 0 };

    lg_rows_of_sweep(&table, sweep, style);
    const lg_status status = lg_table_write(file, &table, style, err);
    lg_table_clear(&table);
    return status;
}

static lg_status
write_json(FILE *file, const lg_sweep *sweep, const lg_sweep_fits *fits,
           lg_error *err)
{
    json_t *root = lg_results_json(sweep, fits);
    const bool failed = json_dumpf(root, file, JSON_INDENT(2)) && !ferror(file);

    fputc('\n', file);
    json_decref(root);
    return failed ? lg_fail_memory(err) : LG_OK;
}

static lg_status
send(const outlet *to, const lg_sweep *sweep, const lg_sweep_fits *fits,
     lg_error *err)
{
    lg_output output;

    LG_TRY(lg_output_open(&output, to->path, err));
    return lg_output_close(
        &output,
        to->json ? write_json(output.file, sweep, fits, err)
                 : write_table(output.file, sweep, to->style, err),
        err);
}

static void
print_series(FILE *file, const lg_sweep *sweep, const lg_sweep_fits *fits,
             const lg_series *series)
{
    const char *variable = sweep->ranges[fits->variable].name;
    const lg_fit *fit = &series->fit;

    fputc('\n', file);
    for (size_t i = 0; fits->count > 1 && i < sweep->n_ranges; i++)
        if (i != fits->variable)
            fprintf(file, "%s=%s  ", sweep->ranges[i].name,
                    sweep->points[series->point].values[i]);
    if (fit->formula)
        fprintf(file,
                "fit: ratio = %s, with limit %s as %s grows\n"
                "This is a fit, not a proof: found from %zu certified %s, and "
                "exact on %zu more.\n",
                fit->formula, fit->limit, variable, fit->used,
                fit->used == 1 ? "point" : "points", fit->confirmed);
    else
        fprintf(file,
                "no fit in %s (certified points: %zu; a fit must be exact on "
                "%d more than it needs)\n",
                variable, series->certified, LG_FIT_SPARE);
}

static void
note_faults(const lg_sweep *sweep)
{
    for (size_t i = 0; i < sweep->n_points; i++)
        if (sweep->points[i].row.theorems_hold == LG_NO)
            cli_note("at %s a theorem is violated; verify that instance",
                     sweep->points[i].name);
}

lg_status
cli_report_sweep(cli_call *call, lg_sweep *sweep)
{
    outlet file, screen;
    lg_sweep_fits fits;

    LG_TRY(choose_outlets(&file, &screen, call, sweep));
    LG_TRY(lg_sweep_fit(&fits, sweep, cli_text(call, "fit"), call->err));
    call->outcome = lg_sweep_outcome(sweep);
    if (file.path && !lg_sweep_unfinished(sweep))
        LG_TRY(send(&file, sweep, &fits, call->err));
    LG_TRY(send(&screen, sweep, &fits, call->err));
    /* Only a table of text has room for words after it. */
    for (size_t i = 0; i < fits.count && !screen.json; i++)
        if (fits.series[i].count > 1)
            print_series(screen.style == LG_STYLE_TEXT ? stdout : stderr, sweep,
                         &fits, &fits.series[i]);
    note_faults(sweep);
    return LG_OK;
}
