/* An instance in floating point whose numbers are still to be chosen: a graph,
 * two solutions, and the neighbours that must not beat the local one. */
#pragma once

#include "base/control.h"
#include "base/limits.h"
#include "gaps/draft.h"
#include "model/moves.h"

/* Neighbours, each a set of facilities in `words` words. */
typedef struct {
    size_t count, words;
    uint64_t *bits;
} lg_neighbour_list;

/* Lists in `pool` the neighbours of the instance's `local` within `rules`.
 * Refuses if they are too many to price after every linear program. */
LG_MUST_CHECK lg_status lg_neighbour_list_init(lg_neighbour_list *list,
                                               lg_pool *pool,
                                               const lg_instance *inst,
                                               const lg_rules *rules,
                                               lg_error *err);

static inline bool
lg_set_has(const uint64_t *set, size_t facility)
{
    return set[facility / 64] >> (facility % 64) & 1;
}

/* No weight falls below this share of the largest. */
#define LG_LIGHTEST 1e-3

typedef struct {
    size_t n_sites, n_facilities, n_clients, n_edges;
    size_t *facility_site, *client_site;
    size_t *ends; /* edge e joins the sites ends[2e] and ends[2e + 1] */
    const bool *local, *best;
    bool *priced; /* whether the facility may have an opening cost */
    /* Moves weigh opening costs by beta = beta_above / beta_below. */
    double beta_above, beta_below;
    lg_neighbour_list neighbours;
    bool precise; /* lg_float_round gives up less for small numbers */

    /* For costs that are not linear (curved_costs.h). */
    bool curved, outliers;
    unsigned power;
    size_t depth, n_penalties;
    size_t *penalty; /* by client: which is its own, or LG_NONE */
    double potential[LG_MAX_POTENTIAL_DEPTH];
    double *scratch;
    uint64_t *scratch_set;

    /* "Sizes": the edges' lengths, the opening costs, then the penalties. */
    double *size;
    /* By client, and then that of any outliers.  It follows `size` in one
     * array. */
    double *weight;

    /* Set by lg_float_measure, each at [client * width + position]. */
    double *distance; /* to each site */
    size_t *arrival;  /* the end (2e or 2e + 1) by which the path gets there */
    size_t *ranking;  /* the facilities, nearest first */

    size_t *first_end, *next_end, *queue;
    bool *queued;
} lg_float_instance;

/* LG_OK if a hunt can follow the instance's costs. */
LG_MUST_CHECK lg_status lg_float_check_objective(const lg_instance *inst,
                                                 lg_error *err);

/* Whether they are a sum of lengths, once the paths are chosen. */
bool lg_float_is_linear(const lg_instance *inst);

/* Given the counts of sites, clients, edges and penalties, allocates the
 * arrays, and takes the facilities, both solutions and the settings from
 * `inst`.  No client has a penalty yet.  A failure shows in `pool`. */
void lg_float_init(lg_float_instance *approx, lg_pool *pool,
                   const lg_instance *inst);

static inline size_t
lg_float_sizes(const lg_float_instance *approx)
{
    return approx->n_edges + approx->n_facilities + approx->n_penalties;
}

static inline size_t
lg_float_weights(const lg_float_instance *approx)
{
    return approx->n_clients + approx->outliers;
}

/* The size that is the client's penalty, or LG_NONE. */
static inline size_t
lg_float_penalty_size(const lg_float_instance *approx, size_t client)
{
    const size_t own = approx->penalty[client];
    return own == LG_NONE ? own : approx->n_edges + approx->n_facilities + own;
}

static inline double
lg_float_power(double base, unsigned exponent)
{
    double power = 1;
    while (exponent--)
        power *= base;
    return power;
}

/* Finds shortest paths under the present lengths. */
void lg_float_measure(lg_float_instance *approx);

static inline double
lg_float_distance(const lg_float_instance *approx, size_t client,
                  size_t facility)
{
    return approx
        ->distance[client * approx->n_sites + approx->facility_site[facility]];
}

/* The client's nearest facility in a set, or in flags, that is not empty. */
static inline size_t
lg_float_nearest(const lg_float_instance *approx, size_t client,
                 const uint64_t *set)
{
    const size_t *facility = approx->ranking + client * approx->n_facilities;
    while (!lg_set_has(set, *facility))
        facility++;
    return *facility;
}
size_t lg_float_server(const lg_float_instance *approx, size_t client,
                       const bool *open);

/* The client's weight as a share of the heaviest in its connected component.
 * Weights in different components cannot be compared, since scaling one
 * component's lengths has the same effect as scaling its weights.  Where
 * costs are curved, it is a share of the heaviest of all. */
double lg_float_share(const lg_float_instance *approx, size_t client);

/* The cost of a solution. */
double lg_float_cost(const lg_float_instance *approx, const bool *open);

/* What local search pays for `local`, and for a neighbour, times beta_below.
 * The second may stop at any value above `enough`. */
double lg_float_local_price(const lg_float_instance *approx);
double lg_float_price(const lg_float_instance *approx, size_t neighbour,
                      double enough);

/* Lists the `most` cheapest of the neighbours whose price is below `threshold`,
 * in order, and returns how many there are. */
enum { LG_MOST_CHEAPEST = 64 };
size_t lg_float_cheapest(size_t *list, const lg_float_instance *approx,
                         double threshold, size_t most);

/* Finds the worst numbers for `approx`, rounds them to small whole numbers, and
 * writes them into the draft, which has the same sites and edges.  The weights
 * stay the draft's own unless `reweigh`.  `found` is false if the linear
 * program had no solution. The result is only a proposal. */
LG_MUST_CHECK lg_status lg_float_round(bool *found, lg_draft *draft,
                                       lg_float_instance *approx, bool reweigh,
                                       const lg_control *control,
                                       lg_error *err);
