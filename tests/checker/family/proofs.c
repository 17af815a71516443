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
    for (int n = 2; n <= 8; n++) {
        ck_establishes(text_of("tower c=%d", n), text_of("gap > %d", 2 * n + 1));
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
    tcase_add_loop_test(tc, version_1_is_still_accepted, 0, COUNT(samples));
}
