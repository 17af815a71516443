/* Combines the listed parts of all pieces by dynamic programming over their
 * signatures.  Changes are formulas, so a signature may keep several. */
#include <string.h>

#include "gaps/prove/case.h"

enum { MOST_SUMS = 20000000 };

/* A sum of parts: those of `rest`, and one more. */
typedef struct {
    lg_fn change;
    size_t signature, rest, next; /* the next that is kept for the signature */
    struct lg_placed_part last;
    bool beaten;
} sum;

typedef struct {
    lg_index signatures;
    size_t *first, room; /* by signature */
    lg_pool pool;
} table;

typedef struct {
    lg_moves_proof *moves;
    lg_family_case *c;
    lg_attempt *attempt;
    size_t most, copies, width;
    int *signature; /* under way */
    size_t n_sums, room;
    sum *sums;
    table current;
    size_t start; /* of the current table's sums */
    lg_pool pool;
} program;

static void
table_clear(table *t)
{
    lg_index_clear(&t->signatures);
    lg_pool_clear(&t->pool);
}

static void
program_clear(program *p)
{
    table_clear(&p->current);
    lg_pool_clear(&p->pool);
}

/* Keeps `s` under `p->signature`, unless another there is no greater. */
static lg_status
offer(program *p, sum s)
{
    table *t = &p->current;
    const lg_region *region = p->attempt->region;
    const size_t known = t->signatures.count;

    s.signature =
        lg_index_add(&t->signatures, p->signature, p->width * sizeof(int));
    LG_TRY_MEMORY(
        s.signature != LG_NONE &&
            LG_RESERVE(&t->pool, t->first, t->room, s.signature + 1) &&
            LG_RESERVE(&p->pool, p->sums, p->room, p->n_sums + 1),
        p->attempt->err);
    size_t *link = &t->first[s.signature];
    if (s.signature == known)
        *link = LG_NONE;
    for (size_t i = *link; i != LG_NONE; i = p->sums[i].next)
        if (lg_shown_at_most(region, p->sums[i].change, s.change))
            return LG_OK;
    while (*link != LG_NONE) {
        sum *other = &p->sums[*link];
        other->beaten = lg_shown_at_most(region, s.change, other->change);
        if (other->beaten)
            *link = other->next;
        else
            link = &other->next;
    }
    if (p->n_sums == MOST_SUMS)
        return lg_attempt_outside(p->attempt, 0,
                                  "there are too many kinds of move");
    s.next = LG_NONE;
    *link = p->n_sums;
    p->sums[p->n_sums++] = s;
    return LG_OK;
}

/* The sums from `from` on that are not beaten, in a list that ends in LG_NONE.
 */
static lg_status
list_unbeaten(size_t **list, lg_pool *pool, const program *p, size_t from)
{
    size_t *at = *list = LG_ARRAY(pool, size_t, p->n_sums - from + 1);

    LG_TRY_MEMORY(at, p->attempt->err);
    for (size_t i = from; i < p->n_sums; i++)
        if (!p->sums[i].beaten)
            *at++ = i;
    *at = LG_NONE;
    return LG_OK;
}

static lg_status
add_part(program *p, size_t rest, struct lg_placed_part last)
{
    const int *before =
        lg_index_key(&p->current.signatures, p->sums[rest].signature);

    for (size_t i = 0; i < p->width; i++)
        p->signature[i] = before[i] + last.part->signature[i];
    LG_TRY(lg_attempt_spend(p->attempt, 2));
    if (!lg_signature_is_within(p->attempt, p->c, p->moves->kind, p->most,
                                p->signature))
        return LG_OK;
    return offer(p, (sum){ lg_fn_add(p->sums[rest].change, last.part->change),
                           .rest = rest, .last = last });
}

/* Round t uses a t-th copy, so it extends only what round t - 1 found. */
static lg_status
add_piece(program *p, size_t piece)
{
    const lg_move_parts *parts = &p->moves->pieces[piece].parts;
    lg_fn copies = p->c->pieces[piece].copies;
    size_t from = p->start;

    for (long t = 1; from < p->n_sums && (size_t)t <= p->copies &&
                     lg_attempt_possible(p->attempt, copies, t);
         t++) {
        LG_SCOPED(lg_pool) pool = { 0 };
        size_t *fresh;
        LG_TRY(list_unbeaten(&fresh, &pool, p, from));
        from = p->n_sums;
        for (; *fresh != LG_NONE; fresh++)
            for (size_t i = 0; i < parts->count; i++)
                if (parts->at[i].change)
                    LG_TRY(add_part(
                        p, *fresh,
                        (struct lg_placed_part){ piece, &parts->at[i] }));
    }
    return LG_OK;
}

/* The last piece with a facility of each fixed group. */
static size_t *
last_pieces(program *p)
{
    const lg_family_case *c = p->c;
    size_t *last = LG_ARRAY(&p->pool, size_t, lg_case_slots(c));

    for (size_t i = 0; last && i < c->n_pieces; i++)
        for (size_t of = 0; of < c->pieces[i].n_classes; of++)
            if (lg_piece_has_facility(&c->pieces[i], of))
                last[c->pieces[i].classes[of].whole->slot] = i;
    return last;
}

/* Tests the groups that end with this piece.  Their counts then matter only in
 * the total; but few are kept apart, since they tell a reader the kind of move.
 */
static bool
finish_groups(const program *p, const size_t *last, size_t piece)
{
    const lg_classes *classes = &p->c->classes;
    const bool few = classes->n_fixed * p->most <= 4;
    int *others = p->signature + 2 * classes->n_fixed;

    for (size_t slot = 0; slot < classes->n_fixed; slot++) {
        if (last[slot] != piece)
            continue;
        if (!lg_signature_keeps(p->attempt, p->c, p->signature, slot))
            return false;
        for (size_t side = 0; !few && side < 2; side++) {
            /* Colours may have no total; this then tells a swap from none. */
            if (lg_groups_are_budgets(classes->problem) &&
                !lg_case_swaps_total(p->c))
                others[side] |= p->signature[2 * slot + side] > 0;
            else
                others[side] += p->signature[2 * slot + side];
            p->signature[2 * slot + side] = 0;
        }
    }
    return true;
}

static lg_status
finish_piece(program *p, const size_t *last, size_t piece)
{
    LG_SCOPED(table) old = p->current;
    const size_t from = p->start;

    p->current = (table){ 0 };
    p->start = p->n_sums;
    for (size_t i = from; i < p->start; i++) {
        if (p->sums[i].beaten)
            continue;
        memcpy(p->signature,
               lg_index_key(&old.signatures, p->sums[i].signature),
               p->width * sizeof(int));
        LG_TRY(lg_attempt_spend(p->attempt, 1));
        if (finish_groups(p, last, piece))
            LG_TRY(offer(p, p->sums[i]));
    }
    return LG_OK;
}

static lg_family_move
move_of(const program *p, const sum *s)
{
    lg_family_move move = { .change = s->change };

    for (const sum *at = s; at->last.part; at = &p->sums[at->rest])
        move.count++;
    move.at = LG_ARRAY(p->attempt->pool, struct lg_placed_part, move.count);
    for (size_t i = move.count; move.at && i--; s = &p->sums[s->rest])
        move.at[i] = s->last;
    return move;
}

static lg_status
judge(program *p)
{
    lg_moves_proof *moves = p->moves;
    lg_family_case *c = p->c;
    lg_attempt *attempt = p->attempt;
    const sum *worst = NULL;

    moves->least =
        LG_ARRAY(attempt->pool, lg_family_move, p->n_sums - p->start);
    LG_TRY_MEMORY(moves->least, attempt->err);
    for (const sum *s = p->sums + p->start; s < p->sums + p->n_sums; s++) {
        if (s->beaten || !s->last.part ||
            !lg_signature_is_whole(
                attempt, c, moves->kind,
                lg_index_key(&p->current.signatures, s->signature)))
            continue;
        moves->least[moves->n_least++] = move_of(p, s);
        if (!lg_shown_non_negative(c->region,
                                   lg_fn_add(s->change, c->margin)) &&
            (!worst || !lg_shown_at_most(c->region, worst->change, s->change)))
            worst = s;
    }
    if (worst)
        c->improving = move_of(p, worst);
    LG_TRY(lg_attempt_spend(attempt, 1));
    return worst ? lg_attempt_stop(attempt, LG_OBSTACLE_IMPROVES, 0,
                                   lg_fn_add(worst->change, c->margin),
                                   moves->kind == LG_KIND_SWAP
                                       ? "a swap may improve"
                                       : "a move of open-close-any may improve")
                 : LG_OK;
}

lg_status
lg_case_combine(lg_moves_proof *moves, lg_family_case *c, lg_attempt *attempt,
                size_t most, size_t copies)
{
    LG_SCOPED(program) p = { moves, c,      attempt,
                             most,  copies, .width = 2 * lg_case_slots(c) };
    const size_t *last = last_pieces(&p);

    p.signature = LG_ARRAY(&p.pool, int, p.width);
    LG_TRY_MEMORY(!p.pool.failed, attempt->err);
    LG_TRY(offer(&p, (sum){ .change = lg_attempt_integer(attempt, 0) }));
    for (size_t i = 0; i < c->n_pieces; i++) {
        LG_TRY(add_piece(&p, i));
        LG_TRY(finish_piece(&p, last, i));
    }
    return judge(&p);
}
