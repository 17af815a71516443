/* Loads text in any encoding as clean UTF-8 with LF line ends, and compares
 * words without regard to ASCII case. */
#pragma once

#include "base/error.h"
#include "base/pool.h"

/* `chars` is valid UTF-8 in which every line ends with LF, and a NUL follows
 * the last.  There are no other control characters but tabs, no byte-order
 * marks and no invisible characters; every space and minus is the ASCII one. */
typedef struct {
    const char *source; /* for messages */
    char *chars;
    size_t length, n_lines, longest_line;
    size_t guessed_line; /* where a code page had to be assumed, or 0 */
    lg_pool pool;
} lg_text;

/* The warning that is due when `guessed_line` is set. */
#define LG_TEXT_GUESSED                                                        \
    "the text is not UTF-8 and was read as Windows-1252; --encoding names "    \
    "another code page"

/* `encoding` is a name that iconv knows, or NULL to tell it from the bytes.
 * `source` must outlive the text.  Clear the text whatever the status. */
LG_MUST_CHECK lg_status lg_text_decode(lg_text *text, const char *bytes,
                                       size_t length, const char *source,
                                       const char *encoding, lg_error *err);

/* The same from the file at `path`, or from standard input for "-". */
LG_MUST_CHECK lg_status lg_text_load(lg_text *text, const char *path,
                                     const char *encoding, lg_error *err);

void lg_text_clear(lg_text *text);

/* Whether two words are the same but for the case of ASCII letters.  Unlike
 * strcasecmp, it does not depend on the locale. */
bool lg_word_is(const char *word, const char *other);

/* Whether `word` is, in that sense, one of `list`, written "a|b|c". */
bool lg_word_in(const char *word, const char *list);

/* Whether `word` begins, in that sense, with `prefix`. */
bool lg_word_starts(const char *word, const char *prefix);
