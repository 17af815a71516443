/* The table behind a plot, and the kinds of plot that are made from one. */
#pragma once

#include "model/formats/csv/cells.h"
#include "plots/chart/chart.h"
#include "plots/plot.h"

/* Row 0 is the header; at least one row follows. */
typedef struct {
    lg_cells cells;
    lg_page *page;
    const lg_plot_options *options;
    lg_error *err;
} lg_plot_data;

/* As lg_fail_at, for a fault of the table as a whole. */
#define lg_plot_data_fail(data, ...)                                           \
    lg_fail_at((data)->err, (data)->cells.source, 0, __VA_ARGS__)

/* Reads CSV or a sweep's JSON, and keeps the rows that the options select.
 * Clear `cells` whatever the status. */
LG_MUST_CHECK lg_status lg_plot_data_read(lg_plot_data *source,
                                          const char *path);
/* The part of that which fills `cells` from JSON (plot_data_json.c). */
LG_MUST_CHECK lg_status lg_plot_data_split_json(lg_plot_data *source,
                                                const lg_text *text);

typedef struct {
    enum { LG_BLANK, LG_FINITE, LG_INFINITE } kind;
    int sign;
    double value;      /* 0 unless finite */
    const char *exact; /* in lowest terms */
} lg_datum;

/* The numbers in a column, by row; all blank if there is no such column.
 * Anything but a number, "inf" or an empty cell is an error. */
LG_MUST_CHECK lg_status lg_plot_data_numbers(lg_datum **numbers,
                                             lg_plot_data *source,
                                             const char *column);
/* The same, and every cell must hold a finite number. */
LG_MUST_CHECK lg_status lg_plot_data_finite(lg_datum **numbers,
                                            lg_plot_data *source,
                                            const char *column);
/* A cell as it was read, and the name in it, safe to put on the page.  Each is
 * empty if `column` is LG_NONE. */
const char *lg_plot_data_cell(const lg_plot_data *source, size_t row,
                              size_t column);
const char *lg_plot_data_name(lg_plot_data *source, size_t row, size_t column);

/* Sets `groups` to a number from 0 for each row, equal where `keys` are, in
 * order of appearance.  Returns how many there are, or 0 without memory. */
size_t lg_plot_data_group(size_t **groups, lg_plot_data *source,
                          const char *const *keys);
/* The same for the names in one column. */
size_t lg_plot_data_group_by(size_t **groups, lg_plot_data *source,
                             const char *column);

/* The rows whose `by` is finite, in its order, ending with 0.  NULL without
 * memory. */
size_t *lg_plot_data_sort(lg_plot_data *source, const lg_datum *by);

void lg_datum_get(mpq_t number, const lg_datum *datum);
/* For the page: exact if that is short. */
const char *lg_datum_text(lg_page *page, const lg_datum *datum);

/* The point (x, y), with both exact values. */
lg_sample lg_datum_point(lg_page *page, const lg_datum *x, const lg_datum *y);

/* The kinds.  Each adds its panels, key and notes. */
typedef lg_status lg_plotter(lg_chart *chart, lg_plot_data *source);
lg_plotter lg_plot_ratio, lg_plot_bounds, lg_plot_intervals, lg_plot_trace,
    lg_plot_runs, lg_plot_changes, lg_plot_slack;
