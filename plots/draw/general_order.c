/* Orders the rows of a family's general figure, so that each run stands
 * together: its first copy, an ellipsis, and its last copy, under one brace. */
#include "plots/draw/general.h"

typedef struct {
    lg_layout *layout;
    const lg_general *general;
    lg_diagram_part *part;
    int row;
    size_t *order; /* the row's vertices */
} arranging;

static const lg_sketch_step *
step_at(const arranging *a, size_t place, size_t depth)
{
    const lg_sketch_site *site = lg_general_site(a->general, a->order[place]);
    return depth < site->n_steps ? &site->steps[depth] : NULL;
}

static bool
same_run(const arranging *a, size_t i, size_t j, size_t depth)
{
    const lg_sketch_step *s = step_at(a, i, depth), *t = step_at(a, j, depth);
    return i == j || (s && t && s->run == t->run);
}

/* Sorts by the mean rank of each run, with its first copy before its last. */
static void
gather(arranging *a, size_t from, size_t to, size_t depth)
{
    double keys[LG_MOST_SHOWN];
    for (size_t i = from; i < to; i++) {
        double sum = 0, count = 0, tie = 0;
        for (size_t j = from; j < to; j++)
            if (same_run(a, i, j, depth)) {
                tie = (double)j;
                sum += (double)a->layout->rank[a->order[j]];
                count++;
            }
        const lg_sketch_step *step = step_at(a, i, depth);
        keys[i] = sum / count + 1e-8 * (2 * tie + (step && step->last));
    }
    for (size_t i = from + 1; i < to; i++)
        for (size_t j = i; j > from && keys[j - 1] > keys[j]; j--) {
            const double key = keys[j];
            const size_t vertex = a->order[j];
            keys[j] = keys[j - 1];
            a->order[j] = a->order[j - 1];
            keys[j - 1] = key;
            a->order[j - 1] = vertex;
        }
}

/* Whether a brace in an outer row of the part counts the run. */
static bool
is_braced(const arranging *a, size_t run)
{
    for (size_t i = 0; i < a->part->n_members; i++) {
        const size_t v = a->part->members[i];
        const lg_sketch_site *site = lg_general_site(a->general, v);
        for (size_t d = 0; d < site->n_steps; d++)
            if (site->steps[d].run == run &&
                a->general->diagram.vertices[v].row != LG_MIDDLE)
                return true;
    }
    return false;
}

/* A count is of copies, unless each copy is one site of the row. */
static const char *
count_text(const arranging *a, const lg_sketch_run *run, size_t size)
{
    lg_page *page = a->general->diagram.page;
    if (run->range)
        return lg_page_math(page, run->range);
    return lg_page_printf(page, size > 1 ? "%s copies" : "%s",
                          lg_page_math(page, run->count));
}

static void
mark_run(arranging *a, size_t from, size_t middle, size_t to, size_t number,
         size_t level)
{
    const lg_sketch_run *run = &a->general->sketch->runs[number];
    lg_page *page = a->general->diagram.page;
    lg_ellipsis *ellipsis = &a->layout->ellipses[a->order[middle - 1]];
    const char *text = count_text(a, run, middle - from);
    ellipsis->present = true;
    if (a->row == LG_MIDDLE) {
        if (!is_braced(a, number) &&
            !lg_general_site(a->general, a->order[from])->partial)
            ellipsis->count =
                run->range || middle - from > 1
                    ? text
                    : lg_page_math(page, lg_page_printf(page, "\\times{%s}",
                                                        run->factor));
        return;
    }
    ellipsis->width = lg_page_measure(page, text, page->small) -
                      1.6 * page->small * (double)(to - from);
    lg_diagram_part *part = a->part;
    if (LG_RESERVE(&a->layout->pool, part->braces, part->brace_room,
                   part->n_braces + 1))
        part->braces[part->n_braces++] =
            (lg_diagram_brace){ a->order[from], a->order[to - 1], level,
                                middle == to, text };
}

/* Orders vertices that agree in their steps before `depth`, and returns how
 * many levels of braces they have. */
static size_t
arrange_runs(arranging *a, size_t from, size_t to, size_t depth)
{
    size_t levels = 0;
    gather(a, from, to, depth);
    for (size_t end; from < to; from = end) {
        const lg_sketch_step *step = step_at(a, from, depth);
        size_t middle = from;
        for (end = from; end < to && same_run(a, from, end, depth); end++)
            middle += step && !step_at(a, end, depth)->last;
        if (!step)
            continue;
        const size_t first = arrange_runs(a, from, middle, depth + 1);
        const size_t last = arrange_runs(a, middle, end, depth + 1);
        const size_t level = first > last ? first : last;
        if (middle > from &&
            (middle < end || a->general->sketch->runs[step->run].range))
            mark_run(a, from, middle, end, step->run, level);
        if (level + 1 > levels)
            levels = level + 1;
    }
    return levels;
}

static bool
arrange_part(lg_layout *layout, lg_diagram_part *part)
{
    size_t order[LG_MOST_SHOWN];
    arranging a = { layout, lg_general_of(layout), part, 0, order };
    /* A location of a chain has at most one vertex in each row. */
    if (!layout->diagram->partner && !lg_layout_order(layout, part))
        return false;
    for (; a.row < LG_N_ROWS; a.row++) {
        size_t count = 0;
        for (size_t i = 0; i < part->n_members; i++)
            if (layout->diagram->vertices[part->members[i]].row == a.row)
                order[count++] = part->members[i];
        arrange_runs(&a, 0, count, 0);
        part->n_slots[a.row] = count;
        for (size_t i = 0; i < count; i++)
            layout->rank[order[i]] = i;
    }
    return true;
}

static bool
add_piece(lg_layout *layout, size_t number)
{
    const lg_general *general = lg_general_of(layout);
    const lg_diagram *diagram = layout->diagram;
    const lg_sketch_piece *piece = &general->sketch->pieces[number];
    const lg_sketch_run copies = piece->copies;
    lg_diagram_part *part =
        lg_layout_add_part(layout, diagram->n_vertices,
                           piece->is_last_copy            ? 0
                           : copies.count || copies.range ? 2
                                                          : 1);
    if (!part)
        return false;
    if (copies.count)
        part->captions[0] = lg_page_printf(
            diagram->page, LG_VARIABLE("%s") " copies", copies.count);
    if (copies.range)
        part->captions[copies.count != NULL] = lg_page_printf(
            diagram->page, "for " LG_VARIABLE("%s"), copies.range);
    for (size_t v = 0; v < diagram->n_vertices; v++)
        if (lg_general_site(general, v)->piece == number) {
            part->members[part->n_members++] = v;
            layout->hidden[v] = false;
        }
    layout->n_shown += part->n_members;
    return arrange_part(layout, part);
}

bool
lg_general_arrange(lg_layout *layout)
{
    const lg_general *general = lg_general_of(layout);
    const bool both = layout->plan.longest_parts > 1 || general->copies_differ;
    if (layout->diagram->n_vertices > LG_MOST_SHOWN ||
        (layout->plan.names && layout->diagram->options->names != LG_NAMES_ALL))
        return false;
    for (size_t v = 0; v < layout->diagram->n_vertices; v++)
        layout->hidden[v] = true;
    for (size_t p = 0; p < general->sketch->n_pieces; p++)
        if ((both || !general->sketch->pieces[p].is_last_copy) &&
            !add_piece(layout, p))
            return false;
    for (size_t e = 0; e < layout->diagram->n_links; e++)
        if (!layout->hidden[layout->diagram->links[e].client])
            layout->diagram->subject->measure(layout, e);
    return true;
}
