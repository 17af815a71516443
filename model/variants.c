/* Finds an instance's variants, and refuses them by name. */
#include "model/variants.h"

#include "model/moves.h"

/* In the order of their flags.  Maxima are stated by groups. */
static const struct {
    const char *name;
    lg_setting setting;
} table[] = {
    { "penalties", LG_SET_PENALTY },     { "outliers", LG_SET_OUTLIERS },
    { "a potential", LG_SET_POTENTIAL }, { "swaps-total", LG_SET_SWAPS_TOTAL },
    { "maxima", LG_SET_PROBLEM },        { "open-close-any", LG_SET_MOVES },
    { "a period", LG_SET_PERIOD },
};

static size_t
first_penalised(const lg_instance *inst)
{
    for (size_t j = 0; j < inst->n_clients; j++)
        if (lg_client_penalty(inst, j))
            return j;
    return LG_NONE;
}

static size_t
first_with_maximum(const lg_instance *inst)
{
    for (size_t g = 0; g < inst->n_groups; g++)
        if (inst->groups[g].most != LG_NONE)
            return g;
    return LG_NONE;
}

unsigned
lg_variants_of(const lg_instance *inst)
{
    const bool penalised = inst->penalty || first_penalised(inst) != LG_NONE;
    return (penalised ? LG_PENALTIES : 0U) |
           (inst->outliers ? LG_OUTLIERS : 0U) |
           (inst->potential ? LG_POTENTIAL : 0U) |
           (inst->swaps_total ? LG_SWAPS_TOTAL : 0U) |
           (first_with_maximum(inst) != LG_NONE ? LG_MAXIMA : 0U) |
           (inst->moves & LG_MOVE_OPEN_CLOSE_ANY ? LG_OPEN_CLOSE_ANY : 0U) |
           (inst->period ? LG_WRAPAROUND : 0U);
}

const char *
lg_variants_name(unsigned variants)
{
    return table[__builtin_ctz(variants)].name;
}

/* Where the first of them was stated. */
static size_t
line_of(const lg_instance *inst, unsigned variants)
{
    const int first = __builtin_ctz(variants);
    if (1U << first == LG_MAXIMA)
        return inst->groups[first_with_maximum(inst)].line;
    if (1U << first == LG_PENALTIES && !inst->penalty)
        return inst->sites[inst->clients[first_penalised(inst)].site].line;
    return inst->settings[table[first].setting].line;
}

/* Refuses any of `variants` that the instance has. */
static lg_status
forbid(const lg_instance *inst, unsigned variants, const char *who,
       const char *reason, lg_error *err)
{
    variants &= inst->variants;
    if (!variants)
        return LG_OK;
    const size_t line = line_of(inst, variants);
    return lg_fail_at(err, line == LG_OVERRIDE ? NULL : inst->source, line,
                      "%s does not support %s%s", who,
                      lg_variants_name(variants), reason);
}

lg_status
lg_variants_require(const lg_instance *inst, unsigned supported,
                    const char *who, lg_error *err)
{
    return forbid(inst, ~supported, who, "", err);
}

lg_status
lg_variants_settle(lg_instance *inst, lg_error *err)
{
    const lg_problem *problem = inst->problem;
    inst->variants = lg_variants_of(inst);
    if (inst->potential)
        LG_TRY(forbid(inst, LG_UNSERVED, "a potential",
                      "; the two have no agreed meaning together", err));
    if (lg_objective_is_radius(problem))
        LG_TRY(forbid(inst, LG_PENALTIES, problem->name,
                      ", since its cost is no sum; use outliers", err));
    if (!lg_groups_matter(problem) || lg_groups_are_budgets(problem))
        LG_TRY(forbid(inst, LG_MAXIMA, problem->name,
                      "; they belong to the problem fair-median", err));
    if (inst->swaps_total > inst->swaps && !lg_groups_are_budgets(problem) &&
        !(inst->variants & LG_OPEN_CLOSE_ANY))
        lg_instance_warn(inst, line_of(inst, LG_SWAPS_TOTAL),
                         "'swaps-total %zu' changes nothing, since 'swaps' is "
                         "only %zu",
                         inst->swaps_total, inst->swaps);
    return LG_OK;
}
