/* Proves the families, certifies members against the papers, and gathers what
 * the report on that shows; docs/reports.md. */
#pragma once

#include "gaps/reproduce/known_gaps.h"

/* A family's small member, solved so that it can be drawn. */
typedef struct {
    lg_instance *inst;
    lg_model *model;
    lg_optimum optimum;
} lg_example;

/* Starts as { 0 } but for the first three fields. */
typedef struct {
    const char *folder;  /* takes the instances and the certificates */
    const char *checker; /* the path of locgap-check, or its name on PATH */
    bool quick;          /* only the smallest instances */

    lg_cases cases;
    size_t n_gaps, n_families;
    lg_known_gap *gaps;
    lg_example *examples; /* by family */
} lg_reproduction;

/* If stopped, returns LG_OK with what is known in `cases`; the other results
 * are then incomplete.  Time: that of lg_verify and the checker on each case,
 * which is seconds in all. */
LG_MUST_CHECK lg_status lg_reproduce(lg_reproduction *result,
                                     const lg_control *control, lg_error *err);
void lg_reproduction_clear(lg_reproduction *result);
