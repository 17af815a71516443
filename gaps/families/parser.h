/* What the parts of the parser of family files share. */
#pragma once

#include "gaps/families/family.h"
#include "model/formats/native.h"

/* The file itself, or a loop or a branch that is not yet ended. */
typedef struct {
    lg_family_line *head;        /* NULL for the file */
    const lg_family_line **tail; /* where its next line goes */
    size_t n_visible;            /* the names defined outside it */
    bool in_else;
} lg_open_block;

typedef struct {
    lg_family *family;
    lg_reader in; /* its instance only serves to check the settings */
    size_t depth;
    lg_open_block blocks[LG_MAX_NESTING + 1];
    size_t n_visible;
    size_t *visible;   /* the symbols that may be used here */
    size_t operations; /* since the last line was added */
} lg_family_parser;

/* Fills the family from the text, but for its name and path. */
LG_MUST_CHECK lg_status lg_parse_family(lg_family *family, const lg_text *text,
                                        lg_error *err);

/* Reads the rest of a native statement, and adds its lines. */
LG_MUST_CHECK lg_status lg_parse_native(lg_family_parser *p,
                                        const lg_native_statement *found);

/* Adds a copy of `line` to the innermost block.  A loop or a branch becomes the
 * innermost. */
LG_MUST_CHECK lg_status lg_parse_add(lg_family_parser *p, lg_family_line line);

/* Keeps the first doubt about the text. */
void lg_parse_warn(lg_family_parser *p, size_t line, const char *warning);

/* Reads all of `text`, and marks its symbols as being in arithmetic. */
LG_MUST_CHECK lg_status lg_parse_expression(const lg_expression **result,
                                            lg_family_parser *p,
                                            const char *text);

/* The same, but a symbol that stands alone is not marked. */
LG_MUST_CHECK lg_status lg_parse_index(const lg_expression **result,
                                       lg_family_parser *p, const char *text);

/* The length of the name of a symbol that starts `text`, or 0. */
size_t lg_symbol_length(const char *text);

/* The visible symbol of that name, or LG_NONE. */
size_t lg_parse_find_symbol(const lg_family_parser *p, const char *name,
                            size_t length);

typedef enum { LG_USE_ARITHMETIC, LG_USE_GROUP, LG_USE_STEERING } lg_symbol_use;

/* Sets that flag of every symbol in the expression, which may be NULL. */
void lg_symbols_mark(lg_symbol *symbols, const lg_expression *expression,
                     lg_symbol_use use);
