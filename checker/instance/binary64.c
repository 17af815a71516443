/* Distances as IEEE double precision computes them, in whole numbers.
 *
 * A double is kept times 2^DOUBLE_PLACES, and a square times the square of
 * that.  Coordinates are so limited that nothing overflows or underflows, and
 * each operation just rounds its exact result to 53 bits (Lemma 9). */
#include "checker/instance/instance.h"

bool
fits_doubles(const Site *site)
{
    mpq_t size, most, least;
    mpq_inits(size, most, least, NULL);
    mpz_ui_pow_ui(mpq_numref(most), 10, 100);
    mpq_inv(least, most);
    bool fits = true;
    for (size_t n = 0; n < site->dimension; n++) {
        mpq_abs(size, site->at + n);
        if (mpq_sgn(size) &&
            (mpq_cmp(size, least) < 0 || mpq_cmp(size, most) > 0))
            fits = false;
    }
    mpq_clears(size, most, least, NULL);
    return fits;
}

/* Rounds x >= 0 to 53 bits, with ties to even.  If it is `inexact`, the true
 * value lies strictly between x and x + 1. */
static void
round_to_double(mpz_t x, bool inexact)
{
    const size_t bits = mpz_sizeinbase(x, 2);
    if (bits <= 53)
        return;
    const size_t dropped = bits - 53;
    const bool half = mpz_tstbit(x, dropped - 1);
    const bool more = inexact || mpz_scan1(x, 0) < dropped - 1;
    mpz_fdiv_q_2exp(x, x, dropped);
    if (half && (more || mpz_odd_p(x)))
        mpz_add_ui(x, x, 1);
    mpz_mul_2exp(x, x, dropped);
}

mpz_ptr
nearest_doubles(const Instance *in, const mpz_t denominator)
{
    mpz_ptr doubles = integers(in->n_sites * in->dimension), x = doubles;
    mpz_ptr remainder = integers(1);
    for (const Site *site = in->sites; site < in->sites + in->n_sites; site++)
        for (size_t n = 0; n < in->dimension; n++, x++) {
            mpz_abs(x, mpq_numref(site->at + n));
            mpz_mul_2exp(x, x, DOUBLE_PLACES);
            mpz_fdiv_qr(x, remainder, x, denominator);
            round_to_double(x, mpz_sgn(remainder));
            if (mpq_sgn(site->at + n) < 0)
                mpz_neg(x, x);
        }
    return doubles;
}

/* `nearest` with no decimals is floor(fl(d + 1/2)).  This sets d to fl(d + 1/2)
 * - 1/2, which gives that when it is rounded exactly. */
static void
allow_for_the_half(mpz_t d, mpz_t half)
{
    mpz_set_ui(half, 0);
    mpz_setbit(half, DOUBLE_PLACES - 1);
    mpz_add(d, d, half);
    round_to_double(d, false);
    mpz_sub(d, d, half);
}

void
double_distance(mpz_t d, const Instance *in, mpz_srcptr from, mpz_srcptr to,
                mpz_t scratch)
{
    const bool squares = in->metric == L2 || in->metric == ATT;
    mpz_ptr gap = scratch;
    mpz_set_ui(d, 0);
    for (size_t n = 0; n < in->dimension; n++) {
        mpz_sub(gap, from + n, to + n);
        mpz_abs(gap, gap);
        round_to_double(gap, false);
        if (squares) {
            mpz_mul(gap, gap, gap);
            round_to_double(gap, false);
        }
        if (in->metric != LINF)
            mpz_add(d, d, gap);
        else if (mpz_cmp(gap, d) > 0)
            mpz_set(d, gap);
        round_to_double(d, false);
    }
    if (in->metric == ATT) {
        const bool inexact = mpz_fdiv_q_ui(d, d, 10);
        round_to_double(d, inexact);
    }
    if (squares) {
        mpz_sqrtrem(d, scratch, d);
        round_to_double(d, mpz_sgn(scratch));
    }
    if (in->round == NEAREST && !in->digits)
        allow_for_the_half(d, scratch);
}
