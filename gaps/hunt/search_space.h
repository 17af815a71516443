/* The interface between a hunt's main loop and its two searches: over instances
 * of a given size (anneal.c), and over one graph's numbers (fixed_graph.c).
 *
 * A chain is a sequence of rounds: round r continues chain r % LG_HUNT_CHAINS.
 * Different chains may advance at the same time. */
#pragma once

#include "gaps/hunt/hunt.h"

enum { LG_HUNT_CHAINS = 16 };

/* The best instance that a round found, not yet certified. */
typedef struct {
    double ratio; /* an estimate; 0 if there was nothing */
    size_t n_clients;
} lg_candidate;

typedef struct {
    lg_instance *inst; /* has the settings; to be freed with the pool */
    const char *name;  /* shards of one hunt have the same */
    void *self;
    lg_status (*advance)(lg_candidate *candidate, void *self, size_t round,
                         const lg_control *control, lg_error *err);
    /* Called after every LG_HUNT_CHAINS rounds, while no chain runs, so that
     * chains can learn from each other.  May be NULL. */
    void (*share_best)(void *self);
    /* Turns the round's candidate into exact numbers, in a fresh draft of
     * `inst`.  Its chain has not advanced since. */
    lg_status (*propose)(bool *found, lg_draft *draft, void *self, size_t round,
                         const lg_control *control, lg_error *err);
    lg_pool pool;
} lg_search_space;

/* Each sets up a space that starts as { 0 }. */
LG_MUST_CHECK lg_status lg_search_space_patterns(lg_search_space *space,
                                                 const lg_read_options *goal,
                                                 uint64_t seed, lg_error *err);
LG_MUST_CHECK lg_status lg_search_space_gadget(lg_search_space *space,
                                               const lg_hunt_options *options,
                                               uint64_t seed,
                                               const lg_control *control,
                                               lg_error *err);
