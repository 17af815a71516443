/* Lemma 1: how a polynomial is shown to be non-negative on a region. */
#include "checker/family/algebra.h"

/* A polynomial in one variable, whose coefficients have only earlier ones. */
typedef struct {
    size_t degree;
    Polynomial *of;
} Coefficients;

static bool is_nonnegative(const Region *region, Polynomial g);

/* From g(t) to g(by + t), by Horner's rule. */
static Coefficients
shifted(Coefficients g, Polynomial by)
{
    g.of = memcpy(PUSH(Polynomial, g.degree + 1), g.of,
                  (g.degree + 1) * sizeof *g.of);
    for (size_t done = 0; done < g.degree; done++)
        for (size_t n = g.degree; n > done; n--)
            g.of[n - 1] = poly_add(g.of[n - 1], poly_multiply(by, g.of[n]));
    return g;
}

/* From g(t) to g(origin + step t). */
static Coefficients
along(Coefficients g, Polynomial origin, Polynomial step)
{
    g = shifted(g, origin);
    Polynomial factor = poly_integer(1);
    for (size_t n = 1; n <= g.degree; n++) {
        factor = poly_multiply(factor, step);
        g.of[n] = poly_multiply(g.of[n], factor);
    }
    return g;
}

static bool
all_nonnegative(const Region *region, Coefficients g)
{
    for (size_t n = g.degree + 1; n--;)
        if (!is_nonnegative(region, g.of[n]))
            return false;
    return true;
}

/* Rule 3. */
static bool
holds_from(const Region *region, Coefficients g, const Fact *fact)
{
    const size_t height = stack_height();
    Polynomial step = poly_integer(fact->side == LOWER ? 1 : -1);
    const bool holds = all_nonnegative(region, along(g, fact->bound, step));
    pop_to(height);
    return holds;
}

/* Rule 4.  If h(t) is the sum of c(k) t^k (1 - t)^(n - k), then its reversal at
 * 1 + s is the sum of c(k) s^(n - k). */
static bool
holds_between(const Region *region, Coefficients g, Polynomial lower,
              Polynomial upper)
{
    const size_t height = stack_height();
    const Coefficients h = along(g, lower, poly_subtract(upper, lower));
    const Coefficients reversal = { h.degree, PUSH(Polynomial, h.degree + 1) };
    for (size_t n = 0; n <= h.degree; n++)
        reversal.of[n] = h.of[h.degree - n];
    const bool holds =
        all_nonnegative(region, shifted(reversal, poly_integer(1)));
    pop_to(height);
    return holds;
}

static Polynomial
poly_whole(const mpz_t number)
{
    mpq_t q;
    mpq_init(q);
    mpq_set_z(q, number);
    Polynomial g = poly_number(q);
    mpq_clear(q);
    return g;
}

/* Cauchy's bound: no root is as large in size. */
static void
bound_roots(mpz_t bound, Coefficients g)
{
    mpq_t ratio;
    mpq_init(ratio);
    mpz_ptr size = mpq_numref(ratio);
    for (size_t n = 0; n < g.degree; n++) {
        mpq_div(ratio, poly_as_number(g.of[n]), poly_as_number(g.of[g.degree]));
        mpz_tdiv_q(size, size, mpq_denref(ratio));
        if (mpz_cmpabs(size, bound) > 0)
            mpz_abs(bound, size);
    }
    mpz_add_ui(bound, bound, 2);
    mpq_clear(ratio);
}

/* Covers the whole numbers from `first` to `last` by intervals on which rule 4
 * applies.  The next interval is twice as long after a success, and half as
 * long after a failure.  Changes `first`. */
static bool
holds_at_each(const Region *region, Coefficients g, mpz_t first,
              const mpz_t last)
{
    const size_t height = stack_height();
    mpz_t span, end;
    mpz_inits(span, end, NULL);
    mpz_sub(span, last, first);
    bool holds = true;
    while (holds && mpz_cmp(first, last) <= 0) {
        mpz_add(end, first, span);
        Polynomial from = poly_whole(first);
        Polynomial to = poly_whole(mpz_cmp(end, last) < 0 ? end : last);
        if (holds_between(region, g, from, to)) {
            mpz_add_ui(first, end, 1);
            mpz_mul_2exp(span, span, 1);
            mpz_add_ui(span, span, 1);
        } else {
            holds = is_nonnegative(region, shifted(g, from).of[0]) &&
                    is_nonnegative(region, shifted(g, to).of[0]);
            mpz_fdiv_q_2exp(span, span, 1);
        }
        pop_to(height);
    }
    mpz_clears(span, end, NULL);
    return holds;
}

/* Rule 2.  Where a bound is missing, a point beyond all roots stands for it. */
static bool
holds_at_whole_numbers(const Region *region, Coefficients g, size_t variable)
{
    Polynomial lower = constant_bound(region, variable, LOWER);
    Polynomial upper = constant_bound(region, variable, UPPER);
    mpz_t first, last;
    mpz_inits(first, last, NULL);
    bound_roots(last, g);
    mpz_neg(first, last);
    if (lower)
        mpz_set(first, mpq_numref(poly_as_number(lower)));
    if (upper)
        mpz_set(last, mpq_numref(poly_as_number(upper)));
    if (mpz_cmp(first, last) > 0)
        mpz_set(upper ? first : last, upper ? last : first);
    const bool holds = holds_at_each(region, g, first, last);
    mpz_clears(first, last, NULL);
    return holds;
}

/* Two short cuts lose nothing.  Rule 2 is exact, so it leaves only the bounds
 * that are not numbers to try.  And where g is av + r for a number a, rule 4
 * asks for more than rule 3. */
static bool
holds_by_bounds(const Region *region, Coefficients g, size_t variable)
{
    bool alone = true;
    for (size_t n = 0; n <= g.degree; n++)
        alone = alone && poly_as_number(g.of[n]);
    if (alone && holds_at_whole_numbers(region, g, variable))
        return true;
    const Fact *facts = region->facts[variable];
    for (const Fact *f = facts; f; f = f->next)
        if (f->bound && !(alone && poly_as_number(f->bound)) &&
            holds_from(region, g, f))
            return true;
    if (g.degree == 1 && poly_as_number(g.of[1]))
        return false;
    for (const Fact *l = facts; l; l = l->next)
        for (const Fact *u = facts; u && l->bound; u = u->next)
            if (u->bound && l->side == LOWER && u->side == UPPER &&
                !(alone && poly_as_number(l->bound) &&
                  poly_as_number(u->bound)) &&
                holds_between(region, g, l->bound, u->bound))
                return true;
    return false;
}

static bool
is_nonnegative(const Region *region, Polynomial g)
{
    const size_t v = poly_last_variable(g), height = stack_height();
    if (v == NONE)
        return mpq_sgn(poly_as_number(g)) >= 0;
    if (fails_at_a_witness(region, g))
        return false;
    const Coefficients c = { poly_degree(g, v), poly_coefficients(g, v) };
    const bool holds = holds_by_bounds(region, c, v);
    pop_to(height);
    return holds;
}

bool
shows_nonnegative(const Region *region, Polynomial g)
{
    return is_nonnegative(region, region_substitute(region, g));
}

Polynomial
strictly(Polynomial g)
{
    return poly_subtract(poly_primitive(g), poly_integer(1));
}
