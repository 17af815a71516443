/* Exact numbers: reading, printing, and rationals extended by infinity. */
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "base/pool.h"

/* Reads all of `text` as 3, -7/2, 0.1, .5, 7500. or 2.5e3, in lowest terms.
 * Returns NULL, or a phrase to follow the quoted text in a message, such as
 * "is not a number"; then `number` is unspecified. */
const char *lg_number_parse(mpq_t number, const char *text);

/* The same, refusing negative numbers. */
const char *lg_amount_parse(mpq_t number, const char *text);

/* The same, for a whole number below 2^63. */
const char *lg_count_parse(size_t *count, const char *text);

/* `number` rounded to `places` decimals, half away from zero. */
char *lg_number_decimal(lg_pool *pool, const mpq_t number, unsigned places);

/* The `degree`-th root of a non-negative number, likewise. */
char *lg_number_root(lg_pool *pool, const mpq_t number, unsigned long degree,
                     unsigned places);

void lg_number_power(mpq_t power, const mpq_t base, unsigned long exponent);

void lg_mpz_set_i64(mpz_t number, int64_t small);
/* False, with `small` untouched, unless |number| < 2^63. */
bool lg_mpz_get_i64(int64_t *small, const mpz_t number);

/* A rational or +infinity. */
typedef struct {
    mpq_t q; /* 0 when infinite */
    bool infinite;
} lg_value;

void lg_value_init(lg_value *value);
void lg_value_clear(lg_value *value);
void lg_value_set(lg_value *value, const lg_value *from);
void lg_value_set_q(lg_value *value, const mpq_t from);
void lg_value_set_infinite(lg_value *value);
int lg_value_cmp(const lg_value *a, const lg_value *b);
int lg_value_cmp_q(const lg_value *a, const mpq_t b);

/* cost / optimum, where 0/0 and inf/inf are 1. */
void lg_value_ratio(lg_value *ratio, const lg_value *cost,
                    const lg_value *optimum);

/* "67/11", "5819" or "inf". */
char *lg_value_text(lg_pool *pool, const lg_value *value);

/* "67/11 (6.090909)" for a fraction, otherwise as lg_value_text. */
char *lg_value_pretty(lg_pool *pool, const lg_value *value);

/* A number lies between these, which are equal if it is known exactly. */
typedef struct {
    lg_value low, high;
} lg_enclosure;

void lg_enclosure_init(lg_enclosure *enclosure);
void lg_enclosure_clear(lg_enclosure *enclosure);
void lg_enclosure_set(lg_enclosure *enclosure, const lg_value *low,
                      const lg_value *high);

/* The number if it is known exactly, and otherwise NULL. */
static inline const lg_value *
lg_enclosure_exact(const lg_enclosure *enclosure)
{
    return lg_value_cmp(&enclosure->low, &enclosure->high) ? NULL
                                                           : &enclosure->low;
}

/* A fraction in lowest terms, which mpq_set_ui alone does not give. */
static inline void
lg_quotient(mpq_t quotient, size_t numerator, size_t denominator)
{
    mpq_set_ui(quotient, numerator, denominator);
    mpq_canonicalize(quotient);
}

/* Makes `scale` a multiple of the denominator of `number`.  Fails if it, or
 * `uses` numbers of its size, would be too large; the error names `source`. */
LG_MUST_CHECK lg_status lg_denominator_include(mpz_t scale, const mpq_t number,
                                               size_t uses, const char *source,
                                               lg_error *err);

/* number * scale, which must be whole. */
void lg_denominator_apply(mpz_t scaled, const mpq_t number, const mpz_t scale);
