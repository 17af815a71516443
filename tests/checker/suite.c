/* The tests of the checker on single instances. */
#include "tests/checker/shared.h"

void
test_register(Suite *suite)
{
    register_format(suite);
    register_characters(suite);
    register_same_instance(suite);
    register_claims(suite);
    register_distances(suite);
    register_agreement(suite);
    register_forgery(suite);
}
