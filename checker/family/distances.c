/* Lemma 4: the distances from a client to the orbits of its piece. */
#include "checker/family/family.h"

enum { MAX_ORBITS = 500000, MAX_LEVELS = 500 };

/* An orbit of edges, in one direction. */
typedef struct {
    Orbit *from, *to;
    const Join *join;
} Arc;

typedef struct {
    size_t count;
    Arc *arcs;
} Arcs;

static void
find_orbits(View *view, const Region *region, size_t *total)
{
    const Piece *piece = view->client->piece;
    view->values = piece->copy;
    view->own = view->client->copy;
    take_values(&view->own, view->client, &view->values);
    view->first = PUSH(size_t, piece->n_classes + 1);
    for (size_t n = 0; n < piece->n_classes; n++) {
        Class *class = piece->classes[n];
        Tuple tuple = class->copy;
        do {
            check_size(++*total, MAX_ORBITS, "orbits");
            if (has_values(region, &tuple, class, &view->values) != NO)
                *EXTEND(view->orbits, view->n_orbits) =
                    (Orbit){ class, tuple,
                             .size = { .value = count_values(&tuple, class,
                                                             &view->values) },
                             .level = NONE };
        } while (next_tuple(&tuple, class, &view->values));
        view->first[n + 1] = view->n_orbits;
    }
}

/* NULL if it certainly does not exist. */
Orbit *
find_orbit(const View *view, const Class *class, const Tuple *tuple)
{
    const size_t *range = &view->first[class->number];
    for (size_t n = range[0]; n < range[1]; n++)
        if (!memcmp(&view->orbits[n].tuple, tuple, sizeof *tuple))
            return &view->orbits[n];
    return NULL;
}

/* Whether the join has an edge between these orbits: YES, NO or UNKNOWN.  The
 * variables that its ends do not share have distinct values. */
static int
are_joined(const Region *region, const View *view, const Join *join,
           const Orbit *a, const Orbit *b)
{
    Values values = view->values;
    Tuple from = a->tuple, to = b->tuple;
    take_values(&from, a->class, &values);
    for (size_t k = 0; k < b->class->n_variables; k++) {
        const size_t j = join->shared.at[k];
        if (j == FRESH ? variable_at(a->class, &from, to.at[k]) != FRESH
                       : to.at[k] != a->tuple.at[j])
            return NO;
        if (j != FRESH)
            to.at[k] = from.at[j];
    }
    const int room = has_values(region, &to, b->class, &values);
    return room == YES ? has_values(region, &a->tuple, a->class, &view->values)
                       : room;
}

static void
add_arcs(Arcs *arcs, const Case *c, const View *view, const Join *join)
{
    const size_t *from = &view->first[join->from->number];
    const size_t *to = &view->first[join->to->number];
    for (Orbit *a = view->orbits + from[0]; a < view->orbits + from[1]; a++)
        for (Orbit *b = view->orbits + to[0]; b < view->orbits + to[1]; b++) {
            const int joined = are_joined(c->region, view, join, a, b);
            if (joined == NO)
                continue;
            /* Lemma 7 needs each orbit's distance to be exact. */
            if (joined != YES && c->potential && !c->table)
                reject(c->region, join->line,
                       "which paths the potential sees is undecided");
            check_size(arcs->count, MAX_ORBITS, "orbits of edges");
            *APPEND(arcs->arcs, arcs->count) = (Arc){ a, b, join };
            if (!c->table)
                *APPEND(arcs->arcs, arcs->count) = (Arc){ b, a, join };
        }
}

/* Whether the arc is shown to give no shorter way.  If it is shown to give one
 * that is as short, that is taken, and `changed` is set. */
static bool
relax(const Region *region, const Arc *arc, bool *changed)
{
    if (!arc->from->distance.top)
        return true;
    const size_t height = stack_height();
    const Quotient way = plus(arc->from->distance, arc->join->length);
    const bool holds = is_certain(region, arc->to->distance, AT_MOST, way);
    if (!holds && is_certain(region, way, AT_MOST, arc->to->distance)) {
        arc->to->distance = pop_but(height, way);
        *changed = true;
    } else {
        pop_to(height);
    }
    return holds;
}

/* Bellman and Ford's algorithm.  It ends with a round in which every inequality
 * is shown, and so nothing changes. */
static void
shorten(const Region *region, const View *view, Arcs arcs)
{
    for (size_t round = 0;; round++) {
        const Arc *doubt = NULL;
        bool changed = false;
        for (size_t n = 0; n < arcs.count; n++)
            if (!relax(region, &arcs.arcs[n], &changed))
                doubt = &arcs.arcs[n];
        if (!doubt)
            return;
        if (!changed || round > view->n_orbits)
            reject(region, doubt->join->line,
                   format("the shortest paths from '%s' are undecided",
                          view->client->name->stem));
    }
}

static void
measure_orbits(const Case *c, View *view)
{
    const Piece *piece = view->client->piece;
    Arcs arcs = { 0 };
    for (size_t n = 0; n < piece->n_joins; n++)
        if (piece->joins[n].length.top)
            add_arcs(&arcs, c, view, &piece->joins[n]);
    Orbit *own = find_orbit(view, view->client, &view->own);
    if (c->table) {
        for (size_t n = 0; n < arcs.count; n++)
            if (arcs.arcs[n].from == own)
                arcs.arcs[n].to->distance = arcs.arcs[n].join->length;
    } else {
        own->distance = integer(0);
        shorten(c->region, view, arcs);
    }
    release(arcs.arcs);
}

static void
find_levels(View *view)
{
    for (Orbit *o = view->orbits; o < view->orbits + view->n_orbits; o++) {
        if (!(o->class->roles & FACILITY) || !o->distance.top)
            continue;
        o->level = 0;
        while (o->level < view->n_levels &&
               !is_identical(view->levels[o->level], o->distance))
            o->level++;
        if (o->level == view->n_levels)
            *EXTEND(view->levels, view->n_levels) = o->distance;
        check_size(view->n_levels, MAX_LEVELS, "distances from one client");
    }
    view->as_near = PUSH(unsigned char, view->n_levels * view->n_levels);
}

void
find_distances(Case *c)
{
    size_t n_orbits = 0;
    for (size_t n = 0; n < c->n_classes; n++) {
        Class *client = c->classes[n];
        if (!(client->roles & CLIENT) ||
            has_sign(c->region, client->weight, AT_MOST))
            continue;
        View *view = EXTEND(client->piece->views, client->piece->n_views);
        view->client = client;
        find_orbits(view, c->region, &n_orbits);
        measure_orbits(c, view);
        find_levels(view);
    }
}

bool
is_as_near(const Case *c, const Region *region, View *view, size_t a, size_t b)
{
    const Quotient *d = view->levels;
    unsigned char *known = &view->as_near[a * view->n_levels + b];
    if (*known == UNKNOWN)
        *known = is_certain(c->region, d[a], AT_MOST, d[b]) ? YES : NO;
    return *known == YES ||
           (region != c->region && is_certain(region, d[a], AT_MOST, d[b]));
}

size_t
nearest(const Case *c, const Region *region, View *view)
{
    const Orbit *end = view->orbits + view->n_orbits;
    size_t least = NONE;
    for (const Orbit *o = view->orbits; o < end; o++)
        if (o->open &&
            (least == NONE || (!is_as_near(c, region, view, least, o->level) &&
                               is_as_near(c, region, view, o->level, least))))
            least = o->level;
    for (const Orbit *o = view->orbits; o < end; o++)
        if (o->open && !is_as_near(c, region, view, least, o->level))
            return UNDECIDED;
    return least;
}
