/* The format's edges, the samples of version 1, and the program itself. */
#include "tests/checker/shared.h"

/* Later releases must still accept these, and say the same of them. */
static const struct {
    const char *name, *finding;
} samples[] = {
    { "triangle", "the optimum is 14\n" },
    { "red-blue", "none of its 49 neighbours is cheaper\n" },
    { "red-blue", "the ratio is 11/3\n" },
    { "table", "NOT locally optimal" },
    { "center", "costs are radii" },
    { "interval", "the ratio lies between 1 and 7/6\n" },
    { "unreachable", "the optimum is inf\n" },
};

START_TEST(version_1_is_still_accepted)
{
    const char *text = sample(samples[_i].name);
    ck_status(text, ACCEPTED);
    ck_contains(checker_log, samples[_i].finding);
    for (size_t length = strlen(text) - 1; length--;)
        ck_assert_int_eq(checker_run(text, length, 1000000), MALFORMED);
}
END_TEST

/* Changes to the triangle. */
static const struct {
    const char *old, *with;
    int status;
    const char *message;
} edits[] = {
    { "locgap-c", "\xef\xbb\xbflocgap-c", ACCEPTED, "" },
    { "edge a x 1", "\tedge  a x 1.00 # the same", ACCEPTED, "" },
    { "class a b", "class a b c", ACCEPTED, "" },
    { "class a b\n", "", ACCEPTED, "" },
    { "leaf", "branch b\nleaf\nleaf", ACCEPTED, "" },
    { "certificate 1", "certificate 2", MALFORMED, "1: this checker reads" },
    { "swaps 1", "swaps 1\nswaps 2", MALFORMED, "6: 'swaps' is stated twice" },
    { "swaps 1", "swaps 1 2", MALFORMED, "unexpected '2'" },
    { "swaps 1", "swaps", MALFORMED, "incomplete" },
    { "swaps 1", "swaps 99999999999999999999", MALFORMED, "whole number" },
    { "swaps 1", "capacity 1", MALFORMED, "unknown statement" },
    { "swaps 1", "k 1", MALFORMED, "states a k" },
    { "swaps 1", "# hidden\xe2\x80\xa8swaps 2", MALFORMED, "plain text" },
    { "swaps 1", "# hidden\fswaps 2", MALFORMED, "plain text" },
    { "facility c cost", "facility cost", MALFORMED, "cannot be a name" },
    { "swaps 1", "norm 3/2", MALFORMED, "whole number" },
    { "swaps 1", "round floor", MALFORMED, "no points" },
    { "problem ufl\n", "", MALFORMED, "does not state its problem" },
    { "problem ufl", "problem k-median", MALFORMED, "does not state k" },
    { "problem ufl", "problem red-blue", MALFORMED, "without a colour" },
    { "problem ufl", "problem tsp", MALFORMED, "unknown problem" },
    { "problem ufl", "problem k-median\nk 1", REJECTED, "not feasible" },
    { "cost=4", "cost=4 cost=0", MALFORMED, "twice" },
    { "cost=4", "weight=4", MALFORMED, "has no 'weight'" },
    { "cost=4", "group=red", MALFORMED, "not been declared" },
    { "facility b", "facility a", MALFORMED, "twice" },
    { "edge a x 1", "edge a x -1", MALFORMED, "negative" },
    { "edge a x 1", "edge a x 1/0", MALFORMED, "divides by zero" },
    { "edge a x 1", "edge a x 1e999999999", MALFORMED, "not a number" },
    { "edge a x 1", "edge a w 1", MALFORMED, "not been declared" },
    { "edge a x 1", "distance x a 1", MALFORMED, "mixed" },
    { "local a b", "local a x", MALFORMED, "not a facility" },
    { "local a b", "local a a", MALFORMED, "twice" },
    { "local a b\n", "", MALFORMED, "no 'local'" },
    { "best a", "best", REJECTED, "not feasible" },
    { "best a", "best a\nfacility d", MALFORMED, "before solutions" },
    { "cost 14", "cost 28/2", REJECTED, "the cost is 14, not 28/2" },
    { "optimal 5", "optimal 6", REJECTED, "neighbours is 5" },
    { "locally-optimal 5", "improving-move 14 -a", REJECTED, "not improve" },
    { "locally-optimal 5", "improving-move 14 -a -b +c", REJECTED, "legal" },
    { "locally-optimal 5", "improving-move 14 +a", REJECTED, "cannot be" },
    { "locally-optimal 5", "improving-move 14 a", MALFORMED, "+ or -" },
    { "optimum 14\nratio 1", "optimum 15 14", REJECTED, "falls short" },
    { "optimum 14\n", "", MALFORMED, "expected 'proof'" },
    { "class a b", "class b a", MALFORMED, "out of order" },
    { "2 1 3 1", "2 1 3", MALFORMED, "incomplete" },
    { "2 1 3 1", "2 1 3 1/2", MALFORMED, "whole number" },
    { "2 1 3 1", "2 1 2 1", REJECTED, "falls short" },
    { "leaf\nend", "end", REJECTED, "not complete" },
    { "leaf", "branch a\nleaf", REJECTED, "fixed twice" },
    { "branch a", "fix +a", REJECTED, "do not justify +a" },
    { "leaf\nend", "leaf\nleaf\nend", MALFORMED, "expected 'end'" },
    { "end", "end\ncost 1\nend", MALFORMED, "after the end" },
};

START_TEST(each_fault_is_named)
{
    const char *valid = sample("triangle");
    for (size_t n = 0; n < sizeof edits / sizeof *edits; n++) {
        const char *text = replaced(valid, edits[n].old, edits[n].with);
        ck_status(text, edits[n].status);
        ck_contains(checker_log, edits[n].message);
    }
    const char *table = sample("table");
    ck_status(replaced(table, "distance x a", "# x a"), MALFORMED);
    ck_status(replaced(table, "distance x a", "distance x b"), MALFORMED);
    ck_status(replaced(table, "distance x a", "distance a x"), MALFORMED);
    const char *points = sample("center");
    ck_status(replaced(points, "round ceil", "round none"), MALFORMED);
    ck_status(replaced(points, "round ceil", ""), MALFORMED);
    ck_status(replaced(points, "at=", "at=1,"), MALFORMED);
}
END_TEST

START_TEST(the_program_has_four_outcomes)
{
    test_write("good", sample("triangle"));
    test_result result = test_run("sed 's/$/\r/' good | locgap-check -");
    ck_assert_int_eq(result.status, ACCEPTED);
    ck_contains(result.out, "established: the ratio is 1\nconclusion: ");
    ck_contains(result.out, "\nVERIFIED\n");
    ck_assert_str_eq(result.err, "");

    result = test_run("sed 's/^ratio 1/ratio 2/' good >bad; locgap-check bad");
    ck_assert_int_eq(result.status, REJECTED);
    ck_contains(result.err, "bad:25: ");
    ck_assert(!strstr(result.out, "ratio") && strstr(result.out, "REJECTED"));

    static const char *const misuses[] = {
        "",           "missing",   ".",           "/dev/null",
        "/dev/zero",  "good good", "--frob good", "--time-limit x good",
        "good 1<good"
    };
    for (size_t n = 0; n < sizeof misuses / sizeof *misuses; n++) {
        result = test_run("locgap-check %s", misuses[n]);
        ck_assert_msg(result.status == MALFORMED && *result.err, "%s",
                      misuses[n]);
    }

    /* Nobody writes to the pipe, so only the limit can end this. */
    result = test_run("mkfifo pipe && locgap-check --time-limit 0.5 pipe");
    ck_assert_int_eq(result.status, UNFINISHED);
    ck_assert_str_eq(result.out, "UNFINISHED\n");
    ck_contains(test_run("locgap-check --help").out, "Example:");
    ck_contains(test_run("locgap-check --version").out, "locgap-check 1.");
}
END_TEST

/* A referee may copy the folder out and compile it alone. */
START_TEST(the_checker_includes_nothing_of_ours)
{
    const test_result result = test_run("cd '%s'; grep -h '#include \"' *.[ch] "
                                        "*/*.[ch] | cut -d/ -f1 | sort -u",
                                        test_source("checker"));
    ck_assert_str_eq(result.out, "#include \"checker\n");
}
END_TEST

void
register_format(Suite *suite)
{
    TCase *tc = test_case(suite, "format");
    tcase_add_loop_test(tc, version_1_is_still_accepted, 0,
                        sizeof samples / sizeof *samples);
    tcase_add_test(tc, each_fault_is_named);
    tcase_add_test(tc, the_program_has_four_outcomes);
    tcase_add_test(tc, the_checker_includes_nothing_of_ours);
}
