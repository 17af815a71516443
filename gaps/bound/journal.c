/* A bound's journal, which is also the file of a shard; docs/bounds.md
 * specifies it.  It holds splits and instances, and no bounds, so that nothing
 * in it has to be believed. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/words.h"
#include "gaps/bound/run.h"
#include "gaps/hunt/goal.h"
#include "gaps/shard_set.h"

#define FORMAT "locgap-bound"

enum { VERSION_NUMBER = 1, HEAD_BYTES = 64 };

static const lg_setting settings[] = { LG_SET_PROBLEM,     LG_SET_SWAPS,
                                       LG_SET_MOVES,       LG_SET_BETA,
                                       LG_SET_SWAPS_TOTAL, LG_SET_PENALTY };

typedef struct {
    const lg_bound_work *work;
    const char *path;
    size_t line;
    size_t n_nodes; /* up to the last that an entry has made or confirmed */
} loader;

/* A shard's cells depend on the target; any other run may change it. */
static json_t *
header_of(const lg_gap_bound *bound)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const lg_instance *inst = bound->size.inst;
    json_t *groups = json_array();
    for (size_t g = 0; g < inst->n_groups; g++)
        groups = lg_json_append(
            groups,
            lg_json_text(lg_pool_printf(
                &pool, "%s=%s", inst->groups[g].name,
                lg_or_empty(lg_group_range_text(&pool, &inst->groups[g])))));
    json_t *header = json_pack(
        "{ss si so so so so}", "format", FORMAT, "version", VERSION_NUMBER, "k",
        lg_json_count(bound->size.k), "groups", groups, "shard",
        lg_json_text(bound->n_shards
                         ? lg_pool_printf(&pool, "%zu/%zu", bound->shard,
                                          bound->n_shards)
                         : NULL),
        "target", lg_json_number(bound->n_shards ? bound->target : NULL));
    for (size_t t = 0; t < LG_COUNT(settings); t++) {
        const char *value = lg_goal_setting(&pool, inst, settings[t]);
        /* A variant has a key only if it is there. */
        if (value || settings[t] <= LG_SET_BETA)
            header = lg_json_set(header, lg_setting_name(settings[t]),
                                 lg_json_text(value));
    }
    return pool.failed ? lg_json_set(header, "", NULL) : header;
}

/* The sides that lead from its shape to a node, as 0 and 1. */
static const char *
path_to(lg_pool *pool, const lg_cell_tree *tree, size_t node)
{
    size_t depth = lg_tree_depth(tree, node);
    char *path = LG_ARRAY(pool, char, depth + 1);
    for (size_t n = node; path && depth; n = tree->nodes[n].parent)
        path[--depth] =
            tree->nodes[tree->nodes[n].parent].sides == n ? '0' : '1';
    return path;
}

lg_status
lg_bound_note_splits(const lg_bound_work *work, size_t first, lg_error *err)
{
    const lg_cell_tree *tree = &work->bound->tree;
    for (size_t n = first; work->journal.file && n < tree->n_nodes; n += 2) {
        LG_SCOPED(lg_pool) pool = { 0 };
        const lg_cell_node *side = &tree->nodes[n];
        const lg_comparison split = side->comparison;
        LG_TRY(lg_journal_add(
            &work->journal,
            json_pack("{ss ss s[IIII]}", "shape",
                      tree->shapes[side->shape].text, "path",
                      path_to(&pool, tree, side->parent), "split",
                      (json_int_t)split.lesser, (json_int_t)split.above,
                      (json_int_t)split.below, (json_int_t)split.greater),
            err));
    }
    return LG_OK;
}

lg_status
lg_bound_note_record(const lg_bound_work *work, lg_error *err)
{
    if (!work->journal.file)
        return LG_OK;
    return lg_journal_add(
        &work->journal,
        json_pack("{so}", "instance", lg_certified_json(work->bound->record)),
        err);
}

static int
compare_shape(const void *name, const void *shape)
{
    return strcmp(name, ((const lg_shape_name *)shape)->text);
}

/* LG_NONE if the tree has no such node. */
static size_t
find_node(const lg_cell_tree *tree, const char *name, const char *path)
{
    const lg_shape_name *shape = bsearch(name, tree->shapes, tree->n_shapes,
                                         sizeof *shape, compare_shape);
    size_t node = shape ? (size_t)(shape - tree->shapes) : LG_NONE;
    for (; *path && node != LG_NONE; path++) {
        const size_t sides = tree->nodes[node].sides;
        node = sides && (*path == '0' || *path == '1') ? sides + (*path == '1')
                                                       : LG_NONE;
    }
    return node;
}

static bool
read_split(size_t *node, lg_comparison *split, const lg_cell_tree *tree,
           const json_t *entry)
{
    const char *name, *path;
    json_int_t e, f, above, below, points = 0;
    if (json_unpack((json_t *)entry, "{ss ss s[IIII!]}", "shape", &name, "path",
                    &path, "split", &e, &above, &below, &f))
        return false;
    for (const char *letter = name; *letter; letter++)
        points += *letter != ',';
    *node = find_node(tree, name, path);
    *split = (lg_comparison){ (size_t)e, (size_t)f, (uint32_t)above,
                              (uint32_t)below };
    const json_int_t pairs = points * (points - 1) / 2;
    return *node != LG_NONE && e >= 0 && e < pairs && f >= 0 && f < pairs &&
           above > 0 && above <= UINT32_MAX && below > 0 && below <= UINT32_MAX;
}

static lg_status
load_split(loader *from, const json_t *entry, lg_error *err)
{
    lg_gap_bound *bound = from->work->bound;
    lg_cell_tree *tree = &bound->tree;
    lg_comparison split;
    size_t node;
    if (!read_split(&node, &split, tree, entry))
        return lg_fail_at(err, from->path, from->line,
                          "an entry is no split of a cell that the earlier "
                          "ones make; the journal is damaged");
    bound->resumed++;
    if (!tree->nodes[node].sides)
        LG_TRY(lg_tree_branch(tree, node, split, err));
    if (from->n_nodes < tree->nodes[node].sides + 2)
        from->n_nodes = tree->nodes[node].sides + 2;
    const lg_comparison *old = &tree->nodes[tree->nodes[node].sides].comparison;
    if (old->lesser != split.lesser || old->greater != split.greater ||
        old->above != split.above || old->below != split.below)
        return lg_fail_at(err, from->path, from->line,
                          "a cell that all shards share is split differently "
                          "here; run them all with one build of locgap");
    return LG_OK;
}

static lg_status
load_instance(const loader *from, const char *text, lg_error *err)
{
    /* The record is in the journal already. */
    lg_bound_work work = *from->work;
    work.journal.file = NULL;
    LG_OWNED(lg_instance) inst = NULL;
    lg_certified_instance *certified = NULL;
    const char *source =
        lg_pool_printf(&work.bound->pool, "an instance in %s", from->path);
    LG_TRY_MEMORY(source, err);
    LG_TRY(lg_instance_parse(&inst, text, strlen(text), source, NULL, err));
    const lg_status status =
        lg_certified_of(&certified, inst, work.control, err);
    if (status != LG_OK)
        return status == LG_ESTOPPED ? LG_OK : status;
    if (certified && lg_bound_size_admits(&work.bound->size, certified))
        return lg_bound_offer(&work, certified, err);
    lg_certified_free(certified);
    return lg_fail_at(err, from->path, from->line,
                      "an instance is no local optimum of this size; the "
                      "journal is damaged");
}

static lg_status
load_entry(void *user, const json_t *entry, size_t line, lg_error *err)
{
    ((loader *)user)->line = line;
    const char *text = json_string_value(json_object_get(entry, "instance"));
    return text ? load_instance(user, text, err) : load_split(user, entry, err);
}

lg_status
lg_bound_resume(lg_bound_work *work, lg_error *err)
{
    lg_gap_bound *bound = work->bound;
    loader from = { work, work->options->journal, 0, bound->tree.n_shapes };
    const lg_journal_use use = { "bound",
                                 "size, moves, shard or shard's target",
                                 load_entry, &from };
    LG_TRY(lg_journal_open(&work->journal, from.path, header_of(bound), &use,
                           err));
    /* A shard's first splits come before its journal is open. */
    return lg_bound_note_splits(work, from.n_nodes, err);
}

bool
lg_bound_is_journal(const char *path)
{
    struct stat about;
    char head[HEAD_BYTES + 1] = "";
    FILE *file = stat(path, &about) || !S_ISREG(about.st_mode)
                     ? NULL
                     : fopen(path, "rb");
    if (!file)
        return false;
    /* Dropping zeros lets a file that was saved as UTF-16 pass too. */
    size_t length = 0;
    for (int t = 0, byte; t < HEAD_BYTES && (byte = getc(file)) != EOF; t++)
        if (byte)
            head[length++] = (char)byte;
    fclose(file);
    return strstr(head, "\"" FORMAT "\"") != NULL;
}

static const char *
text_at(lg_pool *pool, const json_t *value)
{
    return json_is_string(value) ? lg_pool_text(pool, json_string_value(value))
                                 : NULL;
}

/* Takes the size and the target from the first journal. */
static lg_status
restore(lg_gap_bound *bound, const json_t *header, const char *path,
        lg_error *err)
{
    lg_pool *pool = &bound->pool;
    const json_t *groups = json_object_get(header, "groups");
    const char *target = text_at(pool, json_object_get(header, "target"));
    lg_read_options goal = { .n_groups = json_array_size(groups) };
    const char **texts = LG_ARRAY(pool, const char *, goal.n_groups);
    mpq_ptr number = lg_pool_mpq(pool, 1);
    lg_error cause = { .message = "its target is no number" };
    LG_TRY_MEMORY(!pool->failed, err);
    for (size_t g = 0; g < goal.n_groups; g++)
        texts[g] = lg_or_empty(text_at(pool, json_array_get(groups, g)));
    goal.groups = texts;
    goal.settings[LG_SET_K] = text_at(pool, json_object_get(header, "k"));
    for (size_t t = 0; t < LG_COUNT(settings); t++)
        goal.settings[settings[t]] = text_at(
            pool, json_object_get(header, lg_setting_name(settings[t])));
    bound->target = target ? number : NULL;
    if ((target && lg_amount_parse(number, target)) ||
        lg_bound_size_init(&bound->size, &goal, &cause) != LG_OK)
        return lg_fail_at(err, path, 1, "the header is damaged: %s",
                          cause.message);
    return LG_OK;
}

/* Sets the file's numbers, and makes the rest of the header its signature. */
static lg_status
identify(lg_shard_file *file, lg_gap_bound *bound, json_t *header,
         lg_error *err)
{
    const char *format = "";
    int version = 0;
    json_t *shard = NULL;
    if (json_unpack(header, "{ss si so}", "format", &format, "version",
                    &version, "shard", &shard) ||
        strcmp(format, FORMAT) || version != VERSION_NUMBER ||
        !lg_shard_parse(file, json_is_null(shard)
                                  ? "1/1"
                                  : lg_or_empty(json_string_value(shard))))
        return lg_fail_at(err, file->path, 1,
                          "not the journal of a bound in version %d",
                          VERSION_NUMBER);
    if (!bound->size.inst)
        LG_TRY(restore(bound, header, file->path, err));
    json_object_del(header, "shard");
    char *rest = json_dumps(header, JSON_COMPACT | JSON_SORT_KEYS);
    file->signature = rest ? lg_pool_text(&bound->pool, rest) : NULL;
    free(rest);
    return file->signature ? LG_OK : lg_fail_memory(err);
}

static json_t *
next_entry(const char **line)
{
    const size_t length = strcspn(*line, "\n");
    json_t *entry = json_loadb(*line, length, 0, NULL);
    *line += length + ((*line)[length] != '\0');
    return entry;
}

/* Reads the header alone, or else the entries. */
static lg_status
read_shard(lg_shard_file *file, const lg_bound_work *work, bool header,
           lg_error *err)
{
    LG_SCOPED(lg_text) text = { 0 };
    LG_TRY(lg_text_load(&text, file->path, NULL, err));
    const char *line = text.chars;
    json_auto_t *first = next_entry(&line);
    if (header)
        return identify(file, work->bound, first, err);
    loader from = { work, file->path, 0, 0 };
    for (size_t number = 2; *line; number++) {
        json_auto_t *entry = next_entry(&line);
        if (entry)
            LG_TRY(load_entry(&from, entry, number, err));
    }
    return LG_OK;
}

lg_status
lg_bound_merge(lg_gap_bound *bound, const char *const *paths, size_t count,
               const lg_control *control, lg_error *err)
{
    const lg_bound_options none = { .target = NULL };
    const lg_bound_work work = { bound, &none, .control = control };
    lg_shard_file *files = LG_ARRAY(&bound->pool, lg_shard_file, count);
    LG_TRY_MEMORY(files, err);
    for (size_t t = 0; t < count; t++) {
        files[t].path = paths[t];
        LG_TRY(read_shard(&files[t], &work, true, err));
    }
    LG_TRY(lg_shards_check(files, count, err));
    LG_TRY(lg_tree_plant(&bound->tree, &bound->size, control, err));
    for (size_t t = 0; t < count; t++)
        LG_TRY(read_shard(&files[t], &work, false, err));
    LG_TRY(lg_tree_prove(&bound->tree, control, err));
    return lg_bound_conclude(
        &work, "some shard has cells left; run it again to go on", err);
}
