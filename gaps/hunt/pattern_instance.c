/* The floating-point instance that a pattern stands for, and the way back. */
#include "gaps/hunt/pattern.h"

#include <math.h>
#include <stdlib.h>

#include "gaps/hunt/curved_costs.h"

/* A weight this small, as a share of the others, hardly matters. */
#define NEGLIGIBLE 0.02

size_t
lg_pattern_degree(const lg_pattern *pattern, size_t facility)
{
    size_t count = 0;
    for (size_t j = 0; j < pattern->n_clients; j++)
        count += pattern->clients[j].facility[LG_HUNT_LOCAL] == facility ||
                 pattern->clients[j].facility[LG_HUNT_BEST] == facility;
    return count;
}

/* Scales them so that the mean weight and the typical length are 1. */
static void
keep_sizes(lg_pattern *pattern, const lg_float_instance *approx, double mean)
{
    const size_t n_ends = approx->n_edges / approx->n_clients;
    const double length = lg_curved_typical_length(approx);
    const double rate = lg_float_power(length, approx->power);
    for (size_t e = 0; e < approx->n_edges; e++)
        pattern->clients[e / n_ends].length[e % n_ends] =
            approx->size[e] / length;
    for (size_t i = 0; i < approx->n_facilities; i++)
        pattern->opening[i] = approx->size[approx->n_edges + i] / rate / mean;
    for (size_t j = 0; j < approx->n_penalties; j++)
        pattern->clients[j].penalty =
            approx->size[lg_float_penalty_size(approx, j)] / rate;
    if (approx->outliers)
        pattern->outliers = approx->weight[approx->n_clients] / mean;
}

void
lg_pattern_update(lg_pattern *pattern, const lg_float_instance *approx)
{
    double total = 0;
    for (size_t j = 0; j < pattern->n_clients; j++)
        total += approx->weight[j];
    const double mean = total / (double)pattern->n_clients;
    if (approx->curved)
        keep_sizes(pattern, approx, mean);
    for (size_t j = pattern->n_clients; j--;) {
        lg_pair *client = &pattern->clients[j];
        /* Curved costs stay as they were climbed, or the next climb may not end
         * there. */
        client->weight =
            fmax(approx->curved ? 0 : NEGLIGIBLE, approx->weight[j] / mean);
        if (!approx->curved && lg_float_share(approx, j) < NEGLIGIBLE / 2)
            *client = pattern->clients[--pattern->n_clients];
    }
}

static int
compare_pairs(const void *one, const void *other)
{
    const size_t *a = ((const lg_pair *)one)->facility;
    const size_t *b = ((const lg_pair *)other)->facility;
    const size_t side = a[0] == b[0];
    return (a[side] > b[side]) - (a[side] < b[side]);
}

void
lg_pattern_sort(lg_pattern *pattern)
{
    qsort(pattern->clients, pattern->n_clients, sizeof *pattern->clients,
          compare_pairs);
}

uint64_t
lg_pattern_absent(const lg_pattern *pattern, const lg_facility_layout *layout)
{
    uint64_t absent = 0;
    for (size_t i = 0; i < 2 * layout->k; i++)
        if (layout->optional[i / layout->k] && !lg_pattern_degree(pattern, i))
            absent |= (uint64_t)1 << i;
    return absent;
}

static bool
within_ranges(uint64_t set, const uint64_t *members,
              const lg_facility_layout *layout)
{
    for (size_t g = 0; g < layout->inst->n_groups; g++) {
        const lg_group *group = &layout->inst->groups[g];
        const size_t count = (size_t)__builtin_popcountll(set & members[g]);
        if (count < group->count || count > group->most)
            return false;
    }
    return true;
}

/* The feasible neighbours that leave absent facilities as they are. */
static lg_neighbour_list
own_neighbours(lg_pool *pool, const lg_pattern *pattern,
               const lg_facility_layout *layout, uint64_t absent)
{
    const lg_neighbour_list *all = &layout->neighbours;
    if (!absent && !layout->n_spare)
        return *all;
    uint64_t members[LG_HUNT_MOST_K] = { 0 };
    for (size_t i = 0; layout->n_spare && i < 2 * layout->k; i++)
        members[pattern->group[i]] |= (uint64_t)1 << i;
    const uint64_t local = ((uint64_t)1 << layout->k) - 1;
    lg_neighbour_list some = { 0, 1, LG_ARRAY(pool, uint64_t, all->count) };
    for (size_t t = 0; some.bits && t < all->count; t++)
        if (!((all->bits[t] ^ local) & absent) &&
            within_ranges(all->bits[t], members, layout))
            some.bits[some.count++] = all->bits[t];
    return some;
}

static void
restore_sizes(lg_float_instance *approx, const lg_pattern *pattern)
{
    const size_t n_ends = approx->n_edges / approx->n_clients;
    for (size_t e = 0; e < approx->n_edges; e++)
        approx->size[e] = pattern->clients[e / n_ends].length[e % n_ends];
    for (size_t i = 0; i < approx->n_facilities; i++)
        approx->size[approx->n_edges + i] =
            approx->priced[i] ? pattern->opening[i] : 0;
    for (size_t j = 0; j < approx->n_penalties; j++) {
        approx->penalty[j] = j;
        approx->size[lg_float_penalty_size(approx, j)] =
            pattern->clients[j].penalty;
    }
    if (approx->outliers)
        approx->weight[approx->n_clients] = pattern->outliers;
}

void
lg_pattern_instance(lg_float_instance *approx, lg_pool *pool,
                    const lg_pattern *pattern, const lg_facility_layout *layout)
{
    const size_t k = layout->k, clients = pattern->n_clients;
    const uint64_t absent = lg_pattern_absent(pattern, layout);
    *approx =
        (lg_float_instance){ .n_sites = 2 * k + clients,
                             .n_clients = clients,
                             .n_edges = layout->n_ends * clients,
                             .n_penalties = layout->penalties ? clients : 0,
                             .neighbours = own_neighbours(pool, pattern, layout,
                                                          absent) };
    lg_float_init(approx, pool, layout->inst);
    if (pool->failed)
        return;
    for (size_t i = 0; i < 2 * k; i++)
        approx->priced[i] &= !lg_set_has(&absent, i);
    for (size_t j = 0; j < clients; j++) {
        approx->client_site[j] = 2 * k + j;
        approx->weight[j] = pattern->clients[j].weight;
    }
    /* Under these lengths each client's own two edges are its routes. */
    for (size_t e = 0; e < approx->n_edges; e++) {
        const size_t j = e / layout->n_ends, end = e % layout->n_ends;
        const size_t *facility = pattern->clients[j].facility;
        approx->ends[2 * e] = 2 * k + j;
        approx->ends[2 * e + 1] =
            facility[lg_set_has(&absent, facility[end]) ? LG_HUNT_LOCAL : end];
        approx->size[e] = end == LG_HUNT_LOCAL ? 1 : 0.25;
    }
    if (approx->curved)
        restore_sizes(approx, pattern);
}
