/* Tests that merging a hunt's shards keeps the largest ratio, and refuses wrong
 * sets of shards. */
#include "tests/gaps/hunt/suite.h"

#define HUNT "locgap hunt --problem k-median --rounds 1"

/* Writes 1.lg to 3.lg, and returns the largest of their ratios. */
static const char *
hunt_in_three(void)
{
    const char *worst = "0";
    for (int shard = 1; shard <= 3; shard++) {
        const char *ratio = test_string(
            json_of(lg_pool_printf(
                &test_pool, HUNT " --k 4 --shard %d/3 -o %d.lg", shard, shard)),
            "ratio");
        worst = compare_texts(ratio, worst) > 0 ? ratio : worst;
    }
    return worst;
}

START_TEST(the_worst_shard_wins_in_any_order)
{
    const char *worst = hunt_in_three();
    ck_assert_str_eq(
        test_string(json_of("locgap merge 3.lg 1.lg 2.lg -o a.lg"), "ratio"),
        worst);
    ck_assert_str_eq(oracle_ratio(test_parse(test_read("a.lg"))), worst);
    test_run("sed 's/$/\r/' 2.lg > dos.lg");
    json_of("locgap merge 1.lg dos.lg 3.lg -o b.lg");
    ck_assert_str_eq(test_read("a.lg"), test_read("b.lg"));
}
END_TEST

/* Each makes a wrong x.lg to stand in for 3.lg. */
static const struct {
    const char *command, *message;
} faults[] = {
    { "cp 2.lg x.lg", "shard 2/3 is repeated" },
    { HUNT " --k 3 --shard 3/3 -o x.lg", "mismatched" },
    { HUNT " --k 4 --shard 3/4 -o x.lg", "mismatched" },
    { HUNT " --k 4 --shard 3/3 --seed 99 -o x.lg", "mismatched" },
    { HUNT " --k 4 -o x.lg", "not a shard" },
    { "sed 's/^swaps 1/swaps 4/' 3.lg > x.lg", "mismatched" },
    { "sed 's/version 1/version 2/' 3.lg > x.lg", "later version" },
    { "(cat 3.lg; echo point extra weight=1e9; echo edge extra L1 1e9) > x.lg",
      "not a local optimum" },
};

START_TEST(wrong_shards_are_noticed)
{
    hunt_in_three();
    test_refusal("locgap merge 1.lg 3.lg", 2, "shard 2/3 is missing");
    for (size_t t = 0; t < sizeof faults / sizeof *faults; t++) {
        ck_assert_int_eq(test_run("%s", faults[t].command).status, 0);
        test_refusal("locgap merge 1.lg 2.lg x.lg", 2, faults[t].message);
    }
}
END_TEST

START_TEST(version_1_is_still_read)
{
    const json_t *merged =
        json_of(lg_pool_printf(&test_pool, "locgap merge '%s'/shard-*.lg",
                               test_source("tests/gaps/hunt/version-1")));
    ck_assert_str_eq(test_string(merged, "ratio"), "3");
}
END_TEST

void
register_shards(TCase *tc)
{
    tcase_add_test(tc, the_worst_shard_wins_in_any_order);
    tcase_add_test(tc, wrong_shards_are_noticed);
    tcase_add_test(tc, version_1_is_still_read);
}
