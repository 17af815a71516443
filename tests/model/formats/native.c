/* The native format. */
#include "tests/model/formats/suite.h"

#include "base/limits.h"
#include "base/random.h"

#define TWO "k 1\npoint a\npoint b\n"
#define RED                                                                    \
    "problem red-blue\ngroup red 1\npoint a group=red\npoint b group=red\n"

static const char *const two_red[] = { "red=2" }, *const misspelt[] = {
    "redd=1"
};

static const reading readings[] = {
    { TWO "edge a b 0.50\nlocal b\nbest a",
      .written = "locgap 1\nproblem k-median\nk 1\nswaps 1\npoint a\npoint b\n"
                 "edge a b 1/2\nlocal b\nbest a\n" },
    { "local b\nedge a b 1\npoint b\npoint a\nk 1\nlocgap 1\n",
      .written = "point b\npoint a\nedge a b 1\nlocal b\n" },
    { "PROBLEM UFL\nMoves Open, Close\nFacility A Cost = 2\nCLIENT\tx\n"
      "Distance x A INF # none\n",
      .written = "moves open,close\nfacility A cost=2\nclient x\n"
                 "distance x A inf\n" },
    { "k 1\nmetric l1\npoint a at=-0.250, 1/3,2e1\n",
      .written = "round none\npoint a at=-0.25,1/3,20\n" },
    { "# one\n#\n#  two\n\n# not this\n" TWO,
      .written = "locgap 1\n# one\n#\n#  two\nproblem" },
    { TWO "edge a b 2\nedge b a 1\n", .written = "edge a b 2\nedge b a 1\n" },
    { "My gadget\nlocgap 1\n" TWO, .written = "point b",
      .said = "f:1: this line is taken as a title" },
    { RED "local a\n", .written = "group red 2\n",
      .options = { .groups = two_red, .n_groups = 1 } },
    { "problem red-blue\npoint a group=red\npoint b group=red\n",
      .written = "group red 2\n",
      .options = { .groups = two_red, .n_groups = 1 } },
    { TWO "local a\n", .written = "local b\n", .options = { .local = "b" } },
    { TWO "local a\n", .written = "k 2\n",
      .options = { .settings = { [LG_SET_K] = "2" } } },

    { "problem ufl\ngroup red\npoint a group=red\n", .written = "problem ufl",
      .said = "--group is ignored",
      .options = { .groups = two_red, .n_groups = 1 } },

    { "", .said = "f: the file is empty" },
    { "locgap 2\n" TWO, .said = "f:1: the file has format version 2" },
    { TWO "egde a b 1\n",
      .said = "f:4: unknown statement 'egde'; did you mean 'edge'?" },
    { "problme ufl\nfacilty a\nclient b\n", .said = "f:1: unknown statement" },
    { "k 1\npoint alpha\nedge alpha alhpa 1\n",
      .said = "f:3: 'alhpa' is not declared; did you mean 'alpha'?" },
    { TWO "edge a b -1\n", .said = "f:4: the length '-1' is negative" },
    { TWO "edge a b 1/0\n", .said = "f:4: the length '1/0' has a zero" },
    { TWO "edge a b 0,5\n", .said = "without commas" },
    { TWO "edge a b inf\n", .said = "f:4: an edge cannot be infinite" },
    { TWO "edge a b 1e999999999\n",
      .said = "f:4: the length '1e999999999' has an exponent" },
    { TWO "edge a b 1e10000\n", .said = "10000 digits" },
    { TWO "edge a b\n", .said = "f:4: too few words" },
    { TWO "edge a b 1 2\n", .said = "f:4: too many words" },
    { TWO "k 1\n", .said = "f:4: 'k' was already stated on line 1" },
    { TWO "client a\n", .said = "f:4: 'a' was already declared on line 2" },
    { TWO "local a\nlocal b\n", .said = "f:5: 'local' was already stated" },
    { TWO "local a b\n", .said = "f:4: 'local' is infeasible" },
    { TWO "local a a\n", .said = "f:4: 'a' is named twice" },
    { TWO, .said = "infeasible", .options = { .local = "a,b" } },
    { TWO "edge a b 1\ndistance a b 1\n",
      .said = "f:5: an instance has either" },
    { TWO "distance a b 1\ndistance a b 1\n",
      .said = "f:5: the distance from 'a' to 'b' was already" },
    { TWO "distance a b 1\n", .said = "f:2: the distance from client 'a'" },
    { TWO "client x\ndistance a x 1\n", .said = "f:5: 'x' is not a facility" },
    { TWO "client x cost=1\n", .said = "f:4: only a facility" },
    { TWO "client x y\n", .said = "f:4: 'y' is not of the form" },
    { TWO "client x wieght=1\n", .said = "did you mean 'weight'?" },
    { TWO "client x weight=1 weight=2\n",
      .said = "f:4: 'weight' is given twice" },
    { "k 1\npoint a at=1,2\npoint b at=1\n",
      .said = "f:3: 'b' has 1 coordinates" },
    { "k 1\npoint a at=1,,2\n", .said = "f:2: the coordinate ''" },
    { RED "group red 2\n", .said = "f:5: group 'red' was already declared" },
    { RED "point c group=rde\n",
      .said = "f:5: no 'group' line declares 'rde'" },
    { "problem red-blue\ngroup red 2\npoint a group=red\n",
      .said = "f:2: group 'red' has a budget of 2, but only 1" },
    { RED, .said = "did you mean 'red'?",
      .options = { .groups = misspelt, .n_groups = 1 } },
    { TWO, .said = "options for CSV", .options = { .group_column = "sex" } },
    { TWO, .said = "did you mean 'native'?", .options = { .format = "natve" } },
};

START_TEST(reads_as_specified)
{
    check_reading(&readings[_i]);
}
END_TEST

static const char *
shuffled_lines(const char *text, unsigned seed)
{
    char *lines[1000], *state;
    size_t order[1000], count = 0;
    for (char *line = strtok_r(lg_pool_text(&test_pool, text), "\n", &state);
         line; line = strtok_r(NULL, "\n", &state)) {
        order[count] = count;
        lines[count++] = line;
    }
    lg_random_shuffle(&(lg_random){ seed }, order, count);
    const char *result = "";
    for (size_t i = 0; i < count; i++)
        result = lg_pool_printf(&test_pool, "%s%s\n", result, lines[order[i]]);
    return result;
}

static const char *
oracle_summary(const lg_instance *inst)
{
    const test_oracle *oracle = oracle_new(inst);
    lg_value local, optimum;
    lg_value_init(&local);
    lg_value_init(&optimum);
    oracle_cost(&local, oracle, test_mask(inst, inst->local.open));
    oracle_optimum(&optimum, oracle);
    const char *text =
        lg_pool_printf(&test_pool, "%s %s", lg_value_text(&test_pool, &local),
                       lg_value_text(&test_pool, &optimum));
    lg_value_clear(&local);
    lg_value_clear(&optimum);
    return text;
}

START_TEST(writing_and_shuffling_keep_the_meaning)
{
    const lg_instance *inst = test_parse(test_random_text((unsigned)_i));
    const char *text = written(inst);
    ck_assert_str_eq(written(test_parse(text)), text);
    ck_assert_str_eq(
        oracle_summary(test_parse(shuffled_lines(text, (unsigned)_i))),
        oracle_summary(inst));
}
END_TEST

START_TEST(version_1_still_opens)
{
    static const char *const samples[][3] = { { "graph", "29", "19" },
                                              { "table", "37/2", "9" },
                                              { "points", "141/100", "5" } };
    const char *path = lg_pool_printf(
        &test_pool, "tests/model/formats/version-1/%s.lg", samples[_i][0]);
    const lg_instance *inst = loaded(test_source(path), (lg_read_options){ 0 });
    const lg_model *model = test_model(inst);
    ck_assert_uint_eq(inst->n_warnings, 0);
    ck_assert_str_eq(cost_of(model, inst->local.open), samples[_i][1]);
    ck_assert_str_eq(cost_of(model, inst->best.open), samples[_i][2]);
}
END_TEST

START_TEST(comments_cannot_become_statements)
{
    lg_instance *inst = test_parse(TWO);
    inst->comment = "from\rlocal a\nedge a b 1";
    const lg_instance *again = test_parse(written(inst));
    ck_assert_ptr_null(again->local.open);
    ck_assert_uint_eq(again->n_edges, 0);
}
END_TEST

START_TEST(exponents_cannot_exhaust_memory)
{
    static const char edge[] = "edge a b 1e9999\n";
    const size_t count = LG_MAX_NUMBER_BYTES / 4000, step = sizeof edge - 1;
    char *text = LG_ARRAY(&test_pool, char, sizeof TWO + count * step);
    char *end = stpcpy(text, TWO);
    for (size_t i = 0; i < count; i++)
        end = stpcpy(end, edge);
    check_reading(&(reading){ text, .said = "bytes of long numbers" });
}
END_TEST

void
register_native(Suite *suite)
{
    TCase *tc = test_case(suite, "native");
    tcase_add_loop_test(tc, reads_as_specified, 0, COUNT(readings));
    tcase_add_loop_test(tc, writing_and_shuffling_keep_the_meaning, 0, 60);
    tcase_add_loop_test(tc, version_1_still_opens, 0, 3);
    tcase_add_test(tc, comments_cannot_become_statements);
    tcase_add_test(tc, exponents_cannot_exhaust_memory);
}
