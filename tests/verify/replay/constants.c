/* Tests the numbers in the replayed proofs against recorded values and the
 * papers' formulas, and the handling of roots and limits. */
#include "tests/verify/replay/shared.h"

enum { PAIRS = 300 };

/* Lowering a tight constant fails a step in pairs.c, but raising a constant, or
 * lowering one that has room to spare, does not.  So the sum of both sides of
 * every exact inequality, and of every figure, is recorded here. */
static const char *const recorded[N_PROOFS] = {
    "28483.000000",  "28808.133333",  "628249286.000000", "371403949.483128",
    "34327.000000",  "32352.000000",  "58287.466667",     "61364.800000",
    "104636.466667", "144247.000000", "120937.508177",
};

static void
add_numbers(mpq_t sum, const lg_replay_proof *proof)
{
    for (size_t i = 0; i < proof->n_steps; i++)
        if (proof->steps[i].compares && !proof->steps[i].rounded) {
            mpq_add(sum, sum, proof->steps[i].left);
            mpq_add(sum, sum, proof->steps[i].right);
        }
    for (size_t i = 0; i < proof->n_figures; i++)
        if (proof->figures[i].value)
            mpq_add(sum, sum, proof->figures[i].value);
}

START_TEST(constants_are_as_recorded)
{
    mpq_t sum;
    mpq_init(sum);
    for (unsigned seed = 0; seed < PAIRS; seed++) {
        const char *text = constructed_pair(proof_ids[_i], seed);
        lg_replay replay;
        add_numbers(sum, replay_pair(&replay, test_model(test_parse(text)),
                                     proof_ids[_i]));
        lg_replay_clear(&replay);
        test_release();
    }
    ck_assert_str_eq(lg_number_decimal(&test_pool, sum, 6), recorded[_i]);
    mpq_clear(sum);
}
END_TEST

#define LINE(norm, more)                                                       \
    "k 1\nnorm " norm "\nfacility s\nfacility o\nclient x\nedge s o 1\n"       \
    "edge o x 1\n" more "local s\nbest o\n"
/* Client x goes past o1 to s2, which is as far from o1 as s1 is. */
#define PROJECTED(norm, length)                                                \
    "k 2\nnorm " norm "\nfacility s2\nfacility s1\nfacility o1\nfacility o2\n" \
    "client x\nedge s1 x 1\nedge x o1 1\nedge o1 s2 " length                   \
    "\nlocal s1 s2\nbest o1 o2\n"
#define PLANE(far)                                                             \
    "k 2\nnorm 2\nmetric l2\nfacility s2 at=" far "\nfacility s1 at=-1,-1\n"   \
    "facility o1 at=1,1\nfacility o2 at=-9,-9\nclient x at=0,0\n"              \
    "local s1 s2\nbest o1 o2\n"
#define STAR(length)                                                           \
    "problem red-blue\nswaps 2\ngroup red 1\ngroup blue 0\n"                   \
    "facility s group=red\nfacility o group=red\nfacility b group=blue\n"      \
    "client x\nedge x s " length "\nedge x o 1\nlocal s\nbest o\n"

/* Each worked out from the paper's formula. */
static const struct {
    const char *text, *id, *step, *left, *right;
} worked[] = {
    { PROJECTED("1", "2"), "GT-2.3", "Lemma 2.4", "3", "3" },
    /* 3^7 = (2 + 1)^7: a tie between roots. */
    { PROJECTED("7", "2"), "GT-3.2", "Claim 3.1", "2187", "2187" },
    { LINE("3", ""), "GT-3.2", "Claim 3.1", "8", "64" },
    { LINE("2", ""), "GT-3.2", "choice of alpha", "243", "243" },
    { LINE("2", "swaps 2\n"), "GT-3.5", "Theorem 3.5", "4", "49" },
    { LINE("3", "swaps 2\n"), "GT-3.5", "Theorem 3.5", "8", "1728" },
    /* 3 sqrt 2 = 2 sqrt 2 + sqrt 2, between irrational distances. */
    { PLANE("3,3"), "GT-3.2", "Lemma 2.4", "18", "18" },
    /* Radii 2 and 1, and weights 1 and 3: 2^2 <= 4 (9 1)^2. */
    { LINE("2", "problem k-center\nclient y weight=3\nedge y o 0\n"), "GT-3.2",
      "k-center", "4", "324" },
    { STAR("9"), "FZ-1", "Theorem 8", "0", "-6" },
};

static const lg_replay_step *
find_step(const lg_replay_proof *proof, const char *name)
{
    size_t i = 0;
    while (i + 1 < proof->n_steps && strcmp(proof->steps[i].name, name))
        i++;
    ck_assert_str_eq(proof->steps[i].name, name);
    return &proof->steps[i];
}

static const char *
text_of(mpq_srcptr number)
{
    return number ? lg_pool_printf(&test_pool, "%Qd", number) : "inf";
}

static const lg_replay_proof *
replay_text(lg_replay *replay, const char *text, const char *id)
{
    return replay_pair(replay, test_model(test_parse(text)), id);
}

START_TEST(steps_have_the_papers_values)
{
    lg_replay replay;
    const lg_replay_step *step = find_step(
        replay_text(&replay, worked[_i].text, worked[_i].id), worked[_i].step);
    ck_assert(!step->rounded);
    ck_assert_str_eq(text_of(step->left), worked[_i].left);
    ck_assert_str_eq(text_of(step->right), worked[_i].right);
    ck_assert_int_eq(step->holds,
                     lg_answer_of(mpq_cmp(step->left, step->right) <= 0));
    lg_replay_clear(&replay);
}
END_TEST

/* At norm 2, (3.10) says that the ratio is at most 81.  A second client of
 * weight 10^-80 makes the roots irrational and tips the balance. */
START_TEST(roots_are_refined_until_they_decide)
{
    const char *text = lg_pool_printf(
        &test_pool,
        "k 1\nnorm 2\nfacility s\nfacility o\nclient x\nedge x s 9\n"
        "edge x o 1\nclient y weight=1e-80\nedge y %s 0\nlocal s\nbest o\n",
        _i ? "s" : "o");
    lg_replay replay;
    const lg_replay_step *step =
        find_step(replay_text(&replay, text, "GT-3.2"), "(3.10)");
    ck_assert(step->rounded);
    ck_assert_int_eq(step->holds, lg_answer_of(_i));
    lg_replay_clear(&replay);
}
END_TEST

/* With c = 9 and c* = 1, Theorem 8 is 0 <= -4 + 11 gamma / t. */
START_TEST(the_least_gamma_is_exact)
{
    lg_replay replay;
    const lg_replay_proof *proof = replay_text(&replay, STAR("9"), "FZ-1");
    const char *found = "";
    for (size_t i = 0; i < proof->n_figures; i++)
        found = lg_pool_printf(&test_pool, "%s;%s = %s", found,
                               proof->figures[i].name,
                               text_of(proof->figures[i].value));
    ck_contains(found, ";least gamma = 4/11;");
    ck_contains(found, ";5 + 2/p - ratio = -3");
    lg_replay_clear(&replay);
}
END_TEST

/* One facility is nearest to all of `best`, which makes k (k - 1) swaps. */
START_TEST(a_proof_cut_short_is_undecided)
{
    const unsigned k = 225;
    FILE *file = fopen("star.lg", "w");
    fprintf(file, "k %u\nclient x\nedge x s0 0\n", k);
    for (unsigned i = 0; i < k; i++)
        fprintf(file, "facility s%u\nfacility o%u\nedge s0 o%u 1\n", i, i, i);
    for (unsigned i = 0; i < 2 * k; i++)
        fprintf(file, "%s %c%u",
                i == 0   ? "local"
                : i == k ? "\nbest"
                         : "",
                "so"[i / k], i % k);
    fclose(file);
    lg_replay replay;
    const lg_replay_proof *proof =
        replay_text(&replay, test_read("star.lg"), "GT-2.8");
    ck_assert_uint_eq(proof->n_swaps, LG_MAX_TEST_SWAPS);
    ck_assert(proof->unfinished && lg_replay_outcome(&replay) == LG_UNKNOWN);
    lg_replay_clear(&replay);
}
END_TEST

void
register_constants(Suite *suite)
{
    TCase *tc = test_case(suite, "constants");
    tcase_add_loop_test(tc, constants_are_as_recorded, 0, N_PROOFS);
    tcase_add_loop_test(tc, steps_have_the_papers_values, 0,
                        sizeof worked / sizeof *worked);
    tcase_add_loop_test(tc, roots_are_refined_until_they_decide, 0, 2);
    tcase_add_test(tc, the_least_gamma_is_exact);
    tcase_add_test(tc, a_proof_cut_short_is_undecided);
}
