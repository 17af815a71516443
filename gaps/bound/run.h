/* What the files of a bound's run share. */
#pragma once

#include "gaps/bound/bound.h"
#include "gaps/journal.h"

typedef struct {
    lg_gap_bound *bound;
    const lg_bound_options *options;
    const lg_control *control;
    lg_journal journal;
} lg_bound_work;

/* bound.c */

/* Sets the interval and the verdict from the tree and the record.  `why` is for
 * an undecided verdict, unless `control` has stopped. */
LG_MUST_CHECK lg_status lg_bound_conclude(const lg_bound_work *work,
                                          const char *why, lg_error *err);

/* lower_bound.c.  A stop is not a failure. */

/* Keeps the instance if it has the size and is the worst yet, or frees it. */
LG_MUST_CHECK lg_status lg_bound_offer(const lg_bound_work *work,
                                       lg_certified_instance *certified,
                                       lg_error *err);

/* Hunts among all instances of the size. */
LG_MUST_CHECK lg_status lg_bound_hunt(const lg_bound_work *work, size_t rounds,
                                      lg_error *err);

/* Wins back what the record lost when it was rounded to small numbers. */
LG_MUST_CHECK lg_status lg_bound_polish(const lg_bound_work *work,
                                        lg_error *err);

/* Hunts from the worst case of each leaf's program. */
LG_MUST_CHECK lg_status lg_bound_hunt_in(const lg_bound_work *work,
                                         const lg_split_task *leaves,
                                         size_t count, lg_error *err);

/* journal.c.  The last two do nothing without a journal. */

LG_MUST_CHECK lg_status lg_bound_resume(lg_bound_work *work, lg_error *err);
/* Notes the splits that made the nodes from `first` on. */
LG_MUST_CHECK lg_status lg_bound_note_splits(const lg_bound_work *work,
                                             size_t first, lg_error *err);
LG_MUST_CHECK lg_status lg_bound_note_record(const lg_bound_work *work,
                                             lg_error *err);
