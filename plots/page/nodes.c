/* Draws the things that text and edges are attached to: sites, ellipses and
 * braces. */
#include <math.h>

#include "plots/page/picture.h"

static void
script_mark(lg_page *page, lg_mark mark, lg_xy at)
{
    if (mark.radius > 0)
        lg_script_stroke(page, (lg_stroke){ .mark = mark, .from = at });
}

lg_page_node
lg_page_site(lg_page *page, lg_portrait portrait, lg_xy at)
{
    script_mark(page, portrait.mark, at);
    return (lg_page_node){ page->picture ? lg_picture_site(page, portrait, at)
                                         : NULL,
                           at };
}

void
lg_page_halo(lg_page *page, lg_mark mark, lg_page_node site)
{
    script_mark(page, mark, site.at);
    if (page->picture)
        lg_picture_halo(page, mark, site);
}

lg_page_node
lg_page_ellipsis(lg_page *page, lg_xy at)
{
    const double em = page->small;
    for (int i = -1; i <= 1; i++)
        script_mark(page, (lg_mark){ LG_CIRCLE, LG_INK, LG_CLEAR, 0.08 * em },
                    (lg_xy){ at.x + 0.33 * em * i, at.y });
    return (lg_page_node){ page->picture ? lg_picture_ellipsis(page, at) : NULL,
                           at };
}

/* Each half is two quarters of a circle, with a line between. */
static void
script_half_brace(lg_page *page, lg_pen pen, lg_xy end, lg_xy tip)
{
    enum { STEPS = 4 };
    const double down = (tip.y - end.y) / 2;
    const double across = copysign(down, tip.x - end.x);
    lg_xy from = end;
    for (int i = 1; i <= 2 * STEPS + 1; i++) {
        const bool outer = i <= STEPS;
        const double angle = M_PI / 2 * (outer ? i : 2 * STEPS + 1 - i) / STEPS;
        const lg_xy step = { across * (1 - cos(angle)), down * sin(angle) };
        const lg_xy to = outer ? (lg_xy){ end.x + step.x, end.y + step.y }
                               : (lg_xy){ tip.x - step.x, tip.y - step.y };
        lg_script_stroke(page,
                         (lg_stroke){ .pen = pen, .from = from, .to = to });
        from = to;
    }
}

lg_page_node
lg_page_brace(lg_page *page, lg_xy left, double right, double depth)
{
    const lg_pen pen = { LG_GREY, LG_SOLID, 0.45 };
    const lg_xy tip = { (left.x + right) / 2, left.y + depth };
    script_half_brace(page, pen, left, tip);
    script_half_brace(page, pen, (lg_xy){ right, left.y }, tip);
    return (lg_page_node){ page->picture
                               ? lg_picture_brace(page, pen, left, right, depth)
                               : NULL,
                           tip };
}
