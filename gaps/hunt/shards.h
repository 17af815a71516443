/* Hunts split over machines.  Each shard hunts with its own random numbers and
 * writes an ordinary instance file, in which one comment marks it:
 *
 *     # hunt shard (version 1) 2/4 finished: k-median, k 5, swaps 1, seed 0 */
#pragma once

#include "gaps/certified_instance.h"
#include "gaps/shard_set.h"

/* The comment that says where a record came from. */
const char *lg_shard_origin(lg_pool *pool, const lg_shard_file *mark);

/* Whether `path` is a regular file with a shard's mark. */
bool lg_hunt_is_shard(const char *path);

/* Starts as { 0 }; the caller frees `record`. */
typedef struct {
    /* It has the largest ratio, and is from the first shard among equals. */
    lg_certified_instance *record;
    size_t shard;           /* where it came from */
    const char *unfinished; /* the path of an unfinished shard, or NULL */
} lg_hunt_merger;

/* Verifies each shard anew.  Missing, repeated and mismatched shards are
 * errors, as is one that is no local optimum.  Time: two lg_verify for each
 * shard, of which one finds the optimum. */
LG_MUST_CHECK lg_status lg_hunt_merge(lg_hunt_merger *merger,
                                      const char *const *paths, size_t count,
                                      const lg_control *control, lg_error *err);
