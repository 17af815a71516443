/* The parts of the command line's test program. */
#ifndef TEST_CLI_SUITE_H
#define TEST_CLI_SUITE_H

#include "tests/support/support.h"

void register_verify(TCase *tests);
void register_faults(TCase *tests);
void register_manual(TCase *tests);

#endif
