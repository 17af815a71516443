/* What hunt, shrink and merge share: they all end with a certified instance. */
#ifndef CLI_HUNT_H
#define CLI_HUNT_H

#include "cli/cli.h"
#include "gaps/certified_instance.h"

/* The file named by -o.  Without one, "-" unless --json is given; then NULL,
 * and the instance goes into the JSON. */
LG_MUST_CHECK lg_status cli_specimen_path(const char **path,
                                          const cli_call *call);

/* Saves the specimen to `path` unless that is NULL, and prints its numbers
 * unless the instance itself went to standard output.  The members of `more`,
 * which is released, are added to JSON output.  Text ends with `remark`. */
LG_MUST_CHECK lg_status cli_deliver_specimen(
    cli_call *call, const lg_certified_instance *certified, const char *path,
    json_t *more, const char *label, const char *remark);

/* Returns `status`.  If that is LG_ESTOPPED, --json first gets an object in
 * which the `keys`, separated by spaces, are null. */
LG_MUST_CHECK lg_status cli_admit_nothing(cli_call *call, lg_status status,
                                          const char *keys);

bool cli_is_hunt_shard(const char *path);

/* `merge`, for operands that are shards of a hunt. */
LG_MUST_CHECK lg_status cli_merge_hunts(cli_call *call);

#endif
