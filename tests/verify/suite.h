/* The parts of the verifier's test program. */
#ifndef TEST_VERIFY_SUITE_H
#define TEST_VERIFY_SUITE_H

#include "tests/support/support.h"

void register_theorems(TCase *tests);
void register_real_norms(TCase *tests);

#endif
