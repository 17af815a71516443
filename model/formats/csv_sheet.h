/* A CSV file on its way to an instance: its cells, and what they mean.
 * Private to this folder. */
#pragma once

#include "model/formats/csv_cells.h"
#include "model/formats/reader.h"

/* Columns that describe a row's site. */
typedef enum {
    LG_COLUMN_NAME,
    LG_COLUMN_GROUP,
    LG_COLUMN_WEIGHT,
    LG_COLUMN_COST,
    LG_COLUMN_ROLE,
    LG_N_LABELS
} lg_label;

#define LG_ROLE_WORDS "facility|client|point|both"

/* The values of --missing and --text-columns, in order. */
typedef enum {
    LG_MISSING_DROP_ROWS,
    LG_MISSING_DROP_COLUMNS,
    LG_MISSING_ZERO,
    LG_MISSING_MEAN,
    LG_MISSING_MEDIAN,
    LG_MISSING_INFINITE,
    LG_MISSING_REFUSE
} lg_missing_rule;
typedef enum { LG_TEXT_DROP, LG_TEXT_ONE_HOT, LG_TEXT_REFUSE } lg_text_rule;

typedef struct {
    const char *key; /* the heading without a unit, with '_' for blanks */
    bool taken;      /* it has a use, or is left out */
    bool text;       /* it is to be one-hot encoded */
    mpq_ptr fill;    /* what stands for a missing value, or NULL */
} lg_csv_column;

typedef struct {
    lg_reader *in; /* its `line` follows the row at hand */
    lg_instance *inst;
    lg_cells cells;
    lg_missing_rule missing;
    lg_text_rule text;

    const lg_csv_row *header; /* or NULL */
    size_t n_rows;            /* below the header */
    lg_csv_row *rows;
    bool *aside; /* by row: it has no data, or was dropped */

    lg_csv_column *columns;
    size_t label[LG_N_LABELS]; /* a column, or LG_NONE */
    bool sparse_labels;        /* not every row needs a weight and a cost */
    size_t n_data;
    size_t *data; /* the columns of coordinates or distances */

    unsigned warned; /* lg_sheet_once flags */
} lg_sheet;

/* Whether this is the first time for a warning that could recur. */
enum {
    LG_WARN_MARK = 1,
    LG_WARN_NAME = 2,
    LG_WARN_GROUP = 4,
    LG_WARN_USE = 8,
    LG_WARN_REPEAT = 16,
    LG_WARN_ALIKE = 32
};
static inline bool
lg_sheet_once(lg_sheet *sheet, unsigned warning)
{
    const bool first = !(sheet->warned & warning);
    sheet->warned |= warning;
    return first;
}

/* The cell under `label`, or NULL without such a column. */
static inline char *
lg_sheet_label(const lg_sheet *sheet, const lg_csv_row *row, lg_label label)
{
    return sheet->label[label] == LG_NONE ? NULL
                                          : row->cells[sheet->label[label]];
}

/* Headings (csv_headings.c). */

/* Parts the header, if there is one, from the rows. */
LG_MUST_CHECK lg_status lg_sheet_find_header(lg_sheet *sheet, lg_answer stated);

/* The first free column with one of the `keys`, "a|b", or LG_NONE. */
size_t lg_sheet_find(const lg_sheet *sheet, const char *keys);

/* Takes the columns that options name. */
LG_MUST_CHECK lg_status lg_sheet_take_stated(lg_sheet *sheet);

/* Takes those that their headings mark as labels, and those that are blank. */
LG_MUST_CHECK lg_status lg_sheet_take_labels(lg_sheet *sheet);

/* "column 3 ('age')", for messages. */
const char *lg_sheet_column_text(lg_sheet *sheet, size_t column);

/* Whether a heading names a coordinate. */
bool lg_heading_is_axis(const char *key);

/* Values (csv_values.c). */

bool lg_cell_missing(const char *cell);

/* Whether a column has words and no numbers. */
bool lg_sheet_is_text(const lg_sheet *sheet, size_t column);

/* Applies the rules for text and missing values to the columns of data. */
LG_MUST_CHECK lg_status lg_sheet_clean(lg_sheet *sheet);

/* Whether a cell of data is an infinite distance. */
bool lg_sheet_infinite(const lg_sheet *sheet, const char *cell);

bool lg_sheet_is_zero(lg_sheet *sheet, const char *cell);

/* Each reads a cell into `in->number`; the second refuses negative ones. */
LG_MUST_CHECK lg_status lg_sheet_number(lg_sheet *sheet, const lg_csv_row *row,
                                        size_t column);
LG_MUST_CHECK lg_status lg_sheet_amount(lg_sheet *sheet, const lg_csv_row *row,
                                        size_t column);

/* Reads a cell, which may be infinite, into the instance's table. */
LG_MUST_CHECK lg_status lg_sheet_entry(lg_sheet *sheet, size_t client,
                                       size_t facility, const lg_csv_row *row,
                                       size_t column);

/* Sites (csv_sites.c). */

/* Makes a cell fit to be a name, in place; an empty one is an error. */
LG_MUST_CHECK lg_status lg_sheet_name(lg_sheet *sheet, const lg_csv_row *row,
                                      size_t column);

/* Gives a site the group, weight or cost in a cell. */
LG_MUST_CHECK lg_status lg_sheet_describe(lg_sheet *sheet, size_t site,
                                          lg_label label, const lg_csv_row *row,
                                          size_t column);

/* Likewise for all of these that a row has. */
LG_MUST_CHECK lg_status lg_sheet_describe_all(lg_sheet *sheet, size_t site,
                                              const lg_csv_row *row);

/* The three kinds.  Edges are detected before labels are taken, and tables
 * after; LG_UNKNOWN is a likely table. */
bool lg_sheet_is_edges(const lg_sheet *sheet);
lg_answer lg_sheet_is_table(lg_sheet *sheet);
LG_MUST_CHECK lg_status lg_sheet_read_edges(lg_sheet *sheet);
LG_MUST_CHECK lg_status lg_sheet_read_table(lg_sheet *sheet);
LG_MUST_CHECK lg_status lg_sheet_read_points(lg_sheet *sheet);
