/* Runs the checker inside the calling process, in place of its main.c. */
#pragma once

#include <stddef.h>

/* Returns the exit status, having released all memory.  A run that allocates
 * more than `budget` bytes in all is unfinished. */
int checker_run(const char *bytes, size_t length, size_t budget);

/* What the last run printed, on either stream. */
extern char checker_log[4096];
