/* locgap worst */
#include "cli/cli.h"

const cli_command cli_command_worst = { .name = "worst", .summary = "not built yet" };
