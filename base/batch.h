/* Independent jobs that can fail, run side by side. */
#ifndef LG_BASE_BATCH_H
#define LG_BASE_BATCH_H

#include "base/control.h"
#include "base/error.h"

typedef lg_status lg_job(void *context, size_t number,
                         const lg_control *control, lg_error *err);

/* Runs `job` for each number below `count`, reporting progress as `phase`.  No
 * job starts after one has failed or `control` has stopped.  Returns the
 * failure of the lowest number; a stop is not one. */
LG_MUST_CHECK lg_status lg_batch_run(lg_job *job, void *context, size_t count,
                                     const char *phase,
                                     const lg_control *control, lg_error *err);

#endif
