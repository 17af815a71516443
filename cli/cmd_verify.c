/* locgap verify */
#include "cli/cli.h"

const cli_command cli_command_verify = { .name = "verify", .summary = "not built yet" };
