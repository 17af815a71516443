/* Tests that whole proofs hold on local optima: those of the families, and
 * seeded random ones. */
#include "gaps/families/family.h"
#include "solver/neighbourhood/scan.h"
#include "tests/verify/replay/shared.h"

enum { BATCHES = 10, BATCH = 300, DESCENTS = 60, HOSTILE = 600 };

static void
assert_all_hold(const lg_replay *replay, const char *context)
{
    for (size_t p = 0; p < replay->n_proofs; p++) {
        const lg_replay_proof *proof = &replay->proofs[p];
        for (size_t i = 0; i < proof->n_steps; i++)
            if (proof->steps[i].holds != LG_YES)
                ck_abort_msg("%s, %s\n%.3000s", proof->id, proof->steps[i].name,
                             context);
    }
    ck_assert_int_eq(lg_replay_outcome(replay), LG_YES);
}

static void
run(lg_replay *replay, const lg_model *model, const bool *open, const char *id)
{
    const lg_replay_options options = { .ids = &id,
                                        .n_ids = id != NULL,
                                        .skip_hypotheses = true };
    lg_replay_init(replay);
    ck_ok(lg_replay_run(replay, model, open, &options, NULL, &test_error));
}

/* The proof's total is the bound's slack, which the formulas of the family
 * give: for k-median p=2 u=3 it is (3 + 2/2) 8 - 26. */
static const struct {
    const char *member, *id, *total;
} members[] = {
    { "k-median p=1 u=3", "GT-2.3", "4" },
    { "k-median p=2 u=3", "GT-2.8", "6" },
    { "k-median p=4 u=9", "GT-2.8", "10" },
    { "k-median p=3 u=2", "SS-3.10", "8" },
    { "torus e=2 n=4", "GT-3.2", NULL },
    { "torus e=3 n=6", "GT-3.5", NULL },
    { "ufl n=5", "GT-4.3", "2" },
    { "k-facility p=2 q=5 u=2", "SS-3.9", "14" },
    { "k-facility p=4 q=7 u=4", "SS-3.9", "18" },
    { "k-facility p=3 q=6 u=1", "SS-4.3", "92/3" },
    { "red-blue p=1 l=10", "FZ-1", NULL },
    { "red-blue p=3 l=20", "FZ-1", NULL },
    { "red-blue p=5 l=10", "FZ-1", NULL },
    { "red-blue p=9 l=18", "ZY-1", "13932" },
    { "tower c=3 p=1 l=4", "ZY-1", "180" },
};

START_TEST(proofs_hold_on_their_families)
{
    lg_instance *inst = NULL;
    lg_replay replay;
    ck_ok(lg_family_generate(&inst, members[_i].member, NULL, &test_error));
    const lg_replay_proof *proof =
        replay_pair(&replay, test_model(test_keep(inst)), members[_i].id);
    assert_all_hold(&replay, members[_i].member);
    if (members[_i].total)
        ck_assert_str_eq(lg_pool_printf(&test_pool, "%Qd", proof->total),
                         members[_i].total);
    lg_replay_clear(&replay);
}
END_TEST

/* Gives the instance the norm, swap size and moves that the proofs need. */
static void
meet_hypotheses(lg_instance *inst, unsigned seed)
{
    const lg_problem_id id = inst->problem->id;
    if (id != LG_K_MEDIAN)
        mpq_set_ui(inst->norm, 1, 1);
    if (id == LG_FAIR_MEDIAN || id == LG_RED_BLUE)
        inst->swaps = inst->n_groups == 2 && id == LG_RED_BLUE && seed % 2
                          ? 2
                          : (inst->n_groups + 2) * (inst->n_groups + 2);
    if (id == LG_UFL || (id == LG_K_FACILITY && seed % 2))
        inst->moves = LG_MOVE_ALL;
    inst->moves |= LG_MOVE_SWAP;
}

START_TEST(proofs_hold_on_random_local_optima)
{
    for (unsigned i = 0; i < BATCH; i++) {
        const unsigned seed = (unsigned)_i * BATCH + i;
        const char *text = test_random_metric_text(seed);
        lg_instance *inst = test_parse(text);
        lg_replay replay;
        meet_hypotheses(inst, seed);
        const unsigned local =
            oracle_descend(oracle_new(inst), test_mask(inst, inst->local.open));
        run(&replay, test_model(inst), test_flags(inst, local), NULL);
        assert_all_hold(&replay, text);
        lg_replay_clear(&replay);
        test_release();
    }
}
END_TEST

static void
descend(bool *open, const lg_model *model)
{
    for (bool improved = true; improved;) {
        lg_scan scan;
        lg_scan_init(&scan);
        ck_ok(
            lg_neighbourhood_scan(&scan, model, open, NULL, NULL, &test_error));
        improved = scan.optimal == LG_NO;
        if (improved)
            lg_move_apply(open, &scan.move);
        lg_scan_clear(&scan);
    }
}

/* A random local optimum is mostly the optimum itself, and comparing it with
 * itself tests little.  The proofs hold against any solution, so take an
 * unrelated one. */
START_TEST(proofs_hold_against_any_solution)
{
    for (unsigned seed = 0; seed < DESCENTS; seed++) {
        const char *text = constructed_pair(proof_ids[_i], seed);
        lg_instance *inst = test_parse(text);
        const lg_model *model = test_model(inst);
        lg_model *scaled = NULL;
        lg_replay replay;
        ck_ok(lg_model_judged(&scaled, model, &test_error));
        descend(inst->local.open, scaled);
        lg_model_free(scaled);
        replay_pair(&replay, model, proof_ids[_i]);
        assert_all_hold(&replay, text);
        lg_replay_clear(&replay);
        test_release();
    }
}
END_TEST

/* With no hypothesis met, a step may fail.  But if all steps hold, then
 * 0 <= changes <= bounds <= total; and at a local optimum, no test swap that is
 * a move improves. */
static void
assert_sound(const lg_replay_proof *proof, bool locally_optimal)
{
    for (size_t i = 0; i < proof->n_swaps; i++) {
        const lg_test_swap *swap = &proof->swaps[i];
        if (swap->change && mpq_sgn(swap->change) < 0)
            ck_assert(proof->holds == LG_NO &&
                      !(swap->is_move && locally_optimal));
    }
    if (proof->holds == LG_YES)
        ck_assert(proof->cost && proof->n_swaps > 0 &&
                  mpq_sgn(proof->changes) >= 0 &&
                  mpq_cmp(proof->changes, proof->bounds) <= 0 &&
                  mpq_cmp(proof->bounds, proof->total) <= 0);
}

START_TEST(any_instance_runs_and_stays_sound)
{
    unsigned outcomes[3] = { 0 };
    for (unsigned seed = 0; seed < HOSTILE; seed++) {
        lg_instance *inst = test_parse(test_random_text(seed));
        if (inst->problem->id != LG_K_MEDIAN)
            mpq_set_ui(inst->norm, 1, 1);
        const bool optimal = oracle_locally_optimal(
            oracle_new(inst), test_mask(inst, inst->local.open));
        lg_replay replay;
        run(&replay, test_model(inst), inst->local.open, NULL);
        for (size_t p = 0; p < replay.n_proofs; p++)
            assert_sound(&replay.proofs[p], optimal);
        outcomes[lg_replay_outcome(&replay)]++;
        lg_replay_clear(&replay);
        test_release();
    }
    ck_assert(outcomes[LG_YES] > HOSTILE / 10 &&
              outcomes[LG_NO] > HOSTILE / 10);
}
END_TEST

void
register_optima(Suite *suite)
{
    TCase *tc = test_case(suite, "optima");
    tcase_add_loop_test(tc, proofs_hold_on_their_families, 0,
                        sizeof members / sizeof *members);
    tcase_add_loop_test(tc, proofs_hold_on_random_local_optima, 0, BATCHES);
    tcase_add_loop_test(tc, proofs_hold_against_any_solution, 0, N_PROOFS);
    tcase_add_test(tc, any_instance_runs_and_stays_sound);
}
