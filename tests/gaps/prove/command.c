/* `locgap prove` on the papers' families, and on false variants of them. */
#include "tests/gaps/prove/suite.h"

/* The papers' formulas at p = 3, l = 11, q = 7, u = 5, n = 6 and m = 9. */
static const char lets[] =
    "let p = 3\nlet l = 11\nlet q = 7\nlet u = 5\nlet n = 6\nlet m = 9\n";

static json_t *
assert_proved(const char *arguments, const char *ratio, const char *limit)
{
    const test_result result =
        test_run("locgap prove %s --json --certificate a.cert", arguments);
    json_t *keys = test_json(result);

    ck_assert_msg(result.status == 0, "%s: %s", arguments, result.out);
    ck_assert_str_eq(result.err, "");
    ck_assert(json_is_true(json_object_get(keys, "proved")));
    ck_assert(json_is_null(json_object_get(keys, "counterexample")));
    ck_assert_str_eq(test_evaluate(test_string(keys, "ratio"), lets),
                     test_evaluate(ratio, lets));
    ck_assert_str_eq(test_evaluate(test_string(keys, "limit"), lets),
                     test_evaluate(limit, lets));
    ck_assert_int_eq(
        test_run("locgap-check a.cert --claim locally-optimal").status, 0);
    return keys;
}

START_TEST(the_papers_families_are_proved)
{
    assert_proved("red-blue", "5+2/p-(2*p+6+2/p)/(l+1)", "5+2/p");
    assert_proved("k-median", "((3*p+2)*u+p)/(p*(u+1))", "3+2/p");
    assert_proved("k-facility", "((5*q-2*p-3)*u+q-1)/((q-1)*(u+1))",
                  "5-2*(p-1)/(q-1)");
    assert_proved("ufl", "3-2/n", "3");
    assert_proved(test_source("examples/tutorial.lgf"), "(7*l+2)/(l+2)", "7");
}
END_TEST

START_TEST(the_families_with_variants_are_proved)
{
    assert_proved("outliers", "m", "inf");
    for (int p = 1; p <= 3; p++)
        assert_proved(lg_pool_printf(&test_pool, "outliers p=%d", p), "m",
                      "inf");
    assert_proved("scaled-ufl beta=7/5", "1+10*(n-1)/(7*n)", "17/7");
    assert_proved("total-chain l=5", "m", "inf");
    ck_contains(test_run("locgap prove lattice d=2 p=1 n=4").out,
                "ratio        25/4\n");
}
END_TEST

START_TEST(towers_and_chains_are_proved)
{
    const int c = _i;

    assert_proved(lg_pool_printf(&test_pool, "tower c=%d", c),
                  lg_pool_printf(&test_pool,
                                 "1+2*(l^%d-(l-p)^%d+(l-p)^%d)/(p*(l^%d+1))", c,
                                 c, c - 1, c - 1),
                  lg_pool_printf(&test_pool, "%d+2/p", 2 * c + 1));
    assert_proved(lg_pool_printf(&test_pool, "chain l=%d", c), "m", "inf");
}
END_TEST

static void
write_variant(const char *family, const char *from, const char *to)
{
    const char *text = test_run("locgap generate %s --file", family).out;
    const char *at = strstr(text, from);

    ck_assert_ptr_nonnull(at);
    test_write("v.lgf", lg_pool_printf(&test_pool, "%.*s%s%s", (int)(at - text),
                                       text, to, at + strlen(from)));
}

#define TOP "red-blue", "top 2*p*(l-p)"

static const struct {
    const char *family, *from, *to, *given, *least;
    const char *fault; /* NULL if a move improves */
} false_families[] = {
    { TOP, "top 2*p*(l-p)+1", "", "p=1 l=2", NULL },
    { TOP, "top 2*p*(l-p)+(1/2-(l-77)^2)/(l^2+77^2)", "p=2", "p=2 l=77", NULL },
    { TOP, "top 2*p*(l-p)+(1/2-(l-777)^2)/(l^2+777^2)", "", "p=1 l=777", NULL },
    { TOP, "top 2*p*(l-p)+(l-3000)/(l+3000)", "", "p=1 l=3001", NULL },
    { TOP, "top 2*p*(l-p)+(p-10)/(p+10)", "", "p=11 l=22", NULL },
    { "k-median", "centre[i] 2", "centre[i] 2*p/45", "", "p=46 u=1", NULL },
    { "ufl", "cost=2*(n-1)", "cost=2*(n-1)+(n-4000)*(n-1)/n^3/4000", "",
      "n=4001", NULL },
    { TOP, "top 2*p*(l-p)+(l-p-9)/(l+p+9)*(2*p-l+20)/(l+20)", "", "p=1 l=11",
      NULL },
    { "chain", "swaps l-1", "swaps l", "l=4", "l=4 m=2", NULL },
    { "total-chain", "total l-1", "total l", "l=4", "l=4 m=2", NULL },
    { "outliers", "swaps p", "swaps p+1", "p=2", "p=2 m=3", NULL },
    { "red-blue", "  best o[j]", "  if l != 40\nbest o[j]\nend", "", "p=1 l=40",
      "'best' is infeasible" },
    { "k-median", "1..p+1", "1..p+1+(u-1)*(u-2)", "", "p=1 u=3",
      "'best' is infeasible" },
    { TOP, "top 2*p*(l-p)*(5000-l)/5000", "", "p=1 l=5001", "is negative" },
    { TOP, "top 2*p*(l-p)*(l-9)/(l-9)", "p=1", "p=1 l=9", "zero" },
};

START_TEST(false_families_are_refuted_at_their_least_member)
{
    const char *fault = false_families[_i].fault, *found = "", *name;
    json_t *value;

    write_variant(false_families[_i].family, false_families[_i].from,
                  false_families[_i].to);
    const test_result result = test_run(
        "locgap prove v.lgf %s --json --certificate a.cert --proof a.tex",
        false_families[_i].given);
    json_t *example = json_object_get(test_json(result), "counterexample");
    ck_assert_msg(result.status == 1, "%s%s", result.out, result.err);
    json_object_foreach (json_object_get(example, "parameters"), name, value)
        found = lg_pool_printf(&test_pool, "%s %s=%s", found, name,
                               json_string_value(value));
    ck_assert_str_eq(found + 1, false_families[_i].least);
    ck_contains(test_string(example, "fault"), fault ? fault : "improves");
    ck_assert_str_eq(test_run("ls").out, "v.lgf\n");
    if (!fault && !strstr(found, "p=11") && !strstr(found, "p=46"))
        ck_assert_int_eq(test_run("locgap generate v.lgf %s | locgap verify - "
                                  "--no-optimum --no-theorems",
                                  found)
                             .status,
                         1);
}
END_TEST

/* The move gains just what the top star has been widened by. */
START_TEST(a_member_need_not_be_built)
{
    write_variant(TOP, "top 2*p*(l-p)+(p-999)/(p+999)");
    const test_result result = test_run("locgap prove v.lgf");

    ck_assert_int_eq(result.status, 1);
    ck_contains(result.out, "v p=1000 l=2000, which is too large to build");
    ck_contains(result.out, "gain       1/1999\n");
}
END_TEST

/* Long edges join the pieces into one, in which prices do not help. */
START_TEST(joined_pieces_need_no_prices)
{
    write_variant(
        "red-blue", "# The blue grid.",
        "for i in 1..p\nedge top centre[i] 100*l\nend\nedge top o[1] 100*l");
    assert_proved("v.lgf p=3", "5+2/p-(2*p+6+2/p)/(l+1)", "5+2/p");
    ck_contains(test_read("a.cert"), "\ncombine\n");
}
END_TEST

/* The cut at n = p leads to p = 11 first. */
START_TEST(the_counterexample_is_least_in_the_first_parameter)
{
    test_write(
        "v.lgf",
        "locgap-family 1\nparameter p >= 1\nparameter n >= 1\nproblem ufl\n"
        "facility a\nfacility b\nclient c\nlocal a\nbest b\nedge c b 10\n"
        "if n >= p\nedge c a 2*n\nelse\nedge c a p\nend\n");
    ck_contains(test_run("locgap prove v.lgf").out, "fails at     v p=1 n=6\n");
}
END_TEST

START_TEST(the_range_has_every_bound)
{
    write_variant("red-blue", "parameter l", "require p != 3\nparameter l");
    json_t *keys = assert_proved("v.lgf", "5+2/p-(2*p+6+2/p)/(l+1)", "5+2/p");

    ck_assert_str_eq(test_string(keys, "range"), "p >= 1, l >= 2*p");
    ck_assert(json_is_true(json_object_get(keys, "conditions")));
}
END_TEST

/* The member is too large to build, and the division in it is never made. */
START_TEST(a_side_that_never_runs_refutes_nothing)
{
    test_write(
        "v.lgf",
        "locgap-family 1\nparameter n >= 9^9\nk n\nfor i in 1..n\npoint f[i]\n"
        "local f[i]\nbest f[i]\nif i == 0\nedge f[i] f[i] "
        "1/(n-9^9)\nend\nend\n");
    assert_proved("v.lgf", "1", "1");
}
END_TEST

START_TEST(costs_may_change_their_formula)
{
    write_variant("ufl", "edge c[i] hub 1",
                  "edge c[i] hub 1\nedge c[i] hub n/5");
    json_t *keys = test_json(test_run("locgap prove v.lgf --json"));
    json_t *ranges = json_object_get(keys, "ranges");

    ck_assert(json_is_null(json_object_get(keys, "ratio")));
    ck_assert_str_eq(test_string(keys, "limit"), "3");
    ck_assert_str_eq(
        test_string(json_array_get(ranges, json_array_size(ranges) - 1),
                    "cost"),
        "3*n-2");
}
END_TEST

static const struct {
    const char *arguments;
    int status;
    const char *words;
} refusals[] = {
    { "tower", 3, "line 17: an exponent depends on a free parameter" },
    { "chain", 3, "not symmetric" },
    { "torus e=2", 3, "which is no proof" },
    { "red-blue p=0", 2, "out of range" },
    { "red-blue p=2 l=3", 2, "out of range" },
    { "red-blue z=1", 2, "'z'" },
    { "missing.lgf", 2, "missing.lgf" },
    { "v.lgf", 2, "v.lgf:" },
    { "chain l=40 --time-limit 0.05", 3, "time limit" },
};

START_TEST(what_is_not_decided_is_explained)
{
    write_variant("ufl", "edge c[i] hub", "edge c[i] hob");
    const test_result result =
        test_run("locgap prove %s 2>&1", refusals[_i].arguments);

    ck_assert_int_eq(result.status, refusals[_i].status);
    ck_contains(result.out, refusals[_i].words);
}
END_TEST

START_TEST(a_wrong_stated_ratio_is_pointed_out)
{
    write_variant("ufl", "ratio (3*n - 2)/n", "ratio 3");
    const test_result result = test_run("locgap prove v.lgf");

    ck_assert_int_eq(result.status, 0);
    ck_contains(result.err, "the ratio is not shown to be the file's 3");
}
END_TEST

void
test_command(Suite *suite)
{
    TCase *tests = test_case(suite, "command");

    tcase_add_test(tests, the_papers_families_are_proved);
    tcase_add_test(tests, the_families_with_variants_are_proved);
    tcase_add_loop_test(tests, towers_and_chains_are_proved, 2, 9);
    tcase_add_loop_test(tests, false_families_are_refuted_at_their_least_member,
                        0, LG_COUNT(false_families));
    tcase_add_test(tests, a_member_need_not_be_built);
    tcase_add_test(tests, joined_pieces_need_no_prices);
    tcase_add_test(tests, the_counterexample_is_least_in_the_first_parameter);
    tcase_add_test(tests, the_range_has_every_bound);
    tcase_add_test(tests, a_side_that_never_runs_refutes_nothing);
    tcase_add_test(tests, costs_may_change_their_formula);
    tcase_add_loop_test(tests, what_is_not_decided_is_explained, 0,
                        LG_COUNT(refusals));
    tcase_add_test(tests, a_wrong_stated_ratio_is_pointed_out);
}
