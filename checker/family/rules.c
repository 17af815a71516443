/* Settles the family's problem in one case, and shows that each member is valid
 * and that `local` and `best` are feasible.  These rules include all of
 * locgap's, but for the limits on size. */
#include "checker/family/family.h"

void
require_rule(const Case *c, bool condition, const char *fault)
{
    if (!condition)
        reject(c->region, 0, format("the family %s", fault));
}

static void
settle_problem(Case *c)
{
    bool clients = false, counts = false, certain_costs = false;
    for (size_t n = 0; n < c->n_classes; n++) {
        const Class *class = c->classes[n];
        clients |= (class->roles & CLIENT) != 0;
        counts |= class->name->of_group && class->declaration->value;
        if (class->roles & FACILITY) {
            c->has_costs |= !has_sign(c->region, class->cost, AT_MOST);
            certain_costs |= has_sign(c->region, class->cost, ABOVE);
        }
    }
    require_rule(c, clients, "has no clients");
    c->problem = c->family->problem;
    if (c->problem == NONE) {
        require_rule(c, !counts, "has a group's count, but no problem");
        require_rule(
            c, certain_costs || !c->has_costs,
            "states no problem, and whether it has costs is undecided");
        c->problem = !c->has_costs               ? K_MEDIAN
                     : c->family->numbers[SET_K] ? K_FACILITY
                                                 : UFL;
    }
    require_rule(c, c->problem != K_CENTER || !c->has_costs,
                 "may have opening costs, which k-center has not");
}

static Quotient
positive_setting(const Case *c, size_t setting)
{
    const Expression *e = c->family->numbers[setting];
    if (!e)
        return integer(1);
    const Quotient value =
        (setting == SET_BETA ? evaluate : evaluate_whole)(c->region, e);
    if (!has_sign(c->region, value, ABOVE))
        reject(c->region, e->line, "the setting is not shown to be positive");
    return value;
}

static void
settle_settings(Case *c)
{
    const Family *family = c->family;
    const Expression *const *numbers = family->numbers;
    c->k = positive_setting(c, SET_K);
    c->swaps.value = positive_setting(c, SET_SWAPS);
    if (numbers[SET_SWAPS_TOTAL])
        c->total.value = positive_setting(c, SET_SWAPS_TOTAL);
    c->beta = positive_setting(c, SET_BETA);
    c->norm = family->k_means ? 2 : 1;
    if (numbers[SET_NORM])
        c->norm = (size_t)evaluate_constant(c->region, numbers[SET_NORM], 1,
                                            MAX_NORM);
    if (numbers[SET_DIGITS])
        evaluate_constant(c->region, numbers[SET_DIGITS], 0, MAX_DECIMALS);
    c->moves = family->moves       ? family->moves
               : c->problem == UFL ? MOVE_OPEN | MOVE_CLOSE | MOVE_SWAP
                                   : MOVE_SWAP;
    require_rule(c, !family->k_means || c->norm == 2,
                 "is k-means without norm 2");
    require_rule(c, c->problem != K_CENTER || numbers[SET_NORM],
                 "does not state its norm");
    require_rule(c, c->problem != UFL || !numbers[SET_K],
                 "states a k, which ufl has not");
    require_rule(c,
                 c->problem == UFL || c->problem == RED_BLUE || numbers[SET_K],
                 "does not state k");
}

static bool
groups_matter(const Case *c)
{
    return c->problem == RED_BLUE || c->problem == FAIR_MEDIAN;
}

/* The number that a solution opens in one group of this class, or in all. */
static Quotient
count_open(const Case *c, size_t solution, const Class *group)
{
    Quotient count = integer(0);
    Values values;
    if (group)
        values_of(&values, group);
    for (size_t n = 0; n < c->n_classes; n++) {
        const Class *class = c->classes[n];
        if (class->open[solution] && !group)
            count = plus(count, members(class));
        else if (class->open[solution] && class->group == group)
            count = plus(count, count_values(&class->in_group, class, &values));
    }
    return count;
}

/* It follows that no group is too small, and that k suits the groups. */
static void
check_feasible(Case *c, size_t solution)
{
    const Quotient total = count_open(c, solution, NULL);
    bool feasible = has_sign(c->region, total, ABOVE);
    if (c->family->numbers[SET_K])
        feasible &= is_certain(
            c->region, total, c->problem == K_FACILITY ? AT_MOST : EQUAL, c->k);
    for (size_t n = 0; n < c->n_classes && groups_matter(c); n++) {
        Class *group = c->classes[n];
        if (!group->name->of_group)
            continue;
        const Quotient open = count_open(c, solution, group);
        const Quotient spare = minus(open, group->quota);
        const Quotient room = group->maximum.top ? minus(group->maximum, open)
                                                 : INFINITE_QUOTIENT;
        feasible &= has_sign(c->region, spare,
                             c->problem == RED_BLUE ? EQUAL : AT_LEAST) &&
                    has_sign(c->region, room, AT_LEAST);
        if (solution == LOCAL) {
            group->spare.value = spare;
            group->room.value = room;
        }
    }
    if (!feasible)
        reject(c->region, 0,
               format("'%s' is not shown to be feasible",
                      solution == LOCAL ? "local" : "best"));
    if (solution == LOCAL)
        c->n_open = total;
}

static bool
is_fixed_group(const Case *c, const Class *class)
{
    return class && class->name->of_group && !class->n_variables &&
           groups_matter(c);
}

static void
find_colours(Case *c)
{
    const bool budgets = c->problem == RED_BLUE;
    Size *each = budgets ? &c->swaps : NULL;
    Size *in_all = !budgets ? &c->swaps : c->total.value.top ? &c->total : NULL;
    for (size_t n = 0; n < c->n_classes; n++) {
        Class *group = c->classes[n];
        require_rule(
            c, !budgets || !group->name->of_group || group->declaration->value,
            "lacks a budget");
        if (!is_fixed_group(c, group))
            continue;
        group->colour = c->n_colours;
        *EXTEND(c->colours, c->n_colours) =
            (Colour){ group, group->spare, group->room, budgets,
                      .most = { each, each } };
    }
    *EXTEND(c->colours, c->n_colours) =
        (Colour){ .spare = { .value = c->n_open } };
    *EXTEND(c->colours, c->n_colours) =
        (Colour){ .balanced = true, .most = { in_all, in_all } };
    for (size_t n = 0; n < c->n_classes; n++) {
        Class *class = c->classes[n];
        if (!(class->roles & FACILITY))
            continue;
        const bool fixed = is_fixed_group(c, class->group);
        require_rule(c, fixed || !budgets, "has a facility without a colour");
        class->colour = fixed ? class->group->colour : OTHERS(c);
    }
}

bool
may_grow(const Case *c)
{
    return c->problem == UFL ||
           !is_certain(c->region, c->n_open, AT_LEAST, c->k);
}

void
check_rules(Case *c)
{
    settle_problem(c);
    settle_settings(c);
    settle_variants(c);
    check_feasible(c, LOCAL);
    check_feasible(c, BEST);
    find_colours(c);
}
