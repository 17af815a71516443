/* The public interface: putting a request together, option by option. */
#include "api/handle.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"

#define refuse(self, ...) lg_fail(&(self)->err, LG_EINPUT, __VA_ARGS__)

/* The first mistake is kept for locgap_run to report. */
static locgap_status
remember(locgap_request *self, lg_status status)
{
    self->malformed = status != LG_OK;
    return lg_public(status);
}

static lg_status
find_command(locgap_request *self, const char *name)
{
    lg_spelling spelling = { .typed = name };
    self->command = lg_command_named(name);
    if (self->command)
        return LG_OK;
    for (size_t c = 0; lg_command_at(c); c++)
        lg_spelling_offer(&spelling, lg_command_at(c)->name);
    lg_spelling_offer(&spelling, "--help");
    lg_spelling_offer(&spelling, "--version");
    return refuse(self, "'%.80s' is not a command%s", name,
                  spelling.best ? lg_spelling_hint(&spelling)
                                : "; 'locgap --help' lists them");
}

locgap_request *
locgap_request_new(const char *command)
{
    locgap_request *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    atomic_init(&self->own_interrupt, false);
    atomic_flag_clear(&self->reporting);
    self->interrupt = &self->own_interrupt;
    remember(self, find_command(self, command));
    return self;
}

void
locgap_request_free(locgap_request *request)
{
    if (request)
        lg_pool_clear(&request->pool);
    free(request);
}

/* A name that still has a dash, such as "-k", is met with a suggestion. */
static lg_status
refuse_option(locgap_request *self, const char *name)
{
    const char *command = self->command->name;
    const char *dashes = *name == '-' ? "" : "--";
    lg_spelling spelling = { .typed = name + strspn(name, "-") };
    for (size_t o = 0; lg_option_at(self->command, o); o++)
        lg_spelling_offer(&spelling, lg_option_at(self->command, o)->name);
    lg_spelling_offer(&spelling, "help");
    if (spelling.best)
        return refuse(self, "%s has no option '%s%.80s'; did you mean '--%s'?",
                      command, dashes, name, spelling.best);
    return refuse(self, "%s has no option '%s%.80s'; see 'locgap %s --help'",
                  command, dashes, name, command);
}

static lg_status
add_option(locgap_request *self, const char *name, const char *value)
{
    const lg_option *option = lg_option_named(self->command, name);
    if (!option)
        return refuse_option(self, name);
    if (option->value && !value)
        return refuse(self, "--%s needs a value: %s", name, option->value);
    if (!option->value && value)
        return refuse(self, "--%s takes no value", name);
    if (value && !option->repeatable && lg_choices_find(&self->choices, name))
        return refuse(self, "--%s is given twice", name);
    return lg_choices_add(&self->choices, &self->pool, option, value)
               ? LG_OK
               : lg_fail_memory(&self->err);
}

locgap_status
locgap_request_option(locgap_request *request, const char *name,
                      const char *value)
{
    /* Even a mistake is reported in the form asked for. */
    request->json |= !value && !strcmp(name, "json");
    return remember(request, request->malformed
                                 ? request->err.code
                                 : add_option(request, name, value));
}

static lg_status
add_operand(locgap_request *self, const char *operand)
{
    const char *copy = lg_pool_text(&self->pool, operand);
    LG_TRY_MEMORY(copy && LG_RESERVE(&self->pool, self->operands,
                                     self->operand_room, self->n_operands + 1),
                  &self->err);
    self->operands[self->n_operands++] = copy;
    return LG_OK;
}

locgap_status
locgap_request_operand(locgap_request *request, const char *operand)
{
    return remember(request, request->malformed
                                 ? request->err.code
                                 : add_operand(request, operand));
}

void
locgap_request_instance(locgap_request *request, locgap_instance *instance)
{
    request->instance = instance;
}

void
locgap_request_stream(locgap_request *request, FILE *stream)
{
    request->stream = stream;
}

void
locgap_request_watch(locgap_request *request, locgap_progress *progress,
                     locgap_listener *listener, void *user)
{
    request->progress = progress;
    request->listener = listener;
    request->user = user;
}

void
locgap_request_interrupt(locgap_request *request)
{
    atomic_store(request->interrupt, true);
}

const char *
locgap_request_error(const locgap_request *request)
{
    return request->err.message;
}
