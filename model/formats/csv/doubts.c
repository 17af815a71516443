/* Warnings about rows and columns that the chosen reading takes for data, but
 * that look like something else. */
#include <math.h>
#include <string.h>

#include "model/formats/csv/sheet.h"

static void
question_index(lg_sheet *sheet)
{
    if (sheet->odd_index)
        lg_instance_warn(sheet->inst, lg_sheet_top_line(sheet),
                         "%s is taken for an index, and is not data; --columns "
                         "names the columns that are",
                         lg_sheet_column_text(sheet, sheet->odd_index));
}

/* Points. */

/* The column that varies a thousand times as much as any other, or LG_NONE. */
static size_t
find_dominant(const lg_sheet *sheet)
{
    size_t widest = LG_NONE;
    double first = 0, second = 0;
    for (size_t d = 0; d < sheet->n_data; d++) {
        double least = INFINITY, most = -INFINITY;
        for (size_t r = 0; r < sheet->n_rows && r < 1000; r++) {
            const double value =
                lg_sheet_estimate(sheet, sheet->rows[r].cells[sheet->data[d]]);
            least = fmin(least, value);
            most = fmax(most, value);
        }
        second = fmax(second, fmin(first, most - least));
        widest = most - least > first ? sheet->data[d] : widest;
        first = fmax(first, most - least);
    }
    return second > 0 && first > 1000 * second ? widest : LG_NONE;
}

/* Whether the first row, which is as wide as the others, could count them. */
static bool
could_count(const lg_sheet *sheet)
{
    char **top = sheet->rows->cells;
    const size_t below = sheet->n_rows - 1, width = sheet->cells->n_columns;
    size_t n;
    if (sheet->header || sheet->cells->count || sheet->in->options->header ||
        lg_count_parse(&n, top[0]) || n < 3 || n > below)
        return false;
    if (width == 2)
        return n == below && !strcmp(top[1], "2");
    return width == 1 &&
           (n == below || n * n == below || n * (n - 1) / 2 == below);
}

lg_status
lg_sheet_question_points(lg_sheet *sheet)
{
    const size_t line = lg_sheet_top_line(sheet);
    size_t n_axes = 0, other = LG_NONE, people = LG_NONE;
    for (size_t d = sheet->n_data; d--;) {
        const lg_csv_column *column = &sheet->columns[sheet->data[d]];
        if (column->axis)
            n_axes++;
        else if (!column->text)
            other = sheet->data[d];
        if (lg_heading_counts_people(column->key))
            people = sheet->data[d];
    }
    if (other != LG_NONE && n_axes > 1)
        return lg_fail_at(
            sheet->in->err, sheet->cells->source, line,
            "is %s a coordinate too? --columns, --ignore-columns, "
            "--weight-column, --cost-column, --penalty-column or "
            "--group-column settles it",
            lg_sheet_column_text(sheet, other));
    if (n_axes < 2)
        question_index(sheet);
    if (n_axes < 2 && people == LG_NONE && sheet->n_data > 2)
        people = find_dominant(sheet);
    if (people != LG_NONE)
        lg_instance_warn(sheet->inst, line,
                         "%s is read as a coordinate; --weight-column makes it "
                         "the clients' weights",
                         lg_sheet_column_text(sheet, people));
    /* Among measurements such as height, `weight` is one more. */
    const size_t weight = sheet->label[LG_COLUMN_WEIGHT];
    if (!n_axes && weight != LG_NONE && !sheet->in->options->weight_column)
        lg_instance_warn(sheet->inst, line,
                         "%s is read as the clients' weights; --weight-column "
                         "none makes it a coordinate",
                         lg_sheet_column_text(sheet, weight));
    if (could_count(sheet))
        lg_instance_warn(sheet->inst, line,
                         "this row is read as a point, but it could count the "
                         "others; --skip-lines 1 passes over it");
    return LG_OK;
}

/* Tables. */

/* The rows of a table, or its columns. */
typedef struct {
    const lg_sheet *sheet;
    bool columns;
    size_t count, length;
} lines;

static lines
lines_of(const lg_sheet *sheet, bool columns)
{
    return (lines){ sheet, columns, columns ? sheet->n_data : sheet->n_body,
                    columns ? sheet->n_body : sheet->n_data };
}

static const char *
name_of(const lines *l, size_t i)
{
    const lg_sheet *sheet = l->sheet;
    if (l->columns)
        return sheet->header ? sheet->header->cells[sheet->data[i]] : NULL;
    return lg_sheet_label(sheet, sheet->body[i], LG_COLUMN_NAME);
}

/* The geometric mean, which one mark such as 9999 for "no route" hardly moves.
 */
static double
typical_size(const lines *l, size_t i)
{
    double sum = 0, count = 0;
    for (size_t k = 0; k < l->length && k < 100; k++) {
        const double value = lg_sheet_estimate(
            l->sheet,
            lg_sheet_cell(l->sheet, l->columns ? k : i, l->columns ? i : k));
        if (value > 0 && isfinite(value)) {
            sum += log(value);
            count++;
        }
    }
    return count > 1 ? exp(sum / count) : 0;
}

/* Whether the numbers of line `i` are far larger than those of any other. */
static bool
is_outsized(const lines *l, size_t i)
{
    const double size = typical_size(l, i);
    bool compared = false;
    for (size_t other = 0; other < l->count; other++) {
        const double usual = other == i ? 0 : typical_size(l, other);
        if (size < 10 * usual)
            return false;
        compared |= usual > 0;
    }
    return compared && l->count > 2;
}

/* Whether all lines but `i` are named as those that cross them, in order. */
static bool
is_surplus(const lines *l, size_t i)
{
    const lines across = lines_of(l->sheet, !l->columns);
    if (l->count != across.count + 1 || across.count < 2 ||
        !name_of(&across, 0))
        return false;
    for (size_t k = 0; k < across.count; k++)
        if (strcmp(name_of(l, k + (k >= i)), name_of(&across, k)) != 0)
            return false;
    return !lg_cell_numeric(name_of(l, i)) && strlen(name_of(l, i)) > 1;
}

/* A line that is named like an amount; or else the first or the last, if it is
 * unlike the others.  LG_NONE if there is none. */
static size_t
find_stray(const lines *l)
{
    if (!l->count || !name_of(l, 0) || l->sheet->same_names)
        return LG_NONE;
    size_t found = LG_NONE, n_found = 0;
    for (size_t i = 0; i < l->count; i++)
        if (lg_heading_hints_amount(name_of(l, i)) && !n_found++)
            found = i;
    /* They may all be named as in "cost to north". */
    if (n_found && n_found < l->count)
        return found;
    const size_t ends[] = { l->count - 1, 0 };
    for (size_t e = 0; e < LG_COUNT(ends); e++)
        if (is_surplus(l, ends[e]) || is_outsized(l, ends[e]))
            return ends[e];
    return LG_NONE;
}

void
lg_sheet_question_table(lg_sheet *sheet)
{
    const bool transposed = sheet->form == LG_FORM_TRANSPOSED;
    const lines rows = lines_of(sheet, false), columns = lines_of(sheet, true);
    const size_t r = find_stray(&rows);
    if (r != LG_NONE)
        lg_instance_warn(sheet->inst, sheet->body[r]->line,
                         "the row '%.60s' is read as a %s; if it has no "
                         "distances, delete it or name it %s",
                         name_of(&rows, r), transposed ? "facility" : "client",
                         transposed ? "'demand'" : "'cost' or 'capacity'");
    if (sheet->in->options->columns)
        return;
    question_index(sheet);
    const size_t d = find_stray(&columns);
    if (d != LG_NONE)
        lg_instance_warn(sheet->inst, lg_sheet_top_line(sheet),
                         "%s is read as a %s; if it has no distances, give %s "
                         "or --ignore-columns",
                         lg_sheet_column_text(sheet, sheet->data[d]),
                         transposed ? "client" : "facility",
                         transposed ? "--cost-column" : "--weight-column");
}

/* Two points at one place are equally far from all others. */
void
lg_sheet_question_zeros(const lg_sheet *sheet)
{
    lg_instance *inst = sheet->inst;
    const size_t n = inst->n_sites;
    if (inst->n_facilities != n || inst->n_clients != n)
        return;
    for (size_t a = 0; a < n; a++) {
        size_t b = 0;
        while (b < a && inst->table[a * n + b] != inst->table[0])
            b++;
        if (b < a && memcmp(inst->table + a * n, inst->table + b * n,
                            n * sizeof *inst->table) != 0) {
            lg_instance_warn(inst, inst->sites[a].line,
                             "'%.60s' is at distance 0 from '%.60s', but their "
                             "other distances differ; if 0 stands for no edge, "
                             "save the graph as a list of edges",
                             inst->sites[a].name, inst->sites[b].name);
            return;
        }
    }
}
