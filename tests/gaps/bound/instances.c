/* No upper bound is below an instance of its size: neither a random local
 * optimum, by the oracle, nor one of the atlas. */
#include "model/formats/csv/cells.h"
#include "tests/gaps/bound/suite.h"

enum { FACILITIES = 6, CLIENTS = 4 };

static const char *const sizes[] = {
    "--problem k-median --k 2",
    "--problem k-median --k 3 --swaps 2",
    "--problem red-blue --group r=1 --group b=2",
    "--problem fair-median --group a=1 --group b=2 --swaps 2",
    "--problem fair-median --group a=1 --group b=0 --k 2",
    "--problem ufl --k 2",
    "--problem ufl --k 2 --swaps 2 --beta 1/2",
    "--problem k-facility --k 2 --moves open,close,swap",
    "--problem k-median --k 2 --penalty any",
    "--problem ufl --k 2 --penalty any",
    "--problem ufl --k 3 --moves close,open-close-any",
    "--problem red-blue --group r=1 --group b=2 --swaps 2 --swaps-total 2",
    "--problem fair-median --group a=1..2 --group b=0..2 --k 3 --swaps 2",
};

static const char *
settings_of(const lg_instance *inst)
{
    const char *text = "";
    for (lg_setting setting = 0; setting <= LG_SET_SWAPS_TOTAL; setting++) {
        const char *value = lg_instance_get(&test_pool, inst, setting);
        if (value)
            text = text_of("%s%s %s\n", text, lg_setting_name(setting), value);
    }
    for (size_t g = 0; g < inst->n_groups; g++)
        text = text_of("%sgroup %s %s\n", text, inst->groups[g].name,
                       lg_group_range_text(&test_pool, &inst->groups[g]));
    return text;
}

/* Each client joins two or three facilities, so that bad local optima occur. */
static const char *
random_instance(const lg_bound_size *size, lg_random *random)
{
    const lg_instance *like = size->inst;
    const char *text = settings_of(like);
    for (size_t f = 0; f < FACILITIES; f++) {
        text = text_of("%sfacility f%zu cost=%zu", text, f,
                       size->priced ? lg_random_below(random, 9) : 0);
        text = like->n_groups ? text_of("%s group=%s\n", text,
                                        like->groups[f % like->n_groups].name)
                              : text_of("%s\n", text);
    }
    for (size_t c = 0; c < CLIENTS; c++) {
        text = text_of("%sclient c%zu weight=%zu", text, c,
                       1 + lg_random_below(random, 3));
        text = size->penalised ? text_of("%s penalty=%zu\n", text,
                                         lg_random_below(random, 9))
                               : text_of("%s\n", text);
        for (size_t edges = 2 + lg_random_below(random, 2); edges--;) {
            const size_t f = lg_random_below(random, FACILITIES);
            text = text_of("%sedge c%zu f%zu %zu\n", text, c, f,
                           lg_random_below(random, 5));
        }
    }
    return text;
}

static bool
is_covered(const lg_bound_size *size, const test_oracle *oracle, unsigned set)
{
    return oracle_feasible(oracle, set) &&
           (size_t)__builtin_popcount(set) <= size->k;
}

/* Counts the local optima that are worse than a solution which they overlap. */
static size_t
compare_solutions(const lg_gap_bound *bound, const test_oracle *oracle)
{
    LG_LOCAL(lg_value, cost);
    LG_LOCAL(lg_value, other);
    LG_LOCAL(lg_value, ratio);
    size_t overlapping = 0;
    for (unsigned local = 1; local < 1U << FACILITIES; local++) {
        if (!is_covered(&bound->size, oracle, local) ||
            !oracle_locally_optimal(oracle, local))
            continue;
        oracle_cost(&cost, oracle, local);
        for (unsigned best = 1; best < 1U << FACILITIES; best++) {
            if (cost.infinite || !is_covered(&bound->size, oracle, best))
                continue;
            oracle_cost(&other, oracle, best);
            lg_value_ratio(&ratio, &cost, &other);
            ck_assert_int_le(lg_value_cmp(&ratio, &bound->gap.high), 0);
            overlapping += local & best && lg_value_cmp(&cost, &other) > 0;
        }
    }
    return overlapping;
}

START_TEST(random_local_optima_are_below_the_bound)
{
    GROWN(bound, sizes[_i], 25);
    lg_random random = { (uint64_t)_i };
    for (size_t round = 0; round < 100; round++)
        compare_solutions(&bound, oracle_new(test_parse(
                                      random_instance(&bound.size, &random))));
}
END_TEST

/* Two swaps would help, but one does not; x is in both solutions. */
#define OVERLAPPING                                                            \
    "k 3\nfacility s\nfacility t\nfacility o\nfacility p\npoint x\n"           \
    "client a\nclient b\nclient c\nclient d\nedge a s 2\nedge a o 1\n"         \
    "edge b s 2\nedge b p 1\nedge c t 2\nedge c o 1\nedge d t 2\nedge d p 1\n"

START_TEST(an_overlapping_local_optimum_is_below_the_bound)
{
    GROWN(bound, "--problem k-median --k 3", 25);
    ck_assert_uint_gt(
        compare_solutions(
            &bound, oracle_new(test_parse(OVERLAPPING "facility idle\n"))),
        0);
}
END_TEST

START_TEST(too_few_swaps_get_no_finite_bound)
{
    static const char *const unbounded[] = {
        "--problem fair-median --group a=1 --group b=1",
        "--problem fair-median --group a=1 --group b=2",
        "--problem fair-median --group a=1 --group b=1 --group c=1 --swaps 2",
        ("--problem fair-median --group a=1 --group b=1 --group c=0 --k 3 "
         "--swaps 2"),
        "--problem k-facility --k 2",
        "--problem ufl --k 2 --moves open",
    };
    for (size_t t = 0; t < LG_COUNT(unbounded); t++) {
        GROWN(bound, unbounded[t], 30);
        ck_assert_msg(bound.gap.high.infinite, "%s", unbounded[t]);
        const json_t *keys =
            bound_json(1, text_of("%s --target 1000", unbounded[t]));
        ck_assert_str_eq(test_string(keys, "lower_bound"), "inf");
        ck_assert_str_eq(test_string(keys, "upper_bound"), "inf");
    }
}
END_TEST

/* The page links the instance, and gives the bound next, rounded up. */
static void
compare_with_page(const char *instance, const char *lower, const char *upper)
{
    const char *page = test_read(test_source("docs/atlas.md"));
    const char *link = text_of("/%s) | ", instance), *at = strstr(page, link);
    ck_assert_msg(at, "no %s in the atlas", instance);
    ck_contains(test_read(test_source(text_of("examples/atlas/%s", instance))),
                text_of("ratio %s", lower));
    at += strlen(link);
    const char *shown = text_of("%.*s", (int)strcspn(at, " |"), at);
    ck_at_most(upper, *shown ? shown : "inf");
}

/* The larger sizes take too long; their tabled bounds are compared instead. */
START_TEST(the_atlas_is_below_the_bounds)
{
    LG_SCOPED(lg_text) text = { 0 };
    LG_SCOPED(lg_cells) table = { 0 };
    size_t proved = 0;
    ck_ok(lg_text_load(&text, test_source("examples/atlas/intervals.csv"), NULL,
                       &test_error));
    ck_ok(lg_cells_split(&table, &text, (lg_dialect){ 0 }, &test_error));
    for (size_t r = 1; r < table.n_rows; r++) {
        char *const *row = table.rows[r].cells;
        const char *lower = row[lg_cells_column(&table, "lower")];
        const char *upper = row[lg_cells_column(&table, "upper")];
        const char *options = row[lg_cells_column(&table, "options")];
        const char *size = row[lg_cells_column(&table, "size")];
        ck_at_most(lower, upper);
        compare_with_page(row[lg_cells_column(&table, "instance")], lower,
                          upper);
        if (!strstr(size, "k = 2") && !strstr(size, "k = 3") &&
            !strstr(size, "k = 4"))
            continue;
        GROWN(bound, options, 2);
        ck_at_most(lower, lg_value_text(&test_pool, &bound.gap.high));
        proved += !bound.gap.high.infinite;
    }
    ck_assert_uint_gt(proved, 15);
}
END_TEST

void
register_instances(TCase *tc)
{
    tcase_add_loop_test(tc, random_local_optima_are_below_the_bound, 0,
                        LG_COUNT(sizes));
    tcase_add_test(tc, an_overlapping_local_optimum_is_below_the_bound);
    tcase_add_test(tc, too_few_swaps_get_no_finite_bound);
    tcase_add_test(tc, the_atlas_is_below_the_bounds);
}
