/* Opens a page, and collects its lines, marks and text. */
#include "plots/page/page.h"

#include <math.h>
#include <stdlib.h>

#include "base/path.h"
#include "plots/page/picture.h"

static const char *const extensions[] = { ".svg", ".pdf", ".png", ".tex" };

static lg_status
find_format(lg_format *format, const char *path, lg_error *err)
{
    for (lg_format known = LG_SVG; known <= LG_TIKZ; known++)
        if (lg_path_has_extension(path, extensions[known])) {
            *format = known;
            return LG_OK;
        }
    return lg_fail(err, LG_EINPUT,
                   "cannot tell the format of the figure '%s': its name must "
                   "end in .svg, .pdf, .png or .tex",
                   path);
}

lg_status
lg_figure_check_path(const char *path, lg_error *err)
{
    lg_format format;
    return find_format(&format, path, err);
}

static lg_status
check_range(double value, double least, double most, const char *what,
            const char *unit, lg_error *err)
{
    if (value == 0 || (value >= least && value <= most))
        return LG_OK;
    return lg_fail(err, LG_EINPUT,
                   "a figure's %s must be from %g to %g %s, not %g", what,
                   least, most, unit, value);
}

bool
lg_buffer_open(lg_buffer *buffer)
{
    buffer->file = open_memstream(&buffer->text, &buffer->length);
    return buffer->file;
}

void
lg_buffer_close(lg_buffer *buffer)
{
    if (buffer->file)
        fclose(buffer->file);
    free(buffer->text);
}

lg_status
lg_page_open(lg_page *page, const char *path, const lg_style *style,
             lg_error *err)
{
    *page = (lg_page){ .path = path,
                       .name = lg_path_name(path),
                       .style = style ? *style : (lg_style){ 0 } };
    style = &page->style;
    LG_TRY(find_format(&page->format, path, err));
    LG_TRY(check_range(style->width, 4, 100, "width", "cm", err));
    LG_TRY(check_range(style->height, 2, 100, "height", "cm", err));
    LG_TRY(check_range(style->font_size, 5, 36, "font size", "points", err));
    page->width = round(LG_POINTS_PER_CM *
                        (style->width > 0 ? style->width : LG_COLUMN_CM));
    page->normal = style->font_size > 0 ? style->font_size : 8;
    page->small = page->normal * 7 / 8;

    /* gnuplot reads decimal points, whatever the caller's locale prints. */
    page->locale = newlocale(LC_NUMERIC_MASK, "C", (locale_t)0);
    if (page->locale)
        page->callers_locale = uselocale(page->locale);
    LG_TRY_MEMORY(page->locale && lg_buffer_open(&page->panels) &&
                      lg_buffer_open(&page->labels) &&
                      lg_buffer_open(&page->data),
                  err);
    return LG_OK;
}

void
lg_page_close(lg_page *page)
{
    lg_index_clear(&page->glyphs[0]);
    lg_index_clear(&page->glyphs[1]);
    lg_buffer_close(&page->panels);
    lg_buffer_close(&page->labels);
    lg_buffer_close(&page->data);
    lg_picture_close(page->picture);
    if (page->locale) {
        uselocale(page->callers_locale);
        freelocale(page->locale);
    }
    lg_pool_clear(&page->pool);
}

void
lg_script_stroke(lg_page *page, lg_stroke stroke)
{
    if (LG_RESERVE(&page->pool, page->strokes, page->stroke_room,
                   page->n_strokes + 1))
        page->strokes[page->n_strokes++] = stroke;
}

void
lg_page_line(lg_page *page, lg_pen pen, lg_xy from, lg_xy to)
{
    if (pen.width <= 0)
        return;
    lg_script_stroke(page, (lg_stroke){ .pen = pen, .from = from, .to = to });
    if (page->picture)
        lg_picture_line(page, pen, from, to);
}

void
lg_page_mark(lg_page *page, lg_mark mark, lg_xy at)
{
    if (mark.radius <= 0)
        return;
    lg_script_stroke(page, (lg_stroke){ .mark = mark, .from = at });
    if (page->picture)
        lg_picture_mark(page, mark, at);
}

void
lg_script_text(lg_page *page, lg_type type, lg_xy at, const char *text)
{
    static const char *const alignments[] = { "center", "left", "right",
                                              "center rotate by 90" };
    bool enhanced;
    const char *quoted = lg_page_quote(&enhanced, page, text);
    if (*text)
        fprintf(page->labels.file,
                "set label %s at %.1f,%.1f %s font ',%.4g' tc rgb '#%06x' "
                "front %s\n",
                quoted, at.x, at.y, alignments[type.align], type.size,
                (unsigned)type.colour, enhanced ? "enhanced" : "noenhanced");
}

void
lg_page_text(lg_page *page, lg_type type, lg_xy at, const char *text)
{
    lg_script_text(page, type, at, text);
    if (page->picture && *text)
        lg_picture_text(page, type, at, text);
}
