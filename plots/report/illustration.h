/* A report's figures, each made as SVG for HTML and as TikZ for LaTeX. */
#pragma once

#include "plots/draw.h"
#include "plots/plot.h"

/* Starts as { 0 }.  It is a drawing if it has a `metric` or a `sketch`, and
 * otherwise a plot of the file `table`. */
typedef struct {
    const char *name; /* the files are figures/NAME.svg and figures/NAME.tex */
    const lg_metric *metric;
    lg_sketch sketch;
    lg_draw_options drawing;
    const char *table;
    lg_plot_options plot;
    double width; /* as in lg_style */

    const char *svg; /* the result, or NULL, and then */
    const char *why; /* the reason, as a sentence */
    bool no_gnuplot, broken;
    lg_figure figures[2];
    lg_pool pool;
} lg_illustration;

/* What became of a report's figures.  Starts as { 0 }. */
typedef struct {
    bool no_gnuplot;
    lg_error
        failure; /* of a gnuplot that is there; the code is LG_OK if none */
} lg_rendering;

/* Makes the files under `folder`, with their scripts and data.  A missing or
 * failing gnuplot, or a drawing too tangled to read, only leaves `svg` NULL. */
LG_MUST_CHECK lg_status lg_illustration_make(lg_illustration *illustration,
                                             const char *folder,
                                             const lg_control *control,
                                             lg_error *err);
void lg_illustration_clear(lg_illustration *illustration);

void lg_rendering_add(lg_rendering *rendering,
                      const lg_illustration *illustration);

/* LG_ESYSTEM if gnuplot failed; to be asked once all else is written. */
LG_MUST_CHECK lg_status lg_rendering_check(const lg_rendering *rendering,
                                           lg_error *err);
