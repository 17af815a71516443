/* Shortest paths over an instance's edges, in whole multiples of a unit. */
#pragma once

#include "model/instance.h"

/* An edge, seen from one end. */
typedef struct {
    int64_t length; /* its magnitude, unless the graph is wide */
    uint32_t to, edge;
} lg_half_edge;

typedef struct lg_graph {
    size_t n_sites;
    size_t *first; /* by site: its first edge; one more ends the last */
    lg_half_edge *edges;
    mpz_ptr unit;    /* a length is its magnitude divided by this */
    int64_t longest; /* no shortest path is longer; -1 if that may be 2^61 */
    mpz_ptr wide;    /* then the magnitudes, by edge; otherwise NULL */
    int64_t *to_facility; /* by site, once ready for A*; otherwise NULL */
} lg_graph;

LG_MUST_CHECK lg_status lg_graph_new(lg_graph **graph, lg_pool *pool,
                                     const lg_instance *inst, lg_error *err);

typedef struct {
    int64_t distance; /* unless the graph is wide */
    uint32_t origin;  /* the least label of a nearest source */
    uint32_t place;   /* in the heap, from 1; 0 if not reached */
} lg_graph_mark;

/* Dijkstra's algorithm, a site at a time.  A walk costs time only for what it
 * reaches. */
typedef struct {
    const lg_graph *graph;
    lg_graph_mark *marks; /* by site */
    mpz_ptr wide;         /* by site, in a wide graph; one more is scratch */
    uint32_t *heap, *reached;
    size_t n_heap, n_reached;
    size_t last; /* the site whose edges are still to be followed */
} lg_walk;

/* Failure shows in `pool`. */
void lg_walk_init(lg_walk *walk, lg_pool *pool, const lg_graph *graph);

/* Forgets the walk so far, and starts one at `site`. */
void lg_walk_from(lg_walk *walk, size_t site);
/* Gives a walk that has not begun one more source. */
void lg_walk_add_source(lg_walk *walk, size_t site, size_t label);

/* The next site in order of distance, or LG_NONE. */
size_t lg_walk_next(lg_walk *walk);

/* The magnitude of the distance to a site that lg_walk_next has returned. */
void lg_walk_magnitude(mpz_t magnitude, const lg_walk *walk, size_t site);
