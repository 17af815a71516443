/* Plots two histograms: of a search's results over its restarts, and of the
 * changes in cost over a solution's neighbours. */
#include <math.h>

#include "base/words.h"
#include "plots/chart/plot_data.h"

/* A change this many times the one before is off the scale. */
#define FAR_OFF 1000
enum { BINS = 30, MOST_COLUMNS = 60 };

/* Sorted rows, each of which counts `counts` times, or once if that is NULL. */
typedef struct {
    lg_chart *chart;
    const lg_datum *values, *counts;
    const size_t *rows;
    size_t n;
    /* Values have a column each, this wide, or else share bins this wide. */
    double width;
    bool binned;
    mpq_ptr count, sum;
} histogram;

static double
value_at(const histogram *h, size_t i)
{
    return h->values[h->rows[i]].value;
}

static void
choose_width(histogram *h, double bins)
{
    const double span = value_at(h, h->n - 1) - value_at(h, 0);
    double gap = span > 0              ? span
                 : value_at(h, 0) == 0 ? 1
                                       : fabs(value_at(h, 0)) / 100;
    for (size_t i = 1; i < h->n; i++)
        if (value_at(h, i) > value_at(h, i - 1))
            gap = fmin(gap, value_at(h, i) - value_at(h, i - 1));
    h->binned = span > MOST_COLUMNS * gap;
    h->width = h->binned ? lg_round_step(span / bins)
                         : 0.8 * (span > 0 ? fmin(gap, span / 10) : gap);
}

static double
centre_at(const histogram *h, size_t i)
{
    const double value = value_at(h, i);
    const int sign = h->values[h->rows[i]].sign;
    if (!h->binned || (h->counts && sign == 0))
        return value;
    const double bin = floor(value / h->width + 1e-9);
    return h->width * (0.5 + (sign < 0 ? fmin(bin, -1) : bin));
}

static void
add_count(const histogram *h, size_t row)
{
    mpq_set_ui(h->count, 1, 1);
    if (h->counts)
        lg_datum_get(h->count, &h->counts[row]);
    mpq_add(h->sum, h->sum, h->count);
}

/* Adds the columns of the rows from `first` to before `end`. */
static void
add_columns(const histogram *h, lg_curve *curve, size_t first, size_t end,
            double half)
{
    while (first < end) {
        const double centre = centre_at(h, first);
        mpq_set_ui(h->sum, 0, 1);
        for (; first < end && centre_at(h, first) == centre; first++)
            add_count(h, h->rows[first]);
        if (mpq_sgn(h->sum) > 0)
            lg_chart_add(
                h->chart, curve,
                (lg_sample){ centre - half, mpq_get_d(h->sum), centre + half,
                             lg_page_printf(h->chart->page, "%Qd", h->sum) });
    }
}

static lg_status
start_histogram(histogram *h, lg_plot_data *source)
{
    h->rows = lg_plot_data_sort(source, h->values);
    h->count = lg_pool_mpq(&source->page->pool, 1);
    h->sum = lg_pool_mpq(&source->page->pool, 1);
    LG_TRY_MEMORY(!source->page->pool.failed, source->err);
    while (h->rows[h->n])
        h->n++;
    if (h->n == 0)
        return lg_plot_data_fail(source, "no row has a finite value to plot");
    return LG_OK;
}

/* Ratios near 1 are easier to compare as decimals. */
static const char *
ratio_text(const histogram *h, const lg_datum *ratio)
{
    lg_page *page = h->chart->page;
    if (ratio->value == floor(ratio->value) || fabs(ratio->value) > 1e3)
        return lg_datum_text(page, ratio);
    return lg_page_printf(page, "≈%.4f", ratio->value);
}

/* Adds bars for the best, median and worst ratio, and for the table's bound. */
static void
add_comparison(const histogram *h, const lg_datum *bound)
{
    lg_chart *chart = h->chart;
    lg_panel *panel = lg_chart_panel(chart, NULL, "ratio to the optimum", NULL);
    lg_curve *seen = lg_chart_area(
        chart, panel, "best, median and worst restart", LG_AS_BARS, LG_BLUE);
    lg_curve *proved =
        lg_chart_area(chart, panel, "worst case", LG_AS_BARS, LG_RED);
    const struct {
        const char *name;
        const lg_datum *ratio;
    } bars[] = { { "best restart", &h->values[h->rows[0]] },
                 { "median", &h->values[h->rows[h->n / 2]] },
                 { "worst restart", &h->values[h->rows[h->n - 1]] },
                 { "worst case", bound } };
    for (size_t i = 0; i < 4; i++)
        lg_chart_bar(
            chart, panel, i < 3 ? seen : proved,
            (lg_category){ bars[i].name,
                           i < 3 ? ratio_text(h, bars[i].ratio)
                                 : lg_datum_text(chart->page, bound) },
            (lg_sample){ bars[i].ratio->value, 0, 0, bars[i].ratio->exact });
}

lg_status
lg_plot_runs(lg_chart *chart, lg_plot_data *source)
{
    lg_page *page = chart->page;
    const size_t n = source->cells.n_rows - 1;
    lg_datum *costs, *ratios, *bounds;
    LG_TRY(lg_plot_data_numbers(&costs, source, "cost"));
    LG_TRY(lg_plot_data_numbers(&ratios, source, "ratio"));
    LG_TRY(lg_plot_data_numbers(&bounds, source, "bound"));
    bool rated = false;
    const lg_datum *bound = &bounds[0];
    for (size_t r = 1; r <= n; r++) {
        rated |= ratios[r].kind == LG_FINITE;
        if (bounds[r].value > bound->value)
            bound = &bounds[r];
    }

    histogram h = { .chart = chart, .values = rated ? ratios : costs };
    LG_TRY(start_histogram(&h, source));
    choose_width(&h, fmin(BINS, 6 + 2 * sqrt((double)h.n)));
    lg_panel *panel = lg_chart_panel(
        chart, NULL, rated ? "ratio to the optimum" : "cost", "restarts");
    add_columns(&h,
                lg_chart_area(chart, panel, "restarts", LG_AS_COLUMNS, LG_BLUE),
                0, h.n, 0.46 * h.width);
    if (rated && bound->kind == LG_FINITE)
        add_comparison(&h, bound);
    else
        lg_page_note(page, "%zu restart%s, from %s to %s.", h.n, lg_plural(h.n),
                     lg_datum_text(page, &h.values[h.rows[0]]),
                     lg_datum_text(page, &h.values[h.rows[h.n - 1]]));
    if (h.n < n)
        lg_page_note(page, "Left out: %zu without a finite value.", n - h.n);
    return LG_OK;
}

/* Leaves out changes far larger than the rest, which arise where a gadget joins
 * its parts by a huge distance.  A note counts them, and the infinite ones. */
static void
cut_tail(histogram *h, size_t n_rows)
{
    lg_page *page = h->chart->page;
    size_t end = 1;
    while (end < h->n &&
           (value_at(h, end - 1) <= 0 ||
            value_at(h, end) <=
                FAR_OFF * fmax(value_at(h, end - 1), -value_at(h, 0)) ||
            end < 3))
        end++;
    mpq_set_ui(h->sum, 0, 1);
    for (size_t i = end; i < h->n; i++)
        add_count(h, h->rows[i]);
    if (end < h->n)
        lg_page_note(page, "Off the scale: %s with a change of %s or more.",
                     lg_page_brief(page, h->sum, 12),
                     lg_datum_text(page, &h->values[h->rows[end]]));
    h->n = end;
    for (int sign = -1; sign <= 1; sign += 2) {
        mpq_set_ui(h->sum, 0, 1);
        for (size_t r = 1; r < n_rows; r++)
            if (h->values[r].kind == LG_INFINITE && h->values[r].sign == sign)
                add_count(h, r);
        if (mpq_sgn(h->sum))
            lg_page_note(page, "Off the scale: %s with a change of %s∞.",
                         lg_page_brief(page, h->sum, 12), sign < 0 ? "−" : "");
    }
}

lg_status
lg_plot_changes(lg_chart *chart, lg_plot_data *source)
{
    static const char *const names[] = { "cheaper", "tied", "dearer" };
    static const int fills[] = { LG_RED, LG_INK, LG_BLUE };
    lg_page *page = chart->page;
    lg_datum *changes, *counts;
    LG_TRY(lg_plot_data_numbers(&changes, source, "change"));
    LG_TRY(lg_plot_data_finite(&counts, source, "count"));
    for (size_t r = 1; r < source->cells.n_rows; r++)
        if (counts[r].sign < 0 || changes[r].kind == LG_BLANK)
            return lg_fail_at(
                source->err, source->cells.source, source->cells.rows[r].line,
                "a row needs a change, and a count that is not negative");
    histogram h = { .chart = chart, .values = changes, .counts = counts };
    LG_TRY(start_histogram(&h, source));
    cut_tail(&h, source->cells.n_rows);
    choose_width(&h, BINS);

    lg_panel *panel =
        lg_chart_panel(chart, NULL, "change in cost", "neighbours");
    panel->y.log_from = 60;
    size_t ends[4] = { 0 };
    for (size_t i = 0; i < h.n; i++)
        for (int kind = changes[h.rows[i]].sign + 2; kind < 4; kind++)
            ends[kind]++;
    /* Ties matter most, so they are never binned, and are drawn last. */
    static const size_t order[] = { 0, 2, 1 };
    for (size_t i = 0; i < 3; i++) {
        const size_t kind = order[i];
        add_columns(&h,
                    lg_chart_area(chart, panel, names[kind], LG_AS_COLUMNS,
                                  fills[kind]),
                    ends[kind], ends[kind + 1],
                    h.width * (kind == 1 && h.binned ? 0.15 : 0.46));
    }
    for (int kind = 0; kind < 3; kind++) {
        mpq_set_ui(h.sum, 0, 1);
        for (size_t r = 1; r < source->cells.n_rows; r++)
            if (changes[r].sign + 1 == kind)
                add_count(&h, r);
        lg_page_key_mark(page, lg_fill(fills[kind]),
                         lg_page_printf(page, "%s %s",
                                        lg_page_brief(page, h.sum, 12),
                                        names[kind]));
    }
    return LG_OK;
}
