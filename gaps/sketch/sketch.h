/* A family in general, as a small graph whose numbers are formulas.
 *
 * Of each run of indices that the file treats alike, only the first and the
 * last are kept.  The edges are the file's own, so no distance is computed and
 * no member is sampled.  All mathematics here is TeX for math mode. */
#pragma once

#include "base/control.h"
#include "gaps/families/family.h"

typedef struct {
    const char *stem;
    const char *text; /* b[1][l] */
    size_t n_indices;
    const char *indices[LG_MAX_INDICES];
} lg_sketch_name;

/* Either a run of like indices, or a loop whose rounds differ.  Of the second
 * kind one round is kept, in which the index is a variable. */
typedef struct {
    const char *count;  /* p(l+1), or NULL for the second kind */
    const char *factor; /* the same, in brackets if it is a sum */
    const char *range;  /* t=1,\ldots,c-1, or NULL for the first */
} lg_sketch_run;

typedef struct {
    size_t run;
    bool last; /* and not the first */
} lg_sketch_step;

typedef struct {
    lg_sketch_name name;
    unsigned roles;
    bool local, best;
    size_t group;              /* or LG_NONE */
    const char *cost, *weight; /* NULL if 0, and if 1 */
    const char *penalty;       /* NULL if it has none of its own */
    size_t kind;               /* equal if they differ only in first and last */
    size_t piece;              /* LG_NONE in a copy that is left out */
    /* Where it lies in each run within its piece, the outermost first. */
    size_t n_steps;
    lg_sketch_step steps[2 * LG_MAX_INDICES];
    bool partial; /* not every choice of those indices gives a site */
} lg_sketch_site;

/* An entry of a table goes from a client to a facility. */
typedef struct {
    size_t ends[2];
    const char *length;
} lg_sketch_edge;

/* Sites that are joined.  Of many copies the first is kept, and the last may
 * follow it as a piece of its own. */
typedef struct {
    lg_sketch_run copies; /* either, both or neither may be stated */
    bool is_last_copy;
} lg_sketch_piece;

/* Starts as { 0 }; clear it whatever happened.  It does not refer to the
 * family. */
typedef struct {
    const char *title;   /* the family and the values that are given */
    const char *free;    /* the names of the other parameters: "p or l" */
    const char *letters; /* the variables whose names are one letter */
    size_t n_sites, n_edges, n_groups, n_runs, n_pieces;
    lg_sketch_site *sites;
    lg_sketch_edge *edges;
    lg_sketch_name *groups;
    lg_sketch_run *runs;
    lg_sketch_piece *pieces;

    /* The settings of those variants, or NULL. */
    const char *penalty, *outliers, *potential;

    bool is_table;
    /* What `edges` leave out, or NULL: the length of a table's other entries,
     * and that of the edge between any two clients or facilities. */
    const char *other_entries, *between_clients, *between_facilities;
    bool has_pairs; /* something joins two indices of one run */

    /* The sketch holds only for the members that meet these. */
    size_t n_conditions;
    struct lg_sketch_condition {
        const char *tex, *plain;
    } * conditions;
    lg_pool pool;
} lg_sketch;

static inline void
lg_sketch_clear(lg_sketch *sketch)
{
    lg_pool_clear(&sketch->pool);
}

/* Leaves the parameters that are not given free.  If the family cannot be shown
 * so, the error is LG_ELIMIT and names the parameters that need a value. */
LG_MUST_CHECK lg_status lg_sketch_family(lg_sketch *sketch,
                                         const lg_member *member,
                                         const lg_control *control,
                                         lg_error *err);
