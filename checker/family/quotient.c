/* Quotients of polynomials, and comparisons between them.
 *
 * There is no greatest common divisor: a factor is cancelled only if it is a
 * whole denominator.  So denominators stay products of what was shown to be
 * positive, and the sign of a quotient is that of its numerator. */
#include "checker/family/algebra.h"

Quotient
as_quotient(Polynomial g)
{
    return (Quotient){ g, NULL };
}

Quotient
integer(long number)
{
    return as_quotient(poly_integer(number));
}

static Quotient
cancelled(Polynomial top, Polynomial bottom)
{
    Polynomial exact = bottom ? poly_divide(top, bottom) : top;
    return exact ? as_quotient(exact) : (Quotient){ top, bottom };
}

/* NULL is 1. */
static Polynomial
product(Polynomial a, Polynomial b)
{
    return a && b ? poly_multiply(a, b) : a ? a : b;
}

/* Writes `a` over the denominator of `b`, if that is a multiple of its own. */
static bool
widen(Quotient *a, Quotient b)
{
    Polynomial factor =
        a->bottom && b.bottom ? poly_divide(b.bottom, a->bottom) : NULL;
    if (factor)
        *a = (Quotient){ poly_multiply(a->top, factor), b.bottom };
    return factor;
}

static Quotient
join(Quotient a, Quotient b, Polynomial (*operation)(Polynomial, Polynomial))
{
    if (widen(&a, b) || widen(&b, a))
        return cancelled(operation(a.top, b.top), a.bottom);
    return cancelled(
        operation(product(a.top, b.bottom), product(b.top, a.bottom)),
        product(a.bottom, b.bottom));
}

Quotient
plus(Quotient a, Quotient b)
{
    return join(a, b, poly_add);
}

Quotient
minus(Quotient a, Quotient b)
{
    return join(a, b, poly_subtract);
}

Quotient
times(Quotient a, Quotient b)
{
    const Quotient first = cancelled(a.top, b.bottom);
    const Quotient second = cancelled(b.top, a.bottom);
    return cancelled(poly_multiply(first.top, second.top),
                     product(first.bottom, second.bottom));
}

Quotient
raised(Quotient base, size_t exponent)
{
    if (!exponent)
        return integer(1);
    const Quotient half = raised(base, exponent / 2);
    const Quotient square = times(half, half);
    return exponent % 2 ? times(square, base) : square;
}

Quotient
inverse(const Region *region, Quotient a)
{
    const long sign = has_sign(region, a, ABOVE)   ? 1
                      : has_sign(region, a, BELOW) ? -1
                                                   : 0;
    if (!sign)
        return INFINITE_QUOTIENT;
    Polynomial unit = poly_integer(sign);
    return cancelled(product(unit, a.bottom), product(unit, a.top));
}

Quotient
pop_but(size_t height, Quotient kept)
{
    pop_except(height, kept.top, kept.bottom);
    return kept;
}

mpq_srcptr
as_number(Quotient a)
{
    return a.bottom ? NULL : poly_as_number(a.top);
}

bool
is_whole(Quotient a)
{
    return !a.bottom && poly_is_whole(a.top);
}

bool
is_identical(Quotient a, Quotient b)
{
    return poly_equal(a.top, b.top) &&
           (a.bottom && b.bottom ? poly_equal(a.bottom, b.bottom)
                                 : a.bottom == b.bottom);
}

/* Whether g is shown to keep off each side of 0 that the relation lacks. */
static bool
shows_sign(const Region *region, Polynomial g, unsigned relation)
{
    if (relation == EQUAL)
        return shows_sign(region, g, AT_LEAST) &&
               shows_sign(region, g, AT_MOST);
    if (relation == (BELOW | ABOVE))
        return shows_sign(region, g, ABOVE) || shows_sign(region, g, BELOW);
    g = region_substitute(region, g);
    if (relation & BELOW)
        g = poly_subtract(poly_integer(0), g);
    return shows_nonnegative(region, relation & EQUAL ? g : strictly(g));
}

bool
has_sign(const Region *region, Quotient a, unsigned relation)
{
    if (!a.top)
        return relation & ABOVE;
    const size_t height = stack_height();
    const bool shown = shows_sign(region, a.top, relation);
    pop_to(height);
    return shown;
}

bool
is_certain(const Region *region, Quotient a, unsigned relation, Quotient b)
{
    if (!a.top || !b.top)
        return relation & (a.top ? BELOW : b.top ? ABOVE : EQUAL);
    const size_t height = stack_height();
    const bool shown = has_sign(region, minus(a, b), relation);
    pop_to(height);
    return shown;
}

int
decide(const Region *region, Quotient a, unsigned relation, Quotient b)
{
    return is_certain(region, a, relation, b)             ? YES
           : is_certain(region, a, OPPOSITE(relation), b) ? NO
                                                          : UNKNOWN;
}

Quotient
lesser_of(const Region *region, Quotient a, Quotient b)
{
    return is_certain(region, a, AT_MOST, b)   ? a
           : is_certain(region, b, AT_MOST, a) ? b
                                               : INFINITE_QUOTIENT;
}
