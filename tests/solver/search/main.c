/* Tests of point distances, single swaps, local search and its guarantees. */
#include "tests/solver/search/cases.h"

void
run_search(lg_search *search, const lg_model *model, lg_search_options options)
{
    lg_search_init(search);
    ck_ok(lg_search_solve(search, model, &options, NULL, &test_error));
}

void
test_register(Suite *suite)
{
    register_points(suite);
    register_interchange(suite);
    register_descents(suite);
    register_promises(suite);
    register_command(suite);
}
