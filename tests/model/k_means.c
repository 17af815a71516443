/* k-means as a name for k-median with norm 2. */
#include "api/locgap.h"
#include "tests/model/suite.h"

#define SQUARES "problem k-median\nk 1\nswaps 1\nnorm 2\n"
#define CUBES "problem k-median\nk 1\nswaps 1\nnorm 3\n"
#define SITES "k 1\npoint a at=0\npoint b at=3\n"

static const struct {
    const char *statements, *options;
    const char *written, *refusal;
} cases[] = {
    { "problem k-means", "", .written = SQUARES },
    { "problem K-Means\nnorm 2", "", .written = SQUARES },
    { "", "--problem k-means", .written = SQUARES },
    { "", "--problem k-means --norm 2", .written = SQUARES },
    { "norm 3", "--problem k-means", .written = SQUARES },
    { "problem k-means", "--norm 3", .written = CUBES },
    { "problem k-means", "--problem k-median", .written = "swaps 1\nmetric" },
    { "problem k-means\nnorm 3", "", .refusal = "f.lg:2: k-means has norm 2" },
    { "norm 5/2\nproblem k-means", "", .refusal = "f.lg:1: k-means has" },
    { "", "--problem k-means --norm 1", .refusal = "k-means has norm 2" },
    { "problem kmeans", "", .refusal = "did you mean 'k-means'?" },
};

START_TEST(options_override_and_equals_must_agree)
{
    test_write("f.lg",
               lg_pool_printf(&test_pool, "%s\n" SITES, cases[_i].statements));
    const test_result result =
        test_run("locgap convert f.lg %s", cases[_i].options);
    ck_assert_int_eq(result.status, cases[_i].written ? 0 : 2);
    if (cases[_i].written)
        ck_contains(result.out, cases[_i].written);
    else
        ck_contains(result.err, cases[_i].refusal);
}
END_TEST

static const char *const commands[][2] = {
    { "generate torus e=1 n=4", "norm 2\n" },
    { "sweep torus e=1 n=4", "128/9" },
    { "hunt --k 1 --rounds 1", "norm 2\n" },
    { "bound --k 1", "linear in the distances" },
};

START_TEST(commands_without_a_file_take_the_name)
{
    const char *command = commands[_i][0];
    const char *named =
        test_run("locgap %s --problem k-means 2>&1", command).out;
    const char *spelt =
        test_run("locgap %s --problem k-median --norm 2 2>&1", command).out;
    ck_contains(named, commands[_i][1]);
    ck_assert_str_eq(named, spelt);
}
END_TEST

START_TEST(the_library_takes_the_name)
{
    static const char text[] = "norm 3\n" SITES;
    locgap_instance *instance = locgap_new();
    locgap_result *result = NULL;
    const char *problem = NULL;
    ck_assert(!locgap_parse(instance, text, strlen(text)));
    ck_assert(!locgap_set(instance, "problem", "k-means"));
    ck_assert(!locgap_setting(instance, "problem", &problem));
    ck_assert_str_eq(problem, "k-median");
    ck_assert(!locgap_optimum(instance, NULL, &result));
    ck_assert_str_eq(locgap_lookup(result, "cost"), "9");
    locgap_result_free(result);

    ck_assert(!locgap_set(instance, "norm", "3"));
    ck_assert(locgap_setting(instance, "problem", &problem));
    ck_contains(locgap_error(instance), "k-means has norm 2");
    locgap_free(instance);
}
END_TEST

void
register_k_means(TCase *tests)
{
    tcase_add_loop_test(tests, options_override_and_equals_must_agree, 0,
                        LG_COUNT(cases));
    tcase_add_loop_test(tests, commands_without_a_file_take_the_name, 0,
                        LG_COUNT(commands));
    tcase_add_test(tests, the_library_takes_the_name);
}
