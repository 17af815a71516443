/* What the tests of `prove` share. */
#pragma once

#include "gaps/prove/prove.h"
#include "tests/support/support.h"

void test_regions(Suite *suite);
void test_random_families(Suite *suite);
void test_command(Suite *suite);
void test_written_proofs(Suite *suite);
void test_variant_proofs(Suite *suite);

/* Typesets the folder's proofs as one document.  One of them is p0.tex. */
void test_typeset_all(void);

/* The value of a formula in the family files' notation, by the parser and the
 * arithmetic that build members.  `lets` are lines such as "let l = 3\n". */
const char *test_evaluate(const char *formula, const char *lets);
