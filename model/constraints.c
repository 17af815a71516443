/* Feasible solutions and legal moves. */
#include "model/constraints.h"

#include "base/limits.h"

static size_t
lesser(size_t a, size_t b)
{
    return a < b ? a : b;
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
    rules->most_total = lesser(rules->most_total, sum_most);
    for (size_t g = 0; g < rules->n_groups; g++) {
        const size_t others_least = sum_least - rules->least[g];
        const size_t others_most = sum_most - rules->most[g];
        rules->most[g] =
            lesser(rules->most[g], rules->most_total - others_least);
        if (rules->least[g] + others_most < rules->least_total)
            rules->least[g] = rules->least_total - others_most;
    }
}

lg_status
lg_rules_init(lg_rules *rules, lg_pool *pool, const lg_instance *inst,
              size_t size, lg_error *err)
{
    const lg_problem *problem = inst->problem;
    const size_t m = inst->n_facilities;
    const size_t named =
        problem->groups == LG_GROUPS_IGNORED ? 0 : inst->n_groups;
    *rules = (lg_rules){
        .n_facilities = m,
        .group = LG_ARRAY(pool, size_t, m),
        .size = LG_ARRAY(pool, size_t, named + 1),
        .least = LG_ARRAY(pool, size_t, named + 1),
        .most = LG_ARRAY(pool, size_t, named + 1),
        .least_total = problem->size == LG_SIZE_EXACTLY_K ? inst->k : 1,
        .most_total = problem->size == LG_SIZE_FREE ? m : lesser(inst->k, m),
        .swaps = inst->swaps,
        .swaps_per_group = problem->groups == LG_GROUPS_BUDGETS,
        .moves = inst->moves,
    };
    if (pool->failed)
        return lg_fail_memory(err);
    if (size && (size < rules->least_total || size > rules->most_total))
        return lg_fail(err, LG_EINPUT, "no solution has %zu facilities", size);
    if (size)
        rules->least_total = rules->most_total = size;

    for (size_t i = 0; i < m; i++) {
        rules->group[i] = lesser(inst->facilities[i].group, named);
        rules->size[rules->group[i]]++;
    }
    rules->n_groups = named + (rules->size[named] > 0);
    for (size_t g = 0; g < rules->n_groups; g++) {
        if (g < named && inst->groups[g].count != LG_NONE)
            rules->least[g] = inst->groups[g].count;
        rules->most[g] =
            rules->swaps_per_group ? rules->least[g] : rules->size[g];
    }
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
        by_group[rules->group[i]] += open[i];
        total += open[i];
    }
    return total;
}

bool
lg_rules_feasible(const lg_rules *rules, const bool *open)
{
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, rules, open);
    for (size_t g = 0; g < rules->n_groups; g++)
        if (counts[g] < rules->least[g] || counts[g] > rules->most[g])
            return false;
    return rules->least_total <= total && total <= rules->most_total;
}
