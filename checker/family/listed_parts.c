/* "Listed parts": each part of a move in one copy of a piece, up to symmetry,
 * with the bound of Lemma 5 on its change.
 *
 * The change is a sum of terms, one for each toggle and each kind of client.
 * Few terms are distinct, and few lists of them, so each is computed once. */
#include "checker/family/family.h"

enum { MAX_TOGGLES = 64 };

typedef struct {
    Class *class;
    Tuple tuple;
} Toggle;

/* All that a term depends on. */
typedef struct {
    const Class *class; /* a toggled facility's, or else a client's */
    size_t is_toggle;
    /* A client's nearest levels, then what each of its variables avoids. */
    size_t kind[MAX_NEAREST + MAX_INDICES];
} Source;

typedef struct {
    Case *c;
    Piece *piece;
    Values values;
    size_t n_toggles;
    Toggle toggles[MAX_TOGGLES];
    size_t *signature;
    Index sources, tallies;
    size_t n_terms, n_tallied;
    Addend *terms; /* by source */
    size_t *tally; /* the part's signature, and then its terms */
} Part;

static void
part_init(Part *part, Case *c, Piece *piece)
{
    *part = (Part){ c, piece, piece->copy,
                    .signature = PUSH(size_t, 2 * c->n_colours) };
}

static void
part_clear(Part *part)
{
    index_clear(&part->sources);
    index_clear(&part->tallies);
    release(part->terms);
    release(part->tally);
}

static void
count_toggle(Part *part, const Class *class, int by)
{
    const size_t opens = !class->open[LOCAL];
    part->signature[2 * class->colour + opens] += (size_t)by;
    part->signature[2 * ALL(part->c) + opens] += (size_t)by;
}

/* Tallies a term.  Returns the place for its value, if that is new. */
static Addend *
tally_term(Part *part, const Source *source)
{
    const size_t length =
        offsetof(Source, kind) +
        (part->c->depth + source->class->n_variables) * sizeof(size_t);
    const size_t n = index_add(&part->sources, source, length);
    *APPEND(part->tally, part->n_tallied) = n;
    return n == part->n_terms ? APPEND(part->terms, part->n_terms) : NULL;
}

/* How many of the orbit are possibly open, up to the depth. */
static size_t
open_after(const Case *c, Orbit *orbit)
{
    size_t open = 0;
    while (orbit->level != NONE && open < c->depth &&
           (orbit->class->open[LOCAL] ? reaches(c->region, &orbit->size,
                                                orbit->toggled + open + 1) != NO
                                      : open < orbit->toggled))
        open++;
    return open;
}

/* The levels of a client whose variables are at `kind` among the part's. */
static void
levels_after(size_t *levels, Part *part, View *view, const Tuple *kind)
{
    for (const Toggle *t = part->toggles; t < part->toggles + part->n_toggles;
         t++) {
        Tuple seen = t->tuple;
        for (size_t k = 0; k < t->class->n_variables; k++) {
            const size_t j = variable_at(view->client, kind, seen.at[k]);
            seen.at[k] = j == FRESH ? FRESH : view->own.at[j];
        }
        Orbit *orbit = find_orbit(view, t->class, &seen);
        if (orbit)
            orbit->toggled++;
    }
    for (Orbit *o = view->orbits; o < view->orbits + view->n_orbits; o++) {
        o->open = open_after(part->c, o);
        o->toggled = 0;
    }
    find_nearest(levels, part->c, part->c->region, view);
}

static void
tally_kind(Part *part, View *view, const Tuple *kind)
{
    const Case *c = part->c;
    const Class *client = view->client;
    const int exists = has_values(c->region, kind, client, &part->values);
    /* Such a kind counts 0 wherever the part exists.  Elsewhere it still keeps
     * the total weight right, which the outliers' threshold multiplies. */
    if (exists == NO && !c->outliers.top)
        return;
    Source source = { .class = client };
    levels_after(source.kind, part, view, kind);
    if (!c->outliers.top &&
        !memcmp(source.kind, view->served, c->depth * sizeof(size_t)))
        return;
    for (size_t k = 0; k < client->n_variables; k++)
        source.kind[c->depth + k] =
            kind->at[k] == FRESH ? n_avoided(kind, client, &part->values, k)
                                 : NONE;
    Addend *term = tally_term(part, &source);
    if (term)
        *term = service_change(c, c->region, view, source.kind,
                               count_values(kind, client, &part->values),
                               exists == YES);
}

static int
by_number(const void *a, const void *b)
{
    return ORDER(*(const size_t *)a, *(const size_t *)b);
}

/* False if an earlier part had the same signature and terms. */
static bool
tally_part(Part *part)
{
    const size_t width = 2 * part->c->n_colours;
    for (part->n_tallied = 0; part->n_tallied < width;) {
        const size_t count = part->signature[part->n_tallied];
        *APPEND(part->tally, part->n_tallied) = count;
    }
    for (size_t n = 0; n < part->n_toggles; n++) {
        const Class *class = part->toggles[n].class;
        Addend *term = tally_term(part, &(Source){ class, .is_toggle = 1 });
        if (term)
            *term = (Addend){ 0, opening_change(part->c, class) };
    }
    for (size_t n = 0; n < part->piece->n_views; n++) {
        View *view = &part->piece->views[n];
        Tuple kind = view->client->copy;
        do
            tally_kind(part, view, &kind);
        while (next_tuple(&kind, view->client, &part->values));
    }
    qsort(part->tally + width, part->n_tallied - width, sizeof(size_t),
          by_number);
    const size_t count = part->tallies.count;
    return index_add(&part->tallies, part->tally,
                     part->n_tallied * sizeof(size_t)) == count;
}

static Quotient
tallied_change(const Part *part)
{
    const Case *c = part->c;
    const size_t height = stack_height();
    Quotient *sums = PUSH(Quotient, N_SUMS(c));
    for (size_t n = 0; n < N_SUMS(c); n++)
        sums[n] = n ? sums[0] : integer(0);
    for (size_t n = 2 * c->n_colours; n < part->n_tallied && sums[0].top; n++) {
        const Addend term = part->terms[part->tally[n]];
        sums[term.sum] =
            term.value.top ? plus(sums[term.sum], term.value) : term.value;
    }
    return pop_but(height, change_from(c, c->region, sums));
}

static bool
share_a_group(const Toggle *a, const Toggle *b)
{
    if (a->class->group != b->class->group)
        return false;
    for (size_t j = 0; j < a->class->group->n_variables; j++)
        if (a->tuple.at[variable_at(a->class, &a->class->in_group, j)] !=
            b->tuple.at[variable_at(b->class, &b->class->in_group, j)])
            return false;
    return true;
}

/* A group with variables lies in one copy, and so does a confined one. */
static bool
keeps_groups(Part *part)
{
    Case *c = part->c;
    for (size_t g = 0; g < c->n_colours; g++)
        if (c->colours[g].confined && !keeps_colour(c, part->signature, g))
            return false;
    const Toggle *end = part->toggles + part->n_toggles;
    for (const Toggle *a = part->toggles; a < end; a++) {
        Class *group = a->class->group;
        if (c->problem != FAIR_MEDIAN || !group || !group->n_variables)
            continue;
        long lost = 0;
        for (const Toggle *b = part->toggles; b < end; b++)
            if (share_a_group(a, b))
                lost += b->class->open[LOCAL] ? 1 : -1;
        if (lost && reaches(c->region, lost > 0 ? &group->spare : &group->room,
                            (size_t)labs(lost)) == NO)
            return false;
    }
    return true;
}

static void
record(Changes *changes, Part *part)
{
    if (!keeps_groups(part) || !tally_part(part))
        return;
    const size_t height = stack_height();
    const Quotient change = tallied_change(part);
    if (!change.top || !keep_change(changes, part->c, part->signature, change))
        pop_to(height);
}

/* Toggles are ordered by class, and then by the positions of their values. */
static bool
comes_next(const Part *part, const Toggle *toggle)
{
    if (!part->n_toggles)
        return true;
    const Toggle *last = &part->toggles[part->n_toggles - 1];
    for (size_t k = 0; k < MAX_INDICES && last->class == toggle->class; k++)
        if (last->tuple.at[k] != toggle->tuple.at[k])
            return last->tuple.at[k] < toggle->tuple.at[k];
    return last->class != toggle->class;
}

static void extend(Changes *changes, Part *part, size_t first_class);

static void
try_toggle(Changes *changes, Part *part, Toggle toggle)
{
    const size_t n_values = part->values.count;
    if (has_values(part->c->region, &toggle.tuple, toggle.class,
                   &part->values) == NO)
        return;
    take_values(&toggle.tuple, toggle.class, &part->values);
    if (comes_next(part, &toggle)) {
        check_size(part->n_toggles + 1, MAX_TOGGLES, "toggles in a part");
        part->toggles[part->n_toggles++] = toggle;
        record(changes, part);
        extend(changes, part, toggle.class->number);
        part->n_toggles--;
    }
    part->values.count = n_values;
}

static void
extend(Changes *changes, Part *part, size_t first_class)
{
    for (size_t n = first_class; n < part->piece->n_classes; n++) {
        Toggle toggle = { part->piece->classes[n],
                          part->piece->classes[n]->copy };
        if (!(toggle.class->roles & FACILITY))
            continue;
        count_toggle(part, toggle.class, 1);
        if (fits_swap_size(part->c, part->signature))
            do
                try_toggle(changes, part, toggle);
            while (next_tuple(&toggle.tuple, toggle.class, &part->values));
        count_toggle(part, toggle.class, -1);
    }
}

void
list_parts(Changes *changes, Case *c, Piece *piece)
{
    Part part;
    part_init(&part, c, piece);
    extend(changes, &part, 0);
    part_clear(&part);
}

static bool
may_toggle_alone(const Case *c, const Class *class)
{
    if (c->problem != UFL && c->problem != K_FACILITY)
        return false;
    if (class->open[LOCAL])
        return c->moves & MOVE_CLOSE &&
               !is_certain(c->region, c->n_open, AT_MOST, integer(1));
    return c->moves & MOVE_OPEN && may_grow(c);
}

Quotient
change_alone(Case *c, Class *class)
{
    Part part;
    part_init(&part, c, class->piece);
    part.toggles[part.n_toggles++] = (Toggle){ class, class->copy };
    take_values(&part.toggles->tuple, class, &part.values);
    tally_part(&part);
    const Quotient change = tallied_change(&part);
    part_clear(&part);
    return change;
}

void
check_single_moves(Case *c)
{
    for (size_t n = 0; n < c->n_classes; n++) {
        Class *class = c->classes[n];
        if (class->roles & FACILITY && may_toggle_alone(c, class) &&
            !is_certain(c->region, change_alone(c, class), AT_LEAST,
                        c->threshold))
            reject(c->region, class->line,
                   format("%s this facility may improve",
                          class->open[LOCAL] ? "closing" : "opening"));
    }
}
