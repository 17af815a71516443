/* locgap generate */
#include "cli/cli.h"

const cli_command cli_command_generate = { .name = "generate", .summary = "not built yet" };
