/* Settles the family's variants in one case, and shows that they are valid. */
#include "checker/family/family.h"

/* Infinite if it is not stated. */
static Quotient
amount(const Case *c, size_t setting)
{
    const Expression *e = c->family->numbers[setting];
    const Quotient value = e ? evaluate(c->region, e) : INFINITE_QUOTIENT;
    if (e && !has_sign(c->region, value, AT_LEAST))
        reject(c->region, e->line, "the setting is not shown to be at least 0");
    return value;
}

static void
settle_classes(Case *c)
{
    const Quotient usual = amount(c, SET_PENALTY);
    for (size_t n = 0; n < c->n_classes; n++) {
        Class *class = c->classes[n];
        if (class->roles & CLIENT && !class->penalty.top)
            class->penalty = usual;
        c->has_penalties |= class->penalty.top != NULL;
        c->has_maxima |= class->maximum.top != NULL;
    }
    require_rule(c, !c->has_penalties || c->problem != K_CENTER,
                 "has penalties, which k-center has not");
    require_rule(c, !c->has_maxima || c->problem == FAIR_MEDIAN,
                 "has maxima, which only fair-median has");
}

/* Lemma 8 holds for a weight of 0 too, so this need not be decided. */
static void
settle_outliers(Case *c)
{
    c->outliers = amount(c, SET_OUTLIERS);
    if (has_sign(c->region, c->outliers, AT_MOST))
        c->outliers = INFINITE_QUOTIENT;
}

static const Quotient *
values_in(const Case *c, const NumberList *list)
{
    Quotient *values = PUSH(Quotient, list->count);
    for (size_t n = 0; n < list->count; n++)
        values[n] = evaluate(c->region, list->items[n]);
    return values;
}

static void
settle_potential(Case *c)
{
    const NumberList *list = &c->family->potential;
    c->depth = list->count ? list->count : 1;
    if (!list->count)
        return;
    require_rule(
        c, c->depth >= 2 && c->depth <= MAX_NEAREST,
        format("has a potential without 2 to %d numbers", MAX_NEAREST));
    require_rule(c, !c->has_penalties, "has both a potential and penalties");
    require_rule(c, !c->outliers.top, "may have both a potential and outliers");
    c->potential = values_in(c, list);
    for (size_t t = 0; t < c->depth; t++)
        require_rule(
            c, is_certain(c->region, c->potential[t], AT_LEAST, integer(!t)),
            "may have a potential with a cap below 1, or a negative share");
}

static void
settle_period(Case *c)
{
    const NumberList *list = &c->family->period;
    if (!list->count)
        return;
    require_rule(c, list->count == c->dimension,
                 "has a period, but no distances between coordinates with as "
                 "many axes");
    c->period = values_in(c, list);
    for (size_t d = 0; d < c->dimension; d++)
        require_rule(c, has_sign(c->region, c->period[d], ABOVE),
                     "may have a period that is not positive");
}

/* Where the size is fixed, open-close-any is a swap of one facility in all. */
static void
settle_moves(Case *c)
{
    const bool fixed = c->problem != UFL && c->problem != K_FACILITY;
    c->has_swaps = c->moves & MOVE_SWAP || (fixed && c->moves & MOVE_ANY);
    c->has_any = !fixed && c->moves & MOVE_ANY;
    require_rule(c, !fixed || c->has_swaps,
                 "keeps the number of open facilities, but has no swaps");
    if (fixed && !(c->moves & MOVE_SWAP))
        c->total.value = integer(1);
    if (c->has_swaps)
        c->swaps.value = lesser_of(c->region, c->swaps.value, c->total.value);
    require_rule(c, c->swaps.value.top,
                 "has a swaps-total whose order with the swap size is "
                 "undecided");
}

void
settle_variants(Case *c)
{
    settle_classes(c);
    settle_outliers(c);
    settle_potential(c);
    settle_period(c);
    settle_moves(c);
}
