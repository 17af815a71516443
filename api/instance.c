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
    lg_handle_touch(instance);
    lg_instance_free(instance->inst);
    lg_pool_clear(&instance->answers);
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
    return index < inst->n_warnings ? inst->warnings[index] : NULL;
}

void
lg_handle_touch(locgap_instance *self)
{
    lg_query_free(self->query);
    lg_metric_free(self->metric);
    self->query = NULL;
    self->metric = NULL;
    self->finished = false;
}

lg_status
lg_handle_finish(locgap_instance *self)
{
    lg_read_options options;
    if (self->finished)
        return LG_OK;
    LG_TRY(lg_choices_for_reading(&options, &self->pool, &self->choices,
                                  &self->err));
    LG_TRY(lg_instance_override(self->inst, &options, &self->err));
    self->finished = true;
    return LG_OK;
}

/* An instance keeps the options that say what to read and what to solve, and a
 * few of those that say how. */
static lg_status
find_option(const lg_option **option, locgap_instance *self, const char *name)
{
    const lg_command *search = lg_command_named("search");
    const lg_option extra[] = { *lg_option_named(search, "seed"),
                                *lg_option_named(search, "restarts"),
                                { 0 } };
    const lg_option *const lists[] = { lg_setting_options, lg_reading_options,
                                       lg_control_options, extra };
    lg_spelling spelling = { .typed = name };
    *option = lg_option_named(search, name);
    for (size_t l = 0; l < LG_COUNT(lists); l++)
        for (const lg_option *o = lists[l]; o->name; o++) {
            if (!strcmp(o->name, name))
                return LG_OK;
            lg_spelling_offer(&spelling, o->name);
        }
    return lg_fail(&self->err, LG_EINPUT, "there is no option '%.80s'%s", name,
                   *option ? " for an instance; give it to a request"
                           : lg_spelling_hint(&spelling));
}

/* A bad value is refused now, since it would spoil every later call.  Where 0
 * stands for the command's default, `value` becomes NULL. */
static lg_status
check_value(const char **value, locgap_instance *self, const char *name)
{
    const char *text = *value, *count = strchr(text, '='), *fault = NULL;
    const size_t most = !strcmp(name, "threads")    ? LG_MAX_THREADS
                        : !strcmp(name, "restarts") ? LG_MAX_RESTARTS
                        : !strcmp(name, "seed")     ? SIZE_MAX
                                                    : 0;
    size_t number = 1, maximum;
    for (lg_setting s = 0; s < LG_N_SETTINGS; s++)
        if (!strcmp(lg_setting_name(s), name))
            return lg_instance_set(self->inst, s, text, 0, &self->err);
    if (!strcmp(name, "group") &&
        (!count || lg_group_range_parse(&number, &maximum, count + 1)))
        fault = "is not NAME=COUNT or NAME=LEAST..MOST";
    if (most && !(fault = lg_count_parse(&number, text)) && number > most)
        fault = "is too large";
    if (most && !number && strcmp(name, "seed"))
        *value = NULL;
    if (!strcmp(name, "time-limit") &&
        !(fault = lg_amount_parse(self->numbers, text)) &&
        !mpq_sgn(self->numbers))
        *value = NULL;
    return fault ? lg_fail(&self->err, LG_EINPUT, "%s: '%.80s' %s", name, text,
                           fault)
                 : LG_OK;
}

static lg_status
set(locgap_instance *self, const char *name, const char *value)
{
    const lg_option *option;
    lg_choices *choices = &self->choices;
    LG_TRY(find_option(&option, self, name));
    lg_handle_touch(self);
    LG_TRY(check_value(&value, self, name));
    LG_TRY_MEMORY(lg_choices_add(choices, &self->pool, option, value),
                  &self->err);
    struct lg_choice *older = lg_choices_rival(choices, option, value);
    if (older != &choices->at[choices->count - 1])
        *older = choices->at[--choices->count];
    return LG_OK;
}

locgap_status
locgap_set(locgap_instance *instance, const char *name, const char *value)
{
    return lg_public(set(instance, name, value));
}

/* From the file at `path`, or if that is NULL from `bytes`. */
static lg_status
load(locgap_instance *self, const char *path, const char *bytes, size_t length)
{
    lg_instance *fresh = NULL;
    lg_read_options options;
    LG_TRY(lg_choices_for_reading(&options, &self->pool, &self->choices,
                                  &self->err));
    LG_TRY(path ? lg_instance_read(&fresh, path, &options, &self->err)
                : lg_instance_parse(&fresh, bytes, length, "text", &options,
                                    &self->err));
    lg_handle_touch(self);
    lg_instance_free(self->inst);
    self->inst = fresh;
    self->finished = true;
    return LG_OK;
}

locgap_status
locgap_read(locgap_instance *instance, const char *path)
{
    return lg_public(load(instance, path, NULL, 0));
}

locgap_status
locgap_parse(locgap_instance *instance, const char *bytes, size_t length)
{
    return lg_public(load(instance, NULL, bytes, length));
}

locgap_status
locgap_save(locgap_instance *instance, const char *path)
{
    lg_status status = lg_handle_finish(instance);
    if (status == LG_OK)
        status =
            lg_instance_save(path, instance->inst, NULL, NULL, &instance->err);
    return lg_public(status);
}
