/* Each command follows a variant, or refuses it by name. */
#include <stdlib.h>

#include "tests/variants/suite.h"

#define GADGET "locgap generate k-median p=1 u=2 | locgap "
#define SIZE " --problem k-median --k 2 "

static const char *const refusals[][2] = {
    { GADGET "replay - --outliers 1", "does not support outliers" },
    { GADGET "replay - --penalty 1", "does not support penalties" },
    { GADGET "replay - --swaps-total 1", "does not support swaps-total" },
    { GADGET "draw - --potential 3,1/5 --highlight swaps -o a.svg",
      "does not support a potential" },
    { GADGET "draw - --outliers 1 --norm 3/2 -o a.svg",
      "does not support outliers" },
    { GADGET "search - --outliers 1 --kicks 3", "does not support outliers" },
    { GADGET "verify - --period 4", "period" },
    { "locgap hunt" SIZE "--period 4,4", "period" },
    { GADGET "hunt --from - --penalty 3", "does not support --penalty" },
    { "locgap bound" SIZE "--outliers 1", "does not support outliers" },
    { "locgap bound" SIZE "--potential 3,1/5", "does not support a potential" },
    { "locgap bound" SIZE "--norm 2", "norm" },
    { "locgap bound" SIZE "--penalty 3", "--penalty any" },
};

START_TEST(what_is_not_supported_is_refused)
{
    test_refusal(refusals[_i][0], 2, refusals[_i][1]);
}
END_TEST

/* From a, which is the optimum, the clients are at 0, 2, 5 and 9. */
#define LINE                                                                   \
    "k 1\nmetric l1\nfacility a at=0,0\nfacility b at=40,9\nlocal a\n"         \
    "client w at=0,0\nclient x at=2,0 penalty=1\nclient y at=5,0 weight=2\n"   \
    "client z at=9,0\n"

START_TEST(an_assignment_shows_who_is_unserved)
{
    test_write("in.lg", LINE "outliers 3/2\n");
    test_run_json(0, "locgap search in.lg --assignment out.csv");
    ck_assert_str_eq(test_run("tr -d '\"\\r' < out.csv | cut -d, -f1,6").out,
                     "client,unserved_weight\nw,0\nx,1\ny,1/2\nz,1\n");
}
END_TEST

START_TEST(a_drawing_shows_it_too)
{
    test_write("in.lg", LINE);
    const char *draw = text_of("locgap draw in.lg --no-optimum --view %s -o "
                               "a.tex >/dev/null",
                               _i ? "rows" : "map");
    const char *count = "grep -c 'unserved] (\\?[a-z]' a.tex";
    ck_assert_str_eq(test_run("%s && %s", draw, count).out, "1\n");
    ck_contains(test_read("a.tex"), _i ? "\\pi" : "penalty 1");
    ck_assert_str_eq(test_run("%s --outliers 3/2 && %s", draw, count).out,
                     "3\n");
    ck_contains(test_read("a.tex"), "The outliers weigh 3/2 in all.");
}
END_TEST

START_TEST(a_family_is_drawn_with_its_variants)
{
    test_run_json(0, "locgap draw outliers -o a.tex");
    ck_contains(test_read("a.tex"), "The outliers weigh $p(p+1)$ in all.");
    test_run_json(0, "locgap draw lattice d=2 p=1 n=4 -o a.tex");
    ck_contains(test_read("a.tex"), "Edges that leave one side");
}
END_TEST

START_TEST(a_sweep_keeps_its_variant)
{
    const char *sweep = "locgap sweep chain l=3 m=2,9 --problem red-blue";
    test_run_json(1, sweep);
    const json_t *row = json_array_get(
        json_object_get(
            test_run_json(0, text_of("%s --swaps-total 2 -o a.csv", sweep)),
            "rows"),
        1);
    ck_assert_str_eq(test_string(row, "ratio"), "9");
    ck_assert(json_is_null(json_object_get(row, "bound")));
}
END_TEST

static double
as_double(const char *text)
{
    LG_LOCAL(lg_value, value);
    ck_assert_ptr_null(lg_number_parse(value.q, text));
    return mpq_get_d(value.q);
}

static double
glpsol_value(const char *options)
{
    const char *out = test_run("glpsol %s -o out && cat out", options).out;
    ck_contains(out, "OPTIMAL");
    return strtod(strstr(out, "cost = ") + strlen("cost = "), NULL);
}

START_TEST(glpsol_agrees_on_the_export)
{
    static const char *const settings[] = {
        "--k 2",
        "--k 2 --outliers 5/2",
        "--k 1 --outliers 5/2 --penalty none --norm 2",
        "--problem ufl --outliers 1",
        "--problem fair-median --k 3 --group red=0..1 --group blue=0..2",
        "--problem k-center --k 1 --outliers 4 --penalty none",
    };
    const bool radius = strstr(settings[_i], "k-center");
    if (!test_have("glpsol"))
        return;
    test_write("in.lg", "problem k-median\ngroup red\ngroup blue\npoint a "
                        "group=red cost=1/3 penalty=2\n"
                        "point b group=red cost=2 weight=3\n"
                        "point c group=blue cost=5\n"
                        "point d group=blue cost=1/2 penalty=9\n"
                        "point e group=blue cost=9 weight=3/2\n"
                        "edge a b 7/3\nedge b c 4\nedge d e 6\n");
    if (radius)
        test_write("in.lg", test_run("sed 's/cost=[^ ]*//' in.lg").out);
    const char *in = text_of("locgap optimum in.lg %s", settings[_i]);
    ck_assert_int_eq(test_run("%s --export model.lp", in).status, 0);
    const json_t *keys =
        test_run_json(0, text_of("%s %s", in, radius ? "" : "--lp-bound"));
    ck_assert_double_eq_tol(glpsol_value("--lp model.lp"),
                            as_double(test_string(keys, "cost")), 1e-6);
    if (!radius)
        ck_assert_double_eq_tol(
            glpsol_value("--nomip --lp model.lp"),
            as_double(test_string(json_object_get(keys, "lp"), "bound")), 1e-5);
}
END_TEST

void
register_commands(Suite *suite)
{
    TCase *tc = test_case(suite, "commands");
    tcase_add_loop_test(tc, what_is_not_supported_is_refused, 0,
                        LG_COUNT(refusals));
    tcase_add_test(tc, an_assignment_shows_who_is_unserved);
    tcase_add_loop_test(tc, a_drawing_shows_it_too, 0, 2);
    tcase_add_test(tc, a_family_is_drawn_with_its_variants);
    tcase_add_test(tc, a_sweep_keeps_its_variant);
    tcase_add_loop_test(tc, glpsol_agrees_on_the_export, 0, 6);
}
