/* CSV as a list of pairs.  Under headings such as `from` and `to` they are the
 * edges of a graph whose every vertex is a client and a facility.  Under
 * `client` and `facility` they are the entries of a table. */
#include <string.h>

#include "model/formats/csv_sheet.h"

static const char *const end_keys[][2] = {
    { "client|customer", "facility" },
    { "from|source|src|origin|start|tail",
      "to|target|dst|destination|end|head" },
    { "u|i|node1|node_1|vertex1", "v|j|node2|node_2|vertex2" },
};
enum { PAIRS, PLAIN_WORDS, N_END_KEYS = 3 };

typedef struct {
    lg_sheet *sheet;
    size_t end[2], length; /* columns */
    bool pairs;
    const lg_csv_row **described[LG_N_LABELS]; /* by site: the row that did */
} list;

/* Which of `end_keys` the header has, or N_END_KEYS. */
static size_t
find_ends(size_t end[2], const lg_sheet *sheet)
{
    size_t kind = 0;
    for (; kind < N_END_KEYS; kind++) {
        end[0] = lg_sheet_find(sheet, end_keys[kind][0]);
        end[1] = lg_sheet_find(sheet, end_keys[kind][1]);
        if (end[0] != LG_NONE && end[1] != LG_NONE)
            break;
    }
    return kind;
}

static size_t
find_length(const lg_sheet *sheet)
{
    const size_t column = lg_sheet_find(sheet, "length|distance|dist|len|d");
    return column != LG_NONE ? column : lg_sheet_find(sheet, "weight|cost");
}

/* Whether some name in the second column is also in the first. */
static bool
ends_meet(const lg_sheet *sheet)
{
    const size_t count = sheet->n_rows < 300 ? sheet->n_rows : 300;
    for (size_t r = 0; r < count; r++)
        for (size_t s = 0; s < count; s++)
            if (!strcmp(sheet->rows[r].cells[1], sheet->rows[s].cells[0]))
                return true;
    return false;
}

bool
lg_sheet_is_edges(const lg_sheet *sheet)
{
    size_t end[2];
    const size_t kind = find_ends(end, sheet);
    if (kind < N_END_KEYS) /* u, v and w could be coordinates */
        return kind <= PLAIN_WORDS || find_length(sheet) != LG_NONE;
    return sheet->cells.n_columns == 3 && !sheet->columns[0].taken &&
           !sheet->columns[1].taken && !sheet->columns[2].taken &&
           lg_sheet_is_text(sheet, 0) && lg_sheet_is_text(sheet, 1) &&
           !lg_sheet_is_text(sheet, 2) && (!sheet->header || ends_meet(sheet));
}

/* `column` if there is one, and otherwise the first that is free. */
static size_t
take_column(lg_sheet *sheet, size_t column)
{
    for (size_t c = 0; column == LG_NONE && c < sheet->cells.n_columns; c++)
        if (!sheet->columns[c].taken)
            column = c;
    if (column != LG_NONE)
        sheet->columns[column].taken = true;
    return column;
}

static lg_status
take_columns(list *l)
{
    lg_sheet *sheet = l->sheet;
    const bool stated = sheet->in->options->columns;
    sheet->in->line = sheet->header ? sheet->header->line : sheet->rows->line;
    if (stated && sheet->n_data == 3) {
        memcpy(l->end, sheet->data, sizeof l->end);
        l->length = sheet->data[2];
        l->pairs =
            lg_word_in(sheet->columns[l->end[0]].key, end_keys[PAIRS][0]) &&
            lg_word_in(sheet->columns[l->end[1]].key, end_keys[PAIRS][1]);
        return lg_sheet_take_labels(sheet);
    }
    const size_t kind = find_ends(l->end, sheet);
    l->pairs = kind == PAIRS;
    for (size_t side = 0; side < 2; side++)
        l->end[side] =
            take_column(sheet, kind < N_END_KEYS ? l->end[side] : LG_NONE);
    l->length = find_length(sheet);
    if (l->length != LG_NONE)
        take_column(sheet, l->length);
    LG_TRY(lg_sheet_take_labels(sheet));
    l->length = take_column(sheet, l->length);
    if (stated || l->length == LG_NONE)
        return lg_reader_fail(sheet->in,
                              "a list of edges needs two ends and a length; "
                              "--columns FROM,TO,LENGTH names them");
    const size_t other = take_column(sheet, LG_NONE);
    if (other != LG_NONE)
        return lg_reader_fail(sheet->in,
                              "%s has no use in a list of edges; "
                              "--ignore-columns or --columns settles it",
                              lg_sheet_column_text(sheet, other));
    return LG_OK;
}

/* A row with one end and no length only describes that end.  If it has none,
 * its name stands for one. */
static lg_status
check_ends(list *l, size_t r)
{
    lg_sheet *sheet = l->sheet;
    lg_csv_row *row = &sheet->rows[r];
    char **from = &row->cells[l->end[0]], **to = &row->cells[l->end[1]];
    char *name = lg_sheet_label(sheet, row, LG_COLUMN_NAME);
    if (!**from && !**to && name)
        *from = name;
    sheet->aside[r] = !**from != !**to && !*row->cells[l->length];
    for (size_t side = 0; side < 2; side++)
        if (!sheet->aside[r] || *row->cells[l->end[side]])
            LG_TRY(lg_sheet_name(sheet, row, l->end[side]));
    return LG_OK;
}

/* Where clients and facilities are numbered alike, they are not the same. */
static lg_status
part_namesakes(list *l)
{
    lg_sheet *sheet = l->sheet;
    bool apart = false;
    for (size_t r = 0; r < sheet->n_rows && !apart; r++) {
        char **cells = sheet->rows[r].cells;
        apart = !strcmp(cells[l->end[0]], cells[l->end[1]]) &&
                !lg_sheet_is_zero(sheet, cells[l->length]);
    }
    for (size_t r = 0; r < sheet->n_rows && apart; r++) {
        char **client = &sheet->rows[r].cells[l->end[0]];
        if (**client)
            *client = lg_pool_printf(&sheet->in->pool, "c_%s", *client);
    }
    return sheet->in->pool.failed ? lg_fail_memory(sheet->in->err) : LG_OK;
}

/* Adds the sites in order of appearance; `names` has those of each side. */
static lg_status
add_sites(list *l, lg_index names[2])
{
    lg_sheet *sheet = l->sheet;
    for (size_t r = 0; l->pairs && r < sheet->n_rows; r++)
        for (size_t side = 0; side < 2; side++) {
            const char *name = sheet->rows[r].cells[l->end[side]];
            LG_TRY_MEMORY(lg_index_add(&names[side], name, strlen(name)) !=
                              LG_NONE,
                          sheet->in->err);
        }
    for (size_t r = 0; r < sheet->n_rows; r++)
        for (size_t side = 0; side < 2; side++) {
            const char *name = sheet->rows[r].cells[l->end[side]];
            if (!*name || lg_instance_find_site(sheet->inst, name) != LG_NONE)
                continue;
            unsigned roles = side ? LG_FACILITY : LG_CLIENT;
            if (!l->pairs ||
                lg_index_find(&names[!side], name, strlen(name)) != LG_NONE)
                roles = LG_POINT;
            LG_TRY(lg_instance_add_site(NULL, sheet->inst, name, roles,
                                        sheet->rows[r].line, sheet->in->err));
        }
    return LG_OK;
}

/* Labels describe the first end of an edge, or the end of a pair that can have
 * them. */
static lg_status
describe(list *l, const lg_csv_row *row, const size_t site[2], lg_label label)
{
    lg_sheet *sheet = l->sheet;
    const char *cell = lg_sheet_label(sheet, row, label);
    if (!cell || !*cell)
        return LG_OK;
    const bool second = l->pairs && label != LG_COLUMN_WEIGHT;
    const size_t owner = site[second] != LG_NONE ? site[second] : site[!second];
    const size_t column = sheet->label[label];
    if (!l->pairs && site[0] != LG_NONE && site[1] != LG_NONE &&
        lg_sheet_once(sheet, LG_WARN_USE))
        lg_instance_warn(sheet->inst, row->line,
                         "%s is taken to describe the edge's first vertex; "
                         "--ignore-columns leaves it out",
                         lg_sheet_column_text(sheet, column));
    LG_TRY(lg_sheet_describe(sheet, owner, label, row, column));
    const lg_csv_row *earlier = l->described[label][owner];
    l->described[label][owner] = row;
    if (earlier && strcmp(earlier->cells[column], cell))
        return lg_reader_fail(sheet->in,
                              "%s gives '%.60s' another value than on line %zu",
                              lg_sheet_column_text(sheet, column),
                              sheet->inst->sites[owner].name, earlier->line);
    return LG_OK;
}

/* `seen` numbers the pairs of ends as the instance does its edges. */
static lg_status
add_edge(list *l, lg_index *seen, const lg_csv_row *row, const size_t site[2])
{
    lg_sheet *sheet = l->sheet;
    lg_instance *inst = sheet->inst;
    if (lg_sheet_infinite(sheet, row->cells[l->length]))
        return LG_OK;
    LG_TRY(lg_sheet_amount(sheet, row, l->length));
    const size_t low = site[1] < site[0];
    const size_t pair[2] = { site[low], site[!low] };
    const size_t edge = lg_index_add(seen, pair, sizeof pair);
    LG_TRY_MEMORY(edge != LG_NONE, sheet->in->err);
    if (edge == inst->n_edges)
        return lg_instance_add_edge(inst, site[0], site[1], sheet->in->number,
                                    row->line, sheet->in->err);
    const int order = mpq_cmp(sheet->in->number, inst->edges[edge].length);
    if (order && lg_sheet_once(sheet, LG_WARN_REPEAT))
        lg_instance_warn(inst, row->line,
                         "this edge was given before with another length; "
                         "edges have no direction, and the shortest counts");
    if (order < 0)
        mpq_set(inst->edges[edge].length, sheet->in->number);
    return LG_OK;
}

static lg_status
read_rows(list *l, lg_index *seen)
{
    lg_sheet *sheet = l->sheet;
    lg_instance *inst = sheet->inst;
    for (lg_label label = LG_COLUMN_GROUP; label <= LG_COLUMN_COST; label++)
        l->described[label] =
            LG_ARRAY(&sheet->in->pool, const lg_csv_row *, inst->n_sites);
    LG_TRY_MEMORY(!sheet->in->pool.failed, sheet->in->err);
    for (size_t r = 0; r < sheet->n_rows; r++) {
        const lg_csv_row *row = &sheet->rows[r];
        const size_t site[2] = {
            lg_instance_find_site(inst, row->cells[l->end[0]]),
            lg_instance_find_site(inst, row->cells[l->end[1]])
        };
        sheet->in->line = row->line;
        for (lg_label label = LG_COLUMN_GROUP; label <= LG_COLUMN_COST; label++)
            LG_TRY(describe(l, row, site, label));
        if (sheet->aside[r])
            continue;
        if (l->pairs)
            LG_TRY(lg_sheet_entry(sheet, inst->sites[site[0]].client,
                                  inst->sites[site[1]].facility, row,
                                  l->length));
        else
            LG_TRY(add_edge(l, seen, row, site));
    }
    return LG_OK;
}

static lg_status
complete_table(lg_sheet *sheet)
{
    lg_instance *inst = sheet->inst;
    for (size_t j = 0; j < inst->n_clients; j++)
        for (size_t i = 0; i < inst->n_facilities; i++) {
            if (lg_entry_stated(inst, j, i))
                continue;
            if (sheet->missing != LG_MISSING_INFINITE)
                return lg_reader_fail(
                    sheet->in,
                    "the file ends without a distance from '%.60s' to '%.60s'; "
                    "--missing inf makes such distances infinite",
                    lg_client_name(inst, j), lg_facility_name(inst, i));
            LG_TRY(lg_instance_set_entry(inst, j, i, NULL, 0, sheet->in->err));
        }
    return LG_OK;
}

lg_status
lg_sheet_read_edges(lg_sheet *sheet)
{
    list l = { .sheet = sheet };
    LG_TRY(take_columns(&l));
    for (size_t r = 0; r < sheet->n_rows; r++)
        LG_TRY(check_ends(&l, r));
    if (l.pairs)
        LG_TRY(part_namesakes(&l));
    sheet->data[0] = l.length;
    sheet->n_data = 1;
    sheet->sparse_labels = true;
    LG_TRY(lg_sheet_clean(sheet));

    lg_index names[2] = { { 0 }, { 0 } }, seen = { 0 };
    lg_status status = add_sites(&l, names);
    if (status == LG_OK)
        status = read_rows(&l, &seen);
    lg_index_clear(&names[0]);
    lg_index_clear(&names[1]);
    lg_index_clear(&seen);
    return status == LG_OK && l.pairs ? complete_table(sheet) : status;
}
