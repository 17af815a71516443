/* The parts of the tests of variants. */
#pragma once

#include "model/variants.h"
#include "tests/checker/shared.h"

void register_claims_on_costs(Suite *suite);
void register_commands(Suite *suite);
void register_files(Suite *suite);
void register_known(Suite *suite);
void register_solvers(Suite *suite);
