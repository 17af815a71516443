/* Reads a shard's number, and finds repeated and missing shards. */
#include "gaps/shard_set.h"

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
