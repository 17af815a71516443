/* Linear programs in floating point.  Their answers are proposals only.
 *
 * A program belongs to the thread that made it.  Rows and columns count from
 * 0, and a missing bound is -INFINITY or INFINITY.  Changes keep the basis, so
 * the next solve starts warm.  If GLPK was built without thread-local storage,
 * lg_lp_new waits until no other thread has a program, so never wait for
 * another thread while you have one.
 *
 * Changes report nothing.  A bad index, a coefficient that is not finite, a
 * lack of memory or an error in GLPK breaks the program: from then on it
 * ignores changes, solves as LG_LP_FAILED and reads as 0.  An error in GLPK
 * breaks every program of the thread; new ones work again. */
#pragma once

#include "base/control.h"

typedef struct lg_lp lg_lp;

typedef enum {
    LG_LP_FAILED,
    LG_LP_OPTIMAL,
    LG_LP_INFEASIBLE,
    LG_LP_UNBOUNDED,
    LG_LP_CUT_OFF,   /* the dual simplex passed `cutoff` */
    LG_LP_UNFINISHED /* out of pivots or time, or interrupted */
} lg_lp_result;

/* Starts as { 0 }. */
typedef struct {
    bool dual;            /* the dual simplex: best after new rows or bounds */
    bool scale;           /* equilibrate the matrix first */
    size_t pivots;        /* the most allowed; 0 is a generous default */
    const double *cutoff; /* the dual simplex may stop at this objective */
} lg_lp_options;

/* A sparse row or column.  Values with the same index add up. */
typedef struct {
    size_t count;
    const size_t *index;
    const double *value;
} lg_lp_vector;

/* An empty program, or NULL if there is no memory. */
lg_lp *lg_lp_new(bool maximise);
void lg_lp_free(lg_lp *lp);

bool lg_lp_broken(const lg_lp *lp);
size_t lg_lp_rows(const lg_lp *lp);

/* Each returns the index of what it added.  NULL `entries` are all 0. */
size_t lg_lp_add_column(lg_lp *lp, double cost, double low, double high,
                        const lg_lp_vector *entries);
size_t lg_lp_add_row(lg_lp *lp, double low, double high,
                     const lg_lp_vector *entries);

/* Each replaces all the coefficients. */
void lg_lp_set_row(lg_lp *lp, size_t row, const lg_lp_vector *entries);
void lg_lp_set_column(lg_lp *lp, size_t column, const lg_lp_vector *entries);

void lg_lp_set_cost(lg_lp *lp, size_t column, double cost);
void lg_lp_bound_row(lg_lp *lp, size_t row, double low, double high);
void lg_lp_bound_column(lg_lp *lp, size_t column, double low, double high);

/* Deletes the flagged rows; the others close up in order.  The basis survives
 * if all of them were slack. */
void lg_lp_delete_rows(lg_lp *lp, const bool *doomed);

/* `options` may be NULL. */
lg_lp_result lg_lp_solve(lg_lp *lp, const lg_lp_options *options,
                         const lg_control *control);

/* Where the last solve ended.  A row's dual is the rate at which the objective
 * changes with that row's bound; a slack row is one that is basic. */
double lg_lp_objective(const lg_lp *lp);
double lg_lp_value(const lg_lp *lp, size_t column);
double lg_lp_activity(const lg_lp *lp, size_t row);
double lg_lp_dual(const lg_lp *lp, size_t row);
bool lg_lp_slack(const lg_lp *lp, size_t row);

/* Pivots made by all solves so far. */
size_t lg_lp_pivots(const lg_lp *lp);
