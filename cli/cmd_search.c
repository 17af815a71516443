/* locgap search */
#include "cli/cli.h"

const cli_command cli_command_search = { .name = "search", .summary = "not built yet" };
