/* Reads the size of a bound, and tells whether an instance has that size. */
#include "gaps/bound/size.h"

#include "base/limits.h"
#include "gaps/hunt/goal.h"
#include "model/facilities.h"
#include "model/variants.h"

static const char *
scope_of(const lg_bound_size *size)
{
    lg_instance *inst = size->inst;
    if (lg_size_is_free(inst->problem))
        return lg_pool_printf(&inst->pool,
                              "all metric instances, comparing only solutions "
                              "of size at most %zu",
                              size->k);
    if (size->priced)
        return "all metric instances";
    return inst->n_groups && !lg_groups_are_budgets(inst->problem)
               ? "all metric instances without opening costs, with every "
                 "facility in a named group"
               : "all metric instances without opening costs";
}

/* Under any other costs, a client's change is not linear in a and b, or the
 * greatest metric is not the worst. */
static lg_status
check_linear(const lg_instance *inst, lg_error *err)
{
    if (lg_instance_power(inst) != 1)
        return lg_fail(err, LG_EINPUT,
                       "bound does not support the norm %lu: its costs must be "
                       "linear in the distances",
                       lg_instance_power(inst));
    if (inst->penalty)
        return lg_fail(err, LG_EINPUT,
                       "a penalty that all clients share only cuts the metric "
                       "off, so a bound without it covers it; for penalties "
                       "that may differ, give --penalty any");
    return lg_variants_require(
        inst, LG_PENALTIES | LG_SWAPS_TOTAL | LG_MAXIMA | LG_OPEN_CLOSE_ANY,
        "bound", err);
}

lg_status
lg_bound_size_init(lg_bound_size *size, const lg_read_options *goal,
                   lg_error *err)
{
    if (!goal->settings[LG_SET_PROBLEM])
        return lg_fail(err, LG_EINPUT,
                       "say what to bound: --problem NAME with --k or --group");
    LG_TRY(lg_instance_new(&size->inst, "bound", err));
    lg_instance *inst = size->inst;
    LG_TRY(lg_goal_read(&size->k, inst, goal, LG_BOUND_MOST_K, err));
    LG_TRY(check_linear(inst, err));
    if (mpq_cmp_ui(inst->beta, LG_MAX_BOUND_BETA, 1) > 0 ||
        mpq_cmp_ui(inst->beta, 1, LG_MAX_BOUND_BETA) < 0)
        return lg_fail(err, LG_ELIMIT, "a bound takes a --beta from 1/%d to %d",
                       LG_MAX_BOUND_BETA, LG_MAX_BOUND_BETA);
    size->n_groups = inst->n_groups ? inst->n_groups : 1;
    for (size_t g = 0; g < size->n_groups; g++) {
        size->least[g] = inst->n_groups ? inst->groups[g].count : 0;
        size->most[g] = inst->n_groups ? inst->groups[g].most : LG_NONE;
    }
    size->penalised = inst->variants & LG_PENALTIES;
    size->priced = !lg_size_is_fixed(inst->problem);
    size->scope = scope_of(size);
    size->text = lg_goal_text(&inst->pool, inst,
                              lg_goal_size_text(&inst->pool, inst, size->k));
    return inst->pool.failed ? lg_fail_memory(err) : LG_OK;
}

void
lg_bound_size_clear(lg_bound_size *size)
{
    lg_instance_free(size->inst);
    size->inst = NULL;
}

/* Whether the instance has the groups of `like`, but for unused ones. */
static bool
has_groups(const lg_instance *inst, const lg_instance *like)
{
    size_t missing = 0;
    for (size_t g = 0; g < like->n_groups; g++)
        missing += like->groups[g].count;
    for (size_t g = 0; like->n_groups && g < inst->n_groups; g++) {
        const size_t same = lg_instance_find_group(like, inst->groups[g].name);
        if (same == LG_NONE ||
            like->groups[same].count != inst->groups[g].count ||
            like->groups[same].most != inst->groups[g].most)
            return false;
        missing -= inst->groups[g].count;
    }
    return !missing;
}

bool
lg_bound_size_admits(const lg_bound_size *size,
                     const lg_certified_instance *certified)
{
    const lg_instance *inst = certified->inst, *like = size->inst;
    for (size_t i = 0; i < inst->n_facilities; i++)
        if ((!size->priced && mpq_sgn(inst->facilities[i].cost)) ||
            (like->n_groups && inst->facilities[i].group == LG_NONE))
            return false;
    return lg_same_rules(inst, like) &&
           lg_variants_within(inst, like->variants) && has_groups(inst, like) &&
           !certified->verdict.cost.low.infinite &&
           lg_facilities_count_open(inst, inst->local.open) <= size->k &&
           lg_facilities_count_open(inst, inst->best.open) <= size->k;
}
