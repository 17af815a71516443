/* The language in which the proofs are written: sets of facilities, sums over
 * clients, test swaps and checked steps.
 *
 * Sets and terms are immutable values that live in the replay's pool.  Nothing
 * here returns an error: when memory or time runs out the run is abandoned by
 * longjmp, so that a proof can read as it does on paper.
 *
 * Notation is Gupta and Tangwongsan's throughout.  Client j is served at cost
 * A_j by the local facility s_j, and at cost O_j by the optimal facility o_j.
 * N(X) is the clients with s_j in X, and N*(X) those with o_j in X.  eta(o) is
 * the local facility nearest to o, and cent(s) the nearest to s among those
 * that eta maps to it. */
#pragma once

#include <setjmp.h>

#include "verify/replay/replay.h"

typedef struct lg_run lg_run;

/* A set of members: the local facilities, then the optimal ones, numbered from
 * 0.  As a swap, it closes its local members and opens the others. */
typedef struct {
    lg_run *run;
    mpz_srcptr bits;
} lg_set;

/* A number in a proof: rational, infinite, or a bound on an irrational one. */
typedef struct {
    lg_run *run;
    mpq_srcptr q; /* NULL is +infinity */
    enum { LG_TERM_EXACT, LG_TERM_ROUNDED, LG_TERM_UNSETTLED } precision;
} lg_term;

typedef struct {
    size_t facility;
    size_t twin;         /* the member at the same facility, or LG_NONE */
    size_t eta, cent;    /* for optimal and for local members, or LG_NONE */
    lg_set preimage;     /* under eta */
    size_t first_client; /* of those that it serves, or LG_NONE */
    lg_key *keys;        /* by client */
} lg_pair_member;

/* A client of positive weight.  Each array has its local side first. */
typedef struct {
    size_t client;
    size_t server[2]; /* s_j and o_j */
    size_t next[2];   /* the server's next client, or LG_NONE */
    mpz_ptr cost;     /* A_j and O_j, scaled */
} lg_served;

/* The state of one proof while it is replayed. */
struct lg_run {
    const lg_model *model;
    const bool *open;
    bool as_printed;
    lg_replay_proof *proof;

    size_t n_local, n_members, n_clients;
    lg_pair_member *members;
    lg_served *clients;
    lg_set none, all, local, optimal;
    /* The local members.  The degree is the size of the preimage under eta. */
    lg_set degree_zero, degree_positive;
    lg_term zero, one;
    lg_term *totals; /* unless NULL, sums add each client's share to it */

    size_t part; /* what new steps are about, or LG_NONE */
    size_t part_room, swap_room, step_room, figure_room, amendment_room;
    lg_pool *pool;           /* where new values go */
    lg_pool tables, scratch; /* released after the proof, and at any time */
    lg_distance_query *query;
    lg_value *distances; /* one for each member of a solution */
    size_t *listed;      /* likewise */
    bool *flags;         /* one for each facility */
    mpz_ptr work;        /* LG_WORK numbers that any function may overwrite */
    mpq_ptr rationals;   /* likewise */
    const lg_control *control;
    double grace; /* until this time, being stopped is ignored */
    bool out_of_memory;
    jmp_buf escape;
};

enum { LG_WORK = 3 };

/* The two solutions (solution_pair.c). */

/* Fills in the members, the clients, eta and cent.  False, after a failed
 * step, if either solution leaves a client unserved. */
bool lg_pair_build(lg_run *run);
/* The member of `among` nearest to `member`, or LG_NONE if it is empty.  Ties
 * go to the twin. */
size_t lg_nearest(size_t member, lg_set among);
size_t lg_degree(const lg_run *run, size_t member);
/* From client j: the distance, squared if the metric's degree is 2. */
lg_term lg_distance(lg_run *run, size_t j, size_t member);

/* Sets (sets.c). */

lg_set lg_singleton(lg_run *run, size_t member);
lg_set lg_with(lg_set set, size_t member);
lg_set lg_without(lg_set set, size_t member);
lg_set lg_union(lg_set a, lg_set b);
lg_set lg_meet(lg_set a, lg_set b);
lg_set lg_except(lg_set a, lg_set b);
lg_set lg_outside(lg_set set);
lg_set lg_local(lg_set set);
lg_set lg_optimal(lg_set set);
/* Removes the first `count` members of `from`, or all it has, and returns
 * them. */
lg_set lg_take(lg_set *from, size_t count);
/* The images under eta's inverse and under cent. */
lg_set lg_preimage(lg_set set);
lg_set lg_cents(lg_set set);
/* What eta maps to the facilities that the swap closes, but the swap does not
 * open.  The clients in N* of it cannot move to o_j, nor to eta(o_j). */
lg_set lg_stranded(lg_set swap);
/* The members whose facility is in that group of the rules. */
lg_set lg_group_members(lg_run *run, size_t group);
/* A local member of positive degree d, its preimages, and d - 1 members taken
 * from `spare`. */
lg_set lg_strip(size_t member, lg_set *spare);
size_t lg_size(lg_set set);
bool lg_has(lg_set set, size_t member);
bool lg_within(lg_set a, lg_set b);
/* Whether it has as many local members as optimal ones. */
bool lg_balanced(lg_set set);
/* Whether each member lies in exactly one of the sets. */
bool lg_partition(lg_run *run, const lg_set *sets, size_t count);
/* The first member from `from` on, or LG_NONE. */
size_t lg_next(lg_set set, size_t from);
lg_facilities lg_listed(lg_set set);

#define LG_EACH(member, set)                                                   \
    for (size_t member = lg_next(set, 0); (member) != LG_NONE;                 \
         (member) = lg_next(set, (member) + 1))

/* Numbers (terms.c).  Only finite terms may be subtracted or divided by, and
 * an infinite one is only ever multiplied by a positive one. */

lg_term lg_term_exact(lg_run *run, mpq_srcptr number);
lg_term lg_whole(lg_run *run, size_t number);
lg_term lg_fraction(lg_run *run, size_t numerator, size_t denominator);
lg_term lg_add(const lg_term *terms, size_t count);
#define LG_SUM(...)                                                            \
    lg_add((const lg_term[]){ __VA_ARGS__ },                                   \
           sizeof((const lg_term[]){ __VA_ARGS__ }) / sizeof(lg_term))
lg_term lg_minus(lg_term a, lg_term b);
lg_term lg_times(lg_term a, lg_term b);
lg_term lg_twice(lg_term a);
lg_term lg_divide(lg_term a, lg_term b);
lg_term lg_power(lg_term base, unsigned long exponent);
lg_term lg_larger(lg_term a, lg_term b);
int lg_compare(lg_term a, lg_term b);
/* (c x^(1/e) + y^(1/e))^e, for c > 0 and finite x, y >= 0.  If that is
 * irrational, a rounded term on the same side of `rival`. */
lg_term lg_root_sum(lg_term c, lg_term x, lg_term y, unsigned long e,
                    lg_term rival);

/* Sums (sums.c). */

/* Of o O_j + a A_j over N(x) and N*(y) at once, over N(x), and over N*(y). */
lg_term lg_over_both(lg_set x, lg_set y, long o, long a);
lg_term lg_over_n(lg_set x, long o, long a);
lg_term lg_over_star(lg_set y, long o, long a);
/* Of O_j - A_j over N*(y): the clients move to their optimal facilities. */
lg_term lg_gain(lg_set y);
/* The true rise in cost when the clients in N(x) and N*(y) move to `member`,
 * or each to eta(o_j) if that is LG_NONE. */
lg_term lg_sent(lg_set x, lg_set y, size_t member);
/* The opening costs of a set, and what it adds to them as a swap. */
lg_term lg_fac(lg_set set);
lg_term lg_fac_change(lg_set swap);

/* Test swaps (swaps.c). */

/* Prices the swap, records it, checks 0 <= change <= bound, and returns the
 * bound.  The random one also closes `draws` members of `urn`. */
lg_term lg_test(const char *lemma, lg_set swap, lg_term weight, lg_term bound);
lg_term lg_test_random(const char *lemma, lg_set swap, lg_set urn, size_t draws,
                       lg_term weight, lg_term bound);
/* Checks that the swaps are moves and that their weighted bounds add up to at
 * most `total`. */
void lg_test_sum(const char *name, const char *statement, lg_term total);

/* Steps (steps.c). */

/* Records a claim about the construction, and returns `truth`. */
bool lg_claim_that(lg_run *run, const char *name, const char *statement,
                   bool truth);
/* Records left <= right. */
lg_replay_step *lg_check(lg_replay_kind kind, const char *name,
                         const char *statement, lg_term left, lg_term right);
/* The paper derives "0 <= next" from "0 <= known": checks known <= next, and
 * returns `next`. */
lg_term lg_derive(const char *name, const char *statement, lg_term known,
                  lg_term next);

typedef struct {
    lg_term left, right;
} lg_sides;

/* One step for an inequality about every client in N(x) and N*(y), and none if
 * there is no such client. */
void lg_check_clients(const char *name, const char *statement, lg_set x,
                      lg_set y, lg_sides (*sides)(lg_run *run, size_t j));

/* Records a part, named as by printf, and makes it the subject of what
 * follows, until `run->part` is reset. */
LG_PRINTF(2, 3) void lg_part_begin(lg_set members, const char *format, ...);
/* Records a number that the construction arrived at, for the output. */
void lg_record_figure(const char *name, lg_term value);
/* Whether to follow a slip in the text; if not, records the `amendment`. */
bool lg_as_printed(lg_run *run, const char *amendment);

/* Returns `memory`, or abandons the run if it is NULL. */
void *lg_run_keep(lg_run *run, void *memory);
#define LG_RUN_ARRAY(run, type, count)                                         \
    ((type *)lg_run_keep(run, LG_ARRAY((run)->pool, type, count)))
#define LG_RUN_MPZ(run, count)                                                 \
    ((mpz_ptr)lg_run_keep(run, lg_pool_mpz((run)->pool, count)))
#define LG_RUN_MPQ(run, count)                                                 \
    ((mpq_ptr)lg_run_keep(run, lg_pool_mpq((run)->pool, count)))
/* A pointer to a new last element. */
#define LG_RUN_APPEND(run, array, count, room)                                 \
    (lg_run_keep(run, LG_RESERVE((run)->pool, array, room, (count) + 1)        \
                          ? (void *)(array)                                    \
                          : NULL),                                             \
     &(array)[(count)++])
/* Abandons the run if it has been stopped. */
void lg_run_poll(lg_run *run);
_Noreturn void lg_run_abandon(lg_run *run, const char *why);
