/* The public interface: making, reading and saving instances, and options. */
#include "api/handle.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"

const char *
locgap_version(void)
{
    return PACKAGE_VERSION;
}

locgap_instance *
locgap_new(void)
{
    locgap_instance *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->threads = 1;
    atomic_init(&self->interrupt, false);
    self->numbers = lg_pool_mpq(&self->pool, 2);
    if (self->numbers && lg_instance_new(&self->inst, NULL, NULL) == LG_OK)
        return self;
    locgap_free(self);
    return NULL;
}

void
locgap_free(locgap_instance *instance)
{
    if (!instance)
        return;
    lg_instance_free(instance->inst);
    lg_pool_clear(&instance->pool);
    free(instance);
}

const char *
locgap_error(const locgap_instance *instance)
{
    return instance->err.message;
}

const char *
locgap_warning(const locgap_instance *instance, size_t index)
{
    const lg_instance *inst = instance->inst;
    /* Each use applies the options anew, and so repeats their warnings. */
    for (size_t n = 0; n < inst->n_warnings; n++) {
        size_t first = 0;
        while (strcmp(inst->warnings[first], inst->warnings[n]))
            first++;
        if (first == n && index-- == 0)
            return inst->warnings[n];
    }
    return NULL;
}

/* The options that are kept as text until they are used. */
static const struct {
    const char *name;
    size_t offset;
} texts[] = {
    { "local", offsetof(lg_read_options, local) },
    { "format", offsetof(lg_read_options, format) },
    { "encoding", offsetof(lg_read_options, encoding) },
    { "delimiter", offsetof(lg_read_options, delimiter) },
    { "decimal", offsetof(lg_read_options, decimal) },
    { "header", offsetof(lg_read_options, header) },
    { "skip-lines", offsetof(lg_read_options, skip_lines) },
    { "columns", offsetof(lg_read_options, columns) },
    { "ignore-columns", offsetof(lg_read_options, ignore_columns) },
    { "text-columns", offsetof(lg_read_options, text_columns) },
    { "missing", offsetof(lg_read_options, missing) },
    { "name-column", offsetof(lg_read_options, name_column) },
    { "group-column", offsetof(lg_read_options, group_column) },
    { "weight-column", offsetof(lg_read_options, weight_column) },
    { "cost-column", offsetof(lg_read_options, cost_column) },
};

static bool
named(lg_spelling *name, const char *candidate)
{
    lg_spelling_offer(name, candidate);
    return !strcmp(name->typed, candidate);
}

static lg_status
keep(const char **option, locgap_instance *self, const char *value)
{
    const char *copy = lg_pool_text(&self->pool, value);
    if (!copy)
        return lg_fail_memory(&self->err);
    *option = copy;
    return LG_OK;
}

/* A second count for a group replaces the first. */
static lg_status
set_group(locgap_instance *self, const char *value)
{
    const size_t length = strcspn(value, "=") + 1;
    size_t n = 0, count;
    if (!value[length - 1] || lg_count_parse(&count, value + length))
        return lg_fail(&self->err, LG_EINPUT,
                       "group: '%.80s' is not NAME=COUNT", value);
    while (n < self->options.n_groups &&
           strncmp(self->groups[n], value, length))
        n++;
    if (!LG_RESERVE(&self->pool, self->groups, self->group_room, n + 1))
        return lg_fail_memory(&self->err);
    self->options.groups = self->groups;
    LG_TRY(keep(&self->groups[n], self, value));
    self->options.n_groups += n == self->options.n_groups;
    return LG_OK;
}

static lg_status
set_count(size_t *count, locgap_instance *self, const char *name,
          const char *value, size_t most)
{
    size_t parsed = 0;
    const char *fault = lg_count_parse(&parsed, value);
    if (fault || parsed > most)
        return lg_fail(&self->err, LG_EINPUT, "%s: '%.80s' %s", name, value,
                       fault ? fault : "is too large");
    *count = parsed;
    return LG_OK;
}

static lg_status
set_time_limit(locgap_instance *self, const char *value)
{
    const char *fault = lg_amount_parse(self->numbers, value);
    if (fault)
        return lg_fail(&self->err, LG_EINPUT, "time-limit: '%.80s' %s", value,
                       fault);
    const bool endless = mpq_cmp_ui(self->numbers, 1000000000, 1) > 0;
    self->time_limit = endless ? 0 : mpq_get_d(self->numbers);
    return LG_OK;
}

static lg_status
set(locgap_instance *self, const char *name, const char *value)
{
    lg_spelling typed = { .typed = name };
    for (lg_setting s = 0; s < LG_N_SETTINGS; s++)
        if (named(&typed, lg_setting_name(s))) {
            LG_TRY(lg_instance_set(self->inst, s, value, 0, &self->err));
            return keep(&self->options.settings[s], self, value);
        }
    for (size_t n = 0; n < sizeof texts / sizeof *texts; n++)
        if (named(&typed, texts[n].name))
            return keep(
                (const char **)((char *)&self->options + texts[n].offset), self,
                value);
    if (named(&typed, "group"))
        return set_group(self, value);
    if (named(&typed, "threads"))
        return set_count(&self->threads, self, name, value, LG_MAX_THREADS);
    if (named(&typed, "seed"))
        return set_count(&self->seed, self, name, value, SIZE_MAX);
    if (named(&typed, "restarts"))
        return set_count(&self->restarts, self, name, value, 1000000);
    if (named(&typed, "time-limit"))
        return set_time_limit(self, value);
    return lg_fail(&self->err, LG_EINPUT, "there is no option '%.80s'%s", name,
                   lg_spelling_hint(&typed));
}

locgap_status
locgap_set(locgap_instance *instance, const char *name, const char *value)
{
    return lg_public(set(instance, name, value));
}

static locgap_status
adopt(locgap_instance *self, lg_instance *fresh, lg_status status)
{
    if (status == LG_OK) {
        lg_instance_free(self->inst);
        self->inst = fresh;
    }
    return lg_public(status);
}

locgap_status
locgap_read(locgap_instance *instance, const char *path)
{
    lg_instance *fresh = NULL;
    const lg_status status =
        lg_instance_read(&fresh, path, &instance->options, &instance->err);
    return adopt(instance, fresh, status);
}

locgap_status
locgap_parse(locgap_instance *instance, const char *bytes, size_t length)
{
    lg_instance *fresh = NULL;
    const lg_status status = lg_instance_parse(
        &fresh, bytes, length, "text", &instance->options, &instance->err);
    return adopt(instance, fresh, status);
}

locgap_status
locgap_save(locgap_instance *instance, const char *path)
{
    lg_status status = lg_instance_override(instance->inst, &instance->options,
                                            &instance->err);
    if (status == LG_OK)
        status =
            lg_instance_save(path, instance->inst, NULL, NULL, &instance->err);
    return lg_public(status);
}
