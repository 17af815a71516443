/* Plots a saved table.  Its columns tell which kind of plot it makes:
 *
 *     ratio     family, parameters, then cost, optimum, ratio, locally_optimal
 *               and, where known, formula, limit and bound (values, by row)
 *     bounds    problem, swaps, lower (a certified ratio), upper and, where
 *               known, limit, published, setting and remark
 *     intervals size, lower, upper and, where known, problem
 *     trace     step, cost
 *     runs      restart, cost and, where known, ratio and bound
 *     changes   change, count
 *     slack     proof, step, slack
 *
 * Numbers are exact, and an empty cell is unknown. */
#pragma once

#include "plots/figure.h"

/* Starts as { 0 }; NULL in its place means the same. */
typedef struct {
    /* The parameter along a ratio plot; by default the one that varies most. */
    const char *x;
    /* Each "COLUMN=VALUE"; only rows that match are plotted. */
    const char *const *where;
    size_t n_where;
    /* LG_UNKNOWN leaves the choice of a logarithmic axis to the data. */
    lg_answer log_x, log_y;
    /* Show the formula that fits each series of ratios, marked as a fit. */
    bool fit;
} lg_plot_options;

/* Plots the CSV table, or a sweep's JSON, in the file `table` ("-" is standard
 * input) to `path`.
 *
 * Time: one run of gnuplot, and O(r log r) for r rows with a further pass over
 * them for each panel and series.  A plot of slack also compares its distinct
 * steps in pairs. */
LG_MUST_CHECK lg_status lg_plot(lg_figure *figure, const char *path,
                                const char *table,
                                const lg_plot_options *options,
                                const lg_style *style,
                                const lg_control *control, lg_error *err);
