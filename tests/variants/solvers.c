/* Each solver, and the checker, against the oracle under each variant and each
 * supported pair. */
#include "tests/variants/suite.h"

#include <stdlib.h>

#include "model/metric/points.h"
#include "solver/neighbourhood/scan.h"
#include "solver/search/search.h"
#include "verify/verdict.h"

/* LOCGAP_SEEDS sets how many instances each verdict is compared on. */
static unsigned
count_seeds(void)
{
    const char *count = getenv("LOCGAP_SEEDS");
    return count ? (unsigned)strtoul(count, NULL, 10) : 2000;
}

#define ck_same(a, b, text)                                                    \
    ck_assert_msg(!lg_value_cmp(a, b), "%s is not %s\n%.3000s",                \
                  lg_value_text(&test_pool, a), lg_value_text(&test_pool, b),  \
                  text)

/* Returns whether it is a local optimum. */
static bool
compare_verdict(const lg_model *model, const test_oracle *oracle, unsigned set,
                const lg_verify_options *options, const char *text)
{
    const lg_instance *inst = model->inst;
    LG_LOCAL(lg_verdict, verdict);
    LG_LOCAL(lg_value, truth);
    ck_ok(lg_verify(&verdict, model, test_flags(inst, set), options, NULL,
                    &test_error));
    oracle_cost(&truth, oracle, set);
    ck_same(&verdict.cost.low, &truth, text);
    oracle_judged(&truth, oracle, set);
    ck_same(&verdict.scan_cost.low, &truth, text);

    const bool optimal = oracle_locally_optimal(oracle, set);
    const unsigned count = oracle_neighbours(&truth, oracle, set);
    ck_assert_msg(verdict.scan.optimal == lg_answer_of(optimal) &&
                      !mpz_cmp_ui(verdict.scan.neighbours, count),
                  "set %u, %u neighbours\n%.3000s", set, count, text);
    if (!optimal) {
        bool *after = test_flags(inst, set);
        lg_move_apply(after, &verdict.scan.move);
        ck_assert(oracle_adjacent(oracle, set, test_mask(inst, after)));
        ck_same(&verdict.scan.cost, &truth, text);
    }
    if (!options->skip_optimum) {
        oracle_optimum(&truth, oracle);
        ck_assert_msg(verdict.best.proved, "%.3000s", text);
        ck_same(&verdict.best.cost, &truth, text);
        ck_assert(oracle_feasible(oracle, test_mask(inst, verdict.best.open)));
        ck_assert_msg(lg_theorem_checks_outcome(verdict.checks,
                                                verdict.n_checks) != LG_NO,
                      "%.3000s", text);
    }
    return optimal;
}

START_TEST(verdicts_are_the_oracles)
{
    const lg_verify_options whole = { 0 };
    const lg_verify_options plain = { .plain = true,
                                      .skip_optimum = true,
                                      .skip_theorems = true };
    const lg_verify_options scan = { .skip_optimum = true,
                                     .skip_theorems = true };
    const unsigned n_seeds = count_seeds();
    unsigned refuted = 0;
    for (unsigned seed = 0; seed < n_seeds; seed++) {
        const char *text = test_variant_text(seed, test_variant_sets[_i]);
        const lg_instance *inst = test_parse(text);
        const lg_model *model = test_model(inst);
        const test_oracle *oracle = oracle_new(inst);
        const unsigned set = test_mask(inst, inst->local.open);
        ck_assert_uint_eq(inst->variants, test_variant_sets[_i]);
        if (!compare_verdict(model, oracle, set, &whole, text)) {
            refuted++;
            ck_assert(compare_verdict(
                model, oracle, oracle_descend(oracle, set), &scan, text));
        }
        if (seed % 8 == 0)
            compare_verdict(model, oracle, set, &plain, text);
        test_release();
    }
    ck_assert(refuted > n_seeds / 10 && refuted < n_seeds - n_seeds / 10);
}
END_TEST

START_TEST(certificates_are_accepted)
{
    for (unsigned seed = 0; seed < 150; seed++) {
        const lg_instance *inst =
            test_parse(test_variant_text(seed, test_variant_sets[_i]));
        const test_oracle *oracle = oracle_new(inst);
        const unsigned set = test_mask(inst, inst->local.open);
        const char *certificate = certify(
            inst,
            test_flags(inst, seed % 2 ? set : oracle_descend(oracle, set)));
        ck_status(certificate, ACCEPTED);
        test_release();
    }
}
END_TEST

/* Each step must be a legal move that lowers what judges moves, or else stays
 * at infinity. */
static unsigned
follow_trace(const lg_search *search, const lg_instance *inst,
             const test_oracle *oracle)
{
    bool *open = test_flags(inst, 0);
    LG_LOCAL(lg_value, before);
    LG_LOCAL(lg_value, cost);
    for (size_t n = 0; n <= search->steps; n++) {
        const unsigned from = test_mask(inst, open);
        lg_move_apply(open, &search->trace[n].move);
        const unsigned to = test_mask(inst, open);
        ck_assert(n ? oracle_adjacent(oracle, from, to)
                    : oracle_feasible(oracle, to));
        oracle_judged(&cost, oracle, to);
        ck_assert(search->trace[n].cost
                      ? !lg_value_cmp_q(&cost, search->trace[n].cost)
                      : cost.infinite);
        ck_assert(!n || before.infinite || lg_value_cmp(&cost, &before) < 0);
        lg_value_set(&before, &cost);
    }
    return test_mask(inst, open);
}

START_TEST(searches_end_in_local_optima)
{
    for (unsigned seed = 0; seed < 150; seed++) {
        const char *text = test_variant_text(seed, test_variant_sets[_i]);
        const lg_instance *inst = test_parse(text);
        const test_oracle *oracle = oracle_new(inst);
        const lg_search_options options = { .seed = seed,
                                            .start = (lg_start)(seed % 3),
                                            .given = inst->local.open,
                                            .improve =
                                                (lg_improve)(seed / 3 % 3),
                                            .keep_trace = true };
        {
            LG_LOCAL(lg_search, search);
            LG_LOCAL(lg_value, cost);
            ck_ok(lg_search_solve(&search, test_model(inst), &options, NULL,
                                  &test_error));
            const unsigned set = test_mask(inst, search.open);
            ck_assert_uint_eq(follow_trace(&search, inst, oracle), set);
            ck_assert_msg(search.locally_optimal == LG_YES &&
                              oracle_locally_optimal(oracle, set),
                          "%.3000s", text);
            oracle_cost(&cost, oracle, set);
            ck_same(&search.cost, &cost, text);
        }
        test_release();
    }
}
END_TEST

/* Points on a grid of sevenths, so that many distances are about to round the
 * other way; some lie many periods out. */
static const char *
torus_text(unsigned seed)
{
    static const char *const rules[] = {
        "norm 2",
        "metric l1",
        "metric linf",
        "round ceil",
        "round floor",
        "round nearest\ndigits 9",
        "metric att\nround ceil",
        "metric l1\nround nearest",
    };
    static const char *const periods[] = { "12,12", "10/7,1e30", "1e-9,43/7" };
    lg_random random = { seed };
    const char *text =
        text_of("k 40\n%s\nperiod %s\n", rules[seed % 8], periods[seed / 8]);
    for (size_t n = 0; n < 90; n++) {
        const size_t x = lg_random_below(&random, n % 9 ? 84 : 84000);
        text = text_of("%spoint p%zu at=%zu/7,%zu\n", text, n, x,
                       lg_random_below(&random, 12));
    }
    return text;
}

START_TEST(a_torus_is_measured_as_in_gmp)
{
    const lg_model *model = test_model(test_parse(torus_text((unsigned)_i)));
    const lg_points *points = model->metric->points;
    mpz_ptr exact = lg_pool_mpz(&test_pool, 1);
    for (size_t a = 0; !model->metric->magnitudes && a < 90; a++)
        for (size_t b = 0; b < a; b++) {
            lg_points_magnitude(exact, points, a, b);
            if (mpz_cmp_si(exact, lg_points_key(points, a, b)))
                ck_abort_msg("from p%zu to p%zu", a, b);
        }
    LG_LOCAL(lg_search, search);
    ck_ok(lg_search_solve(&search, model, &(lg_search_options){ 0 }, NULL,
                          &test_error));
    const char *certificate = certify(model->inst, search.open);
    ck_contains(certificate, "\nlocally-optimal");
    ck_status(certificate, ACCEPTED);
}
END_TEST

void
register_solvers(Suite *suite)
{
    tcase_add_loop_test(test_case(suite, "tori"), a_torus_is_measured_as_in_gmp,
                        0, 24);
    tcase_add_loop_test(test_case(suite, "verdicts"), verdicts_are_the_oracles,
                        0, TEST_VARIANT_SETS);
    tcase_add_loop_test(test_case(suite, "certificates"),
                        certificates_are_accepted, 0, TEST_VARIANT_SETS);
    tcase_add_loop_test(test_case(suite, "searches"),
                        searches_end_in_local_optima, 0, TEST_VARIANT_SETS);
}
