/* Rational functions as pairs of FLINT's polynomials, each stored once. */
#include "base/rational_function.h"

#include <stdlib.h>
#include <string.h>

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

#include "base/index.h"
#include "base/limits.h"
#include "base/random.h"

/* In lowest terms, and the leading coefficient of `bottom` is positive. */
struct lg_rational_function {
    lg_ring *ring;
    size_t id;
    fmpz_mpoly_t top, bottom;
    unsigned variables;
    mpq_ptr value;
};

enum { ADD, SUBTRACT, MULTIPLY, DIVIDE };
enum { N_SMALL = 64, N_RESULTS = 1 << 16 };

struct lg_ring {
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_t top, bottom, spare; /* the result under way */
    struct lg_rational_function **all;
    size_t room, bytes, work;
    lg_index hashes; /* numbers `all` */
    lg_fn small[2 * N_SMALL];
    /* A newer result displaces an older one. */
    struct result {
        lg_fn a, b, value;
        unsigned operation;
    } results[N_RESULTS];
    const char *fault;
    lg_pool pool;
};

/* FLINT's order is lexicographic, with its variable 0 leading. */
static slong
slot_of(size_t variable)
{
    return (slong)(variable < LG_MAIN_VARIABLES
                       ? LG_MAIN_VARIABLES - 1 - variable
                       : variable);
}

static lg_fn
fail(lg_ring *ring, const char *fault)
{
    if (!ring->fault)
        ring->fault = fault;
    return ring->small[N_SMALL];
}

static lg_fn
fail_size(lg_ring *ring)
{
    return fail(ring, "the formulas grow too large");
}

/* What one pass over a function's terms finds. */
typedef struct {
    uint64_t hash;
    unsigned variables;
    size_t bytes;
    bool too_large;
} survey;

static void
survey_terms(survey *found, const fmpz_mpoly_t f, const lg_ring *ring)
{
    ulong powers[LG_VARIABLES];

    for (slong i = 0; i < f->length; i++) {
        const size_t bits = fmpz_bits(f->coeffs + i);
        fmpz_mpoly_get_term_exp_ui(powers, f, i, ring->context);
        uint64_t term = fmpz_fdiv_ui(f->coeffs + i, 4294967291U);
        for (size_t v = 0; v < LG_VARIABLES; v++) {
            const ulong power = powers[slot_of(v)];
            term = term * 1000003 + power;
            found->variables |= power ? 1U << v : 0;
            found->too_large |= power > LG_MAX_DEGREE;
        }
        found->hash = lg_mix(found->hash ^ term);
        found->bytes += 48 + bits / 8;
        found->too_large |= bits > LG_MAX_SCALE_BITS;
    }
    found->hash++;
}

static lg_fn
store(lg_ring *ring, const survey *found, const uint64_t key[2])
{
    const size_t id = ring->hashes.count;

    ring->bytes += found->bytes + 256;
    if (found->too_large || ring->bytes > LG_MAX_FORMULA_BYTES)
        return fail_size(ring);
    struct lg_rational_function *f =
        LG_ARRAY(&ring->pool, struct lg_rational_function, 1);
    mpq_ptr value = found->variables ? NULL : lg_pool_mpq(&ring->pool, 1);
    if (!LG_RESERVE(&ring->pool, ring->all, ring->room, id + 1) ||
        ring->pool.failed ||
        lg_index_add(&ring->hashes, key, 2 * sizeof *key) == LG_NONE)
        return fail(ring, "out of memory");
    *f = (struct lg_rational_function){
        .ring = ring, .id = id, .variables = found->variables, .value = value
    };
    fmpz_mpoly_init(f->top, ring->context);
    fmpz_mpoly_init(f->bottom, ring->context);
    fmpz_mpoly_set(f->top, ring->top, ring->context);
    fmpz_mpoly_set(f->bottom, ring->bottom, ring->context);
    if (value && f->top->length) {
        fmpz_get_mpz(mpq_numref(value), f->top->coeffs);
        fmpz_get_mpz(mpq_denref(value), f->bottom->coeffs);
    }
    return ring->all[id] = f;
}

/* The function `ring->top` / `ring->bottom`. */
static lg_fn
finish(lg_ring *ring)
{
    const fmpz_mpoly_ctx_struct *context = ring->context;
    survey found = { 0 };

    if (fmpz_mpoly_is_zero(ring->bottom, context))
        return fail(ring, "a formula divides by zero");
    ring->work += (size_t)(ring->top->length + ring->bottom->length) *
                  (fmpz_mpoly_is_one(ring->bottom, context) ? 30 : 100);
    if (!fmpz_mpoly_is_one(ring->bottom, context) &&
        !fmpz_mpoly_gcd_cofactors(ring->spare, ring->top, ring->bottom,
                                  ring->top, ring->bottom, context))
        return fail_size(ring);
    if (fmpz_sgn(ring->bottom->coeffs) < 0) {
        fmpz_mpoly_neg(ring->top, ring->top, context);
        fmpz_mpoly_neg(ring->bottom, ring->bottom, context);
    }
    survey_terms(&found, ring->top, ring);
    survey_terms(&found, ring->bottom, ring);
    for (uint64_t key[2] = { found.hash, 0 };; key[1]++) {
        const size_t id = lg_index_find(&ring->hashes, key, sizeof key);
        if (id == LG_NONE)
            return store(ring, &found, key);
        if (fmpz_mpoly_equal(ring->all[id]->top, ring->top, context) &&
            fmpz_mpoly_equal(ring->all[id]->bottom, ring->bottom, context))
            return ring->all[id];
    }
}

static lg_fn
polynomial(lg_ring *ring, const fmpz_mpoly_t f)
{
    fmpz_mpoly_set(ring->top, f, ring->context);
    fmpz_mpoly_one(ring->bottom, ring->context);
    return finish(ring);
}

static lg_fn
fraction(lg_ring *ring, const fmpz_t top, const fmpz_t bottom)
{
    fmpz_mpoly_set_fmpz(ring->top, top, ring->context);
    fmpz_mpoly_set_fmpz(ring->bottom, bottom, ring->context);
    return finish(ring);
}

lg_ring *
lg_ring_new(void)
{
    lg_ring *ring = calloc(1, sizeof *ring);

    if (!ring)
        return NULL;
    fmpz_mpoly_ctx_init(ring->context, LG_VARIABLES, ORD_LEX);
    fmpz_mpoly_init(ring->top, ring->context);
    fmpz_mpoly_init(ring->bottom, ring->context);
    fmpz_mpoly_init(ring->spare, ring->context);
    for (long n = -N_SMALL; n < N_SMALL; n++)
        ring->small[n + N_SMALL] = lg_fn_integer(ring, n);
    if (!ring->fault)
        return ring;
    lg_ring_free(ring);
    return NULL;
}

void
lg_ring_free(lg_ring *ring)
{
    if (!ring)
        return;
    for (size_t id = 0; id < ring->hashes.count; id++) {
        fmpz_mpoly_clear(ring->all[id]->top, ring->context);
        fmpz_mpoly_clear(ring->all[id]->bottom, ring->context);
    }
    fmpz_mpoly_clear(ring->top, ring->context);
    fmpz_mpoly_clear(ring->bottom, ring->context);
    fmpz_mpoly_clear(ring->spare, ring->context);
    fmpz_mpoly_ctx_clear(ring->context);
    lg_index_clear(&ring->hashes);
    lg_pool_clear(&ring->pool);
    free(ring);
    /* FLINT's caches belong to the thread, and would outlast it. */
    flint_cleanup();
}

const char *
lg_ring_fault(const lg_ring *ring)
{
    return ring->fault;
}

size_t
lg_ring_take_work(lg_ring *ring)
{
    const size_t work = ring->work;

    ring->work = 0;
    return work;
}

lg_fn
lg_fn_integer(lg_ring *ring, long value)
{
    if (value >= -N_SMALL && value < N_SMALL && ring->small[value + N_SMALL])
        return ring->small[value + N_SMALL];
    fmpz_mpoly_set_si(ring->top, value, ring->context);
    return polynomial(ring, ring->top);
}

lg_fn
lg_fn_number(lg_ring *ring, mpq_srcptr value)
{
    fmpq_t number;

    fmpq_init(number);
    fmpq_set_mpq(number, value);
    lg_fn f = fraction(ring, fmpq_numref(number), fmpq_denref(number));
    fmpq_clear(number);
    return f;
}

lg_fn
lg_fn_variable(lg_ring *ring, size_t variable)
{
    fmpz_mpoly_gen(ring->top, slot_of(variable), ring->context);
    return polynomial(ring, ring->top);
}

lg_ring *
lg_fn_ring(lg_fn f)
{
    return f->ring;
}

size_t
lg_fn_id(lg_fn f)
{
    return f->id;
}

static lg_fn
compute(lg_ring *ring, unsigned operation, lg_fn a, lg_fn b)
{
    const fmpz_mpoly_ctx_struct *context = ring->context;
    const slong size_a = a->top->length + a->bottom->length;
    const slong size_b = b->top->length + b->bottom->length;

    if (ring->fault || size_a > LG_MAX_TERM_PAIRS / size_b)
        return fail_size(ring);
    fmpz_mpoly_mul(ring->top, a->top,
                   operation == MULTIPLY ? b->top : b->bottom, context);
    fmpz_mpoly_mul(ring->bottom, a->bottom,
                   operation == DIVIDE ? b->top : b->bottom, context);
    if (operation == ADD || operation == SUBTRACT) {
        fmpz_mpoly_mul(ring->spare, b->top, a->bottom, context);
        (operation == ADD ? fmpz_mpoly_add : fmpz_mpoly_sub)(
            ring->top, ring->top, ring->spare, context);
    }
    return finish(ring);
}

static lg_fn
operate(unsigned operation, lg_fn a, lg_fn b)
{
    const uint64_t hash =
        lg_mix(((uint64_t)a->id << 32 ^ b->id) * 4 + operation);
    struct result *known = &a->ring->results[hash % N_RESULTS];

    if (known->a != a || known->b != b || known->operation != operation)
        *known = (struct result){ a, b, compute(a->ring, operation, a, b),
                                  operation };
    return known->value;
}

lg_fn
lg_fn_add(lg_fn a, lg_fn b)
{
    return operate(ADD, a, b);
}

lg_fn
lg_fn_sub(lg_fn a, lg_fn b)
{
    return operate(SUBTRACT, a, b);
}

lg_fn
lg_fn_mul(lg_fn a, lg_fn b)
{
    return operate(MULTIPLY, a, b);
}

lg_fn
lg_fn_div(lg_fn a, lg_fn b)
{
    return operate(DIVIDE, a, b);
}

lg_fn
lg_fn_neg(lg_fn f)
{
    return lg_fn_times(f, -1);
}

lg_fn
lg_fn_plus(lg_fn f, long value)
{
    return value ? lg_fn_add(f, lg_fn_integer(f->ring, value)) : f;
}

lg_fn
lg_fn_times(lg_fn f, long value)
{
    return lg_fn_mul(f, lg_fn_integer(f->ring, value));
}

lg_fn
lg_fn_power(lg_fn f, unsigned long exponent)
{
    if (exponent < 2)
        return exponent ? f : lg_fn_integer(f->ring, 1);
    lg_fn half = lg_fn_power(f, exponent / 2), even = lg_fn_mul(half, half);
    return exponent % 2 ? lg_fn_mul(even, f) : even;
}

lg_fn
lg_fn_remainder(lg_fn a, lg_fn b)
{
    mpq_t rest;

    mpq_init(rest);
    mpz_fdiv_r(mpq_numref(rest), mpq_numref(a->value), mpq_numref(b->value));
    lg_fn f = lg_fn_number(a->ring, rest);
    mpq_clear(rest);
    return f;
}

mpq_srcptr
lg_fn_value(lg_fn f)
{
    return f->value;
}

bool
lg_fn_is_zero(lg_fn f)
{
    return !f->top->length;
}

bool
lg_fn_is_polynomial(lg_fn f)
{
    return fmpz_mpoly_is_fmpz(f->bottom, f->ring->context);
}

unsigned
lg_fn_variables(lg_fn f)
{
    return f->variables;
}

size_t
lg_fn_last_variable(lg_fn f)
{
    return f->variables ? (size_t)(31 - __builtin_clz(f->variables)) : LG_NONE;
}

lg_fn
lg_fn_numerator(lg_fn f)
{
    return polynomial(f->ring, f->top);
}

lg_fn
lg_fn_denominator(lg_fn f)
{
    return polynomial(f->ring, f->bottom);
}

lg_fn
lg_fn_substitute(lg_fn f, size_t variable, lg_fn value)
{
    if (!(f->variables >> variable & 1))
        return f;
    if (!lg_fn_is_polynomial(f))
        return lg_fn_div(
            lg_fn_substitute(lg_fn_numerator(f), variable, value),
            lg_fn_substitute(lg_fn_denominator(f), variable, value));
    lg_fn sum = lg_fn_integer(f->ring, 0);
    for (size_t power = lg_fn_degree(f, variable) + 1; power--;)
        sum = lg_fn_add(lg_fn_mul(sum, value),
                        lg_fn_coefficient(f, variable, power));
    return sum;
}

size_t
lg_fn_degree(lg_fn f, size_t variable)
{
    if (!(f->variables >> variable & 1))
        return 0;
    return (size_t)fmpz_mpoly_degree_si(f->top, slot_of(variable),
                                        f->ring->context);
}

lg_fn
lg_fn_coefficient(lg_fn f, size_t variable, size_t power)
{
    lg_ring *ring = f->ring;
    const slong slot = slot_of(variable);
    const ulong exponent = power;

    fmpz_mpoly_get_coeff_vars_ui(ring->top, f->top, &slot, &exponent, 1,
                                 ring->context);
    fmpz_mpoly_set(ring->bottom, f->bottom, ring->context);
    return finish(ring);
}

lg_fn
lg_fn_constant_term(lg_fn f)
{
    const ulong powers[LG_VARIABLES] = { 0 };
    fmpz_t term;

    fmpz_init(term);
    fmpz_mpoly_get_coeff_fmpz_ui(term, f->top, powers, f->ring->context);
    lg_fn constant = fraction(f->ring, term, f->bottom->coeffs);
    fmpz_clear(term);
    return constant;
}

lg_fn
lg_fn_content(lg_fn f)
{
    fmpz_t divisor;

    fmpz_init_set_ui(divisor, lg_fn_is_zero(f));
    for (slong i = 0; i < f->top->length; i++)
        fmpz_gcd(divisor, divisor, f->top->coeffs + i);
    lg_fn content = fraction(f->ring, divisor, f->bottom->coeffs);
    fmpz_clear(divisor);
    return content;
}

lg_fn
lg_fn_quotient(lg_fn f)
{
    lg_ring *ring = f->ring;
    fmpz_t scale;

    fmpz_init(scale);
    fmpz_mpoly_quasidiv(scale, ring->top, f->top, f->bottom, ring->context);
    fmpz_mpoly_set_fmpz(ring->bottom, scale, ring->context);
    fmpz_clear(scale);
    return finish(ring);
}

size_t
lg_fn_terms(lg_fn f)
{
    return (size_t)f->top->length;
}

lg_fn
lg_fn_term(unsigned long *powers, lg_fn f, size_t term)
{
    ulong exponents[LG_VARIABLES];

    fmpz_mpoly_get_term_exp_ui(exponents, f->top, (slong)term,
                               f->ring->context);
    for (size_t v = 0; v < LG_VARIABLES; v++)
        powers[v] = exponents[slot_of(v)];
    return fraction(f->ring, f->top->coeffs + term, f->bottom->coeffs);
}

lg_factors
lg_fn_factor(lg_fn f)
{
    lg_ring *ring = f->ring;
    lg_factors factors = { .unit = f };
    fmpz_mpoly_factor_t found;

    if (f->value)
        return factors;
    fmpz_mpoly_factor_init(found, ring->context);
    if (!fmpz_mpoly_factor(found, f->top, ring->context))
        factors.unit = fail_size(ring);
    else if (!(factors.at =
                   LG_ARRAY(&ring->pool, struct lg_factor, (size_t)found->num)))
        factors.unit = fail(ring, "out of memory");
    else
        factors.unit = fraction(ring, found->constant, f->bottom->coeffs);
    for (slong i = 0; factors.at && i < found->num; i++)
        factors.at[factors.count++] =
            (struct lg_factor){ polynomial(ring, found->poly + i),
                                fmpz_get_ui(found->exp + i) };
    fmpz_mpoly_factor_clear(found, ring->context);
    return factors;
}
