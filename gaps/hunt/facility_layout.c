/* Checks the problem and size that the user asks a hunt for, and sets up what
 * all its patterns share: the 2k facilities, their groups, and the neighbours
 * of the local solution. */
#include <string.h>

#include "gaps/hunt/pattern.h"

static lg_status
read_group(lg_instance *inst, const char *text, lg_error *err)
{
    char *name = lg_pool_text(&inst->pool, text);
    LG_TRY_MEMORY(name, err);
    char *equals = strchr(name, '=');
    size_t count = 0;
    if (!equals || lg_count_parse(&count, equals + 1))
        return lg_fail(err, LG_EINPUT,
                       "--group '%s' should be NAME=COUNT, such as red=2",
                       text);
    *equals = '\0';
    if (lg_instance_find_group(inst, name) != LG_NONE)
        return lg_fail(err, LG_EINPUT, "group '%s' is given twice", name);
    if (count > LG_HUNT_MOST_K || inst->n_groups == LG_HUNT_MOST_K)
        return lg_fail(err, LG_ELIMIT,
                       "--group %s: a hunt can have at most %d groups and %d "
                       "open facilities",
                       text, LG_HUNT_MOST_K, LG_HUNT_MOST_K);
    return lg_instance_add_group(NULL, inst, name, count, 0, err);
}

static lg_status
read_goal(lg_instance *inst, const lg_read_options *goal, lg_error *err)
{
    if (!goal->settings[LG_SET_PROBLEM])
        return lg_fail(err, LG_EINPUT,
                       "say what to hunt: --problem NAME with --k or --group, "
                       "or --from FILE");
    for (lg_setting setting = 0; setting < LG_N_SETTINGS; setting++)
        if (goal->settings[setting])
            LG_TRY(lg_instance_set(inst, setting, goal->settings[setting],
                                   LG_OVERRIDE, err));
    for (size_t g = 0; g < goal->n_groups; g++)
        LG_TRY(read_group(inst, goal->groups[g], err));
    const bool grouped = lg_groups_matter(inst->problem);
    if (grouped != (inst->n_groups > 0))
        return lg_fail(err, LG_EINPUT,
                       grouped ? "%s needs --group NAME=COUNT for each group"
                               : "%s has no groups; leave out --group",
                       inst->problem->name);
    return LG_OK;
}

static lg_status
choose_size(lg_facility_layout *layout, const lg_instance *inst, lg_error *err)
{
    const lg_problem *problem = inst->problem;
    size_t counted = 0;
    for (size_t g = 0; g < inst->n_groups; g++)
        counted += inst->groups[g].count;
    layout->k = inst->settings[LG_SET_K].stated ? inst->k : counted;
    if (layout->k == 0)
        return lg_fail(err, LG_EINPUT,
                       "a hunt needs --k, the number of open facilities");
    if (layout->k > LG_HUNT_MOST_K)
        return lg_fail(err, LG_ELIMIT, "a hunt takes k up to %d, not %zu",
                       LG_HUNT_MOST_K, layout->k);
    if (counted > layout->k ||
        (lg_groups_are_budgets(problem) && counted != layout->k))
        return lg_fail(err, LG_EINPUT, "the groups add up to %zu, but k is %zu",
                       counted, layout->k);
    if (lg_groups_matter(problem))
        layout->n_spare = layout->k - counted;
    return LG_OK;
}

/* Each side takes the groups' counts in turn.  Spare facilities are put in the
 * first group, until a pattern chooses theirs. */
static size_t
group_at(const lg_instance *inst, size_t position)
{
    for (size_t g = 0; g < inst->n_groups; g++) {
        if (position < inst->groups[g].count)
            return g;
        position -= inst->groups[g].count;
    }
    return inst->n_groups ? 0 : LG_NONE;
}

/* The one client and its edge are only there to make the instance valid. */
static lg_status
add_sites(lg_instance *inst, const lg_facility_layout *layout, lg_error *err)
{
    for (size_t i = 0; i <= 2 * layout->k; i++) {
        char name[32];
        snprintf(name, sizeof name, "%zu", i);
        LG_TRY(lg_instance_add_site(NULL, inst, name,
                                    i < 2 * layout->k ? LG_FACILITY : LG_CLIENT,
                                    0, err));
    }
    LG_TRY(lg_instance_add_edge(inst, 0, 2 * layout->k, inst->norm, 0, err));
    LG_TRY(lg_instance_start_solution(inst, &inst->local, 0, err));
    LG_TRY(lg_instance_start_solution(inst, &inst->best, 0, err));
    for (size_t i = 0; i < 2 * layout->k; i++) {
        inst->facilities[i].group = group_at(inst, i % layout->k);
        inst->local.open[i] = i < layout->k;
        inst->best.open[i] = i >= layout->k;
    }
    return lg_instance_finish(inst, err);
}

lg_status
lg_facility_layout_init(lg_facility_layout *layout, lg_pool *pool,
                        lg_instance *inst, const lg_read_options *goal,
                        lg_error *err)
{
    layout->inst = inst;
    LG_TRY(read_goal(inst, goal, err));
    LG_TRY(choose_size(layout, inst, err));
    /* An instance of ufl has no k, and one of fair-median must state it. */
    inst->settings[LG_SET_K].stated = !lg_size_is_free(inst->problem);
    inst->k = inst->settings[LG_SET_K].stated ? layout->k : 0;
    LG_TRY(add_sites(inst, layout, err));
    LG_TRY(lg_float_check_objective(inst, err));

    layout->optional[LG_HUNT_LOCAL] = lg_size_is_free(inst->problem);
    layout->optional[LG_HUNT_BEST] = !lg_size_is_fixed(inst->problem);

    lg_rules rules;
    LG_TRY(lg_rules_init(&rules, pool, inst, 0, err));
    /* Each pattern chooses its own groups, and tests the minimums itself. */
    for (size_t g = 0; layout->n_spare && g < rules.n_groups; g++) {
        rules.least[g] = 0;
        rules.most[g] = rules.size[g];
    }
    return lg_neighbour_list_init(&layout->neighbours, pool, inst, &rules, err);
}
