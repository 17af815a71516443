/* Tests a sweep's shards, their merging, and the example scripts that run them
 * under GNU parallel and Slurm. */
#include "tests/gaps/sweep/suites.h"

#define SWEEP "locgap sweep red-blue p=1..2 l=2..8"

START_TEST(merged_shards_equal_the_whole)
{
    /* There are 12 points, so two of 14 shards are empty. */
    const int shards = _i ? 14 : 3;

    test_run("for i in $(seq %d); do case $i in"
             " 1) " SWEEP " --shard $i/%d --json >part$i;;"
             " 2) " SWEEP " --shard $i/%d >part$i;;"
             " *) " SWEEP " --shard $i/%d -o part$i;; esac; done",
             shards, shards, shards, shards);
    const test_result merged =
        test_run("locgap merge $(ls -r part*) -o a.json");
    ck_assert_int_eq(merged.status, 0);
    ck_assert_str_eq(merged.out, test_run(SWEEP " -o b.json").out);
    ck_assert_str_eq(test_read("a.json"), test_read("b.json"));
}
END_TEST

static const char *const faults[][2] = {
    { "rm 2.csv", "shard 2/3 is missing" },
    { "rm 1.csv 3.csv", "shards 1/3, 3/3 are missing" },
    { "cp 2.csv 4.csv", "shard 2/3 is repeated" },
    { SWEEP " --shard 2/4 -o 2.csv", "one of 4" },
    { SWEEP ",9 --shard 2/3 -o 2.csv", "differ in the ranges" },
    { SWEEP " --swaps 1 --shard 2/3 -o 2.csv", "differ in the options" },
    { "locgap sweep ufl n=2..8 --shard 2/3 -o 2.csv", "differ in the family" },
    { SWEEP " -o 2.csv", "not a shard" },
    { "sed '$d' 2.csv >x; mv x 2.csv", "shard 2/3 is unfinished" },
    { "sed '$s/true,$/false,/' 2.csv >x; mv x 2.csv",
      "shard 2/3 is unfinished" },
    { "sed '$p' 2.csv >x; mv x 2.csv", "is repeated" },
    { "tail -n 1 3.csv >>2.csv", "belongs to another shard" },
    { "sed 's|,11/3,|,11/4,|' 1.csv >x; mv x 1.csv", "damaged" },
    { "sed 's|,11/3,|,3-Nov,|' 1.csv >x; mv x 1.csv", "damaged" },
    { "sed 's|version\"\":1|version\"\":2|' 1.csv >x; mv x 1.csv",
      "version 2" },
    { ": >2.csv", "empty" },
    { SWEEP " --shard 2/3 --json | head -n 30 >2.csv", "cut short" },
};

START_TEST(faulty_shards_are_noticed)
{
    test_run("for i in 1 2 3; do " SWEEP " --shard $i/3 -o $i.csv; done; %s",
             faults[_i][0]);
    assert_refused(test_run("locgap merge ?.csv"), faults[_i][1]);
}
END_TEST

START_TEST(version_1_is_still_read)
{
    const char *samples = test_source("tests/gaps/sweep/version-1");
    const test_result merged = test_run(
        "locgap merge '%s/shard-1.json' '%s/shard-2.csv'", samples, samples);

    ck_assert_int_eq(merged.status, 0);
    ck_contains(merged.out, "(3*n - 2)/n, with limit 3");

    const test_result resumed = test_run(
        "cat '%s/sweep.journal' >j; locgap sweep ufl n=1..6 --journal j",
        samples);
    ck_contains(resumed.err, "points taken from it: 3");
    ck_assert_str_eq(resumed.out, merged.out);
}
END_TEST

START_TEST(shards_of_a_hunt_are_merged)
{
    if (!test_have("parallel"))
        return;
    const test_result result = test_run(
        "HOME=$PWD sh '%s' 2 worst.lg hunt --problem k-median --k 2 --rounds 4",
        test_source("examples/sweeps/parallel.sh"));

    ck_assert_msg(result.status == 0, "%s", result.err);
    ck_assert_int_eq(
        test_run("locgap verify worst.lg --claim 'ratio > 1'").status, 0);
}
END_TEST

#define GENERATED "sweep --command 'sh gen.sh {n}' n=1..9"

START_TEST(gnu_parallel_survives_a_killed_shard)
{
    const char *recipe = lg_pool_printf(
        &test_pool, "HOME=$PWD sh '%s' 3 'my results.csv' " GENERATED,
        test_source("examples/sweeps/parallel.sh"));

    if (!test_have("parallel"))
        return;
    write_generator();
    test_write("trap5", "KILL");
    ck_assert_int_eq(test_run("%s", recipe).status, 3);
    assert_refused(test_run("locgap merge *.shards/*.json"), "2/3 is missing");

    const test_result rerun = test_run("rm calls; %s", recipe);
    ck_assert_msg(rerun.status == 0, "%s", rerun.err);
    ck_assert_str_eq(test_read("calls"), "5\n8\n");
    ck_assert_str_eq(rerun.out, test_run("locgap " GENERATED " -o b.csv").out);
    ck_assert_str_eq(test_read("my results.csv"), test_read("b.csv"));
}
END_TEST

/* Slurm itself is not here: this sets the variables that it would. */
START_TEST(job_array_script_runs_its_shard)
{
    const test_result merged = test_run(
        "for i in 1 2 3; do SLURM_ARRAY_TASK_ID=$i SLURM_ARRAY_TASK_COUNT=3 sh "
        "'%s' parts sweep ufl n=1..8 >log; done; locgap merge parts/*.json",
        test_source("examples/sweeps/array.slurm"));

    ck_assert_int_eq(merged.status, 0);
    ck_assert_str_eq(merged.out, test_run("locgap sweep ufl n=1..8").out);
}
END_TEST

/* The recipe in the script's first comment, with an sbatch that only prints. */
START_TEST(the_merge_waits_for_the_job_on_any_cluster)
{
    const test_result result = test_run(
        "sbatch() { [ $1 = --parsable ] && echo '%s' || echo \"$1\"; }; "
        "eval \"$(sed -n '/job=/,/--wrap/s/^#//p' '%s')\"",
        _i ? "42;north" : "42", test_source("examples/sweeps/array.slurm"));

    ck_assert_str_eq(result.out, "--dependency=afterany:42\n");
}
END_TEST

void
register_shards(Suite *suite)
{
    TCase *tc = test_case(suite, "shards");

    tcase_add_loop_test(tc, merged_shards_equal_the_whole, 0, 2);
    tcase_add_loop_test(tc, faulty_shards_are_noticed, 0, COUNT(faults));
    tcase_add_test(tc, shards_of_a_hunt_are_merged);
    tcase_add_test(tc, version_1_is_still_read);
    tcase_add_test(tc, gnu_parallel_survives_a_killed_shard);
    tcase_add_test(tc, job_array_script_runs_its_shard);
    tcase_add_loop_test(tc, the_merge_waits_for_the_job_on_any_cluster, 0, 2);
}
