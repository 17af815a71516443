/* An instance cut down to what can affect one solution's neighbours.
 *
 * A move closes at most `reach` facilities, so a client never goes beyond its
 * (reach + 1)-th nearest open one, its horizon.  And only solutions cheaper
 * than `cap` matter, so every single cost may be cut off at `cap`.  What is
 * left of a client is a short row; clients with equal rows are merged.  Under a
 * potential the horizon is as many open facilities further as that counts. */
#pragma once

#include "model/model.h"

typedef struct {
    lg_key key;
    int64_t to; /* a facility in a row, a row in a column */
} lg_link;

/* The row is served at its first open link, or else at its horizon. */
typedef struct {
    lg_key horizon;
    size_t penalty; /* as `penalty_of`, if the horizon is LG_FAR */
    int64_t count;
    lg_link links[]; /* by key, then by facility */
} lg_truncated_row;

/* Starts as { 0 }. */
typedef struct {
    const lg_model *model;
    const bool *open;
    size_t reach;

    lg_index rows;
    lg_costs costs;   /* capped, and with rows for clients */
    size_t *first;    /* by facility: the start of its column; one more ends */
    lg_link *columns; /* each by row */
    lg_pool pool;
} lg_truncated_instance;

/* Fails with LG_ESTOPPED if stopped, and with LG_ELIMIT if too large. */
LG_MUST_CHECK lg_status lg_truncated_build(lg_truncated_instance *truncated,
                                           const lg_model *model,
                                           const bool *open, mpz_srcptr cap,
                                           const lg_control *control,
                                           lg_error *err);
void lg_truncated_clear(lg_truncated_instance *truncated);

static inline const lg_truncated_row *
lg_truncated_row_at(const lg_truncated_instance *truncated, size_t row)
{
    return lg_index_key(&truncated->rows, row);
}

static inline size_t
lg_row_bytes(const lg_truncated_row *row)
{
    return sizeof *row + (size_t)row->count * sizeof *row->links;
}

/* The key of the row's nearest facility in `open`, after `skipped` others. */
lg_key lg_truncated_key(const lg_truncated_instance *truncated, size_t row,
                        const bool *open, size_t skipped);

/* Its parts and classes (parts_and_classes.c). */

/* Sets `part[i]` to the first facility of i's part.  No row sees two parts, so
 * a move's change in cost is the sum of its changes in each, unless there are
 * outliers. */
void lg_find_parts(size_t *part, const lg_truncated_instance *truncated);

/* Sets `leader[i]` to the first facility of i's class.  The facilities of a
 * class have one group, state and opening cost, and exchanging two leaves the
 * weighted rows as they were; so only how many of them move matters.  A class
 * lies within a part, except that those whom no row sees are made one part.
 * A symmetry that is too costly to find is missed, which only costs time. */
LG_MUST_CHECK lg_status lg_find_classes(size_t *leader, size_t *part,
                                        const lg_truncated_instance *truncated,
                                        lg_error *err);
