/* Names, groups, weights and opening costs from the cells of a CSV file. */
#include <string.h>

#include "model/formats/csv_sheet.h"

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

/* Whether two names differ only by letter case or by a full stop. */
static bool
look_alike(const char *name, const char *other)
{
    return (lg_word_starts(name, other) &&
            lg_word_in(name + strlen(other), "|.")) ||
           (lg_word_starts(other, name) && !strcmp(other + strlen(name), "."));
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
    *group = lg_instance_find_group(inst, name);
    if (*group != LG_NONE)
        return LG_OK;
    for (size_t g = 0; g < inst->n_groups; g++)
        if (look_alike(inst->groups[g].name, name) &&
            lg_sheet_once(sheet, LG_WARN_ALIKE))
            lg_instance_warn(inst, row->line,
                             "'%.60s' and '%.60s' are different groups", name,
                             inst->groups[g].name);
    return lg_instance_add_group(group, inst, name, LG_NONE, row->line,
                                 sheet->in->err);
}

lg_status
lg_sheet_describe(lg_sheet *sheet, size_t site, lg_label label,
                  const lg_csv_row *row, size_t column)
{
    lg_instance *inst = sheet->inst;
    const lg_site *place = &inst->sites[site];
    const bool of_client = label == LG_COLUMN_WEIGHT;
    if ((of_client ? place->client : place->facility) == LG_NONE) {
        const char *cell = row->cells[column];
        if (!lg_cell_missing(cell) && strcmp(cell, "0") &&
            lg_sheet_once(sheet, LG_WARN_USE))
            lg_instance_warn(inst, row->line,
                             "%s is not used where a row is not a %s",
                             lg_sheet_column_text(sheet, column),
                             of_client ? "client" : "facility");
        return LG_OK;
    }
    if (label == LG_COLUMN_GROUP)
        return join_group(sheet, &inst->facilities[place->facility].group, row,
                          column);
    LG_TRY(lg_sheet_amount(sheet, row, column));
    mpq_set(of_client ? inst->clients[place->client].weight
                      : inst->facilities[place->facility].cost,
            sheet->in->number);
    return LG_OK;
}

lg_status
lg_sheet_describe_all(lg_sheet *sheet, size_t site, const lg_csv_row *row)
{
    for (lg_label label = LG_COLUMN_GROUP; label <= LG_COLUMN_COST; label++)
        if (sheet->label[label] != LG_NONE)
            LG_TRY(lg_sheet_describe(sheet, site, label, row,
                                     sheet->label[label]));
    return LG_OK;
}
