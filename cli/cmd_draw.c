/* locgap draw */
#include "cli/cli.h"

const cli_command cli_command_draw = { .name = "draw", .summary = "not built yet" };
