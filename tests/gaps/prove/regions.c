/* Signs and cuts on random regions, against the values at all their points. */
#include "base/random.h"
#include "gaps/prove/roots.h"
#include "tests/gaps/prove/suite.h"

enum { SIDE = 9, N_FACTS = 3 };

/* A polynomial in x and y, and its values on a square. */
typedef struct {
    lg_fn f;
    long at[SIDE][SIDE];
} sampled;

static long
between(lg_random *random, long low, long high)
{
    return low + (long)lg_random_below(random, (size_t)(high - low + 1));
}

static sampled
line(lg_ring *ring, lg_random *random)
{
    const long a = between(random, -2, 2), b = between(random, -2, 2);
    const long c = between(random, -6, 14);
    sampled s = { lg_fn_plus(lg_fn_add(lg_fn_times(lg_fn_variable(ring, 0), a),
                                       lg_fn_times(lg_fn_variable(ring, 1), b)),
                             c),
                  { { 0 } } };

    for (long i = 0; i < (long)SIDE * SIDE; i++)
        s.at[i / SIDE][i % SIDE] = a * (i / SIDE) + b * (i % SIDE) + c;
    return s;
}

static sampled
quadric(lg_ring *ring, lg_random *random)
{
    const sampled b = line(ring, random), c = line(ring, random);
    sampled a = line(ring, random);

    a.f = lg_fn_add(lg_fn_mul(a.f, b.f), c.f);
    for (size_t x = 0; x < SIDE; x++)
        for (size_t y = 0; y < SIDE; y++)
            a.at[x][y] = a.at[x][y] * b.at[x][y] + c.at[x][y];
    return a;
}

static bool
contains(const lg_region *region, long x, long y)
{
    region = lg_region_pin(region, 0, lg_fn_integer(region->ring, x));
    return !lg_region_pin(region, 1, lg_fn_integer(region->ring, y))->empty;
}

START_TEST(what_is_shown_holds_at_every_point)
{
    LG_OWNED(lg_ring) ring = lg_ring_new();
    lg_random random = { 1 };
    size_t shown = 0, cuts = 0;

    for (size_t round = 0; round < 300; round++) {
        LG_SCOPED(lg_pool) pool = { 0 };
        const lg_region *region = lg_region_all(ring, &pool);
        const sampled g = quadric(ring, &random);
        sampled facts[N_FACTS];
        for (size_t v = 0; v < 2; v++) {
            lg_fn x = lg_fn_variable(ring, v);
            region = lg_region_with(lg_region_with(region, x),
                                    lg_fn_plus(lg_fn_neg(x), SIDE - 1));
        }
        for (size_t i = 0; i < N_FACTS; i++) {
            facts[i] = line(ring, &random);
            region = lg_region_with(region, facts[i].f);
        }
        const bool above = lg_shown_non_negative(region, g.f);
        const bool positive = lg_shown_positive(region, g.f);
        const bool negative = lg_shown_negative(region, g.f);
        lg_fn cut = lg_region_cut(region, g.f);
        for (long i = 0; i < (long)SIDE * SIDE; i++) {
            const long x = i / SIDE, y = i % SIDE, value = g.at[x][y];
            bool inside = true;
            for (size_t j = 0; j < N_FACTS; j++)
                inside &= facts[j].at[x][y] >= 0;
            ck_assert(contains(region, x, y) == inside);
            ck_assert(!inside ||
                      !((above && value < 0) || (positive && value <= 0) ||
                        (negative && value >= 0)));
            ck_assert(!inside || !cut ||
                      contains(lg_region_with(region, cut), x, y) !=
                          contains(lg_region_without(region, cut), x, y));
        }
        shown += !region->empty && (above || negative);
        cuts += cut != NULL;
    }
    ck_assert_ptr_null(lg_ring_fault(ring));
    ck_assert_uint_gt(shown, 30);
    ck_assert_uint_gt(cuts, 30);
}
END_TEST

/* Roots are multiples of 1/2, so some dips have no whole number in them. */
START_TEST(the_first_negative_value_is_found)
{
    LG_OWNED(lg_ring) ring = lg_ring_new();
    lg_random random = { 2 };

    for (size_t round = 0; round < 300; round++) {
        const long low = between(&random, -12, 12);
        long roots[4], expected = low, sign = between(&random, 0, 4) ? 1 : -1;
        lg_fn f = lg_fn_integer(ring, sign);
        for (size_t i = 0; i < LG_COUNT(roots); i++) {
            roots[i] = i % 2 ? roots[i - 1] + between(&random, 0, 3)
                             : between(&random, -20, 20);
            f = lg_fn_mul(f, lg_fn_plus(lg_fn_times(lg_fn_variable(ring, 0), 2),
                                        -roots[i]));
        }
        for (; expected < 30; expected++) {
            long value = sign;
            for (size_t i = 0; i < LG_COUNT(roots); i++)
                value *= 2 * expected - roots[i];
            if (value < 0)
                break;
        }
        ck_assert(lg_first_negative(f, lg_fn_integer(ring, low), NULL) ==
                  (expected < 30 ? lg_fn_integer(ring, expected) : NULL));
    }
}
END_TEST

void
test_regions(Suite *suite)
{
    TCase *tests = test_case(suite, "regions");

    tcase_add_test(tests, what_is_shown_holds_at_every_point);
    tcase_add_test(tests, the_first_negative_value_is_found);
}
