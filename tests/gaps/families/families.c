/* Tests the families against values that a separate program computed, and
 * against their own formulas. */
#include "gaps/sweep/result_row.h"
#include "solver/neighbourhood/scan.h"
#include "tests/gaps/families/suite.h"
#include "verify/plain_scan.h"

static lg_instance *
generate(const char *member, const char *swaps)
{
    const lg_read_options options = { .settings[LG_SET_SWAPS] = swaps };
    lg_instance *inst = NULL;

    ck_ok(lg_family_generate(&inst, member, &options, &test_error));
    return test_keep(inst);
}

/* `neighbours` is NULL where there are too many to enumerate. */
static const struct {
    const char *member, *swaps, *cost, *optimum, *neighbours, *change;
} checked[] = {
    { "red-blue p=1 l=2", NULL, "11", "3", "49", "0" },
    { "red-blue p=1 l=10", NULL, "67", "11", "609", "0" },
    { "red-blue p=1 l=10", "2", "67", "11", "18881", "-20" },
    { "red-blue p=2 l=4", NULL, "76", "20", "40393", "0" },
    { "red-blue p=3 l=20", NULL, "957", "189", NULL, "0" },
    { "chain l=4 m=10", NULL, "10", "1", "14", "0" },
    { "chain l=4 m=10", "4", "10", "1", "15", "-9" },
    { "k-facility p=2 q=5 u=2", NULL, "40", "12", "8477", "0" },
    { "k-facility p=3 q=6 u=1", NULL, "26", "10", "30371", "0" },
    { "k-facility p=4 q=7 u=4", NULL, "102", "30", NULL, "0" },
    { "k-median p=1 u=3", NULL, "16", "4", "49", "0" },
    { "ufl n=5", NULL, "13", "5", "10", "0" },
    { "torus e=2 n=4", NULL, "512/25", "32/25", "64", "0" },
    { "torus e=3 n=6", NULL, "15552/343", "72/343", "324", "4/49" },
    { "tower c=3 p=1 l=4", NULL, "109", "17", "24649", "0" },
    { "tower c=3 p=1 l=11", NULL, "984", "122", NULL, "0" },
    { "tower c=3 p=2 l=6", NULL, "820", "148", NULL, "0" },
    { "tower c=4 p=1 l=4", NULL, "469", "65", NULL, "0" },
};

START_TEST(verifier_gives_the_checked_values)
{
    const lg_instance *inst = generate(checked[_i].member, checked[_i].swaps);
    lg_result_row row = { 0 };

    ck_ok(lg_result_row_measure(&row, inst, NULL, NULL, &test_error));
    ck_assert_str_eq(row.numbers[LG_RESULT_COST], checked[_i].cost);
    ck_assert_str_eq(row.numbers[LG_RESULT_OPTIMUM], checked[_i].optimum);
    if (checked[_i].neighbours)
        ck_assert_str_eq(row.numbers[LG_RESULT_NEIGHBOURS],
                         checked[_i].neighbours);
    ck_assert_int_eq(row.locally_optimal,
                     lg_answer_of(*checked[_i].change != '-'));
    ck_assert_int_ne(row.theorems_hold, LG_NO);
    lg_result_row_clear(&row);
}
END_TEST

static void
assert_change(const lg_model *model, const bool *open, lg_value *after,
              const char *change)
{
    lg_value before;

    lg_value_init(&before);
    ck_ok(lg_model_objective(&before, model, open, &test_error));
    mpq_sub(after->q, after->q, before.q);
    ck_value(after, change);
    lg_value_clear(&before);
}

/* Where the neighbours cannot be listed, the least change is 0 if the engine
 * finds none cheaper and one ties.  In k-facility a local facility of the grid,
 * which comes last, ties with a leaf; elsewhere p of them with the grid's p
 * optimal ones. */
static void
assert_least_change_is_zero(const lg_model *model)
{
    const lg_instance *inst = model->inst;
    bool *open = lg_pool_copy(&test_pool, inst->local.open, inst->n_facilities,
                              sizeof(bool));
    size_t last_local = inst->n_facilities - 1;
    lg_value after;
    lg_scan scan;

    lg_scan_init(&scan);
    lg_value_init(&after);
    ck_ok(lg_neighbourhood_scan(&scan, model, open, NULL, NULL, &test_error));
    ck_assert_int_eq(scan.optimal, LG_YES);
    while (!open[last_local])
        last_local--;
    if (inst->problem->id == LG_K_FACILITY) {
        open[last_local] = false;
        open[1] = true;
    } else {
        for (size_t i = 0; i < inst->swaps; i++) {
            open[last_local - i] = false;
            open[last_local + 1 + i] = true;
        }
    }
    ck_assert(lg_rules_feasible(&model->rules, open));
    ck_ok(lg_model_objective(&after, model, open, &test_error));
    assert_change(model, inst->local.open, &after, "0");
    lg_value_clear(&after);
    lg_scan_clear(&scan);
}

START_TEST(least_change_is_as_checked)
{
    const lg_instance *inst = generate(checked[_i].member, checked[_i].swaps);
    const lg_model *model = test_model(inst);
    lg_value cheapest;
    lg_scan scan;

    if (!checked[_i].neighbours) {
        assert_least_change_is_zero(model);
        return;
    }
    lg_scan_init(&scan);
    lg_value_init(&cheapest);
    ck_ok(lg_plain_scan(&scan, &cheapest, model, inst->local.open, NULL,
                        &test_error));
    ck_assert_str_eq(lg_pool_printf(&test_pool, "%Zd", scan.neighbours),
                     checked[_i].neighbours);
    assert_change(model, inst->local.open, &cheapest, checked[_i].change);
    lg_value_clear(&cheapest);
    lg_scan_clear(&scan);
}
END_TEST

/* Compares the member's formula, and its count of sites, with the instance. */
static void
check_member(const lg_member *member)
{
    lg_instance *inst = NULL;
    lg_value local, best, ratio;
    lg_prediction prediction;
    lg_member_size size;

    ck_ok(lg_member_build(&inst, member, NULL, &test_error));
    const lg_model *model = test_model(test_keep(inst));
    ck_ok(lg_member_count(&size, member, &test_error));
    ck_assert_uint_eq(size.sites, inst->n_sites);
    ck_assert_uint_eq(size.edges, inst->n_edges);
    lg_value_init(&local);
    lg_value_init(&best);
    lg_value_init(&ratio);
    lg_prediction_init(&prediction);
    ck_ok(lg_model_objective(&local, model, inst->local.open, &test_error));
    ck_ok(lg_model_objective(&best, model, inst->best.open, &test_error));
    lg_value_ratio(&ratio, &local, &best);
    lg_member_predict(&prediction, member);
    ck_assert(prediction.known && prediction.limit_known);
    ck_assert_msg(!lg_value_cmp_q(&ratio, prediction.ratio), "%s",
                  inst->source);
    ck_assert_int_le(lg_value_cmp(&ratio, &prediction.limit), 0);
    lg_prediction_clear(&prediction);
    lg_value_clear(&ratio);
    lg_value_clear(&best);
    lg_value_clear(&local);
}

START_TEST(formulas_match_the_instances)
{
    enum { SIDE = 5 };
    size_t cells = 1, built = 0;
    LG_OWNED(lg_family) family = NULL;
    lg_member member;

    ck_ok(lg_family_open(&family, lg_family_built_in((size_t)_i), &test_error));
    lg_member_init(&member);
    member.family = family;
    for (size_t i = 0; i < member.family->n_parameters; i++)
        cells *= SIDE;
    for (size_t cell = 0; cell < cells; cell++) {
        for (size_t i = 0, rest = cell; i < LG_MAX_PARAMETERS; i++) {
            member.given[i] = true;
            mpq_set_ui(member.values[i], rest % SIDE, 1);
            rest /= SIDE;
        }
        if (lg_member_check(&member, NULL) == LG_OK) {
            check_member(&member);
            built++;
        }
    }
    ck_assert_uint_ge(built, 4);
    lg_member_clear(&member);
}
END_TEST

START_TEST(generated_file_names_its_source_and_verifies)
{
    LG_OWNED(lg_family) family = NULL;
    ck_ok(lg_family_open(&family, lg_family_built_in((size_t)_i), &test_error));
    const test_result result =
        test_run("locgap generate %s %s -o a.lg && locgap verify a.lg --json",
                 family->name, family->example);

    ck_assert_int_eq(result.status, 0);
    ck_assert(
        json_is_true(json_object_get(test_json(result), "locally_optimal")));
    ck_contains(test_read("a.lg"), family->source);
    ck_contains(test_read("a.lg"), "\nbest o1");
    ck_contains(test_run("locgap generate").out, family->range);
}
END_TEST

/* The samples were written by release 1.0, and have lost their comments. */
static const char *const released[][2] = {
    { "red-blue", "p=2 l=4" },
    { "chain", "l=3 m=7" },
    { "k-facility", "p=1 q=3 u=2" },
    { "k-median", "p=2 u=1" },
    { "ufl", "n=3" },
    { "torus", "e=5/2 n=4" },
    { "tower", "c=4 p=1 l=2" },
};

START_TEST(members_keep_their_names_and_order)
{
    const char *name = released[_i][0], *values = released[_i][1];
    const char *sample = test_read(test_source(lg_pool_printf(
        &test_pool, "tests/gaps/families/version-1/%s.lg", name)));

    ck_assert_str_eq(
        test_run("locgap generate %s %s | grep -v '^#'", name, values).out,
        sample);
    ck_assert_str_eq(test_run("locgap generate %s --file -o copy.lgf && locgap "
                              "generate copy.lgf %s | grep -v '^#'",
                              name, values)
                         .out,
                     sample);
    ck_assert_str_eq(test_read("copy.lgf"),
                     test_read(test_source(lg_pool_printf(
                         &test_pool, "gaps/families/%s.lgf", name))));
}
END_TEST

static const char *const refused[][2] = {
    { "red-blue p=2 l=3", "l >= 2*p" },
    { "red-blue p=0 l=3", "p >= 1" },
    { "red-blue p=1 l=5/2", "whole numbers" },
    { "red-blue p=1 l=-4", "out of range" },
    { "red-blue p=1", "'l' is missing" },
    { "red-blue p=1 l=2 p=1", "'p' is given twice" },
    { "red-blue p=1 l=2 n=3", "'n' is not a parameter" },
    { "red-blue p=1 2", "NAME=VALUE" },
    { "red-blue p=1 l=two", "'l=two' is not a number" },
    { "redblue p=1 l=2", "did you mean 'red-blue'" },
    { "chain l=1 m=5", "l >= 2" },
    { "chain l=1001 m=5", "l <= 1000" },
    { "k-facility p=2 q=2 u=1", "q >= p+1" },
    { "torus e=2 n=5", "n % 2 == 0" },
    { "torus e=1/2 n=4", "e >= 1" },
    { "torus e=1001 n=4", "e <= 1000" },
    { "torus e=2001/1001 n=4", "denominator up to 1000)" },
    { "tower c=1 p=1 l=2", "c >= 2" },
    { "tower c=40 p=1 l=1000", "too large" },
    { "tower c=1e30 p=1 l=2", "too large" },
    { "red-blue p=1e20 l=1e21", "too large" },
    { "red-blue p=1 l=18446744073709551618", "too large" },
    { "k-facility p=1e20 q=1e21 u=1", "too large" },
    { "k-median p=1e20 u=1", "too large" },
    { "torus e=2 n=1000", "too large" },
    { "ufl n=1000000", "too large" },
    { "ufl n=1e999999999", "n=1e999999999" },
};

START_TEST(bad_parameters_are_refused)
{
    const test_result result = test_run("locgap generate %s", refused[_i][0]);

    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "");
    ck_contains(result.err, refused[_i][1]);
}
END_TEST

START_TEST(options_replace_the_settings)
{
    const test_result result = test_run(
        "locgap generate k-median p=1 u=3 --problem k-facility --moves "
        "open,close,swap | locgap verify - --json");

    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(test_string(test_json(result), "ratio"), "4");
    ck_assert_str_eq(test_string(test_json(result), "neighbours"), "56");
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tc = test_case(suite, "families");
    int families = 0;

    while (lg_family_built_in((size_t)families))
        families++;
    tcase_add_loop_test(tc, verifier_gives_the_checked_values, 0,
                        COUNT(checked));
    tcase_add_loop_test(tc, least_change_is_as_checked, 0, COUNT(checked));
    tcase_add_loop_test(tc, formulas_match_the_instances, 0, families);
    tcase_add_loop_test(tc, generated_file_names_its_source_and_verifies, 0,
                        families);
    tcase_add_loop_test(tc, bad_parameters_are_refused, 0, COUNT(refused));
    tcase_add_test(tc, options_replace_the_settings);
    tcase_add_loop_test(tc, members_keep_their_names_and_order, 0,
                        COUNT(released));
    register_language(suite);
    register_faults(suite);
    register_commands(suite);
}
