/* The results of sweeps and of `reproduce` as rows of a table.  All columns are
 * measured, but for `formula` and `limit`, which the family predicts. */
#include "plots/report/tables.h"

#include <stdlib.h>

#include "gaps/sweep/results.h"

static void
add_expectations(lg_table *table, const lg_result_row *row,
                 const lg_prediction *prediction)
{
    lg_table_number(table, prediction->known ? prediction->ratio : NULL);
    lg_table_value(table, prediction->limit_known ? &prediction->limit : NULL);
    lg_table_numeral(table, row->numbers[LG_RESULT_BOUND]);
}

void
lg_rows_store(lg_table *table, const lg_result_row *row,
              const lg_prediction *prediction)
{
    lg_table_numeral(table, row->numbers[LG_RESULT_COST]);
    lg_table_numeral(table, row->numbers[LG_RESULT_OPTIMUM]);
    lg_table_numeral(table, row->numbers[LG_RESULT_RATIO]);
    lg_table_answer(table, row->locally_optimal);
    lg_table_numeral(table, row->numbers[LG_RESULT_NEIGHBOURS]);
    add_expectations(table, row, prediction);
    lg_table_numeral(table, row->numbers[LG_RESULT_DECIMAL]);
    lg_table_numeral(table, row->numbers[LG_RESULT_LOW]);
    lg_table_numeral(table, row->numbers[LG_RESULT_HIGH]);
    lg_table_answer(table, row->theorems_hold);
}

void
lg_rows_show(lg_table *table, const lg_result_row *row,
             const lg_prediction *prediction)
{
    lg_table_numeral(table, row->numbers[LG_RESULT_RATIO]);
    lg_table_numeral(table, row->numbers[LG_RESULT_DECIMAL]);
    if (!prediction->root) {
        add_expectations(table, row, prediction);
        return;
    }
    lg_table_numeral(table, lg_number_root(&table->pool, prediction->ratio,
                                           prediction->root, LG_RESULT_PLACES));
    lg_table_text(table, NULL);
    lg_table_numeral(table, row->numbers[LG_RESULT_BOUND]);
}

static void
add_header_cell(lg_table *table, const lg_sweep *sweep)
{
    json_t *header = lg_results_header(sweep);
    char *text = json_dumps(header, JSON_COMPACT);

    table->pool.failed |= !text;
    lg_table_text(table, text);
    free(text);
    json_decref(header);
}

static void
add_point(lg_table *table, const lg_sweep *sweep, size_t point, bool stored)
{
    const lg_result_row *row = &sweep->points[point].row;
    LG_LOCAL(lg_prediction, prediction);

    lg_sweep_predict(&prediction, sweep, point);
    if (stored)
        lg_table_text(table, sweep->family ? sweep->family->name : "custom");
    for (size_t i = 0; i < sweep->n_ranges; i++)
        lg_table_numeral(table, sweep->points[point].values[i]);
    if (stored) {
        lg_rows_store(table, row, &prediction);
    } else {
        lg_table_numeral(table, row->numbers[LG_RESULT_COST]);
        lg_table_numeral(table, row->numbers[LG_RESULT_OPTIMUM]);
        lg_rows_show(table, row, &prediction);
        lg_table_answer(table, row->locally_optimal);
    }
}

void
lg_rows_of_sweep(lg_table *table, const lg_sweep *sweep, lg_table_style style)
{
    const bool stored = style == LG_STYLE_CSV;
    const bool mergeable = stored && sweep->plan.n_shards;
    const bool reasons = stored && lg_sweep_first_undecided(sweep);
    size_t rows = 0;

    if (stored)
        lg_table_column(table, "family");
    for (size_t i = 0; i < sweep->n_ranges; i++)
        lg_table_column(table, sweep->ranges[i].name);
    lg_table_columns(table, stored ? LG_RESULT_COLUMNS
                                   : "cost,optimum," LG_RESULT_HEADINGS
                                     ",local optimum");
    if (reasons)
        lg_table_column(table, "undecided");
    if (mergeable)
        lg_table_columns(table, "finished,sweep");
    for (size_t i = 0; i < sweep->n_points; i++) {
        if (!lg_sweep_owns(sweep, i))
            continue;
        add_point(table, sweep, i, stored);
        if (reasons)
            lg_table_text(table, sweep->points[i].row.undecided);
        if (!mergeable)
            continue;
        lg_table_answer(table, lg_answer_of(sweep->points[i].row.finished));
        if (rows++)
            lg_table_text(table, NULL);
        else
            add_header_cell(table, sweep);
    }
    if (mergeable && !rows) {
        for (size_t i = 1; i < table->n_columns; i++)
            lg_table_text(table, NULL);
        add_header_cell(table, sweep);
    }
    if (!stored)
        lg_table_drop_empty(table);
}
