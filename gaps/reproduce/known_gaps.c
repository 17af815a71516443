/* Sets the lower bounds on each locality gap beside the upper ones;
 * docs/reports.md has the arguments. */
#include "gaps/reproduce/known_gaps.h"

/* Well past 30, the size from which a theorem covers five groups. */
enum { MOST_SWAPS = 50 };

/* Each problem, and a small instance of it to ask the theorems about. */
static const struct problem {
    const char *name, *sample, *setting, *remark;
} problems[] = {
    { "k-median", .sample = "k-median p=1 u=1" },
    { "k-facility", "k-facility p=1 q=4 u=1", .setting = "at equal size" },
    { "ufl", .sample = "ufl n=2" },
    { "red-blue", .sample = "red-blue p=1 l=2",
      .remark = "The red-blue gap is finite and tends to 5 as p grows, but "
                "Friggstad and Zhang's bound has no explicit constant." },
    { "three colours", .sample = "tower c=3 p=1 l=2" },
    { "fair-median", "chain l=5 m=1", .setting = "five groups" },
};

/* Whether a local optimum of this problem gives one of the sample's, with the
 * same ratio.  A further group takes one facility on an island of its own.  And
 * budgets are minimums that add up to k, under which p swaps in all are among
 * the moves with p of each colour. */
static bool
carries_over(lg_problem_id problem, size_t groups, const lg_instance *sample)
{
    const lg_problem_id to = sample->problem->id;

    return groups <= sample->n_groups &&
           (problem == to || (problem == LG_RED_BLUE && to == LG_FAIR_MEDIAN));
}

/* A local optimum under p swaps is one under fewer, too. */
static const lg_case *
worst_case(const lg_cases *cases, const lg_instance *sample)
{
    const lg_case *worst = NULL;
    const char *verdict;
    mpq_t ratio, largest;

    mpq_inits(ratio, largest, NULL);
    for (size_t i = 0; i < cases->count; i++) {
        const lg_case *entry = &cases->cases[i];
        if (!entry->plain || entry->swaps < sample->swaps ||
            !carries_over(entry->problem->id, entry->n_groups, sample) ||
            lg_case_judge(&verdict, entry) != LG_YES ||
            !lg_result_row_certified(ratio, &entry->row) ||
            (worst && mpq_cmp(ratio, largest) <= 0))
            continue;
        mpq_swap(largest, ratio);
        worst = entry;
    }
    mpq_clears(ratio, largest, NULL);
    return worst;
}

/* Sets the lower bound for p swaps and so many groups, if there is one. */
typedef bool limit_rule(lg_value *gap, size_t p, size_t groups);

static bool
tower(lg_value *gap, size_t p, size_t colours)
{
    lg_quotient(gap->q, (2 * colours + 1) * p + 2, p);
    return true;
}

static bool
one_colour(lg_value *gap, size_t p, size_t groups)
{
    (void)groups;
    return tower(gap, p, 1);
}

static bool
two_colours(lg_value *gap, size_t p, size_t groups)
{
    (void)groups;
    return tower(gap, p, 2);
}

/* The limit of 5 - 2(p-1)/(q-1) as q grows. */
static bool
k_facility(lg_value *gap, size_t p, size_t groups)
{
    (void)p, (void)groups;
    mpq_set_ui(gap->q, 5, 1);
    return true;
}

static bool
ufl(lg_value *gap, size_t p, size_t groups)
{
    (void)p, (void)groups;
    mpq_set_ui(gap->q, 3, 1);
    return true;
}

static bool
ufl_single_swaps(lg_value *gap, size_t p, size_t groups)
{
    return p == 1 && ufl(gap, p, groups);
}

static bool
chain(lg_value *gap, size_t p, size_t groups)
{
    lg_value_set_infinite(gap);
    return p < groups;
}

/* The first of equal bounds is taken, so the published ones come first. */
static const struct lower_bound {
    const char *source, *family;
    bool published;
    lg_problem_id problem;
    size_t least_groups;
    limit_rule *rule;
} lower_bounds[] = {
    { "Arya et al.", "k-median", true, LG_K_MEDIAN, 0, one_colour },
    { "Arya et al.", "ufl", true, LG_UFL, 0, ufl_single_swaps },
    { "SS section 3.4", "k-facility", true, LG_K_FACILITY, 0, k_facility },
    { "FZ Theorem 3", "red-blue", true, LG_RED_BLUE, 2, two_colours },
    { "ZY Theorem 2", "chain", true, LG_FAIR_MEDIAN, 2, chain },
    { "manual: ufl", "ufl", false, LG_UFL, 0, ufl },
    { "manual: tower", "tower", false, LG_RED_BLUE, 2, tower },
};

static void
raise_limit(lg_gap_limit *limit, lg_pool *pool, const char *source,
            const lg_value *value)
{
    if (limit->source &&
        (!limit->value || lg_value_cmp_q(value, limit->value) <= 0))
        return;
    limit->source = source;
    limit->value = value->infinite ? NULL : lg_pool_mpq(pool, 1);
    if (limit->value)
        mpq_set(limit->value, value->q);
}

static lg_status
find_limits(lg_known_gap *gap, lg_cases *cases, const lg_instance *sample,
            lg_error *err)
{
    for (size_t i = 0; i < LG_COUNT(lower_bounds); i++) {
        const struct lower_bound *bound = &lower_bounds[i];
        const lg_family *family;
        LG_LOCAL(lg_value, value);
        LG_TRY(lg_cases_family(&family, cases, bound->family, err));
        if (!carries_over(bound->problem, bound->least_groups, sample) ||
            !bound->rule(&value, sample->swaps, sample->n_groups) ||
            lg_cases_score(cases, family).outcome == LG_NO)
            continue;
        raise_limit(&gap->limit, &cases->pool, bound->source, &value);
        if (bound->published)
            raise_limit(&gap->published, &cases->pool, bound->source, &value);
    }
    return cases->pool.failed ? lg_fail_memory(err) : LG_OK;
}

static lg_status
list_problem(lg_known_gap *gap, const struct problem *problem, lg_cases *cases,
             lg_error *err)
{
    LG_OWNED(lg_instance) sample = NULL;

    LG_TRY(lg_family_generate(&sample, problem->sample, NULL, err));
    for (size_t p = 1; p <= MOST_SWAPS; p++, gap++) {
        sample->swaps = p;
        *gap = (lg_known_gap){ .problem = problem->name,
                               .setting = problem->setting,
                               .remark = problem->remark,
                               .swaps = p,
                               .certified = worst_case(cases, sample) };
        LG_TRY(find_limits(gap, cases, sample, err));
        /* As q grows, SS 3.9 tends to its value for single swaps, so only that
         * holds for instances of every size. */
        if (sample->problem->id == LG_K_FACILITY)
            sample->swaps = 1;
        LG_TRY(
            lg_theorems_guarantee(&gap->upper, &cases->pool, sample, 0, err));
    }
    return LG_OK;
}

lg_status
lg_known_gaps_list(lg_known_gap **gaps, size_t *count, lg_cases *cases,
                   lg_error *err)
{
    *count = 0;
    *gaps =
        LG_ARRAY(&cases->pool, lg_known_gap, LG_COUNT(problems) * MOST_SWAPS);
    LG_TRY_MEMORY(*gaps, err);
    for (size_t i = 0; i < LG_COUNT(problems); i++, *count += MOST_SWAPS)
        LG_TRY(list_problem(*gaps + *count, &problems[i], cases, err));
    return LG_OK;
}
