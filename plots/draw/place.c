/* Labels the vertices of a connected component, adds "..." for hidden ones, and
 * spaces each row, in its given order, so that links are short. */
#include <math.h>

#include "plots/draw/diagram.h"

enum { ROUNDS = 150 };

static double
widest_line(lg_page *page, const lg_diagram_slot *slot)
{
    double width = 0;
    for (size_t i = 0; i < slot->n_lines; i++)
        width = fmax(width,
                     lg_page_measure(page, slot->lines[i].text, page->small));
    return width;
}

/* A client keeps room for the lengths of its links. */
static double
room_for_lengths(lg_layout *layout, size_t v)
{
    const lg_diagram *diagram = layout->diagram;
    const double em = diagram->page->small;
    double half = 0.6 * em;
    for (size_t i = 0; i < diagram->vertices[v].degree; i++) {
        const size_t e = diagram->incident[diagram->vertices[v].first + i];
        const lg_link_layout *link = &layout->links[e];
        if (layout->hidden[lg_diagram_neighbour(diagram, v, i)])
            continue;
        diagram->subject->measure(layout, e);
        const char *text = link->text || link->sibling == LG_NONE
                               ? link->text
                               : layout->links[link->sibling].text;
        const double width =
            text ? lg_page_measure(diagram->page, text, em) : 0;
        if (text)
            half = fmax(half, link->sibling != LG_NONE ? width / 4
                              : diagram->scene ? 0.65 * width + 0.45 * em
                                               : 0.4 * width + 0.55 * em);
    }
    return half;
}

/* A facility's text is stacked on the side away from the clients, and a
 * client's is beside it. */
static void
fill_vertex(lg_diagram_slot *slot, lg_layout *layout, int row)
{
    lg_page *page = layout->diagram->page;
    layout->diagram->subject->describe(slot, layout);
    const double widest = widest_line(page, slot);
    if (row != LG_MIDDLE) {
        slot->left = slot->right =
            fmax((slot->moved ? 0.95 : 0.8) * page->small, widest / 2 + 2);
        return;
    }
    slot->left = slot->right = room_for_lengths(layout, slot->vertex);
    *(slot->text_left ? &slot->left : &slot->right) =
        fmax(slot->left, slot->n_lines ? 5 + widest : 0);
}

static bool
holds(const lg_like_run *run, size_t copy, size_t vertex)
{
    for (size_t i = 0; i < run->n_shown[copy]; i++)
        if (run->shown[copy][i] == vertex)
            return true;
    return false;
}

/* Whether an ellipsis follows u, before v or the end of the row; it carries the
 * count of a run of such as u. */
static bool
fill_ellipsis(lg_diagram_slot *slot, const lg_layout *layout, size_t u,
              size_t v)
{
    const lg_vertex *vertices = layout->diagram->vertices;
    lg_page *page = layout->diagram->page;
    bool needed = layout->ellipses[u].present;
    *slot = (lg_diagram_slot){ .vertex = LG_NONE };
    lg_slot_add_line(slot, "count", layout->ellipses[u].count);
    for (size_t r = 0; r < layout->n_runs; r++) {
        const lg_like_run *run = &layout->runs[r];
        const size_t root = run->shown[0][0];
        bool here = (holds(run, 0, u) && holds(run, 1, v)) ||
                    (holds(run, 1, u) && holds(run, 0, v));
        if (!run->n_shown[1] && holds(run, 0, u)) {
            here = true;
            for (size_t i = 0; i < run->n_shown[0]; i++)
                here &= vertices[run->shown[0][i]].row != vertices[u].row ||
                        layout->hidden[run->shown[0][i]] ||
                        layout->rank[run->shown[0][i]] <= layout->rank[u];
        }
        needed |= here;
        if (here && vertices[root].class == vertices[u].class &&
            slot->n_lines < 2)
            lg_slot_add_line(slot, "count",
                             lg_page_printf(page, "×%zu", run->count));
    }
    slot->left = slot->right =
        fmax(fmax(0.35 * page->small, layout->ellipses[u].width / 2),
             widest_line(page, slot) / 2 - 0.3 * page->small);
    return needed;
}

/* An ellipsis's count is wider than its slot, so it goes beyond the text of the
 * slots beside it. */
static void
clear_neighbours(lg_diagram_slot *slot, lg_page *page, int row, bool last)
{
    if (row == LG_MIDDLE || last)
        slot->left = slot->right = widest_line(page, slot) / 2 + 1;
    else
        slot->skipped =
            slot[slot[1].n_lines > slot[-1].n_lines ? 1 : -1].n_lines;
}

static void
fill_row(lg_layout *layout, lg_diagram_part *part, int row, size_t *order)
{
    lg_page *page = layout->diagram->page;
    const size_t length = part->n_slots[row];
    for (size_t i = 0; i < part->n_members; i++)
        if (layout->diagram->vertices[part->members[i]].row == row)
            order[layout->rank[part->members[i]]] = part->members[i];
    order[length] = LG_NONE;

    lg_diagram_slot *slots = part->slots[row];
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        /* The links of a row's first client lean to the right. */
        slots[count] = (lg_diagram_slot){ .vertex = order[i],
                                          .text_left = i == 0 && length > 1 };
        layout->slots[order[i]] = &slots[count];
        fill_vertex(&slots[count++], layout, row);
        count += fill_ellipsis(&slots[count], layout, order[i], order[i + 1]);
    }
    for (size_t i = 1; i < count; i++)
        if (slots[i].vertex == LG_NONE && slots[i].n_lines)
            clear_neighbours(&slots[i], page, row, i + 1 == count);
    part->n_slots[row] = count;
}

/* Where a slot's links pull it, and how hard.  A facility with one
 * client pulls hardest, so that it stands straight above or below it. */
static double
preferred_x(double *weight, const lg_layout *layout,
            const lg_diagram_slot *slot, double leaf)
{
    const lg_diagram *diagram = layout->diagram;
    double sum = 1e-6 * slot->x;
    *weight = 1e-6;
    for (size_t i = 0;
         slot->vertex != LG_NONE && i < diagram->vertices[slot->vertex].degree;
         i++) {
        const lg_diagram_link *link =
            lg_diagram_link_at(diagram, slot->vertex, i);
        const size_t other = lg_diagram_neighbour(diagram, slot->vertex, i);
        const double strength =
            diagram->vertices[link->facility].degree == 1 ? leaf : 1;
        if (!layout->hidden[other] &&
            layout->part_of[other] == layout->part_of[slot->vertex]) {
            *weight += strength;
            sum += strength * layout->at[other].x;
        }
    }
    return sum / *weight;
}

typedef struct {
    size_t first;
    double weight, start; /* where the row would start, were it all packed */
} cluster;

/* Least squares under order and widths, by pooling adjacent violators. */
static void
space_row(lg_layout *layout, lg_diagram_slot *slots, size_t count,
          cluster *clusters, double leaf)
{
    size_t n = 0;
    double offset = 0;
    for (size_t i = 0; i < count; i++) {
        cluster last = { .first = i };
        offset += slots[i].left;
        last.start =
            preferred_x(&last.weight, layout, &slots[i], leaf) - offset;
        for (; n > 0 && clusters[n - 1].start > last.start; n--) {
            const cluster *old = &clusters[n - 1];
            const double weight = old->weight + last.weight;
            last = (cluster){
                old->first, weight,
                (old->weight * old->start + last.weight * last.start) / weight
            };
        }
        clusters[n++] = last;
        slots[i].x = offset;
        offset += slots[i].right;
    }
    for (size_t i = count; i-- > 0;) {
        n -= clusters[n - 1].first > i;
        slots[i].x += clusters[n - 1].start;
        if (slots[i].vertex != LG_NONE)
            layout->at[slots[i].vertex].x = slots[i].x;
    }
}

/* Centres the ellipses, and moves the part to start at 0. */
static void
align(lg_diagram_part *part)
{
    double left = INFINITY, right = -INFINITY;
    for (int row = 0; row < LG_N_ROWS; row++)
        for (size_t i = 0; i < part->n_slots[row]; i++) {
            lg_diagram_slot *slot = &part->slots[row][i];
            if (slot->vertex == LG_NONE) {
                const double from = slot[-1].x + slot[-1].right;
                slot->x = from + slot->left;
                /* Midway between the marks looks best, if it is free. */
                if (i + 1 < part->n_slots[row])
                    slot->x = fmax(slot->x,
                                   fmin(slot[1].x - slot[1].left - slot->right,
                                        (slot[-1].x + slot[1].x) / 2));
            }
            left = fmin(left, slot->x - slot->left);
            right = fmax(right, slot->x + slot->right);
        }
    for (int row = 0; row < LG_N_ROWS; row++)
        for (size_t i = 0; i < part->n_slots[row]; i++)
            part->slots[row][i].x -= left;
    part->width = right - left;
}

bool
lg_layout_place(lg_layout *layout, lg_diagram_part *part)
{
    const size_t room = 2 * part->n_members + 1;
    size_t *order = LG_ARRAY(&layout->pool, size_t, room);
    cluster *clusters = LG_ARRAY(&layout->pool, cluster, room);
    for (int row = 0; row < LG_N_ROWS; row++)
        part->slots[row] = LG_ARRAY(&layout->pool, lg_diagram_slot, room);
    if (layout->pool.failed)
        return false;
    for (int row = 0; row < LG_N_ROWS; row++)
        fill_row(layout, part, row, order);

    static const int turns[] = { LG_MIDDLE, LG_TOP, LG_BOTTOM };
    for (int turn = 0; turn < LG_N_ROWS * ROUNDS; turn++) {
        const int row = turns[turn % LG_N_ROWS];
        space_row(layout, part->slots[row], part->n_slots[row], clusters,
                  turn < LG_N_ROWS * (ROUNDS - 10) ? 10 : 1e4);
    }
    align(part);
    return true;
}

/* A chain's locations are evenly spaced, and far enough apart for a tie to pass
 * the text beside a client. */
void
lg_layout_space_chain(lg_layout *layout)
{
    const double em = layout->diagram->page->small;
    double before = 0, text = 0;
    for (size_t p = 0; p < layout->n_parts; p++) {
        const lg_diagram_slot *client = layout->parts[p].slots[LG_MIDDLE];
        before = fmax(before, client->x);
        text = fmax(text, layout->parts[p].width - client->x);
    }
    const double step =
        fmax(before + text + LG_PART_GAP * em, 2 * text - 0.6 * em);
    for (size_t p = 0; p + 1 < layout->n_parts; p++) {
        lg_diagram_part *part = &layout->parts[p];
        part->width = part->slots[LG_MIDDLE]->x + step -
                      part[1].slots[LG_MIDDLE]->x -
                      em * (part->copies > 1 ? LG_COPY_GAP : LG_PART_GAP);
    }
}
