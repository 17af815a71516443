/* Plots a family's ratio against its size, with the formula, the limit and the
 * upper bound that the table gives.  Each family has a panel, and each choice
 * of its other parameters a series. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "plots/chart/fitted.h"

enum { RATIO, FORMULA, LIMIT, BOUND, N_COLUMNS };
enum { N_LOOKS = 6, MOST_SERIES = 400, MOST_BARS = 60 };

static const int colours[N_LOOKS] = { LG_BLUE,   LG_RED,    LG_GREEN,
                                      LG_ORANGE, LG_PURPLE, LG_INK };

typedef struct {
    lg_chart *chart;
    lg_plot_data *source;
    lg_page *page;
    size_t first_parameter, end_parameter, family_column, verdict_column;
    lg_datum *numbers[N_COLUMNS];
    size_t *family, n_families, n_fits;
    /* A look is a colour with a shape.  These are the series that have each. */
    const char *looks[N_LOOKS];
} table;

/* The rows of one series, by size. */
typedef struct {
    lg_panel *panel;
    const lg_datum *x;
    const size_t *rows;
    size_t count;
    const char *name;
    size_t look;
    bool alone, keyed; /* its panel's only series; named in the key */
    lg_fitted fit;     /* to its certified rows */
} series;

/* Only a proved local optimum is drawn as one. */
static lg_answer
verdict(const table *t, size_t row)
{
    const char *text = lg_plot_data_cell(t->source, row, t->verdict_column);
    if (lg_word_in(text, "true|yes|1"))
        return LG_YES;
    return lg_word_in(text, "false|no|0") ? LG_NO : LG_UNKNOWN;
}

static bool
is_certified(const table *t, size_t row)
{
    return verdict(t, row) == LG_YES &&
           t->numbers[RATIO][row].kind == LG_FINITE;
}

/* One letter is a variable; and l, as in the papers, is not to look like 1. */
static const char *
variable(const table *t, const char *name)
{
    if (!strcmp(name, "l"))
        return "ℓ";
    return isalpha((unsigned char)*name) && !name[1]
               ? lg_page_printf(t->page, LG_VARIABLE("%s"), name)
               : name;
}

/* "p=2, q=5": a row's parameters, but for one. */
static const char *
parameters(const table *t, size_t row, size_t except)
{
    const char *text = "";
    for (size_t c = t->first_parameter; c < t->end_parameter; c++) {
        if (c == except || !*lg_plot_data_cell(t->source, row, c))
            continue;
        const char *name = lg_plot_data_name(t->source, 0, c);
        const char *value = lg_plot_data_name(t->source, row, c);
        if (!strchr(value, '='))
            value = lg_page_printf(t->page, "%s=%s",
                                   except == LG_NONE ? name : variable(t, name),
                                   value);
        text = lg_page_join(t->page, text, ", ", value);
    }
    return text;
}

/* The numeric parameter with the most values in a family, or LG_NONE. */
static size_t
choose_x(const table *t, size_t family)
{
    const lg_cells *cells = &t->source->cells;
    size_t best = LG_NONE, most = 0;
    for (size_t c = t->first_parameter; c < t->end_parameter; c++) {
        size_t *values, distinct = 0;
        const size_t count = lg_plot_data_group_by(
            &values, t->source, lg_plot_data_cell(t->source, 0, c));
        bool *seen = LG_ARRAY(&t->page->pool, bool, count),
             numeric = count && seen;
        for (size_t r = 1; numeric && r < cells->n_rows; r++)
            if (t->family[r] == family) {
                numeric = lg_cell_numeric(lg_plot_data_cell(t->source, r, c));
                distinct += !seen[values[r]];
                seen[values[r]] = true;
            }
        if (numeric && distinct >= most) {
            best = c;
            most = distinct;
        }
    }
    return best;
}

static bool
same(const lg_datum *a, const lg_datum *b)
{
    return a->kind == b->kind && (!a->exact || !strcmp(a->exact, b->exact));
}

static bool
coincide(const table *t, const series *s, int column, int other)
{
    for (size_t i = 0; i < s->count; i++)
        if (!same(&t->numbers[column][s->rows[i]],
                  &t->numbers[other][s->rows[i]]))
            return false;
    return true;
}

/* Whether the fit of the series is the one line of that kind in the key. */
static bool
keys_fit(const table *t, const series *s)
{
    return s->fit.text && s->alone && t->n_families == 1;
}

static void
add_line(const table *t, const series *s, int column, const char *name)
{
    static const lg_pen pens[N_COLUMNS] = { [FORMULA] = { 0, LG_SOLID, 0.7 },
                                            [LIMIT] = { 0, LG_DASHED, 0.7 },
                                            [BOUND] = { 0, LG_DOTTED, 1.1 } };
    const lg_datum *values = t->numbers[column], *first = &values[s->rows[0]];
    bool constant = column != FORMULA;
    for (size_t i = 0; i < s->count; i++)
        constant &= same(first, &values[s->rows[i]]);
    if (constant && first->kind == LG_INFINITE)
        lg_page_note(t->page, "The %s is infinite.", name);

    lg_pen pen = pens[column];
    pen.colour = s->alone && column != FORMULA
                     ? (column == LIMIT ? LG_INK : LG_RED)
                     : colours[s->look];
    lg_curve *curve = lg_chart_curve(
        t->chart, s->panel, lg_page_printf(t->page, "%s %s", name, s->name),
        constant ? LG_AS_RULE : LG_AS_LINE, pen,
        (lg_mark){ (lg_shape)s->look, pen.colour, LG_CLEAR,
                   constant && s->keyed ? 0.24 * t->page->small : 0 });
    for (size_t i = 0; i < (constant ? 1 : s->count); i++)
        if (values[s->rows[i]].kind == LG_FINITE)
            lg_chart_add(t->chart, curve,
                         lg_datum_point(t->page, &s->x[s->rows[i]],
                                        &values[s->rows[i]]));
    if (s->alone && constant && t->n_families == 1)
        name = lg_page_printf(t->page, "%s %s", name,
                              lg_datum_text(t->page, first));
    if (column == FORMULA && keys_fit(t, s) && coincide(t, s, FORMULA, RATIO))
        name = lg_page_printf(t->page, "fit %s", s->fit.text);
    if (!s->alone)
        pen.colour = LG_GREY;
    if (curve->count > !constant)
        lg_page_key(t->page, pen, (lg_mark){ 0 }, name);
}

/* Draws the fit and its limit, where the table has no such lines of its own. */
static void
add_fit(const table *t, const series *s)
{
    const bool stated = t->numbers[FORMULA][s->rows[0]].kind != LG_BLANK;
    const lg_pen pen = { stated ? LG_GREY : colours[s->look], LG_SOLID, 0.7 },
                 dashed = { LG_INK, LG_DASHED, 0.7 };
    if (!coincide(t, s, FORMULA, RATIO)) {
        lg_curve *curve = lg_chart_curve(t->chart, s->panel, "fit", LG_AS_LINE,
                                         pen, (lg_mark){ 0 });
        for (const size_t *r = s->rows; r < s->rows + s->count; r++)
            if (is_certified(t, *r))
                lg_chart_add(
                    t->chart, curve,
                    lg_datum_point(t->page, &s->x[*r], &t->numbers[RATIO][*r]));
        lg_page_key(t->page, pen, (lg_mark){ 0 },
                    lg_page_printf(t->page, "fit %s", s->fit.text));
    }
    if (t->numbers[LIMIT][s->rows[0]].kind == LG_BLANK &&
        s->fit.limit.kind == LG_FINITE) {
        lg_chart_add(t->chart,
                     lg_chart_curve(t->chart, s->panel, "limit of the fit",
                                    LG_AS_RULE, dashed, (lg_mark){ 0 }),
                     lg_datum_point(t->page, &s->x[s->rows[0]], &s->fit.limit));
        lg_page_key(t->page, dashed, (lg_mark){ 0 }, "limit of the fit");
    }
}

static void
add_lines(const table *t, const series *s, bool tight)
{
    add_line(t, s, FORMULA, "formula");
    if (keys_fit(t, s))
        add_fit(t, s);
    if (!coincide(t, s, LIMIT, FORMULA) && !tight)
        add_line(t, s, LIMIT, "limit");
    add_line(t, s, BOUND, tight ? "limit and upper bound" : "upper bound");
}

/* Returns the curve of the rows with this verdict. */
static lg_curve *
add_marks(const table *t, const series *s, lg_answer answer)
{
    static const char *const names[] = { "undecided", "refuted", "certified" };
    const lg_datum *ratios = t->numbers[RATIO];
    const int colour = colours[s->look];
    const lg_mark mark = {
        answer == LG_NO ? LG_CROSS : (lg_shape)s->look,
        answer == LG_YES  ? colour
        : answer == LG_NO ? LG_CLEAR
                          : LG_WHITE,
        answer == LG_YES ? LG_CLEAR : colour,
        t->page->small * fmax(0.13, fmin(0.3, 1.6 / sqrt((double)s->count)))
    };
    lg_curve *curve = lg_chart_curve(
        t->chart, s->panel,
        lg_page_printf(t->page, "%s ratio %s", names[answer], s->name),
        LG_AS_LINE, (lg_pen){ 0 }, mark);
    for (const size_t *r = s->rows; r < s->rows + s->count; r++)
        if (verdict(t, *r) == answer && ratios[*r].kind == LG_FINITE)
            lg_chart_add(t->chart, curve,
                         lg_datum_point(t->page, &s->x[*r], &ratios[*r]));
    return curve;
}

static void
add_series(const table *t, const series *s)
{
    const double radius = 0.3 * t->page->small;
    const int colour = s->alone ? colours[s->look] : LG_GREY;
    if (add_marks(t, s, LG_YES)->count && !s->keyed)
        lg_page_key_mark(t->page,
                         (lg_mark){ LG_CIRCLE, LG_BLUE, LG_CLEAR, radius },
                         "certified");
    if (add_marks(t, s, LG_UNKNOWN)->count)
        lg_page_key_mark(t->page,
                         (lg_mark){ LG_CIRCLE, LG_WHITE, colour, radius },
                         "undecided");
    if (add_marks(t, s, LG_NO)->count)
        lg_page_key_mark(t->page,
                         (lg_mark){ LG_CROSS, LG_CLEAR, colour, radius },
                         "not locally optimal");
}

/* Gives each series a look of its own, the same in every panel, if it can. */
static bool
choose_looks(table *t, series *all, size_t count)
{
    for (size_t i = 0; count > 1 && i < count; i++) {
        size_t look = 0;
        while (look < N_LOOKS && t->looks[look] &&
               strcmp(t->looks[look], all[i].name))
            look++;
        if (look == N_LOOKS) {
            for (size_t j = 0; j < i; j++)
                all[j].look = 0;
            return false;
        }
        t->looks[all[i].look = look] = all[i].name;
    }
    return count > 1;
}

/* Splits a family's rows into series; returns how many, or 0 without memory. */
static size_t
split_family(series **all, const table *t, size_t family, size_t column,
             const lg_datum *x)
{
    const size_t n = t->source->cells.n_rows;
    const char **names = LG_ARRAY(&t->page->pool, const char *, n);
    const size_t *sorted = lg_plot_data_sort(t->source, x);
    size_t *rows = LG_ARRAY(&t->page->pool, size_t, n), *group, count = 0;
    if (!names || !sorted || !rows)
        return 0;
    for (size_t r = 1; r < n; r++)
        names[r] = t->family[r] == family ? parameters(t, r, column) : "\n";
    const size_t n_groups = lg_plot_data_group(&group, t->source, names);
    *all = LG_ARRAY(&t->page->pool, series, n_groups);
    if (n_groups > MOST_SERIES)
        return n_groups;
    for (size_t g = 0; *all && g < n_groups; g++) {
        series s = { .x = x, .rows = rows };
        for (const size_t *r = sorted; *r; r++)
            if (t->family[*r] == family && group[*r] == g) {
                s.name = names[*r];
                rows[s.count++] = *r;
            }
        rows += s.count;
        if (s.count)
            (*all)[count++] = s;
    }
    return count;
}

static lg_status
fit_series(const table *t, series *s, size_t column)
{
    size_t *rows = LG_ARRAY(&t->page->pool, size_t, s->count), count = 0;
    LG_TRY_MEMORY(rows, t->source->err);
    for (size_t i = 0; i < s->count; i++)
        if (is_certified(t, s->rows[i]))
            rows[count++] = s->rows[i];
    return lg_plot_fit(&s->fit, t->source,
                       lg_plot_data_cell(t->source, 0, column), s->x,
                       t->numbers[RATIO], rows, count);
}

/* A fit stands beside its series in the key, or with several families in a
 * note. */
static lg_status
name_series(table *t, series *s, size_t column)
{
    const char *text = s->name;
    if (t->source->options->fit && (s->alone || s->keyed))
        LG_TRY(fit_series(t, s, column));
    t->n_fits += s->fit.text != NULL;
    if (s->fit.text && t->n_families > 1)
        lg_page_note(t->page, "%s%s%s: %s.",
                     lg_plot_data_name(t->source, s->rows[0], t->family_column),
                     *text ? ", " : "", text, s->fit.text);
    else if (s->fit.text)
        text = lg_page_printf(t->page, "%s: fit %s", text, s->fit.text);
    if (s->keyed)
        lg_page_key_mark(t->page,
                         (lg_mark){ (lg_shape)s->look, colours[s->look],
                                    LG_CLEAR, 0.3 * t->page->small },
                         text);
    return LG_OK;
}

static lg_status
add_family(table *t, size_t family, size_t column)
{
    lg_datum *x;
    series *all = NULL;
    LG_TRY(lg_plot_data_numbers(&x, t->source,
                                lg_plot_data_cell(t->source, 0, column)));
    const size_t count = split_family(&all, t, family, column, x);
    if (count > MOST_SERIES)
        return lg_fail(
            t->source->err, LG_ELIMIT,
            "the table has more than %d series; choose some with --where",
            MOST_SERIES);
    if (count == 0)
        return LG_OK;

    const char *name = lg_plot_data_name(t->source, 0, column);
    const char *title =
        lg_plot_data_name(t->source, all->rows[0], t->family_column);
    if (count == 1 && *all->name)
        title = lg_page_join(t->page, title, ", ", all->name);
    lg_panel *panel = lg_chart_panel(
        t->chart, t->n_families > 1 || !t->page->style.title ? title : NULL,
        variable(t, name), "ratio");
    panel->x.log_from = 40;
    panel->y.log_from = 60;
    const bool keyed = choose_looks(t, all, count);
    for (size_t i = 0; i < count; i++) {
        all[i].alone = count == 1;
        all[i].keyed = keyed;
        LG_TRY(name_series(t, &all[i], column));
    }
    /* The key lists marks before lines, but marks are drawn over them. */
    lg_panel marks = { 0 };
    bool tight = true;
    for (size_t i = 0; i < count; i++) {
        all[i].panel = &marks;
        add_series(t, &all[i]);
        tight &= coincide(t, &all[i], LIMIT, BOUND);
    }
    for (size_t i = 0; i < count; i++) {
        all[i].panel = panel;
        add_lines(t, &all[i], tight);
    }
    *(panel->last ? &panel->last->next : &panel->curves) = marks.curves;
    if (count > 1 && !keyed)
        lg_page_note(t->page, "%zu series, from %s to %s.", count, all[0].name,
                     all[count - 1].name);
    return LG_OK;
}

/* Where nothing varies within a family, each row is a bar. */
static lg_status
add_bars(const table *t)
{
    static const char *const names[] = { "undecided", "not locally optimal",
                                         "certified" };
    static const int fills[] = { LG_SILVER, LG_ORANGE, LG_BLUE };
    const size_t n = t->source->cells.n_rows;
    if (n - 1 > MOST_BARS)
        return lg_plot_data_fail(
            t->source,
            "no numeric column before 'cost' or 'ratio' gives the size");
    lg_panel *panel = lg_chart_panel(t->chart, NULL, "ratio", NULL);
    lg_curve *curves[3];
    panel->x.log_from = 60;
    for (size_t i = 0; i < 3; i++)
        curves[i] =
            lg_chart_area(t->chart, panel, names[i], LG_AS_BARS, fills[i]);
    for (size_t r = 1; r < n; r++) {
        const lg_datum *ratio = &t->numbers[RATIO][r];
        const char *name = lg_page_printf(
            t->page, "%s %s", lg_plot_data_name(t->source, r, t->family_column),
            parameters(t, r, LG_NONE));
        lg_chart_bar(t->chart, panel,
                     ratio->kind == LG_FINITE ? curves[verdict(t, r)] : NULL,
                     (lg_category){ name, lg_datum_text(t->page, ratio) },
                     (lg_sample){ ratio->value, 0, 1, ratio->exact });
    }
    for (size_t i = 3; i-- > 0;)
        lg_chart_key(t->chart, curves[i], names[i]);
    return LG_OK;
}

static lg_status
read_table(table *t)
{
    static const char *const names[] = { "ratio", "formula", "limit", "bound" };
    const lg_cells *cells = &t->source->cells;
    for (int c = 0; c < N_COLUMNS; c++)
        LG_TRY(lg_plot_data_numbers(&t->numbers[c], t->source, names[c]));
    t->family_column = lg_cells_column(cells, "family");
    t->verdict_column = lg_cells_column(cells, "locally_optimal");
    t->end_parameter =
        lg_cells_column(cells, "cost|optimum|ratio|locally_optimal");
    t->first_parameter =
        t->family_column < t->end_parameter ? t->family_column + 1 : 0;
    t->n_families = lg_plot_data_group_by(&t->family, t->source, "family");
    return t->n_families ? LG_OK : lg_fail_memory(t->source->err);
}

lg_status
lg_plot_ratio(lg_chart *chart, lg_plot_data *source)
{
    table t = { .chart = chart, .source = source, .page = source->page };
    const char *wanted = source->options->x;
    const size_t n = source->cells.n_rows - 1;
    LG_TRY(read_table(&t));
    if (wanted && lg_cells_column(&source->cells, wanted) == LG_NONE)
        return lg_plot_data_fail(
            source, "there is no column '%s' to plot along", wanted);

    bool sized = wanted || t.n_families == 1 || 3 * t.n_families <= n;
    for (size_t f = 0;
         !wanted && sized && f < t.n_families && f <= LG_MOST_PANELS; f++)
        sized = choose_x(&t, f) != LG_NONE;
    if (!sized)
        return add_bars(&t);

    chart->side_by_side = true;
    for (size_t f = 0; f < t.n_families && f <= LG_MOST_PANELS; f++)
        LG_TRY(add_family(&t, f,
                          wanted ? lg_cells_column(&source->cells, wanted)
                                 : choose_x(&t, f)));
    if (t.n_fits)
        lg_page_note(t.page, "%s fitted to the certified points.",
                     t.n_fits > 1 ? "These formulas are" : "The formula is");
    size_t missing = 0;
    for (size_t r = 1; r <= n; r++)
        missing += t.numbers[RATIO][r].kind != LG_FINITE;
    if (missing == n || chart->n_panels == 0)
        return lg_plot_data_fail(
            source, "no row has a size and a finite ratio to plot");
    if (missing)
        lg_page_note(t.page, "%zu of %zu ratios are unknown or infinite.",
                     missing, n);
    return LG_OK;
}
