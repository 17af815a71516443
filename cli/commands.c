/* The table of commands, in the order of the help. */
#include "cli/cli.h"

extern const cli_command cli_command_reproduce, cli_command_generate,
    cli_command_verify, cli_command_search, cli_command_optimum,
    cli_command_replay, cli_command_worst, cli_command_hunt, cli_command_shrink,
    cli_command_sweep, cli_command_merge, cli_command_draw, cli_command_plot,
    cli_command_convert;

static const cli_command *const commands[] = {
    &cli_command_reproduce, &cli_command_generate, &cli_command_verify,
    &cli_command_search,    &cli_command_optimum,  &cli_command_replay,
    &cli_command_worst,     &cli_command_hunt,     &cli_command_shrink,
    &cli_command_sweep,     &cli_command_merge,    &cli_command_draw,
    &cli_command_plot,      &cli_command_convert,
};

const cli_command *
cli_command_at(size_t index)
{
    return index < sizeof commands / sizeof *commands ? commands[index] : NULL;
}
