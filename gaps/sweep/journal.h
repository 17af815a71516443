/* The file from which a sweep resumes: its header, then a line of JSON for each
 * finished row.  Lines are only ever added, so a kill can spoil at most the
 * last. */
#ifndef LG_SWEEP_JOURNAL_H
#define LG_SWEEP_JOURNAL_H

#include "gaps/sweep/sweep.h"

/* Starts as { 0 }. */
typedef struct {
    FILE *file;
    const char *path;
    size_t resumed; /* rows that were there already */
} lg_journal;

/* Creates or continues the journal, locks it against other processes, and loads
 * its rows into `sweep`.  Any other file is refused and left as it is. */
LG_MUST_CHECK lg_status lg_journal_open(lg_journal *journal, const char *path,
                                        lg_sweep *sweep, lg_error *err);

/* Does nothing if none is open.  Several threads may call this at once. */
LG_MUST_CHECK lg_status lg_journal_add(const lg_journal *journal,
                                       const lg_sweep *sweep, size_t point,
                                       lg_error *err);

void lg_journal_close(lg_journal *journal);

#endif
