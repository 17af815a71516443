/* locgap hunt */
#include "cli/cli.h"

const cli_command cli_command_hunt = { .name = "hunt", .summary = "not built yet" };
