/* Lower bounds on distances between points and boxes, in single precision.
 *
 * With u = 2^-24, a coordinate is off by little more than u times the extent
 * of its axis.  So the norm of the differences is off by little more than 2 u
 * times the diameter, and computing it adds a share of (dimension + 3) u.
 * `slack` and `shrink` allow more than twice that, which also covers the few
 * operations that apply them. */
#include <math.h>
#include <string.h>

#include "model/random.h"
#include "solver/engine/single_layout.h"

/* Sorting into the leaves of a k-d tree. */

typedef struct {
    float value; /* along the axis being split */
    uint32_t site;
} entry;

/* Hoare's selection: no value before `rank` exceeds any from there on. */
static void
select_rank(entry *entries, ptrdiff_t count, ptrdiff_t rank)
{
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        const uint64_t pick = lg_mix_pair((uint64_t)low, (uint64_t)high);
        const float pivot =
            entries[low + (ptrdiff_t)(pick % (uint64_t)(high - low))].value;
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
widest_axis(const entry *entries, size_t count, const lg_sketch *sketch)
{
    size_t widest = 0;
    double width = 0;
    for (size_t axis = 0; axis < sketch->dimension; axis++) {
        double least = INFINITY, most = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            const double at =
                sketch->at[entries[i].site * sketch->dimension + axis];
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
split(entry *entries, size_t count, const lg_sketch *sketch)
{
    if (count <= LG_LANES)
        return;
    const size_t axis = widest_axis(entries, count, sketch);
    for (size_t i = 0; i < count; i++)
        entries[i].value =
            (float)sketch->at[entries[i].site * sketch->dimension + axis];
    const size_t half = lg_lanes_for(count / 2);
    select_rank(entries, (ptrdiff_t)count, (ptrdiff_t)half);
    split(entries, half, sketch);
    split(entries + half, count - half, sketch);
}

/* Sorts the sites, and repeats the last to fill its lanes. */
static void
sort_sites(size_t *sites, size_t count, const lg_sketch *sketch, entry *entries)
{
    for (size_t i = 0; i < count; i++)
        entries[i].site = (uint32_t)sites[i];
    split(entries, count, sketch);
    for (size_t i = 0; i < lg_lanes_for(count); i++)
        sites[i] = entries[i < count ? i : count - 1].site;
}

/* Boxes. */

void
lg_boxes_init(lg_boxes *boxes, lg_pool *pool, const lg_layout *layout,
              size_t count)
{
    boxes->room = lg_lanes_for(count);
    boxes->low = LG_ARRAY(pool, float, boxes->room * layout->sketch->dimension);
    boxes->high =
        LG_ARRAY(pool, float, boxes->room * layout->sketch->dimension);
}

void
lg_boxes_copy(lg_boxes *boxes, size_t box, const lg_boxes *from, size_t other,
              const lg_layout *layout)
{
    for (size_t axis = 0; axis < layout->sketch->dimension; axis++) {
        const size_t to = axis * boxes->room + box;
        boxes->low[to] = from->low[axis * from->room + other];
        boxes->high[to] = from->high[axis * from->room + other];
    }
}

/* Returns the coordinates of `count` sets of lanes, and boxes each. */
static float *
enclose(lg_boxes *boxes, lg_pool *pool, const lg_layout *layout,
        const size_t *sites, size_t count)
{
    const size_t dimension = layout->sketch->dimension;
    float *all = LG_ARRAY(pool, float, count *LG_LANES *dimension);
    lg_boxes_init(boxes, pool, layout, count);
    for (size_t box = 0; box < count && !pool->failed; box++)
        for (size_t axis = 0; axis < dimension; axis++) {
            float *at = all + (box * dimension + axis) * LG_LANES;
            float least = INFINITY, most = -INFINITY;
            for (size_t lane = 0; lane < LG_LANES; lane++) {
                const size_t site = sites[box * LG_LANES + lane];
                at[lane] = (float)layout->sketch->at[site * dimension + axis];
                least = at[lane] < least ? at[lane] : least;
                most = at[lane] > most ? at[lane] : most;
            }
            boxes->low[axis * boxes->room + box] = least;
            boxes->high[axis * boxes->room + box] = most;
        }
    return all;
}

static void
mark_spots(lg_layout *layout, lg_pool *pool)
{
    const lg_instance *inst = layout->model->inst;
    const size_t room = lg_lanes_for(inst->n_facilities);
    float *at = LG_ARRAY(pool, float, room * inst->dimension);
    layout->spots = (lg_boxes){ at, at, room };
    for (size_t i = 0; at && i < inst->n_facilities; i++) {
        const size_t from = inst->facilities[i].site * inst->dimension;
        for (size_t axis = 0; axis < inst->dimension; axis++)
            at[axis * room + i] = (float)layout->sketch->at[from + axis];
    }
}

void
lg_space_init(lg_layout *layout, lg_pool *pool)
{
    const lg_instance *inst = layout->model->inst;
    const size_t n = layout->n_clients, m = inst->n_facilities;
    layout->points = layout->model->metric->points;
    const lg_sketch *sketch = layout->sketch = lg_points_sketch(layout->points);
    layout->shrink = 1 - (float)(sketch->dimension + 8) * 0x1p-23F;
    layout->slack = (float)(0x1p-21 * (sketch->diameter + 1));

    size_t *clients = LG_ARRAY(pool, size_t, lg_lanes_for(n));
    size_t *facilities = LG_ARRAY(pool, size_t, lg_lanes_for(m));
    entry *entries = LG_ARRAY(pool, entry, n > m ? n : m);
    if (pool->failed)
        return;
    for (size_t j = 0; j < n; j++)
        clients[j] = inst->clients[layout->client[j]].site;
    for (size_t i = 0; i < m; i++)
        facilities[i] = inst->facilities[i].site;
    if (n == m && memcmp(clients, facilities, n * sizeof *clients) == 0)
        facilities = clients;
    else
        sort_sites(facilities, m, sketch, entries);
    sort_sites(clients, n, sketch, entries);
    for (size_t j = 0; j < lg_lanes_for(n); j++)
        layout->client[j] = inst->sites[clients[j]].client;
    for (size_t i = 0; i < lg_lanes_for(m); i++)
        layout->facility[i] = inst->sites[facilities[i]].facility;

    lg_batch_init(&layout->batch, pool, layout->points, clients,
                  lg_lanes_for(n));
    layout->client_at =
        enclose(&layout->blocks, pool, layout, clients, layout->n_blocks);
    layout->facility_at =
        enclose(&layout->panels, pool, layout, facilities, layout->n_panels);
    mark_spots(layout, pool);
}

/* Distances.  Each kernel is compiled once for each formula. */

LG_KERNEL float
widen(float spread, float gap, lg_formula formula)
{
    if (formula == LG_L2)
        return spread + gap * gap;
    gap = fabsf(gap);
    return formula == LG_L1 ? spread + gap : gap > spread ? gap : spread;
}

LG_KERNEL void
gaps_under(float *restrict gaps, const lg_boxes *boxes, size_t count,
           const lg_boxes *from, size_t box, size_t dimension,
           lg_formula formula)
{
    for (size_t first = 0; first < count; first += LG_LANES) {
        float spread[LG_LANES] = { 0 };
        for (size_t axis = 0; axis < dimension; axis++) {
            const float *low = boxes->low + axis * boxes->room + first;
            const float *high = boxes->high + axis * boxes->room + first;
            const float least = from->low[axis * from->room + box];
            const float most = from->high[axis * from->room + box];
#pragma omp simd
            for (size_t lane = 0; lane < LG_LANES; lane++) {
                const float above = low[lane] - most;
                const float below = least - high[lane];
                const float gap = above > below ? above : below;
                spread[lane] = widen(spread[lane], gap > 0 ? gap : 0, formula);
            }
        }
        memcpy(gaps + first, spread, sizeof spread);
    }
}

LG_VECTORISED static void
find_gaps(float *gaps, const lg_boxes *boxes, size_t count,
          const lg_boxes *from, size_t box, const lg_sketch *sketch)
{
    if (sketch->formula == LG_L2)
        gaps_under(gaps, boxes, count, from, box, sketch->dimension, LG_L2);
    else if (sketch->formula == LG_L1)
        gaps_under(gaps, boxes, count, from, box, sketch->dimension, LG_L1);
    else
        gaps_under(gaps, boxes, count, from, box, sketch->dimension, LG_LINF);
}

void
lg_space_gaps(float *gaps, const lg_boxes *boxes, size_t count,
              const lg_boxes *from, size_t box, const lg_layout *layout)
{
    find_gaps(gaps, boxes, count, from, box, layout->sketch);
}

LG_KERNEL uint32_t
bits_of(float number)
{
    uint32_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

/* Gaps are not negative, so they order as their bits do. */
LG_VECTORISED static size_t
find_least(const float *gaps, size_t count)
{
    int64_t least = INT64_MAX;
#pragma omp simd reduction(min : least)
    for (size_t i = 0; i < count; i++) {
        const uint64_t bits = bits_of(gaps[i]);
        const int64_t both = (int64_t)(bits << 32 | i);
        least = both < least ? both : least;
    }
    return (uint32_t)least;
}

size_t
lg_space_least(float *gaps, size_t count)
{
    for (; count % LG_LANES; count++)
        gaps[count] = INFINITY;
    return find_least(gaps, count);
}

float
lg_space_radius(const lg_layout *layout, lg_key key)
{
    if (key == LG_FAR)
        return INFINITY;
    const bool squared = layout->model->metric->degree == 2;
    const double norm = squared ? sqrt((double)key) : (double)key + 1;
    const double radius = (norm + layout->slack) / layout->shrink;
    return (float)(layout->sketch->formula == LG_L2 ? radius * radius : radius);
}

LG_KERNEL void
tile_under(lg_tile *restrict tile, const lg_layout *layout, size_t block,
           size_t panel, size_t dimension, lg_formula formula, bool squared)
{
    static const float offsets[] = {
        [LG_UNROUNDED] = 0.5F, [LG_NEAREST] = 0.5F, [LG_CEIL] = 1
    };
    const float *clients = layout->client_at + block * dimension * LG_LANES;
    const float *lanes = layout->facility_at + panel * dimension * LG_LANES;
    const float shrink = layout->shrink;
    const float shift =
        (squared ? 0 : offsets[layout->sketch->rounding]) - layout->slack;
    const double per_key = layout->per_key;

    for (size_t j = 0; j < LG_LANES; j++) {
        float spread[LG_LANES] = { 0 };
        for (size_t axis = 0; axis < dimension; axis++) {
#pragma omp simd
            for (size_t lane = 0; lane < LG_LANES; lane++)
                spread[lane] = widen(spread[lane],
                                     lanes[axis * LG_LANES + lane] -
                                         clients[axis * LG_LANES + j],
                                     formula);
        }
#pragma omp simd
        for (size_t lane = 0; lane < LG_LANES; lane++) {
            float norm = formula == LG_L2 ? sqrtf(spread[lane]) : spread[lane];
            norm = norm * shrink + shift;
            norm = norm > 0 ? norm : 0;
            const double key = squared ? (double)norm * norm : floorf(norm);
            tile->length[j][lane] = key * per_key;
        }
    }
}

LG_VECTORISED static void
fill_tile(lg_tile *tile, const lg_layout *layout, size_t block, size_t panel)
{
    const size_t dimension = layout->sketch->dimension;
    if (layout->sketch->formula == LG_L1)
        tile_under(tile, layout, block, panel, dimension, LG_L1, false);
    else if (layout->sketch->formula == LG_LINF)
        tile_under(tile, layout, block, panel, dimension, LG_LINF, false);
    else if (layout->model->metric->degree == 2)
        tile_under(tile, layout, block, panel, dimension, LG_L2, true);
    else if (dimension == 2)
        tile_under(tile, layout, block, panel, 2, LG_L2, false);
    else
        tile_under(tile, layout, block, panel, dimension, LG_L2, false);
}

void
lg_space_tile(lg_tile *tile, const lg_layout *layout, size_t block,
              size_t panel)
{
    fill_tile(tile, layout, block, panel);
}
