/* The cases of `reproduce` and their verdicts, as tables and sentences.  A
 * `family` of NULL means all. */
#ifndef LG_REPORT_CASE_TABLES_H
#define LG_REPORT_CASE_TABLES_H

#include "base/table.h"
#include "gaps/reproduce/reproduce.h"

/* With every column, for CSV.  One family's table is for its plot, and has only
 * the local optima under the family's own settings. */
void lg_summary_stored(lg_table *table, const lg_cases *cases,
                       const lg_family *family);

/* For reading.  One family's table links to the instances and certificates. */
void lg_summary_shown(lg_table *table, const lg_cases *cases,
                      const lg_family *family);

/* For each problem and swap size, the largest certified ratio and the least
 * proved upper bound. */
void lg_summary_bounds(lg_table *table, const lg_reproduction *result);

/* The score as sentences, or NULL if memory ran out. */
const char *lg_summary_text(lg_pool *pool, const lg_score *score);

/* "accepted", "REJECTED", "not checked" or "none". */
const char *lg_summary_check(const lg_case *entry);

#endif
