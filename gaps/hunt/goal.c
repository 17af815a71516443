/* Checks the problem and size that a user asks for, and describes them. */
#include "gaps/hunt/goal.h"

#include <string.h>
#include <strings.h>

#include "base/words.h"
#include "gaps/hunt/float_instance.h"
#include "model/variants.h"

static lg_status
read_group(lg_instance *inst, const char *text, size_t most, lg_error *err)
{
    char *name = lg_pool_text(&inst->pool, text);
    LG_TRY_MEMORY(name, err);
    char *equals = strchr(name, '=');
    size_t group, count = 0, maximum = LG_NONE;
    if (!equals || lg_group_range_parse(&count, &maximum, equals + 1))
        return lg_fail(err, LG_EINPUT,
                       "--group '%s' should be NAME=COUNT, such as red=2, or "
                       "NAME=MIN..MAX",
                       text);
    *equals = '\0';
    if (lg_instance_find_group(inst, name) != LG_NONE)
        return lg_fail(err, LG_EINPUT, "group '%s' is given twice", name);
    if (count > most || inst->n_groups == most)
        return lg_fail(err, LG_ELIMIT,
                       "--group %s: there can be at most %zu groups and %zu "
                       "open facilities",
                       text, most, most);
    LG_TRY(lg_instance_add_group(&group, inst, name, count, 0, err));
    inst->groups[group].most = maximum;
    return LG_OK;
}

/* Whether each client is to have a penalty of its own, of any value. */
static bool
has_any_penalty(const lg_read_options *goal)
{
    const char *penalty = goal->settings[LG_SET_PENALTY];
    return penalty && !strcasecmp(penalty, "any");
}

static lg_status
read_goal(lg_instance *inst, const lg_read_options *goal, size_t most,
          lg_error *err)
{
    for (lg_setting setting = 0; setting < LG_N_SETTINGS; setting++)
        if (goal->settings[setting] &&
            !(setting == LG_SET_PENALTY && has_any_penalty(goal)))
            LG_TRY(lg_instance_set(inst, setting, goal->settings[setting],
                                   LG_OVERRIDE, err));
    for (size_t g = 0; g < goal->n_groups; g++)
        LG_TRY(read_group(inst, goal->groups[g], most, err));
    if (inst->penalty && !mpq_sgn(inst->penalty))
        return lg_fail(err, LG_EINPUT,
                       "--penalty 0 leaves no client anything to pay");
    const bool grouped = lg_groups_matter(inst->problem);
    if (grouped != (inst->n_groups > 0))
        return lg_fail(err, LG_EINPUT,
                       grouped ? "%s needs --group NAME=COUNT for each group"
                               : "%s has no groups; leave out --group",
                       inst->problem->name);
    return LG_OK;
}

static lg_status
choose_size(size_t *k, const lg_instance *inst, size_t most, lg_error *err)
{
    const lg_problem *problem = inst->problem;
    size_t counted = 0;
    for (size_t g = 0; g < inst->n_groups; g++)
        counted += inst->groups[g].count;
    *k = inst->settings[LG_SET_K].stated ? inst->k : counted;
    if (*k == 0 && lg_groups_are_budgets(problem))
        return lg_fail(err, LG_EINPUT, "the budgets add up to 0");
    if (*k == 0)
        return lg_fail(err, LG_EINPUT,
                       "%s needs --k, the number of open facilities",
                       problem->name);
    if (*k > most)
        return lg_fail(err, LG_ELIMIT, "k can be up to %zu, not %zu", most, *k);
    if (counted > *k || (lg_groups_are_budgets(problem) && counted != *k))
        return lg_fail(err, LG_EINPUT, "the groups add up to %zu, but k is %zu",
                       counted, *k);
    size_t allowed = inst->n_groups ? 0 : *k;
    for (size_t g = 0; g < inst->n_groups; g++)
        allowed += lg_lesser(*k, inst->groups[g].most);
    if (allowed < *k)
        return lg_fail(err, LG_EINPUT, "the maxima add up to %zu, but k is %zu",
                       allowed, *k);
    return LG_OK;
}

/* Each side takes the groups' counts in turn.  Spare facilities are put in the
 * first groups that have room, until a pattern chooses theirs. */
static size_t
group_at(const lg_instance *inst, size_t position)
{
    for (size_t g = 0; g < inst->n_groups; g++) {
        if (position < inst->groups[g].count)
            return g;
        position -= inst->groups[g].count;
    }
    for (size_t g = 0; g < inst->n_groups; g++) {
        const size_t room = inst->groups[g].most - inst->groups[g].count;
        if (position < room)
            return g;
        position -= room;
    }
    return LG_NONE;
}

/* The one client and its edge are only there to make the instance valid. */
static lg_status
add_sites(lg_instance *inst, size_t k, bool any_penalty, lg_error *err)
{
    for (size_t i = 0; i <= 2 * k; i++) {
        char name[32];
        snprintf(name, sizeof name, "%zu", i);
        LG_TRY(lg_instance_add_site(
            NULL, inst, name, i < 2 * k ? LG_FACILITY : LG_CLIENT, 0, err));
    }
    LG_TRY(lg_instance_add_edge(inst, 0, 2 * k, inst->norm, 0, err));
    if (any_penalty)
        LG_TRY(lg_instance_penalise(inst, 0, inst->norm, err));
    LG_TRY(lg_instance_start_solution(inst, &inst->local, 0, err));
    LG_TRY(lg_instance_start_solution(inst, &inst->best, 0, err));
    for (size_t i = 0; i < 2 * k; i++) {
        inst->facilities[i].group = group_at(inst, i % k);
        inst->local.open[i] = i < k;
        inst->best.open[i] = i >= k;
    }
    return lg_instance_finish(inst, err);
}

lg_status
lg_goal_read(size_t *k, lg_instance *inst, const lg_read_options *goal,
             size_t most, lg_error *err)
{
    LG_TRY(read_goal(inst, goal, most, err));
    LG_TRY(choose_size(k, inst, most, err));
    /* An instance of ufl has no k, and one of fair-median must state it. */
    inst->settings[LG_SET_K].stated = !lg_size_is_free(inst->problem);
    inst->k = inst->settings[LG_SET_K].stated ? *k : 0;
    LG_TRY(add_sites(inst, *k, has_any_penalty(goal), err));
    return lg_float_check_objective(inst, err);
}

const char *
lg_goal_size_text(lg_pool *pool, const lg_instance *inst, size_t k)
{
    const char *text = lg_pool_printf(pool, "k %zu", k);
    for (size_t g = 0; text && g < inst->n_groups; g++)
        text = lg_pool_printf(
            pool, "%s, %s=%s", text, inst->groups[g].name,
            lg_or_empty(lg_group_range_text(pool, &inst->groups[g])));
    return text;
}

const char *
lg_goal_setting(lg_pool *pool, const lg_instance *inst, lg_setting setting)
{
    const bool any = setting == LG_SET_PENALTY && !inst->penalty &&
                     inst->variants & LG_PENALTIES;
    return any ? "any" : lg_instance_get(pool, inst, setting);
}

const char *
lg_goal_text(lg_pool *pool, const lg_instance *inst, const char *size)
{
    const char *text =
        size ? lg_pool_printf(pool, "%s, %s", inst->problem->name, size) : NULL;
    for (lg_setting s = LG_SET_SWAPS; text && s < LG_SET_METRIC; s++) {
        const char *value = lg_goal_setting(pool, inst, s);
        if (value)
            text = lg_pool_printf(pool, "%s, %s %s", text, lg_setting_name(s),
                                  value);
    }
    return text;
}

static bool
same_lists(mpq_srcptr a, mpq_srcptr b, size_t count)
{
    for (size_t n = 0; a && b && n < count; n++)
        if (!mpq_equal(a + n, b + n))
            return false;
    return !a == !b;
}

bool
lg_same_rules(const lg_instance *a, const lg_instance *b)
{
    return a->problem == b->problem && a->k == b->k && a->swaps == b->swaps &&
           a->moves == b->moves && a->geometry == b->geometry &&
           mpq_equal(a->norm, b->norm) && mpq_equal(a->beta, b->beta) &&
           a->swaps_total == b->swaps_total &&
           same_lists(a->penalty, b->penalty, 1) &&
           same_lists(a->outliers, b->outliers, 1) &&
           a->potential_depth == b->potential_depth &&
           same_lists(a->potential, b->potential, a->potential_depth);
}
