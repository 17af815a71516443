/* Places each link's length on the link, clear of other links and text. */
#include <math.h>

#include "plots/draw/diagram.h"

static lg_bent_line
line_of(const lg_layout *layout, size_t e)
{
    const lg_diagram_link *link = &layout->diagram->links[e];
    return (lg_bent_line){ layout->at[link->client], layout->at[link->facility],
                           layout->links[e].bend };
}

/* A length that two links share stands between them. */
static lg_xy
length_at(const lg_layout *layout, size_t e, double share)
{
    const size_t sibling = layout->links[e].sibling;
    const lg_xy at = lg_line_along(line_of(layout, e), share);
    return sibling == LG_NONE
               ? at
               : lg_xy_along(at, lg_line_along(line_of(layout, sibling), share),
                             0.5);
}

/* A length that another link crosses might be taken for that link's. */
static lg_quality
spot_quality(const lg_layout *layout, const lg_spots *spots, size_t e,
             double share)
{
    const lg_box box =
        lg_box_of_text(layout->diagram->page, length_at(layout, e, share),
                       layout->links[e].text);
    if (!lg_spots_free(spots, box))
        return LG_UNREADABLE;
    /* Two numbers close together read as one. */
    const double space = 0.35 * layout->diagram->page->small;
    if (!lg_spots_free(spots, (lg_box){ box.left - space, box.top,
                                        box.right + space, box.bottom }))
        return LG_CROWDED;
    for (size_t i = 0; i < layout->n_shown_links; i++) {
        const size_t other = layout->shown_links[i];
        if (other != e && other != layout->links[e].sibling &&
            lg_box_met(box, line_of(layout, other)))
            return LG_CROWDED;
    }
    return LG_CLEAN;
}

lg_inscription
lg_layout_length(const lg_layout *layout, size_t e)
{
    const bool extra = layout->diagram->links[e].kind == LG_LINK_EXTRA;
    return (lg_inscription){ layout->links[e].text,
                             extra ? "extra length" : "length",
                             extra ? LG_GREY : LG_INK, layout->links[e].at };
}

static void
take_length(lg_layout *layout, lg_spots *spots, size_t e, double share)
{
    layout->links[e].share = share;
    layout->links[e].at = length_at(layout, e, share);
    lg_spots_label(spots, layout->diagram->page, lg_layout_length(layout, e),
                   NULL);
}

static const double shares[] = { 0.5,  0.44, 0.56, 0.38, 0.62,
                                 0.32, 0.68, 0.26, 0.74, 0.2 };
enum { N_SHARES = LG_COUNT(shares) };

/* Sets the lengths of some links level with each other if that is clean, and
 * otherwise each where it does best.  Returns the worse of the result and
 * `worst`, the quality so far. */
static lg_quality
put_lengths(lg_layout *layout, lg_spots *spots, const size_t *links,
            size_t count, lg_quality worst)
{
    const size_t before = spots->n_taken;
    for (size_t i = 0; i < N_SHARES; i++) {
        size_t done = 0;
        for (; done < count; done++) {
            if (!layout->links[links[done]].text)
                continue;
            if (spot_quality(layout, spots, links[done], shares[i]) != LG_CLEAN)
                break;
            take_length(layout, spots, links[done], shares[i]);
        }
        if (done == count)
            return worst;
        spots->n_taken = before;
    }
    for (size_t done = 0; done < count && worst != LG_UNREADABLE; done++) {
        lg_quality best = LG_UNREADABLE;
        double chosen = shares[0];
        if (!layout->links[links[done]].text)
            continue;
        for (size_t i = 0; i < N_SHARES && best != LG_CLEAN; i++) {
            const lg_quality quality =
                spot_quality(layout, spots, links[done], shares[i]);
            if (quality < best) {
                best = quality;
                chosen = shares[i];
            }
        }
        worst = best > worst ? best : worst;
        take_length(layout, spots, links[done], chosen);
    }
    return worst;
}

static bool
passes_a_site(const lg_layout *layout, size_t e)
{
    const lg_diagram *diagram = layout->diagram;
    const double reach = 0.9 * diagram->page->small;
    for (size_t v = 0; v < diagram->n_vertices; v++)
        if (!layout->hidden[v] && diagram->vertices[v].row == LG_MIDDLE &&
            lg_box_met(lg_box_around(layout->at[v], reach, reach),
                       line_of(layout, e)))
            return true;
    return false;
}

/* How many earlier links have the same ends. */
static size_t
parallels_before(const lg_diagram *diagram, size_t e)
{
    const lg_diagram_link *link = &diagram->links[e];
    size_t count = 0;
    for (size_t i = 0; lg_diagram_link_at(diagram, link->client, i) != link;
         i++)
        count +=
            lg_diagram_neighbour(diagram, link->client, i) == link->facility;
    return count;
}

/* A link bends if it joins two locations of a chain, if it stays within a row,
 * if it goes from top to bottom and would seem to end at a client, or if it
 * would hide another. */
static void
bend(lg_layout *layout, size_t e)
{
    const lg_diagram *diagram = layout->diagram;
    const int from = diagram->vertices[diagram->links[e].client].row;
    const int to = diagram->vertices[diagram->links[e].facility].row;
    const double em = diagram->page->small;
    const lg_bent_line line = line_of(layout, e);
    lg_xy *out = &layout->links[e].bend;
    *out = (lg_xy){ 0, 0 };
    if (layout->part_of[diagram->links[e].client] !=
        layout->part_of[diagram->links[e].facility])
        *out = (lg_xy){ copysign(0.7 * em, line.from.x - line.to.x),
                        copysign(0.7 * em, line.to.y - line.from.y) };
    if (from == to)
        out->y = (from == LG_BOTTOM ? -1 : 1) *
                 fmin(1.1 * em + 0.08 * fabs(line.to.x - line.from.x), 3 * em);
    for (int i = 1;
         from != to && from != LG_MIDDLE && i <= 4 && passes_a_site(layout, e);
         i++)
        out->x = em * (i % 2 ? -1 : 1) * (i > 2 ? 3 : 1.8);
    const double aside =
        diagram->scene ? 0 : em * (double)parallels_before(diagram, e);
    if (from == to)
        out->y += copysign(1.3 * aside, out->y);
    else
        out->x += copysign(2.6 * aside, out->x == 0 ? -1 : out->x);
}

/* Lists the links whose second end is in that row of the part. */
static void
list_links(lg_layout *layout, const lg_diagram_part *part, int row)
{
    const lg_diagram *diagram = layout->diagram;
    for (size_t i = 0; i < part->n_members; i++) {
        const lg_vertex *vertex = &diagram->vertices[part->members[i]];
        for (size_t k = 0; vertex->row == row && k < vertex->degree; k++) {
            const size_t e = diagram->incident[vertex->first + k];
            if (diagram->links[e].facility != part->members[i] ||
                layout->hidden[diagram->links[e].client])
                continue;
            layout->shown_links[layout->n_shown_links++] = e;
            bend(layout, e);
        }
    }
}

lg_quality
lg_layout_lengths(lg_layout *layout, lg_spots *spots)
{
    static const int rows[] = { LG_BOTTOM, LG_TOP, LG_MIDDLE };
    size_t ends[LG_N_ROWS * LG_MOST_SHOWN] = { 0 };
    layout->n_shown_links = 0;
    for (size_t side = 0; side < LG_N_ROWS * layout->n_parts; side++) {
        list_links(layout, &layout->parts[side / LG_N_ROWS],
                   rows[side % LG_N_ROWS]);
        ends[side] = layout->n_shown_links;
    }
    lg_quality quality =
        layout->n_crossings > 4 * layout->n_shown_links ? LG_UNREADABLE
        : layout->n_crossings > layout->n_shown_links   ? LG_CROWDED
                                                        : LG_CLEAN;
    for (size_t side = 0, first = 0; side < LG_N_ROWS * layout->n_parts;
         first = ends[side++])
        quality = put_lengths(layout, spots, layout->shown_links + first,
                              ends[side] - first, quality);
    return quality;
}
