/* Draws a family in general: makes a sketch's sites and edges into three rows,
 * and gives them their text and key. */
#include "plots/draw/general.h"

#include <string.h>

/* A length wider than this many sizes of type stands once for a whole fan. */
#define WIDE_LENGTH 1
/* The keys of links that are no edges: from a point's client to its facility,
 * and from an end of a chain to a facility at the next client. */
#define SAME_PLACE LG_FAR
#define NEXT_PLACE (LG_FAR - 1)

static bool
is_in_row(const lg_sketch_site *site, int row)
{
    if (row == LG_MIDDLE)
        return site->roles != LG_FACILITY;
    return site->roles & LG_FACILITY &&
           (row == LG_BOTTOM ? site->local : site->best || !site->local);
}

/* The end in the middle row comes first. */
static void
add_link(lg_diagram *diagram, size_t u, size_t v, lg_key key)
{
    if (u == LG_NONE || v == LG_NONE)
        return;
    const int ours = diagram->vertices[u].row,
              theirs = diagram->vertices[v].row;
    const bool swap =
        ours != LG_MIDDLE && (theirs == LG_MIDDLE || theirs < ours);
    diagram->links[diagram->n_links++] = (lg_diagram_link){
        .client = swap ? v : u, .facility = swap ? u : v, .key = key
    };
}

static size_t
outer_vertex(const lg_diagram *diagram, size_t site)
{
    const size_t bottom = diagram->vertex_of[LG_BOTTOM][site];
    return bottom != LG_NONE ? bottom : diagram->vertex_of[LG_TOP][site];
}

/* All vertices of a site are one place, so an edge may end at any of them.  It
 * goes from a client to a facility if it can, and then to both its vertices. */
static void
add_edge(lg_general *general, size_t e)
{
    lg_diagram *diagram = &general->diagram;
    size_t *const *vertex_of = diagram->vertex_of;
    const size_t *ends = general->sketch->edges[e].ends;
    const bool forward = vertex_of[LG_MIDDLE][ends[0]] != LG_NONE &&
                         outer_vertex(diagram, ends[1]) != LG_NONE;
    const bool backward = vertex_of[LG_MIDDLE][ends[1]] != LG_NONE &&
                          outer_vertex(diagram, ends[0]) != LG_NONE;
    const bool turn = !general->sketch->is_table && backward &&
                      (!forward || general->sketch->sites[ends[0]].local);
    const size_t from = vertex_of[LG_MIDDLE][ends[turn]], to = ends[!turn];
    if (forward || backward) {
        add_link(diagram, from, vertex_of[LG_TOP][to], (lg_key)e);
        add_link(diagram, from, vertex_of[LG_BOTTOM][to], (lg_key)e);
    } else if (from != LG_NONE) {
        add_link(diagram, from, vertex_of[LG_MIDDLE][to], (lg_key)e);
    } else {
        add_link(diagram, outer_vertex(diagram, ends[0]),
                 outer_vertex(diagram, ends[1]), (lg_key)e);
    }
}

static lg_status
build_graph(lg_general *general, lg_error *err)
{
    const lg_sketch *sketch = general->sketch;
    lg_diagram *diagram = &general->diagram;
    lg_pool *pool = &diagram->page->pool;
    const size_t most_links = 2 * (sketch->n_edges + sketch->n_sites);
    diagram->n_vertices = diagram->n_links = 0;
    diagram->vertices = LG_ARRAY(pool, lg_vertex, LG_N_ROWS * sketch->n_sites);
    diagram->links = LG_ARRAY(pool, lg_diagram_link, most_links);
    diagram->incident = LG_ARRAY(pool, size_t, 2 * most_links);
    for (int row = 0; row < LG_N_ROWS; row++)
        diagram->vertex_of[row] = LG_ARRAY(pool, size_t, sketch->n_sites);
    LG_TRY_MEMORY(!pool->failed, err);

    size_t *const *vertex_of = diagram->vertex_of;
    for (size_t s = 0; s < sketch->n_sites; s++) {
        for (int row = 0; row < LG_N_ROWS; row++) {
            const bool shown = sketch->sites[s].piece != LG_NONE &&
                               is_in_row(&sketch->sites[s], row);
            vertex_of[row][s] = shown ? diagram->n_vertices : LG_NONE;
            if (shown)
                diagram->vertices[diagram->n_vertices++] =
                    (lg_vertex){ .row = row, .item = s };
        }
        for (int row = LG_TOP; !sketch->is_table && row < LG_N_ROWS; row += 2)
            add_link(diagram, vertex_of[LG_MIDDLE][s], vertex_of[row][s],
                     SAME_PLACE);
    }
    for (size_t e = 0; e < sketch->n_edges; e++)
        add_edge(general, e);
    lg_diagram_list_links(diagram);
    return LG_OK;
}

/* Whether the last copy of some piece has other groups than the first. */
static bool
copies_differ(const lg_sketch *sketch)
{
    for (const lg_sketch_site *site = sketch->sites;
         site < sketch->sites + sketch->n_sites; site++) {
        bool found =
            site->piece == LG_NONE || !sketch->pieces[site->piece].is_last_copy;
        for (size_t s = 0; !found && s < sketch->n_sites; s++)
            found = sketch->sites[s].piece == site->piece - 1 &&
                    sketch->sites[s].group == site->group;
        if (!found)
            return true;
    }
    return false;
}

static const char *
length_of(const lg_general *general, const lg_diagram_link *link)
{
    const lg_sketch *sketch = general->sketch;
    return link->key == SAME_PLACE   ? "0"
           : link->key == NEXT_PLACE ? sketch->between_clients
                                     : sketch->edges[link->key].length;
}

/* The client at an end of a chain has no facility of its own in one solution.
 * A link to the next shows what it pays, and changes no distance. */
static void
serve_from_next(lg_general *general, size_t client, size_t facility)
{
    lg_diagram *diagram = &general->diagram;
    if (general->sketch->between_clients &&
        diagram->vertices[facility].degree == 1 &&
        diagram->vertices[lg_diagram_neighbour(diagram, facility, 0)].row ==
            LG_MIDDLE &&
        !strcmp(length_of(general, lg_diagram_link_at(diagram, facility, 0)),
                "0"))
        add_link(diagram, client, facility, NEXT_PLACE);
}

/* It is a chain if each piece is one client's location, and each group joins a
 * piece to the next, or ends at the ellipsis between two copies. */
static lg_status
find_chain(lg_general *general, lg_error *err)
{
    lg_diagram *diagram = &general->diagram;
    const lg_sketch *sketch = general->sketch;
    const size_t n = sketch->n_pieces;
    lg_location *at = LG_ARRAY(&diagram->page->pool, lg_location, n);
    size_t *partner =
        LG_ARRAY(&diagram->page->pool, size_t, diagram->n_vertices);
    LG_TRY_MEMORY(at && partner, err);
    if (n < 3 || diagram->n_vertices != 3 * n - 2)
        return LG_OK;
    memset(at, 0xff, n * sizeof *at);
    for (size_t v = 0; v < diagram->n_vertices; v++)
        at[lg_general_site(general, v)->piece].at[diagram->vertices[v].row] =
            partner[v] = v;
    for (size_t p = 0, gaps = 0; p + 1 < n; p++) {
        const size_t top = at[p].at[LG_TOP], bottom = at[p + 1].at[LG_BOTTOM];
        if (top == LG_NONE || bottom == LG_NONE ||
            at[p].at[LG_MIDDLE] == LG_NONE ||
            at[p + 1].at[LG_MIDDLE] == LG_NONE ||
            sketch->pieces[p].copies.range)
            return LG_OK;
        if (sketch->pieces[p + 1].is_last_copy && general->copies_differ &&
            !gaps++)
            continue;
        const size_t group = lg_general_site(general, top)->group;
        if (group == LG_NONE ||
            group != lg_general_site(general, bottom)->group ||
            (p &&
             group == lg_general_site(general, at[p].at[LG_BOTTOM])->group) ||
            sketch->pieces[p + 1].is_last_copy)
            return LG_OK;
        partner[partner[top] = bottom] = top;
    }
    diagram->partner = partner;
    serve_from_next(general, at[0].at[LG_MIDDLE], at[1].at[LG_BOTTOM]);
    serve_from_next(general, at[n - 1].at[LG_MIDDLE], at[n - 2].at[LG_TOP]);
    lg_diagram_list_links(diagram);
    return LG_OK;
}

/* The stem is text.  A group reads as "colour t + 1", or as g with a subscript,
 * and a site as its file has it. */
static const char *
name_text(lg_page *page, const lg_sketch_name *name, bool is_group)
{
    const char *text = lg_page_words(page, name->stem, LG_LONGEST_NAME),
               *indices = "";
    for (size_t i = 0; i < name->n_indices; i++)
        indices = is_group ? lg_page_join(page, indices, ",", name->indices[i])
                           : lg_page_printf(page, "%s[%s]", indices,
                                            name->indices[i]);
    if (!name->n_indices)
        return text;
    if (is_group && *text >= 'a' && *text <= 'z' && !text[1])
        return lg_page_printf(page, LG_VARIABLE("%s_{%s}"), text, indices);
    return lg_page_printf(page, "%s%s" LG_VARIABLE("%s"), text,
                          is_group ? " " : "", indices);
}

static const char *
label_text(lg_page *page, lg_labels *labels, const lg_sketch_name *name)
{
    const size_t rule = lg_labels_find(labels, name->text, name->indices);
    return rule == LG_NONE
               ? NULL
               : lg_page_math(page, lg_labels_apply(labels, rule, name->text,
                                                    name->indices));
}

static lg_status
read_names(lg_general *general, lg_error *err)
{
    const lg_sketch *sketch = general->sketch;
    const lg_draw_options *options = general->diagram.options;
    lg_page *page = general->diagram.page;
    lg_labels labels;
    LG_TRY(lg_labels_read(&labels, &page->pool, options->labels,
                          options->n_labels, err));
    LG_TRY(lg_looks_init(&general->looks, page, sketch->n_groups, err));
    general->labels = LG_ARRAY(&page->pool, const char *, sketch->n_sites);
    LG_TRY_MEMORY(general->labels, err);
    for (size_t g = 0; g < sketch->n_groups; g++) {
        const char *label = label_text(page, &labels, &sketch->groups[g]);
        general->looks.names[g] = sketch->groups[g].text;
        general->looks.texts[g] =
            label ? label : name_text(page, &sketch->groups[g], true);
    }
    for (size_t s = 0; s < sketch->n_sites; s++)
        if (sketch->sites[s].piece != LG_NONE)
            general->labels[s] =
                label_text(page, &labels, &sketch->sites[s].name);
    return lg_labels_check_used(
        &labels, sketch->sites[sketch->n_sites - 1].name.text, err);
}

static lg_portrait
portrait_of(const lg_general *general, const lg_sketch_site *site, int row)
{
    lg_page *page = general->diagram.page;
    const char *name = site->name.text;
    if (row != LG_MIDDLE)
        return lg_looks_facility(&general->looks,
                                 row == LG_BOTTOM && site->best
                                     ? lg_page_printf(page, "%s local", name)
                                     : name,
                                 site->group,
                                 row == LG_BOTTOM ? LG_LOCAL
                                 : site->best     ? LG_BEST
                                                  : LG_N_SIDES,
                                 LG_FACILITY_RADIUS * page->small);
    lg_portrait it = lg_looks_client(
        site->roles == LG_POINT ? lg_page_printf(page, "%s client", name)
                                : name,
        LG_INK, LG_CLIENT_RADIUS * page->small);
    if (site->roles == LG_NODE) {
        it.style = "junction";
        it.mark.fill = LG_WHITE;
        it.mark.outline = LG_GREY;
    }
    return it;
}

/* Whether f may stand for a cost, or w for a weight. */
static bool
is_spare(const lg_general *general, char letter)
{
    return !strchr(general->sketch->letters, letter);
}

static void
describe(lg_diagram_slot *slot, lg_layout *layout)
{
    const lg_general *general = lg_general_of(layout);
    const lg_vertex *vertex = &layout->diagram->vertices[slot->vertex];
    const lg_sketch_site *site = &general->sketch->sites[vertex->item];
    lg_page *page = layout->diagram->page;
    const bool middle = vertex->row == LG_MIDDLE;
    const char *name = general->labels[vertex->item];
    if (!name && layout->plan.names)
        name = name_text(page, &site->name, false);
    slot->portrait = portrait_of(general, site, vertex->row);
    if (!middle || site->roles != LG_POINT || general->sketch->is_table)
        lg_slot_add_line(slot, "site name", name);
    if (!middle && site->group != LG_NONE &&
        lg_looks_exhausted(&general->looks))
        lg_slot_add_line(slot, "group name", general->looks.texts[site->group]);
    if (!middle && site->cost)
        lg_slot_add_line(slot, "opening cost",
                         lg_page_printf(page,
                                        is_spare(general, 'f')
                                            ? LG_VARIABLE("f=%s")
                                            : "cost " LG_VARIABLE("%s"),
                                        site->cost));
    if (middle && site->weight)
        lg_slot_add_line(slot, "weight",
                         lg_page_printf(page,
                                        is_spare(general, 'w')
                                            ? LG_VARIABLE("w{=}%s")
                                            : "weight " LG_VARIABLE("%s"),
                                        site->weight));
    if (middle && site->penalty)
        lg_slot_add_line(
            slot, "penalty",
            lg_page_printf(page, LG_VARIABLE("\\pi{=}%s"), site->penalty));
}

/* Whether v follows u in its row, across an ellipsis that has no text. */
static bool
follows(const lg_layout *layout, size_t u, size_t v)
{
    return layout->diagram->vertices[u].row ==
               layout->diagram->vertices[v].row &&
           layout->ellipses[u].present &&
           layout->rank[v] == layout->rank[u] + 1;
}

/* Of the links from a facility to like clients, which make a fan, two that are
 * side by side share a wide length.  Of two that lie further apart, and so
 * cross others, only the outer one carries it. */
static void
measure(lg_layout *layout, size_t e)
{
    const lg_general *general = lg_general_of(layout);
    const lg_diagram *diagram = layout->diagram;
    const lg_diagram_link *link = &diagram->links[e];
    const char *length = length_of(general, link),
               *text = lg_page_math(diagram->page, length);
    layout->links[e] = (lg_link_layout){ .text = text, .sibling = LG_NONE };
    const bool wide = lg_page_measure(diagram->page, text, 1) > WIDE_LENGTH;
    const lg_vertex *centre = &diagram->vertices[link->facility];
    const lg_sketch_site *site = lg_general_site(general, link->facility);
    const bool rightmost = site->n_steps && site->steps[site->n_steps - 1].last;
    for (size_t i = 0; i < centre->degree; i++) {
        const lg_diagram_link *other =
            lg_diagram_link_at(diagram, link->facility, i);
        const size_t u = link->client, v = other->client;
        if (other->facility != link->facility || u == v ||
            strcmp(length_of(general, other), length) ||
            lg_general_site(general, u)->kind !=
                lg_general_site(general, v)->kind ||
            diagram->vertices[u].row != LG_MIDDLE || centre->row == LG_MIDDLE)
            continue;
        if (follows(layout, v, u) && wide)
            layout->links[e].sibling = (size_t)(other - diagram->links);
        else if (follows(layout, u, v) && wide)
            layout->links[e] =
                (lg_link_layout){ .sibling = (size_t)(other - diagram->links) };
        else if (!follows(layout, u, v) && !follows(layout, v, u) &&
                 site->n_steps && centre->degree == 2 &&
                 (layout->rank[v] > layout->rank[u]) == rightmost)
            layout->links[e].text = NULL;
    }
}

static void
key_for_sites(const lg_layout *layout)
{
    const lg_general *general = lg_general_of(layout);
    lg_page *page = layout->diagram->page;
    bool costs = false, weights = false, twice = false;
    for (size_t v = 0; v < layout->diagram->n_vertices; v++) {
        const lg_sketch_site *site = lg_general_site(general, v);
        const bool facility = site->roles & LG_FACILITY;
        costs |= site->cost != NULL;
        weights |= site->weight != NULL;
        twice |= site->local && site->best;
        if (site->penalty)
            lg_rows_explain_penalty(page);
        if (facility && !site->local && !site->best &&
            strcmp(layout->diagram->captions[LG_TOP], "closed"))
            lg_looks_key_unused(page);
        if (site->roles == LG_NODE)
            lg_page_key_mark(page, portrait_of(general, site, LG_MIDDLE).mark,
                             "neither client nor facility");
    }
    lg_rows_explain(page, costs && is_spare(general, 'f'),
                    weights && is_spare(general, 'w'), twice,
                    general->copies_differ);
}

static const char *
setting_text(lg_page *page, const char *tex)
{
    return tex ? lg_page_math(page, tex) : NULL;
}

static void
make_key(const lg_layout *layout)
{
    const lg_general *general = lg_general_of(layout);
    const lg_sketch *sketch = general->sketch;
    lg_page *page = layout->diagram->page;
    for (size_t p = 0; p < sketch->n_pieces; p++)
        for (int local = 1; local >= 0; local--)
            for (const lg_sketch_site *site = sketch->sites;
                 site < sketch->sites + sketch->n_sites; site++)
                if (site->piece == p && site->local == local &&
                    site->roles & LG_FACILITY && sketch->n_groups)
                    lg_looks_key(&general->looks, site->group);
    if (layout->diagram->partner)
        lg_page_key(page, lg_tie_pen(), (lg_mark){ 0 }, "same group");
    key_for_sites(layout);
    lg_looks_key_variants(page, setting_text(page, sketch->penalty),
                          setting_text(page, sketch->outliers),
                          setting_text(page, sketch->potential));
    if (sketch->between_clients)
        lg_page_note(
            page,
            "An edge of length " LG_VARIABLE("%s") " joins any two clients.",
            sketch->between_clients);
    if (sketch->between_facilities)
        lg_page_note(
            page,
            "An edge of length " LG_VARIABLE("%s") " joins any two facilities.",
            sketch->between_facilities);
    if (sketch->other_entries)
        lg_page_note(
            page,
            "Every other distance from a client to a facility is " LG_VARIABLE(
                "%s") ".",
            sketch->other_entries);
    if (sketch->has_pairs)
        lg_page_note(
            page,
            "Any two under a brace are joined as the first and last are.");
    const char *conditions = "";
    for (size_t i = 0; i < sketch->n_conditions; i++)
        conditions =
            lg_page_join(page, conditions, " and ",
                         lg_page_math(page, sketch->conditions[i].tex));
    if (*conditions)
        lg_page_note(page, "Drawn for %s.", conditions);
}

static lg_status
compose(lg_general *general, lg_error *err)
{
    const lg_sketch *sketch = general->sketch;
    lg_diagram *diagram = &general->diagram;
    const bool named = diagram->options->names == LG_NAMES_ALL;
    LG_TRY(lg_picture_open(diagram->page, err));
    LG_TRY(read_names(general, err));
    LG_TRY(build_graph(general, err));
    general->copies_differ = copies_differ(sketch);
    LG_TRY(find_chain(general, err));
    for (size_t s = 0; s < sketch->n_sites; s++)
        if (sketch->sites[s].best)
            diagram->captions[LG_TOP] = "best";
    if (lg_rows_draw(diagram, 1, named, LG_CLEAN) ||
        lg_rows_draw(diagram, 1, named, LG_CROWDED))
        return LG_OK;
    /* A chain that is too long is drawn as separate pieces. */
    diagram->partner = NULL;
    LG_TRY(build_graph(general, err));
    if (lg_rows_draw(diagram, 1, named, LG_CROWDED))
        return LG_OK;
    LG_TRY_MEMORY(!diagram->page->pool.failed, err);
    LG_TRY(lg_control_check(diagram->control, err));
    return lg_fail(err, LG_ELIMIT,
                   "%s cannot be drawn legibly in general at this size; allow "
                   "a larger --width%s, or give a value to %s",
                   sketch->title,
                   diagram->page->style.height > 0 ? " or --height" : "",
                   sketch->free);
}

lg_status
lg_draw_general(lg_figure *figure, const char *path, const lg_sketch *sketch,
                const lg_draw_options *options, const lg_style *style,
                const lg_control *control, lg_error *err)
{
    static const lg_draw_options defaults = { 0 };
    static const lg_diagram_subject family = { lg_general_arrange, describe,
                                               measure, make_key };
    lg_page page;
    lg_general general = {
        .diagram = { .page = &page,
                     .options = options ? options : &defaults,
                     .control = control,
                     .subject = &family,
                     .captions = { "closed", "clients", "local" },
                     .usable = true },
        .sketch = sketch
    };
    lg_status status = lg_page_open(&page, path, style, err);
    if (status == LG_OK)
        status = compose(&general, err);
    if (status == LG_OK)
        status = lg_page_render(figure, &page, control, err);
    lg_page_close(&page);
    return status;
}
