/* `locgap prove` under the variants, on families whose answers are known. */
#include "tests/gaps/prove/suite.h"

/* A semicolon ends a line. */
static void
write_family(const char *built_in, const char *lines)
{
    char *text = lg_pool_printf(
        &test_pool, "%s%s\n",
        built_in ? test_run("locgap generate %s --file", built_in).out
                 : "locgap-family 1\n",
        lines);

    for (char *at = text + strlen(text) - strlen(lines) - 1;
         (at = strchr(at, ';'));)
        *at = '\n';
    test_write("v.lgf", text);
}

/* Closing x of the s[i] for the hub changes the cost by the hub's less x. */
#define HUB(cost)                                                              \
    "parameter n >= 1;problem ufl;facility hub cost=" cost ";best hub;"        \
    "for i in 1..n;facility s[i] cost=2;client c[i];local s[i];"               \
    "edge c[i] s[i] 0;edge c[i] hub 1;end;"
/* Each copy gains 1 by closing t[i], which only a move that opens o may do. */
#define SPARES(cost)                                                           \
    "parameter n >= 1;problem ufl;facility o cost=" cost ";for i in 1..n;"     \
    "point s[i];facility t[i] cost=1;local s[i] t[i];best s[i];end;"
/* o is nearer than s once the way round is the shorter. */
#define RING                                                                   \
    "parameter n >= 1;k 1;client c at=0;facility s at=5;facility o at=n;"      \
    "local s;best o;require n >= 5;require n <= 40;"
/* Moving a facility from g to h gains 1. */
#define GROUPS                                                                 \
    "parameter n >= 1;problem fair-median;k 2;group g;facility s group=g;"     \
    "facility o group=h;point t weight=9;client c;edge c t 1;edge c o 0;"      \
    "local s t;best s t;"
#define ANY "moves open-close-any"

static const struct {
    const char *built_in, *lines, *given, *setting;
} true_families[] = {
    { "ufl", "penalty 3", "", "ufl with penalties under single openings" },
    { "k-median", "potential 1,1/5", "p=2", "judged by the potential 1, 1/5" },
    { "k-median", "potential 1,1/p,u", "", "the potential 1, 1/p, u" },
    /* Without the potential, o would be better than s. */
    { NULL,
      "parameter n >= 4;k 2;potential 3,1/5,1/7;facility s;facility t;"
      "facility o;local s t;best t o;client d;edge d t 1;edge d o 1/2;"
      "for i in 1..n;client c[i];edge c[i] s 1;edge c[i] t 1;end",
      "", "judged by the potential 3, 1/5, 1/7" },
    { "red-blue", "swaps-total p+1", "",
      "up to p of each colour and p + 1 in all" },
    { "red-blue", ANY, "", "up to 1 of each colour and 1 in all" },
    { "k-facility", ANY, "p=1", "open one facility and close any number" },
    { NULL, HUB("n") ANY, "", "open one facility and close any number" },
    { NULL, HUB("9") ANY ";swaps-total 9", "", "and close up to 9" },
    { NULL, SPARES("n") ANY, "", "close any number" },
    { NULL, SPARES("3") ANY ";swaps-total 3", "", "and close up to 3" },
    { NULL, GROUPS "group h 0..0", "", "fair-median with maxima" },
    { NULL, RING "period n+5", "", "k-median with the period n + 5" },
};

START_TEST(true_families_are_proved_with_their_variants)
{
    write_family(true_families[_i].built_in, true_families[_i].lines);
    const test_result result =
        test_run("locgap prove v.lgf %s --certificate a.cert --proof a.txt",
                 true_families[_i].given);

    ck_assert_msg(!result.status, "%s%s", result.out, result.err);
    ck_contains(result.out, true_families[_i].setting);
    ck_contains(test_run("tr '\\n' ' ' <a.txt").out, true_families[_i].setting);
    ck_assert_int_eq(
        test_run("locgap-check a.cert --claim locally-optimal").status, 0);
}
END_TEST

/* The last four are too large to build, so their gains are the formulas'. */
#define CROWD                                                                  \
    "parameter n >= 10^7;k 1;facility s;facility o;local s;best o;"            \
    "for i in 1..n;client c[i];edge c[i] s 3;edge c[i] o 1;end;"

static const struct {
    const char *built_in, *lines, *given, *least, *gain;
} false_families[] = {
    { "k-median", "potential 3,1/5", "p=1", "p=1 u=1\n", "2/5" },
    { "ufl", "penalty 2", "", "n=2\n", "1" },
    { "ufl", "outliers 1", "", "n=2\n", "2" },
    { NULL, HUB("777") ANY, "", "n=778\n", "1" },
    { NULL, HUB("8") ANY ";swaps-total 9", "", "n=9\n", "1" },
    { NULL, SPARES("25/2") ANY, "", "n=13\n", "1/2" },
    { NULL, GROUPS "group h 0..n-1", "", "n=2\n", "1" },
    { NULL, RING "period 30", "", "n=26\n", "1" },
    { NULL, CROWD "penalty 2", "", "n=10000000, ", "10000000" },
    { NULL, CROWD "outliers n-7/2", "", "n=10000000, ", "7" },
    { NULL, CROWD "outliers n-5;penalty 2", "", "n=10000000, ", "5" },
    { NULL, CROWD "potential 2,1/4", "", "n=10000000, ", "30000000" },
};

START_TEST(false_families_are_refuted_with_their_gains)
{
    write_family(false_families[_i].built_in, false_families[_i].lines);
    const test_result result =
        test_run("locgap prove v.lgf %s", false_families[_i].given);

    ck_assert_msg(result.status == 1, "%s%s", result.out, result.err);
    ck_contains(result.out, lg_pool_printf(&test_pool, "fails at     v %s",
                                           false_families[_i].least));
    ck_contains(result.out, lg_pool_printf(&test_pool, "gain       %s\n",
                                           false_families[_i].gain));
}
END_TEST

#define PAIR                                                                   \
    "parameter n >= 1;k 1;facility s at=0;client c at=n;local s;best s;"

static const struct {
    const char *lines;
    int status;
    const char *words;
} refusals[] = {
    { PAIR "potential 3,1;penalty 1", 2, "does not support penalties" },
    { PAIR "potential 3,1;outliers n-1", 2, "does not support outliers" },
    { PAIR "problem k-center;norm 1;penalty 1", 2,
      "does not support penalties" },
    { PAIR "problem k-median;group g 0..1", 2, "does not support maxima" },
    { PAIR "potential 3", 2, "a cap and then shares" },
    { PAIR "period 3,4", 2, "a length for each" },
    { PAIR "edge c s 1;period 3", 2, "a period needs distances" },
    { PAIR "penalty 5-n", 1, "v n=6\n" },
    { PAIR "client d at=0 penalty=5-n", 1, "v n=6\n" },
    { PAIR "outliers 5-n", 1, "v n=6\n" },
    { PAIR "potential 5/n,1", 1, "v n=6\n" },
    { PAIR "potential 3,5-n", 1, "v n=6\n" },
    { PAIR "swaps-total 6-n", 1, "v n=6\n" },
    { PAIR "period 6*n-n^2", 1, "v n=6\n" },
    { PAIR "problem fair-median;group g 0..5-n", 1, "v n=6\n" },
    { PAIR "period 3", 3, "differ by more than the period" },
    { PAIR "period 3*n;digits 2", 3, "rounded" },
    { "parameter n >= 50;problem ufl;" ANY ";facility o cost=1;node hub;"
      "for i in 1..n;for j in 1..n;point s[i][j];edge s[i][j] hub 1;"
      "local s[i][j];best s[i][j];end;end",
      3, "under open-close-any, a copy of a piece must have" },
    { SPARES("9") ANY ";swaps-total 9", 3,
      "no closing bounds were found for open-close-any" },
};

START_TEST(what_a_variant_rules_out_is_named)
{
    write_family(NULL, refusals[_i].lines);
    const test_result result = test_run("locgap prove v.lgf 2>&1");

    ck_assert_msg(result.status == refusals[_i].status, "%s", result.out);
    ck_contains(result.out, refusals[_i].words);
}
END_TEST

/* No weight is left out at n = 1, so a potential is valid there. */
START_TEST(no_outliers_are_no_variant)
{
    write_family(NULL, PAIR "potential 3,1;outliers n-1");
    ck_assert_int_eq(test_run("locgap prove v.lgf n=1 --certificate a.cert && "
                              "locgap-check a.cert")
                         .status,
                     0);
}
END_TEST

START_TEST(closing_bounds_are_written_out)
{
    write_family("k-facility", ANY);
    const char *text = test_run("locgap prove v.lgf p=1 --proof -").out;

    ck_contains(text, "piece  if it only closes  if it opens\n"
                      "1      2                  0\n");
    ck_contains(text, "  2(x - 1)\n");
    ck_contains(text, "open leaf[i][j]  -2\n");
}
END_TEST

/* One document has them all, to save time. */
START_TEST(proofs_under_the_variants_compile)
{
    test_need("pdflatex");
    for (size_t i = 0; i < LG_COUNT(true_families); i++) {
        write_family(true_families[i].built_in, true_families[i].lines);
        test_run("locgap prove v.lgf %s --proof p%zu.tex",
                 true_families[i].given, i);
    }
    test_run("locgap prove outliers --proof outliers.tex");
    test_typeset_all();
}
END_TEST

void
test_variant_proofs(Suite *suite)
{
    TCase *tests = test_case(suite, "known variants");

    tcase_add_loop_test(tests, true_families_are_proved_with_their_variants, 0,
                        LG_COUNT(true_families));
    tcase_add_loop_test(tests, false_families_are_refuted_with_their_gains, 0,
                        LG_COUNT(false_families));
    tcase_add_loop_test(tests, what_a_variant_rules_out_is_named, 0,
                        LG_COUNT(refusals));
    tcase_add_test(tests, no_outliers_are_no_variant);
    tcase_add_test(tests, closing_bounds_are_written_out);
    tcase_add_test(tests, proofs_under_the_variants_compile);
}
