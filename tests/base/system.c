/* What differs between systems: processors, stacks and starting programs. */

/* For sched_setaffinity.
 * NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/process.h"
#include "tests/support/support.h"

START_TEST(the_default_threads_follow_the_affinity)
{
#ifdef CPU_COUNT
    cpu_set_t all, one;
    ck_assert(!sched_getaffinity(0, sizeof all, &all));
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    ck_assert(!sched_setaffinity(0, sizeof one, &one));
    ck_assert_uint_eq(lg_control_threads(&(lg_control){ 0 }), 1);
    ck_assert_uint_eq(lg_control_threads(&(lg_control){ .threads = 3 }),
                      LG_THREADS ? 3 : 1);
    /* Arrays for the workers may have been made by now. */
    ck_assert(!sched_setaffinity(0, sizeof all, &all));
    ck_assert_uint_eq(lg_control_threads(&(lg_control){ 0 }), 1);
#else
    test_skip("run on Linux, which has CPU affinity");
#endif
}
END_TEST

/* Waits for the other task, so that one of the two is on a new thread. */
static void
fill_stack(void *context, size_t number, unsigned worker)
{
    (void)number, (void)worker;
    volatile char room[2 << 20];
    for (size_t i = sizeof room; i--;)
        room[i] = 1;
    atomic_int *arrived = context;
    for (*arrived += room[0]; LG_THREADS && *arrived < 2;)
        sched_yield();
}

START_TEST(workers_have_room_on_their_stacks)
{
    atomic_int arrived = 0;
    lg_parallel(&(lg_control){ .threads = 2 }, 2, fill_stack, &arrived);
    ck_assert_int_eq(arrived, 2);
}
END_TEST

static lg_process process;

static lg_status
run(const char *program, const char *script)
{
    const char *const arguments[] = { program, "-c", script, NULL };
    return lg_process_run(&process, &test_pool, arguments, ".", NULL,
                          &test_error);
}

START_TEST(the_callers_streams_may_be_closed)
{
    int saved[3];
    for (int i = 0; i < 3; i++) {
        saved[i] = fcntl(i, F_DUPFD_CLOEXEC, 3);
        close(i);
    }
    const lg_status status = run("sh", "cat && echo out && echo error >&2");
    for (int i = 0; i < 3; i++)
        dup2(saved[i], i);
    ck_ok(status);
    ck_assert_str_eq(process.output.text, "out\n");
    ck_assert_str_eq(process.errors.text, "error\n");
}
END_TEST

START_TEST(blocked_signals_are_not_inherited)
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &before);
    const lg_status status = run("sh", "kill -TERM $$");
    sigprocmask(SIG_SETMASK, &before, NULL);
    ck_ok(status);
    ck_assert_int_eq(process.signal, SIGTERM);
}
END_TEST

START_TEST(a_failure_to_start_is_not_an_exit_status)
{
    test_write("plain", "");
    ck_assert(run("./plain", "") == LG_ESYSTEM && !process.missing);
    ck_contains(test_error.message, "./plain: Permission denied");
    ck_assert(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    ck_ok(run("sh", "exit 127"));
    ck_assert(process.status == 127 && !process.missing);
}
END_TEST

/* Runs out at each of the pipes in turn, and must leave none of them open. */
START_TEST(too_few_descriptors_are_an_error)
{
    struct rlimit before;
    getrlimit(RLIMIT_NOFILE, &before);
    const int first_free = dup(STDOUT_FILENO);
    close(first_free);
    lg_status status = LG_ESYSTEM;
    rlim_t most = (rlim_t)first_free;
    for (; status == LG_ESYSTEM && most < 100; most++) {
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){ most, before.rlim_max });
        status = run("true", "");
        setrlimit(RLIMIT_NOFILE, &before);
        ck_assert(!process.missing && fcntl(first_free, F_GETFD) < 0);
    }
    ck_ok(status);
    ck_assert_uint_gt(most, (rlim_t)first_free + 4);
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tests = test_case(suite, "system");
    tcase_add_test(tests, the_default_threads_follow_the_affinity);
    tcase_add_test(tests, workers_have_room_on_their_stacks);
    tcase_add_test(tests, the_callers_streams_may_be_closed);
    tcase_add_test(tests, blocked_signals_are_not_inherited);
    tcase_add_test(tests, a_failure_to_start_is_not_an_exit_status);
    tcase_add_test(tests, too_few_descriptors_are_an_error);
}
