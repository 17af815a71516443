/* What the program says of a true certificate: --claim, the conclusion, and
 * --json. */
#include "tests/checker/shared.h"

static test_result
run_on(const char *certificate, const char *options)
{
    test_write("cert", certificate);
    return test_run("locgap-check cert %s", options);
}

static void
assert_ends(const char *text, const char *end)
{
    const size_t length = strlen(text);
    ck_assert_str_eq(text + length - lg_lesser(length, strlen(end)), end);
}

/* In "interval" the cost is 14, the optimum from 12 to 14, and so the ratio
 * from 1 to 7/6. */
static const struct {
    const char *sample, *established, *not_established; /* split at '|' */
} cases[] = {
    { "red-blue",
      "locally-optimal|ratio = 11/3|ratio==22/6| ratio>=11/3 |ratio <= 11/3|"
      "ratio > 3.6666666666666666666666|ratio < inf|cost = 11.0|optimum < 3.01|"
      "gap >= 11/3|gap > 3",
      "ratio > 11/3|ratio < 11/3|ratio = 3.6666666666666666666667|ratio >= inf|"
      "cost > 11|optimum = 0|gap > 11/3|gap = 11/3|gap <= 11/3|gap < 1000|"
      "gap < inf" },
    { "interval",
      "optimum >= 12|optimum <= 14|optimum > 11.9|ratio >= 1|ratio <= 7/6|"
      "gap >= 1",
      "optimum > 12|optimum < 14|optimum = 12|optimum = 13|optimum = 14|"
      "ratio > 1|ratio >= 7/6|gap > 1" },
    { "table", "ratio = 32/3", "locally-optimal|gap >= 1" },
    { "unreachable", "cost = inf|cost > 99999|optimum >= inf|ratio = 1",
      "cost < inf|cost > inf|cost = 1|gap >= 1" },
};

static void
assert_claims(const char *certificate, const char *list, bool established)
{
    char *state;
    for (char *claim = strtok_r(text_of("%s", list), "|", &state); claim;
         claim = strtok_r(NULL, "|", &state)) {
        const test_result result =
            run_on(certificate, text_of("--claim '%s'", claim));
        ck_assert_msg(result.status == !established, "%s: %s%s", claim,
                      result.out, result.err);
        assert_ends(result.out,
                    established ? "\nVERIFIED\n" : "\nNOT ESTABLISHED\n");
    }
}

START_TEST(a_claim_needs_the_whole_interval)
{
    assert_claims(sample(cases[_i].sample), cases[_i].established, true);
    assert_claims(sample(cases[_i].sample), cases[_i].not_established, false);
}
END_TEST

/* The triangle with these claims, which need no tree. */
static const char *
triangle_claiming(const char *claims)
{
    const char *text = sample("triangle");
    return text_of("%.*s\nclaims\n%s\nproof\nend\n",
                   (int)(strstr(text, "\nclaims") - text), text, claims);
}

START_TEST(what_is_true_but_unproved_is_not_established)
{
    assert_claims(triangle_claiming("cost 14"),
                  "locally-optimal|optimum >= 0|ratio >= 1|gap >= 1", false);
    assert_claims(triangle_claiming("cost 14\nlocally-optimal 5"), "gap >= 1",
                  false);
    assert_claims(triangle_claiming("cost 14\noptimum 0 14"),
                  "gap >= 1|ratio < inf", false);
    assert_claims(triangle_claiming("optimum 0 14"), "cost = 14", false);
}
END_TEST

START_TEST(every_claim_counts)
{
    const char *text = sample("red-blue");
    const test_result result = run_on(
        text, "--claim locally-optimal --claim='ratio>4' --claim 'cost<12'");
    ck_assert_int_eq(result.status, REJECTED);
    ck_contains(result.out,
                "claim 'ratio > 4': NOT established; the ratio is 11/3\n"
                "claim 'cost < 12': established\n"
                "conclusion: the certificate is true, but does not establish");
    ck_assert(!strstr(result.out, "VERIFIED"));

    const char *lie = replaced(text, "ratio 11/3", "ratio 4");
    assert_ends(run_on(lie, "--claim 'cost = 11'").out, "\nREJECTED\n");
    ck_assert_int_eq(run_on(lie, "--claim 'cost = 11'").status, REJECTED);
}
END_TEST

START_TEST(a_malformed_claim_is_a_usage_error)
{
    static const char *const claims[] = { "",
                                          "ratio",
                                          "ratio 4",
                                          "ratio >",
                                          "> 4",
                                          "ratio => 4",
                                          "ratio > 4 5",
                                          "ratio > -",
                                          "F * C > 1",
                                          "C <= C*(1 + 1/10)",
                                          "C <= C* 2",
                                          "gap > F",
                                          "ratio > sqrt(-1)",
                                          "1 < 2",
                                          "F > inf",
                                          "ratio > 1/0",
                                          "ratio > 4x",
                                          "radius > 4",
                                          "locally-optimal = 1",
                                          "locally-optimally" };
    for (size_t n = 0; n < COUNT(claims); n++) {
        const test_result result =
            run_on(sample("triangle"), text_of("--claim '%s'", claims[n]));
        ck_assert_msg(result.status == MALFORMED && !*result.out, "%s",
                      claims[n]);
    }
    const test_result result = test_run("locgap-check cert --claim");
    ck_assert_int_eq(result.status, MALFORMED);
    ck_contains(result.err, "--claim needs a value");
}
END_TEST

static const char *
certify_text(const char *text)
{
    const lg_instance *inst = test_parse(text);
    return certify(inst, inst->local.open);
}

/* Either single swap from {a, b} strands a client, at the distance `far`. */
static const char *
two_stranded(const char *far)
{
    return certify_text(text_of(
        "k 2\nfacility a\nfacility b\nfacility c\nfacility d\nlocal a b\n"
        "client w\nclient x\nclient y\nclient z\n"
        "distance w a 9\ndistance w b %s\ndistance w c 1\ndistance w d %s\n"
        "distance x a 9\ndistance x b %s\ndistance x c %s\ndistance x d 1\n"
        "distance y a %s\ndistance y b 9\ndistance y c 1\ndistance y d %s\n"
        "distance z a %s\ndistance z b 9\ndistance z c %s\ndistance z d 1\n",
        far, far, far, far, far, far, far, far));
}

START_TEST(only_a_metric_bounds_the_gap)
{
    /* A ratio of 9 in k-median, where the gap is 5. */
    assert_claims(two_stranded("99"), "locally-optimal|ratio = 9", true);
    assert_claims(two_stranded("99"), "gap > 5", false);
    ck_contains(run_on(two_stranded("inf"), "--claim 'gap > 5'").out,
                "the distances are not a metric\n");

    const char *table = "k 1\npoint a\nfacility b\nclient x\nlocal a\n"
                        "distance a a 0\ndistance a b 2\n"
                        "distance x a 1\ndistance x b 3\n";
    assert_claims(certify_text(table), "gap >= 1", true);
    assert_claims(certify_text(replaced(table, "x b 3", "x b 3.01")),
                  "gap >= 1", false);
    assert_claims(certify_text(replaced(table, "a a 0", "a a 1")), "gap >= 1",
                  false);

    /* 1.5 and 1.5 round down to 1 and 1, but their sum stays 3. */
    const char *line = "k 1\nround floor\npoint a at=0\npoint b at=1.5\n"
                       "point c at=3\nlocal b\n";
    assert_claims(certify_text(line), "gap >= 1", false);
    assert_claims(certify_text(replaced(line, "floor", "nearest")), "gap >= 1",
                  true);
    ck_contains(run_on(certify_text(replaced(table, "facility b",
                                             "problem k-median\n"
                                             "facility b cost=1")),
                       "--claim 'gap >= 1'")
                    .out,
                "gap of k-median with opening costs");
}
END_TEST

/* Judged with dearer facilities, a solution of any ratio can be stuck. */
START_TEST(a_gap_under_beta_says_so)
{
    const char *text =
        certify_text("problem ufl\nbeta 100\nfacility a\nfacility b cost=1\n"
                     "client x\nedge x a 50\nedge x b 0\nlocal a\n");
    ck_contains(run_on(text, "--claim 'gap > 3'").out,
                "under the stated norm, moves and beta, is at least 50\n");
}
END_TEST

START_TEST(the_conclusion_says_no_more_than_was_shown)
{
    const struct {
        const char *certificate, *conclusion;
    } shown[] = {
        { sample("red-blue"), "'local' is a local optimum; the cost is 11, the "
                              "optimum is 3, and the ratio is 11/3" },
        { sample("table"),
          "'local' is NOT locally optimal; the cost is 16, the "
          "optimum is 3/2, and the ratio is 32/3" },
        { sample("interval"),
          "'local' is a local optimum; the cost is 14, the optimum lies "
          "between 12 and 14, and the ratio lies between 1 and 7/6" },
        { triangle_claiming("cost 14"),
          "nothing is shown about local optimality; the cost is 14, and "
          "nothing is shown about the optimum" },
        { triangle_claiming("optimum 0 14"),
          "this shows only that the optimum lies between 0 and 14" },
    };
    for (size_t n = 0; n < COUNT(shown); n++)
        assert_ends(
            run_on(shown[n].certificate, "").out,
            text_of("\nconclusion: %s\nVERIFIED\n", shown[n].conclusion));
}
END_TEST

static void
assert_json(const json_t *object, const char *key, const char *expected)
{
    json_t *wanted = json_loads(expected, JSON_DECODE_ANY, NULL);
    ck_assert_msg(json_equal(json_object_get(object, key), wanted),
                  "%s is not %s in %.2000s", key, expected,
                  json_dumps(object, 0));
    json_decref(wanted);
}

START_TEST(json_has_what_is_known)
{
    test_result result = run_on(sample("interval"),
                                "--json --claim 'gap>=1' --claim 'ratio > 1'");
    const json_t *json = test_json(result);
    ck_assert_int_eq(result.status, REJECTED);
    assert_json(json, "verdict", "\"not established\"");
    assert_json(json, "valid", "true");
    assert_json(json, "cost", "\"14\"");
    assert_json(json, "neighbours", "\"5\"");
    assert_json(json, "locally_optimal", "true");
    assert_json(json, "optimum", "null");
    assert_json(json, "ratio_interval", "{\"low\": \"1\", \"high\": \"7/6\"}");
    assert_json(json, "gap_interval", "{\"low\": \"1\", \"high\": \"inf\"}");
    const json_t *claims = json_object_get(json, "claims");
    assert_json(json_array_get(claims, 0), "established", "true");
    assert_json(json_array_get(claims, 1), "established", "false");
    assert_json(json_object_get(json, "instance"), "k", "null");

    json = test_json(run_on(sample("table"), "--json"));
    assert_json(json, "verdict", "\"verified\"");
    assert_json(json, "locally_optimal", "false");
    json = test_json(run_on(sample("center"), "--json"));
    assert_json(json, "optimum", "\"9/2\"");
    assert_json(json_object_get(json, "instance"), "round", "\"ceil\"");
}
END_TEST

START_TEST(json_tells_of_a_rejection)
{
    const test_result result =
        run_on(replaced(sample("triangle"), "2 1 3 1", "2 1 2 1"),
               "--json --claim 'cost = 14'");
    const json_t *json = test_json(result);
    ck_assert_int_eq(result.status, REJECTED);
    assert_json(json, "valid", "false");
    assert_json(json, "cost", "\"14\"");
    assert_json(json, "optimum_interval", "null");
    assert_json(json, "ratio", "null");
    assert_json(json_array_get(json_object_get(json, "claims"), 0),
                "established", "false");
    ck_contains(result.err,
                test_string(json_object_get(json, "reason"), "message"));
}
END_TEST

START_TEST(json_tells_of_a_stop)
{
    /* Nobody writes to the pipe, so only the limit can end this. */
    const test_result result =
        test_run("mkfifo pipe && locgap-check --time-limit 1 pipe --json "
                 "--claim locally-optimal");
    const json_t *json = test_json(result);
    ck_assert_int_eq(result.status, UNFINISHED);
    assert_json(json, "verdict", "\"unfinished\"");
    assert_json(json, "valid", "null");
    assert_json(json_array_get(json_object_get(json, "claims"), 0),
                "established", "null");
}
END_TEST

static const json_t *
error_of(test_result result)
{
    const json_t *json = test_json(result);
    ck_assert_int_eq(result.status, MALFORMED);
    ck_assert_uint_eq(json_object_size(json), 1);
    const json_t *error = json_object_get(json, "error");
    ck_contains(result.err, test_string(error, "message"));
    return error;
}

START_TEST(json_tells_of_an_error)
{
    const json_t *error = error_of(run_on(
        replaced(sample("triangle"), "branch a", "branch \"\\\u00e9\U0001f3ed"),
        "--json"));
    ck_contains(test_string(error, "message"), "'\"\\\u00e9\U0001f3ed'");
    assert_json(error, "file", "\"cert\"");
    ck_assert(json_is_integer(json_object_get(error, "line")));

    error = error_of(test_run("locgap-check 'a\n\"\xff' --json"));
    assert_json(error, "file", "\"a\\n\\\"\\ufffd\"");
    assert_json(error, "line", "null");
    error = error_of(test_run("locgap-check --claim nonsense cert --json"));
    assert_json(error, "file", "null");
}
END_TEST

void
register_claims(Suite *suite)
{
    TCase *tc = test_case(suite, "claims");
    tcase_add_loop_test(tc, a_claim_needs_the_whole_interval, 0, COUNT(cases));
    tcase_add_test(tc, what_is_true_but_unproved_is_not_established);
    tcase_add_test(tc, every_claim_counts);
    tcase_add_test(tc, a_malformed_claim_is_a_usage_error);
    tcase_add_test(tc, only_a_metric_bounds_the_gap);
    tcase_add_test(tc, a_gap_under_beta_says_so);
    tcase_add_test(tc, the_conclusion_says_no_more_than_was_shown);
    tcase_add_test(tc, json_has_what_is_known);
    tcase_add_test(tc, json_tells_of_a_rejection);
    tcase_add_test(tc, json_tells_of_a_stop);
    tcase_add_test(tc, json_tells_of_an_error);
}
