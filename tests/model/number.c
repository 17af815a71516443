/* Reading and printing numbers. */
#include "tests/model/suite.h"

static const char *const readings[][2] = {
    { "3", "3" },
    { "14/4", "7/2" },
    { "0.1", "1/10" },
    { "2.5e3", "2500" },
    { "25E-3", "1/40" },
    { "-.1", "-1/10" },
    { "7500.", "7500" },
    { "+007", "7" },
    { "-0", "0" },
    { "18446744073709551616.5", "36893488147419103233/2" },
    { "", "is not a number" },
    { ".", "is not a number" },
    { "1e", "is not a number" },
    { "1e+", "is not a number" },
    { "0x10", "is not a number" },
    { "1 2", "is not a number" },
    { "1/-2", "is not a number" },
    { "1.5/2", "is not a number" },
    { "1/2e3", "is not a number" },
    { "1,5", "is not a number" },
    { "nan", "is not a number" },
    { "1/0", "has a zero denominator" },
    { "1e999999999", "has an exponent beyond the limit of 10000" },
    { "1e-99999999999999999999", "has an exponent beyond the limit of 10000" },
};

START_TEST(numbers_are_read_exactly)
{
    mpq_ptr number = lg_pool_mpq(&test_pool, 1);
    const char *fault = lg_number_parse(number, readings[_i][0]);
    ck_assert_str_eq(fault ? fault : lg_pool_printf(&test_pool, "%Qd", number),
                     readings[_i][1]);
}
END_TEST

START_TEST(amounts_and_counts_are_checked)
{
    size_t count = 0;
    mpq_ptr number = lg_pool_mpq(&test_pool, 1);
    ck_assert_str_eq(lg_amount_parse(number, "-1/3"), "is negative");
    ck_assert_str_eq(lg_count_parse(&count, "2.5"), "is not a whole number");
    ck_assert_str_eq(lg_count_parse(&count, "1e19"), "is too large");
    ck_assert(!lg_count_parse(&count, "1e3") && count == 1000);
    ck_contains(
        lg_number_parse(number, lg_pool_printf(&test_pool, "%010001d", 1)),
        "more than 10000 digits");
}
END_TEST

START_TEST(decimals_round_half_away_from_zero)
{
    mpq_ptr number = lg_pool_mpq(&test_pool, 1);
    mpq_set_si(number, -1, 8);
    ck_assert_str_eq(lg_number_decimal(&test_pool, number, 2), "-0.13");
    mpq_set_si(number, 1999, 200);
    ck_assert_str_eq(lg_number_decimal(&test_pool, number, 2), "10.00");
    ck_assert_str_eq(lg_number_decimal(&test_pool, number, 0), "10");
    mpq_set_si(number, 2, 1);
    ck_assert_str_eq(lg_number_root(&test_pool, number, 2, 6), "1.414214");
}
END_TEST

START_TEST(ratios_handle_zero_and_infinity)
{
    static const char *const expected[3][3] = { { "1", "0", "0" },
                                                { "inf", "1", "0" },
                                                { "inf", "inf", "1" } };
    lg_value values[4];
    for (size_t v = 0; v < 4; v++)
        lg_value_init(&values[v]);
    mpq_set_ui(values[1].q, 5, 1);
    lg_value_set_infinite(&values[2]);
    for (size_t a = 0; a < 3; a++)
        for (size_t b = 0; b < 3; b++) {
            lg_value_ratio(&values[3], &values[a], &values[b]);
            ck_value(&values[3], expected[a][b]);
        }
    for (size_t v = 0; v < 4; v++)
        lg_value_clear(&values[v]);
}
END_TEST

void
register_numbers(TCase *tests)
{
    tcase_add_loop_test(tests, numbers_are_read_exactly, 0,
                        sizeof readings / sizeof *readings);
    tcase_add_test(tests, amounts_and_counts_are_checked);
    tcase_add_test(tests, decimals_round_half_away_from_zero);
    tcase_add_test(tests, ratios_handle_zero_and_infinity);
}
