/* Fetches a facility's distances to clients as integers (metric.h), from points
 * or a table, or all at once.  A graph is explored only as far as needed. */
#include <string.h>

#include "solver/search/interchange/state.h"

bool
lg_column_init(lg_column *column, lg_pool *pool,
               const lg_interchange_layout *layout)
{
    const lg_metric *metric = layout->model->metric;
    const size_t positions = layout->n_blocks * LG_LANES;
    *column = (lg_column){ .facility = LG_NONE };
    if (layout->points || metric->table)
        return true;
    column->keys = LG_ARRAY(pool, lg_key, positions);
    column->reached = LG_ARRAY(pool, size_t, positions);
    column->position = LG_ARRAY(pool, size_t, metric->n_clients);
    column->panel = LG_ARRAY(pool, lg_key, positions * LG_LANES);
    if (metric->graph && !metric->magnitudes)
        lg_walk_init(&column->walk, pool, metric->graph);
    if (pool->failed)
        return false;
    for (size_t j = 0; j < positions; j++)
        column->keys[j] = LG_FAR;
    for (size_t j = 0; j < layout->n_clients; j++)
        column->position[layout->client[j]] = j + 1;
    return lg_query_new(&column->query, metric, NULL) == LG_OK;
}

static void
reach(lg_column *column, size_t client, lg_key key)
{
    if (client == LG_NONE || column->position[client] == 0)
        return;
    column->keys[column->position[client] - 1] = key;
    column->reached[column->n_reached++] = column->position[client] - 1;
}

static void
fetch(lg_column *column, const lg_interchange_layout *layout, size_t facility,
      lg_key horizon)
{
    const lg_instance *inst = layout->model->inst;
    lg_walk *walk = &column->walk;
    if (column->facility == facility && column->horizon >= horizon)
        return;
    column->facility = facility;
    column->horizon = horizon;
    while (column->n_reached)
        column->keys[column->reached[--column->n_reached]] = LG_FAR;
    if (walk->graph) {
        size_t site = inst->facilities[facility].site;
        lg_walk_from(walk, site);
        while ((site = lg_walk_next(walk)) != LG_NONE &&
               walk->marks[site].distance <= horizon)
            reach(column, inst->sites[site].client, walk->marks[site].distance);
    } else {
        const lg_key *keys = lg_query_column(column->query, facility);
        for (size_t j = 0; j < inst->n_clients; j++)
            reach(column, j, keys[j]);
    }
    for (size_t j = layout->n_clients; j % LG_LANES; j++)
        column->keys[j] = column->keys[j - 1];
}

void
lg_pricer_keys(lg_key *keys, lg_pricer *pricer,
               const lg_interchange_layout *layout, size_t facility,
               size_t block, lg_key horizon)
{
    const lg_model *model = layout->model;
    const size_t start = block * LG_LANES;
    if (layout->points) {
        lg_points_keys(keys, &layout->batch, start, LG_LANES, layout->points,
                       model->inst->facilities[facility].site);
    } else if (pricer->column.query) {
        fetch(&pricer->column, layout, facility, horizon);
        memcpy(keys, pricer->column.keys + start, LG_LANES * sizeof *keys);
    } else {
        const lg_key *table = model->metric->table + facility;
        for (size_t j = 0; j < LG_LANES; j++)
            keys[j] = table[layout->client[start + j] * model->n_facilities];
    }
}

size_t
lg_pricer_fetch_panel(lg_pricer *pricer, const lg_interchange *interchange,
                      size_t panel)
{
    enum { TILE = LG_LANES * LG_LANES };
    const lg_interchange_layout *layout = interchange->layout;
    lg_column *column = &pricer->column;
    size_t count = 0;
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        const size_t facility = layout->facility[panel * LG_LANES + lane];
        if (interchange->open[facility])
            continue;
        fetch(column, layout, facility, interchange->horizon);
        for (size_t i = 0; i < column->n_reached; i++) {
            const size_t j = column->reached[i], block = j / LG_LANES;
            if (column->keys[j] >= interchange->second[j])
                continue;
            if (!pricer->listed[block]) {
                pricer->listed[block] = true;
                pricer->blocks[count++] = block;
                for (size_t cell = 0; cell < TILE; cell++)
                    column->panel[block * TILE + cell] = LG_FAR;
            }
            column->panel[j * LG_LANES + lane] = column->keys[j];
        }
    }
    for (size_t b = 0; b < count; b++)
        pricer->listed[pricer->blocks[b]] = false;
    return count;
}
