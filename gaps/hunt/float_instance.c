/* Shortest paths and costs in a sketch. */
#include "gaps/hunt/float_instance.h"

#include <math.h>

lg_status
lg_sketch_admit(const lg_instance *inst, lg_error *err)
{
    if (inst->problem->id == LG_K_CENTER || lg_instance_power(inst) != 1)
        return lg_fail(err, LG_EINPUT,
                       "a hunt needs costs that are linear in the distances: "
                       "norm 1, and not k-center");
    return LG_OK;
}

void
lg_sketch_allocate(lg_sketch *sketch, lg_pool *pool)
{
    const size_t sites = sketch->n_sites, facilities = sketch->n_facilities;
    const size_t clients = sketch->n_clients;
    sketch->facility_site = LG_ARRAY(pool, size_t, facilities);
    sketch->client_site = LG_ARRAY(pool, size_t, clients);
    sketch->ends = LG_ARRAY(pool, size_t, 2 * sketch->n_edges);
    sketch->local = LG_ARRAY(pool, bool, facilities);
    sketch->best = LG_ARRAY(pool, bool, facilities);
    sketch->priced = LG_ARRAY(pool, bool, facilities);
    sketch->weight = LG_ARRAY(pool, double, clients);
    sketch->size = LG_ARRAY(pool, double, lg_sketch_sizes(sketch));
    sketch->distance = LG_ARRAY(pool, double, (clients * sites));
    sketch->arrival = LG_ARRAY(pool, size_t, (clients * sites));
    sketch->ranking = LG_ARRAY(pool, size_t, (clients * facilities));
    sketch->first_end = LG_ARRAY(pool, size_t, sites);
    sketch->next_end = LG_ARRAY(pool, size_t, 2 * sketch->n_edges);
    sketch->queue = LG_ARRAY(pool, size_t, sites + 1);
    sketch->queued = LG_ARRAY(pool, bool, sites);
    for (size_t j = 0; !pool->failed && j < clients; j++)
        for (size_t i = 0; i < facilities; i++)
            sketch->ranking[j * facilities + i] = i;
}

/* Bellman and Ford's method with a queue: the graphs are close to forests. */
static void
find_paths(lg_sketch *sketch, size_t client)
{
    const size_t sites = sketch->n_sites;
    double *distance = sketch->distance + client * sites;
    size_t *arrival = sketch->arrival + client * sites;
    for (size_t site = 0; site < sites; site++) {
        distance[site] = INFINITY;
        arrival[site] = LG_NONE;
    }
    sketch->queue[0] = sketch->client_site[client];
    distance[sketch->queue[0]] = 0;
    for (size_t head = 0, tail = 1; head != tail;
         head = head < sites ? head + 1 : 0) {
        const size_t from = sketch->queue[head];
        sketch->queued[from] = false;
        for (size_t end = sketch->first_end[from]; end != LG_NONE;
             end = sketch->next_end[end]) {
            const size_t to = sketch->ends[end ^ 1];
            const double through = distance[from] + sketch->size[end / 2];
            if (through >= distance[to])
                continue;
            distance[to] = through;
            arrival[to] = end ^ 1;
            if (sketch->queued[to])
                continue;
            sketch->queued[to] = true;
            sketch->queue[tail] = to;
            tail = tail < sites ? tail + 1 : 0;
        }
    }
}

/* By insertion, since the order changes little between calls. */
static void
rank_facilities(lg_sketch *sketch, size_t client)
{
    size_t *ranking = sketch->ranking + client * sketch->n_facilities;
    for (size_t t = 1; t < sketch->n_facilities; t++) {
        const size_t facility = ranking[t];
        const double distance = lg_sketch_distance(sketch, client, facility);
        size_t at = t;
        for (; at &&
               lg_sketch_distance(sketch, client, ranking[at - 1]) > distance;
             at--)
            ranking[at] = ranking[at - 1];
        ranking[at] = facility;
    }
}

void
lg_sketch_measure(lg_sketch *sketch)
{
    for (size_t site = 0; site < sketch->n_sites; site++)
        sketch->first_end[site] = LG_NONE;
    for (size_t end = 0; end < 2 * sketch->n_edges; end++) {
        sketch->next_end[end] = sketch->first_end[sketch->ends[end]];
        sketch->first_end[sketch->ends[end]] = end;
    }
    for (size_t client = 0; client < sketch->n_clients; client++) {
        find_paths(sketch, client);
        rank_facilities(sketch, client);
    }
}

size_t
lg_sketch_server(const lg_sketch *sketch, size_t client, const bool *open)
{
    const size_t *facility = sketch->ranking + client * sketch->n_facilities;
    while (!open[*facility])
        facility++;
    return *facility;
}

double
lg_sketch_share(const lg_sketch *sketch, size_t client)
{
    const double *distance = sketch->distance + client * sketch->n_sites;
    double heaviest = sketch->weight[client];
    for (size_t other = 0; other < sketch->n_clients; other++)
        if (isfinite(distance[sketch->client_site[other]]))
            heaviest = fmax(heaviest, sketch->weight[other]);
    return sketch->weight[client] / heaviest;
}

static double
weighted_cost(const lg_sketch *sketch, const bool *open, double per_opening,
              double per_distance)
{
    double cost = 0;
    for (size_t i = 0; i < sketch->n_facilities; i++)
        if (open[i])
            cost += per_opening * sketch->size[sketch->n_edges + i];
    for (size_t j = 0; j < sketch->n_clients; j++)
        cost +=
            per_distance * sketch->weight[j] *
            lg_sketch_distance(sketch, j, lg_sketch_server(sketch, j, open));
    return cost;
}

double
lg_sketch_cost(const lg_sketch *sketch, const bool *open)
{
    return weighted_cost(sketch, open, 1, 1);
}

double
lg_sketch_local_price(const lg_sketch *sketch)
{
    return weighted_cost(sketch, sketch->local, sketch->beta_above,
                         sketch->beta_below);
}

double
lg_sketch_price(const lg_sketch *sketch, size_t neighbour, double enough)
{
    const size_t words = sketch->neighbours.words;
    const uint64_t *set = sketch->neighbours.bits + neighbour * words;
    double price = 0;
    for (size_t j = 0; j < sketch->n_clients && price <= enough; j++)
        price +=
            sketch->beta_below * sketch->weight[j] *
            lg_sketch_distance(sketch, j, lg_sketch_nearest(sketch, j, set));
    if (price > enough)
        return price;
    const double *opening = sketch->size + sketch->n_edges;
    for (size_t word = 0; word < words; word++)
        for (uint64_t rest = set[word]; rest; rest &= rest - 1)
            price += sketch->beta_above *
                     opening[64 * word + (size_t)__builtin_ctzll(rest)];
    return price;
}
