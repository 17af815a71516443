/* Lays out what surrounds a figure's body: the title above it, and the key (the
 * legend) and the notes below. */
#include <math.h>
#include <string.h>

#include "plots/page/page.h"

enum { LONGEST_TITLE = 400 };

static bool
is_note(const lg_legend *legend)
{
    return legend->pen.width == 0 && legend->mark.radius == 0;
}

void
lg_page_key(lg_page *page, lg_pen pen, lg_mark mark, const char *text)
{
    for (size_t i = 0; i < page->n_legends; i++)
        if (!strcmp(page->legends[i].text, text) &&
            page->legends[i].mark.shape == mark.shape &&
            page->legends[i].mark.fill == mark.fill)
            return;
    if (!page->style.no_key &&
        LG_RESERVE(&page->pool, page->legends, page->legend_room,
                   page->n_legends + 1))
        page->legends[page->n_legends++] = (lg_legend){ pen, mark, text };
}

void
lg_page_key_mark(lg_page *page, lg_mark mark, const char *text)
{
    lg_page_key(page, (lg_pen){ 0 }, mark, text);
}

void
lg_page_note(lg_page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = lg_pool_vprintf(&page->pool, format, arguments);
    va_end(arguments);
    if (text)
        lg_page_key_mark(page, (lg_mark){ 0 }, text);
}

static double
text_width(const lg_page *page)
{
    return page->width - 2 * LG_MARGIN;
}

/* The width of the sample and the space after it. */
static double
sample_width(const lg_page *page, const lg_legend *legend)
{
    return 0.55 * page->small + (legend->pen.width > 0
                                     ? 2.2 * page->small
                                     : 2.4 * legend->mark.radius);
}

static double
entry_width(lg_page *page, const lg_legend *legend)
{
    return fmin(text_width(page),
                sample_width(page, legend) +
                    lg_page_measure(page, legend->text, page->small));
}

/* Each of these returns a height, and only measures unless `set`. */

static double
entry(lg_page *page, const lg_legend *legend, lg_xy corner, bool set)
{
    const double sample = sample_width(page, legend);
    if (set) {
        const double y = corner.y + LG_LEADING * page->small / 2;
        const double end = corner.x + sample - 0.55 * page->small;
        lg_page_line(page, legend->pen, (lg_xy){ corner.x, y },
                     (lg_xy){ end, y });
        lg_page_mark(page, legend->mark, (lg_xy){ (corner.x + end) / 2, y });
    }
    corner.x += sample;
    return lg_page_paragraph(
        page, (lg_type){ LG_FLUSH_LEFT, LG_INK, page->small },
        set ? &corner : NULL, text_width(page) - sample, legend->text);
}

/* The entries from `first` that fit in `room`; sets their width. */
static size_t
row_end(double *width, lg_page *page, size_t first, double room)
{
    const double gap = 1.2 * page->small;
    size_t end = first;
    for (*width = -gap; end < page->n_legends; end++) {
        if (is_note(&page->legends[end]))
            continue;
        const double more = gap + entry_width(page, &page->legends[end]);
        if (*width > 0 && *width + more > room)
            break;
        *width += more;
    }
    return end;
}

static size_t
count_rows(lg_page *page, double room)
{
    size_t rows = 0;
    double width;
    for (size_t first = 0; first < page->n_legends; rows++)
        first = row_end(&width, page, first, room);
    return rows;
}

static double
key(lg_page *page, double top, bool set)
{
    /* The least width that takes no more rows leaves them even. */
    double room = text_width(page), y = top, width;
    const size_t rows = count_rows(page, room);
    while (room > text_width(page) / 2 && count_rows(page, room - 4) == rows)
        room -= 4;

    for (size_t next = 0; next < page->n_legends;) {
        const size_t end = row_end(&width, page, next, room);
        double x = (page->width - width) / 2, height = 0;
        for (; next < end; next++) {
            const lg_legend *legend = &page->legends[next];
            if (is_note(legend))
                continue;
            height = fmax(height, entry(page, legend, (lg_xy){ x, y }, set) +
                                      0.35 * page->small);
            x += entry_width(page, legend) + 1.2 * page->small;
        }
        y += height;
    }
    return y - top;
}

static double
foot(lg_page *page, double top, bool set)
{
    if (page->n_legends == 0)
        return LG_MARGIN;
    lg_xy at = { page->width / 2, top + 0.4 * page->small };
    at.y += key(page, at.y, set);
    const char *notes = "";
    for (size_t i = 0; i < page->n_legends; i++)
        if (is_note(&page->legends[i]))
            notes = lg_page_join(page, notes, " ", page->legends[i].text);
    at.y +=
        lg_page_paragraph(page, (lg_type){ LG_CENTRED, LG_GREY, page->small },
                          set ? &at : NULL, text_width(page), notes);
    return at.y - top + LG_MARGIN;
}

static double
head(lg_page *page, bool set)
{
    const char *title = lg_page_words(page, page->style.title, LONGEST_TITLE);
    const lg_xy top = { page->width / 2, LG_MARGIN };
    if (!*title)
        return LG_MARGIN;
    return LG_MARGIN + 0.5 * page->normal +
           lg_page_paragraph(page,
                             (lg_type){ LG_CENTRED, LG_INK, page->normal },
                             set ? &top : NULL, text_width(page), title);
}

double
lg_page_room(lg_page *page)
{
    if (page->style.height == 0)
        return 0;
    const double room = page->style.height * LG_POINTS_PER_CM -
                        head(page, false) - foot(page, 0, false);
    return room > 0 ? room : -1;
}

double
lg_page_start(lg_page *page)
{
    return head(page, true);
}

void
lg_page_end(lg_page *page, double bottom)
{
    const double needed = ceil(bottom + foot(page, bottom, true));
    page->height = page->style.height > 0
                       ? round(page->style.height * LG_POINTS_PER_CM)
                       : needed;
}
