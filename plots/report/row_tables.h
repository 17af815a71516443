/* The results of sweeps and of `reproduce` as rows of a table. */
#ifndef LG_REPORT_ROW_TABLES_H
#define LG_REPORT_ROW_TABLES_H

#include "base/table.h"
#include "gaps/sweep/sweep.h"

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

#endif
