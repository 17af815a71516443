/* Rationals extended by infinity, and intervals of them. */
#include "base/number.h"

void
lg_value_init(lg_value *value)
{
    mpq_init(value->q);
    value->infinite = false;
}

void
lg_value_clear(lg_value *value)
{
    mpq_clear(value->q);
}

void
lg_value_set(lg_value *value, const lg_value *from)
{
    mpq_set(value->q, from->q);
    value->infinite = from->infinite;
}

void
lg_value_set_q(lg_value *value, const mpq_t from)
{
    mpq_set(value->q, from);
    value->infinite = false;
}

void
lg_value_set_infinite(lg_value *value)
{
    mpq_set_ui(value->q, 0, 1);
    value->infinite = true;
}

int
lg_value_cmp(const lg_value *a, const lg_value *b)
{
    if (a->infinite || b->infinite)
        return (int)a->infinite - (int)b->infinite;
    return mpq_cmp(a->q, b->q);
}

int
lg_value_cmp_q(const lg_value *a, const mpq_t b)
{
    return a->infinite ? 1 : mpq_cmp(a->q, b);
}

void
lg_value_ratio(lg_value *ratio, const lg_value *cost, const lg_value *optimum)
{
    if (!lg_value_cmp(cost, optimum)) {
        mpq_set_ui(ratio->q, 1, 1);
    } else if (optimum->infinite) {
        mpq_set_ui(ratio->q, 0, 1);
    } else if (cost->infinite || !mpq_sgn(optimum->q)) {
        lg_value_set_infinite(ratio);
        return;
    } else {
        mpq_div(ratio->q, cost->q, optimum->q);
    }
    ratio->infinite = false;
}

char *
lg_value_text(lg_pool *pool, const lg_value *value)
{
    return value->infinite ? lg_pool_text(pool, "inf")
                           : lg_pool_printf(pool, "%Qd", value->q);
}

char *
lg_value_pretty(lg_pool *pool, const lg_value *value)
{
    if (!mpz_cmp_ui(mpq_denref(value->q), 1))
        return lg_value_text(pool, value);
    const char *decimal = lg_number_decimal(pool, value->q, 6);
    return decimal ? lg_pool_printf(pool, "%Qd (%s)", value->q, decimal) : NULL;
}

void
lg_enclosure_init(lg_enclosure *enclosure)
{
    lg_value_init(&enclosure->low);
    lg_value_init(&enclosure->high);
}

void
lg_enclosure_clear(lg_enclosure *enclosure)
{
    lg_value_clear(&enclosure->low);
    lg_value_clear(&enclosure->high);
}

void
lg_enclosure_set(lg_enclosure *enclosure, const lg_value *low,
                 const lg_value *high)
{
    lg_value_set(&enclosure->low, low);
    lg_value_set(&enclosure->high, high);
}
