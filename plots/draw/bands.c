/* Puts a drawing's connected components side by side, with brackets under
 * repeated ones.  Any that do not fit go in a new band: three rows below. */
#include <math.h>

#include "plots/draw/diagram.h"

/* Lengths here are in sizes of the small type. */
#define PART_GAP 1.3
#define COPY_GAP 2.0
#define CAPTION_WIDTH 2.0
#define RADIUS 0.5
#define CLIENT_RADIUS 0.27

typedef struct {
    size_t first, end; /* parts */
    double width;
    double above, below; /* for text beyond the outer rows */
    double reach;        /* the widest span of a link */
    double after;        /* for brackets, and a gap */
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
    bool cramped;
} sheet;

static double
text_width(const sheet *s, const char *text)
{
    return lg_page_measure(s->page, text, s->em);
}

static const char *
copies_text(const sheet *s, const lg_diagram_part *part)
{
    return lg_page_printf(s->page, "%zu copies", part->copies);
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
        *inner += pair ? COPY_GAP * s->em + part[1].width : 1.4 * s->em;
        *outer = fmax(*inner, text_width(s, copies_text(s, part)));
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
        if (s->n_bands && last->width + PART_GAP * s->em + outer <= room) {
            last->width += PART_GAP * s->em + outer;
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

static void
measure_band(sheet *s, band *b)
{
    size_t lines[LG_N_ROWS] = { 0 };
    bool brackets = false;
    for (size_t p = b->first; p < b->end; p++) {
        const lg_diagram_part *part = &s->layout->parts[p];
        brackets |= part->copies > 1;
        b->reach = fmax(b->reach, part->width);
        for (int row = 0; row < LG_N_ROWS; row++)
            for (size_t i = 0; i < part->n_slots[row]; i++) {
                const lg_diagram_slot *slot = &part->slots[row][i];
                if (slot->skipped + slot->n_lines > lines[row])
                    lines[row] = slot->skipped + slot->n_lines;
            }
    }
    b->above = s->em * fmax(2, 1 + LG_LEADING * (double)lines[LG_TOP]);
    b->below = s->em * (1 + LG_LEADING * (double)lines[LG_BOTTOM] +
                        !s->has_row[LG_BOTTOM]);
    b->after =
        s->em * ((brackets ? 2.3 : 0.7) + (b + 1 < s->bands + s->n_bands));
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
        fixed += b->above + b->below + b->after;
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
        top = b->y[LG_BOTTOM] + b->below + b->after;
    }
    return top;
}

static void
put_text(sheet *s, lg_xy at, int colour, const char *text)
{
    const lg_box box = lg_box_of_text(s->page, at, text);
    if (!lg_spots_free(&s->spots, box))
        s->cramped = true;
    lg_spots_take(&s->spots, box, colour, text);
}

static void
put_ellipsis(sheet *s, lg_xy at)
{
    lg_spots_take(&s->spots, lg_box_around(at, 0.45 * s->em, 1), 0, NULL);
    for (int i = -1; s->set && i <= 1; i++)
        lg_page_mark(s->page,
                     (lg_mark){ LG_CIRCLE, LG_INK, LG_CLEAR, 0.08 * s->em },
                     (lg_xy){ at.x + 0.33 * s->em * i, at.y });
}

static void
put_slot(sheet *s, const lg_diagram_slot *slot, int row, lg_xy at)
{
    const double step = LG_LEADING * s->em;
    const bool beside = row == LG_MIDDLE && slot->vertex != LG_NONE;
    if (slot->vertex == LG_NONE) {
        put_ellipsis(s, at);
    } else {
        const double radius = s->em * (beside ? CLIENT_RADIUS : RADIUS + 0.1);
        s->layout->at[slot->vertex] = at;
        lg_spots_take(&s->spots, lg_box_around(at, radius, radius), 0, NULL);
    }
    for (size_t i = 0; i < slot->n_lines; i++) {
        const double out = (row == LG_MIDDLE ? 0.9 : 1.5) * s->em +
                           step * (double)(slot->skipped + i);
        lg_xy where = { at.x, row == LG_BOTTOM ? at.y + out : at.y - out };
        if (beside)
            where = (lg_xy){
                at.x + 0.3 * s->em + 1.2 + text_width(s, slot->lines[i]) / 2,
                at.y + step * ((double)i - (double)(slot->n_lines - 1) / 2)
            };
        put_text(s, where, LG_INK, slot->lines[i]);
    }
}

static void
put_bracket(sheet *s, const lg_diagram_part *part, double left, double right,
            double y)
{
    const lg_pen pen = { LG_GREY, LG_SOLID, 0.4 };
    const double tick = y - 0.35 * s->em;
    put_text(s, (lg_xy){ (left + right) / 2, y + 0.85 * s->em }, LG_INK,
             copies_text(s, part));
    if (!s->set)
        return;
    lg_page_line(s->page, pen, (lg_xy){ left, tick }, (lg_xy){ left, y });
    lg_page_line(s->page, pen, (lg_xy){ left, y }, (lg_xy){ right, y });
    lg_page_line(s->page, pen, (lg_xy){ right, y }, (lg_xy){ right, tick });
}

static void
put_block(sheet *s, const band *b, size_t first, size_t end, double x,
          double stretch)
{
    const lg_diagram_part *parts = s->layout->parts;
    double right = x;
    for (size_t p = first; p < end; p++) {
        for (int row = 0; row < LG_N_ROWS; row++)
            for (size_t i = 0; i < parts[p].n_slots[row]; i++) {
                const lg_diagram_slot *slot = &parts[p].slots[row][i];
                put_slot(s, slot, row,
                         (lg_xy){ right + stretch * slot->x, b->y[row] });
            }
        right += stretch * parts[p].width;
        if (parts[p].copies < 2)
            continue;
        const double gap = stretch * s->em * (end > p + 1 ? COPY_GAP : 1.4);
        const int row = parts[p].n_slots[LG_MIDDLE]
                            ? LG_MIDDLE
                            : s->diagram->vertices[parts[p].members[0]].row;
        put_ellipsis(s, (lg_xy){ right + gap / 2, b->y[row] });
        right += gap;
    }
    if (parts[first].copies > 1)
        put_bracket(s, &parts[first], x + 1, right - 1,
                    b->y[LG_BOTTOM] + b->below + 0.5 * s->em);
}

static void
put_band(sheet *s, const band *b, double left, double room, double stretch)
{
    double x = left + (room - stretch * b->width) / 2;
    for (size_t p = b->first; p < b->end;) {
        double inner, outer;
        const size_t end = block_end(&inner, &outer, s, p);
        put_block(s, b, p, end, x + stretch * (outer - inner) / 2, stretch);
        x += stretch * (outer + PART_GAP * s->em);
        p = end;
    }
}

static void
put_captions(const sheet *s, const band *b, double x)
{
    const lg_scene *scene = s->diagram->scene;
    const char *const captions[] = {
        scene->open[LG_BEST] ? lg_scene_side_name(scene, LG_BEST) : "closed",
        "clients", lg_scene_side_name(scene, LG_LOCAL)
    };
    for (int row = 0; row < LG_N_ROWS; row++)
        if (s->has_row[row] &&
            (row != LG_MIDDLE ||
             b->y[LG_BOTTOM] - b->y[LG_TOP] >=
                 3.9 * s->em * (s->has_row[LG_TOP] + s->has_row[LG_BOTTOM])))
            lg_page_text(s->page, (lg_type){ LG_UPRIGHT, LG_GREY, s->em },
                         (lg_xy){ x, b->y[row] }, captions[row]);
}

static void
draw_vertex(const sheet *s, size_t v, bool halo)
{
    const lg_scene *scene = s->diagram->scene;
    const lg_vertex *vertex = &s->diagram->vertices[v];
    const size_t item = vertex->item;
    const int side = vertex->row == LG_TOP ? LG_BEST : LG_LOCAL;
    lg_mark mark = { 0 };
    if (vertex->row == LG_MIDDLE && !halo)
        mark = (lg_mark){ LG_CIRCLE, LG_INK, LG_CLEAR, CLIENT_RADIUS * s->em };
    else if (!halo)
        mark = lg_scene_mark(
            scene, item, lg_scene_open(scene, side, item) ? side : LG_N_SIDES,
            RADIUS * s->em);
    else if (vertex->row != LG_MIDDLE && scene->moved[side][item])
        mark = lg_scene_halo(0.92 * s->em);
    lg_page_mark(s->page, mark, s->layout->at[v]);
}

lg_pen
lg_link_pen(const lg_diagram_link *link)
{
    static const lg_pen pens[] = { { LG_GREY, LG_SOLID, 0.55 },
                                   { LG_SILVER, LG_DASHED, 0.55 },
                                   { LG_INK, LG_SOLID, 1.5 } };
    return pens[link->kind];
}

static void
draw_graph(sheet *s)
{
    const lg_layout *layout = s->layout;
    for (size_t i = 0; i < layout->n_shown_links; i++) {
        const lg_diagram_link *link =
            &s->diagram->links[layout->shown_links[i]];
        lg_spots_line(s->page, &s->spots, lg_link_pen(link),
                      layout->at[link->client], layout->at[link->facility]);
    }
    for (int halo = 1; halo >= 0; halo--)
        for (size_t p = 0; p < layout->n_parts; p++)
            for (size_t i = 0; i < layout->parts[p].n_members; i++)
                draw_vertex(s, layout->parts[p].members[i], halo);
    lg_spots_write(s->page, &s->spots);
}

lg_quality
lg_layout_bands(lg_layout *layout, bool set)
{
    lg_page *page = layout->diagram->scene->page;
    sheet s = { .layout = layout,
                .diagram = layout->diagram,
                .page = page,
                .em = page->small,
                .set = set,
                .spots = { .pool = &layout->pool } };
    layout->shown_links = LG_ARRAY(
        &layout->pool, size_t, LG_N_SIDES * layout->n_shown + LG_MOST_EXTRAS);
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
        if (set)
            put_captions(&s, &s.bands[i],
                         LG_MARGIN + 0.6 * s.em +
                             (room - stretch * widest) / 2);
    }
    const lg_quality quality =
        s.cramped ? LG_UNREADABLE : lg_layout_lengths(layout, &s.spots);
    if (set) {
        draw_graph(&s);
        lg_page_end(page, bottom);
    }
    return quality;
}
