/* Penalties, outliers, potentials and the other variants, in every command. */
#include "tests/variants/suite.h"

void
test_register(Suite *suite)
{
    register_solvers(suite);
}
