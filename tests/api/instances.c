/* Looking inside an instance through the public interface. */
#include "api/locgap.h"
#include "tests/api/suite.h"

static locgap_instance *instance;

static void
tear_down(void)
{
    locgap_free(instance);
    instance = NULL;
}

static void
parse(const char *text)
{
    tear_down();
    instance = locgap_new();
    ck_assert_msg(!locgap_parse(instance, text, strlen(text)), "%s",
                  locgap_error(instance));
}

static const char *
distance(const char *client, const char *facility)
{
    const char *text;
    ck_assert_msg(!locgap_distance(instance, client, facility, &text), "%s",
                  locgap_error(instance));
    return text;
}

static const char *
setting(const char *name)
{
    const char *value;
    ck_assert(!locgap_setting(instance, name, &value));
    return value;
}

START_TEST(a_graph_shows_its_sites_edges_and_settings)
{
    parse("problem red-blue\ngroup red 1\nfacility a group=red\nfacility far "
          "group=red\nclient x weight=5/2\nnode hub\nedge a hub 1/2\n"
          "edge hub x 1/3\nlocal a\n");
    ck_assert_str_eq(locgap_site(instance, 2, LOCGAP_NAME), "x");
    ck_assert_str_eq(locgap_site(instance, 2, LOCGAP_WEIGHT), "5/2");
    ck_assert_str_eq(locgap_site(instance, 0, LOCGAP_GROUP), "red");
    ck_assert_str_eq(locgap_site(instance, 0, LOCGAP_OPENING_COST), "0");
    ck_assert_ptr_null(locgap_site(instance, 0, LOCGAP_WEIGHT));
    ck_assert_ptr_null(locgap_site(instance, 3, LOCGAP_COORDINATES));
    ck_assert_ptr_null(locgap_site(instance, 4, LOCGAP_NAME));

    size_t from, to;
    ck_assert_str_eq(locgap_edge(instance, 1, &from, &to), "1/3");
    ck_assert(from == 3 && to == 2 && !locgap_edge(instance, 2, &from, &to));
    ck_assert_str_eq(distance("x", "a"), "5/6");
    ck_assert_str_eq(distance("x", "far"), "inf");
    ck_assert(!locgap_add_edge(instance, "x", "a", "1/4"));
    ck_assert_str_eq(distance("x", "a"), "1/4");

    ck_assert_str_eq(setting("problem"), "red-blue");
    ck_assert_str_eq(setting("group"), "red=1");
    ck_assert_str_eq(setting("norm"), "1");
    ck_assert_str_eq(setting("local"), "a");
    ck_assert_ptr_null(setting("best"));
    const char *text;
    ck_assert_int_eq(locgap_setting(instance, "colour", &text), LOCGAP_EINPUT);
    ck_assert_int_eq(locgap_distance(instance, "a", "x", &text), LOCGAP_EINPUT);
}
END_TEST

START_TEST(distances_between_points_follow_the_rounding)
{
    parse("k 1\nnorm 2\nround none\npoint p at=0,0\npoint q at=1,1\n"
          "point r at=3/2,-2\n");
    ck_assert_str_eq(locgap_site(instance, 2, LOCGAP_COORDINATES), "3/2,-2");
    ck_assert_str_eq(distance("p", "q"), "sqrt(2)");
    ck_assert_str_eq(distance("p", "r"), "5/2");
    ck_assert(!locgap_set(instance, "round", "floor"));
    ck_assert(!locgap_set(instance, "digits", "2"));
    ck_assert_str_eq(distance("p", "q"), "141/100");
}
END_TEST

START_TEST(the_last_solution_that_was_set_counts)
{
    parse("k 1\npoint a\npoint b\nedge a b 1\n");
    test_write("b.txt", "b\n");
    ck_assert(!locgap_set(instance, "local", "a"));
    ck_assert(!locgap_set(instance, "local-file", "b.txt"));
    ck_assert_str_eq(setting("local"), "b");
    ck_assert(!locgap_set(instance, "local", "a"));
    ck_assert_str_eq(setting("local"), "a");
}
END_TEST

START_TEST(variants_can_be_set_and_read)
{
    parse("problem fair-median\nk 1\ngroup g 1\nfacility a group=g\nclient x "
          "penalty=3\n"
          "client y\nedge a x 5\nedge a y 5\n");
    ck_assert_str_eq(locgap_site(instance, 1, LOCGAP_PENALTY), "3");
    ck_assert(!locgap_set_penalty(instance, "x", NULL));
    ck_assert(!locgap_set_penalty(instance, "y", "0.5"));
    ck_assert_ptr_null(locgap_site(instance, 1, LOCGAP_PENALTY));
    ck_assert_str_eq(locgap_site(instance, 2, LOCGAP_PENALTY), "1/2");
    ck_assert(locgap_set_penalty(instance, "a", "1"));
    ck_assert_str_eq(locgap_error(instance), "'a' is not a client");
    ck_assert(locgap_set_penalty(instance, "x", "-1"));

    ck_assert(!locgap_set(instance, "outliers", "1.5"));
    ck_assert(!locgap_set(instance, "group", "g=0..1"));
    ck_assert_str_eq(setting("outliers"), "3/2");
    ck_assert_str_eq(setting("group"), "g=0..1");
    ck_assert_ptr_null(setting("potential"));
}
END_TEST

void
register_instances(Suite *suite)
{
    TCase *tc = test_case(suite, "instances");
    tcase_add_checked_fixture(tc, NULL, tear_down);
    tcase_add_test(tc, a_graph_shows_its_sites_edges_and_settings);
    tcase_add_test(tc, distances_between_points_follow_the_rounding);
    tcase_add_test(tc, variants_can_be_set_and_read);
    tcase_add_test(tc, the_last_solution_that_was_set_counts);
}
