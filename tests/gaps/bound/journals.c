/* Resuming a bound from its journal, and merging its shards. */
#include "tests/gaps/bound/suite.h"

#define TWO "--problem k-median --k 2"
#define SHARD "locgap bound " TWO " --target 2.4143 --threads 1 --shard"

static void
succeeds(const char *command)
{
    const test_result result = test_run("%s", command);
    ck_assert_msg(!result.status, "%s: exit %d: %s", command, result.status,
                  result.err);
}

START_TEST(a_run_goes_on_from_its_journal)
{
    const json_t *first = bound_json(0, TWO " --cells 30 --journal j");
    const json_t *again = bound_json(0, TWO " --cells 1 --journal j");
    ck_assert_str_eq(test_string(again, "cells"), "30");
    ck_assert_str_eq(test_string(again, "upper_bound"),
                     test_string(first, "upper_bound"));

    succeeds("{ printf '\\357\\273\\277'; sed 's/$/\\r/' j; } >saved");
    again = bound_json(0, TWO " --cells 1 --journal saved");
    ck_assert_str_eq(test_string(again, "cells"), "30");

    /* A kill has cut the last line short. */
    succeeds("sed '$d' j >cut; tail -n 1 j | cut -c 1-20 | tr -d '\\n' >>cut");
    ck_contains(test_run("locgap bound " TWO " --target 2.42 --journal cut "
                         "--certificate a.cert")
                    .err,
                "resumed from cut");
    succeeds("locgap-check a.cert --claim 'gap <= 2.42'");
    ck_at_most(test_string(bound_json(0, TWO " --cells 1 --journal cut"),
                           "upper_bound"),
               "2.42");
}
END_TEST

START_TEST(nothing_in_a_journal_is_believed)
{
    static const char *const edits[][2] = {
        { "s/\"path\":\"\"/\"path\":\"0101\"/",
          "edited:3: an entry is no split" },
        { "s/\"split\":.[0-9]*,/\"split\":[6,/", "no split of a cell" },
        { "s/\\(\"split\":.[0-9]*\\),[0-9]*,/\\1,0,/", "no split of a cell" },
        { "s/swaps 1.n/swaps 1\\\\nnorm 2\\\\n/", "no local optimum of this" },
        { "s/facility L1/& cost=0.001/", "no local optimum of this" },
        { "1s/\"swaps\":\"1\"/\"swaps\":\"2\"/", "not the journal of this" },
    };
    bound_json(0, TWO " --cells 9 --journal j");
    for (size_t t = 0; t < LG_COUNT(edits); t++) {
        succeeds(text_of("sed '%s' j >edited; cp edited before", edits[t][0]));
        refused("locgap bound " TWO " --cells 20 --journal edited",
                edits[t][1]);
        succeeds("cmp edited before");
    }
}
END_TEST

START_TEST(shards_prove_the_target_together)
{
    for (int shard = 1; shard <= 2; shard++) {
        const test_result result =
            test_run(SHARD " %d/2 -o %d.json --json", shard, shard);
        ck_assert_int_eq(result.status, 3);
        ck_at_most(test_string(test_json(result), "shard_bound"), "2.4143");
        ck_at_most("2.4144", test_string(test_json(result), "upper_bound"));
    }
    succeeds("cp 2.json before; " SHARD " 2/2 -o 2.json; cmp 2.json before");
    /* A shard that was stopped among the shared splits writes the rest. */
    succeeds("head -n 4 before >2.json; " SHARD
             " 2/2 -o 2.json; cmp 2.json before");
    succeeds("locgap merge 2.json 1.json --certificate a.cert -o a.lg && "
             "locgap-check a.cert --claim 'gap <= 2.4143' && "
             "locgap verify a.lg --claim 'ratio > 2.41'");
    succeeds(
        "sed 's/$/\\r/' 1.json | iconv -t UTF-16 >saved && "
        "locgap merge saved 2.json --certificate b.cert && cmp a.cert b.cert");

    ck_assert_int_eq(
        test_run("head -n 20 1.json >part; locgap merge part 2.json").status,
        3);
    refused("locgap merge 1.json", "2/2 is missing");
    refused("locgap merge 1.json 1.json", "is repeated");
    refused("locgap merge 1.json a.lg", "not the journal of a bound");
    refused("locgap merge a.cert --certificate c",
            "journals of `locgap bound`");
    refused("locgap merge 1.json 2.json --certificate 2.json", "overwrite");
    refused("locgap merge 1.json 2.json -o 2.json", "overwrite");
    refused("sed '1s/24143.10000/3/' 1.json >other; locgap merge other 2.json",
            "mismatched shards");
    refused("sed '2s/\\(\"split\":.[0-9]*\\),/\\1,1/' 1.json >other; "
            "locgap merge other 2.json",
            "split differently");
}
END_TEST

START_TEST(the_recipes_run_a_bound)
{
    succeeds(text_of("for i in 1 2; do SLURM_ARRAY_TASK_ID=$i SHARDS=2 sh '%s' "
                     "parts bound " TWO " --target 2.43; done; "
                     "locgap merge parts/*.json",
                     test_source("examples/sweeps/array.slurm")));
    if (test_have("parallel"))
        succeeds(text_of("HOME=$PWD sh '%s' 2 a.cert bound " TWO
                         " --target 2.43 && "
                         "locgap-check a.cert --claim 'gap <= 2.43'",
                         test_source("examples/sweeps/parallel.sh")));
}
END_TEST

START_TEST(journals_of_version_1_open)
{
    succeeds(text_of("cp '%s'/* . && chmod u+w *",
                     test_source("tests/gaps/bound/version-1")));
    const json_t *keys = bound_json(
        0, "--problem red-blue --group red=1 --group blue=2 --cells 1 "
           "--journal red-blue.journal");
    ck_assert_str_eq(test_string(keys, "cells"), "30");
    keys = test_json(test_run("locgap merge shard-1.json shard-2.json --json"));
    ck_assert(json_is_true(json_object_get(keys, "proved")));
    ck_assert_str_eq(test_string(keys, "lower_bound"), "2");
}
END_TEST

void
register_journals(TCase *tc)
{
    tcase_add_test(tc, a_run_goes_on_from_its_journal);
    tcase_add_test(tc, nothing_in_a_journal_is_believed);
    tcase_add_test(tc, shards_prove_the_target_together);
    tcase_add_test(tc, the_recipes_run_a_bound);
    tcase_add_test(tc, journals_of_version_1_open);
}
