/* Bounds, in floating point, on what can be saved by opening each of a batch of
 * 16 candidate facilities (a panel).
 *
 * Let a client pay c1, with c2 at its second facility and c at the candidate.
 * Its cost changes by min(c, c1) - c1 if its facility stays, and otherwise by
 * min(c, c2) - c1.  Neither grows if c1 is rounded up to `paid`, and c and c2
 * down; nor if c2 is then raised to `paid`, which gives `fallback`.  So a move
 * costs at least
 *
 *     loss - gain - relief,
 *
 * where gain sums paid - min(c, paid) over all clients, and over those that
 * lose their facility, loss sums fallback - paid, and relief sums fallback
 * less c clamped between the two.  No term is negative, so each sum has a
 * small relative error.  A client beyond its second facility adds nothing to
 * gain or relief, and is skipped. */
#include <math.h>
#include <string.h>

#include "solver/search/interchange/state.h"

/* The share by which a computed cost may be off, with room to spare: a length
 * and two factors are each within 2^-50, and each product within 2^-53. */
static double
cost_error(const lg_interchange_layout *layout)
{
    return (double)(layout->power + 4) * 0x1p-48;
}

/* The lengths of a set of lanes, or infinity. */
LG_KERNEL void
measure(double *restrict lengths, const lg_interchange_layout *layout,
        const lg_key *keys)
{
    const lg_costs *costs = &layout->model->costs;
    mpz_srcptr magnitudes = costs->metric->magnitudes;
    const double per_key = layout->per_key;
    if (costs->covering) {
        for (size_t lane = 0; lane < LG_LANES; lane++)
            lengths[lane] = keys[lane] >= costs->reach;
    } else if (magnitudes) {
        for (size_t lane = 0; lane < LG_LANES; lane++)
            lengths[lane] =
                keys[lane] == LG_FAR
                    ? INFINITY
                    : lg_mpz_ratio(magnitudes + keys[lane], layout->longest);
    } else {
#pragma omp simd
        for (size_t lane = 0; lane < LG_LANES; lane++)
            lengths[lane] =
                keys[lane] == LG_FAR ? INFINITY : (double)keys[lane] * per_key;
    }
}

LG_KERNEL void
raise_lanes(double *restrict lengths, unsigned long power)
{
    if (power == 1)
        return;
    double base[LG_LANES], raised[LG_LANES];
    memcpy(base, lengths, sizeof base);
    memcpy(raised, lengths, sizeof raised);
    for (unsigned long bit = 1UL << (62 - __builtin_clzll(power)); bit;
         bit >>= 1) {
#pragma omp simd
        for (size_t lane = 0; lane < LG_LANES; lane++)
            raised[lane] *= raised[lane] * (power & bit ? base[lane] : 1);
    }
    memcpy(lengths, raised, sizeof raised);
}

LG_VECTORISED static void
bound_block(lg_interchange *interchange, size_t block)
{
    const lg_interchange_layout *layout = interchange->layout;
    const size_t start = block * LG_LANES;
    const double error = cost_error(layout);
    const double top = layout->top, ceiling = interchange->ceiling;
    const double *share = layout->share + start;
    double *paid = interchange->paid + start,
           *fallback = interchange->fallback + start;
    double first[LG_LANES], second[LG_LANES];
    measure(first, layout, interchange->first + start);
    measure(second, layout, interchange->second + start);
    raise_lanes(first, layout->power);
    raise_lanes(second, layout->power);
#pragma omp simd
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        const double near = first[lane] < INFINITY ? first[lane] * top : 1;
        const double far = second[lane] < INFINITY ? second[lane] * top : 1;
        const double high = near * share[lane] * (1 + error);
        double low = far * share[lane] * (1 - error);
        low = low < ceiling ? low : ceiling;
        paid[lane] = high;
        fallback[lane] = low > high ? low : high;
    }
}

static void
add_losses(lg_interchange *interchange, size_t block, double sign)
{
    const size_t end = (block + 1) * LG_LANES;
    for (size_t j = block * LG_LANES; j < end;) {
        const size_t facility = interchange->nearest[j];
        double sum = 0;
        for (; j < end && interchange->nearest[j] == facility; j++)
            sum += interchange->fallback[j] - interchange->paid[j];
        interchange->loss[facility] += sign * sum;
    }
}

void
lg_screen_withdraw(lg_interchange *interchange, size_t block)
{
    add_losses(interchange, block, -1);
}

void
lg_screen_deposit(lg_interchange *interchange, size_t block)
{
    bound_block(interchange, block);
    add_losses(interchange, block, 1);
}

bool
lg_interchange_refresh(lg_interchange *interchange)
{
    const lg_interchange_layout *layout = interchange->layout;
    if (!interchange->drifted)
        return false;
    interchange->drifted = false;
    interchange->ceiling = 2 * lg_mpz_ratio(interchange->total, layout->unit);
    memset(interchange->loss, 0,
           layout->model->n_facilities * sizeof *interchange->loss);
    for (size_t block = 0; block < layout->n_blocks; block++)
        lg_screen_deposit(interchange, block);
    lg_interchange_summarise(interchange);
    return true;
}

/* By client of a block, then by facility of a panel. */
typedef struct {
    _Alignas(64) double length[LG_LANES][LG_LANES];
} wide_tile;

LG_KERNEL void
tile_from_points(wide_tile *tile, const lg_interchange_layout *layout,
                 size_t block, size_t panel)
{
    const double per_key = layout->per_key;
    lg_tile keys;
    lg_space_tile(&keys, layout, block, panel);
    for (size_t j = 0; j < LG_LANES; j++) {
#pragma omp simd
        for (size_t lane = 0; lane < LG_LANES; lane++)
            tile->length[j][lane] = keys.key[j][lane] * per_key;
    }
}

LG_KERNEL void
tile_from_keys(wide_tile *tile, const lg_pricer *pricer,
               const lg_interchange_layout *layout, size_t block, size_t panel)
{
    const lg_model *model = layout->model;
    const size_t left = model->n_facilities - panel * LG_LANES;
    lg_key last[LG_LANES] = { 0 };
    for (size_t j = 0; j < lg_block_size(layout, block); j++) {
        const size_t position = block * LG_LANES + j;
        const lg_key *keys =
            pricer->column.query
                ? pricer->column.panel + position * LG_LANES
                : model->metric->table + panel * LG_LANES +
                      layout->client[position] * model->n_facilities;
        if (left < LG_LANES)
            keys = memcpy(last, keys, left * sizeof *keys);
        measure(tile->length[j], layout, keys);
    }
}

static inline double *
relief_row(lg_pricer *pricer, size_t facility)
{
    if (pricer->row_of[facility] == 0) {
        memset(pricer->relief[pricer->n_rows], 0, sizeof *pricer->relief);
        pricer->owner[pricer->n_rows++] = facility;
        pricer->row_of[facility] = (uint32_t)pricer->n_rows;
    }
    return pricer->relief[pricer->row_of[facility] - 1];
}

/* Adds up a block's clients from `first` to `end`, who share a facility. */
LG_KERNEL void
screen_run(double *restrict gain, double *restrict relief,
           const wide_tile *tile, const double *weight, const double *paid,
           const double *fallback, size_t first, size_t end)
{
#pragma omp simd simdlen(LG_LANES)
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        double gained = 0, relieved = 0;
        size_t j = first;
        do {
            /* Infinity, even times a weight that underflowed to 0, is not less
             * than the fallback. */
            double cost = tile->length[j][lane] * weight[j];
            cost = cost < fallback[j] ? cost : fallback[j];
            const double kept = paid[j] > cost ? paid[j] : cost;
            gained += kept - cost;
            relieved += fallback[j] - kept;
        } while (++j < end);
        gain[lane] += gained;
        relief[lane] += relieved;
    }
}

LG_VECTORISED static void
screen_block(lg_pricer *pricer, const lg_interchange *interchange, size_t panel,
             size_t block)
{
    const lg_interchange_layout *layout = interchange->layout;
    const size_t start = block * LG_LANES, size = lg_block_size(layout, block);
    wide_tile tile;
    if (layout->points)
        tile_from_points(&tile, layout, block, panel);
    else
        tile_from_keys(&tile, pricer, layout, block, panel);
    for (size_t j = 0; layout->power > 1 && j < size; j++)
        raise_lanes(tile.length[j], layout->power);

    const double top = layout->top * (1 - cost_error(layout));
    double weight[LG_LANES];
#pragma omp simd
    for (size_t j = 0; j < LG_LANES; j++)
        weight[j] = layout->share[start + j] * top;
    const size_t *nearest = interchange->nearest + start;
    for (size_t first = 0, end = 0; first < size; first = end) {
        while (++end < size && nearest[end] == nearest[first])
            continue;
        screen_run(pricer->gain, relief_row(pricer, nearest[first]), &tile,
                   weight, interchange->paid + start,
                   interchange->fallback + start, first, end);
    }
}

LG_KERNEL void
add_lanes(double *restrict sums, const float *terms, double unit)
{
#pragma omp simd
    for (size_t lane = 0; lane < LG_LANES; lane++)
        sums[lane] += terms[lane] * unit;
}

/* As screen_block, but in single precision, which is twice as fast, counting in
 * keys so that nothing overflows or underflows.  Rounding `paid` and `fallback`
 * up and the cost down can only raise gain, and gain plus relief; `unit` makes
 * up for the roundings in a sum of LG_LANES terms. */
LG_VECTORISED static void
screen_block_lightly(lg_pricer *pricer, const lg_interchange *interchange,
                     size_t panel, size_t block)
{
    const lg_interchange_layout *layout = interchange->layout;
    const size_t start = block * LG_LANES, size = lg_block_size(layout, block);
    const double key = layout->top * layout->per_key;
    const double up = (1 + 0x1p-22) / key, unit = key * (1 + 0x1p-19);
    float weight[LG_LANES], paid[LG_LANES], fallback[LG_LANES];
#pragma omp simd
    for (size_t j = 0; j < LG_LANES; j++) {
        weight[j] = (float)((layout->share + start)[j] * (1 - 0x1p-22));
        paid[j] = (float)((interchange->paid + start)[j] * up);
        fallback[j] = (float)((interchange->fallback + start)[j] * up);
    }
    lg_tile tile;
    lg_space_tile(&tile, layout, block, panel);

    const size_t *nearest = interchange->nearest + start;
    float gained[LG_LANES] = { 0 };
    for (size_t j = 0; j < size;) {
        const size_t facility = nearest[j];
        float relieved[LG_LANES] = { 0 };
        do {
#pragma omp simd
            for (size_t lane = 0; lane < LG_LANES; lane++) {
                float cost = tile.key[j][lane] * weight[j];
                cost = cost < fallback[j] ? cost : fallback[j];
                const float kept = paid[j] > cost ? paid[j] : cost;
                gained[lane] += kept - cost;
                relieved[lane] += fallback[j] - kept;
            }
        } while (++j < size && nearest[j] == facility);
        add_lanes(relief_row(pricer, facility), relieved, unit);
    }
    add_lanes(pricer->gain, gained, unit);
}

void
lg_screen_panel(lg_pricer *pricer, const lg_interchange *interchange,
                size_t panel)
{
    while (pricer->n_rows)
        pricer->row_of[pricer->owner[--pricer->n_rows]] = 0;
    memset(pricer->gain, 0, sizeof pricer->gain);
    const size_t count =
        pricer->column.query
            ? lg_pricer_fetch_panel(pricer, interchange, panel)
            : lg_pricer_near(pricer, interchange, &interchange->layout->panels,
                             panel);
    for (size_t b = 0; b < count; b++)
        if (interchange->light)
            screen_block_lightly(pricer, interchange, panel, pricer->blocks[b]);
        else
            screen_block(pricer, interchange, panel, pricer->blocks[b]);
}
