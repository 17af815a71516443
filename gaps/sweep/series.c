/* Splits a sweep's grid into series along one parameter, and fits a rational
 * function to the ratios of each. */
#include <string.h>

#include "gaps/sweep/sweep.h"

static lg_status
choose_variable(size_t *variable, const lg_sweep *sweep, const char *name,
                lg_error *err)
{
    for (*variable = sweep->n_ranges; (*variable)-- > 0;) {
        const lg_range *range = &sweep->ranges[*variable];
        if (name ? !strcmp(range->name, name) : range->count > 1)
            return LG_OK;
    }
    *variable = sweep->n_ranges - 1;
    return name ? lg_fail(err, LG_EINPUT,
                          "cannot fit in '%.80s', which is not a parameter of "
                          "the sweep",
                          name)
                : LG_OK;
}

/* `points` has, `stride` apart, each cell's point plus one, or 0 for none. */
static lg_status
fit_line(lg_sweep_fits *fits, lg_sweep *sweep, const size_t *points,
         size_t stride, mpq_ptr x, mpq_ptr y, lg_error *err)
{
    const lg_range *range = &sweep->ranges[fits->variable];
    lg_series *series = &fits->series[fits->count];

    for (size_t i = 0; i < range->count; i++) {
        if (!points[i * stride])
            continue;
        const size_t point = points[i * stride] - 1;
        if (!series->count++)
            series->point = point;
        if (lg_result_row_certified(y + series->certified,
                                    &sweep->points[point].row))
            mpq_set(x + series->certified++, range->values + i);
    }
    fits->count += series->count > 0;
    return lg_fit_rational(&series->fit, &sweep->pool, x, y, series->certified,
                           range->name, err);
}

lg_status
lg_sweep_fit(lg_sweep_fits *fits, lg_sweep *sweep, const char *name,
             lg_error *err)
{
    const size_t cells = sweep->n_points + sweep->n_skipped;
    size_t stride = 1;

    *fits = (lg_sweep_fits){ 0 };
    LG_TRY(choose_variable(&fits->variable, sweep, name, err));
    if (sweep->plan.n_shards > 1)
        return LG_OK;
    const size_t length = sweep->ranges[fits->variable].count;
    size_t *points = LG_ARRAY(&sweep->pool, size_t, cells);
    mpq_ptr x = lg_pool_mpq(&sweep->pool, 2 * length);
    fits->series = LG_ARRAY(&sweep->pool, lg_series, cells / length);
    LG_TRY_MEMORY(points && x && fits->series, err);
    for (size_t i = 0; i < sweep->n_points; i++)
        points[sweep->points[i].cell] = i + 1;
    for (size_t i = fits->variable + 1; i < sweep->n_ranges; i++)
        stride *= sweep->ranges[i].count;
    for (size_t cell = 0; cell < cells; cell++)
        if (cell / stride % length == 0)
            LG_TRY(fit_line(fits, sweep, points + cell, stride, x, x + length,
                            err));
    return LG_OK;
}
