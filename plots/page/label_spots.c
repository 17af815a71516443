/* Tests boxes for overlap with each other and with lines, and draws lines with
 * gaps for labels. */
#include "plots/page/label_spots.h"

#include <math.h>

lg_box
lg_box_around(lg_xy centre, double half_width, double half_height)
{
    return (lg_box){ centre.x - half_width, centre.y - half_height,
                     centre.x + half_width, centre.y + half_height };
}

lg_box
lg_box_of_text(lg_page *page, lg_xy centre, const char *text)
{
    return lg_box_around(centre,
                         lg_page_measure(page, text, page->small) / 2 + 0.8,
                         0.6 * page->small);
}

/* Narrows [*enter, *leave] to where start + t * step lies in [low, high]. */
static void
clip(double *enter, double *leave, double start, double step, double low,
     double high)
{
    if (fabs(step) > 1e-9) {
        const double a = (low - start) / step, b = (high - start) / step;
        *enter = fmax(*enter, fmin(a, b));
        *leave = fmin(*leave, fmax(a, b));
    } else if (start < low || start > high) {
        *leave = -1;
    }
}

/* The stretch of the line inside the box, as shares of its length. */
static bool
inside(double *enter, double *leave, lg_box box, lg_xy from, lg_xy to)
{
    *enter = 0;
    *leave = 1;
    clip(enter, leave, from.x, to.x - from.x, box.left, box.right);
    clip(enter, leave, from.y, to.y - from.y, box.top, box.bottom);
    return *enter < *leave;
}

bool
lg_box_crossed(lg_box box, lg_xy from, lg_xy to)
{
    double enter, leave;
    return inside(&enter, &leave, box, from, to);
}

bool
lg_spots_free(const lg_spots *spots, lg_box box)
{
    for (size_t i = 0; i < spots->n_taken; i++) {
        const lg_box *other = &spots->taken[i].box;
        if (box.left < other->right && other->left < box.right &&
            box.top < other->bottom && other->top < box.bottom)
            return false;
    }
    return true;
}

void
lg_spots_take(lg_spots *spots, lg_box box, int colour, const char *text)
{
    if (LG_RESERVE(spots->pool, spots->taken, spots->room, spots->n_taken + 1))
        spots->taken[spots->n_taken++] = (struct lg_spot){ box, colour, text };
}

void
lg_spots_line(lg_page *page, const lg_spots *spots, lg_pen pen, lg_xy from,
              lg_xy to)
{
    for (double done = 0; done < 1;) {
        double stop = 1, resume = 1, enter, leave;
        for (size_t i = 0; i < spots->n_taken; i++)
            if (spots->taken[i].text &&
                inside(&enter, &leave, spots->taken[i].box, from, to) &&
                leave > done && enter < stop) {
                stop = enter;
                resume = leave;
            }
        if (stop > done)
            lg_page_line(page, pen, lg_xy_along(from, to, done),
                         lg_xy_along(from, to, stop));
        done = resume;
    }
}

void
lg_spots_write(lg_page *page, const lg_spots *spots)
{
    for (size_t i = 0; i < spots->n_taken; i++) {
        const struct lg_spot *spot = &spots->taken[i];
        if (spot->text)
            lg_page_text(page,
                         (lg_type){ LG_CENTRED, spot->colour, page->small },
                         (lg_xy){ (spot->box.left + spot->box.right) / 2,
                                  (spot->box.top + spot->box.bottom) / 2 },
                         spot->text);
    }
}
