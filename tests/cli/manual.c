/* Runs the ```console blocks of the README and the manual, and compares what
 * they show.  A line of "..." stands for any lines. */
#include "tests/cli/suite.h"

static const char *const pages[] = { "README.md", "docs/tutorial.md",
                                     "docs/proving.md", "docs/bounds.md",
                                     "docs/known-results.md" };

static const char *
next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text != '\0');
}

static bool
starts(const char *text, const char *prefix)
{
    return !strncmp(text, prefix, strlen(prefix));
}

static bool
matches(const char *shown, const char *end, const char *output)
{
    if (shown == end)
        return !*output;
    if (starts(shown, "...\n"))
        return matches(next_line(shown), end, output) ||
               (*output && matches(shown, end, next_line(output)));
    return !strncmp(shown, output, (size_t)(next_line(shown) - shown)) &&
           matches(next_line(shown), end, next_line(output));
}

/* Runs the command after the prompt at `text`, and returns what follows it. */
static const char *
run_shown(const char *text)
{
    const char *shown = next_line(text);
    while (shown[-2] == '\\' || shown[-2] == '|')
        shown = next_line(shown);
    const char *end = shown;
    while (*end && !starts(end, "$ ") && !starts(end, "```"))
        end = next_line(end);

    const int length = (int)(shown - text);
    const char *output = test_run("exec 2>&1; %.*s", length - 2, text + 2).out;
    ck_assert_msg(matches(shown, end, output), "%.*sprints:\n%.3000s", length,
                  text, output);
    return end;
}

START_TEST(the_commands_print_what_is_shown)
{
    if (!test_have("gnuplot"))
        return;
    ck_assert(
        !test_run("cp -r '%s' . && chmod -R u+w .", test_source("examples"))
             .status);
    size_t count = 0;
    const char *text = test_read(test_source(pages[_i]));
    while ((text = strstr(text, "```console\n")))
        for (text = next_line(text); starts(text, "$ "); count++)
            text = run_shown(text);
    ck_assert_uint_gt(count, 1);
}
END_TEST

void
register_manual(TCase *tests)
{
    tcase_add_loop_test(tests, the_commands_print_what_is_shown, 0,
                        sizeof pages / sizeof *pages);
}
