/* A chart is a grid of panels on a page, each with two axes and some curves.
 * Adding to it never fails: if memory or panels run out, the addition goes to a
 * spare, and the failure is reported at the end. */
#pragma once

#include "plots/page/page.h"

enum { LG_MOST_PANELS = 24, LG_MOST_TICKS = 12 };

typedef struct {
    double x, y;  /* y and a band's top may be INFINITY */
    double other; /* a bar's right side or a band's top; unused elsewhere */
    const char *exact; /* what the doubles stand for, kept in the data */
} lg_sample;

typedef enum {
    LG_AS_LINE, /* with the pen, the mark or both */
    LG_AS_STEPS,
    LG_AS_RULE,    /* across at its one sample, with the mark in the margin */
    LG_AS_COLUMNS, /* from x to `other`, up to y, in the mark's fill */
    LG_AS_BARS,    /* from `other` to x, in the row y, likewise */
    LG_AS_BAND     /* from y to `other`, likewise */
} lg_plotting;

typedef struct lg_curve {
    const char *name;
    lg_plotting as;
    lg_pen pen;
    lg_mark mark;
    size_t count, room;
    lg_sample *samples;
    struct lg_curve *next;
} lg_curve;

typedef struct {
    const char *label; /* may be NULL */
    lg_answer log;     /* LG_UNKNOWN: if the data span `log_from` times */
    double log_from;   /* 0 is never */
    bool reaches_one;
    bool has_columns; /* columns rise from its low end */

    /* Found from the data. */
    double low, high;
    bool whole;
    bool has_infinity; /* the top is then kept for such samples */
    size_t n_ticks;
    double ticks[LG_MOST_TICKS];
    const char *texts[LG_MOST_TICKS]; /* gnuplot strings */
    double widest;
} lg_axis;

/* A row of a bar chart, with its value written out. */
typedef struct {
    const char *name, *value;
} lg_category;

typedef struct {
    const char *title; /* may be NULL */
    lg_axis x, y;
    lg_curve *curves, *last;
    size_t n_categories, category_room;
    lg_category *categories;
} lg_panel;

/* Starts as { page }. */
typedef struct {
    lg_page *page;
    bool side_by_side; /* small panels may share a row */
    bool wide_labels;  /* but each then needs twice the room */
    size_t n_panels;
    lg_panel panels[LG_MOST_PANELS + 1];
    lg_curve spare;
} lg_chart;

lg_panel *lg_chart_panel(lg_chart *chart, const char *title,
                         const char *x_label, const char *y_label);
/* Curves are drawn in the order of adding; an empty one is left out. */
lg_curve *lg_chart_curve(lg_chart *chart, lg_panel *panel, const char *name,
                         lg_plotting as, lg_pen pen, lg_mark mark);
/* A curve of columns, of bars or a band, filled with `colour`. */
lg_curve *lg_chart_area(lg_chart *chart, lg_panel *panel, const char *name,
                        lg_plotting as, int colour);
void lg_chart_add(lg_chart *chart, lg_curve *curve, lg_sample sample);
/* Adds a row below the others, with a bar of `curve` unless that is NULL. */
void lg_chart_bar(lg_chart *chart, lg_panel *panel, lg_curve *curve,
                  lg_category category, lg_sample sample);
/* Gives a curve that has samples an entry in the key. */
void lg_chart_key(lg_chart *chart, const lg_curve *curve, const char *text);

/* Lays out the panels, writes them and ends the page. */
LG_MUST_CHECK lg_status lg_chart_set(lg_chart *chart, lg_error *err);

/* Axes (axis.c). */

/* Settles the range around the data in [low, high]; false if the axis is to be
 * logarithmic and cannot be. */
bool lg_axis_settle(lg_axis *axis);
/* Where the value is drawn: itself, unless it is infinite. */
double lg_axis_level(const lg_axis *axis, double value);
/* Chooses round ticks whose labels fit in `length` points. */
void lg_axis_tick(lg_axis *axis, lg_page *page, double length, bool upright);
/* The shares of an axis, from its low end, at which finite values end and at
 * which infinity stands, if it has that. */
#define LG_FINITE_SHARE 0.82
#define LG_INFINITY_SHARE 0.96

/* The least of 1, 2 or 5 times a power of ten that is at least `least`. */
double lg_round_step(double least);

static inline lg_mark
lg_fill(int colour)
{
    return (lg_mark){ LG_SQUARE, colour, LG_CLEAR, 3 };
}
