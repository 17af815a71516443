/* The distances of an instance, however it states them.
 *
 * A distance is handled as a key: a machine integer that orders as distances
 * do, and is equal exactly when they are.  So finding nearest facilities never
 * needs GMP.  A key stands for a whole number, its magnitude, and
 *
 *     distance^degree = magnitude / unit.
 *
 * The degree is 2 for unrounded Euclidean distances and otherwise 1.  If all
 * magnitudes are below 2^61 the key is the magnitude; if not, it is a rank.
 * Key 0 is distance 0.  Large graphs and point sets are not tabulated. */
#pragma once

#include "base/control.h"
#include "model/instance.h"

typedef int64_t lg_key;
#define LG_FAR INT64_MAX /* the key of an infinite distance */

typedef struct {
    const lg_instance *inst;
    size_t n_facilities, n_clients;
    unsigned degree;
    mpz_t unit;
    lg_key largest;           /* no finite key is larger */
    mpz_ptr magnitudes;       /* by key; NULL when the key is the magnitude */
    lg_key *table;            /* [client * n_facilities + facility], or NULL */
    struct lg_graph *graph;   /* for LG_GRAPH */
    struct lg_points *points; /* for LG_COORDINATES */
    lg_pool pool;
} lg_metric;

/* `inst` must be finished, and outlive the metric.  May be stopped.
 *
 * Time, for m facilities and n clients: O(m n) for a table.  A graph takes one
 * run of Dijkstra's algorithm and a sort of its edges, or min(m, n) runs if it
 * is small enough to tabulate.
 * Points take one pass over the coordinates, and m n distances if tabulated.
 * Where keys are ranks, all m n distances are also found in GMP and sorted. */
LG_MUST_CHECK lg_status lg_metric_new(lg_metric **metric,
                                      const lg_instance *inst,
                                      const lg_control *control, lg_error *err);
void lg_metric_free(lg_metric *metric);
LG_OWNABLE(lg_metric, lg_metric_free)

/* For a finite key. */
void lg_metric_magnitude(mpz_t magnitude, const lg_metric *metric, lg_key key);

/* Where keys are ranks, the key of a client-facility distance's magnitude. */
lg_key lg_metric_rank(const lg_metric *metric, const mpz_t magnitude);

/* Turns the magnitude in the numerator of `value` into distance^degree, or into
 * infinity unless it is `finite`. */
void lg_metric_unscale(lg_value *value, const lg_metric *metric, bool finite);

/* distance^degree, for any key. */
void lg_metric_value(lg_value *value, const lg_metric *metric, lg_key key);

/* For each client, the key of its nearest facility in `open` and, unless
 * `nearest` is NULL, that facility: the first among equals, or LG_NONE.  Time:
 * O(m) and at most k n distances for k open, or one run of Dijkstra's algorithm
 * on a graph that is not tabulated. */
LG_MUST_CHECK lg_status lg_metric_assign(lg_key *keys, size_t *nearest,
                                         const lg_metric *metric,
                                         const bool *open, lg_error *err);

/* A query object holds one thread's working space, so that queries cannot fail.
 * An array that it returns is valid until its next query. */
typedef struct lg_distance_query lg_distance_query;

LG_MUST_CHECK lg_status lg_query_new(lg_distance_query **query,
                                     const lg_metric *metric, lg_error *err);
void lg_query_free(lg_distance_query *query);
LG_OWNABLE(lg_distance_query, lg_query_free)

/* One for each worker of lg_parallel under `control`. */
LG_MUST_CHECK lg_status lg_queries_new(lg_distance_query ***queries,
                                       const lg_metric *metric,
                                       const lg_control *control,
                                       lg_error *err);
void lg_queries_free(lg_distance_query **queries);

/* The keys from a client to every facility. */
const lg_key *lg_query_row(lg_distance_query *query, size_t client);

/* The keys from a facility to every client. */
const lg_key *lg_query_column(lg_distance_query *query, size_t facility);

/* One key.  On a graph too large to tabulate, a new client costs a row. */
lg_key lg_query_key(lg_distance_query *query, size_t client, size_t facility);

typedef struct {
    lg_key key;
    size_t facility;
} lg_near;

typedef struct {
    const lg_near *near; /* by key, then by facility */
    size_t count;
    lg_key horizon; /* listed facilities are nearer than this; no others are */
} lg_ball;

/* The facilities around a client.  The horizon is the key of its `rank`-th
 * nearest (from 1) among the `counted` facilities, or among all if that is
 * NULL; but it is at most `limit`.  On a graph only the ball is explored. */
lg_ball lg_query_ball(lg_distance_query *query, size_t client, lg_key limit,
                      const bool *counted, size_t rank);

/* distance^degree from `facility` to each of the `count` facilities in
 * `others`.  In a table this is the shortest way through one client, which is
 * the shortest path if the table is metric.  So it is among rounded points,
 * where the rounded distance need not belong to the table's metric. */
void lg_query_between(lg_value *values, lg_distance_query *query,
                      size_t facility, const size_t *others, size_t count);

/* Whether the keys are magnitudes between points in a flat space or on the
 * sphere, so that positions bound them from below. */
bool lg_metric_has_positions(const lg_metric *metric);

/* As lg_metric_assign, for such points, of which `n_open` are open, and at
 * least one. */
LG_MUST_CHECK lg_status lg_nearest_sweep(lg_key *keys, size_t *nearest,
                                         const lg_metric *metric,
                                         const bool *open, size_t n_open,
                                         lg_error *err);
