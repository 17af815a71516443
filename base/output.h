/* Files that appear whole or not at all. */
#pragma once

#include <stdio.h>

#include "base/error.h"
#include "base/pool.h"

/* Write to `file` without checking each call: lg_output_close checks. */
typedef struct {
    FILE *file;
    const char *path;
    bool borrowed; /* the stream is flushed in the end, but stays open */
    char *target, *partial;
    lg_pool pool;
} lg_output;

/* Starts a replacement for `path`.  "-" is standard output; devices and pipes
 * are written in place.  Only after LG_OK must the output be closed. */
LG_MUST_CHECK lg_status lg_output_open(lg_output *output, const char *path,
                                       lg_error *err);

/* If `so_far` is LG_OK and every write succeeded, puts the file in place.
 * Otherwise discards it, leaves any old file whole and returns the failure. */
LG_MUST_CHECK lg_status lg_output_close(lg_output *output, lg_status so_far,
                                        lg_error *err);

/* Creates the folder `path` and its parents, where they are missing. */
LG_MUST_CHECK lg_status lg_output_folder(const char *path, lg_error *err);
