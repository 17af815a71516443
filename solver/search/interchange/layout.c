/* Orders clients and facilities for the fast interchange, and approximates
 * their costs in floating point. */
#include "solver/search/interchange/layout.h"

#include <math.h>

double
lg_mpz_ratio(const mpz_t a, const mpz_t b)
{
    long above = 0, below = 0;
    const double ratio = mpz_get_d_2exp(&above, a) / mpz_get_d_2exp(&below, b);
    return scalbln(ratio, above - below);
}

static void
list_in_order(lg_interchange_layout *layout)
{
    const lg_model *model = layout->model;
    for (size_t j = 0; j < model->n_clients; j++)
        if (model->costs.small_weight[j] != 0)
            layout->client[layout->n_clients++] = j;
    for (size_t i = 0; i < model->n_facilities; i++)
        layout->facility[i] = i;
    layout->n_blocks = lg_lanes_for(layout->n_clients) / LG_LANES;
    layout->n_panels = lg_lanes_for(model->n_facilities) / LG_LANES;
    for (size_t j = layout->n_clients; j % LG_LANES; j++)
        layout->client[j] = layout->client[j - 1];
    for (size_t i = model->n_facilities; i % LG_LANES; i++)
        layout->facility[i] = layout->facility[i - 1];
}

static void
weigh_costs(lg_interchange_layout *layout)
{
    const lg_model *model = layout->model;
    const lg_costs *costs = &model->costs;
    const bool ranks = model->metric->magnitudes != NULL;
    mpz_t dearest, heaviest;
    mpz_init(dearest);
    mpz_init_set_ui(heaviest, 1);

    layout->power = costs->covering ? 1 : costs->power;
    if (!costs->covering)
        lg_metric_magnitude(layout->longest, model->metric,
                            model->metric->largest);
    if (mpz_sgn(layout->longest) == 0)
        mpz_set_ui(layout->longest, 1);
    layout->per_key = ranks ? 0 : 1 / mpz_get_d(layout->longest);
    mpz_pow_ui(dearest, layout->longest, layout->power);

    for (size_t j = 0; j < model->n_clients; j++) {
        mpz_add(layout->beyond, layout->beyond, costs->weight + j);
        if (mpz_cmp(costs->weight + j, heaviest) > 0)
            mpz_set(heaviest, costs->weight + j);
    }
    mpz_mul(layout->beyond, layout->beyond, dearest);
    layout->small = !costs->covering && !ranks && layout->power == 1 &&
                    mpz_sizeinbase(layout->beyond, 2) <= 62;
    for (size_t i = 0; i < model->n_facilities; i++)
        mpz_add(layout->beyond, layout->beyond, costs->opening + i);
    mpz_add_ui(layout->beyond, layout->beyond, 1);
    mpz_mul(layout->unit, layout->beyond, heaviest);

    if (layout->n_clients)
        layout->top = lg_mpz_ratio(dearest, layout->beyond);
    for (size_t j = 0; j < layout->n_clients; j++) {
        mpz_srcptr weight = costs->weight + layout->client[j];
        layout->share[j] =
            mpz_cmp(weight, heaviest) ? lg_mpz_ratio(weight, heaviest) : 1;
    }
    for (size_t i = 0; i < model->n_facilities; i++)
        if (mpz_sgn(costs->opening + i))
            layout->opening[i] = lg_mpz_ratio(costs->opening + i, layout->unit);
    mpz_clears(dearest, heaviest, NULL);
}

lg_status
lg_interchange_layout_new(lg_interchange_layout **layout, lg_pool *pool,
                          const lg_model *model, lg_error *err)
{
    lg_interchange_layout *made = LG_ARRAY(pool, lg_interchange_layout, 1);
    LG_TRY_MEMORY(made, err);
    made->model = model;
    made->client = LG_ARRAY(pool, size_t, lg_lanes_for(model->n_clients));
    made->facility = LG_ARRAY(pool, size_t, lg_lanes_for(model->n_facilities));
    made->share = LG_ARRAY(pool, double, lg_lanes_for(model->n_clients));
    made->opening = LG_ARRAY(pool, double, model->n_facilities);
    made->beyond = lg_pool_mpz(pool, 3);
    LG_TRY_MEMORY(!pool->failed, err);
    made->unit = made->beyond + 1;
    made->longest = made->beyond + 2;

    list_in_order(made);
    const lg_metric *metric = model->metric;
    if (lg_metric_has_positions(metric) && !model->costs.covering)
        lg_space_init(made, pool);
    LG_TRY_MEMORY(!pool->failed, err);
    weigh_costs(made);
    *layout = made;
    return LG_OK;
}
