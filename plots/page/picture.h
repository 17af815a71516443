/* Drawings as graphs: sites, edges between them, and text attached to either.
 *
 * For gnuplot these are only marks, lines and text.  A drawing in TikZ is a
 * picture that is written here, with named nodes and styles, for an author to
 * edit.  A `style` below is the name of such a style, which is defined at its
 * first use. */
#pragma once

#include "plots/page/page.h"

typedef struct {
    const char *name; /* in the picture; NULL if there is none */
    lg_xy at;
} lg_page_node;

/* How a site is drawn.  Without a radius it is only a point to refer to. */
typedef struct {
    const char *name;  /* any text */
    const char *style; /* its size, and whether it is solid */
    const char *group; /* any text, for a style of shape and colour; or NULL */
    lg_mark mark;
} lg_portrait;

/* A line, or a parabola whose middle is moved by `bend`. */
typedef struct {
    lg_xy from, to, bend;
} lg_bent_line;

static inline lg_xy
lg_line_along(lg_bent_line line, double share)
{
    const lg_xy at = lg_xy_along(line.from, line.to, share);
    const double out = 4 * share * (1 - share);
    return (lg_xy){ at.x + out * line.bend.x, at.y + out * line.bend.y };
}

/* Small text, centred on `at`. */
typedef struct {
    const char *text, *style;
    int colour;
    lg_xy at;
} lg_inscription;

typedef struct {
    const char *style;
    lg_pen pen;
    lg_page_node from, to;
    lg_xy bend;
    lg_inscription length; /* its text may be NULL */
    double share;          /* of the way, where that stands */
} lg_drawn_edge;

/* For every format (nodes.c). */

lg_page_node lg_page_site(lg_page *page, lg_portrait portrait, lg_xy at);
/* A disc behind a site. */
void lg_page_halo(lg_page *page, lg_mark mark, lg_page_node site);
lg_page_node lg_page_ellipsis(lg_page *page, lg_xy at);
/* A level brace whose tip, which is returned, is `depth` below its ends. */
lg_page_node lg_page_brace(lg_page *page, lg_xy left, double right,
                           double depth);

/* For the picture alone (picture.c). */

/* Gives a page in TikZ a picture, and leaves any other as it is. */
LG_MUST_CHECK lg_status lg_picture_open(lg_page *page, lg_error *err);
void lg_picture_close(struct lg_picture *picture);

/* These three return the name of the new node. */
const char *lg_picture_site(lg_page *page, lg_portrait portrait, lg_xy at);
const char *lg_picture_ellipsis(lg_page *page, lg_xy at);
const char *lg_picture_brace(lg_page *page, lg_pen pen, lg_xy left,
                             double right, double depth);
void lg_picture_halo(lg_page *page, lg_mark mark, lg_page_node site);
void lg_picture_edge(lg_page *page, const lg_drawn_edge *edge);
void lg_picture_label(lg_page *page, lg_page_node node, lg_inscription label);

/* What belongs to no node, as in the key. */
void lg_picture_line(lg_page *page, lg_pen pen, lg_xy from, lg_xy to);
void lg_picture_mark(lg_page *page, lg_mark mark, lg_xy at);
void lg_picture_text(lg_page *page, lg_type type, lg_xy at, const char *text);

/* The whole file, in `pool`, once the page has ended.  Never NULL. */
const char *lg_picture_tikz(lg_pool *pool, lg_page *page);
