/* Compares `prove` with `verify` on random families, at many sizes. */
#include "base/random.h"
#include "plots/proof/proof_text.h"
#include "tests/gaps/prove/suite.h"
#include "tests/support/families.h"
#include "verify/verdict.h"

enum {
    BATCH = 20,
    LARGEST = 9,
    MOST_SWAPS = 3,
    MOST_SITES = 160,
    MOST_CLOSED = 26
};

typedef struct {
    unsigned seed;
    lg_family *family;
    lg_member member;
    lg_family_proof proof;
    size_t compared;
} trial;

static void
trial_clear(trial *t)
{
    lg_family_proof_clear(&t->proof);
    lg_member_clear(&t->member);
    lg_family_free(t->family);
    test_release();
}

static const char *
value_at(const trial *t, lg_fn f, const long *at)
{
    const lg_printer code = { &test_pool, LG_NOTATION_CODE, t->proof.names };
    const char *lets = "";

    for (size_t v = 0; v < t->proof.n_free; v++)
        lets = lg_pool_printf(&test_pool, "%slet %s = %ld\n", lets,
                              t->proof.names[v], at[v]);
    return test_evaluate(lg_formula_text(&code, f, false), lets);
}

static const lg_family_formulas *
formulas_at(const lg_family_proof *proof, const long *at)
{
    for (size_t i = 0; i < proof->n_ranges; i++) {
        const lg_region *point = proof->ranges[i].region;
        for (size_t v = 0; v < proof->n_free; v++)
            point = lg_region_pin(point, v, lg_fn_integer(proof->ring, at[v]));
        if (!point->empty)
            return &proof->ranges[i].of;
    }
    ck_assert(proof->all.known.cost && proof->all.known.best &&
              proof->all.known.ratio);
    return &proof->all.of;
}

static void
compare_formulas(const trial *t, const lg_verdict *verdict, const long *at)
{
    const lg_family_formulas *formulas = formulas_at(&t->proof, at);
    LG_LOCAL(lg_value, best);
    LG_LOCAL(lg_value, ratio);

    ck_ok(lg_model_objective(&best, verdict->model,
                             verdict->model->inst->best.open, &test_error));
    lg_value_ratio(&ratio, &verdict->cost.low, &best);
    ck_value(&verdict->cost.low, value_at(t, formulas->cost, at));
    ck_value(&best, value_at(t, formulas->best, at));
    ck_value(&ratio, value_at(t, formulas->ratio, at));
}

/* The point against the counterexample: negative if it is before it, or if
 * there is none. */
static int
order_of(const lg_family_proof *proof, const long *at)
{
    int order = proof->counterexample ? 0 : -1;

    for (size_t v = 0; !order && v < proof->n_free; v++)
        order = -mpq_cmp_si(proof->counterexample->values + v, at[v], 1);
    return order;
}

/* The counterexample must be the least, at least with one parameter. */
static void
compare_at(trial *t, const long *at)
{
    const lg_verify_options options = { .skip_optimum = true,
                                        .skip_theorems = true };
    const int order = order_of(&t->proof, at);
    LG_LOCAL(lg_member, member);
    LG_OWNED(lg_instance) inst = NULL;
    LG_LOCAL(lg_verdict, verdict);
    lg_member_size size = { 0 };
    bool inside = true;

    member.family = t->family;
    for (size_t v = 0; v < t->proof.n_free; v++) {
        member.given[v] = true;
        mpq_set_si(member.values[v], at[v], 1);
    }
    if ((lg_member_in_range(&inside, &member, NULL) == LG_OK && !inside) ||
        (lg_member_count(&size, &member, NULL) == LG_OK &&
         size.sites > MOST_SITES))
        return;
    const bool valid = lg_member_build(&inst, &member, NULL, NULL) == LG_OK &&
                       inst->local.open && inst->best.open;
    /* Under outliers, `verify` may have to try every set of closings. */
    if (valid && inst->outliers && inst->moves & LG_MOVE_OPEN_CLOSE_ANY &&
        inst->n_facilities > MOST_CLOSED)
        return;
    if (valid)
        ck_ok(lg_verify_instance(&verdict, inst, &options, NULL, &test_error));
    const bool holds = valid && verdict.scan.optimal == LG_YES;
    if (!order || t->proof.proved == LG_YES ||
        (order < 0 && t->proof.n_free == 1 && t->proof.proved == LG_NO))
        ck_assert_msg(holds == (order < 0), "seed %u at %ld, %ld", t->seed,
                      at[0], at[1]);
    if (valid && t->proof.n_cases)
        compare_formulas(t, &verdict, at);
    t->compared++;
}

static void
write_and_check(const trial *t)
{
    FILE *file = fopen("proof", "w");

    ck_ok(lg_proof_text_write(file, &t->proof, t->seed % 2, &test_error));
    ck_assert_ptr_nonnull(file = freopen("a.cert", "w", file));
    ck_ok(lg_family_certificate_write(file, &t->proof, &test_error));
    ck_assert(!fclose(file));
    const test_result result = test_run("locgap-check a.cert 2>&1");
    ck_assert_msg(!result.status, "seed %u: %s", t->seed, result.out);
}

static void
compare_all(trial *t)
{
    if (t->proof.proved == LG_YES)
        write_and_check(t);
    for (long l = 1; l <= LARGEST; l++) {
        if (t->proof.n_free == 1)
            compare_at(t, (const long[LG_MAX_PARAMETERS]){ l, 0 });
        for (long p = 1; t->proof.n_free == 2 && p <= MOST_SWAPS; p++)
            compare_at(t, (const long[LG_MAX_PARAMETERS]){ p, l });
    }
}

static lg_status
prove(trial *t, const char *text, const lg_control *control)
{
    lg_member_init(&t->member);
    LG_TRY(
        lg_family_parse(&t->family, text, strlen(text), "random", &test_error));
    t->member.family = t->family;
    return lg_family_prove(&t->proof, &t->member, control, &test_error);
}

START_TEST(one_parameter_is_always_decided)
{
    unsigned proved = 0;

    for (unsigned i = 0; i < BATCH; i++) {
        LG_SCOPED(trial) t = { .seed = (unsigned)_i * BATCH + i };
        ck_ok(prove(&t,
                    (i < BATCH - 3 ? test_random_family
                                   : test_random_point_family)(t.seed),
                    NULL));
        ck_assert_msg(t.proof.proved != LG_UNKNOWN, "seed %u: %s", t.seed,
                      t.proof.undecided);
        ck_assert(!t.proof.counterexample || !t.proof.counterexample->fault);
        ck_assert_uint_gt(t.proof.n_cases, 0);
        compare_all(&t);
        ck_assert_uint_gt(t.compared, 0);
        proved += t.proof.proved == LG_YES;
    }
    ck_assert_uint_gt(proved, 0);
    ck_assert_uint_lt(proved, BATCH);
}
END_TEST

/* These may stay undecided, so each gets only a moment. */
START_TEST(free_swap_sizes_agree_with_verify)
{
    unsigned decided = 0;

    for (unsigned i = 0; i < BATCH; i++) {
        LG_SCOPED(trial) t = { .seed = (unsigned)_i * BATCH + i };
        const lg_control control = { .deadline = lg_clock() + 0.3 };
        ck_ok(prove(&t, test_random_wide_family(t.seed), &control));
        compare_all(&t);
        decided += t.proof.proved != LG_UNKNOWN;
    }
    ck_assert_uint_gt(decided, 0);
}
END_TEST

/* Only open-close-any may be left undecided, and then by name. */
START_TEST(variants_agree_with_verify)
{
    const unsigned variants = test_variant_sets[_i];
    const unsigned count = _i < TEST_VARIANTS ? BATCH : BATCH / 4;
    unsigned proved = 0, refuted = 0;

    for (unsigned i = 0; i < count; i++) {
        LG_SCOPED(trial) t = { .seed = (unsigned)_i * BATCH + i };
        ck_ok(prove(&t, test_random_variant_family(t.seed, variants, false),
                    NULL));
        ck_assert_msg(!t.proof.undecided ||
                          strstr(t.proof.undecided, "open-close-any"),
                      "seed %u: %s", t.seed, t.proof.undecided);
        ck_assert(!t.proof.counterexample || !t.proof.counterexample->fault);
        compare_all(&t);
        ck_assert_uint_gt(t.compared, 0);
        proved += t.proof.proved == LG_YES;
        refuted += t.proof.proved == LG_NO;
    }
    ck_assert_uint_gt(proved + refuted, count / 2);
    ck_assert(count < BATCH || (proved && refuted));
}
END_TEST

/* Parts by counts.  As above, each family gets only a moment. */
START_TEST(variants_with_free_swap_sizes_agree_with_verify)
{
    for (unsigned i = 0; i < 4; i++) {
        LG_SCOPED(trial) t = { .seed = (unsigned)_i * BATCH + i };
        const lg_control control = { .deadline = lg_clock() + 0.1 };
        ck_ok(prove(
            &t, test_random_variant_family(t.seed, test_variant_sets[_i], true),
            &control));
        compare_all(&t);
        ck_assert_uint_gt(t.compared, 0);
    }
}
END_TEST

/* Its counts have over a hundred bounds.  Trying them all on one sign would
 * outlast any deadline. */
START_TEST(a_hard_sign_is_given_up)
{
    LG_SCOPED(trial) t = { .seed = 355 };
    const lg_control control = { .deadline = lg_clock() + 1 };

    ck_ok(prove(&t, test_random_wide_family(t.seed), &control));
    compare_all(&t);
    ck_assert_uint_gt(t.compared, 0);
}
END_TEST

/* Replaces one occurrence of one phrase. */
static const char *
spoil(const char *text, lg_random *random)
{
    static const char *const changes[][2] = {
        { "1..A", "2..A" },
        { "1..A", "1..A+1" },
        { "1..A", "1..A-1" },
        { "1..B", "3..B" },
        { "1..A", "1..B" },
        { "[i]", "[1]" },
        { "[i]", "[A]" },
        { "[i]", "[3]" },
        { "[h]", "[i]" },
        { "[j]", "[i]" },
        { "[1]", "[l]" },
        { "h == i", "h != i" },
        { "h == i", "h == 2" },
        { "h == i", "h == 3/2" },
        { "\nclient", "\nnode s0[-5]\nclient" },
        { "\nedge", "\nif i != h\nlet z = 1/(A-1)\nend\nedge" },
        { "\nedge", "\nif i == 4\nlet z = 1/(l-3)/(l-5)\nend\nedge" },
        { "\nlocal", "\n#" },
        { "\nbest", "\n#" },
        { "\nedge", "\n#" },
        { "\ndistance", "\n#" },
        { "\nbest", "\nlocal" },
        { "\nclient", "\npoint" },
        { "\nk ", "\nk (l-1)*(l-2)+" },
        { "cost=", "cost=(4-l)*" },
        { "weight=", "weight=1/(l-5)^2*" },
        { "group=g0", "group=g1" },
        { "\nswaps ", "\nswaps (l-1)/2+" },
        { "\nproblem", "\nrequire l != 3\nproblem" },
        { "\nproblem", "\nrequire l < 6\nproblem" },
    };

    for (;;) {
        const char *const *change =
            changes[lg_random_below(random, LG_COUNT(changes))];
        const char *at = text + lg_random_below(random, strlen(text));
        if ((at = strstr(at, change[0])))
            return lg_pool_printf(&test_pool, "%.*s%s%s", (int)(at - text),
                                  text, change[1], at + strlen(change[0]));
    }
}

/* A file that fails for its form must fail to build at some size. */
static void
assert_some_member_is_refused(const trial *t)
{
    LG_LOCAL(lg_member, member);
    bool refused = false;

    member.family = t->family;
    member.given[0] = true;
    for (long l = 1; t->family && !refused && l <= LARGEST; l++) {
        LG_OWNED(lg_instance) inst = NULL;
        bool inside = false;
        mpq_set_si(member.values[0], l, 1);
        ck_ok(lg_member_in_range(&inside, &member, &test_error));
        refused =
            inside && (lg_member_build(&inst, &member, NULL, NULL) != LG_OK ||
                       !inst->local.open || !inst->best.open);
    }
    ck_assert_msg(refused || !t->family, "seed %u: %s", t->seed,
                  test_error.message);
}

START_TEST(spoilt_files_agree_with_their_members)
{
    unsigned failed = 0;

    for (unsigned i = 0; i < BATCH; i++) {
        LG_SCOPED(trial) t = { .seed = (unsigned)_i * BATCH + i };
        lg_random random = { t.seed };
        const char *text = spoil(test_random_family(t.seed), &random);
        if (prove(&t, text, NULL) != LG_OK)
            assert_some_member_is_refused(&t);
        else if (t.proof.proved != LG_UNKNOWN)
            compare_all(&t);
        else
            ck_abort_msg("seed %u: %s", t.seed, t.proof.undecided);
        failed += t.proof.proved != LG_YES;
    }
    ck_assert_uint_gt(failed, 0);
}
END_TEST

void
test_random_families(Suite *suite)
{
    tcase_add_loop_test(test_case(suite, "one parameter"),
                        one_parameter_is_always_decided, 0, 20);
    tcase_add_loop_test(test_case(suite, "free swap size"),
                        free_swap_sizes_agree_with_verify, 0, 3);
    tcase_add_loop_test(test_case(suite, "variants"),
                        variants_agree_with_verify, 0, TEST_VARIANT_SETS);
    /* The last variant is the period. */
    tcase_add_loop_test(test_case(suite, "wide variants"),
                        variants_with_free_swap_sizes_agree_with_verify, 0,
                        TEST_VARIANTS - 1);
    tcase_add_test(test_case(suite, "hard sign"), a_hard_sign_is_given_up);
    tcase_add_loop_test(test_case(suite, "spoilt"),
                        spoilt_files_agree_with_their_members, 0, 15);
}
