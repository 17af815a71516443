/* Records the boxes that labels and marks take on a page, so that a new label
 * can avoid them and lines can leave gaps for text. */
#pragma once

#include "plots/page/picture.h"

typedef struct {
    double left, top, right, bottom;
} lg_box;

/* Starts as { .pool = pool }. */
typedef struct {
    lg_pool *pool;
    size_t n_taken, room;
    struct lg_spot {
        lg_box box;
        lg_inscription label;     /* its text is NULL for a mark */
        const lg_page_node *node; /* that it is attached to; NULL for an edge */
    } * taken;
} lg_spots;

lg_box lg_box_around(lg_xy centre, double half_width, double half_height);
lg_box lg_box_of_text(lg_page *page, lg_xy centre, const char *text);
bool lg_box_crossed(lg_box box, lg_xy from, lg_xy to);
bool lg_box_met(lg_box box, lg_bent_line line);

bool lg_spots_free(const lg_spots *spots, lg_box box);
void lg_spots_take(lg_spots *spots, lg_box box);
/* Takes the room for a label.  `node` is read only when that is written. */
void lg_spots_label(lg_spots *spots, lg_page *page, lg_inscription label,
                    const lg_page_node *node);

/* Draws it with gaps where it would cross text.  Its own length must have its
 * spot. */
void lg_spots_edge(lg_page *page, const lg_spots *spots,
                   const lg_drawn_edge *edge);
void lg_spots_write(lg_page *page, const lg_spots *spots);
