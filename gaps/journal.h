/* The file from which a long run resumes: a header, then one line of JSON for
 * each piece of finished work.  Lines are only ever added, so a kill can spoil
 * at most the last.  A spoiled line is dropped, and its work is done again. */
#pragma once

#include "base/json.h"

/* Starts as { 0 }. */
typedef struct {
    FILE *file; /* NULL if none is open */
    const char *path;
} lg_journal;

typedef struct {
    const char *command, *header_says; /* for messages */
    lg_status (*load)(void *user, const json_t *entry, size_t line,
                      lg_error *err);
    void *user;
} lg_journal_use;

/* Creates or continues the journal, locks it against other processes, and loads
 * its entries.  A file with another header is refused and left as it is.
 * Releases `header`, which is NULL if memory ran out. */
LG_MUST_CHECK lg_status lg_journal_open(lg_journal *journal, const char *path,
                                        json_t *header,
                                        const lg_journal_use *use,
                                        lg_error *err);

/* Releases `entry` likewise.  Several threads may call this at once. */
LG_MUST_CHECK lg_status lg_journal_add(const lg_journal *journal, json_t *entry,
                                       lg_error *err);

void lg_journal_close(lg_journal *journal);
