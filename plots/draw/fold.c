/* Shortens a drawing: of a run of identical branches, such as the leaves of a
 * star, only the first and the last are shown.
 *
 * A class, or colour, is a set of vertices that colour refinement (diagram.c)
 * cannot tell apart.  A vertex's branch is what lies nearer to it than to any
 * other vertex of its class: a star's leaf with its client, or a row of a grid.
 * Branches are alike if they have the same colours at the same depths and are
 * attached to the very same vertices.  A part (a connected component) is a
 * branch attached to nothing. */
#include <stdlib.h>

#include "base/random.h"
#include "plots/draw/diagram.h"

#define SHARED (LG_NONE - 1)
enum { LARGE_PART = 24 };

typedef struct {
    uint64_t shape; /* a hash; 0 if the branch cannot be folded */
    size_t root;
} branch;

typedef struct {
    lg_layout *layout;
    const lg_diagram *diagram;
    size_t *queue, n_queued;
    size_t *owner, *depth;  /* by vertex: the nearest root, or SHARED */
    size_t *in_last_copies; /* by vertex: how many last copies hold it */
    uint64_t *shape;        /* by root */
    size_t *copies;         /* by the root of a part, as in lg_diagram_part */
    bool *in_run;
    branch *branches;
    size_t n_branches;
} folding;

static void
forget_owners(folding *f)
{
    for (size_t v = 0; v < f->diagram->n_vertices; v++)
        f->owner[v] = LG_NONE;
    f->n_queued = f->n_branches = 0;
}

static void
add_root(folding *f, size_t root)
{
    f->owner[root] = f->queue[f->n_queued++] = root;
    f->depth[root] = 0;
}

/* Breadth first, from the roots queued since `next`. */
static void
spread(folding *f, size_t next)
{
    for (; next < f->n_queued; next++) {
        const size_t v = f->queue[next];
        for (size_t i = 0; i < f->diagram->vertices[v].degree; i++) {
            const size_t u = lg_diagram_neighbour(f->diagram, v, i);
            if (f->layout->hidden[u])
                continue;
            if (f->owner[u] == LG_NONE) {
                f->owner[u] = f->owner[v];
                f->depth[u] = f->depth[v] + 1;
                f->queue[f->n_queued++] = u;
            } else if (f->depth[u] > f->depth[v] &&
                       f->owner[u] != f->owner[v]) {
                f->owner[u] = SHARED;
            }
        }
    }
}

static int
by_shape(const void *left, const void *right)
{
    const branch *a = left, *b = right;
    if (a->shape != b->shape)
        return a->shape < b->shape ? -1 : 1;
    return (a->root > b->root) - (a->root < b->root);
}

/* Lists the branches of the queued vertices, with like ones together. */
static void
sort_branches(folding *f, bool hanging)
{
    enum { HANGS = 1, ENTANGLED = 2 };
    for (size_t q = 0; q < f->n_queued; q++)
        f->shape[f->queue[q]] = 0;
    for (size_t q = 0; q < f->n_queued; q++) {
        const size_t v = f->queue[q], root = f->owner[v];
        const uint64_t colour =
            f->diagram->vertices[v].colour + f->in_last_copies[v];
        if (root == SHARED)
            continue;
        f->shape[root] += lg_mix_pair(colour, f->depth[v]) << 2;
        for (size_t i = 0; i < f->diagram->vertices[v].degree; i++) {
            const size_t u = lg_diagram_neighbour(f->diagram, v, i);
            const lg_diagram_link *link = lg_diagram_link_at(f->diagram, v, i);
            if (f->layout->hidden[u] || f->owner[u] == root)
                continue;
            f->shape[root] +=
                lg_mix_pair(lg_mix_pair(colour, u), (uint64_t)link->key) << 2;
            f->shape[root] |= f->owner[u] == SHARED ? HANGS : ENTANGLED;
        }
    }
    for (size_t q = 0; q < f->n_queued; q++) {
        const size_t v = f->queue[q];
        if (f->owner[v] == v && (f->shape[v] & 3) == (hanging ? HANGS : 0))
            f->branches[f->n_branches++] = (branch){ f->shape[v], v };
    }
    qsort(f->branches, f->n_branches, sizeof *f->branches, by_shape);
}

static size_t
like_branches(const folding *f, size_t first)
{
    size_t end = first;
    while (end < f->n_branches &&
           f->branches[end].shape == f->branches[first].shape)
        end++;
    return end - first;
}

/* Hides the roots of a run but its first and, if two may be shown, its last. */
static void
hide_roots(folding *f, size_t first, size_t count, size_t longest)
{
    for (size_t i = 1; i < count - (longest > 1); i++)
        f->layout->hidden[f->branches[first + i].root] = true;
}

static void
hide_branches(folding *f)
{
    bool *hidden = f->layout->hidden;
    for (size_t q = 0; q < f->n_queued; q++)
        if (f->owner[f->queue[q]] != SHARED)
            hidden[f->queue[q]] = hidden[f->owner[f->queue[q]]];
}

/* The shown vertices that `root` owns, itself first. */
static size_t *
members_of(size_t *count, folding *f, size_t root)
{
    size_t *members = NULL, room = 0;
    *count = 0;
    for (size_t q = 0; q < f->n_queued; q++)
        if (f->owner[f->queue[q]] == root && !f->layout->hidden[f->queue[q]] &&
            LG_RESERVE(&f->layout->pool, members, room, *count + 1))
            members[(*count)++] = f->queue[q];
    return members;
}

static bool
add_run(folding *f, lg_like_run run)
{
    lg_layout *layout = f->layout;
    if (layout->pool.failed || layout->n_runs == LG_MOST_SHOWN ||
        !LG_RESERVE(&layout->pool, layout->runs, layout->run_room,
                    layout->n_runs + 1))
        return false;
    layout->runs[layout->n_runs++] = run;
    f->in_run[run.shown[0][0]] = true;
    for (size_t i = 0; i < run.n_shown[1]; i++)
        f->in_last_copies[run.shown[1][i]]++;
    return true;
}

static bool
fold_class(folding *f, size_t class)
{
    const size_t longest = f->layout->plan.longest_run;
    forget_owners(f);
    for (size_t v = 0; v < f->diagram->n_vertices; v++)
        if (f->diagram->vertices[v].class == class && !f->layout->hidden[v])
            add_root(f, v);
    spread(f, 0);
    sort_branches(f, true);
    for (size_t first = 0, count; first < f->n_branches; first += count) {
        count = like_branches(f, first);
        if (count <= longest)
            continue;
        lg_like_run run = { .count = count };
        for (size_t i = 0; i < 2 && i < longest; i++)
            run.shown[i] = members_of(
                &run.n_shown[i], f, f->branches[first + i * (count - 1)].root);
        if (!run.shown[0] || !add_run(f, run))
            return false;
        hide_roots(f, first, count, longest);
    }
    hide_branches(f);
    return true;
}

/* Facilities before clients, which they take with them; and the most numerous
 * first, so that a star is folded before the stars are. */
static bool
fold_classes(folding *f)
{
    const lg_diagram *diagram = f->diagram;
    size_t sizes[LG_MOST_SHOWN];
    for (int clients = 0; clients < 2; clients++) {
        for (size_t c = 0; c < diagram->n_classes; c++)
            sizes[c] = 0;
        for (size_t v = 0; v < diagram->n_vertices; v++)
            sizes[diagram->vertices[v].class] +=
                !f->layout->hidden[v] &&
                (diagram->vertices[v].row == LG_MIDDLE) == clients;
        for (;;) {
            size_t largest = LG_NONE, size = f->layout->plan.longest_run;
            for (size_t c = 0; c < diagram->n_classes; c++)
                if (sizes[c] > size)
                    size = sizes[largest = c];
            if (largest == LG_NONE)
                break;
            if (!fold_class(f, largest))
                return false;
            sizes[largest] = 0;
        }
    }
    return true;
}

/* Queues each part from its first vertex of the least colour, which like parts
 * agree on. */
static void
find_parts(folding *f)
{
    const lg_vertex *vertices = f->diagram->vertices;
    forget_owners(f);
    for (size_t v = 0; v < f->diagram->n_vertices; v++) {
        const size_t start = f->n_queued;
        if (f->owner[v] != LG_NONE || f->layout->hidden[v])
            continue;
        add_root(f, v);
        spread(f, start);
        size_t root = v;
        for (size_t q = start; q < f->n_queued; q++) {
            f->owner[f->queue[q]] = LG_NONE;
            if (vertices[f->queue[q]].colour < vertices[root].colour)
                root = f->queue[q];
        }
        f->n_queued = start;
        add_root(f, root);
        spread(f, start);
    }
}

static bool
add_part(folding *f, size_t root, size_t copies)
{
    lg_diagram_part *part = lg_layout_add_part(f->layout, 0, copies);
    if (part)
        part->members = members_of(&part->n_members, f, root);
    return part && part->members;
}

/* Lists the parts in the order of the file, but with like ones together. */
static bool
fold_parts(folding *f)
{
    const size_t longest = f->layout->plan.longest_parts;
    find_parts(f);
    sort_branches(f, false);
    for (size_t first = 0; first < f->n_branches;
         first += like_branches(f, first))
        f->copies[f->branches[first].root] = first + 1;

    for (size_t q = 0; q < f->n_queued; q++) {
        if (!f->copies[f->queue[q]])
            continue;
        const size_t first = f->copies[f->queue[q]] - 1;
        const size_t count = like_branches(f, first);
        if (count > longest)
            hide_roots(f, first, count, longest);
        for (size_t i = 0; i < count; i++) {
            const size_t root = f->branches[first + i].root;
            const size_t copies = count <= longest ? 1 : i == 0 ? count : 0;
            if (!f->layout->hidden[root] && !add_part(f, root, copies))
                return false;
        }
    }
    hide_branches(f);
    return true;
}

static void
show_neighbours(folding *f, size_t v, int steps)
{
    f->layout->hidden[v] = false;
    for (size_t i = 0; steps && i < f->diagram->vertices[v].degree; i++) {
        const size_t u = lg_diagram_neighbour(f->diagram, v, i);
        if (f->layout->hidden[u])
            show_neighbours(f, u, steps - 1);
    }
}

/* Of a regular part, such as a lattice, shows one facility of each class with
 * its clients and theirs, and counts each class. */
static bool
excerpt(folding *f, const lg_diagram_part *part)
{
    const lg_vertex *vertices = f->diagram->vertices;
    bool *hidden = f->layout->hidden;
    size_t sizes[LG_MOST_SHOWN] = { 0 }, n_classes = 0;
    for (size_t i = 0; i < part->n_members; i++) {
        if (f->in_run[part->members[i]])
            return true;
        n_classes += sizes[vertices[part->members[i]].class]++ == 0;
    }
    if (part->n_members < LARGE_PART || 4 * n_classes > part->n_members)
        return true;

    size_t shown[LG_MOST_SHOWN] = { 0 };
    for (size_t i = 0; i < part->n_members; i++)
        hidden[part->members[i]] = true;
    for (size_t i = 0; i < part->n_members; i++) {
        const size_t v = part->members[i];
        if (vertices[v].row == LG_BOTTOM && shown[vertices[v].class]++ == 0)
            show_neighbours(f, v, 2);
    }
    f->layout->excerpted = true;
    for (size_t class = 0; class < f->diagram->n_classes; class ++) {
        lg_like_run run = { .count = sizes[class], .n_shown = { 0 } };
        size_t room = 0;
        for (size_t i = 0; run.count && i < part->n_members; i++) {
            const size_t v = part->members[i];
            if (vertices[v].class == class && !hidden[v] &&
                LG_RESERVE(&f->layout->pool, run.shown[0], room,
                           run.n_shown[0] + 1))
                run.shown[0][run.n_shown[0]++] = v;
        }
        if (run.n_shown[0] < run.count && (!run.shown[0] || !add_run(f, run)))
            return false;
    }
    return true;
}

bool
lg_layout_fold(lg_layout *layout)
{
    lg_pool *pool = &layout->pool;
    const size_t n = layout->diagram->n_vertices;
    folding f = { .layout = layout, .diagram = layout->diagram };
    f.queue = LG_ARRAY(pool, size_t, n);
    f.owner = LG_ARRAY(pool, size_t, n);
    f.depth = LG_ARRAY(pool, size_t, n);
    f.in_last_copies = LG_ARRAY(pool, size_t, n);
    f.copies = LG_ARRAY(pool, size_t, n);
    f.shape = LG_ARRAY(pool, uint64_t, n);
    f.in_run = LG_ARRAY(pool, bool, n);
    f.branches = LG_ARRAY(pool, branch, n);
    if (pool->failed || !fold_parts(&f) || !fold_classes(&f))
        return false;

    for (size_t p = 0; p < layout->n_parts; p++) {
        lg_diagram_part *part = &layout->parts[p];
        if (layout->plan.excerpts && !excerpt(&f, part))
            return false;
        size_t kept = 0;
        for (size_t i = 0; i < part->n_members; i++)
            if (!layout->hidden[part->members[i]])
                part->members[kept++] = part->members[i];
        layout->n_shown += part->n_members = kept;
    }
    return layout->n_shown <= LG_MOST_SHOWN && !pool->failed;
}
