/* Bounds a sum of rational powers of rationals, and decides its sign.  MPFR
 * encloses the sum.  Zero is recognised by algebra: positive real roots of
 * rationals, no two of which have a rational quotient, are linearly independent
 * over the rationals (Besicovitch 1940; Mordell 1953). */
#include "verify/radicals.h"

#include <mpfr.h>

#include "config.h" /* stand-ins for what MPFR 3 lacks */

enum { FIRST_BITS = 128, LAST_BITS = 1 << 14, SHORT_DIGITS = 20 };

static void
shorten(mpq_t number, bool up)
{
    mpz_ptr top = mpq_numref(number), bottom = mpq_denref(number);
    const size_t zeros = mpz_sizeinbase(bottom, 10) + SHORT_DIGITS;
    const size_t digits = mpz_sizeinbase(top, 10);
    mpz_t unit;
    mpz_init(unit);
    mpz_ui_pow_ui(unit, 10, zeros > digits ? zeros - digits : 0);
    mpz_mul(top, top, unit);
    (up ? mpz_cdiv_q : mpz_fdiv_q)(top, top, bottom);
    mpz_swap(bottom, unit);
    mpq_canonicalize(number);
    mpz_clear(unit);
}

void
lg_enclosure_shorten(lg_enclosure *enclosure)
{
    if (!lg_enclosure_exact(enclosure)) {
        shorten(enclosure->low.q, false);
        shorten(enclosure->high.q, true);
    }
}

/* Each step is monotone, so rounding all one way bounds the result. */
void
lg_power_round(mpq_t power, mpq_srcptr base, unsigned long numerator,
               unsigned long denominator, bool up, long bits)
{
    const mpfr_rnd_t direction = up ? MPFR_RNDU : MPFR_RNDD;
    mpfr_t real;
    mpfr_init2(real, bits);
    mpfr_set_q(real, base, direction);
    mpfr_rootn_ui(real, real, denominator, direction);
    mpfr_pow_ui(real, real, numerator, direction);
    mpfr_get_q(power, real);
    mpfr_clear(real);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

void
lg_radicals_clear(lg_radicals *sum)
{
    for (size_t t = 0; t < sum->bases.count; t++)
        mpq_clear(sum->coefficients + t);
    lg_number_table_clear(&sum->bases);
    lg_pool_clear(&sum->pool);
    *sum = (lg_radicals){ .exponent = sum->exponent };
}

lg_status
lg_radicals_add(lg_radicals *sum, int sign, mpq_srcptr coefficient,
                mpq_srcptr base, lg_error *err)
{
    const size_t known = sum->bases.count;
    if (!mpq_sgn(base))
        return LG_OK;
    LG_TRY_MEMORY(
        LG_RESERVE(&sum->pool, sum->coefficients, sum->room, known + 1), err);
    const size_t t = lg_number_table_add(&sum->bases, base);
    LG_TRY_MEMORY(t != LG_NONE, err);
    if (t == known)
        mpq_init(sum->coefficients + t);
    (sign < 0 ? mpq_sub : mpq_add)(sum->coefficients + t, sum->coefficients + t,
                                   coefficient);
    return LG_OK;
}

/* Sets `power`, which may be `base`, if it is rational; else overwrites it. */
static bool
rational_power(mpq_t power, mpq_srcptr base, mpq_srcptr exponent)
{
    const unsigned long degree = mpz_get_ui(mpq_denref(exponent));
    if (!mpz_root(mpq_numref(power), mpq_numref(base), degree) ||
        !mpz_root(mpq_denref(power), mpq_denref(base), degree))
        return false;
    lg_number_power(power, power, mpz_get_ui(mpq_numref(exponent)));
    return true;
}

static void
bound_sum(lg_value *bound, const lg_radicals *sum, bool up, long bits)
{
    mpq_t term;
    mpq_init(term);
    lg_value_set_q(bound, term);
    for (size_t t = 0; t < sum->bases.count; t++) {
        const int sign = mpq_sgn(sum->coefficients + t);
        mpq_srcptr base = sum->bases.values + t;
        if (!sign)
            continue;
        if (!rational_power(term, base, sum->exponent))
            lg_power_round(term, base, mpz_get_ui(mpq_numref(sum->exponent)),
                           mpz_get_ui(mpq_denref(sum->exponent)),
                           up == (sign > 0), bits);
        mpq_mul(term, term, sum->coefficients + t);
        mpq_add(bound->q, bound->q, term);
    }
    mpq_clear(term);
}

void
lg_radicals_enclose(lg_enclosure *enclosure, const lg_radicals *sum, long bits)
{
    bound_sum(&enclosure->low, sum, false, bits);
    bound_sum(&enclosure->high, sum, true, bits);
}

/* Adds each term to an earlier one that is a rational multiple of it. */
static void
merge_like_terms(lg_radicals *sum)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_ptr coefficients = sum->coefficients;
    for (size_t t = 1; t < sum->bases.count; t++)
        for (size_t s = 0; s < t && mpq_sgn(coefficients + t); s++) {
            mpq_div(factor, sum->bases.values + t, sum->bases.values + s);
            if (!rational_power(factor, factor, sum->exponent))
                continue;
            mpq_mul(factor, factor, coefficients + t);
            mpq_add(coefficients + s, coefficients + s, factor);
            mpq_set_ui(coefficients + t, 0, 1);
        }
    mpq_clear(factor);
}

lg_answer
lg_radicals_negative(lg_radicals *sum)
{
    LG_LOCAL(lg_enclosure, enclosure);
    lg_answer negative = LG_UNKNOWN;
    for (long bits = FIRST_BITS; !negative && bits <= LAST_BITS; bits *= 2) {
        lg_radicals_enclose(&enclosure, sum, bits);
        if (mpq_sgn(enclosure.low.q) >= 0)
            negative = LG_NO;
        else if (mpq_sgn(enclosure.high.q) < 0)
            negative = LG_YES;
        else if (bits == FIRST_BITS)
            merge_like_terms(sum);
    }
    return negative;
}
