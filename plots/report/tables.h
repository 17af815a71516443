/* The results of `reproduce` and of sweeps, as tables and sentences.  A
 * `family` of NULL means all. */
#pragma once

#include "base/table.h"
#include "gaps/reproduce/reproduce.h"
#include "gaps/sweep/sweep.h"

/* With every column, for CSV.  One family's table is for its plot, and has only
 * the local optima under the family's own settings. */
void lg_summary_stored(lg_table *table, const lg_cases *cases,
                       const lg_family *family);

/* For reading.  One family's table links to the instances and certificates. */
void lg_summary_shown(lg_table *table, const lg_cases *cases,
                      const lg_family *family);

/* The theorems, with links to their proofs and certificates. */
void lg_summary_theorems(lg_table *table, const lg_cases *cases);

/* What is known of each gap: at every swap size for CSV and the plot, and at
 * the notable ones for reading. */
void lg_summary_bounds_stored(lg_table *table, const lg_reproduction *result);
void lg_summary_bounds_shown(lg_table *table, const lg_reproduction *result);

/* The score as sentences, or NULL if memory ran out. */
const char *lg_summary_text(lg_pool *pool, const lg_score *score);

/* "accepted", "REJECTED", "not checked" or "none". */
const char *lg_summary_check(lg_check_result check);

/* The columns that follow the parameters in a stored table. */
#define LG_RESULT_COLUMNS                                                      \
    "cost,optimum,ratio,locally_optimal,neighbours,formula,limit,bound,"       \
    "decimal,ratio_low,ratio_high,theorems_hold"
void lg_rows_store(lg_table *table, const lg_result_row *row,
                   const lg_prediction *prediction);

/* The columns for a reader: the measurements, then what the source says. */
#define LG_RESULT_HEADINGS "ratio,decimal,formula,limit,bound"
void lg_rows_show(lg_table *table, const lg_result_row *row,
                  const lg_prediction *prediction);

/* The rows of the sweep's shard.  In CSV they have all columns, and a shard
 * has two more that let it be merged; other styles are for reading. */
void lg_rows_of_sweep(lg_table *table, const lg_sweep *sweep,
                      lg_table_style style);
