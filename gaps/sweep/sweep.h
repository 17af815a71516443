/* A sweep verifies a family, or a user's generator, over a grid of parameters.
 *
 * Points are numbered with the last parameter running fastest, and shard I of N
 * has every Nth from the Ith on, so that the large instances are spread
 * evenly. */
#pragma once

#include "gaps/families/family.h"
#include "gaps/sweep/fit.h"
#include "gaps/sweep/generator.h"
#include "gaps/sweep/result_row.h"

/* What is to be swept.  Its family and texts must outlive the sweep. */
typedef struct {
    const lg_family *family;
    const char *command;       /* if there is no family */
    const char *const *ranges; /* each as lg_range_parse reads */
    size_t n_ranges;
    lg_read_options options; /* only settings and groups */
    size_t shard, n_shards;  /* from 1; both are 0 for the whole */
} lg_sweep_plan;

typedef struct {
    const char *name;    /* "p=1 l=2" */
    const char **values; /* by range */
    size_t cell;         /* its number in the full grid */
    lg_result_row row;
} lg_sweep_point;

/* Starts as { 0 }. */
typedef struct {
    lg_sweep_plan plan;
    const lg_family *family; /* NULL for a command */
    lg_family *restored;     /* the same, if it came from a stored definition */
    lg_generator generator;
    /* All of the plan but the shard.  Results may be combined only if their
     * definitions are equal. */
    json_t *definition;
    size_t n_ranges, n_points;
    lg_range *ranges; /* for a family, in the order of its parameters */
    lg_sweep_point *points;
    size_t n_skipped; /* cells of the grid outside the family's range */
    lg_index names;
    lg_pool pool;
} lg_sweep;

void lg_sweep_clear(lg_sweep *sweep);

/* Checks the plan, and lists the points without measuring any. */
LG_MUST_CHECK lg_status lg_sweep_prepare(lg_sweep *sweep,
                                         const lg_sweep_plan *plan,
                                         lg_error *err);

/* The same, for the whole of a stored definition; only to be loaded into. */
LG_MUST_CHECK lg_status lg_sweep_restore(lg_sweep *sweep, json_t *definition,
                                         const char *source, lg_error *err);

/* Whether the point belongs to the plan's shard. */
bool lg_sweep_owns(const lg_sweep *sweep, size_t point);

/* Initialises `member` to the one in a cell of the grid; the caller clears it.
 * The sweep must be of a family. */
void lg_sweep_member(lg_member *member, const lg_sweep *sweep, size_t cell);

/* Predicts only for a family whose costs are not overridden. */
void lg_sweep_predict(lg_prediction *prediction, const lg_sweep *sweep,
                      size_t point);

/* Measures the shard's points on all threads.  Unless `journal` is NULL, rows
 * are taken from that file and each new one is added to it at once; `resumed`
 * counts the former.  If stopped, returns LG_OK with what is known.
 *
 * Time: for each point that the journal lacks, that of building its instance
 * and of one lg_verify_instance. */
LG_MUST_CHECK lg_status lg_sweep_run(lg_sweep *sweep, size_t *resumed,
                                     const char *journal,
                                     const lg_control *control, lg_error *err);

/* How many of the shard's rows are not finished. */
size_t lg_sweep_unfinished(const lg_sweep *sweep);

/* LG_NO if that is the outcome of any row, and LG_YES if it is that of all. */
lg_answer lg_sweep_outcome(const lg_sweep *sweep);

/* The first of the shard's points whose row is undecided, or NULL. */
const lg_sweep_point *lg_sweep_first_undecided(const lg_sweep *sweep);
/* If the outcome is LG_UNKNOWN, that row's reason; otherwise NULL. */
const char *lg_sweep_undecided(const lg_sweep *sweep);

/* The points that differ in one parameter only, and the fit of their ratios. */
typedef struct {
    size_t point;            /* the first of them */
    size_t count, certified; /* only certified ones are fitted */
    lg_fit fit;
} lg_series;

typedef struct {
    size_t variable; /* the range */
    size_t count;
    lg_series *series;
} lg_sweep_fits;

/* Fits in the parameter `name`, or for NULL in the last that varies.  A shard
 * has no series.  The result lives in the sweep's pool. */
LG_MUST_CHECK lg_status lg_sweep_fit(lg_sweep_fits *fits, lg_sweep *sweep,
                                     const char *name, lg_error *err);
