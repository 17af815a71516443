/* Puts the shards of a sweep together, and accounts for every point. */
#include <string.h>

#include "gaps/shard_set.h"
#include "gaps/sweep/results.h"

/* The first key under which the definitions differ, or NULL. */
static const char *
difference(const json_t *a, const json_t *b)
{
    static const char *const keys[] = { "family", "family_file", "command",
                                        "script", "ranges",      "options" };

    for (size_t i = 0; i < LG_COUNT(keys); i++) {
        const json_t *in_a = json_object_get(a, keys[i]);
        const json_t *in_b = json_object_get(b, keys[i]);
        if (in_a != in_b && !json_equal(in_a, in_b))
            return keys[i];
    }
    return NULL;
}

/* Checks that file `number` is a new shard of the first file's sweep. */
static lg_status
identify(lg_sweep *sweep, lg_shard_file *files, size_t number,
         const json_t *results, lg_error *err)
{
    json_t *definition = json_object_get(results, "sweep");
    const json_t *stated = json_object_get(results, "shard");
    const char *shard =
        json_is_null(stated) ? "1/1" : json_string_value(stated);
    lg_shard_file *file = &files[number];

    if (!number)
        LG_TRY(lg_sweep_restore(sweep, definition, file->path, err));
    const char *key = difference(sweep->definition, definition);
    if (key)
        return lg_fail_at(
            err, file->path, 0,
            "mismatched shard: its sweep and that of %s differ in the %s",
            files[0].path, key);
    if (!shard || !lg_shard_parse(file, shard))
        return lg_fail_at(err, file->path, 0,
                          "its shard is not I/N with I from 1");
    if (file->n_shards != files[0].n_shards)
        return lg_fail_at(
            err, file->path, 0,
            "mismatched shard: it is one of %zu, but %s is one of %zu",
            file->n_shards, files[0].path, files[0].n_shards);
    const char *earlier = lg_shards_find(files, number, file->shard);
    if (earlier)
        return lg_fail_at(err, file->path, 0,
                          "shard %zu/%zu is repeated: it is also in %s",
                          file->shard, file->n_shards, earlier);
    return LG_OK;
}

static lg_status
load_rows(lg_sweep *sweep, const lg_shard_file *file, const json_t *results,
          lg_error *err)
{
    const json_t *rows = json_object_get(results, "rows");

    sweep->plan.shard = file->shard;
    sweep->plan.n_shards = file->n_shards;
    for (size_t i = 0; i < json_array_size(rows); i++)
        LG_TRY(lg_results_load_row(sweep, json_array_get(rows, i), file->path,
                                   err));
    const size_t lacking = lg_sweep_unfinished(sweep);
    if (lacking)
        return lg_fail_at(err, file->path, 0,
                          "shard %zu/%zu is unfinished, with %zu of its points "
                          "missing; run it again",
                          file->shard, file->n_shards, lacking);
    return LG_OK;
}

static lg_status
fail_missing(const lg_shard_file *files, size_t count, lg_error *err)
{
    enum { SHOWN = 10 };
    const size_t missing = files[0].n_shards - count;
    char list[SHOWN * 48] = "";

    for (size_t i = 0, shard = 0; i < missing && i < SHOWN; i++) {
        const size_t used = strlen(list);
        shard = lg_shards_next_missing(files, count, shard);
        snprintf(list + used, sizeof list - used, "%s%zu/%zu", i ? ", " : "",
                 shard, files[0].n_shards);
    }
    return lg_fail(
        err, LG_EINPUT, "%s %s%s %s missing", missing > 1 ? "shards" : "shard",
        list, missing > SHOWN ? " and more" : "", missing > 1 ? "are" : "is");
}

lg_status
lg_results_merge(lg_sweep *sweep, const char *const *paths, size_t count,
                 lg_error *err)
{
    lg_shard_file *files = LG_ARRAY(&sweep->pool, lg_shard_file, count);

    LG_TRY_MEMORY(files, err);
    for (size_t i = 0; i < count; i++) {
        json_auto_t *results = NULL;
        files[i].path = paths[i];
        LG_TRY(lg_results_read(&results, paths[i], err));
        LG_TRY(identify(sweep, files, i, results, err));
        LG_TRY(load_rows(sweep, &files[i], results, err));
    }
    sweep->plan.shard = sweep->plan.n_shards = 0;
    return count && count < files[0].n_shards ? fail_missing(files, count, err)
                                              : LG_OK;
}
