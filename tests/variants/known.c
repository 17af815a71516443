/* Values that were worked out apart from locgap, and the theorems that each
 * variant leaves standing. */
#include "tests/variants/suite.h"

static const json_t *
verified(int status, const char *member, const char *options)
{
    return test_run_json(
        status,
        text_of("locgap generate %s | locgap verify - %s", member, options));
}

START_TEST(the_potential_breaks_the_tight_gadget)
{
    static const char *const rows[][4] = {
        { "k-median p=1 u=3", "128/5", "24", "4" },
        { "k-median p=1 u=10", "408/5", "388/5", "51/11" },
    };
    const json_t *keys = verified(1, rows[_i][0], "--potential 3,1/5");
    ck_assert_str_eq(test_string(keys, "scan_cost"), rows[_i][1]);
    ck_assert_str_eq(test_string(json_object_get(keys, "witness"), "cost"),
                     rows[_i][2]);
    ck_assert_str_eq(test_string(keys, "ratio"), rows[_i][3]);
}
END_TEST

START_TEST(the_chain_needs_a_limit_in_total)
{
    const char *chain = "chain l=5 m=100";
    verified(1, chain, "--problem red-blue");
    verified(1, chain, "--problem red-blue --swaps-total 5");
    const json_t *keys =
        verified(0, chain, "--problem red-blue --swaps-total 4");
    ck_assert_str_eq(test_string(keys, "ratio"), "100");
}
END_TEST

START_TEST(the_lattice_is_a_local_optimum)
{
    static const char *const rows[][2] = { { "d=2 p=1", "25/4" },
                                           { "d=3 p=1", "64/9" },
                                           { "d=4 p=1", "121/16" },
                                           { "d=3 p=2", "49/9" } };
    const char *member = text_of("lattice %s n=4", rows[_i][0]);
    ck_assert_str_eq(test_string(verified(0, member, ""), "ratio"),
                     rows[_i][1]);
    verified(1, member, "--period none");
}
END_TEST

static const json_t *
theorem(const json_t *keys, const char *id)
{
    size_t index;
    const json_t *check;
    json_array_foreach (json_object_get(keys, "theorems"), index, check)
        if (!strcmp(test_string(check, "id"), id))
            return check;
    ck_abort_msg("no %s", id);
    return NULL;
}

START_TEST(scaling_has_its_own_bound)
{
    static const char *const rows[][2] = { { "1/2", "5" },
                                           { "7/5", "17/7" },
                                           { "3/2", "5/2" } };
    const json_t *keys =
        verified(0, text_of("scaled-ufl beta=%s n=50", rows[_i][0]), "");
    ck_assert_str_eq(test_string(theorem(keys, "GT-4-beta"), "bound"),
                     rows[_i][1]);
    ck_assert(
        json_is_false(json_object_get(theorem(keys, "GT-4.3"), "applies")));
}
END_TEST

START_TEST(a_theorem_keeps_to_its_variants)
{
    static const char *const uncovered[][2] = {
        { "outliers p=1 m=100", "" },
        { "k-median p=1 u=3", "--penalty 100" },
        { "k-median p=1 u=3", "--potential 1,1/1000" },
        { "total-chain l=2 m=100", "--swaps 20" },
        { "chain l=2 m=1", "--swaps 20 --group g1=1..1" },
    };
    const json_t *keys =
        test_json(test_run("locgap generate %s | locgap verify - %s --json",
                           uncovered[_i][0], uncovered[_i][1]));
    const json_t *check, *checks = json_object_get(keys, "theorems");
    size_t index;
    ck_assert_uint_gt(json_array_size(checks), 0);
    json_array_foreach (checks, index, check)
        ck_assert_msg(json_is_false(json_object_get(check, "applies")), "%s",
                      test_string(check, "id"));
}
END_TEST

START_TEST(a_limit_in_total_lowers_the_swap_size)
{
    const json_t *keys =
        verified(0, "k-median p=1 u=10", "--swaps 4 --swaps-total 1");
    ck_assert_str_eq(test_string(theorem(keys, "GT-2.8"), "bound"), "5");
}
END_TEST

/* Penalties so high, and these moves and limits, leave its optimum of 1255. */
START_TEST(pmed10_is_searched_and_solved)
{
    static const char *const rows[][2] = {
        { "--penalty 1000", "1255" },  { "--penalty 10", NULL },
        { "--outliers 10", NULL },     { "--potential 3,1/5", "1255" },
        { "--swaps-total 2", "1255" },
    };
    const char *path = test_data("orlib-pmed/pmed10.txt");
    if (!path)
        return;
    test_run_json(0, text_of("locgap search '%s' --swaps 2 %s -o found.lg",
                             path, rows[_i][0]));
    const json_t *keys =
        test_run_json(0, "locgap verify found.lg --certificate found.cert");
    if (rows[_i][1])
        ck_assert_str_eq(test_string(json_object_get(keys, "optimum"), "cost"),
                         rows[_i][1]);
    ck_assert_int_eq(test_run("locgap-check found.cert --claim locally-optimal "
                              "--claim 'optimum %s 1255'",
                              rows[_i][1] ? "=" : "<")
                         .status,
                     0);
}
END_TEST

void
register_known(Suite *suite)
{
    TCase *tc = test_case(suite, "known");
    tcase_add_loop_test(tc, the_potential_breaks_the_tight_gadget, 0, 2);
    tcase_add_test(tc, the_chain_needs_a_limit_in_total);
    tcase_add_loop_test(tc, the_lattice_is_a_local_optimum, 0, 4);
    tcase_add_loop_test(tc, scaling_has_its_own_bound, 0, 3);
    tcase_add_loop_test(tc, a_theorem_keeps_to_its_variants, 0, 5);
    tcase_add_test(tc, a_limit_in_total_lowers_the_swap_size);
    tcase_add_loop_test(tc, pmed10_is_searched_and_solved, 0, 5);
}
