/* Every instance of the atlas is verified anew, and has the ratio that
 * docs/atlas.md gives it in a link such as [3.0696](../examples/atlas/...). */
#include <glob.h>

#include "tests/gaps/hunt/suite.h"

#define FOLDER "](../examples/atlas/"

/* Whole, or rounded down to four places. */
static const char *
shown_ratio(const char *ratio)
{
    if (!strchr(ratio, '/'))
        return ratio;
    mpq_ptr number = lg_pool_mpq(&test_pool, 1);
    ck_assert_ptr_null(lg_number_parse(number, ratio));
    mpz_ptr scaled = mpq_numref(number);
    mpz_mul_ui(scaled, scaled, 10000);
    mpz_fdiv_q(scaled, scaled, mpq_denref(number));
    const unsigned long places = mpz_fdiv_q_ui(scaled, scaled, 10000);
    return lg_pool_printf(&test_pool, "%Zd.%04lu", scaled, places);
}

START_TEST(the_atlas_is_true)
{
    const char *page = test_read(test_source("docs/atlas.md"));
    glob_t files;
    ck_assert_int_eq(glob(test_source("examples/atlas/*.lg"), 0, NULL, &files),
                     0);
    for (size_t t = 0; t < files.gl_pathc; t++) {
        const char *path = files.gl_pathv[t];
        const json_t *verdict = json_of(
            lg_pool_printf(&test_pool, "locgap verify '%s' --threads 1", path));
        ck_assert(json_is_true(json_object_get(verdict, "metric")));
        const char *link = lg_pool_printf(
            &test_pool, "[%s" FOLDER "%s)",
            shown_ratio(test_string(verdict, "ratio")), strrchr(path, '/') + 1);
        ck_assert_msg(strstr(page, link), "no %s in the atlas", link);
    }
    size_t links = 0;
    for (const char *at = page; (at = strstr(at, FOLDER)); at++)
        links += !strncmp(strchr(at, ')') - 3, ".lg", 3);
    ck_assert_uint_eq(links, files.gl_pathc);
    globfree(&files);
}
END_TEST

START_TEST(the_atlas_families_are_proved)
{
    static const char *const families[][2] = {
        { "examples/atlas/costly-centre.lgf", "(5*n-4)/n" },
        { "examples/atlas/one-red.lgf", "(5*n-4)/n" },
        { "examples/atlas/two-red.lgf", "(7*n-5)/(n+1)" },
    };
    for (size_t t = 0; t < LG_COUNT(families); t++)
        ck_assert_str_eq(
            test_string(json_of(lg_pool_printf(&test_pool, "locgap prove '%s'",
                                               test_source(families[t][0]))),
                        "ratio"),
            families[t][1]);
}
END_TEST

void
register_atlas(TCase *tc)
{
    tcase_add_test(tc, the_atlas_is_true);
    tcase_add_test(tc, the_atlas_families_are_proved);
}
