/* Tests the files of a figure: formats, kept scripts, odd names, and what is
 * left if gnuplot is missing or fails. */
#include <string.h>

#include "base/escape.h"
#include "tests/plots/figures.h"

static const char *const odd[] = { "`>ran`", "a\"b'c", "x_1^2@y&z",
                                   "{a}\\n<b>%$~", "Zürich–Łódź" };
static const char title[] = "`>ran` \"it's\" a_b^c @d {e} \\ <f> & é\n!>ran";

static const char *
quoted(const char *text)
{
    return lg_escape_shell(&test_pool, text);
}

static void
write_odd_inputs(void)
{
    test_write(
        "in.lg",
        lg_pool_printf(
            &test_pool,
            "problem red-blue\ngroup %s 1\nfacility %s group=%s cost=1e30\n"
            "facility %s group=%s\nclient %s\nclient %s\n"
            "edge %s %s 1\nedge %s %s 2\nedge %s %s 3\nlocal %s\n",
            odd[0], odd[1], odd[0], odd[2], odd[0], odd[3], odd[4], odd[3],
            odd[1], odd[3], odd[2], odd[4], odd[2], odd[1]));
    const char *table = "proof,step,slack\n";
    for (size_t i = 0; i < 5; i++)
        table = lg_pool_printf(&test_pool, "%s'=p,%s,%zu\n", table,
                               lg_escape_csv(&test_pool, odd[i]), i);
    test_write("in.csv", table);
}

static const char *const commands[] = { "draw in.lg", "plot in.csv" };

START_TEST(odd_names_stay_text)
{
    write_odd_inputs();
    must_run(
        "locgap %s -o in.svg --width 12 --keep --title %s && gnuplot in.svg.gp",
        commands[_i], quoted(title));
    const char *texts = svg_texts("in.svg");
    for (size_t i = 0; i < 5; i++)
        ck_contains(texts, lg_pool_printf(&test_pool, "|%s|", odd[i]));
    ck_contains(texts, "|`>ran` \"it's\" a_b^c @d {e} \\ <f> & é !>ran|");
    if (_i == 1)
        ck_contains(texts, "|=p|");
    ck_assert_ptr_null(strstr(must_run("ls"), "ran"));
}
END_TEST

START_TEST(a_kept_script_remakes_its_figure)
{
    static const char *const names[] = { "<a `>ran` it's.svg", "|b.png",
                                         "-c.SVG" };
    const char *path = quoted(lg_pool_printf(&test_pool, "out/%s", names[_i]));
    write_odd_inputs();
    must_run("mkdir out scratch; TMPDIR=$PWD/scratch locgap %s -o %s --keep && "
             "rmdir scratch",
             commands[_i % 2], path);
    must_run("mv %s first; gnuplot %s.gp && cmp first %s", path, path, path);
    ck_assert_uint_eq(occurrences(must_run("ls out"), "\n"), 3);
}
END_TEST

START_TEST(formats_follow_the_extension)
{
    static const char *const formats[][2] = { { "pdf", "%PDF" },
                                              { "png", "\x89PNG" },
                                              { "tex", "% Made" } };
    write_odd_inputs();
    must_run("locgap draw in.lg -o a.%s", formats[_i][0]);
    const char *bytes =
        test_read(lg_pool_printf(&test_pool, "a.%s", formats[_i][0]));
    ck_assert(!strncmp(bytes, formats[_i][1], strlen(formats[_i][1])));
    ck_assert_ptr_null(strstr(bytes, "%% "));
    ck_assert_uint_eq(occurrences(must_run("ls"), "a."), 1);
}
END_TEST

START_TEST(latex_needs_only_tikz)
{
    write_odd_inputs();
    test_write("r.csv", "family,p,l,ratio,locally_optimal,formula,limit,bound\n"
                        "f,1,1,2,true,2,3,1e9\nf,1,2,3,false,3,3,1e9\nf,2,1,2,,"
                        "2,4,\nf,3,2,2,true,2,4,\n");
    must_run("locgap draw in.lg -o a.tex --highlight move --title %s && locgap "
             "plot in.csv -o b.tex && "
             "locgap plot r.csv -o c.tex && locgap generate tower c=5 p=1 l=2 "
             "| locgap draw - -o d.tex",
             quoted(title));
    must_typeset("\\input{a}\\par\\input{b}\\par\\input{c}\\par\\input{d}");
}
END_TEST

START_TEST(without_a_figure_the_script_and_data_are_left)
{
    static const char *const cases[][2] = {
        { NULL, "not found" },
        { "echo no terminal >&2; exit 1", "exit status 1: no terminal" },
        { "kill -KILL $$", "signal 9" },
        { "exit 0", "wrote no figure" },
        { "echo '<svg' >in.svg", "unfinished" },
    };
    write_odd_inputs();
    test_write("in.svg", "the old figure");
    if (cases[_i][0]) {
        test_write("broken",
                   lg_pool_printf(&test_pool, "#!/bin/sh\n%s\n", cases[_i][0]));
        must_run("chmod +x broken");
    }
    const test_result result = test_run(
        "LOCGAP_GNUPLOT=./broken locgap %s -o in.svg", commands[_i % 2]);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, cases[_i][1]);
    ck_contains(result.err, "in.svg.gp and in.svg.dat");
    ck_assert_str_eq(test_read("in.svg"), "the old figure");
    must_run("gnuplot in.svg.gp");
    ck_contains(svg_texts("in.svg"), odd[2]);
}
END_TEST

START_TEST(a_bad_destination_is_named)
{
    static const char *const cases[][2] = { { "", "-o FIGURE" },
                                            { "-o a.gif",
                                              ".svg, .pdf, .png or .tex" },
                                            { "-o none/a.svg", "none/a.svg" } };
    write_odd_inputs();
    const test_result result = test_run("locgap draw in.lg %s", cases[_i][0]);
    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, cases[_i][1]);
}
END_TEST

void
register_files(Suite *suite)
{
    TCase *tests = figure_case(suite, "files");
    tcase_add_loop_test(tests, odd_names_stay_text, 0, 2);
    tcase_add_loop_test(tests, a_kept_script_remakes_its_figure, 0, 3);
    tcase_add_loop_test(tests, formats_follow_the_extension, 0, 3);
    tcase_add_test(tests, latex_needs_only_tikz);
    tcase_add_loop_test(tests, without_a_figure_the_script_and_data_are_left, 0,
                        5);
    tcase_add_loop_test(tests, a_bad_destination_is_named, 0, 3);
}
