/* The length between two points, and its rounding.
 *
 * With x the distance in units of the last decimal, every rule of rounding
 * follows from floor(2x) and from whether 2x is whole. */
#include "checker/instance/instance.h"

/* In double precision, 2x is first found exactly to this many binary places. */
#define GUARD_BITS 8

static unsigned long
degree_of(const Instance *in)
{
    return in->metric == L2 || in->metric == ATT ? 2 : 1;
}

/* Whether computing in doubles moves every 2x by less than 2^-GUARD_BITS: it
 * moves a distance by less than 3n(n + 6)(M + 1) / 2^53 (Lemma 10). */
static bool
doubles_stay_close(Ruler *ruler)
{
    const Instance *in = ruler->in;
    mpz_ptr error = ruler->scratch;
    mpz_set_ui(error, 0);
    for (const Site *site = in->sites; site < in->sites + in->n_sites; site++)
        for (size_t n = 0; n < in->dimension; n++)
            if (mpz_cmpabs(mpq_numref(site->at + n), error) > 0)
                mpz_abs(error, mpq_numref(site->at + n));
    mpz_cdiv_q(error, error, ruler->denominator);
    mpz_add_ui(error, error, 1);
    mpz_mul_ui(error, error, 3 * in->dimension * (in->dimension + 6));
    mpz_mul(error, error, ruler->halves);
    return mpz_sizeinbase(error, 2) + GUARD_BITS <= 53;
}

void
ruler_init(Ruler *ruler, Walk *walk)
{
    const Instance *in = walk->in;
    const unsigned long degree = degree_of(in);
    *ruler = (Ruler){ .in = in };
    mpz_inits(ruler->halves, ruler->divisor, ruler->factor, ruler->scratch,
              ruler->remainder, NULL);
    mpz_init_set(ruler->denominator, walk->unit);
    mpz_pow_ui(ruler->divisor, ruler->denominator, degree);
    mpz_mul_ui(ruler->divisor, ruler->divisor, in->metric == ATT ? 10 : 1);
    if (!in->round) {
        mpz_set(walk->unit, ruler->divisor);
        walk->power /= degree;
        return;
    }
    mpz_ui_pow_ui(walk->unit, 10, in->digits);
    mpz_mul_ui(ruler->halves, walk->unit, 2);
    if (in->metric == GREAT_CIRCLE)
        ruler->globe = globe_new(in, ruler->denominator);
    if (in->precision == DOUBLE) {
        ruler->doubles = nearest_doubles(in, ruler->denominator);
        ruler->guard = doubles_stay_close(ruler) ? GUARD_BITS : 0;
    }
    mpz_mul_2exp(ruler->factor, ruler->halves, ruler->guard);
    mpz_pow_ui(ruler->factor, ruler->factor, degree);
}

/* The exact distance, squared if Euclidean, is `length` / divisor. */
static void
exact_length(mpz_t length, Ruler *ruler, size_t a, size_t b)
{
    const Instance *in = ruler->in;
    mpq_srcptr from = in->sites[a].at, to = in->sites[b].at;
    mpz_ptr gap = ruler->scratch;
    mpz_set_ui(length, 0);
    for (size_t n = 0; n < in->dimension; n++) {
        mpz_sub(gap, mpq_numref(from + n), mpq_numref(to + n));
        mpz_abs(gap, gap);
        if (in->period) { /* the shorter way round */
            mpz_mod(gap, gap, mpq_numref(in->period + n));
            mpz_sub(ruler->remainder, mpq_numref(in->period + n), gap);
            if (mpz_cmp(ruler->remainder, gap) < 0)
                mpz_set(gap, ruler->remainder);
        }
        if (degree_of(in) == 2)
            mpz_addmul(length, gap, gap);
        else if (in->metric == L1)
            mpz_add(length, length, gap);
        else if (mpz_cmp(gap, length) > 0)
            mpz_set(length, gap);
    }
}

/* Sets `halves` to floor(2x 2^guard), and says whether that drops nothing. */
static bool
exact_halves(mpz_t halves, Ruler *ruler, size_t a, size_t b)
{
    exact_length(halves, ruler, a, b);
    mpz_mul(halves, halves, ruler->factor);
    mpz_fdiv_qr(halves, ruler->remainder, halves, ruler->divisor);
    const bool whole = !mpz_sgn(ruler->remainder);
    if (degree_of(ruler->in) == 2)
        mpz_sqrtrem(halves, ruler->remainder, halves);
    return whole && !mpz_sgn(ruler->remainder);
}

/* Doubles are emulated only where the exact 2x is nearly whole. */
static bool
double_halves(mpz_t halves, Ruler *ruler, size_t a, size_t b)
{
    const Instance *in = ruler->in;
    if (ruler->guard) {
        const unsigned long ones = (1UL << GUARD_BITS) - 1;
        exact_halves(halves, ruler, a, b);
        const unsigned long fraction = mpz_get_ui(halves) & ones;
        mpz_fdiv_q_2exp(halves, halves, GUARD_BITS);
        if (fraction != 0 && fraction != ones)
            return false;
    }
    double_distance(halves, in, ruler->doubles + a * in->dimension,
                    ruler->doubles + b * in->dimension, ruler->scratch);
    mpz_mul(halves, halves, ruler->halves);
    const bool whole = mpz_divisible_2exp_p(halves, DOUBLE_PLACES);
    mpz_fdiv_q_2exp(halves, halves, DOUBLE_PLACES);
    return whole;
}

void
measure(mpz_t length, Ruler *ruler, size_t a, size_t b)
{
    const size_t round = ruler->in->round;
    if (!round) {
        exact_length(length, ruler, a, b);
        return;
    }
    const bool whole =
        ruler->globe ? globe_halves(length, ruler->globe, a, b, ruler->halves)
        : ruler->doubles ? double_halves(length, ruler, a, b)
                         : exact_halves(length, ruler, a, b);
    if (round != FLOOR)
        mpz_add_ui(length, length, round == CEIL && !whole ? 2 : 1);
    mpz_fdiv_q_2exp(length, length, 1);
}
