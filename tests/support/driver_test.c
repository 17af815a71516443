/* How `make check` counts.  This program runs itself under driver.sh, with
 * LOCGAP_SAMPLE set, and then has tests that pass, skip and fail. */
#include <stdlib.h>

#include "tests/support/support.h"

START_TEST(passes)
{
    ck_assert(test_have("sh"));
}
END_TEST

START_TEST(lacks_two_things)
{
    ck_assert(!test_have("no-such-program") && !test_data("file"));
}
END_TEST

START_TEST(ends_early)
{
    test_need("no-such-program");
    ck_abort();
}
END_TEST

START_TEST(skips_and_fails)
{
    ck_assert(test_have("no-such-program"));
}
END_TEST

static const struct {
    const char *command, *printed, *recorded;
} runs[] = {
    { "env CK_RUN_CASE=good test-driver",
      "PASS: t: 1 passed, 0 failed, 3 skipped\n"
      "SKIP: t: lacks_two_things: install no-such-program; set LOCGAP_DATA to "
      "the benchmark files (docs/benchmarks.md)\n"
      "SKIP: t: ends_early: install no-such-program [2 cases]\n",
      "PASS\nSKIP\nSKIP\nSKIP\n" },
    { "env CK_RUN_CASE=bad test-driver",
      "FAIL: t: 0 passed, 1 failed, 0 skipped\n", "FAIL\n" },
    { "true",
      "ERROR: t: 0 passed, 0 failed, 0 skipped; it ended early or badly, with "
      "status 0\n",
      "ERROR\n" },
    { "sh -c 'echo TOTAL: 1 run, 0 failed; exit 9'",
      "ERROR: t: 1 passed, 0 failed, 0 skipped; it ended early or badly, with "
      "status 9\n",
      "PASS\nERROR\n" },
};

START_TEST(each_test_is_counted_once)
{
    const test_result result = test_run(
        "unset CK_RUN_CASE CK_FORK; PATH=$LOCGAP_BUILD/tests:$PATH "
        "LOCGAP_SAMPLE=1 LOCGAP_DATA= sh '%s' --test-name t --log-file log "
        "--trs-file trs --color-tests no -- %s",
        test_source("tests/support/driver.sh"), runs[_i].command);
    ck_assert_str_eq(result.out, runs[_i].printed);
    ck_assert_str_eq(test_run("sed -n 's/^:test-result: //p' trs").out,
                     runs[_i].recorded);
}
END_TEST

void
test_register(Suite *suite)
{
    if (!getenv("LOCGAP_SAMPLE")) {
        tcase_add_loop_test(test_case(suite, "driver"),
                            each_test_is_counted_once, 0,
                            sizeof runs / sizeof *runs);
        return;
    }
    TCase *good = test_case(suite, "good"), *bad = test_case(suite, "bad");
    tcase_add_test(good, passes);
    tcase_add_test(good, lacks_two_things);
    tcase_add_loop_test(good, ends_early, 0, 2);
    tcase_add_test(bad, skips_and_fails);
}
