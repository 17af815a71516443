/* Finds a chain, and lays it out from end to end.
 *
 * A location is a client with the facilities that are nearer to it than to any
 * other client of theirs, at most one from each solution.  The instance is a
 * chain if each group is a best facility at one location and a local facility
 * at the next. */
#include "plots/draw/diagram.h"

#include "model/variants.h"

static size_t
group_of(const lg_diagram *diagram, size_t vertex)
{
    return diagram->scene->inst->facilities[diagram->vertices[vertex].item]
        .group;
}

/* Sets `partner` to the other vertex of each group; false unless all groups are
 * such pairs. */
static bool
pair_up(size_t *partner, size_t *first, const lg_diagram *diagram)
{
    const lg_scene *scene = diagram->scene;
    const size_t m = scene->inst->n_facilities;
    for (size_t g = 0; g < scene->inst->n_groups; g++)
        first[g] = LG_NONE;
    for (size_t v = 0; v < m; v++) {
        const size_t group = group_of(diagram, v);
        if (group == LG_NONE || scene->group_size[group] != 2)
            return false;
        if (first[group] == LG_NONE)
            first[group] = v;
        else if (diagram->vertices[first[group]].row ==
                 diagram->vertices[v].row)
            return false;
        partner[partner[v] = first[group]] = v;
    }
    return true;
}

/* Sets `home` to the shortest link of each facility; false if there is no one
 * such. */
static bool
find_homes(const lg_diagram_link **home, const lg_diagram *diagram, size_t m)
{
    for (int checking = 0; checking < 2; checking++)
        for (size_t e = 0; e < diagram->n_links; e++) {
            const lg_diagram_link *link = &diagram->links[e],
                                  **own = &home[link->facility];
            if (!*own || link->key < (*own)->key)
                *own = link;
            else if (checking && link != *own && link->key == (*own)->key)
                return false;
        }
    for (size_t v = 0; v < m; v++)
        if (!home[v])
            return false;
    return true;
}

/* The facility of that row at the client's location, or LG_NONE. */
static size_t
resident(const lg_diagram *diagram, const lg_diagram_link **home, size_t client,
         int row)
{
    const lg_vertex *vertex = &diagram->vertices[client];
    for (size_t e = vertex->first; e < vertex->first + vertex->degree; e++) {
        const size_t facility = diagram->links[e].facility;
        if (home[facility] == &diagram->links[e] &&
            diagram->vertices[facility].row == row)
            return facility;
    }
    return LG_NONE;
}

/* Walks from the location with no local facility; false unless that passes all
 * of them. */
static bool
walk(lg_location *chain, const lg_diagram *diagram, const size_t *partner,
     const lg_diagram_link **home)
{
    const lg_instance *inst = diagram->scene->inst;
    size_t client = inst->n_facilities, bottom = LG_NONE;
    while (client + 1 < diagram->n_vertices &&
           resident(diagram, home, client, LG_BOTTOM) != LG_NONE)
        client++;
    for (size_t i = 0; i < inst->n_clients; i++) {
        const size_t top = resident(diagram, home, client, LG_TOP);
        if (resident(diagram, home, client, LG_BOTTOM) != bottom)
            return false;
        chain[i] = (lg_location){ { top, client, bottom } };
        if (top == LG_NONE)
            return i + 1 == inst->n_clients;
        bottom = partner[top];
        client = home[bottom]->client;
    }
    return false;
}

/* The client at an end is served from another location in one solution.  Of
 * equally near facilities, it takes the one at the next location. */
static void
serve_from_next(lg_diagram *diagram, lg_distance_query *query, size_t client,
                size_t next)
{
    const lg_vertex *vertices = diagram->vertices;
    const lg_key *row = lg_query_row(query, vertices[client].item);
    lg_diagram_link *link = &diagram->links[vertices[client].first];
    for (size_t i = 0; i < vertices[client].degree; i++, link++)
        if (vertices[link->facility].row == vertices[next].row &&
            link->key == row[vertices[next].item])
            link->facility = next;
}

lg_status
lg_diagram_find_chain(lg_diagram *diagram, lg_error *err)
{
    const lg_scene *scene = diagram->scene;
    const size_t m = scene->inst->n_facilities, n = scene->inst->n_clients;
    if (n < 3 || m != 2 * (n - 1) || diagram->n_vertices != m + n ||
        scene->options->n_moves || scene->inst->variants & LG_UNSERVED)
        return LG_OK;
    lg_pool *pool = &diagram->page->pool;
    size_t *partner = LG_ARRAY(pool, size_t, m);
    size_t *first = LG_ARRAY(pool, size_t, scene->inst->n_groups);
    const lg_diagram_link **home = LG_ARRAY(pool, const lg_diagram_link *, m);
    lg_location *chain = LG_ARRAY(pool, lg_location, n);
    LG_TRY_MEMORY(!pool->failed, err);
    if (diagram->vertices[m - 1].row == LG_MIDDLE ||
        diagram->vertices[m].row != LG_MIDDLE ||
        !pair_up(partner, first, diagram) || !find_homes(home, diagram, m) ||
        !walk(chain, diagram, partner, home))
        return LG_OK;

    lg_distance_query *query;
    LG_TRY(lg_query_new(&query, scene->metric, err));
    serve_from_next(diagram, query, chain[0].at[LG_MIDDLE],
                    chain[1].at[LG_BOTTOM]);
    serve_from_next(diagram, query, chain[n - 1].at[LG_MIDDLE],
                    chain[n - 2].at[LG_TOP]);
    lg_query_free(query);
    diagram->chain = chain;
    diagram->partner = partner;
    return LG_OK;
}

/* Whether the second location may stand for the others but for the last. */
static bool
is_uniform(const lg_diagram *diagram, size_t length)
{
    const lg_location *chain = diagram->chain;
    for (size_t i = 2; i + 1 < length; i++)
        for (int row = 0; row < LG_N_ROWS; row++) {
            const size_t v = chain[i].at[row], model = chain[1].at[row];
            const lg_vertex *vertex = &diagram->vertices[v];
            if (lg_diagram_own_colour(diagram, v, false) !=
                    lg_diagram_own_colour(diagram, model, false) ||
                (vertex->degree > (row == LG_MIDDLE ? 2 : 1) && i + 2 < length))
                return false;
            for (size_t k = 0; row == LG_MIDDLE && k < 2; k++)
                if (lg_diagram_link_at(diagram, v, k)->key !=
                    lg_diagram_link_at(diagram, model, k)->key)
                    return false;
        }
    return true;
}

static bool
add_location(lg_layout *layout, const lg_location *location, size_t copies)
{
    lg_diagram_part *part = lg_layout_add_part(layout, LG_N_ROWS, copies);
    for (int row = 0; part && row < LG_N_ROWS; row++)
        if (location->at[row] != LG_NONE) {
            part->members[part->n_members++] = location->at[row];
            part->n_slots[row] = 1;
            layout->hidden[location->at[row]] = false;
            layout->n_shown++;
        }
    return part;
}

bool
lg_layout_chain(lg_layout *layout)
{
    const lg_diagram *diagram = layout->diagram;
    const size_t length = diagram->scene->inst->n_clients, inner = length - 2;
    const bool folded = inner > 2 && inner > layout->plan.longest_run &&
                        is_uniform(diagram, length);
    for (size_t v = 0; v < diagram->n_vertices; v++)
        layout->hidden[v] = true;
    for (size_t i = 0; i < length; i++) {
        const size_t copies = !folded || i == 0 || i > inner ? 1
                              : i == 1                       ? inner
                                                             : 0;
        if ((copies || i == inner) &&
            !add_location(layout, &diagram->chain[i], copies))
            return false;
    }
    return true;
}
