/* Tests the drawings of families in general, chains, and TikZ's nodes. */
#include <stdlib.h>

#include "tests/plots/figures.h"

static const char *
drawn(const char *arguments)
{
    must_run("locgap draw %s -o f.svg", arguments);
    return svg_texts("f.svg");
}

static const char *
tikz(const char *arguments)
{
    must_run("locgap draw %s -o f.tex", arguments);
    return test_read("f.tex");
}

/* Exponents stand in the line here.  The formulas are those of the papers. */
static const char *const families[][5] = {
    { "red-blue", "|2p|2p|2p(ℓ−p)|", "|p copies|", "|p(ℓ+1)|p+1|", "|ℓ|ℓ|" },
    { "red-blue p=1", "|2(ℓ−1)|", "|ℓ+1|", "|best|", "|red|" },
    { "k-median", "|1/p|", "|p(u+1)|", "|p+1|", "|u copies|" },
    { "k-facility", "|1/(q−1)|", "|f=2(q−p−1)|", "|(q−1)(u+1)|", "|q|" },
    { "ufl", "|1|1|1|1|", "|f=2(n−1)|", "|n|", "opening cost" },
    { "tower c=3", "|2p(ℓ−p)2|", "|pℓ copies|", "|p(ℓ2+1)|", "|colour 3|" },
    { "tower c=4", "|2p(ℓ−p)3|", "|pℓ2 copies|", "|p(ℓ3+1)|", "|colour 4|" },
    { "tower", "|2p(ℓ−p)c−t−1|", "|pℓt−1 copies|", "|for t=1,…,c−1|",
      "|colour t+1|" },
    { "chain l=3", "|w=m|w=m|w=m|", "|1|1|", "|same group|",
      "any two clients" },
    { "chain", "|ℓ−1 copies|", "|gℓ−1|", "|same group|",
      "differ in their groups" },
};

START_TEST(a_family_shows_its_formulas)
{
    const char *texts = drawn(families[_i][0]);
    for (size_t i = 1; i < 5; i++)
        ck_contains(texts, families[_i][i]);
    ck_contains(test_read("f.svg"), "width=\"321\"");
}
END_TEST

START_TEST(they_are_typeset_in_a_column)
{
    const char *body = "";
    for (size_t i = 0; i < LG_COUNT(families); i++) {
        must_run("locgap draw %s -o f%zu.tex", families[i][0], i);
        body = lg_pool_printf(&test_pool, "%s\\input{f%zu}\\par", body, i);
    }
    must_typeset(body);
}
END_TEST

START_TEST(a_random_family_is_legible_or_refused)
{
    test_write("f.lgf", test_random_family((unsigned)_i));
    const test_result result = test_run("locgap draw f.lgf -o f.svg");
    if (result.status)
        ck_contains(result.err, "cannot be drawn legibly");
    else
        ck_contains(svg_texts("f.svg"), "|local|");
}
END_TEST

START_TEST(a_family_is_known_by_its_first_line)
{
    const char *texts = drawn("ufl");
    must_run("locgap generate ufl --file >mine.txt");
    ck_assert_str_eq(drawn("mine.txt"), texts);
    ck_assert_str_eq(drawn("- <mine.txt"), texts);

    /* An instance is one under any name. */
    must_run("locgap generate ufl n=9 -o tower && cp tower nine.lgf");
    texts = drawn("mine.txt n=9");
    ck_contains(texts, "|optimal|");
    ck_assert_str_eq(drawn("tower"), texts);
    ck_assert_str_eq(drawn("nine.lgf"), texts);
}
END_TEST

static void
write_star(const char *parameter, const char *client)
{
    test_write("f.lgf",
               lg_pool_printf(&test_pool,
                              "locgap-family 1\nparameter %s >= 1\nproblem "
                              "ufl\nfacility hub cost=2\nlocal hub\n"
                              "for i in 1..%s\nclient c[i] %s\nend\n",
                              parameter, parameter, client));
}

START_TEST(a_letter_has_one_meaning)
{
    write_star("w", "weight=w\nedge c[i] hub 1");
    const char *texts = drawn("f.lgf");
    ck_contains(texts, "|f is an opening cost.|f=2|");
    ck_contains(texts, "|weight w|");
}
END_TEST

START_TEST(a_condition_is_shown)
{
    write_star("n", "\nif n > 5\nedge c[i] hub 7\nelse\nedge c[i] hub 8\nend");
    ck_contains(test_run("locgap draw f.lgf -o f.svg").err,
                "members with n >= 6");
    ck_contains(svg_texts("f.svg"), "|7|7|");
    ck_contains(svg_texts("f.svg"), "Drawn for n≥6.");
}
END_TEST

START_TEST(parallel_edges_are_drawn_apart)
{
    write_star("n", "\nedge c[i] hub 3\nedge c[i] hub n");
    ck_assert_uint_eq(occurrences(tikz("f.lgf"), "(c-1) -- "), 1);
    ck_assert_uint_eq(occurrences(tikz("f.lgf"), "(c-1) .. controls"), 1);
}
END_TEST

START_TEST(a_refusal_says_what_to_do)
{
    static const char *const cases[][2] = {
        { "torus", "cannot be drawn in general, because a remainder is not "
                   "constant; give a value to n" },
        { "torus n=4", "or give a value to e" },
        { "red-blue --size 4x3", "allow a larger --width" },
        { "red-blue --swaps 2", "--swaps needs one member" },
        { "red-blue --view map", "--view needs one member" },
        { "red-blue q=1", "'q'" },
        { "red-bleu", "did you mean 'red-blue'" },
        { "in.lg n=1", "did not expect 'n=1'" },
        { "f.lgf", "it is nested too deeply" },
    };
    write_star("n", "\nedge c[i] hub n^n^n^n^n^n^n^n");
    must_run("locgap generate ufl n=2 -o in.lg");
    const test_result result =
        test_run("locgap draw %s -o f.svg", cases[_i][0]);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, cases[_i][1]);
    ck_assert_ptr_null(strstr(must_run("ls"), "f.svg"));
}
END_TEST

static double
x_of(const char *picture, char stem, int number)
{
    const char *node =
        lg_pool_printf(&test_pool, "] (%c%d) at (", stem, number);
    const char *at = strstr(picture, node);
    ck_assert_msg(at, "no '%s'", node);
    return at ? strtod(at + strlen(node), NULL) : 0;
}

/* The file's order must not matter. */
START_TEST(a_chain_runs_from_left_to_right)
{
    must_run("locgap generate chain l=4 m=10 >c.lg && (grep -v '^[cf]' c.lg; "
             "grep '^[cf]' c.lg | sort -r) >in.lg");
    const char *picture = tikz("in.lg");
    for (int t = 1; t <= 4; t++) {
        ck_assert(x_of(picture, 'c', t) < x_of(picture, 'c', t + 1));
        ck_assert(x_of(picture, 'o', t) == x_of(picture, 'c', t));
        ck_assert(x_of(picture, 's', t) == x_of(picture, 'c', t + 1));
        ck_contains(picture,
                    lg_pool_printf(&test_pool,
                                   "\\draw[same group] (o%d) -- (s%d);", t, t));
    }
}
END_TEST

START_TEST(tikz_can_be_edited)
{
    const char *picture = tikz("red-blue");
    ck_contains(picture, "\\node[group red, local] (top) at ");
    ck_contains(picture, "\\node[group blue, best] (b-p-l) at ");
    ck_contains(picture, "\\draw[link] (v-1) -- node[length] {$0$} (a-1);");
    ck_contains(picture, "{$2p({\\ell}-p)$} (top);");
    ck_contains(picture, "  group red/.style={");
    must_run("locgap draw torus e=2 n=4 -o map.tex && "
             "sed 's/^%% Labels/\\\\draw[link, ->] (top) -- (b-p-l.south);/' "
             "f.tex >edited.tex");
    ck_contains(test_read("edited.tex"), "(b-p-l.south)");
    ck_contains(test_read("map.tex"), "\\draw[to local] (c1) -- (s1);");
    must_typeset("\\input{edited}\\par\\input{map}");
}
END_TEST

void
register_general(Suite *suite)
{
    TCase *tests = figure_case(suite, "general");
    tcase_add_loop_test(tests, a_family_shows_its_formulas, 0,
                        LG_COUNT(families));
    tcase_add_test(tests, they_are_typeset_in_a_column);
    tcase_add_loop_test(tests, a_random_family_is_legible_or_refused, 0, 20);
    tcase_add_test(tests, a_family_is_known_by_its_first_line);
    tcase_add_test(tests, a_letter_has_one_meaning);
    tcase_add_test(tests, a_condition_is_shown);
    tcase_add_test(tests, parallel_edges_are_drawn_apart);
    tcase_add_loop_test(tests, a_refusal_says_what_to_do, 0, 9);
    tcase_add_test(tests, a_chain_runs_from_left_to_right);
    tcase_add_test(tests, tikz_can_be_edited);
}
