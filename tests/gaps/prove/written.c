/* The proofs that are written for a reader. */
#include <stdlib.h>

#include "tests/gaps/prove/suite.h"

/* Returns the log. */
static const char *
typeset(const char *file)
{
    const test_result result = test_run(
        "pdflatex -halt-on-error -interaction=nonstopmode -draftmode %s", file);

    ck_assert_msg(!result.status, "%.3000s", result.out);
    ck_assert_msg(!strstr(result.out, "Overfull"), "%.3000s", result.out);
    return result.out;
}

void
test_typeset_all(void)
{
    test_run(
        "{ sed '/^.begin{document}/q' p0.tex; for f in *.tex; do "
        "sed '1,/^.begin{document}/d; $d' $f; done; tail -n 1 p0.tex; } >all");
    typeset("./all");
}

/* The slacks of Samei and Solis-Oba's example, worked out in the manner of
 * docs/families.md. */
START_TEST(slacks_are_factored)
{
    const char *text = test_run("locgap prove k-facility --proof -").out;

    ck_contains(text, "Give every facility the price 2.");
    ck_contains(text, "  2(p - y)\n");
    ck_contains(text, "  2y(q - x - 1)/(q - 1)\n");
}
END_TEST

static const char *
proof_of_variant(const char *family, const char *edit, const char *given)
{
    return test_run("locgap generate %s --file | sed '%s' | locgap prove - %s "
                    "--proof - | tr '\\n' ' '",
                    family, edit, given)
        .out;
}

/* Without them it would be false: the gap of ufl is 3. */
START_TEST(the_theorem_names_all_settings)
{
    const char *text = proof_of_variant(
        "ufl", "s/cost=2/cost=4/; s|^numbered.*|beta 1/2|", "");

    ck_contains(text, "multiplied by 1/2. Moreover");
    ck_contains(text, "tends to 5.");
    ck_contains(proof_of_variant("ufl", "s/^numbered.*/norm 2/", ""),
                "of ufl with the norm 2 under");
}
END_TEST

START_TEST(the_cheapest_swap_is_shown)
{
    ck_contains(proof_of_variant("tower", "s/top 2.p.*/&+1/", "c=3 p=2"),
                "at least as costly as one of these");
}
END_TEST

START_TEST(factors_are_turned_to_be_positive)
{
    ck_contains(test_run("locgap prove red-blue l=6 --proof -").out,
                "  2p(6 - p)(p - y)\n");
    ck_contains(test_run("locgap prove red-blue --proof -").out,
                "  -2py(l - p)  ");
}
END_TEST

/* No loop runs over the indices between -5 and 1. */
START_TEST(a_gap_between_indices_needs_no_name)
{
    ck_contains(proof_of_variant("ufl", "s/^numbered.*/node own[-5]/", ""),
                "So no move improves.");
}
END_TEST

START_TEST(the_gadget_takes_half_a_page)
{
    test_need("pdflatex");
    test_run("locgap prove red-blue --proof a.tex && sed 's/^.end{document}/"
             "\\\\par\\\\ifdim\\\\pagetotal<.5\\\\textheight\\\\typeout{at "
             "most half}"
             "\\\\fi&/' a.tex >b.tex");
    ck_contains(typeset("b.tex"), "at most half");
}
END_TEST

START_TEST(names_stay_text)
{
    test_write(
        "$a_%.lgf",
        "locgap-family 1\nparameter big_n_ >= 2\nproblem red-blue\n"
        "group \\input{x}& 1\nfacility ^a_$% group=\\input{x}&\nlocal ^a_$%\n"
        "for _i in 1..big_n_\npoint é中}[_i] group=\\input{x}&\n"
        "edge é中}[_i] ^a_$% 1\nend\nbest é中}[1]\n");
    ck_contains(test_run("locgap prove '$a_%%.lgf' --proof -").out, "é中}[_i]");
    test_need("pdflatex");
    ck_assert(!test_run("locgap prove '$a_%%.lgf' --proof a.tex").status);
    typeset("a.tex");
}
END_TEST

/* One document has them all, to save time. */
START_TEST(proofs_of_all_kinds_compile)
{
    static const char *const families[] = { "tower c=8", "chain l=8", "ufl",
                                            "red-blue p=2 l=9" };

    test_need("pdflatex");
    for (size_t i = 0; i < LG_COUNT(families); i++)
        test_run("locgap prove %s --proof p%zu.tex", families[i], i);
    for (unsigned seed = 0; seed < 40; seed++) {
        test_write("r.lgf", test_random_family(seed));
        test_run("locgap prove r.lgf --proof r%u.tex", seed);
    }
    ck_assert_int_gt(strtol(test_run("ls *.tex | wc -l").out, NULL, 10), 15);
    test_typeset_all();
}
END_TEST

void
test_written_proofs(Suite *suite)
{
    TCase *tests = test_case(suite, "written");

    tcase_add_test(tests, slacks_are_factored);
    tcase_add_test(tests, the_theorem_names_all_settings);
    tcase_add_test(tests, the_cheapest_swap_is_shown);
    tcase_add_test(tests, factors_are_turned_to_be_positive);
    tcase_add_test(tests, a_gap_between_indices_needs_no_name);
    tcase_add_test(tests, the_gadget_takes_half_a_page);
    tcase_add_test(tests, names_stay_text);
    tcase_add_test(tests, proofs_of_all_kinds_compile);
}
