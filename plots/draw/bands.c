/* Puts a drawing's connected components side by side, with braces under
 * repeated ones.  Any that do not fit go in a new band: three rows below. */
#include <math.h>

#include "plots/draw/diagram.h"

/* Lengths here are in sizes of the small type. */
#define CAPTION_WIDTH 2.0
#define LAST_GAP 1.4
#define BRACE_DEPTH 0.6
#define BRACE_STEP 2.35

typedef struct {
    size_t first, end; /* parts */
    double width;
    double above, below; /* for text and braces beyond the outer rows */
    double copies; /* in sizes of type, from the last row to their brace */
    double reach;  /* the widest span of a link */
    double y[LG_N_ROWS];
} band;

typedef struct {
    lg_layout *layout;
    const lg_diagram *diagram;
    lg_page *page;
    double em;
    bool set;
    bool has_row[LG_N_ROWS];
    band bands[8];
    size_t n_bands;
    lg_spots spots;
    lg_page_node gap; /* the last ellipsis between copies */
    bool cramped;
} sheet;

static double
text_width(const sheet *s, const char *text)
{
    return lg_page_measure(s->page, text, s->em);
}

/* The row in which an ellipsis follows a copy. */
static int
gap_row(const sheet *s, const lg_diagram_part *part)
{
    return part->n_slots[LG_MIDDLE]
               ? LG_MIDDLE
               : s->diagram->vertices[part->members[0]].row;
}

/* Where that row ends. */
static double
gap_start(const sheet *s, const lg_diagram_part *part)
{
    const int row = gap_row(s, part);
    const lg_diagram_slot *last = &part->slots[row][part->n_slots[row] - 1];
    return last->x + last->right;
}

/* A block is a part, or the one or two shown of a run of parts.  This returns
 * its end, and sets the width of its parts and what it takes in all. */
static size_t
block_end(double *inner, double *outer, const sheet *s, size_t first)
{
    const lg_diagram_part *part = &s->layout->parts[first];
    const bool pair = first + 1 < s->layout->n_parts && part[1].copies == 0;
    *inner = *outer = part->width;
    if (part->copies > 1) {
        *inner = pair
                     ? part->width + LG_COPY_GAP * s->em + part[1].width
                     : fmax(part->width, gap_start(s, part) + LAST_GAP * s->em);
        *outer = *inner;
        for (size_t i = 0; i < 2 && part->captions[i]; i++)
            *outer = fmax(*outer, text_width(s, part->captions[i]));
    }
    return first + 1 + pair;
}

static bool
pack(sheet *s, double room)
{
    s->n_bands = 0;
    for (size_t p = 0; p < s->layout->n_parts;) {
        double inner, outer;
        const size_t end = block_end(&inner, &outer, s, p);
        band *last = &s->bands[s->n_bands - (s->n_bands > 0)];
        if (s->n_bands && last->width + LG_PART_GAP * s->em + outer <= room) {
            last->width += LG_PART_GAP * s->em + outer;
            last->end = end;
        } else if (outer <= room && s->n_bands < s->layout->plan.most_bands) {
            s->bands[s->n_bands++] =
                (band){ .first = p, .end = end, .width = outer };
        } else {
            return false;
        }
        p = end;
    }
    return true;
}

/* Packs into the fewest bands, as evenly as can be. */
static bool
pack_evenly(sheet *s, double room)
{
    if (!pack(s, room))
        return false;
    const size_t fewest = s->n_bands;
    while (fewest > 1 && pack(s, room - 2) && s->n_bands == fewest)
        room -= 2;
    return pack(s, room);
}

/* How far the text of an outer row reaches beyond it, in sizes of type. */
static double
text_reach(const lg_diagram_part *part, int row)
{
    size_t lines = 0;
    for (size_t i = 0; i < part->n_slots[row]; i++) {
        const lg_diagram_slot *slot = &part->slots[row][i];
        if (slot->skipped + slot->n_lines > lines)
            lines = slot->skipped + slot->n_lines;
    }
    return lines ? 1.2 + LG_LEADING * (double)lines : 1;
}

/* The same with its braces. */
static double
full_reach(const sheet *s, const lg_diagram_part *part, int row)
{
    double levels = 0;
    for (size_t i = 0; i < part->n_braces; i++)
        if (s->diagram->vertices[part->braces[i].first].row == row)
            levels = fmax(levels, (double)part->braces[i].level + 1);
    return text_reach(part, row) + BRACE_STEP * levels;
}

static void
measure_band(sheet *s, band *b)
{
    double above = 2, below = 1, lowest = 1;
    b->copies = 1;
    for (size_t p = b->first; p < b->end; p++) {
        const lg_diagram_part *part = &s->layout->parts[p];
        b->reach = fmax(b->reach, part->width);
        above = fmax(above, full_reach(s, part, LG_TOP));
        below = fmax(below, full_reach(s, part, LG_BOTTOM));
        if (part->copies != 1)
            b->copies = fmax(b->copies, full_reach(s, part, LG_BOTTOM));
    }
    for (size_t p = b->first; p < b->end; p++)
        if (s->layout->parts[p].copies > 1)
            lowest = fmax(
                lowest, b->copies + BRACE_STEP +
                            (s->layout->parts[p].captions[1] ? LG_LEADING : 0));
    b->above = s->em * above;
    b->below = s->em * (fmax(below, lowest) + !s->has_row[LG_BOTTOM] + 0.6 +
                        (b + 1 < s->bands + s->n_bands));
}

/* Sets the height of each row, and returns the bottom of the last band. */
static double
stack(sheet *s, double top, double stretch)
{
    const double steps = s->has_row[LG_TOP] + s->has_row[LG_BOTTOM];
    double fixed = 0, wanted = 0, step[8];
    for (size_t i = 0; i < s->n_bands; i++) {
        band *b = &s->bands[i];
        measure_band(s, b);
        step[i] =
            fmin(fmax(4.8 * s->em, 0.25 * stretch * b->reach), 11 * s->em) *
            (s->layout->plan.roomy ? 1.45 : 1);
        wanted += steps * step[i];
        fixed += b->above + b->below;
    }
    const double room = lg_page_room(s->page);
    const double scale = room == 0 ? 1 : (room - fixed) / fmax(wanted, 1);
    for (size_t i = 0; i < s->n_bands; i++) {
        band *b = &s->bands[i];
        if (scale * step[i] < 2.5 * s->em)
            s->cramped = true;
        b->y[LG_TOP] = top + b->above;
        b->y[LG_MIDDLE] = b->y[LG_TOP] + s->has_row[LG_TOP] * scale * step[i];
        b->y[LG_BOTTOM] =
            b->y[LG_MIDDLE] + s->has_row[LG_BOTTOM] * scale * step[i];
        top = b->y[LG_BOTTOM] + b->below;
    }
    return top;
}

static void
put_text(sheet *s, const lg_page_node *node, lg_xy at, struct lg_slot_line line)
{
    if (!lg_spots_free(&s->spots, lg_box_of_text(s->page, at, line.text)))
        s->cramped = true;
    lg_spots_label(&s->spots, s->page,
                   (lg_inscription){ line.text, line.style, LG_INK, at }, node);
}

static lg_page_node
put_ellipsis(sheet *s, lg_xy at)
{
    lg_spots_take(&s->spots, lg_box_around(at, 0.45 * s->em, 1));
    return s->set ? lg_page_ellipsis(s->page, at) : (lg_page_node){ NULL, at };
}

static void
put_vertex(sheet *s, lg_diagram_slot *slot, int row, lg_xy at)
{
    const double radius = s->em * (row == LG_MIDDLE ? LG_CLIENT_RADIUS
                                                    : LG_FACILITY_RADIUS + 0.1);
    s->layout->at[slot->vertex] = at;
    lg_spots_take(&s->spots, lg_box_around(at, radius, radius));
    if (!s->set)
        return;
    if (slot->moved)
        lg_page_halo(s->page, lg_looks_halo(0.92 * s->em),
                     (lg_page_node){ NULL, at });
    slot->node = lg_page_site(s->page, slot->portrait, at);
}

static void
put_slot(sheet *s, lg_diagram_slot *slot, int row, lg_xy at)
{
    const double step = LG_LEADING * s->em;
    if (slot->vertex == LG_NONE)
        slot->node = put_ellipsis(s, at);
    else
        put_vertex(s, slot, row, at);
    for (size_t i = 0; i < slot->n_lines; i++) {
        const double out = (row == LG_MIDDLE ? 0.9 : 1.5) * s->em +
                           step * (double)(slot->skipped + i);
        lg_xy where = { at.x, row == LG_BOTTOM ? at.y + out : at.y - out };
        if (row == LG_MIDDLE && slot->vertex != LG_NONE)
            where = (lg_xy){
                at.x + (slot->text_left ? -1 : 1) *
                           (0.3 * s->em + 1.2 +
                            text_width(s, slot->lines[i].text) / 2),
                at.y + step * ((double)i - (double)(slot->n_lines - 1) / 2)
            };
        put_text(s, &slot->node, where, slot->lines[i]);
    }
}

/* `way` is 1 for a brace that points down, and -1 for up. */
static void
put_brace(sheet *s, lg_xy left, double right, double way,
          const char *const texts[2])
{
    lg_page_node *tip = LG_ARRAY(&s->layout->pool, lg_page_node, 1);
    if (tip && s->set)
        *tip = lg_page_brace(s->page, left, right, way * BRACE_DEPTH * s->em);
    for (size_t i = 0; i < 2 && texts[i]; i++) {
        const double out = BRACE_DEPTH + 0.92 + LG_LEADING * (double)i;
        put_text(s, tip,
                 (lg_xy){ (left.x + right) / 2, left.y + way * out * s->em },
                 (struct lg_slot_line){ texts[i], "count" });
    }
}

static void
put_part(sheet *s, const band *b, const lg_diagram_part *part, double x,
         double stretch)
{
    for (int row = 0; row < LG_N_ROWS; row++)
        for (size_t i = 0; i < part->n_slots[row]; i++) {
            lg_diagram_slot *slot = &part->slots[row][i];
            put_slot(s, slot, row, (lg_xy){ x + stretch * slot->x, b->y[row] });
        }
    for (size_t i = 0; i < part->n_braces; i++) {
        const lg_diagram_brace *brace = &part->braces[i];
        const int row = s->diagram->vertices[brace->first].row;
        const double way = row == LG_TOP ? -1 : 1, beyond = 0.6 * s->em;
        const double out =
            text_reach(part, row) + BRACE_STEP * (double)brace->level;
        /* One round of a loop is braced with the ellipsis after it. */
        const lg_diagram_slot *last =
            s->layout->slots[brace->last] + brace->with_ellipsis;
        put_brace(s,
                  (lg_xy){ s->layout->at[brace->first].x - beyond,
                           b->y[row] + way * out * s->em },
                  x + stretch * last->x + beyond, way,
                  (const char *[]){ brace->text, NULL });
    }
}

/* `inner` is as from block_end. */
static void
put_block(sheet *s, const band *b, const lg_diagram_part *part, bool pair,
          double x, double inner, double stretch)
{
    const int row = gap_row(s, part);
    const double second = x + stretch * (part->width + LG_COPY_GAP * s->em);
    double left = x + 1, right = x + stretch * inner - 1;
    double gap =
        pair ? second - stretch * s->em * LG_COPY_GAP / 2
             : x + stretch * (gap_start(s, part) + s->em * LAST_GAP / 2);
    put_part(s, b, part, x, stretch);
    if (pair)
        put_part(s, b, part + 1, second, stretch);
    if (part->copies < 2)
        return;
    /* In a chain the ellipsis continues the ties, clear of a client's text. */
    if (pair && s->diagram->partner) {
        left = x + stretch * part->slots[row]->x - 1.2 * s->em;
        right = second + stretch * part[1].slots[row]->x + 1.2 * s->em;
        gap = fmax((left + right) / 2,
                   left + 2 * s->em + part->slots[row]->right);
    }
    s->gap = put_ellipsis(s, (lg_xy){ gap, b->y[row] });
    put_brace(s,
              (lg_xy){ left, b->y[LG_BOTTOM] +
                                 s->em * (b->copies + !s->has_row[LG_BOTTOM]) },
              right, 1, part->captions);
}

static void
put_band(sheet *s, const band *b, double left, double room, double stretch)
{
    double x = left + (room - stretch * b->width) / 2;
    for (size_t p = b->first; p < b->end;) {
        double inner, outer;
        const size_t end = block_end(&inner, &outer, s, p);
        put_block(s, b, &s->layout->parts[p], end > p + 1,
                  x + stretch * (outer - inner) / 2, inner, stretch);
        x += stretch * (outer + LG_PART_GAP * s->em);
        p = end;
    }
}

static void
put_captions(sheet *s, const band *b, double x)
{
    const double step = b->y[LG_BOTTOM] - b->y[LG_TOP];
    const bool has_middle =
        step >= 3.9 * s->em * (s->has_row[LG_TOP] + s->has_row[LG_BOTTOM]);
    for (int row = 0; row < LG_N_ROWS; row++) {
        const char *caption = s->diagram->captions[row];
        const lg_xy at = { x, b->y[row] };
        if (!s->has_row[row] || (row == LG_MIDDLE && !has_middle))
            continue;
        /* A long length must keep clear of it. */
        lg_spots_take(&s->spots, lg_box_around(at, 0.55 * s->em,
                                               text_width(s, caption) / 2));
        if (s->set)
            lg_page_text(s->page, (lg_type){ LG_UPRIGHT, LG_GREY, s->em }, at,
                         caption);
    }
}

lg_pen
lg_link_pen(const lg_diagram_link *link)
{
    static const lg_pen pens[] = { { LG_GREY, LG_SOLID, 0.55 },
                                   { LG_SILVER, LG_DASHED, 0.55 },
                                   { LG_INK, LG_SOLID, 1.5 } };
    return link->unserved ? lg_looks_unserved() : pens[link->kind];
}

lg_pen
lg_tie_pen(void)
{
    return (lg_pen){ 0xd9d9d9, LG_SOLID, 2.2 };
}

/* A tie whose other end is left out points to the ellipsis. */
static void
draw_ties(sheet *s)
{
    const lg_layout *layout = s->layout;
    for (size_t v = 0; v < s->diagram->n_vertices; v++) {
        const int row = s->diagram->vertices[v].row;
        if (layout->hidden[v] || row == LG_MIDDLE)
            continue;
        const size_t partner = s->diagram->partner[v];
        const bool whole = partner != v && !layout->hidden[partner];
        const lg_drawn_edge tie = {
            .style = "same group",
            .pen = lg_tie_pen(),
            .from = layout->slots[v]->node,
            .to = whole ? layout->slots[partner]->node
                        : (lg_page_node){ NULL, lg_xy_along(layout->at[v],
                                                            s->gap.at, 0.8) }
        };
        if (!whole || row == LG_TOP)
            lg_spots_edge(s->page, &s->spots, &tie);
    }
}

static void
draw_links(sheet *s)
{
    static const char *const styles[] = { "link", "extra link", "newly used" };
    const lg_layout *layout = s->layout;
    /* In TikZ, a length hides only the links that are drawn before it. */
    for (int with_text = 0; with_text < 2; with_text++)
        for (size_t i = 0; i < layout->n_shown_links; i++) {
            const size_t e = layout->shown_links[i];
            const lg_diagram_link *link = &s->diagram->links[e];
            const lg_drawn_edge edge = { link->unserved ? "unserved"
                                                        : styles[link->kind],
                                         lg_link_pen(link),
                                         layout->slots[link->client]->node,
                                         layout->slots[link->facility]->node,
                                         layout->links[e].bend,
                                         lg_layout_length(layout, e),
                                         layout->links[e].share };
            if ((edge.length.text != NULL) == with_text)
                lg_spots_edge(s->page, &s->spots, &edge);
        }
}

lg_quality
lg_layout_bands(lg_layout *layout, bool set)
{
    lg_page *page = layout->diagram->page;
    sheet s = { .layout = layout,
                .diagram = layout->diagram,
                .page = page,
                .em = page->small,
                .set = set,
                .spots = { .pool = &layout->pool } };
    layout->shown_links = LG_ARRAY(
        &layout->pool, size_t, lg_layout_most_links(layout, layout->n_shown));
    const double left = LG_MARGIN + CAPTION_WIDTH * s.em;
    const double room = page->width - LG_MARGIN - left;
    if (!layout->shown_links || !pack_evenly(&s, room))
        return LG_UNREADABLE;
    for (size_t p = 0; p < layout->n_parts; p++)
        for (int row = 0; row < LG_N_ROWS; row++)
            s.has_row[row] |= layout->parts[p].n_slots[row] > 0;

    double widest = 1;
    for (size_t i = 0; i < s.n_bands; i++)
        widest = fmax(widest, s.bands[i].width);
    const double stretch = fmin(room / widest, layout->plan.roomy ? 4 : 2.2);
    const double bottom = stack(&s, set ? lg_page_start(page) : 0, stretch);
    for (size_t i = 0; i < s.n_bands; i++) {
        put_band(&s, &s.bands[i], left, room, stretch);
        put_captions(&s, &s.bands[i],
                     LG_MARGIN + 0.6 * s.em + (room - stretch * widest) / 2);
    }
    const lg_quality quality =
        s.cramped ? LG_UNREADABLE : lg_layout_lengths(layout, &s.spots);
    if (set) {
        if (s.diagram->partner)
            draw_ties(&s);
        draw_links(&s);
        lg_spots_write(page, &s.spots);
        lg_page_end(page, bottom);
    }
    return quality;
}
