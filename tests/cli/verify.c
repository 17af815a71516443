/* `locgap verify`, as scripts see it. */
#include "tests/cli/suite.h"

static test_result
verify(const char *family, const char *options)
{
    return test_run("locgap generate %s | locgap verify - %s", family, options);
}

START_TEST(a_local_optimum_is_proved)
{
    const test_result result =
        verify("red-blue p=1 l=10", _i ? "--json --plain" : "--json");
    const json_t *root = test_json(result);
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(test_string(root, "cost"), "67");
    ck_assert_str_eq(test_string(root, "neighbours"), "609");
    ck_assert_str_eq(test_string(root, "ratio"), "67/11");
    ck_assert_str_eq(
        test_string(json_object_get(root, "optimum"), "lower_bound"), "11");
    ck_assert(json_is_true(json_object_get(root, "locally_optimal")));
    ck_assert(json_is_true(json_object_get(root, "metric")));
    ck_assert(json_is_null(json_object_get(root, "witness")));

    const json_t *fz = json_array_get(json_object_get(root, "theorems"), 1);
    ck_assert_str_eq(test_string(fz, "id"), "FZ-1");
    ck_assert(json_is_null(json_object_get(fz, "holds")));
    ck_assert(json_is_null(json_object_get(fz, "bound")));
}
END_TEST

START_TEST(an_improving_move_refutes)
{
    const test_result result = verify("red-blue p=1 l=10", "--swaps 2 --json");
    const json_t *witness = json_object_get(test_json(result), "witness");
    ck_assert_int_eq(result.status, 1);
    ck_assert_str_eq(test_string(witness, "cost"), "47");
    ck_assert_str_eq(test_string(witness, "gain"), "20");
    ck_contains(verify("red-blue p=1 l=10", "--swaps 2").out,
                "gain       20\n");
}
END_TEST

START_TEST(another_problem_keeps_the_k_of_the_budgets)
{
    ck_contains(verify("red-blue p=1 l=2", "--problem fair-median").out,
                "fair-median, k = 5, red >= 2, blue >= 3\n");
    ck_contains(verify("red-blue p=1 l=2", "--problem k-median --seed 7").out,
                "k-median, k = 5\n");
}
END_TEST

START_TEST(claims_set_the_exit_status)
{
    ck_assert_int_eq(verify("ufl n=5", "--claim 'ratio = 13/5'").status, 0);
    ck_assert_int_eq(
        verify("ufl n=5", "--claim 'cost=13' --claim 'optimum<5'").status, 1);
    ck_assert_int_eq(
        verify("ufl n=5", "--claim 'ratio > 2' --no-optimum").status, 3);
    ck_assert_int_eq(verify("ufl n=5", "--no-optimum").status, 0);
}
END_TEST

START_TEST(a_stop_is_undecided)
{
    const test_result result =
        _i ? test_run(
                 "locgap generate red-blue p=3 l=20 -o x.lg; locgap "
                 "verify x.lg --plain --json & sleep 2; kill -INT $!; wait $!")
           : verify("red-blue p=3 l=20", "--plain --time-limit 0.05 --json");
    const json_t *root = test_json(result);
    ck_assert_int_eq(result.status, 3);
    ck_assert_str_eq(test_string(root, "cost"), "957");
    ck_assert(json_is_null(json_object_get(root, "locally_optimal")));
    ck_assert(json_is_null(json_object_get(root, "neighbours")));
}
END_TEST

START_TEST(a_stop_while_loading_still_prints_json)
{
    const test_result result =
        test_run("awk 'BEGIN { print 900, 899, 1; while (++i < 900) print i, i "
                 "+ 1, 1 }' | "
                 "locgap verify - --local 1 --time-limit 0 --json");
    ck_assert_int_eq(result.status, 3);
    ck_assert(
        json_is_null(json_object_get(test_json(result), "locally_optimal")));
}
END_TEST

START_TEST(the_torus_fails_just_above_two)
{
    const test_result result = verify("torus e=21/10 n=4", "");
    ck_assert_int_eq(result.status, 1);
    ck_contains(result.out, "between 0.004156990708");
    ck_assert_int_eq(verify("torus e=5/2 n=4", "--json").status, 0);
}
END_TEST

START_TEST(changes_cover_the_neighbourhood)
{
    ck_assert_str_eq(verify("chain l=2 m=10", "--swaps 2 --changes -").out,
                     "change,count\n-9,1\n0,1\n1,1\n");
}
END_TEST

START_TEST(a_searched_solution_gets_its_exact_ratio)
{
    static const unsigned long optima[] = { 5819, 4093, 4250, 3034, 1355 };
    const char *path = test_data("orlib-pmed");
    if (!path)
        return;
    const test_result result =
        test_run("locgap search '%s/pmed%d.txt' -o x.lg >/dev/null && "
                 "locgap verify x.lg --json",
                 path, _i + 1);
    const json_t *root = test_json(result);
    ck_assert_int_eq(result.status, 0);
    mpq_ptr ratio = lg_pool_mpq(&test_pool, 1);
    ck_assert(!lg_number_parse(ratio, lg_pool_printf(&test_pool, "%s/%lu",
                                                     test_string(root, "cost"),
                                                     optima[_i])));
    ck_assert_str_eq(test_string(root, "ratio"),
                     lg_pool_printf(&test_pool, "%Qd", ratio));
}
END_TEST

void
register_verify(TCase *tests)
{
    tcase_add_loop_test(tests, a_local_optimum_is_proved, 0, 2);
    tcase_add_test(tests, an_improving_move_refutes);
    tcase_add_test(tests, another_problem_keeps_the_k_of_the_budgets);
    tcase_add_test(tests, claims_set_the_exit_status);
    tcase_add_loop_test(tests, a_stop_is_undecided, 0, 2);
    tcase_add_test(tests, a_stop_while_loading_still_prints_json);
    tcase_add_test(tests, the_torus_fails_just_above_two);
    tcase_add_test(tests, changes_cover_the_neighbourhood);
    tcase_add_loop_test(tests, a_searched_solution_gets_its_exact_ratio, 0, 5);
}
