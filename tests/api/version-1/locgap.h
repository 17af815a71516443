/* liblocgap: exact local search and proved optima for facility location.
 *
 * Read or build an instance, call locgap_verify, locgap_search or
 * locgap_optimum on it, and read the result.  The manual's page library.md
 * has an example.  Compile with `pkg-config --cflags --libs locgap`.
 *
 * Numbers travel as text, so that they stay exact.  The library reads "3",
 * "7/2", "0.1" and "2.5e3", and gives fractions in lowest terms or "inf".  It
 * copies every string that it is given.  A pointer may be NULL only where this
 * header says so.
 *
 * No call prints or exits, but GMP aborts if it runs out of memory.  There is
 * no global state: different instances may be used by different threads at
 * once, and one instance by one thread at a time. */
#ifndef LOCGAP_H
#define LOCGAP_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define LOCGAP_API __attribute__((visibility("default")))
#else
#define LOCGAP_API
#endif

typedef struct locgap_instance locgap_instance;
typedef struct locgap_result locgap_result;

/* After a failure, locgap_error says why, and the instance can still be used.
 */
typedef enum {
    LOCGAP_OK,
    LOCGAP_EINPUT,  /* malformed or infeasible input */
    LOCGAP_ELIMIT,  /* beyond a limit on size */
    LOCGAP_ENOMEM,  /* an allocation failed */
    LOCGAP_ESYSTEM, /* a file could not be read or written */
    LOCGAP_ESTOPPED /* out of time, or interrupted, with nothing to show */
} locgap_status;

typedef enum { LOCGAP_UNKNOWN, LOCGAP_NO, LOCGAP_YES } locgap_answer;

/* The library's version, such as "1.0.0". */
LOCGAP_API const char *locgap_version(void);

/* Instances. */

/* An empty instance, or NULL if memory ran out. */
LOCGAP_API locgap_instance *locgap_new(void);

/* Takes NULL too.  Results stay valid. */
LOCGAP_API void locgap_free(locgap_instance *instance);

/* The message of the last failure, or "". */
LOCGAP_API const char *locgap_error(const locgap_instance *instance);

/* The warnings from reading and checking the instance; NULL past the last. */
LOCGAP_API const char *locgap_warning(const locgap_instance *instance,
                                      size_t index);

/* Sets an option, named and spelled as on the command line.  Options override
 * what a file states, whether it is read before or after.
 *
 *   the problem   problem, k, swaps, norm, moves, beta, metric, round, digits
 *   a budget      group, as "NAME=COUNT", once for each group
 *   a solution    local, as "A,B,C"
 *   for reading   format, encoding, and those for CSV, such as group-column
 *   for solving   threads (1 at first; 0 is one for each processor), seed,
 *                 restarts, time-limit (seconds for each call; 0 is none) */
LOCGAP_API locgap_status locgap_set(locgap_instance *instance, const char *name,
                                    const char *value);

/* Each replaces the instance's content by a file's, in any format that the
 * locgap program reads.  On failure the content is as it was. */
LOCGAP_API locgap_status locgap_read(locgap_instance *instance,
                                     const char *path);
LOCGAP_API locgap_status locgap_parse(locgap_instance *instance,
                                      const char *bytes, size_t length);

/* Writes the native format, whole or not at all. */
LOCGAP_API locgap_status locgap_save(locgap_instance *instance,
                                     const char *path);

/* Building.  Add the sites first, and then edges, distances or coordinates.
 * A NULL `cost` is 0, a NULL `weight` 1, and a NULL `group` none. */

LOCGAP_API locgap_status locgap_add_facility(locgap_instance *instance,
                                             const char *name, const char *cost,
                                             const char *group);
LOCGAP_API locgap_status locgap_add_client(locgap_instance *instance,
                                           const char *name,
                                           const char *weight);
/* A facility and a client at one place. */
LOCGAP_API locgap_status locgap_add_point(locgap_instance *instance,
                                          const char *name, const char *cost,
                                          const char *group,
                                          const char *weight);
/* A junction of edges. */
LOCGAP_API locgap_status locgap_add_node(locgap_instance *instance,
                                         const char *name);

/* An undirected edge; distances are then shortest paths. */
LOCGAP_API locgap_status locgap_add_edge(locgap_instance *instance,
                                         const char *from, const char *to,
                                         const char *length);
/* One entry of a table, which needs them all; `distance` may be "inf". */
LOCGAP_API locgap_status locgap_set_distance(locgap_instance *instance,
                                             const char *client,
                                             const char *facility,
                                             const char *distance);
LOCGAP_API locgap_status locgap_set_coordinates(locgap_instance *instance,
                                                const char *name,
                                                const char *const *coordinates,
                                                size_t dimension);

/* Solving.  Each call sets `*result`, which the caller frees, or to NULL on
 * failure.  When time runs out it returns LOCGAP_OK with what is proved, if
 * anything is.  Unless `certificate` is NULL, a certificate for locgap-check is
 * written to that path, whole or not at all. */

enum {
    LOCGAP_PLAIN = 1,      /* price every neighbour, as --plain does */
    LOCGAP_NO_OPTIMUM = 2, /* skip the optimum, the ratio and the theorems */
    LOCGAP_NO_THEOREMS = 4
};

/* Is `local` a local optimum, what is its ratio, and what do the theorems say?
 * `flags` is 0 or a sum of the above. */
LOCGAP_API locgap_status locgap_verify(locgap_instance *instance,
                                       unsigned flags, const char *certificate,
                                       locgap_result **result);

/* Runs local search, from `local` if there is one and otherwise from a random
 * solution.  Later restarts are random. */
LOCGAP_API locgap_status locgap_search(locgap_instance *instance,
                                       locgap_result **result);

/* Finds and proves the optimum. */
LOCGAP_API locgap_status locgap_optimum(locgap_instance *instance,
                                        const char *certificate,
                                        locgap_result **result);

/* Stops the instance's running call, or else its next one, as the time limit
 * would.  Any thread, or a signal handler, may call this. */
LOCGAP_API void locgap_interrupt(locgap_instance *instance);

/* Results.  Their strings last as long as they do. */

/* Solutions and moves are lists of names, as "A,B,C". */
typedef enum {
    LOCGAP_OPEN,        /* the solution that was verified or found */
    LOCGAP_COST,        /* its cost: a sum of powers, or k-center's radius */
    LOCGAP_STEPS,       /* search: the moves made */
    LOCGAP_NEIGHBOURS,  /* verify: how many feasible ones there are */
    LOCGAP_MOVE_CLOSE,  /* verify: what an improving move closes, */
    LOCGAP_MOVE_OPEN,   /* what it opens, */
    LOCGAP_MOVE_COST,   /* and the cost after it, as local search sees it */
    LOCGAP_BEST,        /* verify, optimum: the best solution found, */
    LOCGAP_UPPER_BOUND, /* its cost, */
    LOCGAP_LOWER_BOUND, /* what no solution is below, */
    LOCGAP_OPTIMUM,     /* and the optimum, if those two meet */
    LOCGAP_RATIO_LOW,   /* verify: cost / optimum is at least this, */
    LOCGAP_RATIO_HIGH,  /* at most this, */
    LOCGAP_RATIO        /* and this, if those two meet */
} locgap_field;

/* The field, or NULL if it is not known or the call does not give it. */
LOCGAP_API const char *locgap_get(const locgap_result *result,
                                  locgap_field field);

/* What the program's exit status would say.  YES: all that was asked is proved.
 * NO: there is an improving move, or a theorem is violated.  UNKNOWN: the call
 * was stopped first. */
LOCGAP_API locgap_answer locgap_outcome(const locgap_result *result);

/* From verify and search. */
LOCGAP_API locgap_answer locgap_locally_optimal(const locgap_result *result);

/* From verify: the id of a theorem whose hypotheses are proved to hold, or NULL
 * past the last.  Sets `*holds` and `*bound` (to NULL if it is not known),
 * unless they are NULL.  The manual's theorems.md says what each bounds. */
LOCGAP_API const char *locgap_theorem(const locgap_result *result, size_t index,
                                      locgap_answer *holds, const char **bound);

/* Takes NULL too. */
LOCGAP_API void locgap_result_free(locgap_result *result);

#ifdef __cplusplus
}
#endif

#endif
