/* The report on a user's own instance, for `verify --report`. */
#ifndef LG_REPORT_INSTANCE_REPORT_H
#define LG_REPORT_INSTANCE_REPORT_H

#include "plots/report/illustration.h"
#include "verify/verdict.h"

/* `verdict` is that of `open`, reached with `keep_proof`. */
typedef struct {
    const lg_model *model;
    const bool *open;
    const lg_verdict *verdict;
    size_t n_claims;
    const lg_claim *claims;
} lg_instance_report_subject;

/* Writes the page, its LaTeX twin, the instance, the tables, a drawing and the
 * certificate into `folder`.  A missing gnuplot is only recorded in
 * `rendering`; one that fails is an error, after all else is written. */
LG_MUST_CHECK lg_status
lg_instance_report_write(lg_rendering *rendering, const char *folder,
                         const lg_instance_report_subject *subject,
                         const lg_control *control, lg_error *err);

#endif
