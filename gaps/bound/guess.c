/* Guesses the algebraic number that an interval encloses.
 *
 * The candidates are the roots of ax^2 + bx + c, simplest first.  One is named
 * only if an interval of that width, dropped nearby at random, would rarely
 * hold any that is as simple. */
#include <math.h>
#include <stdlib.h>

#include "gaps/bound/bound.h"

#define RARELY 0.05

enum { MOST_HEIGHT = 60 };

/* (whole + times * sqrt(radicand))/below */
typedef struct {
    long whole, times, radicand, below;
} surd;

typedef struct {
    double low, high;
    size_t nearby; /* candidates within 1/2 of the interval */
    bool found;
    surd number;
} guesser;

static long
gcd(long a, long b)
{
    return b ? gcd(b, a % b) : labs(a);
}

static void
consider(guesser *work, surd x)
{
    const double value =
        ((double)x.whole + (double)x.times * sqrt((double)x.radicand)) /
        (double)x.below;
    work->nearby += fabs(value - work->low) <= 0.5;
    if (!work->found && value >= work->low - 1e-14 && value <= work->high) {
        const long common = gcd(gcd(x.whole, x.times), x.below);
        work->found = true;
        work->number = (surd){ x.whole / common, x.times / common, x.radicand,
                               x.below / common };
    }
}

static void
consider_roots(guesser *work, long a, long b, long c)
{
    surd x = { -b, 1, b * b - 4 * a * c, 2 * a };
    if (gcd(gcd(a, b), c) != 1)
        return;
    if (!a && b > 0)
        consider(work, (surd){ -c, 0, 0, b });
    for (long f = 2; f * f <= x.radicand; f++)
        for (; x.radicand % (f * f) == 0; x.radicand /= f * f)
            x.times *= f;
    for (int root = 0; a && x.radicand > 1 && root < 2; root++) {
        consider(work, x);
        x.times = -x.times;
    }
}

static const char *
surd_text(lg_pool *pool, surd x)
{
    if (!x.times)
        return lg_pool_printf(pool, x.below > 1 ? "%ld/%ld" : "%ld", x.whole,
                              x.below);
    const char *root =
        labs(x.times) > 1
            ? lg_pool_printf(pool, "%ld sqrt(%ld)", labs(x.times), x.radicand)
            : lg_pool_printf(pool, "sqrt(%ld)", x.radicand);
    const char *sum = x.whole && root
                          ? lg_pool_printf(pool, "%ld %c %s", x.whole,
                                           x.times > 0 ? '+' : '-', root)
                          : root;
    if (x.below == 1 || !sum)
        return sum;
    return lg_pool_printf(pool, x.whole ? "(%s)/%ld" : "%s/%ld", sum, x.below);
}

const char *
lg_guess_number(lg_pool *pool, const lg_enclosure *interval)
{
    if (interval->high.infinite || lg_enclosure_exact(interval))
        return NULL;
    guesser work = { .low = mpq_get_d(interval->low.q),
                     .high = mpq_get_d(interval->high.q) };
    for (long height = 1; height <= MOST_HEIGHT && !work.found; height++)
        for (long a = 0; a <= height; a++)
            for (long b = a - height; b <= height - a; b++) {
                const long c = height - a - labs(b);
                consider_roots(&work, a, b, c);
                if (c)
                    consider_roots(&work, a, b, -c);
            }
    return work.found && (double)work.nearby * (work.high - work.low) <= RARELY
               ? surd_text(pool, work.number)
               : NULL;
}
