/* Finds every local optimum, by testing each feasible solution against its
 * neighbours.  Most solutions are improved by one of the first few, so the time
 * is about proportional to the number of solutions.
 *
 * Prices are sums of coarse costs (model/coarse_costs.h).  Each understates by
 * less than 1, so GMP has to decide only where two sums are close.  With
 * outliers or a potential there are no such sums, and GMP decides all. */
#include <stdlib.h>
#include <string.h>

#include "base/batch.h"
#include "gaps/worst/ranking.h"

#define UNSERVED INT64_MAX

/* Each parallel task fixes which of the first PREFIX facilities are open. */
enum {
    PREFIX = 10,
    STOP_INTERVAL = 1024,
    MOST_TABLE = 50000000,
    MOST_DEPTH = 10000
};

typedef struct {
    const lg_model *model; /* with the costs that local search follows */
    lg_ranking *ranking;
    const lg_control *control;
    int64_t *opening;
    int64_t *service;    /* [facility * n_clients + client] */
    int64_t error_bound; /* sums that differ by this much are surely in order */
    size_t prefix;
    atomic_bool cut_short; /* by a stop, or by a failure in any task */
    atomic_size_t done;
} enumeration;

typedef struct {
    enumeration *of;
    bool *open;
    /* By group: how many are open, and not yet decided. */
    size_t *opened, *undecided;
    int64_t *nearest, price;
    bool improvable;
    size_t ticks;
    lg_price own, other;
    lg_status status;
    lg_error *err;
} enumerator;

LG_VECTORISED static int64_t
price_of(const enumeration *of, int64_t *restrict nearest, const bool *open)
{
    const size_t n_clients = of->model->n_clients;
    int64_t price = 0;
    for (size_t j = 0; j < n_clients; j++)
        nearest[j] = UNSERVED;
    for (size_t i = 0; i < of->model->n_facilities; i++) {
        if (!open[i])
            continue;
        const int64_t *service = of->service + i * n_clients;
        price += of->opening[i];
#pragma omp simd
        for (size_t j = 0; j < n_clients; j++)
            nearest[j] = service[j] < nearest[j] ? service[j] : nearest[j];
    }
    for (size_t j = 0; j < n_clients; j++) {
        if (nearest[j] == UNSERVED)
            return UNSERVED;
        price += nearest[j];
    }
    return price;
}

static bool
must_stop(enumerator *at)
{
    enumeration *of = at->of;
    if (at->ticks++ % STOP_INTERVAL == 0 && lg_control_stopped(of->control))
        of->cut_short = true;
    return of->cut_short;
}

static void
check(enumerator *at, lg_status status)
{
    if (status == LG_OK)
        return;
    at->status = status;
    at->of->cut_short = true;
}

static bool
is_cheaper(enumerator *at, const bool *neighbour)
{
    const enumeration *of = at->of;
    if (of->service) {
        const int64_t price = price_of(of, at->nearest, neighbour);
        if (price == UNSERVED || llabs(price - at->price) >= of->error_bound)
            return price < at->price;
        check(at, lg_model_price(&at->own, of->model, at->open, at->err));
    }
    check(at, lg_model_price(&at->other, of->model, neighbour, at->err));
    return lg_value_cmp(&at->other.total, &at->own.total) < 0;
}

static bool
visit(void *user, const bool *neighbour, const lg_move *move)
{
    (void)move;
    enumerator *at = user;
    at->improvable = is_cheaper(at, neighbour);
    return !at->improvable && !must_stop(at);
}

static void
test(enumerator *at)
{
    const lg_model *model = at->of->model;
    if (!lg_rules_feasible(&model->rules, at->open))
        return;
    if (at->of->service)
        at->price = price_of(at->of, at->nearest, at->open);
    else
        check(at, lg_model_price(&at->own, model, at->open, at->err));
    if (at->price == UNSERVED && at->of->ranking->options->finite)
        return;
    at->improvable = false;
    check(at, lg_moves_walk(&model->moves, at->open, visit, at, at->err));
    if (!at->improvable && !at->of->cut_short)
        check(at, lg_ranking_add(at->of->ranking, at->open, at->err));
}

static size_t
owed_by(const enumerator *at, size_t group)
{
    return lg_rules_owed(&at->of->model->rules, group, at->opened[group]);
}

/* Tests the solutions that open no more facilities before `next`, where `total`
 * are open and the groups are still `owed` some. */
static void
extend(enumerator *at, size_t next, size_t total, size_t owed)
{
    const lg_rules *rules = &at->of->model->rules;
    size_t i = next;
    if (owed == 0 && total >= rules->least_total)
        test(at);
    while (i < rules->n_facilities && total < rules->most_total &&
           total + rules->n_facilities - i >= rules->least_total &&
           !must_stop(at)) {
        const size_t group = rules->group[i];
        const size_t left = owed - (owed_by(at, group) > 0);
        at->undecided[group]--;
        if (lg_rules_may_gain(rules, group, at->opened[group]) &&
            total + 1 + left <= rules->most_total) {
            at->open[i] = true;
            at->opened[group]++;
            extend(at, i + 1, total + 1, left);
            at->opened[group]--;
            at->open[i] = false;
        }
        i++;
        if (owed_by(at, group) > at->undecided[group])
            break;
    }
    while (i > next)
        at->undecided[rules->group[--i]]++;
}

static void
enumerate_prefix(enumerator *at, size_t task)
{
    const lg_rules *rules = &at->of->model->rules;
    size_t total = 0, owed = 0;
    memcpy(at->undecided, rules->size, rules->n_groups * sizeof(size_t));
    for (size_t i = 0; i < at->of->prefix; i++) {
        at->open[i] = task >> i & 1;
        at->opened[rules->group[i]] += at->open[i];
        at->undecided[rules->group[i]]--;
        total += at->open[i];
    }
    for (size_t g = 0; g < rules->n_groups; g++) {
        if (at->opened[g] > rules->most[g] || owed_by(at, g) > at->undecided[g])
            return;
        owed += owed_by(at, g);
    }
    extend(at, at->of->prefix, total, owed);
}

static lg_status
enumerate_task(void *context, size_t task, unsigned worker, lg_error *err)
{
    (void)worker;
    enumeration *of = context;
    const lg_model *model = of->model;
    LG_SCOPED(lg_pool) pool = { 0 };
    enumerator at = {
        .of = of,
        .err = err,
        .open = LG_ARRAY(&pool, bool, model->n_facilities),
        .opened = LG_ARRAY(&pool, size_t, model->rules.n_groups),
        .undecided = LG_ARRAY(&pool, size_t, model->rules.n_groups),
        .nearest = LG_ARRAY(&pool, int64_t, model->n_clients),
    };
    lg_price_init(&at.own);
    lg_price_init(&at.other);
    if (pool.failed)
        check(&at, lg_fail_memory(err));
    else if (!must_stop(&at))
        enumerate_prefix(&at, task);
    lg_price_clear(&at.own);
    lg_price_clear(&at.other);
    lg_control_report(of->control, "testing every solution", (double)++of->done,
                      (double)((size_t)1 << of->prefix));
    return at.status;
}

static lg_status
tabulate(enumeration *of, lg_pool *pool, lg_error *err)
{
    const lg_model *model = of->model;
    const size_t m = model->n_facilities, n = model->n_clients;
    if (m * n > MOST_TABLE || model->rules.most_total > MOST_DEPTH)
        return lg_fail(err, LG_ELIMIT,
                       "%zu facilities and %zu clients are too many to test "
                       "every solution; use restarts",
                       m, n);
    if (!lg_costs_are_by_nearest(&model->costs))
        return LG_OK;
    of->opening = LG_ARRAY(pool, int64_t, m);
    of->service = LG_ARRAY(pool, int64_t, (m * n));
    mpz_ptr cap = lg_pool_mpz(pool, 1);
    LG_TRY_MEMORY(!pool->failed, err);
    LG_OWNED(lg_distance_query) query = NULL;
    LG_TRY(lg_query_new(&query, model->metric, err));
    lg_costs_beyond(cap, &model->costs);
    lg_coarse_costs coarse;
    lg_coarse_init(&coarse, &model->costs, cap, lg_coarse_bits(m + n));
    for (size_t i = 0; i < m; i++) {
        const lg_key *keys = lg_query_column(query, i);
        of->opening[i] = lg_coarse_opening(&coarse, i);
        for (size_t j = 0; j < n; j++)
            of->service[i * n + j] =
                keys[j] == LG_FAR && !lg_costs_service(coarse.scratch,
                                                       &model->costs, j, LG_FAR)
                    ? UNSERVED
                    : lg_coarse_service(&coarse, j, keys[j]);
    }
    of->error_bound = coarse.shift ? (int64_t)(m + n) : 0;
    lg_coarse_clear(&coarse);
    return LG_OK;
}

lg_status
lg_enumerate_optima(bool *complete, lg_ranking *ranking,
                    const lg_control *control, lg_error *err)
{
    const lg_model *base = ranking->model;
    LG_OWNED(lg_model) model = NULL;
    LG_TRY(lg_model_judged(&model, base, err));
    LG_SCOPED(lg_pool) pool = { 0 };
    enumeration of = { .model = model, .ranking = ranking, .control = control };
    of.prefix = lg_lesser(model->n_facilities / 2, PREFIX);
    LG_TRY(tabulate(&of, &pool, err));
    LG_TRY(lg_batch_each(enumerate_task, &of, (size_t)1 << of.prefix, control,
                         err));
    *complete = !of.cut_short;
    return LG_OK;
}
