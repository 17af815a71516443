/* Finding a CSV file's header, and the columns that label its rows. */
#include <string.h>

#include "base/spelling.h"
#include "model/formats/csv_sheet.h"

/* Headings of a column that only identifies the rows. */
#define INDEX_KEYS "id|index|no|no.|nr|#|unnamed:_0"
/* Those that mean names if they head the first column. */
#define CORNER_KEYS                                                            \
    "name|names|label|site|point|node|vertex|city|town|place|location|client|" \
    "clients|customer|customers|" INDEX_KEYS

static const struct {
    const char *option, *keys;
} labels[LG_N_LABELS] = {
    [LG_COLUMN_NAME] = { "--name-column", "name|names" },
    [LG_COLUMN_GROUP] = { "--group-column", "group|colour|color" },
    [LG_COLUMN_WEIGHT] = { "--weight-column", "weight|demand" },
    [LG_COLUMN_COST] = { "--cost-column", "cost|opening_cost|fixed_cost" },
    [LG_COLUMN_ROLE] = { NULL, "role" },
};

bool
lg_heading_is_axis(const char *key)
{
    if (lg_word_starts(key, "x") && !key[1 + strspn(key + 1, "0123456789")])
        return true;
    return lg_word_in(key, "y|z|lat|latitude|lon|lng|long|longitude|easting|"
                           "northing");
}

static bool
is_corner(const char *cell)
{
    return lg_word_in(cell, CORNER_KEYS "|from/to|client/facility") ||
           strchr(cell, '\\');
}

typedef struct {
    size_t numbers;
    size_t words; /* above a column of numbers */
    size_t known; /* headings that have a meaning */
} column_counts;

static column_counts
survey(const lg_sheet *sheet, size_t r)
{
    column_counts found = { 0 };
    for (size_t c = 0; c < sheet->cells.n_columns; c++) {
        const char *cell = sheet->rows[r].cells[c];
        if (lg_cell_numeric(cell) || lg_word_infinite(cell)) {
            found.numbers++;
            continue;
        }
        found.known += lg_heading_is_axis(cell) || is_corner(cell) ||
                       lg_word_in(cell, "from|to|source|target|group|weight");
        /* "1O" is more likely a mistyped number than a heading. */
        if (lg_cell_missing(cell) || strchr("0123456789", *cell))
            continue;
        bool above_number = false;
        for (size_t s = r + 1; s < sheet->n_rows && !above_number; s++)
            above_number = lg_cell_numeric(sheet->rows[s].cells[c]);
        found.words += above_number;
    }
    return found;
}

/* Whether the first row, from `column` on, counts up from 0 or 1. */
static bool
counts_up(const lg_sheet *sheet, size_t column)
{
    size_t first = 0, next;
    for (size_t c = column; c < sheet->cells.n_columns; c++) {
        if (lg_count_parse(&next, sheet->rows[0].cells[c]))
            return false;
        if (c == column)
            first = next;
        if (first > 1 || next != first + c - column)
            return false;
    }
    return true;
}

/* Whether a row with an empty first cell heads a table, or lacks a value. */
static bool
heads_row_names(const lg_sheet *sheet)
{
    const char *below = sheet->n_rows > 1 ? sheet->rows[1].cells[0] : "";
    return !lg_cell_missing(below) &&
           (!lg_cell_numeric(below) ||
            !strcmp(below, sheet->rows[0].cells[1]) ||
            (sheet->cells.n_columns > 2 && counts_up(sheet, 1)));
}

static lg_status
detect_header(bool *headed, lg_sheet *sheet)
{
    const lg_csv_row *top = sheet->rows;
    const size_t width = sheet->cells.n_columns;
    const column_counts found = survey(sheet, 0);
    *headed = found.numbers ? is_corner(top->cells[0]) ||
                                  (!*top->cells[0] && heads_row_names(sheet))
                            : found.words || found.known;
    if (*headed)
        return LG_OK;
    if (found.words)
        return lg_fail_at(
            sheet->in->err, sheet->cells.source, top->line,
            "this row has both words and numbers where the others have "
            "numbers; --header yes or --header no says what it is");
    /* As pandas heads columns that have no names. */
    const size_t start = !lg_cell_numeric(top->cells[0]);
    const bool fractional =
        sheet->n_rows > 1 && strpbrk(top[1].cells[width - 1], ".,");
    if (width - start > 2U - fractional && sheet->n_rows != width - start &&
        counts_up(sheet, start))
        lg_instance_warn(sheet->inst, top->line,
                         "this row is read as data; if it numbers the columns, "
                         "give --header yes");
    return LG_OK;
}

/* A title can have just as many cells as the header below it. */
static bool
titled(const lg_sheet *sheet)
{
    if (sheet->n_rows < 3)
        return false;
    const column_counts top = survey(sheet, 0), next = survey(sheet, 1);
    const size_t width = sheet->cells.n_columns;
    return !top.known && top.numbers < width && !next.numbers &&
           next.known >= (width > 1 ? 2U : 1U);
}

/* "Opening cost (EUR)" becomes "Opening_cost". */
static const char *
make_key(lg_pool *pool, const char *heading)
{
    char *key = lg_pool_text(pool, heading);
    if (!key || !*key)
        return key;
    size_t length = 1 + strcspn(key + 1, "([");
    while (length > 1 && strchr(" _", key[length - 1]))
        length--;
    key[length] = '\0';
    for (char *at = key; (at = strpbrk(at, " -\n"));)
        *at = '_';
    return key;
}

static bool
repeats_header(const lg_sheet *sheet, const lg_csv_row *row)
{
    for (size_t c = 0; c < sheet->cells.n_columns; c++)
        if (strcmp(row->cells[c], sheet->header->cells[c]))
            return false;
    return true;
}

/* Joined files repeat their header, and spreadsheets end with totals. */
static void
drop_furniture(lg_sheet *sheet, bool headed)
{
    const bool wordy =
        headed &&
        !lg_cell_numeric(sheet->header->cells[sheet->cells.n_columns - 1]);
    size_t kept = 0;
    for (size_t r = 0; r < sheet->n_rows; r++) {
        const lg_csv_row *row = &sheet->rows[r];
        if (r && r + 1 == sheet->n_rows &&
            lg_word_in(row->cells[0], "total|total:|totals|grand total"))
            lg_instance_warn(sheet->inst, row->line,
                             "this row of totals is left out");
        else if (!wordy || !repeats_header(sheet, row))
            sheet->rows[kept++] = *row;
    }
    sheet->n_rows = kept;
}

lg_status
lg_sheet_find_header(lg_sheet *sheet, lg_answer stated)
{
    lg_pool *pool = &sheet->in->pool;
    const size_t width = sheet->cells.n_columns;
    bool headed = stated == LG_YES;
    sheet->rows = sheet->cells.rows;
    sheet->n_rows = sheet->cells.n_rows;
    if (stated == LG_UNKNOWN && titled(sheet)) {
        sheet->cells.title = sheet->rows++;
        sheet->n_rows--;
    }
    if (stated == LG_UNKNOWN)
        LG_TRY(detect_header(&headed, sheet));
    if (headed) {
        sheet->header = sheet->rows++;
        sheet->n_rows--;
    }
    drop_furniture(sheet, headed);
    if (!sheet->n_rows)
        return lg_fail_at(sheet->in->err, sheet->cells.source,
                          sheet->in->text->n_lines,
                          "no data follow the header; is the file cut short?");
    sheet->aside = LG_ARRAY(pool, bool, sheet->n_rows);
    sheet->columns = LG_ARRAY(pool, lg_csv_column, width);
    sheet->data = LG_ARRAY(pool, size_t, width);
    for (size_t c = 0; c < width && !pool->failed; c++)
        sheet->columns[c].key =
            headed ? make_key(pool, sheet->header->cells[c]) : "";
    return pool->failed ? lg_fail_memory(sheet->in->err) : LG_OK;
}

size_t
lg_sheet_find(const lg_sheet *sheet, const char *keys)
{
    for (size_t c = 0; sheet->header && c < sheet->cells.n_columns; c++)
        if (!sheet->columns[c].taken && lg_word_in(sheet->columns[c].key, keys))
            return c;
    return LG_NONE;
}

const char *
lg_sheet_column_text(lg_sheet *sheet, size_t column)
{
    const char *heading = sheet->header ? sheet->header->cells[column] : "";
    const char *text = lg_pool_printf(
        &sheet->in->pool, *heading ? "column %zu ('%.60s')" : "column %zu",
        column + 1, heading);
    return text ? text : "a column";
}

/* Columns go by heading, by number from 1, or by a range such as 2-5. */
static lg_status
find_range(size_t range[2], lg_sheet *sheet, const char *option, char *name)
{
    const size_t width = sheet->cells.n_columns;
    lg_spelling spelling = { .typed = name };
    for (int exact = 1; exact >= 0; exact--)
        for (size_t c = 0; sheet->header && c < width; c++) {
            const char *heading = sheet->header->cells[c];
            range[0] = range[1] = c;
            if (exact ? !strcmp(heading, name)
                      : lg_word_is(heading, name) ||
                            lg_word_is(sheet->columns[c].key, name))
                return LG_OK;
            lg_spelling_offer(&spelling, heading);
        }
    char *dash = strchr(name, '-');
    if (dash)
        *dash = '\0';
    const bool numbers = !lg_count_parse(&range[0], name) &&
                         !lg_count_parse(&range[1], dash ? dash + 1 : name);
    if (dash)
        *dash = '-';
    if (numbers && range[0]-- && range[1]-- && range[0] <= range[1] &&
        range[1] < width)
        return LG_OK;
    return lg_fail_at(sheet->in->err, sheet->cells.source,
                      sheet->header ? sheet->header->line : 0,
                      "%s: there is no column '%.60s'; give %sa number from 1 "
                      "to %zu%s",
                      option, name, sheet->header ? "a heading or " : "", width,
                      lg_spelling_hint(&spelling));
}

/* Takes the columns in `list`, and appends them to `taken`. */
static lg_status
take_list(size_t *taken, size_t *count, lg_sheet *sheet, const char *option,
          const char *list, const char *separators)
{
    char *state, *names = lg_pool_text(&sheet->in->pool, list);
    LG_TRY_MEMORY(names, sheet->in->err);
    for (char *name = strtok_r(names, separators, &state); name;
         name = strtok_r(NULL, separators, &state)) {
        size_t range[2];
        LG_TRY(find_range(range, sheet, option, name + strspn(name, " ")));
        for (size_t c = range[0]; c <= range[1]; c++) {
            if (sheet->columns[c].taken)
                return lg_fail(sheet->in->err, LG_EINPUT,
                               "%s: %s is named twice", option,
                               lg_sheet_column_text(sheet, c));
            sheet->columns[c].taken = true;
            taken[(*count)++] = c;
        }
    }
    return LG_OK;
}

static const char *
stated_label(const lg_sheet *sheet, lg_label label)
{
    const lg_read_options *options = sheet->in->options;
    const char *const stated[LG_N_LABELS] = { options->name_column,
                                              options->group_column,
                                              options->weight_column,
                                              options->cost_column };
    return stated[label];
}

lg_status
lg_sheet_take_stated(lg_sheet *sheet)
{
    const lg_read_options *options = sheet->in->options;
    for (lg_label label = 0; label < LG_N_LABELS; label++) {
        const char *name = stated_label(sheet, label);
        size_t count = 0;
        sheet->label[label] = LG_NONE;
        if (!name || lg_word_is(name, "none"))
            continue;
        LG_TRY(take_list(sheet->data, &count, sheet, labels[label].option, name,
                         ""));
        if (count != 1)
            return lg_fail(sheet->in->err, LG_EINPUT, "%s takes one column",
                           labels[label].option);
        sheet->label[label] = sheet->data[0];
    }
    size_t ignored = 0;
    if (options->ignore_columns)
        LG_TRY(take_list(sheet->data, &ignored, sheet, "--ignore-columns",
                         options->ignore_columns, ","));
    if (options->columns)
        LG_TRY(take_list(sheet->data, &sheet->n_data, sheet, "--columns",
                         options->columns, ","));
    return LG_OK;
}

static lg_status
all_distinct(bool *distinct, const lg_sheet *sheet, size_t column)
{
    lg_index seen = { 0 };
    size_t number = 0;
    *distinct = true;
    for (size_t r = 0; r < sheet->n_rows && *distinct; r++) {
        const char *cell = sheet->rows[r].cells[column];
        number = lg_index_add(&seen, cell, strlen(cell));
        *distinct = number == r;
    }
    lg_index_clear(&seen);
    return number == LG_NONE ? lg_fail_memory(sheet->in->err) : LG_OK;
}

/* Whether a free column only identifies the rows. */
static bool
is_index(const lg_sheet *sheet, size_t column)
{
    const char *key = sheet->columns[column].key;
    return sheet->header && !sheet->columns[column].taken &&
           (lg_word_in(key, INDEX_KEYS) || (!column && !*key));
}

/* The free column that could hold names: `first` if it is text, or else the
 * only one that is.  Otherwise LG_NONE. */
static size_t
find_text(const lg_sheet *sheet, size_t first)
{
    size_t found = LG_NONE;
    for (size_t c = first; c < sheet->cells.n_columns; c++) {
        if (sheet->columns[c].taken || !lg_sheet_is_text(sheet, c))
            continue;
        if (c == first)
            return c;
        if (found != LG_NONE || sheet->text != LG_TEXT_REFUSE)
            return LG_NONE;
        found = c;
    }
    return found;
}

/* Without a `name` heading, names are in a column that looks the part, and
 * otherwise in the index. */
static lg_status
take_names(lg_sheet *sheet)
{
    size_t *name = &sheet->label[LG_COLUMN_NAME];
    const bool wanted = *name == LG_NONE && !sheet->in->options->name_column;
    size_t first = 0;
    for (size_t c = 0; c < sheet->cells.n_columns; c++) {
        if (!is_index(sheet, c))
            continue;
        sheet->columns[c].taken = true;
        first += c == first;
        if (wanted)
            *name = c;
    }
    if (!wanted)
        return LG_OK;
    bool names = sheet->header && !sheet->columns[0].taken &&
                 is_corner(sheet->header->cells[0]);
    const size_t column = names ? 0 : find_text(sheet, first);
    if (!names && column != LG_NONE)
        LG_TRY(all_distinct(&names, sheet, column));
    if (names) {
        *name = column;
        sheet->columns[column].taken = true;
    }
    return LG_OK;
}

/* `role` is also a common heading for other things. */
static bool
holds_roles(const lg_sheet *sheet, size_t column)
{
    return lg_word_in(sheet->rows[0].cells[column], LG_ROLE_WORDS);
}

/* An empty column without a heading only spaces the others. */
static bool
is_spacer(const lg_sheet *sheet, size_t column)
{
    if (!sheet->header || *sheet->columns[column].key)
        return false;
    for (size_t r = 0; r < sheet->n_rows; r++)
        if (*sheet->rows[r].cells[column])
            return false;
    return true;
}

lg_status
lg_sheet_take_labels(lg_sheet *sheet)
{
    for (size_t c = 0; c < sheet->cells.n_columns; c++)
        sheet->columns[c].taken |= is_spacer(sheet, c);
    for (lg_label label = 0; label < LG_N_LABELS; label++) {
        const size_t c = lg_sheet_find(sheet, labels[label].keys);
        if (c == LG_NONE || stated_label(sheet, label) ||
            (label == LG_COLUMN_ROLE && !holds_roles(sheet, c)))
            continue;
        sheet->label[label] = c;
        sheet->columns[c].taken = true;
    }
    return take_names(sheet);
}
