/* Reads a CSV file: takes its options, and tells whether it holds points, a
 * table or edges. */
#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"
#include "model/formats/csv_sheet.h"

/* In the order of the marks and rules that they stand for. */
static const char *const decimals[] = { "point", "comma", NULL };
static const char *const delimiters[] = { "comma", "semicolon", "space", "tab",
                                          NULL };
static const char *const answers[] = { "auto", "no", "yes", NULL };
static const char *const missing_rules[] = {
    "drop-rows", "drop-columns", "zero", "mean", "median", "inf", NULL
};
static const char *const text_rules[] = { "drop", "one-hot", NULL };

/* Leaves `choice` alone if the option was not given. */
static lg_status
choose(size_t *choice, lg_reader *in, const char *option, const char *value,
       const char *const *names)
{
    lg_error why;
    if (!value || lg_spelling_choose(choice, value, names, &why) == LG_OK)
        return LG_OK;
    return lg_fail(in->err, LG_EINPUT, "--%s: %s", option, why.message);
}

/* A mark goes by its name, or as itself if it is one of `literal`. */
static lg_status
choose_mark(char *mark, lg_reader *in, const char *option, const char *value,
            const char *const *names, const char *literal)
{
    if (!value)
        return LG_OK;
    size_t choice = 0;
    if (*value && !value[1] && strchr(literal, *value))
        choice = (size_t)(strchr(literal, *value) - literal);
    else
        LG_TRY(choose(&choice, in, option, value, names));
    *mark = literal[choice];
    return LG_OK;
}

static lg_status
read_dialect(lg_dialect *dialect, lg_reader *in)
{
    const lg_read_options *options = in->options;
    LG_TRY(choose_mark(&dialect->decimal, in, "decimal", options->decimal,
                       decimals, ".,"));
    LG_TRY(choose_mark(&dialect->delimiter, in, "delimiter", options->delimiter,
                       delimiters, ",; \t|:^~!@$%&*/"));
    if (options->skip_lines &&
        lg_count_parse(&dialect->skip_lines, options->skip_lines))
        return lg_fail(in->err, LG_EINPUT,
                       "--skip-lines takes a whole number, not '%.60s'",
                       options->skip_lines);
    return LG_OK;
}

static void
note_layout(lg_sheet *sheet)
{
    const lg_cells *cells = &sheet->cells;
    const lg_read_options *options = sheet->in->options;
    lg_reader_note_title(sheet->in, cells->title ? cells->title->line : 0);
    if (cells->delimiter != ' ' || sheet->header || options->delimiter ||
        options->decimal)
        return;
    for (size_t r = 0; r < sheet->n_rows; r++)
        for (size_t c = 0; c < cells->n_columns; c++)
            if (strchr(sheet->rows[r].cells[c], ',')) {
                lg_instance_warn(sheet->inst, sheet->rows[r].line,
                                 "'%.60s' is read as one cell; --delimiter or "
                                 "--decimal says what its comma is",
                                 sheet->rows[r].cells[c]);
                return;
            }
}

static lg_status
open_sheet(lg_sheet *sheet)
{
    lg_reader *in = sheet->in;
    lg_dialect dialect = { 0 };
    size_t header = LG_UNKNOWN, missing = LG_MISSING_REFUSE,
           text = LG_TEXT_REFUSE;
    LG_TRY(read_dialect(&dialect, in));
    LG_TRY(choose(&header, in, "header", in->options->header, answers));
    LG_TRY(
        choose(&missing, in, "missing", in->options->missing, missing_rules));
    LG_TRY(choose(&text, in, "text-columns", in->options->text_columns,
                  text_rules));
    sheet->missing = (lg_missing_rule)missing;
    sheet->text = (lg_text_rule)text;
    LG_TRY(lg_cells_split(&sheet->cells, in->text, dialect, in->err));
    LG_TRY(
        lg_reader_limit(in, sheet->cells.n_columns, LG_MAX_SITES, "columns"));
    LG_TRY(lg_sheet_find_header(sheet, (lg_answer)header));
    note_layout(sheet);
    return lg_sheet_take_stated(sheet);
}

/* Whatever is not a label is data, unless --columns has chosen. */
static lg_status
take_data(lg_sheet *sheet)
{
    LG_TRY(lg_sheet_take_labels(sheet));
    for (size_t c = 0; c < sheet->cells.n_columns; c++)
        if (!sheet->columns[c].taken && !sheet->in->options->columns)
            sheet->data[sheet->n_data++] = c;
    return LG_OK;
}

static bool
headed_as_points(const lg_sheet *sheet)
{
    size_t n_axes = 0;
    for (size_t d = 0; d < sheet->n_data; d++)
        n_axes += lg_heading_is_axis(sheet->columns[sheet->data[d]].key);
    return n_axes > 1 || n_axes == sheet->n_data;
}

/* Whether there is something that a table could not have. */
static bool
unlike_table(const lg_sheet *sheet)
{
    const lg_read_options *options = sheet->in->options;
    for (size_t r = 0; r < sheet->n_rows; r++)
        for (size_t d = 0; d < sheet->n_data; d++) {
            const char *cell = sheet->rows[r].cells[sheet->data[d]];
            if (*cell == '-' && cell[1])
                return true;
        }
    return sheet->n_data < 2 || options->text_columns ||
           options->settings[LG_SET_METRIC] ||
           options->settings[LG_SET_ROUND] ||
           options->settings[LG_SET_DIGITS] ||
           sheet->label[LG_COLUMN_GROUP] != LG_NONE ||
           sheet->label[LG_COLUMN_COST] != LG_NONE ||
           sheet->label[LG_COLUMN_ROLE] != LG_NONE;
}

static lg_status
read_distances(lg_sheet *sheet, lg_status (*read)(lg_sheet *))
{
    if (sheet->text == LG_TEXT_ONE_HOT)
        return lg_fail_at(sheet->in->err, sheet->cells.source, 0,
                          "--text-columns one-hot applies only to points");
    return read(sheet);
}

/* Numbers alone do not say what they are, so a guess is never silent. */
static lg_status
read_sheet(lg_sheet *sheet)
{
    const char *named = sheet->in->options->format;
    const bool stated = named && !lg_word_is(named, "csv");
    LG_TRY(open_sheet(sheet));
    if (stated ? lg_word_is(named, "edges") : lg_sheet_is_edges(sheet))
        return read_distances(sheet, lg_sheet_read_edges);
    LG_TRY(take_data(sheet));
    if (stated ? lg_word_is(named, "points") : headed_as_points(sheet))
        return lg_sheet_read_points(sheet);
    const lg_answer table = stated ? LG_YES : lg_sheet_is_table(sheet);
    if (table == LG_YES)
        return read_distances(sheet, lg_sheet_read_table);
    if (unlike_table(sheet))
        return lg_sheet_read_points(sheet);
    LG_TRY(table == LG_NO ? lg_sheet_read_points(sheet)
                          : lg_sheet_read_table(sheet));
    lg_instance_warn(sheet->inst, sheet->rows->line,
                     "read as %s; --format points, --format table or --format "
                     "edges says what the rows are",
                     table == LG_NO ? "points with coordinates"
                                    : "a table of clients by facilities");
    return LG_OK;
}

lg_status
lg_csv_read(lg_reader *in)
{
    lg_sheet sheet = { .in = in, .inst = in->inst };
    const lg_status status = read_sheet(&sheet);
    lg_cells_clear(&sheet.cells);
    return status;
}
