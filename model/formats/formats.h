/* Reading instances in any format, and writing the native one. */
#pragma once

#include "model/formats/text.h"
#include "model/instance.h"

/* The `reading` of an instance from a native file. */
#define LG_NATIVE_READING "locgap's native format"

/* What the user says beside the file.  Starts as { 0 }; NULL is unsaid. */
typedef struct {
    const char *settings[LG_N_SETTINGS]; /* these override the file */
    const char *const *groups;           /* each "NAME=COUNT" */
    size_t n_groups;
    const char *local;                  /* "A,B,C" */
    const char *local_file, *best_file; /* paths of solutions */
    const char *format, *encoding;
    /* For an instance that is only written or drawn: if it needs a k that
     * nobody gave, its `k` is left at 0, and no model may be built on it. */
    bool k_optional;

    /* For CSV only; docs/csv.md gives their values. */
    const char *delimiter, *decimal, *skip_lines, *header;
    const char *name_column, *group_column, *weight_column, *cost_column;
    const char *penalty_column;
    const char *columns, *ignore_columns, *text_columns, *missing;
} lg_read_options;

/* Reads the file at `path`, or standard input for "-", applies `options` (which
 * may be NULL) and finishes the instance.  Time: about linear in the size of
 * the file, and O(m n) where the distances become a table. */
LG_MUST_CHECK lg_status lg_instance_read(lg_instance **inst, const char *path,
                                         const lg_read_options *options,
                                         lg_error *err);

/* The same from memory; `source` names it in messages. */
LG_MUST_CHECK lg_status lg_instance_parse(lg_instance **inst, const char *bytes,
                                          size_t length, const char *source,
                                          const lg_read_options *options,
                                          lg_error *err);

/* The same from decoded text, which is cleared since it may be large. */
LG_MUST_CHECK lg_status lg_instance_of_text(lg_instance **result, lg_text *text,
                                            const lg_read_options *options,
                                            lg_error *err);

/* Whether the text says that it is a family file, and so no instance. */
bool lg_text_is_family(const lg_text *text);

/* Applies the settings, groups and solutions of `options`, and finishes. */
LG_MUST_CHECK lg_status lg_instance_override(lg_instance *inst,
                                             const lg_read_options *options,
                                             lg_error *err);

/* Writes a finished instance in the native format, so that reading it back
 * gives the same sites, facilities and clients in the same order.  Non-NULL
 * `local` and `best` stand in for the instance's own.  The caller checks the
 * stream. */
LG_MUST_CHECK lg_status lg_instance_write(FILE *file, const lg_instance *inst,
                                          const bool *local, const bool *best,
                                          lg_error *err);

/* The same to `path`, whole or not at all. */
LG_MUST_CHECK lg_status lg_instance_save(const char *path,
                                         const lg_instance *inst,
                                         const bool *local, const bool *best,
                                         lg_error *err);
