/* liblocgap: exact local search and proved optima for facility location.
 *
 * Every command of the locgap program runs through a request: make one, give it
 * options and operands, call locgap_run, and read the result.  For the three
 * commonest jobs there are short cuts: read or build an instance, and call
 * locgap_verify, locgap_search or locgap_optimum.  The manual's page library.md
 * has examples.  Compile with `pkg-config --cflags --libs locgap`.
 *
 * Numbers travel as text, so that they stay exact.  The library reads "3",
 * "7/2", "0.1" and "2.5e3", and gives fractions in lowest terms or "inf".  It
 * copies every string that it is given.  A pointer may be NULL only where this
 * header says so.
 *
 * No call exits or prints unasked, but GMP aborts if it runs out of memory.
 * There is no global state: different instances may be used by different
 * threads at once, and one instance by one thread at a time. */
#ifndef LOCGAP_H
#define LOCGAP_H

#include <stddef.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define LOCGAP_API __attribute__((visibility("default")))
#else
#define LOCGAP_API
#endif

typedef struct locgap_instance locgap_instance;
typedef struct locgap_request locgap_request;
typedef struct locgap_result locgap_result;

/* After a failure, locgap_error says why, and the instance stays usable. */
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
 *   the problem   problem, k, swaps, norm, moves, beta, metric, round, digits,
 *                 precision
 *   a variant     penalty, outliers, potential, swaps-total, period
 *   a budget      group, as "NAME=COUNT" or "NAME=LEAST..MOST", for each group
 *   a solution    local, as "A,B,C"; local-file, best-file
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

/* The most that a unit of the client's weight pays.  NULL takes it away. */
LOCGAP_API locgap_status locgap_set_penalty(locgap_instance *instance,
                                            const char *client,
                                            const char *penalty);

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

/* Looking inside.  A string from these calls lasts until the next call on the
 * instance.  NULL is past the last site or edge, what the site does not have,
 * or a lack of memory. */

typedef enum {
    LOCGAP_NAME,
    LOCGAP_OPENING_COST, /* only facilities have one */
    LOCGAP_GROUP,
    LOCGAP_WEIGHT,      /* only clients have one */
    LOCGAP_COORDINATES, /* as "X,Y,Z" */
    LOCGAP_PENALTY      /* a client's own */
} locgap_attribute;

/* Sites are numbered from 0, in the order in which they were added. */
LOCGAP_API const char *locgap_site(locgap_instance *instance, size_t index,
                                   locgap_attribute attribute);

/* An edge's length.  Sets `*from` and `*to` to the numbers of its sites. */
LOCGAP_API const char *locgap_edge(locgap_instance *instance, size_t index,
                                   size_t *from, size_t *to);

/* The distance as the solvers see it: a shortest path, an entry of the table,
 * or between coordinates, rounded by the instance's rule.  It is a fraction,
 * "inf" or, where it is irrational and not rounded, "sqrt(Q)".  The first call
 * after a change prepares the distances; ask for one client's one after the
 * other. */
LOCGAP_API locgap_status locgap_distance(locgap_instance *instance,
                                         const char *client,
                                         const char *facility,
                                         const char **distance);

/* The value in force of problem, k, swaps, norm, moves, beta, metric, round,
 * digits, precision, a variant, local, best or group ("NAME=COUNT,NAME=COUNT").
 * It is NULL where the instance has none. */
LOCGAP_API locgap_status locgap_setting(locgap_instance *instance,
                                        const char *name, const char **value);

/* The table of commands and options, from which the program's help is made. */

/* Their names, or NULL past the last. */
LOCGAP_API const char *locgap_command(size_t index);
LOCGAP_API const char *locgap_option(const char *command, size_t index);

typedef enum {
    LOCGAP_SUMMARY,   /* a phrase */
    LOCGAP_ARGUMENTS, /* a command's operands, or an option's value: "FILE" */
    LOCGAP_DETAILS,   /* of a command: paragraphs */
    LOCGAP_EXAMPLE    /* of a command: command lines */
} locgap_topic;

/* Describes the option or, if that is NULL, the command.  NULL if there is no
 * such thing; so LOCGAP_ARGUMENTS is NULL for a flag. */
LOCGAP_API const char *locgap_describe(const char *command, const char *option,
                                       locgap_topic topic);

/* Requests.  A request is one command line of the program.  It keeps its first
 * mistake, an unknown command too, and locgap_run reports that; so it is enough
 * to check the status of locgap_run. */

/* NULL if memory ran out. */
LOCGAP_API locgap_request *locgap_request_new(const char *command);

/* Takes NULL too.  Results stay valid. */
LOCGAP_API void locgap_request_free(locgap_request *request);

/* The `name` has no dashes in front, and the `value` of a flag is NULL. */
LOCGAP_API locgap_status locgap_request_option(locgap_request *request,
                                               const char *name,
                                               const char *value);
LOCGAP_API locgap_status locgap_request_operand(locgap_request *request,
                                                const char *operand);

/* The instance stands in for the operand FILE, or for --from in a hunt.  It
 * must outlive the request, which does not change it.  Its options count too,
 * unless the request overrides them. */
LOCGAP_API void locgap_request_instance(locgap_request *request,
                                        locgap_instance *instance);

/* What the program would print goes to `stream` and is not kept in the result.
 * The result then has its keys only under the option json. */
LOCGAP_API void locgap_request_stream(locgap_request *request, FILE *stream);

/* Told that `done` of `total` is finished; `total` is 0 if it is not known. The
 * calls come from any thread, but one at a time. */
typedef void locgap_progress(void *user, const char *phase, double done,
                             double total);
/* Told each warning or remark at once, on the thread that called locgap_run. */
typedef void locgap_listener(void *user, const char *note);

/* Either function may be NULL, and either may interrupt the request. */
LOCGAP_API void locgap_request_watch(locgap_request *request,
                                     locgap_progress *progress,
                                     locgap_listener *listener, void *user);

/* Runs the command, and sets `*result`, which the caller frees.  It is
 * NULL only if memory ran out.  After bad input or a file that failed, it has
 * the key "error"; after LOCGAP_ESTOPPED its main keys are null. A file named
 * "-" is written to the result's text, or read from standard input.  A request
 * may be run again. */
LOCGAP_API locgap_status locgap_run(locgap_request *request,
                                    locgap_result **result);

/* Stops the running call, or else the next one, as the time limit would.  Any
 * thread, or a signal handler, may call this. */
LOCGAP_API void locgap_request_interrupt(locgap_request *request);

/* The message of the last failure, or "". */
LOCGAP_API const char *locgap_request_error(const locgap_request *request);

/* Short cuts.  Each call sets `*result`, which the caller frees, or to NULL on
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

/* Runs local search, from `local` if there is one, and otherwise as the
 * program does.  Later restarts are random. */
LOCGAP_API locgap_status locgap_search(locgap_instance *instance,
                                       locgap_result **result);

/* Finds and proves the optimum. */
LOCGAP_API locgap_status locgap_optimum(locgap_instance *instance,
                                        const char *certificate,
                                        locgap_result **result);

/* Stops the instance's running short cut, or else its next one, as the time
 * limit would.  Any thread, or a signal handler, may call this. */
LOCGAP_API void locgap_interrupt(locgap_instance *instance);

/* Results.  Their strings last as long as they do. */

/* What the program would print on standard output; "" from a short cut. */
LOCGAP_API const char *locgap_text(const locgap_result *result);

/* All the keys, as the program prints them under --json. */
LOCGAP_API const char *locgap_json(const locgap_result *result);

/* One value among the keys, by a path such as "optimum.cost" or
 * "theorems.0.holds".  Truth is "true" or "false".  NULL stands for null, a
 * list, an object or no such key. */
LOCGAP_API const char *locgap_lookup(const locgap_result *result,
                                     const char *path);

/* The length of the list at the path, or 0. */
LOCGAP_API size_t locgap_length(const locgap_result *result, const char *path);

/* The warnings and remarks that the program would put on standard error; NULL
 * past the last. */
LOCGAP_API const char *locgap_note(const locgap_result *result, size_t index);

/* The main keys of a short cut's result.  Solutions and moves are lists
 * of names, as "A,B,C". */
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
