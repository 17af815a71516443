/* Rational functions with rational coefficients, in a few variables.
 *
 * A ring owns its functions.  They never change, and equal ones are the same
 * pointer.  No operation reports a failure: if memory runs out or a result is
 * too large, it gives 0 and lg_ring_fault says so from then on.  So ask that
 * before believing anything.  One ring serves one thread.
 *
 * Only rational_function.c calls FLINT. */
#pragma once

#include "base/error.h"
#include "base/pool.h"

/* Variables are numbered from 0.  The first LG_MAIN_VARIABLES lead in print,
 * the later of them first; the others follow in their order. */
enum { LG_MAIN_VARIABLES = 8, LG_VARIABLES = 24 };

typedef struct lg_ring lg_ring;
typedef const struct lg_rational_function *lg_fn;

/* NULL if there is no memory. */
lg_ring *lg_ring_new(void);
void lg_ring_free(lg_ring *ring);
LG_OWNABLE(lg_ring, lg_ring_free)

/* What went wrong, as a lasting phrase, or NULL. */
const char *lg_ring_fault(const lg_ring *ring);

/* The arithmetic since the last call, in units of about one look-up. */
size_t lg_ring_take_work(lg_ring *ring);

lg_fn lg_fn_integer(lg_ring *ring, long value);
lg_fn lg_fn_number(lg_ring *ring, mpq_srcptr value);
lg_fn lg_fn_variable(lg_ring *ring, size_t variable);

lg_ring *lg_fn_ring(lg_fn f);
/* The functions of a ring are numbered 0, 1, 2, ... */
size_t lg_fn_id(lg_fn f);

/* These four remember their results, so a repeated one costs a look-up. */
lg_fn lg_fn_add(lg_fn a, lg_fn b);
lg_fn lg_fn_sub(lg_fn a, lg_fn b);
lg_fn lg_fn_mul(lg_fn a, lg_fn b);
lg_fn lg_fn_div(lg_fn a, lg_fn b); /* a fault if b is 0 */

lg_fn lg_fn_neg(lg_fn f);
lg_fn lg_fn_plus(lg_fn f, long value);
lg_fn lg_fn_times(lg_fn f, long value);
lg_fn lg_fn_power(lg_fn f, unsigned long exponent);
/* From 0 to b - 1, for whole constants with b >= 1. */
lg_fn lg_fn_remainder(lg_fn a, lg_fn b);

/* The value of a constant, which lasts as long as the ring; otherwise NULL. */
mpq_srcptr lg_fn_value(lg_fn f);
bool lg_fn_is_zero(lg_fn f);
bool lg_fn_is_polynomial(lg_fn f);
/* Bit v is set if variable v occurs. */
unsigned lg_fn_variables(lg_fn f);
/* The greatest variable that occurs, or LG_NONE. */
size_t lg_fn_last_variable(lg_fn f);

/* Coprime polynomials with whole coefficients. */
lg_fn lg_fn_numerator(lg_fn f);
lg_fn lg_fn_denominator(lg_fn f);

/* A fault if the denominator becomes 0. */
lg_fn lg_fn_substitute(lg_fn f, size_t variable, lg_fn value);

/* For polynomials.  The degree of 0 is 0. */
size_t lg_fn_degree(lg_fn f, size_t variable);
lg_fn lg_fn_coefficient(lg_fn f, size_t variable, size_t power);
lg_fn lg_fn_constant_term(lg_fn f);
/* The positive number by which f must be divided to have whole coefficients
 * without a common factor; 1 for 0. */
lg_fn lg_fn_content(lg_fn f);

/* The polynomial part of f, by division with remainder. */
lg_fn lg_fn_quotient(lg_fn f);

/* Polynomials as sums of terms, the leading one first.  `powers` takes
 * LG_VARIABLES exponents, and the coefficient is returned. */
size_t lg_fn_terms(lg_fn f);
lg_fn lg_fn_term(unsigned long *powers, lg_fn f, size_t term);

/* A polynomial as a number times powers of irreducible polynomials, which have
 * whole coefficients and a positive leading one. */
typedef struct {
    lg_fn unit;
    size_t count;
    struct lg_factor {
        lg_fn base;
        unsigned long power;
    } * at;
} lg_factors;

/* The result lasts as long as the ring. */
lg_factors lg_fn_factor(lg_fn f);
