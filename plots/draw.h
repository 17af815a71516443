/* Draws an instance: in three rows, as the papers do, or as a map. */
#ifndef LG_PLOTS_DRAW_H
#define LG_PLOTS_DRAW_H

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
    /* Longer runs of like things collapse; 0 picks a length that fits. */
    size_t longest_run;
} lg_draw_options;

/* Draws the metric's instance (a model has one: `model->metric`) to `path`.
 * Returns LG_ELIMIT, having written nothing, if it is too tangled to be read at
 * the size allowed.  Takes milliseconds and one run of gnuplot. */
LG_MUST_CHECK lg_status lg_draw(lg_figure *figure, const char *path,
                                const lg_metric *metric,
                                const lg_draw_options *options,
                                const lg_style *style,
                                const lg_control *control, lg_error *err);

#endif
