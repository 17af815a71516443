/* Shortest paths and costs in a shape. */
#include "gaps/hunt/shape.h"

#include <math.h>

lg_status
lg_shape_admit(const lg_instance *inst, lg_error *err)
{
    if (inst->problem->id == LG_K_CENTER || lg_instance_power(inst) != 1)
        return lg_fail(err, LG_EINPUT,
                       "a hunt needs costs that are linear in the distances: "
                       "norm 1, and not k-center");
    return LG_OK;
}

void
lg_shape_allocate(lg_shape *shape, lg_pool *pool)
{
    const size_t sites = shape->n_sites, facilities = shape->n_facilities;
    const size_t clients = shape->n_clients;
    shape->facility_site = LG_ARRAY(pool, size_t, facilities);
    shape->client_site = LG_ARRAY(pool, size_t, clients);
    shape->ends = LG_ARRAY(pool, size_t, 2 * shape->n_edges);
    shape->local = LG_ARRAY(pool, bool, facilities);
    shape->best = LG_ARRAY(pool, bool, facilities);
    shape->priced = LG_ARRAY(pool, bool, facilities);
    shape->weight = LG_ARRAY(pool, double, clients);
    shape->size = LG_ARRAY(pool, double, lg_shape_sizes(shape));
    shape->distance = LG_ARRAY(pool, double, (clients * sites));
    shape->arrival = LG_ARRAY(pool, size_t, (clients * sites));
    shape->ranking = LG_ARRAY(pool, size_t, (clients * facilities));
    shape->first_end = LG_ARRAY(pool, size_t, sites);
    shape->next_end = LG_ARRAY(pool, size_t, 2 * shape->n_edges);
    shape->queue = LG_ARRAY(pool, size_t, sites + 1);
    shape->queued = LG_ARRAY(pool, bool, sites);
    for (size_t j = 0; !pool->failed && j < clients; j++)
        for (size_t i = 0; i < facilities; i++)
            shape->ranking[j * facilities + i] = i;
}

/* Bellman and Ford's method with a queue: the graphs are close to forests. */
static void
find_paths(lg_shape *shape, size_t client)
{
    const size_t sites = shape->n_sites;
    double *distance = shape->distance + client * sites;
    size_t *arrival = shape->arrival + client * sites;
    for (size_t site = 0; site < sites; site++) {
        distance[site] = INFINITY;
        arrival[site] = LG_NONE;
    }
    shape->queue[0] = shape->client_site[client];
    distance[shape->queue[0]] = 0;
    for (size_t head = 0, tail = 1; head != tail;
         head = head < sites ? head + 1 : 0) {
        const size_t from = shape->queue[head];
        shape->queued[from] = false;
        for (size_t end = shape->first_end[from]; end != LG_NONE;
             end = shape->next_end[end]) {
            const size_t to = shape->ends[end ^ 1];
            const double through = distance[from] + shape->size[end / 2];
            if (through >= distance[to])
                continue;
            distance[to] = through;
            arrival[to] = end ^ 1;
            if (shape->queued[to])
                continue;
            shape->queued[to] = true;
            shape->queue[tail] = to;
            tail = tail < sites ? tail + 1 : 0;
        }
    }
}

/* By insertion, since the order changes little between calls. */
static void
rank_facilities(lg_shape *shape, size_t client)
{
    size_t *ranking = shape->ranking + client * shape->n_facilities;
    for (size_t t = 1; t < shape->n_facilities; t++) {
        const size_t facility = ranking[t];
        const double distance = lg_shape_distance(shape, client, facility);
        size_t at = t;
        for (;
             at && lg_shape_distance(shape, client, ranking[at - 1]) > distance;
             at--)
            ranking[at] = ranking[at - 1];
        ranking[at] = facility;
    }
}

void
lg_shape_measure(lg_shape *shape)
{
    for (size_t site = 0; site < shape->n_sites; site++)
        shape->first_end[site] = LG_NONE;
    for (size_t end = 0; end < 2 * shape->n_edges; end++) {
        shape->next_end[end] = shape->first_end[shape->ends[end]];
        shape->first_end[shape->ends[end]] = end;
    }
    for (size_t client = 0; client < shape->n_clients; client++) {
        find_paths(shape, client);
        rank_facilities(shape, client);
    }
}

size_t
lg_shape_server(const lg_shape *shape, size_t client, const bool *open)
{
    const size_t *facility = shape->ranking + client * shape->n_facilities;
    while (!open[*facility])
        facility++;
    return *facility;
}

static double
weighted_cost(const lg_shape *shape, const bool *open, double per_opening,
              double per_distance)
{
    double cost = 0;
    for (size_t i = 0; i < shape->n_facilities; i++)
        if (open[i])
            cost += per_opening * shape->size[shape->n_edges + i];
    for (size_t j = 0; j < shape->n_clients; j++)
        cost += per_distance * shape->weight[j] *
                lg_shape_distance(shape, j, lg_shape_server(shape, j, open));
    return cost;
}

double
lg_shape_cost(const lg_shape *shape, const bool *open)
{
    return weighted_cost(shape, open, 1, 1);
}

double
lg_shape_local_price(const lg_shape *shape)
{
    return weighted_cost(shape, shape->local, shape->beta_above,
                         shape->beta_below);
}

double
lg_shape_price(const lg_shape *shape, size_t neighbour, double enough)
{
    const size_t words = shape->neighbours.words;
    const uint64_t *set = shape->neighbours.bits + neighbour * words;
    double price = 0;
    for (size_t j = 0; j < shape->n_clients && price <= enough; j++)
        price += shape->beta_below * shape->weight[j] *
                 lg_shape_distance(shape, j, lg_shape_nearest(shape, j, set));
    if (price > enough)
        return price;
    const double *opening = shape->size + shape->n_edges;
    for (size_t word = 0; word < words; word++)
        for (uint64_t rest = set[word]; rest; rest &= rest - 1)
            price += shape->beta_above *
                     opening[64 * word + (size_t)__builtin_ctzll(rest)];
    return price;
}
