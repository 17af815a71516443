/* Fits a rational function to exact points, by Cauchy interpolation.
 *
 * Let P interpolate the first m points, and M vanish on them.  Every rational
 * function through them whose degrees sum to less than m is r/t for a remainder
 * r = sM + tP of Euclid's algorithm on M and P. */
#include "gaps/sweep/fit.h"

/* The coefficients grow quickly in Euclid's algorithm, so data of more than
 * MOST_BITS bits is not used. */
enum { ROOM = LG_FIT_MOST + 1, MOST_BITS = 20000 };

/* A polynomial is ROOM coefficients, the constant first. */
typedef struct {
    mpq_srcptr x, y;
    size_t count;
    mpq_ptr nodal, interpolant, r[2], t[2];
    mpq_ptr a, b, term;
} fitter;

static int
degree(mpq_srcptr polynomial)
{
    int d = ROOM - 1;

    while (d >= 0 && !mpq_sgn(polynomial + d))
        d--;
    return d;
}

static void
evaluate(mpq_t value, mpq_srcptr polynomial, const mpq_t x)
{
    mpq_set_ui(value, 0, 1);
    for (int d = degree(polynomial); d >= 0; d--) {
        mpq_mul(value, value, x);
        mpq_add(value, value, polynomial + d);
    }
}

/* to -= factor * x^shift * from */
static void
subtract(fitter *f, mpq_ptr to, const mpq_t factor, int shift, mpq_srcptr from)
{
    for (int d = degree(from); d >= 0; d--) {
        mpq_mul(f->term, factor, from + d);
        mpq_sub(to + d + shift, to + d + shift, f->term);
    }
}

/* Adds point i to the interpolant, in Newton's form, and to the nodal
 * polynomial. */
static void
include_point(fitter *f, size_t i)
{
    evaluate(f->a, f->interpolant, f->x + i);
    evaluate(f->b, f->nodal, f->x + i);
    mpq_sub(f->a, f->a, f->y + i);
    mpq_div(f->a, f->a, f->b);
    subtract(f, f->interpolant, f->a, 0, f->nodal);
    for (size_t d = i + 2; d-- > 0;) {
        mpq_mul(f->nodal + d, f->nodal + d, f->x + i);
        mpq_neg(f->nodal + d, f->nodal + d);
        if (d)
            mpq_add(f->nodal + d, f->nodal + d, f->nodal + d - 1);
    }
}

static bool
passes_through_all(fitter *f, mpq_srcptr r, mpq_srcptr t)
{
    for (size_t i = f->count; i-- > 0;) {
        evaluate(f->a, r, f->x + i);
        evaluate(f->b, t, f->x + i);
        mpq_mul(f->term, f->b, f->y + i);
        if (!mpq_sgn(f->b) || !mpq_equal(f->a, f->term))
            return false;
    }
    return true;
}

/* Scales r and t alike to coprime whole coefficients, t's highest positive. */
static void
normalise(fitter *f, mpq_ptr r, mpq_ptr t)
{
    mpq_ptr content = f->a;

    mpq_set_ui(content, 0, 1);
    for (int i = 0; i < 2 * ROOM; i++) {
        mpq_srcptr c = i < ROOM ? r + i : t + i - ROOM;
        mpz_gcd(mpq_numref(content), mpq_numref(content), mpq_numref(c));
        mpz_lcm(mpq_denref(content), mpq_denref(content), mpq_denref(c));
    }
    if (mpq_sgn(t + degree(t)) < 0)
        mpq_neg(content, content);
    for (int d = 0; d < ROOM; d++) {
        mpq_div(r + d, r + d, content);
        mpq_div(t + d, t + d, content);
    }
}

/* The index in `r` and `t` of a pair that fits all the points, or -1. */
static int
euclid(fitter *f)
{
    for (int d = 0; d < ROOM; d++) {
        mpq_set(f->r[0] + d, f->nodal + d);
        mpq_set(f->r[1] + d, f->interpolant + d);
        mpq_set_ui(f->t[0] + d, 0, 1);
        mpq_set_ui(f->t[1] + d, d == 0, 1);
    }
    for (int now = 1;; now = !now) {
        const int low = degree(f->r[now]);
        normalise(f, f->r[now], f->t[now]);
        if (passes_through_all(f, f->r[now], f->t[now]))
            return now;
        if (low <= 0)
            return -1;
        for (int high; (high = degree(f->r[!now])) >= low;) {
            mpq_div(f->a, f->r[!now] + high, f->r[now] + low);
            subtract(f, f->r[!now], f->a, high - low, f->r[now]);
            subtract(f, f->t[!now], f->a, high - low, f->t[now]);
        }
    }
}

static const char *
term_text(lg_pool *pool, const mpq_t size, int power, const char *variable)
{
    const char *monomial =
        power > 1 ? lg_pool_printf(pool, "%s^%d", variable, power) : variable;

    if (!power)
        return lg_pool_printf(pool, "%Qd", size);
    return monomial && mpq_cmp_ui(size, 1, 1)
               ? lg_pool_printf(pool, "%Qd*%s", size, monomial)
               : monomial;
}

/* With brackets, if `bracket` is set and it is more than one factor. */
static const char *
polynomial_text(fitter *f, lg_pool *pool, mpq_srcptr polynomial,
                const char *variable, bool bracket)
{
    const int top = degree(polynomial);
    const char *text = top < 0 ? "0" : "";
    bool compound = top > 0 && mpq_cmp_ui(polynomial + top, 1, 1) != 0;

    for (int d = top; d >= 0 && text; d--) {
        const int sign = mpq_sgn(polynomial + d);
        if (!sign)
            continue;
        const char *joint =
            d == top ? (sign < 0 ? "-" : "") : (sign < 0 ? " - " : " + ");
        mpq_abs(f->a, polynomial + d);
        const char *term = term_text(pool, f->a, d, variable);
        text = term ? lg_pool_printf(pool, "%s%s%s", text, joint, term) : NULL;
        compound |= d < top;
    }
    return text && bracket && compound ? lg_pool_printf(pool, "(%s)", text)
                                       : text;
}

static void
describe(lg_fit *fit, lg_pool *pool, fitter *f, mpq_srcptr r, mpq_srcptr t,
         const char *variable)
{
    const int above = degree(r), below = degree(t);
    const bool quotient = below > 0 || mpq_cmp_ui(t, 1, 1) != 0;
    const char *top = polynomial_text(f, pool, r, variable, quotient);
    const char *bottom = polynomial_text(f, pool, t, variable, true);

    fit->formula = top && bottom && quotient
                       ? lg_pool_printf(pool, "%s/%s", top, bottom)
                       : top;
    mpq_div(f->a, r + below, t + below);
    if (above > below)
        fit->limit = mpq_sgn(r + above) > 0 ? "inf" : "-inf";
    else
        fit->limit = lg_pool_printf(pool, "%Qd", f->a);
}

static size_t
bits(const mpq_t number)
{
    return mpz_sizeinbase(mpq_numref(number), 2) +
           mpz_sizeinbase(mpq_denref(number), 2);
}

static void
search(lg_fit *fit, lg_pool *pool, fitter *f, const char *variable)
{
    size_t size = 0;

    mpq_set_ui(f->nodal, 1, 1);
    for (size_t m = 1; m <= LG_FIT_MOST && m + LG_FIT_SPARE <= f->count; m++) {
        size += m * bits(f->x + m - 1) + bits(f->y + m - 1);
        if (size > MOST_BITS)
            return;
        include_point(f, m - 1);
        const int found = euclid(f);
        if (found >= 0) {
            describe(fit, pool, f, f->r[found], f->t[found], variable);
            fit->used = m;
            fit->confirmed = f->count - m;
            return;
        }
    }
}

lg_status
lg_fit_rational(lg_fit *fit, lg_pool *pool, mpq_srcptr x, mpq_srcptr y,
                size_t count, const char *variable, lg_error *err)
{
    LG_SCOPED(lg_pool) work = { 0 };
    fitter f = { .x = x, .y = y, .count = count };
    mpq_ptr *const polynomials[] = { &f.nodal, &f.interpolant, &f.r[0],
                                     &f.r[1],  &f.t[0],        &f.t[1] };

    *fit = (lg_fit){ 0 };
    for (size_t i = 0; i < LG_COUNT(polynomials); i++)
        *polynomials[i] = lg_pool_mpq(&work, ROOM);
    f.a = lg_pool_mpq(&work, 1);
    f.b = lg_pool_mpq(&work, 1);
    f.term = lg_pool_mpq(&work, 1);
    if (!work.failed)
        search(fit, pool, &f, variable);
    return work.failed || pool->failed ? lg_fail_memory(err) : LG_OK;
}
