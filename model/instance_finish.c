/* Settling an instance's defaults, and checking that it makes sense. */
#include "model/instance.h"

#include "base/limits.h"
#include "model/moves.h"

enum { DEFAULT_PLACES = 6 };

#define refuse(line, ...) lg_fail_at(err, inst->source, line, __VA_ARGS__)

static bool
stated(const lg_instance *inst, lg_setting setting)
{
    return inst->settings[setting].stated;
}

static size_t
line_of(const lg_instance *inst, lg_setting setting)
{
    return inst->settings[setting].line;
}

static bool
overridden(const lg_instance *inst, lg_setting setting)
{
    return stated(inst, setting) && line_of(inst, setting) == LG_OVERRIDE;
}

/* The first facility that costs something to open, or LG_NONE. */
static size_t
first_costly(const lg_instance *inst)
{
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (mpq_sgn(inst->facilities[i].cost))
            return i;
    return LG_NONE;
}

static lg_status
settle_problem(lg_instance *inst, lg_error *err)
{
    if (!stated(inst, LG_SET_PROBLEM)) {
        for (size_t g = 0; g < inst->n_groups; g++)
            if (inst->groups[g].count != LG_NONE)
                return refuse(inst->groups[g].line,
                              "is the count of group '%.80s' a budget or a "
                              "minimum?  Say 'problem red-blue' or 'problem "
                              "fair-median', or use --problem",
                              inst->groups[g].name);
        if (first_costly(inst) == LG_NONE)
            inst->problem = lg_problem_at(LG_K_MEDIAN);
        else
            inst->problem =
                lg_problem_at(stated(inst, LG_SET_K) ? LG_K_FACILITY : LG_UFL);
    }
    if (!stated(inst, LG_SET_MOVES))
        inst->moves = inst->problem->moves;
    if (inst->problem->size == LG_SIZE_EXACTLY_K &&
        !(inst->moves & LG_MOVE_SWAP))
        return refuse(line_of(inst, LG_SET_MOVES),
                      "%s keeps the number of open facilities, so its moves "
                      "must include swap",
                      inst->problem->name);
    return LG_OK;
}

static lg_status
settle_center(lg_instance *inst, lg_error *err)
{
    const size_t costly = first_costly(inst);
    if (costly != LG_NONE)
        return refuse(inst->sites[inst->facilities[costly].site].line,
                      "k-center has no opening costs, but '%.80s' has one",
                      lg_facility_name(inst, costly));
    if (!stated(inst, LG_SET_NORM)) {
        unsigned long norm = 1; /* GT 3: then n^(1/e) is at most 2 */
        while (((size_t)1 << norm) < inst->n_clients)
            norm++;
        mpq_set_ui(inst->norm, norm, 1);
    }
    if (!lg_instance_power(inst))
        return refuse(line_of(inst, LG_SET_NORM),
                      "k-center needs a whole norm");
    return LG_OK;
}

/* Checks the groups' counts against their `sizes`, and sums them. */
static lg_status
sum_counts(size_t *sum, const lg_instance *inst, const size_t *sizes,
           lg_error *err)
{
    const bool budgets = inst->problem->groups == LG_GROUPS_BUDGETS;
    for (size_t i = 0; budgets && i < inst->n_facilities; i++)
        if (inst->facilities[i].group == LG_NONE)
            return refuse(inst->sites[inst->facilities[i].site].line,
                          "in red-blue every facility needs a group, but "
                          "'%.80s' has none",
                          lg_facility_name(inst, i));
    *sum = 0;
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
            return refuse(
                group->line, "group '%.80s' has a %s of %zu, but only %zu %s",
                group->name, budgets ? "budget" : "minimum", group->count,
                sizes[g], sizes[g] == 1 ? "facility" : "facilities");
        *sum += group->count;
    }
    return LG_OK;
}

/* Counts by group the facilities in `open`, or all if that is NULL. */
static size_t
tally(size_t *by_group, const lg_instance *inst, const bool *open)
{
    size_t total = 0;
    for (size_t g = 0; g < inst->n_groups; g++)
        by_group[g] = 0;
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (!open || open[i]) {
            total++;
            if (inst->facilities[i].group != LG_NONE)
                by_group[inst->facilities[i].group]++;
        }
    return total;
}

static lg_status
settle_size(lg_instance *inst, lg_error *err)
{
    const lg_problem *problem = inst->problem;
    const size_t line = line_of(inst, LG_SET_K);
    /* A file's k means nothing to a problem that an option put in its place. */
    const bool binding =
        stated(inst, LG_SET_K) &&
        (overridden(inst, LG_SET_K) || !overridden(inst, LG_SET_PROBLEM));
    size_t sizes[LG_MAX_GROUPS], required = 0;
    tally(sizes, inst, NULL);
    if (problem->groups != LG_GROUPS_IGNORED)
        LG_TRY(sum_counts(&required, inst, sizes, err));

    if (problem->size == LG_SIZE_FREE) {
        if (binding)
            return refuse(line, "ufl has no k; at most k facilities with "
                                "opening costs is the problem k-facility");
        inst->k = 0;
        inst->settings[LG_SET_K].stated = false;
        return LG_OK;
    }
    if (problem->groups == LG_GROUPS_BUDGETS) {
        if (!required)
            return refuse(inst->groups[0].line,
                          "every budget is 0, but a facility must open");
        if (binding && inst->k != required)
            return refuse(line, "k is %zu, but the budgets add up to %zu",
                          inst->k, required);
        inst->k = required;
        inst->settings[LG_SET_K].stated = false;
        return LG_OK;
    }

    if (!stated(inst, LG_SET_K))
        return refuse(line_of(inst, LG_SET_PROBLEM),
                      "%s needs k: add a line such as 'k 5', or use --k",
                      problem->name);
    if (problem->size == LG_SIZE_EXACTLY_K && inst->k > inst->n_facilities)
        return refuse(line, "k is %zu, but the number of facilities is %zu",
                      inst->k, inst->n_facilities);
    if (required > inst->k)
        return refuse(line, "k is %zu, but the groups' minimums add up to %zu",
                      inst->k, required);
    return LG_OK;
}

static lg_status
check_table(const lg_instance *inst, lg_error *err)
{
    for (size_t j = 0; j < inst->n_clients; j++)
        for (size_t i = 0; i < inst->n_facilities; i++)
            if (inst->table[j * inst->n_facilities + i] == LG_ENTRY_MISSING)
                return refuse(inst->sites[inst->clients[j].site].line,
                              "the distance from client '%.80s' to facility "
                              "'%.80s' is missing; write inf if there is none",
                              lg_client_name(inst, j),
                              lg_facility_name(inst, i));
    return LG_OK;
}

static lg_status
settle_rounding(lg_instance *inst, lg_error *err)
{
    const bool rooted = inst->formula == LG_ATT ||
                        (inst->formula == LG_L2 && inst->dimension > 1);
    const unsigned long power = lg_instance_power(inst);
    const bool exact =
        !rooted || (inst->formula == LG_L2 && power && power % 2 == 0 &&
                    inst->problem->id != LG_K_CENTER);
    if (!stated(inst, LG_SET_ROUND))
        inst->rounding =
            exact && !stated(inst, LG_SET_DIGITS) ? LG_UNROUNDED : LG_NEAREST;
    if (!stated(inst, LG_SET_DIGITS))
        inst->places = stated(inst, LG_SET_ROUND) || exact ? 0 : DEFAULT_PLACES;
    if (inst->rounding == LG_UNROUNDED && !exact)
        return refuse(line_of(inst, LG_SET_ROUND),
                      "these distances are irrational and must be rounded: "
                      "choose --round floor, nearest or ceil, and --digits N");
    return LG_OK;
}

static lg_status
settle_geometry(lg_instance *inst, lg_error *err)
{
    if (inst->dimension && !inst->table && !inst->n_edges) {
        inst->geometry = LG_COORDINATES;
        for (size_t s = 0; s < inst->n_sites; s++)
            if (!inst->sites[s].at)
                return refuse(inst->sites[s].line, "'%.80s' has no coordinates",
                              inst->sites[s].name);
        return settle_rounding(inst, err);
    }

    inst->geometry = inst->table ? LG_TABLE : LG_GRAPH;
    for (lg_setting s = LG_SET_METRIC; s <= LG_SET_DIGITS; s++)
        if (stated(inst, s)) {
            lg_instance_warn(inst, line_of(inst, s),
                             "'%s' is ignored: it applies only to distances "
                             "computed from coordinates",
                             lg_setting_name(s));
            inst->settings[s].stated = false;
        }
    return inst->table ? check_table(inst, err) : LG_OK;
}

/* Why `open` is infeasible, or NULL. */
static const char *
infeasibility(lg_instance *inst, const char *name, const bool *open)
{
    const lg_problem *problem = inst->problem;
    size_t counts[LG_MAX_GROUPS];
    const size_t total = tally(counts, inst, open);
    const bool budgets = problem->groups == LG_GROUPS_BUDGETS;
    for (size_t g = 0; g < inst->n_groups; g++) {
        const size_t count = inst->groups[g].count;
        if (problem->groups != LG_GROUPS_IGNORED && count != LG_NONE &&
            (counts[g] < count || (budgets && counts[g] > count)))
            return lg_pool_printf(
                &inst->pool,
                "'%s' is infeasible: it opens %zu of group '%.80s', whose %s "
                "is %zu",
                name, counts[g], inst->groups[g].name,
                budgets ? "budget" : "minimum", count);
    }
    if (!total)
        return lg_pool_printf(&inst->pool,
                              "'%s' is infeasible: it opens nothing", name);
    if ((problem->size != LG_SIZE_FREE && total > inst->k) ||
        (problem->size == LG_SIZE_EXACTLY_K && total < inst->k))
        return lg_pool_printf(&inst->pool,
                              "'%s' is infeasible: it opens %zu, but k is %zu",
                              name, total, inst->k);
    return NULL;
}

static bool
rules_overridden(const lg_instance *inst)
{
    for (size_t g = 0; g < inst->n_groups; g++)
        if (inst->groups[g].line == LG_OVERRIDE)
            return true;
    return overridden(inst, LG_SET_PROBLEM) || overridden(inst, LG_SET_K);
}

static lg_status
check_solutions(lg_instance *inst, lg_error *err)
{
    const bool excused = rules_overridden(inst);
    if (inst->local.open) {
        inst->local_fault = infeasibility(inst, "local", inst->local.open);
        if (inst->local_fault && (!excused || inst->local.line == LG_OVERRIDE))
            return refuse(inst->local.line, "%s", inst->local_fault);
        if (inst->local_fault)
            inst->local.open = NULL;
    }
    const char *fault =
        inst->best.open ? infeasibility(inst, "best", inst->best.open) : NULL;
    if (fault && !excused)
        lg_instance_warn(inst, inst->best.line, "%s; the hint is ignored",
                         fault);
    if (fault)
        inst->best.open = NULL;
    return LG_OK;
}

lg_status
lg_instance_finish(lg_instance *inst, lg_error *err)
{
    if (!inst->n_facilities || !inst->n_clients)
        return refuse(0, "there are no %s",
                      inst->n_facilities ? "clients" : "facilities");
    LG_TRY(settle_problem(inst, err));
    if (inst->problem->id == LG_K_CENTER)
        LG_TRY(settle_center(inst, err));
    else if (!stated(inst, LG_SET_NORM))
        mpq_set_ui(inst->norm, 1, 1);
    LG_TRY(settle_size(inst, err));
    LG_TRY(settle_geometry(inst, err));
    LG_TRY(check_solutions(inst, err));
    return inst->pool.failed ? lg_fail_memory(err) : LG_OK;
}
