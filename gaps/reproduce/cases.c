/* Formulas only say what to expect: every verdict rests on the verifier. */
#include "gaps/reproduce/cases.h"

#include <limits.h>
#include <string.h>

#include "base/process.h"

enum { MOST_SIZES = 6, QUICK_SIZE = 10 };

/* The last parameter takes each of the `sizes`, and the aim is for the last. */
typedef struct {
    const char *stem;
    unsigned sizes[MOST_SIZES];
    lg_aim aim;
    const char *settings[LG_N_SETTINGS];
} series;

#define SWAPS(p)                                                               \
    {                                                                          \
        [LG_SET_SWAPS] = #p                                                    \
    }
#define OWN                                                                    \
    {                                                                          \
        NULL                                                                   \
    }

static const series plan[] = {
    { "red-blue p=1 l", { 2, 4, 10, 25, 60, 150 }, LG_AIM_LIMIT, OWN },
    { "red-blue p=2 l", { 4, 10, 25, 70, 200 }, LG_AIM_LIMIT, OWN },
    { "red-blue p=3 l", { 6, 20, 70, 250 }, LG_AIM_LIMIT, OWN },
    { "red-blue p=4 l", { 8, 25, 80, 300 }, LG_AIM_LIMIT, OWN },
    { "red-blue p=1 l", { 10 }, LG_AIM_BREAK, SWAPS(2) },

    { "tower c=3 p=1 l", { 2, 4, 11, 20, 40, 112 }, LG_AIM_LIMIT, OWN },
    { "tower c=3 p=2 l", { 4, 6, 12, 20, 35 }, LG_AIM_FORMULA, OWN },
    { "tower c=3 p=3 l", { 6, 9, 15 }, LG_AIM_FORMULA, OWN },
    { "tower c=3 p=4 l", { 8, 12 }, LG_AIM_FORMULA, OWN },
    { "tower c=4 p=1 l", { 2, 4, 6, 10 }, LG_AIM_FORMULA, OWN },

    { "chain l=2 m", { 3, 30, 300 }, LG_AIM_FORMULA, OWN },
    { "chain l=5 m", { 1, 10, 100, 1000 }, LG_AIM_FORMULA, OWN },
    { "chain l=2 m", { 10 }, LG_AIM_BREAK, SWAPS(2) },
    { "chain l=5 m", { 10 }, LG_AIM_BREAK, SWAPS(5) },

    { "k-median p=1 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-median p=2 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-median p=3 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-median p=4 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-median p=1 u",
      { 100 },
      LG_AIM_LIMIT,
      { [LG_SET_PROBLEM] = "k-facility", [LG_SET_MOVES] = "open,close,swap" } },
    { "k-median p=1 u", { 3 }, LG_AIM_BREAK, SWAPS(2) },

    { "ufl n", { 1, 2, 5, 12, 35, 100 }, LG_AIM_LIMIT, OWN },
    { "ufl n", { 100 }, LG_AIM_LIMIT, SWAPS(2) },
    { "ufl n", { 100 }, LG_AIM_LIMIT, SWAPS(3) },
    { "ufl n", { 100 }, LG_AIM_LIMIT, SWAPS(4) },

    { "torus e=1 n", { 4, 6, 10 }, LG_AIM_LIMIT, OWN },
    { "torus e=2 n", { 4, 6, 10 }, LG_AIM_LIMIT, OWN },
    { "torus e=21/10 n", { 4 }, LG_AIM_BREAK, OWN },
    { "torus e=5/2 n", { 4, 6 }, LG_AIM_FORMULA, OWN },
    { "torus e=3 n", { 4, 6, 10 }, LG_AIM_LIMIT, OWN },

    { "k-facility p=1 q=4 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-facility p=2 q=5 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-facility p=3 q=6 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-facility p=4 q=7 u", { 1, 3, 10, 30, 100 }, LG_AIM_LIMIT, OWN },
    { "k-facility p=2 q=5 u", { 2 }, LG_AIM_BREAK, SWAPS(3) },
};

/* "chain l=4 m=10 --swaps 4" becomes "chain-l4-m10-swaps-4". */
static const char *
file_stem(lg_pool *pool, const char *label)
{
    char *stem = lg_pool_text(pool, label), *end = stem;

    for (const char *at = label; stem && *at; at++) {
        const char next = *(strchr(" ,/", *at) ? "-" : at);
        if (next != '=' && (next != '-' || end == stem || end[-1] != '-'))
            *end++ = next;
    }
    if (end)
        *end = '\0';
    return stem;
}

static lg_status
add_trial(lg_trials *trials, const series *row, size_t position, lg_error *err)
{
    const bool last = position + 1 == MOST_SIZES || !row->sizes[position + 1];
    lg_trial *trial = &trials->trials[trials->count++];
    lg_pool *pool = &trials->pool;
    const char *label =
        lg_pool_printf(pool, "%s=%u", row->stem, row->sizes[position]);

    lg_member_init(&trial->member);
    lg_prediction_init(&trial->prediction);
    if (!label)
        return lg_fail_memory(err);
    LG_TRY(lg_member_read(&trial->member, label, err));
    lg_member_predict(&trial->prediction, &trial->member);
    trial->aim = last ? row->aim : LG_AIM_FORMULA;
    for (size_t i = 0; i < LG_N_SETTINGS && label; i++) {
        if (!(trial->options.settings[i] = row->settings[i]))
            continue;
        trial->varied = true;
        label =
            lg_pool_printf(pool, "%s --%s %s", label,
                           lg_setting_name((lg_setting)i), row->settings[i]);
    }
    const char *stem = label ? file_stem(pool, label) : NULL;
    if (!stem)
        return lg_fail_memory(err);
    trial->label = label;
    trial->instance = lg_pool_printf(pool, "instances/%s.lg", stem);
    trial->certificate = lg_pool_printf(pool, "certificates/%s.cert", stem);
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_trials_list(lg_trials *trials, bool quick, lg_error *err)
{
    const size_t rows = sizeof plan / sizeof *plan;
    const size_t most = quick ? 1 : MOST_SIZES;
    const unsigned largest = quick ? QUICK_SIZE : UINT_MAX;

    trials->trials = LG_ARRAY(&trials->pool, lg_trial, rows * MOST_SIZES);
    if (!trials->trials)
        return lg_fail_memory(err);
    for (const series *row = plan; row < plan + rows; row++)
        for (size_t i = 0;
             i < most && row->sizes[i] && row->sizes[i] <= largest; i++)
            LG_TRY(add_trial(trials, row, i, err));
    return LG_OK;
}

void
lg_trials_clear(lg_trials *trials)
{
    for (size_t i = 0; i < trials->count; i++) {
        lg_member_clear(&trials->trials[i].member);
        lg_prediction_clear(&trials->trials[i].prediction);
        lg_facts_clear(&trials->trials[i].row);
    }
    lg_pool_clear(&trials->pool);
    *trials = (lg_trials){ 0 };
}

static lg_status
run_checker(lg_trial *trial, lg_pool *pool, const char *folder,
            const char *checker, const lg_control *control, lg_error *err)
{
    const char *const arguments[] = { checker, trial->certificate, NULL };
    lg_process process = { 0 };

    trial->check = LG_CHECK_SKIPPED;
    const lg_status status =
        lg_process_run(&process, pool, arguments, folder, control, err);
    if (process.missing)
        return LG_OK;
    LG_TRY(status);
    if (lg_control_stopped(control))
        return lg_fail_stopped(err);
    /* Exit 1 is a false claim; anything else is the checker's own trouble. */
    if (process.status != 1)
        LG_TRY(lg_process_check(&process, checker, err));
    trial->check = process.status ? LG_CHECK_REJECTED : LG_CHECK_ACCEPTED;
    return LG_OK;
}

static lg_status
examine(lg_trial *trial, lg_pool *pool, const lg_instance *inst,
        const char *folder, const char *checker, const lg_control *control,
        lg_error *err)
{
    const char *path = lg_pool_printf(pool, "%s/%s", folder, trial->instance);
    const char *certificate =
        lg_pool_printf(pool, "%s/%s", folder, trial->certificate);

    if (!path || !certificate)
        return lg_fail_memory(err);
    trial->problem = inst->problem;
    trial->swaps = inst->swaps;
    trial->n_groups = inst->n_groups;
    trial->plain_norm = lg_instance_power(inst) == 1;
    LG_TRY(lg_instance_save(path, inst, NULL, NULL, err));
    LG_TRY(lg_facts_measure(&trial->row, inst, certificate, control, err));
    if (!trial->row.finished || !lg_instance_power(inst))
        return LG_OK;
    return run_checker(trial, pool, folder, checker, control, err);
}

lg_status
lg_trial_run(lg_trial *trial, const char *folder, const char *checker,
             const lg_control *control, lg_error *err)
{
    lg_instance *inst = NULL;
    lg_pool pool = { 0 };

    LG_TRY(lg_member_build(&inst, &trial->member, &trial->options, err));
    const lg_status status =
        examine(trial, &pool, inst, folder, checker, control, err);
    lg_instance_free(inst);
    lg_pool_clear(&pool);
    return status;
}

/* Whether the measured enclosure holds the root that the formula gives. */
static bool
encloses(const lg_facts *row, const lg_prediction *prediction)
{
    bool inside = prediction->root > 0;
    mpq_t end, power;

    mpq_inits(end, power, NULL);
    for (int side = 0; side < 2 && inside; side++) {
        const char *text = row->numbers[side ? LG_FACTS_HIGH : LG_FACTS_LOW];
        inside = text && !lg_number_parse(end, text);
        if (inside)
            lg_number_power(power, end, prediction->root);
        const int order = mpq_cmp(power, prediction->ratio);
        inside = inside && (side ? order >= 0 : order <= 0);
    }
    mpq_clears(end, power, NULL);
    return inside;
}

/* What is wrong with a local optimum's ratio, or NULL. */
static const char *
ratio_fault(const lg_trial *trial)
{
    const lg_prediction *prediction = &trial->prediction;
    const char *const astray = "FAILED: not the formula's ratio";
    const char *fault = NULL;
    mpq_t ratio;

    if (!prediction->known)
        return encloses(&trial->row, prediction) ? NULL : astray;
    mpq_init(ratio);
    if (!lg_facts_certified(ratio, &trial->row) ||
        !mpq_equal(ratio, prediction->ratio)) {
        fault = astray;
    } else if (trial->aim == LG_AIM_LIMIT) {
        mpz_mul_ui(mpq_numref(ratio), mpq_numref(ratio), 100);
        mpz_mul_ui(mpq_denref(ratio), mpq_denref(ratio), 99);
        mpq_canonicalize(ratio);
        if (lg_value_cmp_q(&prediction->limit, ratio) > 0)
            fault = "FAILED: not within 1%";
    }
    mpq_clear(ratio);
    return fault;
}

static const char *
fault_of(const lg_trial *trial)
{
    const lg_facts *row = &trial->row;

    if (trial->check == LG_CHECK_REJECTED)
        return "FAILED: certificate rejected";
    if (row->theorems_hold == LG_NO)
        return "FAILED: violates a theorem";
    if (trial->aim == LG_AIM_BREAK)
        return row->locally_optimal == LG_YES ? "FAILED: does not break" : NULL;
    if (row->locally_optimal == LG_NO)
        return "FAILED: a move improves it";
    return lg_facts_outcome(row) == LG_YES ? ratio_fault(trial) : NULL;
}

lg_answer
lg_trial_judge(const char **verdict, const lg_trial *trial)
{
    static const char *const successes[] = {
        [LG_AIM_FORMULA] = "confirmed",
        [LG_AIM_LIMIT] = "confirmed, within 1%",
        [LG_AIM_BREAK] = "breaks, as expected",
    };

    if ((*verdict = fault_of(trial)))
        return LG_NO;
    const bool decided = lg_facts_outcome(&trial->row) != LG_UNKNOWN;
    *verdict = decided ? successes[trial->aim] : "undecided";
    return decided ? LG_YES : LG_UNKNOWN;
}

lg_score
lg_trials_score(const lg_trials *trials, const lg_family *family)
{
    lg_score score = { 0 };
    const char *verdict;

    for (size_t i = 0; i < trials->count; i++) {
        const lg_trial *trial = &trials->trials[i];
        if (family && trial->member.family != family)
            continue;
        const lg_answer answer = lg_trial_judge(&verdict, trial);
        score.count++;
        score.confirmed += answer == LG_YES && trial->aim != LG_AIM_BREAK;
        score.near_limit += answer == LG_YES && trial->aim == LG_AIM_LIMIT;
        score.broken += answer == LG_YES && trial->aim == LG_AIM_BREAK;
        score.failed += answer == LG_NO;
        score.undecided += answer == LG_UNKNOWN;
        score.certificates += trial->check != LG_CHECK_NONE;
        score.accepted += trial->check == LG_CHECK_ACCEPTED;
    }
    score.outcome = score.failed      ? LG_NO
                    : score.undecided ? LG_UNKNOWN
                                      : LG_YES;
    return score;
}
