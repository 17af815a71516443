/* Tests that hunts reach known ratios, and that the brute-force oracle agrees
 * with what they report. */
#include "gaps/hunt/hunt.h"
#include "gaps/hunt/exact_vertex.h"
#include "tests/gaps/hunt/suite.h"

static const struct {
    const char *options, *reached;
} targets[] = {
    { "--problem k-median --k 1 --rounds 1", "1" },
    { "--problem k-median --k 2 --rounds 4", "2.413" },
    { "--problem k-median --k 3 --rounds 4", "3" },
    { "--problem k-median --k 4 --rounds 48", "3.068" },
    { "--problem k-median --k 5 --rounds 16", "11/3" },
    { "--problem k-median --k 3 --swaps 2 --rounds 8", "1.69" },
    { "--problem red-blue --group r=1 --group b=2 --rounds 8", "2" },
    { "--problem fair-median --group a=1 --group b=1 --group c=1 --swaps 2 "
      "--rounds 16",
      "inf" },
    { "--problem fair-median --group a=1 --group b=1 --k 4 --swaps 2 "
      "--rounds 8",
      "2" },
    { "--problem ufl --k 3 --rounds 8", "7/3" },
    { "--problem ufl --k 3 --beta 3/2 --rounds 8", "2" },
    { "--problem k-facility --k 3 --moves open,close,swap --rounds 8", "3" },
    { "--problem k-facility --k 3 --swaps 2 --rounds 8", "2" },
};

/* Hunts into found.lg, and returns the ratio, on which the oracle agrees. */
static const char *
hunt(const char *options)
{
    const char *ratio =
        test_string(json_of(lg_pool_printf(
                        &test_pool, "locgap hunt %s -o found.lg", options)),
                    "ratio");
    if (strstr(options, "--beta"))
        json_of(lg_pool_printf(
            &test_pool, "locgap verify found.lg --plain --claim 'ratio = %s'",
            ratio));
    else
        ck_assert_str_eq(oracle_ratio(test_parse(test_read("found.lg"))),
                         ratio);
    return ratio;
}

START_TEST(known_ratios_are_reached)
{
    const char *ratio = hunt(targets[_i].options);
    ck_assert_msg(compare_texts(ratio, targets[_i].reached) >= 0, "%s: only %s",
                  targets[_i].options, ratio);
}
END_TEST

START_TEST(a_seed_repeats_on_any_number_of_threads)
{
    const char *command = "locgap hunt --problem k-median --k 4 --rounds 20 "
                          "--seed 7 --threads %d";
    const char *alone = test_run(command, 1).out;
    ck_contains(alone, "certified");
    ck_assert_str_eq(test_run(command, 3).out, alone);
}
END_TEST

/* The record is on disk while the hunt still runs. */
START_TEST(a_hunt_that_is_ended_leaves_its_record)
{
    const test_result result = test_run(
        "locgap hunt --problem k-median --k 3 --time-limit 100 --threads 1 "
        "--shard 1/1 -o found.lg & while [ ! -e found.lg ]; do sleep 0.02; "
        "done; kill -%s $!; wait $!",
        _i ? "TERM" : "KILL");
    ck_assert_int_eq(result.status, _i ? 3 : 137);
    ck_assert_int_ge(
        compare_texts(oracle_ratio(test_parse(test_read("found.lg"))), "1"), 0);
    test_refusal("locgap merge found.lg", 3, "killed or interrupted");
}
END_TEST

/* The star of the ufl family, with numbers that make no local optimum. */
static const char star[] =
    "problem ufl\nfacility hub cost=50\nfacility a\nfacility b\nfacility c\n"
    "client x weight=1/3\nclient y weight=1/3\nclient z weight=1/3\n"
    "client idle weight=0\nnode bend\nlocal hub\nbest a b c\n"
    "edge x bend 2\nedge bend hub 2\nedge y hub 5\nedge z hub 6\n"
    "edge x a 1\nedge y b 2\nedge z c 3\n";

START_TEST(a_gadget_keeps_its_shape_and_weights)
{
    test_write("star.lg", star);
    ck_assert_str_eq(hunt("--from star.lg"), "7/3");
    const lg_instance *before = test_parse(star);
    const lg_instance *after = test_parse(test_read("found.lg"));
    ck_assert_uint_eq(after->n_sites, before->n_sites);
    ck_assert_uint_eq(after->n_edges, before->n_edges);
    for (size_t e = 0; e < before->n_edges; e++)
        ck_assert(after->edges[e].from == before->edges[e].from &&
                  after->edges[e].to == before->edges[e].to);
    for (size_t j = 0; j < before->n_clients; j++)
        ck_assert(
            mpq_equal(after->clients[j].weight, before->clients[j].weight));
}
END_TEST

START_TEST(a_family_is_recovered_from_its_graph)
{
    test_run("locgap generate red-blue p=1 l=3 | "
             "sed 's/^\\(edge [^ ]* [^ ]*\\) .*/\\1 1/; /^best/d' > flat.lg");
    ck_assert_int_ge(compare_texts(hunt("--from flat.lg"), "9/2"), 0);
}
END_TEST

START_TEST(a_table_becomes_a_graph_and_weights_may_change)
{
    test_write("a.lg", "k 2\nfacility a\nfacility b\nfacility c\nfacility d\n"
                       "client x\nclient y\nclient z\nlocal a b\nbest c d\n");
    test_run("for row in 'x 2 inf 1 inf' 'y 2 inf inf 1' 'z inf 2 inf 1'; do "
             "set -- $row; x=$1; for f in a b c d; do shift; "
             "echo distance $x $f $1; done; done >> a.lg");
    const char *fixed = hunt("--from a.lg");
    ck_assert_int_gt(compare_texts(fixed, "1"), 0);
    ck_assert_int_ge(compare_texts(hunt("--from a.lg --reweigh"), fixed), 0);
}
END_TEST

/* Whatever the numbers, the record is true and no worse than the gadget. */
static void
check_random_gadget(unsigned seed)
{
    lg_instance *gadget = test_parse(test_random_metric_text(seed));
    if (lg_instance_power(gadget) != 1)
        return;
    gadget->local.open = test_flags(
        gadget, oracle_descend(oracle_new(gadget),
                               test_mask(gadget, gadget->local.open)));
    const lg_hunt_options options = { .gadget = gadget,
                                      .reweigh = seed % 2,
                                      .rounds = 4 };
    lg_hunt found = { 0 };
    const lg_status status = lg_hunt_run(&found, &options, NULL, &test_error);
    if (status != LG_OK) {
        ck_contains(test_error.message, "every client has weight 0");
        return;
    }
    const char *ratio = oracle_ratio(found.record->inst);
    ck_value(&found.record->verdict.ratio.low, ratio);
    ck_assert_int_ge(compare_texts(ratio, oracle_ratio(gadget)), 0);
    lg_certified_free(found.record);
}

START_TEST(random_gadgets_only_get_worse)
{
    for (unsigned seed = 0; seed < 100; seed++)
        check_random_gadget(seed);
}
END_TEST

START_TEST(an_unbounded_gadget_is_reported)
{
    test_run("locgap generate chain l=3 m=10 > chain.lg");
    ck_contains(test_run("locgap hunt --from chain.lg -o found.lg").out,
                "the gap is unbounded");
    ck_assert_str_eq(oracle_ratio(test_parse(test_read("found.lg"))), "inf");
}
END_TEST

/* 1000003 x = 999983 y and 1009 y = 1013 z, with one slack row and w = 0. */
START_TEST(a_vertex_with_large_numbers_is_recovered)
{
    double rows[] = { 1, 1, 1, 1, 1000003, -999983, 0, 5, 0, 1009, -1013, 0 };
    const double point[] = { 999983.0 / 1000003, 1, 1009.0 / 1013, 1e-14 };
    mpq_ptr exact = lg_pool_mpq(&test_pool, 4);
    ck_ok(lg_vertex_recover(exact, &(lg_cone){ 3, 4, rows }, point, NULL,
                            &test_error));
    ck_assert_str_eq(lg_pool_printf(&test_pool, "%Qd %Qd %Qd %Qd", exact,
                                    exact + 1, exact + 2, exact + 3),
                     "1012982779 1013003039 1009003027 0");
}
END_TEST

static const struct {
    const char *options, *message;
} refusals[] = {
    { "", "say what to hunt" },
    { "--problem k-median", "needs --k" },
    { "--problem k-median --k 33", "up to 32" },
    { "--problem k-median --k 30 --swaps 9", "neighbours" },
    { "--problem k-median --k 2 --norm 3/2", "the norm must be whole" },
    { "--problem k-median --k 2 --period 3", "a period needs" },
    { "--problem k-median --k 2 --penalty 0", "anything to pay" },
    { "--problem fair-median --k 3 --group a=0..1 --group b=1..1",
      "the maxima add up to 2" },
    { "--problem k-center --k 2", "k-center is not supported" },
    { "--problem k-median --k 2 --group a=1", "has no groups" },
    { "--problem red-blue --k 2", "needs --group" },
    { "--problem red-blue --group a", "NAME=COUNT" },
    { "--problem red-blue --group a=1 --group a=2", "twice" },
    { "--problem red-blue --group a=1 --k 2", "add up to 1" },
    { "--problem fair-median --group a=3 --k 2", "add up to 3" },
    { "--problem ufl --k 2 --reweigh", "need --from" },
    { "--problem ufl --k 2 -o no/such/folder.lg", "no/such/folder.lg" },
    { "--problem ufl --k 2 -o - --json", "both write" },
    { "--from cut.lg", "cannot reach `local`" },
};

START_TEST(bad_goals_are_refused)
{
    test_write("cut.lg",
               "k 1\nfacility a\nfacility b\nclient x\nedge x b 1\nlocal a\n");
    for (size_t t = 0; t < sizeof refusals / sizeof *refusals; t++)
        test_refusal(
            lg_pool_printf(&test_pool, "locgap hunt %s", refusals[t].options),
            2, refusals[t].message);
}
END_TEST

void
register_hunt(TCase *tc)
{
    tcase_add_loop_test(tc, known_ratios_are_reached, 0,
                        sizeof targets / sizeof *targets);
    tcase_add_test(tc, a_seed_repeats_on_any_number_of_threads);
    tcase_add_loop_test(tc, a_hunt_that_is_ended_leaves_its_record, 0, 2);
    tcase_add_test(tc, a_gadget_keeps_its_shape_and_weights);
    tcase_add_test(tc, a_family_is_recovered_from_its_graph);
    tcase_add_test(tc, a_table_becomes_a_graph_and_weights_may_change);
    tcase_add_test(tc, random_gadgets_only_get_worse);
    tcase_add_test(tc, an_unbounded_gadget_is_reported);
    tcase_add_test(tc, a_vertex_with_large_numbers_is_recovered);
    tcase_add_test(tc, bad_goals_are_refused);
}
