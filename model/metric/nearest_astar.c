/* Lists the facilities of a large graph by distance, with an A* search guided
 * by each site's distance to its nearest facility.
 *
 * The heap holds only the best untried edge of each site reached.  Ties go to
 * the site reached last, so equally good paths are searched depth first. */
#include "model/metric/nearest_astar.h"

#include <stdlib.h>

/* The next edge out of a site that has been reached. */
typedef struct lg_lead {
    int64_t estimate; /* no facility that way is nearer */
    int64_t distance; /* of the site */
    uint32_t age;     /* when the site was reached */
    uint32_t next, end;
} lead;

static int
compare_edges(const void *first, const void *second)
{
    const lg_half_edge *a = first, *b = second;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return (a->edge > b->edge) - (a->edge < b->edge);
}

/* Sorts the site's edges by how near a facility is along them. */
static void
sort_edges(lg_graph *graph, size_t site)
{
    lg_half_edge *edges = graph->edges + graph->first[site];
    const size_t degree = graph->first[site + 1] - graph->first[site];
    for (size_t e = 0; e < degree; e++)
        edges[e].length += graph->to_facility[edges[e].to];
    qsort(edges, degree, sizeof *edges, compare_edges);
    for (size_t e = 0; e < degree; e++)
        edges[e].length -= graph->to_facility[edges[e].to];
}

lg_status
lg_graph_prepare_astar(lg_graph *graph, lg_pool *pool, const lg_instance *inst,
                       lg_error *err)
{
    LG_SCOPED(lg_pool) scratch = { 0 };
    lg_walk walk;
    lg_walk_init(&walk, &scratch, graph);
    LG_TRY_MEMORY(!scratch.failed, err);
    graph->to_facility = LG_ARRAY(pool, int64_t, graph->n_sites);
    LG_TRY_MEMORY(graph->to_facility, err);
    /* Where there is no facility to find, any guide will do. */
    for (size_t i = 0; i < inst->n_facilities; i++)
        lg_walk_add_source(&walk, inst->facilities[i].site, 0);
    for (size_t site; (site = lg_walk_next(&walk)) != LG_NONE;)
        graph->to_facility[site] = walk.marks[site].distance;
    for (size_t site = 0; site < graph->n_sites; site++)
        sort_edges(graph, site);
    return LG_OK;
}

void
lg_astar_init(lg_astar *astar, lg_pool *pool, const lg_graph *graph)
{
    *astar = (lg_astar){ .graph = graph,
                         .heap = LG_ARRAY(pool, lead, graph->n_sites + 1),
                         .reached = LG_ARRAY(pool, uint32_t, graph->n_sites),
                         .seen = LG_ARRAY(pool, bool, graph->n_sites) };
}

static bool
precedes(const lead *a, const lead *b)
{
    return a->estimate < b->estimate ||
           (a->estimate == b->estimate && a->age > b->age);
}

/* Moves the lead on to an unseen site; false if there is none. */
static bool
aim(lead *l, const lg_astar *astar)
{
    const lg_graph *graph = astar->graph;
    while (l->next < l->end && astar->seen[graph->edges[l->next].to])
        l->next++;
    if (l->next == l->end)
        return false;
    const lg_half_edge *edge = &graph->edges[l->next];
    l->estimate = l->distance + edge->length + graph->to_facility[edge->to];
    return true;
}

static void
see(lg_astar *astar, size_t site)
{
    astar->seen[site] = true;
    astar->reached[astar->n_reached++] = (uint32_t)site;
}

static void
add_lead(lg_astar *astar, size_t site, int64_t distance)
{
    const size_t *first = astar->graph->first + site;
    lead l = { 0, distance, astar->n_reached, (uint32_t)first[0],
               (uint32_t)first[1] };
    if (!aim(&l, astar))
        return;
    size_t place = ++astar->n_heap;
    for (; place > 1 && precedes(&l, &astar->heap[place / 2]); place /= 2)
        astar->heap[place] = astar->heap[place / 2];
    astar->heap[place] = l;
}

static void
advance_first(lg_astar *astar)
{
    lead *heap = astar->heap, l = heap[1];
    if (!aim(&l, astar))
        l = heap[astar->n_heap--];
    size_t place = 1;
    for (size_t child; (child = 2 * place) <= astar->n_heap; place = child) {
        child +=
            child < astar->n_heap && precedes(&heap[child + 1], &heap[child]);
        if (!precedes(&heap[child], &l))
            break;
        heap[place] = heap[child];
    }
    heap[place] = l;
}

void
lg_astar_start(lg_astar *astar, size_t site)
{
    while (astar->n_reached)
        astar->seen[astar->reached[--astar->n_reached]] = false;
    astar->n_heap = 0;
    see(astar, site);
    add_lead(astar, site, 0);
}

size_t
lg_astar_next(int64_t *distance, lg_astar *astar, int64_t limit)
{
    while (astar->n_heap && astar->heap[1].estimate < limit) {
        const lg_half_edge *edge = &astar->graph->edges[astar->heap[1].next];
        const bool fresh = !astar->seen[edge->to];
        *distance = astar->heap[1].distance + edge->length;
        if (fresh)
            see(astar, edge->to);
        advance_first(astar);
        if (fresh) {
            add_lead(astar, edge->to, *distance);
            return edge->to;
        }
    }
    return LG_NONE;
}
