/* No swap improves: by prices (Lemma 6), or by combining the parts.  The
 * moves of open-close-any take the same steps. */
#include "checker/family/family.h"

static size_t
signature_bytes(const Case *c)
{
    return 2 * c->n_colours * sizeof(size_t);
}

static const size_t *
signature_at(const Changes *changes, size_t n)
{
    return changes->signatures.keys[n].bytes;
}

static void
changes_clear(Changes *changes)
{
    index_clear(&changes->signatures);
    release(changes->lists);
    *changes = (Changes){ 0 };
}

bool
keep_change(Changes *changes, const Case *c, const size_t *signature,
            Quotient value)
{
    size_t count = changes->signatures.count;
    const size_t n =
        index_add(&changes->signatures, signature, signature_bytes(c));
    if (n == count)
        *APPEND(changes->lists, count) = NULL;
    for (const struct change *old = changes->lists[n]; old; old = old->next)
        if (is_certain(c->region, value, AT_LEAST, old->value))
            return false;
    struct change **place = &changes->lists[n];
    while (*place)
        if (is_certain(c->region, (*place)->value, AT_LEAST, value))
            *place = (*place)->next;
        else
            place = &(*place)->next;
    *place = PUSH(struct change, 1);
    (*place)->value = value;
    return true;
}

bool
fits_swap_size(Case *c, const size_t *signature)
{
    for (size_t n = 0; n < 2 * c->n_colours; n++) {
        Size *most = c->colours[n / 2].most[n % 2];
        if (most && reaches(c->region, most, signature[n]) == NO)
            return false;
    }
    return true;
}

bool
keeps_colour(Case *c, const size_t *signature, size_t colour)
{
    const size_t closed = signature[2 * colour];
    const size_t opened = signature[2 * colour + 1];
    if (c->opens_one && colour == ALL(c))
        return opened == 1 && (closed || may_grow(c));
    if (c->colours[colour].balanced || closed == opened)
        return closed == opened;
    if (closed < opened)
        return reaches(c->region, &c->colours[colour].room, opened - closed) !=
               NO;
    return reaches(c->region, &c->colours[colour].spare, closed - opened) != NO;
}

static void
read_prices(Case *c, Reader *r, Symbol *scope)
{
    for (; at(r, "price"); next_line(r)) {
        const char *first = need_word(r), *second = word(r);
        size_t g = second ? 0 : OTHERS(c);
        if (second) {
            const Class *group = named_class(c, scope, r->line, first, true);
            while (g < OTHERS(c) && c->colours[g].group != group)
                g++;
            if (g == OTHERS(c))
                reject(c->region, r->line, "this is not a fixed group");
        }
        if (c->colours[g].price.top)
            stop(MALFORMED, r->line, "this price is stated twice");
        c->colours[g].price =
            evaluate(c->region,
                     parse_expression(scope, r->line, second ? second : first));
    }
    for (size_t g = 0; g < ALL(c); g++)
        if (!c->colours[g].price.top)
            c->colours[g].price = integer(0);
}

/* A group that may lose a facility is no cheaper than one that may gain it. */
static void
check_price_order(const Case *c)
{
    for (const Colour *a = c->colours; a < c->colours + ALL(c); a++) {
        if (!a->last || has_sign(c->region, a->spare.value, AT_MOST))
            continue;
        for (const Colour *b = c->colours; b < c->colours + ALL(c); b++)
            if (b->last && !has_sign(c->region, b->room.value, AT_MOST) &&
                !is_certain(c->region, a->price, AT_LEAST, b->price))
                reject(c->region, 0,
                       "a group that is not tight may be cheaper than another");
    }
}

/* What a part's change must reach: by Lemma 9, or else its charge. */
static Quotient
charge(const Case *c, const Piece *piece, const size_t *signature)
{
    if (c->opens_one)
        return signature[2 * ALL(c) + 1] ? piece->opening : piece->closing;
    Quotient sum = integer(0);
    for (size_t g = 0; g < ALL(c); g++) {
        const long lost = (long)signature[2 * g] - (long)signature[2 * g + 1];
        sum = plus(sum, times(integer(lost), c->colours[g].price));
    }
    return sum;
}

static void
check_listed_slacks(Case *c, Piece *piece)
{
    const size_t height = stack_height();
    Changes parts = { 0 };
    list_parts(&parts, c, piece);
    for (size_t n = 0; n < parts.signatures.count; n++) {
        const size_t *signature = signature_at(&parts, n);
        if (c->opens_one && !signature[2 * ALL(c)])
            continue; /* Lemma 9 has a rule of its own for these. */
        for (const struct change *x = parts.lists[n]; x; x = x->next)
            if (!is_certain(c->region, x->value, AT_LEAST,
                            charge(c, piece, signature)))
                reject(c->region, piece->classes[0]->line,
                       format("the slack of closing %zu and opening %zu in "
                              "this piece is not shown to be at least 0",
                              signature[2 * ALL(c)],
                              signature[2 * ALL(c) + 1]));
    }
    changes_clear(&parts);
    pop_to(height);
}

void
check_slacks(Case *c, Reader *r, Symbol *scope)
{
    for (size_t p = 0; p < c->n_pieces; p++)
        c->pieces[p]->counted = false;
    while (at(r, "piece"))
        check_counted_parts(c, r, scope);
    for (size_t p = 0; p < c->n_pieces; p++)
        if (!c->pieces[p]->counted)
            check_listed_slacks(c, c->pieces[p]);
}

/* This shows that no change is negative, and no threshold is positive. */
void
check_by_prices(Case *c, Reader *r, Symbol *scope)
{
    read_prices(c, r, scope);
    check_price_order(c);
    check_slacks(c, r, scope);
}

/* Adds each part to each move of `moves`.  The results go into `all`, and those
 * that it needs are returned. */
static Changes
add_copy(Changes *all, Case *c, const Changes *moves, const Changes *parts)
{
    Changes added = { 0 };
    size_t *joint = PUSH(size_t, 2 * c->n_colours);
    for (size_t a = 0; a < moves->signatures.count; a++)
        for (size_t b = 0; b < parts->signatures.count; b++) {
            for (size_t n = 0; n < 2 * c->n_colours; n++)
                joint[n] =
                    signature_at(moves, a)[n] + signature_at(parts, b)[n];
            if (!fits_swap_size(c, joint))
                continue;
            for (const struct change *x = moves->lists[a]; x; x = x->next)
                for (const struct change *y = parts->lists[b]; y; y = y->next) {
                    const size_t height = stack_height();
                    const Quotient sum =
                        pop_but(height, plus(x->value, y->value));
                    if (keep_change(all, c, joint, sum))
                        keep_change(&added, c, joint, sum);
                    else
                        pop_to(height);
                }
        }
    return added;
}

/* A copy of `moves`.  The colours that end with the piece `done`, if there is
 * one, must be kept, and are then no longer counted. */
static Changes
settled(Case *c, const Changes *moves, const Piece *done)
{
    Changes rest = { 0 };
    size_t *signature = PUSH(size_t, 2 * c->n_colours);
    for (size_t n = 0; n < moves->signatures.count; n++) {
        memcpy(signature, signature_at(moves, n), signature_bytes(c));
        bool legal = true;
        for (size_t g = 0; g < c->n_colours && done; g++)
            if (c->colours[g].last == done) {
                legal = legal && keeps_colour(c, signature, g);
                signature[2 * g] = signature[2 * g + 1] = 0;
            }
        for (const struct change *x = moves->lists[n]; x && legal; x = x->next)
            keep_change(&rest, c, signature, x->value);
    }
    return rest;
}

/* Round n extends only the moves that needed n - 1 copies.  Each part toggles
 * something, so the size of a move ends the rounds. */
static void
add_piece(Changes *moves, Case *c, Piece *piece)
{
    Changes parts = { 0 }, all = settled(c, moves, NULL);
    list_parts(&parts, c, piece);
    for (size_t n = 1;
         moves->signatures.count && reaches(c->region, &piece->copies, n) != NO;
         n++) {
        const Changes added = add_copy(&all, c, moves, &parts);
        changes_clear(moves);
        *moves = added;
    }
    changes_clear(moves);
    *moves = settled(c, &all, piece);
    changes_clear(&all);
    changes_clear(&parts);
}

void
check_by_combining(Case *c)
{
    if (!c->opens_one && !as_number(c->swaps.value))
        reject(c->region, 0, "'combine' needs a constant swap size");
    Changes moves = { 0 };
    keep_change(&moves, c, PUSH(size_t, 2 * c->n_colours), integer(0));
    for (size_t p = 0; p < c->n_pieces; p++)
        add_piece(&moves, c, c->pieces[p]);
    for (size_t n = 0; n < moves.signatures.count; n++)
        for (const struct change *x = moves.lists[n]; x; x = x->next)
            if (!is_certain(c->region, x->value, AT_LEAST, c->threshold))
                reject(c->region, 0,
                       c->opens_one ? "a move of open-close-any may improve"
                                    : "a swap may improve");
    changes_clear(&moves);
}
