/* The cheapest feasible solution under additive prices, with some facilities
 * fixed.  The rules form a generalised matroid, so the greedy algorithm finds
 * it, and forcing any one facility the other way changes at most one more. */
#pragma once

#include "model/constraints.h"

/* The state of a facility in a node of the tree. */
enum { LG_FREE, LG_FIXED_OPEN, LG_FIXED_CLOSED };
typedef unsigned char lg_state;

/* The partner of a facility that no feasible solution has the other way. */
#define LG_NO_WAY ((size_t)-2)

typedef struct {
    size_t first, n_free; /* its part of `free` */
    size_t fixed, count;  /* fixed open; open in the last choice */
    /* Its dearest chosen and cheapest other free facility, or LG_NONE. */
    size_t dearest, cheapest;
} lg_subproblem_group;

typedef struct {
    const lg_rules *rules;
    size_t n_free, n_fixed, n_chosen;
    uint32_t *free;   /* by group */
    uint32_t *chosen; /* the free facilities of the last choice */
    bool *open;       /* the last choice, after lg_subproblem_analyse */
    lg_subproblem_group *group;
    size_t dearest, cheapest; /* among groups that may shrink, or grow */
    uint32_t *optional;
} lg_subproblem;

/* Failure shows in the pool. */
void lg_subproblem_init(lg_subproblem *subproblem, lg_pool *pool,
                        const lg_rules *rules);

/* Sets the fixings; false if no feasible solution obeys them. */
bool lg_subproblem_prepare(lg_subproblem *subproblem, const lg_state *state);

/* Chooses by the prices of the free facilities, in expected linear time. */
void lg_subproblem_choose(lg_subproblem *subproblem, const int64_t *price);

/* Fills `open` after a choice, and readies the two questions below. */
void lg_subproblem_analyse(lg_subproblem *subproblem, const lg_state *state,
                           const int64_t *price);

/* Which facility changes too if the free `facility` is forced the other way:
 * LG_NONE if none does, or LG_NO_WAY. */
size_t lg_subproblem_partner(const lg_subproblem *subproblem,
                             const int64_t *price, size_t facility);

/* The facility whose price is an optimal threshold for `group`, or for the
 * total if that is LG_NONE.  LG_NONE stands for the price 0. */
size_t lg_subproblem_threshold(const lg_subproblem *subproblem,
                               const int64_t *price, size_t group);
