/* Full disks, closed pipes, unwritable places and too little memory. */
#include "tests/cli/suite.h"

/* Each writes the file `out` from x.lg. */
static const char *const writers[] = {
    "generate red-blue p=2 l=40 -o",
    "convert x.lg -o",
    "verify x.lg --certificate",
    "optimum x.lg --certificate",
    "search x.lg -o",
    "sweep ufl n=2..60 -o",
};

static void
prepare(void)
{
    ck_assert(!test_run("locgap generate red-blue p=2 l=40 -o x.lg").status);
    test_write("out", "old");
}

START_TEST(a_full_disk_leaves_the_old_file)
{
    prepare();
    const test_result result =
        test_run("ulimit -f 1; locgap %s out", writers[_i]);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, "File too large");
    ck_assert_str_eq(test_read("out"), "old");
}
END_TEST

START_TEST(an_unwritable_place_is_named)
{
    prepare();
    const test_result result = test_run("locgap %s out/file", writers[_i]);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, "out/file");
}
END_TEST

START_TEST(lost_output_is_an_error)
{
    prepare();
    const test_result full = test_run("locgap verify x.lg 1<x.lg");
    ck_assert_int_eq(full.status, 2);
    ck_contains(full.err, "cannot write standard output");
    const test_result piped = test_run(
        "{ locgap generate red-blue p=4 l=500; echo exit $? >&2; } | head -1");
    ck_contains(piped.err, "Broken pipe\nexit 2");
}
END_TEST

/* From too little memory to enough, a run is either right or says why not. */
START_TEST(too_little_memory_is_an_error)
{
    if (test_run("ulimit -v 2000000; locgap --version").status ||
        !test_run("ulimit -v 1000; locgap --version").status) {
        test_skip("use Linux and no sanitizer, so that memory can be capped");
        return;
    }
    ck_assert(!test_run("locgap generate red-blue p=2 l=150 -o x.lg").status);
    const char *command = "locgap verify x.lg --threads 1 --certificate out";
    const char *verdict = test_run("%s", command).out;
    const char *certificate = test_read("out");
    unsigned refusals = 0;
    for (unsigned kilobytes = 4000;; kilobytes += kilobytes / 16) {
        if (test_run("ulimit -v %u; locgap --version", kilobytes).status)
            continue;
        test_write("out", "old");
        const test_result result =
            test_run("ulimit -v %u; %s", kilobytes, command);
        if (!result.status) {
            ck_assert_str_eq(result.out, verdict);
            ck_assert(!strcmp(test_read("out"), certificate));
            break;
        }
        ck_assert_int_eq(result.status, 2);
        ck_contains(result.err, "memory");
        ck_assert_str_eq(test_read("out"), "old");
        refusals++;
    }
    ck_assert_uint_gt(refusals, 3);
}
END_TEST

void
register_faults(TCase *tests)
{
    const int n_writers = sizeof writers / sizeof *writers;
    tcase_add_loop_test(tests, a_full_disk_leaves_the_old_file, 0, n_writers);
    tcase_add_loop_test(tests, an_unwritable_place_is_named, 0, n_writers);
    tcase_add_test(tests, lost_output_is_an_error);
    tcase_add_test(tests, too_little_memory_is_an_error);
}
