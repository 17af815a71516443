/* Declares the test cases of sweeps, and their helpers. */
#pragma once

#include "tests/support/support.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

void register_fits(Suite *suite);
void register_shards(Suite *suite);

/* Asserts exit 2 with `cause` in the message, and no results. */
void assert_refused(test_result result, const char *cause);

/* Writes gen.sh, which prints `ufl n=$1` and adds $1 to the file `calls`.  If
 * there is a file trap$1, it removes it and sends the signal that it names to
 * the sweep. */
void write_generator(void);
