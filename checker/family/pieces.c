/* Lemma 3: the pieces of a case, and the copies of each.  Under outliers
 * there is one piece, without copy variables. */
#include "checker/family/family.h"

static size_t
find_root(size_t *parents, size_t n)
{
    for (; parents[n] != n; n = parents[n])
        parents[n] = parents[parents[n]];
    return n;
}

/* From here on, a class's `number` is its place in its piece. */
static void
find_components(Case *c)
{
    size_t *parents = PUSH(size_t, c->n_classes);
    for (size_t n = 0; n < c->n_classes; n++)
        parents[n] = c->outliers.top ? 0 : n;
    for (size_t n = 0; n < c->n_joins; n++) {
        const size_t root = find_root(parents, c->joins[n].from->number);
        parents[root] = find_root(parents, c->joins[n].to->number);
    }
    for (size_t n = 0; n < c->n_classes; n++) {
        Class *class = c->classes[n], *root = c->classes[find_root(parents, n)];
        if (!root->piece)
            root->piece = *EXTEND(c->pieces, c->n_pieces) = PUSH(Piece, 1);
        Piece *piece = class->piece = root->piece;
        class->number = piece->n_classes;
        *EXTEND(piece->classes, piece->n_classes) = class;
    }
    for (size_t n = 0; n < c->n_joins; n++) {
        Piece *piece = c->joins[n].from->piece;
        *EXTEND(piece->joins, piece->n_joins) = c->joins[n];
    }
}

/* Carries the choice of a variable along the joins, from the first class to all
 * the others.  False if some join does not have it at both ends. */
static bool
spread(size_t *chosen, const Piece *piece)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t n = 0; n < piece->n_joins; n++) {
            const Join *join = &piece->joins[n];
            size_t *from = &chosen[join->from->number];
            size_t *to = &chosen[join->to->number];
            if (*from == NONE && *to == NONE)
                continue;
            changed |= *from == NONE || *to == NONE;
            if (*from == NONE)
                *from = join->shared.at[*to];
            if (*to == NONE)
                *to = variable_at(join->to, &join->shared, *from);
            if (*from == NONE || *to == NONE || join->shared.at[*to] != *from)
                return false;
        }
    }
    return true;
}

/* The copy variables stay in their classes, but at fixed positions. */
static void
find_copies(Piece *piece)
{
    const Class *first = piece->classes[0];
    size_t *chosen = PUSH(size_t, piece->n_classes);
    Quotient copies = integer(1);
    for (size_t k = 0; k < first->n_variables; k++) {
        for (size_t n = 0; n < piece->n_classes; n++)
            chosen[n] = n ? NONE : k;
        if (!spread(chosen, piece))
            continue;
        Interval *interval = first->intervals[k];
        const long taken = (long)count_in(&piece->copy, interval);
        copies = times(copies, minus(interval->size.value, integer(taken)));
        const size_t position = add_value(&piece->copy, interval);
        for (size_t n = 0; n < piece->n_classes; n++)
            piece->classes[n]->copy.at[chosen[n]] = position;
    }
    piece->copies.value = copies;
}

/* The pieces come in order. */
static void
note_colour(Colour *colour, Piece *piece)
{
    if (colour->last != piece)
        colour->confined = !colour->last && !piece->copy.count;
    colour->last = piece;
}

void
find_pieces(Case *c)
{
    for (size_t n = 0; n < c->n_classes && c->problem == FAIR_MEDIAN; n++) {
        Class *class = c->classes[n];
        if (class->group && class->group->n_variables)
            *EXTEND(c->joins, c->n_joins) =
                (Join){ class->group, class, .shared = class->in_group };
    }
    find_components(c);
    for (size_t p = 0; p < c->n_pieces; p++) {
        Piece *piece = c->pieces[p];
        piece->copies.value = integer(1);
        if (!c->outliers.top)
            find_copies(piece);
        for (size_t n = 0; n < piece->n_classes; n++)
            if (piece->classes[n]->roles & FACILITY) {
                note_colour(&c->colours[piece->classes[n]->colour], piece);
                note_colour(&c->colours[ALL(c)], piece);
            }
    }
    c->colours[OTHERS(c)].confined = false; /* they have no rule to keep */
}
