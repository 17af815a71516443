/* Altered certificates.  The checker must accept no false claim, and must agree
 * with the library, which derives each inequality in another way. */
#include <glob.h>

#include "tests/gaps/bound/suite.h"

/* Each has a local optimum of the ratio `known`. */
static const struct {
    const char *options, *known;
} sizes[] = {
    { "--problem k-median --k 2", "11831/4901" },
    { "--problem k-median --k 3 --swaps 2", "17/10" },
    { "--problem red-blue --group r=1 --group b=2", "3" },
    { "--problem fair-median --group a=1 --group b=2 --swaps 2", "3" },
    { "--problem ufl --k 2", "2" },
    { "--problem k-facility --k 2 --moves open,close,swap", "22/9" },
    { "--problem k-median --k 2 --penalty any", "11831/4901" },
    { "--problem ufl --k 2 --moves close,open-close-any", "2" },
};

/* What the tree's own tests prove, whatever it says of them. */
static void
derive_bound(lg_gap_bound *bound)
{
    LG_LOCAL(lg_value, own);
    lg_value_set(&bound->gap.high, value_of("1"));
    for (size_t n = 0; n < bound->tree.n_nodes; n++) {
        if (bound->tree.nodes[n].sides)
            continue;
        LG_SCOPED(lg_cell) cell;
        lg_tree_cell(&cell, &bound->tree, n);
        lg_greatest_metrics metrics;
        ck_ok(lg_greatest_metrics_find(&metrics, &cell.pool, &cell, false,
                                       &test_error));
        ck_ok(lg_tests_bound(&own, &metrics, &bound->tree.nodes[n].tests,
                             &test_error));
        if (lg_value_cmp(&own, &bound->gap.high) > 0)
            lg_value_set(&bound->gap.high, &own);
    }
}

/* Changes one weight, move or split of the tree. */
static void
alter(lg_cell_tree *tree, lg_random *random)
{
    const size_t n = lg_random_below(random, tree->n_nodes);
    const size_t sides = tree->nodes[n].sides, first = sides ? sides : n;
    lg_cell_node *node = &tree->nodes[first];
    const size_t how = lg_random_below(random, 4);
    LG_SCOPED(lg_cell) cell;
    lg_tree_cell(&cell, tree, n);
    lg_test_moves *tests = &node->tests;
    if (sides) {
        if (how == 0)
            node->comparison.lesser = lg_random_below(random, cell.n_pairs);
        else
            *(how == 1 ? &node->comparison.above : &node->comparison.below) +=
                1;
        node[1].comparison = lg_comparison_reverse(node->comparison);
    } else if (tests->count) {
        tests->moves = lg_pool_copy(&test_pool, tests->moves, tests->count,
                                    sizeof *tests->moves);
        lg_test_move *test =
            &tests->moves[lg_random_below(random, tests->count)];
        if (how == 0)
            test->open = cell.moves[lg_random_below(random, cell.n_moves)];
        else if (how == 1)
            *test = tests->moves[--tests->count];
        else
            test->weight = how == 2 ? 2 * test->weight : (test->weight + 1) / 2;
    }
}

START_TEST(altered_weights_and_splits_prove_what_they_prove)
{
    GROWN(bound, sizes[_i].options, 12);
    lg_random random = { (uint64_t)_i };
    mpq_ptr upper = bound.gap.high.q;
    const lg_cell_node *original = lg_pool_copy(
        &test_pool, bound.tree.nodes, bound.tree.n_nodes, sizeof *original);
    size_t finite = 0, infinite = 0;
    for (size_t round = 0; round < 24; round++) {
        memcpy(bound.tree.nodes, original,
               bound.tree.n_nodes * sizeof *original);
        alter(&bound.tree, &random);
        derive_bound(&bound);
        ++*(bound.gap.high.infinite ? &infinite : &finite);
        if (bound.gap.high.infinite) {
            lg_value_set(&bound.gap.high, value_of("1000000000"));
        } else {
            ck_at_most(sizes[_i].known, text_of("%Qd", upper));
            ck_status(certificate_of(&bound), ACCEPTED);
            mpq_sub(upper, upper, value_of("1e-30")->q);
        }
        ck_status(certificate_of(&bound), REJECTED);
    }
    ck_assert(finite && infinite);
}
END_TEST

static const char *
without(const char *text, const char *from, const char *to)
{
    return text_of("%.*s%s", (int)(from - text), text, to);
}

START_TEST(nothing_can_be_left_out)
{
    GROWN(bound, sizes[_i].options, 4);
    const char *text = certificate_of(&bound);
    size_t shapes = 0;
    for (const char *at = strstr(text, "shape "); strcmp(at, "end\n");) {
        const char *next = strchr(at, '\n') + 1;
        const char *shape = strstr(next, "shape ");
        ck_assert_int_ne(check(without(text, at, next)), ACCEPTED);
        if (!strncmp(at, "shape ", 6)) {
            ck_status(without(text, at, shape ? shape : "end\n"), REJECTED);
            ck_contains(checker_log, "should come here");
            shapes++;
        }
        at = next;
    }
    ck_assert_uint_eq(shapes, bound.tree.n_shapes);
}
END_TEST

/* Each new size has a larger gap, or lacks a move or a shape of the old. */
static const struct {
    const char *options, *old, *with;
} other_sizes[] = {
    { "--problem k-median --k 3 --swaps 2", "swaps 2", "swaps 1" },
    { "--problem k-median --k 2", "k 2", "k 3" },
    { "--problem k-median --k 2", "moves swap", "moves open,close" },
    { "--problem k-median --k 2", "problem k-median\nk 2",
      "problem fair-median\nk 2\ngroups 1 1" },
    { "--problem red-blue --group r=1 --group b=2", "red-blue", "fair-median" },
    { "--problem fair-median --group a=1 --group b=2 --swaps 2", "swaps 2",
      "swaps 1" },
    { "--problem fair-median --group a=1 --group b=1 --swaps 2", "k 2", "k 3" },
    { "--problem ufl --k 2", "beta 1", "beta 1/2" },
    { "--problem ufl --k 2", "beta 1", "beta 100" },
    { "--problem ufl --k 2", "open,close,swap", "open,swap" },
    { "--problem ufl --k 2", "open,close,swap", "close,swap" },
    { "--problem ufl --k 2", "ufl", "k-facility" },
    { "--problem k-facility --k 2 --moves open,close,swap", "open,close,swap",
      "swap" },
    { "--problem k-median --k 3 --swaps 2", "claims", "swaps-total 1\nclaims" },
    { "--problem red-blue --group r=1 --group b=1 --swaps-total 2",
      "swaps-total 2", "swaps-total 1" },
    { "--problem ufl --k 2 --moves close,open-close-any",
      "close,open-close-any", "open,close" },
    { "--problem fair-median --group a=0 --group b=0 --k 2", "groups 0 0",
      "groups 0..1 0..1" },
};

START_TEST(a_proof_does_not_serve_another_size)
{
    GROWN(bound, other_sizes[_i].options, 20);
    const char *text = certificate_of(&bound);
    ck_status(text, ACCEPTED);
    ck_status(replaced(text, other_sizes[_i].old, other_sizes[_i].with),
              REJECTED);
}
END_TEST

/* The example of the specification. */
static const char *
example(void)
{
    char *page = test_read(test_source("docs/bound-certificates.md"));
    char *start = strstr(page, "```\nlocgap-bound") + 4;
    *strstr(start, "```") = '\0';
    return start;
}

static const struct {
    const char *old, *with;
    int status;
    const char *message;
} edits[] = {
    { "gap-at-most 8/3", "gap-at-most 2.67 # weaker", ACCEPTED, "" },
    { "swaps 1", "swaps 2", ACCEPTED, "" },
    { "8/3", "2.66", REJECTED, "the inequality fails" },
    { "8/3", "1/2", REJECTED, "no gap is below 1" },
    { "8/3", "inf", MALFORMED, "not a number" },
    { "certificate 1", "certificate 2", MALFORMED, "reads version 1" },
    { "k-median", "k-center", MALFORMED, "not a sum" },
    { "k 2", "k 9", MALFORMED, "from 1 to 8" },
    { "k-median\nk 2", "red-blue\nk 2\ngroups 1", MALFORMED, "add up to 1" },
    { "swaps 1\n", "", MALFORMED, "expected 'swaps'" },
    { "moves swap", "moves swap\nnorm 2", MALFORMED, "expected 'claims'" },
    { "s1,o1 4/5", "s1,o1 0", MALFORMED, "above 0" },
    { "s1,o1 4/5", "s1,o1 -4/5", MALFORMED, "negative" },
    { "s1,o1 4/5", "s1 4/5", MALFORMED, "not a pair" },
    { "s1,o1 4/5", "s1,s1 4/5", REJECTED, "named twice" },
    { "s1,o1 4/5", "s1,o3 4/5", REJECTED, "not in this shape" },
    { "s1,o1 4/5", "s1,o1, 4/5", MALFORMED, "should be a list" },
    { "s1,o1=5/6", "s1,o1=-5/6", MALFORMED, "negative" },
    { "s1,o1=5/6", "s1,o1", MALFORMED, "should read like" },
    { "s1,o1=5/6", "o1=1 s1,o1=5/6", REJECTED, "not a legal move" },
    { "s1,o1=5/6", "s1,s2,o1,o2=1", REJECTED, "not a legal move" },
    { "cell s2,o1=1 s2,o2=1", "cell", REJECTED, "the inequality fails" },
    { "A\nsplit s1,o1 2/3 s2,o1", "A\nsplit s1,s2 2/3 s2,o1", REJECTED, "" },
    { "end", "shape A\ncell\nend", REJECTED, "no further shape" },
    { "end", "cell\nend", MALFORMED, "expected 'end'" },
};

START_TEST(edits_of_the_example_are_judged)
{
    ck_status(example(), ACCEPTED);
    for (size_t t = 0; t < LG_COUNT(edits); t++) {
        ck_status(replaced(example(), edits[t].old, edits[t].with),
                  edits[t].status);
        ck_contains(checker_log, edits[t].message);
    }
}
END_TEST

START_TEST(claims_follow_from_the_bound_alone)
{
    static const struct {
        const char *claim;
        int status;
    } claims[] = { { "gap <= 8/3", 0 },     { "gap < 2.67", 0 },
                   { "gap < 8/3", 1 },      { "gap = 8/3", 1 },
                   { "gap >= 2", 1 },       { "ratio <= 3", 1 },
                   { "locally-optimal", 1 } };
    test_write("a.cert", example());
    for (size_t t = 0; t < LG_COUNT(claims); t++)
        ck_assert_int_eq(
            test_run("locgap-check a.cert --claim '%s'", claims[t].claim)
                .status,
            claims[t].status);
    const json_t *keys = test_json(test_run("locgap-check a.cert --json"));
    ck_assert_str_eq(test_string(json_object_get(keys, "gap_interval"), "high"),
                     "8/3");
    ck_assert_str_eq(test_string(json_object_get(keys, "size"), "cells"), "7");
}
END_TEST

START_TEST(stored_certificates_are_accepted)
{
    glob_t files;
    ck_assert_int_eq(glob(test_source("tests/checker/samples/bounds/*.cert"), 0,
                          NULL, &files),
                     0);
    for (size_t t = 0; t < files.gl_pathc; t++)
        ck_status(test_read(files.gl_pathv[t]), ACCEPTED);
    globfree(&files);
}
END_TEST

void
register_forgery(TCase *tc)
{
    tcase_add_loop_test(tc, altered_weights_and_splits_prove_what_they_prove, 0,
                        LG_COUNT(sizes));
    tcase_add_loop_test(tc, nothing_can_be_left_out, 0, LG_COUNT(sizes));
    tcase_add_loop_test(tc, a_proof_does_not_serve_another_size, 0,
                        LG_COUNT(other_sizes));
    tcase_add_test(tc, edits_of_the_example_are_judged);
    tcase_add_test(tc, claims_follow_from_the_bound_alone);
    tcase_add_test(tc, stored_certificates_are_accepted);
}
