/* Simplifies a sketch: takes out the edges that a sentence can give, and keeps
 * one or two of the copies of each separate piece. */
#include "base/words.h"
#include "gaps/sketch/sketcher.h"

/* Takes out the edges of that length whose ends both have these roles. */
static const char *
remove_edges(lg_sketcher *s, lg_fn length, unsigned roles)
{
    lg_sketch *sketch = s->sketch;
    const char *text = NULL;
    size_t kept = 0;
    for (size_t e = 0; e < sketch->n_edges; e++) {
        const lg_sketch_edge edge = sketch->edges[e];
        if (s->edge_origins[e].length == length &&
            (sketch->sites[edge.ends[0]].roles &
             sketch->sites[edge.ends[1]].roles & roles) == roles) {
            text = edge.length;
            continue;
        }
        s->edge_origins[kept] = s->edge_origins[e];
        sketch->edges[kept++] = edge;
    }
    sketch->n_edges = kept;
    return text;
}

/* Of a table with several lengths, the greatest is left to a note. */
static lg_status
thin_table(lg_sketcher *s)
{
    lg_sketch *sketch = s->sketch;
    size_t clients = 0, facilities = 0;
    for (size_t i = 0; i < sketch->n_sites; i++) {
        clients += (sketch->sites[i].roles & LG_CLIENT) != 0;
        facilities += (sketch->sites[i].roles & LG_FACILITY) != 0;
    }
    if (sketch->n_edges != clients * facilities)
        return lg_sketcher_refuse(
            s, NULL, "its table does not plainly have each entry once");
    lg_fn greatest = s->edge_origins->length;
    bool several = false;
    for (size_t e = 1; e < sketch->n_edges; e++) {
        lg_fn length = s->edge_origins[e].length;
        several |= length != greatest;
        if (greatest &&
            (!length || lg_sketcher_grows(lg_fn_sub(length, greatest))))
            greatest = length;
    }
    if (several)
        sketch->other_entries = remove_edges(s, greatest, 0);
    return LG_OK;
}

static size_t
times_in_run(const lg_sketch_site *site, size_t run)
{
    size_t count = 0;
    for (size_t i = 0; i < site->n_steps; i++)
        count += site->steps[i].run == run;
    return count;
}

static bool
repeats_a_run(const lg_sketch_site *site)
{
    for (size_t i = 0; i < site->n_steps; i++)
        if (times_in_run(site, site->steps[i].run) > 1)
            return true;
    return false;
}

/* Takes out the edges of one length that join all sites with a role.  Any two
 * such sites lie as some two of the sketch do, unless one repeats a run or
 * stands for rounds that differ. */
static const char *
remove_clique(lg_sketcher *s, unsigned role)
{
    const lg_sketch *sketch = s->sketch;
    size_t n = 0, n_steps = 0;
    for (const lg_sketch_site *site = sketch->sites;
         site < sketch->sites + sketch->n_sites; site++) {
        if (!(site->roles & role))
            continue;
        if (repeats_a_run(site) ||
            (site->n_steps && !s->counts[site->steps->run]))
            return NULL;
        n++;
        n_steps += site->n_steps;
    }
    for (size_t e = 0; (n > 2 || n_steps) && e < sketch->n_edges; e++) {
        lg_fn length = s->edge_origins[e].length;
        size_t pairs = 0;
        for (size_t f = e; f < sketch->n_edges; f++)
            pairs += s->edge_origins[f].length == length &&
                     sketch->sites[sketch->edges[f].ends[0]].roles &
                         sketch->sites[sketch->edges[f].ends[1]].roles & role;
        if (pairs && 2 * pairs == n * (n - 1))
            return remove_edges(s, length, role);
    }
    return NULL;
}

/* Each site leads to the first of its piece. */
static size_t
first_site(size_t *leader, size_t site)
{
    while (leader[site] != site)
        site = leader[site] = leader[leader[site]];
    return site;
}

static void
join(size_t *leader, size_t a, size_t b)
{
    a = first_site(leader, a);
    b = first_site(leader, b);
    leader[a < b ? b : a] = a < b ? a : b;
}

static void
join_kind(size_t *leader, const lg_sketcher *s, size_t site)
{
    for (size_t other = 0; other < s->sketch->n_sites; other++)
        if (s->sketch->sites[other].kind == s->sketch->sites[site].kind)
            join(leader, site, other);
}

/* What depends on two indices of a run ties all its copies together, though the
 * first and the last alone may seem separate. */
static void
join_all(size_t *leader, lg_sketcher *s)
{
    lg_sketch *sketch = s->sketch;
    for (size_t i = 0; i < sketch->n_sites; i++)
        leader[i] = i;
    for (size_t i = 0; i < sketch->n_sites; i++)
        if (sketch->sites[i].partial || repeats_a_run(&sketch->sites[i])) {
            join_kind(leader, s, i);
            sketch->has_pairs |=
                sketch->sites[i].partial && sketch->sites[i].n_steps;
        }
    for (size_t e = 0; e < sketch->n_edges; e++) {
        const size_t *ends = sketch->edges[e].ends;
        const lg_sketch_site *a = &sketch->sites[ends[0]],
                             *b = &sketch->sites[ends[1]];
        bool across = false;
        join(leader, ends[0], ends[1]);
        for (size_t i = 0; i < a->n_steps; i++)
            for (size_t j = 0; j < b->n_steps; j++)
                across |= a->steps[i].run == b->steps[j].run &&
                          a->steps[i].last != b->steps[j].last;
        if (!across)
            continue;
        join_kind(leader, s, ends[0]);
        join_kind(leader, s, ends[1]);
        sketch->has_pairs |= s->edge_origins[e].guarded || a->roles == b->roles;
    }
}

/* Takes the step out of each site of the piece, if each has just that one in
 * its run: the run then counts copies of the piece. */
static bool
remove_common_step(lg_sketch *sketch, size_t *leader, size_t first,
                   lg_sketch_step step)
{
    for (int removing = 0; removing < 2; removing++)
        for (size_t i = first; i < sketch->n_sites; i++) {
            lg_sketch_site *site = &sketch->sites[i];
            size_t at = 0;
            if (first_site(leader, i) != first)
                continue;
            if (times_in_run(site, step.run) != 1)
                return false;
            while (site->steps[at].run != step.run)
                at++;
            if (site->steps[at].last != step.last)
                return false;
            for (site->n_steps -= (size_t)removing;
                 removing && at < site->n_steps; at++)
                site->steps[at] = site->steps[at + 1];
        }
    return true;
}

/* Which copy a piece is. */
typedef struct {
    lg_sketch_run copies;
    size_t n_runs, n_last;
} copy;

static copy
count_copies(lg_sketcher *s, size_t *leader, size_t first)
{
    lg_sketch *sketch = s->sketch;
    const lg_sketch_site site = sketch->sites[first];
    copy found = { 0 };
    lg_fn count = NULL;
    for (size_t i = 0; i < site.n_steps; i++) {
        const size_t run = site.steps[i].run;
        const char *range = found.copies.range;
        if (!remove_common_step(sketch, leader, first, site.steps[i]))
            continue;
        found.n_runs++;
        found.n_last += site.steps[i].last;
        if (s->counts[run])
            count = count ? lg_fn_mul(count, s->counts[run]) : s->counts[run];
        else
            found.copies.range = lg_or_empty(
                lg_pool_printf(&sketch->pool, "%s%s%s", lg_or_empty(range),
                               range ? ";" : "", sketch->runs[run].range));
    }
    if (count)
        found.copies.count = lg_sketcher_text(s, LG_NOTATION_TEX, count);
    return found;
}

static void
add_piece(lg_sketch *sketch, size_t *leader, size_t first,
          lg_sketch_piece piece)
{
    for (size_t i = first; i < sketch->n_sites; i++)
        if (first_site(leader, i) == first)
            sketch->sites[i].piece = sketch->n_pieces;
    sketch->pieces[sketch->n_pieces++] = piece;
}

lg_status
lg_sketcher_find_pieces(lg_sketcher *s)
{
    lg_sketch *sketch = s->sketch;
    const size_t n = sketch->n_sites;
    size_t *leader = LG_ARRAY(s->pool, size_t, n);
    copy *copies = LG_ARRAY(s->pool, copy, n);
    sketch->pieces = LG_ARRAY(&sketch->pool, lg_sketch_piece, n);
    LG_TRY(lg_sketcher_step(s));
    if (sketch->is_table) {
        LG_TRY(thin_table(s));
    } else {
        sketch->between_clients = remove_clique(s, LG_CLIENT);
        sketch->between_facilities = remove_clique(s, LG_FACILITY);
    }
    join_all(leader, s);
    for (size_t i = 0; i < n; i++) {
        sketch->sites[i].piece = LG_NONE;
        if (leader[i] == i)
            copies[i] = count_copies(s, leader, i);
    }
    for (size_t i = 0; i < n; i++) {
        if (leader[i] != i || copies[i].n_last)
            continue;
        add_piece(sketch, leader, i,
                  (lg_sketch_piece){ .copies = copies[i].copies });
        for (size_t j = i + 1; copies[i].n_runs && j < n; j++)
            if (leader[j] == j &&
                sketch->sites[j].kind == sketch->sites[i].kind &&
                copies[j].n_last == copies[i].n_runs) {
                add_piece(sketch, leader, j,
                          (lg_sketch_piece){ .is_last_copy = true });
                break;
            }
    }
    return LG_OK;
}
