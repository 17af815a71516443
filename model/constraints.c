/* Checks an instance's k and groups, turns them into ranges of counts, and
 * tests solutions against those. */
#include "model/constraints.h"

#include "base/limits.h"

#define refuse(line, ...) lg_fail_at(err, inst->source, line, __VA_ARGS__)

static const char *
count_name(const lg_instance *inst)
{
    return lg_groups_are_budgets(inst->problem) ? "budget" : "minimum";
}

/* Checks the groups' counts against their sizes, and adds them to `sum`.  Takes
 * from `allowed` the facilities beyond their maxima. */
static lg_status
sum_counts(size_t *sum, size_t *allowed, const lg_instance *inst, lg_error *err)
{
    const bool budgets = lg_groups_are_budgets(inst->problem);
    size_t sizes[LG_MAX_GROUPS] = { 0 };
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (inst->facilities[i].group != LG_NONE)
            sizes[inst->facilities[i].group]++;
        else if (budgets)
            return refuse(
                inst->sites[inst->facilities[i].site].line,
                "in %s every facility needs a group, but '%.80s' has none",
                inst->problem->name, lg_facility_name(inst, i));
    for (size_t g = 0; g < inst->n_groups; g++) {
        const lg_group *group = &inst->groups[g];
        if (group->count == LG_NONE && budgets)
            return refuse(group->line,
                          "group '%.80s' needs a budget; give it one with "
                          "--group %.80s=COUNT",
                          group->name, group->name);
        if (group->count == LG_NONE)
            continue;
        if (group->count > sizes[g])
            return refuse(group->line,
                          "group '%.80s' has a %s of %zu, but only %zu %s",
                          group->name, count_name(inst), group->count, sizes[g],
                          sizes[g] == 1 ? "facility" : "facilities");
        *sum += group->count;
        *allowed -= sizes[g] - lg_lesser(sizes[g], group->most);
    }
    return LG_OK;
}

lg_status
lg_rules_settle(lg_instance *inst, lg_error *err)
{
    const lg_problem *problem = inst->problem;
    const size_t line = inst->settings[LG_SET_K].line;
    const bool stated = inst->settings[LG_SET_K].stated;
    /* A file's k means nothing to a problem that an option put in its place. */
    const bool binding =
        stated && (lg_instance_overridden(inst, LG_SET_K) ||
                   !lg_instance_overridden(inst, LG_SET_PROBLEM));
    size_t required = 0, allowed = inst->n_facilities;
    if (lg_groups_matter(problem))
        LG_TRY(sum_counts(&required, &allowed, inst, err));

    if (lg_size_is_free(problem) && binding)
        return refuse(line,
                      "%s has no k; at most k facilities with opening costs is "
                      "the problem k-facility",
                      problem->name);
    if (lg_groups_are_budgets(problem) && !required)
        return refuse(inst->groups[0].line,
                      "every budget is 0, but a facility must open");
    if (lg_groups_are_budgets(problem) && binding && inst->k != required)
        return refuse(line, "k is %zu, but the budgets add up to %zu", inst->k,
                      required);
    if (!lg_problem_takes_k(problem)) {
        inst->k = lg_size_is_free(problem) ? 0 : required;
        inst->settings[LG_SET_K].stated = false;
        return LG_OK;
    }

    if (!stated)
        return refuse(inst->settings[LG_SET_PROBLEM].line,
                      "%s needs k: add a line such as 'k 5', or use --k",
                      problem->name);
    if (lg_size_is_fixed(problem) && inst->k > inst->n_facilities)
        return refuse(line, "k is %zu, but the number of facilities is %zu",
                      inst->k, inst->n_facilities);
    if (required > inst->k)
        return refuse(line, "k is %zu, but the groups' minimums add up to %zu",
                      inst->k, required);
    if (lg_size_is_fixed(problem) && allowed < inst->k)
        return refuse(line,
                      "k is %zu, but the groups' maxima let only %zu open",
                      inst->k, allowed);
    return LG_OK;
}

/* The ranges as the instance states them.  A failure shows in `pool`. */
static void
state_ranges(lg_rules *rules, lg_pool *pool, const lg_instance *inst)
{
    const lg_problem *problem = inst->problem;
    const size_t m = inst->n_facilities;
    const size_t named = lg_groups_matter(problem) ? inst->n_groups : 0;
    *rules = (lg_rules){
        .n_facilities = m,
        .group = LG_ARRAY(pool, size_t, m),
        .size = LG_ARRAY(pool, size_t, named + 1),
        .least = LG_ARRAY(pool, size_t, named + 1),
        .most = LG_ARRAY(pool, size_t, named + 1),
        .least_total = lg_size_is_fixed(problem) ? inst->k : 1,
        .most_total = lg_size_is_free(problem) ? m : lg_lesser(inst->k, m),
    };
    if (pool->failed)
        return;
    for (size_t i = 0; i < m; i++) {
        rules->group[i] = lg_lesser(inst->facilities[i].group, named);
        rules->size[rules->group[i]]++;
    }
    rules->n_groups = named + (rules->size[named] > 0);
    for (size_t g = 0; g < rules->n_groups; g++) {
        if (g < named && inst->groups[g].count != LG_NONE)
            rules->least[g] = inst->groups[g].count;
        rules->most[g] =
            lg_groups_are_budgets(problem) ? rules->least[g] : rules->size[g];
        if (g < named)
            rules->most[g] = lg_lesser(rules->most[g], inst->groups[g].most);
    }
}

/* Narrows every range to the values that some feasible solution attains. */
static void
tighten(lg_rules *rules)
{
    size_t sum_least = 0, sum_most = 0;
    for (size_t g = 0; g < rules->n_groups; g++) {
        sum_least += rules->least[g];
        sum_most += rules->most[g];
    }
    if (rules->least_total < sum_least)
        rules->least_total = sum_least;
    rules->most_total = lg_lesser(rules->most_total, sum_most);
    for (size_t g = 0; g < rules->n_groups; g++) {
        const size_t others_least = sum_least - rules->least[g];
        const size_t others_most = sum_most - rules->most[g];
        rules->most[g] =
            lg_lesser(rules->most[g], rules->most_total - others_least);
        if (rules->least[g] + others_most < rules->least_total)
            rules->least[g] = rules->least_total - others_most;
    }
}

lg_status
lg_rules_init(lg_rules *rules, lg_pool *pool, const lg_instance *inst,
              size_t size, lg_error *err)
{
    state_ranges(rules, pool, inst);
    LG_TRY_MEMORY(!pool->failed, err);
    if (size && (size < rules->least_total || size > rules->most_total))
        return lg_fail(err, LG_EINPUT, "no solution has %zu facilities", size);
    if (size)
        rules->least_total = rules->most_total = size;
    tighten(rules);
    return LG_OK;
}

size_t
lg_rules_tally(size_t *by_group, const lg_rules *rules, const bool *open)
{
    size_t total = 0;
    for (size_t g = 0; g < rules->n_groups; g++)
        by_group[g] = 0;
    for (size_t i = 0; i < rules->n_facilities; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): its group is one of those. */
        by_group[rules->group[i]] += open[i];
        total += open[i];
    }
    return total;
}

/* The first group whose `count` is out of range, or `n_groups` if only the
 * total is, or LG_NONE. */
static size_t
find_violation(size_t *count, const lg_rules *rules, const bool *open)
{
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, rules, open);
    for (size_t g = 0; g < rules->n_groups; g++)
        if ((*count = counts[g]) < rules->least[g] || *count > rules->most[g])
            return g;
    *count = total;
    return rules->least_total <= total && total <= rules->most_total
               ? LG_NONE
               : rules->n_groups;
}

bool
lg_rules_feasible(const lg_rules *rules, const bool *open)
{
    size_t count;
    return find_violation(&count, rules, open) == LG_NONE;
}

/* The ranges are not tightened, so that the fault is one that was stated. */
const char *
lg_rules_fault(lg_instance *inst, const char *name, const bool *open)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_rules rules;
    size_t count = 0;
    state_ranges(&rules, &pool, inst);
    const size_t g =
        pool.failed ? LG_NONE : find_violation(&count, &rules, open);
    inst->pool.failed |= pool.failed;
    if (g == LG_NONE)
        return NULL;
    if (g < rules.n_groups) {
        const lg_group *group = &inst->groups[g];
        const bool over = count > group->most;
        return lg_pool_printf(&inst->pool,
                              "'%s' is infeasible: it opens %zu of group "
                              "'%.80s', whose %s is %zu",
                              name, count, group->name,
                              over ? "maximum" : count_name(inst),
                              over ? group->most : group->count);
    }
    return lg_pool_printf(&inst->pool,
                          count
                              ? "'%s' is infeasible: it opens %zu, but k is %zu"
                              : "'%s' is infeasible: it opens nothing",
                          name, count, inst->k);
}

size_t
lg_rules_spare(const lg_rules *rules, const size_t *by_group, size_t size)
{
    for (size_t g = 0; g < rules->n_groups; g++)
        size -=
            lg_lesser(size, by_group[g] + lg_rules_owed(rules, g, by_group[g]));
    return size;
}

bool
lg_rules_admit(size_t *by_group, size_t *spare, const lg_rules *rules,
               size_t facility)
{
    const size_t g = rules->group[facility];
    const bool reserved = lg_rules_owed(rules, g, by_group[g]) > 0;
    if (!reserved && !(*spare && lg_rules_may_gain(rules, g, by_group[g])))
        return false;
    *spare -= !reserved;
    by_group[g]++;
    return true;
}
