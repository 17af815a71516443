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

/* A bent line is drawn as this many straight ones. */
static int
segments(lg_bent_line line)
{
    return line.bend.x != 0 || line.bend.y != 0 ? 16 : 1;
}

bool
lg_box_met(lg_box box, lg_bent_line line)
{
    const int n = segments(line);
    for (int i = 0; i < n; i++)
        if (lg_box_crossed(box, lg_line_along(line, (double)i / n),
                           lg_line_along(line, (i + 1.0) / n)))
            return true;
    return false;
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

static void
add_spot(lg_spots *spots, struct lg_spot spot)
{
    if (LG_RESERVE(spots->pool, spots->taken, spots->room, spots->n_taken + 1))
        spots->taken[spots->n_taken++] = spot;
}

void
lg_spots_take(lg_spots *spots, lg_box box)
{
    add_spot(spots, (struct lg_spot){ .box = box });
}

void
lg_spots_label(lg_spots *spots, lg_page *page, lg_inscription label,
               const lg_page_node *node)
{
    add_spot(spots,
             (struct lg_spot){ lg_box_of_text(page, label.at, label.text),
                               label, node });
}

static void
script_line(lg_page *page, const lg_spots *spots, lg_pen pen, lg_xy from,
            lg_xy to)
{
    for (double done = 0; done < 1;) {
        double stop = 1, resume = 1, enter, leave;
        for (size_t i = 0; i < spots->n_taken; i++)
            if (spots->taken[i].label.text &&
                inside(&enter, &leave, spots->taken[i].box, from, to) &&
                leave > done && enter < stop) {
                stop = enter;
                resume = leave;
            }
        if (stop > done)
            lg_script_stroke(page,
                             (lg_stroke){ .pen = pen,
                                          .from = lg_xy_along(from, to, done),
                                          .to = lg_xy_along(from, to, stop) });
        done = resume;
    }
}

void
lg_spots_edge(lg_page *page, const lg_spots *spots, const lg_drawn_edge *edge)
{
    const lg_bent_line line = { edge->from.at, edge->to.at, edge->bend };
    const int n = segments(line);
    for (int i = 0; i < n; i++)
        script_line(page, spots, edge->pen, lg_line_along(line, (double)i / n),
                    lg_line_along(line, (i + 1.0) / n));
    if (page->picture)
        lg_picture_edge(page, edge);
}

void
lg_spots_write(lg_page *page, const lg_spots *spots)
{
    for (size_t i = 0; i < spots->n_taken; i++) {
        const struct lg_spot *spot = &spots->taken[i];
        if (!spot->label.text)
            continue;
        lg_script_text(page,
                       (lg_type){ LG_CENTRED, spot->label.colour, page->small },
                       spot->label.at, spot->label.text);
        if (page->picture && spot->node)
            lg_picture_label(page, *spot->node, spot->label);
    }
}
