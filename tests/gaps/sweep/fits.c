/* Tests that a fit recovers the rational function behind its data, and that
 * other data get no fit. */
#include "base/random.h"
#include "gaps/sweep/fit.h"
#include "tests/gaps/sweep/suites.h"

enum { MOST = 40 };

/* The values are at x = 1, 2, ... */
static lg_fit
fit_of(const char *values)
{
    mpq_ptr x = lg_pool_mpq(&test_pool, MOST),
            y = lg_pool_mpq(&test_pool, MOST);
    char *copy = lg_pool_text(&test_pool, values), *rest = NULL;
    size_t count = 0;
    lg_fit fit;

    for (char *word = strtok_r(copy, " ", &rest); word;
         word = strtok_r(NULL, " ", &rest), count++) {
        mpq_set_ui(x + count, count + 1, 1);
        ck_assert_ptr_null(lg_number_parse(y + count, word));
    }
    ck_ok(lg_fit_rational(&fit, &test_pool, x, y, count, "n", &test_error));
    return fit;
}

static const char *const known[][3] = {
    { "7/2 7/2 7/2", "7/2", "7/2" },
    { "0 0 0", "0", "0" },
    { "1 2 3 4", "n", "inf" },
    { "1 -2 -7 -14 -23", "-n^2 + 2", "-inf" },
    { "1/2 1/4 1/6 1/8", "1/(2*n)", "0" },
    { "1 2 7/3 5/2 13/5", "(3*n - 2)/n", "3" },
    { "1/3 2/3 1 4/3", "n/3", "inf" },
};

START_TEST(formulas_are_spelt_in_lowest_terms)
{
    const lg_fit fit = fit_of(known[_i][0]);

    ck_assert_pstr_eq(fit.formula, known[_i][1]);
    ck_assert_pstr_eq(fit.limit, known[_i][2]);
    ck_assert_uint_eq(fit.confirmed, LG_FIT_SPARE);
}
END_TEST

static const char *const lawless[] = {
    "",
    "5 5",
    "1 2 7/3 5/2",
    "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53 59 61 67 71 73 79 83 89 97",
    "2 4 8 16 32 64 128 256 512 1024 2048 4096 8192 16384",
    "1 2 1 2 1 2 1 2 1 2 1 2",
    "1 2 3 4 5 6 7 8 9 10 11 12.000000000000000000000000000001",
    "9 2 3 4 5 6 7 8 9 10",
    "1 2 3 4 5 5 5 5 5 5 5 5 5 5 5 5 5 5",
    "1 1 1 1 1 2 1 1 1 1 1 1",
};

START_TEST(data_without_a_law_has_no_fit)
{
    ck_assert_pstr_eq(fit_of(lawless[_i]).formula, NULL);
}
END_TEST

static void
evaluate(mpz_t value, const size_t *coefficients, size_t degree, size_t x)
{
    mpz_set_ui(value, 0);
    for (size_t d = degree + 1; d-- > 0;) {
        mpz_mul_ui(value, value, x);
        mpz_add_ui(value, value, coefficients[d]);
    }
}

START_TEST(planted_functions_are_recovered)
{
    mpq_ptr x = lg_pool_mpq(&test_pool, MOST),
            y = lg_pool_mpq(&test_pool, MOST);
    lg_random random = { (uint64_t)_i };
    const size_t degree = (size_t)_i % 11, count = 2 * degree + 3;
    size_t above[11], below[11];
    lg_fit fit;

    for (size_t d = 0; d <= degree; d++) {
        above[d] = 1 + lg_random_below(&random, 1000);
        below[d] = 1 + lg_random_below(&random, 1000);
    }
    for (size_t i = 0, at = 0; i < count; i++) {
        at += 1 + lg_random_below(&random, 3);
        mpq_set_ui(x + i, at, 1);
        evaluate(mpq_numref(y + i), above, degree, at);
        evaluate(mpq_denref(y + i), below, degree, at);
        mpq_canonicalize(y + i);
    }
    ck_ok(lg_fit_rational(&fit, &test_pool, x, y, count, "n", &test_error));
    mpq_set_ui(x + count, above[degree], below[degree]);
    mpq_canonicalize(x + count);
    ck_assert_pstr_eq(fit.limit, lg_pool_printf(&test_pool, "%Qd", x + count));

    mpq_inv(y + lg_random_below(&random, count), x + count - 1);
    ck_ok(lg_fit_rational(&fit, &test_pool, x, y, count, "n", &test_error));
    ck_assert_pstr_eq(fit.formula, NULL);
}
END_TEST

void
register_fits(Suite *suite)
{
    TCase *tc = test_case(suite, "fits");

    tcase_add_loop_test(tc, formulas_are_spelt_in_lowest_terms, 0,
                        COUNT(known));
    tcase_add_loop_test(tc, data_without_a_law_has_no_fit, 0, COUNT(lawless));
    tcase_add_loop_test(tc, planted_functions_are_recovered, 0, 22);
}
