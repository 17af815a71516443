/* Tests `worst` against a brute-force list of all local optima. */
#include "gaps/worst/worst.h"
#include "tests/gaps/hunt/suite.h"

enum { SEEDS_PER_TEST = 25 };

static unsigned
count_local_optima(const test_oracle *oracle, const lg_instance *inst)
{
    unsigned count = 0;
    for (unsigned set = 1; set < 1U << inst->n_facilities; set++)
        count +=
            oracle_feasible(oracle, set) && oracle_locally_optimal(oracle, set);
    return count;
}

/* Each is a local optimum of the stated cost, listed once and in order. */
static void
check_list(const lg_worst *worst, const test_oracle *oracle,
           const lg_instance *inst)
{
    bool *seen = LG_ARRAY(&test_pool, bool, (size_t)1 << inst->n_facilities);
    lg_value cost;
    lg_value_init(&cost);
    for (size_t t = 0; t < worst->n_optima; t++) {
        const unsigned set = test_mask(inst, worst->optima[t].open);
        oracle_cost(&cost, oracle, set);
        ck_assert(oracle_feasible(oracle, set) &&
                  oracle_locally_optimal(oracle, set) && !seen[set] &&
                  lg_value_cmp(&cost, &worst->optima[t].cost) == 0 &&
                  (!t || lg_value_cmp(&cost, &worst->optima[t - 1].cost) <= 0));
        seen[set] = true;
    }
    lg_value_clear(&cost);
}

static void
check_instance(const char *text, unsigned seed)
{
    const lg_instance *inst = test_parse(text);
    const lg_model *model = test_model(inst);
    const test_oracle *oracle = oracle_new(inst);
    const lg_worst_options ways[] = {
        { .listed = SIZE_MAX },
        { .listed = 1 },
        { .method = LG_WORST_RESTARTS, .restarts = 5, .listed = 5 },
    };
    lg_worst worst[3];
    for (size_t t = 0; t < 3; t++) {
        lg_worst_init(&worst[t]);
        ck_ok(lg_worst_find(&worst[t], model, &ways[t],
                            &(lg_control){ .threads = 1 + seed % 2 },
                            &test_error));
        check_list(&worst[t], oracle, inst);
    }
    const unsigned count = count_local_optima(oracle, inst);
    ck_assert_msg(worst[0].complete && worst[0].count == count &&
                      worst[0].n_optima == count && worst[1].count == count,
                  "seed %u: %u local optima", seed, count);
    ck_assert_uint_eq(test_mask(inst, worst[1].optima[0].open),
                      test_mask(inst, worst[0].optima[0].open));
    ck_assert(!worst[2].complete && worst[2].count == worst[2].n_optima);
    for (size_t t = 0; t < 3; t++)
        lg_worst_clear(&worst[t]);
}

START_TEST(worst_equals_brute_force)
{
    for (unsigned t = 0; t < SEEDS_PER_TEST; t++) {
        const unsigned seed = (unsigned)_i * SEEDS_PER_TEST + t;
        check_instance(test_random_text(seed), seed);
    }
}
END_TEST

START_TEST(so_it_does_under_variants)
{
    for (unsigned seed = 0; seed < 10 * TEST_VARIANT_SETS; seed++)
        check_instance(test_variant_text(seed, test_variant_sets[seed / 10]),
                       seed);
}
END_TEST

START_TEST(enumeration_is_exact_and_restarts_are_a_lower_bound)
{
    test_run("locgap generate chain l=3 m=10 > chain.lg");
    const json_t *exhaustive = json_of("locgap worst chain.lg -o worst.lg");
    ck_assert_str_eq(test_string(exhaustive, "ratio"), "10");
    ck_assert_str_eq(test_string(exhaustive, "local_optima"), "2");
    ck_assert_str_eq(oracle_ratio(test_parse(test_read("worst.lg"))), "10");

    const json_t *sample = json_of("locgap worst chain.lg --restarts 3");
    ck_assert(json_is_null(json_object_get(sample, "local_optima")));
    ck_assert(json_is_false(json_object_get(sample, "exhaustive")));
}
END_TEST

START_TEST(too_many_solutions_fall_back_on_restarts)
{
    const test_result result =
        test_run("locgap generate k-median p=1 u=10 | locgap worst -");
    ck_assert_int_eq(result.status, 0);
    ck_contains(result.out, "from 200 restarts: a lower bound");
    ck_contains(result.out, "at least 51/11");
}
END_TEST

START_TEST(stranded_solutions_count_unless_passed_over)
{
    test_run("locgap generate k-median p=1 u=3 > a.lg");
    ck_assert_str_eq(test_string(json_of("locgap worst a.lg"), "cost"), "inf");
    ck_assert_str_eq(
        test_string(json_of("locgap worst a.lg --finite"), "ratio"), "4");
}
END_TEST

/* Unscaled, b costs more than a; with opening costs halved it costs less. */
START_TEST(local_optima_follow_beta)
{
    test_write("a.lg", "problem ufl\nfacility a\nfacility b cost=3\nclient x\n"
                       "edge x a 2\nedge x b 0\n");
    ck_assert_str_eq(test_string(json_of("locgap worst a.lg"), "cost"), "2");
    ck_assert_str_eq(
        test_string(json_of("locgap worst a.lg --beta 1/2"), "cost"), "3");
}
END_TEST

START_TEST(a_stop_while_loading_still_prints_json)
{
    const test_result result = test_run("awk 'BEGIN { print 900, 899, 1; while "
                                        "(++i < 900) print i, i + 1, 1 }' | "
                                        "locgap worst - --time-limit 0 --json");
    ck_assert_int_eq(result.status, 3);
    ck_assert(json_is_null(json_object_get(test_json(result), "cost")));
}
END_TEST

void
register_worst(TCase *tc)
{
    tcase_add_loop_test(tc, worst_equals_brute_force, 0, 12);
    tcase_add_test(tc, enumeration_is_exact_and_restarts_are_a_lower_bound);
    tcase_add_test(tc, so_it_does_under_variants);
    tcase_add_test(tc, too_many_solutions_fall_back_on_restarts);
    tcase_add_test(tc, stranded_solutions_count_unless_passed_over);
    tcase_add_test(tc, local_optima_follow_beta);
    tcase_add_test(tc, a_stop_while_loading_still_prints_json);
}
