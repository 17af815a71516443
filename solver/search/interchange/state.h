/* The bookkeeping behind fast_interchange.h, shared by the files that implement
 * it. */
#pragma once

#include "model/metric/graph.h"
#include "solver/search/interchange/layout.h"

/* A whole number in two parts, so that small sums stay out of GMP. */
typedef struct {
    int64_t small;
    mpz_ptr wide;
} lg_tally;

/* One facility's keys, where there are neither points nor a table. */
typedef struct {
    lg_distance_query *query; /* NULL where there are */
    lg_walk walk;             /* for a graph whose keys are magnitudes */
    size_t facility;
    lg_key horizon; /* a larger key may stand as LG_FAR */
    lg_key *keys;   /* by position */
    size_t n_reached;
    size_t *reached;  /* the positions whose keys were set */
    size_t *position; /* by client: its position + 1, or 0 */
    lg_key *panel;    /* [position * LG_LANES + lane] */
} lg_column;

/* One thread's working space for pricing moves. */
typedef struct {
    lg_column column;
    float *gaps;
    size_t *blocks;
    bool *listed; /* by block; false between uses */

    /* The screen's result, by lane: what opening the candidate may save at
     * most, and how much more if the facility of a row closes. */
    double gain[LG_LANES];
    double (*relief)[LG_LANES];
    size_t n_rows;
    size_t *owner;    /* by row: its facility */
    uint32_t *row_of; /* by facility: its row + 1, or 0 */

    /* Facilities whose closing the screen could not rule out. */
    size_t *suspects;
    uint32_t *suspect_of; /* by facility: its place + 1, or 0 */
    lg_tally *tallies;    /* by that number; 0 is for all moves alike */
    mpz_ptr scratch, sum, common;
} lg_pricer;

enum { LG_HINTED = 2 };

/* For points only. */
typedef struct {
    size_t *former; /* by position: the nearest facility before a move */
    size_t n_stirred;
    size_t *stirred; /* facilities that have won or lost clients */
    bool *listed;    /* by facility */
    size_t n_panels, panels[LG_HINTED];
    float *gaps;
    uint64_t now;    /* grows whenever the solution changes */
    uint64_t *given; /* by panel: when it last was a hint */
} lg_hints;

struct lg_interchange {
    const lg_interchange_layout *layout;
    const lg_moves *moves;
    const lg_rules *rules; /* of those */
    bool *open;
    size_t n_open;
    size_t *members; /* the open facilities */
    lg_boxes spots;  /* of the members, for points */
    size_t *by_group;
    mpz_ptr total;

    /* By position: the two least keys to open facilities, and the facility at
     * the first.  Where the keys are equal, facility 0 may stand in for it. */
    lg_key *first, *second;
    size_t *nearest;
    lg_key horizon; /* no second key is larger */
    float *radius;  /* by block, for points: that of its largest second key */

    /* In floating point, by position: no less than the client pays, and either
     * the same or no more than it would pay its second facility. */
    double *paid, *fallback;
    double ceiling; /* on fallbacks, to keep their sums precise */
    double *loss;   /* by facility: its clients' sum of fallback - paid */
    bool light;     /* single precision is enough for the screen */
    bool drifted;   /* losses were updated rather than summed afresh */
    /* No more than it costs to close a facility of each group, and last of any
     * group that can spare one, if no client turns to a new facility. */
    double *cheapest;

    size_t n_changed;
    size_t *changed; /* blocks whose keys a move is changing */
    bool *changing;  /* by block */

    lg_hints hints;

    unsigned n_pricers;
    lg_pricer *pricers; /* room for one per thread; the first is the owner's */
    lg_pool pool;
};

/* Exact bookkeeping (state.c and update_nearest.c). */

/* Makes up to `count` pricers, and returns how many of them there are. */
unsigned lg_interchange_pricers(lg_interchange *interchange, unsigned count);

/* Lists in `pricer->blocks` those whose clients may be no further from the box
 * than from their second facility.  Without points, all are listed. */
size_t lg_pricer_near(lg_pricer *pricer, const lg_interchange *interchange,
                      const lg_boxes *from, size_t box);

/* Keys (distances.c). */

/* False if memory ran out.  The caller frees its `query`. */
bool lg_column_init(lg_column *column, lg_pool *pool,
                    const lg_interchange_layout *layout);

/* The keys from a facility to the lanes of a block.  Any beyond the horizon
 * may be given as LG_FAR. */
void lg_pricer_keys(lg_key *keys, lg_pricer *pricer,
                    const lg_interchange_layout *layout, size_t facility,
                    size_t block, lg_key horizon);

/* If the column has a `query`, lists in `pricer->blocks` those with a client
 * that a candidate of the panel could serve, and fills in the column's `panel`
 * for them. */
size_t lg_pricer_fetch_panel(lg_pricer *pricer,
                             const lg_interchange *interchange, size_t panel);

/* Exact prices (exact_price.c). */

void lg_interchange_sum(lg_interchange *interchange);

/* Prices opening `opened` and closing each of the first `count` suspects, and
 * keeps the first best that beats `swap`.  LG_NONE stands for no facility. */
bool lg_pricer_price(lg_swap *swap, lg_pricer *pricer,
                     const lg_interchange *interchange, size_t opened,
                     size_t count);

/* Floating-point bounds (float_screen.c). */

/* Takes a block's clients out of the losses, and puts them back in. */
void lg_screen_withdraw(lg_interchange *interchange, size_t block);
void lg_screen_deposit(lg_interchange *interchange, size_t block);

/* Sets `gain` and `relief`. */
void lg_screen_panel(lg_pricer *pricer, const lg_interchange *interchange,
                     size_t panel);

/* Hints (hints.c). */

/* Notes the facilities whose clients in this block differ from `former`. */
void lg_hints_note(lg_interchange *interchange, size_t block);

/* Choosing moves (choose_move.c). */

/* Sets `cheapest` and `light`. */
void lg_interchange_summarise(lg_interchange *interchange);

/* As lg_interchange_try. */
bool lg_pricer_try(lg_swap *swap, lg_pricer *pricer,
                   const lg_interchange *interchange, size_t panel,
                   const size_t *lanes);
