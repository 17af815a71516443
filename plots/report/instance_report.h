/* The report on a user's own instance, for `verify --report`. */
#pragma once

#include "plots/report/illustration.h"
#include "verify/verdict.h"

/* Writes the page, its LaTeX twin, the instance, the tables, a drawing and the
 * certificate into `folder`.  The `verdict` is under a whole norm, and was
 * reached with `keep_proof`.  A missing gnuplot is only recorded in
 * `rendering`; one that fails is an error, after all else is written. */
LG_MUST_CHECK lg_status lg_instance_report_write(lg_rendering *rendering,
                                                 const char *folder,
                                                 const lg_verdict *verdict,
                                                 const lg_control *control,
                                                 lg_error *err);
