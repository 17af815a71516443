/* The fast interchange's order of clients and facilities, for vector code.
 * Clients come in blocks and facilities in panels, LG_LANES to each; a position
 * is an index in that order.  Points are sorted so that each block and panel
 * has a small bounding box. */
#pragma once

#include "model/metric/points.h"
#include "solver/search/interchange/fast_interchange.h"

/* Corners are at [axis * room + box]; `room` is a multiple of LG_LANES. */
typedef struct {
    float *low, *high;
    size_t room;
} lg_boxes;

struct lg_interchange_layout {
    const lg_model *model;
    size_t n_clients; /* those of positive weight; the others are left out */
    size_t n_blocks, n_panels;
    /* By position.  The last of each is repeated to fill its lanes. */
    size_t *client, *facility;

    mpz_ptr beyond; /* more than the total of any finite solution */
    bool small;     /* any sum of weights times finite keys is below 2^62 */

    /* Floating point counts in `unit`s.  Serving a client costs its `share` if
     * it is cut off, and otherwise share * top * length^power, where a length
     * is a magnitude divided by `longest`.  No factor exceeds 1. */
    mpz_ptr unit, longest;
    double *share;   /* by position */
    double *opening; /* by facility */
    double top, per_key;
    unsigned long power;

    /* The rest is for points whose keys are magnitudes; otherwise NULL. */
    const lg_points *points;
    const lg_float_points *approx;
    lg_point_batch batch;
    double *centre; /* by axis: where boxes are measured from */
    lg_boxes blocks, panels;
    lg_boxes spots; /* by facility */
    /* Both are at [(block or panel * dimension + axis) * LG_LANES + lane]. */
    double *client_at;
    float *facility_at; /* from the panel's first facility, */
    double *origin;     /* which is at [panel * dimension + axis] */
    /* A true norm is at least the computed one times `shrink`, less `slack`
     * between boxes, or less the panel's slack in a tile. */
    float shrink, slack;
    float *panel_slack;
};

static inline size_t
lg_lanes_for(size_t count)
{
    return (count + LG_LANES - 1) / LG_LANES * LG_LANES;
}

static inline size_t
lg_block_size(const lg_interchange_layout *layout, size_t block)
{
    const size_t left = layout->n_clients - block * LG_LANES;
    return left < LG_LANES ? left : LG_LANES;
}

/* a / b, within a share of 2^-50 unless it underflows. */
double lg_mpz_ratio(const mpz_t a, const mpz_t b);

/* Geometry (boxes.c and box_distances.c). */

/* Reorders `client` and `facility`, and fills in what is for points. */
void lg_space_init(lg_interchange_layout *layout, lg_pool *pool);

void lg_boxes_init(lg_boxes *boxes, lg_pool *pool,
                   const lg_interchange_layout *layout, size_t count);
void lg_boxes_copy(lg_boxes *boxes, size_t box, const lg_boxes *from,
                   size_t other, const lg_interchange_layout *layout);

/* The gaps from one box of `from` to the first `count` of `boxes`, and on to a
 * full set of lanes.  If a gap exceeds the radius of a key, then so does the
 * key between any two points of the two boxes exceed that key. */
void lg_space_gaps(float *gaps, const lg_boxes *boxes, size_t count,
                   const lg_boxes *from, size_t box,
                   const lg_interchange_layout *layout);
float lg_space_radius(const lg_interchange_layout *layout, lg_key key);

/* The place of the first least among `count` >= 1 gaps, whose further lanes
 * are overwritten. */
size_t lg_space_least(float *gaps, size_t count);

/* Lower bounds on keys, by client of a block then by facility of a panel. */
typedef struct {
    _Alignas(64) float key[LG_LANES][LG_LANES];
} lg_tile;

void lg_space_tile(lg_tile *tile, const lg_interchange_layout *layout,
                   size_t block, size_t panel);
