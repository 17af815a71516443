/* Shortest paths and costs of an instance in floating point. */
#include "gaps/hunt/float_instance.h"

#include <math.h>

#include "gaps/hunt/curved_costs.h"
#include "model/variants.h"

enum { LARGEST_NORM = 4 };

lg_status
lg_float_check_objective(const lg_instance *inst, lg_error *err)
{
    const unsigned long power = lg_instance_power(inst);
    if (lg_objective_is_radius(inst->problem))
        return lg_fail(err, LG_EINPUT,
                       "the cost must be a sum, so %s is not supported",
                       inst->problem->name);
    if (!power || power > LARGEST_NORM)
        return lg_fail(err, LG_EINPUT, "the norm must be whole and at most %d",
                       LARGEST_NORM);
    return lg_variants_require(inst,
                               LG_PENALTIES | LG_OUTLIERS | LG_POTENTIAL |
                                   LG_SWAPS_TOTAL | LG_MAXIMA |
                                   LG_OPEN_CLOSE_ANY,
                               "hunt", err);
}

bool
lg_float_is_linear(const lg_instance *inst)
{
    return !lg_objective_is_radius(inst->problem) &&
           lg_instance_power(inst) == 1 &&
           lg_variants_within(inst, LG_PLAIN_COSTS);
}

static void
take_variants(lg_float_instance *approx, lg_pool *pool, const lg_instance *inst)
{
    approx->power = (unsigned)lg_instance_power(inst);
    approx->outliers = inst->outliers;
    approx->depth = inst->potential ? inst->potential_depth : 1;
    for (size_t t = 0; t < inst->potential_depth; t++)
        approx->potential[t] = mpq_get_d(inst->potential + t);
    approx->curved = approx->power > 1 || approx->outliers || inst->potential ||
                     approx->n_penalties;
    approx->penalty = LG_ARRAY(pool, size_t, approx->n_clients);
    for (size_t j = 0; approx->penalty && j < approx->n_clients; j++)
        approx->penalty[j] = LG_NONE;
    approx->scratch = LG_ARRAY(pool, double, 2 * approx->n_clients);
    approx->scratch_set = LG_ARRAY(pool, uint64_t, inst->n_facilities / 64 + 1);
}

void
lg_float_init(lg_float_instance *approx, lg_pool *pool, const lg_instance *inst)
{
    const size_t sites = approx->n_sites, facilities = inst->n_facilities;
    const size_t clients = approx->n_clients;
    approx->n_facilities = facilities;
    approx->local = inst->local.open;
    approx->best = inst->best.open;
    approx->beta_above = mpz_get_d(mpq_numref(inst->beta));
    approx->beta_below = mpz_get_d(mpq_denref(inst->beta));
    take_variants(approx, pool, inst);
    approx->facility_site = LG_ARRAY(pool, size_t, facilities);
    approx->client_site = LG_ARRAY(pool, size_t, clients);
    approx->ends = LG_ARRAY(pool, size_t, 2 * approx->n_edges);
    approx->priced = LG_ARRAY(pool, bool, facilities);
    approx->size = LG_ARRAY(pool, double,
                            lg_float_sizes(approx) + lg_float_weights(approx));
    approx->distance = LG_ARRAY(pool, double, (clients * sites));
    approx->arrival = LG_ARRAY(pool, size_t, (clients * sites));
    approx->ranking = LG_ARRAY(pool, size_t, (clients * facilities));
    approx->first_end = LG_ARRAY(pool, size_t, sites);
    approx->next_end = LG_ARRAY(pool, size_t, 2 * approx->n_edges);
    approx->queue = LG_ARRAY(pool, size_t, sites + 1);
    approx->queued = LG_ARRAY(pool, bool, sites);
    if (pool->failed)
        return;
    approx->weight = approx->size + lg_float_sizes(approx);
    for (size_t i = 0; i < facilities; i++) {
        approx->facility_site[i] = inst->facilities[i].site;
        approx->priced[i] = !lg_size_is_fixed(inst->problem) ||
                            mpq_sgn(inst->facilities[i].cost);
        for (size_t j = 0; j < clients; j++)
            approx->ranking[j * facilities + i] = i;
    }
}

/* Bellman and Ford's method with a queue: the graphs are close to forests. */
static void
find_paths(lg_float_instance *approx, size_t client)
{
    const size_t sites = approx->n_sites;
    double *distance = approx->distance + client * sites;
    size_t *arrival = approx->arrival + client * sites;
    for (size_t site = 0; site < sites; site++) {
        distance[site] = INFINITY;
        arrival[site] = LG_NONE;
    }
    approx->queue[0] = approx->client_site[client];
    distance[approx->queue[0]] = 0;
    for (size_t head = 0, tail = 1; head != tail;
         head = head < sites ? head + 1 : 0) {
        const size_t from = approx->queue[head];
        approx->queued[from] = false;
        for (size_t end = approx->first_end[from]; end != LG_NONE;
             end = approx->next_end[end]) {
            const size_t to = approx->ends[end ^ 1];
            const double through = distance[from] + approx->size[end / 2];
            if (through >= distance[to])
                continue;
            distance[to] = through;
            arrival[to] = end ^ 1;
            if (approx->queued[to])
                continue;
            approx->queued[to] = true;
            approx->queue[tail] = to;
            tail = tail < sites ? tail + 1 : 0;
        }
    }
}

/* By insertion, since the order changes little between calls. */
static void
rank_facilities(lg_float_instance *approx, size_t client)
{
    size_t *ranking = approx->ranking + client * approx->n_facilities;
    for (size_t t = 1; t < approx->n_facilities; t++) {
        const size_t facility = ranking[t];
        const double distance = lg_float_distance(approx, client, facility);
        size_t at = t;
        for (; at &&
               lg_float_distance(approx, client, ranking[at - 1]) > distance;
             at--)
            ranking[at] = ranking[at - 1];
        ranking[at] = facility;
    }
}

void
lg_float_measure(lg_float_instance *approx)
{
    for (size_t site = 0; site < approx->n_sites; site++)
        approx->first_end[site] = LG_NONE;
    for (size_t end = 0; end < 2 * approx->n_edges; end++) {
        approx->next_end[end] = approx->first_end[approx->ends[end]];
        approx->first_end[approx->ends[end]] = end;
    }
    for (size_t client = 0; client < approx->n_clients; client++) {
        find_paths(approx, client);
        rank_facilities(approx, client);
    }
}

size_t
lg_float_server(const lg_float_instance *approx, size_t client,
                const bool *open)
{
    const size_t *facility = approx->ranking + client * approx->n_facilities;
    while (!open[*facility])
        facility++;
    return *facility;
}

double
lg_float_share(const lg_float_instance *approx, size_t client)
{
    double heaviest = approx->weight[client];
    for (size_t other = 0; other < lg_float_weights(approx); other++)
        if (approx->curved ||
            isfinite(approx->distance[client * approx->n_sites +
                                      approx->client_site[other]]))
            heaviest = fmax(heaviest, approx->weight[other]);
    return approx->weight[client] / heaviest;
}

static double
weighted_cost(const lg_float_instance *approx, const bool *open,
              double per_opening, double per_distance)
{
    double cost = 0;
    for (size_t i = 0; i < approx->n_facilities; i++)
        if (open[i])
            cost += per_opening * approx->size[approx->n_edges + i];
    for (size_t j = 0; j < approx->n_clients; j++)
        cost += per_distance * approx->weight[j] *
                lg_float_distance(approx, j, lg_float_server(approx, j, open));
    return cost;
}

double
lg_float_cost(const lg_float_instance *approx, const bool *open)
{
    return approx->curved ? lg_curved_cost(approx, open, false, NULL, 0)
                          : weighted_cost(approx, open, 1, 1);
}

double
lg_float_local_price(const lg_float_instance *approx)
{
    if (approx->curved)
        return lg_curved_cost(approx, approx->local, true, NULL, 0);
    return weighted_cost(approx, approx->local, approx->beta_above,
                         approx->beta_below);
}

double
lg_float_price(const lg_float_instance *approx, size_t neighbour, double enough)
{
    const size_t words = approx->neighbours.words;
    const uint64_t *set = approx->neighbours.bits + neighbour * words;
    if (approx->curved)
        return lg_curved_price(approx, set, true, NULL, 0);
    double price = 0;
    for (size_t j = 0; j < approx->n_clients && price <= enough; j++)
        price += approx->beta_below * approx->weight[j] *
                 lg_float_distance(approx, j, lg_float_nearest(approx, j, set));
    if (price > enough)
        return price;
    const double *opening = approx->size + approx->n_edges;
    for (size_t word = 0; word < words; word++)
        for (uint64_t rest = set[word]; rest; rest &= rest - 1)
            price += approx->beta_above *
                     opening[64 * word + (size_t)__builtin_ctzll(rest)];
    return price;
}

size_t
lg_float_cheapest(size_t *list, const lg_float_instance *approx,
                  double threshold, size_t most)
{
    double prices[LG_MOST_CHEAPEST];
    size_t count = 0;
    for (size_t t = 0; most && t < approx->neighbours.count; t++) {
        const double price = lg_float_price(approx, t, threshold);
        if (price >= threshold)
            continue;
        count += count < most;
        size_t at = count - 1;
        for (; at && prices[at - 1] > price; at--) {
            prices[at] = prices[at - 1];
            list[at] = list[at - 1];
        }
        prices[at] = price;
        list[at] = t;
        if (count == most)
            threshold = prices[most - 1];
    }
    return count;
}
