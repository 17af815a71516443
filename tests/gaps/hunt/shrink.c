/* Tests that shrinking makes instances smaller and, by the brute-force oracle,
 * keeps the claim. */
#include "gaps/shrink/shrink.h"
#include "tests/gaps/hunt/suite.h"

enum { SEEDS_PER_TEST = 10 };

static void
check_instance(const char *text, unsigned seed)
{
    lg_instance *inst = test_parse(text);
    inst->local.open =
        test_flags(inst, oracle_descend(oracle_new(inst),
                                        test_mask(inst, inst->local.open)));
    const lg_shrink_options options = { .keep_k = seed % 3 == 0 };
    lg_shrink shrink = { 0 };
    ck_ok(lg_shrink_run(&shrink, inst, &options, NULL, &test_error));
    ck_assert_int_eq(shrink.outcome, LG_SHRUNK);
    const lg_instance *small = shrink.result->inst;
    const char *ratio = oracle_ratio(small);
    ck_value(&shrink.result->verdict.ratio.low, ratio);
    ck_assert_int_ge(compare_texts(ratio, oracle_ratio(inst)), 0);
    ck_assert(small->problem == inst->problem && small->swaps == inst->swaps &&
              small->moves == inst->moves);
    for (lg_setting s = LG_SET_SWAPS_TOTAL; s <= LG_SET_POTENTIAL; s++)
        ck_assert_pstr_eq(lg_instance_get(&test_pool, small, s),
                          lg_instance_get(&test_pool, inst, s));
    ck_assert(small->n_sites <= inst->n_sites);
    ck_assert(!options.keep_k || small->k == inst->k);
    lg_certified_free(shrink.result);
}

START_TEST(the_ratio_never_falls)
{
    for (unsigned t = 0; t < SEEDS_PER_TEST; t++) {
        const unsigned seed = (unsigned)_i * SEEDS_PER_TEST + t;
        check_instance(seed % 2 ? test_random_text(seed)
                                : test_random_metric_text(seed),
                       seed);
    }
}
END_TEST

START_TEST(nor_does_it_under_variants)
{
    for (unsigned seed = 0; seed < 3 * TEST_VARIANT_SETS; seed++)
        check_instance(test_variant_text(seed, test_variant_sets[seed / 3]),
                       seed);
}
END_TEST

/* Ways to add an idle facility f and an idle client x; both solutions
 * serve SITE for free. */
static const char *const paddings[] = {
    "facility f$i group=$GROUP\nclient x$i weight=0\n"
    "edge f$i $SITE 1000\nedge x$i f$i 7/3",
    "facility f$i group=$GROUP\nclient x$i weight=1/1000\n"
    "edge f$i $SITE 1000\nedge x$i $SITE 0",
    "point f$i group=$GROUP weight=0\nclient x$i weight=0",
};

START_TEST(a_padded_chain_shrinks_back)
{
    test_run("locgap generate chain l=3 m=10 > chain.lg");
    const lg_instance *chain = test_parse(test_read("chain.lg"));
    test_run("GROUP=%s SITE=%s; cp chain.lg padded.lg; for i in $(seq 50); do "
             "echo \"%s\"; done >> padded.lg",
             chain->groups[0].name, lg_client_name(chain, 1), paddings[_i]);
    ck_assert_uint_eq(test_parse(test_read("padded.lg"))->n_facilities,
                      chain->n_facilities + 50);
    json_of("locgap shrink padded.lg -o small.lg");
    const lg_instance *small = test_parse(test_read("small.lg"));
    ck_assert_uint_le(small->n_facilities, chain->n_facilities);
    ck_assert_uint_le(small->n_clients, chain->n_clients);
    ck_assert_uint_le(small->n_edges, chain->n_edges);
    ck_assert_uint_le(small->n_sites, chain->n_sites);
    ck_assert_int_ge(compare_texts(oracle_ratio(small), "10"), 0);
    ck_assert_str_ne(oracle_ratio(small), "inf");
}
END_TEST

START_TEST(a_weaker_claim_buys_a_smaller_instance)
{
    json_of("locgap generate k-median p=1 u=4 | "
            "locgap shrink - --claim 'ratio > 3' -o small.lg");
    const lg_instance *small = test_parse(test_read("small.lg"));
    ck_assert_int_gt(compare_texts(oracle_ratio(small), "3"), 0);
    ck_assert_uint_le(small->k, 5);
}
END_TEST

/* The ratio is (7l - 3)/(l + 1), and each l has its own lengths. */
START_TEST(a_family_shrinks_to_its_least_member)
{
    const json_t *small = json_of("locgap generate red-blue p=1 l=8 | "
                                  "locgap shrink - --claim 'ratio > 5'");
    ck_assert_int_le(compare_texts(test_string(small, "facilities"), "16"), 0);
    const lg_instance *inst = test_parse(test_string(small, "instance"));
    ck_assert_int_gt(compare_texts(oracle_ratio(inst), "5"), 0);
}
END_TEST

START_TEST(numbers_become_small)
{
    test_write("a.lg", "problem ufl\nfacility hub cost=3.99917\n"
                       "facility a\nfacility b\nfacility c\nlocal hub\n"
                       "client x\nclient y\nclient z\n"
                       "edge x hub 1.0003\nedge y hub 1.0001\nedge z hub 1\n"
                       "edge x a 1.0003\nedge y b 1.0002\nedge z c 1.0007\n");
    json_of("locgap shrink a.lg -o small.lg");
    ck_assert_str_eq(oracle_ratio(test_parse(test_read("small.lg"))), "7/3");
    ck_contains(test_read("small.lg"), "cost=4\n");
}
END_TEST

/* Breaking the triangle inequality would make any ratio easy. */
START_TEST(a_metric_table_stays_metric)
{
    test_write("a.lg", "k 3\nlocal a b c\n");
    test_run("for f in a b c d e f; do echo facility $f; done >> a.lg; "
             "for row in 'w 20 99 99 0 40 99' 'x 20 99 99 40 0 99' "
             "'y 99 10 30 99 99 10' 'z 99 30 10 99 99 10'; do set -- $row; "
             "x=$1; echo client $x; for f in a b c d e f; do "
             "shift; echo distance $x $f $1; done; done >> a.lg");
    ck_assert(
        json_is_true(json_object_get(json_of("locgap verify a.lg"), "metric")));
    json_of("locgap shrink a.lg -o small.lg");
    ck_assert(json_is_true(
        json_object_get(json_of("locgap verify small.lg"), "metric")));
}
END_TEST

START_TEST(points_stay_points)
{
    test_write("a.lg", "k 2\nnorm 2\npoint a at=0,0\npoint b at=0,1.25\n"
                       "point c at=-7.5,0\npoint d at=-7.5,1.25\n"
                       "facility e at=-3.75,0\nfacility f at=-3.75,1.25\n"
                       "facility far at=90,90\nlocal a c\n");
    json_of("locgap shrink a.lg --claim 'cost > 1' -o small.lg");
    const lg_instance *small = test_parse(test_read("small.lg"));
    ck_assert(small->geometry == LG_COORDINATES && small->n_sites <= 2);
    json_of("locgap verify small.lg --claim 'cost > 1'");
}
END_TEST

START_TEST(false_premises_are_refuted)
{
    test_run("locgap generate chain l=3 m=10 > chain.lg");
    test_refusal("locgap shrink chain.lg --swaps 3 -o out.lg", 1,
                 "not a local optimum");
    test_refusal("locgap shrink chain.lg --claim 'ratio > 10' -o out.lg", 1,
                 "is false");
    ck_assert_int_ne(test_run("test -e out.lg").status, 0);
}
END_TEST

void
register_shrink(TCase *tc)
{
    tcase_add_loop_test(tc, the_ratio_never_falls, 0, 10);
    tcase_add_loop_test(tc, a_padded_chain_shrinks_back, 0,
                        sizeof paddings / sizeof *paddings);
    tcase_add_test(tc, a_weaker_claim_buys_a_smaller_instance);
    tcase_add_test(tc, a_family_shrinks_to_its_least_member);
    tcase_add_test(tc, nor_does_it_under_variants);
    tcase_add_test(tc, numbers_become_small);
    tcase_add_test(tc, a_metric_table_stays_metric);
    tcase_add_test(tc, points_stay_points);
    tcase_add_test(tc, false_premises_are_refuted);
}
