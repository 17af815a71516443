/* locgap plot: a figure from a saved table or trace. */
#include "api/commands/commands.h"

static lg_status
read_scale(lg_answer *log, const lg_call *call, const char *name)
{
    static const char *const scales[] = { "auto", "linear", "log", NULL };
    static const lg_answer answers[] = { LG_UNKNOWN, LG_NO, LG_YES };
    size_t choice = 0;
    LG_TRY(lg_call_choice(&choice, call, name, scales));
    *log = answers[choice];
    return LG_OK;
}

static lg_status
run(lg_call *call)
{
    lg_plot_options options = { .x = lg_call_value(call, "x"),
                                .fit = !lg_call_has(call, "no-fit") };
    lg_style style;
    const char *path;
    LG_TRY(lg_call_figure_style(&style, &path, call));
    style.x_label = lg_call_value(call, "xlabel");
    style.y_label = lg_call_value(call, "ylabel");
    options.where = lg_call_values(&options.n_where, call, "where");
    LG_TRY(read_scale(&options.log_x, call, "xscale"));
    LG_TRY(read_scale(&options.log_y, call, "yscale"));

    LG_SCOPED(lg_figure) figure = { 0 };
    LG_TRY(lg_plot(&figure, path, call->operands[0], &options, &style,
                   &call->control, call->err));
    return lg_figure_report(call, &figure);
}

static const lg_option options[] = {
    { "x", "NAME",
      .help = "the parameter along a ratio plot (default: the one with the "
              "most values)" },
    { "where", "COLUMN=A,B",
      .help = "plot only the rows with one of these values",
      .repeatable = true },
    { "no-fit", .help = "leave out the formula that fits a sweep's ratios" },
    { "xlabel", "TEXT", .help = "the label of the horizontal axis" },
    { "ylabel", "TEXT", .help = "the label of the vertical axis" },
    { "xscale", "SCALE", .help = "auto, linear or log" },
    { "yscale", "SCALE", .help = "likewise" },
    { 0 },
};

const lg_command lg_command_plot = {
    .name = "plot",
    .operands = "TABLE -o FIGURE",
    .takes = LG_TAKES_ONE,
    .summary = "plot a saved table or trace",
    .details =
        "The columns tell what to plot: the ratio against size (from sweep, as "
        "CSV or JSON), bounds against the swap size (from reproduce), a "
        "search's convergence (search --trace), the spread over restarts "
        "(search --runs), a neighbourhood's changes in cost (verify "
        "--changes), a proof's slack (replay --slack), or intervals for the "
        "gap (the columns size, lower and upper).\n\n"
        "Figures are made by gnuplot, or by the program that LOCGAP_GNUPLOT "
        "names. If it is missing or fails, the script and data are left beside "
        "the figure.",
    .example =
        "locgap sweep red-blue p=1 l=2..20 --json | locgap plot - -o ratio.pdf",
    .options = { lg_figure_options, options, lg_json_options,
                 lg_control_options },
    .run = run,
};
