/* The helpers that the tests of worst, hunt and shrink share, and the list of
 * their test cases. */
#include "tests/gaps/hunt/suite.h"

const char *
oracle_ratio(const lg_instance *inst)
{
    const test_oracle *oracle = oracle_new(inst);
    const unsigned local = test_mask(inst, inst->local.open);
    ck_assert(oracle_feasible(oracle, local));
    ck_assert(oracle_locally_optimal(oracle, local));
    lg_value values[3];
    for (size_t t = 0; t < 3; t++)
        lg_value_init(&values[t]);
    oracle_cost(&values[0], oracle, local);
    oracle_optimum(&values[1], oracle);
    lg_value_ratio(&values[2], &values[0], &values[1]);
    const char *text = lg_value_text(&test_pool, &values[2]);
    for (size_t t = 0; t < 3; t++)
        lg_value_clear(&values[t]);
    return text;
}

json_t *
json_of(const char *command)
{
    return test_run_json(0, command);
}

int
compare_texts(const char *a, const char *b)
{
    if (!strcmp(a, "inf") || !strcmp(b, "inf"))
        return !strcmp(a, "inf") - !strcmp(b, "inf");
    mpq_ptr numbers = lg_pool_mpq(&test_pool, 2);
    ck_assert_ptr_null(lg_number_parse(numbers, a));
    ck_assert_ptr_null(lg_number_parse(numbers + 1, b));
    return mpq_cmp(numbers, numbers + 1);
}

void
test_register(Suite *suite)
{
    register_worst(test_case(suite, "worst"));
    register_shrink(test_case(suite, "shrink"));
    register_hunt(test_case(suite, "hunt"));
    register_variants(test_case(suite, "variants"));
    register_shards(test_case(suite, "shards"));
    register_atlas(test_case(suite, "atlas"));
}
