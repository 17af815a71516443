/* The table of commands, in the order of the help, and looking things up in
 * it: for the library, and through locgap.h for its front ends. */
#include "api/commands/commands.h"

extern const lg_command lg_command_reproduce, lg_command_generate,
    lg_command_prove, lg_command_verify, lg_command_search, lg_command_optimum,
    lg_command_replay, lg_command_worst, lg_command_hunt, lg_command_bound,
    lg_command_shrink, lg_command_sweep, lg_command_merge, lg_command_draw,
    lg_command_plot, lg_command_convert;

static const lg_command *const commands[] = {
    &lg_command_reproduce, &lg_command_generate, &lg_command_verify,
    &lg_command_prove,     &lg_command_search,   &lg_command_optimum,
    &lg_command_replay,    &lg_command_worst,    &lg_command_hunt,
    &lg_command_bound,     &lg_command_shrink,   &lg_command_sweep,
    &lg_command_merge,     &lg_command_draw,     &lg_command_plot,
    &lg_command_convert,
};

const lg_command *
lg_command_at(size_t index)
{
    return index < LG_COUNT(commands) ? commands[index] : NULL;
}

const lg_command *
lg_command_named(const char *name)
{
    const lg_command *command;
    for (size_t c = 0; (command = lg_command_at(c)); c++)
        if (!strcmp(command->name, name))
            break;
    return command;
}

const lg_option *
lg_option_at(const lg_command *command, size_t index)
{
    const size_t n_lists = LG_COUNT(command->options);
    for (size_t list = 0; command && list < n_lists; list++)
        for (const lg_option *o = command->options[list]; o && o->name; o++)
            if (!index--)
                return o;
    return NULL;
}

const lg_option *
lg_option_named(const lg_command *command, const char *name)
{
    const lg_option *option;
    for (size_t o = 0; (option = lg_option_at(command, o)); o++)
        if (!strcmp(option->name, name))
            break;
    return option;
}

const char *
locgap_command(size_t index)
{
    return lg_command_at(index) ? lg_command_at(index)->name : NULL;
}

const char *
locgap_option(const char *command, size_t index)
{
    const lg_option *option = lg_option_at(lg_command_named(command), index);
    return option ? option->name : NULL;
}

const char *
locgap_describe(const char *command, const char *option, locgap_topic topic)
{
    const lg_command *c = lg_command_named(command);
    const lg_option *o = option ? lg_option_named(c, option) : NULL;
    if (!c || (option && !o) || (unsigned)topic > LOCGAP_EXAMPLE)
        return NULL;
    const char *const texts[] = { o ? o->help : c->summary,
                                  o ? o->value : c->operands,
                                  o ? NULL : c->details,
                                  o ? NULL : c->example };
    return texts[topic];
}
