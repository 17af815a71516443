/* Requests to the library: they give what the program gives, for every command.
 */
#include <stdlib.h>
#include <unistd.h>

#include "api/locgap.h"
#include "tests/api/suite.h"

static locgap_request *request;
static locgap_result *result;

static void
tear_down(void)
{
    locgap_result_free(result);
    locgap_request_free(request);
    request = NULL;
    result = NULL;
}

/* Makes the request for a line whose options are --flag or --name=value. */
static void
compose(const char *line)
{
    char *rest, *word = strtok_r(lg_pool_text(&test_pool, line), " ", &rest);
    tear_down();
    request = locgap_request_new(word);
    while ((word = strtok_r(NULL, " ", &rest))) {
        char *equals = strchr(word, '=');
        if (strncmp(word, "--", 2)) {
            locgap_request_operand(request, word);
            continue;
        }
        if (equals)
            *equals = '\0';
        locgap_request_option(request, word + 2, equals ? equals + 1 : NULL);
    }
}

static locgap_status
run(const char *line)
{
    compose(line);
    return locgap_run(request, &result);
}

static int
exit_status(locgap_status status)
{
    if (status && status != LOCGAP_ESTOPPED)
        return 2;
    const locgap_answer outcome = locgap_outcome(result);
    return outcome == LOCGAP_YES ? 0 : outcome == LOCGAP_NO ? 1 : 3;
}

/* Each runs in a folder with the files that `prepare` makes. */
static const struct {
    const char *line;
    int status;
} lines[] = {
    { "reproduce --quick --checker=locgap-check", 0 },
    { "generate", 0 },
    { "generate red-blue p=1 l=3", 0 },
    { "generate torus e=5/2 n=4 --output=out.lg", 0 },
    { "prove red-blue --proof=out.tex --certificate=out.cert", 0 },
    { "prove torus e=21/10", 1 },
    { "prove tower", 3 },
    { "verify gadget.lg --certificate=out.cert --changes=out.csv", 0 },
    { "verify gadget.lg --swaps=2", 1 },
    { "verify gadget.lg --norm=3/2", 0 },
    { "verify gadget.lg --report=out", 0 },
    { "verify bad.lg", 2 },
    { "search gadget.lg --seed=5 --restarts=3 --optimum --output=out.lg", 0 },
    { "search sizes.lg", 0 },
    { "optimum gadget.lg --lp-bound --certificate=out.cert", 0 },
    { "optimum missing.lg", 2 },
    { "replay gadget.lg --steps", 0 },
    { "worst gadget.lg --list=3", 0 },
    { "hunt --problem=k-median --k=2 --rounds=1 --seed=1", 0 },
    { "bound --problem=k-median --k=2 --target=2.6 --certificate=out.cert", 0 },
    { "bound --problem=k-median --k=2 --target=2.4 --output=out.lg", 1 },
    { "bound --problem=k-median --k=2 --target=2.42 --cells=4", 3 },
    { "bound --problem=ufl --k=2 --shape=A=,Aa --proof=out.tex", 0 },
    { "shrink sizes.lg --local=a", 0 },
    { "sweep ufl n=2..9 --fit=n --output=out.csv", 0 },
    { "merge 1.json 2.json", 0 },
    { "merge 1.json", 2 },
    { "draw gadget.lg --output=out.svg", 0 },
    { "plot table.csv --output=out.svg", 0 },
    { "convert sizes.lg --problem=k-median", 0 },
};

/* One facility is best, but swaps cannot leave a start that has two. */
#define SIZES                                                                  \
    "problem k-facility\nk 2\nfacility a cost=1\nfacility b cost=100\n"        \
    "facility c cost=100\nclient x\nedge a x 1\nedge b x 1\nedge c x 1\n"

static void
prepare(void)
{
    test_write("sizes.lg", SIZES);
    test_write("bad.lg", "locgap 1\nk 1\npiont a\n");
    ck_assert_int_eq(
        test_run("locgap generate red-blue p=1 l=3 -o gadget.lg && for i in 1 "
                 "2; do locgap sweep ufl n=2..5 --shard $i/2 -o $i.json; done "
                 "&& locgap sweep ufl n=2..5 -o table.csv")
            .status,
        0);
}

static const char *
notes_as_printed(locgap_status status)
{
    const char *text = "";
    for (size_t n = 0; locgap_note(result, n); n++)
        text = lg_pool_printf(&test_pool, "%slocgap: %s\n", text,
                              locgap_note(result, n));
    return status ? lg_pool_printf(&test_pool, "%slocgap: %s\n", text,
                                   locgap_request_error(request))
                  : text;
}

START_TEST(the_program_and_the_library_agree)
{
    const char *line = lines[_i].line;
    if (strstr(line, ".svg"))
        test_need("gnuplot");
    setenv("PATH",
           lg_pool_printf(&test_pool, "%s:%s", getenv("LOCGAP_BUILD"),
                          getenv("PATH")),
           1);
    ck_assert(!test_run("mkdir start").status && !chdir("start"));
    prepare();
    ck_assert(!test_run("cp -R . ../program; cp -R . ../library").status);

    ck_assert(!chdir("../program"));
    const test_result program = test_run("locgap %s", line);
    ck_assert(!chdir("../library"));
    const locgap_status status = run(line);
    ck_assert_msg(program.status == lines[_i].status, "%s", program.err);
    ck_assert_int_eq(exit_status(status), program.status);
    ck_assert(!strcmp(locgap_text(result), program.out));
    ck_assert_str_eq(notes_as_printed(status), program.err);
    ck_assert_str_eq(test_run("diff -r . ../program").out, "");

    /* The library gives the keys beside the text, without being asked.  Two
     * commands give an instance, and have no keys. */
    if (strncmp(line, "convert ", 8) != 0 && strncmp(line, "generate ", 9) != 0)
        ck_assert_msg(
            !strcmp(lg_pool_printf(&test_pool, "%s\n", locgap_json(result)),
                    test_run("cd ../start; locgap %s --json", line).out),
            "%s: %.1500s", line, locgap_json(result));
}
END_TEST

START_TEST(every_command_is_compared_and_described)
{
    const char *command, *option;
    for (size_t c = 0; (command = locgap_command(c)); c++) {
        bool compared = false;
        for (size_t l = 0; l < sizeof lines / sizeof *lines; l++)
            compared |= !lines[l].status &&
                        strcspn(lines[l].line, " ") == strlen(command) &&
                        !strncmp(lines[l].line, command, strlen(command));
        ck_assert_msg(compared, "no line runs %s", command);
        const char *help = test_run("locgap %s --help", command).out;
        for (size_t o = 0; (option = locgap_option(command, o)); o++) {
            ck_assert_ptr_nonnull(
                locgap_describe(command, option, LOCGAP_SUMMARY));
            ck_contains(help, lg_pool_printf(&test_pool, "--%s", option));
        }
    }
    ck_assert_ptr_null(locgap_option("nonsense", 0));
    ck_assert_ptr_null(locgap_describe("verify", "plain", LOCGAP_ARGUMENTS));
}
END_TEST

START_TEST(the_short_cuts_have_the_programs_defaults)
{
    locgap_instance *instance = locgap_new();
    ck_assert(!locgap_parse(instance, SIZES, strlen(SIZES)));
    ck_assert(!locgap_search(instance, &result));
    ck_assert_str_eq(locgap_get(result, LOCGAP_COST), "2");
    locgap_result_free(result);

    ck_assert(!test_run("locgap generate torus e=5/2 n=4 -o t.lg").status);
    ck_assert(!locgap_read(instance, "t.lg"));
    ck_assert(!locgap_verify(instance, 0, NULL, &result));
    ck_assert_int_eq(locgap_outcome(result), LOCGAP_YES);
    ck_assert_ptr_nonnull(locgap_get(result, LOCGAP_RATIO_LOW));
    ck_assert_ptr_null(locgap_get(result, LOCGAP_RATIO));
    locgap_free(instance);
}
END_TEST

START_TEST(keys_are_found_by_their_path)
{
    prepare();
    ck_assert(!run("verify gadget.lg"));
    ck_assert_str_eq(locgap_lookup(result, "ratio"), "9/2");
    ck_assert_str_eq(locgap_lookup(result, "locally_optimal"), "true");
    ck_assert_str_eq(locgap_lookup(result, "optimum.proved"), "true");
    ck_assert_uint_gt(locgap_length(result, "theorems"), 0);
    ck_assert_ptr_nonnull(locgap_lookup(result, "theorems.0.id"));
    static const char *const nothing[] = {
        "witness", "optimum", "theorems.99", "ratio.low", "", ".", "none"
    };
    for (size_t n = 0; n < sizeof nothing / sizeof *nothing; n++)
        ck_assert_ptr_null(locgap_lookup(result, nothing[n]));
}
END_TEST

static const struct {
    const char *line, *message, *file, *at;
} mistakes[] = {
    { "verify bad.lg", "bad.lg:3: ", "bad.lg", "3" },
    { "verify missing.lg", "cannot read", "missing.lg", NULL },
    { "verfy gadget.lg", "did you mean 'verify'?", NULL, NULL },
    { "verify gadget.lg --swpas=2 --k", "did you mean '--swaps'?", NULL, NULL },
    { "sweep ufl n=0..x", "x", NULL, NULL },
};

START_TEST(an_error_has_keys)
{
    prepare();
    ck_assert_int_ne(run(mistakes[_i].line), LOCGAP_OK);
    ck_assert_int_eq(locgap_outcome(result), LOCGAP_UNKNOWN);
    ck_contains(locgap_lookup(result, "error.message"), mistakes[_i].message);
    ck_assert_pstr_eq(locgap_lookup(result, "error.file"), mistakes[_i].file);
    ck_assert_pstr_eq(locgap_lookup(result, "error.line"), mistakes[_i].at);

    const test_result program = test_run("locgap %s --json", mistakes[_i].line);
    const json_t *error = json_object_get(test_json(program), "error");
    const json_t *line = json_object_get(error, "line");
    ck_assert_int_eq(program.status, 2);
    ck_assert_uint_eq(json_object_size(error), 3);
    ck_assert(mistakes[_i].at ? json_integer_value(line) == 3
                              : json_is_null(line));
    ck_contains(program.err, test_string(error, "message"));
}
END_TEST

static void
stop_at_once(void *user, const char *phase, double done, double total)
{
    (void)done, (void)total;
    *(const char **)user = phase;
    locgap_request_interrupt(request);
}

START_TEST(progress_is_reported_and_can_interrupt)
{
    const char *phase = NULL;
    compose("sweep ufl n=2..40 --threads=1");
    locgap_request_watch(request, stop_at_once, NULL, &phase);
    ck_assert_int_eq(exit_status(locgap_run(request, &result)), 3);
    ck_assert_ptr_nonnull(phase);

    locgap_result_free(result);
    locgap_request_watch(request, NULL, NULL, NULL);
    ck_assert_int_eq(exit_status(locgap_run(request, &result)), 0);
}
END_TEST

START_TEST(an_interrupt_belongs_to_its_request)
{
    locgap_instance *instance = locgap_new();
    ck_assert(!locgap_parse(instance, SIZES, strlen(SIZES)));
    compose("search");
    locgap_request_interrupt(request);
    locgap_request_instance(request, instance);
    ck_assert_int_eq(exit_status(locgap_run(request, &result)), 3);
    locgap_request_interrupt(request);
    tear_down();
    ck_assert(!locgap_search(instance, &result));
    ck_assert_int_eq(locgap_outcome(result), LOCGAP_YES);
    locgap_free(instance);
}
END_TEST

START_TEST(a_request_leaves_its_instance_as_it_was)
{
    locgap_instance *instance = locgap_new();
    prepare();
    ck_assert(!locgap_read(instance, "gadget.lg"));
    ck_assert(!locgap_save(instance, "before.lg"));
    for (size_t l = 0; l < sizeof lines / sizeof *lines; l++) {
        const char *line = lines[l].line, *file = strstr(line, " gadget.lg");
        if (!file || strstr(line, ".svg"))
            continue;
        compose(lg_pool_printf(&test_pool, "%.*s%s", (int)(file - line), line,
                               file + strlen(" gadget.lg")));
        locgap_request_instance(request, instance);
        ck_assert_int_eq(exit_status(locgap_run(request, &result)),
                         lines[l].status);
    }
    compose("search --problem=k-facility --k=1 --scale --start=random");
    locgap_request_instance(request, instance);
    ck_assert_msg(!locgap_run(request, &result), "%s", locgap_json(result));
    ck_assert(!locgap_save(instance, "after.lg"));
    ck_assert_str_eq(test_read("after.lg"), test_read("before.lg"));
    tear_down();
    locgap_free(instance);
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tc = test_case(suite, "requests");
    tcase_add_checked_fixture(tc, NULL, tear_down);
    tcase_add_loop_test(tc, the_program_and_the_library_agree, 0,
                        sizeof lines / sizeof *lines);
    tcase_add_test(tc, every_command_is_compared_and_described);
    tcase_add_test(tc, the_short_cuts_have_the_programs_defaults);
    tcase_add_test(tc, keys_are_found_by_their_path);
    tcase_add_loop_test(tc, an_error_has_keys, 0,
                        sizeof mistakes / sizeof *mistakes);
    tcase_add_test(tc, progress_is_reported_and_can_interrupt);
    tcase_add_test(tc, an_interrupt_belongs_to_its_request);
    tcase_add_test(tc, a_request_leaves_its_instance_as_it_was);
    register_release_1(suite);
    register_instances(suite);
    register_manual(suite);
}
