/* A pattern is an instance of a hunt without its lengths.  It has k local and k
 * optimal facilities, its two sides.  Clients with the same nearest facility on
 * each side can be merged, so a client is a weighted pair of facilities, and is
 * joined to both by an edge.
 *
 * Curved costs (curved_costs.h) do not allow that merging, so a pair may then
 * have two clients.  Such a pattern also keeps its lengths, as the start of the
 * next climb.  Under a potential, a third edge joins each client to a second
 * local facility. */
#pragma once

#include "base/random.h"
#include "gaps/hunt/float_instance.h"
#include "model/formats/formats.h"

/* Both solutions together fit in one word. */
enum { LG_HUNT_MOST_K = 32, LG_PATTERN_ROOM = 4 * LG_HUNT_MOST_K };

enum { LG_HUNT_LOCAL, LG_HUNT_BEST, LG_HUNT_SECOND };

/* The facilities: 0 .. k-1 are local, k .. 2k-1 optimal. */
typedef struct {
    const lg_instance *inst; /* has their groups, and the settings */
    size_t k;
    /* In fair-median, the last few of each side are beyond the minimums and
     * may be in any group.  `neighbours` then ignores the groups' ranges. */
    size_t n_spare;
    bool optional[2]; /* by side: a facility without clients is left out */
    bool curved, penalties;
    size_t n_ends; /* edges at each client */
    lg_neighbour_list neighbours;
} lg_facility_layout;

/* Sets the layout for a goal, in `pool`, and makes the new instance `inst` one
 * whose first sites are the layout's facilities. */
LG_MUST_CHECK lg_status lg_facility_layout_init(lg_facility_layout *layout,
                                                lg_pool *pool,
                                                lg_instance *inst,
                                                const lg_read_options *goal,
                                                lg_error *err);

typedef struct {
    size_t facility[3]; /* by side, and then the second local one */
    double weight;
    bool measured; /* whether the rest is set */
    double length[3], penalty;
} lg_pair;

typedef struct {
    double ratio; /* as estimated in floating point; 0 if not known */
    size_t group[2 * LG_HUNT_MOST_K];
    double opening[2 * LG_HUNT_MOST_K], outliers; /* where costs are curved */
    size_t n_clients;
    lg_pair clients[LG_PATTERN_ROOM];
} lg_pattern;

/* A factor within 1 + spread of 1, either way.  It needs nothing from libm,
 * whose last digits vary between machines. */
static inline double
lg_random_factor(lg_random *random, double spread)
{
    const double above = 1 + spread * lg_random_unit(random);
    return above / (1 + spread * lg_random_unit(random));
}

/* A random pattern with equal weights: stars, and perhaps grids. */
void lg_pattern_draw(lg_pattern *pattern, const lg_facility_layout *layout,
                     lg_random *random);

/* Makes one small change, or a few. */
void lg_pattern_mutate(lg_pattern *pattern, const lg_facility_layout *layout,
                       lg_random *random);

/* Takes the numbers from the pattern's floating-point instance, and drops the
 * clients whose weight has become negligible. */
void lg_pattern_update(lg_pattern *pattern, const lg_float_instance *approx);

/* Puts the clients in the order of their facilities. */
void lg_pattern_sort(lg_pattern *pattern);

/* How many clients have the facility on its side. */
size_t lg_pattern_degree(const lg_pattern *pattern, size_t facility);

/* The facilities that are left out. */
uint64_t lg_pattern_absent(const lg_pattern *pattern,
                           const lg_facility_layout *layout);

/* The pattern as a floating-point instance.  Sites are the layout's facilities,
 * then the clients.  Client j has the edges from n_ends j on, by side.  A
 * failure shows in `pool`. */
void lg_pattern_instance(lg_float_instance *approx, lg_pool *pool,
                         const lg_pattern *pattern,
                         const lg_facility_layout *layout);
