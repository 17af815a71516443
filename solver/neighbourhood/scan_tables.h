/* The costs that a move can affect (truncated_instance.h), laid out for the
 * neighbourhood scan in machine integers.
 *
 * Costs are rounded down (coarse; model/objective.h), so they never overstate.
 * A slot is a facility that may move: of each class of interchangeable
 * facilities, as many get one as a move can use, and the others stay as they
 * are.
 *
 * Under a potential, a row of the truncated instance has one row here for each
 * term.  With outliers, the tables hold a lower bound: the cost with every
 * penalty at most a threshold, less the outliers times that threshold. */
#pragma once

#include "solver/neighbourhood/truncated_instance.h"

typedef struct {
    size_t facility, leader, group;
    size_t group_end; /* past the slots of its part, state and group */
    int64_t opening;
} lg_slot;

/* Slots from `begin` are open, and from `middle` to `end` closed.  Each range
 * is in order of group, then of class. */
typedef struct {
    size_t begin, middle, end;
    /* The part's present cost is this much more than its coarse form. */
    mpz_ptr rounding_remainder;
} lg_part;

typedef struct {
    int64_t cost;
    size_t to; /* a slot in a row, a row in a column */
} lg_arc;

/* List l is arcs[first[l]] up to arcs[first[l + 1]]. */
typedef struct {
    size_t *first;
    lg_arc *arcs;
} lg_arcs;

/* Starts as { 0 }. */
typedef struct {
    const lg_truncated_instance *truncated;
    lg_costs costs; /* the truncated instance's, under any threshold */
    size_t n_slots, n_parts, n_rows;
    lg_slot *slots;
    /* Parts that share a group are close together; the largest is last. */
    lg_part *parts;
    lg_arcs rows;     /* each by cost */
    lg_arcs columns;  /* by slot */
    int64_t *ceiling; /* by row: its cost if all its slots are closed */
    /* Under a potential, by arc of the rows: the most that the row costs while
     * the arc's slot is open. */
    int64_t *capped;
    mp_bitcnt_t shift;
    mpz_ptr cost;       /* the solution's, exact but for the cap */
    mpz_ptr connection; /* the part of that which is not for opening */
    lg_pool pool;
} lg_scan_tables;

LG_MUST_CHECK lg_status lg_tables_build(lg_scan_tables *tables,
                                        const lg_truncated_instance *truncated,
                                        const size_t *part,
                                        const size_t *leader, lg_error *err);
void lg_tables_clear(lg_scan_tables *tables);

/* Sets `paid` to the rows' cost under `open`, outliers dropped; false if it is
 * infinite.  A failure shows in the charges. */
bool lg_tables_settle(mpz_t paid, lg_charges *charges,
                      const lg_scan_tables *tables, const bool *open);

/* Adds `sign` times the slots of `part` to the signature `supply`. */
void lg_tables_supply(lg_counts *supply, const lg_scan_tables *tables,
                      const lg_part *part, int32_t sign);

/* About how many sets of the part's slots a move can close, for estimates.
 * `scratch` has room for 2 (reach + 1) numbers. */
double lg_tables_closings(double *scratch, const lg_scan_tables *tables,
                          const lg_part *part, const lg_move_limits *limits);
