/* Builds the graph that is drawn in rows, which links each client to its
 * nearest facility in each solution.  Colour refinement then finds the vertices
 * that are alike. */
#include "plots/draw/diagram.h"

#include "base/random.h"

enum { FEW_CLIENTS = 8 };

static size_t
add_vertex(lg_diagram *diagram, int row, size_t item)
{
    diagram->vertices[diagram->n_vertices] =
        (lg_vertex){ .row = row, .item = item };
    return diagram->vertex_of[row][item] = diagram->n_vertices++;
}

/* Returns how many are left out. */
static size_t
add_facilities(lg_diagram *diagram)
{
    const lg_scene *scene = diagram->scene;
    size_t left_out = 0;
    for (size_t i = 0; i < scene->inst->n_facilities; i++) {
        const bool best = lg_scene_open(scene, LG_BEST, i);
        const bool local = lg_scene_open(scene, LG_LOCAL, i);
        diagram->vertex_of[LG_TOP][i] = diagram->vertex_of[LG_BOTTOM][i] =
            LG_NONE;
        if (local)
            add_vertex(diagram, LG_BOTTOM, i);
        if (best || scene->moved[LG_BEST][i] ||
            (!local && diagram->detail == LG_EVERY_DISTANCE))
            add_vertex(diagram, LG_TOP, i);
        else
            left_out += !local;
    }
    return left_out;
}

/* A client's links are consecutive, from its `first`. */
static void
join(lg_diagram *diagram, size_t vertex, size_t client, int side)
{
    const lg_scene *scene = diagram->scene;
    const size_t facility = scene->nearest[side][client];
    if (facility == LG_NONE)
        return;
    const bool top = side == LG_BEST ||
                     (side == LG_AFTER && scene->moved[LG_BEST][facility]);
    const size_t end = diagram->vertex_of[top ? LG_TOP : LG_BOTTOM][facility];
    lg_vertex *from = &diagram->vertices[vertex];
    lg_diagram_link *link = &diagram->links[from->first];
    size_t i = 0;
    while (i < from->degree && link[i].facility != end)
        i++;
    /* In a large drawing, links that belong to neither solution would hide the
     * rest. */
    if (i == from->degree && side == LG_AFTER &&
        scene->inst->n_clients > FEW_CLIENTS)
        return;
    if (i == from->degree) {
        link[from->degree++] =
            (lg_diagram_link){ .client = vertex, .facility = end };
        diagram->n_links++;
    }
    if (scene->keys[side][client] > link[i].key)
        link[i].key = scene->keys[side][client];
    if (side == LG_AFTER)
        link[i].kind = LG_LINK_AFTER;
    link[i].unserved = scene->unserved[side][client];
}

static lg_status
add_clients(lg_diagram *diagram, lg_index *bundles, lg_error *err)
{
    const lg_scene *scene = diagram->scene;
    const size_t first = diagram->n_vertices;
    for (size_t j = 0; j < scene->inst->n_clients; j++) {
        const size_t ends[] = { scene->nearest[0][j],  scene->nearest[1][j],
                                scene->nearest[2][j],  scene->unserved[0][j],
                                scene->unserved[1][j], scene->unserved[2][j] };
        const size_t number = diagram->detail == LG_BUNDLES
                                  ? lg_index_add(bundles, ends, sizeof ends)
                                  : j;
        LG_TRY_MEMORY(number != LG_NONE, err);
        const size_t vertex = first + number;
        if (vertex == diagram->n_vertices)
            diagram->vertices[add_vertex(diagram, LG_MIDDLE, j)].first =
                diagram->n_links;
        diagram->vertices[vertex].bundled++;
        for (int side = 0; side < LG_N_SIDES; side++)
            join(diagram, vertex, j, side);
    }
    return LG_OK;
}

void
lg_diagram_list_links(lg_diagram *diagram)
{
    lg_vertex *vertices = diagram->vertices;
    for (size_t v = 0; v < diagram->n_vertices; v++)
        vertices[v].degree = 0;
    for (size_t e = 0; e < diagram->n_links; e++) {
        vertices[diagram->links[e].client].degree++;
        vertices[diagram->links[e].facility].degree++;
    }
    for (size_t v = 0, end = 0; v < diagram->n_vertices; v++)
        vertices[v].first = end += vertices[v].degree;
    for (size_t e = diagram->n_links; e-- > 0;) {
        diagram->incident[--vertices[diagram->links[e].client].first] = e;
        diagram->incident[--vertices[diagram->links[e].facility].first] = e;
    }
}

static uint64_t
hash_number(uint64_t hash, const mpq_t number)
{
    const mpz_srcptr parts[] = { mpq_numref(number), mpq_denref(number) };
    for (size_t p = 0; p < 2; p++)
        for (size_t i = 0; i <= mpz_size(parts[p]); i++)
            hash = lg_mix_pair(hash, mpz_getlimbn(parts[p], (mp_size_t)i));
    return hash;
}

bool
lg_diagram_anonymous(const lg_diagram *diagram, size_t facility)
{
    const size_t group = diagram->scene->inst->facilities[facility].group;
    return lg_looks_exhausted(&diagram->scene->looks) && group != LG_NONE &&
           diagram->scene->group_size[group] <= 3;
}

uint64_t
lg_diagram_own_colour(const lg_diagram *diagram, size_t v, bool grouped)
{
    const lg_vertex *vertex = &diagram->vertices[v];
    const lg_scene *scene = diagram->scene;
    const size_t item = vertex->item;
    const size_t site = vertex->row == LG_MIDDLE
                            ? scene->inst->clients[item].site
                            : scene->inst->facilities[item].site;
    uint64_t hash = lg_mix_pair((uint64_t)vertex->row, vertex->bundled);
    /* A site with a label of its own is never folded away. */
    if (scene->labelled && scene->labelled[site].rule != LG_NONE)
        hash = lg_mix_pair(hash, scene->labelled[site].rule);
    if (vertex->row == LG_MIDDLE && diagram->detail == LG_BUNDLES)
        return hash;
    if (vertex->row == LG_MIDDLE) {
        mpq_srcptr penalty = lg_scene_own_penalty(scene, item);
        hash = hash_number(hash, scene->inst->clients[item].weight);
        return penalty ? hash_number(hash, penalty) : hash;
    }

    const int side = vertex->row == LG_TOP ? LG_BEST : LG_LOCAL;
    const lg_facility *facility = &scene->inst->facilities[item];
    uint64_t state = scene->moved[side][item] > 0;
    for (int other = LG_BEST; other <= LG_LOCAL; other++)
        state = 2 * state + lg_scene_open(scene, other, item);
    const size_t group = !grouped || lg_diagram_anonymous(diagram, item)
                             ? LG_NONE - 1
                             : facility->group;
    return hash_number(lg_mix_pair(lg_mix_pair(hash, state), group),
                       facility->cost);
}

static lg_status
number_classes(lg_diagram *diagram, lg_error *err)
{
    LG_SCOPED(lg_index) classes = { 0 };
    for (size_t v = 0; v < diagram->n_vertices; v++) {
        lg_vertex *vertex = &diagram->vertices[v];
        vertex->class =
            lg_index_add(&classes, &vertex->colour, sizeof vertex->colour);
        LG_TRY_MEMORY(vertex->class != LG_NONE, err);
    }
    diagram->n_classes = classes.count;
    return LG_OK;
}

/* Colour refinement.  The colours depend on neither the names nor the order of
 * the sites, so the drawing does not either. */
static lg_status
refine(lg_diagram *diagram, lg_error *err)
{
    lg_vertex *vertices = diagram->vertices;
    uint64_t *around =
        LG_ARRAY(&diagram->scene->page->pool, uint64_t, diagram->n_vertices);
    LG_TRY_MEMORY(around, err);
    for (size_t v = 0; v < diagram->n_vertices; v++)
        vertices[v].colour = lg_diagram_own_colour(diagram, v, true);

    for (size_t before = 0;; before = diagram->n_classes) {
        LG_TRY(number_classes(diagram, err));
        diagram->usable = diagram->n_classes <= LG_MOST_SHOWN;
        if (diagram->n_classes == before || !diagram->usable)
            return LG_OK;
        for (size_t e = 0; e < diagram->n_links; e++) {
            const lg_diagram_link *link = &diagram->links[e];
            const uint64_t hash = lg_mix_pair((uint64_t)link->key,
                                              link->kind + 4U * link->unserved);
            around[link->client] +=
                lg_mix_pair(hash, vertices[link->facility].colour);
            around[link->facility] +=
                lg_mix_pair(hash, vertices[link->client].colour);
        }
        for (size_t v = 0; v < diagram->n_vertices; v++)
            vertices[v].colour = lg_mix_pair(vertices[v].colour, around[v]);
    }
}

static const char *
omissions(const lg_diagram *diagram, size_t left_out)
{
    const char *text = diagram->detail == LG_BUNDLES
                           ? "A numbered dot is that many clients with the "
                             "same nearest facilities."
                           : "Only the edges to nearest facilities are drawn.";
    if (left_out == 0)
        return text;
    return lg_page_printf(diagram->scene->page, "%s %zu unused %s left out.",
                          text, left_out,
                          left_out == 1 ? "facility is" : "facilities are");
}

lg_status
lg_diagram_init(lg_diagram *diagram, const lg_scene *scene, lg_detail detail,
                lg_error *err)
{
    lg_pool *pool = &scene->page->pool;
    const size_t m = scene->inst->n_facilities, n = scene->inst->n_clients;
    const size_t most_links = LG_N_SIDES * n + LG_MOST_EXTRAS;
    *diagram = (lg_diagram){ .page = scene->page,
                             .options = scene->options,
                             .control = scene->control,
                             .scene = scene,
                             .detail = detail,
                             .usable = true };
    diagram->vertices = LG_ARRAY(pool, lg_vertex, 2 * m + n);
    diagram->links = LG_ARRAY(pool, lg_diagram_link, most_links);
    diagram->incident = LG_ARRAY(pool, size_t, 2 * most_links);
    for (int row = 0; row < LG_N_ROWS; row++)
        diagram->vertex_of[row] =
            LG_ARRAY(pool, size_t, row == LG_MIDDLE ? n : m);
    LG_TRY_MEMORY(!pool->failed, err);

    const size_t left_out = add_facilities(diagram);
    lg_index bundles = { 0 };
    const lg_status status = add_clients(diagram, &bundles, err);
    lg_index_clear(&bundles);
    LG_TRY(status);
    if (detail != LG_BUNDLES)
        LG_TRY(lg_diagram_find_chain(diagram, err));
    if (detail == LG_EVERY_DISTANCE)
        LG_TRY(lg_diagram_complete(diagram, err));
    else
        diagram->remark = omissions(diagram, left_out);
    if (!diagram->usable)
        return LG_OK;
    lg_diagram_list_links(diagram);
    return diagram->chain ? LG_OK : refine(diagram, err);
}

lg_status
lg_diagram_forget_chain(lg_diagram *diagram, lg_error *err)
{
    diagram->chain = NULL;
    diagram->partner = NULL;
    return diagram->usable ? refine(diagram, err) : LG_OK;
}
