/* Which shards of a sweep, hunt or bound have been given to a merge: one run
 * is split into N shards, numbered from 1, and each must come exactly once. */
#pragma once

#include "base/number.h"

typedef struct {
    const char *path;
    size_t shard, n_shards; /* 0 and 0 for a run that is not split */
    /* A sweep has its definition and its rows instead of these. */
    bool finished;         /* it was neither killed nor interrupted */
    const char *signature; /* the settings that all its shards share */
} lg_shard_file;

/* Reads "I/N" into the file's numbers; false unless I is from 1 to N. */
bool lg_shard_parse(lg_shard_file *file, const char *text);

/* The path of the first of `count` files that holds `shard`, or NULL. */
const char *lg_shards_find(const lg_shard_file *files, size_t count,
                           size_t shard);

/* The least shard above `after` that none of the files holds, or 0 if there is
 * none.  The files must agree on N.  Time: O(count^2). */
size_t lg_shards_next_missing(const lg_shard_file *files, size_t count,
                              size_t after);

/* Sorts the files, and checks that they are all the shards of one signature. */
LG_MUST_CHECK lg_status lg_shards_check(lg_shard_file *files, size_t count,
                                        lg_error *err);
