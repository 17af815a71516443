/* Computes the exact total cost of a solution, and of moves from it. */
#include <string.h>

#include "solver/search/interchange/state.h"

/* With more suspects than this, visiting every block is quicker than finding
 * those near each. */
enum { FEW = 4 };

static void
service(mpz_t cost, const lg_interchange_layout *layout, size_t client,
        lg_key key)
{
    const lg_costs *costs = &layout->model->costs;
    if (!lg_costs_service(cost, costs, client, key))
        mpz_mul(cost, layout->beyond, costs->weight + client);
}

/* Adds the change in what a client pays when its key goes `from` `to`. */
static inline void
charge(lg_tally *tally, lg_pricer *pricer, const lg_interchange_layout *layout,
       size_t position, lg_key from, lg_key to)
{
    const size_t client = layout->client[position];
    if (layout->small && from != LG_FAR && to != LG_FAR) {
        tally->small += layout->model->costs.small_weight[client] * (to - from);
    } else if (from != to) {
        service(pricer->scratch, layout, client, to);
        mpz_add(tally->wide, tally->wide, pricer->scratch);
        service(pricer->scratch, layout, client, from);
        mpz_sub(tally->wide, tally->wide, pricer->scratch);
    }
}

/* Sets `sum` to `base` plus the tally, which goes back to 0. */
static void
collect(mpz_t sum, const mpz_t base, lg_tally *tally, lg_pricer *pricer)
{
    lg_mpz_set_i64(pricer->scratch, tally->small);
    mpz_add(sum, base, pricer->scratch);
    if (mpz_sgn(tally->wide)) {
        mpz_add(sum, sum, tally->wide);
        mpz_set_ui(tally->wide, 0);
    }
    tally->small = 0;
}

void
lg_interchange_sum(lg_interchange *interchange)
{
    const lg_interchange_layout *layout = interchange->layout;
    lg_pricer *pricer = interchange->pricers;
    mpz_set_ui(interchange->total, 0);
    for (size_t j = 0; j < layout->n_clients; j++)
        if (layout->small) {
            charge(pricer->tallies, pricer, layout, j, 0,
                   interchange->first[j]);
        } else {
            service(pricer->scratch, layout, layout->client[j],
                    interchange->first[j]);
            mpz_add(interchange->total, interchange->total, pricer->scratch);
        }
    collect(interchange->total, interchange->total, pricer->tallies, pricer);
    for (size_t i = 0; i < interchange->n_open; i++)
        mpz_add(interchange->total, interchange->total,
                layout->model->costs.opening + interchange->members[i]);
}

void
lg_interchange_cost(lg_value *cost, const lg_interchange *interchange)
{
    const lg_interchange_layout *layout = interchange->layout;
    lg_value_set_infinite(cost);
    if (mpz_cmp(interchange->total, layout->beyond) < 0) {
        cost->infinite = false;
        lg_costs_unscale(cost->q, &layout->model->costs, interchange->total);
    }
}

static void
price_block(lg_pricer *pricer, const lg_interchange *interchange, size_t opened,
            size_t block)
{
    const lg_interchange_layout *layout = interchange->layout;
    lg_key keys[LG_LANES];
    if (opened != LG_NONE)
        lg_pricer_keys(keys, pricer, layout, opened, block,
                       interchange->horizon);
    for (size_t lane = 0; lane < lg_block_size(layout, block); lane++) {
        const size_t j = block * LG_LANES + lane;
        const lg_key key = opened == LG_NONE ? LG_FAR : keys[lane];
        const lg_key first = interchange->first[j],
                     second = interchange->second[j];
        const uint32_t suspect = pricer->suspect_of[interchange->nearest[j]];
        if (key < first)
            charge(pricer->tallies, pricer, layout, j, first, key);
        else if (suspect)
            charge(pricer->tallies + suspect, pricer, layout, j, first,
                   key < second ? key : second);
    }
}

/* Prices, once each, the blocks near `opened` or any suspect. */
static void
price_near(lg_pricer *pricer, const lg_interchange *interchange, size_t opened,
           size_t count)
{
    const lg_interchange_layout *layout = interchange->layout;
    for (size_t i = 0; i <= count; i++) {
        const size_t facility = i < count ? pricer->suspects[i] : opened;
        const size_t n_near =
            facility == LG_NONE
                ? 0
                : lg_pricer_near(pricer, interchange, &layout->spots, facility);
        for (size_t b = 0; b < n_near; b++) {
            if (!pricer->listed[pricer->blocks[b]])
                price_block(pricer, interchange, opened, pricer->blocks[b]);
            pricer->listed[pricer->blocks[b]] = true;
        }
    }
    memset(pricer->listed, 0, layout->n_blocks * sizeof *pricer->listed);
}

bool
lg_pricer_price(lg_swap *swap, lg_pricer *pricer,
                const lg_interchange *interchange, size_t opened, size_t count)
{
    const lg_interchange_layout *layout = interchange->layout;
    mpz_srcptr opening = layout->model->costs.opening;
    for (size_t i = 0; i < count; i++)
        if (pricer->suspects[i] != LG_NONE)
            pricer->suspect_of[pricer->suspects[i]] = (uint32_t)i + 1;
    if (layout->points && count <= FEW)
        price_near(pricer, interchange, opened, count);
    else
        for (size_t block = 0; block < layout->n_blocks; block++)
            price_block(pricer, interchange, opened, block);

    collect(pricer->common, interchange->total, pricer->tallies, pricer);
    if (opened != LG_NONE)
        mpz_add(pricer->common, pricer->common, opening + opened);
    bool found = false;
    for (size_t i = 0; i < count; i++) {
        const size_t closed = pricer->suspects[i];
        collect(pricer->sum, pricer->common, pricer->tallies + i + 1, pricer);
        if (closed != LG_NONE) {
            mpz_sub(pricer->sum, pricer->sum, opening + closed);
            pricer->suspect_of[closed] = 0;
        }
        if (mpz_cmp(pricer->sum, swap->total) < 0) {
            mpz_set(swap->total, pricer->sum);
            swap->closed = closed;
            swap->opened = opened;
            found = true;
        }
    }
    return found;
}

void
lg_interchange_price(lg_swap *swap, lg_interchange *interchange)
{
    /* No total is as large as this. */
    mpz_mul_ui(swap->total, interchange->layout->unit,
               interchange->layout->n_clients + 1);
    interchange->pricers->suspects[0] = swap->closed;
    lg_pricer_price(swap, interchange->pricers, interchange, swap->opened, 1);
}
