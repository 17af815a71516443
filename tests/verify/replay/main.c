/* The test program for the replay of the proofs. */
#include "tests/verify/replay/shared.h"

void
test_register(Suite *suite)
{
    register_pairs(suite);
    register_optima(suite);
    register_constants(suite);
    register_command(suite);
}
