/* A sweep as JSON.  Jansson takes NULL for a failed step and passes it on. */
#include "gaps/sweep/results.h"

#include <string.h>

/* `container`, unless one of the steps that filled it failed. */
static json_t *
unless_failed(json_t *container, bool failed)
{
    if (!failed)
        return container;
    json_decref(container);
    return NULL;
}

json_t *
lg_results_header(const lg_sweep *sweep)
{
    char shard[48];

    snprintf(shard, sizeof shard, "%zu/%zu", sweep->plan.shard,
             sweep->plan.n_shards);
    return json_pack("{ss si sO ss?}", "format", LG_RESULTS_FORMAT, "version",
                     LG_RESULTS_VERSION, "sweep", sweep->definition, "shard",
                     sweep->plan.n_shards ? shard : NULL);
}

static json_t *
parameters_json(const lg_sweep *sweep, size_t point, size_t except)
{
    json_t *object = json_object();
    int failed = 0;

    for (size_t i = 0; i < sweep->n_ranges; i++)
        if (i != except)
            failed |= json_object_set_new(
                object, sweep->ranges[i].name,
                json_string(sweep->points[point].values[i]));
    return unless_failed(object, failed);
}

json_t *
lg_results_row(const lg_sweep *sweep, size_t point)
{
    json_t *row =
        json_pack("{so}", "parameters", parameters_json(sweep, point, LG_NONE));
    const char *formula = NULL, *limit = NULL;
    lg_pool pool = { 0 };
    lg_prediction prediction;

    lg_prediction_init(&prediction);
    lg_sweep_predict(&prediction, sweep, point);
    if (prediction.known) {
        formula = lg_pool_printf(&pool, "%Qd", prediction.ratio);
        limit = lg_value_text(&pool, &prediction.limit);
    }
    const bool failed =
        pool.failed || !lg_result_row_store(row, &sweep->points[point].row) ||
        json_object_set_new(row, "formula", json_pack("s?", formula)) ||
        json_object_set_new(row, "limit", json_pack("s?", limit));
    lg_prediction_clear(&prediction);
    lg_pool_clear(&pool);
    return unless_failed(row, failed);
}

static json_t *
series_json(const lg_sweep *sweep, size_t variable, const lg_series *series)
{
    char used[24], confirmed[24];

    snprintf(used, sizeof used, "%zu", series->fit.used);
    snprintf(confirmed, sizeof confirmed, "%zu", series->fit.confirmed);
    return json_pack("{ss ss ss so ss ss sb}", "formula", series->fit.formula,
                     "limit", series->fit.limit, "variable",
                     sweep->ranges[variable].name, "fixed",
                     parameters_json(sweep, series->point, variable), "used",
                     used, "confirmed", confirmed, "proved", false);
}

json_t *
lg_results_json(const lg_sweep *sweep, const lg_sweep_fits *fits)
{
    json_t *root = lg_results_header(sweep);
    json_t *rows = json_array(), *found = json_array();
    int failed = 0;

    for (size_t i = 0; i < sweep->n_points; i++)
        if (lg_sweep_owns(sweep, i))
            failed |= json_array_append_new(rows, lg_results_row(sweep, i));
    for (size_t i = 0; i < fits->count; i++)
        if (fits->series[i].fit.formula)
            failed |= json_array_append_new(
                found, series_json(sweep, fits->variable, &fits->series[i]));
    json_t *only = fits->count == 1 ? json_array_get(found, 0) : NULL;
    failed |= json_object_set_new(root, "rows", rows);
    failed |= json_object_set(root, "fit", only ? only : json_null());
    failed |= json_object_set_new(root, "fits", found);
    return unless_failed(root, failed);
}

static size_t
find_point(const lg_sweep *sweep, lg_pool *pool, const json_t *parameters)
{
    const char *name = "";

    for (size_t i = 0; name && i < sweep->n_ranges; i++) {
        const char *key = sweep->ranges[i].name;
        const char *value = json_string_value(json_object_get(parameters, key));
        name = lg_pool_printf(pool, "%s%s%s=%s", name, i ? " " : "", key,
                              value ? value : "");
    }
    return name ? lg_index_find(&sweep->names, name, strlen(name)) : LG_NONE;
}

lg_status
lg_results_load_row(lg_sweep *sweep, const json_t *row, const char *source,
                    lg_error *err)
{
    lg_pool pool = { 0 };
    const size_t i =
        find_point(sweep, &pool, json_object_get(row, "parameters"));
    const bool failed = pool.failed;

    lg_pool_clear(&pool);
    if (failed)
        return lg_fail_memory(err);
    if (i == LG_NONE)
        return lg_fail_at(err, source, 0,
                          "a row's parameters are not a point of the sweep");
    lg_sweep_point *point = &sweep->points[i];
    if (!lg_sweep_owns(sweep, i) || point->row.finished)
        return lg_fail_at(err, source, 0, "the row for %s %s", point->name,
                          lg_sweep_owns(sweep, i) ? "is repeated"
                                                  : "belongs to another shard");
    return lg_result_row_load(&point->row, row, source, err);
}
