/* The checker reads a family file as locgap does, and refuses what locgap
 * refuses.  Each row changes one small certificate. */
#include "tests/checker/family/shared.h"

static const char base[] = "locgap-family-certificate 1\n"
                           "locgap-family 1\n"
                           "parameter n >= 2\n"
                           "let far = 2*n\n"
                           "problem fair-median\n"
                           "k n+1\n"
                           "swaps 2\n"
                           "group g 1\n"
                           "facility hub group=g cost=1\n"
                           "facility spare group=g cost=1\n"
                           "client x weight=3\n"
                           "edge x hub 1\n"
                           "edge x spare 1\n"
                           "local hub\n"
                           "best spare\n"
                           "for i in 1..n\n"
                           "  facility s[i]\n"
                           "  facility o[i]\n"
                           "  client c[i]\n"
                           "  edge c[i] s[i] 1\n"
                           "  edge c[i] o[i] 1\n"
                           "  edge c[i] hub far\n"
                           "  local s[i]\n"
                           "  best o[i]\n"
                           "end\n"
                           "claims\n"
                           "locally-optimal\n"
                           "cost n+4\n"
                           "proof\n"
                           "split n >= 2\n"
                           "outside\n"
                           "case\n"
                           "combine\n"
                           "end\n";

typedef struct {
    const char *old, *with, *message;
} edit;

#define ADD(lines) "local hub\n", "local hub\n" lines "\n"
#define LOOP(lines) "  local s[i]\n", "  local s[i]\n" lines "\n"
#define WEIGHT(text) "weight=3", "weight=" text
#define RULES "problem fair-median\nk n+1\nswaps 2\ngroup g 1"

static const edit harmless[] = {
    { "locgap-family 1", "# a comment\n\n  LOCGAP-Family 1 # too", NULL },
    { "parameter n >= 2", "PARAMETER\tn>=1 + 1", NULL },
    { "let far = 2*n", "Let far=2 * n", NULL },
    { "for i in 1..n", "FOR i IN(1) .. n", NULL },
    { "problem fair-median", "Problem FAIR-Median", NULL },
    { "problem fair-median", "problem k-means", NULL },
    { RULES, "k n+1\ngroup g", NULL },
    { "hub group=g cost=1", "hub COST = 1 Group= g at = 1 , n", NULL },
    { ADD("moves open close swap"), NULL },
    { ADD("moves swap swap swap swap"), NULL },
    { ADD("moves Open-Close-Any"), NULL },
    { ADD("Swaps-Total n\nPENALTY 2*n\noutliers 0"), NULL },
    { ADD("potential 1 0 , 0"), NULL },
    { "group g 1", "group g 2-1..n", NULL },
    { WEIGHT("3 Penalty = 1"), NULL },
    { ADD("moves SWAP , open,,swap,"), NULL },
    { ADD("local hub , s[n],hub hub"), NULL },
    { ADD("edge x late 7\nnode late"), NULL },
    { ADD("edge x x 0\nedge x hub 5"), NULL },
    { ADD("metric L1\nround ceil\ndigits 1+1\nprecision double"), NULL },
    { ADD("summary any = text, [at all\nsource x\nexample n = 2\nratio 1 / 0\n"
          "limit Infinity\nnumbered s o c"),
      NULL },
    { ADD("group hub\nnode g\nnode end\nnode claims"), NULL },
    { ADD("for j in n..1\nfacility hub\nend"), NULL },
    { ADD("if n < 2\nfacility hub\nelse\nnode other\nend"), NULL },
    { ADD("for j in 1..n*(n+1)/2\nnode y[j]\nend"), NULL },
    { ADD("for j in 1..(n^2-1)/(n-1)\nnode y[j]\nend"), NULL },
    { ADD("node s[0]\nnode s[n+1]\nnode s[1][1]\nnode s"), NULL },
    { ADD("for j in 1..3\nnode y[j%3][-j]\nend"), NULL },
    { LOOP("if i == 1\nnode y\nend"), NULL },
    { LOOP("let z = far\nif n != i\nnode y[i]\nelse\nnode y[n]\nend"), NULL },
    { WEIGHT("7+-2^2"), NULL },
    { WEIGHT("2^3^0+2^-1*2"), NULL },
    { WEIGHT("-9%4"), NULL },
    { WEIGHT("2*4%5"), NULL },
    { WEIGHT("12/2/2"), NULL },
    { WEIGHT("8-3-2"), NULL },
    { WEIGHT("12/2^2"), NULL },
    { WEIGHT("0^0+--+2"), NULL },
    { WEIGHT(".5+0.025E+2"), NULL },
    { WEIGHT("30.e-1"), NULL },
    { WEIGHT("010-7"), NULL },
    { "case\n",
      "split 1 >= 0\ncase\ncost 7\nprices\nprice 1\npiece\ncount a "
      "b\nsplit a >= 1\nleaf\nleaf\ncase\ncost 4+n\nratio 1\n",
      NULL },
};

/* locgap refuses these too, or finds a claim false. */
static const edit faulty[] = {
    { "locgap-family 1", "locgap-family 2", "version 1" },
    { "locgap-family 1", "locgap 1", "expected 'locgap-family'" },
    { ADD("locgap 1"), "unknown" },
    { ADD("CLAIMS"), "unknown" },
    { ADD("end"), "expected 'claims'" },
    { ADD("else"), "expected 'claims'" },
    { ADD("if n > 0"), "expected 'end'" },
    { ADD("if n = 2\nend"), "not a condition" },
    { ADD("if 1 < n < 9\nend"), "not an expression" },
    { ADD("if n < 0\nedge x hub 2n\nend"), "not an expression" },
    { ADD("for j in 1...3\nend"), "FIRST..LAST" },
    { ADD("for j in1..3\nend"), "expected a name and 'in'" },
    { ADD("for j in 1..n/2\nend"), "whole" },
    { ADD("let n = 1"), "already defined" },
    { ADD("let Inf = 1"), "cannot be a name" },
    { ADD("let y = y"), "not defined" },
    { ADD("let y = 1/(n-3)"), "divisor" },
    { ADD("if n > 0\nlet y = 1\nelse\nedge x hub y\nend"), "not defined" },
    { "claims", "node y[i]\nclaims", "not defined" },
    { LOOP("swaps 1"), "cannot stand here" },
    { LOOP("require n > 0"), "cannot stand here" },
    { ADD("SWAPS 1"), "twice" },
    { ADD("summary a\nsummary b"), "twice" },
    { ADD("summary"), "incomplete" },
    { ADD("ratio m"), "not defined" },
    { ADD("numbered s o"), "incomplete" },
    { ADD("numbered s o c[1]"), "plain names" },
    { ADD("moves open close"), "no swaps" },
    { ADD("moves ,swap"), "unknown moves" },
    { ADD("metric l3"), "unknown metric" },
    { ADD("digits 101"), "from 0 to 100" },
    { ADD("norm 0"), "from 1 to 1000" },
    { ADD("beta n-2"), "positive" },
    { ADD("penalty 3-n"), "at least 0" },
    { ADD("penalty inf"), "not defined" },
    { ADD("penalty 9\npenalty 9"), "twice" },
    { ADD("outliers 3-n"), "at least 0" },
    { ADD("swaps-total n-2"), "positive" },
    { ADD("swaps-total 5/2"), "whole" },
    { ADD("potential 3"), "potential without 2 to 20" },
    { ADD("potential 1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0"),
      "potential without 2 to 20" },
    { ADD("potential 1,,0"), "not an expression" },
    { ADD("potential 3/n,0"), "cap below 1" },
    { ADD("potential 1 -1"), "negative share" },
    { ADD("potential 1,0\npenalty 9"), "a potential and penalties" },
    { ADD("potential 1,0\noutliers n-2"), "a potential and outliers" },
    { ADD("period 4"), "has a period" },
    { ADD("facility y penalty=1"), "has no 'penalty'" },
    { WEIGHT("3 penalty=3-n"), "at least 0" },
    { WEIGHT("3 penalty=1 penalty=1"), "twice" },
    { "group g 1", "group g 1..n-2", "feasible" },
    { "group g 1", "group g 1..3/2", "maximum is not shown to be whole" },
    { "group g 1", "group g 1..", "not an expression" },
    { RULES, "problem k-median\nk n+1\ngroup g 1..1", "has maxima" },
    { "swaps 2", "swaps 3/2", "whole" },
    { "swaps 2", "swaps 0", "positive" },
    { "k n+1", "k n + 1", "unexpected" },
    { "k n+1\n", "", "does not state k" },
    { "k n+1", "k n+2", "'local' is not shown to be feasible" },
    { "problem fair-median", "problem k-means\nnorm 1", "k-means" },
    { "problem fair-median", "problem ufl", "states a k" },
    { "problem fair-median", "problem k-center\nnorm 1", "opening costs" },
    { "problem fair-median", "problem red-blue", "without a colour" },
    { "problem fair-median\n", "", "no problem" },
    { RULES, "problem k-facility\nk 3\ngroup g", "feasible" },
    { RULES, "problem k-median\nk n+1\ngroup g 1/2", "whole" },
    { RULES, "problem k-median\nk n+1\ngroup g 3-n", "at least 0" },
    { "group g 1", "group g 2", "feasible" },
    { "group g 1", "group h 1", "not declared" },
    { "spare group=g", "spare", "'best' is not shown to be feasible" },
    { "best spare\n", "", "'best' is not shown to be feasible" },
    { ADD("best"), "incomplete" },
    { ADD("local x"), "role" },
    { ADD("node hub"), "twice" },
    { ADD("node s[n]"), "twice" },
    { ADD("node s[7]"), "order" },
    { ADD("group g"), "twice" },
    { LOOP("node y"), "twice" },
    { LOOP("if i != 1\nnode y\nend"), "twice" },
    { LOOP("node y[i][1]\nnode y[2][i]"), "undecided" },
    { ADD("edge x s[n+1] 1"), "not declared" },
    { ADD("edge x s[0] 1"), "not declared" },
    { ADD("node y[1/2]"), "whole" },
    { ADD("node y[1]z"), "cannot be a name" },
    { ADD("node y[]"), "cannot be a name" },
    { ADD("node y[1"), "cannot be a name" },
    { ADD("node y]"), "cannot be a name" },
    { ADD("node [1]"), "cannot be a name" },
    { ADD("node a , b"), "cannot be a name" },
    { ADD("node y[1][1][1][1][1][1][1][1][1]"), "cannot be a name" },
    { ADD("node y cost=1"), "has no 'cost'" },
    { ADD("client y group=g"), "has no 'group'" },
    { ADD("node y at=1\nnode z at=1,2"), "dimensions" },
    { ADD("node y at=1/(n-5)"), "divisor" },
    { ADD("edge x hub inf"), "not defined" },
    { ADD("edge x hub 9-n"), "at least 0" },
    { ADD("distance x hub 1"), "mixed" },
    { WEIGHT("3 WEIGHT=3"), "twice" },
    { WEIGHT("-1"), "at least 0" },
    { WEIGHT("1.2.3"), "not an expression" },
    { WEIGHT("3e"), "not an expression" },
    { WEIGHT("(3"), "not an expression" },
    { WEIGHT("1e10001"), "not an expression" },
    { WEIGHT("4"), "formula" },
    { "cost=1\nclient", "cost=1/2\nclient", "a swap may improve" },
    { "parameter n >= 2", "rational n >= 2\nrequire 1/(2*n-5)^2 > 1/(n-2)",
      "not given" },
    { "parameter n >= 2", "parameter n >= 0\nrequire 1/n > 0", "divisor" },
};

/* The family may be as it was, but the proof fails or is not well formed. */
static const edit unproved[] = {
    { "claims", " claims", "begin its line" },
    { "locally-optimal\n", "", "expected 'locally-optimal'" },
    { "locally-optimal", "given m 2\nlocally-optimal", "no parameter" },
    { "locally-optimal", "given n 5/2\nlocally-optimal", "cannot be 5/2" },
    { "locally-optimal", "given n 2\ngiven n 2\nlocally-optimal", "twice" },
    { "locally-optimal", "given n 2\nlocally-optimal", "not defined" },
    { "cost n+4", "cost far/2+4", "not defined" },
    { "cost n+4", "ratio 1\ncost n+4", "expected 'proof'" },
    { "split n >= 2", "split n > 1", "split A >= B" },
    { "split n >= 2", "split n >= 3", "outside the range" },
    { "split n >= 2", "split n >= 1", "within the range" },
    { "case\ncombine", "outside", "outside the range" },
    { "case\ncombine\n", "", "not complete" },
    { "case\ncombine", "leaf", "expected 'outside'" },
    { "combine\n", "", "expected 'combine'" },
    { "combine", "combine\noutside", "expected 'end'" },
    { "case", "case\nbest n", "formula" },
    { "combine", "prices\nprice h 1", "no class" },
    { "combine", "prices\nprice 1\nprice 1", "twice" },
    { "combine", "prices\nprice g 1", "not tight" },
    { "combine", "prices\npiece\ncount z hub\nleaf", "count is missing" },
    { "combine", "prices\npiece\ncount z x\nleaf", "does not belong" },
    { "combine", "prices\npiece\ncount z hub s[1]\nleaf", "does not belong" },
    { "combine", "prices\npiece\ncount z s[2]\nleaf", "no class" },
    { "combine", "prices\npiece\ncount n hub\nleaf", "already defined" },
    { "combine", "prices\npiece\ncount y hub\ncount z hub\nleaf", "twice" },
    { "swaps 2", "swaps n", "constant swap size" },
    { LOOP("node y[i+1]"), "not plain" },
    { ADD("for j in 3..n\nend"), "empty" },
    { ADD("if n > 2\nend"), "undecided" },
    { ADD("norm 3/2"), "whole constant" },
    { ADD("swaps-total n-1"), "swaps-total" },
    { WEIGHT("3 penalty=3/n"), "penalty is undecided" },
    { ADD("outliers 6"), "outliers is undecided" },
    { LOOP("client y[i] penalty=i"), "not plain" },
    { ADD("for j in 1..10^9\nlet z = j\nend"), "limit" },
};

START_TEST(other_spellings_are_the_same_family)
{
    ck_true(base);
    for (size_t n = 0; n < COUNT(harmless); n++)
        ck_true(replaced(base, harmless[n].old, harmless[n].with));
}
END_TEST

static const char *
refused(const edit *change)
{
    const char *text = replaced(base, change->old, change->with);
    ck_assert_msg(check(text) != ACCEPTED, "%s", text);
    ck_assert_msg(strstr(checker_log, change->message), "%s\n%s", checker_log,
                  text);
    return text;
}

START_TEST(what_locgap_refuses_is_refused)
{
    size_t seen = 0;
    const char *text = refused(&faulty[_i]);
    ck_assert_msg(false_claim(text, &seen), "%s", text);
}
END_TEST

START_TEST(each_fault_of_a_proof_is_named)
{
    for (size_t n = 0; n < COUNT(unproved); n++)
        refused(&unproved[n]);
}
END_TEST

static const char *
repeated(const char *text, size_t count)
{
    char *all = LG_ARRAY(&test_pool, char, count *strlen(text) + 1);
    for (char *end = all; count--;)
        end = stpcpy(end, text);
    return all;
}

START_TEST(depth_is_bounded)
{
    const size_t many = 100000;
    ck_status(replaced(base, "=3", text_of("=%s3", repeated("(", many))),
              MALFORMED);
    ck_status(replaced(base, "=3", text_of("=%s3", repeated("-", many))),
              MALFORMED);
    ck_status(replaced(base, "=3", text_of("=3%s", repeated("^1", many))),
              MALFORMED);
    ck_status(replaced(base, "n+4", text_of("n+4%s", repeated("+0", many))),
              ACCEPTED);
    ck_status(replaced(base, "best spare", repeated("if 1 < 2\n", many)),
              MALFORMED);
    ck_status(replaced(base, "case", repeated("split n >= 0\n", many)),
              UNFINISHED);
    for (size_t depth = 16; depth <= 17; depth++)
        ck_status(replaced(base, "claims",
                           text_of("%s%sclaims", repeated("if 1 < 2\n", depth),
                                   repeated("end\n", depth))),
                  depth == 16 ? ACCEPTED : MALFORMED);
}
END_TEST

static const char table[] = "locgap-family 1\nparameter n >= 2\nk n\n"
                            "for i in 1..n\npoint a[i]\nlocal a[i]\nbest a[i]\n"
                            "for j in 1..n\nif i == j\ndistance a[i] a[j] 1\n"
                            "else\ndistance a[i] a[j] INF\nend\nend\nend\n";

START_TEST(a_table_has_each_entry_once)
{
    static const edit edits[] = {
        { "distance a[i] a[j] INF\n", "", "may be missing" },
        { "distance a[i] a[j] 1\n", "", "may be missing" },
        { "a[i] a[j] 1", "a[i] a[j] 1\ndistance a[j] a[i] 1", "twice" },
        { "a[i] a[j] INF", "a[i] a[j] INF\ndistance a[i] a[i] 1", "twice" },
        { "point", "facility", "role" },
    };
    const char *text = wrapped(table, "locally-optimal\ncost n\n",
                               "split n >= 2\noutside\ncase\ncombine\n");
    ck_true(text);
    for (size_t n = 0; n < COUNT(edits); n++) {
        size_t seen = 0;
        const char *changed = replaced(text, edits[n].old, edits[n].with);
        ck_status(changed, REJECTED);
        ck_contains(checker_log, edits[n].message);
        ck_assert(false_claim(changed, &seen));
    }
}
END_TEST

START_TEST(variants_need_their_problem_and_their_distances)
{
    static const edit edits[] = {
        { "k 1", "k 1\nproblem k-center\nnorm 1\npenalty 9", "has penalties" },
        { "period 3", "period 3,3", "has a period" },
        { "period 3", "period 0", "period that is not positive" },
        { "period 3", "period 3\nmetric great-circle", "rounded" },
        { "period 3", "period 4", "formula" },
        { "period 3", "", "formula" },
    };
    const char *text =
        wrapped("locgap-family 1\nk 1\nperiod 3\nfacility f at=-3\n"
                "client c at=11\nlocal f\nbest f\n",
                "locally-optimal\ncost 1\n", "case\ncombine\n");
    ck_true(text);
    for (size_t n = 0; n < COUNT(edits); n++) {
        size_t seen = 0;
        const char *changed = replaced(text, edits[n].old, edits[n].with);
        ck_status(changed, REJECTED);
        ck_contains(checker_log, edits[n].message);
        ck_assert(false_claim(changed, &seen));
    }
}
END_TEST

/* Without edges, these would be at distance 1, and `local` would cost 1. */
START_TEST(coordinates_are_not_ignored)
{
    const char *text =
        wrapped("locgap-family 1\nk 1\nfacility f at=0\n"
                "client c at=1\nlocal f\nbest f\n",
                "locally-optimal\ncost inf\n", "case\ncombine\n");
    ck_status(text, REJECTED);
    ck_true(replaced(replaced(text, " at=0", ""), " at=1", ""));
}
END_TEST

void
register_language(Suite *suite)
{
    TCase *tc = test_case(suite, "language");
    tcase_add_test(tc, other_spellings_are_the_same_family);
    tcase_add_loop_test(tc, what_locgap_refuses_is_refused, 0, COUNT(faulty));
    tcase_add_test(tc, each_fault_of_a_proof_is_named);
    tcase_add_test(tc, depth_is_bounded);
    tcase_add_test(tc, a_table_has_each_entry_once);
    tcase_add_test(tc, variants_need_their_problem_and_their_distances);
    tcase_add_test(tc, coordinates_are_not_ignored);
}
