/* Tests mathematical labels, and that nothing else is read as mathematics. */
#include "plots/draw/labels.h"

#include "base/escape.h"
#include "base/random.h"
#include "plots/page/formula.h"
#include "tests/plots/figures.h"

/* What is typed, and what is written for TeX and as plain text. */
static const char *const spellings[][3] = {
    { "s^*_i", "s^{*}_{i}", "s^*_i" },
    { "α' ", "\\alpha'", "α′" },
    { "\\ell x_{i+1}", "\\ell x_{i+1}", "ℓx_(i+1)" },
    { "2\\frac1p", "2\\frac{1}{p}", "2(1/p)" },
    { "w{=}\\frac1p", "w{=}\\frac{1}{p}", "w=1/p" },
    { "\\frac{1}{2p}^2", "\\frac{1}{2p}^{2}", "(1/(2p))^2" },
    { "\\sqrt{12}", "\\sqrt{12}", "√12" },
    { "\\sqrt{ab}", "\\sqrt{ab}", "√(ab)" },
};

START_TEST(mathematics_keeps_its_meaning)
{
    lg_math math;
    ck_assert_ptr_null(lg_math_read(&math, &test_pool, spellings[_i][0]));
    ck_assert_str_eq(math.tex, spellings[_i][1]);
    ck_assert_str_eq(math.plain, spellings[_i][2]);
}
END_TEST

/* gnuplot's SVG would put the star before the o. */
START_TEST(only_an_ascii_script_is_stacked)
{
    lg_math math;
    ck_assert_ptr_null(lg_math_read(&math, &test_pool, "o^*_\\ell"));
    ck_contains(math.enhanced, "@^");
    ck_assert_ptr_null(lg_math_read(&math, &test_pool, "o^\\alpha_\\ell"));
    ck_assert_ptr_null(strchr(math.enhanced, '@'));
}
END_TEST

/* A rule, a name, and its label or NULL. */
static const char *const rules[][3] = {
    { "b[i][j]=b_{i,j}", "b[1][12]", "b_(1,12)" },
    { "b[i]=$2i$", "b[3]", "2(3)" },
    { "b[i]=x_{n-i}", "b[-3]", "x_(n−(−3))" },
    { "b[i]=\\pi_i\\mathrm{in}", "b[3]", "π_3in" },
    { "b[i]=\\hat i_i", "b[12]", "i\u0302_12" },
    { "b[i][i]=d_i", "b[2][2]", "d_2" },
    { "b[i][i]=d_i", "b[1][2]", NULL },
    { "b[1][j]=d_j", "b[2][2]", NULL },
    { "b[i]=x", "b[1][2]", NULL },
};

START_TEST(a_pattern_takes_its_indices)
{
    lg_labels labels;
    lg_math math;
    ck_ok(lg_labels_read(&labels, &test_pool, rules[_i], 1, &test_error));
    const size_t rule = lg_labels_find(&labels, rules[_i][1], NULL);
    ck_assert_uint_eq(rule, rules[_i][2] ? 0 : LG_NONE);
    if (rule == LG_NONE)
        return;
    ck_assert_ptr_null(lg_math_read(
        &math, &test_pool, lg_labels_apply(&labels, rule, rules[_i][1], NULL)));
    ck_assert_str_eq(math.plain, rules[_i][2]);
}
END_TEST

/* Whatever is accepted must compile. */
START_TEST(random_labels_are_refused_or_typeset)
{
    static const char *const tokens[] = {
        "x",      "i",      "2",     "{",        "}",       "{",     "}",
        "^",      "_",      "'",     "-",        "=",       "(",     " ",
        "\\frac", "\\sqrt", "\\hat", "\\mathrm", "\\alpha", "\\ell", "\\,",
        "\\_",    "\\",     "$",     "%",        "é",       "["
    };
    lg_random random = { 1 };
    const char *body = "";
    for (size_t accepted = 0; accepted < 600;) {
        const char *rule = "b[i]=";
        for (size_t n = 2 + lg_random_below(&random, 7); n; n--)
            rule = lg_pool_printf(
                &test_pool, "%s%s", rule,
                tokens[lg_random_below(&random, LG_COUNT(tokens))]);
        lg_labels labels;
        lg_math math;
        if (lg_labels_read(&labels, &test_pool, &rule, 1, NULL) != LG_OK)
            continue;
        ck_assert_ptr_null(lg_math_read(
            &math, &test_pool, lg_labels_apply(&labels, 0, "b[-1]", NULL)));
        body = lg_pool_printf(&test_pool, "%s$%s$\\par\n", body, math.tex);
        accepted++;
    }
    must_typeset(body);
}
END_TEST

START_TEST(labels_stand_at_their_sites)
{
    static const char *const cases[][3] = {
        { "red-blue --label 'b[i][j]=b_{i,j}' --label 'b[1][1]=\\beta'",
          "|b1,ℓ|", "|β|" },
        { "red-blue --label top=r^* --label red=R", "|r*|", "|R|" },
        { "ufl n=50 --label 'own[i]=o_i' --label s1=h", "|o1|o50|", "|h|" },
        { "ufl n=50 --label 'own[17]=\\omega'", "|×49|", "|ω|" },
        { "torus e=2 n=4 --label 'f[i][i]=d_i'", "|d0|d1|d2|d3|", "|local|" },
    };
    must_run("locgap draw %s -o f.svg", cases[_i][0]);
    ck_contains(svg_texts("f.svg"), cases[_i][1]);
    ck_contains(svg_texts("f.svg"), cases[_i][2]);
}
END_TEST

static const char *const bad[][2] = {
    { "hub=\\input{x}", "'\\input' is not supported" },
    { "hub=$x$\\write18{>ran}$y$", "'$' is not supported" },
    { "hub=^^5cinput", "^ lacks its argument" },
    { "hub=`>ran`", "'`' is not supported" },
    { "hub=x\"\n!>ran", "'\"' is not supported" },
    { "hub=x%", "'%' is not supported" },
    { "hub=x}", "a } closes nothing" },
    { "hub={x", "a { is not closed" },
    { "hub=x_1_2", "double subscript" },
    { "hub={{{{{{{{{{x}}}}}}}}}}", "nested too deeply" },
    { "hub=\\hat,", "\\hat takes one letter" },
    { "hub=", "it is empty" },
    { "hub", "a label is NAME=TEX" },
    { "hob=x", "'hob' fits no site or group" },
};

START_TEST(a_bad_label_is_refused)
{
    const test_result result = test_run(
        "locgap draw ufl %s --label %s -o f.%s", _i % 2 ? "n=3" : "",
        lg_escape_shell(&test_pool, bad[_i][0]), _i % 3 ? "svg" : "tex");
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, bad[_i][1]);
    ck_assert_ptr_null(strstr(must_run("ls"), "f."));
}
END_TEST

/* Some differ only in characters that the name of a node cannot have. */
START_TEST(names_in_a_family_stay_text)
{
    static const char *const odd[] = { "$x^2$", "`>ran`", "\\x{2}%&",
                                       "(x.2);\"'" };
    test_write(
        "f.lgf",
        lg_pool_printf(
            &test_pool,
            "locgap-family 1\nparameter _n_1 >= 1\nproblem red-blue\ngroup %s "
            "1\n"
            "facility %s group=%s\nlocal %s\nclient %s\nedge %s %s 1\nfor i in "
            "1.._n_1\nclient %s[i]\nedge %s[i] %s _n_1\nend\n",
            odd[1], odd[0], odd[1], odd[0], odd[3], odd[3], odd[0], odd[2],
            odd[2], odd[0]));
    must_run("for format in svg pdf png tex; do locgap draw f.lgf --names all "
             "--title '$a_b$' -o f.$format || exit; done");
    const char *texts = svg_texts("f.svg");
    for (size_t i = 0; i < LG_COUNT(odd); i++)
        ck_contains(texts, lg_pool_printf(&test_pool, "|%s%s|", odd[i],
                                          i == 2 ? "[1]" : ""));
    ck_contains(texts, "|$a_b$|");
    ck_contains(test_read("f.tex"), "] (x-2) at");
    ck_contains(test_read("f.tex"), "] (x-2-2) at");
    ck_assert_ptr_null(strstr(must_run("ls"), "ran"));
    must_typeset("\\resizebox{8cm}{!}{\\input{f}}");
}
END_TEST

void
register_labels(Suite *suite)
{
    TCase *tests = test_case(suite, "mathematics");
    tcase_add_loop_test(tests, mathematics_keeps_its_meaning, 0,
                        LG_COUNT(spellings));
    tcase_add_loop_test(tests, a_pattern_takes_its_indices, 0, LG_COUNT(rules));
    tcase_add_test(tests, only_an_ascii_script_is_stacked);
    tcase_add_test(tests, random_labels_are_refused_or_typeset);
    tcase_add_loop_test(tests, a_bad_label_is_refused, 0, LG_COUNT(bad));

    tests = figure_case(suite, "labels");
    tcase_add_loop_test(tests, labels_stand_at_their_sites, 0, 5);
    tcase_add_test(tests, names_in_a_family_stay_text);
}
