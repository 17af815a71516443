/* Walks along the whole numbers in steps that double while the polynomial's
 * Bernstein coefficients are non-negative, and halve when they are not. */
#include "gaps/prove/roots.h"

typedef struct {
    size_t degree;
    mpz_ptr coefficients, work;
    mpz_ptr scale; /* scratch */
} polynomial;

/* Whether all Bernstein coefficients on [from, from + width] are
 * non-negative.  For the width 0, that is whether the value is. */
static bool
clearly_non_negative(const polynomial *f, const mpz_t from, const mpz_t width)
{
    const size_t n = f->degree;
    mpz_ptr c = f->work;

    for (size_t k = 0; k <= n; k++)
        mpz_set(c + k, f->coefficients + k);
    for (size_t i = 0; i < n; i++)
        for (size_t k = n; k > i; k--)
            mpz_addmul(c + k - 1, c + k, from);
    mpz_set_ui(f->scale, 1);
    for (size_t k = 1; k <= n; k++) {
        mpz_mul(f->scale, f->scale, width);
        mpz_mul(c + k, c + k, f->scale);
    }
    for (size_t last = n; last > 0; last--)
        for (size_t k = 1; k <= last; k++)
            mpz_add(c + k, c + k, c + k - 1);
    for (size_t k = 0; k <= n; k++)
        if (mpz_sgn(c + k) < 0)
            return false;
    return true;
}

/* Cauchy: every root is smaller than this in absolute value. */
static void
bound_roots(mpz_t bound, const polynomial *f)
{
    mpz_set_ui(bound, 0);
    for (size_t k = 0; k < f->degree; k++) {
        mpz_tdiv_q(f->scale, f->coefficients + k, f->coefficients + f->degree);
        if (mpz_cmpabs(f->scale, bound) > 0)
            mpz_abs(bound, f->scale);
    }
    mpz_add_ui(bound, bound, 2);
}

static mpz_srcptr
whole(lg_fn constant)
{
    return mpq_numref(lg_fn_value(constant));
}

lg_fn
lg_first_negative(lg_fn f, lg_fn low, lg_fn high)
{
    const size_t v = lg_fn_value(f) ? 0 : lg_fn_last_variable(f);
    const size_t n = lg_fn_degree(f, v);
    LG_SCOPED(lg_pool) pool = { 0 };
    const polynomial p = { n, lg_pool_mpz(&pool, n + 1),
                           lg_pool_mpz(&pool, n + 1), lg_pool_mpz(&pool, 1) };
    mpq_ptr found = lg_pool_mpq(&pool, 1);
    mpz_ptr end = lg_pool_mpz(&pool, 1), width = lg_pool_mpz(&pool, 1);

    if (pool.failed)
        return lg_fn_integer(lg_fn_ring(f), 0);
    f = lg_fn_numerator(f);
    for (size_t k = 0; k <= n; k++)
        mpz_set(p.coefficients + k, whole(lg_fn_coefficient(f, v, k)));
    if (lg_ring_fault(lg_fn_ring(f)))
        return lg_fn_integer(lg_fn_ring(f), 0);

    mpz_ptr at = mpq_numref(found);
    bound_roots(end, &p);
    mpz_neg(at, end);
    if (low || (high && mpz_cmp(whole(high), at) < 0))
        mpz_set(at, whole(low ? low : high));
    if (high || mpz_cmp(at, end) > 0)
        mpz_set(end, high ? whole(high) : at);
    while (mpz_cmp(at, end) <= 0)
        if (clearly_non_negative(&p, at, width)) {
            mpz_add_ui(width, width, 1);
            mpz_add(at, at, width);
            mpz_mul_2exp(width, width, 1);
        } else if (mpz_sgn(width)) {
            mpz_tdiv_q_2exp(width, width, 1);
        } else {
            return lg_fn_number(lg_fn_ring(f), found);
        }
    return NULL;
}
