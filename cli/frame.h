/* What surrounds a command; only main.c and its parts need this. */
#ifndef CLI_FRAME_H
#define CLI_FRAME_H

#include "cli/cli.h"

/* The command's options in order, or NULL past the last. */
const cli_option *cli_option_at(const cli_command *command, size_t index);

/* Sorts the words after the command's name into options and operands. */
LG_MUST_CHECK lg_status cli_parse(cli_call *call, size_t count, char **words);

void cli_print_overview(void);
void cli_print_help(const cli_command *command);

/* Makes a full disk, a closed pipe or a failed allocation an error message. */
void cli_guard_process(void);

/* Sets `call->control` from the options, Ctrl-C and the terminal. */
LG_MUST_CHECK lg_status cli_start_control(cli_call *call);

/* Wipes the progress line, if there is one. */
void cli_clear_progress(void);

#endif
