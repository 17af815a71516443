/* Exact arithmetic on the numbers in a proof, which may be infinite, and bounds
 * on the one irrational quantity that the proofs use. */
#include "base/number.h"
#include "verify/replay/proof_language.h"

/* Roots are refined until their powers have this many bits. */
#define MOST_BITS (1UL << 24)

static lg_term
combine(lg_term a, lg_term b,
        void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr))
{
    if (!a.q || !b.q)
        return lg_term_exact(a.run, NULL);
    mpq_ptr result = LG_RUN_MPQ(a.run, 1);
    operation(result, a.q, b.q);
    return (lg_term){ .run = a.run, .q = result };
}

lg_term
lg_term_exact(lg_run *run, mpq_srcptr number)
{
    mpq_ptr copy = number ? LG_RUN_MPQ(run, 1) : NULL;
    if (number)
        mpq_set(copy, number);
    return (lg_term){ .run = run, .q = copy };
}

lg_term
lg_whole(lg_run *run, size_t number)
{
    return lg_fraction(run, number, 1);
}

lg_term
lg_fraction(lg_run *run, size_t numerator, size_t denominator)
{
    mpq_ptr result = LG_RUN_MPQ(run, 1);
    lg_quotient(result, numerator, denominator);
    return (lg_term){ .run = run, .q = result };
}

lg_term
lg_add(const lg_term *terms, size_t count)
{
    lg_run *run = terms[0].run;
    mpq_ptr sum = LG_RUN_MPQ(run, 1);
    for (size_t i = 0; i < count; i++) {
        if (!terms[i].q)
            return terms[i];
        mpq_add(sum, sum, terms[i].q);
    }
    return (lg_term){ .run = run, .q = sum };
}

lg_term
lg_minus(lg_term a, lg_term b)
{
    return combine(a, b, mpq_sub);
}

lg_term
lg_times(lg_term a, lg_term b)
{
    return combine(a, b, mpq_mul);
}

lg_term
lg_twice(lg_term a)
{
    return combine(a, a, mpq_add);
}

lg_term
lg_divide(lg_term a, lg_term b)
{
    return combine(a, b, mpq_div);
}

lg_term
lg_power(lg_term base, unsigned long exponent)
{
    if (!base.q)
        return base;
    mpq_ptr result = LG_RUN_MPQ(base.run, 1);
    lg_number_power(result, base.q, exponent);
    return (lg_term){ .run = base.run, .q = result };
}

lg_term
lg_larger(lg_term a, lg_term b)
{
    return lg_compare(a, b) >= 0 ? a : b;
}

int
lg_compare(lg_term a, lg_term b)
{
    return a.q && b.q ? mpq_cmp(a.q, b.q) : !a.q - !b.q;
}

/* x (c + root)^e. */
static lg_term
expand(lg_term c, lg_term x, mpq_srcptr root, unsigned long e)
{
    return lg_times(x, lg_power(LG_SUM(c, lg_term_exact(c.run, root)), e));
}

/* The same, with the root ratio^(1/e) rounded down to `bits` binary places and
 * then raised by `units` in the last place. */
static lg_term
expand_rounded(lg_term c, lg_term x, lg_term ratio, unsigned long e,
               mp_bitcnt_t bits, unsigned units)
{
    mpq_ptr root = LG_RUN_MPQ(c.run, 1);
    mpz_ptr digits = mpq_numref(root);
    mpz_mul_2exp(digits, mpq_numref(ratio.q), bits * e);
    mpz_fdiv_q(digits, digits, mpq_denref(ratio.q));
    mpz_root(digits, digits, e);
    mpz_add_ui(digits, digits, units);
    mpq_div_2exp(root, root, bits);
    lg_term result = expand(c, x, root, e);
    result.precision = LG_TERM_ROUNDED;
    return result;
}

/* The value is x (c + r)^e with r = (y/x)^(1/e).  If r is irrational it has a
 * conjugate r z with z a root of unity other than 1, and |c + r z| < c + r; so
 * the value is irrational too, cannot tie, and refining must settle it. */
lg_term
lg_root_sum(lg_term c, lg_term x, lg_term y, unsigned long e, lg_term rival)
{
    if (mpq_sgn(x.q) == 0)
        return y;
    const lg_term ratio = lg_divide(y, x);
    mpq_ptr root = LG_RUN_MPQ(c.run, 1);
    if (mpz_root(mpq_numref(root), mpq_numref(ratio.q), e) &&
        mpz_root(mpq_denref(root), mpq_denref(ratio.q), e))
        return expand(c, x, root, e);

    for (mp_bitcnt_t bits = 64;; bits *= 2) {
        lg_term low = expand_rounded(c, x, ratio, e, bits, 0);
        if (lg_compare(rival, low) < 0)
            return low;
        const lg_term high = expand_rounded(c, x, ratio, e, bits, 1);
        if (lg_compare(rival, high) > 0)
            return high;
        if (bits * e > MOST_BITS) {
            low.precision = LG_TERM_UNSETTLED;
            return low;
        }
    }
}
