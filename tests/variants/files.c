/* Variants in files: what is stored, what is refused, and what is read back. */
#include <glob.h>

#include "tests/variants/suite.h"

START_TEST(a_saved_instance_is_the_same)
{
    LG_LOCAL(lg_value, before);
    LG_LOCAL(lg_value, after);
    for (unsigned seed = 0; seed < 10 * TEST_VARIANT_SETS; seed++) {
        const lg_instance *inst =
            test_parse(test_variant_text(seed, test_variant_sets[seed / 10]));
        const char *text = instance_text(inst, inst->local.open, NULL);
        const lg_instance *again = test_parse(text);
        const unsigned set = test_mask(inst, inst->local.open);
        ck_assert_str_eq(instance_text(again, again->local.open, NULL), text);
        ck_assert_uint_eq(again->variants, inst->variants);
        ck_assert_uint_eq(oracle_neighbours(&before, oracle_new(inst), set),
                          oracle_neighbours(&after, oracle_new(again), set));
        ck_assert(!lg_value_cmp(&before, &after));
        test_release();
    }
}
END_TEST

#define POINTS "k 1\npoint a at=0,0\npoint b at=3,0\nlocal a\nmetric l1\n"

/* The faulty statement is on line 6. */
static const char *const faults[][2] = {
    { "outliers -1", "negative" },
    { "outliers many", "not a number" },
    { "penalty -2", "negative" },
    { "client x at=1,1 penalty=-1", "negative" },
    { "facility f at=1,1 penalty=1", "penalty" },
    { "potential 3", "potential" },
    { "potential 1/2,1", "cap below 1" },
    { "potential 3,-1", "negative" },
    { "potential 3,,1", "potential" },
    { "swaps-total 0", "swaps-total" },
    { "swaps-total 1.5", "swaps-total" },
    { "period 4", "period" },
    { "period 4,0", "period" },
    { "group g 3..1", "maximum" },
    { "group g 1..", "group" },
    { "group g 0..1\nfacility f at=1,1 group=g\nproblem red-blue",
      "does not support maxima" },
    { "moves open-close-all", "open-close-any" },
    { "outliers 1\npotential 3,1/5", "a potential does not support outliers" },
    { "penalty 1\npotential 3,1/5", "a potential does not support penalties" },
    { "penalty 1\nproblem k-center", "k-center does not support penalties" },
    { "outliers 1\nnorm 3/2", "not whole does not support outliers" },
};

START_TEST(a_fault_is_named_with_its_line)
{
    test_write("in.lg", text_of(POINTS "%s\n", faults[_i][0]));
    test_refusal("locgap verify in.lg", 2, faults[_i][1]);
    test_refusal("locgap verify in.lg", 2, "in.lg:6:");
}
END_TEST

static const char *
cost_under(const char *arguments)
{
    return test_string(
        test_json(test_run("locgap verify %s --json", arguments)), "cost");
}

START_TEST(options_override_statements)
{
    test_write("in.lg", POINTS "client x at=0,5 penalty=4\npenalty 2\n");
    ck_assert_str_eq(cost_under("in.lg"), "6");
    ck_assert_str_eq(cost_under("in.lg --penalty 1"), "2");
    ck_assert_str_eq(cost_under("in.lg --penalty none"), "8");
    ck_assert_str_eq(cost_under("in.lg --outliers 1/4"), "5");
    ck_assert_str_eq(cost_under("in.lg --period 4,4"), "2");
    test_refusal("locgap verify in.lg --period 4", 2, "period");
}
END_TEST

START_TEST(a_sheet_has_penalties_by_option)
{
    test_write("in.csv", "name,x,y,fine\na,0,0,1\nb,3,0,2\nc,0,5,\n");
    const char *in = "in.csv --k 1 --metric l1 --local a";
    ck_assert_str_eq(cost_under(text_of("%s --penalty-column fine", in)), "7");
    test_refusal(text_of("locgap verify %s", in), 2, "--penalty-column");
}
END_TEST

START_TEST(a_title_may_begin_like_a_setting)
{
    test_write("in.lg",
               "Outliers removed\nPeriod 1990 to 2000\nlocgap 1\n" POINTS);
    ck_assert_str_eq(cost_under("in.lg"), "3");
    test_write("in.lg", "outliers 1/3\nlocgap 1\n" POINTS);
    ck_assert_str_eq(cost_under("in.lg"), "2");
}
END_TEST

/* The samples are never to be edited: they are what users have stored. */
START_TEST(stored_certificates_are_accepted)
{
    glob_t files;
    ck_assert(
        !glob(test_source("tests/variants/version-1/*.cert"), 0, NULL, &files));
    ck_assert_uint_eq(files.gl_pathc, TEST_VARIANTS);
    for (size_t t = 0; t < files.gl_pathc; t++) {
        const char *text = test_read(files.gl_pathv[t]);
        const char *start = strchr(text, '\n') + 1;
        const lg_instance *inst = test_parse(
            text_of("%.*s", (int)(strstr(start, "\nclaims") - start), start));
        ck_status(text, ACCEPTED);
        ck_assert(inst->variants);
        ck_status(certify(inst, inst->local.open), ACCEPTED);
    }
    globfree(&files);
}
END_TEST

void
register_files(Suite *suite)
{
    TCase *tc = test_case(suite, "files");
    tcase_add_test(tc, a_saved_instance_is_the_same);
    tcase_add_loop_test(tc, a_fault_is_named_with_its_line, 0,
                        LG_COUNT(faults));
    tcase_add_test(tc, options_override_statements);
    tcase_add_test(tc, a_sheet_has_penalties_by_option);
    tcase_add_test(tc, a_title_may_begin_like_a_setting);
    tcase_add_test(tc, stored_certificates_are_accepted);
}
