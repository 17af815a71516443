/* Queries on a metric, from its table, its graph or its points. */
#include "model/metric/metric.h"

#include <stdlib.h>

#include "model/facilities.h"
#include "model/metric/nearest_astar.h"
#include "model/metric/points.h"

/* With fewer open points than this, measuring every pair is quicker. */
enum { MANY_OPEN = 128 };

struct lg_distance_query {
    const lg_metric *metric;
    lg_key *row, *column, *ranked;
    size_t row_client; /* whose keys are in `row`, or LG_NONE */
    lg_near *near;
    lg_walk walk;
    lg_astar astar;
    mpz_ptr magnitude; /* scratch */
    lg_pool pool;
};

lg_status
lg_query_new(lg_distance_query **query, const lg_metric *metric, lg_error *err)
{
    lg_pool pool = { 0 };
    const size_t m = metric->n_facilities;
    lg_distance_query ready = {
        .metric = metric,
        .row = LG_ARRAY(&pool, lg_key, m),
        .column = LG_ARRAY(&pool, lg_key, metric->n_clients),
        .ranked = LG_ARRAY(&pool, lg_key, m),
        .row_client = LG_NONE,
        .near = LG_ARRAY(&pool, lg_near, m),
        .magnitude = lg_pool_mpz(&pool, 1),
    };
    if (metric->graph)
        lg_walk_init(&ready.walk, &pool, metric->graph);
    if (metric->graph && metric->graph->to_facility)
        lg_astar_init(&ready.astar, &pool, metric->graph);
    lg_distance_query *fresh = lg_pool_copy(&pool, &ready, 1, sizeof ready);
    if (pool.failed) {
        lg_pool_clear(&pool);
        return lg_fail_memory(err);
    }
    fresh->pool = pool;
    *query = fresh;
    return LG_OK;
}

void
lg_query_free(lg_distance_query *query)
{
    if (!query)
        return;
    lg_pool pool = query->pool;
    lg_pool_clear(&pool);
}

lg_status
lg_queries_new(lg_distance_query ***queries, const lg_metric *metric,
               const lg_control *control, lg_error *err)
{
    const unsigned threads = lg_control_threads(control);
    lg_distance_query **fresh = calloc(threads + 1, sizeof *fresh);
    lg_status status = fresh ? LG_OK : lg_fail_memory(err);
    for (unsigned t = 0; status == LG_OK && t < threads; t++)
        status = lg_query_new(&fresh[t], metric, err);
    if (status == LG_OK)
        *queries = fresh;
    else
        lg_queries_free(fresh);
    return status;
}

void
lg_queries_free(lg_distance_query **queries)
{
    for (size_t t = 0; queries && queries[t]; t++)
        lg_query_free(queries[t]);
    free(queries);
}

static lg_key
walked_key(const lg_distance_query *query, size_t site)
{
    return query->walk.wide
               ? lg_metric_rank(query->metric, query->walk.wide + site)
               : query->walk.marks[site].distance;
}

static lg_key
point_key(lg_distance_query *query, size_t client, size_t facility)
{
    const lg_metric *metric = query->metric;
    const size_t a = metric->inst->clients[client].site;
    const size_t b = metric->inst->facilities[facility].site;
    if (!metric->magnitudes)
        return lg_points_key(metric->points, a, b);
    lg_points_magnitude(query->magnitude, metric->points, a, b);
    return lg_metric_rank(metric, query->magnitude);
}

/* Ends the walk, setting the keys of all `count` sites in the given role. */
static void
walk_to_all(lg_key *keys, size_t count, lg_distance_query *query, unsigned role)
{
    const lg_site *sites = query->metric->inst->sites;
    for (size_t i = 0; i < count; i++)
        keys[i] = LG_FAR;
    for (size_t s; (s = lg_walk_next(&query->walk)) != LG_NONE;) {
        const size_t i =
            role == LG_CLIENT ? sites[s].client : sites[s].facility;
        if (i != LG_NONE)
            keys[i] = walked_key(query, s);
    }
}

const lg_key *
lg_query_row(lg_distance_query *query, size_t client)
{
    const lg_metric *metric = query->metric;
    if (metric->table)
        return metric->table + client * metric->n_facilities;
    if (query->row_client == client)
        return query->row;

    const size_t site = metric->inst->clients[client].site;
    if (metric->graph) {
        lg_walk_from(&query->walk, site);
        walk_to_all(query->row, metric->n_facilities, query, LG_FACILITY);
    } else if (metric->magnitudes) {
        for (size_t i = 0; i < metric->n_facilities; i++)
            query->row[i] = point_key(query, client, i);
    } else {
        lg_points_keys(query->row, &metric->points->facilities, 0,
                       metric->n_facilities, metric->points, site);
    }
    query->row_client = client;
    return query->row;
}

const lg_key *
lg_query_column(lg_distance_query *query, size_t facility)
{
    const lg_metric *metric = query->metric;
    const size_t site = metric->inst->facilities[facility].site;
    if (metric->table || (metric->points && metric->magnitudes)) {
        for (size_t j = 0; j < metric->n_clients; j++)
            query->column[j] = lg_query_key(query, j, facility);
    } else if (metric->graph) {
        lg_walk_from(&query->walk, site);
        walk_to_all(query->column, metric->n_clients, query, LG_CLIENT);
    } else {
        lg_points_keys(query->column, &metric->points->clients, 0,
                       metric->n_clients, metric->points, site);
    }
    return query->column;
}

lg_key
lg_query_key(lg_distance_query *query, size_t client, size_t facility)
{
    const lg_metric *metric = query->metric;
    if (metric->table)
        return metric->table[client * metric->n_facilities + facility];
    return metric->points ? point_key(query, client, facility)
                          : lg_query_row(query, client)[facility];
}

/* The key at `position` if `keys` were sorted (Hoare's selection). */
static lg_key
select_key(lg_key *keys, size_t count, size_t position)
{
    const ptrdiff_t wanted = (ptrdiff_t)position;
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        const lg_key pivot = keys[low + (high - low) / 2];
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (keys[left] < pivot)
                left++;
            while (keys[right] > pivot)
                right--;
            if (left <= right) {
                const lg_key key = keys[left];
                keys[left++] = keys[right];
                keys[right--] = key;
            }
        }
        if (right < wanted)
            low = left;
        if (wanted < left)
            high = right;
    }
    return keys[position];
}

static lg_ball
ball_from_row(lg_distance_query *query, size_t client, lg_key limit,
              const bool *counted, size_t rank)
{
    const size_t m = query->metric->n_facilities;
    const lg_key *row = lg_query_row(query, client);
    size_t n_ranked = 0;
    for (size_t i = 0; i < m; i++) {
        query->ranked[n_ranked] = row[i];
        n_ranked += row[i] < limit && (!counted || counted[i]);
    }
    lg_ball ball = { query->near, 0, limit };
    if (rank && rank <= n_ranked)
        ball.horizon = select_key(query->ranked, n_ranked, rank - 1);
    for (size_t i = 0; i < m; i++)
        if (row[i] < ball.horizon)
            query->near[ball.count++] = (lg_near){ row[i], i };
    return ball;
}

/* The next site by A*, or else by Dijkstra; the key is a facility's. */
static size_t
next_site(lg_key *key, lg_distance_query *query, lg_key limit)
{
    if (query->astar.graph)
        return lg_astar_next(key, &query->astar, limit);
    const size_t site = lg_walk_next(&query->walk);
    if (site != LG_NONE && query->metric->inst->sites[site].facility != LG_NONE)
        *key = walked_key(query, site);
    return site;
}

static lg_ball
ball_from_graph(lg_distance_query *query, size_t client, lg_key limit,
                const bool *counted, size_t rank)
{
    const lg_instance *inst = query->metric->inst;
    lg_ball ball = { query->near, 0, limit };
    size_t site = inst->clients[client].site;
    lg_key key = 0;
    if (query->astar.graph) {
        lg_astar_start(&query->astar, site);
    } else {
        lg_walk_from(&query->walk, site);
        site = next_site(&key, query, limit);
    }
    for (; site != LG_NONE; site = next_site(&key, query, limit)) {
        const size_t facility = inst->sites[site].facility;
        if (facility == LG_NONE)
            continue;
        if (key >= limit)
            break;
        if ((!counted || counted[facility]) && !--rank) {
            ball.horizon = key;
            break;
        }
        query->near[ball.count++] = (lg_near){ key, facility };
    }
    while (ball.count && ball.near[ball.count - 1].key >= ball.horizon)
        ball.count--;
    return ball;
}

static int
compare_near(const void *first, const void *second)
{
    const lg_near *a = first, *b = second;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->facility > b->facility) - (a->facility < b->facility);
}

lg_ball
lg_query_ball(lg_distance_query *query, size_t client, lg_key limit,
              const bool *counted, size_t rank)
{
    const lg_ball ball =
        query->metric->graph && !query->metric->table
            ? ball_from_graph(query, client, limit, counted, rank)
            : ball_from_row(query, client, limit, counted, rank);
    qsort(query->near, ball.count, sizeof *query->near, compare_near);
    return ball;
}

/* The shortest way between two facilities through one client. */
static bool
way_through_client(mpz_t shortest, lg_distance_query *query, size_t a, size_t b)
{
    const lg_metric *metric = query->metric;
    mpz_ptr way = query->magnitude;
    lg_key small = LG_FAR;
    bool found = false;
    for (size_t j = 0; j < metric->n_clients; j++) {
        const lg_key out = lg_query_key(query, j, a);
        const lg_key back = lg_query_key(query, j, b);
        if (out == LG_FAR || back == LG_FAR)
            continue;
        if (metric->magnitudes) {
            mpz_add(way, metric->magnitudes + out, metric->magnitudes + back);
            if (!found || mpz_cmp(way, shortest) < 0)
                mpz_set(shortest, way);
        } else if (out + back < small) {
            small = out + back;
        }
        found = true;
    }
    if (!metric->magnitudes)
        lg_mpz_set_i64(shortest, small);
    return found;
}

void
lg_query_between(lg_value *values, lg_distance_query *query, size_t facility,
                 const size_t *others, size_t count)
{
    const lg_metric *metric = query->metric;
    const lg_facility *facilities = metric->inst->facilities;
    if (metric->graph) {
        lg_walk_from(&query->walk, facilities[facility].site);
        while (lg_walk_next(&query->walk) != LG_NONE)
            continue;
    }
    for (size_t o = 0; o < count; o++) {
        const size_t site = facilities[others[o]].site;
        mpz_ptr magnitude = mpq_numref(values[o].q);
        bool finite = true;
        if (others[o] == facility)
            mpz_set_ui(magnitude, 0);
        else if (metric->points && metric->inst->rounding == LG_UNROUNDED)
            lg_points_magnitude(magnitude, metric->points,
                                facilities[facility].site, site);
        else if (!metric->graph)
            finite = way_through_client(magnitude, query, facility, others[o]);
        else if (query->walk.marks[site].place)
            lg_walk_magnitude(magnitude, &query->walk, site);
        else
            finite = false;
        lg_metric_unscale(&values[o], metric, finite);
    }
}

/* Offers every client the facility whose keys are `stride` apart. */
static inline void
offer_column(lg_key *keys, size_t *nearest, size_t n_clients, size_t facility,
             const lg_key *column, size_t stride)
{
    for (size_t j = 0; j < n_clients; j++) {
        const lg_key key = column[j * stride];
        if (nearest && key < keys[j])
            nearest[j] = facility;
        /* No branch here: it could not be predicted. */
        keys[j] = key < keys[j] ? key : keys[j];
    }
}

static void
assign_by_walk(lg_key *keys, size_t *nearest, lg_distance_query *query,
               const bool *open)
{
    const lg_instance *inst = query->metric->inst;
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (open[i])
            lg_walk_add_source(&query->walk, inst->facilities[i].site, i);
    walk_to_all(keys, inst->n_clients, query, LG_CLIENT);
    for (size_t j = 0; nearest && j < inst->n_clients; j++)
        if (keys[j] != LG_FAR)
            nearest[j] = query->walk.marks[inst->clients[j].site].origin;
}

lg_status
lg_metric_assign(lg_key *keys, size_t *nearest, const lg_metric *metric,
                 const bool *open, lg_error *err)
{
    const size_t m = metric->n_facilities, n = metric->n_clients;
    for (size_t j = 0; j < n; j++) {
        keys[j] = LG_FAR;
        if (nearest)
            nearest[j] = LG_NONE;
    }
    if (metric->table) {
        for (size_t i = 0; i < m; i++)
            if (open[i])
                offer_column(keys, nearest, n, i, metric->table + i, m);
        return LG_OK;
    }
    const size_t n_open = lg_facilities_count_open(metric->inst, open);
    if (lg_metric_has_positions(metric) && n_open >= MANY_OPEN)
        return lg_nearest_sweep(keys, nearest, metric, open, n_open, err);

    LG_OWNED(lg_distance_query) query = NULL;
    LG_TRY(lg_query_new(&query, metric, err));
    if (metric->graph)
        assign_by_walk(keys, nearest, query, open);
    for (size_t i = 0; !metric->graph && i < m; i++)
        if (open[i])
            offer_column(keys, nearest, n, i, lg_query_column(query, i), 1);
    return LG_OK;
}
