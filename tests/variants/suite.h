/* The parts of the tests of variants. */
#pragma once

#include "model/variants.h"
#include "tests/checker/shared.h"

void register_solvers(Suite *suite);
