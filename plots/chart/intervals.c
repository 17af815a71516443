/* Plots the intervals that enclose the locality gap: a panel for each problem,
 * and a bar from the lower to the upper bound for each size. */
#include <math.h>
#include <string.h>

#include "base/words.h"
#include "plots/chart/plot_data.h"

enum { PLACES = 1000 };

typedef struct {
    lg_chart *chart;
    lg_plot_data *source;
    lg_datum *lower, *upper;
    size_t *problem;
} table;

/* A long number is rounded away from the interval. */
static const char *
end_text(lg_page *page, const lg_datum *end, bool upper)
{
    mpq_ptr number = lg_pool_mpq(&page->pool, 1);
    if (!number || end->kind != LG_FINITE)
        return "∞";
    lg_datum_get(number, end);
    if (mpz_cmp_ui(mpq_denref(number), 10) < 0)
        return end->exact;
    mpz_mul_ui(mpq_numref(number), mpq_numref(number), PLACES);
    (upper ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(number), mpq_numref(number),
                                      mpq_denref(number));
    mpz_set_ui(mpq_denref(number), PLACES);
    mpq_canonicalize(number);
    return lg_or_empty(lg_number_decimal(&page->pool, number, 3));
}

static const char *
cell(const table *t, size_t row, const char *column)
{
    return lg_plot_data_name(t->source, row,
                             lg_cells_column(&t->source->cells, column));
}

static void
add_problem(const table *t, size_t problem)
{
    lg_chart *chart = t->chart;
    lg_page *page = chart->page;
    lg_panel *panel = lg_chart_panel(chart, NULL, "locality gap", NULL);
    lg_curve *open = lg_chart_area(chart, panel, "open", LG_AS_BARS, LG_MIST);
    lg_curve *closed =
        lg_chart_area(chart, panel, "interval", LG_AS_BARS, LG_ORANGE);
    lg_curve *instances = lg_chart_curve(
        chart, panel, "instance", LG_AS_LINE, (lg_pen){ 0 },
        (lg_mark){ LG_CIRCLE, LG_WHITE, LG_INK, 0.26 * page->small });
    double edge = 1;
    for (size_t r = 1; r < t->source->cells.n_rows; r++)
        if (t->problem[r] == problem)
            edge =
                fmax(edge, fmax(t->lower[r].value + 0.25, t->upper[r].value));
    for (size_t r = 1; r < t->source->cells.n_rows; r++) {
        const lg_datum *lower = &t->lower[r], *upper = &t->upper[r];
        const bool finite = lower->kind == LG_FINITE;
        const bool capped = upper->kind == LG_FINITE;
        if (t->problem[r] != problem)
            continue;
        const char *from = end_text(page, lower, false);
        const char *to = end_text(page, upper, true);
        const char *exact = lg_page_printf(page, "%s %s", lower->exact,
                                           capped ? upper->exact : "inf");
        panel->title = cell(t, r, "problem");
        lg_chart_bar(
            chart, panel,
            !finite  ? NULL
            : capped ? closed
                     : open,
            (lg_category){ cell(t, r, "size"),
                           strcmp(from, to)
                               ? lg_page_printf(page, "%s to %s", from, to)
                               : from },
            (lg_sample){ capped ? upper->value : edge, 0, lower->value,
                         exact });
        if (finite)
            lg_chart_add(chart, instances,
                         (lg_sample){ lower->value, (double)panel->n_categories,
                                      0, lower->exact });
    }
    panel->x.reaches_one = true;
    lg_chart_key(chart, instances, "certified instance");
    lg_chart_key(chart, closed, "up to a proved bound");
    lg_chart_key(chart, open, "no upper bound");
}

lg_status
lg_plot_intervals(lg_chart *chart, lg_plot_data *source)
{
    table t = { .chart = chart, .source = source };
    bool drawn = false;
    LG_TRY(lg_plot_data_numbers(&t.lower, source, "lower"));
    LG_TRY(lg_plot_data_numbers(&t.upper, source, "upper"));
    for (size_t r = 1; r < source->cells.n_rows; r++) {
        if (t.lower[r].kind == LG_BLANK ||
            (t.upper[r].kind == LG_FINITE &&
             (t.lower[r].kind == LG_INFINITE ||
              t.lower[r].value > t.upper[r].value)))
            return lg_fail_at(source->err, source->cells.source,
                              source->cells.rows[r].line,
                              "`lower` must be given, and be at most `upper`");
        drawn |= t.lower[r].kind == LG_FINITE;
    }
    if (!drawn)
        return lg_plot_data_fail(source, "no row has a finite bound to plot");
    const size_t count = lg_plot_data_group_by(&t.problem, source, "problem");
    LG_TRY_MEMORY(count != 0, source->err);
    chart->side_by_side = chart->wide_labels = true;
    for (size_t problem = 0; problem < count && problem <= LG_MOST_PANELS;
         problem++)
        add_problem(&t, problem);
    return LG_OK;
}
