/* Lays out panels of data, and writes each as an ordinary gnuplot plot. */
#include "plots/chart/chart.h"

#include <assert.h>
#include <math.h>

/* Lengths here are in sizes of the small type. */
#define TICK_ROOM 1.5
#define CATEGORY_HEIGHT 1.6

lg_panel *
lg_chart_panel(lg_chart *chart, const char *title, const char *x_label,
               const char *y_label)
{
    lg_panel *panel =
        &chart->panels[chart->n_panels < LG_MOST_PANELS ? chart->n_panels
                                                        : LG_MOST_PANELS];
    chart->n_panels++;
    *panel =
        (lg_panel){ .title = title, .x.label = x_label, .y.label = y_label };
    return panel;
}

lg_curve *
lg_chart_curve(lg_chart *chart, lg_panel *panel, const char *name,
               lg_plotting as, lg_pen pen, lg_mark mark)
{
    lg_curve *curve = LG_ARRAY(&chart->page->pool, lg_curve, 1);
    if (!curve)
        return &chart->spare;
    *curve = (lg_curve){ .name = name, .as = as, .pen = pen, .mark = mark };
    *(panel->last ? &panel->last->next : &panel->curves) = curve;
    return panel->last = curve;
}

lg_curve *
lg_chart_area(lg_chart *chart, lg_panel *panel, const char *name,
              lg_plotting as, int colour)
{
    return lg_chart_curve(chart, panel, name, as, (lg_pen){ 0 },
                          lg_fill(colour));
}

void
lg_chart_add(lg_chart *chart, lg_curve *curve, lg_sample sample)
{
    if (LG_RESERVE(&chart->page->pool, curve->samples, curve->room,
                   curve->count + 1))
        curve->samples[curve->count++] = sample;
}

void
lg_chart_bar(lg_chart *chart, lg_panel *panel, lg_curve *curve,
             lg_category category, lg_sample sample)
{
    if (!LG_RESERVE(&chart->page->pool, panel->categories, panel->category_room,
                    panel->n_categories + 1))
        return;
    panel->categories[panel->n_categories++] = category;
    sample.y = (double)panel->n_categories;
    if (curve)
        lg_chart_add(chart, curve, sample);
}

void
lg_chart_key(lg_chart *chart, const lg_curve *curve, const char *text)
{
    if (curve->count)
        lg_page_key(chart->page, curve->pen, curve->mark, text);
}

static void
include_value(lg_axis *axis, double value)
{
    if (value == INFINITY) {
        axis->has_infinity = true;
        return;
    }
    axis->low = fmin(axis->low, value);
    axis->high = fmax(axis->high, value);
    axis->whole = axis->whole && value == floor(value);
}

static lg_status
settle_axes(lg_panel *panel, lg_error *err)
{
    lg_axis *x = &panel->x, *y = &panel->y;
    x->low = y->low = INFINITY;
    x->high = y->high = -INFINITY;
    x->whole = y->whole = true;
    double base = INFINITY, column = 0;
    for (const lg_curve *curve = panel->curves; curve; curve = curve->next)
        for (size_t i = 0; i < curve->count; i++) {
            const lg_sample *sample = &curve->samples[i];
            include_value(y, sample->y);
            if (curve->as != LG_AS_RULE)
                include_value(x, sample->x);
            if (curve->as >= LG_AS_COLUMNS)
                include_value(curve->as == LG_AS_BAND ? y : x, sample->other);
            if (curve->as == LG_AS_BARS)
                base = sample->other;
            if (curve->as == LG_AS_COLUMNS) {
                y->has_columns = y->reaches_one = true;
                column = fmax(column, sample->other - sample->x);
            }
        }
    if (x->reaches_one)
        include_value(x, 1);
    if (y->reaches_one)
        include_value(y, 1);
    /* A lone column is not to fill the panel. */
    if (y->has_columns && x->high - x->low < 5 * column) {
        include_value(x, x->low - 3 * column);
        include_value(x, x->high + 3 * column);
    }
    /* Over a range below 3, whole ticks alone would be too few. */
    y->whole = y->whole && (y->has_columns || y->high - y->low >= 3);
    const bool flush = isfinite(base) && x->low == base;
    if (!lg_axis_settle(x) || !lg_axis_settle(y))
        return lg_fail(err, LG_EINPUT,
                       "a logarithmic axis needs values above 0");
    if (flush)
        x->low = base;
    if (panel->n_categories)
        *y = (lg_axis){ .low = (double)panel->n_categories + 0.6, .high = 0.4 };
    return LG_OK;
}

/* A panel's place: its share of the page, and the room around its axes. */
typedef struct {
    double x, y, width;
    double left, right, above, below;
    double height; /* of the axes */
} frame;

static double
inner_width(const frame *f)
{
    return f->width - f->left - f->right;
}

static double
text_height(lg_page *page, const char *text, double size, double width)
{
    return lg_page_paragraph(page, (lg_type){ .size = size }, NULL, width,
                             text);
}

/* Cuts a category's name to a share of the panel. */
static const char *
fitted(lg_page *page, const char *name, double width)
{
    const char *text = name;
    for (size_t most = 60;
         most > 1 && lg_page_measure(page, text, page->small) > width; most--)
        text = lg_page_words(page, name, most);
    return text;
}

static void
measure_sides(frame *f, lg_page *page, lg_panel *panel)
{
    const double em = page->small;
    f->left = f->right = 0;
    for (const lg_curve *curve = panel->curves; curve; curve = curve->next)
        if (curve->as == LG_AS_RULE && curve->count && curve->mark.radius > 0)
            f->right = em;
    for (size_t i = 0; i < panel->n_categories; i++) {
        lg_category *row = &panel->categories[i];
        row->name = fitted(page, row->name, 0.42 * f->width);
        f->left =
            fmax(f->left, lg_page_measure(page, row->name, em) + 0.6 * em);
        f->right =
            fmax(f->right, lg_page_measure(page, row->value, em) + 0.6 * em);
    }
    if (!panel->n_categories) {
        lg_axis_tick(&panel->y, page, f->height, true);
        f->left = panel->y.widest + TICK_ROOM * em +
                  text_height(page, panel->y.label, page->normal, f->height);
    }
    lg_axis_tick(&panel->x, page, 0.95 * inner_width(f), false);
    f->right = fmax(f->right, panel->x.widest / 2);
    f->left = fmax(f->left, panel->x.widest / 2);
}

static void
measure_ends(frame *f, lg_page *page, const lg_panel *panel)
{
    f->above = 0.8 * page->small +
               text_height(page, panel->title, page->small, inner_width(f));
    f->below = 2.3 * page->small +
               text_height(page, panel->x.label, page->normal, inner_width(f));
}

static void
write_axis(FILE *script, const lg_axis *axis, char name)
{
    fprintf(script, "%s logscale %c; set %crange [%.15g:%.15g]\n",
            axis->log == LG_YES ? "set" : "unset", name, name, axis->low,
            axis->high);
    if (axis->n_ticks == 0) {
        fprintf(script, "unset %ctics\n", name);
        return;
    }
    fprintf(script,
            "set %ctics out nomirror scale 0.4,0 offset %s tc rgb '#%06x' (",
            name, name == 'x' ? "0,0.15" : "0.3,0", LG_INK);
    for (size_t i = 0; i < axis->n_ticks; i++)
        fprintf(script, "%s%s %#.15g", i ? ", " : "", axis->texts[i],
                axis->ticks[i]);
    fputs(")\n", script);
}

static const char *
write_samples(lg_page *page, const lg_panel *panel, const lg_curve *curve)
{
    static const char *const columns[] = { "x, y",         "x, y",
                                           "x, y",         "left, y, right",
                                           "x, row, base", "x, low, high" };
    const char *source =
        lg_page_block(page, lg_page_printf(page, "%s%s%s (%s, exact)",
                                           panel->title ? panel->title : "",
                                           panel->title ? ": " : "",
                                           curve->name, columns[curve->as]));
    const bool rule = curve->as == LG_AS_RULE;
    for (size_t i = 0; i < curve->count + rule; i++) {
        const lg_sample *sample = &curve->samples[rule ? 0 : i];
        const double end = i ? panel->x.high : panel->x.low;
        fprintf(page->data.file, "%.15g %.15g", rule ? end : sample->x,
                lg_axis_level(&panel->y, sample->y));
        if (curve->as >= LG_AS_COLUMNS)
            fprintf(page->data.file, " %.15g",
                    lg_axis_level(&panel->y, sample->other));
        fprintf(page->data.file, " %s\n", sample->exact);
    }
    return source;
}

static void
write_curve(lg_page *page, const lg_panel *panel, const lg_curve *curve)
{
    FILE *script = page->panels.file;
    const char *source = write_samples(page, panel, curve);
    const char *fill = lg_page_printf(page, "fs solid noborder fc rgb '#%06x'",
                                      (unsigned)curve->mark.fill);
    if (curve->as == LG_AS_COLUMNS)
        fprintf(script,
                "    %s using 1:2:1:3:(%#.15g):2 with boxxyerror %s, \\\n",
                source, panel->y.low, fill);
    else if (curve->as == LG_AS_BARS)
        fprintf(
            script,
            "    %s using 1:2:3:1:($2-0.32):($2+0.32) with boxxyerror %s, \\\n",
            source, fill);
    else if (curve->as == LG_AS_BAND)
        fprintf(script, "    %s using 1:2:3 with filledcurves %s, \\\n", source,
                fill);
    else if (curve->pen.width > 0)
        fprintf(script, "    %s using 1:2 with %s %s, \\\n", source,
                curve->as == LG_AS_STEPS ? "steps" : "lines",
                lg_page_pen(page, curve->pen));
    if (curve->as < LG_AS_RULE && curve->mark.radius > 0)
        lg_page_points(script, page,
                       lg_page_printf(page, "%s using 1:2", source),
                       curve->mark);
}

static void
write_plot(lg_page *page, const lg_panel *panel, const frame *f)
{
    FILE *script = page->panels.file;
    const double top = f->y + f->above;
    fprintf(
        script,
        "\nset lmargin at screen %.1f/WIDTH; set rmargin at screen %.1f/WIDTH\n"
        "set tmargin at screen 1-%.1f/HEIGHT; set bmargin at screen "
        "1-%.1f/HEIGHT\n"
        "set border 3 front %s\n",
        f->x + f->left, f->x + f->width - f->right, top, top + f->height,
        lg_page_pen(page, (lg_pen){ LG_GREY, LG_SOLID, 0.5 }));
    write_axis(script, &panel->x, 'x');
    write_axis(script, &panel->y, 'y');
    fprintf(script, "set grid %s back lt 1 dt solid %s\nplot \\\n",
            panel->n_categories ? "xtics noytics" : "noxtics ytics",
            lg_page_pen(page, (lg_pen){ LG_MIST, LG_SOLID, 0.4 }));
    for (const lg_curve *curve = panel->curves; curve; curve = curve->next)
        if (curve->count)
            write_curve(page, panel, curve);
    fputs("    NaN\n", script);
}

static void
write_texts(lg_page *page, const lg_panel *panel, const frame *f)
{
    const double em = page->small, width = inner_width(f);
    const double left = f->x + f->left, top = f->y + f->above;
    lg_page_paragraph(page, (lg_type){ LG_CENTRED, LG_INK, em },
                      &(lg_xy){ left + width / 2, f->y }, width, panel->title);
    lg_page_paragraph(page, (lg_type){ LG_CENTRED, LG_INK, page->normal },
                      &(lg_xy){ left + width / 2, top + f->height + 2 * em },
                      width, panel->x.label);
    lg_page_paragraph(page, (lg_type){ LG_UPRIGHT, LG_INK, page->normal },
                      &(lg_xy){ f->x, top + f->height / 2 }, f->height,
                      panel->y.label);
    for (size_t i = 0; i < panel->n_categories; i++) {
        const double y = top + f->height * ((double)i + 0.6) /
                                   ((double)panel->n_categories + 0.2);
        lg_page_text(page, (lg_type){ LG_FLUSH_RIGHT, LG_INK, em },
                     (lg_xy){ left - 0.5 * em, y }, panel->categories[i].name);
        lg_page_text(page, (lg_type){ LG_FLUSH_RIGHT, LG_INK, em },
                     (lg_xy){ f->x + f->width, y }, panel->categories[i].value);
    }
}

/* Puts each horizontal rule's mark in the margin, so that its series can be
 * told without colour. */
static void
mark_rules(lg_page *page, const lg_panel *panel, const frame *f)
{
    const lg_axis *y = &panel->y;
    for (const lg_curve *curve = panel->curves; curve; curve = curve->next) {
        if (curve->as != LG_AS_RULE || !curve->count)
            continue;
        const double value = curve->samples->y;
        const double down =
            y->log == LG_YES
                ? (log(y->high) - log(value)) / (log(y->high) - log(y->low))
                : (y->high - value) / (y->high - y->low);
        lg_page_mark(page, curve->mark,
                     (lg_xy){ f->x + f->width - f->right + 0.6 * page->small,
                              f->y + f->above + down * f->height });
    }
}

/* Two strokes across the axis part infinity from the finite values. */
static void
mark_break(lg_page *page, const lg_panel *panel, const frame *f)
{
    if (!panel->y.has_infinity)
        return;
    const double share = (LG_FINITE_SHARE + LG_INFINITY_SHARE) / 2;
    const double x = f->x + f->left, step = 0.16 * page->small;
    for (int side = -1; side <= 1; side += 2) {
        const double y =
            f->y + f->above + (1 - share) * f->height + side * step;
        lg_page_line(page, (lg_pen){ LG_INK, LG_SOLID, 0.5 },
                     (lg_xy){ x - 2 * step, y + step },
                     (lg_xy){ x + 2 * step, y - step });
    }
}

static size_t
count_columns(const lg_chart *chart)
{
    const double least = (chart->wide_labels ? 32 : 16) * chart->page->small;
    const size_t fit = (size_t)(chart->page->width / least);
    if (!chart->side_by_side || fit < 2)
        return 1;
    /* The fewest columns that take no more rows. */
    const size_t rows = (chart->n_panels + fit - 1) / fit;
    size_t columns = 1;
    while (columns < fit && columns * rows < chart->n_panels)
        columns++;
    return columns;
}

/* Panels of one kind in one column share their margins, and those in a row
 * their top.  Returns the height of all, of which `flexible` is their axes. */
static double
lay_out(frame *frames, double *flexible, lg_chart *chart, double scale)
{
    lg_page *page = chart->page;
    const size_t n = chart->n_panels, columns = count_columns(chart);
    const double gap = page->small;
    assert(columns > 0);
    const double width =
        (page->width - 2 * LG_MARGIN + gap) / (double)columns - gap;
    for (size_t p = 0; p < n; p++) {
        const double rows = (double)chart->panels[p].n_categories;
        const double natural =
            rows > 0 ? CATEGORY_HEIGHT * page->small * (rows + 0.2)
                     : fmin(width * (n > columns && columns == 1 ? 0.38 : 0.52),
                            22 * page->small);
        frames[p] =
            (frame){ .x = LG_MARGIN + (double)(p % columns) * (width + gap),
                     .width = width,
                     .height = rows > 0
                                   ? fmax(scale, 0.8) * natural
                                   : scale * fmax(natural, 9 * page->small) };
        measure_sides(&frames[p], page, &chart->panels[p]);
    }
    for (size_t p = 0; p < n; p++) {
        for (size_t q = p % columns; q < n; q += columns)
            if (!chart->panels[p].n_categories ==
                !chart->panels[q].n_categories) {
                frames[p].left = fmax(frames[p].left, frames[q].left);
                frames[p].right = fmax(frames[p].right, frames[q].right);
            }
        lg_axis_tick(&chart->panels[p].x, page, inner_width(&frames[p]), false);
        measure_ends(&frames[p], page, &chart->panels[p]);
    }
    double y = *flexible = 0;
    for (size_t first = 0; first < n; first += columns) {
        frame most = { 0 };
        for (size_t p = first; p < n && p < first + columns; p++) {
            most.above = fmax(most.above, frames[p].above);
            most.height = fmax(most.height, frames[p].height);
            most.below = fmax(most.below, frames[p].below);
        }
        for (size_t p = first; p < n && p < first + columns; p++) {
            frames[p].y = y;
            frames[p].above = most.above;
        }
        *flexible += most.height;
        y += most.above + most.height + most.below +
             (first + columns < n) * gap / 2;
    }
    return y;
}

static bool
cramped(const lg_chart *chart, const frame *frames)
{
    for (size_t p = 0; p < chart->n_panels; p++) {
        const double rows = (double)chart->panels[p].n_categories;
        if (frames[p].height <
                chart->page->small * (rows > 0 ? 1.2 * rows : 3) ||
            inner_width(&frames[p]) < 4 * chart->page->small)
            return true;
    }
    return false;
}

lg_status
lg_chart_set(lg_chart *chart, lg_error *err)
{
    lg_page *page = chart->page;
    if (chart->n_panels > LG_MOST_PANELS)
        return lg_fail(err, LG_ELIMIT,
                       "the table would need more than %d panels; choose some "
                       "rows with --where",
                       LG_MOST_PANELS);
    for (size_t p = 0; p < chart->n_panels; p++)
        LG_TRY(settle_axes(&chart->panels[p], err));

    frame frames[LG_MOST_PANELS] = { { 0 } };
    double flexible, height = lay_out(frames, &flexible, chart, 1), scale = 1;
    const double room = lg_page_room(page);
    /* The height is not linear in the scale, since bars have a least height and
     * labels may wrap differently, so this iterates. */
    for (int pass = 0; pass < 12 && room != 0; pass++) {
        scale = fmax(0.01, scale * (room - height + flexible) / flexible);
        height = lay_out(frames, &flexible, chart, scale);
    }
    if (cramped(chart, frames) || (room != 0 && height > room + 1))
        return lg_fail(err, LG_EINPUT,
                       "the labels leave no room for the plot; allow a larger "
                       "--width or --height, or a smaller --font-size");

    const double top = lg_page_start(page);
    for (size_t p = 0; p < chart->n_panels; p++) {
        frames[p].y += top;
        write_plot(page, &chart->panels[p], &frames[p]);
        write_texts(page, &chart->panels[p], &frames[p]);
        mark_rules(page, &chart->panels[p], &frames[p]);
        mark_break(page, &chart->panels[p], &frames[p]);
    }
    lg_page_end(page, top + height);
    return LG_OK;
}
