/* Tests verdicts under norms that are not whole, where ties and tiny gains are
 * between irrational costs. */
#include "verify/real_norm.h"
#include "base/random.h"
#include "tests/verify/suite.h"

static lg_answer
verdict_on(const lg_instance *inst, bool plain, const char *claim_text)
{
    lg_verdict verdict;
    lg_claim claim = { 0 };
    lg_verdict_init(&verdict);
    ck_ok(lg_verify_instance(&verdict, inst,
                             &(lg_verify_options){ .plain = plain }, NULL,
                             &test_error));
    lg_answer answer = lg_verdict_outcome(&verdict);
    if (claim_text) {
        ck_ok(lg_claim_parse(&claim, claim_text, &test_error));
        answer = lg_verdict_claim(&verdict, &claim);
    }
    lg_claim_clear(&claim);
    lg_verdict_clear(&verdict);
    return answer;
}

/* Facility a costs 8^(3/2) = 16 sqrt 2, and b costs weight * 2 sqrt 2. */
static const lg_instance *
near_tie(const char *weight, char local)
{
    return test_parse(lg_pool_printf(
        &test_pool,
        "k 1\nnorm 3/2\nfacility a\nfacility b\nclient x\nclient y weight=%s\n"
        "distance x a 8\ndistance x b 0\ndistance y a 0\ndistance y b 2\n"
        "local %c\n",
        weight, local));
}

START_TEST(an_irrational_tie_is_recognised)
{
    const char *heavier = lg_pool_printf(&test_pool, "8.%0100d", 1);
    ck_assert(verdict_on(near_tie("8", 'a'), _i, NULL) == LG_YES);
    ck_assert(verdict_on(near_tie("8", 'b'), _i, NULL) == LG_YES);
    ck_assert(verdict_on(near_tie(heavier, 'a'), _i, NULL) == LG_YES);
    ck_assert(verdict_on(near_tie(heavier, 'b'), _i, NULL) == LG_NO);
}
END_TEST

/* Costs rounded down rule out `far`, and cannot tell the other three apart. */
START_TEST(a_tie_does_not_hide_a_tiny_gain)
{
    const lg_instance *inst =
        test_parse(lg_pool_printf(&test_pool,
                                  "k 1\nnorm 3/2\nfacility far\nfacility "
                                  "a\nfacility b\nfacility c\nclient x\n"
                                  "edge x far 3\nedge x a 2.%0100d\nedge x b "
                                  "2.%0100d\nedge x c 2\nlocal %s\n",
                                  1, 1, _i ? "a" : "c"));
    ck_assert(verdict_on(inst, false, NULL) == lg_answer_of(!_i));
}
END_TEST

START_TEST(claims_are_decided_by_enclosures)
{
    const lg_instance *inst = near_tie("4", 'a');
    ck_assert(verdict_on(inst, false, "cost > 22.627416997") == LG_YES);
    ck_assert(verdict_on(inst, false, "cost > 22.627416998") == LG_NO);
    ck_assert(verdict_on(inst, false, "optimum < 11.3137085") == LG_YES);
    ck_assert(verdict_on(inst, false, "ratio < 2.000000001") == LG_YES);
    ck_assert(verdict_on(inst, false, "ratio > 2") == LG_UNKNOWN);
}
END_TEST

/* sqrt 2 against a rational that is within 2^-1000 of it, or 2^-100000. */
START_TEST(what_cannot_be_settled_is_undecided)
{
    mpq_ptr half = lg_pool_mpq(&test_pool, 3), two = half + 1, one = half + 2;
    mpq_set_ui(half, 1, 2);
    mpq_set_ui(two, 2, 1);
    mpq_set_ui(one, 1, 1);
    mpq_ptr above = lg_pool_mpq(&test_pool, 1);
    lg_power_round(above, two, 1, 2, true, _i ? 100000 : 1000);
    lg_radicals sum = { .exponent = half };
    ck_ok(lg_radicals_add(&sum, 1, one, two, &test_error));
    ck_ok(lg_radicals_add(&sum, -1, above, one, &test_error));
    ck_assert(lg_radicals_negative(&sum) == (_i ? LG_UNKNOWN : LG_YES));
    lg_radicals_clear(&sum);
}
END_TEST

/* Distances 2 t^2 at norm 3/2 cost 2 sqrt 2 times what t costs at norm 3. */
static const lg_instance *
twin(unsigned seed, bool real)
{
    lg_random random = { seed };
    const char *text = real ? "norm 3/2\n" : "norm 3\n";
    for (size_t site = 0; site < 5; site++)
        text = lg_pool_printf(&test_pool,
                              "%sfacility f%zu\nclient c%zu weight=%zu\n", text,
                              site, site, 7 * lg_random_below(&random, 2) + 1);
    for (size_t pair = 0; pair < 25; pair++) {
        const size_t t = lg_random_below(&random, 4);
        text = t == 3 ? lg_pool_printf(&test_pool, "%sdistance c%zu f%zu inf\n",
                                       text, pair / 5, pair % 5)
                      : lg_pool_printf(&test_pool, "%sdistance c%zu f%zu %zu\n",
                                       text, pair / 5, pair % 5,
                                       real ? 2 * t * t : t);
    }
    return test_parse(lg_pool_printf(
        &test_pool, "%sk 3\nswaps %u\nlocal f0 f1 f2\n", text, 1 + seed % 2));
}

START_TEST(real_verdicts_match_a_rational_twin)
{
    unsigned optimal = 0;
    for (unsigned seed = 0; seed < 500; seed++) {
        const bool want =
            oracle_locally_optimal(oracle_new(twin(seed, false)), 7);
        ck_assert_msg(verdict_on(twin(seed, true), seed % 4 == 0, NULL) ==
                          lg_answer_of(want),
                      "seed %u", seed);
        optimal += want;
        test_release();
    }
    ck_assert_uint_gt(optimal, 50);
}
END_TEST

static void
interrupt_scan(void *user, const char *phase, double done, double total)
{
    (void)done, (void)total;
    if (!strcmp(phase, "neighbours"))
        atomic_store((atomic_bool *)user, true);
}

START_TEST(an_interrupted_enumeration_is_undecided)
{
    atomic_bool interrupt = false;
    const lg_control control = { .threads = 1,
                                 .interrupt = &interrupt,
                                 .progress = interrupt_scan,
                                 .user = &interrupt };
    const lg_instance *inst = near_tie("8", 'a');
    lg_verdict verdict;
    lg_verdict_init(&verdict);
    ck_ok(lg_verify_instance(&verdict, inst,
                             &(lg_verify_options){ .plain = true }, &control,
                             &test_error));
    ck_assert(verdict.scan.optimal == LG_UNKNOWN);
    ck_assert(lg_verdict_outcome(&verdict) == LG_UNKNOWN);
    lg_verdict_clear(&verdict);
}
END_TEST

void
register_real_norms(TCase *tests)
{
    tcase_add_loop_test(tests, an_irrational_tie_is_recognised, 0, 2);
    tcase_add_loop_test(tests, a_tie_does_not_hide_a_tiny_gain, 0, 2);
    tcase_add_test(tests, an_interrupted_enumeration_is_undecided);
    tcase_add_test(tests, claims_are_decided_by_enclosures);
    tcase_add_loop_test(tests, what_cannot_be_settled_is_undecided, 0, 2);
    tcase_add_test(tests, real_verdicts_match_a_rational_twin);
}
