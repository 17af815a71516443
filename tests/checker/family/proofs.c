/* What `locgap prove` writes is accepted, now and in later releases. */
#include "tests/checker/family/shared.h"

enum { BATCHES = 4, BATCH = 105 };

static void
ck_establishes(const char *operands, const char *claim)
{
    ck_assert_msg(proved(operands), "%s is not proved", operands);
    const test_result result = test_run(
        "locgap-check proved.cert --claim locally-optimal --claim '%s'", claim);
    ck_assert_msg(result.status == ACCEPTED, "%s: %s%s", operands, result.out,
                  result.err);
}

START_TEST(the_built_in_families_bound_their_gaps)
{
    ck_establishes("red-blue", "gap > 5");
    ck_establishes("red-blue p=4", "gap >= 11/2");
    ck_establishes("red-blue l=10", "ratio > 3");
    ck_establishes("red-blue p=1 l=10", "ratio >= 67/11");
    ck_establishes("k-median", "gap > 3");
    ck_establishes("k-facility", "gap > 3");
    ck_establishes("ufl", "gap >= 3");
    ck_establishes(text_of("'%s'", test_source("examples/tutorial.lgf")),
                   "gap >= 7");
    for (int n = 2; n <= 8; n++) {
        ck_establishes(text_of("tower c=%d", n),
                       text_of("gap > %d", 2 * n + 1));
        ck_establishes(text_of("chain l=%d", n), "gap >= inf");
    }
}
END_TEST

START_TEST(proofs_of_random_families_are_accepted)
{
    size_t n_proved = 0, n_with_cases = 0;
    for (unsigned n = 0; n < BATCH; n++) {
        const char *text = proved_at_random((unsigned)_i * BATCH + n);
        if (text) {
            ck_status(text, ACCEPTED);
            ck_assert_msg(!strstr(checker_log, "no member"), "%s", text);
            n_proved++;
            n_with_cases += !strstr(checker_log, "(1 case)");
        }
        test_release();
    }
    ck_assert_uint_ge(n_proved, BATCH / 4);
    ck_assert_uint_ge(n_with_cases, BATCH / 10);
}
END_TEST

/* The edges between different points have no length at n = 1. */
static const char clique[] =
    "locgap-family 1\nparameter n >= 1\nk n\nfor i in 1..n\n"
    "point f[i]\nlocal f[i]\nbest f[i]\nfor j in 1..n\nif i == 1/2\nedge f[i] "
    "f[j] 1/0\nend\n"
    "if i != j\nedge f[i] f[j] 1/(n-1)\nend\nend\nend\n";

START_TEST(only_a_side_that_never_runs_may_be_left_out)
{
    test_write("clique.lgf", clique);
    const char *text = proved("clique.lgf");

    ck_contains(text, "case without 1\n");
    ck_true(text);
    ck_status(replaced_everywhere(text, "case without 1\n", "case\n"),
              REJECTED);
    ck_status(replaced_everywhere(text, "case\n", "case without 1\n"),
              REJECTED);
    ck_contains(checker_log, "runs, but is left out");
    ck_status(replaced_everywhere(text, "without 1\n", "without 1 2\n"),
              REJECTED);
    ck_status(replaced_everywhere(text, "without 1\n", "without 1 3\n"),
              REJECTED);
}
END_TEST

/* One case has n = 3 and 4, and a swap that needs 6 values of the index exists
 * only at the second. */
START_TEST(outliers_allow_for_parts_that_may_not_exist)
{
    test_write(
        "pairs.lgf",
        "locgap-family 1\nparameter n >= 3\nrequire n <= 4\nlet a = 2*n-1\n"
        "k a^2\nswaps 2\noutliers 1/2\npenalty 1\nfor i in 1..a\nfor j in "
        "1..a\n"
        "facility s[i][j]\nfacility o[i][j]\nclient c[i][j]\nedge c[i][j] "
        "s[i][j] 3\n"
        "edge c[i][j] o[j][i] 3\nlocal s[i][j]\nbest o[i][j]\nend\nend\n");
    ck_status(proved("pairs.lgf"), ACCEPTED);
    ck_contains(checker_log, "(1 case)");
}
END_TEST

/* Its one piece has seven counts.  Trying all their bounds on each sign that is
 * false would take minutes. */
START_TEST(many_counts_are_checked_in_few_steps)
{
    test_write(
        "counts.lgf",
        "locgap-family 1\nparameter p >= 1\nparameter n >= 3\nk n+1\nswaps p\n"
        "outliers 1/2\nfacility t\nfacility u\nlocal t\nbest u\nfor i in 1..n\n"
        "facility s[i]\nfacility o[i]\nclient c[i]\nedge c[i] s[1] 1\n"
        "edge c[i] o[1] 2\nlocal s[i]\nbest o[i]\nif i == 1\nedge s[i] o[i] "
        "9\nend\nend\n");
    const char *text = proved("counts.lgf");

    ck_contains(text, "count y3 ");
    ck_assert_int_eq(checker_run(text, strlen(text), 10000000), ACCEPTED);
}
END_TEST

/* The client is nearer to a than to b under l2 and linf, but not under l1. */
START_TEST(coordinates_follow_their_metric)
{
    test_write("points.lgf",
               "locgap-family 1\nparameter n >= 1\nk 1\nmetric l2\nnorm 2\n"
               "facility a at=2*n,2*n\nfacility b at=3*n,0\nclient c "
               "at=0,0\nlocal a\nbest b\n");
    const char *text = proved("points.lgf");

    ck_true(text);
    ck_contains(text, "ratio 8/9\n");
    text = without_formulas(text);
    ck_true(replaced_everywhere(text, "metric l2", "metric linf"));
    ck_status(replaced_everywhere(text, "metric l2", "metric l1"), REJECTED);
    ck_status(replaced_everywhere(text, "metric l2", "metric att"), REJECTED);
    ck_status(replaced_everywhere(text, "metric l2", "digits 2"), REJECTED);
    ck_status(replaced_everywhere(text, "norm 2", "norm 3"), REJECTED);
    ck_status(replaced_everywhere(text, " at=0,0", ""), REJECTED);
}
END_TEST

/* Later releases must still accept these, and say the same of them. */
static const struct {
    const char *name, *finding;
} samples[] = {
    { "red-blue", "tends to 5+2/p\n" },
    { "k-facility", "tends to 5-2*(p-1)/(q-1)\n" },
    { "ufl", "the ratio to 'best' is (3*n-2)/n\n" },
    { "tower", "for c = 3 and all whole p, l with " },
    { "chain", "tends to inf\n" },
    { "hole", "l != 5" },
    { "table", "(4 cases)" },
    { "points", "the ratio to 'best' is 8/9\n" },
    { "outliers", "'local' costs 2*p*m*(p+1)\n" },
    { "total-chain", "tends to inf\n" },
    { "potential", "'local' costs n+1\n" },
    { "open-close-any", "tends to 5\n" },
    { "period", "'local' costs 8\n" },
};

START_TEST(version_1_is_still_accepted)
{
    const char *text = sample(text_of("families/%s", samples[_i].name));
    ck_true(text);
    ck_contains(checker_log, samples[_i].finding);
    for (size_t length = strlen(text) - 1; length--;)
        ck_assert_int_eq(checker_run(text, length, NONE), MALFORMED);
}
END_TEST

void
register_proofs(Suite *suite)
{
    TCase *tc = test_case(suite, "proofs");
    tcase_add_test(tc, the_built_in_families_bound_their_gaps);
    tcase_add_loop_test(tc, proofs_of_random_families_are_accepted, 0, BATCHES);
    tcase_add_test(tc, only_a_side_that_never_runs_may_be_left_out);
    tcase_add_test(tc, coordinates_follow_their_metric);
    tcase_add_loop_test(tc, version_1_is_still_accepted, 0, COUNT(samples));
    tc = test_case(suite, "proofs with outliers");
    tcase_add_test(tc, outliers_allow_for_parts_that_may_not_exist);
    tcase_add_test(tc, many_counts_are_checked_in_few_steps);
}
