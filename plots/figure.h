/* The style of a figure, and the result of making one; see docs/figures.md.
 *
 * The extension of a figure's path picks its format: .svg, .pdf, .png or .tex.
 * The last is one TikZ picture to \input, which needs \usepackage{tikz} and
 * nothing else.  The script and data are PATH.gp and PATH.dat.  Equal inputs
 * give equal scripts and data and, with one gnuplot, equal SVG and TikZ.
 * Several threads may make figures at once. */
#pragma once

#include "base/control.h"
#include "base/error.h"
#include "base/pool.h"

/* Starts as { 0 }; NULL in its place means the same.  Text is plain UTF-8. */
typedef struct {
    /* In centimetres.  Without a width a figure takes 8.5, or up to 17.5 if it
     * must; without a height it takes what it needs. */
    double width, height;
    double font_size;              /* in points; 0 is 8 */
    const char *title;             /* may be NULL */
    const char *x_label, *y_label; /* NULL keeps a plot's own */
    bool no_key;                   /* leave out the key and the notes */
    bool keep;                     /* write the script and data too */
} lg_style;

/* Starts as { 0 }; release `pool` whatever happened.
 *
 * If gnuplot is missing or fails, the status is LG_ESYSTEM, `unrendered` is
 * set, the script and data are written even without `keep`, and any older
 * figure is left whole. */
typedef struct {
    bool unrendered;
    bool no_gnuplot;     /* the reason is that there is no gnuplot */
    bool summarised;     /* clients were merged, for want of room */
    const char *picture; /* the file's bytes, and a NUL */
    size_t length;
    const char *inline_svg;              /* from "<svg" on, or NULL */
    const char *script_path, *data_path; /* NULL unless they were written */
    double width, height;                /* in centimetres */
    lg_pool pool;
} lg_figure;

static inline void
lg_figure_clear(lg_figure *figure)
{
    lg_pool_clear(&figure->pool);
}

/* Fails unless `path` ends in a known extension. */
LG_MUST_CHECK lg_status lg_figure_check_path(const char *path, lg_error *err);
