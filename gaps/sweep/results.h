/* The stored forms of a sweep; docs/sweeps.md specifies them. */
#pragma once

#include "gaps/sweep/sweep.h"

#define LG_RESULTS_FORMAT "locgap-sweep"
enum { LG_RESULTS_VERSION = 1 };

/* These three return NULL if memory runs out. */

/* The format, version, definition and shard. */
json_t *lg_results_header(const lg_sweep *sweep);
json_t *lg_results_row(const lg_sweep *sweep, size_t point);
/* The header with the shard's rows and the fits. */
json_t *lg_results_json(const lg_sweep *sweep, const lg_sweep_fits *fits);

/* Loads a row into its point, which must be in the shard and not finished. */
LG_MUST_CHECK lg_status lg_results_load_row(lg_sweep *sweep, const json_t *row,
                                            const char *source, lg_error *err);

/* Reads JSON results, or a shard in CSV, into the form of lg_results_json.
 * The caller releases `results`, also after a failure. */
LG_MUST_CHECK lg_status lg_results_read(json_t **results, const char *path,
                                        lg_error *err);

/* Fills a new sweep from the files of all its shards.  A shard that is missing,
 * repeated, unfinished or of another sweep is an error.  Nothing is verified
 * anew.  Time: linear in the files' size, and O(N (N + P)) for N shards of P
 * points in all. */
LG_MUST_CHECK lg_status lg_results_merge(lg_sweep *sweep,
                                         const char *const *paths, size_t count,
                                         lg_error *err);
