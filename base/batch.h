/* Independent jobs that can fail, run side by side. */
#pragma once

#include "base/control.h"
#include "base/error.h"

/* As lg_parallel, but no job starts after one of a lower number has failed.
 * Returns the failure of the lowest number, with its whole lg_error.  `control`
 * gives only the threads: the jobs themselves watch for a stop. */
typedef lg_status lg_worker_job(void *context, size_t number, unsigned worker,
                                lg_error *err);
LG_MUST_CHECK lg_status lg_batch_each(lg_worker_job *job, void *context,
                                      size_t count, const lg_control *control,
                                      lg_error *err);

/* The same for jobs that get a nested control, reporting progress as `phase`.
 * No job starts once `control` has stopped, and a stop is not a failure. */
typedef lg_status lg_job(void *context, size_t number,
                         const lg_control *control, lg_error *err);
LG_MUST_CHECK lg_status lg_batch_run(lg_job *job, void *context, size_t count,
                                     const char *phase,
                                     const lg_control *control, lg_error *err);
