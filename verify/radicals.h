/* Sums of rationals to a rational power: their enclosures and their signs. */
#pragma once

#include "base/number.h"
#include "base/number_table.h"

/* Moves the ends of an inexact enclosure outward to about 20 digits. */
void lg_enclosure_shorten(lg_enclosure *enclosure);

/* base^(numerator / denominator), rounded down or up to `bits` bits. */
void lg_power_round(mpq_t power, mpq_srcptr base, unsigned long numerator,
                    unsigned long denominator, bool up, long bits);

/* The sum of coefficient * base^exponent over distinct bases.  Starts as
 * { .exponent = e }, where e is positive and has small terms. */
typedef struct {
    mpq_srcptr exponent;
    lg_number_table bases;
    mpq_ptr coefficients;
    size_t room;
    lg_pool pool;
} lg_radicals;

/* Leaves the empty sum. */
void lg_radicals_clear(lg_radicals *sum);

/* Adds `sign` times the term, whose base is not negative. */
LG_MUST_CHECK lg_status lg_radicals_add(lg_radicals *sum, int sign,
                                        mpq_srcptr coefficient, mpq_srcptr base,
                                        lg_error *err);

/* Exact if every power is rational. */
void lg_radicals_enclose(lg_enclosure *enclosure, const lg_radicals *sum,
                         long bits);

/* Whether the sum is below zero.  A sum that is zero is always recognised; one
 * that is not, but cancels to thousands of digits, is LG_UNKNOWN. */
lg_answer lg_radicals_negative(lg_radicals *sum);
