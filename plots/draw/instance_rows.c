/* Draws an instance in three rows: its text and key, and how much detail there
 * is room for. */
#include <string.h>

#include "base/utf8.h"
#include "plots/draw/diagram.h"

/* Up to these many vertices, names are worth showing, and a wider page. */
enum { SMALL = 24, TINY = 12 };

enum { LONGEST_NUMBER = 10, LONGEST_NOTED = 80 };

/* A long number becomes a letter, explained in a note; NULL if none is left. */
static const char *
abbreviate(lg_layout *layout, const char *number)
{
    lg_page *page = layout->diagram->scene->page;
    if (lg_utf8_width(number) <= LONGEST_NUMBER)
        return number;
    for (size_t i = 0; i < LG_N_LETTERS && !page->style.no_key; i++) {
        if (!layout->letters[i])
            layout->letters[i] = number;
        if (!strcmp(layout->letters[i], number))
            return lg_page_printf(page, LG_VARIABLE("%c"), LG_LETTERS[i]);
    }
    return NULL;
}

static const char *
amount_text(lg_layout *layout, const char *name, mpq_srcptr amount)
{
    lg_page *page = layout->diagram->scene->page;
    const char *text =
        abbreviate(layout, lg_page_brief(page, amount, LONGEST_NOTED));
    if (!text)
        text = lg_page_brief(page, amount, LONGEST_NUMBER);
    return lg_page_printf(page, LG_VARIABLE("%s") "%s%s", name,
                          strstr(text, "≈") ? "" : "=", text);
}

static void
measure(lg_layout *layout, size_t e)
{
    const lg_scene *scene = layout->diagram->scene;
    const lg_key key = layout->diagram->links[e].key;
    layout->links[e].sibling = LG_NONE;
    if (layout->diagram->detail == LG_BUNDLES)
        return;
    const char *text =
        abbreviate(layout, lg_scene_length(scene, key, LONGEST_NOTED));
    layout->links[e].text =
        text ? text : lg_scene_length(scene, key, LONGEST_NUMBER);
}

static void
describe_facility(lg_diagram_slot *slot, lg_layout *layout,
                  const lg_vertex *vertex)
{
    const lg_scene *scene = layout->diagram->scene;
    const size_t item = vertex->item;
    const lg_facility *facility = &scene->inst->facilities[item];
    const int side = vertex->row == LG_TOP ? LG_BEST : LG_LOCAL;
    slot->portrait = lg_scene_facility(
        scene, item, lg_scene_open(scene, side, item) ? side : LG_N_SIDES,
        LG_FACILITY_RADIUS * scene->page->small);
    slot->moved = scene->moved[side][item];
    lg_slot_add_line(
        slot, "site name",
        lg_scene_site_text(scene, facility->site, layout->plan.names));
    if (lg_looks_exhausted(&scene->looks) && facility->group != LG_NONE)
        lg_slot_add_line(slot, "group name",
                         scene->looks.texts[facility->group]);
    if (mpq_sgn(facility->cost))
        lg_slot_add_line(slot, "opening cost",
                         amount_text(layout, "f", facility->cost));
    lg_slot_add_line(slot, "move", lg_scene_tag(scene, item, side));
}

static void
describe_client(lg_diagram_slot *slot, lg_layout *layout,
                const lg_vertex *vertex)
{
    const lg_scene *scene = layout->diagram->scene;
    const lg_client *client = &scene->inst->clients[vertex->item];
    const size_t facility = scene->inst->sites[client->site].facility;
    slot->portrait = lg_scene_client(scene, vertex->item, LG_INK,
                                     LG_CLIENT_RADIUS * scene->page->small);
    if (layout->diagram->detail == LG_BUNDLES) {
        lg_slot_add_line(slot, "count",
                         lg_page_printf(scene->page, "%zu", vertex->bundled));
        return;
    }
    /* A point's label stands once, at its facility if that is drawn. */
    if (layout->plan.names || facility == LG_NONE ||
        (layout->diagram->vertex_of[LG_TOP][facility] == LG_NONE &&
         layout->diagram->vertex_of[LG_BOTTOM][facility] == LG_NONE))
        lg_slot_add_line(
            slot, "site name",
            lg_scene_site_text(scene, client->site, layout->plan.names));
    if (mpq_cmp_ui(client->weight, 1, 1))
        lg_slot_add_line(slot, "weight",
                         amount_text(layout, "w", client->weight));
    mpq_srcptr penalty = lg_scene_own_penalty(scene, vertex->item);
    if (penalty)
        lg_slot_add_line(slot, "penalty", amount_text(layout, "\\pi", penalty));
}

static void
describe(lg_diagram_slot *slot, lg_layout *layout)
{
    const lg_vertex *vertex = &layout->diagram->vertices[slot->vertex];
    (vertex->row == LG_MIDDLE ? describe_client
                              : describe_facility)(slot, layout, vertex);
}

static void
key_for_vertices(const lg_layout *layout)
{
    const lg_diagram *diagram = layout->diagram;
    const lg_scene *scene = diagram->scene;
    const bool *best = scene->open[LG_BEST];
    bool costs = false, weights = false, anonymous = false, cut_off = false,
         twice = false;
    for (size_t v = 0; v < diagram->n_vertices; v++) {
        const size_t item = diagram->vertices[v].item;
        if (diagram->vertices[v].row == LG_MIDDLE) {
            weights |= diagram->detail != LG_BUNDLES &&
                       mpq_cmp_ui(scene->inst->clients[item].weight, 1, 1);
            if (diagram->detail != LG_BUNDLES &&
                lg_scene_own_penalty(scene, item))
                lg_rows_explain_penalty(scene->page);
            for (int side = LG_BEST; side <= LG_LOCAL; side++)
                cut_off |=
                    scene->open[side] && scene->nearest[side][item] == LG_NONE;
            continue;
        }
        costs |= mpq_sgn(scene->inst->facilities[item].cost) != 0;
        twice |= diagram->vertex_of[LG_TOP][item] != LG_NONE &&
                 diagram->vertex_of[LG_BOTTOM][item] != LG_NONE;
        anonymous |= layout->hidden[v] &&
                     (diagram->chain || lg_diagram_anonymous(diagram, item));
        if (best && !best[item] && diagram->vertices[v].row == LG_TOP)
            lg_looks_key_unused(scene->page);
    }
    lg_rows_explain(scene->page, costs, weights, twice && !layout->plan.names,
                    anonymous);
    if (cut_off)
        lg_page_note(scene->page,
                     "A client with no edge to a solution cannot reach it.");
}

static void
make_key(const lg_layout *layout)
{
    const lg_diagram *diagram = layout->diagram;
    lg_page *page = diagram->scene->page;
    lg_scene_key(diagram->scene);
    for (size_t e = 0; e < diagram->n_links; e++)
        if (diagram->links[e].kind != LG_LINK_NEAREST &&
            !diagram->links[e].unserved)
            lg_page_key(page, lg_link_pen(&diagram->links[e]), (lg_mark){ 0 },
                        diagram->links[e].kind == LG_LINK_AFTER
                            ? "newly used"
                            : "not the nearest");
    if (diagram->chain)
        lg_page_key(page, lg_tie_pen(), (lg_mark){ 0 }, "same group");
    key_for_vertices(layout);
    for (size_t i = 0; i < LG_N_LETTERS && layout->letters[i]; i++)
        lg_page_note(page, LG_VARIABLE("%c") "%s%s.", LG_LETTERS[i],
                     strstr(layout->letters[i], "≈") ? "" : "=",
                     layout->letters[i]);
    if (layout->excerpted)
        lg_page_note(page, "An excerpt: the pattern repeats throughout.");
    if (diagram->remark)
        lg_page_note(page, "%s", diagram->remark);
}

static bool
arrange(lg_layout *layout)
{
    const lg_diagram *diagram = layout->diagram;
    if (!(diagram->chain ? lg_layout_chain(layout) : lg_layout_fold(layout)))
        return false;
    if (layout->plan.names && diagram->options->names == LG_NAMES_AUTO &&
        diagram->detail != LG_BUNDLES &&
        (diagram->n_vertices > SMALL || layout->n_shown < diagram->n_vertices))
        return false;
    /* A quick refusal, before the costly ordering. */
    if ((double)layout->n_shown * 1.2 * diagram->page->small >
        LG_N_ROWS * diagram->page->width * (double)layout->plan.most_bands)
        return false;
    for (size_t p = 0; !diagram->chain && p < layout->n_parts; p++)
        if (!lg_layout_order(layout, &layout->parts[p]))
            return false;
    return true;
}

static lg_status
prepare(lg_diagram *diagram, const lg_scene *scene, lg_detail detail,
        lg_error *err)
{
    static const lg_diagram_subject instance = { arrange, describe, measure,
                                                 make_key };
    LG_TRY(lg_diagram_init(diagram, scene, detail, err));
    diagram->subject = &instance;
    diagram->captions[LG_TOP] =
        scene->open[LG_BEST] ? lg_scene_side_name(scene, LG_BEST) : "closed";
    diagram->captions[LG_MIDDLE] = "clients";
    diagram->captions[LG_BOTTOM] = lg_scene_side_name(scene, LG_LOCAL);
    return LG_OK;
}

lg_status
lg_draw_rows(bool *summarised, const lg_scene *scene, lg_error *err)
{
    lg_diagram diagrams[LG_BUNDLES + 1];
    const bool named = scene->options->names == LG_NAMES_ALL;
    LG_TRY(prepare(&diagrams[0], scene, LG_EVERY_DISTANCE, err));
    LG_TRY(prepare(&diagrams[1], scene, LG_NEAREST_ONLY, err));
    if (scene->options->names == LG_NAMES_AUTO &&
        diagrams[0].n_vertices <= TINY &&
        lg_rows_draw(diagrams, 2, true, LG_CLEAN))
        return LG_OK;
    if (lg_rows_draw(diagrams, 2, named, LG_CLEAN) ||
        lg_rows_draw(diagrams, 2, named, LG_CROWDED))
        return LG_OK;
    /* A chain that is too long or too uneven is drawn as any other instance. */
    if (diagrams[1].chain) {
        LG_TRY(lg_diagram_forget_chain(&diagrams[0], err));
        LG_TRY(lg_diagram_forget_chain(&diagrams[1], err));
        if (lg_rows_draw(diagrams, 2, named, LG_CLEAN) ||
            lg_rows_draw(diagrams, 2, named, LG_CROWDED))
            return LG_OK;
    }
    *summarised = true;
    LG_TRY(prepare(&diagrams[2], scene, LG_BUNDLES, err));
    if ((scene->options->names == LG_NAMES_AUTO &&
         lg_rows_draw(&diagrams[2], 1, true, LG_CLEAN)) ||
        lg_rows_draw(&diagrams[2], 1, named, LG_CROWDED))
        return LG_OK;

    LG_TRY_MEMORY(!scene->page->pool.failed, err);
    LG_TRY(lg_control_check(scene->control, err));
    return lg_fail(
        err, LG_ELIMIT,
        "%s cannot be drawn legibly at this size; allow a larger --width%s%s",
        scene->inst->source,
        scene->page->style.height > 0 ? " or --height" : "",
        named ? ", or leave out the names"
              : ", or cut the instance down with `locgap shrink`");
}
