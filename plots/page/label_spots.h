/* Records the boxes that labels and marks take on a page, so that a new label
 * can avoid them and lines can leave gaps for text. */
#pragma once

#include "plots/page/page.h"

typedef struct {
    double left, top, right, bottom;
} lg_box;

/* Starts as { .pool = pool }. */
typedef struct {
    lg_pool *pool;
    size_t n_taken, room;
    struct lg_spot {
        lg_box box;
        int colour;
        const char *text; /* NULL for a mark */
    } * taken;
} lg_spots;

lg_box lg_box_around(lg_xy centre, double half_width, double half_height);
lg_box lg_box_of_text(lg_page *page, lg_xy centre, const char *text);
bool lg_box_crossed(lg_box box, lg_xy from, lg_xy to);

bool lg_spots_free(const lg_spots *spots, lg_box box);
/* Takes the box for small text, or for a mark if `text` is NULL. */
void lg_spots_take(lg_spots *spots, lg_box box, int colour, const char *text);

/* Draws the line, with gaps where it would cross text. */
void lg_spots_line(lg_page *page, const lg_spots *spots, lg_pen pen, lg_xy from,
                   lg_xy to);
void lg_spots_write(lg_page *page, const lg_spots *spots);
