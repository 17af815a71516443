/* The settings and constraints of a family, for all its members: what
 * lg_instance_finish settles and checks for one. */
#include "base/limits.h"
#include "gaps/prove/statements.h"
#include "model/formats/native.h"

_Static_assert(LG_N_KEYS == 5, "read or refuse each attribute of a site");

enum { KNOWN_MOVES = LG_MOVE_ALL | LG_MOVE_OPEN_CLOSE_ANY };

/* Any other setting is outside the method, so that a new one is not ignored. */
static bool
is_known(lg_setting setting)
{
    switch (setting) {
    case LG_SET_PROBLEM:
    case LG_SET_K:
    case LG_SET_SWAPS:
    case LG_SET_NORM:
    case LG_SET_MOVES:
    case LG_SET_BETA:
    case LG_SET_SWAPS_TOTAL:
    case LG_SET_PENALTY:
    case LG_SET_OUTLIERS:
    case LG_SET_POTENTIAL:
    case LG_SET_METRIC:
    case LG_SET_ROUND:
    case LG_SET_DIGITS:
    case LG_SET_PRECISION:
    case LG_SET_PERIOD:
        return true;
    default:
        return false;
    }
}

lg_status
lg_settings_read_words(lg_classes *classes, lg_attempt *attempt)
{
    const lg_family *family = attempt->member->family;
    LG_OWNED(lg_instance) inst = NULL;

    LG_TRY(lg_instance_new(&inst, family->path, attempt->err));
    for (const lg_family_line *at = family->lines; at; at = at->next) {
        if (at->kind != LG_LINE_SETTING)
            continue;
        if (!is_known(at->setting))
            return lg_attempt_outside(attempt, at->line,
                                      "'%s' is outside the method",
                                      lg_setting_name(at->setting));
        classes->numbers[at->setting].line = at->line;
        if (at->word)
            LG_TRY(lg_instance_set(inst, at->setting, at->word, at->line,
                                   attempt->err));
    }
    if (inst->moves & ~(unsigned)KNOWN_MOVES)
        return lg_attempt_outside(attempt, classes->numbers[LG_SET_MOVES].line,
                                  "the moves %s are outside the method",
                                  lg_moves_text(inst->moves));
    classes->problem = inst->problem;
    classes->moves = inst->moves;
    classes->formula = inst->formula;
    classes->rounded = classes->numbers[LG_SET_ROUND].line
                           ? inst->rounding != LG_UNROUNDED
                           : classes->numbers[LG_SET_DIGITS].line != 0;
    classes->norm = inst->k_means.stated ? 2 : 0;
    return LG_OK;
}

static lg_status
find_opening_costs(bool *any, const lg_classes *classes, lg_attempt *attempt)
{
    int sign = 0;

    for (size_t i = 0; !sign && i < classes->n_classes; i++)
        sign = lg_shown_positive(attempt->region, classes->classes[i].cost);
    for (size_t i = 0; !sign && i < classes->n_classes; i++)
        LG_TRY(lg_attempt_sign(&sign, attempt, classes->classes[i].cost,
                               classes->classes[i].line,
                               "whether there are opening costs"));
    *any = sign;
    return LG_OK;
}

static lg_status
settle_problem(lg_classes *classes, lg_attempt *attempt)
{
    const bool stated = classes->problem;
    bool costly = false;

    for (size_t i = 0; !stated && i < classes->n_classes; i++)
        if (classes->classes[i].count)
            return lg_attempt_malformed(attempt, classes->classes[i].line,
                                        "a group's count needs a problem");
    if (!stated || lg_objective_is_radius(classes->problem))
        LG_TRY(find_opening_costs(&costly, classes, attempt));
    if (stated && costly)
        return lg_attempt_invalid(attempt, 0, "%s has no opening costs",
                                  classes->problem->name);
    if (!stated)
        classes->problem =
            lg_problem_default(costly, classes->numbers[LG_SET_K].value);
    if (!classes->moves)
        classes->moves = classes->problem->moves;
    if (lg_size_is_fixed(classes->problem) &&
        !(lg_moves_implied(classes->moves) & LG_MOVE_SWAP))
        return lg_attempt_malformed(attempt,
                                    classes->numbers[LG_SET_MOVES].line,
                                    "the moves do not include swap");
    return LG_OK;
}

static lg_status
settle_norm(lg_classes *classes, lg_attempt *attempt)
{
    const lg_stated_number norm = classes->numbers[LG_SET_NORM];
    size_t power = classes->norm ? classes->norm : 1;

    if (!norm.value && lg_objective_is_radius(classes->problem))
        return lg_attempt_outside(attempt, 0,
                                  "the default norm of %s depends on the size; "
                                  "state one",
                                  classes->problem->name);
    if (norm.value && !lg_fn_small(&power, norm.value, LG_MAX_NORM))
        return lg_attempt_outside(attempt, norm.line,
                                  "the norm is not a whole constant");
    if (!power || (classes->norm && power != classes->norm))
        return lg_attempt_malformed(attempt, norm.line,
                                    "the problem cannot have this norm");
    classes->norm = power;
    return LG_OK;
}

static lg_status
need_count(const lg_classes *classes, lg_attempt *attempt, lg_setting setting,
           long least, const char *fault)
{
    const lg_stated_number number = classes->numbers[setting];

    if (!number.value)
        return LG_OK;
    LG_TRY(lg_attempt_whole(attempt, number.value, number.line, fault));
    return lg_attempt_non_negative(attempt, lg_fn_plus(number.value, -least),
                                   number.line, fault);
}

static lg_status
settle_numbers(lg_classes *classes, lg_attempt *attempt)
{
    lg_stated_number *numbers = classes->numbers;
    const lg_stated_number digits = numbers[LG_SET_DIGITS];
    const lg_problem *problem = classes->problem;
    size_t places;
    int sign;

    if (!numbers[LG_SET_SWAPS].value)
        numbers[LG_SET_SWAPS].value = lg_attempt_integer(attempt, 1);
    if (!numbers[LG_SET_BETA].value)
        numbers[LG_SET_BETA].value = lg_attempt_integer(attempt, 1);
    LG_TRY(need_count(classes, attempt, LG_SET_SWAPS, 1,
                      "the swap size is not a positive whole number"));
    LG_TRY(need_count(classes, attempt, LG_SET_SWAPS_TOTAL, 1,
                      "swaps-total is not a positive whole number"));
    LG_TRY(need_count(classes, attempt, LG_SET_K, 1,
                      "k is not a positive whole number"));
    if (digits.value && !lg_fn_small(&places, digits.value, LG_MAX_PLACES))
        return lg_attempt_malformed(attempt, digits.line,
                                    "the digits are out of range");
    LG_TRY(lg_attempt_sign(&sign, attempt, numbers[LG_SET_BETA].value,
                           numbers[LG_SET_BETA].line, "the sign of beta"));
    if (sign <= 0)
        return lg_attempt_invalid(attempt, numbers[LG_SET_BETA].line,
                                  "beta is not positive");
    if (numbers[LG_SET_K].value ? lg_size_is_free(problem)
                                : lg_problem_takes_k(problem))
        return lg_attempt_malformed(
            attempt, numbers[LG_SET_K].line, "%s %s k", problem->name,
            lg_size_is_free(problem) ? "has no" : "needs");
    return LG_OK;
}

static lg_status
join_to_group(lg_classes *classes, lg_attempt *attempt, size_t facility)
{
    const lg_class *c = &classes->classes[facility];
    lg_join join = { .variables = c->variables,
                     .ends = { { .of = facility }, c->group },
                     .line = c->line };

    for (size_t v = 0; v < c->variables.count; v++)
        join.ends[0].variable[v] = (unsigned char)v;
    LG_TRY_MEMORY(LG_RESERVE(attempt->pool, classes->joins, classes->join_room,
                             classes->n_joins + 1),
                  attempt->err);
    classes->joins[classes->n_joins++] = join;
    return LG_OK;
}

static lg_status
settle_groups(lg_classes *classes, lg_attempt *attempt)
{
    const bool matter = lg_groups_matter(classes->problem);
    const bool budgets = lg_groups_are_budgets(classes->problem);

    classes->fixed = LG_ARRAY(attempt->pool, size_t, classes->n_classes);
    LG_TRY_MEMORY(classes->fixed, attempt->err);
    for (size_t i = 0; i < classes->n_classes; i++) {
        lg_class *c = &classes->classes[i];
        if (budgets &&
            (c->is_group ? !c->count
                         : c->roles & LG_FACILITY && c->group.of == LG_NONE))
            return lg_attempt_malformed(attempt, c->line,
                                        c->is_group
                                            ? "a group has no budget"
                                            : "a facility has no group");
        if (matter && c->is_group && !c->variables.count) {
            c->slot = classes->n_fixed;
            classes->fixed[classes->n_fixed++] = i;
        }
    }
    for (size_t i = 0; i < classes->n_classes; i++) {
        lg_class *c = &classes->classes[i];
        if (!(c->roles & LG_FACILITY))
            continue;
        const lg_class *group = matter && c->group.of != LG_NONE
                                    ? &classes->classes[c->group.of]
                                    : NULL;
        const bool fixed = group && !group->variables.count;
        c->slot = fixed ? group->slot : classes->n_fixed;
        classes->has_others |= !fixed;
        if (group && !fixed)
            LG_TRY(join_to_group(classes, attempt, i));
    }
    return LG_OK;
}

lg_status
lg_settings_settle(lg_classes *classes, lg_attempt *attempt)
{
    LG_TRY(settle_problem(classes, attempt));
    LG_TRY(settle_norm(classes, attempt));
    LG_TRY(settle_numbers(classes, attempt));
    return settle_groups(classes, attempt);
}

/* How many facilities a solution opens in one group of a class, or for LG_NONE
 * in all. */
static lg_fn
count_open(const lg_classes *classes, lg_ring *ring, bool best, size_t group)
{
    lg_fn count = lg_fn_integer(ring, 0);

    for (size_t i = 0; i < classes->n_classes; i++) {
        const lg_class *c = &classes->classes[i];
        if ((best ? c->best : c->local) &&
            (group == LG_NONE || c->group.of == group))
            count = lg_fn_add(
                count, lg_tuple_size(ring, classes->intervals, &c->variables));
    }
    if (group == LG_NONE)
        return count;
    return lg_fn_div(count, lg_tuple_size(ring, classes->intervals,
                                          &classes->classes[group].variables));
}

static lg_status
check_maximum(lg_class *group, lg_attempt *attempt, lg_fn open, bool best)
{
    const char *fault = lg_pool_printf(
        attempt->pool, "'%s' exceeds the maximum of a group named %s",
        best ? "best" : "local", group->stem);
    lg_fn room = lg_fn_sub(group->most, open);

    LG_TRY_MEMORY(fault, attempt->err);
    if (!best)
        group->room = room;
    return lg_attempt_non_negative(attempt, room, group->line, fault);
}

static lg_status
check_groups(lg_classes *classes, lg_attempt *attempt, bool best)
{
    const bool budgets = lg_groups_are_budgets(classes->problem);

    for (size_t i = 0; i < classes->n_classes; i++) {
        lg_class *group = &classes->classes[i];
        if (!group->is_group)
            continue;
        const char *fault = lg_pool_printf(
            attempt->pool, "'%s' does not meet the %s of a group named %s",
            best ? "best" : "local", budgets ? "budget" : "minimum",
            group->stem);
        LG_TRY_MEMORY(fault, attempt->err);
        lg_fn open = count_open(classes, attempt->ring, best, i);
        lg_fn spare = group->count ? lg_fn_sub(open, group->count) : open;
        LG_TRY(lg_attempt_non_negative(attempt, spare, group->line, fault));
        if (budgets)
            LG_TRY(lg_attempt_non_negative(attempt, lg_fn_neg(spare),
                                           group->line, fault));
        if (group->most)
            LG_TRY(check_maximum(group, attempt, open, best));
        if (!best)
            group->spare = spare;
    }
    return LG_OK;
}

static lg_status
check_solution(lg_classes *classes, lg_attempt *attempt, bool best)
{
    const lg_stated_number k = classes->numbers[LG_SET_K];
    lg_fn size = count_open(classes, attempt->ring, best, LG_NONE);

    if (lg_fn_is_zero(size))
        return lg_attempt_invalid(attempt, 0, "'%s' opens nothing",
                                  best ? "best" : "local");
    if (!best)
        classes->n_local = size;
    if (k.value)
        LG_TRY(lg_attempt_non_negative(
            attempt, lg_fn_sub(k.value, size), k.line,
            best ? "'best' opens more than k" : "'local' opens more than k"));
    if (k.value && lg_size_is_fixed(classes->problem))
        LG_TRY(lg_attempt_non_negative(
            attempt, lg_fn_sub(size, k.value), k.line,
            best ? "'best' opens fewer than k" : "'local' opens fewer than k"));
    return lg_groups_matter(classes->problem)
               ? check_groups(classes, attempt, best)
               : LG_OK;
}

lg_status
lg_classes_feasible(lg_classes *classes, lg_attempt *attempt)
{
    LG_TRY(check_solution(classes, attempt, false));
    return check_solution(classes, attempt, true);
}
