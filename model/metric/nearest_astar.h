/* Finds the facilities of a large graph in order of distance from a site,
 * without scanning every edge of the high-degree sites on the way. */
#pragma once

#include "model/metric/graph.h"

/* Makes a graph that is not wide ready for A* search. */
LG_MUST_CHECK lg_status lg_graph_prepare_astar(lg_graph *graph, lg_pool *pool,
                                               const lg_instance *inst,
                                               lg_error *err);

typedef struct {
    const lg_graph *graph;
    struct lg_lead *heap;
    size_t n_heap;
    uint32_t *reached, n_reached;
    bool *seen; /* by site */
} lg_astar;

/* Failure shows in `pool`. */
void lg_astar_init(lg_astar *astar, lg_pool *pool, const lg_graph *graph);

void lg_astar_start(lg_astar *astar, size_t site);

/* The next site after the start, with its distance, or LG_NONE once every
 * facility nearer than `limit` has come.  Only facilities come in order. */
size_t lg_astar_next(int64_t *distance, lg_astar *astar, int64_t limit);
