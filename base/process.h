/* Runs another program, without a shell, and collects what it prints. */
#pragma once

#include "base/control.h"
#include "base/error.h"
#include "base/pool.h"

typedef struct {
    char *text; /* `length` bytes and a NUL; never NULL after LG_OK */
    size_t length, room;
} lg_capture;

typedef struct {
    bool missing; /* there is no such program */
    int status;   /* the exit status, or -1 if it did not exit */
    int signal;   /* the signal that ended it, or 0 */
    lg_capture output, errors;
} lg_process;

/* Runs `arguments`, which end with NULL, and waits for the end.  The first is
 * the program: a path from the caller's folder if it has a '/', otherwise a
 * name on PATH.  It starts in `folder` unless that is NULL, with empty input
 * and default signal handling.  What it prints is kept in `pool`.
 *
 * Returns LG_OK however the program ended, and LG_ESYSTEM if it could not be
 * started, with `missing` set if that is why.  The program and its children
 * are killed if `control` stops (LG_ESTOPPED) or if it prints more than
 * LG_MAX_FILE_BYTES (LG_ELIMIT).  Several threads may call this at once. */
LG_MUST_CHECK lg_status lg_process_run(lg_process *process, lg_pool *pool,
                                       const char *const *arguments,
                                       const char *folder,
                                       const lg_control *control,
                                       lg_error *err);

/* LG_OK if the program exited with 0.  Otherwise LG_ESYSTEM, with a message
 * that calls it `name`, says how it ended and quotes its last errors. */
LG_MUST_CHECK lg_status lg_process_check(const lg_process *process,
                                         const char *name, lg_error *err);
