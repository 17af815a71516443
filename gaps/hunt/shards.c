/* Writes and reads the comment that marks an instance file as a shard of a
 * hunt, and merges such files by keeping the largest verified ratio. */
#include "gaps/hunt/shards.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "gaps/hunt/goal.h"

#define PREFIX "hunt shard "
#define VERSIONED PREFIX "(version 1) "

/* The mark stands in the comment at the head of the file. */
enum { HEAD_BYTES = 65536 };

const char *
lg_shard_origin(lg_pool *pool, const lg_shard_file *mark)
{
    if (!mark->n_shards)
        return lg_pool_printf(pool, "Found by locgap hunt: %s.",
                              mark->signature);
    return lg_pool_printf(
        pool, VERSIONED "%zu/%zu %s: %s", mark->shard, mark->n_shards,
        mark->finished ? "finished" : "unfinished", mark->signature);
}

/* Sets `line` to the mark without its "# ", or to NULL. */
static lg_status
find_mark(char **line, lg_pool *pool, const char *path, lg_error *err)
{
    char *head = LG_ARRAY(pool, char, HEAD_BYTES + 1);
    LG_TRY_MEMORY(head, err);
    FILE *file = fopen(path, "rb");
    if (!file)
        return lg_fail_in(err, LG_ESYSTEM, path, 0, "%s", strerror(errno));
    head[fread(head, 1, HEAD_BYTES, file)] = '\0';
    fclose(file);
    *line = strstr(head, "# " PREFIX);
    if (*line) {
        *line += 2;
        (*line)[strcspn(*line, "\r\n")] = '\0';
    }
    return LG_OK;
}

bool
lg_hunt_is_shard(const char *path)
{
    struct stat about;
    if (stat(path, &about) || !S_ISREG(about.st_mode))
        return false;
    LG_SCOPED(lg_pool) pool = { 0 };
    char *line = NULL;
    return find_mark(&line, &pool, path, NULL) == LG_OK && line;
}

/* Returns the text up to `end`, and moves past that; NULL if it is missing. */
static const char *
cut(char **rest, const char *end)
{
    const char *field = *rest;
    char *found = field ? strstr(field, end) : NULL;
    *rest = found ? found + strlen(end) : NULL;
    if (!found)
        return NULL;
    *found = '\0';
    return field;
}

static lg_status
read_mark(lg_shard_file *file, lg_pool *pool, const char *path, lg_error *err)
{
    char *rest = NULL;
    LG_TRY(find_mark(&rest, pool, path, err));
    if (!rest)
        return lg_fail_at(
            err, path, 0,
            "not a shard of a hunt; those come from `locgap hunt --shard I/N`");
    const char *version = cut(&rest, VERSIONED), *shard = cut(&rest, " ");
    const char *state = cut(&rest, ": ");
    if (!version || !shard || !state || !lg_shard_parse(file, shard))
        return lg_fail_at(err, path, 0,
                          "the shard's mark is damaged or of a later version");
    file->path = path;
    file->finished = !strcmp(state, "finished");
    file->signature = rest;
    return LG_OK;
}

static lg_status
verify_shard(lg_hunt_merger *merger, const lg_shard_file *file,
             const lg_control *control, lg_error *err)
{
    LG_OWNED(lg_instance) inst = NULL;
    lg_certified_instance *certified = NULL, *record = merger->record;
    LG_TRY(lg_instance_read(&inst, file->path, NULL, err));
    if (record && !lg_same_rules(inst, record->inst))
        return lg_fail_at(
            err, file->path, 0,
            "mismatched shards: its settings are not those of shard %zu",
            merger->shard);
    LG_TRY(lg_certified_of(&certified, inst, control, err));
    if (!certified)
        return lg_fail_at(err, file->path, 0,
                          "`local` is not a local optimum, so the file has "
                          "changed since the hunt");
    if (!record || lg_value_cmp(&certified->verdict.ratio.low,
                                &record->verdict.ratio.low) > 0) {
        merger->record = certified;
        merger->shard = file->shard;
        certified = record;
    }
    lg_certified_free(certified);
    if (!file->finished)
        merger->unfinished = file->path;
    return LG_OK;
}

lg_status
lg_hunt_merge(lg_hunt_merger *merger, const char *const *paths, size_t count,
              const lg_control *control, lg_error *err)
{
    if (count == 0)
        return lg_fail(err, LG_EINPUT, "there is no shard to merge");
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_shard_file *files = LG_ARRAY(&pool, lg_shard_file, count);
    LG_TRY_MEMORY(files, err);
    for (size_t t = 0; t < count; t++)
        LG_TRY(read_mark(&files[t], &pool, paths[t], err));
    LG_TRY(lg_shards_check(files, count, err));
    for (size_t t = 0; t < count; t++)
        LG_TRY(verify_shard(merger, &files[t], control, err));
    return lg_certified_label(
        merger->record,
        lg_pool_printf(&pool, "Found by locgap hunt: %s, shard %zu/%zu.",
                       files[0].signature, merger->shard, count),
        err);
}
