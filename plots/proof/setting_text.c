/* Words the settings that all cases share, and the rules of one case. */
#include "plots/proof/setting_text.h"

#include "plots/proof/piece_text.h"

#define print(...) lg_manuscript_print(page, __VA_ARGS__)
#define formula(f) lg_manuscript_formula(page, f, NULL)

static bool
is_one(lg_fn f)
{
    return lg_fn_is_zero(lg_fn_plus(f, -1));
}

static lg_fn
item_of(const lg_family_case *c, lg_setting setting, size_t item)
{
    const lg_stated_number *number = &c->classes.numbers[setting];

    return number->count ? number->list[item] : number->value;
}

/* A setting, or an item of a list, as one formula for all cases; or NULL. */
static lg_fn
common(const lg_family_proof *proof, lg_setting setting, size_t item)
{
    lg_fn value = item_of(proof->cases[proof->n_cases - 1], setting, item);

    for (size_t i = 0; value && i < proof->n_cases; i++) {
        const lg_family_case *c = proof->cases[i];
        if (!lg_shown_defined(c->region, value) ||
            lg_region_settle(c->region, value) != item_of(c, setting, item))
            value = NULL;
    }
    return value;
}

/* As in "the potential 3, 1/5", or else "its potential". */
static const char *
list_text(lg_manuscript *page, const lg_family_proof *proof, lg_setting setting)
{
    const char *text = print("the %s", lg_setting_name(setting));

    for (size_t i = 0; i < proof->cases[0]->classes.numbers[setting].count;
         i++) {
        lg_fn item = common(proof, setting, i);
        if (!item)
            return print("its %s", lg_setting_name(setting));
        text = print("%s%s %s", text, i ? "," : "", formula(item));
    }
    return text;
}

static const char *
joined(lg_manuscript *page, const char *const *items, size_t count)
{
    const char *text = "";

    for (size_t i = 0; i < count; i++)
        text = lg_manuscript_list(page, text, items[i], i, count);
    return text;
}

static const char *
swaps_text(lg_manuscript *page, const lg_family_proof *proof)
{
    const lg_family_case *first = proof->cases[0];
    const bool budgets = lg_groups_are_budgets(first->classes.problem);
    lg_fn size = common(proof, LG_SET_SWAPS, 0);
    lg_fn total = common(proof, LG_SET_SWAPS_TOTAL, 0);

    if (!size || (budgets && !total && lg_case_swaps_total(first)))
        return "its swaps";
    if (budgets)
        return print("swaps of up to %s of each colour%s", formula(size),
                     total ? print(" and %s in all", formula(total)) : "");
    return is_one(size) ? "single swaps"
                        : print("swaps of up to %s facilities", formula(size));
}

static const char *
moves_text(lg_manuscript *page, const lg_family_proof *proof)
{
    const unsigned moves = proof->cases[0]->classes.moves;
    lg_fn total = common(proof, LG_SET_SWAPS_TOTAL, 0);
    const char *kinds[4];
    size_t count = 0;

    if (moves & LG_MOVE_OPEN)
        kinds[count++] = "single openings";
    if (moves & LG_MOVE_CLOSE)
        kinds[count++] = "single closings";
    if (moves & LG_MOVE_SWAP)
        kinds[count++] = swaps_text(page, proof);
    if (moves & LG_MOVE_OPEN_CLOSE_ANY)
        kinds[count++] =
            print("moves that open one facility and close %s",
                  total ? print("up to %s", formula(total))
                  : lg_case_swaps_total(proof->cases[0]) ? "up to its total"
                                                         : "any number");
    return joined(page, kinds, count);
}

static const char *
problem_text(lg_manuscript *page, const lg_family_proof *proof,
             unsigned variants)
{
    const lg_classes *first = &proof->cases[0]->classes;
    lg_fn outliers = common(proof, LG_SET_OUTLIERS, 0);
    const char *items[5];
    size_t count = 0;

    if (first->norm != 1)
        items[count++] = print("the norm %lu", first->norm);
    if (variants & LG_PENALTIES)
        items[count++] = "penalties";
    if (variants & LG_OUTLIERS)
        items[count++] = outliers
                             ? print("outliers of weight %s", formula(outliers))
                             : "its outliers";
    if (variants & LG_MAXIMA)
        items[count++] = "maxima";
    if (variants & LG_WRAPAROUND)
        items[count++] = list_text(page, proof, LG_SET_PERIOD);
    return print("%s%s%s", first->problem->name, count ? " with " : "",
                 joined(page, items, count));
}

const char *
lg_setting_text(lg_manuscript *page, const lg_family_proof *proof)
{
    const lg_classes *first = &proof->cases[0]->classes;
    lg_fn beta = common(proof, LG_SET_BETA, 0);
    const char *judged = "";
    unsigned variants = 0;

    for (size_t i = 0; i < proof->n_cases; i++) {
        const lg_classes *other = &proof->cases[i]->classes;
        if (!beta || other->problem != first->problem ||
            other->norm != first->norm || other->moves != first->moves)
            return "the problem that the family gives each member";
        variants |= other->variants;
    }
    if (variants & LG_POTENTIAL)
        judged = print(" by %s", list_text(page, proof, LG_SET_POTENTIAL));
    if (!is_one(beta))
        judged = print("%s with the opening costs multiplied by %s", judged,
                       formula(beta));
    return print("%s under %s%s%s", problem_text(page, proof, variants),
                 moves_text(page, proof), *judged ? ", judged" : "", judged);
}

static const char *
covering_text(lg_manuscript *page, const lg_family_case *c)
{
    const lg_classes *classes = &c->classes;
    const char *local = lg_manuscript_name(page, "local");

    if (classes->variants & LG_OUTLIERS)
        return print(" Here %s costs infinity, so a move improves it only if "
                     "the unserved clients then weigh at most %s. Any other "
                     "has the change infinity.",
                     local, formula(classes->numbers[LG_SET_OUTLIERS].value));
    return print(" Here %s costs infinity, so only a move that serves every "
                 "client improves it. The change is that in the number of "
                 "unserved clients, and may fall to %s.%s",
                 local, formula(lg_fn_neg(c->margin)),
                 classes->variants & LG_PENALTIES
                     ? " A client with a penalty counts as served."
                     : "");
}

/* The nearest distances are called c1, c2 and so on. */
static const char *
potential_text(lg_manuscript *page, const lg_classes *classes)
{
    const lg_stated_number potential = classes->numbers[LG_SET_POTENTIAL];
    const char *pattern = page->latex ? "c_{%zu}" : "c%zu";
    const char *first = lg_manuscript_math(page, print(pattern, (size_t)1));
    const char *text = "";

    for (size_t t = 1; t < potential.count; t++)
        text = lg_manuscript_list(
            page, text,
            print("%s of %s", formula(potential.list[t]),
                  lg_manuscript_math(page, print(pattern, t + 1))),
            t - 1, potential.count - 1);
    return print(
        " Moves are judged by the potential. Number a client's "
        "distances to the open facilities%s from the least, which is "
        "%s, and lower each to at most %s times that. A unit of weight "
        "pays %s, and besides it the share%s %s.",
        classes->norm == 1 ? "" : print(", to the power %lu,", classes->norm),
        first, formula(potential.list[0]), first,
        potential.count > 2 ? "s" : "", text);
}

static const char *
change_text(lg_manuscript *page, const lg_classes *classes)
{
    lg_fn beta = classes->numbers[LG_SET_BETA].value;
    const char *text = "";

    if (classes->variants & LG_POTENTIAL)
        text = potential_text(page, classes);
    else if (classes->norm != 1)
        text = print(" Moves are judged by the weighted sum of the distances "
                     "to the power %lu.",
                     classes->norm);
    if (classes->variants & LG_PENALTIES)
        text = print("%s A unit of a client's weight pays at most its penalty.",
                     text);
    if (classes->variants & LG_OUTLIERS)
        text = print("%s The costliest clients, of weight %s, pay nothing. For "
                     "any threshold, the others pay at least what all would "
                     "with that as a penalty, less the threshold times this "
                     "weight. Each change is bounded with a threshold of its "
                     "own.",
                     text, formula(classes->numbers[LG_SET_OUTLIERS].value));
    if (!is_one(beta))
        text = print(
            "%s Moves are judged with the opening costs multiplied by %s.",
            text, formula(beta));
    return text;
}

const char *
lg_case_rules_text(lg_manuscript *page, const lg_family_case *c)
{
    const lg_classes *classes = &c->classes;
    const char *text =
        c->formulas.cost ? change_text(page, classes) : covering_text(page, c);

    for (size_t i = 0; i < classes->n_classes; i++) {
        const lg_class *group = &classes->classes[i];
        if (group->most)
            text = print(
                "%s %s may lose %s and gain %s on balance.", text,
                group->variables.count
                    ? print("Each group that line %zu names %s", group->line,
                            lg_manuscript_name(page, group->stem))
                    : print("The group %s", lg_class_text(page, group)),
                formula(group->spare), formula(group->room));
    }
    return text;
}
