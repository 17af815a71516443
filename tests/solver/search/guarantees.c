/* Guarantees are kept, and are withheld when a hypothesis fails. */
#include <string.h>

#include "tests/solver/search/cases.h"
#include "verify/search_guarantee.h"

static lg_search_guarantee
guarantee_for(lg_search *search, const lg_instance *inst,
              lg_search_options options)
{
    const lg_model *model = test_model(inst);
    lg_triangle triangle;
    lg_search_guarantee guarantee;
    options.given = inst->local.open;
    run_search(search, model, options);
    ck_ok(lg_search_guarantee_triangle(&triangle, model->metric, NULL,
                                       &test_error));
    ck_ok(lg_search_guarantee_make(&guarantee, &test_pool, model, &triangle,
                                   &options, search, search->restart,
                                   &test_error));
    return guarantee;
}

/* Whether some feasible solution refutes the promise. */
static bool
is_broken(const lg_search_guarantee *guarantee, const lg_instance *inst,
          const lg_search *search)
{
    const test_oracle *oracle = oracle_new(inst);
    const int size = __builtin_popcount(test_mask(inst, search->open));
    bool broken = false;
    lg_value limit;
    lg_value_init(&limit);
    for (unsigned set = 1; set < 1U << inst->n_facilities; set++) {
        if (!oracle_feasible(oracle, set) ||
            (guarantee->same_size && __builtin_popcount(set) != size))
            continue;
        oracle_cost(&limit, oracle, set);
        mpq_mul(limit.q, limit.q, guarantee->bound);
        broken |= lg_value_cmp(&search->cost, &limit) > 0;
    }
    lg_value_clear(&limit);
    return broken;
}

START_TEST(promises_are_kept)
{
    mpq_ptr epsilon = lg_pool_mpq(&test_pool, 1);
    mpq_set_ui(epsilon, 1, 2);
    unsigned made = 0;
    for (unsigned seed = 0; seed < 300; seed++) {
        lg_instance *inst = test_parse(test_random_metric_text(seed));
        if (seed % 5 == LG_K_FACILITY && seed % 3 == 0)
            lg_search_best_beta(inst->beta, inst->swaps);
        lg_search search;
        const lg_search_guarantee guarantee = guarantee_for(
            &search, inst,
            (lg_search_options){ .start = LG_START_GIVEN,
                                 .every_size = seed % 2,
                                 .epsilon = _i ? epsilon : NULL });
        if (guarantee.applies == LG_YES) {
            ck_assert_msg(!is_broken(&guarantee, inst, &search), "seed %u",
                          seed);
            made++;
        }
        lg_search_clear(&search);
    }
    ck_assert_uint_gt(made, 100);
}
END_TEST

#define LINE "point a\npoint b\npoint c\nedge a b 100\nedge b c 101\n"
#define DEAR                                                                   \
    "problem k-facility\nk 2\npoint a cost=1\npoint b cost=99\nedge a b 1\n"

static const struct {
    const char *text;
    bool every_size;
    const char *bound; /* or NULL */
    const char *reason;
} examples[] = {
    { "k 1\n" LINE, false, "5", NULL },
    { "k 1\nswaps 2\n" LINE, false, "4", NULL },
    { "k 1\nnorm 2\n" LINE, false, "81", NULL },
    { DEAR, false, "5", "same size" },
    { DEAR, true, "5", NULL },
    { "k 1\npoint a\npoint b\nnode c\nedge a c 1\n", false, NULL, "unserved" },
    { "k 1\nround nearest\npoint a at=0,0\npoint b at=1,1\npoint c at=2,2\n",
      false, NULL, "not metric" },
    { "problem red-blue\ngroup r 1\ngroup b 1\npoint x group=r\n"
      "point y group=b\nedge x y 1\n",
      false, NULL, "no theorem" },
};

START_TEST(examples_get_the_right_guarantee)
{
    lg_search search;
    const lg_search_guarantee guarantee = guarantee_for(
        &search, test_parse(examples[_i].text),
        (lg_search_options){ .every_size = examples[_i].every_size });
    ck_assert_int_eq(guarantee.applies, lg_answer_of(!!examples[_i].bound));
    if (examples[_i].bound) {
        ck_assert_str_eq(lg_pool_printf(&test_pool, "%Qd", guarantee.bound),
                         examples[_i].bound);
        ck_assert_int_eq(guarantee.same_size, examples[_i].reason != NULL);
    } else {
        ck_contains(guarantee.reason, examples[_i].reason);
    }
    lg_search_clear(&search);
}
END_TEST

/* From a, which costs 301, the move to b gains a third. */
START_TEST(epsilon_weakens_a_bound_only_if_it_cut_the_search_short)
{
    mpq_ptr epsilon = lg_pool_mpq(&test_pool, 1);
    mpq_set_ui(epsilon, 1, _i ? 2 : 4);
    lg_search search;
    const lg_search_guarantee guarantee = guarantee_for(
        &search, test_parse("k 1\nlocal a\n" LINE),
        (lg_search_options){ .start = LG_START_GIVEN, .epsilon = epsilon });
    ck_value(&search.cost, _i ? "301" : "201");
    ck_assert_int_eq(mpq_cmp_ui(guarantee.bound, _i ? 10 : 5, 1), 0);
    lg_search_clear(&search);
}
END_TEST

void
register_promises(Suite *suite)
{
    TCase *tc = test_case(suite, "promises");
    tcase_add_loop_test(tc, promises_are_kept, 0, 2);
    tcase_add_loop_test(tc, examples_get_the_right_guarantee, 0,
                        sizeof examples / sizeof *examples);
    tcase_add_loop_test(
        tc, epsilon_weakens_a_bound_only_if_it_cut_the_search_short, 0, 2);
}
