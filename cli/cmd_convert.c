/* locgap convert */
#include "cli/cli.h"

const cli_command cli_command_convert = { .name = "convert", .summary = "not built yet" };
