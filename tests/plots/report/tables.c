/* Tables in each style, and names that try to be more than text. */
#include "base/escape.h"
#include "base/table.h"
#include "tests/plots/report/suites.h"

static const char *const odd_names[] = {
    "`touch ran`",  "'",   "''a''''b'",  "\"; print 1; \"",
    "a_b^c@d&e{f}", "\\",  "\\'@x",      "<b>|>$(touch ran)",
    "=1+1",         "'-x", "[1]*--!`?`", "Łódź ð α≤中😀",
    "#%~ a,b;c",
};

enum { N_ODD = sizeof odd_names / sizeof *odd_names };

static const char *
sample(lg_table_style style)
{
    lg_table table = { 0 };

    lg_table_columns(&table, "name,gain,ok");
    lg_table_link(&table, "-é_|<", "a&b.lg");
    lg_table_numeral(&table, "-7/2");
    lg_table_answer(&table, LG_YES);
    lg_table_text(&table, "中, \"x\"");
    lg_table_numeral(&table, "inf");
    lg_table_answer(&table, LG_UNKNOWN);
    lg_table_numeral(&table, "-1+2");
    ck_ok(lg_table_save("table", &table, style, &test_error));
    lg_table_clear(&table);
    return test_read("table");
}

START_TEST(each_style_is_laid_out)
{
    ck_assert_str_eq(sample(LG_STYLE_TEXT), "name     gain  ok\n"
                                            "-é_|<    -7/2  yes\n"
                                            "中, \"x\"   inf  undecided\n"
                                            "-1+2\n");
    ck_assert_str_eq(sample(LG_STYLE_CSV), "name,gain,ok\n"
                                           "'-é_|<,-7/2,true\n"
                                           "\"中, \"\"x\"\"\",inf,\n"
                                           "'-1+2,,\n");
    ck_contains(sample(LG_STYLE_MARKDOWN),
                "-|-----:|-----------|\n"
                "| [-é\\_\\|\\<](<a\\&b.lg>) | -7/2 | yes       |\n");
    ck_contains(sample(LG_STYLE_LATEX), "{@{}lrl@{}}\n\\toprule\n");
    ck_contains(sample(LG_STYLE_LATEX), " & $-\\frac{7}{2}$ & yes \\\\\n");
    ck_contains(sample(LG_STYLE_HTML), "<a href=\"a&amp;b.lg\">-é_|&lt;</a>");
}
END_TEST

START_TEST(formulas_are_disarmed_in_csv)
{
    static const char *const names[] = { "=a", "+a", "-a", "@a", "'=a", "''-" };

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *field = lg_escape_csv(&test_pool, names[i]);
        ck_assert_int_eq(*field, '\'');
        ck_assert_str_eq(lg_unescape_csv(field), names[i]);
    }
    ck_assert_str_eq(lg_unescape_csv(lg_escape_csv(&test_pool, "'a")), "'a");
}
END_TEST

START_TEST(bad_bytes_are_replaced)
{
    ck_assert_str_eq(lg_escape_plain(&test_pool, "a\033\n\xC0\xBC\xE4\xB8"),
                     "a  \xEF\xBF\xBD\xEF\xBF\xBD");
}
END_TEST

START_TEST(gnuplot_and_the_shell_read_names_back)
{
    const char *name = odd_names[_i];
    const char *line = lg_pool_printf(&test_pool, "%s\n", name);

    ck_assert_str_eq(
        test_run("printf '%%s\\n' %s", lg_escape_shell(&test_pool, name)).out,
        line);
    if (!test_have("gnuplot"))
        return;
    test_write("a.gp",
               lg_pool_printf(&test_pool, "x = 'no'\nset print '-'\nprint %s\n",
                              lg_escape_gnuplot(&test_pool, name)));
    ck_assert_str_eq(test_run("gnuplot a.gp; ls ran").out, line);
}
END_TEST

void
assert_compiles(const char *folder, const char *file)
{
    if (!test_have("pdflatex"))
        return;
    const test_result result = test_run(
        "cd %s && pdflatex -halt-on-error -interaction=nonstopmode %s >log || "
        "{ tail -n 12 log; exit 1; }",
        folder, file);
    ck_assert_msg(result.status == 0, "%s", result.out);
}

START_TEST(pdflatex_takes_any_name)
{
    lg_table table = { 0 };

    lg_table_column(&table, "name");
    for (size_t i = 0; i < N_ODD; i++)
        lg_table_text(&table, odd_names[i]);
    /* Every character of one or two bytes, sixteen to a row. */
    for (int first = 0; first < 0x800; first += 16) {
        char row[2 * 16 + 1] = "", *end = row;
        for (int code = first ? first : 1; code < first + 16; code++) {
            if (code >= 0x80)
                *end++ = (char)(0xC0 | code >> 6);
            *end++ = (char)(code < 0x80 ? code : 0x80 | (code & 0x3F));
        }
        lg_table_text(&table, row);
    }
    lg_table_text(&table, "„‚–—‘’“”…€ℓ∞−≤≥≠≈√→");
    ck_ok(lg_table_save("t.tex", &table, LG_STYLE_LATEX, &test_error));
    lg_table_clear(&table);
    test_write("a.tex", "\\documentclass{article}\\usepackage{booktabs}"
                        "\\begin{document}\\input{t}\\end{document}\n");
    assert_compiles(".", "a.tex");
}
END_TEST

void
register_tables(Suite *suite)
{
    TCase *tc = test_case(suite, "tables");

    tcase_add_test(tc, each_style_is_laid_out);
    tcase_add_test(tc, formulas_are_disarmed_in_csv);
    tcase_add_test(tc, bad_bytes_are_replaced);
    tcase_add_loop_test(tc, gnuplot_and_the_shell_read_names_back, 0, N_ODD);
    tcase_add_test(tc, pdflatex_takes_any_name);
}
