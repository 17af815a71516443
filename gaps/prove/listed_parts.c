/* Lists the parts of moves in one piece, up to symmetry, if they close at most
 * a constant number.  Each list of toggles is increasing, and uses new values
 * in order. */
#include <string.h>

#include "gaps/prove/case.h"

/* A reader is shown all parts, if they are as few as this. */
enum { FEW_PARTS = 24, MOST_PARTS = 2000000 };

typedef struct {
    lg_attempt *attempt;
    const lg_family_case *c;
    const lg_family_piece *piece;
    lg_move_parts *out;
    lg_move_kind kind;
    size_t most;

    size_t n_toggles, most_toggles;
    lg_toggle *toggles;
    size_t *in_use; /* by interval: how many values are */
    int *signature;
    size_t *past_class; /* by slot: the one after its last class */
    /* By signature, a list of the parts that no other beats. */
    lg_index signatures;
    size_t *first, first_room, *next, next_room;

    /* Room for the same toggles on cells. */
    size_t *first_cell, *intervals, *merged;
    uint64_t *classes_at;
    lg_fn *sizes;
    lg_toggle *on_cells;
    lg_pool pool;
} lister;

static void
lister_clear(lister *l)
{
    lg_index_clear(&l->signatures);
    lg_pool_clear(&l->pool);
}

static int
compare(const lg_toggle *a, const lg_toggle *b)
{
    if (a->of != b->of)
        return a->of < b->of ? -1 : 1;
    for (size_t v = 0; v < LG_MAX_INDICES; v++)
        if (a->cell[v] != b->cell[v])
            return a->cell[v] < b->cell[v] ? -1 : 1;
    return 0;
}

/* The group with variables that a toggle is in; its class is LG_NONE if there
 * is none. */
static lg_toggle
group_of(const lg_family_piece *piece, const lg_toggle *toggle)
{
    lg_toggle group = { .of = LG_NONE };

    for (size_t i = 0; i < piece->n_joins; i++) {
        const lg_join *j = &piece->joins[i];
        if (j->length || j->ends[0].of != toggle->of)
            continue;
        group.of = j->ends[1].of;
        for (size_t v = 0; v < piece->classes[group.of].variables.count; v++)
            group.cell[v] = toggle->cell[j->ends[1].variable[v]];
    }
    return group;
}

static bool
keeps_own_groups(const lister *l)
{
    const lg_family_piece *piece = l->piece;

    for (size_t t = 0; t < l->n_toggles; t++) {
        const lg_toggle group = group_of(piece, &l->toggles[t]);
        long loss = 0;
        for (size_t u = 0; group.of != LG_NONE && u < l->n_toggles; u++) {
            const lg_toggle other = group_of(piece, &l->toggles[u]);
            if (!compare(&group, &other))
                loss += piece->classes[l->toggles[u].of].whole->local ? 1 : -1;
        }
        if (loss && !lg_group_may_lose(l->attempt,
                                       piece->classes[group.of].whole, loss))
            return false;
    }
    return true;
}

static bool
is_admissible(const lister *l)
{
    const lg_classes *classes = &l->c->classes;

    if ((l->kind == LG_KIND_SINGLE || l->piece->alone) &&
        !lg_signature_is_whole(l->attempt, l->c, l->kind, l->signature))
        return false;
    for (size_t slot = 0; slot < classes->n_fixed; slot++)
        if (l->piece->confined[slot] &&
            !lg_signature_keeps(l->attempt, l->c, l->signature, slot))
            return false;
    return !lg_groups_matter(classes->problem) || !classes->has_others ||
           keeps_own_groups(l);
}

/* In a flat piece, values at which the same classes are toggled can share a
 * cell, which leaves far fewer kinds of client. */
static void
merge_cells(lg_toggle_set *set, const lister *l)
{
    const size_t n_cells = set->n_cells, n_toggles = set->n_toggles;

    memset(l->classes_at, 0, n_cells * sizeof *l->classes_at);
    for (size_t t = 0; t < n_toggles; t++)
        if (l->piece->classes[l->on_cells[t].of].variables.count)
            l->classes_at[l->on_cells[t].cell[0]] |= (uint64_t)1
                                                     << l->on_cells[t].of;
    set->n_cells = set->n_toggles = 0;
    for (size_t i = 0; i < n_cells; i++) {
        size_t same = 0;
        while (same < set->n_cells && l->classes_at[same] != l->classes_at[i])
            same++;
        l->merged[i] = same < set->n_cells ? LG_NONE : same;
        if (same < set->n_cells) {
            l->sizes[same] = lg_fn_plus(l->sizes[same], 1);
            set->single_values = false;
            continue;
        }
        l->classes_at[same] = l->classes_at[i];
        l->intervals[set->n_cells++] = l->intervals[i];
    }
    for (size_t t = 0; t < n_toggles; t++) {
        lg_toggle toggle = l->on_cells[t];
        if (l->piece->classes[toggle.of].variables.count) {
            if (l->merged[toggle.cell[0]] == LG_NONE)
                continue;
            toggle.cell[0] = (unsigned short)l->merged[toggle.cell[0]];
        }
        l->on_cells[set->n_toggles++] = toggle;
    }
}

static lg_toggle_set
on_cells(const lister *l)
{
    lg_toggle_set set = { 0,        l->n_toggles, l->intervals,
                          l->sizes, l->on_cells,  .single_values = true };

    for (size_t i = 0; i < l->c->classes.n_intervals; i++) {
        l->first_cell[i] = set.n_cells;
        for (size_t value = 0; value < l->in_use[i]; value++) {
            l->intervals[set.n_cells] = i;
            l->sizes[set.n_cells++] = lg_attempt_integer(l->attempt, 1);
        }
    }
    for (size_t t = 0; t < l->n_toggles; t++) {
        lg_toggle *toggle = &l->on_cells[t];
        *toggle = l->toggles[t];
        const lg_tuple *variables = &l->piece->classes[toggle->of].variables;
        for (size_t v = 0; v < variables->count; v++)
            toggle->cell[v] =
                (unsigned short)(toggle->cell[v] +
                                 l->first_cell[variables->interval[v]]);
    }
    if (l->piece->flat && l->piece->n_classes <= 64)
        merge_cells(&set, l);
    return set;
}

static bool
is_at_most(const lister *l, lg_fn change, lg_fn other)
{
    return !other ||
           (change && lg_shown_at_most(l->attempt->region, change, other));
}

/* Takes the parts that `change` beats off the list, and returns its end; or
 * NULL if one of them is no greater. */
static size_t *
make_way(lister *l, size_t *link, lg_fn change)
{
    for (size_t i = *link; i != LG_NONE; i = l->next[i])
        if (is_at_most(l, l->out->at[i].change, change))
            return NULL;
    while (*link != LG_NONE)
        if (is_at_most(l, change, l->out->at[*link].change))
            *link = l->next[*link];
        else
            link = &l->next[*link];
    return link;
}

static lg_status
keep(lister *l, lg_fn change)
{
    lg_attempt *attempt = l->attempt;
    const size_t width = 2 * lg_case_slots(l->c), known = l->signatures.count;
    const size_t number =
        lg_index_add(&l->signatures, l->signature, width * sizeof(int));
    lg_move_parts *out = l->out;

    if (out->count == MOST_PARTS)
        return lg_attempt_outside(attempt, 0,
                                  "there are too many kinds of move");
    LG_TRY_MEMORY(
        number != LG_NONE &&
            LG_RESERVE(&l->pool, l->first, l->first_room, number + 1) &&
            LG_RESERVE(&l->pool, l->next, l->next_room, out->count + 1) &&
            LG_RESERVE(attempt->pool, out->at, out->room, out->count + 1),
        attempt->err);
    if (number == known)
        l->first[number] = LG_NONE;
    size_t *end = make_way(l, &l->first[number], change);
    out->only_least |= out->count == FEW_PARTS;
    if (end)
        *end = out->count;
    else if (out->only_least)
        return LG_OK;
    l->next[out->count] = LG_NONE;
    out->at[out->count++] = (lg_move_part){
        l->n_toggles,
        lg_pool_copy(attempt->pool, l->toggles, l->n_toggles,
                     sizeof *l->toggles),
        lg_pool_copy(attempt->pool, l->signature, width, sizeof(int)), change
    };
    return lg_attempt_spend(attempt, 1);
}

static lg_status
drop_beaten(lister *l)
{
    lg_move_parts *out = l->out;
    bool *listed = LG_ARRAY(&l->pool, bool, out->count);
    size_t kept = 0;

    LG_TRY_MEMORY(listed, l->attempt->err);
    for (size_t s = 0; s < l->signatures.count; s++)
        for (size_t i = l->first[s]; i != LG_NONE; i = l->next[i])
            listed[i] = true;
    for (size_t i = 0; i < out->count; i++)
        if (listed[i])
            out->at[kept++] = out->at[i];
    out->count = kept;
    return LG_OK;
}

static lg_toggle
exchanged(const lister *l, lg_toggle toggle, size_t interval, unsigned short a,
          unsigned short b)
{
    const lg_tuple *variables = &l->piece->classes[toggle.of].variables;

    for (size_t v = 0; v < variables->count; v++)
        if (variables->interval[v] == interval &&
            (toggle.cell[v] == a || toggle.cell[v] == b))
            toggle.cell[v] = toggle.cell[v] == a ? b : a;
    return toggle;
}

static bool
exchange_keeps_toggles(const lister *l, size_t interval, unsigned short a,
                       unsigned short b)
{
    for (size_t t = 0; t < l->n_toggles; t++) {
        const lg_toggle image = exchanged(l, l->toggles[t], interval, a, b);
        size_t u = t;
        for (const int way = compare(&image, &l->toggles[t]);
             way && u < l->n_toggles && compare(&image, &l->toggles[u]);)
            u = way < 0 ? u - 1 : u + 1;
        if (u >= l->n_toggles)
            return false;
    }
    return true;
}

/* Whether exchanging two values keeps the toggles so far, and makes the next
 * one smaller.  Then the list is not the least of its kind. */
static bool
has_smaller_twin(const lister *l, const lg_toggle *next)
{
    const lg_tuple *variables = &l->piece->classes[next->of].variables;

    for (size_t v = 0; v < variables->count; v++) {
        const unsigned short value = next->cell[v];
        const unsigned short before = (unsigned short)(value - 1);
        if (!value)
            continue;
        const lg_toggle image =
            exchanged(l, *next, variables->interval[v], value, before);
        if (compare(&image, next) < 0 &&
            exchange_keeps_toggles(l, variables->interval[v], value, before))
            return true;
    }
    return false;
}

static lg_status extend(lister *l);

static lg_status
take(lister *l, const lg_toggle *next)
{
    lg_fn change;

    LG_TRY(lg_attempt_spend(l->attempt, 1 + l->n_toggles));
    if ((l->n_toggles && compare(next, &l->toggles[l->n_toggles - 1]) <= 0) ||
        has_smaller_twin(l, next))
        return LG_OK;
    l->toggles[l->n_toggles++] = *next;
    if (is_admissible(l)) {
        const lg_toggle_set set = on_cells(l);
        LG_TRY(lg_case_change(&change, l->attempt, l->c, l->piece, &set));
        LG_TRY(keep(l, change));
    }
    if (l->kind != LG_KIND_SINGLE)
        LG_TRY(extend(l));
    l->n_toggles--;
    return LG_OK;
}

/* Gives the variables of `next` from `v` on their values, in every way. */
static lg_status
choose_values(lister *l, lg_toggle *next, size_t v)
{
    const lg_tuple *variables = &l->piece->classes[next->of].variables;

    if (v == variables->count)
        return take(l, next);
    const size_t interval = variables->interval[v], used = l->in_use[interval];
    const lg_toggle *last = l->n_toggles ? &l->toggles[l->n_toggles - 1] : NULL;
    for (size_t value = !v && last && last->of == next->of ? last->cell[0] : 0;
         value <= used; value++) {
        bool fits =
            value < used ||
            lg_attempt_possible(l->attempt, l->piece->intervals[interval].size,
                                (long)used + 1);
        for (size_t u = 0; u < v; u++)
            fits &=
                variables->interval[u] != interval || next->cell[u] != value;
        if (!fits)
            continue;
        next->cell[v] = (unsigned short)value;
        l->in_use[interval] = used + (value == used);
        LG_TRY(choose_values(l, next, v + 1));
    }
    l->in_use[interval] = used;
    return LG_OK;
}

/* Whether a confined group has no class from `of` on to mend its count with. */
static bool
is_lost(const lister *l, size_t of)
{
    const size_t slot = l->piece->classes[of - 1].whole->slot;

    return slot < l->c->classes.n_fixed && l->piece->confined[slot] &&
           l->past_class[slot] == of &&
           !lg_signature_keeps(l->attempt, l->c, l->signature, slot);
}

static lg_status
extend(lister *l)
{
    const lg_family_piece *piece = l->piece;
    const size_t first = l->n_toggles ? l->toggles[l->n_toggles - 1].of : 0;

    for (size_t of = first; of < piece->n_classes; of++) {
        if (of > first && is_lost(l, of))
            break;
        if (!lg_piece_has_facility(piece, of))
            continue;
        int *count =
            &l->signature[lg_signature_place(piece->classes[of].whole)];
        ++*count;
        if (lg_signature_is_within(l->attempt, l->c, l->kind, l->most,
                                   l->signature)) {
            if (l->n_toggles == l->most_toggles)
                return lg_attempt_outside(l->attempt, 0, "a move is too large");
            LG_TRY(choose_values(l, &(lg_toggle){ .of = of }, 0));
        }
        --*count;
    }
    return LG_OK;
}

lg_status
lg_case_list_parts(lg_move_parts *parts, lg_attempt *attempt,
                   const lg_family_case *c, size_t piece, lg_move_kind kind,
                   size_t most)
{
    const size_t n_intervals = c->classes.n_intervals;
    const size_t n_toggles = lg_lesser(2 * most * lg_case_slots(c) + 1,
                                       2 * (size_t)LG_MAX_LISTED_SWAPS);
    const size_t n_cells = n_toggles * LG_MAX_INDICES;
    LG_SCOPED(lister) l = { attempt, c,    &c->pieces[piece],        parts,
                            kind,    most, .most_toggles = n_toggles };

    l.toggles = LG_ARRAY(&l.pool, lg_toggle, n_toggles);
    l.on_cells = LG_ARRAY(&l.pool, lg_toggle, n_toggles);
    l.in_use = LG_ARRAY(&l.pool, size_t, n_intervals);
    l.first_cell = LG_ARRAY(&l.pool, size_t, n_intervals);
    l.signature = LG_ARRAY(&l.pool, int, 2 * lg_case_slots(c));
    l.intervals = LG_ARRAY(&l.pool, size_t, n_cells);
    l.merged = LG_ARRAY(&l.pool, size_t, n_cells);
    l.classes_at = LG_ARRAY(&l.pool, uint64_t, n_cells);
    l.sizes = LG_ARRAY(&l.pool, lg_fn, n_cells);
    l.past_class = LG_ARRAY(&l.pool, size_t, lg_case_slots(c));
    LG_TRY_MEMORY(!l.pool.failed, attempt->err);
    for (size_t of = 0; of < l.piece->n_classes; of++)
        if (lg_piece_has_facility(l.piece, of))
            l.past_class[l.piece->classes[of].whole->slot] = of + 1;
    LG_TRY(extend(&l));
    return parts->only_least ? drop_beaten(&l) : LG_OK;
}

lg_fn
lg_case_listed_slack(const lg_family_case *c, const lg_move_part *part)
{
    lg_fn slack = part->change;

    for (size_t slot = 0; slack && slot < lg_case_slots(c); slot++)
        slack =
            lg_fn_sub(slack, lg_fn_times(c->prices[slot],
                                         part->signature[2 * slot] -
                                             part->signature[2 * slot + 1]));
    return slack;
}
