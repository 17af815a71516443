/* Turns a page into a gnuplot script and its data. */
#include <math.h>

#include "base/escape.h"
#include "plots/page/page.h"

const char *
lg_buffer_text(lg_page *page, lg_buffer *buffer)
{
    if (fflush(buffer->file) || ferror(buffer->file) || !buffer->text)
        page->pool.failed = true;
    return page->pool.failed ? "" : buffer->text;
}

const char *
lg_page_block(lg_page *page, const char *comment)
{
    fprintf(page->data.file, "%s# %zu: ", page->n_blocks ? "\n\n" : "",
            page->n_blocks);
    for (; *comment; comment++)
        if ((unsigned char)*comment >= ' ')
            fputc(*comment, page->data.file);
    fputc('\n', page->data.file);
    return lg_page_printf(page, "data index %zu", page->n_blocks++);
}

const char *
lg_page_pen(lg_page *page, lg_pen pen)
{
    static const char *const dashes[] = { "", " dt (9,5)", " dt (1.5,3.5)" };
    return lg_page_printf(page, "lc rgb '#%06x' lw %.3g*LINE%s",
                          (unsigned)pen.colour, pen.width, dashes[pen.dash]);
}

static const char *
point_style(lg_page *page, lg_mark mark, bool outline)
{
    /* gnuplot's hollow point type, which the solid one follows; a size at which
     * the shapes look alike in weight; and how much larger SVG draws each. */
    static const struct {
        int type;
        double size, in_svg;
    } shapes[] = { { 6, 1, 1 },       { 4, 0.88, 1 },    { 8, 1.15, 1.2 },
                   { 12, 1.2, 1.41 }, { 10, 1.15, 1.2 }, { 14, 1.1, 1.25 },
                   { 2, 0.9, 1 } };
    const double size =
        mark.radius * shapes[mark.shape].size /
        (page->format == LG_SVG ? shapes[mark.shape].in_svg : 1);
    return lg_page_printf(page,
                          "pt %d ps %.3g*POINT lw %.2g*LINE lc rgb '#%06x'",
                          shapes[mark.shape].type + !outline, size,
                          outline ? fmin(0.8, mark.radius / 3) : 0.1,
                          (unsigned)(outline ? mark.outline : mark.fill));
}

void
lg_page_points(FILE *script, lg_page *page, const char *source, lg_mark mark)
{
    for (int outline = 0; outline < 2; outline++)
        if ((outline ? mark.outline : mark.fill) != LG_CLEAR)
            fprintf(script, "    %s with points %s, \\\n", source,
                    point_style(page, mark, outline));
}

static bool
same_style(const lg_stroke *a, const lg_stroke *b)
{
    return a->pen.colour == b->pen.colour && a->pen.dash == b->pen.dash &&
           a->pen.width == b->pen.width && a->mark.shape == b->mark.shape &&
           a->mark.fill == b->mark.fill && a->mark.outline == b->mark.outline &&
           a->mark.radius == b->mark.radius;
}

/* Writes the strokes in the style of the `first` as one block. */
static void
plot_style(FILE *script, lg_page *page, size_t first)
{
    const lg_stroke *model = &page->strokes[first];
    const bool line = model->pen.width > 0;
    const char *source =
        lg_page_block(page, line ? "lines: x, y, dx, dy" : "marks: x, y");
    for (size_t i = first; i < page->n_strokes; i++) {
        lg_stroke *stroke = &page->strokes[i];
        if (!same_style(stroke, model))
            continue;
        stroke->written = true;
        fprintf(page->data.file, line ? "%.2f %.2f %.2f %.2f\n" : "%.2f %.2f\n",
                stroke->from.x, stroke->from.y, stroke->to.x - stroke->from.x,
                stroke->to.y - stroke->from.y);
    }
    if (line)
        fprintf(script, "    %s with vectors nohead %s, \\\n", source,
                lg_page_pen(page, model->pen));
    else
        lg_page_points(script, page, source, model->mark);
}

/* Also sets LINE and POINT, the line width and point size that make 1 pt. */
static void
write_terminal(FILE *script, const lg_page *page)
{
    const double width = page->width, height = page->height;
    /* 600 dots an inch, or fewer for a poster. */
    const double dots = fmin(600.0 / 72, 5000 / fmax(width, height));
    switch (page->format) {
    case LG_SVG:
        fprintf(script,
                "set terminal svg size %.0f,%.0f font 'sans-serif,%.4g' "
                "fontscale 4./3 dashlength 0.7 background 'white' enhanced\n"
                "LINE = 4./3; POINT = 0.35\n",
                width * 4 / 3, height * 4 / 3, page->small);
        break;
    case LG_PDF:
        fprintf(script,
                "set terminal pdfcairo size %.4fin,%.4fin font 'Sans,%.4g' "
                "fontscale 0.75 dashlength 1.4 enhanced\n"
                "LINE = 2; POINT = 1./3\n",
                (width + 0.01) / 72, (height + 0.01) / 72, page->small);
        break;
    case LG_PNG:
        fprintf(script,
                "set terminal pngcairo size %.0f,%.0f font 'Sans,%.4g' "
                "fontscale %.4f dashlength 2.8 background 'white' enhanced\n"
                "LINE = %.4f; POINT = LINE/3\n",
                width * dots, height * dots, page->small, 0.75 * dots, dots);
        break;
    case LG_TIKZ:
        /* TeX's points are a little smaller, so that 8.5 cm fits in 8.5 cm. */
        fprintf(script,
                "set terminal tikz size %.3fcm,%.3fcm font ',%.4g'\n"
                "LINE = 2.5; POINT = 0.625\n"
                "print 'Made by gnuplot alone, the picture needs "
                "\\usepackage{gnuplot-lua-tikz}.'\n",
                width * 2.54 / 72.27, height * 2.54 / 72.27, page->small);
        break;
    }
}

static void
write_opening(FILE *script, lg_page *page)
{
    /* "./" keeps a name that starts with < or | from being a command. */
    const char *figure = lg_page_printf(page, "./%s", page->name);
    fprintf(script,
            "# Made by locgap.  Run gnuplot on this file to remake the figure\n"
            "# beside it.\n"
            "reset\n"
            "set encoding utf8\n"
            "folder = '.'\n"
            "do for [i = 1:exists('ARG0') ? strlen(ARG0) : 0] {\n"
            "    if (ARG0[i:i] eq '/') { folder = ARG0[1:i] }\n"
            "}\n"
            "cd folder\n"
            "figure = %s\n"
            "data = figure.'.dat'\n\n",
            lg_escape_gnuplot(&page->pool, figure));
    write_terminal(script, page);
    fprintf(script,
            "set output figure\n\n"
            "# Places on the page are in points from its top left corner.\n"
            "WIDTH = %.1f; HEIGHT = %.1f\n"
            "unset key\n"
            "set multiplot\n",
            page->width, page->height);
}

static void
write_overlay(FILE *script, lg_page *page)
{
    fprintf(script,
            "\n# The page: its text, lines and marks.\n"
            "set margins at screen 0, at screen 1, at screen 0, at screen 1\n"
            "unset border; unset tics; unset grid; unset logscale\n"
            "set xrange [0:WIDTH]; set yrange [HEIGHT:0]\n"
            "%splot \\\n",
            lg_buffer_text(page, &page->labels));
    for (int marks = 0; marks < 2; marks++)
        for (size_t i = 0; i < page->n_strokes; i++)
            if (!page->strokes[i].written &&
                (page->strokes[i].mark.radius > 0) == marks)
                plot_style(script, page, i);
    fputs("    NaN\nunset multiplot\nunset output\n", script);
}

const char *
lg_page_script(lg_page *page)
{
    lg_buffer script = { 0 };
    const char *text = "";
    if (lg_buffer_open(&script)) {
        write_opening(script.file, page);
        fputs(lg_buffer_text(page, &page->panels), script.file);
        write_overlay(script.file, page);

        lg_buffer_text(page, &page->data);
        text = lg_page_printf(page, "%s", lg_buffer_text(page, &script));
    } else {
        page->pool.failed = true;
    }
    lg_buffer_close(&script);
    return text;
}
