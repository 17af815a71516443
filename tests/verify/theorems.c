/* Each theorem's constant and hypotheses, and that a violation would show. */
#include "tests/verify/suite.h"
#include "verify/verdict.h"

#define SITES "point a\npoint b\npoint c\nedge a b 1\nedge b c 1\n"
#define COSTLY "point a cost=1\npoint b cost=2\npoint c cost=2\nedge a b 1\n"
#define COLOURED "group r 1\ngroup s 0\npoint a group=r\npoint b group=s\n"

static const struct {
    const char *id, *instance;
    size_t q;
    const char *expected; /* the constant, or part of the failing hypothesis */
} readings[] = {
    { "GT-2.3", "k 1\n" SITES, 0, "5" },
    { "GT-2.8", "k 1\nswaps 3\n" SITES, 0, "11/3" },
    { "GT-2.8", "k 1\nnorm 2\n" SITES, 0, "norm is not 1" },
    { "GT-2.8", "problem k-median\nk 1\n" COSTLY, 0, "opening costs" },
    { "GT-3.2", "k 1\nnorm 2\n" SITES, 0, "81" },
    { "GT-3.2", "k 1\nnorm 3\n" SITES, 0, "3375" },
    { "GT-3.2", "k 1\nnorm 3/2\n" SITES, 0, "15/2" },
    { "GT-3.5", "k 1\nnorm 3/2\n" SITES, 0, "below 2" },
    { "GT-3.5", "k 1\nnorm 2\nswaps 2\n" SITES, 0, "49" },
    { "GT-3.5", "k 1\nnorm 3\nswaps 2\n" SITES, 0, "1728" },
    { "GT-3", "problem k-center\nk 1\n" SITES, 0, "7794229/500000" },
    { "GT-3", "problem k-center\nk 1\nclient d\n" SITES, 0, "18" },
    { "GT-4.1", "moves open\n" COSTLY, 0, "1" },
    { "GT-4.2", "moves open\n" COSTLY, 0, "do not include close,swap" },
    { "GT-4.3", COSTLY, 0, "3" },
    { "GT-4.3", "beta 2\n" COSTLY, 0, "scales the opening costs" },
    { "GT-4-beta", COSTLY, 0, "not scaled" },
    { "GT-4-beta", "beta 1/2\n" COSTLY, 0, "5" },
    { "GT-4-beta", "beta 3\n" COSTLY, 0, "4" },
    { "GT-4-beta", "beta 3\nmoves open-close-any\n" COSTLY, 0,
      "do not include close" },
    { "GT-4.3", "moves close,open-close-any\n" COSTLY, 0, "3" },
    { "GT-4.3", "outliers 1\n" COSTLY, 0, "not cover outliers" },
    { "GT-2.3", "k 1\npenalty 1\n" SITES, 0, "not cover penalties" },
    { "GT-2.3", "k 1\npotential 3,1\n" SITES, 0, "not cover a potential" },
    { "GT-2.8", "k 1\nswaps 3\nswaps-total 2\n" SITES, 0, "4" },
    { "GT-2.8", "k 1\nswaps 3\nmoves open-close-any\n" SITES, 0, "5" },
    { "ZY-J", "problem red-blue\nswaps 6\nswaps-total 5\n" COLOURED, 0,
      "l(l + 1) = 6" },
    { "ZY-J", "problem fair-median\nk 2\nswaps 20\ngroup z 0..1\n" COLOURED, 0,
      "not cover maxima" },
    { "FZ-1", "problem red-blue\nswaps 2\nswaps-total 3\n" COLOURED, 0,
      "p of each colour" },
    { "GT-4.5", "k 2\n" COSTLY, 0, "do not include open,close" },
    { "GT-4.5", "k 2\nmoves open,close,swap\n" COSTLY, 0, "5" },
    { "SS-3.9", "k 3\nswaps 2\n" COSTLY, 2, "3" },
    { "SS-3.9", "k 3\nswaps 2\n" COSTLY, 5, "9/2" },
    { "SS-3.9", "k 3\nswaps 2\n" COSTLY, 0, "4" },
    { "SS-3.10", "k 3\n" COSTLY, 0, "factor of p + 1" },
    { "SS-3.10", "k 3\nswaps 2\n" COSTLY, 0, "4" },
    { "SS-4.14", "k 3\nswaps 4\n" COSTLY, 0, "7/2" },
    { "SS-4.3", "k 3\n" COSTLY, 0, "not scaled" },
    { "SS-4.3", "k 3\nbeta 4\n" COSTLY, 0, "11/2" },
    { "SS-4.3", "k 3\nbeta 5\n" COSTLY, 0, "6" },
    { "ZY-1", "problem red-blue\nswaps 8\n" COLOURED, 0, "(l + 1)^2 = 9" },
    { "ZY-1", "problem red-blue\nswaps 9\n" COLOURED, 0, "13" },
    { "ZY-1", "problem fair-median\nk 1\nswaps 16\npoint c\n" COLOURED, 0,
      "17" },
    { "ZY-J", "problem red-blue\nswaps 5\n" COLOURED, 0, "l(l + 1) = 6" },
    { "ZY-J", "problem red-blue\nswaps 6\n" COLOURED, 0, "13" },
    { "ZY-J", "problem red-blue\nswaps 6\nnorm 2\n" COLOURED, 0, "is not 1" },
    { "ZY-J", "problem fair-median\nk 1\nswaps 11\npoint c\n" COLOURED, 0,
      "l(l + 1) = 12" },
    { "ZY-J", "problem fair-median\nk 1\nswaps 12\npoint c\n" COLOURED, 0,
      "17" },
    { "FZ-1", "problem red-blue\ngroup t 0\n" COLOURED, 0, "is not 2" },
};

static const lg_theorem *
read_theorem(const char *id, const lg_instance *inst, size_t q)
{
    lg_theorem *theorems;
    size_t count, t = 0;
    ck_ok(
        lg_theorems_read(&theorems, &count, &test_pool, inst, q, &test_error));
    while (t < count && strcmp(theorems[t].id, id))
        t++;
    ck_assert_msg(t < count, "no theorem %s", id);
    return &theorems[t];
}

START_TEST(constants_and_hypotheses_are_the_papers)
{
    const lg_theorem *theorem = read_theorem(
        readings[_i].id, test_parse(readings[_i].instance), readings[_i].q);
    const char *expected = readings[_i].expected;
    ck_assert(!theorem->failing == !strchr(expected, ' '));
    if (theorem->failing)
        ck_contains(theorem->failing, expected);
    else
        ck_assert_str_eq(lg_pool_printf(&test_pool, "%Qd", theorem->most),
                         expected);
}
END_TEST

/* The check, if the ratio were between the two and all else as given. */
static lg_theorem_check
check_ratio(const lg_theorem *theorem, lg_evidence evidence, unsigned long low,
            unsigned long high)
{
    lg_enclosure ratio;
    lg_enclosure_init(&ratio);
    mpq_set_ui(ratio.low.q, low, 1);
    mpq_set_ui(ratio.high.q, high, 1);
    lg_theorem_check check;
    lg_theorem_check_make(&check, &test_pool, theorem, &evidence,
                          &(lg_reference){ .ratio = &ratio });
    lg_enclosure_clear(&ratio);
    return check;
}

START_TEST(a_ratio_beyond_the_bound_is_a_violation)
{
    const lg_instance *inst = test_parse("k 1\n" SITES);
    const lg_theorem *five = read_theorem("GT-2.3", inst, 0);
    lg_evidence evidence = { inst, LG_YES, LG_YES, .finite = true };
    ck_assert(check_ratio(five, evidence, 2, 5).holds == LG_YES);
    lg_theorem_check check = check_ratio(five, evidence, 6, 9);
    ck_assert(lg_theorem_checks_outcome(&check, 1) == LG_NO);
    check = check_ratio(five, evidence, 5, 6);
    ck_assert(lg_theorem_checks_outcome(&check, 1) == LG_UNKNOWN);
    ck_contains(check.undecided, "precision");

    evidence.metric = LG_UNKNOWN;
    evidence.metric_undecided = "the test gave up";
    check = check_ratio(five, evidence, 6, 6);
    ck_assert(check.holds == LG_UNKNOWN && check.unsettled);
    ck_assert_str_eq(check.undecided, "the test gave up");
    evidence.metric = LG_NO;
    check = check_ratio(five, evidence, 6, 6);
    ck_assert(check.applies == LG_NO && !check.unsettled && !check.undecided);

    /* Without q, only a ratio of 3 is sure to meet SS 3.9. */
    evidence = (lg_evidence){ test_parse("k 3\n" COSTLY), LG_YES, LG_YES,
                              .finite = true };
    const lg_theorem *any_q = read_theorem("SS-3.9", evidence.inst, 0);
    ck_assert(check_ratio(any_q, evidence, 1, 3).holds == LG_YES);
    ck_assert(check_ratio(any_q, evidence, 4, 4).holds == LG_UNKNOWN);
}
END_TEST

START_TEST(a_cost_beyond_the_bound_is_a_violation)
{
    const lg_instance *inst = test_parse(COSTLY);
    const lg_theorem *theorem = read_theorem("GT-4.2", inst, 0);
    lg_price own, best;
    lg_price_init(&own);
    lg_price_init(&best);
    mpq_set_ui(best.opening, 1, 1);
    mpq_set_ui(best.connection.q, 3, 1);
    mpq_set_ui(best.total.q, 4, 1);
    const lg_evidence evidence = { inst, LG_YES, LG_YES, true, .price = &own };
    for (unsigned long opening = 0; opening < 10; opening++) {
        mpq_set_ui(own.opening, opening, 1);
        lg_theorem_check check;
        lg_reference reference = { .lower_bound = &best.total, .price = &best };
        lg_theorem_check_make(&check, &test_pool, theorem, &evidence,
                              &reference);
        ck_assert(check.holds == lg_answer_of(opening <= 7));
        reference.price = NULL;
        lg_theorem_check_make(&check, &test_pool, theorem, &evidence,
                              &reference);
        ck_assert(check.holds == (opening <= 4 ? LG_YES : LG_UNKNOWN));
    }
    lg_price_clear(&own);
    lg_price_clear(&best);
}
END_TEST

/* Swaps never change the size, so the ratio to the optimum can be anything. */
START_TEST(ss_compare_with_the_same_size)
{
    const lg_instance *inst = test_parse(
        "k 2\npoint a cost=1\npoint b cost=1\nedge a b 100\nlocal a\n");
    lg_verdict verdict;
    lg_verdict_init(&verdict);
    ck_ok(lg_verify(&verdict, test_model(inst), inst->local.open, NULL, NULL,
                    &test_error));
    ck_value(&verdict.ratio.low, "101/2");
    ck_assert(!mpq_cmp_ui(verdict.sized_optimum, 101, 1));
    ck_assert(lg_verdict_outcome(&verdict) == LG_YES);
    lg_verdict_clear(&verdict);
}
END_TEST

START_TEST(the_journal_version_is_a_guarantee)
{
    test_run("locgap generate red-blue p=6 l=12 -o a.lg");
    ck_contains(test_run("locgap verify a.lg").out,
                "ZY-J         ratio <= 4l + 5\n"
                "               holds: the bound is 13,");
    ck_contains(test_run("locgap search a.lg").out,
                "at most 13 times the optimum (ZY-J)");
    const json_t *rows = json_object_get(
        test_json(test_run("locgap sweep red-blue p=5,6 l=12 --json")), "rows");
    ck_assert(json_is_null(json_object_get(json_array_get(rows, 0), "bound")));
    ck_assert_str_eq(test_string(json_array_get(rows, 1), "bound"), "13");
}
END_TEST

START_TEST(theorems_that_do_not_apply_share_a_line)
{
    test_run("locgap generate k-median p=1 u=3 -o a.lg");
    const char *text = test_run("locgap verify a.lg --swaps 2").out;
    ck_contains(text, "\ntheorems     not applicable: GT-2.3, GT-2.8, GT-3.2 "
                      "(the solution is not a local optimum); GT-3.5 (the "
                      "norm is below 2)\nverdict");
    ck_assert_ptr_null(strstr(text, "ratio <= 5"));
    const json_t *keys =
        test_json(test_run("locgap verify a.lg --swaps 2 --json"));
    ck_assert_uint_eq(json_array_size(json_object_get(keys, "theorems")), 4);

    test_run("locgap generate ufl n=3 -o b.lg");
    ck_contains(test_run("locgap verify b.lg").out,
                "\ntheorems     not applicable: GT-4-beta (the opening costs "
                "are not scaled by a beta)\n");
}
END_TEST

/* SS 3.9 takes its q from these. */
START_TEST(facilities_among_points_have_distances)
{
    const lg_instance *inst = test_parse(
        "problem k-facility\nk 2\nmetric l1\nfacility a at=0\nfacility b "
        "at=100\n"
        "point l at=-1\npoint r at=1\nclient far weight=0 at=100\nlocal a b\n");
    lg_distance_query *query = NULL;
    ck_ok(lg_query_new(&query, test_model(inst)->metric, &test_error));
    lg_value distances[2];
    lg_value_init(&distances[0]);
    lg_value_init(&distances[1]);
    lg_query_between(distances, query, 2, (const size_t[]){ 0, 1 }, 2);
    ck_value(&distances[0], "1");
    ck_value(&distances[1], "101");
    lg_value_clear(&distances[0]);
    lg_value_clear(&distances[1]);
    lg_query_free(query);
}
END_TEST

void
register_theorems(TCase *tests)
{
    tcase_add_loop_test(tests, constants_and_hypotheses_are_the_papers, 0,
                        sizeof readings / sizeof *readings);
    tcase_add_test(tests, a_ratio_beyond_the_bound_is_a_violation);
    tcase_add_test(tests, a_cost_beyond_the_bound_is_a_violation);
    tcase_add_test(tests, facilities_among_points_have_distances);
    tcase_add_test(tests, the_journal_version_is_a_guarantee);
    tcase_add_test(tests, theorems_that_do_not_apply_share_a_line);
    tcase_add_test(tests, ss_compare_with_the_same_size);
}
