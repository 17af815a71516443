/* Makes, releases and reads the fast interchange's record of a solution. */
#include "solver/search/interchange/state.h"

#include <stdlib.h>

static bool
pricer_init(lg_pricer *pricer, lg_pool *pool,
            const lg_interchange_layout *layout)
{
    const lg_model *model = layout->model;
    const size_t most = model->rules.most_total + 1;
    *pricer = (lg_pricer){ 0 };
    pricer->gaps = LG_ARRAY(pool, float, lg_lanes_for(layout->n_blocks + most));
    pricer->blocks = LG_ARRAY(pool, size_t, layout->n_blocks);
    pricer->listed = LG_ARRAY(pool, bool, layout->n_blocks);
    pricer->relief = lg_pool_alloc(pool, most, sizeof *pricer->relief);
    pricer->owner = LG_ARRAY(pool, size_t, most);
    pricer->row_of = LG_ARRAY(pool, uint32_t, model->n_facilities);
    pricer->suspects = LG_ARRAY(pool, size_t, most);
    pricer->suspect_of = LG_ARRAY(pool, uint32_t, model->n_facilities);
    pricer->tallies = LG_ARRAY(pool, lg_tally, most + 1);
    mpz_ptr numbers = lg_pool_mpz(pool, most + 4);
    if (pool->failed)
        return false;
    pricer->scratch = numbers++;
    pricer->sum = numbers++;
    pricer->common = numbers++;
    for (size_t i = 0; i <= most; i++)
        pricer->tallies[i].wide = numbers + i;
    return lg_column_init(&pricer->column, pool, layout);
}

unsigned
lg_interchange_pricers(lg_interchange *interchange, unsigned count)
{
    if (interchange->n_pricers >= count)
        return count;
    lg_pricer *pricers = LG_ARRAY(&interchange->pool, lg_pricer, count);
    if (!pricers)
        return interchange->n_pricers;
    for (unsigned i = 0; i < interchange->n_pricers; i++)
        pricers[i] = interchange->pricers[i];
    interchange->pricers = pricers;
    while (interchange->n_pricers < count &&
           pricer_init(pricers + interchange->n_pricers, &interchange->pool,
                       interchange->layout))
        interchange->n_pricers++;
    return interchange->n_pricers;
}

lg_status
lg_interchange_new(lg_interchange **interchange,
                   const lg_interchange_layout *layout, lg_error *err)
{
    const lg_rules *rules = &layout->model->rules;
    const size_t positions = layout->n_blocks * LG_LANES;
    lg_interchange *made = calloc(1, sizeof *made);
    LG_TRY_MEMORY(made, err);
    lg_pool *pool = &made->pool;
    made->layout = layout;
    made->moves = &layout->model->moves;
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
    if (pool->failed || lg_interchange_pricers(made, 1) == 0) {
        lg_interchange_free(made);
        return lg_fail_memory(err);
    }
    *interchange = made;
    return LG_OK;
}

void
lg_interchange_free(lg_interchange *interchange)
{
    if (!interchange)
        return;
    for (unsigned i = 0; i < interchange->n_pricers; i++)
        lg_query_free(interchange->pricers[i].column.query);
    lg_pool_clear(&interchange->pool);
    free(interchange);
}

void
lg_interchange_follow(lg_interchange *interchange, const lg_moves *moves)
{
    interchange->moves = moves;
    interchange->rules = moves->rules;
    lg_interchange_summarise(interchange);
}

const bool *
lg_interchange_open(const lg_interchange *interchange)
{
    return interchange->open;
}

const size_t *
lg_interchange_members(size_t *count, const lg_interchange *interchange)
{
    *count = interchange->n_open;
    return interchange->members;
}

mpz_srcptr
lg_interchange_total(const lg_interchange *interchange)
{
    return interchange->total;
}

mpz_srcptr
lg_interchange_beyond(const lg_interchange *interchange)
{
    return interchange->layout->beyond;
}
