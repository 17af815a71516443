/* Looking for the worst instance of a given size; docs/hunting.md gives the
 * method.  The result is a lower bound on the gap, never an upper bound. */
#pragma once

#include "gaps/certified_instance.h"
#include "model/formats/formats.h"

/* Starts as { 0 }. */
typedef struct {
    /* The problem, its size and its moves; `groups` give budgets or minimums.
     * For ufl, k bounds the size of both solutions. */
    lg_read_options goal;
    /* Or else an instance with a `local`, whose shape is to be kept, and its
     * weights too unless `reweigh`. */
    const lg_instance *gadget;
    bool reweigh;
    bool precise; /* its rounding prefers the ratio to small numbers */

    /* A ratio that is known already.  Candidates that seem no worse than it
     * are not worth rounding. */
    double known;

    uint64_t seed;
    size_t rounds;          /* 0 is until stopped */
    size_t shard, n_shards; /* from 1; 0 and 0 for a hunt on its own */

    /* Shown each new record at once; a failure ends the hunt.  May be NULL. */
    lg_status (*on_record)(void *user, const lg_certified_instance *record,
                           lg_error *err);
    void *user;
} lg_hunt_options;

/* Starts as { 0 }; the caller frees `record`. */
typedef struct {
    lg_certified_instance *record; /* labelled with its origin */
    size_t rounds;                 /* how many were run */
    bool interrupted;
} lg_hunt;

/* Hunts until the rounds are done, the ratio is infinite or `control` stops it;
 * then LG_ESTOPPED means that there is no record.  Unless stopped, the result
 * does not depend on the number of threads.
 *
 * Time: a round tries 20 patterns, or one set of lengths for a gadget.  Each
 * takes a series of linear programs, and after every one all N neighbours are
 * priced, in up to O(N n m) steps for n clients and m facilities.  A candidate
 * for the record is rounded by more such programs, and takes two lg_verify. */
LG_MUST_CHECK lg_status lg_hunt_run(lg_hunt *hunt,
                                    const lg_hunt_options *options,
                                    const lg_control *control, lg_error *err);
