/* Tests the commands on a user's own family file. */
#include "tests/gaps/families/suite.h"

/* The ratio is (3n - 2)/n.  The comment has all that CSV and JSON escape. */
#define HUB                                                                    \
    HEAD "# A \"hub\",\tcaf\xc3\xa9;  \\ 'x'\nparameter n >= 1\nproblem ufl\n" \
         "facility hub cost=2*(n-1)\nlocal hub\nfor i in 1..n\n"               \
         "facility own[i]\nclient c[i]\nedge c[i] own[i] 1\n"                  \
         "edge c[i] hub 1\nend\n"

static const char *
output_of(const char *command)
{
    const test_result result = test_run("%s", command);

    ck_assert_msg(!result.status, "%s: %s", command, result.err);
    return result.out;
}

static void
assert_fails(const char *command, const char *message)
{
    const test_result result = test_run("%s", command);

    ck_assert_int_eq(result.status, 2);
    ck_contains(result.err, message);
}

static const char *const refused[][2] = {
    { "generate hbu n=1", "no family is called 'hbu'" },
    { "generate hbu.lgf n=1", "hbu.lgf: cannot read it" },
    { "generate hub.lgf", "'n' is missing" },
    { "generate --file", "--file needs a family" },
    { "generate hub.lgf n=1 --file", "takes no values or settings" },
    { "generate hub.lgf --file --swaps 2", "takes no values or settings" },
    { "generate hub.lgf n=1 -o ./hub.lgf", "would overwrite the input" },
    { "sweep hub.lgf n=1..3 -o hub.lgf", "would overwrite the input" },
    { "sweep hub.lgf n=1..3 --journal hub.lgf", "not the journal of this" },
    { "sweep hub.lgf n=-1..0", "is out of range" },
    { "verify hub.lgf", "hub.lgf: this is a family, not an instance" },
    { "search hub.lgf --format native", "'locgap generate FILE NAME=VALUE" },
    { "convert - <hub.lgf", "'locgap prove FILE'" },
};

START_TEST(a_wrong_request_is_refused)
{
    test_write("hub.lgf", HUB);
    assert_fails(lg_pool_printf(&test_pool, "locgap %s", refused[_i][0]),
                 refused[_i][1]);
    ck_assert_str_eq(test_read("hub.lgf"), HUB);
}
END_TEST

static const char *const savings[] = {
    "cat",
    "awk '{ printf \"%s\\r\\n\", $0 }'",
    "tr '\\n' '\\r'",
    "{ printf '\\357\\273\\277'; cat; }",
    "iconv -f UTF-8 -t UTF-16",
    "printf %s \"$(cat)\"",
    "sed '3,$s/ /\t  /g'",
};

START_TEST(a_file_is_the_same_however_it_was_saved)
{
    test_write("hub.lgf", HUB);
    const char *clean = output_of("locgap generate hub.lgf n=3");
    const test_result saved =
        test_run("mkdir saved && cat hub.lgf | %s >saved/hub.lgf && locgap "
                 "generate saved/hub.lgf n=3",
                 savings[_i]);

    ck_assert_str_eq(saved.err, "");
    ck_assert_str_eq(saved.out, clean);
}
END_TEST

START_TEST(a_family_may_be_piped_and_its_options_use_the_new_names)
{
    ck_contains(
        output_of("locgap generate chain --file | locgap generate - l=2 "
                  "m=5 --group g2=0"),
        "\ngroup g1 1\ngroup g2 0\n");
}
END_TEST

START_TEST(doubts_are_warned_of)
{
    test_write("e.lgf", HEAD "parameter e >= 1\nk 1\npoint p\npoint q\n"
                             "edge p q 1/(2e+1)\nbest p q\n");
    const test_result result = test_run("locgap generate e.lgf e=1");

    ck_contains(result.out, "edge p q 1/20");
    ck_contains(result.err, "warning: e.lgf:6: a number such as 2e+1 is 20");
    ck_contains(result.err, "warning: e.lgf:7: ");
}
END_TEST

START_TEST(a_sweep_predicts_only_what_the_file_states)
{
    static const char *const cases[][2] = {
        { "", "2,true,4,,," },
        { "ratio 3 - 2/n\n", "2,true,4,2,," },
        { "limit 3\n", "2,true,4,,3," },
        { "ratio 1/(n - 2)\nlimit inf\n", "2,true,4,,inf," },
    };

    for (size_t i = 0; i < LG_COUNT(cases); i++) {
        test_write("hub.lgf",
                   lg_pool_printf(&test_pool, HUB "%s", cases[i][0]));
        const char *table = output_of("locgap sweep hub.lgf n=2 --table csv");
        ck_contains(table,
                    lg_pool_printf(&test_pool, "hub,2,4,2,%s", cases[i][1]));
    }
}
END_TEST

START_TEST(a_sweep_skips_what_is_out_of_range_but_no_fault)
{
    test_write("hub.lgf", HUB "require n != 2\n");
    ck_contains(test_run("locgap sweep hub.lgf n=1..3").err, "left out: 1");
    test_write("hub.lgf", HUB "let x = 1/(n - 2)\n");
    assert_fails("locgap sweep hub.lgf n=1..3",
                 "hub.lgf:13: division by zero (at n=2)");
}
END_TEST

static const char *const file_names[] = { "hub", "red-blue", "#1",
                                          "n=1, \"a\"" };

START_TEST(shards_merge_without_the_file)
{
    const char *name = lg_pool_printf(&test_pool, "%s.lgf", file_names[_i]);

    test_write(name, HUB "ratio 3 - 2/n\n");
    output_of("locgap sweep *.lgf n=1..6 -o whole.json && "
              "locgap sweep *.lgf n=1..6 --shard 1/2 -o 1.csv && "
              "locgap sweep *.lgf n=1..6 --shard 2/2 -o 2.json && "
              "echo 'limit 3' >>\"$(ls *.lgf)\" && "
              "locgap sweep *.lgf n=1..6 --shard 2/2 -o changed.json && "
              "rm *.lgf && locgap merge 1.csv 2.json -o merged.json");
    ck_assert_str_eq(test_read("merged.json"), test_read("whole.json"));
    ck_contains(test_read("merged.json"), "\"formula\": \"8/3\"");
    assert_fails("locgap merge 1.csv changed.json",
                 "differ in the family_file");
}
END_TEST

START_TEST(a_journal_notices_a_changed_file)
{
    static const char sweep[] =
        "locgap sweep hub.lgf n=1..3 --threads 1 -o a.csv";

    /* The third point fails, which leaves the first two in the journal. */
    test_write("hub.lgf", HUB "edge hub hub 2-n\n");
    assert_fails(sweep, "hub.lgf:13: the length -1 is negative (at n=3)");
    assert_fails(sweep, "is negative");
    test_write("hub.lgf", HUB);
    assert_fails(sweep, "not the journal of this sweep");
}
END_TEST

void
register_commands(Suite *suite)
{
    TCase *tc = test_case(suite, "commands");

    tcase_add_loop_test(tc, a_wrong_request_is_refused, 0, COUNT(refused));
    tcase_add_loop_test(tc, a_file_is_the_same_however_it_was_saved, 0,
                        COUNT(savings));
    tcase_add_test(tc, a_family_may_be_piped_and_its_options_use_the_new_names);
    tcase_add_test(tc, doubts_are_warned_of);
    tcase_add_test(tc, a_sweep_predicts_only_what_the_file_states);
    tcase_add_test(tc, a_sweep_skips_what_is_out_of_range_but_no_fault);
    tcase_add_loop_test(tc, shards_merge_without_the_file, 0,
                        COUNT(file_names));
    tcase_add_test(tc, a_journal_notices_a_changed_file);
}
