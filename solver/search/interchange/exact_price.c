/* Exact totals, before and after a move. */
#include <string.h>

#include "solver/search/interchange/state.h"

/* With more suspects than this, visiting every block is quicker than finding
 * those near each. */
enum { FEW = 4 };

static void
service(mpz_t cost, const lg_layout *layout, size_t client, lg_key key)
{
    const lg_costs *costs = &layout->model->costs;
    if (!lg_costs_service(cost, costs, client, key))
        mpz_mul(cost, layout->beyond, costs->weight + client);
}

/* Adds the change in what a client pays when its key goes `from` `to`. */
static inline void
charge(lg_tally *tally, lg_probe *probe, const lg_layout *layout,
       size_t position, lg_key from, lg_key to)
{
    const size_t client = layout->client[position];
    if (layout->small && from != LG_FAR && to != LG_FAR) {
        tally->small += layout->model->costs.small_weight[client] * (to - from);
    } else if (from != to) {
        service(probe->scratch, layout, client, to);
        mpz_add(tally->wide, tally->wide, probe->scratch);
        service(probe->scratch, layout, client, from);
        mpz_sub(tally->wide, tally->wide, probe->scratch);
    }
}

/* Sets `sum` to `base` plus the tally, which goes back to 0. */
static void
collect(mpz_t sum, const mpz_t base, lg_tally *tally, lg_probe *probe)
{
    lg_mpz_set_i64(probe->scratch, tally->small);
    mpz_add(sum, base, probe->scratch);
    if (mpz_sgn(tally->wide)) {
        mpz_add(sum, sum, tally->wide);
        mpz_set_ui(tally->wide, 0);
    }
    tally->small = 0;
}

void
lg_single_sum(lg_single *single)
{
    const lg_layout *layout = single->layout;
    lg_probe *probe = single->probes;
    mpz_set_ui(single->total, 0);
    for (size_t j = 0; j < layout->n_clients; j++)
        if (layout->small) {
            charge(probe->tallies, probe, layout, j, 0, single->first[j]);
        } else {
            service(probe->scratch, layout, layout->client[j],
                    single->first[j]);
            mpz_add(single->total, single->total, probe->scratch);
        }
    collect(single->total, single->total, probe->tallies, probe);
    for (size_t i = 0; i < single->n_open; i++)
        mpz_add(single->total, single->total,
                layout->model->costs.opening + single->members[i]);
}

void
lg_single_cost(lg_value *cost, const lg_single *single)
{
    const lg_layout *layout = single->layout;
    lg_value_set_infinite(cost);
    if (mpz_cmp(single->total, layout->beyond) < 0) {
        cost->infinite = false;
        lg_costs_unscale(cost->q, &layout->model->costs, single->total);
    }
}

static void
price_block(lg_probe *probe, const lg_single *single, size_t opened,
            size_t block)
{
    const lg_layout *layout = single->layout;
    lg_key keys[LG_LANES];
    if (opened != LG_NONE)
        lg_probe_keys(keys, probe, layout, opened, block, single->horizon);
    for (size_t lane = 0; lane < lg_block_size(layout, block); lane++) {
        const size_t j = block * LG_LANES + lane;
        const lg_key key = opened == LG_NONE ? LG_FAR : keys[lane];
        const lg_key first = single->first[j], second = single->second[j];
        const uint32_t suspect = probe->suspect_of[single->nearest[j]];
        if (key < first)
            charge(probe->tallies, probe, layout, j, first, key);
        else if (suspect)
            charge(probe->tallies + suspect, probe, layout, j, first,
                   key < second ? key : second);
    }
}

/* Prices, once each, the blocks near `opened` or any suspect. */
static void
price_near(lg_probe *probe, const lg_single *single, size_t opened,
           size_t count)
{
    const lg_layout *layout = single->layout;
    for (size_t i = 0; i <= count; i++) {
        const size_t facility = i < count ? probe->suspects[i] : opened;
        const size_t n_near =
            facility == LG_NONE
                ? 0
                : lg_probe_near(probe, single, &layout->spots, facility);
        for (size_t b = 0; b < n_near; b++) {
            if (!probe->listed[probe->blocks[b]])
                price_block(probe, single, opened, probe->blocks[b]);
            probe->listed[probe->blocks[b]] = true;
        }
    }
    memset(probe->listed, 0, layout->n_blocks * sizeof *probe->listed);
}

bool
lg_probe_price(lg_swap *swap, lg_probe *probe, const lg_single *single,
               size_t opened, size_t count)
{
    const lg_layout *layout = single->layout;
    mpz_srcptr opening = layout->model->costs.opening;
    for (size_t i = 0; i < count; i++)
        if (probe->suspects[i] != LG_NONE)
            probe->suspect_of[probe->suspects[i]] = (uint32_t)i + 1;
    if (layout->points && count <= FEW)
        price_near(probe, single, opened, count);
    else
        for (size_t block = 0; block < layout->n_blocks; block++)
            price_block(probe, single, opened, block);

    collect(probe->common, single->total, probe->tallies, probe);
    if (opened != LG_NONE)
        mpz_add(probe->common, probe->common, opening + opened);
    bool found = false;
    for (size_t i = 0; i < count; i++) {
        const size_t closed = probe->suspects[i];
        collect(probe->sum, probe->common, probe->tallies + i + 1, probe);
        if (closed != LG_NONE) {
            mpz_sub(probe->sum, probe->sum, opening + closed);
            probe->suspect_of[closed] = 0;
        }
        if (mpz_cmp(probe->sum, swap->total) < 0) {
            mpz_set(swap->total, probe->sum);
            swap->closed = closed;
            swap->opened = opened;
            found = true;
        }
    }
    return found;
}

void
lg_single_price(lg_swap *swap, lg_single *single)
{
    /* No total is as large as this. */
    mpz_mul_ui(swap->total, single->layout->unit,
               single->layout->n_clients + 1);
    single->probes->suspects[0] = swap->closed;
    lg_probe_price(swap, single->probes, single, swap->opened, 1);
}
