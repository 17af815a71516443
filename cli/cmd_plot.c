/* locgap plot: a figure from a saved table or trace. */
#include "cli/figure.h"
#include "plots/plot.h"

static lg_status
read_scale(lg_answer *log, const cli_call *call, const char *name)
{
    static const char *const scales[] = { "auto", "linear", "log", NULL };
    static const lg_answer answers[] = { LG_UNKNOWN, LG_NO, LG_YES };
    size_t choice = 0;
    LG_TRY(cli_choice(&choice, call, name, scales));
    *log = answers[choice];
    return LG_OK;
}

static lg_status
run(cli_call *call)
{
    lg_plot_options options = { .x = cli_text(call, "x") };
    lg_style style;
    const char *path;
    LG_TRY(cli_figure_style(&style, &path, call));
    style.x_label = cli_text(call, "xlabel");
    style.y_label = cli_text(call, "ylabel");
    options.where = cli_texts(&options.n_where, call, "where");
    LG_TRY(read_scale(&options.log_x, call, "xscale"));
    LG_TRY(read_scale(&options.log_y, call, "yscale"));

    lg_figure figure = { 0 };
    const lg_status status = lg_plot(&figure, path, call->operands[0], &options,
                                     &style, &call->control, call->err);
    return cli_figure_report(call, &figure, status);
}

static const cli_option options[] = {
    { "x", "NAME",
      "the parameter along a ratio plot (default: the one with the most "
      "values)",
      false },
    { "where", "COLUMN=A,B", "plot only the rows with one of these values",
      true },
    { "xlabel", "TEXT", "the label of the horizontal axis", false },
    { "ylabel", "TEXT", "the label of the vertical axis", false },
    { "xscale", "SCALE", "auto, linear or log", false },
    { "yscale", "SCALE", "likewise", false },
    { 0 },
};

const cli_command cli_command_plot = {
    .name = "plot",
    .operands = "TABLE -o FIGURE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "plot a saved table or trace",
    .details =
        "The columns tell what to plot: the ratio against size (from sweep, as "
        "CSV or JSON), bounds against the swap size (from reproduce), a "
        "search's "
        "convergence (search --trace), the spread over restarts (search "
        "--runs), "
        "a neighbourhood's changes in cost (verify --changes), or a proof's "
        "slack (replay --slack).\n\n"
        "Figures are made by gnuplot, or by the program that LOCGAP_GNUPLOT "
        "names. If it is missing or fails, the script and data are left beside "
        "the figure.",
    .example =
        "locgap sweep red-blue p=1 l=2..20 --json | locgap plot - -o ratio.pdf",
    .options = { cli_figure_options, options, cli_json_options,
                 cli_control_options },
    .run = run,
};
