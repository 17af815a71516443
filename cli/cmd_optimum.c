/* locgap optimum */
#include "cli/cli.h"

const cli_command cli_command_optimum = { .name = "optimum", .summary = "not built yet" };
