/* Common denominators. */
#include "base/number.h"

#include "base/limits.h"

lg_status
lg_denominator_include(mpz_t scale, const mpq_t number, size_t uses,
                       const char *source, lg_error *err)
{
    if (mpz_divisible_p(scale, mpq_denref(number)))
        return LG_OK;
    mpz_lcm(scale, scale, mpq_denref(number));
    const size_t bits = mpz_sizeinbase(scale, 2);
    if (bits > LG_MAX_SCALE_BITS)
        return lg_fail_in(err, LG_ELIMIT, source, 0,
                          "the common denominator of its numbers exceeds the "
                          "limit of %d bits",
                          LG_MAX_SCALE_BITS);
    if (uses > LG_MAX_WIDE_BYTES / (bits / 8 + 1))
        return lg_fail_in(err, LG_ELIMIT, source, 0,
                          "over a common denominator, its numbers exceed the "
                          "limit of %d bytes",
                          LG_MAX_WIDE_BYTES);
    return LG_OK;
}

void
lg_denominator_apply(mpz_t scaled, const mpq_t number, const mpz_t scale)
{
    mpz_divexact(scaled, scale, mpq_denref(number));
    mpz_mul(scaled, scaled, mpq_numref(number));
}
