/* locgap bound as its users run it. */
#include "tests/gaps/bound/suite.h"

#define TWO "--problem k-median --k 2"

static const struct {
    const char *size, *target;
} targets[] = {
    { TWO, "2.4143" },
    { "--problem k-median --k 3", "3.01" },
    { "--problem k-median --k 4", "13/3" },
    { "--problem red-blue --group r=1 --group b=2", "3.1" },
    { "--problem ufl --k 3", "2.5" },
    { "--problem k-median --k 1", "1" },
};

START_TEST(targets_are_proved)
{
    const json_t *keys =
        bound_json(0, text_of("%s --target %s --certificate a.cert -o a.lg",
                              targets[_i].size, targets[_i].target));
    const char *upper = test_string(keys, "upper_bound");
    ck_at_most(upper, targets[_i].target);
    ck_assert(json_is_true(json_object_get(keys, "proved")));
    const test_result checked =
        test_run("locgap-check a.cert --json --claim 'gap <= %s'", upper);
    ck_assert_int_eq(checked.status, 0);
    ck_assert_str_eq(
        test_string(json_object_get(test_json(checked), "size"), "cells"),
        test_string(keys, "cells"));
    ck_assert_int_eq(test_run("locgap verify a.lg --claim 'ratio = %s'",
                              test_string(keys, "lower_bound"))
                         .status,
                     0);
}
END_TEST

/* A floating-point program with every triangle inequality gives these too. */
START_TEST(shapes_alone_give_known_bounds)
{
    static const char *const known[][2] = {
        { TWO, "3" },
        { "--problem k-median --k 4", "5" },
        { "--problem k-median --k 3 --swaps 2", "2" },
        { "--problem k-median --k 4 --swaps 2", "3" },
        { "--problem red-blue --group r=2 --group b=3", "6" },
        { "--problem fair-median --group a=2 --group b=3 --swaps 2", "17/3" },
    };
    for (size_t t = 0; t < LG_COUNT(known); t++) {
        GROWN(bound, known[t][0], 0);
        ck_value(&bound.gap.high, known[t][1]);
    }
}
END_TEST

/* The first needs more digits than a hunt keeps. */
START_TEST(targets_below_the_gap_are_refuted)
{
    static const char *const below[][2] = {
        { TWO, "2.41421" },
        { TWO, "0" },
        { "--problem k-median --k 3", "2.999999" },
        { "--problem red-blue --group r=1 --group b=2", "2.999" },
        { "--problem ufl --k 3", "2.333" },
    };
    for (size_t t = 0; t < LG_COUNT(below); t++) {
        const json_t *keys =
            bound_json(1, text_of("%s --target %s", below[t][0], below[t][1]));
        ck_assert(json_is_false(json_object_get(keys, "proved")));
        test_write("a.lg", test_string(keys, "instance"));
        ck_assert_int_eq(
            test_run("locgap verify a.lg --claim 'ratio > %s'", below[t][1])
                .status,
            0);
    }
}
END_TEST

START_TEST(a_stopped_run_has_proved_what_it_says)
{
    const json_t *keys =
        bound_json(3, TWO " --target 3 --time-limit 0 --certificate a.cert");
    ck_assert_str_eq(test_string(keys, "upper_bound"), "inf");
    ck_assert_str_eq(test_string(keys, "lower_bound"), "1");
    ck_contains(test_string(keys, "undecided"), "time limit");
    ck_assert_int_ne(test_run("test -e a.cert").status, 0);

    /* Here the time is up before the shapes are listed. */
    keys = bound_json(3, "--problem fair-median --k 8 --group a=0 --group b=0 "
                         "--group c=0 --group d=0 --target 3 --time-limit 0");
    ck_assert_str_eq(test_string(keys, "upper_bound"), "inf");

    keys = bound_json(3, TWO " --target 2.42 --cells 9 --certificate a.cert");
    ck_assert_str_eq(test_string(keys, "cells"), "9");
    ck_assert(json_is_null(json_object_get(keys, "proved")));
    ck_assert_int_eq(test_run("locgap-check a.cert --claim 'gap <= %s'",
                              test_string(keys, "upper_bound"))
                         .status,
                     0);
}
END_TEST

/* The ends never meet here, and the first line shows that the shapes are done.
 */
START_TEST(an_interrupt_leaves_a_certificate)
{
    const test_result result = test_run(
        "locgap bound " TWO " --cells 99999999 --certificate a.cert >out & "
        "until grep -qs 'so far' out; do sleep 0.05; done; kill $!; wait $!");
    ck_assert_int_eq(result.status, 3);
    ck_contains(test_read("out"), "interrupt");
    ck_assert_int_eq(test_run("locgap-check a.cert --claim 'gap <= 3'").status,
                     0);
}
END_TEST

START_TEST(threads_change_nothing)
{
    for (int threads = 1; threads <= 3; threads += 2)
        ck_assert_int_eq(test_run("locgap bound --problem ufl --k 2 --cells 90 "
                                  "--threads %d --json --certificate %d.cert "
                                  ">%d.json",
                                  threads, threads, threads)
                             .status,
                         0);
    ck_assert_str_eq(test_read("1.cert"), test_read("3.cert"));
    ck_assert_str_eq(test_read("1.json"), test_read("3.json"));
}
END_TEST

START_TEST(only_simple_numbers_are_guessed)
{
    static const char *const guesses[][3] = {
        { "2.4139", "2.4143", "1 + sqrt(2)" },
        { "1.70710", "1.70711", "(2 + sqrt(2))/2" },
        { "2.44948", "2.44949", "sqrt(6)" },
        { "1.26794", "1.26795", "3 - sqrt(3)" },
        { "3", "3.001", "3" },
        { "11/3", "3.6667", "11/3" },
        { "3", "3.2", NULL },
        { "3.0696", "3.0801", NULL },
        { "3.14159", "3.14160", NULL },
        { "3", "3", NULL },
        { "3", "inf", NULL },
    };
    for (size_t t = 0; t < LG_COUNT(guesses); t++) {
        const lg_enclosure interval = { *value_of(guesses[t][0]),
                                        *value_of(guesses[t][1]) };
        ck_assert_pstr_eq(lg_guess_number(&test_pool, &interval),
                          guesses[t][2]);
    }
}
END_TEST

START_TEST(bad_requests_are_refused)
{
    static const char *const refusals[][2] = {
        { "", "say what to bound" },
        { "--problem k-median", "needs --k" },
        { "--problem k-median --k 9", "up to 8" },
        { "--problem k-center --k 2", "k-center is not supported" },
        { "--problem k-means --k 2", "does not support the norm 2" },
        { "--problem k-median --k 2 --outliers 1",
          "bound does not support outliers" },
        { "--problem k-median --k 2 --potential 3,1/5",
          "bound does not support a potential" },
        { "--problem k-median --k 2 --penalty 3", "give --penalty any" },
        { "--problem red-blue --group r=0", "add up to 0" },
        { "--problem ufl --k 2 --beta 1e12", "from 1/10000 to 10000" },
        { TWO " --cells 99999999 --certificate no/folder", "no/folder" },
        { TWO " --norm 2", "the norm 2" },
        { TWO " --target soon", "--target: 'soon'" },
        { TWO " --journal -", "ordinary file" },
        { TWO " --journal a -o a", "both name a" },
        { TWO " --shape 2,0 --target 3", "takes no --target" },
        { TWO " --shape 2", "too few" },
        { TWO " --shape 3,0", "'3' is no star" },
        { TWO " --shape Ab,Aa", "'Ab' is no star" },
        { TWO " --shape aA,Aa", "'aA' is no star" },
        { TWO " --shape A=,Aa", "'A=' is no star" },
        { "--problem red-blue --group r=1 --group b=1 --shape Aa,Ab",
          "'Ab' is no star" },
    };
    for (size_t t = 0; t < LG_COUNT(refusals); t++)
        refused(text_of("locgap bound %s", refusals[t][0]), refusals[t][1]);
}
END_TEST

void
register_command(TCase *tc)
{
    tcase_add_loop_test(tc, targets_are_proved, 0, LG_COUNT(targets));
    tcase_add_test(tc, shapes_alone_give_known_bounds);
    tcase_add_test(tc, targets_below_the_gap_are_refuted);
    tcase_add_test(tc, a_stopped_run_has_proved_what_it_says);
    tcase_add_test(tc, an_interrupt_leaves_a_certificate);
    tcase_add_test(tc, threads_change_nothing);
    tcase_add_test(tc, only_simple_numbers_are_guessed);
    tcase_add_test(tc, bad_requests_are_refused);
}
