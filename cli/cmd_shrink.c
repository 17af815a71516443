/* locgap shrink */
#include "cli/cli.h"

const cli_command cli_command_shrink = { .name = "shrink", .summary = "not built yet" };
