/* Tests the sweep command as a user runs it: fits, generators, output and
 * resuming. */
#include <unistd.h>

#include "tests/gaps/sweep/suites.h"

void
assert_refused(test_result result, const char *cause)
{
    ck_contains(result.err, cause);
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "");
}

void
write_generator(void)
{
    test_write("gen.sh", "echo $1 >>calls\n"
                         "if [ -f trap$1 ]; then\n"
                         "    signal=$(cat trap$1); rm trap$1\n"
                         "    kill -s $signal $PPID; exit 1\n"
                         "fi\n"
                         "exec locgap generate ufl n=$1\n");
}

static const char *const limits[][3] = {
    { "red-blue p=1 l=2..6", "(7*l - 3)/(l + 1)", "7" },
    { "red-blue p=3 l=6..10", "(17*l - 21)/(3*l + 3)", "17/3" },
    { "k-facility p=2 q=5 u=1..5", "(9*u + 2)/(2*u + 2)", "9/2" },
    { "k-facility q=6 u=1,2,4,8,16 p=3", "(21*u + 5)/(5*u + 5)", "21/5" },
    { "tower c=3 p=1 l=2..8", "(9*l^2 - 10*l + 5)/(l^2 + 1)", "9" },
    { "tower c=3 p=2 l=4..10", "(8*l^2 - 16*l + 13)/(l^2 + 1)", "8" },
    { "chain l=3 m=10..40:10", "m", "inf" },
    { "torus e=2 n=4..8", "16", "16" },
};

START_TEST(limits_are_recovered)
{
    const test_result result =
        test_run("locgap sweep %s --json", limits[_i][0]);
    const json_t *fit = json_object_get(test_json(result), "fit");

    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(test_string(fit, "formula"), limits[_i][1]);
    ck_assert_str_eq(test_string(fit, "limit"), limits[_i][2]);
}
END_TEST

START_TEST(each_series_has_its_own_fit)
{
    const test_result result = test_run("locgap sweep red-blue p=1..2 l=2..8");

    ck_contains(result.out,
                "p=1  fit: ratio = (7*l - 3)/(l + 1), with limit 7");
    ck_contains(result.out,
                "p=2  fit: ratio = (6*l - 5)/(l + 1), with limit 6");
    ck_contains(result.out, "not a proof");
    ck_contains(result.err, "points left out: 2");
    ck_contains(test_run("locgap sweep k-median p=1..5 u=1 --fit p").out,
                "(2*p + 1)/p");
}
END_TEST

START_TEST(only_certified_points_are_fitted)
{
    const test_result broken =
        test_run("locgap sweep red-blue p=1 l=4..12 --swaps 2 --json");
    const json_t *root = test_json(broken);
    const json_t *row = json_array_get(json_object_get(root, "rows"), 6);

    ck_assert_int_eq(broken.status, 1);
    ck_assert(json_is_null(json_object_get(root, "fit")));
    ck_assert(json_is_false(json_object_get(row, "locally_optimal")));
    ck_assert_str_eq(test_string(json_object_get(row, "parameters"), "l"),
                     "10");
    ck_assert_str_eq(test_string(row, "ratio"), "67/11");
    ck_contains(test_run("locgap sweep torus e=1..9 n=4").out, "no fit in e");
}
END_TEST

START_TEST(fractional_norms_are_enclosed)
{
    const test_result result =
        test_run("locgap sweep torus e=2,21/10,5/2 n=4 --table csv");

    ck_assert_int_eq(result.status, 1);
    ck_contains(result.out, "torus,2,4,512/25,32/25,16,true,64,");
    ck_contains(result.out, "torus,21/10,4,,,,false,64,,,,20.362144,");
    ck_contains(result.out, "torus,5/2,4,,,,true,64,,,,55.901699,");
}
END_TEST

START_TEST(threads_do_not_change_the_results)
{
    const char *sweep = "locgap sweep k-facility p=1..2 q=3..4 u=1..5 --json";

    ck_assert_str_eq(test_run("%s --threads 1", sweep).out,
                     test_run("%s --threads 5", sweep).out);
}
END_TEST

START_TEST(the_extension_picks_the_format)
{
    ck_assert_int_eq(test_run("for e in csv md tex json; do locgap sweep ufl "
                              "n=5 -o a.$e || exit; done")
                         .status,
                     0);
    ck_assert_str_eq(
        test_read("a.csv"),
        "family,n,cost,optimum,ratio,locally_optimal,neighbours,formula,limit,"
        "bound,decimal,ratio_low,ratio_high,theorems_hold\n"
        "ufl,5,13,5,13/5,true,10,13/5,3,3,2.600000,,,true\n");
    ck_contains(test_read("a.md"), "|  13/5 |");
    ck_contains(test_read("a.tex"), "$\\frac{13}{5}$");
    ck_contains(test_read("a.json"), "\"ratio\": \"13/5\"");
}
END_TEST

START_TEST(the_example_generator_runs)
{
    if (!test_have("python3"))
        return;
    /* python3 may be a slow wrapper, so it is asked only for the real one. */
    const test_result result =
        test_run("cp '%s' 'my stars.py'; python=$(python3 -c 'import sys; "
                 "print(sys.executable)'); "
                 "locgap sweep --command \"'$python' -S 'my stars.py' {u} "
                 "{r}\" r=2,5/2 u=1..5",
                 test_source("examples/sweeps/stars.py"));

    ck_assert_int_eq(result.status, 1);
    ck_contains(result.out,
                "r=2  fit: ratio = (5*u + 1)/(u + 1), with limit 5");
    ck_contains(result.out, "r=5/2  no fit in u (certified points: 0");
}
END_TEST

START_TEST(commands_are_split_as_a_shell_would)
{
    test_write("show.sh", "printf '[%s]' \"$@\" >words\n"
                          "exec locgap generate ufl n=2\n");
    test_write("command",
               "sh show.sh a\\ b '$HOME \"' \"x\\\"{n}\" '' {{n}} {} {n}{n}");
    ck_assert_int_eq(
        test_run("locgap sweep --command \"$(cat command)\" n=0.5").status, 0);
    ck_assert_str_eq(test_read("words"),
                     "[a b][$HOME \"][x\"1/2][][{n}][{}][1/21/2]");
}
END_TEST

static const char *const refused[][2] = {
    { "ufl n=5..2", "is empty" },
    { "ufl n=1..5:0", "positive step" },
    { "ufl n=2...5", "too many dots" },
    { "ufl n=1,,2", "write a range as" },
    { "ufl n=1..1e30", "the limit is 100000 points" },
    { "k-median p=1..1000 u=1..1000", "the limit is 100000 points" },
    { "tower c=2..40 p=1 l=1000", "too large" },
    { "red-blue p=3 l=1..5", "l >= 2*p" },
    { "red-blue l=2..5", "'p' has no value" },
    { "ufl n=1 n=2", "given twice" },
    { "ufl m=1", "not a parameter" },
    { "n=1..3", "name a family" },
    { "ufl n=1..3 --fit q", "cannot fit in 'q'" },
    { "ufl n=1..3 --shard 1/2 -o a.md", ".csv or .json" },
    { "ufl n=1..3 -o nowhere/a.csv", "nowhere/a.csv" },
    { "--command 'echo {n} {m}' n=1", "{m}" },
    { "--command 'echo {n}' n=1 m=2", "no {m}" },
    { "--command 'echo {n} | cat' n=1", "without a shell" },
    { "--command 'echo \"{n}' n=1", "unclosed" },
    { "--command 'echo {cost}' cost=1", "cannot be called 'cost'" },
    { "--command './absent {n}' n=1", "absent" },
    { "--command 'echo facility {n} {n}' n=1", "output for n=1:1" },
    { "--command 'sh -c \"echo no {n} >&2; exit 7\"' n=3..9", "no 3" },
};

START_TEST(bad_plans_are_refused)
{
    assert_refused(test_run("locgap sweep %s", refused[_i][0]), refused[_i][1]);
}
END_TEST

#define SWEEP "locgap sweep --command 'sh gen.sh {n}' --threads 1 n=1..6"

START_TEST(a_stopped_sweep_resumes)
{
    write_generator();
    test_write("trap4", _i ? "KILL" : "INT");
    ck_assert_int_eq(test_run(SWEEP " -o a.csv; exit $?").status, _i ? 137 : 3);
    ck_assert(access("a.csv", F_OK));
    /* As if the kill had come in the middle of a line. */
    test_run("printf '{\"parameters\":{\"n\":\"4\"},\"loc' >>a.csv.journal");
    test_write("trap6", "KILL");
    test_run(SWEEP " -o a.csv; exit $?");

    const test_result result = test_run(SWEEP " -o a.csv");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(test_read("calls"), "1\n2\n3\n4\n4\n5\n6\n6\n");
    ck_assert(access("a.csv.journal", F_OK));
    ck_assert_str_eq(result.out, test_run(SWEEP " -o b.csv").out);
    ck_assert_str_eq(test_read("a.csv"), test_read("b.csv"));
}
END_TEST

START_TEST(a_mended_generator_starts_afresh)
{
    test_write("gen.sh", "exit 1\n");
    assert_refused(test_run(SWEEP " -o a.csv"), "the generator at n=1");
    write_generator();
    ck_assert_int_eq(test_run(SWEEP " -o a.csv").status, 0);
}
END_TEST

START_TEST(only_its_own_journal_is_resumed)
{
    write_generator();
    test_write("trap2", "INT");
    test_run(SWEEP " -o a.csv");
    const char *journal = test_read("a.csv.journal");

    assert_refused(test_run(SWEEP " -o a.csv --swaps 2"), "not the journal");
    assert_refused(test_run(SWEEP " --journal calls"), "not the journal");
    assert_refused(test_run("echo '# new' >>gen.sh; " SWEEP " -o a.csv"),
                   "not the journal");
    ck_assert_str_eq(test_read("a.csv.journal"), journal);
    ck_assert_str_eq(test_read("calls"), "1\n2\n");
}
END_TEST

START_TEST(the_journal_is_no_other_file)
{
    test_run("mkdir sub; mkfifo pipe");
    assert_refused(test_run("locgap sweep ufl n=1 -o a.csv --journal ./a.csv"),
                   "different files");
    assert_refused(test_run("locgap sweep ufl n=1 --journal pipe"),
                   "not an ordinary file");
    const test_result apart =
        test_run("locgap sweep ufl n=1 -o a.csv --journal sub/a.csv");
    ck_assert_int_eq(apart.status, 0);
    ck_contains(test_read("a.csv"), "ufl,1,");
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tc = test_case(suite, "sweeps");

    tcase_add_loop_test(tc, limits_are_recovered, 0, COUNT(limits));
    tcase_add_test(tc, each_series_has_its_own_fit);
    tcase_add_test(tc, only_certified_points_are_fitted);
    tcase_add_test(tc, fractional_norms_are_enclosed);
    tcase_add_test(tc, threads_do_not_change_the_results);
    tcase_add_test(tc, the_extension_picks_the_format);
    tcase_add_test(tc, the_example_generator_runs);
    tcase_add_test(tc, commands_are_split_as_a_shell_would);
    tcase_add_loop_test(tc, bad_plans_are_refused, 0, COUNT(refused));
    tcase_add_loop_test(tc, a_stopped_sweep_resumes, 0, 2);
    tcase_add_test(tc, a_mended_generator_starts_afresh);
    tcase_add_test(tc, only_its_own_journal_is_resumed);
    tcase_add_test(tc, the_journal_is_no_other_file);
    register_fits(suite);
    register_shards(suite);
}
