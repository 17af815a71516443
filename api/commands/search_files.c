/* The files that `locgap search` writes. */
#include "api/commands/commands.h"

#include "model/facilities.h"
#include "model/variants.h"

enum { PLACES = 6 };

static void
add_cost(lg_table *table, mpq_srcptr cost)
{
    if (cost)
        lg_table_number(table, cost);
    else
        lg_table_numeral(table, "inf");
}

/* Names hold no spaces, so spaces can part them. */
static void
add_names(lg_table *table, const lg_instance *inst, const size_t *facilities,
          size_t count)
{
    lg_table_text(
        table, lg_facilities_join(&table->pool, inst, facilities, count, " "));
}

static lg_status
fill_trace(lg_table *table, lg_call *call, const lg_search_outcome *found)
{
    lg_table_columns(table, "step,close,open,cost");
    for (uint64_t i = 0; i <= found->search.steps; i++) {
        const lg_search_step *step = found->search.trace + i;
        lg_table_count(table, i);
        add_names(table, call->inst, step->move.closed, step->move.n_closed);
        add_names(table, call->inst, step->move.opened, step->move.n_opened);
        add_cost(table, step->cost);
    }
    return LG_OK;
}

static void
add_ratio(lg_table *table, mpq_srcptr cost, const lg_value *optimum)
{
    LG_LOCAL(lg_value, value);
    LG_LOCAL(lg_value, ratio);
    if (cost)
        lg_value_set_q(&value, cost);
    else
        lg_value_set_infinite(&value);
    lg_value_ratio(&ratio, &value, optimum);
    lg_table_value(table, &ratio);
}

/* Empty unless the run has a proved bound against the overall optimum. */
static lg_status
add_bound(lg_table *table, lg_call *call, const lg_search_outcome *found,
          size_t run)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_search_guarantee guarantee;
    LG_TRY(lg_search_guarantee_make(&guarantee, &pool, call->model,
                                    &found->triangle, &found->options,
                                    &found->search, run, call->err));
    const bool bounded = guarantee.applies == LG_YES && !guarantee.same_size;
    lg_table_number(table, bounded ? guarantee.bound : NULL);
    return LG_OK;
}

/* A run that was cut short is no local optimum, and has no row. */
static lg_status
fill_runs(lg_table *table, lg_call *call, const lg_search_outcome *found)
{
    const bool rated = found->has_optimum && found->optimum.proved;
    lg_table_columns(table, rated ? "restart,cost,steps,ratio,bound"
                                  : "restart,cost,steps,bound");
    for (size_t i = 0; i < found->search.n_runs; i++) {
        const lg_search_run *run = found->search.runs + i;
        if (!run->settled)
            continue;
        lg_table_count(table, i + 1);
        add_cost(table, run->cost);
        lg_table_count(table, run->steps);
        if (rated)
            add_ratio(table, run->cost, &found->optimum.cost);
        LG_TRY(add_bound(table, call, found, i));
    }
    return LG_OK;
}

static void
add_distance(lg_table *table, const lg_metric *metric, lg_key key)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    LG_LOCAL(lg_value, value);
    lg_metric_value(&value, metric, key);
    lg_table_value(table, &value);
    lg_table_numeral(
        table, value.infinite
                   ? "inf"
                   : lg_number_root(&pool, value.q, metric->degree, PLACES));
    table->pool.failed |= pool.failed;
}

static lg_status
fill_assignment(lg_table *table, lg_call *call, const lg_search_outcome *found)
{
    const lg_instance *inst = call->inst;
    const lg_metric *metric = call->model->metric;
    lg_key *keys = LG_ARRAY(&call->pool, lg_key, inst->n_clients);
    size_t *nearest = LG_ARRAY(&call->pool, size_t, inst->n_clients);
    LG_TRY_MEMORY(keys && nearest, call->err);
    LG_TRY(
        lg_metric_assign(keys, nearest, metric, found->search.open, call->err));
    lg_table_columns(table, "client,facility,weight");
    lg_table_column(table,
                    metric->degree == 2 ? "squared_distance" : "distance");
    lg_table_column(table, "decimal_distance");
    mpq_ptr unserved = NULL;
    if (inst->variants & LG_UNSERVED) {
        unserved = lg_pool_mpq(&call->pool, inst->n_clients);
        LG_TRY_MEMORY(unserved, call->err);
        LG_TRY(
            lg_costs_unserved(unserved, &call->model->costs, keys, call->err));
        lg_table_column(table, "unserved_weight");
    }
    for (size_t j = 0; j < inst->n_clients; j++) {
        lg_table_text(table, lg_client_name(inst, j));
        lg_table_text(table, nearest[j] == LG_NONE
                                 ? NULL
                                 : lg_facility_name(inst, nearest[j]));
        lg_table_number(table, inst->clients[j].weight);
        add_distance(table, metric, keys[j]);
        if (unserved)
            lg_table_number(table, unserved + j);
    }
    return LG_OK;
}

lg_status
lg_search_save_files(lg_call *call, const lg_search_outcome *found)
{
    static const struct {
        const char *option;
        lg_status (*fill)(lg_table *, lg_call *, const lg_search_outcome *);
    } tables[] = { { "assignment", fill_assignment },
                   { "trace", fill_trace },
                   { "runs", fill_runs } };
    if (lg_call_has(call, "output"))
        LG_TRY(lg_call_save_instance(call, lg_call_value(call, "output"),
                                     call->inst, found->search.open,
                                     found->optimum.open));
    for (size_t i = 0; i < LG_COUNT(tables); i++) {
        const char *path = lg_call_value(call, tables[i].option);
        LG_SCOPED(lg_table) table = { 0 };
        if (!path)
            continue;
        LG_TRY(tables[i].fill(&table, call, found));
        LG_TRY(lg_call_save_table(call, path, &table, LG_STYLE_CSV));
    }
    return LG_OK;
}
