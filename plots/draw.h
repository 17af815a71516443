/* Draws an instance with a local and an optimal solution: in three rows
 * (optimal facilities, clients, local facilities) as the papers do, or as a
 * map.  It only renders; the caller finds the solutions and the moves. */
#pragma once

#include "gaps/sketch/sketch.h"
#include "model/metric/metric.h"
#include "model/moves.h"
#include "plots/figure.h"

/* By default, a map if the sites have two or more coordinates. */
typedef enum { LG_VIEW_AUTO, LG_VIEW_ROWS, LG_VIEW_MAP } lg_draw_view;

/* By default, names are shown where a small instance has room for them. */
typedef enum { LG_NAMES_AUTO, LG_NAMES_ALL, LG_NAMES_NONE } lg_naming;

/* Starts as { 0 }. */
typedef struct {
    const bool *local, *best; /* either may be NULL */
    bool proved;              /* `best` may be called optimal */

    /* Moves from `local` to highlight.  One is shown with the assignment after
     * it; several are numbered from 1.  `moves_text` is their caption. */
    const lg_move *moves;
    size_t n_moves;
    const char *moves_text; /* may be NULL */

    lg_draw_view view;
    lg_naming names;
    /* More identical parts or branches than this collapse into an ellipsis; 0
     * picks a number that fits. */
    size_t longest_run;

    /* Each is NAME=TEX, for a site, a group or a pattern such as b[i][j]. */
    const char *const *labels;
    size_t n_labels;
    /* The same instance under other names, which labels may use too; or NULL.
     */
    const lg_instance *as_written;
} lg_draw_options;

/* Draws the metric's instance (a model has one: `model->metric`) to `path`.
 * Returns LG_ELIMIT, having written nothing, if it cannot be drawn legibly at
 * the size allowed.
 *
 * Time: up to three lg_metric_assign and one run of gnuplot.  A map takes O(s
 * d) for s sites in d dimensions, and tests each line drawn against each
 * facility and label.  Rows compare up to 4 million distances with paths in the
 * drawing, and then try a bounded number of layouts, each of which shows at
 * most 500 vertices. */
LG_MUST_CHECK lg_status lg_draw(lg_figure *figure, const char *path,
                                const lg_metric *metric,
                                const lg_draw_options *options,
                                const lg_style *style,
                                const lg_control *control, lg_error *err);

/* Draws a family in general, in three rows, from lg_sketch_family.  Of the
 * options, which may be NULL, only `names` and the labels matter.  Fails as
 * lg_draw does. */
LG_MUST_CHECK lg_status lg_draw_general(lg_figure *figure, const char *path,
                                        const lg_sketch *sketch,
                                        const lg_draw_options *options,
                                        const lg_style *style,
                                        const lg_control *control,
                                        lg_error *err);
