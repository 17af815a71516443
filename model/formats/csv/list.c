/* CSV as a list with two ends and a length in each row: the edges or arcs of a
 * graph whose every vertex is a point, or the entries of a table. */
#include <string.h>

#include "model/formats/csv/sheet.h"
#include "model/formats/edge_list.h"

typedef struct {
    lg_sheet *sheet;
    size_t end[2], length; /* columns; of pairs, the client's comes first */
    bool pairs;
    bool one_set;                              /* every site is a point */
    const lg_csv_row **described[LG_N_LABELS]; /* by site: the row that did */
} list;

static lg_status
check_columns(list *l)
{
    lg_sheet *sheet = l->sheet;
    bool labelled = false;
    for (lg_label label = LG_COLUMN_GROUP; label <= LG_COLUMN_CAPACITY; label++)
        labelled |= sheet->label[label] != LG_NONE;
    sheet->in->line = lg_sheet_top_line(sheet);
    if (sheet->list.end[1] == LG_NONE ||
        (l->length == LG_NONE && (l->pairs || labelled)))
        return lg_reader_fail(sheet->in,
                              "a list needs two ends and a length; --columns "
                              "FROM,TO,LENGTH names them");
    if (sheet->list.unused != LG_NONE)
        return lg_reader_fail(sheet->in,
                              "%s has no use in a list of distances; "
                              "--ignore-columns, --weight-column, "
                              "--cost-column or --columns settles it",
                              lg_sheet_column_text(sheet, sheet->list.unused));
    if (l->length == LG_NONE)
        lg_instance_warn(sheet->inst, sheet->in->line,
                         "there is no column of lengths, so each edge has the "
                         "length 1");
    if (!l->pairs && sheet->label[LG_COLUMN_CAPACITY] != LG_NONE) {
        lg_instance_warn(sheet->inst, sheet->in->line,
                         "the capacities in a list of edges are ignored");
        sheet->label[LG_COLUMN_CAPACITY] = LG_NONE;
    }
    return LG_OK;
}

static void
explain_columns(const list *l)
{
    lg_sheet *sheet = l->sheet;
    lg_reader_explain(sheet->in,
                      l->pairs ? "; clients in %s, facilities in %s"
                               : ", from %s to %s",
                      lg_sheet_column_name(sheet, l->end[0]),
                      lg_sheet_column_name(sheet, l->end[1]));
    if (l->length != LG_NONE)
        lg_reader_explain(sheet->in, ", lengths in %s",
                          lg_sheet_column_name(sheet, l->length));
    sheet->label[LG_COLUMN_NAME] = LG_NONE; /* it named rows, not sites */
    lg_sheet_explain_labels(sheet);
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
    sheet->aside[r] =
        !**from != !**to && l->length != LG_NONE && !*row->cells[l->length];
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
    for (size_t r = 0; r < sheet->n_rows; r++) {
        char **client = &sheet->rows[r].cells[l->end[0]];
        if (**client)
            *client = lg_pool_printf(&sheet->in->pool, "c_%s", *client);
    }
    return sheet->in->pool.failed ? lg_fail_memory(sheet->in->err) : LG_OK;
}

/* Adds the sites in order of appearance. */
static lg_status
add_sites(list *l)
{
    lg_sheet *sheet = l->sheet;
    LG_SCOPED(lg_index) firsts = { 0 };
    LG_SCOPED(lg_index) seconds = { 0 };
    lg_index *names[2] = { &firsts, &seconds };
    for (size_t r = 0; !l->one_set && r < sheet->n_rows; r++)
        for (size_t side = 0; side < 2; side++) {
            const char *name = sheet->rows[r].cells[l->end[side]];
            LG_TRY_MEMORY(lg_index_add(names[side], name, strlen(name)) !=
                              LG_NONE,
                          sheet->in->err);
        }
    for (size_t r = 0; r < sheet->n_rows; r++)
        for (size_t side = 0; side < 2; side++) {
            const char *name = sheet->rows[r].cells[l->end[side]];
            if (!*name || lg_instance_find_site(sheet->inst, name) != LG_NONE)
                continue;
            unsigned roles = side ? LG_FACILITY : LG_CLIENT;
            if (l->one_set ||
                lg_index_find(names[!side], name, strlen(name)) != LG_NONE)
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
    const bool second = l->pairs && !lg_label_of_client(label);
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

static lg_status
add_edge(list *l, lg_edge_list *graph, const lg_csv_row *row,
         const size_t site[2])
{
    if (l->length == LG_NONE)
        mpq_set_ui(l->sheet->in->number, 1, 1);
    else if (lg_sheet_infinite(l->sheet, row->cells[l->length]))
        return LG_OK;
    else
        LG_TRY(lg_sheet_amount(l->sheet, row, l->length));
    return lg_edge_list_add(graph, site[0], site[1]);
}

/* A point is at distance 0 from itself, whatever rounding has left there. */
static lg_status
add_pair(list *l, const lg_csv_row *row, const size_t site[2])
{
    lg_sheet *sheet = l->sheet;
    const lg_site *sites = sheet->inst->sites;
    const char *cell = row->cells[l->length];
    if (site[0] != site[1] || lg_sheet_is_zero(sheet, cell))
        return lg_sheet_entry(sheet, sites[site[0]].client,
                              sites[site[1]].facility, row, l->length);
    if (lg_sheet_is_noise(sheet, cell))
        lg_sheet_warn_of_noise(sheet, row, cell);
    else if (!lg_cell_missing(cell))
        return lg_sheet_amount(sheet, row, l->length);
    return LG_OK;
}

static lg_status
read_rows(list *l, lg_edge_list *graph)
{
    lg_sheet *sheet = l->sheet;
    lg_instance *inst = sheet->inst;
    for (lg_label label = LG_COLUMN_GROUP; label <= LG_COLUMN_CAPACITY; label++)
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
        for (lg_label label = LG_COLUMN_GROUP; label <= LG_COLUMN_CAPACITY;
             label++)
            LG_TRY(describe(l, row, site, label));
        if (!sheet->aside[r])
            LG_TRY(l->pairs ? add_pair(l, row, site)
                            : add_edge(l, graph, row, site));
    }
    return LG_OK;
}

/* Fills in one distance that the list lacks.  That between two points may be
 * stated in the other direction, if directions matter nowhere else. */
static lg_status
complete_entry(lg_sheet *sheet, size_t j, size_t i)
{
    lg_reader *in = sheet->in;
    const lg_instance *inst = sheet->inst;
    const lg_site *from = &inst->sites[inst->clients[j].site];
    const lg_site *to = &inst->sites[inst->facilities[i].site];
    const bool infinite = sheet->missing == LG_MISSING_INFINITE;
    mpq_set_ui(in->number, 0, 1);
    if (from == to)
        return lg_reader_store(in, j, i, false);
    if (from->facility != LG_NONE && to->client != LG_NONE &&
        !sheet->list.one_way &&
        !(infinite && sheet->list.heading == LG_ENDS_ROLES) &&
        lg_entry_stated(inst, to->client, from->facility)) {
        const size_t width = inst->n_facilities;
        inst->table[j * width + i] =
            inst->table[to->client * width + from->facility];
        return LG_OK;
    }
    if (infinite)
        return lg_reader_store(in, j, i, true);
    return lg_reader_fail(
        in,
        "the file ends without a distance from '%.60s' to "
        "'%.60s'; --missing inf makes such distances infinite",
        from->name, to->name);
}

static lg_status
complete_table(lg_sheet *sheet)
{
    const lg_instance *inst = sheet->inst;
    for (size_t j = 0; j < inst->n_clients; j++)
        for (size_t i = 0; i < inst->n_facilities; i++)
            if (!lg_entry_stated(inst, j, i))
                LG_TRY(complete_entry(sheet, j, i));
    return LG_OK;
}

lg_status
lg_sheet_read_list(lg_sheet *sheet)
{
    const lg_csv_list *found = &sheet->list;
    const size_t turn = sheet->form == LG_FORM_REVERSED_PAIRS;
    list l = { .sheet = sheet,
               .end = { found->end[turn], found->end[!turn] },
               .length = found->length,
               .pairs = sheet->form >= LG_FORM_PAIRS };
    l.one_set = !l.pairs || (found->clique && found->heading != LG_ENDS_ROLES);
    LG_TRY(check_columns(&l));
    for (size_t r = 0; r < sheet->n_rows; r++)
        LG_TRY(check_ends(&l, r));
    explain_columns(&l);
    if (l.pairs && found->apart)
        LG_TRY(part_namesakes(&l));
    sheet->data[0] = l.length;
    sheet->n_data = 1;
    sheet->sparse_labels = true;
    if (l.length != LG_NONE)
        LG_TRY(lg_sheet_clean(sheet));
    LG_TRY(add_sites(&l));
    const size_t count = sheet->cells->count;
    if (count && count != sheet->n_rows && count != sheet->inst->n_sites)
        lg_instance_warn(
            sheet->inst, 0,
            "the count above the list is %zu, but it has %zu sites", count,
            sheet->inst->n_sites);

    const bool arcs = sheet->form == LG_FORM_ARCS;
    LG_SCOPED(lg_edge_list) graph = {
        .in = sheet->in,
        .directed = arcs,
        .advice = arcs ? "" : "; --format arcs keeps their directions"
    };
    LG_TRY(read_rows(&l, &graph));
    if (l.pairs)
        return complete_table(sheet);
    if (arcs)
        return lg_edge_list_tabulate(&graph);
    return lg_edge_list_find_short_cut(
        &graph, found->clique || found->rectangle
                    ? "; --format pairs takes the distances as they are stated"
                    : "");
}
