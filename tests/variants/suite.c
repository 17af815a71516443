/* Penalties, outliers, potentials and the other variants, in every command. */
#include "tests/variants/suite.h"

json_t *
json_with(int status, const char *command)
{
    const test_result result = test_run("%s --json", command);
    ck_assert_msg(result.status == status, "%s: exit %d: %s", command,
                  result.status, result.err);
    return test_json(result);
}

void
test_register(Suite *suite)
{
    register_known(suite);
    register_files(suite);
    register_commands(suite);
    register_claims_on_costs(suite);
    register_solvers(suite);
}
