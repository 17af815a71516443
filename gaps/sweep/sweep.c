/* Checks the plan of a sweep, lists its points, and writes and restores the
 * definition that is stored with its results. */
#include "gaps/sweep/sweep.h"

#include <inttypes.h>
#include <string.h>

#include "base/json.h"
#include "base/limits.h"
#include "base/words.h"

enum { MOST_RANGES = 32 };

void
lg_sweep_clear(lg_sweep *sweep)
{
    for (size_t i = 0; i < sweep->n_points; i++)
        lg_result_row_clear(&sweep->points[i].row);
    lg_family_free(sweep->restored);
    json_decref(sweep->definition);
    lg_index_clear(&sweep->names);
    lg_pool_clear(&sweep->pool);
    *sweep = (lg_sweep){ 0 };
}

static lg_status
place_range(lg_sweep *sweep, size_t position, const char *word, lg_error *err)
{
    const size_t length = lg_range_name_length(word);
    const char *name = lg_pool_printf(&sweep->pool, "%.*s", (int)length, word);
    lg_range range;

    if (name && length && sweep->family) {
        LG_TRY(lg_family_parameter(&position, sweep->family, name, err));
        word = lg_pool_printf(&sweep->pool, "%s%s",
                              sweep->family->parameters[position].name,
                              word + length);
    }
    LG_TRY_MEMORY(name && word, err);
    LG_TRY(lg_range_parse(&range, &sweep->pool, word, err));
    for (size_t i = 0; i < sweep->n_ranges; i++)
        if (sweep->ranges[i].name && !strcmp(sweep->ranges[i].name, range.name))
            return lg_fail(err, LG_EINPUT, "'%s' is given twice", range.name);
    if (lg_result_is_column(range.name))
        return lg_fail(err, LG_EINPUT,
                       "a parameter cannot be called '%s', which is a column "
                       "of the results",
                       range.name);
    sweep->ranges[position] = range;
    return LG_OK;
}

static lg_status
read_ranges(lg_sweep *sweep, lg_error *err)
{
    const lg_sweep_plan *plan = &sweep->plan;
    const lg_family *family = sweep->family;

    sweep->n_ranges = family ? family->n_parameters : plan->n_ranges;
    if (!sweep->n_ranges || sweep->n_ranges > MOST_RANGES)
        return lg_fail(err, LG_EINPUT,
                       "a sweep needs 1 to %d ranges, such as n=2..20",
                       MOST_RANGES);
    sweep->ranges = LG_ARRAY(&sweep->pool, lg_range, sweep->n_ranges);
    LG_TRY_MEMORY(sweep->ranges, err);
    for (size_t i = 0; i < plan->n_ranges; i++)
        LG_TRY(place_range(sweep, i, plan->ranges[i], err));
    for (size_t i = 0; family && i < sweep->n_ranges; i++)
        if (!sweep->ranges[i].name)
            return lg_fail(
                err, LG_EINPUT, "'%s' has no value or range; %s needs %s",
                family->parameters[i].name, family->name, family->range);
    return LG_OK;
}

static mpq_srcptr
cell_value(const lg_sweep *sweep, size_t cell, size_t range)
{
    for (size_t later = range + 1; later < sweep->n_ranges; later++)
        cell /= sweep->ranges[later].count;
    return sweep->ranges[range].values + cell % sweep->ranges[range].count;
}

void
lg_sweep_member(lg_member *member, const lg_sweep *sweep, size_t cell)
{
    lg_member_init(member);
    member->family = sweep->family;
    for (size_t i = 0; i < sweep->n_ranges; i++) {
        mpq_set(member->values[i], cell_value(sweep, cell, i));
        member->given[i] = true;
    }
}

/* A cell outside the family's range is skipped, unless all of them are. */
static lg_status
check_cell(bool *skipped, const lg_sweep *sweep, size_t cell, size_t cells,
           lg_error *err)
{
    bool inside = true;

    *skipped = false;
    if (!sweep->family)
        return LG_OK;
    LG_SCOPED(lg_member) member;
    lg_sweep_member(&member, sweep, cell);
    LG_TRY(lg_member_in_range(&inside, &member, err));
    *skipped = !inside && sweep->n_skipped + 1 < cells;
    return *skipped ? LG_OK : lg_member_check(&member, err);
}

static lg_status
add_point(lg_sweep *sweep, size_t cell, lg_error *err)
{
    lg_pool *pool = &sweep->pool;
    const char **values = LG_ARRAY(pool, const char *, sweep->n_ranges);
    LG_SCOPED(lg_pool) scratch = { 0 };
    const char *name = "";

    for (size_t i = 0; values && name && i < sweep->n_ranges; i++) {
        mpq_srcptr value = cell_value(sweep, cell, i);
        values[i] = lg_pool_printf(pool, "%Qd", value);
        name = lg_pool_printf(&scratch, "%s%s%s=%Qd", name, i ? " " : "",
                              sweep->ranges[i].name, value);
    }
    name = name ? lg_pool_text(pool, name) : NULL;
    LG_TRY_MEMORY(name && !pool->failed &&
                      lg_index_add(&sweep->names, name, strlen(name)) !=
                          LG_NONE,
                  err);
    sweep->points[sweep->n_points++] =
        (lg_sweep_point){ .name = name, .values = values, .cell = cell };
    return LG_OK;
}

static lg_status
list_points(lg_sweep *sweep, lg_error *err)
{
    size_t cells = 1;

    for (size_t i = 0; i < sweep->n_ranges; i++) {
        if ((uint64_t)cells * sweep->ranges[i].count > LG_MAX_SWEEP)
            return lg_fail(err, LG_ELIMIT,
                           "the sweep is too large: the limit is %d points",
                           LG_MAX_SWEEP);
        cells *= sweep->ranges[i].count;
    }
    sweep->points = LG_ARRAY(&sweep->pool, lg_sweep_point, cells);
    LG_TRY_MEMORY(sweep->points, err);
    for (size_t cell = 0; cell < cells; cell++) {
        bool skipped;
        LG_TRY(check_cell(&skipped, sweep, cell, cells, err));
        sweep->n_skipped += skipped;
        if (!skipped)
            LG_TRY(add_point(sweep, cell, err));
    }
    return LG_OK;
}

static lg_status
lay_out(lg_sweep *sweep, lg_error *err)
{
    sweep->family = sweep->plan.family;
    LG_TRY(read_ranges(sweep, err));
    return list_points(sweep, err);
}

/* Here and below json_string refuses text that is not UTF-8.  A text with some
 * bytes replaced could pass for that of another sweep. */
static json_t *
options_json(const lg_read_options *options)
{
    json_t *object = json_object();

    for (lg_setting setting = 0; setting < LG_N_SETTINGS; setting++)
        if (options->settings[setting])
            object = lg_json_set(object, lg_setting_name(setting),
                                 json_string(options->settings[setting]));
    if (!options->n_groups)
        return object;
    json_t *groups = json_array();
    for (size_t i = 0; i < options->n_groups; i++)
        groups = lg_json_append(groups, json_string(options->groups[i]));
    return lg_json_set(object, "group", groups);
}

static lg_status
make_definition(lg_sweep *sweep, lg_error *err)
{
    const lg_family *family = sweep->family;
    const uint64_t script =
        family ? 0 : lg_generator_fingerprint(&sweep->generator);
    json_t *ranges = json_array();

    for (size_t i = 0; i < sweep->n_ranges; i++)
        ranges = lg_json_append(ranges, json_string(sweep->ranges[i].text));
    sweep->definition = json_pack(
        "{so so so}", family ? "family" : "command",
        json_string(family ? family->name : sweep->plan.command), "ranges",
        ranges, "options", options_json(&sweep->plan.options));
    if (family && !family->built_in)
        sweep->definition = lg_json_set(sweep->definition, "family_file",
                                        json_string(family->text));
    if (script)
        sweep->definition = lg_json_set(sweep->definition, "script",
                                        json_sprintf("%016" PRIx64, script));
    return sweep->definition
               ? LG_OK
               : lg_fail(err, LG_EINPUT,
                         "cannot record the sweep: the command or an option is "
                         "not UTF-8, or memory ran out");
}

lg_status
lg_sweep_prepare(lg_sweep *sweep, const lg_sweep_plan *plan, lg_error *err)
{
    sweep->plan = *plan;
    LG_TRY(lay_out(sweep, err));
    if (!sweep->family)
        LG_TRY(lg_generator_parse(&sweep->generator, &sweep->pool,
                                  plan->command, sweep->ranges, sweep->n_ranges,
                                  err));
    return make_definition(sweep, err);
}

/* A stored name is never taken as a path: the results stand by themselves. */
static lg_status
restore_family(lg_sweep *sweep, const char *name, lg_error *err)
{
    const json_t *file = json_object_get(sweep->definition, "family_file");
    const char *path = lg_pool_printf(&sweep->pool, "%s.lgf", name);

    LG_TRY_MEMORY(path, err);
    if (file)
        LG_TRY(lg_family_parse(&sweep->restored,
                               lg_or_empty(json_string_value(file)),
                               json_string_length(file), path, err));
    else
        LG_TRY(lg_family_open_built_in(&sweep->restored, name, err));
    sweep->plan.family = sweep->restored;
    return LG_OK;
}

lg_status
lg_sweep_restore(lg_sweep *sweep, json_t *definition, const char *source,
                 lg_error *err)
{
    const json_t *stored = json_object_get(definition, "ranges");
    const size_t count = json_array_size(stored);
    const char **ranges = LG_ARRAY(&sweep->pool, const char *, count);
    const char *name = json_string_value(json_object_get(definition, "family"));
    lg_sweep_plan *plan = &sweep->plan;
    lg_error cause = { .message = "it names no family or command" };

    LG_TRY_MEMORY(ranges, err);
    sweep->definition = json_incref(definition);
    for (size_t i = 0; i < count; i++) {
        const char *range = json_string_value(json_array_get(stored, i));
        ranges[i] = range ? range : "";
    }
    *plan = (lg_sweep_plan){
        .command = json_string_value(json_object_get(definition, "command")),
        .ranges = ranges,
        .n_ranges = count,
    };
    if (!name == !plan->command ||
        (name && restore_family(sweep, name, &cause) != LG_OK) ||
        lay_out(sweep, &cause) != LG_OK)
        return lg_fail_at(err, source, 0, "cannot read its sweep: %.800s",
                          cause.message);
    return LG_OK;
}

bool
lg_sweep_owns(const lg_sweep *sweep, size_t point)
{
    return !sweep->plan.n_shards ||
           point % sweep->plan.n_shards == sweep->plan.shard - 1;
}

void
lg_sweep_predict(lg_prediction *prediction, const lg_sweep *sweep, size_t point)
{
    const json_t *options = json_object_get(sweep->definition, "options");
    const size_t harmless = (json_object_get(options, "swaps") ? 1U : 0U) +
                            (json_object_get(options, "moves") ? 1U : 0U);
    lg_member member;

    prediction->known = prediction->limit_known = false;
    prediction->root = 0;
    if (!sweep->family || json_object_size(options) > harmless)
        return;
    lg_sweep_member(&member, sweep, sweep->points[point].cell);
    lg_member_predict(prediction, &member);
    lg_member_clear(&member);
}

size_t
lg_sweep_unfinished(const lg_sweep *sweep)
{
    size_t count = 0;

    for (size_t i = 0; i < sweep->n_points; i++)
        count += lg_sweep_owns(sweep, i) && !sweep->points[i].row.finished;
    return count;
}

lg_answer
lg_sweep_outcome(const lg_sweep *sweep)
{
    lg_answer outcome = LG_YES;

    for (size_t i = 0; i < sweep->n_points; i++)
        if (lg_sweep_owns(sweep, i))
            outcome = lg_answer_and(
                outcome, lg_result_row_outcome(&sweep->points[i].row));
    return outcome;
}

const lg_sweep_point *
lg_sweep_first_undecided(const lg_sweep *sweep)
{
    for (size_t i = 0; i < sweep->n_points; i++)
        if (lg_sweep_owns(sweep, i) &&
            lg_result_row_outcome(&sweep->points[i].row) == LG_UNKNOWN)
            return &sweep->points[i];
    return NULL;
}

const char *
lg_sweep_undecided(const lg_sweep *sweep)
{
    const lg_sweep_point *point = lg_sweep_first_undecided(sweep);

    return point && lg_sweep_outcome(sweep) == LG_UNKNOWN ? point->row.undecided
                                                          : NULL;
}
