/* Tests `locgap draw` through the real gnuplot, by reading the text and the
 * data of its figures. */
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "tests/plots/figures.h"

static const char *
drawn(const char *instance, const char *options)
{
    test_write("in.lg", instance);
    must_run("locgap draw in.lg -o in.svg --keep %s", options);
    return svg_texts("in.svg");
}

static const char *
member(const char *family)
{
    return must_run("locgap generate %s", family);
}

/* The lengths and counts are those of the papers' constructions. */
START_TEST(families_show_their_lengths_and_counts)
{
    static const char *const cases[][5] = {
        { "red-blue p=2 l=10", "|32|32|32|4|", "|×10|×10|×22|", "|blue|",
          "|optimal|" },
        { "red-blue p=3 l=200", "|1182|", "|×200|", "|×603|", "|3 copies|" },
        { "k-facility p=2 q=5 u=9", "|1/4|", "|f=4|", "|×40|", "|9 copies|" },
        { "k-median p=2 u=30", "|1/2|", "|2|", "|×62|", "|30 copies|" },
        { "ufl n=500", "|1|1|1|1|", "|f=998|", "|×500|", "opening cost" },
        { "chain l=40 m=7", "|w=7|", "|g40|", "|39 copies|", "at most 1." },
        { "tower c=3 p=1 l=11", "|20|", "|200|", "|×122|", "|11 copies|" },
        { "torus e=2 n=4", "length 1/5|", "length 4/5|", "|local|",
          "enter the other" },
    };
    const char *texts = drawn(member(cases[_i][0]), "");
    for (size_t i = 1; i < 5; i++)
        ck_contains(texts, cases[_i][i]);
    ck_contains(test_read("in.svg"), "width=\"321\"");
}
END_TEST

/* The instance as a table of distances, with new names and in a new order. */
static const char *
disguise(const lg_instance *inst)
{
    const size_t m = inst->n_facilities, n = inst->n_clients;
    const lg_metric *metric = test_model(inst)->metric;
    size_t *order = LG_ARRAY(&test_pool, size_t, m + n);
    for (size_t i = 0; i < m + n; i++)
        order[i] = i;
    lg_random_shuffle(&(lg_random){ 5 }, order, m + n);

    FILE *file = fopen("table.lg", "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "problem k-facility\nk %zu\nlocal", inst->k);
    for (size_t i = 0; i < m; i++)
        if (inst->local.open[i])
            fprintf(file, " n%zu", i);
    for (const size_t *site = order; site < order + m + n; site++)
        if (*site < m)
            gmp_fprintf(file, "\nfacility n%zu cost=%Qd", *site,
                        inst->facilities[*site].cost);
        else
            fprintf(file, "\nclient n%zu", *site);
    lg_value value;
    lg_value_init(&value);
    for (size_t pair = 0; pair < m * n; pair++) {
        lg_metric_value(&value, metric, metric->table[pair]);
        fprintf(file, "\ndistance n%zu n%zu %s", m + pair / m, pair % m,
                value.infinite ? "1e30" : lg_value_text(&test_pool, &value));
    }
    lg_value_clear(&value);
    fclose(file);
    return test_read("table.lg");
}

START_TEST(a_shuffled_table_looks_like_its_graph)
{
    const char *graph = member("k-facility p=1 q=3 u=5");
    const char *table = disguise(test_parse(graph));
    ck_assert_str_eq(drawn(graph, "--no-key"), drawn(table, "--no-key"));
    ck_contains(drawn(table, ""), "at most 10³⁰.");
}
END_TEST

START_TEST(what_differs_is_not_folded_away)
{
    static const char *const changes[][2] = {
        { "s/^client c4$/& weight=3/", "|w=3|" },
        { "s/^facility o4$/& cost=1\\/8/", "|f=1/8|" },
        { "/^edge c4 s1 /s/1$/5\\/4/", "|5/4|" },
    };
    const char *texts =
        drawn(must_run("locgap generate ufl n=10 | sed '%s'", changes[_i][0]),
              "--no-optimum");
    ck_contains(texts, changes[_i][1]);
    ck_contains(texts, "|×9|");
}
END_TEST

START_TEST(every_client_shows_its_distance)
{
    const char *text = test_random_metric_text((unsigned)_i);
    const lg_instance *inst = test_parse(text);
    const lg_metric *metric = test_model(inst)->metric;
    const char *texts = drawn(text, "");
    lg_key *keys = LG_ARRAY(&test_pool, lg_key, inst->n_clients);
    lg_value value;
    lg_value_init(&value);
    ck_ok(lg_metric_assign(keys, NULL, metric, inst->local.open, &test_error));
    for (size_t j = 0; j < inst->n_clients; j++) {
        lg_metric_value(&value, metric, keys[j]);
        const char *length = lg_value_text(&test_pool, &value);
        if (strlen(length) <= 5)
            ck_contains(texts, lg_pool_printf(&test_pool, "|%s|", length));
    }
    lg_value_clear(&value);
}
END_TEST

static const char small[] =
    "k 1\nfacility a\nfacility b\nfacility c\nclient x\nclient y\n"
    "edge x a 5\nedge y a 6\nedge x b 1\nedge y b 2\nedge y c 7/2\n"
    "local a\nbest c\n";

START_TEST(only_a_proved_optimum_is_called_optimal)
{
    const char *texts = drawn(small, "");
    ck_contains(texts, "|1|2|5|6|7/2|a|b|c|");
    ck_contains(texts, "|optimal|");
    texts = drawn(small, "--no-optimum");
    ck_contains(texts, "|best|");
    ck_assert_ptr_null(strstr(texts, "optimal"));
}
END_TEST

START_TEST(moves_are_highlighted)
{
    const char *texts = drawn(small, "--highlight move");
    ck_contains(texts, "|close|");
    ck_contains(texts, "|open|");
    ck_contains(texts, "|improving move|");

    const char *tight = member("k-median p=1 u=1");
    ck_assert_ptr_null(strstr(drawn(tight, "--highlight move"), "|open|"));
    ck_contains(drawn(tight, "--proof GT-2.3"), "|+1|+2|+3|");
    ck_assert_uint_eq(occurrences(drawn(tight, "--swap 3"), "|open|"), 1);
    ck_assert_int_eq(test_run("locgap draw in.lg -o in.svg --swap 4").status,
                     2);
}
END_TEST

START_TEST(a_lattice_in_rows_is_an_excerpt)
{
    const char *texts = drawn(member("torus e=2 n=6"), "--view rows");
    ck_contains(texts, "|×18|×18|×72|");
    ck_contains(texts, "excerpt");
}
END_TEST

START_TEST(a_tangle_is_summarised_or_refused)
{
    const char *text = "k 2\nlocal p0 p1\n";
    lg_random random = { 1 };
    for (size_t i = 0; i < 200; i++)
        text = lg_pool_printf(&test_pool, "%spoint p%zu\nedge p%zu p%zu %zu\n",
                              text, i, i, i ? lg_random_below(&random, i) : 1,
                              1 + lg_random_below(&random, 999));
    ck_contains(drawn(text, ""), "numbered dot");

    const test_result result =
        test_run("locgap draw in.lg -o no.svg --keep --size 4x2");
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, "cannot be drawn legibly");
    ck_assert_ptr_null(strstr(must_run("ls"), "no.svg"));
}
END_TEST

/* Far from the origin, where doubles could not tell the points apart. */
START_TEST(a_map_is_to_scale)
{
    drawn("k 1\nfacility f at=1e40,0\nlocal f\n"
          "client east at=10000000000000000000000000000000000000004,0\n"
          "client north at=1e40,3\n",
          "--names none");
    char *at = (char *)data_block("in.svg.dat", "lines");
    double lines[8];
    for (size_t i = 0; i < 8; i++)
        lines[i] = strtod(at, &at);
    ck_assert(lines[2] < -100 && lines[3] == 0 && lines[6] == 0);
    ck_assert_double_eq_tol(lines[7] / -lines[2], 0.75, 1e-3);
}
END_TEST

void
register_draw(Suite *suite)
{
    TCase *tests = figure_case(suite, "draw");
    tcase_add_loop_test(tests, families_show_their_lengths_and_counts, 0, 8);
    tcase_add_test(tests, a_shuffled_table_looks_like_its_graph);
    tcase_add_loop_test(tests, what_differs_is_not_folded_away, 0, 3);
    tcase_add_loop_test(tests, every_client_shows_its_distance, 0, 15);
    tcase_add_test(tests, only_a_proved_optimum_is_called_optimal);
    tcase_add_test(tests, moves_are_highlighted);
    tcase_add_test(tests, a_lattice_in_rows_is_an_excerpt);
    tcase_add_test(tests, a_tangle_is_summarised_or_refused);
    tcase_add_test(tests, a_map_is_to_scale);
}
