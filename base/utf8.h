/* The characters of a UTF-8 string. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { LG_UTF8_INVALID = 0x110000 };

/* Reads the character that starts `text`, and returns what follows it.  Bytes
 * that are not one give LG_UTF8_INVALID, and at least one is passed over.
 * `code` may be NULL. */
const char *lg_utf8_next(uint32_t *code, const char *text);

/* The columns that the text takes in a terminal. */
size_t lg_utf8_width(const char *text);
