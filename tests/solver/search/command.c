/* locgap search, as a user runs it. */
#include <string.h>

#include "tests/solver/search/cases.h"

static void
write_line(void)
{
    test_write("line.lg", "metric l1\npoint a at=0\npoint b at=1\n"
                          "point @c at=2\npoint d at=10\n");
}

static json_t *
search_json(const char *arguments)
{
    const test_result result = test_run("locgap search %s --json", arguments);
    ck_assert_msg(result.status == 0, "%s", result.err);
    json_t *json = test_json(result);
    ck_assert(json_is_true(json_object_get(json, "locally_optimal")));
    return json;
}

START_TEST(points_on_a_line_have_their_costs)
{
    write_line();
    ck_assert_str_eq(test_string(search_json("line.lg --k 1"), "cost"), "11");
    ck_assert_str_eq(test_string(search_json("line.lg --k 4"), "cost"), "0");
    ck_assert_str_eq(test_string(search_json("line.lg --k 1 --norm 2"), "cost"),
                     "69");
    const json_t *center = search_json("line.lg --k 1 --problem k-center");
    ck_assert_str_eq(test_string(center, "cost"), "8");
}
END_TEST

START_TEST(the_result_passes_to_verify)
{
    write_line();
    ck_assert_int_eq(
        test_run("locgap search line.lg --k 2 -o - | locgap verify -").status,
        0);
    const test_result result = test_run("locgap search line.lg --k 2 -o o.lg");
    ck_contains(result.out, "--local b,d\n");
    ck_contains(test_read("o.lg"), "local b d\n");
    ck_assert_str_eq(test_string(search_json("o.lg"), "start"), "given");
    ck_assert_str_eq(test_string(search_json("o.lg --seed 1"), "start"),
                     "random");
}
END_TEST

/* Closing b saves 3 and costs 5, so it pays only once the 3 is scaled. */
START_TEST(scaling_steers_the_search_but_not_the_cost)
{
    test_write("two.lg", "problem k-facility\nk 2\npoint a cost=2\n"
                         "point b cost=3\nedge a b 5\n");
    const char *moves = "two.lg --moves open,close,swap";
    ck_assert_str_eq(test_string(search_json(moves), "cost"), "5");
    const json_t *scaled =
        search_json(lg_pool_printf(&test_pool, "%s --scale -o o.lg", moves));
    ck_assert_str_eq(test_string(scaled, "cost"), "7");
    ck_assert_str_eq(test_string(scaled, "beta"), "4449/1000");
    ck_assert_int_eq(test_run("locgap verify o.lg").status, 0);
}
END_TEST

START_TEST(tables_are_written)
{
    write_line();
    search_json("line.lg --k 2 --local a,@c --improve best --restarts 2 "
                "--optimum --trace t.csv --runs r.csv --assignment a.csv");
    ck_assert_str_eq(test_read("t.csv"), "step,close,open,cost\n0,,a @c,9\n"
                                         "1,'@c,d,3\n2,a,b,2\n");
    ck_contains(test_read("r.csv"), "restart,cost,steps,ratio,bound\n"
                                    "1,2,2,1,5\n2,2,");
    ck_assert_str_eq(test_read("a.csv"),
                     "client,facility,weight,distance,decimal_distance\n"
                     "a,b,1,1,1.000000\nb,b,1,0,0.000000\n"
                     "'@c,b,1,1,1.000000\nd,d,1,0,0.000000\n");
}
END_TEST

static const struct {
    const char *arguments, *message;
} mistakes[] = {
    { "--epsilon 1", "less than 1" },
    { "--restarts 0", "--restarts" },
    { "--start given", "local" },
    { "--start greed", "greedy" },
    { "--sizes all", "same size" },
    { "--scale", "k-facility" },
    { "--trace ./line.lg", "overwrite the input" },
    { "--trace t.csv --runs t.csv", "both name" },
    { "-o - --json", "standard output" },
    { "--runs no/such/folder.csv", "no/such/folder.csv" },
};

START_TEST(a_stop_while_loading_still_prints_json)
{
    const test_result result =
        test_run("awk 'BEGIN { print 900, 899, 1; while (++i < 900) print i, i "
                 "+ 1, 1 }' | "
                 "locgap search - --time-limit 0 --json");
    ck_assert_int_eq(result.status, 3);
    ck_assert(json_is_null(json_object_get(test_json(result), "cost")));
}
END_TEST

START_TEST(mistakes_are_named)
{
    write_line();
    const test_result result =
        test_run("locgap search line.lg --k 2 %s", mistakes[_i].arguments);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, mistakes[_i].message);
}
END_TEST

static const struct {
    const char *file, *options, *cost;
} published[] = {
    { "orlib-pmed/pmed1.txt", "--restarts 10", "5819" },
    { "orlib-uncap/cap71.txt", "--restarts 10", "3730463/4" },
    { "tsplib/rl1304.tsp", "--k 10 --round floor --kicks 100", "2134295" },
};

START_TEST(restarts_reach_published_optima)
{
    const char *path = test_data(published[_i].file);
    if (path)
        ck_assert_str_eq(
            test_string(search_json(lg_pool_printf(&test_pool, "'%s' %s", path,
                                                   published[_i].options)),
                        "cost"),
            published[_i].cost);
}
END_TEST

static const char *const surveys[][2] = {
    { "fair-csv/heart_failure_clinical_records_dataset.csv",
      "--group-column sex --group 0=4 --group 1=1" },
    { "fair-csv/processed.switzerland.data",
      "--group-column 2 --group 0=4 --group 1=1 --missing mean" },
    { "fair-csv/student-mat.csv",
      "--group-column sex --group F=4 --group M=1 --text-columns one-hot" },
};

START_TEST(fair_medians_of_real_tables_verify)
{
    const char *path = test_data(surveys[_i][0]);
    if (!path)
        return;
    const test_result result =
        test_run("locgap search '%s' --problem fair-median --k 6 %s -o - | "
                 "locgap verify - --no-optimum",
                 path, surveys[_i][1]);
    ck_assert_msg(result.status == 0, "%s", result.err);
}
END_TEST

void
register_command(Suite *suite)
{
    TCase *tc = test_case(suite, "command");
    tcase_add_test(tc, points_on_a_line_have_their_costs);
    tcase_add_test(tc, the_result_passes_to_verify);
    tcase_add_test(tc, scaling_steers_the_search_but_not_the_cost);
    tcase_add_test(tc, tables_are_written);
    tcase_add_test(tc, a_stop_while_loading_still_prints_json);
    tcase_add_loop_test(tc, fair_medians_of_real_tables_verify, 0, 3);
    tcase_add_loop_test(tc, mistakes_are_named, 0,
                        sizeof mistakes / sizeof *mistakes);
    tcase_add_loop_test(tc, restarts_reach_published_optima, 0,
                        sizeof published / sizeof *published);
}
