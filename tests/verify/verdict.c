/* Tests verdicts against the oracle, which enumerates all solutions, and the
 * parsing and deciding of claims. */
#include "verify/verdict.h"
#include "tests/verify/suite.h"
#include "verify/plain_scan.h"

/* Returns how many theorems were found to hold. */
static unsigned
check_verdict(const lg_instance *inst, const test_oracle *oracle, unsigned set,
              unsigned seed)
{
    lg_verdict verdict;
    lg_value cost, optimum;
    lg_verdict_init(&verdict);
    lg_value_init(&cost);
    lg_value_init(&optimum);
    ck_ok(lg_verify(&verdict, test_model(inst), test_flags(inst, set), NULL,
                    NULL, &test_error));
    oracle_cost(&cost, oracle, set);
    oracle_optimum(&optimum, oracle);
    const lg_answer optimal = lg_answer_of(oracle_locally_optimal(oracle, set));
    ck_assert_msg(!lg_value_cmp(&verdict.cost.low, &cost) &&
                      !lg_value_cmp(&verdict.best.cost, &optimum) &&
                      verdict.scan.optimal == optimal,
                  "seed %u: wrong cost, optimum or verdict", seed);
    lg_value_ratio(&cost, &cost, &optimum);
    ck_assert(lg_enclosure_exact(&verdict.ratio) &&
              !lg_value_cmp(&verdict.ratio.low, &cost));
    ck_assert_msg(lg_verdict_outcome(&verdict) == optimal,
                  "seed %u: a theorem is violated or unsettled", seed);

    unsigned holding = 0;
    for (size_t f = 0; f < verdict.n_checks; f++)
        holding += verdict.checks[f].holds == LG_YES;
    ck_assert(optimal == LG_YES || !holding);
    lg_value_clear(&cost);
    lg_value_clear(&optimum);
    lg_verdict_clear(&verdict);
    return holding;
}

START_TEST(verdicts_match_the_oracle)
{
    unsigned holding = 0;
    for (unsigned seed = 0; seed < 1000; seed++) {
        const char *text =
            _i ? test_random_metric_text(seed) : test_random_text(seed);
        const lg_instance *inst = test_parse(text);
        const test_oracle *oracle = oracle_new(inst);
        const unsigned start = test_mask(inst, inst->local.open);
        check_verdict(inst, oracle, start, seed);
        holding +=
            check_verdict(inst, oracle, oracle_descend(oracle, start), seed);
        test_release();
    }
    ck_assert_uint_gt(holding, 500);
}
END_TEST

/* Only 10 of 64 groups have a second facility, so hardly any of the C(64, 10)
 * sets to close is part of a move. */
START_TEST(the_plain_scan_keeps_out_of_dead_ends)
{
    const char *text =
        _i ? "problem red-blue\n" : "problem fair-median\nk 64\n";
    const char *local = "local";
    for (size_t g = 0; g < 64; g++) {
        text = lg_pool_printf(&test_pool,
                              "%sgroup g%zu 1\nfacility a%zu group=g%zu\n",
                              text, g, g, g);
        if (g >= 54)
            text = lg_pool_printf(&test_pool, "%sfacility b%zu group=g%zu\n",
                                  text, g, g);
        local = lg_pool_printf(&test_pool, "%s a%zu", local, g);
    }
    const lg_instance *inst = test_parse(
        lg_pool_printf(&test_pool, "%sclient x\nswaps 10\n%s\n", text, local));
    lg_scan scan;
    lg_scan_init(&scan);
    ck_ok(lg_plain_scan(&scan, NULL, test_model(inst), inst->local.open, NULL,
                        &test_error));
    ck_assert(scan.optimal == LG_YES && scan.evaluated == 1023);
    lg_scan_clear(&scan);
}
END_TEST

/* Too many pairs to tabulate, and no client at a facility.  With k = 1 every
 * other solution is a neighbour, so the best neighbour is the optimum. */
START_TEST(untabulated_points_get_their_optimum)
{
    const test_result made = test_run(
        "awk 'BEGIN { print \"problem k-facility\\nk 1\\nmetric l1\\nlocal "
        "f0\";"
        " for (i = 0; i < 240; i++) {"
        " print \"facility f\" i \" cost=\" i %% 7 \" at=\" i * 37 %% 101 "
        "\",\" i * 53 %% 97;"
        " print \"client c\" i \" at=\" i * 41 %% 89 \",\" i * 29 %% 83 } }'");
    const lg_instance *inst = test_parse(made.out);
    const lg_model *model = test_model(inst);
    ck_assert(!model->metric->table);
    lg_verdict start, end;
    lg_verdict_init(&start);
    lg_verdict_init(&end);
    ck_ok(lg_verify(&start, model, inst->local.open,
                    &(lg_verify_options){ .plain = true }, NULL, &test_error));
    ck_assert(start.best.proved &&
              !lg_value_cmp(&start.scan.cost, &start.best.cost));
    ck_ok(lg_verify(&end, model, start.best.open, NULL, NULL, &test_error));
    ck_value(&end.ratio.high, "1");
    ck_assert(lg_verdict_outcome(&end) == LG_YES);
    lg_verdict_clear(&start);
    lg_verdict_clear(&end);
}
END_TEST

static const struct {
    const char *claim, *low, *high;
    lg_answer answer;
} claims[] = {
    { "ratio >= 11/2", "11/2", "11/2", LG_YES },
    { "ratio > 5.5", "11/2", "11/2", LG_NO },
    { " RATIO=5.5 ", "11/2", "11/2", LG_YES },
    { "ratio == 2", "1", "3", LG_UNKNOWN },
    { "ratio = 4", "1", "3", LG_NO },
    { "ratio <= 3", "1", "3", LG_YES },
    { "ratio < 3", "1", "3", LG_UNKNOWN },
    { "ratio < 1", "1", "3", LG_NO },
    { "ratio \u2265 1", "1", "inf", LG_YES },
    { "cost < inf", "1", "inf", LG_UNKNOWN },
    { "optimum = inf", "inf", "inf", LG_YES },
    { "ratio > 1 + sqrt(2)", "169/70", "3", LG_YES },
    { "ratio > 1 + sqrt(2)", "2", "70/29", LG_NO },
    { "ratio > 1 + sqrt(2)", "70/29", "169/70", LG_UNKNOWN },
    { "ratio = sqrt(8)/sqrt(2)", "2", "2", LG_YES },
    { "(sqrt(2) - 1)*(sqrt(2) + 1)*cost <= 5", "5", "5", LG_YES },
    { "F + C <= F* + 2*C*", "2", "3", LG_YES },
    { "F + C <= F* + 2C*", "2", "4", LG_UNKNOWN },
    { "F**2 > C * 3", "1", "1", LG_NO },
    { "cost - cost = 0", "1", "9", LG_YES },
    { "cost = F + C", "inf", "inf", LG_YES },
    { "cost > 2*optimum + 1", "inf", "inf", LG_NO },
    { "cost - optimum = 5", "inf", "inf", LG_UNKNOWN },
    { "2*cost > cost", "inf", "inf", LG_UNKNOWN },
    { "5 >= 1 - ratio", "1", "inf", LG_UNKNOWN },
};

static void
read_value(lg_value *value, const char *text)
{
    value->infinite = lg_number_parse(value->q, text) != NULL;
}

START_TEST(claims_are_decided_on_intervals)
{
    LG_SCOPED(lg_claim) claim = { 0 };
    LG_LOCAL(lg_enclosure, range);
    const lg_enclosure *subjects[LG_N_SUBJECTS];
    for (lg_subject s = 0; s < LG_N_SUBJECTS; s++)
        subjects[s] = &range;
    read_value(&range.low, claims[_i].low);
    read_value(&range.high, claims[_i].high);
    ck_ok(lg_claim_parse(&claim, claims[_i].claim, &test_error));
    ck_assert(lg_claim_decide(&claim, subjects) == claims[_i].answer);
}
END_TEST

START_TEST(malformed_claims_are_refused)
{
    static const char *const texts[] = { "",
                                         "ratio",
                                         "gap > 1",
                                         "ratio > ",
                                         "ratio => 1",
                                         "ratio 5",
                                         "ratio > 1/0",
                                         "ratio > 1 or 2",
                                         "F * C > 1",
                                         "C <= C*(1 + 1/10)",
                                         "C <= C* 2",
                                         "ratio - inf = 3",
                                         "cost < 2*inf",
                                         "1/F > 1",
                                         "ratio > sqrt(F)",
                                         "ratio > sqrt(-2)",
                                         "ratio > (1",
                                         "1 < 2",
                                         "1 < F < 2" };
    for (size_t t = 0; t < sizeof texts / sizeof *texts; t++) {
        LG_SCOPED(lg_claim) claim = { 0 };
        ck_assert(lg_claim_parse(&claim, texts[t], NULL) == LG_EINPUT);
    }
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tests = test_case(suite, "verdicts");
    tcase_add_loop_test(tests, verdicts_match_the_oracle, 0, 2);
    tcase_add_loop_test(tests, claims_are_decided_on_intervals, 0,
                        sizeof claims / sizeof *claims);
    tcase_add_loop_test(tests, the_plain_scan_keeps_out_of_dead_ends, 0, 2);
    tcase_add_test(tests, untabulated_points_get_their_optimum);
    tcase_add_test(tests, malformed_claims_are_refused);
    register_theorems(test_case(suite, "theorems"));
    register_real_norms(test_case(suite, "real norms"));
}
