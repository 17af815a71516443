/* `locgap optimum` as users run it, and its exports as other solvers read them.
 */
#include <stdlib.h>

#include "tests/solver/optimum/common.h"

/* Each client is near two of three facilities, so the LP opens each by half. */
static const char triangle[] =
    "problem ufl\nfacility a cost=1\nfacility b cost=1\nfacility c cost=1\n"
    "client x\nclient y\nclient z\n"
    "distance x a 0\ndistance x b 0\ndistance x c inf\n"
    "distance y a 0\ndistance y b inf\ndistance y c 0\n"
    "distance z a inf\ndistance z b 0\ndistance z c 0\n";

START_TEST(reports_the_integrality_gap)
{
    test_write("in.lg", triangle);
    const json_t *root =
        test_json(test_run("locgap optimum in.lg --lp-bound --json"));
    const json_t *lp = json_object_get(root, "lp");
    ck_assert_str_eq(test_string(root, "cost"), "2");
    ck_assert_str_eq(test_string(root, "gap"), "0");
    ck_assert(json_is_true(json_object_get(root, "proved")));
    ck_assert_uint_eq(json_array_size(json_object_get(root, "open")), 2);
    ck_assert_str_eq(test_string(lp, "bound"), "3/2");
    ck_assert_str_eq(test_string(lp, "integrality_gap"), "4/3");
    ck_assert(json_is_true(json_object_get(lp, "bound_exact")));
    ck_contains(test_run("locgap optimum in.lg --lp-bound").out,
                "4/3 (1.333333), exact");
}
END_TEST

START_TEST(the_certificate_can_be_piped)
{
    test_write("in.lg", triangle);
    const test_result result =
        test_run("locgap optimum in.lg --certificate - | locgap-check -");
    ck_assert_int_eq(result.status, 0);
    ck_contains(result.out, "the optimum is 2\n");
}
END_TEST

START_TEST(refuses_what_it_cannot_do)
{
    static const char *const cases[][2] = {
        { "--export model.txt", "must end in .lp or .mps" },
        { "--export model.lp --certificate proof", "cannot be combined" },
        { "--export nowhere/model.lp", "nowhere/model.lp" },
        { "--lp-bound --problem k-center", "not for k-center" },
        { "--certificate - --json", "both need standard output" },
        { "--certificate in.lg", "would overwrite the input" },
    };
    test_write("in.lg", "k 1\npoint a\n");
    const test_result result =
        test_run("locgap optimum in.lg %s", cases[_i][0]);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, cases[_i][1]);
}
END_TEST

START_TEST(a_time_limit_is_undecided)
{
    test_write("in.lg", random_table(30, 200));
    const test_result result =
        test_run("locgap optimum in.lg --time-limit 0.3 --threads 1");
    ck_assert_int_eq(result.status, 3);
    if (*result.out) /* on a slow machine, time may run out while reading */
        ck_contains(result.out, "not proved optimal");
}
END_TEST

START_TEST(a_stop_while_loading_still_prints_json)
{
    const test_result result =
        test_run("awk 'BEGIN { print 900, 899, 1; while (++i < 900) print i, i "
                 "+ 1, 1 }' | "
                 "locgap optimum - --time-limit 0 --json");
    ck_assert_int_eq(result.status, 3);
    ck_assert(json_is_null(json_object_get(test_json(result), "cost")));
}
END_TEST

/* The number after `label` in a solver's output. */
static double
number_after(const char *text, const char *label)
{
    ck_contains(text, label);
    return strtod(strstr(text, label) + strlen(label), NULL);
}

static double
own_optimum(const char *arguments)
{
    mpq_ptr cost = lg_pool_mpq(&test_pool, 1);
    const test_result result = test_run("locgap optimum %s --json", arguments);
    ck_assert_int_eq(result.status, 0);
    mpq_set_str(cost, test_string(test_json(result), "cost"), 10);
    return mpq_get_d(cost);
}

START_TEST(glpsol_agrees_on_the_export)
{
    static const char *const settings[] = {
        "--problem k-median --k 3 --norm 2", "--problem red-blue",
        "--problem fair-median --k 4",       "--problem ufl",
        "--problem k-facility --k 2",        "--problem k-center --k 3"
    };
    if (!test_have("glpsol"))
        return;
    test_write("in.lg",
               "group red 1\ngroup blue 2\npoint a group=red cost=1/3\n"
               "point b group=red cost=2 weight=3\npoint c group=blue cost=5\n"
               "point d group=blue cost=0.5\npoint e group=blue cost=9\n"
               "client idle weight=0\nedge a b 7/3\nedge b c 4\nedge d e 6\n");
    if (_i / 2 == LG_K_CENTER)
        test_write("in.lg", test_run("sed 's/cost=[^ ]*//' in.lg").out);
    const char *in = lg_pool_printf(&test_pool, "in.lg %s", settings[_i / 2]);
    const char *file = _i % 2 ? "model.mps" : "model.lp";
    const test_result peer = test_run(
        "locgap optimum %s --export %s && glpsol %s %s -o out && cat out", in,
        file, _i % 2 ? "--freemps" : "--lp", file);
    ck_contains(peer.out, "INTEGER OPTIMAL");
    ck_assert_double_eq_tol(number_after(peer.out, "cost = "), own_optimum(in),
                            1e-6);
}
END_TEST

START_TEST(cbc_agrees_on_coloured_pmed)
{
    const char *path = test_data("orlib-pmed/pmed7.txt");
    if (!path || !test_have("cbc"))
        return;
    /* The first 25 points are red and serve, as do 15 blue ones. */
    const test_result made = test_run(
        "locgap convert '%s' -o - | awk '$1 == \"point\" { "
        "if (++n <= 40) $3 = n <= 25 ? \"group=red\" : \"group=blue\"; "
        "else $1 = \"client\" } { print } "
        "END { print \"group red 3\\ngroup blue 7\" }' > in.lg",
        path);
    ck_assert_int_eq(made.status, 0);
    const char *in =
        _i ? "in.lg --problem fair-median --k 12" : "in.lg --problem red-blue";
    const test_result peer =
        test_run("locgap optimum %s --export m.%s && cbc m.%s solve", in,
                 _i ? "mps" : "lp", _i ? "mps" : "lp");
    ck_assert_double_eq_tol(number_after(peer.out, "Objective value:"),
                            own_optimum(in), 1e-4);
}
END_TEST

void
add_command_tests(Suite *suite)
{
    TCase *tests = test_case(suite, "command");
    tcase_add_test(tests, reports_the_integrality_gap);
    tcase_add_loop_test(tests, refuses_what_it_cannot_do, 0, 6);
    tcase_add_test(tests, the_certificate_can_be_piped);
    tcase_add_test(tests, a_time_limit_is_undecided);
    tcase_add_test(tests, a_stop_while_loading_still_prints_json);
    tcase_add_loop_test(tests, glpsol_agrees_on_the_export, 0, 12);
    tcase_add_loop_test(tests, cbc_agrees_on_coloured_pmed, 0, 2);
}
