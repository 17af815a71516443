/* Tells the kind of a table from its columns, and plots it. */
#include "plots/chart/plot_data.h"

static const struct {
    const char *columns[4];
    lg_plotter *plot;
} kinds[] = {
    { { "proof", "step", "slack" }, lg_plot_slack },
    { { "problem", "swaps", "lower", "upper" }, lg_plot_bounds },
    { { "family", "ratio" }, lg_plot_ratio },
    { { "restart", "cost" }, lg_plot_runs },
    { { "change", "count" }, lg_plot_changes },
    { { "step", "cost" }, lg_plot_trace },
    { { "ratio" }, lg_plot_ratio },
    { { "size", "lower", "upper" }, lg_plot_intervals },
};

static lg_plotter *
find_kind(const lg_cells *cells)
{
    for (size_t k = 0; k < LG_COUNT(kinds); k++) {
        bool fits = true;
        for (size_t c = 0; c < 4 && kinds[k].columns[c]; c++)
            fits &= lg_cells_column(cells, kinds[k].columns[c]) != LG_NONE;
        if (fits)
            return kinds[k].plot;
    }
    return NULL;
}

static void
override(lg_axis *axis, lg_page *page, const char *label, lg_answer log)
{
    if (label)
        axis->label = lg_page_words(page, label, 200);
    if (log != LG_UNKNOWN)
        axis->log = log;
}

static lg_status
compose(lg_plot_data *source, const char *table)
{
    lg_page *page = source->page;
    lg_chart chart = { .page = page };
    LG_TRY(lg_plot_data_read(source, table));
    lg_plotter *plot = find_kind(&source->cells);
    if (!plot)
        return lg_fail_at(
            source->err, source->cells.source, source->cells.rows[0].line,
            "cannot tell what to plot from these columns; plot takes the "
            "tables of sweep and reproduce, and of search --trace, search "
            "--runs, verify --changes and replay --slack, and one with the "
            "columns "
            "size, lower and upper");
    if (source->options->x && plot != lg_plot_ratio)
        return lg_plot_data_fail(source,
                                 "--x needs a table of ratios, as from sweep");
    const lg_status status = plot(&chart, source);
    LG_TRY(page->pool.failed ? lg_fail_memory(source->err) : status);

    for (size_t p = 0; p < chart.n_panels && p < LG_MOST_PANELS; p++) {
        lg_panel *panel = &chart.panels[p];
        override(&panel->x, page, page->style.x_label, source->options->log_x);
        if (!panel->n_categories)
            override(&panel->y, page, page->style.y_label,
                     source->options->log_y);
    }
    return lg_chart_set(&chart, source->err);
}

lg_status
lg_plot(lg_figure *figure, const char *path, const char *table,
        const lg_plot_options *options, const lg_style *style,
        const lg_control *control, lg_error *err)
{
    static const lg_plot_options defaults = { 0 };
    lg_page page;
    lg_plot_data source = { .page = &page,
                            .options = options ? options : &defaults,
                            .err = err };
    lg_status status = lg_page_open(&page, path, style, err);
    if (status == LG_OK)
        status = compose(&source, table);
    if (status == LG_OK)
        status = lg_page_render(figure, &page, control, err);
    lg_cells_clear(&source.cells);
    lg_page_close(&page);
    return status;
}
