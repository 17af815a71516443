/* Enclosing the locality gap at one size: from below by a certified instance,
 * and from above by a tree of cells.  docs/bounds.md gives the method. */
#pragma once

#include "gaps/bound/tree.h"

typedef struct {
    lg_bound_size size;
    lg_cell_tree tree;
    lg_certified_instance *record; /* the worst instance, or NULL */
    /* Both ends are proved.  The upper one is rounded up to a short number. */
    lg_enclosure gap;
    mpq_srcptr target; /* or NULL */
    /* Whether the gap is at most the target.  Without one, LG_YES if the gap is
     * known, or has a finite bound and the run was not interrupted. */
    lg_answer verdict;
    const char *undecided; /* why it is LG_UNKNOWN */

    size_t shard, n_shards;
    lg_value own_upper; /* of the shard's own cells; no bound on the gap */
    size_t resumed;     /* splits taken from the journal */
    lg_pool pool;
} lg_gap_bound;

void lg_gap_bound_init(lg_gap_bound *bound);
void lg_gap_bound_clear(lg_gap_bound *bound);

/* Starts as { 0 }. */
typedef struct {
    lg_read_options goal;
    mpq_srcptr target;
    size_t most_cells; /* 0 is no limit */
    uint64_t seed;
    size_t shard, n_shards; /* from 1; 0 and 0 for a run on its own */
    const char *journal;    /* a path, or NULL */

    /* Either may be NULL, and a failure ends the run.  The first is shown each
     * new record, and the second the interval, from time to time. */
    lg_status (*on_record)(void *user, const lg_certified_instance *record,
                           lg_error *err);
    void (*on_interval)(void *user, const lg_gap_bound *bound);
    void *user;
} lg_bound_options;

/* Works until the target is decided, the ends meet, the cells are used up or
 * `control` stops it.  Unless stopped, the result does not depend on the number
 * of threads.  Time: one lg_cell_split and two lg_cell_prove for each cell. */
LG_MUST_CHECK lg_status lg_bound_run(lg_gap_bound *bound,
                                     const lg_bound_options *options,
                                     const lg_control *control, lg_error *err);

/* Whether `path` is a regular file that begins as a bound's journal does. */
bool lg_bound_is_journal(const char *path);

/* Joins the journals of all the shards of a run.  They give only splits and
 * instances: every cell is proved and every instance verified anew. */
LG_MUST_CHECK lg_status lg_bound_merge(lg_gap_bound *bound,
                                       const char *const *paths, size_t count,
                                       const lg_control *control,
                                       lg_error *err);

/* The upper bound must be finite.  The caller checks the stream. */
LG_MUST_CHECK lg_status lg_bound_certificate_write(FILE *file,
                                                   const lg_gap_bound *bound,
                                                   lg_error *err);

/* A rational or quadratic number in the interval, as in "1 + sqrt(2)", that is
 * too simple to be there by chance; or NULL.  It is only a guess. */
const char *lg_guess_number(lg_pool *pool, const lg_enclosure *interval);
