/* CSV as points: a row for each, and a column for each coordinate. */
#include <string.h>

#include "base/limits.h"
#include "model/formats/csv_sheet.h"

/* Where a column of data goes among the coordinates.  One of text takes a
 * coordinate for each distinct word, and `level` says which is 1 in a row. */
typedef struct {
    size_t first, count;
    size_t *level;
} axis;

static lg_status
find_levels(axis *to, lg_sheet *sheet, size_t column)
{
    lg_index words = { 0 };
    to->level = LG_ARRAY(&sheet->in->pool, size_t, sheet->n_rows);
    bool room = to->level;
    for (size_t r = 0; r < sheet->n_rows && room; r++) {
        const char *cell = sheet->rows[r].cells[column];
        if (!sheet->aside[r])
            to->level[r] = lg_index_add(&words, cell, strlen(cell));
        room = to->level[r] != LG_NONE;
    }
    to->count = words.count;
    lg_index_clear(&words);
    return room ? LG_OK : lg_fail_memory(sheet->in->err);
}

static lg_status
lay_out(size_t *dimension, axis *axes, lg_sheet *sheet)
{
    *dimension = 0;
    sheet->in->line = sheet->rows->line;
    for (size_t d = 0; d < sheet->n_data; d++) {
        axes[d] = (axis){ .first = *dimension, .count = 1 };
        if (sheet->columns[sheet->data[d]].text)
            LG_TRY(find_levels(&axes[d], sheet, sheet->data[d]));
        *dimension += axes[d].count;
    }
    LG_TRY(lg_reader_limit(sheet->in, *dimension, LG_MAX_DIMENSION,
                           "coordinates of a point"));
    LG_TRY(lg_reader_limit(sheet->in, sheet->n_rows, LG_MAX_SITES, "points"));
    return lg_reader_limit(sheet->in, *dimension * sheet->n_rows,
                           LG_MAX_COORDINATES, "coordinates");
}

static bool
counts_rows(const lg_sheet *sheet, size_t column)
{
    size_t first = 0, next;
    for (size_t r = 0; r < sheet->n_rows; r++) {
        if (lg_count_parse(&next, sheet->rows[r].cells[column]))
            return false;
        first = r ? first : next;
        if (first > 1 || next != first + r)
            return false;
    }
    return sheet->n_rows > 3;
}

/* Unless --columns chose the coordinates, some may not be meant as such. */
static lg_status
question_columns(lg_sheet *sheet)
{
    const size_t line = sheet->header ? sheet->header->line : sheet->rows->line;
    size_t n_axes = 0, other = LG_NONE;
    for (size_t d = sheet->n_data; d--;) {
        const lg_csv_column *column = &sheet->columns[sheet->data[d]];
        if (lg_heading_is_axis(column->key))
            n_axes++;
        else if (!column->text)
            other = sheet->data[d];
    }
    if (other == LG_NONE)
        return LG_OK;
    if (n_axes > 1)
        return lg_fail_at(
            sheet->in->err, sheet->cells.source, line,
            "is %s a coordinate too? --columns, --ignore-columns, "
            "--weight-column, --cost-column or --group-column settles it",
            lg_sheet_column_text(sheet, other));
    if (!other && sheet->n_data > 1 && counts_rows(sheet, 0))
        lg_instance_warn(sheet->inst, line,
                         "%s counts the rows but is read as a coordinate; "
                         "--name-column 1 makes it the names",
                         lg_sheet_column_text(sheet, 0));
    /* Among measurements such as height, `weight` is one more. */
    const size_t weight = sheet->label[LG_COLUMN_WEIGHT];
    if (!n_axes && weight != LG_NONE && !sheet->in->options->weight_column)
        lg_instance_warn(sheet->inst, line,
                         "%s is read as the clients' weights; --weight-column "
                         "none makes it a coordinate",
                         lg_sheet_column_text(sheet, weight));
    return LG_OK;
}

static lg_status
add_point(size_t *site, lg_sheet *sheet, size_t r)
{
    const lg_csv_row *row = &sheet->rows[r];
    const char *name = lg_sheet_label(sheet, row, LG_COLUMN_NAME);
    const char *role = lg_sheet_label(sheet, row, LG_COLUMN_ROLE);
    char number[24];
    sheet->in->line = row->line;
    if (name)
        LG_TRY(lg_sheet_name(sheet, row, sheet->label[LG_COLUMN_NAME]));
    else
        snprintf(number, sizeof number, "%zu", r + 1);
    if (name && lg_instance_find_site(sheet->inst, name) != LG_NONE)
        return lg_reader_fail(sheet->in,
                              "the name '%.60s' is used twice; --name-column "
                              "none numbers the rows instead",
                              name);
    if (role && !lg_word_in(role, LG_ROLE_WORDS))
        return lg_reader_fail(
            sheet->in, "the role '%.60s' is not facility, client or point",
            role);
    unsigned roles = LG_POINT;
    if (role && lg_word_in(role, "facility|client"))
        roles = lg_word_is(role, "client") ? LG_CLIENT : LG_FACILITY;
    LG_TRY(lg_instance_add_site(site, sheet->inst, name ? name : number, roles,
                                row->line, sheet->in->err));
    return lg_sheet_describe_all(sheet, *site, row);
}

static lg_status
read_position(mpq_ptr at, lg_sheet *sheet, const axis *axes, size_t r)
{
    for (size_t d = 0; d < sheet->n_data; d++) {
        if (axes[d].level) {
            for (size_t i = 0; i < axes[d].count; i++)
                mpq_set_ui(at + axes[d].first + i, i == axes[d].level[r], 1);
            continue;
        }
        LG_TRY(lg_sheet_number(sheet, &sheet->rows[r], sheet->data[d]));
        mpq_swap(at + axes[d].first, sheet->in->number);
    }
    return LG_OK;
}

lg_status
lg_sheet_read_points(lg_sheet *sheet)
{
    lg_reader *in = sheet->in;
    sheet->sparse_labels = sheet->label[LG_COLUMN_ROLE] != LG_NONE;
    LG_TRY(lg_sheet_clean(sheet));
    if (!in->options->columns)
        LG_TRY(question_columns(sheet));
    for (size_t d = 0; d < sheet->n_data; d++)
        if (lg_word_in(sheet->columns[sheet->data[d]].key, "lat|latitude"))
            lg_instance_warn(sheet->inst, sheet->header->line,
                             "latitude and longitude are taken as coordinates "
                             "in a plane; project them for true distances");

    /* Figures draw the first coordinate across. */
    if (sheet->n_data > 1 &&
        lg_word_in(sheet->columns[sheet->data[0]].key,
                   "y|lat|latitude|northing") &&
        !in->options->columns) {
        const size_t up = sheet->data[0];
        sheet->data[0] = sheet->data[1];
        sheet->data[1] = up;
    }

    size_t dimension;
    axis *axes = LG_ARRAY(&in->pool, axis, sheet->n_data);
    LG_TRY_MEMORY(axes, in->err);
    LG_TRY(lay_out(&dimension, axes, sheet));
    mpq_ptr at = lg_pool_mpq(&in->pool, dimension);
    LG_TRY_MEMORY(at, in->err);
    for (size_t r = 0, site; r < sheet->n_rows; r++) {
        if (sheet->aside[r])
            continue;
        LG_TRY(add_point(&site, sheet, r));
        LG_TRY(read_position(at, sheet, axes, r));
        LG_TRY(lg_instance_place(sheet->inst, site, at, dimension,
                                 sheet->rows[r].line, in->err));
    }
    return LG_OK;
}
