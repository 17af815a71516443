/* Labels the vertices of a connected component, adds "..." for hidden ones, and
 * spaces each row, in its given order, so that links are short. */
#include <math.h>
#include <string.h>

#include "base/utf8.h"
#include "plots/draw/diagram.h"

enum { LONGEST_NUMBER = 10, LONGEST_NOTED = 80, ROUNDS = 150 };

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
amount_text(lg_layout *layout, char name, const mpq_t amount)
{
    lg_page *page = layout->diagram->scene->page;
    const char *text =
        abbreviate(layout, lg_page_brief(page, amount, LONGEST_NOTED));
    if (!text)
        text = lg_page_brief(page, amount, LONGEST_NUMBER);
    return lg_page_printf(page, LG_VARIABLE("%c") "%s%s", name,
                          strstr(text, "≈") ? "" : "=", text);
}

static const char *
length_text(lg_layout *layout, const lg_diagram_link *link)
{
    const lg_scene *scene = layout->diagram->scene;
    const char *text =
        abbreviate(layout, lg_scene_length(scene, link->key, LONGEST_NOTED));
    return text ? text : lg_scene_length(scene, link->key, LONGEST_NUMBER);
}

static void
add_line(lg_diagram_slot *slot, const char *text)
{
    if (text)
        slot->lines[slot->n_lines++] = text;
}

static double
widest_line(lg_page *page, const lg_diagram_slot *slot)
{
    double width = 0;
    for (size_t i = 0; i < slot->n_lines; i++)
        width = fmax(width, lg_page_measure(page, slot->lines[i], page->small));
    return width;
}

/* A facility's text is stacked on the side away from the clients. */
static void
fill_facility(lg_diagram_slot *slot, lg_layout *layout, const lg_vertex *vertex)
{
    const lg_scene *scene = layout->diagram->scene;
    lg_page *page = scene->page;
    const lg_facility *facility = &scene->inst->facilities[vertex->item];
    const char *tag = lg_scene_tag(scene, vertex->item,
                                   vertex->row == LG_TOP ? LG_BEST : LG_LOCAL);
    if (layout->plan.names)
        add_line(slot, lg_scene_name(
                           scene, lg_facility_name(scene->inst, vertex->item)));
    if (scene->many_groups && facility->group != LG_NONE)
        add_line(slot, lg_scene_name(
                           scene, scene->inst->groups[facility->group].name));
    if (mpq_sgn(facility->cost))
        add_line(slot, amount_text(layout, 'f', facility->cost));
    add_line(slot, tag);
    slot->left = slot->right =
        fmax((tag ? 0.95 : 0.8) * page->small, widest_line(page, slot) / 2 + 2);
}

/* A client's text is to its right, and it keeps room for its links' lengths. */
static void
fill_client(lg_diagram_slot *slot, lg_layout *layout, const lg_vertex *vertex)
{
    const lg_diagram *diagram = layout->diagram;
    const lg_instance *inst = diagram->scene->inst;
    lg_page *page = diagram->scene->page;
    const mpq_srcptr weight = inst->clients[vertex->item].weight;
    if (diagram->detail == LG_BUNDLES) {
        add_line(slot, lg_page_printf(page, "%zu", vertex->bundled));
    } else {
        if (layout->plan.names)
            add_line(slot, lg_scene_name(diagram->scene,
                                         lg_client_name(inst, vertex->item)));
        if (mpq_cmp_ui(weight, 1, 1))
            add_line(slot, amount_text(layout, 'w', weight));
    }

    slot->left = 0.6 * page->small;
    for (size_t i = 0; diagram->detail != LG_BUNDLES && i < vertex->degree;
         i++) {
        const size_t e = diagram->incident[vertex->first + i];
        if (layout->hidden[diagram->links[e].facility])
            continue;
        layout->lengths[e] = length_text(layout, &diagram->links[e]);
        slot->left =
            fmax(slot->left,
                 0.65 * lg_page_measure(page, layout->lengths[e], page->small) +
                     0.45 * page->small);
    }
    slot->right =
        fmax(slot->left, slot->n_lines ? 5 + widest_line(page, slot) : 0);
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
    lg_page *page = layout->diagram->scene->page;
    bool needed = false;
    *slot = (lg_diagram_slot){ .vertex = LG_NONE };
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
            add_line(slot, lg_page_printf(page, "×%zu", run->count));
    }
    slot->left = slot->right = fmax(
        0.35 * page->small, widest_line(page, slot) / 2 - 0.3 * page->small);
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
    lg_page *page = layout->diagram->scene->page;
    const size_t length = part->n_slots[row];
    for (size_t i = 0; i < part->n_members; i++)
        if (layout->diagram->vertices[part->members[i]].row == row)
            order[layout->rank[part->members[i]]] = part->members[i];
    order[length] = LG_NONE;

    lg_diagram_slot *slots = part->slots[row];
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        slots[count] = (lg_diagram_slot){ .vertex = order[i] };
        (row == LG_MIDDLE ? fill_client : fill_facility)(
            &slots[count++], layout, &layout->diagram->vertices[order[i]]);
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
        if (!layout->hidden[other]) {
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
