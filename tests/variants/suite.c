/* Penalties, outliers, potentials and the other variants, in every command. */
#include "tests/variants/suite.h"

void
test_register(Suite *suite)
{
    register_known(suite);
    register_files(suite);
    register_commands(suite);
    register_claims_on_costs(suite);
    register_solvers(suite);
}
