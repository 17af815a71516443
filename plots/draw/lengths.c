/* Writes each link's length on it, where no other link or text is in the way.
 */
#include "plots/draw/diagram.h"

typedef struct {
    lg_layout *layout;
    const lg_diagram *diagram;
    lg_page *page;
    lg_spots *spots;
    lg_quality quality;
} labeller;

static void
worsen(labeller *s, lg_quality quality)
{
    if (quality > s->quality)
        s->quality = quality;
}

static lg_box
length_box(const labeller *s, size_t e, double share)
{
    const lg_xy from = s->layout->at[s->diagram->links[e].client];
    const lg_xy to = s->layout->at[s->diagram->links[e].facility];
    return lg_box_of_text(s->page, lg_xy_along(from, to, share),
                          s->layout->lengths[e]);
}

/* A length that another link crosses might be taken for that link's. */
static lg_quality
judge(const labeller *s, size_t e, lg_box box)
{
    if (!lg_spots_free(s->spots, box))
        return LG_UNREADABLE;
    /* Two numbers close together read as one. */
    const double space = 0.35 * s->page->small;
    if (!lg_spots_free(s->spots, (lg_box){ box.left - space, box.top,
                                           box.right + space, box.bottom }))
        return LG_CROWDED;
    for (size_t i = 0; i < s->layout->n_shown_links; i++) {
        const lg_diagram_link *link =
            &s->diagram->links[s->layout->shown_links[i]];
        if (s->layout->shown_links[i] != e &&
            lg_box_crossed(box, s->layout->at[link->client],
                           s->layout->at[link->facility]))
            return LG_CROWDED;
    }
    return LG_CLEAN;
}

static void
take_length(labeller *s, size_t e, lg_box box)
{
    lg_spots_take(s->spots, box,
                  s->diagram->links[e].kind == LG_LINK_EXTRA ? LG_GREY : LG_INK,
                  s->layout->lengths[e]);
}

static const double shares[] = { 0.5,  0.44, 0.56, 0.38, 0.62,
                                 0.32, 0.68, 0.26, 0.74, 0.2 };
enum { N_SHARES = sizeof shares / sizeof *shares };

/* Sets the lengths of some links level with each other if that is clean, and
 * otherwise each where it does best. */
static void
put_lengths(labeller *s, const size_t *links, size_t count)
{
    const size_t before = s->spots->n_taken;
    for (size_t i = 0; i < N_SHARES; i++) {
        size_t done = 0;
        for (; done < count; done++) {
            const lg_box box = length_box(s, links[done], shares[i]);
            if (judge(s, links[done], box) != LG_CLEAN)
                break;
            take_length(s, links[done], box);
        }
        if (done == count)
            return;
        s->spots->n_taken = before;
    }
    for (size_t done = 0; done < count && s->quality != LG_UNREADABLE; done++) {
        lg_quality best = LG_UNREADABLE;
        lg_box chosen = { 0 };
        for (size_t i = 0; i < N_SHARES && best != LG_CLEAN; i++) {
            const lg_box box = length_box(s, links[done], shares[i]);
            const lg_quality quality = judge(s, links[done], box);
            if (quality < best) {
                best = quality;
                chosen = box;
            }
        }
        worsen(s, best);
        take_length(s, links[done], chosen);
    }
}

static void
put_all_lengths(labeller *s)
{
    lg_layout *layout = s->layout;
    size_t ends[2 * LG_MOST_SHOWN] = { 0 };
    layout->n_shown_links = 0;
    for (size_t side = 0; side < 2 * layout->n_parts; side++) {
        const lg_diagram_part *part = &layout->parts[side / 2];
        for (size_t i = 0; i < part->n_members; i++) {
            const lg_vertex *vertex = &s->diagram->vertices[part->members[i]];
            for (size_t k = 0; vertex->row == (side % 2 ? LG_TOP : LG_BOTTOM) &&
                               k < vertex->degree;
                 k++) {
                const size_t e = s->diagram->incident[vertex->first + k];
                if (!layout->hidden[s->diagram->links[e].client])
                    layout->shown_links[layout->n_shown_links++] = e;
            }
        }
        ends[side] = layout->n_shown_links;
    }
    if (layout->n_crossings > layout->n_shown_links)
        worsen(s, layout->n_crossings > 4 * layout->n_shown_links
                      ? LG_UNREADABLE
                      : LG_CROWDED);
    for (size_t side = 0, first = 0;
         s->diagram->detail != LG_BUNDLES && side < 2 * layout->n_parts;
         first = ends[side++])
        put_lengths(s, layout->shown_links + first, ends[side] - first);
}

lg_quality
lg_layout_lengths(lg_layout *layout, lg_spots *spots)
{
    labeller s = { layout, layout->diagram, layout->diagram->scene->page, spots,
                   LG_CLEAN };
    put_all_lengths(&s);
    return s.quality;
}
