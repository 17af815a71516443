/* What a family's certificate establishes: formulas, --claim, and the output.
 */
#include "tests/checker/family/shared.h"

/* No move is legal, so any lengths give a local optimum. */
static const char family_text[] = "locgap-family 1\n"
                                  "parameter p >= 1\n"
                                  "parameter l >= 1\n"
                                  "problem ufl\n"
                                  "moves close\n"
                                  "facility s\n"
                                  "facility o\n"
                                  "client c\n"
                                  "edge c s 3*l+p\n"
                                  "edge c o l+1\n"
                                  "local s\n"
                                  "best o\n";
#define RANGE "split p >= 1\noutside\nsplit l >= 1\noutside\n"
#define CASE "case\ncombine\n"

static const char *
changed(const char *old, const char *with, const char *formulas,
        const char *cases)
{
    return wrapped(replaced(family_text, old, with),
                   text_of("locally-optimal\n%s", formulas),
                   text_of(RANGE "%s", cases ? cases : CASE));
}

static const struct {
    const char *old, *with, *cases, *right, *wrong;
} formulas[] = {
    { "", "", NULL, "ratio (3*l+p)/(l+1)\nlimit 3\n", "limit 3+1/p\n" },
    { "", "", NULL, "limit 3\n", "limit inf\n" },
    { "", "", NULL, "best l+1\n", "limit (3*l+p)/(l+1)\n" },
    { "3*l+p", "l^2/p", NULL, "limit inf\n", "limit 1/p\n" },
    { "3*l+p", "p", NULL, "limit 0\n", "limit p\n" },
    { "3*l+p", "(p-1)*l", NULL, "limit p-1\n", "limit 0\n" },
    /* At p = 1 the degree is lower, and the limit another. */
    { "3*l+p", "(p-1)*l^2+l", NULL, "", "limit inf\n" },
    { "l+1", "(p-1)*l^2+l", NULL, "", "limit 0\n" },
    { "l+1", "0", NULL, "ratio inf\nlimit inf\n", "ratio 1\n" },
    { "l+1", "l-1", NULL, "best l-1\n", "ratio (3*l+p)/(l-1)\n" },
    { "l+1", "l-1", "split l >= 2\ncase\nratio inf\ncombine\n" CASE,
      "limit 3\n", "ratio inf\n" },
    { "3*l+p\nedge c o l+1", "0\nedge c o 0", NULL, "ratio 1\n", "ratio 0\n" },
    { "3*l+p\nedge c o l+1", "l-1\nedge c o 0", NULL, "", "ratio inf\n" },
    { "edge c o l+1\n", "", NULL, "best inf\nratio 0\n", "best 0\n" },
    { "edge c s 3*l+p\n", "", NULL, "cost inf\nratio inf\n", "cost 0\n" },
    { "edge c s 3*l+p\nedge c o l+1\n", "", NULL, "ratio 1\n", "ratio inf\n" },
};

START_TEST(formulas_are_exact)
{
    const char *old = formulas[_i].old, *with = formulas[_i].with;
    ck_true(changed(old, with, formulas[_i].right, formulas[_i].cases));
    ck_status(changed(old, with, formulas[_i].wrong, formulas[_i].cases),
              REJECTED);
}
END_TEST

#define WITH(lines) "local s\n", "local s\n" lines "\n"
#define ON_THE_CURVE(a, b)                                                     \
    "split " a " >= " b "\noutside\nsplit " b " >= " a "\noutside\n" CASE

static const struct {
    const char *old, *with, *cases, *claim;
    bool established;
} claims[] = {
    { "", "", NULL, "locally-optimal", true },
    { "", "", NULL, "cost >= 4", true },
    { "", "", NULL, "cost > 4", false },
    { "", "", NULL, "cost < inf", true },
    { "", "", NULL, "cost <= 1000000", false },
    { "3*l+p", "7", NULL, "cost = 7", true },
    { "", "", NULL, "ratio >= 2", true },
    { "", "", NULL, "ratio > 2", false },
    { "", "", NULL, "ratio >= 3", false },
    { "", "", "split l >= 5\n" CASE CASE, "ratio >= 5/2", false },
    /* `best` need not be optimal. */
    { "3*l+p", "2*l+2", NULL, "ratio <= 2", false },
    { "3*l+p", "2*l+2", NULL, "ratio = 2", false },
    { "3*l+p", "2*l+2", NULL, "gap <= 9", false },
    { "l+1", "2", NULL, "optimum <= 2", true },
    { "l+1", "2", NULL, "optimum < 2", false },
    { "l+1", "2", NULL, "optimum >= 2", false },
    { "l+1", "2", NULL, "optimum = 2", false },
    { "", "", NULL, "gap >= 3", true },
    { "", "", NULL, "gap > 3", false },
    { "", "", "split l >= 5\n" CASE CASE, "gap >= 3", true },
    { "l+1", "2", NULL, "gap >= inf", true },
    { "3*l+p", "3*l/p", NULL, "gap >= 3", false },
    /* A limit needs members for all large l, under the same rules. */
    { WITH("beta p"), NULL, "gap >= 3", true },
    { WITH("let b = 1/l\nbeta b"), NULL, "gap >= 3", false },
    { WITH("let b = 1/l\nbeta b"), NULL, "gap >= 2", true },
    { WITH("swaps l"), NULL, "gap >= 3", false },
    { WITH("swaps-total p"), NULL, "gap >= 3", true },
    { WITH("swaps-total l"), NULL, "gap >= 3", false },
    { WITH("potential 2,p"), NULL, "gap >= 3", true },
    { WITH("potential 2,l"), NULL, "gap >= 3", false },
    { WITH("require l > 0"), NULL, "gap >= 3", true },
    { WITH("require l <= 9"), "split l >= 10\n" CASE "outside\n", "gap >= 3",
      false },
    { WITH("require 9 >= l"), "split l >= 10\n" CASE "outside\n", "gap >= 3",
      false },
    { "edge c s 3*l+p\nedge c o", "distance c s 3*l+p\ndistance c o", NULL,
      "gap >= 2", false },
    { "edge c s 3*l+p\n", "", NULL, "gap >= 2", false },
    /* What holds of no member is not a bound. */
    { WITH("require p < 1"), "outside\n", "locally-optimal", false },
    { WITH("require p < 1"), "outside\n", "gap >= 9", false },
    { WITH("require p < 1"), "outside\n", "ratio >= 9", false },
    { WITH("require 2*l >= 2*p+1\nrequire 2*l <= 2*p+1"),
      "split l >= p+1\noutside\noutside\n", "gap >= 9", false },
    /* This case is empty, though the checker cannot tell. */
    { WITH("require 4*l == p^2+1"), ON_THE_CURVE("4*l", "p^2+1"),
      "locally-optimal", false },
    { WITH("require 4*l == p^2+1"), ON_THE_CURVE("4*l", "p^2+1"), "cost > 1",
      false },
    { WITH("require 4*l == p^2"), ON_THE_CURVE("4*l", "p^2"), "cost > 1",
      true },
};

START_TEST(claims_hold_in_every_member)
{
    test_write("c",
               changed(claims[_i].old, claims[_i].with, "", claims[_i].cases));
    const test_result result =
        test_run("locgap-check c --claim '%s'", claims[_i].claim);
    ck_contains(result.out, claims[_i].established ? "\nVERIFIED\n"
                                                   : "\nNOT ESTABLISHED\n");
    ck_assert_int_eq(result.status, !claims[_i].established);
}
END_TEST

START_TEST(the_theorem_is_stated)
{
    test_write("c", sample("families/red-blue"));
    test_result result = test_run("sed 's/$/\r/' c | locgap-check -");
    ck_assert_int_eq(result.status, ACCEPTED);
    ck_contains(result.out, "\nmoves: swap of up to p of each colour\n");
    ck_contains(result.out, "\nconclusion: for all whole p, l with p >= 1, "
                            "l >= 2*p, 'local' is a local optimum; ");
    ck_contains(result.out, "tends to 5+2/p\nVERIFIED\n");

    ck_contains(test_run("locgap-check c --claim 'gap >= 5'").out,
                "\nestablished: the locality gap of red-blue, under ");

    const json_t *json =
        test_json(test_run("locgap-check c --json --claim 'gap >= 5'"));
    const json_t *family = json_object_get(json, "family");
    ck_assert_str_eq(test_string(json, "verdict"), "verified");
    ck_assert(json_is_true(json_object_get(json, "locally_optimal")));
    ck_assert(json_is_null(json_object_get(json, "instance")));
    ck_assert(json_is_null(json_object_get(json, "ratio")));
    ck_assert_str_eq(test_string(family, "limit"), "5+2/p");
    ck_assert_str_eq(test_string(family, "swaps"), "p");
    ck_assert_uint_eq(json_array_size(json_object_get(family, "range")), 2);

    /* Nothing is established before the last case is checked. */
    test_write("c",
               replaced(sample("families/red-blue"), "swaps p", "swaps p+1"));
    result = test_run("locgap-check c");
    ck_assert_int_eq(result.status, REJECTED);
    ck_assert(!strstr(result.out, "established"));
    json = test_json(test_run("locgap-check c --json"));
    ck_assert(json_is_null(json_object_get(json, "family")));
    ck_assert(json_is_null(json_object_get(json, "locally_optimal")));
}
END_TEST

static const struct {
    const char *sample, *line, *conclusion, *key, *value;
} variants[] = {
    { "outliers", "family: k-median with outliers of weight p*(p+1), norm 1",
      "optimum with outliers of weight p*(p+1);", "outliers", "p*(p+1)" },
    { "total-chain", "of each colour, closing at most l-1 in all\n",
      "optimum with swaps-total l-1;", "swaps_total", "l-1" },
    { "potential", "; judged by the potential 3,1/5,1/7\n",
      "optimum with the potential 3,1/5,1/7;", "potential", "3,1/5,1/7" },
    { "open-close-any", "\nmoves: open-close-any\n",
      "optimum with the moves open-close-any;", "moves", "open-close-any" },
    { "period", "fair-median with penalties and maxima and the period 2*n+5,",
      "optimum with penalties and maxima and the period", "period", "2*n+5" },
    { "period", "the locality gap of fair-median with penalties and maxima, ",
      "with penalties", "penalties", NULL },
    { "period", "\nmoves: swap of up to 1\n", "and maxima", "maxima", NULL },
};

START_TEST(the_theorem_names_its_variants)
{
    test_write("c", sample(text_of("families/%s", variants[_i].sample)));
    const json_t *json = test_json(test_run("locgap-check c --json"));
    const json_t *family = json_object_get(json, "family");
    ck_contains(test_run("locgap-check c --claim 'gap >= 1'").out,
                variants[_i].line);
    ck_contains(test_string(json, "conclusion"), variants[_i].conclusion);
    if (variants[_i].value)
        ck_assert_str_eq(test_string(family, variants[_i].key),
                         variants[_i].value);
    else
        ck_assert(json_is_true(json_object_get(family, variants[_i].key)));
}
END_TEST

void
register_claims(Suite *suite)
{
    TCase *tc = test_case(suite, "claims");
    tcase_add_loop_test(tc, formulas_are_exact, 0, COUNT(formulas));
    tcase_add_loop_test(tc, claims_hold_in_every_member, 0, COUNT(claims));
    tcase_add_test(tc, the_theorem_is_stated);
    tcase_add_loop_test(tc, the_theorem_names_its_variants, 0, COUNT(variants));
}
