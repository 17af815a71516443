/* Compares `prove` with `verify` on random families, at many sizes. */
#include <stdlib.h>

#include "tests/gaps/prove/suite.h"
#include "verify/verdict.h"

enum { BATCHES = 20, BATCH = 20, LARGEST = 9, MOST_SITES = 160 };

static const char *
value_at(const lg_family_proof *proof, lg_fn f, long l)
{
    const lg_printer code = { &test_pool, LG_NOTATION_CODE, proof->names };

    return test_evaluate(lg_formula_text(&code, f, false),
                         lg_pool_printf(&test_pool, "let l = %ld\n", l));
}

static const lg_family_formulas *
formulas_at(const lg_family_proof *proof, long l)
{
    for (size_t i = 0; i < proof->n_ranges; i++)
        if (!lg_region_pin(proof->ranges[i].region, 0,
                           lg_fn_integer(proof->ring, l))
                 ->empty)
            return &proof->ranges[i].of;
    ck_assert(proof->all.known.cost && proof->all.known.best &&
              proof->all.known.ratio);
    return &proof->all.of;
}

static void
compare_formulas(const lg_family_proof *proof, const lg_verdict *verdict,
                 long l)
{
    const lg_family_formulas *formulas = formulas_at(proof, l);
    LG_LOCAL(lg_value, best);
    LG_LOCAL(lg_value, ratio);

    ck_ok(lg_model_objective(&best, verdict->model,
                             verdict->model->inst->best.open, &test_error));
    lg_value_ratio(&ratio, &verdict->cost.low, &best);
    ck_value(&verdict->cost.low, value_at(proof, formulas->cost, l));
    ck_value(&best, value_at(proof, formulas->best, l));
    ck_value(&ratio, value_at(proof, formulas->ratio, l));
}

/* The counterexample must be the least. */
static void
compare_at(const lg_family_proof *proof, long l, unsigned seed)
{
    const lg_verify_options options = { .skip_optimum = true,
                                        .skip_theorems = true };
    const int beyond = proof->counterexample
                           ? -mpq_cmp_si(proof->counterexample->values, l, 1)
                           : -1;
    LG_LOCAL(lg_member, member);
    LG_OWNED(lg_instance) inst = NULL;
    LG_LOCAL(lg_verdict, verdict);
    lg_member_size size;

    member.family = proof->member->family;
    member.given[0] = true;
    mpq_set_si(member.values[0], l, 1);
    if (lg_member_count(&size, &member, NULL) != LG_OK ||
        size.sites > MOST_SITES)
        return;
    ck_ok(lg_member_build(&inst, &member, NULL, &test_error));
    ck_ok(lg_verify_instance(&verdict, inst, &options, NULL, &test_error));
    ck_assert_msg(beyond > 0 || verdict.scan.optimal == lg_answer_of(beyond),
                  "seed %u at l = %ld", seed, l);
    compare_formulas(proof, &verdict, l);
}

static lg_answer
compare(unsigned seed)
{
    const char *text = test_random_family(seed);
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    LG_SCOPED(lg_family_proof) proof = { 0 };

    if (getenv("DUMP"))
        test_write(
            lg_pool_printf(&test_pool, "%s/%u.lgf", getenv("DUMP"), seed),
            text);
    ck_ok(lg_family_parse(&family, text, strlen(text), "random", &test_error));
    member.family = family;
    ck_assert_msg(lg_family_prove(&proof, &member, NULL, &test_error) == LG_OK,
                  "seed %u: %s", seed, test_error.message);
    ck_assert_msg(proof.proved != LG_UNKNOWN, "seed %u: %s", seed,
                  proof.undecided);
    ck_assert_msg(!proof.counterexample || !proof.counterexample->fault,
                  "seed %u: %s", seed,
                  proof.counterexample ? proof.counterexample->fault : "");
    for (long l = 1; l <= LARGEST; l++)
        compare_at(&proof, l, seed);
    return proof.proved;
}

START_TEST(answers_and_formulas_agree_with_verify)
{
    unsigned proved = 0;

    for (unsigned i = 0; i < BATCH; i++) {
        proved += compare((unsigned)_i * BATCH + i) == LG_YES;
        test_release();
    }
    ck_assert_uint_gt(proved, 0);
    ck_assert_uint_lt(proved, BATCH);
}
END_TEST

void
test_random_families(Suite *suite)
{
    tcase_add_loop_test(test_case(suite, "random"),
                        answers_and_formulas_agree_with_verify, 0,
                        getenv("MANY") ? atoi(getenv("MANY")) : BATCHES);
}
