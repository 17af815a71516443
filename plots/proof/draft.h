/* Sets sentences, formulas and tables as plain text or as a LaTeX document.
 *
 * Strings are in the draft's own markup, and live in its pool.  A user's words
 * must come through lg_draft_name. */
#pragma once

#include "base/notation.h"
#include "base/table.h"

typedef struct {
    FILE *file;
    bool latex, started;
    lg_printer printer;
    lg_table table; /* under way; its cells are markup */
    lg_status status;
    lg_error *err;
    lg_pool pool;
} lg_draft;

/* `names` are those of the variables.  The draft must be closed. */
void lg_draft_open(lg_draft *draft, FILE *file, bool latex,
                   const char *const *names, lg_error *err);
LG_MUST_CHECK lg_status lg_draft_close(lg_draft *draft);

/* Like gmp_printf, and never NULL. */
const char *lg_draft_print(lg_draft *draft, const char *format, ...);

/* Adds the `number`-th of `count` items to a list, as in "a, b and c". */
const char *lg_draft_list(lg_draft *draft, const char *list, const char *item,
                          size_t number, size_t count);

const char *lg_draft_name(lg_draft *draft, const char *name);

/* Mathematics in the printer's notation, for use in a sentence or a cell. */
const char *lg_draft_math(lg_draft *draft, const char *math);
/* In one of the manners of notation.h.  NULL is infinity. */
const char *lg_draft_formula(lg_draft *draft, lg_fn f,
                             const char *(*manner)(const lg_printer *, lg_fn));

/* `label` is set in bold, and may be NULL. */
void lg_draft_paragraph(lg_draft *draft, const char *label, const char *text);

/* Writes the table, and starts the next. */
void lg_draft_end_table(lg_draft *draft);
