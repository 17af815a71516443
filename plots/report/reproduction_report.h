/* Builds, certifies and compares every family; docs/reports.md. */
#ifndef LG_REPORT_REPRODUCTION_REPORT_H
#define LG_REPORT_REPRODUCTION_REPORT_H

#include "gaps/reproduce/cases.h"
#include "plots/report/illustration.h"

/* Starts as { 0 } but for the first three fields. */
typedef struct {
    const char *folder;
    const char *checker; /* the path of locgap-check, or its name on PATH */
    bool quick;          /* only the smallest instances */

    lg_cases cases;
    bool written; /* the report is complete */
    lg_rendering rendering;
} lg_reproduction;

/* Runs the trials and writes the report.  If stopped, returns LG_OK with what
 * is known in `cases`, and the page is not `written`. */
LG_MUST_CHECK lg_status lg_reproduce(lg_reproduction *reproduction,
                                     const lg_control *control, lg_error *err);
void lg_reproduction_clear(lg_reproduction *reproduction);

#endif
