/* The parts of the verifier's test program. */
#pragma once

#include "tests/support/support.h"

void register_theorems(TCase *tests);
void register_real_norms(TCase *tests);
