/* Places each link's length on the link, clear of other links and text. */
#include "plots/draw/diagram.h"

static lg_box
length_box(const lg_layout *layout, size_t e, double share)
{
    const lg_diagram_link *link = &layout->diagram->links[e];
    const lg_xy at = lg_xy_along(layout->at[link->client],
                                 layout->at[link->facility], share);
    return lg_box_of_text(layout->diagram->scene->page, at, layout->lengths[e]);
}

/* A length that another link crosses might be taken for that link's. */
static lg_quality
spot_quality(const lg_layout *layout, const lg_spots *spots, size_t e,
             lg_box box)
{
    if (!lg_spots_free(spots, box))
        return LG_UNREADABLE;
    /* Two numbers close together read as one. */
    const double space = 0.35 * layout->diagram->scene->page->small;
    if (!lg_spots_free(spots, (lg_box){ box.left - space, box.top,
                                        box.right + space, box.bottom }))
        return LG_CROWDED;
    for (size_t i = 0; i < layout->n_shown_links; i++) {
        const lg_diagram_link *link =
            &layout->diagram->links[layout->shown_links[i]];
        if (layout->shown_links[i] != e &&
            lg_box_crossed(box, layout->at[link->client],
                           layout->at[link->facility]))
            return LG_CROWDED;
    }
    return LG_CLEAN;
}

static void
take_length(const lg_layout *layout, lg_spots *spots, size_t e, lg_box box)
{
    lg_spots_take(spots, box,
                  layout->diagram->links[e].kind == LG_LINK_EXTRA ? LG_GREY
                                                                  : LG_INK,
                  layout->lengths[e]);
}

static const double shares[] = { 0.5,  0.44, 0.56, 0.38, 0.62,
                                 0.32, 0.68, 0.26, 0.74, 0.2 };
enum { N_SHARES = LG_COUNT(shares) };

/* Sets the lengths of some links level with each other if that is clean, and
 * otherwise each where it does best.  Returns the worse of the result and
 * `worst`, the quality so far. */
static lg_quality
put_lengths(const lg_layout *layout, lg_spots *spots, const size_t *links,
            size_t count, lg_quality worst)
{
    const size_t before = spots->n_taken;
    for (size_t i = 0; i < N_SHARES; i++) {
        size_t done = 0;
        for (; done < count; done++) {
            const lg_box box = length_box(layout, links[done], shares[i]);
            if (spot_quality(layout, spots, links[done], box) != LG_CLEAN)
                break;
            take_length(layout, spots, links[done], box);
        }
        if (done == count)
            return worst;
        spots->n_taken = before;
    }
    for (size_t done = 0; done < count && worst != LG_UNREADABLE; done++) {
        lg_quality best = LG_UNREADABLE;
        lg_box chosen = { 0 };
        for (size_t i = 0; i < N_SHARES && best != LG_CLEAN; i++) {
            const lg_box box = length_box(layout, links[done], shares[i]);
            const lg_quality quality =
                spot_quality(layout, spots, links[done], box);
            if (quality < best) {
                best = quality;
                chosen = box;
            }
        }
        worst = best > worst ? best : worst;
        take_length(layout, spots, links[done], chosen);
    }
    return worst;
}

lg_quality
lg_layout_lengths(lg_layout *layout, lg_spots *spots)
{
    const lg_diagram *diagram = layout->diagram;
    size_t ends[2 * LG_MOST_SHOWN] = { 0 };
    layout->n_shown_links = 0;
    for (size_t side = 0; side < 2 * layout->n_parts; side++) {
        const lg_diagram_part *part = &layout->parts[side / 2];
        for (size_t i = 0; i < part->n_members; i++) {
            const lg_vertex *vertex = &diagram->vertices[part->members[i]];
            for (size_t k = 0; vertex->row == (side % 2 ? LG_TOP : LG_BOTTOM) &&
                               k < vertex->degree;
                 k++) {
                const size_t e = diagram->incident[vertex->first + k];
                if (!layout->hidden[diagram->links[e].client])
                    layout->shown_links[layout->n_shown_links++] = e;
            }
        }
        ends[side] = layout->n_shown_links;
    }
    lg_quality quality =
        layout->n_crossings > 4 * layout->n_shown_links ? LG_UNREADABLE
        : layout->n_crossings > layout->n_shown_links   ? LG_CROWDED
                                                        : LG_CLEAN;
    if (diagram->detail == LG_BUNDLES)
        return quality;
    for (size_t side = 0, first = 0; side < 2 * layout->n_parts;
         first = ends[side++])
        quality = put_lengths(layout, spots, layout->shown_links + first,
                              ends[side] - first, quality);
    return quality;
}
