/* The parts of moves in a flat piece, with their counts as variables. */
#include "gaps/prove/case.h"

enum { MOST_TOGGLES = 4 * LG_MAX_COUNTS, MOST_GUESSES = 6, FEW_VALUES = 4 };

typedef struct {
    const lg_family_case *c;
    const lg_family_piece *piece;
    lg_move_kind kind;
    lg_attempt *attempt;
    lg_fn values[LG_MAX_COUNTS];
} counter;

static counter
counter_of(const lg_family_case *c, lg_attempt *attempt, lg_move_kind kind,
           size_t piece)
{
    counter k = { c, &c->pieces[piece], kind, attempt, { 0 } };

    for (size_t i = 0; i < k.piece->n_counts; i++)
        k.values[i] = lg_fn_variable(c->region->ring, LG_MAIN_VARIABLES + i);
    return k;
}

/* How many facilities close, or else open, in a slot or for LG_NONE in all. */
static lg_fn
toggled(const counter *k, size_t slot, bool closing)
{
    lg_fn sum = lg_fn_integer(k->c->region->ring, 0);

    for (size_t i = 0; i < k->piece->n_counts; i++)
        for (size_t j = 0; j < k->piece->counts[i].n_classes; j++) {
            const lg_class *whole =
                k->piece->classes[k->piece->counts[i].classes[j]].whole;
            if (whole->local == closing &&
                (slot == LG_NONE || whole->slot == slot))
                sum = lg_fn_add(sum, k->values[i]);
        }
    return sum;
}

static lg_fn
excess(const counter *k, size_t slot)
{
    return lg_fn_sub(toggled(k, slot, true), toggled(k, slot, false));
}

static lg_fn
charge_of(const counter *k)
{
    const lg_family_case *c = k->c;
    lg_fn charge = lg_fn_integer(c->region->ring, 0);

    for (size_t slot = 0; slot < lg_case_slots(c); slot++)
        charge = lg_fn_add(charge, lg_fn_mul(c->prices[slot], excess(k, slot)));
    return charge;
}

/* What the counts of a part meet.  The first `n_limits` only bound
 * them from above. */
typedef struct {
    size_t count, n_limits;
    lg_fn *at;
} facts;

static void
add_limits(facts *f, const counter *k)
{
    const lg_family_piece *piece = k->piece;
    const bool each = lg_groups_are_budgets(k->c->classes.problem);
    lg_fn total = lg_case_swaps_total(k->c);

    for (size_t i = 0; i < piece->n_counts; i++) {
        const size_t interval = piece->counts[i].interval;
        lg_fn left = interval == LG_NONE ? lg_attempt_integer(k->attempt, 1)
                                         : piece->intervals[interval].size;
        for (size_t j = 0; j < piece->n_counts; j++)
            if (j == i ||
                (interval != LG_NONE && piece->counts[j].interval == interval))
                left = lg_fn_sub(left, k->values[j]);
        f->at[f->count++] = left;
    }
    if (total && (each || k->kind == LG_KIND_ANY))
        f->at[f->count++] = lg_fn_sub(total, toggled(k, LG_NONE, true));
    if (k->kind == LG_KIND_ANY) {
        f->at[f->count++] =
            lg_fn_plus(lg_fn_neg(toggled(k, LG_NONE, false)), 1);
        return;
    }
    if (total && each)
        f->at[f->count++] = lg_fn_sub(total, toggled(k, LG_NONE, false));
    for (size_t i = 0; i < 2 * (each ? k->c->classes.n_fixed : 1); i++)
        f->at[f->count++] = lg_fn_sub(
            lg_case_swap_size(k->c), toggled(k, each ? i / 2 : LG_NONE, i % 2));
}

static lg_status
list_facts(facts *f, const counter *k)
{
    const lg_classes *classes = &k->c->classes;

    *f = (facts){ .at = LG_ARRAY(k->attempt->pool, lg_fn,
                                 2 * k->piece->n_counts +
                                     4 * lg_case_slots(k->c)) };
    LG_TRY_MEMORY(f->at, k->attempt->err);
    add_limits(f, k);
    f->n_limits = f->count;
    for (size_t i = 0; i < k->piece->n_counts; i++)
        f->at[f->count++] = k->values[i];
    for (size_t slot = 0; slot < classes->n_fixed; slot++) {
        if (!k->piece->confined[slot])
            continue;
        const lg_class *group = &classes->classes[classes->fixed[slot]];
        lg_fn loss = excess(k, slot);
        const bool budget = lg_groups_are_budgets(classes->problem);
        f->at[f->count++] = budget ? loss : lg_fn_sub(group->spare, loss);
        if (budget)
            f->at[f->count++] = lg_fn_neg(loss);
        else if (group->room)
            f->at[f->count++] = lg_fn_add(group->room, loss);
    }
    if (k->kind == LG_KIND_ANY) {
        f->at[f->count++] = lg_fn_plus(toggled(k, LG_NONE, true), -1);
        if (k->piece->alone)
            f->at[f->count++] = lg_fn_plus(toggled(k, LG_NONE, false), -1);
    } else if (k->piece->alone) {
        f->at[f->count++] = excess(k, LG_NONE);
        f->at[f->count++] = lg_fn_neg(excess(k, LG_NONE));
    }
    return LG_OK;
}

static lg_status
find_change(lg_fn *change, const counter *k)
{
    size_t intervals[LG_MAX_COUNTS];
    lg_toggle toggles[MOST_TOGGLES];
    lg_fn amounts[MOST_TOGGLES];
    lg_toggle_set set = {
        k->piece->n_counts, 0, intervals, k->values, toggles, amounts, false
    };

    for (size_t i = 0; i < k->piece->n_counts; i++) {
        const lg_toggle_count *count = &k->piece->counts[i];
        intervals[i] = count->interval;
        for (size_t j = 0; j < count->n_classes; j++) {
            amounts[set.n_toggles] = k->values[i];
            toggles[set.n_toggles++] =
                (lg_toggle){ count->classes[j], { (unsigned short)i } };
        }
    }
    return lg_case_change(change, k->attempt, k->c, k->piece, &set);
}

typedef struct {
    counter k;
    facts facts;
    lg_fn *excess;
    lg_part_visitor *visit;
    void *user;
} corners;

/* The fact at the values of the first `count` counts, and 0 for the others. */
static lg_fn
fact_at(const counter *k, lg_fn fact, size_t count)
{
    for (size_t i = 0; i < k->piece->n_counts; i++)
        fact = lg_fn_substitute(fact, LG_MAIN_VARIABLES + i,
                                i < count ? k->values[i]
                                          : lg_attempt_integer(k->attempt, 0));
    return fact;
}

static lg_status
visit_corner(corners *all)
{
    const counter *k = &all->k;
    lg_fn change;

    LG_TRY(lg_attempt_spend(k->attempt, 100 * all->facts.count));
    for (size_t i = 0; i < all->facts.count; i++)
        if (!lg_shown_non_negative(k->attempt->region,
                                   fact_at(k, all->facts.at[i], LG_MAX_COUNTS)))
            return LG_OK;
    LG_TRY(find_change(&change, k));
    for (size_t slot = 0; slot < lg_case_slots(k->c); slot++)
        all->excess[slot] = excess(k, slot);
    const lg_corner corner = { k->values, all->excess,
                               lg_shown_positive(k->attempt->region,
                                                 toggled(k, LG_NONE, false)),
                               change };
    return change ? all->visit(all->user, &corner) : LG_OK;
}

static lg_fn
greatest_value(const corners *all, size_t count)
{
    lg_fn most = NULL;

    for (size_t i = 0; i < all->facts.n_limits; i++) {
        lg_fn slope =
            lg_fn_coefficient(all->facts.at[i], LG_MAIN_VARIABLES + count, 1);
        if (lg_fn_is_zero(slope))
            continue;
        lg_fn bound = lg_fn_div(fact_at(&all->k, all->facts.at[i], count),
                                lg_fn_neg(slope));
        if (!most || !lg_shown_at_most(all->k.attempt->region, most, bound))
            most = bound;
    }
    return most ? most : lg_attempt_integer(all->k.attempt, 0);
}

static lg_status
visit_corners(corners *all, size_t count)
{
    const lg_region *point = all->k.attempt->region;

    if (count == all->k.piece->n_counts)
        return visit_corner(all);
    lg_fn most = greatest_value(all, count), last = NULL;
    lg_fn values[] = { lg_attempt_integer(all->k.attempt, 0),
                       lg_attempt_integer(all->k.attempt, 1),
                       lg_fn_plus(most, -1), most };
    for (size_t i = 0; i < LG_COUNT(values); i++) {
        lg_fn value = lg_region_settle(point, values[i]);
        if ((last && lg_shown_at_most(point, value, last)) ||
            !lg_shown_at_most(point, value, most) ||
            lg_fn_numerator(value) != value)
            continue;
        last = all->k.values[count] = values[i];
        LG_TRY(visit_corners(all, count + 1));
    }
    return LG_OK;
}

lg_status
lg_case_visit_corners(const lg_family_case *c, lg_attempt *attempt,
                      lg_move_kind kind, size_t piece, lg_part_visitor *visit,
                      void *user)
{
    corners all = { counter_of(c, attempt, kind, piece),
                    .excess = LG_ARRAY(attempt->pool, lg_fn, lg_case_slots(c)),
                    visit, user };

    LG_TRY_MEMORY(all.excess, attempt->err);
    LG_TRY(list_facts(&all.facts, &all.k));
    return visit_corners(&all, 0);
}

typedef struct {
    counter k;
    lg_move_parts *out;
} corner_list;

static lg_status
list_corner(void *user, const lg_corner *corner)
{
    const corner_list *list = user;
    const counter *k = &list->k;
    lg_pool *pool = k->attempt->pool;
    size_t values[LG_MAX_COUNTS], total = 0, n = 0;

    for (size_t i = 0; i < k->piece->n_counts; i++) {
        if (!lg_fn_small(
                &values[i],
                lg_region_settle(k->attempt->region, corner->counts[i]),
                LG_MAX_CORNER_SWAPS))
            return LG_OK;
        total += values[i] * k->piece->counts[i].n_classes;
    }
    LG_TRY(lg_attempt_spend(k->attempt, 1 + 100 * total));
    lg_toggle *toggles = LG_ARRAY(pool, lg_toggle, total);
    int *signature = LG_ARRAY(pool, int, 2 * lg_case_slots(k->c));
    LG_TRY_MEMORY(LG_RESERVE(pool, list->out->at, list->out->room,
                             list->out->count + 1) &&
                      !pool->failed,
                  k->attempt->err);
    for (size_t i = 0; i < k->piece->n_counts; i++) {
        const lg_toggle_count *count = &k->piece->counts[i];
        size_t first = 0;
        for (size_t j = 0; j < i; j++)
            first +=
                k->piece->counts[j].interval == count->interval ? values[j] : 0;
        for (size_t t = 0; t < values[i] * count->n_classes; t++) {
            const size_t of = count->classes[t / values[i]];
            toggles[n++] =
                (lg_toggle){ of, { (unsigned short)(first + t % values[i]) } };
            signature[lg_signature_place(k->piece->classes[of].whole)]++;
        }
    }
    if (total)
        list->out->at[list->out->count++] =
            (lg_move_part){ total, toggles, signature, corner->change };
    return LG_OK;
}

lg_status
lg_case_list_corners(lg_move_parts *parts, lg_attempt *attempt,
                     const lg_family_case *c, size_t piece, lg_move_kind kind)
{
    corner_list list = { counter_of(c, attempt, kind, piece), parts };

    return lg_case_visit_corners(c, attempt, kind, piece, list_corner, &list);
}

/* The weight of the outliers is compared with products of counts, which no
 * bound decides.  It helps to fix the counts that have only a few values. */
static lg_fn
cut_few_values(const counter *k, const lg_region *region)
{
    for (size_t i = 0; i < k->piece->n_counts; i++) {
        lg_fn low = lg_region_end(region, LG_MAIN_VARIABLES + i, false);
        lg_fn high = lg_region_end(region, LG_MAIN_VARIABLES + i, true);
        size_t width;
        if (low && high && low != high &&
            lg_fn_small(&width, lg_fn_sub(high, low), FEW_VALUES - 1))
            return lg_fn_sub(k->values[i], high);
    }
    return NULL;
}

/* Cuts first where the bound on the change is in doubt, and then a few more
 * times where the slack suggests.  Leaves `tree` NULL if that is not enough. */
static lg_status
grow(lg_cut_tree **tree, counter k, const lg_region *region, lg_fn charge,
     size_t guesses)
{
    lg_attempt *attempt = k.attempt;
    lg_cut_tree node = { .region = region };

    LG_TRY(lg_attempt_spend(attempt, 2000));
    attempt->region = region;
    attempt->doubt = NULL;
    for (size_t i = 0; !region->empty && i < k.piece->n_counts; i++)
        k.values[i] = lg_region_settle(region, k.values[i]);
    if (!region->empty)
        LG_TRY(find_change(&node.change, &k));
    if (node.change)
        node.slack = lg_region_settle(region, lg_fn_sub(node.change, charge));
    if (node.slack && !lg_shown_non_negative(region, node.slack)) {
        if (k.c->classes.variants & LG_OUTLIERS)
            node.cut = cut_few_values(&k, region);
        if (!node.cut && attempt->doubt)
            node.cut = lg_region_cut(region, attempt->doubt);
        if (!node.cut && guesses--)
            node.cut = lg_region_cut(region, node.slack);
        if (node.cut)
            LG_TRY(grow(&node.below, k, lg_region_without(region, node.cut),
                        charge, guesses));
        if (node.below)
            LG_TRY(grow(&node.above, k, lg_region_with(region, node.cut),
                        charge, guesses));
        if (!node.above)
            return LG_OK;
    }
    *tree = lg_pool_copy(attempt->pool, &node, 1, sizeof node);
    return LG_OK;
}

/* For open-close-any: cuts by which count, from `first` on, opens the one
 * facility. */
static lg_status
grow_by_opening(lg_cut_tree **tree, const counter *k, const lg_region *region,
                const lg_piece_proof *proof, size_t first)
{
    lg_fn opened = toggled(k, LG_NONE, false);

    while (first < k->piece->n_counts &&
           !(lg_fn_variables(opened) >> (LG_MAIN_VARIABLES + first) & 1))
        first++;
    if (first == k->piece->n_counts || region->empty)
        return grow(tree, *k, region, proof->closing, MOST_GUESSES);
    lg_cut_tree node = { region, .cut = lg_fn_plus(k->values[first], -1) };
    LG_TRY(grow_by_opening(&node.below, k, lg_region_without(region, node.cut),
                           proof, first + 1));
    if (node.below)
        LG_TRY(grow(&node.above, *k, lg_region_with(region, node.cut),
                    proof->opening, MOST_GUESSES));
    if (node.above)
        *tree = lg_pool_copy(k->attempt->pool, &node, 1, sizeof node);
    return LG_OK;
}

static lg_status
find_tree(lg_moves_proof *moves, const lg_family_case *c, lg_attempt *attempt,
          size_t piece)
{
    const counter k = counter_of(c, attempt, moves->kind, piece);
    lg_piece_proof *proof = &moves->pieces[piece];
    const lg_region *region = c->region;
    lg_fn doubt = attempt->doubt;
    facts f;

    LG_TRY(list_facts(&f, &k));
    for (size_t i = 0; i < f.count; i++)
        region = lg_region_with(region, f.at[i]);
    proof->tree = NULL;
    const lg_status status =
        moves->kind == LG_KIND_ANY
            ? grow_by_opening(&proof->tree, &k, region, proof, 0)
            : grow(&proof->tree, k, region, charge_of(&k), MOST_GUESSES);
    attempt->region = c->region;
    attempt->doubt = doubt;
    return status;
}

lg_status
lg_case_price_counts(lg_family_case *c, lg_attempt *attempt, size_t piece)
{
    return find_tree(&c->swaps, c, attempt, piece);
}

lg_status
lg_case_bound_counts(lg_family_case *c, lg_attempt *attempt, size_t piece)
{
    return find_tree(&c->any, c, attempt, piece);
}
