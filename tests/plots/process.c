/* Tests base/process.h, by which gnuplot is run: arguments, output, signals,
 * deadlines and threads. */
#include "base/process.h"

#include <signal.h>
#include <string.h>

#include "tests/plots/figures.h"

static lg_process
run_script(const char *script, const char *argument, const char *folder)
{
    const char *const arguments[] = {
        "sh", "-c", script, "sh", argument, NULL
    };
    lg_process process;
    ck_ok(lg_process_run(&process, &test_pool, arguments, folder, NULL,
                         &test_error));
    return process;
}

START_TEST(arguments_arrive_as_they_are)
{
    const lg_process process =
        run_script("printf %s \"$1\"; cat; echo 'it\n broke' >&2; exit 7",
                   "`a` $b *", NULL);
    ck_assert_str_eq(process.output.text, "`a` $b *");
    ck_assert_int_eq(lg_process_check(&process, "it", &test_error), LG_ESYSTEM);
    ck_assert_str_eq(test_error.message,
                     "it failed with exit status 7: it broke");
}
END_TEST

START_TEST(both_streams_may_outgrow_a_pipe)
{
    const lg_process process = run_script(
        "head -c 300000 /dev/zero >&2; head -c 200000 /dev/zero", NULL, NULL);
    ck_assert_uint_eq(process.errors.length, 300000);
    ck_assert_uint_eq(process.output.length, 200000);
}
END_TEST

START_TEST(a_relative_program_is_found_before_the_folder_changes)
{
    const char *const arguments[] = { "./list", NULL };
    lg_process process;
    must_run("mkdir in; touch in/here; printf '#!/bin/sh\\nls' >list; chmod +x "
             "list");
    ck_ok(lg_process_run(&process, &test_pool, arguments, "in", NULL,
                         &test_error));
    ck_assert_str_eq(process.output.text, "here\n");
    ck_assert(lg_process_run(&process, &test_pool, arguments, "out", NULL,
                             &test_error) == LG_ESYSTEM);
    ck_assert(!process.missing);
}
END_TEST

START_TEST(a_missing_program_is_told_apart)
{
    const char *const arguments[] = { "no-such-program", NULL };
    lg_process process;
    ck_assert(lg_process_run(&process, &test_pool, arguments, NULL, NULL,
                             &test_error) == LG_ESYSTEM);
    ck_assert(process.missing);
    ck_contains(test_error.message, "no-such-program: not found");
}
END_TEST

START_TEST(ignored_signals_are_not_inherited)
{
    void (*const before)(int) = signal(SIGPIPE, SIG_IGN);
    const lg_process process = run_script("kill -PIPE $$", NULL, NULL);
    signal(SIGPIPE, before);
    ck_assert_int_eq(process.signal, SIGPIPE);
    ck_assert_int_eq(process.status, -1);
}
END_TEST

START_TEST(a_deadline_ends_the_program)
{
    static const char *const scripts[] = { "sleep 1000; :",
                                           "exec sleep 1000 >&- 2>&-" };
    const char *const arguments[] = { "sh", "-c", scripts[_i], NULL };
    const atomic_bool interrupt = false;
    const lg_control control = { .deadline = lg_clock() + 0.1,
                                 .interrupt = &interrupt };
    lg_process process;
    ck_assert(lg_process_run(&process, &test_pool, arguments, NULL, &control,
                             &test_error) == LG_ESTOPPED);
}
END_TEST

static void
echo_number(void *context, size_t number, unsigned worker)
{
    lg_pool pool = { 0 };
    lg_process process;
    const char *text = lg_pool_printf(&pool, "%zu", number);
    const char *const arguments[] = { "printf", text, NULL };
    (void)worker;
    ((bool *)context)[number] =
        lg_process_run(&process, &pool, arguments, NULL, NULL, NULL) == LG_OK &&
        !strcmp(process.output.text, text);
    lg_pool_clear(&pool);
}

START_TEST(threads_get_their_own_output)
{
    bool right[24] = { false };
    lg_parallel(&(lg_control){ .threads = 4 }, 24, echo_number, right);
    for (size_t i = 0; i < 24; i++)
        ck_assert(right[i]);
}
END_TEST

void
register_process(Suite *suite)
{
    TCase *tests = test_case(suite, "process");
    tcase_add_test(tests, arguments_arrive_as_they_are);
    tcase_add_test(tests, both_streams_may_outgrow_a_pipe);
    tcase_add_test(tests,
                   a_relative_program_is_found_before_the_folder_changes);
    tcase_add_test(tests, a_missing_program_is_told_apart);
    tcase_add_test(tests, ignored_signals_are_not_inherited);
    tcase_add_loop_test(tests, a_deadline_ends_the_program, 0, 2);
    tcase_add_test(tests, threads_get_their_own_output);
}
