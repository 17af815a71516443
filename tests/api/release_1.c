/* A program written against release 1.0: it is compiled with the header of that
 * release, and linked with today's library. */
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "tests/api/suite.h"
#include "tests/api/version-1/locgap.h"

#define ck_done(call)                                                          \
    ck_assert_msg((call) == LOCGAP_OK, "%s", locgap_error(instance))
#define ck_fails(call, status, message)                                        \
    do {                                                                       \
        ck_assert_int_eq(call, status);                                        \
        ck_contains(locgap_error(instance), message);                          \
    } while (0)
#define ck_field(field, text) ck_assert_pstr_eq(locgap_get(result, field), text)

static locgap_instance *instance;
static locgap_result *result;

static void
set_up(void)
{
    instance = locgap_new();
    result = NULL;
    ck_assert_ptr_nonnull(instance);
}

static void
tear_down(void)
{
    locgap_result_free(result);
    locgap_free(instance);
}

/* Where the next result goes. */
static locgap_result **
fresh(void)
{
    locgap_result_free(result);
    return &result;
}

static void
parse(const char *text)
{
    ck_done(locgap_parse(instance, text, strlen(text)));
}

/* One red and one blue open; {a, c} costs 4 and {b, c} costs 12. */
static void
build_graph(void)
{
    ck_done(locgap_add_facility(instance, "a", NULL, "red"));
    ck_done(locgap_add_facility(instance, "b", NULL, "red"));
    ck_done(locgap_add_point(instance, "c", NULL, "blue", NULL));
    ck_done(locgap_add_client(instance, "x", "4"));
    ck_done(locgap_add_node(instance, "hub"));
    ck_done(locgap_add_edge(instance, "a", "hub", "1/2"));
    ck_done(locgap_add_edge(instance, "hub", "x", "0.5"));
    ck_done(locgap_add_edge(instance, "b", "x", "3"));
    ck_done(locgap_add_edge(instance, "c", "x", "1e1"));
    ck_done(locgap_set(instance, "problem", "red-blue"));
    ck_done(locgap_set(instance, "group", "red=2"));
    ck_done(locgap_set(instance, "group", "blue=1"));
    ck_done(locgap_set(instance, "group", "red=1"));
    ck_done(locgap_set(instance, "local", "b,c"));
}

START_TEST(a_built_instance_is_verified_searched_and_solved)
{
    build_graph();
    ck_done(locgap_verify(instance, 0, "move.cert", fresh()));
    ck_assert_int_eq(locgap_outcome(result), LOCGAP_NO);
    ck_assert_int_eq(locgap_locally_optimal(result), LOCGAP_NO);
    ck_field(LOCGAP_COST, "12");
    ck_field(LOCGAP_NEIGHBOURS, "1");
    ck_field(LOCGAP_MOVE_CLOSE, "b");
    ck_field(LOCGAP_MOVE_OPEN, "a");
    ck_field(LOCGAP_MOVE_COST, "4");
    ck_field(LOCGAP_RATIO, "3");
    ck_field(LOCGAP_STEPS, NULL);
    ck_field((locgap_field)99, NULL);
    ck_contains(test_run("locgap-check move.cert").out, "is 3\nVERIFIED");

    ck_done(locgap_search(instance, fresh()));
    ck_assert_int_eq(locgap_locally_optimal(result), LOCGAP_YES);
    ck_field(LOCGAP_OPEN, "a,c");
    ck_field(LOCGAP_STEPS, "1");
    ck_done(locgap_set(instance, "local", locgap_get(result, LOCGAP_OPEN)));
    ck_done(locgap_verify(instance, LOCGAP_PLAIN | LOCGAP_NO_OPTIMUM, NULL,
                          fresh()));
    ck_assert_int_eq(locgap_outcome(result), LOCGAP_YES);
    ck_field(LOCGAP_RATIO, NULL);

    ck_done(locgap_optimum(instance, "best.cert", fresh()));
    ck_contains(test_run("locgap-check best.cert").out, "is 4\nVERIFIED");
    locgap_free(instance);
    instance = NULL;
    ck_field(LOCGAP_OPTIMUM, "4");
    ck_field(LOCGAP_BEST, "a,c");
}
END_TEST

START_TEST(tables_and_points_are_built_saved_and_read)
{
    const char *const origin[] = { "0", "0" }, *const corner[] = { "-3", "4" };
    ck_done(locgap_add_point(instance, "p", NULL, NULL, "2"));
    ck_done(locgap_add_point(instance, "q", NULL, NULL, "3"));
    ck_done(locgap_set_coordinates(instance, "p", origin, 2));
    ck_done(locgap_set_coordinates(instance, "q", corner, 2));
    ck_done(locgap_set(instance, "k", "1"));
    ck_done(locgap_save(instance, "points.lg"));
    ck_done(locgap_set(instance, "metric", "l1"));
    ck_done(locgap_read(instance, "points.lg"));
    ck_done(locgap_optimum(instance, NULL, fresh()));
    ck_field(LOCGAP_COST, "14");

    locgap_free(instance);
    instance = locgap_new();
    ck_done(locgap_add_facility(instance, "near", "7/2", NULL));
    ck_done(locgap_add_facility(instance, "far", NULL, NULL));
    ck_done(locgap_add_client(instance, "x", NULL));
    ck_done(locgap_set_distance(instance, "x", "near", "1"));
    ck_fails(locgap_optimum(instance, NULL, fresh()), LOCGAP_EINPUT, "missing");
    ck_done(locgap_set_distance(instance, "x", "far", "inf"));
    ck_done(locgap_set(instance, "round", "floor"));
    ck_done(locgap_optimum(instance, NULL, fresh()));
    ck_field(LOCGAP_COST, "9/2");
    ck_contains(locgap_warning(instance, 0), "ignored");
    ck_assert_ptr_null(locgap_warning(instance, 1));
}
END_TEST

START_TEST(theorems_are_listed)
{
    parse("k 1\npoint a\npoint b\nedge a b 1\nlocal a\n");
    ck_done(locgap_verify(instance, 0, NULL, fresh()));
    const char *bound;
    locgap_answer holds;
    bool five = false;
    for (size_t n = 0; locgap_theorem(result, n, &holds, &bound); n++) {
        ck_assert_int_eq(holds, LOCGAP_YES);
        five |= bound && !strcmp(bound, "5");
    }
    ck_assert(five);
    ck_done(locgap_verify(instance, LOCGAP_NO_THEOREMS, NULL, fresh()));
    ck_assert_ptr_null(locgap_theorem(result, 0, NULL, NULL));
}
END_TEST

START_TEST(failures_are_named_and_do_no_harm)
{
    ck_assert_str_eq(locgap_error(instance), "");
    ck_fails(locgap_search(instance, fresh()), LOCGAP_EINPUT, "no facilities");
    build_graph();
    const locgap_status input = LOCGAP_EINPUT;
    const char *const nowhere[] = { "north" };
    ck_fails(locgap_set(instance, "swpas", "1"), input, "mean 'swaps'");
    ck_fails(locgap_set(instance, "swaps", "x"), input, "'x'");
    ck_fails(locgap_set(instance, "group", "red"), input, "NAME=COUNT");
    ck_fails(locgap_set(instance, "threads", "9999"), input, "too large");
    ck_fails(locgap_set(instance, "time-limit", "-1"), input, "negative");
    ck_fails(locgap_add_client(instance, "x", NULL), input, "twice");
    ck_fails(locgap_add_client(instance, "y", "heavy"), input, "weight");
    ck_fails(locgap_add_facility(instance, "a", NULL, "green"), input, "twice");
    ck_fails(locgap_add_facility(instance, "z", NULL, "a b"), input, "a name");
    ck_fails(locgap_add_node(instance, "a b"), input, "cannot be a name");
    ck_fails(locgap_add_edge(instance, "a", "hob", "1"), input, "'hob'");
    ck_fails(locgap_add_edge(instance, "a", "x", "1/0"), input, "length");
    ck_fails(locgap_set_distance(instance, "a", "b", "1"), input, "a client");
    ck_fails(locgap_set_coordinates(instance, "a", nowhere, 1), input, "north");
    ck_fails(locgap_parse(instance, "locgap 1\nk x\n", 13), input, "text:2:");
    ck_fails(locgap_read(instance, "missing"), LOCGAP_ESYSTEM, "missing");
    ck_fails(locgap_verify(instance, 0, "no/such.cert", fresh()),
             LOCGAP_ESYSTEM, "no/such.cert");
    ck_assert_ptr_null(result);
    ck_done(locgap_optimum(instance, NULL, fresh()));
    ck_field(LOCGAP_OPTIMUM, "4");
}
END_TEST

START_TEST(an_interrupt_stops_one_call)
{
    build_graph();
    locgap_interrupt(instance);
    const locgap_status status = locgap_search(instance, fresh());
    ck_assert(status == LOCGAP_ESTOPPED ||
              locgap_outcome(result) == LOCGAP_UNKNOWN);
    ck_done(locgap_search(instance, fresh()));
    ck_assert_int_eq(locgap_outcome(result), LOCGAP_YES);
}
END_TEST

START_TEST(the_solution_named_is_the_one_verified)
{
    ck_done(locgap_set(instance, "local-file", "open.txt"));
    test_write("open.txt", "a\n");
    ck_done(locgap_read(instance, test_source("examples/first.lg")));
    test_write("open.txt", "b\n");
    ck_done(locgap_verify(instance, 0, NULL, fresh()));
    ck_assert_int_eq(locgap_locally_optimal(result), LOCGAP_YES);
    ck_field(LOCGAP_OPEN, "b");
}
END_TEST

START_TEST(names_come_back_byte_for_byte)
{
    ck_done(locgap_add_point(instance, "K\xf6ln", NULL, NULL, NULL));
    ck_done(locgap_add_edge(instance, "K\xf6ln", "K\xf6ln", "0"));
    ck_done(locgap_set(instance, "k", "1"));
    ck_done(locgap_search(instance, fresh()));
    ck_field(LOCGAP_OPEN, "K\xf6ln");
}
END_TEST

START_TEST(standard_output_is_left_alone)
{
    build_graph();
    const int saved = dup(STDOUT_FILENO);
    close(STDOUT_FILENO);
    ck_assert(putchar('\n') == EOF || fflush(stdout));
    const locgap_status status = locgap_optimum(instance, NULL, fresh());
    dup2(saved, STDOUT_FILENO);
    ck_done(status);
}
END_TEST

enum { THREADS = 4, EACH = 25 };

typedef struct {
    const char *texts[EACH];
    locgap_result *results[EACH];
} batch;

static void *
solve_batch(void *argument)
{
    batch *b = argument;
    for (size_t n = 0; n < EACH; n++) {
        locgap_instance *own = locgap_new();
        if (!locgap_parse(own, b->texts[n], strlen(b->texts[n])))
            locgap_verify(own, 0, NULL, &b->results[n]);
        locgap_free(own);
    }
    return NULL;
}

START_TEST(threads_solve_their_own_instances)
{
    batch batches[THREADS] = { 0 };
    pthread_t threads[THREADS];
    for (unsigned n = 0; n < THREADS * EACH; n++)
        batches[n / EACH].texts[n % EACH] = test_random_text(n);
    for (size_t t = 0; t < THREADS; t++)
        ck_assert(!pthread_create(&threads[t], NULL, solve_batch, &batches[t]));
    for (size_t t = 0; t < THREADS; t++)
        ck_assert(!pthread_join(threads[t], NULL));
    lg_value optimum;
    lg_value_init(&optimum);
    for (unsigned n = 0; n < THREADS * EACH; n++) {
        *fresh() = batches[n / EACH].results[n % EACH];
        ck_assert_ptr_nonnull(result);
        oracle_optimum(&optimum, oracle_new(test_parse(test_random_text(n))));
        ck_value(&optimum, locgap_get(result, LOCGAP_OPTIMUM));
    }
    lg_value_clear(&optimum);
}
END_TEST

void
register_release_1(Suite *suite)
{
    TCase *tc = test_case(suite, "release 1");
    tcase_add_checked_fixture(tc, set_up, tear_down);
    tcase_add_test(tc, a_built_instance_is_verified_searched_and_solved);
    tcase_add_test(tc, tables_and_points_are_built_saved_and_read);
    tcase_add_test(tc, theorems_are_listed);
    tcase_add_test(tc, failures_are_named_and_do_no_harm);
    tcase_add_test(tc, an_interrupt_stops_one_call);
    tcase_add_test(tc, the_solution_named_is_the_one_verified);
    tcase_add_test(tc, names_come_back_byte_for_byte);
    tcase_add_test(tc, standard_output_is_left_alone);
    tcase_add_test(tc, threads_solve_their_own_instances);
}
