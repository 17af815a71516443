/* locgap reproduce */
#include "cli/cli.h"

const cli_command cli_command_reproduce = { .name = "reproduce", .summary = "not built yet" };
