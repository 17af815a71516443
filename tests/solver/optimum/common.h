/* What the tests of the optimum share. */
#pragma once

#include <string.h>

#include "solver/optimum/optimum.h"
#include "tests/support/support.h"

void add_lp_tests(Suite *suite);
void add_small_tests(Suite *suite);
void add_large_tests(Suite *suite);
void add_fault_tests(Suite *suite);
void add_command_tests(Suite *suite);

/* Initialises `optimum` and proves it, keeping the proof. */
void prove(lg_optimum *optimum, const lg_model *model, unsigned threads);

/* Fails unless locgap-check accepts the certificate of `optimum`. */
void certify(const lg_model *model, const lg_optimum *optimum);

/* A random connected graph of `n` points after the statements in `head`.  Each
 * length is a small whole number plus a digit at the given decimal `place`, or
 * none if that is 0. */
const char *random_graph(const char *head, size_t n, unsigned seed, int place);

/* k-median on a random `n` by `n` table, whose integrality gap is wide. */
const char *random_table(size_t k, size_t n);
