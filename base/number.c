/* Reading and printing exact numbers. */
#include "base/number.h"

#include <limits.h>

#include "base/limits.h"

#define QUOTE(text) #text
#define QUOTED(macro) QUOTE(macro)

static const char not_a_number[] = "is not a number";

/* Digits are gathered in a word, which spares most numbers any GMP work. */
typedef struct {
    mpz_ptr number;
    unsigned long word, shift;
    size_t count;
} digit_run;

static digit_run
start_digits(mpz_ptr number)
{
    mpz_set_ui(number, 0);
    return (digit_run){ .number = number, .shift = 1 };
}

static void
flush_digits(digit_run *run)
{
    mpz_mul_ui(run->number, run->number, run->shift);
    mpz_add_ui(run->number, run->number, run->word);
    run->word = 0;
    run->shift = 1;
}

static const char *
read_digits(digit_run *run, const char *text)
{
    for (; *text >= '0' && *text <= '9'; text++) {
        if (++run->count > LG_MAX_DIGITS)
            continue;
        if (run->shift > ULONG_MAX / 10)
            flush_digits(run);
        run->word = 10 * run->word + (unsigned long)(*text - '0');
        run->shift *= 10;
    }
    flush_digits(run);
    return text;
}

static const char *
read_denominator(mpq_t number, const char *text)
{
    digit_run run = start_digits(mpq_denref(number));
    if (*read_digits(&run, text) || !run.count)
        return not_a_number;
    if (run.count > LG_MAX_DIGITS)
        return "has more than " QUOTED(LG_MAX_DIGITS) " digits";
    return mpz_sgn(run.number) ? NULL : "has a zero denominator";
}

/* Multiplies by 10^(exponent - places); `text` is "e-3" or empty. */
static const char *
read_exponent(mpq_t number, const char *text, size_t places)
{
    long exponent = 0;
    if (*text == 'e' || *text == 'E') {
        const bool negative = *++text == '-';
        text += negative || *text == '+';
        if (!*text)
            return not_a_number;
        for (; *text >= '0' && *text <= '9'; text++)
            if (exponent <= LG_MAX_EXPONENT)
                exponent = 10 * exponent + (*text - '0');
        if (!*text && exponent > LG_MAX_EXPONENT)
            return "has an exponent beyond the limit of " QUOTED(
                LG_MAX_EXPONENT);
        exponent = negative ? -exponent : exponent;
    }
    if (*text)
        return not_a_number;

    exponent -= (long)places;
    if (exponent > 0) {
        mpz_ui_pow_ui(mpq_denref(number), 10, (unsigned long)exponent);
        mpz_mul(mpq_numref(number), mpq_numref(number), mpq_denref(number));
    }
    if (exponent < 0)
        mpz_ui_pow_ui(mpq_denref(number), 10, (unsigned long)-exponent);
    else
        mpz_set_ui(mpq_denref(number), 1);
    return NULL;
}

const char *
lg_number_parse(mpq_t number, const char *text)
{
    const bool negative = *text == '-';
    text += negative || *text == '+';

    digit_run run = start_digits(mpq_numref(number));
    text = read_digits(&run, text);
    const size_t whole = run.count;
    const bool fraction = *text == '/';
    if (*text == '.')
        text = read_digits(&run, text + 1);

    const char *fault = NULL;
    if (!run.count)
        fault = not_a_number;
    else if (run.count > LG_MAX_DIGITS)
        fault = "has more than " QUOTED(LG_MAX_DIGITS) " digits";
    else if (fraction)
        fault = read_denominator(number, text + 1);
    else
        fault = read_exponent(number, text, run.count - whole);

    if (fault)
        mpq_set_ui(number, 0, 1);
    else if (mpz_cmp_ui(mpq_denref(number), 1))
        mpq_canonicalize(number);
    if (negative)
        mpq_neg(number, number);
    return fault;
}

const char *
lg_amount_parse(mpq_t number, const char *text)
{
    const char *fault = lg_number_parse(number, text);
    return !fault && mpq_sgn(number) < 0 ? "is negative" : fault;
}

const char *
lg_count_parse(size_t *count, const char *text)
{
    mpq_t number;
    mpq_init(number);
    int64_t small = 0;
    const char *fault = lg_amount_parse(number, text);
    if (!fault && mpz_cmp_ui(mpq_denref(number), 1))
        fault = "is not a whole number";
    if (!fault && (!lg_mpz_get_i64(&small, mpq_numref(number)) ||
                   (uint64_t)small > SIZE_MAX / 2))
        fault = "is too large";
    if (!fault)
        *count = (size_t)small;
    mpq_clear(number);
    return fault;
}

/* The root of |number|, rounded, after `sign`. */
static char *
print_root(lg_pool *pool, const char *sign, const mpq_t number,
           unsigned long degree, unsigned places)
{
    mpz_t unit, digits, fraction;
    mpz_inits(unit, digits, fraction, NULL);
    mpz_ui_pow_ui(unit, 10, places);

    /* round(x) = floor((floor(2x) + 1) / 2) */
    mpz_mul_2exp(digits, unit, 1);
    mpz_pow_ui(digits, digits, degree);
    mpz_mul(digits, digits, mpq_numref(number));
    mpz_abs(digits, digits);
    mpz_fdiv_q(digits, digits, mpq_denref(number));
    mpz_root(digits, digits, degree);
    mpz_cdiv_q_2exp(digits, digits, 1);

    mpz_fdiv_qr(digits, fraction, digits, unit);
    char *text = places ? lg_pool_printf(pool, "%s%Zd.%0*Zd", sign, digits,
                                         (int)places, fraction)
                        : lg_pool_printf(pool, "%s%Zd", sign, digits);
    mpz_clears(unit, digits, fraction, NULL);
    return text;
}

char *
lg_number_decimal(lg_pool *pool, const mpq_t number, unsigned places)
{
    return print_root(pool, mpq_sgn(number) < 0 ? "-" : "", number, 1, places);
}

char *
lg_number_root(lg_pool *pool, const mpq_t number, unsigned long degree,
               unsigned places)
{
    return print_root(pool, "", number, degree, places);
}

void
lg_number_power(mpq_t power, const mpq_t base, unsigned long exponent)
{
    mpz_pow_ui(mpq_numref(power), mpq_numref(base), exponent);
    mpz_pow_ui(mpq_denref(power), mpq_denref(base), exponent);
}

void
lg_mpz_set_i64(mpz_t number, int64_t small)
{
#if LONG_MAX >= INT64_MAX
    mpz_set_si(number, small);
#else
    const uint64_t size = small < 0 ? -(uint64_t)small : (uint64_t)small;
    mpz_import(number, 1, 1, sizeof size, 0, 0, &size);
    if (small < 0)
        mpz_neg(number, number);
#endif
}

bool
lg_mpz_get_i64(int64_t *small, const mpz_t number)
{
    if (mpz_sizeinbase(number, 2) > 63)
        return false;
#if LONG_MAX >= INT64_MAX
    *small = mpz_get_si(number);
#else
    uint64_t size = 0;
    mpz_export(&size, NULL, 1, sizeof size, 0, 0, number);
    *small = mpz_sgn(number) * (int64_t)size;
#endif
    return true;
}
