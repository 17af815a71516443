/* Plots a search's cost after each step. */
#include "plots/chart/plot_data.h"

/* A longer trace is thinned, which the eye cannot see. */
enum { MOST_SAMPLES = 2000, MOST_MARKS = 40 };

lg_status
lg_plot_trace(lg_chart *chart, lg_plot_data *source)
{
    lg_page *page = chart->page;
    lg_datum *steps, *costs;
    LG_TRY(lg_plot_data_finite(&steps, source, "step"));
    LG_TRY(lg_plot_data_numbers(&costs, source, "cost"));
    const size_t *rows = lg_plot_data_sort(source, steps);
    LG_TRY_MEMORY(rows, source->err);

    const size_t n = source->cells.n_rows - 1;
    const size_t stride = (n + MOST_SAMPLES - 1) / MOST_SAMPLES;
    lg_panel *panel = lg_chart_panel(chart, NULL, "step", "cost");
    lg_curve *curve = lg_chart_curve(
        chart, panel, "cost", LG_AS_STEPS, (lg_pen){ LG_BLUE, LG_SOLID, 0.9 },
        (lg_mark){ LG_CIRCLE, LG_BLUE, LG_CLEAR,
                   n <= MOST_MARKS ? 0.25 * page->small : 0 });
    panel->y.log_from = 60;
    for (size_t i = 0; i < n; i++) {
        const lg_datum *step = &steps[rows[i]], *cost = &costs[rows[i]];
        if (cost->kind == LG_FINITE && (i % stride == 0 || i + 1 == n))
            lg_chart_add(chart, curve, lg_datum_point(page, step, cost));
    }
    if (curve->count == 0 && !page->pool.failed)
        return lg_plot_data_fail(source, "no step has a finite cost to plot");
    lg_chart_key(chart, curve,
                 lg_page_printf(page, "cost, from %s to %s",
                                lg_datum_text(page, &costs[rows[0]]),
                                lg_datum_text(page, &costs[rows[n - 1]])));
    return LG_OK;
}
