/* Small instances, against enumeration. */
#include "base/random.h"
#include "solver/optimum/lagrangian_subproblem.h"
#include "solver/optimum/optimum.h"
#include "tests/solver/optimum/common.h"

enum { BATCH = 100 };

START_TEST(matches_the_oracle)
{
    lg_value wanted, found;
    lg_value_init(&wanted);
    lg_value_init(&found);
    for (unsigned s = 0; s < BATCH; s++) {
        const unsigned seed = (unsigned)_i * BATCH + s;
        const lg_instance *inst = test_parse(test_random_text(seed));
        const lg_model *model = test_model(inst);
        const test_oracle *oracle = oracle_new(inst);
        lg_optimum optimum;
        prove(&optimum, model, 1);
        oracle_optimum(&wanted, oracle);
        oracle_cost(&found, oracle, test_mask(inst, optimum.open));
        ck_assert_msg(lg_value_cmp(&optimum.cost, &wanted) == 0 &&
                          lg_value_cmp(&found, &wanted) == 0,
                      "seed %u", seed);
        if (s % (optimum.proof.n_steps > 1 ? 3 : 31) == 0)
            certify(model, &optimum);

        const char *inexact;
        ck_ok(lg_relaxation_solve(found.q, &inexact, model, optimum.open, NULL,
                                  &test_error));
        ck_assert_msg(lg_value_cmp_q(&wanted, found.q) >= 0, "seed %u", seed);
        lg_optimum_clear(&optimum);
    }
    lg_value_clear(&wanted);
    lg_value_clear(&found);
}
END_TEST

static void
check_by_enumeration(const lg_model *model, unsigned seed)
{
    lg_optimum optimum;
    lg_value cost;
    lg_value_init(&cost);
    prove(&optimum, model, 1);
    bool cheaper = false, attained = false;
    for (unsigned set = 1; set < 1U << model->n_facilities; set++) {
        const bool *open = test_flags(model->inst, set);
        if (!lg_rules_feasible(&model->rules, open))
            continue;
        if (lg_model_objective(&cost, model, open, &test_error) != LG_OK)
            ck_abort_msg("%s", test_error.message);
        cheaper |= lg_value_cmp(&cost, &optimum.cost) < 0;
        attained |= lg_value_cmp(&cost, &optimum.cost) == 0;
    }
    ck_assert_msg(attained && !cheaper, "seed %u", seed);
    if (model->own_metric)
        certify(model, &optimum);
    lg_value_clear(&cost);
    lg_optimum_clear(&optimum);
}

START_TEST(solves_derived_models)
{
    for (unsigned s = 0; s < BATCH; s++) {
        const unsigned seed = (unsigned)_i * BATCH + s;
        lg_instance *inst = test_parse(test_random_text(seed));
        mpq_set_ui(inst->beta, 7, 3);
        const lg_model *base = test_model(inst);
        const size_t size =
            (size_t)__builtin_popcount(test_mask(inst, inst->local.open));
        const lg_key reach = s % 3 ? base->metric->largest / 2 : LG_FAR;
        lg_model *models[3];
        ck_ok(lg_model_judged(models, base, &test_error));
        ck_ok(lg_model_sized(models + 1, base, size, &test_error));
        ck_ok(lg_model_covering(models + 2, base, reach, s % 2, &test_error));
        for (size_t t = 0; t < 3; t++) {
            check_by_enumeration(models[t], seed);
            lg_model_free(models[t]);
        }
    }
}
END_TEST

START_TEST(solves_k_center)
{
    for (unsigned seed = 0; seed < 300; seed += 5) {
        lg_instance *inst = test_parse(test_random_metric_text(seed));
        ck_ok(lg_instance_set(inst, LG_SET_PROBLEM, "k-center", LG_OVERRIDE,
                              &test_error));
        ck_ok(lg_instance_finish(inst, &test_error));
        check_by_enumeration(test_model(inst), seed);
    }
}
END_TEST

/* The least price of a feasible set with `facility` as given, if any obeys. */
static int64_t
least_price(const lg_model *model, const lg_state *state, const int64_t *price,
            size_t facility, bool wanted)
{
    int64_t least = INT64_MAX;
    for (unsigned set = 1; set < 1U << model->n_facilities; set++) {
        bool open[16], obeys = true;
        int64_t sum = 0;
        for (size_t i = 0; i < model->n_facilities; i++) {
            open[i] = set >> i & 1;
            obeys &= state[i] != (open[i] ? LG_FIXED_CLOSED : LG_FIXED_OPEN) &&
                     (i != facility || open[i] == wanted);
            sum += open[i] * price[i];
        }
        if (obeys && sum < least && lg_rules_feasible(&model->rules, open))
            least = sum;
    }
    return least;
}

START_TEST(greed_finds_the_cheapest_and_each_alternative)
{
    for (unsigned seed = 0; seed < 1500; seed++) {
        const lg_model *model = test_model(test_parse(test_random_text(seed)));
        lg_random random = { seed };
        lg_state state[16] = { 0 };
        int64_t price[16] = { 0 }, sum = 0;
        for (size_t i = 0; i < model->n_facilities; i++) {
            const size_t draw = lg_random_below(&random, 8);
            state[i] = draw < 3 ? (lg_state)draw : LG_FREE;
            price[i] = (int64_t)lg_random_below(&random, 11) - 5;
        }
        lg_subproblem subproblem;
        lg_subproblem_init(&subproblem, &test_pool, &model->rules);
        const int64_t least = least_price(model, state, price, LG_NONE, false);
        ck_assert_int_eq(lg_subproblem_prepare(&subproblem, state),
                         least < INT64_MAX);
        if (least == INT64_MAX)
            continue;
        lg_subproblem_choose(&subproblem, price);
        lg_subproblem_analyse(&subproblem, state, price);
        for (size_t i = 0; i < model->n_facilities; i++)
            sum += subproblem.open[i] * price[i];
        ck_assert_int_eq(sum, least);
        for (size_t t = 0; t < subproblem.n_free; t++) {
            const size_t i = subproblem.free[t];
            const size_t partner = lg_subproblem_partner(&subproblem, price, i);
            const int64_t change =
                price[i] - (partner < LG_NO_WAY ? price[partner] : 0);
            ck_assert_int_eq(
                least_price(model, state, price, i, !subproblem.open[i]),
                partner == LG_NO_WAY
                    ? INT64_MAX
                    : least + (subproblem.open[i] ? -change : change));
        }
    }
}
END_TEST

START_TEST(prefers_an_optimal_hint_and_trusts_none)
{
    static const struct {
        unsigned first, second, result;
    } cases[] = { { 4, 2, 4 }, { 2, 4, 2 }, { 1, 4, 4 }, { 15, 8, 8 } };
    const lg_instance *inst = test_parse(
        "k 1\nclient x\nfacility far\nfacility a\nfacility b\nfacility c\n"
        "edge x far 2\nedge x a 1\nedge x b 1\nedge x c 1\n");
    const lg_optimum_options options = {
        .hints = { test_flags(inst, cases[_i].first),
                   test_flags(inst, cases[_i].second) }
    };
    lg_optimum optimum;
    lg_optimum_init(&optimum);
    ck_ok(lg_optimum_solve(&optimum, test_model(inst), &options, NULL,
                           &test_error));
    ck_assert_uint_eq(test_mask(inst, optimum.open), cases[_i].result);
    lg_optimum_clear(&optimum);
}
END_TEST

void
add_small_tests(Suite *suite)
{
    TCase *tests = test_case(suite, "small");
    tcase_add_loop_test(tests, matches_the_oracle, 0, 12);
    tcase_add_loop_test(tests, solves_derived_models, 0, 2);
    tcase_add_test(tests, solves_k_center);
    tcase_add_test(tests, greed_finds_the_cheapest_and_each_alternative);
    tcase_add_loop_test(tests, prefers_an_optimal_hint_and_trusts_none, 0, 4);
}
