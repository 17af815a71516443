/* The parts of the locgap program.  It knows the library by locgap.h alone. */
#pragma once

#include <stdbool.h>

#include "api/locgap.h"

enum { CLI_PROVED, CLI_REFUTED, CLI_ERROR, CLI_UNDECIDED };

/* Help (help.c). */

void cli_print_overview(void);
void cli_print_help(const char *command);

/* The process and its terminal (terminal.c). */

/* Makes a full disk, a closed pipe or a failed allocation an error message,
 * which is also printed as JSON if `json`. */
void cli_guard_process(bool json);

/* Ends the program for want of memory. */
_Noreturn void cli_out_of_memory(void);

/* Shows the request's notes and, on a terminal, its progress.  If `stoppable`,
 * Ctrl-C interrupts it.  The request must last until the program ends. */
void cli_watch(locgap_request *request, bool stoppable);

/* Wipes the progress line, and prints `note` on standard error unless it is
 * NULL. */
void cli_note(void *unused, const char *note);
