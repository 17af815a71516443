/* The files that a command's options name for writing. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/cli.h"

/* Whether two paths name one file, which need not exist yet. */
bool cli_same_file(const char *a, const char *b);

/* Refuses files that would overwrite each other or the input, and says whether
 * one of them takes the report's place on standard output. */
LG_MUST_CHECK lg_status cli_check_files(bool *piped, const cli_call *call);

#endif
