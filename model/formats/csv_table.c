/* CSV as a table: a row for each client, and a column for each facility.  Rows
 * named `cost` and `group` describe the facilities. */
#include <string.h>

#include "model/formats/csv_sheet.h"

/* What a row says of the facilities, or LG_N_LABELS if it is a client. */
static lg_label
row_label(const lg_sheet *sheet, const lg_csv_row *row)
{
    const char *name = lg_sheet_label(sheet, row, LG_COLUMN_NAME);
    if (name && lg_word_in(name, "cost|opening cost|opening_cost|fixed cost|"
                                 "fixed_cost"))
        return LG_COLUMN_COST;
    if (name && lg_word_in(name, "group|colour|color"))
        return LG_COLUMN_GROUP;
    return LG_N_LABELS;
}

static const char *
entry(const lg_sheet *sheet, size_t r, size_t d)
{
    return sheet->rows[r].cells[sheet->data[d]];
}

/* Of a square table: whether it has each mark of one among the same sites. */
typedef struct {
    bool zero_diagonal, symmetric, labelled;
} square;

static square
inspect_square(lg_sheet *sheet)
{
    square found = { true, true, sheet->header };
    for (size_t r = 0; r < sheet->n_rows; r++) {
        const char *name =
            lg_sheet_label(sheet, &sheet->rows[r], LG_COLUMN_NAME);
        found.zero_diagonal &= lg_sheet_is_zero(sheet, entry(sheet, r, r));
        found.labelled = found.labelled && name &&
                         lg_word_is(name, sheet->header->cells[sheet->data[r]]);
        for (size_t d = 0; d < r && found.symmetric; d++)
            found.symmetric = !strcmp(entry(sheet, r, d), entry(sheet, d, r));
    }
    return found;
}

static bool
names_facility(const char *key)
{
    return lg_word_starts(key, "facilit") || lg_word_starts(key, "depot") ||
           lg_word_starts(key, "warehouse") ||
           (lg_word_starts(key, "f") && key[1] >= '0' && key[1] <= '9');
}

lg_answer
lg_sheet_is_table(lg_sheet *sheet)
{
    const size_t names = sheet->label[LG_COLUMN_NAME];
    const char *corner = names == LG_NONE ? "-" : sheet->columns[names].key;
    bool facilities = sheet->header;
    for (size_t d = 0; d < sheet->n_data; d++)
        facilities &= names_facility(sheet->columns[sheet->data[d]].key);
    if (lg_word_in(corner, "client|clients") || strpbrk(corner, "\\/"))
        return LG_YES;
    for (size_t r = 0; r < sheet->n_rows; r++) {
        if (row_label(sheet, &sheet->rows[r]) != LG_N_LABELS)
            return LG_YES;
        for (size_t d = 0; d < sheet->n_data; d++)
            if (lg_sheet_infinite(sheet, entry(sheet, r, d)))
                return LG_YES;
    }
    if (sheet->n_rows == sheet->n_data && sheet->n_rows > 1) {
        const square found = inspect_square(sheet);
        if (found.labelled || (found.zero_diagonal && sheet->n_rows > 2))
            return LG_YES;
        if (found.zero_diagonal || found.symmetric || !sheet->header)
            return LG_UNKNOWN;
    }
    const bool row_names = sheet->header && names != LG_NONE && !*corner &&
                           lg_sheet_is_text(sheet, names);
    return facilities || row_names ? LG_UNKNOWN : LG_NO;
}

typedef struct {
    lg_sheet *sheet;
    size_t n_clients;
    const lg_csv_row **row;     /* by client */
    const char **client_name;   /* likewise */
    const char **facility_name; /* by column of data */
    size_t *twin;               /* by client: its facility, or LG_NONE */
    bool *twinned;              /* by facility */
    size_t *site;               /* by client */
} table;

static lg_status
take_names(table *t)
{
    lg_sheet *sheet = t->sheet;
    lg_pool *pool = &sheet->in->pool;
    const size_t names = sheet->label[LG_COLUMN_NAME];
    for (size_t d = 0; d < sheet->n_data; d++) {
        if (sheet->header)
            LG_TRY(lg_sheet_name(sheet, sheet->header, sheet->data[d]));
        t->facility_name[d] = sheet->header
                                  ? sheet->header->cells[sheet->data[d]]
                                  : lg_pool_printf(pool, "%zu", d + 1);
    }
    for (size_t r = 0; r < sheet->n_rows; r++) {
        if (sheet->aside[r])
            continue;
        if (names != LG_NONE)
            LG_TRY(lg_sheet_name(sheet, &sheet->rows[r], names));
        t->row[t->n_clients] = &sheet->rows[r];
        t->client_name[t->n_clients++] =
            names != LG_NONE ? sheet->rows[r].cells[names]
                             : lg_pool_printf(pool, "c%zu", r + 1);
    }
    return pool->failed ? lg_fail_memory(sheet->in->err) : LG_OK;
}

/* Pairs each client with the facility of its name, if there is one. */
static lg_status
match_names(size_t *n_twins, table *t)
{
    lg_index names = { 0 };
    lg_status status = LG_OK;
    for (size_t d = 0; d < t->sheet->n_data && status == LG_OK; d++) {
        const char *name = t->facility_name[d];
        const size_t number = lg_index_add(&names, name, strlen(name));
        if (number == LG_NONE)
            status = lg_fail_memory(t->sheet->in->err);
        else if (number != d)
            status = lg_fail_at(t->sheet->in->err, t->sheet->cells.source,
                                t->sheet->header->line,
                                "two columns have the heading '%.60s'", name);
    }
    *n_twins = 0;
    for (size_t j = 0; j < t->n_clients; j++) {
        const char *name = t->client_name[j];
        t->twin[j] = lg_index_find(&names, name, strlen(name));
        *n_twins += t->twin[j] != LG_NONE;
    }
    lg_index_clear(&names);
    return status;
}

/* The first client that is not at distance 0 from its twin, or LG_NONE. */
static size_t
find_apart(table *t)
{
    for (size_t j = 0; j < t->n_clients; j++)
        if (t->twin[j] != LG_NONE &&
            !lg_sheet_is_zero(t->sheet,
                              t->row[j]->cells[t->sheet->data[t->twin[j]]]))
            return j;
    return LG_NONE;
}

/* A client and a facility are one point if they have the same name, or the same
 * position in a square table that names only one of them, and provided that all
 * such pairs are at distance 0. */
static lg_status
find_points(table *t)
{
    lg_sheet *sheet = t->sheet;
    const bool named = sheet->label[LG_COLUMN_NAME] != LG_NONE;
    const bool is_square = t->n_clients == sheet->n_data;
    size_t n_twins;
    LG_TRY(match_names(&n_twins, t));
    bool namesakes = is_square;
    for (size_t j = 0; namesakes && named && sheet->header && j < t->n_clients;
         j++)
        namesakes = lg_word_is(t->client_name[j], t->facility_name[j]);
    const bool by_position = namesakes || (is_square && !n_twins);
    for (size_t j = 0; by_position && j < t->n_clients; j++)
        t->twin[j] = j;
    const size_t apart = find_apart(t);
    if (is_square && apart != LG_NONE && t->n_clients > 1)
        lg_instance_warn(sheet->inst, t->row[apart]->line,
                         "the table is square and its diagonal is not zero, so "
                         "it may hold similarities; it is read as distances");
    const bool separate = apart != LG_NONE || (by_position && !namesakes);
    for (size_t j = 0; j < t->n_clients; j++) {
        if (separate && n_twins)
            t->client_name[j] =
                lg_pool_printf(&sheet->in->pool, "c_%s", t->client_name[j]);
        if (separate)
            t->twin[j] = LG_NONE;
        if (t->twin[j] == LG_NONE)
            continue;
        if (t->twinned[t->twin[j]])
            return lg_fail_at(sheet->in->err, sheet->cells.source,
                              t->row[j]->line, "two rows have the name '%.60s'",
                              t->client_name[j]);
        t->twinned[t->twin[j]] = true;
        if (named)
            t->facility_name[t->twin[j]] = t->client_name[j];
    }
    return sheet->in->pool.failed ? lg_fail_memory(sheet->in->err) : LG_OK;
}

/* Facility d is site d. */
static lg_status
add_sites(table *t)
{
    lg_sheet *sheet = t->sheet;
    lg_error *err = sheet->in->err;
    const size_t top = sheet->header ? sheet->header->line : sheet->rows->line;
    for (size_t d = 0; d < sheet->n_data; d++)
        LG_TRY(lg_instance_add_site(NULL, sheet->inst, t->facility_name[d],
                                    t->twinned[d] ? LG_POINT : LG_FACILITY, top,
                                    err));
    for (size_t j = 0; j < t->n_clients; j++) {
        t->site[j] = t->twin[j];
        if (t->twin[j] == LG_NONE)
            LG_TRY(lg_instance_add_site(&t->site[j], sheet->inst,
                                        t->client_name[j], LG_CLIENT,
                                        t->row[j]->line, err));
        LG_TRY(lg_sheet_describe_all(sheet, t->site[j], t->row[j]));
    }
    return LG_OK;
}

static lg_status
describe_facilities(lg_sheet *sheet)
{
    bool seen[LG_N_LABELS] = { false };
    for (size_t d = 0; d < sheet->n_data; d++)
        sheet->columns[sheet->data[d]].fill = NULL; /* it was a distance */
    for (size_t r = 0; r < sheet->n_rows; r++) {
        const lg_csv_row *row = &sheet->rows[r];
        const lg_label label = row_label(sheet, row);
        if (label == LG_N_LABELS)
            continue;
        if (seen[label] || sheet->label[label] != LG_NONE)
            return lg_fail_at(sheet->in->err, sheet->cells.source, row->line,
                              "the facilities' %s are given twice",
                              label == LG_COLUMN_COST ? "costs" : "groups");
        seen[label] = true;
        for (size_t d = 0; d < sheet->n_data; d++)
            LG_TRY(lg_sheet_describe(sheet, d, label, row, sheet->data[d]));
    }
    return LG_OK;
}

static lg_status
fill_table(table *t)
{
    lg_sheet *sheet = t->sheet;
    for (size_t j = 0; j < t->n_clients; j++)
        for (size_t d = 0; d < sheet->n_data; d++)
            LG_TRY(lg_sheet_entry(sheet, sheet->inst->sites[t->site[j]].client,
                                  d, t->row[j], sheet->data[d]));
    return LG_OK;
}

lg_status
lg_sheet_read_table(lg_sheet *sheet)
{
    lg_pool *pool = &sheet->in->pool;
    for (size_t r = 0; r < sheet->n_rows; r++)
        sheet->aside[r] = row_label(sheet, &sheet->rows[r]) != LG_N_LABELS;
    LG_TRY(lg_sheet_clean(sheet));
    const size_t n = sheet->n_rows, m = sheet->n_data;
    sheet->in->line = sheet->rows->line;
    LG_TRY(lg_reader_expect_table(sheet->in, n, m));
    table t = { .sheet = sheet,
                .row = LG_ARRAY(pool, const lg_csv_row *, n),
                .client_name = LG_ARRAY(pool, const char *, n),
                .facility_name = LG_ARRAY(pool, const char *, m),
                .twin = LG_ARRAY(pool, size_t, n),
                .twinned = LG_ARRAY(pool, bool, m),
                .site = LG_ARRAY(pool, size_t, n) };
    LG_TRY_MEMORY(!pool->failed, sheet->in->err);
    LG_TRY(take_names(&t));
    LG_TRY(find_points(&t));
    LG_TRY(add_sites(&t));
    LG_TRY(fill_table(&t));
    return describe_facilities(sheet);
}
