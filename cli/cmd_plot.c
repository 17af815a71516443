/* locgap plot */
#include "cli/cli.h"

const cli_command cli_command_plot = { .name = "plot", .summary = "not built yet" };
