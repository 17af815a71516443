/* Sorts points into the leaves of a k-d tree, and boxes each leaf.
 * box_distances.c accounts for the rounding errors. */
#include <math.h>
#include <string.h>

#include "solver/search/interchange/layout.h"

typedef struct {
    float value; /* along the axis being split */
    uint32_t site;
} entry;

/* Hoare's selection: no value before `rank` exceeds any from there on. */
static void
select_rank(entry *entries, ptrdiff_t count, ptrdiff_t rank)
{
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        const uint64_t drawn = lg_mix_pair((uint64_t)low, (uint64_t)high);
        const float pivot =
            entries[low + (ptrdiff_t)(drawn % (uint64_t)(high - low))].value;
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (entries[left].value < pivot)
                left++;
            while (entries[right].value > pivot)
                right--;
            if (left <= right) {
                const entry moved = entries[left];
                entries[left++] = entries[right];
                entries[right--] = moved;
            }
        }
        if (right < rank)
            low = left;
        if (rank < left)
            high = right;
    }
}

static size_t
widest_axis(const entry *entries, size_t count, const lg_float_points *approx)
{
    size_t widest = 0;
    double width = 0;
    for (size_t axis = 0; axis < approx->dimension; axis++) {
        double least = INFINITY, most = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            const double at =
                approx->at[entries[i].site * approx->dimension + axis];
            least = at < least ? at : least;
            most = at > most ? at : most;
        }
        if (most - least > width) {
            width = most - least;
            widest = axis;
        }
    }
    return widest;
}

static void
split(entry *entries, size_t count, const lg_float_points *approx)
{
    if (count <= LG_LANES)
        return;
    const size_t axis = widest_axis(entries, count, approx);
    for (size_t i = 0; i < count; i++)
        entries[i].value =
            (float)approx->at[entries[i].site * approx->dimension + axis];
    const size_t half = lg_lanes_for(count / 2);
    select_rank(entries, (ptrdiff_t)count, (ptrdiff_t)half);
    split(entries, half, approx);
    split(entries + half, count - half, approx);
}

/* Sorts the sites, and repeats the last to fill its lanes. */
static void
sort_sites(size_t *sites, size_t count, const lg_float_points *approx,
           entry *entries)
{
    for (size_t i = 0; i < count; i++)
        entries[i].site = (uint32_t)sites[i];
    split(entries, count, approx);
    for (size_t i = 0; i < lg_lanes_for(count); i++)
        sites[i] = entries[i < count ? i : count - 1].site;
}

void
lg_boxes_init(lg_boxes *boxes, lg_pool *pool,
              const lg_interchange_layout *layout, size_t count)
{
    boxes->room = lg_lanes_for(count);
    boxes->low = LG_ARRAY(pool, float, boxes->room * layout->approx->dimension);
    boxes->high =
        LG_ARRAY(pool, float, boxes->room * layout->approx->dimension);
}

void
lg_boxes_copy(lg_boxes *boxes, size_t box, const lg_boxes *from, size_t other,
              const lg_interchange_layout *layout)
{
    for (size_t axis = 0; axis < layout->approx->dimension; axis++) {
        const size_t to = axis * boxes->room + box;
        boxes->low[to] = from->low[axis * from->room + other];
        boxes->high[to] = from->high[axis * from->room + other];
    }
}

/* Boxes each of `count` runs of `size` sites. */
static void
enclose(lg_boxes *boxes, lg_pool *pool, const lg_interchange_layout *layout,
        const size_t *sites, size_t count, size_t size)
{
    const lg_float_points *approx = layout->approx;
    lg_boxes_init(boxes, pool, layout, count);
    for (size_t axis = 0; axis < approx->dimension && !pool->failed; axis++)
        for (size_t box = 0; box < count; box++) {
            double least = INFINITY, most = -INFINITY;
            for (size_t i = box * size; i < (box + 1) * size; i++) {
                const double at =
                    approx->at[sites[i] * approx->dimension + axis] -
                    layout->centre[axis];
                least = at < least ? at : least;
                most = at > most ? at : most;
            }
            boxes->low[axis * boxes->room + box] =
                (float)(least - fabs(least) * 0x1p-23);
            boxes->high[axis * boxes->room + box] =
                (float)(most + fabs(most) * 0x1p-23);
        }
}

static void
lay_out_block(lg_interchange_layout *layout, const size_t *sites, size_t block)
{
    const size_t dimension = layout->approx->dimension;
    double *at = layout->client_at + block * dimension * LG_LANES;
    for (size_t axis = 0; axis < dimension; axis++)
        for (size_t lane = 0; lane < LG_LANES; lane++)
            *at++ = layout->approx->at[sites[lane] * dimension + axis];
}

static void
lay_out_panel(lg_interchange_layout *layout, const size_t *sites, size_t panel)
{
    const size_t dimension = layout->approx->dimension;
    float *at = layout->facility_at + panel * dimension * LG_LANES;
    double size = 1;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double *along = layout->approx->at + axis;
        const double origin = along[sites[0] * dimension];
        double extent = 0;
        for (size_t lane = 0; lane < LG_LANES; lane++) {
            const double offset = along[sites[lane] * dimension] - origin;
            extent = fabs(offset) > extent ? fabs(offset) : extent;
            *at++ = (float)offset;
        }
        layout->origin[panel * dimension + axis] = origin;
        size += extent;
    }
    layout->panel_slack[panel] = (float)(0x1p-21 * size + layout->slack);
}

/* `clients` and `facilities` are sites by position; `spots`, by facility. */
static void
lay_out(lg_interchange_layout *layout, lg_pool *pool, const size_t *clients,
        const size_t *facilities, const size_t *spots)
{
    const lg_float_points *approx = layout->approx;
    const size_t m = layout->model->n_facilities;
    const size_t n_blocks = layout->n_blocks, n_panels = layout->n_panels;
    const size_t cells = approx->dimension * LG_LANES;
    layout->shrink = 1 - (float)(approx->dimension + 8) * 0x1p-23F;
    layout->slack = (float)(0x1p-46 * approx->diameter + 0x1p-22);
    layout->centre = approx->at + facilities[m / 2] * approx->dimension;
    layout->client_at = LG_ARRAY(pool, double, cells *n_blocks);
    layout->facility_at = LG_ARRAY(pool, float, cells *n_panels);
    layout->origin = LG_ARRAY(pool, double, approx->dimension *n_panels);
    layout->panel_slack = LG_ARRAY(pool, float, n_panels);
    lg_point_batch_init(&layout->batch, pool, layout->points, clients,
                        n_blocks * LG_LANES);
    enclose(&layout->blocks, pool, layout, clients, n_blocks, LG_LANES);
    enclose(&layout->panels, pool, layout, facilities, n_panels, LG_LANES);
    enclose(&layout->spots, pool, layout, spots, m, 1);
    for (size_t block = 0; block < n_blocks && !pool->failed; block++)
        lay_out_block(layout, clients + block * LG_LANES, block);
    for (size_t panel = 0; panel < n_panels && !pool->failed; panel++)
        lay_out_panel(layout, facilities + panel * LG_LANES, panel);
}

void
lg_space_init(lg_interchange_layout *layout, lg_pool *pool)
{
    const lg_instance *inst = layout->model->inst;
    const size_t n = layout->n_clients, m = inst->n_facilities;
    layout->points = layout->model->metric->points;
    const lg_float_points *approx = layout->approx = &layout->points->approx;

    size_t *clients = LG_ARRAY(pool, size_t, lg_lanes_for(n));
    size_t *facilities = LG_ARRAY(pool, size_t, lg_lanes_for(m));
    size_t *spots = LG_ARRAY(pool, size_t, m);
    entry *entries = LG_ARRAY(pool, entry, n > m ? n : m);
    if (pool->failed)
        return;
    for (size_t j = 0; j < n; j++)
        clients[j] = inst->clients[layout->client[j]].site;
    for (size_t i = 0; i < m; i++)
        facilities[i] = spots[i] = inst->facilities[i].site;
    if (n == m && memcmp(clients, facilities, n * sizeof *clients) == 0)
        facilities = clients;
    else
        sort_sites(facilities, m, approx, entries);
    sort_sites(clients, n, approx, entries);
    for (size_t j = 0; j < lg_lanes_for(n); j++)
        layout->client[j] = inst->sites[clients[j]].client;
    for (size_t i = 0; i < lg_lanes_for(m); i++)
        layout->facility[i] = inst->sites[facilities[i]].facility;
    lay_out(layout, pool, clients, facilities, spots);
}
