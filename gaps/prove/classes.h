/* A symmetric family as finitely many classes of sites and edges; "From the
 * file to classes" in docs/family-certificates.md. */
#pragma once

#include "gaps/prove/attempt.h"
#include "model/moves.h"
#include "model/variants.h"

/* A run of values of an index that no statement tells apart. */
typedef struct {
    lg_fn first, size;
    const char *index; /* the name of one that runs over it */
} lg_interval;

enum { LG_MAX_TUPLE = 2 * LG_MAX_INDICES };

/* Variables, which take distinct values in their intervals. */
typedef struct {
    size_t count;
    size_t interval[LG_MAX_TUPLE];
} lg_tuple;

/* A member of a class, whose variables are these of some longer tuple. */
typedef struct {
    size_t of; /* the class, or LG_NONE */
    unsigned char variable[LG_MAX_INDICES];
} lg_class_member;

/* The sites, or the groups, of one declaration. */
typedef struct {
    const char *stem;
    size_t line, n_indices;
    struct {
        lg_fn value; /* NULL for a variable */
        size_t variable;
    } indices[LG_MAX_INDICES];
    lg_tuple variables;
    bool is_group;

    unsigned roles;
    bool local, best;
    lg_fn cost, weight;
    lg_fn penalty; /* its own or the setting's, or NULL */
    size_t dimension;
    const lg_fn *at;
    lg_class_member group;
    size_t slot; /* its place among the fixed groups, or past them */

    lg_fn count; /* a group's budget or minimum, or NULL */
    lg_fn spare; /* how many more than that `local` has */
    lg_fn most;  /* its maximum, or NULL */
    lg_fn room;  /* how many fewer than that `local` has; likewise */
} lg_class;

/* A class of edges, or of entries from a client to a facility. */
typedef struct {
    lg_tuple variables;
    lg_class_member ends[2];
    lg_fn length; /* NULL joins a facility to a group that has variables */
    size_t line;
} lg_join;

/* A setting that is a number, or a list of them.  The value is NULL if it is
 * not stated and has no default, or none yet. */
typedef struct {
    lg_fn value;
    size_t line, count;
    const lg_fn *list;
} lg_stated_number;

typedef struct {
    size_t n_intervals, n_classes, n_joins;
    lg_interval *intervals;
    lg_class *classes;
    lg_join *joins;
    size_t interval_room, class_room, join_room;
    /* The sides of branches on plain indices that are not read, since they
     * never run; by their numbers, in the order of reading. */
    size_t n_unread, unread_room, *unread;
    bool is_table;
    /* Coordinates become a table, which has squares in place of roots. */
    lg_formula formula;
    bool rounded, squared;

    const lg_problem *problem;
    /* The moves that there are in effect.  The swap size is at most the total,
     * and with a fixed size open-close-any has become a single swap. */
    unsigned moves;
    lg_stated_number numbers[LG_N_SETTINGS];
    unsigned variants; /* the flags of those that are not about moves */
    unsigned long norm;
    size_t n_fixed, *fixed; /* the fixed groups, as classes */
    bool has_others;        /* some facility is in none of them */
    lg_fn n_local;
} lg_classes;

/* Reads the family on the attempt's region, in which every parameter's bound
 * must be decided.  Shows that each member is a valid instance, apart from what
 * lg_classes_feasible shows.  The result lives in the attempt's pool. */
LG_MUST_CHECK lg_status lg_classes_read(lg_classes *classes,
                                        lg_attempt *attempt);

/* Shows that `local` and `best` are feasible, and sets each group's `spare`
 * and `room`. */
LG_MUST_CHECK lg_status lg_classes_feasible(lg_classes *classes,
                                            lg_attempt *attempt);

/* How many of the first `count` variables lie in the interval. */
size_t lg_tuple_uses(const lg_tuple *tuple, size_t count, size_t interval);

/* The number of values of a tuple. */
lg_fn lg_tuple_size(lg_ring *ring, const lg_interval *intervals,
                    const lg_tuple *tuple);

/* Decides whether it has any. */
LG_MUST_CHECK lg_status lg_tuple_occurs(bool *occurs, lg_attempt *attempt,
                                        const lg_interval *intervals,
                                        const lg_tuple *tuple, size_t line);

/* The name of a member whose variables have these values, or for NULL of the
 * first member.  `printer` must be for code. */
const char *lg_class_name(const lg_printer *printer, const lg_classes *classes,
                          const lg_class *named, const lg_fn *values);
