/* The use of each column of a CSV file: as the options state it, or as its
 * heading and its cells suggest. */
#include <math.h>
#include <string.h>

#include "base/spelling.h"
#include "base/words.h"
#include "model/formats/csv/sheet.h"

static const struct {
    const char *option, *plural;
} labels[LG_N_LABELS] = {
    [LG_COLUMN_NAME] = { "--name-column", "names" },
    [LG_COLUMN_GROUP] = { "--group-column", "groups" },
    [LG_COLUMN_WEIGHT] = { "--weight-column", "weights" },
    [LG_COLUMN_COST] = { "--cost-column", "opening costs" },
    [LG_COLUMN_PENALTY] = { "--penalty-column", "penalties" },
    [LG_COLUMN_CAPACITY] = { NULL, "capacities" },
    [LG_COLUMN_ROLE] = { NULL, "roles" },
};

const char *
lg_label_plural(lg_label label)
{
    return labels[label].plural;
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

const char *
lg_sheet_column_name(lg_sheet *sheet, size_t column)
{
    const char *key = sheet->columns[column].key;
    return *key ? lg_or_empty(lg_pool_printf(&sheet->in->pool, "'%s'", key))
                : lg_sheet_column_text(sheet, column);
}

void
lg_sheet_explain_labels(lg_sheet *sheet)
{
    const char *joint = "; ";
    for (lg_label label = 0; label < LG_N_LABELS; label++)
        if (sheet->label[label] != LG_NONE) {
            lg_reader_explain(sheet->in, "%s%s in %s", joint,
                              labels[label].plural,
                              lg_sheet_column_name(sheet, sheet->label[label]));
            joint = ", ";
        }
}

/* Columns go by heading, by number from 1, or by a range such as 2-5. */
static lg_status
find_range(size_t range[2], lg_sheet *sheet, const char *option, char *name)
{
    const size_t width = sheet->cells->n_columns;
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
    return lg_fail_at(sheet->in->err, sheet->cells->source,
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
    const char *const stated[LG_N_LABELS] = {
        options->name_column, options->group_column, options->weight_column,
        options->cost_column, options->penalty_column
    };
    return stated[label];
}

/* Under ",1,2,3" the names are in column 1, and not below the heading 1. */
static bool
means_corner(const lg_sheet *sheet, const char *name)
{
    return !strcmp(name, "1") && !lg_cell_numeric(sheet->columns[0].key);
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
        if (label == LG_COLUMN_NAME && means_corner(sheet, name))
            sheet->columns[sheet->data[count++] = 0].taken = true;
        else
            LG_TRY(take_list(sheet->data, &count, sheet, labels[label].option,
                             name, ""));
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

lg_status
lg_sheet_numbering(lg_numbering *numbering, const lg_sheet *sheet,
                   const lg_csv_row *row, size_t column)
{
    const size_t count = row ? lg_row_extent(row) - column : sheet->n_rows;
    LG_SCOPED(lg_index) seen = { 0 };
    size_t first = 0, previous = 0, number;
    bool counting = true, rising = true;
    *numbering = LG_NO_NUMBERING;
    for (size_t i = 0; i < count; i++) {
        const char *cell =
            row ? row->cells[column + i] : sheet->rows[i].cells[column];
        if (!lg_cell_is_digits(cell) || lg_count_parse(&number, cell))
            return LG_OK;
        const size_t place = lg_index_add(&seen, &number, sizeof number);
        LG_TRY_MEMORY(place != LG_NONE, sheet->in->err);
        if (place != i)
            return LG_OK;
        first = i ? first : number;
        counting &= first <= 1 && number == first + i;
        rising &= number >= previous;
        previous = number;
    }
    if (counting)
        *numbering = first ? LG_FROM_ONE : LG_FROM_ZERO;
    else
        *numbering = rising ? LG_RISING : LG_DISTINCT;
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

bool
lg_sheet_is_index(const lg_sheet *sheet, size_t column)
{
    const char *key = sheet->columns[column].key;
    return sheet->header && !sheet->columns[column].taken &&
           (lg_heading_is_index(key) || (!column && !*key));
}

/* The free column that could hold names: `first` if it is text, or else the
 * only one that is.  Otherwise LG_NONE. */
static size_t
find_text(const lg_sheet *sheet, size_t first)
{
    size_t found = LG_NONE;
    for (size_t c = first; c < sheet->cells->n_columns; c++) {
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

/* ID and NO also stand for Idaho, Norway and nitric oxide.  After another
 * column, such a heading is data if it names a row too, or has fractions. */
static lg_status
take_inner_index(lg_sheet *sheet, size_t column)
{
    const char *heading = sheet->header->cells[column];
    for (size_t r = 0; r < sheet->n_rows; r++) {
        char **cells = sheet->rows[r].cells;
        const double value = lg_sheet_estimate(sheet, cells[column]);
        if (!strcmp(cells[0], heading) || value > floor(value))
            return LG_OK;
    }
    lg_numbering numbering;
    LG_TRY(lg_sheet_numbering(&numbering, sheet, NULL, column));
    if (numbering < LG_FROM_ONE && !lg_sheet_is_text(sheet, column))
        sheet->odd_index = column;
    sheet->columns[column].taken = true;
    return LG_OK;
}

/* Without a `name` heading, names are in a column that looks the part, and
 * otherwise in the index.  Under --name-column none those are left out. */
static lg_status
take_names(lg_sheet *sheet)
{
    size_t *name = &sheet->label[LG_COLUMN_NAME];
    const bool named = *name != LG_NONE;
    const bool unwanted = !named && sheet->in->options->name_column;
    size_t first = 0, found = LG_NONE;
    for (size_t c = 0; c < sheet->cells->n_columns; c++) {
        if (!lg_sheet_is_index(sheet, c))
            continue;
        if (c == first)
            sheet->columns[first++].taken = true;
        else
            LG_TRY(take_inner_index(sheet, c));
        found = sheet->columns[c].taken ? c : found;
    }
    if (named)
        return LG_OK;
    bool names = sheet->header && !sheet->columns[0].taken &&
                 lg_heading_is_corner(sheet->header->cells[0]);
    const size_t column = names ? 0 : find_text(sheet, first);
    if (!names && column != LG_NONE &&
        !(unwanted && sheet->text != LG_TEXT_REFUSE))
        LG_TRY(all_distinct(&names, sheet, column));
    if (names) {
        found = column;
        sheet->columns[column].taken = true;
    }
    *name = unwanted ? LG_NONE : found;
    return LG_OK;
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

static void
take_label(lg_sheet *sheet, size_t column)
{
    const lg_label label = lg_heading_label(sheet->columns[column].key);
    if (label == LG_N_LABELS || sheet->label[label] != LG_NONE)
        return;
    /* `role` is also a common heading for other things. */
    if (label == LG_COLUMN_ROLE &&
        !lg_word_in(sheet->rows[0].cells[column], LG_ROLE_WORDS))
        return;
    if (!stated_label(sheet, label))
        sheet->label[label] = column;
    /* Under "none", weights and costs are data, but names and words are not. */
    sheet->columns[column].taken =
        !stated_label(sheet, label) ||
        (sheet->text == LG_TEXT_REFUSE &&
         (label == LG_COLUMN_NAME || lg_sheet_is_text(sheet, column)));
}

lg_status
lg_sheet_take_labels(lg_sheet *sheet)
{
    const size_t last = sheet->cells->n_columns - 1;
    sheet->columns[last].taken |=
        sheet->totals_line && lg_heading_is_total(sheet->columns[last].key);
    for (size_t c = 0; c <= last; c++) {
        sheet->columns[c].taken |= is_spacer(sheet, c);
        if (!sheet->columns[c].taken)
            take_label(sheet, c);
    }
    return take_names(sheet);
}
