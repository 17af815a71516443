/* For commands that build an instance and then apply the options to it. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/cli.h"
#include "model/formats/formats.h"

/* Gathers what was given of cli_setting_options and cli_reading_options. */
LG_MUST_CHECK lg_status cli_read_options(lg_read_options *options,
                                         cli_call *call);

#endif
