/* Shortest paths from a client, between orbits of sites; Lemma 4. */
#include <string.h>

#include "gaps/prove/pieces.h"

enum { MOST_ORBITS = 1 << 20 };

bool
lg_match_next(lg_match *match, const lg_tuple *tuple, const lg_tuple *client)
{
    for (size_t v = 0; v < tuple->count; v++) {
        for (size_t own = match->at[v]; own < client->count; own++)
            if (client->interval[own] == tuple->interval[v] &&
                !memchr(match->at + v + 1, (int)own + 1,
                        tuple->count - v - 1)) {
                match->at[v] = (unsigned char)(own + 1);
                return true;
            }
        match->at[v] = 0;
    }
    return false;
}

/* The values that are left for a variable that matches none of the client's. */
static lg_fn
room_for(const lg_interval *intervals, const lg_match *match,
         const lg_tuple *tuple, const lg_tuple *client, size_t variable)
{
    const size_t interval = tuple->interval[variable];
    size_t taken = lg_tuple_uses(client, client->count, interval);

    for (size_t v = 0; v < variable; v++)
        taken += !match->at[v] && tuple->interval[v] == interval;
    return lg_fn_plus(intervals[interval].size, -(long)taken);
}

lg_fn
lg_match_size(lg_ring *ring, const lg_interval *intervals,
              const lg_match *match, const lg_tuple *tuple,
              const lg_tuple *client)
{
    lg_fn size = lg_fn_integer(ring, 1);

    for (size_t v = 0; v < tuple->count; v++)
        if (!match->at[v])
            size =
                lg_fn_mul(size, room_for(intervals, match, tuple, client, v));
    return size;
}

size_t
lg_client_orbit(const lg_family_piece *piece, const lg_client_class *client,
                size_t of, const lg_match *match)
{
    const size_t base = piece->classes[client->of].variables.count + 1;
    size_t code = 0;

    for (size_t v = 0; v < piece->classes[of].variables.count; v++)
        code = code * base + match->at[v];
    return client->first_orbit[of] + code;
}

/* An orbit of edges. */
typedef struct {
    lg_orbit *ends[2];
    lg_fn length;
    bool certain;
} arc;

typedef struct {
    lg_attempt *attempt;
    const lg_family_piece *piece;
    lg_client_class *client;
    const lg_tuple *own; /* the client's variables */
    bool decides;        /* whether each orbit of edges exists */
    size_t n_arcs, arc_room;
    arc *arcs;
    lg_pool pool;
} graph;

static void
graph_clear(graph *g)
{
    lg_pool_clear(&g->pool);
}

static lg_status
list_orbits(const graph *g)
{
    const lg_family_piece *piece = g->piece;
    lg_client_class *client = g->client;
    lg_attempt *attempt = g->attempt;

    client->first_orbit = LG_ARRAY(attempt->pool, size_t, piece->n_classes);
    LG_TRY_MEMORY(client->first_orbit, attempt->err);
    for (size_t i = 0; i < piece->n_classes; i++) {
        size_t codes = 1;
        for (size_t v = 0; v < piece->classes[i].variables.count; v++)
            codes *= g->own->count + 1;
        client->first_orbit[i] = client->n_orbits;
        client->n_orbits += codes;
    }
    if (client->n_orbits > MOST_ORBITS ||
        client->n_orbits * piece->n_clients > 8 * (size_t)MOST_ORBITS)
        return lg_attempt_outside(attempt, 0,
                                  "there are too many kinds of distance");
    LG_TRY(lg_attempt_spend(attempt, client->n_orbits));
    client->orbits = LG_ARRAY(attempt->pool, lg_orbit, client->n_orbits);
    LG_TRY_MEMORY(client->orbits, attempt->err);
    for (size_t i = 0; i < piece->n_classes; i++) {
        const lg_tuple *tuple = &piece->classes[i].variables;
        lg_match match = { 0 };
        do
            client->orbits[lg_client_orbit(piece, client, i, &match)] =
                (lg_orbit){ i, match,
                            .size =
                                lg_match_size(attempt->ring, piece->intervals,
                                              &match, tuple, g->own) };
        while (lg_match_next(&match, tuple, g->own));
    }
    return LG_OK;
}

static lg_orbit *
orbit_at(const graph *g, const lg_class_member *end, const lg_match *match)
{
    lg_match part = { 0 };

    for (size_t v = 0; v < g->piece->classes[end->of].variables.count; v++)
        part.at[v] = match->at[end->variable[v]];
    return &g->client
                ->orbits[lg_client_orbit(g->piece, g->client, end->of, &part)];
}

static lg_status
add_arc(graph *g, const lg_join *join, const lg_match *match)
{
    lg_attempt *attempt = g->attempt;
    bool certain = true;

    LG_TRY(lg_attempt_spend(attempt, 1));
    for (size_t v = 0; v < join->variables.count; v++) {
        if (match->at[v])
            continue;
        lg_fn room =
            room_for(g->piece->intervals, match, &join->variables, g->own, v);
        bool exists = lg_attempt_possible(attempt, room, 1);
        if (g->decides)
            LG_TRY(lg_attempt_decide(&exists, attempt, lg_fn_plus(room, -1),
                                     join->line,
                                     "which paths the potential sees"));
        if (!exists)
            return LG_OK;
        certain &= lg_shown_positive(attempt->region, room);
    }
    LG_TRY_MEMORY(LG_RESERVE(&g->pool, g->arcs, g->arc_room, g->n_arcs + 2),
                  attempt->err);
    for (size_t end = 0; end < 2; end++)
        g->arcs[g->n_arcs++] =
            (arc){ { orbit_at(g, &join->ends[end], match),
                     orbit_at(g, &join->ends[1 - end], match) },
                   join->length,
                   certain };
    return LG_OK;
}

/* One round of Bellman-Ford.  `open` is set to a difference whose sign is left
 * undecided, or to NULL. */
static bool
relax(lg_fn *open, const graph *g)
{
    const lg_region *region = g->attempt->region;
    bool changed = false;

    *open = NULL;
    for (size_t i = 0; i < g->n_arcs; i++) {
        const arc *a = &g->arcs[i];
        if (!a->ends[0]->distance)
            continue;
        lg_fn known = a->ends[1]->distance;
        lg_fn offered = lg_fn_add(a->ends[0]->distance, a->length);
        if (known && lg_shown_at_most(region, known, offered))
            continue;
        if (known && !lg_shown_at_most(region, offered, known)) {
            *open = lg_fn_sub(offered, known);
            continue;
        }
        a->ends[1]->distance = offered;
        changed = true;
    }
    return changed;
}

static bool
spread_exactness(const graph *g)
{
    bool changed = false;

    for (size_t i = 0; i < g->n_arcs; i++) {
        const arc *a = &g->arcs[i];
        if (a->certain && a->ends[0]->exact && !a->ends[1]->exact &&
            lg_shown_at_most(g->attempt->region,
                             lg_fn_add(a->ends[0]->distance, a->length),
                             a->ends[1]->distance))
            changed = a->ends[1]->exact = true;
    }
    return changed;
}

static lg_status
find_paths(graph *g, lg_orbit *source)
{
    lg_attempt *attempt = g->attempt;
    lg_fn open;

    source->distance = lg_attempt_integer(attempt, 0);
    source->exact = true;
    while (relax(&open, g))
        LG_TRY(lg_attempt_spend(attempt, g->n_arcs));
    if (open)
        return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, 0, open,
                               "which of two paths is shorter is not decided");
    while (spread_exactness(g))
        LG_TRY(lg_attempt_spend(attempt, g->n_arcs));
    return LG_OK;
}

/* Each entry certainly occurs.  Its arc from the client comes first. */
static void
read_entries(const graph *g, const lg_orbit *source)
{
    for (size_t i = 0; i < g->n_arcs; i += 2)
        if (g->arcs[i].ends[0] == source) {
            g->arcs[i].ends[1]->distance = g->arcs[i].length;
            g->arcs[i].ends[1]->exact = true;
        }
}

/* Sorts the few distinct distances, and then lists the orbits at each. */
static lg_status
list_near(graph *g)
{
    lg_client_class *client = g->client;
    const lg_region *region = g->attempt->region;
    lg_fn *sorted = LG_ARRAY(&g->pool, lg_fn, client->n_orbits);
    size_t count = 0;

    client->near = LG_ARRAY(g->attempt->pool, size_t, client->n_orbits);
    LG_TRY_MEMORY(sorted && client->near, g->attempt->err);
    for (size_t o = 0; o < client->n_orbits; o++) {
        lg_fn distance = client->orbits[o].distance;
        size_t i = 0;
        if (!distance || !lg_piece_has_facility(g->piece, client->orbits[o].of))
            continue;
        while (i < count && sorted[i] != distance)
            i++;
        if (i < count)
            continue;
        LG_TRY(lg_attempt_spend(g->attempt, client->n_orbits));
        for (count++; i && !lg_shown_at_most(region, sorted[i - 1], distance);
             i--)
            sorted[i] = sorted[i - 1];
        sorted[i] = distance;
    }
    client->ordered = true;
    for (size_t i = 0; i < count; i++) {
        client->ordered &=
            !i || lg_shown_at_most(region, sorted[i - 1], sorted[i]);
        for (size_t o = 0; o < client->n_orbits; o++)
            if (client->orbits[o].distance == sorted[i] &&
                lg_piece_has_facility(g->piece, client->orbits[o].of))
                client->near[client->n_near++] = o;
    }
    return LG_OK;
}

static lg_status
need_order(const lg_client_class *client, lg_attempt *attempt)
{
    for (size_t i = 1; i < client->n_near; i++) {
        lg_fn step = lg_fn_sub(client->orbits[client->near[i]].distance,
                               client->orbits[client->near[i - 1]].distance);
        if (!lg_shown_non_negative(attempt->region, step))
            return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, 0, step,
                                   "the order in which the potential sees two "
                                   "facilities is not decided");
    }
    return LG_OK;
}

lg_status
lg_client_measure(lg_client_class *client, lg_attempt *attempt,
                  const lg_family_piece *piece, const lg_classes *classes)
{
    const bool potential = classes->variants & LG_POTENTIAL;
    LG_SCOPED(graph) g = { attempt, piece, client,
                           &piece->classes[client->of].variables,
                           .decides = potential && !classes->is_table };
    lg_match itself = { 0 };

    LG_TRY(list_orbits(&g));
    for (size_t i = 0; i < piece->n_joins; i++) {
        const lg_join *j = &piece->joins[i];
        lg_match match = { 0 };
        if (j->length)
            do
                LG_TRY(add_arc(&g, j, &match));
            while (lg_match_next(&match, &j->variables, g.own));
    }
    for (size_t v = 0; v < g.own->count; v++)
        itself.at[v] = (unsigned char)(v + 1);
    lg_orbit *source =
        &client->orbits[lg_client_orbit(piece, client, client->of, &itself)];
    if (classes->is_table)
        read_entries(&g, source);
    else
        LG_TRY(find_paths(&g, source));
    LG_TRY(list_near(&g));
    return potential ? need_order(client, attempt) : LG_OK;
}

/* An orbit at a finite distance possibly exists. */
static bool
possibly_open(lg_attempt *attempt, bool was_open, const lg_orbit *orbit,
              lg_fn toggled)
{
    if (!toggled)
        return was_open;
    return lg_attempt_possible(
        attempt, was_open ? lg_fn_sub(orbit->size, toggled) : toggled, 1);
}

lg_status
lg_client_nearest(const lg_orbit **nearest, lg_attempt *attempt,
                  const lg_family_piece *piece, const lg_client_class *client,
                  bool best, const lg_fn *toggled)
{
    const lg_region *region = attempt->region;
    const lg_orbit *found = NULL;

    for (size_t i = 0; i < client->n_near && !(found && client->ordered); i++) {
        const lg_orbit *orbit = &client->orbits[client->near[i]];
        const lg_class *whole = piece->classes[orbit->of].whole;
        if ((found &&
             lg_shown_at_most(region, found->distance, orbit->distance)) ||
            !possibly_open(attempt, best ? whole->best : whole->local, orbit,
                           toggled ? toggled[client->near[i]] : NULL))
            continue;
        if (found &&
            !lg_shown_at_most(region, orbit->distance, found->distance))
            return lg_attempt_stop(
                attempt, LG_OBSTACLE_OPEN, 0,
                lg_fn_sub(orbit->distance, found->distance),
                "which of two facilities is nearer is not decided");
        found = orbit;
    }
    *nearest = found;
    return LG_OK;
}
