/* locgap replay */
#include "cli/cli.h"

const cli_command cli_command_replay = { .name = "replay", .summary = "not built yet" };
