/* Plots lower and upper bounds on the locality gap against the swap size, with
 * a panel for each problem. */
#include "plots/chart/plot_data.h"

typedef struct {
    lg_datum *swaps, *bounds[2];
    size_t *problem, *sorted;
    const char *open_ended; /* the problems without an upper bound */
} table;

static void
add_problem(lg_chart *chart, lg_plot_data *source, table *t, size_t problem)
{
    static const char *const names[] = { "certified lower bound",
                                         "proved upper bound" };
    lg_page *page = chart->page;
    const double radius = 0.28 * page->small;
    lg_panel *panel = lg_chart_panel(chart, NULL, "swap size " LG_VARIABLE("p"),
                                     "locality gap");
    lg_curve *gap =
        lg_chart_area(chart, panel, "open gap", LG_AS_BAND, LG_MIST);
    lg_curve *curves[2];
    /* The hollow mark is larger, so both show where the bounds meet. */
    curves[1] = lg_chart_curve(
        chart, panel, names[1], LG_AS_LINE, (lg_pen){ LG_RED, LG_DASHED, 0.7 },
        (lg_mark){ LG_SQUARE, LG_WHITE, LG_RED, 1.5 * radius });
    curves[0] = lg_chart_curve(
        chart, panel, names[0], LG_AS_LINE, (lg_pen){ LG_BLUE, LG_SOLID, 0.7 },
        (lg_mark){ LG_CIRCLE, LG_BLUE, LG_CLEAR, 0.8 * radius });
    const char *unbounded = "";
    panel->y.reaches_one = true;
    panel->x.log_from = 40;
    panel->y.log_from = 60;
    for (const size_t *r = t->sorted; *r; r++) {
        const lg_datum *p = &t->swaps[*r], *lower = &t->bounds[0][*r],
                       *upper = &t->bounds[1][*r];
        if (t->problem[*r] != problem)
            continue;
        panel->title = lg_plot_data_name(
            source, *r, lg_cells_column(&source->cells, "problem"));
        for (size_t i = 0; i < 2; i++)
            if (t->bounds[i][*r].kind == LG_FINITE)
                lg_chart_add(chart, curves[i],
                             lg_datum_point(page, p, &t->bounds[i][*r]));
        if (lower->kind == LG_FINITE && upper->kind == LG_FINITE &&
            (gap->count || lower->value < upper->value))
            lg_chart_add(
                chart, gap,
                (lg_sample){ p->value, lower->value, upper->value, p->exact });
        if (lower->kind == LG_INFINITE)
            unbounded =
                lg_page_join(page, unbounded, ", ", lg_datum_text(page, p));
    }
    for (size_t i = 0; i < 2; i++)
        lg_chart_key(chart, curves[i], names[i]);
    if (gap->count > 1)
        lg_chart_key(chart, gap, "unsettled");
    if (*unbounded)
        lg_page_note(page,
                     "For %s the gap is unbounded at " LG_VARIABLE("p") "=%s.",
                     panel->title, unbounded);
    if (curves[0]->count + curves[1]->count == 0)
        chart->n_panels--;
    else if (curves[1]->count == 0)
        t->open_ended = lg_page_join(page, t->open_ended, ", ", panel->title);
}

lg_status
lg_plot_bounds(lg_chart *chart, lg_plot_data *source)
{
    table t = { .open_ended = "" };
    LG_TRY(lg_plot_data_finite(&t.swaps, source, "swaps"));
    LG_TRY(lg_plot_data_numbers(&t.bounds[0], source, "lower"));
    LG_TRY(lg_plot_data_numbers(&t.bounds[1], source, "upper"));
    const size_t count = lg_plot_data_group_by(&t.problem, source, "problem");
    t.sorted = lg_plot_data_sort(source, t.swaps);
    LG_TRY_MEMORY(count && t.sorted, source->err);
    chart->side_by_side = true;
    for (size_t problem = 0;
         problem < count && chart->n_panels <= LG_MOST_PANELS; problem++)
        add_problem(chart, source, &t, problem);
    if (*t.open_ended)
        lg_page_note(chart->page, "No upper bound is given for %s.",
                     t.open_ended);
    if (chart->n_panels == 0)
        return lg_plot_data_fail(source, "no row has a finite bound to plot");
    return LG_OK;
}
