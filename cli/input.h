/* Input for commands that need other than a whole instance from a file. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/cli.h"
#include "model/formats/formats.h"

/* Gathers what was given of cli_setting_options and cli_reading_options. */
LG_MUST_CHECK lg_status cli_read_options(lg_read_options *options,
                                         cli_call *call);

/* As cli_read_instance, but with `k_optional`. */
LG_MUST_CHECK lg_status cli_read_unsized(cli_call *call);

#endif
