/* Tests rational functions against arithmetic on their values, and their
 * notation. */
#include "base/notation.h"
#include "base/random.h"
#include "tests/support/support.h"

static const char *const names[LG_VARIABLES] = {
    "p", "l", "alpha", "size", "n_1", [LG_MAIN_VARIABLES] = "x", "y"
};

/* Reverse Polish, with one character for each variable, digit and operator. */
static lg_fn
build(lg_ring *ring, const char *program)
{
    static const char letters[] = "plasn...xy", operators[] = "+-*/";
    lg_fn (*const operations[])(lg_fn, lg_fn) = { lg_fn_add, lg_fn_sub,
                                                  lg_fn_mul, lg_fn_div };
    lg_fn stack[32] = { 0 };
    size_t n = 1;

    for (; *program; program++) {
        const char *letter = strchr(letters, *program);
        const char *sign = strchr(operators, *program);
        if (sign) {
            n--;
            stack[n - 1] = operations[sign - operators](stack[n - 1], stack[n]);
        } else {
            stack[n++] = letter
                             ? lg_fn_variable(ring, (size_t)(letter - letters))
                             : lg_fn_integer(ring, *program - '0');
        }
    }
    return stack[1];
}

static const char *const printed[][4] = {
    { "0", "0", "0", "0" },
    { "07-2/", "-7/2", "-7/2", "-\\frac{7}{2}" },
    { "2p*lp-*", "2*p*(l-p)", "2p(l - p)", "2p({\\ell}-p)" },
    { "2y*px-*", "2*y*(p-x)", "2y(p - x)", "2y(p-x)" },
    { "xp-", "x-p", "x - p", "x-p" },
    { "0p-1-", "-(p+1)", "-(p + 1)", "-(p+1)" },
    { "0y-p*", "-p*y", "-py", "-py" },
    { "l2p*-2-", "l-2*p-2", "l - 2p - 2", "{\\ell}-2p-2" },
    { "pp*l*lp-*lp-*", "p^2*l*(l-p)^2", "p^2 l(l - p)^2",
      "p^{2}{\\ell}({\\ell}-p)^{2}" },
    { "5p*2+l*2p*1+p*-pl1+*/", "((5*p+2)*l-p*(2*p+1))/(p*(l+1))",
      "((5p + 2)l - p(2p + 1))/(p(l + 1))",
      "\\frac{(5p+2){\\ell}-p(2p+1)}{p({\\ell}+1)}" },
    { "12p*/", "1/(2*p)", "1/(2p)", "\\frac{1}{2p}" },
    { "1pp*/", "1/p^2", "1/p^2", "\\frac{1}{p^{2}}" },
    { "2a*s*n*", "2*alpha*size*n_1", "2 alpha size n_1",
      "2{\\alpha}\\,\\mathit{size}\\,n_{1}" },
};

START_TEST(notation_is_as_in_a_paper)
{
    LG_OWNED(lg_ring) ring = lg_ring_new();
    lg_fn f = build(ring, printed[_i][0]);

    for (lg_notation n = LG_NOTATION_CODE; n <= LG_NOTATION_TEX; n++)
        ck_assert_str_eq(
            lg_notation_factored(&(lg_printer){ &test_pool, n, names }, f),
            printed[_i][1 + n]);
}
END_TEST

START_TEST(limits_are_mixed_fractions)
{
    LG_OWNED(lg_ring) ring = lg_ring_new();
    const lg_printer plain = { &test_pool, LG_NOTATION_PLAIN, names };

    ck_assert_str_eq(lg_notation_mixed(&plain, build(ring, "5p*2+p/")),
                     "5 + 2/p");
    ck_assert_str_eq(lg_notation_mixed(&plain, build(ring, "5l*2p*-3-l1-/")),
                     "5 - 2(p - 1)/(l - 1)");
    ck_assert_str_eq(lg_notation_mixed(&plain, build(ring, "72/")), "7/2");
}
END_TEST

static lg_fn
at_point(lg_fn f)
{
    lg_ring *ring = lg_fn_ring(f);

    f = lg_fn_substitute(f, 0, lg_fn_integer(ring, 1009));
    return lg_fn_substitute(f, 1, lg_fn_integer(ring, -1000003));
}

/* A random function, and by GMP alone its value at that point. */
static lg_fn
random_function(mpq_t value, lg_ring *ring, uint64_t *state, unsigned depth)
{
    const uint64_t choice = lg_mix(++*state) % 4;

    if (!depth) {
        const long values[] = { 1009, -1000003, 2, -3 };
        mpq_set_si(value, values[choice], 1);
        return choice < 2 ? lg_fn_variable(ring, choice)
                          : lg_fn_integer(ring, values[choice]);
    }
    mpq_ptr other = lg_pool_mpq(&test_pool, 1);
    lg_fn a = random_function(value, ring, state, depth - 1);
    lg_fn b = random_function(other, ring, state, depth - 1);
    if (choice == 0 && mpq_sgn(other))
        return mpq_div(value, value, other), lg_fn_div(a, b);
    if (choice == 1)
        return mpq_mul(value, value, other), lg_fn_mul(a, b);
    if (choice == 2)
        return mpq_sub(value, value, other), lg_fn_sub(a, b);
    return mpq_add(value, value, other), lg_fn_add(a, b);
}

START_TEST(arithmetic_agrees_with_values)
{
    LG_OWNED(lg_ring) ring = lg_ring_new();
    mpq_ptr value = lg_pool_mpq(&test_pool, 1);
    uint64_t state = 0;

    for (int round = 0; round < 300; round++) {
        lg_fn f = random_function(value, ring, &state, 4);
        ck_assert(mpq_equal(lg_fn_value(at_point(f)), value));
        const lg_factors factors = lg_fn_factor(lg_fn_numerator(f));
        lg_fn product = factors.unit;
        for (size_t i = 0; i < factors.count; i++)
            product = lg_fn_mul(
                product, lg_fn_power(factors.at[i].base, factors.at[i].power));
        ck_assert_ptr_eq(lg_fn_div(product, lg_fn_denominator(f)), f);
    }
    ck_assert_ptr_null(lg_ring_fault(ring));
}
END_TEST

START_TEST(failures_are_remembered)
{
    LG_OWNED(lg_ring) ring = lg_ring_new();
    lg_fn p = lg_fn_variable(ring, 0);

    if (_i == 0)
        lg_fn_div(p, lg_fn_sub(p, p));
    else
        lg_fn_power(_i == 1 ? p : lg_fn_integer(ring, 3), 1UL << 30);
    ck_contains(lg_ring_fault(ring), _i ? "too large" : "zero");
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tc = test_case(suite, "formulas");

    tcase_add_loop_test(tc, notation_is_as_in_a_paper, 0, LG_COUNT(printed));
    tcase_add_test(tc, limits_are_mixed_fractions);
    tcase_add_test(tc, arithmetic_agrees_with_values);
    tcase_add_loop_test(tc, failures_are_remembered, 0, 3);
}
