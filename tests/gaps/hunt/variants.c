/* Hunts under variants.  The oracle confirms each record under the variant
 * that was asked for. */
#include "model/variants.h"
#include "tests/gaps/hunt/suite.h"

static const struct {
    const char *options, *least;
    unsigned variants;
} hunts[] = {
    { "--problem k-means --k 2", "8", 0 },
    { "--problem k-median --k 2 --norm 3", "20", 0 },
    { "--problem k-median --k 2 --penalty any", "2", LG_PENALTIES },
    { "--problem k-median --k 2 --penalty 7/2", "2", LG_PENALTIES },
    { "--problem k-median --k 2 --outliers 3", "2", LG_OUTLIERS },
    { "--problem k-median --k 2 --potential 3,1/5", "3/2", LG_POTENTIAL },
    { "--problem red-blue --group r=1 --group b=1 --swaps-total 1", "inf",
      LG_SWAPS_TOTAL },
    { "--problem fair-median --group a=0..1 --group b=0..1 --k 2", "inf",
      LG_MAXIMA },
    { "--problem ufl --k 2 --moves open-close-any", "19/10",
      LG_OPEN_CLOSE_ANY },
};

static const lg_instance *
hunted(const char *options, const char *least)
{
    const json_t *keys = json_of(
        lg_pool_printf(&test_pool, "locgap hunt %s -o worst.lg", options));
    const lg_instance *inst = test_parse(test_read("worst.lg"));
    ck_assert_str_eq(oracle_ratio(inst), test_string(keys, "ratio"));
    ck_assert_msg(compare_texts(oracle_ratio(inst), least) >= 0, "%s: %s",
                  options, oracle_ratio(inst));
    return inst;
}

START_TEST(a_record_has_its_variant)
{
    const char *options =
        lg_pool_printf(&test_pool, "%s --rounds 4", hunts[_i].options);
    ck_assert_uint_eq(hunted(options, hunts[_i].least)->variants,
                      hunts[_i].variants);
}
END_TEST

/* Without outliers the gap at this size is 3. */
START_TEST(outliers_have_no_small_gap)
{
    hunted("--problem k-median --k 3 --outliers 2 --rounds 32", "20");
}
END_TEST

START_TEST(a_gadget_is_stretched_under_a_variant)
{
    static const char *const gadgets[][3] = {
        { "k-median p=1 u=1", "--potential 3,1/5", "2" },
        { "k-median p=1 u=1", "--norm 2", "8.99" },
        { "k-median p=1 u=1 --penalty 3/2", "", "2.99" },
        { "outliers p=1 m=3", "", "3" },
        { "ufl n=3", "--moves open-close-any", "7/3" },
    };
    test_run("locgap generate %s -o gadget.lg", gadgets[_i][0]);
    hunted(lg_pool_printf(&test_pool, "--from gadget.lg %s --rounds 4",
                          gadgets[_i][1]),
           gadgets[_i][2]);
}
END_TEST

void
register_variants(TCase *tc)
{
    tcase_add_loop_test(tc, a_record_has_its_variant, 0, LG_COUNT(hunts));
    tcase_add_test(tc, outliers_have_no_small_gap);
    tcase_add_loop_test(tc, a_gadget_is_stretched_under_a_variant, 0, 5);
}
