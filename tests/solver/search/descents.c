/* Local search on small instances, against the oracle. */
#include "tests/solver/search/cases.h"

enum { BATCH = 100 };

typedef struct {
    const lg_instance *inst;
    const lg_model *model;
    const test_oracle *oracle;
    lg_search search;
    lg_value cost, other;
} trial;

static void
trial_run(trial *t, const char *text, lg_search_options options)
{
    t->inst = test_parse(text);
    t->model = test_model(t->inst);
    t->oracle = oracle_new(t->inst);
    lg_value_init(&t->cost);
    lg_value_init(&t->other);
    options.given = t->inst->local.open;
    options.keep_trace = true;
    run_search(&t->search, t->model, options);
}

static void
trial_clear(trial *t)
{
    lg_search_clear(&t->search);
    lg_value_clear(&t->cost);
    lg_value_clear(&t->other);
}

/* Each step is a legal move that lowers a finite cost; under `best`, to that
 * of the cheapest neighbour.  Returns the last solution. */
static unsigned
check_trace(trial *t, bool best, unsigned seed)
{
    bool *open = test_flags(t->inst, 0);
    unsigned set = 0;
    for (uint64_t step = 0; step <= t->search.steps; step++) {
        const unsigned before = set;
        mpq_srcptr stated = t->search.trace[step].cost;
        lg_move_apply(open, &t->search.trace[step].move);
        set = test_mask(t->inst, open);
        oracle_cost(&t->cost, t->oracle, set);
        bool right =
            oracle_feasible(t->oracle, set) &&
            (stated ? lg_value_cmp_q(&t->cost, stated) == 0 : t->cost.infinite);
        if (step) {
            oracle_cost(&t->other, t->oracle, before);
            const bool finite = !t->other.infinite;
            right = right && oracle_adjacent(t->oracle, before, set) &&
                    (!finite || lg_value_cmp(&t->cost, &t->other) < 0);
            oracle_neighbours(&t->other, t->oracle, before);
            right = right && (!best || !finite ||
                              lg_value_cmp(&t->cost, &t->other) == 0);
        }
        if (!right)
            ck_abort_msg("seed %u: step %u is wrong", seed, (unsigned)step);
    }
    ck_assert_uint_eq(set, test_mask(t->inst, t->search.open));
    ck_assert_int_eq(lg_value_cmp(&t->cost, &t->search.cost), 0);
    return set;
}

START_TEST(every_descent_ends_at_a_local_optimum)
{
    for (unsigned i = 0; i < BATCH; i++) {
        const unsigned seed = BATCH * (unsigned)_i + i;
        const lg_search_options options = { .seed = seed,
                                            .start = (lg_start)(seed % 3),
                                            .improve =
                                                (lg_improve)(seed / 3 % 3),
                                            .every_size = seed % 4 == 0 };
        trial t;
        trial_run(&t, test_random_text(seed), options);
        const unsigned set =
            check_trace(&t, options.improve == LG_IMPROVE_BEST, seed);
        ck_assert_msg(t.search.locally_optimal == LG_YES &&
                          oracle_locally_optimal(t.oracle, set),
                      "seed %u", seed);
        trial_clear(&t);
    }
}
END_TEST

START_TEST(the_epsilon_rule_leaves_only_small_gains)
{
    mpq_ptr epsilon = lg_pool_mpq(&test_pool, 2), bar = epsilon + 1;
    mpq_set_ui(epsilon, 9, 10);
    unsigned early = 0;
    for (unsigned seed = 0; seed < 3 * BATCH; seed++) {
        trial t;
        trial_run(&t, test_random_text(seed),
                  (lg_search_options){ .seed = seed, .epsilon = epsilon });
        const unsigned set = check_trace(&t, false, seed);
        const bool optimal = oracle_locally_optimal(t.oracle, set);
        ck_assert_int_eq(t.search.locally_optimal, lg_answer_of(optimal));
        early += !optimal;

        lg_search_test_swaps(bar, t.inst);
        mpq_div(bar, epsilon, bar);
        mpq_mul(bar, bar, t.cost.q);
        mpq_sub(bar, t.cost.q, bar);
        oracle_neighbours(&t.other, t.oracle, set);
        ck_assert_msg(lg_value_cmp_q(&t.other, bar) >= 0, "seed %u", seed);
        trial_clear(&t);
    }
    ck_assert_uint_gt(early, 0);
}
END_TEST

START_TEST(restarts_do_not_depend_on_threads)
{
    const lg_model *model = medium_model((unsigned)_i);
    const lg_search_options options = { .seed = 5,
                                        .restarts = 12,
                                        .kicks = (size_t)_i % 3 };
    const lg_control control = { .threads = 4 };
    lg_search one, many;
    run_search(&one, model, options);
    lg_search_init(&many);
    ck_ok(lg_search_solve(&many, model, &options, &control, &test_error));
    ck_assert_mem_eq(one.open, many.open, model->n_facilities);
    ck_assert_uint_eq(one.restart, many.restart);
    for (size_t run = 0; run < options.restarts; run++) {
        mpq_srcptr cost = one.runs[run].cost;
        ck_assert_uint_eq(one.runs[run].steps, many.runs[run].steps);
        ck_assert(!cost || lg_value_cmp_q(&one.cost, cost) <=
                               (run < one.restart ? -1 : 0));
    }
    lg_search_clear(&one);
    lg_search_clear(&many);
}
END_TEST

/* Kicks come after the same first descent, and only those that pay stay. */
START_TEST(kicks_escape_some_local_optima)
{
    unsigned escapes = 0;
    for (unsigned seed = 0; seed < 60; seed++) {
        const lg_model *model = medium_model(seed);
        lg_search_options options = { .improve = LG_IMPROVE_BEST };
        lg_search plain, kicked;
        run_search(&plain, model, options);
        options.kicks = 20;
        run_search(&kicked, model, options);
        const int order = lg_value_cmp(&kicked.cost, &plain.cost);
        ck_assert_msg(order <= 0, "seed %u", seed);
        escapes += order < 0;
        lg_search_clear(&plain);
        lg_search_clear(&kicked);
    }
    ck_assert_uint_gt(escapes, 2);
}
END_TEST

START_TEST(an_interrupted_search_returns_a_feasible_solution)
{
    const lg_model *model = medium_model((unsigned)_i);
    const atomic_bool interrupt = true;
    const lg_control control = { .threads = 2, .interrupt = &interrupt };
    const lg_search_options options = { .start = (lg_start)(_i % 2),
                                        .restarts = 3,
                                        .every_size = true };
    lg_search search;
    lg_search_init(&search);
    ck_ok(lg_search_solve(&search, model, &options, &control, &test_error));
    ck_assert(lg_rules_feasible(&model->rules, search.open));
    ck_assert_int_eq(search.locally_optimal, LG_UNKNOWN);
    ck_assert(!search.settled && !search.runs[1].started);
    lg_search_clear(&search);
}
END_TEST

/* No single move from a b c serves everyone, so none is strictly cheaper. */
START_TEST(unserved_weight_is_reduced_first)
{
    trial t;
    trial_run(&t,
              "k 3\npoint a\npoint b\npoint c\npoint x\npoint y\n"
              "edge a b 1\nedge b c 1\nlocal a b c\n",
              (lg_search_options){ .start = LG_START_GIVEN });
    ck_assert_ptr_null(t.search.trace[1].cost);
    ck_value(&t.search.cost, "2");
    trial_clear(&t);
}
END_TEST

/* The middle is best alone; greedy keeps it, and a swap then mends that. */
START_TEST(a_greedy_start_opens_the_best_facility_each_time)
{
    trial t;
    trial_run(&t,
              "k 2\npoint a weight=4\npoint m weight=3\npoint b weight=5\n"
              "edge a m 1\nedge m b 1\n",
              (lg_search_options){ .start = LG_START_GREEDY });
    const lg_move *start = &t.search.trace[0].move;
    ck_assert(start->opened[0] == 1 && start->opened[1] == 2);
    ck_assert_uint_eq(t.search.steps, 1);
    ck_value(&t.search.cost, "3");
    trial_clear(&t);
}
END_TEST

START_TEST(swaps_alone_need_every_size)
{
    trial t;
    trial_run(&t,
              "problem k-facility\nk 3\npoint a cost=10\npoint b cost=10\n"
              "point c cost=10\nedge a b 1\nedge b c 1\n",
              (lg_search_options){ .every_size = _i });
    ck_value(&t.search.cost, _i ? "12" : "30");
    ck_assert_int_eq(t.search.covers_sizes, _i);
    trial_clear(&t);
}
END_TEST

START_TEST(the_default_beta_is_near_the_best)
{
    mpq_ptr beta = lg_pool_mpq(&test_pool, 1);
    lg_search_best_beta(beta, 1); /* 2 + sqrt 6 */
    ck_assert_int_eq(mpq_cmp_ui(beta, 4449, 1000), 0);
    lg_search_best_beta(beta, 2); /* (3 + sqrt 17) / 2 */
    ck_assert_int_eq(mpq_cmp_ui(beta, 3561, 1000), 0);
}
END_TEST

void
register_descents(Suite *suite)
{
    TCase *tc = test_case(suite, "descents");
    tcase_add_loop_test(tc, every_descent_ends_at_a_local_optimum, 0, 8);
    tcase_add_test(tc, the_epsilon_rule_leaves_only_small_gains);
    tcase_add_loop_test(tc, restarts_do_not_depend_on_threads, 0, 15);
    tcase_add_loop_test(tc, an_interrupted_search_returns_a_feasible_solution,
                        0, 10);
    tcase_add_test(tc, kicks_escape_some_local_optima);
    tcase_add_test(tc, unserved_weight_is_reduced_first);
    tcase_add_test(tc, a_greedy_start_opens_the_best_facility_each_time);
    tcase_add_loop_test(tc, swaps_alone_need_every_size, 0, 2);
    tcase_add_test(tc, the_default_beta_is_near_the_best);
}
