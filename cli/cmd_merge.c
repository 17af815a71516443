/* locgap merge */
#include "cli/cli.h"

const cli_command cli_command_merge = { .name = "merge", .summary = "not built yet" };
