/* Puts the shards of a sweep together, and accounts for every point. */
#include <string.h>

#include "gaps/sweep/results.h"

typedef struct {
    lg_sweep *sweep;
    const char *const *paths;
    size_t count;
    size_t *shards; /* by file */
    size_t n_shards;
} merger;

static lg_status
read_shard(lg_sweep_plan *plan, const json_t *results, const char *path,
           lg_error *err)
{
    const json_t *stated = json_object_get(results, "shard");
    char text[48];

    snprintf(text, sizeof text, "%s",
             json_is_string(stated) ? json_string_value(stated)
             : json_is_null(stated) ? "1/1"
                                    : "");
    char *slash = strchr(text, '/');
    if (slash)
        *slash = '\0';
    if (!slash || lg_count_parse(&plan->shard, text) ||
        lg_count_parse(&plan->n_shards, slash + 1) || !plan->shard ||
        plan->shard > plan->n_shards)
        return lg_fail_at(err, path, 0, "its shard is not I/N with I from 1");
    return LG_OK;
}

/* The first key under which the definitions differ, or NULL. */
static const char *
difference(const json_t *a, const json_t *b)
{
    static const char *const keys[] = { "family", "command", "script", "ranges",
                                        "options" };

    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const json_t *in_a = json_object_get(a, keys[i]);
        const json_t *in_b = json_object_get(b, keys[i]);
        if (in_a != in_b && !json_equal(in_a, in_b))
            return keys[i];
    }
    return NULL;
}

static lg_status
admit(merger *all, size_t file, const json_t *results, lg_error *err)
{
    json_t *definition = json_object_get(results, "sweep");
    const char *path = all->paths[file];
    lg_sweep_plan *plan = &all->sweep->plan;

    if (!file)
        LG_TRY(lg_sweep_restore(all->sweep, definition, path, err));
    const char *key = difference(all->sweep->definition, definition);
    if (key)
        return lg_fail_at(err, path, 0,
                          "mismatched shard: its sweep and that of %s differ "
                          "in the %s",
                          all->paths[0], key);
    LG_TRY(read_shard(plan, results, path, err));
    if (file && plan->n_shards != all->n_shards)
        return lg_fail_at(err, path, 0,
                          "mismatched shard: it is one of %zu, but %s is one "
                          "of %zu",
                          plan->n_shards, all->paths[0], all->n_shards);
    all->n_shards = plan->n_shards;
    all->shards[file] = plan->shard;
    for (size_t earlier = 0; earlier < file; earlier++)
        if (all->shards[earlier] == plan->shard)
            return lg_fail_at(err, path, 0,
                              "shard %zu/%zu is repeated: it is also in %s",
                              plan->shard, plan->n_shards, all->paths[earlier]);
    return LG_OK;
}

static lg_status
take(merger *all, size_t file, const json_t *results, lg_error *err)
{
    const json_t *rows = json_object_get(results, "rows");
    const char *path = all->paths[file];
    lg_sweep *sweep = all->sweep;

    LG_TRY(admit(all, file, results, err));
    for (size_t i = 0; i < json_array_size(rows); i++)
        LG_TRY(lg_results_load_row(sweep, json_array_get(rows, i), path, err));
    const size_t lacking = lg_sweep_unfinished(sweep);
    if (lacking)
        return lg_fail_at(err, path, 0,
                          "shard %zu/%zu is unfinished, with %zu of its points "
                          "missing; run it again",
                          sweep->plan.shard, sweep->plan.n_shards, lacking);
    return LG_OK;
}

static lg_status
fail_missing(const merger *all, lg_error *err)
{
    enum { SHOWN = 10 };
    const size_t missing = all->n_shards - all->count;
    char list[SHOWN * 48] = "";
    size_t listed = 0;

    for (size_t shard = 1; listed < missing && listed < SHOWN; shard++) {
        const size_t used = strlen(list);
        bool present = false;
        for (size_t file = 0; file < all->count; file++)
            present |= all->shards[file] == shard;
        if (!present)
            snprintf(list + used, sizeof list - used, "%s%zu/%zu",
                     listed++ ? ", " : "", shard, all->n_shards);
    }
    return lg_fail(
        err, LG_EINPUT, "%s %s%s %s missing", missing > 1 ? "shards" : "shard",
        list, missing > listed ? " and more" : "", missing > 1 ? "are" : "is");
}

lg_status
lg_results_merge(lg_sweep *sweep, const char *const *paths, size_t count,
                 lg_error *err)
{
    merger all = { .sweep = sweep,
                   .paths = paths,
                   .count = count,
                   .shards = LG_ARRAY(&sweep->pool, size_t, count) };

    if (!all.shards)
        return lg_fail_memory(err);
    for (size_t file = 0; file < count; file++) {
        json_t *results = NULL;
        lg_status status = lg_results_read(&results, paths[file], err);
        if (status == LG_OK)
            status = take(&all, file, results, err);
        json_decref(results);
        LG_TRY(status);
    }
    sweep->plan.shard = sweep->plan.n_shards = 0;
    return count < all.n_shards ? fail_missing(&all, err) : LG_OK;
}
