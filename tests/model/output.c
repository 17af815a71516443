/* Files appear whole or not at all. */
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/output.h"
#include "tests/model/suite.h"

static void
start(lg_output *output, const char *path)
{
    ck_ok(lg_output_open(output, path, &test_error));
    fprintf(output->file, "%0100000d", 1);
    fflush(output->file);
}

static void
expect_old_file(void)
{
    ck_assert_str_eq(test_read("file"), "old");
    ck_assert_str_eq(test_run("ls").out, "file\n");
}

START_TEST(a_link_and_the_permissions_survive)
{
    ck_assert(!test_run("echo >file; chmod 640 file; ln -s file link").status);
    lg_output output;
    start(&output, "link");
    ck_ok(lg_output_close(&output, LG_OK, &test_error));
    ck_assert_str_eq(
        test_run("ls -A; readlink link; find file -perm 640 -size 100000c").out,
        "file\nlink\nfile\nfile\n");
}
END_TEST

START_TEST(a_failure_keeps_the_old_file)
{
    test_write("file", "old");
    lg_output output;
    start(&output, "file");
    ck_assert(lg_output_close(&output, LG_ENOMEM, NULL) == LG_ENOMEM);
    expect_old_file();
}
END_TEST

START_TEST(a_full_disk_keeps_the_old_file)
{
    test_write("file", "old");
    struct rlimit before, small;
    getrlimit(RLIMIT_FSIZE, &before);
    small = (struct rlimit){ 50000, before.rlim_max };
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    lg_output output;
    start(&output, "file");
    const lg_status status = lg_output_close(&output, LG_OK, &test_error);
    setrlimit(RLIMIT_FSIZE, &before);
    ck_assert(status == LG_ESYSTEM);
    ck_contains(test_error.message, "cannot write file");
    expect_old_file();
}
END_TEST

START_TEST(a_kill_keeps_the_old_file)
{
    test_write("file", "old");
    const pid_t child = fork();
    if (!child) {
        lg_output output;
        start(&output, "file");
        raise(SIGKILL);
    }
    int status = 0;
    ck_assert(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    expect_old_file();
}
END_TEST

START_TEST(bad_places_are_named)
{
    lg_output output;
    ck_assert(lg_output_open(&output, "no/file", &test_error) == LG_ESYSTEM);
    ck_contains(test_error.message, "cannot write no/file: No such file");
    ck_ok(lg_output_folder("a/b/c", &test_error));
    ck_assert(lg_output_open(&output, "a/b", &test_error) == LG_ESYSTEM);
    test_write("file", "old");
    ck_assert(lg_output_folder("file", &test_error) == LG_ESYSTEM);
    ck_contains(test_error.message, "Not a directory");
}
END_TEST

void
register_outputs(TCase *tests)
{
    tcase_add_test(tests, a_link_and_the_permissions_survive);
    tcase_add_test(tests, a_failure_keeps_the_old_file);
    tcase_add_test(tests, a_full_disk_keeps_the_old_file);
    tcase_add_test(tests, a_kill_keeps_the_old_file);
    tcase_add_test(tests, bad_places_are_named);
}
