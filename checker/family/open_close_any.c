/* No move that opens one facility and closes any others improves: by closing
 * bounds (Lemma 9), or by combining the parts. */
#include "checker/family/family.h"

static void
read_bounds(Case *c, Reader *r, Symbol *scope)
{
    for (; at(r, "closing"); next_line(r)) {
        Piece *piece =
            named_class(c, scope, r->line, need_word(r), false)->piece;
        if (piece->closing.top)
            stop(MALFORMED, r->line, "this piece has a bound already");
        piece->closing =
            evaluate(c->region, parse_expression(scope, r->line, need_word(r)));
    }
    for (size_t p = 0; p < c->n_pieces; p++)
        if (!c->pieces[p]->closing.top)
            c->pieces[p]->closing = integer(0);
}

/* The lesser of the piece's bound and 0. */
static Quotient
least_if_idle(const Case *c, const Piece *piece)
{
    const Quotient least = lesser_of(c->region, integer(0), piece->closing);
    if (!least.top)
        reject(c->region, 0, "the sign of a closing bound is undecided");
    return least;
}

/* A part that opens must make up for what all other copies can gain. */
static void
find_opening_bounds(Case *c)
{
    Quotient needed = c->threshold;
    for (size_t p = 0; p < c->n_pieces; p++)
        needed = minus(needed, times(c->pieces[p]->copies.value,
                                     least_if_idle(c, c->pieces[p])));
    for (size_t p = 0; p < c->n_pieces; p++)
        c->pieces[p]->opening = plus(needed, least_if_idle(c, c->pieces[p]));
}

static bool
has_local(const Piece *piece)
{
    for (size_t n = 0; n < piece->n_classes; n++)
        if (piece->classes[n]->open[LOCAL])
            return true;
    return false;
}

/* If `local` cannot grow, some other copy closes a facility, and so adds at
 * least its bound. */
static bool
may_improve_by_opening(Case *c, Class *class)
{
    const Quotient change = change_alone(c, class);
    const Quotient needed = class->piece->opening;
    if (may_grow(c))
        return !is_certain(c->region, change, AT_LEAST, needed);
    for (size_t p = 0; p < c->n_pieces; p++) {
        Piece *other = c->pieces[p];
        const Quotient added = minus(other->closing, least_if_idle(c, other));
        if (has_local(other) &&
            (other != class->piece ||
             reaches(c->region, &other->copies, 2) != NO) &&
            !is_certain(c->region, change, AT_LEAST, minus(needed, added)))
            return true;
    }
    return false;
}

static void
check_by_bounds(Case *c, Reader *r, Symbol *scope)
{
    read_bounds(c, r, scope);
    find_opening_bounds(c);
    for (size_t g = 0; g < ALL(c); g++)
        c->colours[g].price = integer(0);
    check_slacks(c, r, scope);
    for (size_t n = 0; n < c->n_classes; n++) {
        Class *class = c->classes[n];
        if (class->roles & FACILITY && !class->open[LOCAL] &&
            may_improve_by_opening(c, class))
            reject(c->region, class->line,
                   "under open-close-any, opening this facility may improve");
    }
}

static Size *
new_size(Quotient value)
{
    Size *size = PUSH(Size, 1);
    size->value = value;
    return size;
}

/* The size is not fixed, so the only colours are the others and all. */
void
check_open_close_any(Case *c, Reader *r, Symbol *scope)
{
    static const char *const methods[] = { "combine", "bounds", NULL };
    expect(r, "open-close-any");
    const bool bounded = read_choice(r, methods);
    next_line(r);
    c->opens_one = true;
    c->colours[ALL(c)].most[0] = c->total.value.top ? &c->total : NULL;
    c->colours[ALL(c)].most[1] = new_size(integer(1));
    if (bounded) {
        check_by_bounds(c, r, scope);
        return;
    }
    if (!as_number(c->n_open) &&
        !(c->total.value.top && as_number(c->total.value)))
        reject(c->region, 0,
               "'combine' needs a constant swaps-total, or number of open "
               "facilities");
    c->colours[OTHERS(c)].most[0] = new_size(c->n_open);
    check_by_combining(c);
}
