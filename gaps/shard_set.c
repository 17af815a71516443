/* Reads a shard's number, and finds repeated and missing shards. */
#include "gaps/shard_set.h"

#include <stdlib.h>
#include <string.h>

bool
lg_shard_parse(lg_shard_file *file, const char *text)
{
    char copy[48];
    snprintf(copy, sizeof copy, "%s", text);
    char *slash = strchr(copy, '/');
    if (!slash)
        return false;
    *slash = '\0';
    return !lg_count_parse(&file->shard, copy) &&
           !lg_count_parse(&file->n_shards, slash + 1) && file->shard >= 1 &&
           file->shard <= file->n_shards;
}

const char *
lg_shards_find(const lg_shard_file *files, size_t count, size_t shard)
{
    for (size_t t = 0; t < count; t++)
        if (files[t].shard == shard)
            return files[t].path;
    return NULL;
}

size_t
lg_shards_next_missing(const lg_shard_file *files, size_t count, size_t after)
{
    for (size_t shard = after + 1; shard <= files[0].n_shards; shard++)
        if (!lg_shards_find(files, count, shard))
            return shard;
    return 0;
}

static int
compare_shards(const void *one, const void *other)
{
    const lg_shard_file *a = one, *b = other;
    if (a->shard == b->shard)
        return strcmp(a->path, b->path);
    return a->shard < b->shard ? -1 : 1;
}

lg_status
lg_shards_check(lg_shard_file *files, size_t count, lg_error *err)
{
    const size_t n_shards = files[0].n_shards;
    for (size_t t = 1; t < count; t++)
        if (files[t].n_shards != n_shards ||
            strcmp(files[t].signature, files[0].signature))
            return lg_fail(err, LG_EINPUT,
                           "mismatched shards: %s is one of %zu from '%s', but "
                           "%s is one of %zu from '%s'",
                           files[0].path, n_shards, files[0].signature,
                           files[t].path, files[t].n_shards,
                           files[t].signature);
    qsort(files, count, sizeof *files, compare_shards);
    for (size_t t = 1; t < count; t++) {
        const char *earlier = lg_shards_find(files, t, files[t].shard);
        if (earlier)
            return lg_fail(err, LG_EINPUT,
                           "shard %zu/%zu is repeated: %s and %s",
                           files[t].shard, n_shards, earlier, files[t].path);
    }
    if (count < n_shards)
        return lg_fail(err, LG_EINPUT,
                       "shard %zu/%zu is missing (%zu missing in all)",
                       lg_shards_next_missing(files, count, 0), n_shards,
                       n_shards - count);
    return LG_OK;
}
