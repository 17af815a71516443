/* Fetches and grows each client's list of nearest facilities. */
#include "solver/optimum/nearest_rows.h"

#include <stdlib.h>

static lg_status
allocate(lg_rows *rows, const lg_cost_scaling *scaling, lg_error *err)
{
    rows->scaling = scaling;
    rows->row = LG_ARRAY(&rows->pool, lg_row, scaling->model->n_clients);
    rows->scratch = lg_pool_mpz(&rows->pool, 1);
    LG_TRY_MEMORY(!rows->pool.failed, err);
    rows->count = scaling->model->n_clients;
    return LG_OK;
}

lg_status
lg_rows_init(lg_rows *rows, const lg_cost_scaling *scaling, lg_error *err)
{
    LG_TRY(allocate(rows, scaling, err));
    rows->room = LG_MOST_ENTRIES;
    for (size_t j = 0; j < rows->count; j++) {
        lg_row *row = rows->row + j;
        row->horizon = scaling->nearest[j];
        row->final = mpz_sgn(scaling->model->costs.weight + j) == 0 ||
                     row->horizon >= scaling->model->costs.reach;
        if (scaling->mass)
            row->ceiling =
                lg_scaling_service(scaling, j, row->horizon, rows->scratch);
    }
    return LG_OK;
}

static void
release(lg_row *row)
{
    if (!row->borrowed)
        free(row->entries);
}

void
lg_rows_clear(lg_rows *rows)
{
    for (size_t j = 0; j < rows->count; j++)
        release(rows->row + j);
    lg_query_free(rows->query);
    lg_pool_clear(&rows->pool);
    *rows = (lg_rows){ 0 };
}

lg_status
lg_rows_borrow(lg_rows *rows, const lg_rows *parent, size_t siblings,
               lg_error *err)
{
    LG_TRY(allocate(rows, parent->scaling, err));
    rows->room = parent->room / siblings;
    for (size_t j = 0; j < rows->count; j++) {
        rows->row[j] = parent->row[j];
        rows->row[j].borrowed = true;
    }
    return LG_OK;
}

static void
replace(lg_rows *rows, size_t client, const lg_row *longer)
{
    lg_row *row = rows->row + client;
    const size_t added = longer->count - row->count;
    rows->room -= added < rows->room ? added : rows->room;
    release(row);
    *row = *longer;
}

void
lg_rows_adopt(lg_rows *parent, lg_rows *child)
{
    for (size_t j = 0; j < child->count; j++) {
        lg_row *grown = child->row + j;
        if (!grown->borrowed && grown->horizon > parent->row[j].horizon) {
            replace(parent, j, grown);
            grown->borrowed = true;
        }
    }
}

static bool
have_query(lg_rows *rows)
{
    if (!rows->query && !rows->failed)
        rows->failed = lg_query_new(&rows->query, rows->scaling->model->metric,
                                    NULL) != LG_OK;
    return !rows->failed;
}

static bool
store(lg_rows *rows, size_t client, lg_ball ball)
{
    const lg_cost_scaling *scaling = rows->scaling;
    if (ball.count > rows->row[client].count + rows->room) {
        rows->room = 0;
        return false;
    }
    lg_row row = { .count = ball.count, .horizon = ball.horizon };
    row.entries = malloc((ball.count + 1) * sizeof *row.entries);
    if (!row.entries) {
        rows->failed = true;
        return false;
    }
    int64_t cost = 0;
    for (size_t t = 0; t < ball.count; t++) {
        const lg_near near = ball.near[t];
        if (t > 0 ? near.key != ball.near[t - 1].key : scaling->mass != NULL)
            cost = lg_scaling_service(scaling, client, near.key, rows->scratch);
        row.entries[t] = (lg_entry){ cost, near.key, (uint32_t)near.facility };
    }
    if (row.horizon > scaling->model->metric->largest)
        row.horizon = LG_FAR;
    row.ceiling =
        lg_scaling_service(scaling, client, row.horizon, rows->scratch);
    row.final = row.horizon >= scaling->model->costs.reach ||
                row.ceiling ==
                    lg_scaling_service(scaling, client, LG_FAR, rows->scratch);
    replace(rows, client, &row);
    return true;
}

bool
lg_rows_grow(lg_rows *rows, size_t client, size_t rank)
{
    const lg_row *row = rows->row + client;
    if (row->final || !rows->room || !have_query(rows))
        return false;
    if (rank < 2 * row->count + 2)
        rank = 2 * row->count + 2;
    const lg_key limit = rows->scaling->model->costs.reach;
    lg_ball ball = lg_query_ball(rows->query, client, limit, NULL, rank);
    if (ball.count == row->count && ball.horizon <= row->horizon) {
        /* Many tie at the horizon: take them all. */
        ball = lg_query_ball(rows->query, client, row->horizon + 1, NULL,
                             SIZE_MAX);
        ball = lg_query_ball(rows->query, client, limit, NULL, ball.count + 1);
    }
    return store(rows, client, ball);
}

void
lg_rows_fetch_nearest(lg_rows *rows, bool one_per_part,
                      const lg_control *control)
{
    const lg_model *model = rows->scaling->model;
    bool *seen = LG_ARRAY(&rows->pool, bool, model->n_facilities);
    rows->failed |= !seen;
    for (size_t j = 0; seen && j < rows->count && have_query(rows); j++) {
        lg_row *row = rows->row + j;
        if (j % 64 == 63 && lg_control_stopped(control))
            return;
        if (row->final || (row->final = seen[rows->scaling->closest[j]]))
            continue;
        const lg_key limit =
            model->costs.covering ? model->costs.reach : row->horizon + 1;
        if (!store(rows, j,
                   lg_query_ball(rows->query, j, limit, NULL, SIZE_MAX)))
            return;
        for (size_t t = 0; one_per_part && t < row->count; t++)
            seen[row->entries[t].facility] = true;
    }
}

int64_t
lg_row_nearest(const lg_row *row, const bool *open)
{
    for (size_t t = 0; t < row->count; t++)
        if (open[row->entries[t].facility])
            return row->entries[t].cost;
    return row->ceiling;
}
