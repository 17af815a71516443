/* Names, groups, weights, costs and capacities from the cells of a CSV file. */
#include <string.h>

#include "model/capacities.h"
#include "model/formats/csv/sheet.h"

lg_status
lg_sheet_name(lg_sheet *sheet, const lg_csv_row *row, size_t column)
{
    char *name = row->cells[column];
    sheet->in->line = row->line;
    if (!*name)
        return lg_reader_fail(sheet->in, "the name in %s is missing",
                              lg_sheet_column_text(sheet, column));
    if (lg_name_mend(name) && lg_sheet_once(sheet, LG_WARN_NAME))
        lg_instance_warn(
            sheet->inst, row->line,
            "blanks, '#', '=' and ',' in names become '_', as in '%.60s'",
            name);
    return LG_OK;
}

static lg_status
join_group(lg_sheet *sheet, size_t *group, const lg_csv_row *row, size_t column)
{
    lg_instance *inst = sheet->inst;
    const char *name = row->cells[column];
    if (lg_word_in(name, "|?")) { /* "NA" and "none" may well be groups */
        if (lg_sheet_once(sheet, LG_WARN_GROUP))
            lg_instance_warn(inst, row->line,
                             "facilities with nothing in %s are in no group",
                             lg_sheet_column_text(sheet, column));
        return LG_OK;
    }
    LG_TRY(lg_sheet_name(sheet, row, column));
    return lg_instance_add_group(group, inst, name, LG_NONE, row->line,
                                 sheet->in->err);
}

/* A facility without a number has no limit. */
static lg_status
limit(lg_sheet *sheet, size_t facility, const lg_csv_row *row, size_t column)
{
    if (!lg_cell_numeric(row->cells[column]))
        return LG_OK;
    LG_TRY(lg_sheet_amount(sheet, row, column));
    return lg_capacities_state(sheet->inst, facility, sheet->in->number,
                               row->line, sheet->in->err);
}

/* A client with a blank or an infinite penalty has none. */
static lg_status
penalise(lg_sheet *sheet, size_t client, const lg_csv_row *row, size_t column)
{
    if (!*row->cells[column] || lg_sheet_infinite(sheet, row->cells[column]))
        return LG_OK;
    LG_TRY(lg_sheet_amount(sheet, row, column));
    return lg_instance_penalise(sheet->inst, client, sheet->in->number,
                                sheet->in->err);
}

lg_status
lg_sheet_describe(lg_sheet *sheet, size_t site, lg_label label,
                  const lg_csv_row *row, size_t column)
{
    lg_instance *inst = sheet->inst;
    const lg_site *place = &inst->sites[site];
    const bool of_client = lg_label_of_client(label);
    if ((of_client ? place->client : place->facility) == LG_NONE) {
        const char *cell = row->cells[column];
        if (!lg_cell_missing(cell) && strcmp(cell, "0") &&
            lg_sheet_once(sheet, LG_WARN_USE))
            lg_instance_warn(inst, row->line,
                             "%s is not used where a site is not a %s",
                             lg_sheet_column_text(sheet, column),
                             of_client ? "client" : "facility");
        return LG_OK;
    }
    if (label == LG_COLUMN_GROUP)
        return join_group(sheet, &inst->facilities[place->facility].group, row,
                          column);
    if (label == LG_COLUMN_CAPACITY)
        return limit(sheet, place->facility, row, column);
    if (label == LG_COLUMN_PENALTY)
        return penalise(sheet, place->client, row, column);
    LG_TRY(lg_sheet_amount(sheet, row, column));
    mpq_set(of_client ? inst->clients[place->client].weight
                      : inst->facilities[place->facility].cost,
            sheet->in->number);
    return LG_OK;
}

lg_status
lg_sheet_describe_all(lg_sheet *sheet, size_t site, const lg_csv_row *row)
{
    for (lg_label label = LG_COLUMN_GROUP; label <= LG_COLUMN_CAPACITY; label++)
        if (sheet->label[label] != LG_NONE)
            LG_TRY(lg_sheet_describe(sheet, site, label, row,
                                     sheet->label[label]));
    return LG_OK;
}

lg_label
lg_sheet_row_label(const lg_sheet *sheet, const lg_csv_row *row)
{
    const char *name = lg_sheet_label(sheet, row, LG_COLUMN_NAME);
    const lg_label label = name ? lg_heading_label(name) : LG_N_LABELS;
    return label == LG_COLUMN_NAME || label == LG_COLUMN_ROLE ? LG_N_LABELS
                                                              : label;
}

lg_status
lg_sheet_describe_columns(lg_sheet *sheet, const size_t *sites)
{
    bool seen[LG_N_LABELS] = { false };
    for (size_t d = 0; d < sheet->n_data; d++)
        sheet->columns[sheet->data[d]].fill = NULL; /* it was a distance */
    for (size_t r = 0; r < sheet->n_rows; r++) {
        const lg_csv_row *row = &sheet->rows[r];
        const lg_label label = lg_sheet_row_label(sheet, row);
        if (label == LG_N_LABELS)
            continue;
        if (seen[label] || sheet->label[label] != LG_NONE)
            return lg_fail_at(sheet->in->err, sheet->cells->source, row->line,
                              "the %s are given twice", lg_label_plural(label));
        seen[label] = true;
        lg_reader_explain(sheet->in, "; a row of %s", lg_label_plural(label));
        for (size_t d = 0; d < sheet->n_data; d++)
            LG_TRY(
                lg_sheet_describe(sheet, sites[d], label, row, sheet->data[d]));
    }
    return LG_OK;
}
