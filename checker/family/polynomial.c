/* Polynomials with rational coefficients, as sorted lists of terms. */
#include "checker/family/algebra.h"

enum { MAX_DEGREE = 255, MAX_TERMS = 1000000, MAX_BITS = 1000000 };

typedef struct {
    unsigned char powers[MAX_VARIABLES]; /* the last variable's comes first */
    mpq_t coefficient;
} Term;
#define POWER(term, variable) ((term)->powers[MAX_VARIABLES - 1 - (variable)])

/* The terms are in decreasing order of their powers, and none is 0.  But the
 * polynomial 0 is a constant term. */
struct polynomial {
    size_t count;
    Term terms[];
};

static void
clear_terms(void *block)
{
    struct polynomial *g = block;
    for (size_t n = 0; n < g->count; n++)
        mpq_clear(g->terms[n].coefficient);
}

static struct polynomial *
start(size_t room)
{
    check_size(room, MAX_TERMS, "terms in a polynomial");
    return push(1, sizeof(struct polynomial) + room * sizeof(Term),
                clear_terms);
}

/* Appends a copy of `like`, or else 0. */
static Term *
append(struct polynomial *g, const Term *like)
{
    Term *term = &g->terms[g->count++];
    memset(term->powers, 0, MAX_VARIABLES);
    mpq_init(term->coefficient);
    if (like) {
        memcpy(term->powers, like->powers, MAX_VARIABLES);
        mpq_set(term->coefficient, like->coefficient);
    }
    return term;
}

static int
by_powers(const void *a, const void *b)
{
    return memcmp(((const Term *)b)->powers, ((const Term *)a)->powers,
                  MAX_VARIABLES);
}

/* Sorts the terms, and adds up those with equal powers. */
static Polynomial
collect(struct polynomial *g)
{
    size_t count = 0;
    qsort(g->terms, g->count, sizeof(Term), by_powers);
    for (Term *term = g->terms, *end = term + g->count; term < end; term++) {
        mpq_ptr c = term->coefficient;
        check_size(GMP_NUMB_BITS *
                       (mpz_size(mpq_numref(c)) + mpz_size(mpq_denref(c))),
                   MAX_BITS, "bits in a number");
        const bool repeated = term + 1 < end && !by_powers(term, term + 1);
        if (repeated)
            mpq_add(term[1].coefficient, term[1].coefficient, c);
        if (repeated || !mpq_sgn(c))
            mpq_clear(c);
        else
            g->terms[count++] = *term;
    }
    g->count = count;
    if (!count)
        append(g, NULL);
    return g;
}

Polynomial
poly_number(const mpq_t number)
{
    struct polynomial *g = start(1);
    mpq_set(append(g, NULL)->coefficient, number);
    return g;
}

Polynomial
poly_integer(long number)
{
    struct polynomial *g = start(1);
    mpq_set_si(append(g, NULL)->coefficient, number, 1);
    return g;
}

Polynomial
poly_variable(size_t variable)
{
    struct polynomial *g = start(1);
    mpq_set_ui(append(g, NULL)->coefficient, 1, 1);
    POWER(g->terms, variable) = 1;
    return g;
}

static Polynomial
add_or_subtract(Polynomial a, Polynomial b, bool subtract)
{
    struct polynomial *sum = start(a->count + b->count);
    for (size_t n = 0; n < a->count; n++)
        append(sum, &a->terms[n]);
    for (size_t n = 0; n < b->count; n++) {
        mpq_ptr c = append(sum, &b->terms[n])->coefficient;
        if (subtract)
            mpq_neg(c, c);
    }
    return collect(sum);
}

Polynomial
poly_add(Polynomial a, Polynomial b)
{
    return add_or_subtract(a, b, false);
}

Polynomial
poly_subtract(Polynomial a, Polynomial b)
{
    return add_or_subtract(a, b, true);
}

Polynomial
poly_multiply(Polynomial a, Polynomial b)
{
    check_size(a->count, MAX_TERMS / b->count, "terms in a factor");
    struct polynomial *product = start(a->count * b->count);
    for (const Term *s = a->terms; s < a->terms + a->count; s++)
        for (const Term *t = b->terms; t < b->terms + b->count; t++) {
            Term *term = append(product, NULL);
            mpq_mul(term->coefficient, s->coefficient, t->coefficient);
            for (size_t v = 0; v < MAX_VARIABLES; v++) {
                const size_t power = (size_t)s->powers[v] + t->powers[v];
                if (power > MAX_DEGREE)
                    check_size(power, MAX_DEGREE, "for a degree");
                term->powers[v] = (unsigned char)power;
            }
        }
    return collect(product);
}

/* Long division.  Each step lowers the leading term of `a`. */
Polynomial
poly_divide(Polynomial a, Polynomial b)
{
    const size_t height = stack_height();
    Polynomial quotient = poly_integer(0);
    while (mpq_sgn(a->terms->coefficient)) {
        struct polynomial *step = start(1);
        Term *term = append(step, a->terms);
        mpq_div(term->coefficient, term->coefficient, b->terms->coefficient);
        for (size_t v = 0; v < MAX_VARIABLES; v++) {
            if (term->powers[v] < b->terms->powers[v]) {
                pop_to(height);
                return NULL;
            }
            term->powers[v] -= b->terms->powers[v];
        }
        quotient = poly_add(quotient, step);
        a = poly_subtract(a, poly_multiply(step, b));
        pop_except(height, quotient, a);
    }
    return quotient;
}

size_t
poly_degree(Polynomial g, size_t variable)
{
    size_t degree = 0;
    for (size_t n = 0; n < g->count; n++)
        if (POWER(&g->terms[n], variable) > degree)
            degree = POWER(&g->terms[n], variable);
    return degree;
}

Polynomial *
poly_coefficients(Polynomial g, size_t variable)
{
    const size_t degree = poly_degree(g, variable);
    Polynomial *coefficients = PUSH(Polynomial, degree + 1);
    for (size_t power = 0; power <= degree; power++) {
        struct polynomial *c = start(g->count);
        for (size_t n = 0; n < g->count; n++)
            if (POWER(&g->terms[n], variable) == power)
                POWER(append(c, &g->terms[n]), variable) = 0;
        coefficients[power] = collect(c);
    }
    return coefficients;
}

Polynomial
poly_substitute(Polynomial g, size_t variable, Polynomial value)
{
    size_t power = poly_degree(g, variable);
    if (!power)
        return g;
    const size_t height = stack_height();
    const Polynomial *coefficients = poly_coefficients(g, variable);
    for (g = coefficients[power]; power--;)
        g = poly_add(poly_multiply(g, value), coefficients[power]);
    pop_except(height, g, NULL);
    return g;
}

void
poly_value(mpq_t value, Polynomial g, const Polynomial *point)
{
    mpq_t product;
    mpq_init(product);
    mpq_set_ui(value, 0, 1);
    for (const Term *term = g->terms; term < g->terms + g->count; term++) {
        mpq_set(product, term->coefficient);
        for (size_t v = 0; v < MAX_VARIABLES; v++)
            for (size_t n = 0; n < POWER(term, v); n++)
                mpq_mul(product, product, point[v]->terms->coefficient);
        mpq_add(value, value, product);
    }
    mpq_clear(product);
}

static size_t
last_variable_of(const Term *term)
{
    size_t variable = MAX_VARIABLES - 1;
    while (variable != NONE && !POWER(term, variable))
        variable--;
    return variable;
}

size_t
poly_last_variable(Polynomial g)
{
    return last_variable_of(g->terms);
}

mpq_srcptr
poly_as_number(Polynomial g)
{
    return poly_last_variable(g) == NONE ? g->terms->coefficient : NULL;
}

/* Makes the first `count` coefficients whole and coprime, and rounds down the
 * rest. */
static Polynomial
scale_to_whole(Polynomial g, size_t count)
{
    struct polynomial *scaled = start(g->count);
    mpq_t content;
    mpq_init(content);
    mpz_ptr top = mpq_numref(content), bottom = mpq_denref(content);
    for (size_t n = 0; n < count; n++) {
        mpz_gcd(top, top, mpq_numref(g->terms[n].coefficient));
        mpz_lcm(bottom, bottom, mpq_denref(g->terms[n].coefficient));
    }
    for (size_t n = 0; n < g->count; n++) {
        mpq_ptr c = append(scaled, &g->terms[n])->coefficient;
        if (mpq_sgn(content))
            mpq_div(c, c, content);
        mpz_fdiv_q(mpq_numref(c), mpq_numref(c), mpq_denref(c));
        mpz_set_ui(mpq_denref(c), 1);
    }
    mpq_clear(content);
    return collect(scaled);
}

Polynomial
poly_primitive(Polynomial g)
{
    return scale_to_whole(g, g->count);
}

Polynomial
poly_rounded(Polynomial g)
{
    const bool constant = last_variable_of(&g->terms[g->count - 1]) == NONE;
    return scale_to_whole(g, g->count - constant);
}

bool
poly_equal(Polynomial a, Polynomial b)
{
    bool equal = a->count == b->count;
    for (size_t n = 0; equal && n < a->count; n++)
        equal = !by_powers(&a->terms[n], &b->terms[n]) &&
                mpq_equal(a->terms[n].coefficient, b->terms[n].coefficient);
    return equal;
}

/* By Newton's formula, the values from 0 to the degree decide. */
bool
poly_is_whole(Polynomial g)
{
    bool whole = true;
    for (size_t n = 0; n < g->count; n++)
        whole = whole && !mpz_cmp_ui(mpq_denref(g->terms[n].coefficient), 1);
    const size_t variable = poly_last_variable(g), height = stack_height();
    if (whole || variable == NONE)
        return whole;
    whole = true;
    for (long at = (long)poly_degree(g, variable); whole && at >= 0; at--) {
        whole = poly_is_whole(poly_substitute(g, variable, poly_integer(at)));
        pop_to(height);
    }
    return whole;
}
