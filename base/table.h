/* A table of cells, written as aligned text, CSV, Markdown, LaTeX or HTML.
 *
 *     lg_table table = { 0 };
 *     lg_table_columns(&table, "client,distance");
 *     lg_table_text(&table, name);
 *     lg_table_value(&table, &distance);
 *     status = lg_table_save(path, &table, LG_STYLE_CSV, err);
 *     lg_table_clear(&table);
 *
 * Name all columns first; cells then fill the rows from left to right.  Text
 * is copied, and NULL gives an empty cell.  If memory runs out on the way, the
 * write reports it. */
#pragma once

#include "base/number.h"

typedef enum {
    LG_STYLE_TEXT,
    LG_STYLE_CSV,
    LG_STYLE_MARKDOWN,
    LG_STYLE_LATEX, /* a tabular that needs booktabs */
    LG_STYLE_HTML
} lg_table_style;

/* "text", "csv", "markdown", "latex" and "html" in that order, then NULL. */
extern const char *const lg_table_style_names[];

/* By the extension (.txt .csv .md .tex .html), and otherwise `fallback`. */
lg_table_style lg_table_style_of(const char *path, lg_table_style fallback);

typedef struct {
    enum {
        LG_ENTRY_TEXT,
        LG_ENTRY_NUMBER,
        LG_ENTRY_ANSWER,
        LG_ENTRY_MATH
    } kind;
    const char *text;
    const char *link; /* followed in HTML and Markdown; may be NULL */
} lg_table_entry;

/* Starts as { 0 }. */
typedef struct {
    size_t n_columns, n_entries, room;
    lg_table_entry *entries; /* by row, the header first */
    lg_pool pool;
} lg_table;

void lg_table_clear(lg_table *table);

/* Adds one column, or several with commas between their names. */
void lg_table_column(lg_table *table, const char *name);
void lg_table_columns(lg_table *table, const char *names);

/* A name or other words, which stay text in every style. */
void lg_table_text(lg_table *table, const char *text);
void lg_table_link(lg_table *table, const char *text, const char *address);

/* Numbers are set flush right, and fractions as such in LaTeX. */
void lg_table_number(lg_table *table, mpq_srcptr number);
void lg_table_value(lg_table *table, const lg_value *value);
void lg_table_count(lg_table *table, uint64_t count);
/* A number already written out: "-7/2", "6.0909", "inf".  Anything else is
 * treated as text. */
void lg_table_numeral(lg_table *table, const char *numeral);

/* A formula of the project's own, as in simple_math.h. */
void lg_table_math(lg_table *table, const char *math);

/* In CSV "true", "false" or empty; elsewhere "yes", "no" or "undecided". */
void lg_table_answer(lg_table *table, lg_answer answer);

/* Removes the columns that have nothing below the header. */
void lg_table_drop_empty(lg_table *table);

/* The caller checks the stream. */
LG_MUST_CHECK lg_status lg_table_write(FILE *file, const lg_table *table,
                                       lg_table_style style, lg_error *err);

/* The same to `path` ("-" is standard output), whole or not at all. */
LG_MUST_CHECK lg_status lg_table_save(const char *path, const lg_table *table,
                                      lg_table_style style, lg_error *err);
