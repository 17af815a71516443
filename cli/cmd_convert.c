/* locgap convert: any readable input, written in the native format. */
#include "cli/input.h"

static lg_status
run(cli_call *call)
{
    const char *output = cli_text(call, "output");
    LG_TRY(cli_read_unsized(call));
    return lg_instance_save(output ? output : "-", call->inst, NULL, NULL,
                            call->err);
}

static const cli_option options[] = {
    { "output", "FILE", "where to write (default: standard output)", false },
    { 0 },
};

const cli_command cli_command_convert = {
    .name = "convert",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "write any readable input in the native format",
    .details =
        "Reads a native, OR-Library, UflLib, TSPLIB or CSV file, applies "
        "the options, and writes the instance with every number exact. "
        "The result shows just how the file was understood, and needs "
        "no options when it is read again.",
    .example = "locgap convert examples/towns.csv --k 3 -o towns.lg",
    .options = { options, cli_setting_options, cli_reading_options },
    .run = run,
};
