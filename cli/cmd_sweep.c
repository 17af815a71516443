/* locgap sweep */
#include "cli/cli.h"

const cli_command cli_command_sweep = { .name = "sweep", .summary = "not built yet" };
