/* Choosing an instance's keys, and tabulating them where that pays. */
#include "model/metric/metric.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "model/metric/nearest_astar.h"
#include "model/metric/points.h"

/* Beyond so many pairs, keys are computed when they are asked for. */
enum {
    TABULATED_POINTS = 50000,
    TABULATED_PATHS = 4000000,
    TABULATED_RANKS = 16000000
};
/* Less work than this many steps is not worth starting threads for. */
enum { THREADED_STEPS = 2000000 };

void
lg_metric_magnitude(mpz_t magnitude, const lg_metric *metric, lg_key key)
{
    if (metric->magnitudes)
        mpz_set(magnitude, metric->magnitudes + key);
    else
        lg_mpz_set_i64(magnitude, key);
}

lg_key
lg_metric_rank(const lg_metric *metric, const mpz_t magnitude)
{
    lg_key low = 0, high = metric->largest;
    while (low < high) {
        const lg_key middle = low + (high - low) / 2;
        if (mpz_cmp(metric->magnitudes + middle, magnitude) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void
lg_metric_unscale(lg_value *value, const lg_metric *metric, bool finite)
{
    if (!finite) {
        lg_value_set_infinite(value);
        return;
    }
    value->infinite = false;
    mpq_set_den(value->q, metric->unit);
    mpq_canonicalize(value->q);
}

void
lg_metric_value(lg_value *value, const lg_metric *metric, lg_key key)
{
    lg_metric_magnitude(mpq_numref(value->q), metric, key == LG_FAR ? 0 : key);
    lg_metric_unscale(value, metric, key != LG_FAR);
}

/* The distinct magnitudes of a metric whose keys will be ranks. */
typedef struct {
    lg_metric *metric;
    const lg_control *control;
    lg_number_table seen;
    mpq_t found; /* a whole number */
    size_t bytes;
    lg_pool pool;
} distinct;

static lg_status
enrol_found(distinct *c, lg_error *err)
{
    enum { OVERHEAD = 160 };
    const size_t known = c->seen.count;
    const size_t position = lg_number_table_add(&c->seen, c->found);
    LG_TRY_MEMORY(position != LG_NONE, err);
    if (position == known)
        c->bytes +=
            OVERHEAD + 2 * sizeof(mp_limb_t) * mpz_size(mpq_numref(c->found));
    if (c->bytes <= LG_MAX_WIDE_BYTES)
        return LG_OK;
    return lg_fail_in(err, LG_ELIMIT, c->metric->inst->source, 0,
                      "its distinct distances are too long for machine words "
                      "and exceed the limit of %d bytes%s",
                      LG_MAX_WIDE_BYTES,
                      c->metric->points ? "; round them with --digits N" : "");
}

static lg_status
enrol_table(distinct *c, lg_error *err)
{
    const lg_number_table *numbers = &c->metric->inst->numbers;
    for (size_t v = 0; v < numbers->count; v++) {
        lg_denominator_apply(mpq_numref(c->found), numbers->values + v,
                             c->metric->unit);
        LG_TRY(enrol_found(c, err));
    }
    return LG_OK;
}

static lg_status
enrol_paths(distinct *c, lg_walk *walk, size_t site, lg_error *err)
{
    lg_walk_from(walk, site);
    while ((site = lg_walk_next(walk)) != LG_NONE)
        if (c->metric->inst->sites[site].client != LG_NONE) {
            lg_walk_magnitude(mpq_numref(c->found), walk, site);
            LG_TRY(enrol_found(c, err));
        }
    return LG_OK;
}

static lg_status
enrol_points(distinct *c, size_t site, lg_error *err)
{
    const lg_instance *inst = c->metric->inst;
    for (size_t j = 0; j < inst->n_clients; j++) {
        lg_points_magnitude(mpq_numref(c->found), c->metric->points, site,
                            inst->clients[j].site);
        LG_TRY(enrol_found(c, err));
    }
    return LG_OK;
}

static lg_status
enrol_all(distinct *c, lg_error *err)
{
    const lg_metric *metric = c->metric;
    LG_TRY(enrol_found(c, err)); /* so that key 0 is distance 0 */
    if (metric->inst->geometry == LG_TABLE)
        return enrol_table(c, err);

    lg_walk walk = { 0 };
    if (metric->graph)
        lg_walk_init(&walk, &c->pool, metric->graph);
    LG_TRY_MEMORY(!c->pool.failed, err);
    for (size_t i = 0; i < metric->n_facilities; i++) {
        const size_t site = metric->inst->facilities[i].site;
        if (i >= 64 && lg_control_stopped(c->control))
            return lg_fail_stopped(err);
        lg_control_report(c->control, "distances", (double)i,
                          (double)metric->n_facilities);
        LG_TRY(metric->graph ? enrol_paths(c, &walk, site, err)
                             : enrol_points(c, site, err));
    }
    return LG_OK;
}

static int
compare_integers(const void *a, const void *b)
{
    return mpz_cmp(a, b);
}

static lg_status
rank_magnitudes(lg_metric *metric, const lg_control *control, lg_error *err)
{
    distinct c = { .metric = metric, .control = control };
    mpq_init(c.found);
    lg_status status = enrol_all(&c, err);
    const size_t count = c.seen.count;
    if (status == LG_OK)
        metric->magnitudes = lg_pool_mpz(&metric->pool, count);
    if (metric->magnitudes) {
        for (size_t v = 0; v < count; v++)
            mpz_swap(metric->magnitudes + v, mpq_numref(c.seen.values + v));
        qsort(metric->magnitudes, count, sizeof *metric->magnitudes,
              compare_integers);
        metric->largest = (lg_key)count - 1;
    } else if (status == LG_OK) {
        status = lg_fail_memory(err);
    }
    mpq_clear(c.found);
    lg_number_table_clear(&c.seen);
    lg_pool_clear(&c.pool);
    return status;
}

/* Sets the key of each of the table's numbers; false if one needs a rank. */
static bool
key_numbers(lg_key *keys, lg_metric *metric)
{
    const lg_number_table *numbers = &metric->inst->numbers;
    mpz_t magnitude;
    mpz_init(magnitude);
    size_t v = 0;
    for (; v < numbers->count; v++) {
        lg_denominator_apply(magnitude, numbers->values + v, metric->unit);
        if (metric->magnitudes)
            keys[v] = lg_metric_rank(metric, magnitude);
        else if (mpz_sizeinbase(magnitude, 2) <= 61)
            lg_mpz_get_i64(&keys[v], magnitude);
        else
            break;
        if (keys[v] > metric->largest)
            metric->largest = keys[v];
    }
    mpz_clear(magnitude);
    return v == numbers->count;
}

static lg_status
adopt_table(lg_metric *metric, lg_error *err)
{
    const lg_instance *inst = metric->inst;
    const size_t pairs = metric->n_clients * metric->n_facilities;
    for (size_t v = 0; v < inst->numbers.count; v++)
        LG_TRY(lg_denominator_include(metric->unit, inst->numbers.values + v,
                                      inst->numbers.count, inst->source, err));
    lg_key *keys = LG_ARRAY(&metric->pool, lg_key, inst->numbers.count);
    metric->table = LG_ARRAY(&metric->pool, lg_key, pairs);
    LG_TRY_MEMORY(!metric->pool.failed, err);
    if (!key_numbers(keys, metric)) {
        LG_TRY(rank_magnitudes(metric, NULL, err));
        key_numbers(keys, metric);
    }
    for (size_t pair = 0; pair < pairs; pair++)
        metric->table[pair] = inst->table[pair] == LG_ENTRY_INFINITE
                                  ? LG_FAR
                                  : keys[inst->table[pair]];
    return LG_OK;
}

typedef struct {
    const lg_metric *metric;
    const lg_control *control;
    lg_distance_query **queries;
    lg_key *table;
    bool by_rows;
    atomic_bool stopped;
} tabulation;

static void
tabulate_line(void *context, size_t line, unsigned worker)
{
    tabulation *t = context;
    const size_t m = t->metric->n_facilities;
    if (lg_control_stopped(t->control)) {
        t->stopped = true;
    } else if (t->by_rows) {
        memcpy(t->table + line * m, lg_query_row(t->queries[worker], line),
               m * sizeof *t->table);
    } else {
        const lg_key *column = lg_query_column(t->queries[worker], line);
        for (size_t j = 0; j < t->metric->n_clients; j++)
            t->table[j * m + line] = column[j];
    }
}

static lg_status
tabulate(lg_metric *metric, const lg_control *control, lg_error *err)
{
    const lg_instance *inst = metric->inst;
    const size_t m = metric->n_facilities, n = metric->n_clients;
    const size_t lines = n <= m ? n : m;
    if (lines * (8 * inst->n_sites + 2 * inst->n_edges) < THREADED_STEPS)
        control = NULL;

    tabulation t = { metric, control,
                     NULL,   LG_ARRAY(&metric->pool, lg_key, m * n),
                     n <= m, false };
    LG_TRY_MEMORY(t.table, err);
    LG_TRY(lg_queries_new(&t.queries, metric, control, err));
    lg_parallel(control, lines, tabulate_line, &t);
    lg_queries_free(t.queries);
    if (t.stopped)
        return lg_fail_stopped(err);

    metric->table = t.table;
    metric->largest = 0;
    for (size_t pair = 0; pair < m * n; pair++)
        if (t.table[pair] != LG_FAR && t.table[pair] > metric->largest)
            metric->largest = t.table[pair];
    return LG_OK;
}

static lg_status
build(lg_metric *metric, const lg_control *control, lg_error *err)
{
    const lg_instance *inst = metric->inst;
    if (inst->geometry == LG_TABLE)
        return adopt_table(metric, err);

    if (inst->geometry == LG_GRAPH) {
        LG_TRY(lg_graph_new(&metric->graph, &metric->pool, inst, err));
        mpz_set(metric->unit, metric->graph->unit);
        metric->largest = metric->graph->longest;
    } else {
        LG_TRY(lg_points_new(&metric->points, &metric->pool, inst, err));
        mpz_set(metric->unit, metric->points->unit);
        metric->degree = metric->points->degree;
        metric->largest = metric->points->largest;
    }
    if (metric->largest < 0)
        LG_TRY(rank_magnitudes(metric, control, err));

    size_t pairs = metric->graph ? TABULATED_PATHS : TABULATED_POINTS;
    if (metric->magnitudes)
        pairs = TABULATED_RANKS;
    if (metric->n_clients <= pairs / metric->n_facilities)
        return tabulate(metric, control, err);
    if (metric->graph && !metric->magnitudes)
        return lg_graph_prepare_astar(metric->graph, &metric->pool, inst, err);
    return LG_OK;
}

lg_status
lg_metric_new(lg_metric **metric, const lg_instance *inst,
              const lg_control *control, lg_error *err)
{
    lg_metric *fresh = calloc(1, sizeof *fresh);
    LG_TRY_MEMORY(fresh, err);
    fresh->inst = inst;
    fresh->n_facilities = inst->n_facilities;
    fresh->n_clients = inst->n_clients;
    fresh->degree = 1;
    mpz_init_set_ui(fresh->unit, 1);
    const lg_status status = build(fresh, control, err);
    if (status == LG_OK)
        *metric = fresh;
    else
        lg_metric_free(fresh);
    return status;
}

void
lg_metric_free(lg_metric *metric)
{
    if (!metric)
        return;
    mpz_clear(metric->unit);
    lg_pool_clear(&metric->pool);
    free(metric);
}

bool
lg_metric_has_positions(const lg_metric *metric)
{
    return metric->points && !metric->magnitudes && !metric->points->periods;
}
