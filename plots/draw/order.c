/* Orders the rows of a part so that few links cross: barycentres for a start
 * (Sugiyama, Tagawa and Toda 1981), then sifting (Matuszewski, Schönfeld and
 * Molitor 1999), from several starts. */
#include <string.h>

#include "base/random.h"
#include "plots/draw/diagram.h"

enum { LONGEST_ROW = 120, STARTS = 16, SWEEPS = 4 };

/* The part's own graph, on the numbers of its members. */
typedef struct {
    size_t n;
    int *row;
    size_t *first, *ends;
    const lg_diagram *diagram;
    const size_t *members;
    size_t *rank, *order[LG_N_ROWS], length[LG_N_ROWS];
    double *keys;
} graph;

/* The crossings among the links of u and v, if u is to the left. */
static long
crossings(const graph *g, size_t u, size_t v)
{
    long count = 0;
    for (size_t i = g->first[u]; i < g->first[u + 1]; i++)
        for (size_t j = g->first[v]; j < g->first[v + 1]; j++)
            count += g->row[g->ends[i]] == g->row[g->ends[j]] &&
                     g->rank[g->ends[i]] > g->rank[g->ends[j]];
    return count;
}

static size_t
all_crossings(const graph *g)
{
    const size_t *order = g->order[LG_MIDDLE];
    long count = 0;
    for (size_t i = 0; i < g->length[LG_MIDDLE]; i++)
        for (size_t j = 0; j < i; j++)
            count += crossings(g, order[j], order[i]);
    return (size_t)count;
}

static void
move_to(graph *g, size_t v, size_t place)
{
    size_t *order = g->order[g->row[v]];
    while (g->rank[v] != place) {
        const size_t at = g->rank[v], to = at < place ? at + 1 : at - 1;
        g->rank[order[at] = order[to]] = at;
        g->rank[order[to] = v] = to;
    }
}

static void
sort_row(graph *g, int row)
{
    const size_t *order = g->order[row];
    for (size_t i = 1; i < g->length[row]; i++) {
        size_t place = i;
        while (place > 0 && g->keys[order[place - 1]] > g->keys[order[i]])
            place--;
        move_to(g, order[i], place);
    }
}

static void
sort_by_neighbours(graph *g, int row)
{
    for (size_t i = 0; i < g->length[row]; i++) {
        const size_t v = g->order[row][i];
        double sum = 0;
        for (size_t e = g->first[v]; e < g->first[v + 1]; e++)
            sum += ((double)g->rank[g->ends[e]] + 0.5) /
                   (double)g->length[g->row[g->ends[e]]];
        g->keys[v] =
            sum > 0 ? sum / (double)(g->first[v + 1] - g->first[v]) : 0;
    }
    sort_row(g, row);
}

/* Moves v to its best place, if that is strictly better. */
static bool
sift(graph *g, size_t v)
{
    const size_t *order = g->order[g->row[v]], home = g->rank[v];
    size_t place = home;
    long best = 0, gain = 0;
    for (size_t i = home; i-- > 0;)
        if ((gain += crossings(g, order[i], v) - crossings(g, v, order[i])) >
            best) {
            best = gain;
            place = i;
        }
    gain = 0;
    for (size_t i = home + 1; i < g->length[g->row[v]]; i++)
        if ((gain += crossings(g, v, order[i]) - crossings(g, order[i], v)) >
            best) {
            best = gain;
            place = i;
        }
    move_to(g, v, place);
    return place != home;
}

static void
improve(graph *g)
{
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t v = 0; v < g->n; v++)
            moved |= sift(g, v);
    }
}

/* Sets the keys to the order of a breadth-first walk, which takes a facility's
 * clients together, and returns a vertex at its far end. */
static size_t
walk(graph *g, size_t *queue, size_t start)
{
    size_t n_queued = 0, count = 0, last = start;
    for (size_t v = 0; v < g->n; v++)
        g->keys[v] = 0;
    g->keys[queue[n_queued++] = start] = (double)++count;
    for (size_t next = 0; next < n_queued; next++) {
        last = queue[next];
        for (size_t e = g->first[last]; e < g->first[last + 1]; e++)
            if (g->keys[g->ends[e]] == 0)
                g->keys[queue[n_queued++] = g->ends[e]] = (double)++count;
    }
    return last;
}

static size_t
search(graph *g, size_t *best)
{
    lg_random random = { 1 };
    size_t fewest = LG_NONE, start = walk(g, best, 0);
    /* From a local facility, so that the lower links are the tidy ones, and
     * from the first of its kind in the file. */
    for (int step = 0; step < 2 && g->row[start] != LG_BOTTOM; step++)
        for (size_t e = g->first[start], end = g->first[start + 1]; e < end;
             e++)
            if (g->row[g->ends[e]] > g->row[start])
                start = g->ends[e];
    const lg_vertex *vertices = g->diagram->vertices;
    for (size_t v = 0; v < g->n; v++)
        if (vertices[g->members[v]].class == vertices[g->members[start]].class
            && g->members[v] < g->members[start])
            start = v;
    walk(g, best, start);

    for (int tried = 0; tried < STARTS && fewest > 0; tried++) {
        for (size_t v = 0; tried > 0 && v < g->n; v++)
            g->keys[v] = lg_random_unit(&random);
        for (int row = 0; row < LG_N_ROWS; row++)
            sort_row(g, row);
        for (int sweep = 0; tried > 0 && sweep < SWEEPS; sweep++) {
            sort_by_neighbours(g, LG_MIDDLE);
            sort_by_neighbours(g, LG_TOP);
            sort_by_neighbours(g, LG_BOTTOM);
        }
        improve(g);
        const size_t count = all_crossings(g);
        if (count < fewest) {
            fewest = count;
            memcpy(best, g->rank, g->n * sizeof *best);
        }
    }
    return fewest;
}

/* Lists v's neighbours by colour, which keeps like ones side by side. */
static void
list_neighbours(graph *g, const lg_layout *layout, size_t v)
{
    const lg_diagram *diagram = layout->diagram;
    size_t end = g->first[v];
    for (size_t i = 0; i < diagram->vertices[g->members[v]].degree; i++) {
        const size_t u = lg_diagram_neighbour(diagram, g->members[v], i);
        if (layout->hidden[u])
            continue;
        size_t at = end++;
        for (; at > g->first[v] &&
               diagram->vertices[g->members[g->ends[at - 1]]].colour >
                   diagram->vertices[u].colour;
             at--)
            g->ends[at] = g->ends[at - 1];
        g->ends[at] = layout->rank[u];
    }
    g->first[v + 1] = end;
}

/* An ellipsis goes between the two ends of a run, so they must be adjacent. */
static void
join_runs(graph *g, const lg_layout *layout)
{
    for (size_t r = 0; r < layout->n_runs; r++) {
        const lg_like_run *run = &layout->runs[r];
        if (!run->n_shown[1] || layout->hidden[run->shown[0][0]])
            continue;
        const size_t u = layout->rank[run->shown[0][0]];
        const size_t v = layout->rank[run->shown[1][0]];
        if (u < g->n && g->members[u] == run->shown[0][0] &&
            !layout->hidden[run->shown[1][0]])
            move_to(g, v,
                    g->rank[v] > g->rank[u] ? g->rank[u] + 1 : g->rank[u] - 1);
    }
}

bool
lg_layout_order(lg_layout *layout, lg_diagram_part *part)
{
    lg_pool *pool = &layout->pool;
    const size_t n = part->n_members;
    graph g = { .n = n, .diagram = layout->diagram, .members = part->members };
    g.row = LG_ARRAY(pool, int, n);
    g.first = LG_ARRAY(pool, size_t, n + 1);
    g.ends = LG_ARRAY(pool, size_t, 2 * lg_layout_most_links(layout, n));
    g.rank = LG_ARRAY(pool, size_t, n);
    g.keys = LG_ARRAY(pool, double, n);
    size_t *best = LG_ARRAY(pool, size_t, n);
    for (int row = 0; row < LG_N_ROWS; row++)
        g.order[row] = LG_ARRAY(pool, size_t, n);
    if (pool->failed)
        return false;

    for (size_t v = 0; v < n; v++) {
        const int row = layout->diagram->vertices[part->members[v]].row;
        layout->rank[part->members[v]] = v;
        g.row[v] = row;
        g.order[row][g.rank[v] = g.length[row]++] = v;
        if (g.length[row] > LONGEST_ROW)
            return false;
    }
    for (size_t v = 0; v < n; v++)
        list_neighbours(&g, layout, v);

    layout->n_crossings += search(&g, best);
    for (size_t v = 0; v < n; v++)
        g.order[g.row[v]][g.rank[v] = best[v]] = v;
    join_runs(&g, layout);
    for (size_t v = 0; v < n; v++)
        layout->rank[part->members[v]] = g.rank[v];
    memcpy(part->n_slots, g.length, sizeof g.length);
    return true;
}
