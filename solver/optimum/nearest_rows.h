/* Each client's nearest facilities (its row), fetched on demand.  The rest cost
 * at least `ceiling`, so they do not affect a multiplier below that. */
#pragma once

#include "solver/optimum/cost_scaling.h"

/* Half a gigabyte; the copies that the heuristics make take as much again. */
#define LG_MOST_ENTRIES 20000000

typedef struct {
    int64_t cost; /* in coarse units */
    lg_key key;
    uint32_t facility;
} lg_entry;

typedef struct {
    lg_entry *entries; /* cheapest first */
    size_t count;
    lg_key horizon;  /* the facilities left out are at least this far, */
    int64_t ceiling; /* and cost at least this */
    bool final;      /* growing would not raise the ceiling */
    bool borrowed;
} lg_row;

/* Starts as { 0 }.  One thread's, but threads may borrow from one parent. */
typedef struct {
    const lg_cost_scaling *scaling;
    size_t count;
    lg_row *row;
    size_t room; /* entries that may still be added */
    bool failed; /* memory ran out; the rows are valid, but stay short */
    lg_distance_query *query;
    mpz_ptr scratch;
    lg_pool pool;
} lg_rows;

/* Empty rows for a `scaling` that has been fitted. */
LG_MUST_CHECK lg_status lg_rows_init(lg_rows *rows,
                                     const lg_cost_scaling *scaling,
                                     lg_error *err);
void lg_rows_clear(lg_rows *rows);

/* The rows of `parent`, as one of `siblings` that grow on their own. */
LG_MUST_CHECK lg_status lg_rows_borrow(lg_rows *rows, const lg_rows *parent,
                                       size_t siblings, lg_error *err);

/* Takes over what `child` has grown, once no borrower is at work. */
void lg_rows_adopt(lg_rows *parent, lg_rows *child);

/* Lists just the facilities that tie for nearest.  `one_per_part` leaves a row
 * empty for good if its nearest facility is in an earlier row. */
void lg_rows_fetch_nearest(lg_rows *rows, bool one_per_part,
                           const lg_control *control);

/* Moves the horizon outward, to about `rank` facilities or twice as many as
 * before.  False if the row cannot grow. */
bool lg_rows_grow(lg_rows *rows, size_t client, size_t rank);

/* The cost of the client's nearest facility in `open`, at most the ceiling. */
int64_t lg_row_nearest(const lg_row *row, const bool *open);
