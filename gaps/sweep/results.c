/* Writes a sweep's results as JSON, and loads a stored row into its point. */
#include "gaps/sweep/results.h"

#include <string.h>

#include "base/json.h"

json_t *
lg_results_header(const lg_sweep *sweep)
{
    const lg_sweep_plan *plan = &sweep->plan;

    return json_pack("{ss si sO so}", "format", LG_RESULTS_FORMAT, "version",
                     LG_RESULTS_VERSION, "sweep", sweep->definition, "shard",
                     plan->n_shards
                         ? json_sprintf("%zu/%zu", plan->shard, plan->n_shards)
                         : json_null());
}

static json_t *
parameters_json(const lg_sweep *sweep, size_t point, size_t except)
{
    json_t *object = json_object();

    for (size_t i = 0; i < sweep->n_ranges; i++)
        if (i != except)
            object = lg_json_set(object, sweep->ranges[i].name,
                                 json_string(sweep->points[point].values[i]));
    return object;
}

json_t *
lg_results_row(const lg_sweep *sweep, size_t point)
{
    json_t *row =
        json_pack("{so}", "parameters", parameters_json(sweep, point, LG_NONE));
    LG_LOCAL(lg_prediction, prediction);

    if (!lg_result_row_store(row, &sweep->points[point].row)) {
        json_decref(row);
        return NULL;
    }
    lg_sweep_predict(&prediction, sweep, point);
    row =
        lg_json_set(row, "formula",
                    lg_json_number(prediction.known ? prediction.ratio : NULL));
    row = lg_json_set(
        row, "limit",
        lg_json_value(prediction.limit_known ? &prediction.limit : NULL));
    return row;
}

static json_t *
series_json(const lg_sweep *sweep, size_t variable, const lg_series *series)
{
    const lg_fit *fit = &series->fit;

    return json_pack("{ss ss ss so so so sb}", "formula", fit->formula, "limit",
                     fit->limit, "variable", sweep->ranges[variable].name,
                     "fixed", parameters_json(sweep, series->point, variable),
                     "used", lg_json_count(fit->used), "confirmed",
                     lg_json_count(fit->confirmed), "proved", false);
}

json_t *
lg_results_json(const lg_sweep *sweep, const lg_sweep_fits *fits)
{
    json_t *rows = json_array(), *found = json_array();

    for (size_t i = 0; i < sweep->n_points; i++)
        if (lg_sweep_owns(sweep, i))
            rows = lg_json_append(rows, lg_results_row(sweep, i));
    for (size_t i = 0; i < fits->count; i++)
        if (fits->series[i].fit.formula)
            found = lg_json_append(
                found, series_json(sweep, fits->variable, &fits->series[i]));
    json_t *only = fits->count == 1 ? json_array_get(found, 0) : NULL;
    json_t *root = lg_json_set(lg_results_header(sweep), "rows", rows);
    root = lg_json_set(root, "fit", only ? json_incref(only) : json_null());
    root = lg_json_set(root, "fits", found);
    return lg_json_set(root, "undecided",
                       lg_json_text(lg_sweep_undecided(sweep)));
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
    LG_SCOPED(lg_pool) pool = { 0 };
    const size_t i =
        find_point(sweep, &pool, json_object_get(row, "parameters"));
    const bool failed = pool.failed;

    LG_TRY_MEMORY(!failed, err);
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
