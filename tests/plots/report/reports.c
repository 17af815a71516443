/* The reports of `reproduce` and `verify --report`. */
#include "gaps/reproduce/cases.h"
#include "tests/plots/report/suites.h"

/* Each link of the page must lead to a file or an anchor. */
static void
assert_links_work(const char *folder)
{
    const test_result result = test_run(
        "cd %s; grep -o '<a href=\"[^\"]*' index.html | cut -d '\"' -f 2 | "
        "while read -r to; do case $to in"
        " '#'*) grep -q \"id=\\\"${to#?}\\\"\" index.html;;"
        " *) test -s \"$to\";; esac && echo ok || echo \"$to\"; done | sort -u",
        folder);

    ck_assert_str_eq(result.out, "ok\n");
}

START_TEST(report_is_whole_and_repeatable)
{
    if (!test_have("gnuplot"))
        return;
    const test_result result = test_run("locgap reproduce --quick --threads 1");
    ck_assert_msg(result.status == 0, "%s", result.err);
    ck_contains(result.out, "breaks, as expected");
    ck_contains(result.out, "9 theorems are proved for all sizes.");
    ck_contains(test_read("report/proofs/tower-c3.txt"), "tends to 7 + 2/p.");
    ck_contains(test_read("report/index.html"), "</h1>\n<h2 id=\"theorems\">");
    ck_contains(test_read("report/results.csv"),
                ",67,11,67/11,false,18881,67/11,7,");
    ck_contains(test_read("report/tables/bounds.csv"), "k-median,2,5/2,4,");
    ck_contains(test_read("report/tables/bounds.csv"), "k-facility,4,37/10,5,");
    ck_contains(test_read("report/tables/bounds.csv"), ",inf,ZY Theorem 2,");
    for (size_t i = 0; lg_family_built_in(i); i++) {
        const char *name = lg_family_built_in(i);
        ck_contains(test_read(lg_pool_printf(&test_pool,
                                             "report/figures/%s.svg", name)),
                    "</svg>");
        ck_contains(test_read("report/index.html"),
                    lg_pool_printf(&test_pool, "The instance %s ", name));
    }
    ck_assert_ptr_null(strstr(test_read("report/index.html"), "No figure"));
    ck_assert_ptr_null(strstr(test_read("report/results.csv"), "not checked"));
    assert_links_work("report");

    /* The commands on the page must remake what stands above them. */
    const test_result remade =
        test_run("cp -R report copy; cd copy; rm figures/ufl*.svg "
                 "certificates/ufl-n1.cert; "
                 "sed 's|</*pre>||g' index.html | grep '^locgap .*[ /]ufl' "
                 ">../commands; "
                 "sh -e ../commands >../out && diff -r . ../report");
    ck_assert_msg(remade.status == 0, "%.1000s%s", remade.out, remade.err);

    const test_result again =
        test_run("locgap reproduce --quick --threads 3 -o \"it's/b\" >out && "
                 "diff -r report \"it's/b\"");
    ck_assert_msg(again.status == 0, "%.1000s%s", again.out, again.err);
    assert_compiles("report", "report.tex");
}
END_TEST

/* A copy of the program, with nothing beside it and only `bin` on its PATH. */
#define ALONE                                                                  \
    "mkdir -p bin; cp \"$(command -v locgap)\" .; PATH=$PWD/bin ./locgap "

START_TEST(missing_programs_are_named)
{
    const test_result result = test_run(ALONE "reproduce --quick");

    ck_assert_int_eq(result.status, 0);
    ck_contains(result.err, "gnuplot was not found");
    ck_contains(result.err, "locgap-check was not found");
    ck_contains(result.out, "accepted 0 of");
    ck_contains(result.out, "certificates were not checked");
    ck_contains(test_read("report/index.html"), "gnuplot was not found");
    ck_contains(test_read("report/figures/ufl.svg.gp"), "plot");
    assert_links_work("report");
}
END_TEST

static void
write_failing_program(const char *name)
{
    test_run(
        "mkdir bin; printf '#!/bin/sh\\nexit 1\\n' >bin/%s; chmod +x bin/*",
        name);
}

START_TEST(rejected_certificate_fails_the_run)
{
    write_failing_program("locgap-check");
    const test_result result = test_run(ALONE "reproduce --quick --json");

    ck_assert_int_eq(result.status, 1);
    ck_assert(json_is_false(json_object_get(test_json(result), "reproduced")));
    ck_contains(test_read("report/index.html"), "FAILED: certificate rejected");
}
END_TEST

START_TEST(stopped_run_leaves_no_report)
{
    const test_result result = test_run(
        "locgap reproduce --time-limit 0.001; echo exit $?; ls report");

    ck_contains(result.out, "undecided");
    ck_contains(result.out, "exit 3\ncertificates\ninstances\n");
    ck_assert(!strstr(result.out, "index.html"));
}
END_TEST

static void
assert_judged(const lg_case *entry, lg_answer answer, const char *words)
{
    const char *verdict;

    ck_assert_int_eq(lg_case_judge(&verdict, entry), answer);
    ck_contains(verdict, words);
}

START_TEST(judgement_rests_on_the_measurements)
{
    lg_cases cases = { 0 };

    ck_ok(lg_cases_list(&cases, true, &test_error));
    lg_case *entry = &cases.cases[0];
    assert_judged(entry, LG_UNKNOWN, "undecided");
    test_run("mkdir instances certificates");
    ck_ok(lg_case_run(entry, ".", "./absent", NULL, &test_error));
    assert_judged(entry, LG_YES, "confirmed");
    entry->aim = LG_AIM_LIMIT;
    assert_judged(entry, LG_NO, "not within 1%");
    entry->aim = LG_AIM_BREAK;
    assert_judged(entry, LG_NO, "does not break");

    entry->aim = LG_AIM_FORMULA;
    mpq_set_ui(entry->prediction.ratio, 4, 1);
    assert_judged(entry, LG_NO, "not the formula's ratio");
    entry->options.settings[LG_SET_SWAPS] = "2";
    ck_ok(lg_case_run(entry, ".", "./absent", NULL, &test_error));
    assert_judged(entry, LG_NO, "a move improves it");

    while (strcmp(entry->label, "torus e=5/2 n=4"))
        entry++;
    ck_ok(lg_case_run(entry, ".", "./absent", NULL, &test_error));
    assert_judged(entry, LG_YES, "confirmed");
    mpq_set_ui(entry->prediction.ratio, 3126, 1);
    assert_judged(entry, LG_NO, "not the formula's ratio");
    lg_cases_clear(&cases);
}
END_TEST

static void
assert_theorem_fails(lg_cases *cases, const char *from, const char *to,
                     const char *words)
{
    lg_family_theorem *theorem = &cases->theorems[0];
    LG_OWNED(lg_family) family = NULL;
    const char *verdict;

    test_run("locgap generate red-blue --file | sed 's/%s/%s/' >v.lgf", from,
             to);
    ck_ok(lg_family_open(&family, "v.lgf", &test_error));
    theorem->member.family = family;
    ck_ok(lg_family_theorem_run(theorem, ".", "./absent", NULL, &test_error));
    ck_assert_int_eq(lg_family_theorem_judge(&verdict, theorem), LG_NO);
    ck_contains(verdict, words);
    ck_assert_int_eq(lg_cases_score(cases, NULL).outcome, LG_NO);
    lg_family_proof_clear(&theorem->proof);
}

START_TEST(a_false_theorem_fails_the_run)
{
    LG_SCOPED(lg_cases) cases = { 0 };

    ck_ok(lg_cases_list(&cases, true, &test_error));
    test_run("mkdir certificates");
    assert_theorem_fails(&cases, "^swaps p", "swaps p+1", "refuted");
    assert_theorem_fails(&cases, "^limit 5", "limit 6", "not the formula's");
    assert_theorem_fails(&cases, "^ratio 5", "ratio 6", "not the formula's");
}
END_TEST

static const char odd_instance[] = "k 1\n"
                                   "facility <script>&a_b\n"
                                   "facility \\end{`id`}中\n"
                                   "client @x^\"'\n"
                                   "edge <script>&a_b @x^\"' 3\n"
                                   "edge \\end{`id`}中 @x^\"' 1/2\n"
                                   "local <script>&a_b\n";

START_TEST(users_report_keeps_names_as_text)
{
    test_write("a_&.lg", odd_instance);
    ck_assert_int_eq(test_run("locgap verify 'a_&.lg' --report out").status, 1);
    const char *page = test_read("out/index.html");

    ck_contains(page, "Verification of a_&amp;.lg");
    ck_contains(page, "closing &lt;script&gt;&amp;a_b and opening");
    ck_contains(page, "from 3 to 1/2. Its ratio to the optimum is 6.");
    ck_assert_ptr_null(strstr(page, "<script"));
    ck_assert_int_eq(test_run("locgap-check out/instance.cert").status, 0);
    assert_links_work("out");
    assert_compiles("out", "report.tex");
}
END_TEST

START_TEST(users_report_answers_for_the_claims)
{
    test_run("locgap generate ufl n=5 -o a.lg");
    test_run(ALONE "verify a.lg --claim 'ratio>2' --report true");
    ck_contains(test_read("true/index.html"), "class=\"verdict yes");
    test_run(ALONE
             "verify a.lg --claim 'ratio>2' --claim cost=1 --report false");
    const char *page = test_read("false/index.html");

    ck_contains(page, "class=\"verdict no");
    ck_contains(
        page,
        "The claim ratio &gt; 2 is proved. The claim cost = 1 is refuted.");
    ck_contains(page, "--claim &#39;cost = 1&#39; --report .");
    ck_contains(test_read("false/report.tex"), "is refuted.");
    test_run(ALONE "verify a.lg --no-optimum --claim 'ratio>2' --report open");
    ck_contains(test_read("open/index.html"), "2 is undecided.");
}
END_TEST

START_TEST(failing_gnuplot_leaves_the_rest)
{
    write_failing_program("gnuplot");
    test_run("locgap generate ufl n=5 -o a.lg");
    const test_result result = test_run(ALONE "verify a.lg --report out");

    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, "lacks figures");
    ck_contains(test_read("out/index.html"), "is a local optimum");
    ck_contains(test_read("out/results.csv"), "ratio,13/5");
    ck_contains(test_read("out/theorems.csv"), "holds");
}
END_TEST

START_TEST(the_named_gnuplot_is_used)
{
    const test_result result =
        test_run("locgap generate ufl n=5 | LOCGAP_GNUPLOT=./absent locgap "
                 "verify - --report out");

    ck_assert_int_eq(result.status, 0);
    ck_contains(result.err, "gnuplot was not found");
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tc = test_case(suite, "reports");

    tcase_add_test(tc, report_is_whole_and_repeatable);
    tcase_add_test(tc, missing_programs_are_named);
    tcase_add_test(tc, rejected_certificate_fails_the_run);
    tcase_add_test(tc, stopped_run_leaves_no_report);
    tcase_add_test(tc, judgement_rests_on_the_measurements);
    tcase_add_test(tc, a_false_theorem_fails_the_run);
    tcase_add_test(tc, users_report_keeps_names_as_text);
    tcase_add_test(tc, users_report_answers_for_the_claims);
    tcase_add_test(tc, failing_gnuplot_leaves_the_rest);
    tcase_add_test(tc, the_named_gnuplot_is_used);
    register_gaps(suite);
    register_tables(suite);
}
