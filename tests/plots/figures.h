/* What the tests of figures share: reading back what gnuplot drew. */
#pragma once

#include "tests/support/support.h"

/* Runs a shell command that must succeed, and returns its output. */
#define must_run(...) succeeded(test_run(__VA_ARGS__))
const char *succeeded(test_result result);

/* The texts of an SVG figure, sorted, each between bars: "|0|0|clients|".
 * Fails if two of them overlap or one leaves the page. */
const char *svg_texts(const char *path);
size_t occurrences(const char *text, const char *part);

/* The lines of the data block whose comment has `name`. */
const char *data_block(const char *path, const char *name);

/* Sets the body in a column of 8.5 cm with TikZ alone, and fails on an error or
 * on anything too wide.  Skips the test without pdflatex or TikZ. */
void must_typeset(const char *body);

/* As test_case, for tests that are skipped without gnuplot. */
TCase *figure_case(Suite *suite, const char *name);

void register_draw(Suite *suite);
void register_files(Suite *suite);
void register_general(Suite *suite);
void register_labels(Suite *suite);
void register_plot(Suite *suite);
void register_process(Suite *suite);
