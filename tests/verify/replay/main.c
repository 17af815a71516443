/* The tests of the replay. */
#include "tests/verify/replay/shared.h"

void
test_register(Suite *suite)
{
    register_pairs(suite);
    register_optima(suite);
    register_constants(suite);
    register_command(suite);
}
