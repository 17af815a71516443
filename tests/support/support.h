/* What all test programs share.  Helpers fail the test rather than return an
 * error. */
#pragma once

#include <check.h>
#include <jansson.h>
#include <string.h>

#include "base/random.h"
#include "model/model.h"

/* Each program defines this; the shared main runs the suite. */
void test_register(Suite *suite);

/* A new test case in `suite`, with a generous timeout.  Each test runs in a
 * fresh scratch folder, and `test_pool` is cleared after it. */
TCase *test_case(Suite *suite, const char *name);
extern lg_pool test_pool;
extern lg_error test_error;
/* Frees the pool and all that is held, as happens after each test. */
void test_release(void);

#define ck_ok(call) ck_assert_msg((call) == LG_OK, "%s", test_error.message)
#define ck_value(value, text)                                                  \
    ck_assert_str_eq(lg_value_text(&test_pool, value), text)
#define ck_contains(text, part)                                                \
    ck_assert_msg(strstr(text, part), "no '%s' in: %.1500s", part, text)

/* Instances and models are freed after the test. */
lg_instance *test_parse(const char *native_text);
lg_instance *test_keep(lg_instance *inst);
lg_model *test_model(const lg_instance *inst);

/* Files.  Results live in `test_pool`. */
void test_write(const char *path, const char *text);
char *test_read(const char *path);
/* The full path of a file in the source tree. */
const char *test_source(const char *path);

/* Counts the test as skipped, with advice on what to install or set.  The test
 * goes on, and if it then fails it counts as failed. */
void test_skip(const char *advice);
/* The full path of a file under LOCGAP_DATA.  If that is unset, skips the test
 * and returns NULL. */
const char *test_data(const char *path);
/* Whether the program is on PATH; if not, skips the test. */
bool test_have(const char *program);
/* For fixtures: unless the program is on PATH, skips the test and ends it. */
void test_need(const char *program);

typedef struct {
    int status;
    char *out, *err;
} test_result;

/* Runs a shell command, formatted as by gmp_printf, in the scratch folder with
 * the programs just built first on PATH. */
test_result test_run(const char *format, ...);
/* Asserts that the command exits so, and says `part` on standard error. */
void test_refusal(const char *command, int status, const char *part);
/* The standard output as JSON, freed after the test. */
json_t *test_json(test_result result);
/* The same for a command, with --json added, which must exit so. */
json_t *test_run_json(int status, const char *command);
/* The string under `key`; fails if there is none. */
const char *test_string(const json_t *object, const char *key);

/* A small random instance as native text, with a random feasible `local`: at
 * most 9 facilities, any of the five problems (seed % 5 is its id), graphs and
 * tables, ties, zero and infinite distances, and numbers that straddle 2^31,
 * 2^53, 2^63 and 2^127 or differ by 10^-30. */
const char *test_random_text(unsigned seed);
/* The same, always a connected graph, with opening costs only for ufl and
 * k-facility: the theorems' hypotheses. */
const char *test_random_metric_text(unsigned seed);

/* One of those numbers.  The first five styles are small. */
enum { TEST_NUMBER_STYLES = 12 };
const char *test_random_number(lg_random *random, size_t style);

/* Such an instance of any problem that can have just these variants, often with
 * twins and separate parts.  The sets are each variant, then each pair that
 * goes together. */
enum { TEST_VARIANTS = 7, TEST_VARIANT_SETS = 26 };
extern const unsigned test_variant_sets[];
const char *test_variant_text(unsigned seed, unsigned variants);

/* A random symmetric family file with the one parameter l, and swaps of at most
 * 3: any problem, graphs and tables, in pieces or joined up.  Its
 * members are valid, and some fail to be local optima at only a few sizes. */
const char *test_random_family(unsigned seed);
/* The same with the swap size as a parameter p, before l. */
const char *test_random_wide_family(unsigned seed);
/* The first, with distances between coordinates. */
const char *test_random_point_family(unsigned seed);

/* Settings for distances, and `count` points s0, s1, ...: in double precision
 * and rich in ties, or on the sphere. */
const char *test_doubles_text(unsigned seed, size_t count);
const char *test_places_text(unsigned seed, size_t count);

/* The rounded distance between two such sites, by C's own doubles or by the law
 * of cosines.  `doubles` are the coordinates as strtod reads them. */
double *oracle_doubles(const lg_instance *inst);
void oracle_distance(mpq_t distance, const lg_instance *inst,
                     const double *doubles, size_t a, size_t b);

/* The oracle: Floyd-Warshall and all subsets, straight from the definitions.
 * Solutions are bit masks.  For up to 20 facilities; points must be unrounded.
 */
typedef struct test_oracle test_oracle;
test_oracle *oracle_new(const lg_instance *inst); /* in `test_pool` */
bool oracle_feasible(const test_oracle *oracle, unsigned set);
bool oracle_adjacent(const test_oracle *oracle, unsigned from, unsigned to);
/* What the problem minimises, and what judges moves. */
void oracle_cost(lg_value *cost, const test_oracle *oracle, unsigned set);
void oracle_judged(lg_value *cost, const test_oracle *oracle, unsigned set);
/* Returns the first optimal set. */
unsigned oracle_optimum(lg_value *cost, const test_oracle *oracle);
/* Returns the number of neighbours; `cheapest` is infinite without any. */
unsigned oracle_neighbours(lg_value *cheapest, const test_oracle *oracle,
                           unsigned set);
bool oracle_locally_optimal(const test_oracle *oracle, unsigned set);
/* The local optimum that best improvement reaches from `set`. */
unsigned oracle_descend(const test_oracle *oracle, unsigned set);
unsigned test_mask(const lg_instance *inst, const bool *open);
bool *test_flags(const lg_instance *inst, unsigned set);
