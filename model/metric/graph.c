/* Adjacency lists and Dijkstra's algorithm. */
#include "model/metric/graph.h"

#define NARROW ((int64_t)1 << 61)

static void
link_edges(lg_graph *graph, const lg_instance *inst, mpz_t length)
{
    for (size_t e = 0; e < inst->n_edges; e++) {
        graph->first[inst->edges[e].from]++;
        graph->first[inst->edges[e].to]++;
    }
    for (size_t site = 0; site < graph->n_sites; site++)
        graph->first[site + 1] += graph->first[site];

    for (size_t e = 0; e < inst->n_edges; e++) {
        const lg_edge *edge = &inst->edges[e];
        int64_t small = NARROW;
        lg_denominator_apply(length, edge->length, graph->unit);
        if (!lg_mpz_get_i64(&small, length) || small >= NARROW)
            graph->longest = -1;
        graph->edges[--graph->first[edge->from]] =
            (lg_half_edge){ small, (uint32_t)edge->to, (uint32_t)e };
        graph->edges[--graph->first[edge->to]] =
            (lg_half_edge){ small, (uint32_t)edge->from, (uint32_t)e };
    }
}

/* A simple path uses each edge once at most, and leaves each site once. */
static int64_t
bound_paths(const lg_graph *graph)
{
    int64_t by_edges = 0, by_sites = 0;
    for (size_t site = 0; site < graph->n_sites; site++) {
        int64_t longest = 0;
        for (size_t a = graph->first[site]; a < graph->first[site + 1]; a++) {
            const lg_half_edge *half = &graph->edges[a];
            if (half->to > site && by_edges < NARROW)
                by_edges += half->length;
            if (half->length > longest)
                longest = half->length;
        }
        if (by_sites < NARROW)
            by_sites += longest;
    }
    const int64_t bound = by_edges < by_sites ? by_edges : by_sites;
    return bound < NARROW ? bound : -1;
}

lg_status
lg_graph_new(lg_graph **graph, lg_pool *pool, const lg_instance *inst,
             lg_error *err)
{
    const lg_graph empty = {
        .n_sites = inst->n_sites,
        .first = LG_ARRAY(pool, size_t, inst->n_sites + 1),
        .edges = LG_ARRAY(pool, lg_half_edge, 2 * inst->n_edges),
        .unit = lg_pool_mpz(pool, 2),
    };
    lg_graph *fresh = lg_pool_copy(pool, &empty, 1, sizeof empty);
    LG_TRY_MEMORY(!pool->failed, err);

    mpz_set_ui(fresh->unit, 1);
    for (size_t e = 0; e < inst->n_edges; e++)
        LG_TRY(lg_denominator_include(fresh->unit, inst->edges[e].length,
                                      inst->n_edges + inst->n_sites,
                                      inst->source, err));
    link_edges(fresh, inst, fresh->unit + 1);
    if (!fresh->longest)
        fresh->longest = bound_paths(fresh);
    if (fresh->longest < 0) {
        fresh->wide = lg_pool_mpz(pool, inst->n_edges);
        LG_TRY_MEMORY(fresh->wide, err);
        for (size_t e = 0; e < inst->n_edges; e++)
            lg_denominator_apply(fresh->wide + e, inst->edges[e].length,
                                 fresh->unit);
    }
    *graph = fresh;
    return LG_OK;
}

void
lg_walk_init(lg_walk *walk, lg_pool *pool, const lg_graph *graph)
{
    *walk = (lg_walk){
        .graph = graph,
        .marks = LG_ARRAY(pool, lg_graph_mark, graph->n_sites + 1),
        .wide = graph->wide ? lg_pool_mpz(pool, graph->n_sites + 1) : NULL,
        .heap = LG_ARRAY(pool, uint32_t, graph->n_sites + 1),
        .reached = LG_ARRAY(pool, uint32_t, graph->n_sites),
        .last = LG_NONE,
    };
}

void
lg_walk_from(lg_walk *walk, size_t site)
{
    while (walk->n_reached)
        walk->marks[walk->reached[--walk->n_reached]].place = 0;
    walk->n_heap = 0;
    walk->last = LG_NONE;
    lg_walk_add_source(walk, site, 0);
}

/* Orders by distance, then by origin. */
static inline bool
precedes(const lg_walk *walk, size_t a, size_t b)
{
    const lg_graph_mark *x = &walk->marks[a], *y = &walk->marks[b];
    if (walk->wide) {
        const int order = mpz_cmp(walk->wide + a, walk->wide + b);
        if (order)
            return order < 0;
    } else if (x->distance != y->distance) {
        return x->distance < y->distance;
    }
    return x->origin < y->origin;
}

static inline void
put(lg_walk *walk, size_t place, size_t site)
{
    walk->heap[place] = (uint32_t)site;
    walk->marks[site].place = (uint32_t)place;
}

/* Offers `site` the path in the scratch mark, which follows the last site. */
static inline void
offer(lg_walk *walk, size_t site)
{
    const size_t scratch = walk->graph->n_sites;
    size_t place = walk->marks[site].place;
    if (!place) {
        walk->reached[walk->n_reached++] = (uint32_t)site;
        place = ++walk->n_heap;
    } else if (!precedes(walk, scratch, site)) {
        return;
    }
    walk->marks[site].distance = walk->marks[scratch].distance;
    walk->marks[site].origin = walk->marks[scratch].origin;
    if (walk->wide)
        mpz_swap(walk->wide + site, walk->wide + scratch);
    for (; place > 1 && precedes(walk, site, walk->heap[place / 2]); place /= 2)
        put(walk, place, walk->heap[place / 2]);
    put(walk, place, site);
}

void
lg_walk_add_source(lg_walk *walk, size_t site, size_t label)
{
    const size_t scratch = walk->graph->n_sites;
    walk->marks[scratch] = (lg_graph_mark){ .origin = (uint32_t)label };
    if (walk->wide)
        mpz_set_ui(walk->wide + scratch, 0);
    offer(walk, site);
}

static void
follow_edges(lg_walk *walk, size_t site)
{
    const lg_graph *graph = walk->graph;
    const size_t scratch = graph->n_sites;
    const lg_graph_mark from = walk->marks[site];
    walk->marks[scratch].origin = from.origin;
    const lg_half_edge *end = graph->edges + graph->first[site + 1];
    for (const lg_half_edge *half = graph->edges + graph->first[site];
         half < end; half++) {
        if (walk->wide) {
            mpz_add(walk->wide + scratch, walk->wide + site,
                    graph->wide + half->edge);
        } else {
            const lg_graph_mark *to = &walk->marks[half->to];
            if (to->place && to->distance < from.distance + half->length)
                continue;
            walk->marks[scratch].distance = from.distance + half->length;
        }
        offer(walk, half->to);
    }
}

size_t
lg_walk_next(lg_walk *walk)
{
    if (walk->last != LG_NONE)
        follow_edges(walk, walk->last);
    if (!walk->n_heap)
        return walk->last = LG_NONE;

    walk->last = walk->heap[1];
    const size_t sinking = walk->heap[walk->n_heap--];
    size_t place = 1;
    for (size_t child; (child = 2 * place) <= walk->n_heap; place = child) {
        child += child < walk->n_heap &&
                 precedes(walk, walk->heap[child + 1], walk->heap[child]);
        if (!precedes(walk, walk->heap[child], sinking))
            break;
        put(walk, place, walk->heap[child]);
    }
    put(walk, place, sinking);
    return walk->last;
}

void
lg_walk_magnitude(mpz_t magnitude, const lg_walk *walk, size_t site)
{
    if (walk->wide)
        mpz_set(magnitude, walk->wide + site);
    else
        lg_mpz_set_i64(magnitude, walk->marks[site].distance);
}
