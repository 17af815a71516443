/* Tests `locgap plot`, checking the data plotted against what the other
 * commands report. */
#include <stdlib.h>
#include <string.h>

#include "tests/plots/figures.h"

static const char *
plotted(const char *table, const char *options)
{
    if (table)
        test_write("t.csv", table);
    must_run("locgap plot t.csv -o t.svg --keep %s", options);
    return svg_texts("t.svg");
}

static const char *
block(const char *name)
{
    return data_block("t.svg.dat", name);
}

/* The sum of a block's second column. */
static double
total(const char *name)
{
    double sum = 0;
    for (const char *line = block(name); *line; line += strcspn(line, "\n") + 1)
        sum += strtod(line + strcspn(line, " "), NULL);
    return sum;
}

static double
value_of(const char *fraction)
{
    mpq_ptr number = lg_pool_mpq(&test_pool, 1);
    ck_assert_ptr_null(lg_number_parse(number, fraction));
    return mpq_get_d(number);
}

START_TEST(ratios_are_the_verifiers)
{
    must_run("locgap sweep k-median p=2 u=1..4 -o t.csv");
    ck_contains(plotted(NULL, ""), "|limit and upper bound 4|");
    const char *expected = "";
    for (int u = 1; u <= 4; u++) {
        const char *ratio = test_string(
            test_json(test_run(
                "locgap generate k-median p=2 u=%d | locgap verify - --json",
                u)),
            "ratio");
        expected = lg_pool_printf(&test_pool, "%s%d %.15g %d %s\n", expected, u,
                                  value_of(ratio), u, ratio);
    }
    ck_assert_str_eq(block("certified ratio"), expected);
    ck_assert_str_eq(block("formula"), expected);

    const char *from_csv = test_read("t.svg");
    must_run(
        "locgap sweep k-median p=2 u=1..4 --json | locgap plot - -o t.svg");
    ck_assert(!strcmp(test_read("t.svg"), from_csv));
}
END_TEST

START_TEST(a_sweep_shows_its_formula_and_limit)
{
    must_run("locgap sweep red-blue p=1..2 l=4..9 -o t.csv");
    const char *texts = plotted(NULL, "");
    ck_contains(texts, "|p=1: fit (7ℓ−3)/(ℓ+1)→7|p=2: fit (6ℓ−5)/(ℓ+1)→6|");
    ck_contains(texts, "fitted to the certified points");
    ck_contains(plotted(NULL, "--where p=2"), "|fit (6ℓ−5)/(ℓ+1)→6|limit 6|");
    ck_assert_ptr_null(strstr(plotted(NULL, "--no-fit"), "fit"));
    must_run("locgap plot t.csv -o t.tex");
    must_typeset("\\input{t}");
}
END_TEST

/* The ratios are 2n/(n + 1), but for the last. */
START_TEST(a_fit_rests_on_all_certified_rows)
{
    static const char table[] =
        "family,%s,ratio,locally_optimal\nf,1,1,true\nf,2,4/3,true\n"
        "f,3,3/2,true\nf,4,8/5,true\nf,5,5/3,true\nf,6,1,%s\n";
    ck_contains(plotted(lg_pool_printf(&test_pool, table, "n", "false"), ""),
                "|fit 2n/(n+1)→2|limit of the fit|");
    ck_contains(
        plotted(lg_pool_printf(&test_pool, table, "\\input{n}", ""), ""),
        "|fit 2x/(x+1)→2|");
    ck_assert_ptr_null(strstr(
        plotted(lg_pool_printf(&test_pool, table, "n", "true"), ""), "fit"));
}
END_TEST

static const char ratios[] = "family,p,n,cost,ratio,locally_optimal\n"
                             "f,1,1,0,3/2,true\nf,1,2,0,2,false\nf,1,3,0,3,\n"
                             "f,2,1,0,inf,true\nf,2,3,0,4,true\n";

START_TEST(only_proved_rows_are_certified)
{
    const char *texts = plotted(ratios, "");
    ck_assert_str_eq(block("certified ratio p=1"), "1 1.5 1 3/2\n");
    ck_assert_str_eq(block("refuted ratio"), "2 2 2 2\n");
    ck_assert_str_eq(block("undecided ratio"), "3 3 3 3\n");
    ck_contains(texts, "|not locally optimal|p=1|p=2|");
    ck_contains(texts, "1 of 5 ratios");
}
END_TEST

START_TEST(options_choose_rows_axes_and_size)
{
    const char *texts = plotted(
        ratios, "--where n=3 --x p --xlabel across --ylabel up --title top "
                "--yscale log --size 6x3in --no-key");
    ck_assert_str_eq(block("certified ratio"), "2 4 2 4\n");
    ck_contains(texts, "|across|top|up|");
    ck_contains(test_read("t.svg"), "width=\"576\" height=\"288\"");
    ck_contains(test_read("t.svg.gp"), "\nset logscale y");
}
END_TEST

START_TEST(a_spreadsheets_table_is_the_same)
{
    plotted("step,cost\n0,7.5\n1,3\n", "");
    const char *clean = test_read("t.svg");
    plotted("\xef\xbb\xbf"
            "Cost;Step\r\n3;1\r\n\"7,5\";0\r\n",
            "");
    ck_assert(!strcmp(test_read("t.svg"), clean));
}
END_TEST

START_TEST(bounds_have_a_panel_for_each_problem)
{
    const char *texts = plotted(
        "problem,swaps,lower,upper\nk-median,2,39/10,4\nk-median,1,49/10,5\n"
        "red-blue,1,69/10,\nfair-median,1,inf,\n",
        "");
    ck_assert_str_eq(block("k-median: instance certified"),
                     "1 4.9 1 49/10\n2 3.9 2 39/10\n");
    ck_assert_str_eq(block("k-median: upper bound"), "1 5 1 5\n2 4 2 4\n");
    ck_contains(texts, "|red-blue|");
    ck_contains(texts, "unbounded");
    ck_assert_ptr_null(strstr(texts, "left open"));
}
END_TEST

START_TEST(only_what_the_bounds_leave_open_is_shaded)
{
    const char *texts =
        plotted("problem,swaps,lower,published,limit,upper\n"
                "tight,1,4,5,5,5\ntight,2,3,5,5,5\n"
                "wide,1,1000,inf,inf,\nwide,2,3,6,8,\nwide,3,,6,7,9\n",
                _i ? "--yscale log" : "");
    const char *data = test_read("t.svg.dat");
    ck_assert_ptr_null(strstr(data, "tight: open"));
    ck_assert_ptr_null(strstr(data, "1000"));
    ck_assert_str_eq(block("wide: instance"), "2 3 2 3\n");
    ck_assert_str_eq(block("wide: lower bound from a paper"),
                     "2 6 2 6\n3 6 3 6\n");
    ck_assert_str_eq(block("wide: lower bound in locgap"),
                     "2 8 2 8\n3 7 3 7\n");

    /* Infinity is drawn above all else, and the band reaches it up to p = 3. */
    const double top = total("wide: unbounded");
    ck_assert(top > 9 && top < 20);
    ck_assert_str_eq(block("wide: open"),
                     lg_pool_printf(&test_pool,
                                    "2 8 %.15g 2 8 none\n3 7 %.15g 3 7 9\n"
                                    "3 7 9 3 7 9\n",
                                    top, top));
    ck_contains(texts, "|∞|");
    ck_contains(texts, "left open");
}
END_TEST

START_TEST(searches_show_their_costs)
{
    must_run("locgap generate red-blue p=1 l=6 >in.lg");
    const char *cost =
        test_string(test_json(test_run(
                        "locgap search in.lg --swaps 2 --trace t.csv --json")),
                    "cost");
    ck_contains(plotted(NULL, ""),
                lg_pool_printf(&test_pool, "from 39 to %s|", cost));
    ck_contains(block("cost"), "0 39 0 39\n");

    must_run("locgap generate k-median p=1 u=3 | grep -v ^local | "
             "locgap search - --restarts 12 --optimum --runs t.csv");
    ck_contains(plotted(NULL, ""), "|worst case|");
    ck_assert_double_eq(total("restarts"), 12);
    ck_assert_str_eq(block("worst case"), "5 4 0 5\n");
}
END_TEST

START_TEST(changes_add_up_to_the_neighbours)
{
    test_write("in.lg", "k 1\npoint a\npoint b\npoint c\npoint d\nedge a b "
                        "1\nedge b c 2\nedge c d 4\nlocal b\n");
    const json_t *verdict =
        test_json(test_run("locgap verify in.lg --changes t.csv --json"));
    const char *texts = plotted(NULL, "");
    ck_contains(texts, "|0 cheaper|");
    ck_contains(texts, "|1 tied|");
    ck_assert_double_eq(total("tied") + total("dearer"),
                        value_of(test_string(verdict, "neighbours")));
}
END_TEST

START_TEST(bins_keep_ties_and_signs_apart)
{
    const char *texts = plotted("change,count\n-1e-400,2\n0,3\n1/10,4\n1/"
                                "500,1\n90,5\n500,1\n1e30,6\ninf,7\n",
                                "");
    ck_assert(total("cheaper") == 2 && total("tied") == 3 &&
              total("dearer") == 11);
    ck_contains(texts, "|24 dearer|");
    ck_contains(texts, "10³⁰");
}
END_TEST

START_TEST(slack_is_summed_but_never_hides_a_failure)
{
    const char *texts = plotted("proof,step,slack\nP,one,1/2\nP,two,9\nP,one,1/"
                                "3\nP,two,-2\nQ,one,inf\n",
                                "");
    ck_assert_str_eq(block("P: slack"), "0.833333333333333 1 0 5/6\n");
    ck_assert_str_eq(block("P: deficit"), "-2 2 0 -2\n");
    ck_contains(texts, "|∞|");

    must_run(
        "locgap generate k-median p=1 u=3 | locgap replay - --slack t.csv");
    /* 5 times the optimum 4, less the cost 16. */
    ck_contains(plotted(NULL, ""), "|Theorem 2.3|");
    ck_contains(block("GT-2.3: slack"), " 0 4\n");
}
END_TEST

START_TEST(degenerate_tables_have_axes)
{
    static const char *const tables[] = { "change,count\n0,0\n",
                                          "family,ratio\na,\nb,inf\n",
                                          "step,cost\n0,0\n",
                                          "step,cost\n0,1e300\n1,1e-300\n" };
    ck_contains(plotted(tables[_i], ""), _i == 1 ? "|ratio|" : "cost|");
}
END_TEST

START_TEST(bad_tables_are_refused_with_the_place)
{
    static const char *const cases[][3] = {
        { "a,b\n1,2\n", "", "t.csv:1: cannot tell what to plot" },
        { "step,cost\n", "", "no rows" },
        { "n  ratio\n1  1\n2  2\n\nno fit in n\n", "", "--table csv" },
        { "step,cost\n0,5\n1,x\n", "", "t.csv:3: 'x' in the column 'cost'" },
        { "step,cost\n0,1e999\n", "", "too large" },
        { "step,cost\n0,inf\n", "", "no step has a finite cost" },
        { "change,count\n1,-1\n", "", "t.csv:2:" },
        { "{\"cost\": 1}", "", "no \"rows\"" },
        { "step,cost\n0,5\n", "--where stpe=1", "did you mean 'step'" },
        { "step,cost\n0,5\n", "--xscale log", "above 0" },
        { "step,cost\n0,5\n", "--width 1", "from 4 to 100 cm" },
        { "step,cost\n0,5\n", "--size 8", "--size takes" },
    };
    test_write("t.csv", cases[_i][0]);
    const test_result result =
        test_run("locgap plot t.csv -o t.svg %s", cases[_i][1]);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, cases[_i][2]);
    ck_assert_ptr_null(strstr(must_run("ls"), "t.svg"));
}
END_TEST

void
register_plot(Suite *suite)
{
    TCase *tests = figure_case(suite, "plot");
    tcase_add_test(tests, ratios_are_the_verifiers);
    tcase_add_test(tests, a_sweep_shows_its_formula_and_limit);
    tcase_add_test(tests, a_fit_rests_on_all_certified_rows);
    tcase_add_test(tests, only_proved_rows_are_certified);
    tcase_add_test(tests, options_choose_rows_axes_and_size);
    tcase_add_test(tests, a_spreadsheets_table_is_the_same);
    tcase_add_test(tests, bounds_have_a_panel_for_each_problem);
    tcase_add_loop_test(tests, only_what_the_bounds_leave_open_is_shaded, 0, 2);
    tcase_add_test(tests, searches_show_their_costs);
    tcase_add_test(tests, changes_add_up_to_the_neighbours);
    tcase_add_test(tests, bins_keep_ties_and_signs_apart);
    tcase_add_test(tests, slack_is_summed_but_never_hides_a_failure);
    tcase_add_loop_test(tests, degenerate_tables_have_axes, 0, 4);
    tcase_add_loop_test(tests, bad_tables_are_refused_with_the_place, 0, 12);
}
