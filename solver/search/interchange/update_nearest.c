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
lg_pricer_near(lg_pricer *pricer, const lg_interchange *interchange,
               const lg_boxes *from, size_t box)
{
    const lg_interchange_layout *layout = interchange->layout;
    if (layout->points) {
        lg_space_gaps(pricer->gaps, &layout->blocks, layout->n_blocks, from,
                      box, layout);
        return list_within(pricer->blocks, pricer->gaps, interchange->radius,
                           layout->n_blocks);
    }
    for (size_t block = 0; block < layout->n_blocks; block++)
        pricer->blocks[block] = block;
    return layout->n_blocks;
}

/* Changing a block. */

static void
begin_change(lg_interchange *interchange, size_t block)
{
    if (interchange->changing[block])
        return;
    lg_screen_withdraw(interchange, block);
    if (interchange->layout->points)
        memcpy(interchange->hints.former + block * LG_LANES,
               interchange->nearest + block * LG_LANES,
               LG_LANES * sizeof(size_t));
    interchange->changing[block] = true;
    interchange->changed[interchange->n_changed++] = block;
}

static void
forget(lg_interchange *interchange, size_t block)
{
    for (size_t j = block * LG_LANES; j < (block + 1) * LG_LANES; j++) {
        interchange->first[j] = interchange->second[j] = LG_FAR;
        interchange->nearest[j] = 0;
    }
}

/* Returns the block's largest second key. */
LG_VECTORISED static lg_key
merge_keys(lg_interchange *interchange, size_t block, const lg_key *keys,
           size_t facility)
{
    lg_key *first = interchange->first + block * LG_LANES;
    lg_key *second = interchange->second + block * LG_LANES;
    size_t *nearest = interchange->nearest + block * LG_LANES;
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
merge(lg_interchange *interchange, size_t block, const lg_key *keys,
      size_t facility)
{
    const lg_key largest = merge_keys(interchange, block, keys, facility);
    if (interchange->layout->points)
        interchange->radius[block] =
            lg_space_radius(interchange->layout, largest);
}

static void
offer(lg_interchange *interchange, size_t block, size_t facility)
{
    lg_key keys[LG_LANES];
    lg_pricer_keys(keys, interchange->pricers, interchange->layout, facility,
                   block, LG_FAR);
    merge(interchange, block, keys, facility);
}

/* Offers the members whose gap is within the radius, nearest first, since each
 * one narrows it. */
static void
rebuild_from_points(lg_interchange *interchange, size_t block)
{
    const lg_interchange_layout *layout = interchange->layout;
    float *gaps = interchange->pricers->gaps;
    lg_space_gaps(gaps, &interchange->spots, interchange->n_open,
                  &layout->blocks, block, layout);
    forget(interchange, block);
    interchange->radius[block] = INFINITY;
    for (size_t turn = 0; turn < interchange->n_open; turn++) {
        const size_t best = lg_space_least(gaps, interchange->n_open);
        if (gaps[best] > interchange->radius[block])
            break;
        offer(interchange, block, interchange->members[best]);
        gaps[best] = INFINITY;
    }
}

/* Explores a graph only as far as the client's second facility. */
static void
rebuild_from_ball(lg_interchange *interchange, size_t position)
{
    const lg_ball ball = lg_query_ball(interchange->pricers->column.query,
                                       interchange->layout->client[position],
                                       LG_FAR, interchange->open, 2);
    interchange->first[position] = interchange->second[position] = ball.horizon;
    interchange->nearest[position] = 0;
    for (size_t i = 0; i < ball.count; i++)
        if (interchange->open[ball.near[i].facility]) {
            interchange->first[position] = ball.near[i].key;
            interchange->nearest[position] = ball.near[i].facility;
        }
}

/* Serves the listed blocks anew; a graph is explored once for each member. */
static void
rebuild(lg_interchange *interchange, const size_t *blocks, size_t count)
{
    const bool points = interchange->layout->points != NULL;
    for (size_t b = 0; b < count; b++)
        (points ? rebuild_from_points : forget)(interchange, blocks[b]);
    for (size_t i = 0; !points && i < interchange->n_open; i++)
        for (size_t b = 0; b < count; b++)
            offer(interchange, blocks[b], interchange->members[i]);
}

/* Changing the solution. */

static void
enrol(lg_interchange *interchange, size_t facility)
{
    const lg_interchange_layout *layout = interchange->layout;
    if (layout->points)
        lg_boxes_copy(&interchange->spots, interchange->n_open, &layout->spots,
                      facility, layout);
    interchange->members[interchange->n_open++] = facility;
    interchange->open[facility] = true;
    interchange->by_group[interchange->rules->group[facility]]++;
}

static void
dismiss(lg_interchange *interchange, size_t facility)
{
    size_t place = 0;
    while (interchange->members[place] != facility)
        place++;
    interchange->members[place] = interchange->members[--interchange->n_open];
    if (interchange->layout->points)
        lg_boxes_copy(&interchange->spots, place, &interchange->spots,
                      interchange->n_open, interchange->layout);
    interchange->open[facility] = false;
    interchange->by_group[interchange->rules->group[facility]]--;
}

/* Whether a facility at these keys is among some client's nearest two. */
static bool
matters(const lg_interchange *interchange, size_t block, const lg_key *keys)
{
    bool any = false;
    for (size_t lane = 0; lane < LG_LANES; lane++)
        any |= keys[lane] <= interchange->second[block * LG_LANES + lane];
    return any;
}

static void
open_one(lg_interchange *interchange, size_t facility)
{
    lg_pricer *pricer = interchange->pricers;
    const lg_interchange_layout *layout = interchange->layout;
    enrol(interchange, facility);
    const size_t count =
        lg_pricer_near(pricer, interchange, &layout->spots, facility);
    for (size_t b = 0; b < count; b++) {
        lg_key keys[LG_LANES];
        lg_pricer_keys(keys, pricer, layout, facility, pricer->blocks[b],
                       interchange->horizon);
        if (matters(interchange, pricer->blocks[b], keys)) {
            begin_change(interchange, pricer->blocks[b]);
            merge(interchange, pricer->blocks[b], keys, facility);
        }
    }
}

static void
close_one(lg_interchange *interchange, size_t facility)
{
    lg_pricer *pricer = interchange->pricers;
    const lg_interchange_layout *layout = interchange->layout;
    dismiss(interchange, facility);
    /* About 2n/k balls of 2n/k vertices each, against k whole columns. */
    const double k = (double)interchange->n_open;
    const bool by_ball =
        pricer->column.query && k * k * k > 4 * (double)layout->n_clients;
    const size_t count =
        lg_pricer_near(pricer, interchange, &layout->spots, facility);
    size_t kept = 0;
    for (size_t b = 0; b < count; b++) {
        const size_t block = pricer->blocks[b];
        lg_key keys[LG_LANES];
        lg_pricer_keys(keys, pricer, layout, facility, block,
                       interchange->horizon);
        if (matters(interchange, block, keys)) {
            begin_change(interchange, block);
            pricer->blocks[kept++] = block;
        }
    }
    if (!by_ball)
        rebuild(interchange, pricer->blocks, kept);
    for (size_t j = 0; by_ball && j < layout->n_blocks * LG_LANES; j++)
        if (pricer->column.keys[j] <= interchange->second[j])
            rebuild_from_ball(interchange, j);
}

/* Only a walk has any use for it. */
static void
find_horizon(lg_interchange *interchange)
{
    interchange->horizon = interchange->pricers->column.walk.graph ? 0 : LG_FAR;
    for (size_t j = 0;
         j < interchange->layout->n_clients && interchange->horizon != LG_FAR;
         j++)
        if (interchange->second[j] > interchange->horizon)
            interchange->horizon = interchange->second[j];
}

void
lg_interchange_apply(lg_interchange *interchange, const lg_swap *swap)
{
    if (swap->opened != LG_NONE)
        open_one(interchange, swap->opened);
    if (swap->closed != LG_NONE)
        close_one(interchange, swap->closed);
    mpz_set(interchange->total, swap->total);
    for (size_t b = 0; b < interchange->n_changed; b++) {
        interchange->changing[interchange->changed[b]] = false;
        lg_screen_deposit(interchange, interchange->changed[b]);
        if (interchange->layout->points)
            lg_hints_note(interchange, interchange->changed[b]);
    }
    interchange->n_changed = 0;
    find_horizon(interchange);
    interchange->drifted = true;
    /* Errors left from much larger costs would drown the present ones. */
    if (lg_mpz_ratio(interchange->total, interchange->layout->unit) <
        interchange->ceiling / 64)
        lg_interchange_refresh(interchange);
    else
        lg_interchange_summarise(interchange);
}

void
lg_interchange_set(lg_interchange *interchange, const bool *open)
{
    const lg_interchange_layout *layout = interchange->layout;
    interchange->n_open = 0;
    lg_interchange_drop_hints(interchange);
    memset(interchange->by_group, 0,
           interchange->rules->n_groups * sizeof *interchange->by_group);
    for (size_t i = 0; i < layout->model->n_facilities; i++)
        if (open[i])
            enrol(interchange, i);
        else
            interchange->open[i] = false;
    for (size_t block = 0; block < layout->n_blocks; block++)
        interchange->changed[block] = block;
    rebuild(interchange, interchange->changed, layout->n_blocks);
    find_horizon(interchange);
    lg_interchange_sum(interchange);
    interchange->drifted = true;
    lg_interchange_refresh(interchange);
}
