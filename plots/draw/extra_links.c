/* Makes a drawing in rows imply all distances.  A reader takes an undrawn
 * distance to be the shortest path in the drawing, so a few links are added
 * where that is false.  If all exceptions have one length, as where a paper
 * joins its parts by a huge distance, a note says so instead. */
#include <string.h>

#include "plots/draw/diagram.h"

/* Client-facility pairs that are compared once, and once for each new link. */
#define MOST_PAIRS 4e6
#define FEW_PAIRS 4e4

/* Nodes are the facilities and then the clients; link e has the arcs 2e and
 * 2e + 1. */
typedef struct {
    lg_diagram *diagram;
    lg_distance_query *query;
    size_t m, n_nodes;
    size_t *head, *next, *target, *queue;
    bool *reached, *queued, *drawn;
    mpz_ptr length, path, sum;
} network;

typedef struct {
    size_t count; /* of pairs that are not shortest paths */
    size_t client, facility;
    lg_key least; /* of those, between these two */
    bool capped;  /* each distance is the lesser of its path and `least` */
} exceptions;

static void
add_arcs(network *net, size_t e)
{
    const lg_diagram *diagram = net->diagram;
    const lg_diagram_link *link = &diagram->links[e];
    const size_t ends[] = { net->m + diagram->vertices[link->client].item,
                            diagram->vertices[link->facility].item };
    if (link->key != LG_FAR)
        lg_metric_magnitude(net->length + e, diagram->scene->metric, link->key);
    for (size_t i = 0; i < 2; i++) {
        net->target[2 * e + i] = ends[1 - i];
        net->next[2 * e + i] = net->head[ends[i]];
        net->head[ends[i]] = 2 * e + i;
    }
}

/* The queue is a ring, with a place to spare. */
static size_t
following(const network *net, size_t place)
{
    return place > net->n_nodes ? 0 : place + 1;
}

/* Bellman and Ford with a queue: the drawing is sparse. */
static void
find_paths(network *net, size_t source)
{
    memset(net->reached, 0, net->n_nodes * sizeof *net->reached);
    memset(net->drawn, 0, net->m * sizeof *net->drawn);
    net->reached[source] = true;
    mpz_set_ui(net->path + source, 0);
    net->queue[0] = source;
    for (size_t out = 0, in = 1; out != in; out = following(net, out)) {
        const size_t from = net->queue[out];
        net->queued[from] = false;
        for (size_t arc = net->head[from]; arc != LG_NONE;
             arc = net->next[arc]) {
            const size_t to = net->target[arc];
            if (from == source)
                net->drawn[to] = true;
            mpz_add(net->sum, net->path + from, net->length + arc / 2);
            if (net->diagram->links[arc / 2].key == LG_FAR ||
                (net->reached[to] && mpz_cmp(net->path + to, net->sum) <= 0))
                continue;
            mpz_set(net->path + to, net->sum);
            if (!net->queued[to]) {
                net->queue[in] = to;
                in = following(net, in);
            }
            net->reached[to] = net->queued[to] = true;
        }
    }
}

/* The sign of the distance less the path. */
static int
compare(network *net, size_t facility, lg_key key)
{
    if (key == LG_FAR || !net->reached[facility])
        return (key == LG_FAR) - !net->reached[facility];
    lg_metric_magnitude(net->sum, net->diagram->scene->metric, key);
    return mpz_cmp(net->sum, net->path + facility);
}

/* Compares every undrawn distance with its shortest path.  Unless `thorough`,
 * stops as soon as `capped` is false. */
static exceptions
find_exceptions(network *net, bool thorough)
{
    exceptions found = { .capped = true };
    lg_key longest = 0;
    for (size_t j = 0; j < net->n_nodes - net->m && (thorough || found.capped);
         j++) {
        find_paths(net, net->m + j);
        const lg_key *row = lg_query_row(net->query, j);
        for (size_t i = 0; i < net->m; i++) {
            const int sign = net->drawn[i] ? 0 : compare(net, i, row[i]);
            if (!net->drawn[i] && row[i] > longest)
                longest = row[i];
            if (sign == 0)
                continue;
            if (sign > 0 || (found.count && row[i] != found.least))
                found.capped = false;
            if (found.count++ == 0 || row[i] < found.least)
                found = (exceptions){ found.count, j, i, row[i], found.capped };
        }
    }
    found.capped = found.capped && longest <= found.least;
    return found;
}

static void
complete(network *net, bool few)
{
    lg_diagram *diagram = net->diagram;
    for (size_t v = 0; v < net->n_nodes; v++)
        net->head[v] = LG_NONE;
    for (size_t e = 0; e < diagram->n_links; e++)
        add_arcs(net, e);

    for (size_t extras = 0;; extras++) {
        const exceptions found = find_exceptions(net, few);
        if (found.count == 0)
            return;
        if (found.capped && (found.count > 3 || diagram->chain)) {
            diagram->remark = lg_page_printf(
                diagram->scene->page,
                "Other distances are shortest paths, but at most %s.",
                lg_scene_length(diagram->scene, found.least, 60));
            return;
        }
        diagram->usable = few && extras < LG_MOST_EXTRAS;
        if (!diagram->usable)
            return;
        const size_t top = diagram->vertex_of[LG_TOP][found.facility];
        diagram->links[diagram->n_links] = (lg_diagram_link){
            diagram->vertex_of[LG_MIDDLE][found.client],
            top != LG_NONE ? top
                           : diagram->vertex_of[LG_BOTTOM][found.facility],
            found.least, LG_LINK_EXTRA, false
        };
        add_arcs(net, diagram->n_links++);
    }
}

/* Whether the instance is a graph with no edges but those drawn. */
static bool
all_drawn(const lg_scene *scene)
{
    const lg_instance *inst = scene->inst;
    for (size_t e = 0; e < inst->n_edges; e++) {
        const lg_site *a = &inst->sites[inst->edges[e].from];
        const lg_site *b = &inst->sites[inst->edges[e].to];
        const lg_site *client = a->client != LG_NONE ? a : b;
        const size_t facility = (client == a ? b : a)->facility;
        if (client->client == LG_NONE || facility == LG_NONE ||
            (scene->nearest[LG_BEST][client->client] != facility &&
             scene->nearest[LG_LOCAL][client->client] != facility))
            return false;
    }
    for (size_t j = 0; j < inst->n_clients; j++)
        if (inst->sites[inst->clients[j].site].facility != LG_NONE)
            return false;
    return inst->geometry == LG_GRAPH;
}

lg_status
lg_diagram_complete(lg_diagram *diagram, lg_error *err)
{
    const lg_metric *metric = diagram->scene->metric;
    const size_t m = metric->n_facilities, n_nodes = m + metric->n_clients;
    const double pairs = (double)m * (double)metric->n_clients;
    if (all_drawn(diagram->scene))
        return LG_OK;
    diagram->usable = metric->degree == 1 && pairs <= MOST_PAIRS;
    if (!diagram->usable)
        return LG_OK;

    LG_SCOPED(lg_pool) pool = { 0 };
    const size_t links = diagram->n_links + LG_MOST_EXTRAS;
    network net = { .diagram = diagram, .m = m, .n_nodes = n_nodes };
    net.head = LG_ARRAY(&pool, size_t, n_nodes);
    net.queue = LG_ARRAY(&pool, size_t, n_nodes + 2);
    net.next = LG_ARRAY(&pool, size_t, 2 * links);
    net.target = LG_ARRAY(&pool, size_t, 2 * links);
    net.reached = LG_ARRAY(&pool, bool, n_nodes);
    net.queued = LG_ARRAY(&pool, bool, n_nodes);
    net.drawn = LG_ARRAY(&pool, bool, m);
    net.length = lg_pool_mpz(&pool, links);
    net.path = lg_pool_mpz(&pool, n_nodes);
    net.sum = lg_pool_mpz(&pool, 1);
    LG_TRY_MEMORY(!pool.failed, err);
    LG_TRY(lg_query_new(&net.query, metric, err));
    complete(&net, pairs <= FEW_PAIRS);
    lg_query_free(net.query);
    return LG_OK;
}
