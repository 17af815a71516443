/* Keeps a user's names and titles as plain text in other languages.
 *
 * Each takes UTF-8.  Bytes that are not become U+FFFD, and except in CSV a
 * control character becomes a space.  Results live in `pool`.  If memory runs
 * out, or `text` is NULL, the result is empty and never NULL; so they can be
 * passed straight to fprintf, and `pool->failed` tested once at the end. */
#pragma once

#include "base/pool.h"

/* For a terminal. */
const char *lg_escape_plain(lg_pool *pool, const char *text);

/* A string literal, quotes included, in which gnuplot runs and expands nothing.
 * Draw it with `noenhanced`; for a LaTeX terminal, escape for LaTeX first. */
const char *lg_escape_gnuplot(lg_pool *pool, const char *text);

/* For text mode in pdflatex, with no package and in any font encoding.  Latin
 * and Greek letters are set; one of another script is shown as [U+4E2D]. */
const char *lg_escape_latex(lg_pool *pool, const char *text);

/* For element content and quoted attributes, in HTML and in XML. */
const char *lg_escape_html(lg_pool *pool, const char *text);

/* For a paragraph or a table cell. */
const char *lg_escape_markdown(lg_pool *pool, const char *text);

/* One word of a POSIX shell command, quoted only if it has to be. */
const char *lg_escape_shell(lg_pool *pool, const char *text);

/* One field, quoted if it has to be.  Spreadsheets run a field that starts with
 * = + - or @ as a formula, so such a name gets an apostrophe in front. */
const char *lg_escape_csv(lg_pool *pool, const char *text);

/* The name in a field that has been read back, without that apostrophe. */
const char *lg_unescape_csv(const char *field);
