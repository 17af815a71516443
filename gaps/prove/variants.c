/* Finds a family's variants, and shows that they are valid in every member;
 * docs/variants.md. */
#include "base/limits.h"
#include "gaps/prove/statements.h"

/* A client without a penalty of its own gets that of the setting. */
static lg_status
settle_sites(lg_classes *classes, lg_attempt *attempt)
{
    const lg_stated_number usual = classes->numbers[LG_SET_PENALTY];
    const lg_problem *problem = classes->problem;

    if (usual.value)
        LG_TRY(lg_attempt_non_negative(attempt, usual.value, usual.line,
                                       "the penalty is negative"));
    for (size_t i = 0; i < classes->n_classes; i++) {
        lg_class *c = &classes->classes[i];
        if (c->roles & LG_CLIENT && !c->penalty)
            c->penalty = usual.value;
        if (c->penalty && lg_objective_is_radius(problem))
            return lg_attempt_malformed(attempt, c->line,
                                        "%s does not support penalties",
                                        problem->name);
        if (c->most &&
            (!lg_groups_matter(problem) || lg_groups_are_budgets(problem)))
            return lg_attempt_malformed(
                attempt, c->line, "%s does not support maxima", problem->name);
        classes->variants |=
            (c->penalty ? LG_PENALTIES : 0U) | (c->most ? LG_MAXIMA : 0U);
    }
    return LG_OK;
}

static lg_status
settle_outliers(lg_classes *classes, lg_attempt *attempt)
{
    const lg_stated_number weight = classes->numbers[LG_SET_OUTLIERS];
    int sign = 0;

    if (weight.value)
        LG_TRY(lg_attempt_sign(&sign, attempt, weight.value, weight.line,
                               "whether there are outliers"));
    if (sign < 0)
        return lg_attempt_invalid(attempt, weight.line,
                                  "the weight of the outliers is negative");
    classes->variants |= sign ? LG_OUTLIERS : 0U;
    return LG_OK;
}

static lg_status
settle_potential(lg_classes *classes, lg_attempt *attempt)
{
    const lg_stated_number potential = classes->numbers[LG_SET_POTENTIAL];
    const unsigned others = classes->variants & LG_UNSERVED;

    if (!potential.count)
        return LG_OK;
    if (potential.count < 2 || potential.count > LG_MAX_POTENTIAL_DEPTH)
        return lg_attempt_malformed(attempt, potential.line,
                                    "a potential has 2 to %d numbers",
                                    LG_MAX_POTENTIAL_DEPTH);
    if (others)
        return lg_attempt_malformed(attempt, potential.line,
                                    "a potential does not support %s",
                                    lg_variants_name(others));
    for (size_t t = 0; t < potential.count; t++)
        LG_TRY(lg_attempt_non_negative(
            attempt, lg_fn_plus(potential.list[t], t ? 0 : -1), potential.line,
            t ? "a share of the potential is negative"
              : "the cap of the potential is below 1"));
    classes->variants |= LG_POTENTIAL;
    return LG_OK;
}

static lg_status
settle_period(lg_classes *classes, lg_attempt *attempt, size_t dimension)
{
    const lg_stated_number period = classes->numbers[LG_SET_PERIOD];
    int sign = 1;

    if (!period.count)
        return LG_OK;
    if (period.count != dimension)
        return lg_attempt_malformed(attempt, period.line,
                                    "a period needs distances between "
                                    "coordinates, and a length for each axis");
    for (size_t d = 0; sign > 0 && d < dimension; d++)
        LG_TRY(lg_attempt_sign(&sign, attempt, period.list[d], period.line,
                               "the sign of a period"));
    if (sign <= 0)
        return lg_attempt_invalid(attempt, period.line,
                                  "a period is not positive");
    classes->variants |= LG_WRAPAROUND;
    return LG_OK;
}

static lg_status
settle_moves(lg_classes *classes, lg_attempt *attempt)
{
    lg_stated_number *size = &classes->numbers[LG_SET_SWAPS];
    lg_stated_number *total = &classes->numbers[LG_SET_SWAPS_TOTAL];
    const bool any = classes->moves & LG_MOVE_OPEN_CLOSE_ANY;

    if (any && lg_size_is_fixed(classes->problem)) {
        if (!(classes->moves & LG_MOVE_SWAP))
            total->value = lg_attempt_integer(attempt, 1);
        classes->moves &= ~(unsigned)LG_MOVE_OPEN_CLOSE_ANY;
        classes->moves |= LG_MOVE_SWAP;
    }
    if (!total->value || !(classes->moves & LG_MOVE_SWAP))
        return LG_OK;
    return lg_attempt_lesser(&size->value, attempt, size->value, total->value,
                             total->line,
                             "whether swaps-total is below the swap size");
}

lg_status
lg_settings_settle_variants(lg_classes *classes, lg_attempt *attempt,
                            size_t dimension)
{
    LG_TRY(settle_sites(classes, attempt));
    LG_TRY(settle_outliers(classes, attempt));
    LG_TRY(settle_potential(classes, attempt));
    LG_TRY(settle_period(classes, attempt, dimension));
    return settle_moves(classes, attempt);
}
