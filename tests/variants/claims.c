/* Claims that are linear in the opening and connection costs, or have square
 * roots, in `verify` and in the checker. */
#include <math.h>

#include "tests/variants/suite.h"

/* In this gadget F = 8, C = 5, F* = 0 and C* = 5. */
static void
assert_claim(const char *claim, bool holds)
{
    test_run("test -f a.cert || { locgap generate ufl n=5 -o a.lg; locgap "
             "verify a.lg --certificate a.cert; }");
    ck_assert_msg(test_run("locgap verify a.lg --claim '%s'", claim).status ==
                      !holds,
                  "verify: %s", claim);
    ck_assert_msg(test_run("locgap-check a.cert --claim '%s'", claim).status ==
                      !holds,
                  "locgap-check: %s", claim);
}

START_TEST(both_programs_decide_alike)
{
    assert_claim("F + C <= F* + 2*C*", false);
    assert_claim("F + C <= 2F* + 3C*", true);
    assert_claim("F <= F* + 8/5*C*", true);
    assert_claim("F < F* + 8*C*/5", false);
    assert_claim("cost - optimum = F - F* + (C - C*)", true);
    assert_claim("ratio > 1 + sqrt(2)", true);
    assert_claim("ratio = sqrt(169/25)", true);
    assert_claim("ratio > sqrt(6.7599999999999999999999999999999999)", true);
    assert_claim("ratio > sqrt(6.7600000000000000000000000000000001)", false);
    assert_claim("F/sqrt(2) >= (1 + sqrt(1/50))*C*", false);
}
END_TEST

START_TEST(random_claims_are_decided_as_by_doubles)
{
    static const char *const names[] = { "F", "C", "F*", "C*", "ratio", "1" };
    static const double values[] = { 8, 5, 0, 5, 2.6, 1 };
    lg_random random = { 1 };
    size_t decided[2] = { 0 };
    for (size_t round = 0; round < 30; round++) {
        const char *claim = "F";
        double sum = values[0];
        for (size_t t = 1; t < LG_COUNT(names); t++) {
            const int factor = (int)lg_random_below(&random, 7) - 4;
            const size_t radicand = lg_random_below(&random, 6);
            claim = text_of("%s %+d*sqrt(%zu)*%s", claim, factor, radicand,
                            names[t]);
            sum += factor * sqrt((double)radicand) * values[t];
        }
        if (fabs(sum) < 1e-6)
            continue;
        assert_claim(text_of("%s > 0", claim), sum > 0);
        decided[sum > 0]++;
    }
    ck_assert(decided[0] > 3 && decided[1] > 3);
}
END_TEST

START_TEST(the_optimal_parts_need_a_proved_optimum)
{
    const char *verify = "locgap generate ufl n=5 | locgap verify - "
                         "--no-optimum --certificate a.cert --claim";
    ck_assert_int_eq(test_run("%s 'C* >= 1'", verify).status, 3);
    ck_assert_int_eq(test_run("locgap-check a.cert --claim 'C* >= 1'").status,
                     1);
    ck_assert_int_eq(test_run("%s 'F > C'", verify).status, 0);
    ck_assert_int_eq(test_run("locgap-check a.cert --claim 'F > C'").status, 0);
}
END_TEST

START_TEST(shrinking_keeps_a_linear_claim)
{
    const char *claim = "--claim 'F > F* + sqrt(2)*C*'";
    test_run_json(
        0,
        text_of("locgap generate ufl n=9 | locgap shrink - %s -o a.lg", claim));
    test_run_json(0, text_of("locgap verify a.lg %s", claim));
    ck_assert_uint_lt(test_parse(test_read("a.lg"))->n_clients, 9);
}
END_TEST

void
register_claims_on_costs(Suite *suite)
{
    TCase *tc = test_case(suite, "claims");
    tcase_add_test(tc, both_programs_decide_alike);
    tcase_add_test(tc, random_claims_are_decided_as_by_doubles);
    tcase_add_test(tc, the_optimal_parts_need_a_proved_optimum);
    tcase_add_test(tc, shrinking_keeps_a_linear_claim);
}
