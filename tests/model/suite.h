/* The parts of the model's test program. */
#ifndef TEST_MODEL_SUITE_H
#define TEST_MODEL_SUITE_H

#include "tests/support/support.h"

void register_numbers(TCase *tests);
void register_metrics(TCase *tests);
void register_outputs(TCase *tests);

#endif
