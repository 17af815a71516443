/* Small fractions near floating-point numbers. */
#pragma once

#include <math.h>

/* Both are whole. */
typedef struct {
    double above, below;
} lg_small_fraction;

/* The fraction with the least denominator from `low` to `high`, where 0 <= low
 * < high, by continued fractions. */
static inline lg_small_fraction
lg_simplest_fraction(double low, double high)
{
    const double whole = floor(low);
    if (whole == low || whole + 1 <= high)
        return (lg_small_fraction){ ceil(low), 1 };
    const lg_small_fraction rest =
        lg_simplest_fraction(1 / (high - whole), 1 / (low - whole));
    return (lg_small_fraction){ whole * rest.above + rest.below, rest.above };
}
