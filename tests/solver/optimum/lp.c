/* The wrapper around GLPK. */
#include <math.h>

#include "solver/lp.h"
#include "tests/solver/optimum/common.h"

#define ck_near(value, wanted) ck_assert_double_eq_tol(value, wanted, 1e-9)

static void
add_at_most(lg_lp *lp, double x, double y, double limit)
{
    lg_lp_add_row(lp, -INFINITY, limit,
                  &(lg_lp_vector){ 2, (size_t[]){ 0, 1 }, (double[]){ x, y } });
}

/* Maximise 3x + 2y with x + y <= 4, x + 3y <= 9 and x <= 3. */
static lg_lp *
example(void)
{
    lg_lp *lp = lg_lp_new(true);
    lg_lp_add_column(lp, 3, 0, 3, NULL);
    lg_lp_add_column(lp, 2, 0, INFINITY, NULL);
    add_at_most(lp, 1, 1, 4);
    add_at_most(lp, 1, 3, 9);
    return lp;
}

START_TEST(solves_and_follows_changes)
{
    const lg_lp_options options = { .dual = _i % 2, .scale = _i / 2 };
    lg_lp *lp = example();
    ck_assert_int_eq(lg_lp_solve(lp, &options, NULL), LG_LP_OPTIMAL);
    ck_near(lg_lp_objective(lp), 11);
    ck_near(lg_lp_value(lp, 1), 1);
    ck_near(lg_lp_dual(lp, 0), 2);
    ck_near(lg_lp_activity(lp, 1), 6);
    ck_assert(lg_lp_slack(lp, 1) && !lg_lp_slack(lp, 0));

    /* Repeated indices add up, to 2y <= 1. */
    lg_lp_set_row(lp, 1,
                  &(lg_lp_vector){ 2, (size_t[]){ 1, 1 }, (double[]){ 1, 1 } });
    lg_lp_bound_row(lp, 1, -INFINITY, 1);
    ck_assert_int_eq(lg_lp_solve(lp, &options, NULL), LG_LP_OPTIMAL);
    ck_near(lg_lp_objective(lp), 10);
    lg_lp_bound_column(lp, 1, 2, INFINITY);
    ck_assert_int_eq(lg_lp_solve(lp, &options, NULL), LG_LP_INFEASIBLE);
    lg_lp_delete_rows(lp, (bool[]){ false, true });
    ck_assert_int_eq(lg_lp_solve(lp, &options, NULL), LG_LP_OPTIMAL);
    ck_near(lg_lp_objective(lp), 10);
    lg_lp_set_column(lp, 1, NULL);
    ck_assert_int_eq(lg_lp_solve(lp, &options, NULL), LG_LP_UNBOUNDED);
    lg_lp_free(lp);
}
END_TEST

START_TEST(bad_input_breaks_only_its_program)
{
    lg_lp *lp = example(), *other = example();
    if (_i == 0)
        add_at_most(lp, NAN, 1, 1);
    else if (_i == 1)
        lg_lp_set_cost(lp, 0, INFINITY);
    else if (_i == 2)
        lg_lp_set_cost(lp, 2, 1);
    else
        lg_lp_bound_row(lp, 0, 2, 1);
    ck_assert_int_eq(lg_lp_solve(lp, NULL, NULL), LG_LP_FAILED);
    ck_near(lg_lp_value(lp, 0), 0);
    lg_lp_free(lp);
    ck_assert_int_eq(lg_lp_solve(other, NULL, NULL), LG_LP_OPTIMAL);
    lg_lp_free(other);
}
END_TEST

START_TEST(obeys_an_interrupt)
{
    const atomic_bool pressed = true;
    lg_lp *lp = example();
    ck_assert_int_eq(
        lg_lp_solve(lp, NULL, &(lg_control){ .interrupt = &pressed }),
        LG_LP_UNFINISHED);
    lg_lp_free(lp);
}
END_TEST

void
add_lp_tests(Suite *suite)
{
    TCase *tests = test_case(suite, "lp");
    tcase_add_loop_test(tests, solves_and_follows_changes, 0, 4);
    tcase_add_loop_test(tests, bad_input_breaks_only_its_program, 0, 4);
    tcase_add_test(tests, obeys_an_interrupt);
}
