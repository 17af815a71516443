/* Draws sites at their coordinates, with each client joined to its facility. */
#include <math.h>

#include "plots/draw/scene.h"
#include "plots/page/label_spots.h"

/* More clients than this cannot be told apart, or exhaust TeX's memory. */
enum { MOST_CLIENTS = 15000, MOST_CLIENTS_IN_TEX = 1500 };
enum { FAINT = 0xb8b8b8 };
enum { FEW_SITES = 30, FEW_CLIENTS = 60, MOST_LABELS = 400 };

typedef struct {
    const lg_scene *scene;
    const lg_instance *inst;
    lg_page *page;
    lg_xy *at; /* by site */
    lg_xy low, high;
    double top, bottom;   /* of the map on the page */
    size_t stride;        /* every so many clients are drawn */
    size_t unused_stride; /* likewise for facilities in neither solution */
    double radius, dot;   /* of facilities and of clients */
    double per_length;    /* a typical link's drawn length over its true one */
    lg_xy turn;           /* the drawn periods, as of the globe, or 0 */
    bool projected;
    bool links[LG_N_SIDES], names;
    lg_spots spots;
    lg_page_node *facilities, *clients;
} map;

static lg_xy
facility_at(const map *m, size_t facility)
{
    return m->at[m->inst->facilities[facility].site];
}

static lg_xy
client_at(const map *m, size_t client)
{
    return m->at[m->inst->clients[client].site];
}

static bool
is_used(const map *m, size_t facility)
{
    return lg_scene_open(m->scene, LG_BEST, facility) ||
           lg_scene_open(m->scene, LG_LOCAL, facility);
}

static bool
is_moved(const map *m, size_t facility)
{
    return m->scene->moved[0][facility] || m->scene->moved[1][facility];
}

/* A link that both solutions use is drawn once. */
static bool
is_linked(const map *m, int side, size_t client)
{
    const size_t facility = m->scene->nearest[side][client];
    return m->links[side] && facility != LG_NONE &&
           (side != LG_BEST ||
            facility != m->scene->nearest[LG_LOCAL][client] ||
            m->scene->unserved[side][client] !=
                m->scene->unserved[LG_LOCAL][client]);
}

static void
find_extent(map *m)
{
    m->low = m->high = m->at[0];
    for (size_t s = 0; s < m->inst->n_sites; s++) {
        m->low =
            (lg_xy){ fmin(m->low.x, m->at[s].x), fmin(m->low.y, m->at[s].y) };
        m->high =
            (lg_xy){ fmax(m->high.x, m->at[s].x), fmax(m->high.y, m->at[s].y) };
    }
}

static double
true_length(const map *m, int side, size_t client)
{
    LG_LOCAL(lg_value, value);
    lg_metric_value(&value, m->scene->metric, m->scene->keys[side][client]);
    const double length = mpq_get_d(value.q);
    return length;
}

static double
drawn_length(const map *m, int side, size_t client)
{
    const lg_xy a = client_at(m, client);
    const lg_xy b = facility_at(m, m->scene->nearest[side][client]);
    return hypot(a.x - b.x, a.y - b.y);
}

/* Where coordinates serve only for drawing, most links may be drawn to one
 * scale while the rest wrap around, as on a torus.  If so, this sets
 * `per_length` to that scale. */
static void
find_scale(map *m, int side)
{
    const size_t n = m->inst->n_clients;
    double scale = 0;
    size_t lead = 0, agree = 0;

    /* Boyer and Moore's majority vote, and then a count. */
    for (int pass = 0; pass < 2 && m->inst->geometry != LG_COORDINATES; pass++)
        for (size_t j = 0; j < n; j++) {
            if (m->scene->nearest[side][j] == LG_NONE)
                continue;
            const double ratio = drawn_length(m, side, j) /
                                 fmax(true_length(m, side, j), 1e-300);
            if (pass == 0 && lead == 0)
                scale = ratio;
            const bool same = fabs(ratio - scale) <= 1e-6 * scale;
            lead = same ? lead + 1 : lead - (lead > 0);
            agree += pass == 1 && same;
        }
    if (2 * agree > n)
        m->per_length = scale;
}

static double
shortest_way(double difference, double turn)
{
    return turn > 0 && fabs(difference) > turn / 2 * (1 + 1e-9)
               ? remainder(difference, turn)
               : difference;
}

/* From the client to its facility, around the back where that is shorter. */
static lg_xy
way_around(const map *m, int side, size_t client)
{
    const lg_xy a = client_at(m, client);
    const lg_xy b = facility_at(m, m->scene->nearest[side][client]);
    return (lg_xy){ shortest_way(b.x - a.x, m->turn.x),
                    shortest_way(b.y - a.y, m->turn.y) };
}

static bool
is_periodic(const map *m)
{
    return m->turn.x > 0 || m->turn.y > 0;
}

static bool
wraps(const map *m, int side, size_t client)
{
    const double drawn = drawn_length(m, side, client);
    const lg_xy way = way_around(m, side, client);
    if (is_periodic(m))
        return hypot(way.x, way.y) < drawn;
    return m->per_length > 0 &&
           drawn > 2 * m->per_length * true_length(m, side, client) &&
           drawn > fmin(m->high.x - m->low.x, m->high.y - m->low.y) / 2;
}

/* The piece of a link that wraps which is drawn at its client. */
static lg_xy
stub(const map *m, int side, size_t client)
{
    const lg_xy way = way_around(m, side, client);
    const double drawn = hypot(way.x, way.y);
    const double length =
        is_periodic(m) ? drawn : m->per_length * true_length(m, side, client);
    const double share =
        drawn > 0 ? fmin(1.2 * m->page->small, length / 2) / drawn : 0;
    const double factor = is_periodic(m) ? share : -share;
    return (lg_xy){ factor * way.x, factor * way.y };
}

static lg_pen
link_pen(const map *m, int side)
{
    const double width = fmax(0.25, fmin(0.55, 0.35 * m->dot));
    if (side == LG_AFTER)
        return (lg_pen){ LG_INK, LG_SOLID, 2 * width };
    if (side == LG_BEST && m->links[LG_LOCAL])
        return (lg_pen){ LG_GREY, LG_DASHED, width };
    return (lg_pen){ m->dot < 0.5   ? FAINT
                     : m->dot < 1.2 ? LG_SILVER
                                    : LG_GREY,
                     LG_SOLID, width };
}

/* "to local", with the length if all such links have the same. */
static const char *
link_text(const map *m, int side)
{
    const lg_scene *scene = m->scene;
    if (side == LG_AFTER)
        return "new assignment";
    const char *text =
        lg_page_printf(m->page, "to %s", lg_scene_side_name(scene, side));
    for (size_t j = 0; j < m->inst->n_clients; j++)
        if (scene->keys[side][j] != scene->keys[side][0])
            return text;
    return lg_page_printf(m->page, "%s, length %s", text,
                          lg_scene_length(scene, scene->keys[side][0], 12));
}

/* Whether a facility of neither solution gets a mark.  One that is also a
 * client has its dot, unless a move opens it. */
static bool
is_shown_unused(const map *m, size_t facility)
{
    return !is_used(m, facility) &&
           (is_moved(m, facility) ||
            m->inst->sites[m->inst->facilities[facility].site].client ==
                LG_NONE);
}

static bool
any_linked(const map *m, int side)
{
    for (size_t j = 0; j < m->inst->n_clients; j++)
        if (is_linked(m, side, j))
            return true;
    return false;
}

static void
make_key(map *m, bool stretched)
{
    const lg_scene *scene = m->scene;
    lg_page *page = m->page;
    const double radius = 0.42 * page->small;
    const int ink = m->inst->n_groups && !lg_looks_exhausted(&scene->looks)
                        ? LG_INK
                        : LG_BLUE;
    for (int side = LG_LOCAL; side >= LG_BEST; side--)
        if (scene->open[side])
            lg_page_key_mark(page,
                             (lg_mark){ LG_SQUARE,
                                        side == LG_BEST ? LG_WHITE : ink, ink,
                                        radius },
                             lg_scene_side_name(scene, side));
    for (size_t i = 0; i < m->inst->n_facilities; i++)
        if (is_shown_unused(m, i))
            lg_page_key_mark(
                page, (lg_mark){ LG_SQUARE, LG_MIST, LG_SILVER, 0.8 * radius },
                "unused");
    lg_page_key_mark(page,
                     (lg_mark){ LG_CIRCLE, LG_INK, LG_CLEAR, fmax(m->dot, 1) },
                     "client");
    for (int side = 0; side < LG_N_SIDES; side++)
        if (any_linked(m, side)) {
            lg_pen pen = link_pen(m, side);
            pen.width = fmax(pen.width, side == LG_AFTER ? 1.1 : 0.55);
            lg_page_key(page, pen, (lg_mark){ 0 }, link_text(m, side));
        }
    lg_scene_key(scene);

    if (m->projected)
        lg_page_note(page,
                     "The first two principal components of %zu coordinates.",
                     m->inst->dimension);
    if (lg_instance_on_sphere(m->inst))
        lg_page_note(
            page, "Longitude and latitude, in an equirectangular projection.");
    if (stretched)
        lg_page_note(page, "The two axes have different scales.");
    if (m->stride > 1)
        lg_page_note(page, "One client in %zu is drawn.", m->stride);
    if (m->unused_stride > 1)
        lg_page_note(page, "One unused facility in %zu is drawn.",
                     m->unused_stride);
    for (int side = 0; side < LG_N_SIDES; side++)
        for (size_t j = 0; m->links[side] && j < m->inst->n_clients; j++)
            if (scene->nearest[side][j] != LG_NONE && wraps(m, side, j))
                lg_page_note(page,
                             "Edges that leave one side enter the other.");
}

/* Moves the sites onto the page. */
static void
project(map *m, double top, double room, bool stretched)
{
    const double pad =
        m->page->small * (m->names || m->scene->options->n_moves ||
                                  m->per_length > 0 || m->inst->period
                              ? 2.3
                              : 1.2);
    const double width = m->page->width - 2 * (LG_MARGIN + pad);
    const double height =
        room > 0 ? room - 2 * pad : (stretched ? 0.65 : 1.1) * width;
    const lg_xy span = { m->high.x - m->low.x, m->high.y - m->low.y };
    lg_xy scale = { width / fmax(span.x, 1e-12), height / fmax(span.y, 1e-12) };
    if (!stretched)
        scale.x = scale.y = fmin(scale.x, scale.y);
    const double used = room > 0 ? height : scale.y * span.y;
    for (size_t s = 0; s < m->inst->n_sites; s++)
        m->at[s] =
            (lg_xy){ m->page->width / 2 +
                         scale.x * (m->at[s].x - m->low.x - span.x / 2),
                     top + pad + used / 2 -
                         scale.y * (m->at[s].y - m->low.y - span.y / 2) };
    for (size_t i = 0; i < m->inst->n_facilities; i++)
        m->facilities[i].at = facility_at(m, i);
    for (size_t j = 0; j < m->inst->n_clients; j++)
        m->clients[j].at = client_at(m, j);
    m->per_length *= scale.x;
    m->turn = (lg_xy){ m->turn.x * scale.x, m->turn.y * scale.y };
    find_extent(m);
    m->top = top;
    m->bottom = top + used + 2 * pad;
}

static bool
is_full(const map *m)
{
    return m->spots.n_taken >= 4 * (size_t)MOST_LABELS;
}

static size_t
links_across(const map *m, lg_box box)
{
    size_t count = 0;
    for (int side = 0; side < LG_N_SIDES; side++)
        for (size_t j = 0; j < m->inst->n_clients && j < MOST_LABELS; j++)
            count += is_linked(m, side, j) &&
                     lg_box_crossed(box, client_at(m, j),
                                    facility_at(m, m->scene->nearest[side][j]));
    return count;
}

/* Text goes in the free spot around its mark that the fewest links cross, or is
 * left out. */
static bool
label(map *m, const lg_page_node *node, double radius, const char *style,
      const char *text)
{
    const lg_xy at = node->at;
    static const lg_xy ways[] = { { 0, -1 },    { 0, 1 },      { 1, 0 },
                                  { -1, 0 },    { 0.9, -0.9 }, { -0.9, -0.9 },
                                  { 0.9, 0.9 }, { -0.9, 0.9 } };
    const lg_box size = lg_box_of_text(m->page, (lg_xy){ 0, 0 }, text);
    size_t fewest = LG_NONE;
    lg_box best = { 0 };
    for (size_t i = 0; i < 16 && !is_full(m); i++) {
        const double out = radius + (i < 8 ? 0.3 : 0.5 * m->page->small);
        const lg_box box =
            lg_box_around((lg_xy){ at.x + ways[i % 8].x * (out + size.right),
                                   at.y + ways[i % 8].y * (out + size.bottom) },
                          size.right, size.bottom);
        if (i == 8 && fewest != LG_NONE)
            break;
        if (box.left >= 1 && box.right <= m->page->width - 1 &&
            box.top >= m->top && box.bottom <= m->bottom &&
            lg_spots_free(&m->spots, box) && links_across(m, box) < fewest) {
            fewest = links_across(m, box);
            best = box;
        }
    }
    if (fewest != LG_NONE)
        lg_spots_label(&m->spots, m->page,
                       (lg_inscription){ text,
                                         style,
                                         LG_INK,
                                         { (best.left + best.right) / 2,
                                           (best.top + best.bottom) / 2 } },
                       node);
    return fewest != LG_NONE;
}

/* A site's name, with those of its numbers that are not the usual. */
static const char *
site_text(const map *m, const lg_site *site, const char *text)
{
    lg_page *page = m->page;
    if (site->facility != LG_NONE &&
        mpq_sgn(m->inst->facilities[site->facility].cost))
        text = lg_page_printf(
            page, "%s (cost %s)", text,
            lg_page_brief(page, m->inst->facilities[site->facility].cost, 10));
    if (site->client != LG_NONE &&
        mpq_cmp_ui(m->inst->clients[site->client].weight, 1, 1))
        text = lg_page_printf(
            page, "%s (weight %s)", text,
            lg_page_brief(page, m->inst->clients[site->client].weight, 10));
    mpq_srcptr penalty = lg_scene_own_penalty(m->scene, site->client);
    if (penalty)
        text = lg_page_printf(page, "%s (penalty %s)", text,
                              lg_page_brief(page, penalty, 10));
    return text;
}

static double
mark_radius(const map *m, size_t site)
{
    const size_t i = m->inst->sites[site].facility;
    if (i == LG_NONE)
        return m->dot;
    if (is_moved(m, i) || lg_scene_open(m->scene, LG_BEST, i))
        return (is_moved(m, i) ? 1.9 : 1.5) * m->radius;
    return is_used(m, i) || is_shown_unused(m, i) ? 1.1 * m->radius : m->dot;
}

/* False if the site has text that found no room. */
static bool
name_site(map *m, size_t s, bool named)
{
    const lg_site *site = &m->inst->sites[s];
    const char *text = lg_scene_site_text(m->scene, s, named);
    lg_page_node *node = site->facility != LG_NONE
                             ? &m->facilities[site->facility]
                         : site->client != LG_NONE ? &m->clients[site->client]
                                                   : NULL;
    if (!text)
        return true;
    if (!node)
        node = lg_pool_copy(&m->page->pool, &(lg_page_node){ NULL, m->at[s] },
                            1, sizeof *node);
    return node && label(m, node, mark_radius(m, s), "site name",
                         site_text(m, site, text));
}

/* Returns how many labels found no room. */
static size_t
place_labels(map *m)
{
    const lg_instance *inst = m->inst;
    size_t missed = 0;
    for (size_t s = 0; s < inst->n_sites; s++)
        if (mark_radius(m, s) > m->dot || inst->n_sites <= MOST_LABELS)
            lg_spots_take(&m->spots, lg_box_around(m->at[s], mark_radius(m, s),
                                                   mark_radius(m, s)));
    for (size_t i = 0; i < inst->n_facilities; i++)
        for (int side = LG_BEST; side <= LG_LOCAL; side++) {
            if (m->scene->moved[side][i])
                missed += is_full(m) ||
                          !label(m, &m->facilities[i], 1.9 * m->radius, "move",
                                 lg_scene_tag(m->scene, i, side));
        }
    for (int clients = 0; clients < 2; clients++)
        for (size_t s = 0; s < inst->n_sites; s++)
            if ((mark_radius(m, s) == m->dot) == clients)
                missed += !name_site(
                    m, s,
                    m->names && (!clients || inst->n_sites <= MOST_LABELS));
    return missed;
}

static void
draw_link(const map *m, int side, size_t client, lg_page_node from,
          lg_page_node to)
{
    static const char *const styles[] = { "to best", "to local", "newly used" };
    const bool unserved = m->scene->unserved[side][client];
    const lg_drawn_edge edge = { .style = unserved ? "unserved" : styles[side],
                                 .pen = unserved ? lg_looks_unserved()
                                                 : link_pen(m, side),
                                 .from = from,
                                 .to = to };
    if (from.at.x != to.at.x || from.at.y != to.at.y)
        lg_spots_edge(m->page, &m->spots, &edge);
}

static void
draw_links(const map *m, int side)
{
    for (size_t j = 0; j < m->inst->n_clients; j += m->stride) {
        if (!is_linked(m, side, j))
            continue;
        const lg_page_node a = m->clients[j],
                           b = m->facilities[m->scene->nearest[side][j]];
        if (!wraps(m, side, j)) {
            draw_link(m, side, j, a, b);
            continue;
        }
        const lg_xy out = stub(m, side, j);
        draw_link(m, side, j, a,
                  (lg_page_node){ NULL, { a.at.x + out.x, a.at.y + out.y } });
        draw_link(m, side, j, b,
                  (lg_page_node){ NULL, { b.at.x - out.x, b.at.y - out.y } });
    }
}

static void
draw_clients(map *m)
{
    for (size_t j = 0; j < m->inst->n_clients; j += m->stride) {
        const lg_xy at = client_at(m, j);
        bool under_text = false;
        for (size_t i = 0; i < m->spots.n_taken && !under_text; i++)
            under_text = m->spots.taken[i].label.text &&
                         lg_box_crossed(m->spots.taken[i].box, at, at);
        m->clients[j] = lg_page_site(
            m->page,
            lg_scene_client(m->scene, j, m->dot < 1.2 ? LG_GREY : LG_INK,
                            under_text ? 0 : m->dot),
            at);
    }
}

/* A facility in both solutions is a solid mark inside a hollow one. */
static void
draw_facility(map *m, size_t i, int side)
{
    const bool both = lg_scene_open(m->scene, LG_BEST, i) &&
                      lg_scene_open(m->scene, LG_LOCAL, i);
    const double scale = !both ? 1 : side == LG_BEST ? 1.4 : 0.65;
    lg_portrait portrait =
        lg_scene_facility(m->scene, i, side, scale * m->radius);
    if (both)
        portrait.style =
            side == LG_BEST ? "best around local" : "local in best";
    m->facilities[i] = lg_page_site(m->page, portrait, facility_at(m, i));
}

static void
draw_marks(map *m)
{
    const size_t n = m->inst->n_facilities;
    for (size_t i = 0; i < n; i++)
        if (is_moved(m, i))
            lg_page_halo(m->page, lg_looks_halo(1.9 * m->radius),
                         m->facilities[i]);
    draw_clients(m);
    for (size_t i = 0; i < n; i++)
        if (is_shown_unused(m, i) &&
            (i % m->unused_stride == 0 || is_moved(m, i)))
            draw_facility(m, i, LG_N_SIDES);
    for (int side = LG_BEST; side <= LG_LOCAL; side++)
        for (size_t i = 0; i < n; i++)
            if (lg_scene_open(m->scene, side, i))
                draw_facility(m, i, side);
}

static void
choose_detail(map *m)
{
    const lg_scene *scene = m->scene;
    const size_t n = m->inst->n_clients;
    const size_t most =
        m->page->format == LG_TIKZ ? MOST_CLIENTS_IN_TEX : MOST_CLIENTS;
    size_t shown = 1, unused = 0;
    for (size_t i = 0; i < m->inst->n_facilities; i++) {
        shown += is_used(m, i) || is_shown_unused(m, i);
        unused += is_shown_unused(m, i);
    }
    m->stride = (n + most - 1) / most;
    m->unused_stride = (unused + most - 1) / most;
    m->radius = fmin(0.46 * m->page->small,
                     0.16 * m->page->width / sqrt((double)shown));
    m->dot = fmin(0.5 * m->radius,
                  fmax(0.3, 0.055 * m->page->width / sqrt((double)n)));
    m->links[LG_LOCAL] = scene->open[LG_LOCAL];
    m->links[LG_AFTER] = scene->open[LG_AFTER];
    m->links[LG_BEST] =
        scene->open[LG_BEST] && (!scene->open[LG_LOCAL] || n <= FEW_CLIENTS ||
                                 m->inst->geometry != LG_COORDINATES);
    m->names = scene->options->names == LG_NAMES_ALL ||
               (scene->options->names == LG_NAMES_AUTO &&
                m->inst->n_sites <= FEW_SITES);
}

lg_status
lg_draw_map(const lg_scene *scene, lg_error *err)
{
    const lg_instance *inst = scene->inst;
    lg_page *page = scene->page;
    for (size_t s = 0; s < inst->n_sites; s++)
        if (!inst->sites[s].at)
            return lg_fail_at(err, inst->source, inst->sites[s].line,
                              "a map needs coordinates, and '%s' has none",
                              inst->sites[s].name);
    map m = { .scene = scene,
              .inst = inst,
              .page = page,
              .spots = { .pool = &page->pool } };
    if (lg_instance_on_sphere(inst)) {
        m.at = lg_globe(&m.turn.x, &page->pool, inst);
    } else {
        const lg_site_plane plane = lg_plane(&page->pool, inst);
        m.at = plane.at;
        m.turn = plane.turn;
        m.projected = plane.projected;
    }
    m.facilities = LG_ARRAY(&page->pool, lg_page_node, inst->n_facilities);
    m.clients = LG_ARRAY(&page->pool, lg_page_node, inst->n_clients);
    LG_TRY_MEMORY(m.at && m.facilities && m.clients, err);
    find_extent(&m);
    choose_detail(&m);
    find_scale(&m, scene->open[LG_LOCAL] ? LG_LOCAL : LG_BEST);

    const double aspect = (m.high.x - m.low.x) / (m.high.y - m.low.y);
    const bool stretched =
        (aspect > 8 && aspect < 1e9) || (aspect < 0.125 && aspect > 1e-9);
    make_key(&m, stretched);
    const double room = lg_page_room(page);
    if (room != 0 && room < 8 * page->small)
        return lg_fail(err, LG_EINPUT,
                       "a height of %g cm leaves no room for the map",
                       page->style.height);
    project(&m, lg_page_start(page), room, stretched);
    if (place_labels(&m) > 0 && room == 0)
        lg_page_note(page, "Labels without room are left out.");
    draw_marks(&m);
    for (int side = 0; side < LG_N_SIDES; side++)
        draw_links(&m, side);
    lg_spots_write(page, &m.spots);
    lg_page_end(page, m.bottom);
    return LG_OK;
}
