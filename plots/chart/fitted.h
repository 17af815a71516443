/* The formula that fits a series of exact points, as mathematics for a page.
 * A fit is not a proof. */
#pragma once

#include "plots/chart/plot_data.h"

typedef struct {
    const char *text; /* the formula and its limit; NULL if there is no fit */
    lg_datum limit;
} lg_fitted;

/* Fits `y` in `x` on these rows, which are in the order of `x`.  `variable` is
 * the name of that column. */
LG_MUST_CHECK lg_status lg_plot_fit(lg_fitted *fitted, lg_plot_data *source,
                                    const char *variable, const lg_datum *x,
                                    const lg_datum *y, const size_t *rows,
                                    size_t count);
