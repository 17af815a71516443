/* Keeps each client's two nearest open facilities exact as moves are made. */
#include <math.h>
#include <string.h>

#include "solver/search/interchange/state.h"

LG_VECTORISED static size_t
list_within(size_t *blocks, const float *gaps, const float *radius,
            size_t n_blocks)
{
    size_t count = 0;
    for (size_t first = 0; first < n_blocks; first += LG_LANES) {
        unsigned within = 0;
#pragma omp simd reduction(| : within)
        for (unsigned lane = 0; lane < LG_LANES; lane++)
            within |= (unsigned)((gaps + first)[lane] <= (radius + first)[lane])
                      << lane;
        for (; within; within &= within - 1) {
            const size_t block = first + (size_t)__builtin_ctz(within);
            if (block < n_blocks)
                blocks[count++] = block;
        }
    }
    return count;
}

size_t
lg_probe_near(lg_probe *probe, const lg_single *single, const lg_boxes *from,
              size_t box)
{
    const lg_layout *layout = single->layout;
    if (layout->points) {
        lg_space_gaps(probe->gaps, &layout->blocks, layout->n_blocks, from, box,
                      layout);
        return list_within(probe->blocks, probe->gaps, single->radius,
                           layout->n_blocks);
    }
    for (size_t block = 0; block < layout->n_blocks; block++)
        probe->blocks[block] = block;
    return layout->n_blocks;
}

/* Changing a block. */

static void
begin_change(lg_single *single, size_t block)
{
    if (single->changing[block])
        return;
    lg_screen_withdraw(single, block);
    if (single->layout->points)
        memcpy(single->hints.former + block * LG_LANES,
               single->nearest + block * LG_LANES, LG_LANES * sizeof(size_t));
    single->changing[block] = true;
    single->changed[single->n_changed++] = block;
}

static void
forget(lg_single *single, size_t block)
{
    for (size_t j = block * LG_LANES; j < (block + 1) * LG_LANES; j++) {
        single->first[j] = single->second[j] = LG_FAR;
        single->nearest[j] = 0;
    }
}

/* Returns the block's largest second key. */
LG_VECTORISED static lg_key
merge_keys(lg_single *single, size_t block, const lg_key *keys, size_t facility)
{
    lg_key *first = single->first + block * LG_LANES;
    lg_key *second = single->second + block * LG_LANES;
    size_t *nearest = single->nearest + block * LG_LANES;
    lg_key largest = 0;
#pragma omp simd reduction(max : largest)
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        const lg_key key = keys[lane], old = first[lane], next = second[lane];
        const lg_key further = key < old ? old : key;
        const lg_key runner_up = further < next ? further : next;
        const size_t named = nearest[lane];
        nearest[lane] = key <= old ? facility : named;
        first[lane] = key < old ? key : old;
        second[lane] = runner_up;
        largest = runner_up > largest ? runner_up : largest;
    }
    return largest;
}

static void
merge(lg_single *single, size_t block, const lg_key *keys, size_t facility)
{
    const lg_key largest = merge_keys(single, block, keys, facility);
    if (single->layout->points)
        single->radius[block] = lg_space_radius(single->layout, largest);
}

static void
offer(lg_single *single, size_t block, size_t facility)
{
    lg_key keys[LG_LANES];
    lg_probe_keys(keys, single->probes, single->layout, facility, block,
                  LG_FAR);
    merge(single, block, keys, facility);
}

/* Offers the members whose gap is within the radius, nearest first, since each
 * one narrows it. */
static void
rebuild_from_points(lg_single *single, size_t block)
{
    const lg_layout *layout = single->layout;
    float *gaps = single->probes->gaps;
    lg_space_gaps(gaps, &single->spots, single->n_open, &layout->blocks, block,
                  layout);
    forget(single, block);
    single->radius[block] = INFINITY;
    for (size_t turn = 0; turn < single->n_open; turn++) {
        const size_t best = lg_space_least(gaps, single->n_open);
        if (gaps[best] > single->radius[block])
            break;
        offer(single, block, single->members[best]);
        gaps[best] = INFINITY;
    }
}

/* Explores a graph only as far as the client's second facility. */
static void
rebuild_from_ball(lg_single *single, size_t position)
{
    const lg_ball ball = lg_cursor_ball(single->probes->column.cursor,
                                        single->layout->client[position],
                                        LG_FAR, single->open, 2);
    single->first[position] = single->second[position] = ball.horizon;
    single->nearest[position] = 0;
    for (size_t i = 0; i < ball.count; i++)
        if (single->open[ball.near[i].facility]) {
            single->first[position] = ball.near[i].key;
            single->nearest[position] = ball.near[i].facility;
        }
}

/* Serves the listed blocks anew; a graph is explored once for each member. */
static void
rebuild(lg_single *single, const size_t *blocks, size_t count)
{
    const bool points = single->layout->points != NULL;
    for (size_t b = 0; b < count; b++)
        (points ? rebuild_from_points : forget)(single, blocks[b]);
    for (size_t i = 0; !points && i < single->n_open; i++)
        for (size_t b = 0; b < count; b++)
            offer(single, blocks[b], single->members[i]);
}

/* Changing the solution. */

static void
enrol(lg_single *single, size_t facility)
{
    const lg_layout *layout = single->layout;
    if (layout->points)
        lg_boxes_copy(&single->spots, single->n_open, &layout->spots, facility,
                      layout);
    single->members[single->n_open++] = facility;
    single->open[facility] = true;
    single->by_group[single->rules->group[facility]]++;
}

static void
dismiss(lg_single *single, size_t facility)
{
    size_t place = 0;
    while (single->members[place] != facility)
        place++;
    single->members[place] = single->members[--single->n_open];
    if (single->layout->points)
        lg_boxes_copy(&single->spots, place, &single->spots, single->n_open,
                      single->layout);
    single->open[facility] = false;
    single->by_group[single->rules->group[facility]]--;
}

/* Whether a facility at these keys is among some client's nearest two. */
static bool
matters(const lg_single *single, size_t block, const lg_key *keys)
{
    bool any = false;
    for (size_t lane = 0; lane < LG_LANES; lane++)
        any |= keys[lane] <= single->second[block * LG_LANES + lane];
    return any;
}

static void
open_one(lg_single *single, size_t facility)
{
    lg_probe *probe = single->probes;
    const lg_layout *layout = single->layout;
    enrol(single, facility);
    const size_t count = lg_probe_near(probe, single, &layout->spots, facility);
    for (size_t b = 0; b < count; b++) {
        lg_key keys[LG_LANES];
        lg_probe_keys(keys, probe, layout, facility, probe->blocks[b],
                      single->horizon);
        if (matters(single, probe->blocks[b], keys)) {
            begin_change(single, probe->blocks[b]);
            merge(single, probe->blocks[b], keys, facility);
        }
    }
}

static void
close_one(lg_single *single, size_t facility)
{
    lg_probe *probe = single->probes;
    const lg_layout *layout = single->layout;
    dismiss(single, facility);
    /* About 2n/k balls of 2n/k vertices each, against k whole columns. */
    const double k = (double)single->n_open;
    const bool by_ball =
        probe->column.cursor && k * k * k > 4 * (double)layout->n_clients;
    const size_t count = lg_probe_near(probe, single, &layout->spots, facility);
    size_t kept = 0;
    for (size_t b = 0; b < count; b++) {
        const size_t block = probe->blocks[b];
        lg_key keys[LG_LANES];
        lg_probe_keys(keys, probe, layout, facility, block, single->horizon);
        if (matters(single, block, keys)) {
            begin_change(single, block);
            probe->blocks[kept++] = block;
        }
    }
    if (!by_ball)
        rebuild(single, probe->blocks, kept);
    for (size_t j = 0; by_ball && j < layout->n_blocks * LG_LANES; j++)
        if (probe->column.keys[j] <= single->second[j])
            rebuild_from_ball(single, j);
}

/* Only a walk has any use for it. */
static void
find_horizon(lg_single *single)
{
    single->horizon = single->probes->column.walk.graph ? 0 : LG_FAR;
    for (size_t j = 0;
         j < single->layout->n_clients && single->horizon != LG_FAR; j++)
        if (single->second[j] > single->horizon)
            single->horizon = single->second[j];
}

void
lg_single_apply(lg_single *single, const lg_swap *swap)
{
    if (swap->opened != LG_NONE)
        open_one(single, swap->opened);
    if (swap->closed != LG_NONE)
        close_one(single, swap->closed);
    mpz_set(single->total, swap->total);
    for (size_t b = 0; b < single->n_changed; b++) {
        single->changing[single->changed[b]] = false;
        lg_screen_deposit(single, single->changed[b]);
        if (single->layout->points)
            lg_hints_note(single, single->changed[b]);
    }
    single->n_changed = 0;
    find_horizon(single);
    single->drifted = true;
    /* Errors left from much larger costs would drown the present ones. */
    if (lg_mpz_ratio(single->total, single->layout->unit) <
        single->ceiling / 64)
        lg_single_refresh(single);
    else
        lg_single_summarise(single);
}

void
lg_single_set(lg_single *single, const bool *open)
{
    const lg_layout *layout = single->layout;
    single->n_open = 0;
    lg_single_drop_hints(single);
    memset(single->by_group, 0,
           single->rules->n_groups * sizeof *single->by_group);
    for (size_t i = 0; i < layout->model->n_facilities; i++)
        if (open[i])
            enrol(single, i);
        else
            single->open[i] = false;
    for (size_t block = 0; block < layout->n_blocks; block++)
        single->changed[block] = block;
    rebuild(single, single->changed, layout->n_blocks);
    find_horizon(single);
    lg_single_sum(single);
    single->drifted = true;
    lg_single_refresh(single);
}
