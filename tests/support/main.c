/* The main function of every test program, each test's scratch folder, and the
 * lines "SKIP:" and "TOTAL:" that driver.sh reads. */
#include <ftw.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/support.h"

enum { TIMEOUT_SECONDS = 600 };

static char scratch[4096], skip_advice[512];

static void
enter_scratch(void)
{
    char folder[sizeof scratch + 16];
    snprintf(folder, sizeof folder, "%s/XXXXXX", scratch);
    *skip_advice = '\0';
    ck_assert(mkdtemp(folder) && !chdir(folder));
}

void
test_skip(const char *advice)
{
    const size_t used = strlen(skip_advice);
    if (!strstr(skip_advice, advice))
        snprintf(skip_advice + used, sizeof skip_advice - used, "%s%s",
                 used ? "; " : "", advice);
}

/* Check calls this only if the test has not failed. */
static void
finish(void)
{
    if (*skip_advice)
        printf("SKIP: %s: %s\n", tcase_name(), skip_advice);
    fflush(stdout);
    test_release();
}

void
test_need(const char *program)
{
    if (test_have(program))
        return;
    finish();
    _Exit(EXIT_SUCCESS); /* each test is a process of its own */
}

TCase *
test_case(Suite *suite, const char *name)
{
    TCase *fresh = tcase_create(name);
    tcase_set_timeout(fresh, TIMEOUT_SECONDS);
    tcase_add_checked_fixture(fresh, enter_scratch, finish);
    suite_add_tcase(suite, fresh);
    return fresh;
}

static int
remove_entry(const char *path, const struct stat *status, int kind,
             struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

/* Run by hand, a program takes the current folder for both trees. */
static bool
set_environment(void)
{
    char here[4096], path[16384];
    if (!getcwd(here, sizeof here) || setenv("LOCGAP_BUILD", here, 0) ||
        setenv("LOCGAP_SOURCE", here, 0))
        return false;
    const char *old = getenv("PATH");
    snprintf(path, sizeof path, "%s:%s", getenv("LOCGAP_BUILD"),
             old ? old : "/usr/bin:/bin");
    return !setenv("PATH", path, 1);
}

int
main(int argc, char **argv)
{
    const char *temporary = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/locgap-test-XXXXXX",
             temporary ? temporary : "/tmp");
    if (!argc || !set_environment() || !mkdtemp(scratch)) {
        perror("cannot set up the tests");
        return EXIT_FAILURE;
    }

    Suite *suite = suite_create(argv[0]);
    test_register(suite);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    printf("TOTAL: %d run, %d failed\n", srunner_ntests_run(runner), failed);
    srunner_free(runner);
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
