/* Making, releasing and reading the bookkeeping of a solution. */
#include "solver/search/interchange/state.h"

#include <stdlib.h>

static bool
probe_init(lg_probe *probe, lg_pool *pool, const lg_layout *layout)
{
    const lg_model *model = layout->model;
    const size_t most = model->rules.most_total + 1;
    *probe = (lg_probe){ 0 };
    probe->gaps = LG_ARRAY(pool, float, lg_lanes_for(layout->n_blocks + most));
    probe->blocks = LG_ARRAY(pool, size_t, layout->n_blocks);
    probe->listed = LG_ARRAY(pool, bool, layout->n_blocks);
    probe->relief = lg_pool_alloc(pool, most, sizeof *probe->relief);
    probe->owner = LG_ARRAY(pool, size_t, most);
    probe->row_of = LG_ARRAY(pool, uint32_t, model->n_facilities);
    probe->suspects = LG_ARRAY(pool, size_t, most);
    probe->suspect_of = LG_ARRAY(pool, uint32_t, model->n_facilities);
    probe->tallies = LG_ARRAY(pool, lg_tally, most + 1);
    mpz_ptr numbers = lg_pool_mpz(pool, most + 4);
    if (pool->failed)
        return false;
    probe->scratch = numbers++;
    probe->sum = numbers++;
    probe->common = numbers++;
    for (size_t i = 0; i <= most; i++)
        probe->tallies[i].wide = numbers + i;
    return lg_column_init(&probe->column, pool, layout);
}

unsigned
lg_single_probes(lg_single *single, unsigned count)
{
    if (single->n_probes >= count)
        return count;
    lg_probe *probes = LG_ARRAY(&single->pool, lg_probe, count);
    if (!probes)
        return single->n_probes;
    for (unsigned i = 0; i < single->n_probes; i++)
        probes[i] = single->probes[i];
    single->probes = probes;
    while (single->n_probes < count &&
           probe_init(probes + single->n_probes, &single->pool, single->layout))
        single->n_probes++;
    return single->n_probes;
}

lg_status
lg_single_new(lg_single **single, const lg_layout *layout, lg_error *err)
{
    const lg_rules *rules = &layout->model->rules;
    const size_t positions = layout->n_blocks * LG_LANES;
    lg_single *made = calloc(1, sizeof *made);
    if (!made)
        return lg_fail_memory(err);
    lg_pool *pool = &made->pool;
    made->layout = layout;
    made->rules = rules;
    made->open = LG_ARRAY(pool, bool, rules->n_facilities);
    made->members = LG_ARRAY(pool, size_t, rules->most_total + 1);
    made->by_group = LG_ARRAY(pool, size_t, rules->n_groups);
    made->total = lg_pool_mpz(pool, 1);
    made->first = LG_ARRAY(pool, lg_key, positions);
    made->second = LG_ARRAY(pool, lg_key, positions);
    made->nearest = LG_ARRAY(pool, size_t, positions);
    made->radius = LG_ARRAY(pool, float, lg_lanes_for(layout->n_blocks));
    made->paid = LG_ARRAY(pool, double, positions);
    made->fallback = LG_ARRAY(pool, double, positions);
    made->loss = LG_ARRAY(pool, double, rules->n_facilities);
    made->cheapest = LG_ARRAY(pool, double, rules->n_groups + 1);
    made->changed = LG_ARRAY(pool, size_t, layout->n_blocks);
    made->changing = LG_ARRAY(pool, bool, layout->n_blocks);
    if (layout->points) {
        lg_hints *hints = &made->hints;
        lg_boxes_init(&made->spots, pool, layout, rules->most_total + 1);
        hints->former = LG_ARRAY(pool, size_t, positions);
        hints->stirred = LG_ARRAY(pool, size_t, rules->n_facilities);
        hints->listed = LG_ARRAY(pool, bool, rules->n_facilities);
        hints->given = LG_ARRAY(pool, uint64_t, layout->n_panels);
        hints->gaps = LG_ARRAY(pool, float, layout->panels.room);
    }
    if (pool->failed || lg_single_probes(made, 1) == 0) {
        lg_single_free(made);
        return lg_fail_memory(err);
    }
    *single = made;
    return LG_OK;
}

void
lg_single_free(lg_single *single)
{
    if (!single)
        return;
    for (unsigned i = 0; i < single->n_probes; i++)
        lg_cursor_free(single->probes[i].column.cursor);
    lg_pool_clear(&single->pool);
    free(single);
}

void
lg_single_follow(lg_single *single, const lg_rules *rules)
{
    single->rules = rules;
    lg_single_summarise(single);
}

const bool *
lg_single_open(const lg_single *single)
{
    return single->open;
}

const size_t *
lg_single_members(size_t *count, const lg_single *single)
{
    *count = single->n_open;
    return single->members;
}

mpz_srcptr
lg_single_total(const lg_single *single)
{
    return single->total;
}

mpz_srcptr
lg_single_beyond(const lg_single *single)
{
    return single->layout->beyond;
}
