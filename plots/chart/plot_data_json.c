/* Reads a sweep's JSON for a plot, by writing it out as CSV and splitting
 * that. */
#include <jansson.h>

#include "base/escape.h"
#include "plots/chart/plot_data.h"

static void
write_cell(FILE *csv, lg_pool *pool, const json_t *value)
{
    fputc(',', csv);
    if (json_is_string(value))
        fputs(lg_escape_csv(pool, json_string_value(value)), csv);
    else if (json_is_boolean(value))
        fputs(json_is_true(value) ? "true" : "false", csv);
    else if (json_is_number(value))
        json_dumpf(value, csv, JSON_ENCODE_ANY);
}

/* The table that the sweep would have written. */
static void
write_sweep(FILE *csv, lg_pool *pool, const json_t *root)
{
    static const char *const keys[] = { "cost",    "ratio", "locally_optimal",
                                        "formula", "limit", "bound",
                                        NULL };
    const json_t *rows = json_object_get(root, "rows"), *value;
    json_t *names = json_object_get(json_array_get(rows, 0), "parameters");
    const char *family = json_string_value(
        json_object_get(json_object_get(root, "sweep"), "family"));
    const char *name;

    fputs("family", csv);
    json_object_foreach (names, name, value)
        fprintf(csv, ",%s", lg_escape_csv(pool, name));
    for (size_t k = 0; keys[k]; k++)
        fprintf(csv, ",%s", keys[k]);
    for (size_t r = 0; r < json_array_size(rows); r++) {
        const json_t *row = json_array_get(rows, r);
        fprintf(csv, "\n%s", lg_escape_csv(pool, family ? family : "sweep"));
        json_object_foreach (names, name, value)
            write_cell(
                csv, pool,
                json_object_get(json_object_get(row, "parameters"), name));
        for (size_t k = 0; keys[k]; k++)
            write_cell(csv, pool, json_object_get(row, keys[k]));
    }
}

lg_status
lg_plot_data_split_json(lg_plot_data *source, const lg_text *text)
{
    const char *name = text->source;
    json_error_t fault;
    json_auto_t *root = json_loads(text->chars, 0, &fault);
    if (!root)
        return lg_fail_at(source->err, name,
                          fault.line > 0 ? (size_t)fault.line : 0, "%s",
                          fault.text);
    if (!json_is_array(json_object_get(root, "rows")))
        return lg_fail_at(source->err, name, 0,
                          "this JSON has no \"rows\"; plot takes what `locgap "
                          "sweep --json` writes, or a CSV table");
    lg_buffer csv = { 0 };
    if (lg_buffer_open(&csv))
        write_sweep(csv.file, &source->page->pool, root);
    LG_SCOPED(lg_text) table = { 0 };
    lg_status status =
        !csv.file || fflush(csv.file) || ferror(csv.file) || !csv.text
            ? lg_fail_memory(source->err)
            : lg_text_decode(&table, csv.text, csv.length, name, NULL,
                             source->err);
    if (status == LG_OK)
        status = lg_cells_split(&source->cells, &table,
                                (lg_dialect){ .delimiter = ',' }, source->err);
    for (size_t r = 0; status == LG_OK && r < source->cells.n_rows; r++)
        source->cells.rows[r].line = 0;
    lg_buffer_close(&csv);
    return status;
}
