/* The parts of the tests of variants. */
#pragma once

#include "model/variants.h"
#include "tests/checker/shared.h"

void register_claims_on_costs(Suite *suite);
void register_commands(Suite *suite);
void register_files(Suite *suite);
void register_known(Suite *suite);
void register_solvers(Suite *suite);

/* The JSON of a command, which must exit so. */
json_t *json_with(int status, const char *command);
