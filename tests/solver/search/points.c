/* Distances between points, against their definition in rationals. */
#include "model/metric/points.h"
#include "tests/solver/search/cases.h"

/* The true distance, or its square for a formula with a root. */
static void
true_spread(mpq_t spread, const lg_instance *inst, size_t a, size_t b)
{
    mpq_ptr gap = lg_pool_mpq(&test_pool, 1);
    mpq_set_ui(spread, 0, 1);
    for (size_t axis = 0; axis < inst->dimension; axis++) {
        mpq_sub(gap, inst->sites[a].at + axis, inst->sites[b].at + axis);
        mpq_abs(gap, gap);
        if (inst->formula == LG_L2 || inst->formula == LG_ATT)
            mpq_mul(gap, gap, gap);
        if (inst->formula != LG_LINF)
            mpq_add(spread, spread, gap);
        else if (mpq_cmp(gap, spread) > 0)
            mpq_set(spread, gap);
    }
    mpq_set_ui(gap, inst->formula == LG_ATT ? 10 : 1, 1);
    mpq_div(spread, spread, gap);
}

/* Compares the true distance with (magnitude + halves / 2) / unit. */
static int
compare(const mpq_t spread, const lg_instance *inst, const lg_points *points,
        const mpz_t magnitude, long halves)
{
    mpq_ptr mark = lg_pool_mpq(&test_pool, 1);
    mpz_set_si(mpq_numref(mark), halves);
    mpz_addmul_ui(mpq_numref(mark), magnitude, 2);
    mpz_mul_ui(mpq_denref(mark), points->unit, 2);
    mpq_canonicalize(mark);
    if (mpq_sgn(mark) < 0)
        return 1;
    if ((inst->formula == LG_L2 || inst->formula == LG_ATT) &&
        points->degree == 1)
        mpq_mul(mark, mark, mark);
    return mpq_cmp(spread, mark);
}

static bool
obeys_rule(const lg_instance *inst, const lg_points *points, size_t a, size_t b,
           const mpz_t magnitude)
{
    mpq_ptr spread = lg_pool_mpq(&test_pool, 1);
    true_spread(spread, inst, a, b);
    if (inst->rounding == LG_UNROUNDED)
        return compare(spread, inst, points, magnitude, 0) == 0;
    if (inst->rounding == LG_CEIL)
        return compare(spread, inst, points, magnitude, -2) > 0 &&
               compare(spread, inst, points, magnitude, 0) <= 0;
    const long low = inst->rounding == LG_NEAREST ? -1 : 0;
    return compare(spread, inst, points, magnitude, low) >= 0 &&
           compare(spread, inst, points, magnitude, low + 2) < 0;
}

static void
check_all_pairs(const char *text)
{
    const lg_instance *inst =
        test_parse(lg_pool_printf(&test_pool, "k 1\n%s", text));
    lg_points *points = NULL;
    ck_ok(lg_points_new(&points, &test_pool, inst, &test_error));
    const int64_t largest = points->largest;
    mpz_ptr magnitude = lg_pool_mpz(&test_pool, 1);
    int64_t *row = LG_ARRAY(&test_pool, int64_t, inst->n_sites);
    int64_t *column = LG_ARRAY(&test_pool, int64_t, inst->n_sites);
    for (size_t a = 0; a < inst->n_sites; a += 1 + inst->n_sites / 20) {
        if (largest >= 0) {
            lg_points_keys(row, &points->facilities, 0,
                           points->facilities.count, points, a);
            lg_points_keys(column, &points->clients, 0, points->clients.count,
                           points, a);
        }
        for (size_t b = 0; b < inst->n_sites; b++) {
            int64_t key = -1;
            lg_points_magnitude(magnitude, points, a, b);
            const bool fast =
                largest < 0 ||
                (lg_mpz_get_i64(&key, magnitude) && key <= largest &&
                 key == row[b] && key == column[b] &&
                 key == lg_points_key(points, a, b));
            if (!fast || !obeys_rule(inst, points, a, b, magnitude))
                ck_abort_msg("sites %zu and %zu of\n%.1500s", a, b, text);
        }
    }
}

START_TEST(distances_obey_their_definition)
{
    for (unsigned seed = 0; seed < 400; seed++)
        check_all_pairs(points_text(seed, seed % 50 ? 11 : 150, NULL));
}
END_TEST

/* (2 n^2, 2 n) lies just short of 2 n^2 + 1 from the origin, (n^2, n) just
 * short of n^2 + 1/2, and (n, 1) just beyond n. */
START_TEST(roots_beside_a_boundary_round_correctly)
{
    static const char *const rules[] = { "floor", "nearest", "ceil" };
    for (unsigned long long n = 3; n < 1000000000; n += n / 3)
        check_all_pairs(lg_pool_printf(
            &test_pool,
            "round %s\npoint o at=0,0\npoint a at=%llu,%llu\n"
            "point b at=%llu,%llu\npoint c at=%llu,1\npoint d at=%llu,%llu\n",
            rules[_i], 2 * n * n, 2 * n, n * n, n, n * n, 3 * n, 4 * n));
}
END_TEST

void
register_points(Suite *suite)
{
    TCase *tc = test_case(suite, "points");
    tcase_add_test(tc, distances_obey_their_definition);
    tcase_add_loop_test(tc, roots_beside_a_boundary_round_correctly, 0, 3);
}
