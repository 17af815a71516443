/* Queries on a metric, from its table, its graph or its points. */
#include "model/metric/metric.h"

#include <stdlib.h>

#include "model/metric/nearest_astar.h"
#include "model/metric/nearest_sweep.h"
#include "model/metric/points.h"

/* With fewer open points than this, measuring every pair is quicker. */
enum { MANY_OPEN = 128 };

struct lg_cursor {
    const lg_metric *metric;
    lg_key *row, *column, *ranked;
    size_t row_client; /* whose keys are in `row`, or LG_NONE */
    lg_near *near;
    lg_walk walk;
    lg_probe probe;
    mpz_ptr magnitude; /* two of them */
    lg_pool pool;
};

lg_status
lg_cursor_new(lg_cursor **cursor, const lg_metric *metric, lg_error *err)
{
    lg_pool pool = { 0 };
    const size_t m = metric->n_facilities;
    lg_cursor ready = {
        .metric = metric,
        .row = LG_ARRAY(&pool, lg_key, m),
        .column = LG_ARRAY(&pool, lg_key, metric->n_clients),
        .ranked = LG_ARRAY(&pool, lg_key, m),
        .row_client = LG_NONE,
        .near = LG_ARRAY(&pool, lg_near, m),
        .magnitude = lg_pool_mpz(&pool, 2),
    };
    if (metric->graph)
        lg_walk_init(&ready.walk, &pool, metric->graph);
    if (metric->graph && metric->graph->to_facility)
        lg_probe_init(&ready.probe, &pool, metric->graph);
    lg_cursor *fresh = lg_pool_copy(&pool, &ready, 1, sizeof ready);
    if (pool.failed) {
        lg_pool_clear(&pool);
        return lg_fail_memory(err);
    }
    fresh->pool = pool;
    *cursor = fresh;
    return LG_OK;
}

void
lg_cursor_free(lg_cursor *cursor)
{
    if (!cursor)
        return;
    lg_pool pool = cursor->pool;
    lg_pool_clear(&pool);
}

lg_status
lg_cursors_new(lg_cursor ***cursors, const lg_metric *metric,
               const lg_control *control, lg_error *err)
{
    const unsigned threads = lg_control_threads(control);
    lg_cursor **fresh = calloc(threads + 1, sizeof *fresh);
    lg_status status = fresh ? LG_OK : lg_fail_memory(err);
    for (unsigned t = 0; status == LG_OK && t < threads; t++)
        status = lg_cursor_new(&fresh[t], metric, err);
    if (status == LG_OK)
        *cursors = fresh;
    else
        lg_cursors_free(fresh);
    return status;
}

void
lg_cursors_free(lg_cursor **cursors)
{
    for (size_t t = 0; cursors && cursors[t]; t++)
        lg_cursor_free(cursors[t]);
    free(cursors);
}

static void
walk_from(lg_cursor *cursor, size_t site)
{
    lg_walk_restart(&cursor->walk);
    lg_walk_add_source(&cursor->walk, site, 0);
}

static lg_key
walked_key(const lg_cursor *cursor, size_t site)
{
    return cursor->walk.wide
               ? lg_metric_rank(cursor->metric, cursor->walk.wide + site)
               : cursor->walk.marks[site].distance;
}

static lg_key
point_key(lg_cursor *cursor, size_t client, size_t facility)
{
    const lg_metric *metric = cursor->metric;
    const size_t a = metric->inst->clients[client].site;
    const size_t b = metric->inst->facilities[facility].site;
    if (!metric->magnitudes)
        return lg_points_key(metric->points, a, b);
    lg_points_magnitude(cursor->magnitude, metric->points, a, b);
    return lg_metric_rank(metric, cursor->magnitude);
}

/* Ends the walk, setting the keys of all `count` sites in the given role. */
static void
walk_to_all(lg_key *keys, size_t count, lg_cursor *cursor, unsigned role)
{
    const lg_site *sites = cursor->metric->inst->sites;
    for (size_t i = 0; i < count; i++)
        keys[i] = LG_FAR;
    for (size_t s; (s = lg_walk_next(&cursor->walk)) != LG_NONE;) {
        const size_t i =
            role == LG_CLIENT ? sites[s].client : sites[s].facility;
        if (i != LG_NONE)
            keys[i] = walked_key(cursor, s);
    }
}

const lg_key *
lg_cursor_row(lg_cursor *cursor, size_t client)
{
    const lg_metric *metric = cursor->metric;
    if (metric->table)
        return metric->table + client * metric->n_facilities;
    if (cursor->row_client == client)
        return cursor->row;

    const size_t site = metric->inst->clients[client].site;
    if (metric->graph) {
        walk_from(cursor, site);
        walk_to_all(cursor->row, metric->n_facilities, cursor, LG_FACILITY);
    } else if (metric->magnitudes) {
        for (size_t i = 0; i < metric->n_facilities; i++)
            cursor->row[i] = point_key(cursor, client, i);
    } else {
        lg_points_to_facilities(cursor->row, metric->points, site);
    }
    cursor->row_client = client;
    return cursor->row;
}

const lg_key *
lg_cursor_column(lg_cursor *cursor, size_t facility)
{
    const lg_metric *metric = cursor->metric;
    const size_t site = metric->inst->facilities[facility].site;
    if (metric->table || (metric->points && metric->magnitudes)) {
        for (size_t j = 0; j < metric->n_clients; j++)
            cursor->column[j] = lg_cursor_key(cursor, j, facility);
    } else if (metric->graph) {
        walk_from(cursor, site);
        walk_to_all(cursor->column, metric->n_clients, cursor, LG_CLIENT);
    } else {
        lg_points_to_clients(cursor->column, metric->points, site);
    }
    return cursor->column;
}

lg_key
lg_cursor_key(lg_cursor *cursor, size_t client, size_t facility)
{
    const lg_metric *metric = cursor->metric;
    if (metric->table)
        return metric->table[client * metric->n_facilities + facility];
    return metric->points ? point_key(cursor, client, facility)
                          : lg_cursor_row(cursor, client)[facility];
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
ball_from_row(lg_cursor *cursor, size_t client, lg_key limit,
              const bool *counted, size_t rank)
{
    const size_t m = cursor->metric->n_facilities;
    const lg_key *row = lg_cursor_row(cursor, client);
    size_t n_ranked = 0;
    for (size_t i = 0; i < m; i++) {
        cursor->ranked[n_ranked] = row[i];
        n_ranked += row[i] < limit && (!counted || counted[i]);
    }
    lg_ball ball = { cursor->near, 0, limit };
    if (rank && rank <= n_ranked)
        ball.horizon = select_key(cursor->ranked, n_ranked, rank - 1);
    for (size_t i = 0; i < m; i++)
        if (row[i] < ball.horizon)
            cursor->near[ball.count++] = (lg_near){ row[i], i };
    return ball;
}

/* The next site of a probe, or else of a walk; the key is a facility's. */
static size_t
next_site(lg_key *key, lg_cursor *cursor, lg_key limit)
{
    if (cursor->probe.graph)
        return lg_probe_next(key, &cursor->probe, limit);
    const size_t site = lg_walk_next(&cursor->walk);
    if (site != LG_NONE &&
        cursor->metric->inst->sites[site].facility != LG_NONE)
        *key = walked_key(cursor, site);
    return site;
}

static lg_ball
ball_from_graph(lg_cursor *cursor, size_t client, lg_key limit,
                const bool *counted, size_t rank)
{
    const lg_instance *inst = cursor->metric->inst;
    lg_ball ball = { cursor->near, 0, limit };
    size_t site = inst->clients[client].site;
    lg_key key = 0;
    if (cursor->probe.graph) {
        lg_probe_start(&cursor->probe, site);
    } else {
        walk_from(cursor, site);
        site = next_site(&key, cursor, limit);
    }
    for (; site != LG_NONE; site = next_site(&key, cursor, limit)) {
        const size_t facility = inst->sites[site].facility;
        if (facility == LG_NONE)
            continue;
        if (key >= limit)
            break;
        if ((!counted || counted[facility]) && !--rank) {
            ball.horizon = key;
            break;
        }
        cursor->near[ball.count++] = (lg_near){ key, facility };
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
lg_cursor_ball(lg_cursor *cursor, size_t client, lg_key limit,
               const bool *counted, size_t rank)
{
    const lg_ball ball =
        cursor->metric->graph && !cursor->metric->table
            ? ball_from_graph(cursor, client, limit, counted, rank)
            : ball_from_row(cursor, client, limit, counted, rank);
    qsort(cursor->near, ball.count, sizeof *cursor->near, compare_near);
    return ball;
}

/* The shortest way between two facilities through one client. */
static bool
way_through_client(mpz_t shortest, lg_cursor *cursor, size_t a, size_t b)
{
    const lg_metric *metric = cursor->metric;
    mpz_ptr way = cursor->magnitude;
    lg_key small = LG_FAR;
    bool found = false;
    for (size_t j = 0; j < metric->n_clients; j++) {
        const lg_key out = lg_cursor_key(cursor, j, a);
        const lg_key back = lg_cursor_key(cursor, j, b);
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
lg_cursor_between(lg_value *values, lg_cursor *cursor, size_t facility,
                  const size_t *others, size_t count)
{
    const lg_metric *metric = cursor->metric;
    const lg_facility *facilities = metric->inst->facilities;
    if (metric->graph) {
        walk_from(cursor, facilities[facility].site);
        while (lg_walk_next(&cursor->walk) != LG_NONE)
            continue;
    }
    for (size_t o = 0; o < count; o++) {
        const size_t site = facilities[others[o]].site;
        mpz_ptr magnitude = cursor->magnitude + 1;
        bool finite = true;
        if (others[o] == facility)
            mpz_set_ui(magnitude, 0);
        else if (metric->points && metric->inst->rounding == LG_UNROUNDED)
            lg_points_magnitude(magnitude, metric->points,
                                facilities[facility].site, site);
        else if (!metric->graph)
            finite = way_through_client(magnitude, cursor, facility, others[o]);
        else if (cursor->walk.marks[site].place)
            lg_walk_magnitude(magnitude, &cursor->walk, site);
        else
            finite = false;

        lg_value_set_infinite(&values[o]);
        if (finite) {
            values[o].infinite = false;
            mpq_set_num(values[o].q, magnitude);
            mpq_set_den(values[o].q, metric->unit);
            mpq_canonicalize(values[o].q);
        }
    }
}

static void
assign_by_table(lg_key *keys, size_t *nearest, const lg_metric *metric,
                const bool *open)
{
    const size_t m = metric->n_facilities;
    for (size_t i = 0; i < m; i++)
        for (size_t j = 0; open[i] && j < metric->n_clients; j++)
            if (metric->table[j * m + i] < keys[j]) {
                keys[j] = metric->table[j * m + i];
                if (nearest)
                    nearest[j] = i;
            }
}

static void
assign_by_columns(lg_key *keys, size_t *nearest, lg_cursor *cursor,
                  const bool *open)
{
    const lg_metric *metric = cursor->metric;
    for (size_t i = 0; i < metric->n_facilities; i++) {
        if (!open[i])
            continue;
        const lg_key *column = lg_cursor_column(cursor, i);
        for (size_t j = 0; j < metric->n_clients; j++)
            if (column[j] < keys[j]) {
                keys[j] = column[j];
                if (nearest)
                    nearest[j] = i;
            }
    }
}

static void
assign_by_walk(lg_key *keys, size_t *nearest, lg_cursor *cursor,
               const bool *open)
{
    const lg_instance *inst = cursor->metric->inst;
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (open[i])
            lg_walk_add_source(&cursor->walk, inst->facilities[i].site, i);
    walk_to_all(keys, inst->n_clients, cursor, LG_CLIENT);
    for (size_t j = 0; nearest && j < inst->n_clients; j++)
        if (keys[j] != LG_FAR)
            nearest[j] = cursor->walk.marks[inst->clients[j].site].origin;
}

lg_status
lg_metric_assign(lg_key *keys, size_t *nearest, const lg_metric *metric,
                 const bool *open, lg_error *err)
{
    for (size_t j = 0; j < metric->n_clients; j++) {
        keys[j] = LG_FAR;
        if (nearest)
            nearest[j] = LG_NONE;
    }
    if (metric->table) {
        assign_by_table(keys, nearest, metric, open);
        return LG_OK;
    }
    size_t n_open = 0;
    for (size_t i = 0; i < metric->n_facilities; i++)
        n_open += open[i];
    if (metric->points && !metric->magnitudes && n_open >= MANY_OPEN)
        return lg_strip_assign(keys, nearest, metric, open, n_open, err);

    lg_cursor *cursor;
    LG_TRY(lg_cursor_new(&cursor, metric, err));
    if (metric->graph)
        assign_by_walk(keys, nearest, cursor, open);
    else
        assign_by_columns(keys, nearest, cursor, open);
    lg_cursor_free(cursor);
    return LG_OK;
}
