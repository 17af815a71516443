/* Sets sentences, formulas and tables as plain text or as a LaTeX document.
 *
 * Strings are in the manuscript's own markup, and live in its pool.  A user's
 * words must come through lg_manuscript_name. */
#pragma once

#include "base/table.h"
#include "gaps/prove/region.h"

typedef struct {
    FILE *file;
    bool latex, started;
    lg_printer printer;
    lg_table table; /* under way; its cells are markup */
    lg_status status;
    lg_error *err;
    lg_pool pool;
} lg_manuscript;

/* `names` are those of the variables.  The manuscript must be closed.  Plain
 * text needs no file, unless something is written. */
void lg_manuscript_open(lg_manuscript *manuscript, FILE *file, bool latex,
                        const char *const *names, lg_error *err);
LG_MUST_CHECK lg_status lg_manuscript_close(lg_manuscript *manuscript);

/* Gives back the memory of all strings so far. */
void lg_manuscript_forget(lg_manuscript *manuscript);

/* Like gmp_printf, and never NULL. */
const char *lg_manuscript_print(lg_manuscript *manuscript, const char *format,
                                ...);

/* Adds the `number`-th of `count` items to a list, as in "a, b and c". */
const char *lg_manuscript_list(lg_manuscript *manuscript, const char *list,
                               const char *item, size_t number, size_t count);

const char *lg_manuscript_name(lg_manuscript *manuscript, const char *name);

/* Mathematics in the printer's notation, for use in a sentence or a cell. */
const char *lg_manuscript_math(lg_manuscript *manuscript, const char *math);
/* NULL is infinity.  With a region, it is factored so as to show its sign
 * there. */
const char *lg_manuscript_formula(lg_manuscript *manuscript, lg_fn f,
                                  const lg_region *region);

/* `label` is set in bold, and may be NULL. */
void lg_manuscript_paragraph(lg_manuscript *manuscript, const char *label,
                             const char *text);

/* Writes the table, and starts the next. */
void lg_manuscript_end_table(lg_manuscript *manuscript);
