/* Options that override what a file or a family states. */
#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"
#include "model/formats/reader.h"

static lg_status
fail_unknown_group(const lg_instance *inst, lg_pool *pool, const char *name,
                   lg_error *err)
{
    if (!inst->n_groups)
        return lg_fail_at(err, inst->source, 0,
                          "--group names '%.60s', but there are no groups; in "
                          "a CSV file, --group-column says where they are",
                          name);
    lg_spelling spelling = { .typed = name };
    const char *list = inst->groups[0].name;
    for (size_t g = 0; g < inst->n_groups; g++) {
        lg_spelling_offer(&spelling, inst->groups[g].name);
        if (list && g > 0 && g <= 8)
            list = lg_pool_printf(pool, "%s, %s", list,
                                  g < 8 ? inst->groups[g].name : "...");
    }
    LG_TRY_MEMORY(list, err);
    return lg_fail_at(err, inst->source, 0,
                      "--group names '%.60s', but the groups are %.500s%s",
                      name, list, lg_spelling_hint(&spelling));
}

static lg_status
override_groups(lg_instance *inst, lg_pool *pool,
                const lg_read_options *options, lg_error *err)
{
    bool *given = LG_ARRAY(pool, bool, inst->n_groups);
    for (size_t i = 0; i < options->n_groups; i++) {
        char *name = lg_pool_text(pool, options->groups[i]);
        LG_TRY_MEMORY(!pool->failed, err);
        char *value = strrchr(name, '=');
        if (!value)
            return lg_fail(err, LG_EINPUT,
                           "--group takes NAME=COUNT, not '%.60s'", name);
        *value++ = '\0';
        size_t count, most;
        const char *fault = lg_group_range_parse(&count, &most, value);
        if (fault)
            return lg_fail(err, LG_EINPUT,
                           "--group %.60s: the count '%.60s' %s", name, value,
                           fault);
        lg_name_mend(name);
        const size_t group = lg_instance_find_group(inst, name);
        if (group == LG_NONE)
            return fail_unknown_group(inst, pool, name, err);
        if (given[group])
            return lg_fail(err, LG_EINPUT, "--group names '%.60s' twice", name);
        given[group] = true;
        LG_TRY(
            lg_instance_add_group(NULL, inst, name, count, LG_OVERRIDE, err));
        inst->groups[group].most = most;
    }
    return LG_OK;
}

static lg_status
load_solution(lg_instance *inst, lg_stated_solution *solution, const char *path,
              lg_error *err)
{
    if (!path)
        return LG_OK;
    LG_SCOPED(lg_text) text;
    LG_SCOPED(lg_reader) in = { 0 };
    LG_TRY(lg_text_load(&text, path, NULL, err));
    LG_TRY(lg_reader_init(&in, &text, inst, NULL, err));
    return lg_solution_read(&in, solution);
}

static lg_status
apply(lg_instance *inst, lg_pool *pool, const lg_read_options *options,
      lg_error *err)
{
    for (unsigned s = 0; s < LG_N_SETTINGS; s++)
        if (options->settings[s])
            LG_TRY(lg_instance_set(inst, s, options->settings[s], LG_OVERRIDE,
                                   err));
    LG_TRY(override_groups(inst, pool, options, err));
    if (options->local && options->local_file)
        return lg_fail(err, LG_EINPUT,
                       "give --local or --local-file, but not both");
    if (options->local) {
        char *list = lg_pool_text(pool, options->local);
        LG_TRY_MEMORY(list, err);
        LG_TRY(
            lg_instance_start_solution(inst, &inst->local, LG_OVERRIDE, err));
        LG_TRY(lg_solution_open_list(inst, &inst->local, list, err));
    }
    LG_TRY(load_solution(inst, &inst->local, options->local_file, err));
    return load_solution(inst, &inst->best, options->best_file, err);
}

static size_t
most_open(const lg_instance *inst)
{
    size_t counts[LG_MAX_GROUPS] = { 0 }, total = 0;
    for (size_t i = 0; i < inst->n_facilities; i++) {
        const size_t g = inst->facilities[i].group;
        total += g == LG_NONE || counts[g]++ < inst->groups[g].most;
    }
    return total ? total : 1;
}

/* Checks everything else with a k that cannot be at fault. */
static lg_status
finish_without_k(lg_instance *inst, lg_error *err)
{
    const lg_status status = lg_instance_finish(inst, err);
    const lg_problem *problem = inst->problem;
    if (status != LG_EINPUT || !problem || !lg_problem_takes_k(problem) ||
        inst->local.open || inst->best.open)
        return status;
    inst->k = most_open(inst);
    inst->settings[LG_SET_K].stated = true;
    LG_TRY(lg_instance_finish(inst, err));
    inst->k = 0;
    inst->settings[LG_SET_K].stated = false;
    return LG_OK;
}

lg_status
lg_instance_override(lg_instance *inst, const lg_read_options *options,
                     lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const lg_status status = options ? apply(inst, &pool, options, err) : LG_OK;
    LG_TRY(status);
    if (options && options->k_optional && !inst->settings[LG_SET_K].stated)
        LG_TRY(finish_without_k(inst, err));
    else
        LG_TRY(lg_instance_finish(inst, err));
    if (options && options->n_groups && !lg_groups_matter(inst->problem))
        lg_instance_warn(inst, 0,
                         "--group is ignored: it applies only to red-blue and "
                         "fair-median, not to %s",
                         inst->problem->name);
    return inst->pool.failed ? lg_fail_memory(err) : LG_OK;
}
