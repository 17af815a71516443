/* The instances that `reproduce` tests: listing, running and judging them.  The
 * formulas only say what to expect; every verdict rests on the verifier. */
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
    { "tower c=3 p=4 l", { 8, 12, 20 }, LG_AIM_FORMULA, OWN },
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
    { "k-facility p=4 q=16 u", { 3, 12, 40 }, LG_AIM_FORMULA, OWN },
    { "k-facility p=2 q=5 u", { 2 }, LG_AIM_BREAK, SWAPS(3) },

    { "lattice d=2 p=1 n", { 4, 6, 10 }, LG_AIM_LIMIT, OWN },
    { "lattice d=3 p=1 n", { 4, 6 }, LG_AIM_LIMIT, OWN },
    { "lattice d=3 p=2 n", { 4 }, LG_AIM_LIMIT, OWN },
    { "lattice d=4 p=1 n", { 4 }, LG_AIM_LIMIT, OWN },
    { "lattice d=2 p=1 n", { 4 }, LG_AIM_BREAK, SWAPS(2) },

    { "scaled-ufl beta=7/5 n", { 2, 5, 12, 35, 100 }, LG_AIM_LIMIT, OWN },
    { "scaled-ufl beta=1/2 n", { 2, 5, 12, 35, 100 }, LG_AIM_LIMIT, OWN },
    { "scaled-ufl beta=7/5 n", { 5 }, LG_AIM_BREAK, { [LG_SET_BETA] = "3/2" } },

    { "total-chain l=2 m", { 3, 30, 300 }, LG_AIM_FORMULA, OWN },
    { "total-chain l=5 m", { 1, 10, 100, 1000 }, LG_AIM_FORMULA, OWN },
    { "total-chain l=5 m",
      { 10 },
      LG_AIM_BREAK,
      { [LG_SET_SWAPS_TOTAL] = "5" } },

    { "outliers p=1 m", { 2, 10, 100, 1000 }, LG_AIM_FORMULA, OWN },
    { "outliers p=3 m", { 2, 10, 100, 1000 }, LG_AIM_FORMULA, OWN },
    { "outliers p=1 m", { 10 }, LG_AIM_BREAK, SWAPS(2) },
};

const char *
lg_cases_stem(lg_pool *pool, const char *label)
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
open_families(lg_cases *cases, lg_error *err)
{
    size_t count = 0;

    while (lg_family_built_in(count))
        count++;
    cases->families = LG_ARRAY(&cases->pool, lg_family *, count);
    LG_TRY_MEMORY(cases->families, err);
    cases->n_families = count;
    for (size_t i = 0; i < count; i++)
        LG_TRY(lg_family_open(&cases->families[i], lg_family_built_in(i), err));
    return LG_OK;
}

lg_status
lg_cases_family(const lg_family **family, const lg_cases *cases,
                const char *text, lg_error *err)
{
    const size_t length = strcspn(text, " ");

    for (size_t i = 0; i < cases->n_families; i++) {
        const char *name = (*family = cases->families[i])->name;
        if (!strncmp(name, text, length) && !name[length])
            return LG_OK;
    }
    return lg_fail(err, LG_EINPUT, "'%s' names no built-in family", text);
}

static lg_status
add_case(lg_cases *cases, const series *row, size_t position, lg_error *err)
{
    const bool last = position + 1 == MOST_SIZES || !row->sizes[position + 1];
    lg_case *entry = &cases->cases[cases->count++];
    lg_pool *pool = &cases->pool;
    const char *label =
        lg_pool_printf(pool, "%s=%u", row->stem, row->sizes[position]);

    lg_member_init(&entry->member);
    lg_prediction_init(&entry->prediction);
    LG_TRY_MEMORY(label, err);
    LG_TRY(lg_cases_family(&entry->member.family, cases, label, err));
    LG_TRY(lg_member_read(&entry->member, label + strcspn(label, " "), err));
    lg_member_predict(&entry->prediction, &entry->member);
    entry->aim = last ? row->aim : LG_AIM_FORMULA;
    for (size_t i = 0; i < LG_N_SETTINGS && label; i++) {
        if (!(entry->options.settings[i] = row->settings[i]))
            continue;
        entry->varied = true;
        label =
            lg_pool_printf(pool, "%s --%s %s", label,
                           lg_setting_name((lg_setting)i), row->settings[i]);
    }
    const char *stem = label ? lg_cases_stem(pool, label) : NULL;
    LG_TRY_MEMORY(stem, err);
    entry->label = label;
    entry->instance = lg_pool_printf(pool, "instances/%s.lg", stem);
    entry->certificate = lg_pool_printf(pool, "certificates/%s.cert", stem);
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_cases_list(lg_cases *cases, bool quick, lg_error *err)
{
    const size_t rows = LG_COUNT(plan);
    const size_t most = quick ? 1 : MOST_SIZES;
    const unsigned largest = quick ? QUICK_SIZE : UINT_MAX;

    cases->cases = LG_ARRAY(&cases->pool, lg_case, rows * MOST_SIZES);
    LG_TRY_MEMORY(cases->cases, err);
    LG_TRY(open_families(cases, err));
    for (const series *row = plan; row < plan + rows; row++)
        for (size_t i = 0;
             i < most && row->sizes[i] && row->sizes[i] <= largest; i++)
            LG_TRY(add_case(cases, row, i, err));
    return lg_cases_list_theorems(cases, quick, err);
}

void
lg_cases_clear(lg_cases *cases)
{
    for (size_t i = 0; i < cases->count; i++) {
        lg_member_clear(&cases->cases[i].member);
        lg_prediction_clear(&cases->cases[i].prediction);
        lg_result_row_clear(&cases->cases[i].row);
    }
    for (size_t i = 0; i < cases->n_theorems; i++) {
        lg_family_proof_clear(&cases->theorems[i].proof);
        lg_member_clear(&cases->theorems[i].member);
    }
    for (size_t i = 0; i < cases->n_families; i++)
        lg_family_free(cases->families[i]);
    lg_pool_clear(&cases->pool);
    *cases = (lg_cases){ 0 };
}

lg_status
lg_cases_check(lg_check_result *check, const char *certificate,
               const char *folder, const char *checker,
               const lg_control *control, lg_error *err)
{
    const char *const arguments[] = { checker, certificate, NULL };
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_process process = { 0 };

    *check = LG_CHECK_SKIPPED;
    const lg_status status =
        lg_process_run(&process, &pool, arguments, folder, control, err);
    if (process.missing)
        return LG_OK;
    LG_TRY(status);
    LG_TRY(lg_control_check(control, err));
    /* Exit 1 is a false claim; anything else is the checker's own trouble. */
    if (process.status != 1)
        LG_TRY(lg_process_check(&process, checker, err));
    *check = process.status ? LG_CHECK_REJECTED : LG_CHECK_ACCEPTED;
    return LG_OK;
}

lg_status
lg_case_run(lg_case *entry, const char *folder, const char *checker,
            const lg_control *control, lg_error *err)
{
    LG_OWNED(lg_instance) inst = NULL;
    LG_TRY(lg_member_build(&inst, &entry->member, &entry->options, err));
    LG_SCOPED(lg_pool) pool = { 0 };
    const char *path = lg_pool_printf(&pool, "%s/%s", folder, entry->instance);
    const char *certificate =
        lg_pool_printf(&pool, "%s/%s", folder, entry->certificate);

    LG_TRY_MEMORY(path && certificate, err);
    entry->problem = inst->problem;
    entry->swaps = inst->swaps;
    entry->n_groups = inst->n_groups;
    entry->plain = lg_instance_power(inst) == 1 && !inst->variants &&
                   !mpq_cmp_ui(inst->beta, 1, 1);
    LG_TRY(lg_instance_save(path, inst, NULL, NULL, err));
    LG_TRY(lg_result_row_measure(&entry->row, inst, certificate, control, err));
    if (!entry->row.finished || !lg_instance_power(inst))
        return LG_OK;
    return lg_cases_check(&entry->check, entry->certificate, folder, checker,
                          control, err);
}

/* Whether the measured enclosure holds the root that the formula gives. */
static bool
encloses(const lg_result_row *row, const lg_prediction *prediction)
{
    bool inside = prediction->root > 0;
    mpq_t end, power;

    mpq_inits(end, power, NULL);
    for (int side = 0; side < 2 && inside; side++) {
        const char *text = row->numbers[side ? LG_RESULT_HIGH : LG_RESULT_LOW];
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
ratio_fault(const lg_case *entry)
{
    const lg_prediction *prediction = &entry->prediction;
    const char *const astray = "FAILED: not the formula's ratio";
    const char *fault = NULL;
    mpq_t ratio;

    if (!prediction->known)
        return encloses(&entry->row, prediction) ? NULL : astray;
    mpq_init(ratio);
    if (!lg_result_row_certified(ratio, &entry->row) ||
        !mpq_equal(ratio, prediction->ratio)) {
        fault = astray;
    } else if (entry->aim == LG_AIM_LIMIT) {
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
fault_of(const lg_case *entry)
{
    const lg_result_row *row = &entry->row;

    if (entry->check == LG_CHECK_REJECTED)
        return "FAILED: certificate rejected";
    if (row->theorems_hold == LG_NO)
        return "FAILED: violates a theorem";
    if (entry->aim == LG_AIM_BREAK)
        return row->locally_optimal == LG_YES ? "FAILED: does not break" : NULL;
    if (row->locally_optimal == LG_NO)
        return "FAILED: a move improves it";
    return lg_result_row_outcome(row) == LG_YES ? ratio_fault(entry) : NULL;
}

lg_answer
lg_case_judge(const char **verdict, const lg_case *entry)
{
    static const char *const successes[] = {
        [LG_AIM_FORMULA] = "confirmed",
        [LG_AIM_LIMIT] = "confirmed, within 1%",
        [LG_AIM_BREAK] = "breaks, as expected",
    };

    if ((*verdict = fault_of(entry)))
        return LG_NO;
    const bool decided = lg_result_row_outcome(&entry->row) != LG_UNKNOWN;
    *verdict = decided ? successes[entry->aim] : "undecided";
    return decided ? LG_YES : LG_UNKNOWN;
}

static void
count_check(lg_score *score, lg_check_result check)
{
    score->certificates += check != LG_CHECK_NONE;
    score->accepted += check == LG_CHECK_ACCEPTED;
    score->unchecked += check == LG_CHECK_SKIPPED;
}

lg_score
lg_cases_score(const lg_cases *cases, const lg_family *family)
{
    lg_score score = { 0 };
    const char *verdict;

    for (size_t i = 0; i < cases->count; i++) {
        const lg_case *entry = &cases->cases[i];
        if (family && entry->member.family != family)
            continue;
        const lg_answer answer = lg_case_judge(&verdict, entry);
        score.count++;
        score.confirmed += answer == LG_YES && entry->aim != LG_AIM_BREAK;
        score.near_limit += answer == LG_YES && entry->aim == LG_AIM_LIMIT;
        score.broken += answer == LG_YES && entry->aim == LG_AIM_BREAK;
        score.failed += answer == LG_NO;
        score.undecided += answer == LG_UNKNOWN;
        count_check(&score, entry->check);
        if (answer == LG_UNKNOWN && !score.reason)
            score.reason = entry->row.undecided;
    }
    for (size_t i = 0; i < cases->n_theorems; i++) {
        const lg_family_theorem *theorem = &cases->theorems[i];
        if (family && theorem->member.family != family)
            continue;
        score.theorems[lg_family_theorem_judge(&verdict, theorem)]++;
        count_check(&score, theorem->check);
        if (!score.reason)
            score.reason = theorem->proof.undecided;
    }
    score.outcome = score.failed || score.theorems[LG_NO]           ? LG_NO
                    : score.undecided || score.theorems[LG_UNKNOWN] ? LG_UNKNOWN
                                                                    : LG_YES;
    return score;
}
