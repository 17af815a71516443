/* Reads the table behind a plot, and selects, parses, groups and sorts its
 * rows. */
#include "plots/chart/plot_data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "base/spelling.h"

#define LARGEST 1e300

static lg_status
split(lg_plot_data *source, const lg_text *text)
{
    if (text->chars[strspn(text->chars, " \t\n")] == '{')
        return lg_plot_data_split_json(source, text);
    const lg_status status =
        lg_cells_split(&source->cells, text, (lg_dialect){ 0 }, source->err);
    if (status == LG_EINPUT)
        lg_error_append(source->err, "; plot takes CSV or JSON, which sweep "
                                     "prints with --table csv or --json");
    return status;
}

/* Keeps the rows that match "COLUMN=VALUE" or "COLUMN=VALUE,VALUE". */
static lg_status
select_rows(lg_plot_data *source, const char *condition)
{
    lg_cells *cells = &source->cells;
    const char *equals = strchr(condition, '=');
    if (!equals)
        return lg_fail(source->err, LG_EINPUT,
                       "--where takes COLUMN=VALUE, not '%s'", condition);
    lg_spelling name = { .typed = lg_page_printf(source->page, "%.*s",
                                                 (int)(equals - condition),
                                                 condition) };
    const size_t column = lg_cells_column(cells, name.typed);
    if (column == LG_NONE) {
        for (size_t c = 0; c < cells->n_columns; c++)
            lg_spelling_offer(&name, cells->rows[0].cells[c]);
        return lg_plot_data_fail(source, "there is no column '%s'%s",
                                 name.typed, lg_spelling_hint(&name));
    }
    const char *values = lg_page_printf(source->page, ",%s,", equals + 1);
    size_t kept = 1;
    for (size_t r = 1; r < cells->n_rows; r++)
        if (strstr(values, lg_page_printf(
                               source->page, ",%s,",
                               lg_unescape_csv(cells->rows[r].cells[column]))))
            cells->rows[kept++] = cells->rows[r];
    cells->n_rows = kept;
    return kept > 1 ? LG_OK
                    : lg_plot_data_fail(source, "no row has %s", condition);
}

lg_status
lg_plot_data_read(lg_plot_data *source, const char *path)
{
    LG_SCOPED(lg_text) text;
    LG_TRY(lg_text_load(&text, path, NULL, source->err));
    LG_TRY(split(source, &text));
    if (source->cells.n_rows < 2)
        return lg_plot_data_fail(source, "the table has no rows to plot");
    for (size_t i = 0; i < source->options->n_where; i++)
        LG_TRY(select_rows(source, source->options->where[i]));
    return LG_OK;
}

/* Returns NULL, or a phrase as lg_number_parse does. */
static const char *
parse(lg_datum *datum, lg_plot_data *source, const char *cell, mpq_t number)
{
    if (!*cell)
        return NULL;
    if (lg_word_in(cell, "inf|+inf|-inf|infinity")) {
        const int sign = *cell == '-' ? -1 : 1;
        *datum = (lg_datum){ LG_INFINITE, sign, 0, sign < 0 ? "-inf" : "inf" };
        return NULL;
    }
    const char *fault = lg_cells_number(number, &source->cells, cell);
    if (fault)
        return fault;
    *datum = (lg_datum){ LG_FINITE, mpq_sgn(number), mpq_get_d(number),
                         lg_page_printf(source->page, "%Qd", number) };
    return fabs(datum->value) > LARGEST ? "is too large to plot" : NULL;
}

static lg_status
read_numbers(lg_datum **numbers, lg_plot_data *source, const char *name,
             bool finite)
{
    const lg_cells *cells = &source->cells;
    const size_t column = lg_cells_column(cells, name);
    mpq_ptr number = lg_pool_mpq(&source->page->pool, 1);
    *numbers = LG_ARRAY(&source->page->pool, lg_datum, cells->n_rows);
    LG_TRY_MEMORY(*numbers && number, source->err);
    for (size_t r = 1; column != LG_NONE && r < cells->n_rows; r++) {
        const char *cell = cells->rows[r].cells[column];
        const char *fault = parse(*numbers + r, source, cell, number);
        if (!fault && finite && (*numbers)[r].kind != LG_FINITE)
            fault = "is not a finite number";
        if (fault)
            return lg_fail_at(source->err, cells->source, cells->rows[r].line,
                              "'%.60s' in the column '%s' %s", cell, name,
                              fault);
    }
    return source->page->pool.failed ? lg_fail_memory(source->err) : LG_OK;
}

lg_status
lg_plot_data_numbers(lg_datum **numbers, lg_plot_data *source,
                     const char *column)
{
    return read_numbers(numbers, source, column, false);
}

lg_status
lg_plot_data_finite(lg_datum **numbers, lg_plot_data *source,
                    const char *column)
{
    return read_numbers(numbers, source, column, true);
}

const char *
lg_plot_data_cell(const lg_plot_data *source, size_t row, size_t column)
{
    return column == LG_NONE ? "" : source->cells.rows[row].cells[column];
}

const char *
lg_plot_data_name(lg_plot_data *source, size_t row, size_t column)
{
    const char *cell = lg_plot_data_cell(source, row, column);
    return lg_page_words(source->page, lg_unescape_csv(cell), 120);
}

size_t
lg_plot_data_group(size_t **groups, lg_plot_data *source,
                   const char *const *keys)
{
    lg_pool *pool = &source->page->pool;
    lg_index index = { 0 };
    *groups = LG_ARRAY(pool, size_t, source->cells.n_rows);
    for (size_t r = 1; !pool->failed && r < source->cells.n_rows; r++)
        if (((*groups)[r] = lg_index_add(&index, keys[r], strlen(keys[r]))) ==
            LG_NONE)
            pool->failed = true;
    const size_t count = index.count;
    lg_index_clear(&index);
    return pool->failed ? 0 : count;
}

size_t
lg_plot_data_group_by(size_t **groups, lg_plot_data *source, const char *column)
{
    const size_t place = lg_cells_column(&source->cells, column);
    const char **keys =
        LG_ARRAY(&source->page->pool, const char *, source->cells.n_rows);
    for (size_t r = 1; keys && r < source->cells.n_rows; r++)
        keys[r] = lg_plot_data_cell(source, r, place);
    return lg_plot_data_group(groups, source, keys);
}

typedef struct {
    double value;
    int sign;
    size_t row;
} keyed_row;

static int
by_value(const void *left, const void *right)
{
    const keyed_row *a = left, *b = right;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    if (a->sign != b->sign)
        return a->sign - b->sign;
    return (a->row > b->row) - (a->row < b->row);
}

size_t *
lg_plot_data_sort(lg_plot_data *source, const lg_datum *by)
{
    keyed_row *keyed =
        LG_ARRAY(&source->page->pool, keyed_row, source->cells.n_rows);
    size_t *rows = LG_ARRAY(&source->page->pool, size_t, source->cells.n_rows);
    if (!keyed || !rows)
        return NULL;
    size_t count = 0;
    for (size_t r = 1; r < source->cells.n_rows; r++)
        if (by[r].kind == LG_FINITE)
            keyed[count++] = (keyed_row){ by[r].value, by[r].sign, r };
    qsort(keyed, count, sizeof *keyed, by_value);
    for (size_t i = 0; i < count; i++)
        rows[i] = keyed[i].row;
    return rows;
}

void
lg_datum_get(mpq_t number, const lg_datum *datum)
{
    if (datum->kind != LG_FINITE || mpq_set_str(number, datum->exact, 10))
        mpq_set_ui(number, 0, 1);
}

const char *
lg_datum_text(lg_page *page, const lg_datum *datum)
{
    if (datum->kind != LG_FINITE)
        return datum->kind == LG_BLANK ? "?" : datum->sign < 0 ? "−∞" : "∞";
    mpq_t number;
    mpq_init(number);
    lg_datum_get(number, datum);
    const char *text =
        lg_page_brief(page, number, strchr(datum->exact, '/') ? 7 : 12);
    mpq_clear(number);
    return text;
}

lg_sample
lg_datum_point(lg_page *page, const lg_datum *x, const lg_datum *y)
{
    return (lg_sample){ x->value, y->value, 0,
                        lg_page_printf(page, "%s %s", x->exact, y->exact) };
}
