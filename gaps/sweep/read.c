/* Reads a sweep's stored results, from JSON or from a shard in CSV.  Such a
 * shard has, in the `sweep` column of its first row, the header that the JSON
 * form starts with. */
#include <string.h>

#include "base/json.h"
#include "gaps/sweep/results.h"
#include "model/formats/csv/cells.h"

static json_t *
cell_value(const char *cell)
{
    if (lg_word_in(cell, "true|false"))
        return json_boolean(lg_word_is(cell, "true"));
    return *cell ? json_string(cell) : json_null();
}

/* The parameters are the columns between `family` and `cost`. */
static json_t *
row_json(const lg_cells *cells, size_t number)
{
    char *const *names = cells->rows[0].cells;
    char *const *values = cells->rows[number].cells;
    json_t *parameters = json_object(), *row = json_object();
    size_t i = 1;

    for (; i < cells->n_columns && strcmp(names[i], "cost"); i++)
        parameters = lg_json_set(parameters, names[i], cell_value(values[i]));
    row = lg_json_set(row, "parameters", parameters);
    for (; i < cells->n_columns; i++)
        row = lg_json_set(row, names[i], cell_value(values[i]));
    return row;
}

static lg_status
from_cells(json_t **results, const lg_cells *cells, lg_error *err)
{
    const size_t column = lg_cells_column(cells, "sweep");

    for (size_t i = 1; column != LG_NONE && i < cells->n_rows && !*results; i++)
        *results = json_loads(cells->rows[i].cells[column], 0, NULL);
    if (!json_is_object(*results))
        return lg_fail_at(
            err, cells->source, 0,
            "not a shard; merge takes what sweep, hunt or bound writes with "
            "--shard");
    /* A shard without points has one row, just for the header. */
    json_t *rows = json_array();
    for (size_t i = 1; i < cells->n_rows; i++)
        if (*cells->rows[i].cells[0])
            rows = lg_json_append(rows, row_json(cells, i));
    *results = lg_json_set(*results, "rows", rows);
    return *results ? LG_OK : lg_fail_memory(err);
}

static lg_status
parse(json_t **results, const lg_text *text, lg_error *err)
{
    const char first = text->chars[strspn(text->chars, " \t\n")];
    json_error_t fault;

    if (!first)
        return lg_fail_at(err, text->source, 0,
                          "the file is empty; run that shard again");
    if (first != '{') {
        LG_SCOPED(lg_cells) cells = { 0 };
        LG_TRY(lg_cells_split(&cells, text, (lg_dialect){ 0 }, err));
        return from_cells(results, &cells, err);
    }
    *results = json_loads(text->chars, JSON_REJECT_DUPLICATES, &fault);
    if (!*results)
        return lg_fail_at(err, text->source,
                          fault.line > 0 ? (size_t)fault.line : 0,
                          "damaged or cut short: %s", fault.text);
    return LG_OK;
}

static lg_status
check_version(const json_t *results, const char *path, lg_error *err)
{
    const char *format = json_string_value(json_object_get(results, "format"));
    const json_int_t version =
        json_integer_value(json_object_get(results, "version"));

    if (!format || strcmp(format, LG_RESULTS_FORMAT))
        return lg_fail_at(err, path, 0, "not the results of a sweep");
    if (version != LG_RESULTS_VERSION)
        return lg_fail_at(
            err, path, 0,
            "these results have version %lld, and this locgap reads version %d",
            (long long)version, LG_RESULTS_VERSION);
    return LG_OK;
}

lg_status
lg_results_read(json_t **results, const char *path, lg_error *err)
{
    LG_SCOPED(lg_text) text = { 0 };

    *results = NULL;
    LG_TRY(lg_text_load(&text, path, NULL, err));
    LG_TRY(parse(results, &text, err));
    return check_version(*results, path, err);
}
