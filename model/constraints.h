/* The constraints: which solutions are feasible.
 *
 * A solution is an array with one flag per facility.  It is feasible when the
 * number open in each group, and in total, lies in a range.  With lower bounds
 * these sets are not closed under subsets, so they are no matroid; they form a
 * generalised matroid, on which the greedy algorithm is still exact. */
#pragma once

#include "model/instance.h"

static inline size_t
lg_lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The ranges that a solution's counts must lie in. */
typedef struct {
    size_t n_facilities;
    /* The instance's groups in order, then one for facilities without any, if
     * there are such.  A problem that ignores groups has just one. */
    size_t n_groups;
    size_t *group;                  /* by facility */
    size_t *size;                   /* by group: how many facilities it has */
    size_t *least, *most;           /* by group; both ends are attained */
    size_t least_total, most_total; /* likewise; least_total >= 1 */
} lg_rules;

/* For lg_instance_finish: checks that k and the groups' counts are stated as
 * the problem needs and leave some solution feasible, and settles `k`. */
LG_MUST_CHECK lg_status lg_rules_settle(lg_instance *inst, lg_error *err);

/* After that: why the solution `open`, called `name`, is infeasible, or NULL.
 * The text, or a failure, is in the instance's pool. */
const char *lg_rules_fault(lg_instance *inst, const char *name,
                           const bool *open);

/* The rules of a finished instance, kept in `pool`.  A `size` other than 0
 * allows only solutions of that size, which must be feasible. */
LG_MUST_CHECK lg_status lg_rules_init(lg_rules *rules, lg_pool *pool,
                                      const lg_instance *inst, size_t size,
                                      lg_error *err);

/* Counts the open facilities of each group, and returns their total. */
size_t lg_rules_tally(size_t *by_group, const lg_rules *rules,
                      const bool *open);

/* Time: O(m) for m facilities. */
bool lg_rules_feasible(const lg_rules *rules, const bool *open);

/* How many of `size` places are neither taken by these counts nor reserved for
 * a group's minimum. */
size_t lg_rules_spare(const lg_rules *rules, const size_t *by_group,
                      size_t size);

/* Counts one more `facility` as open, if its group is short of its minimum, or
 * else has room and can take one of the `spare` places.  So a solution that is
 * built this way can always be completed. */
bool lg_rules_admit(size_t *by_group, size_t *spare, const lg_rules *rules,
                    size_t facility);

typedef struct {
    size_t least, most;
} lg_count_range;

/* The range of group `g`, or of the total if that is `n_groups`. */
static inline lg_count_range
lg_rules_range(const lg_rules *rules, size_t g)
{
    return g < rules->n_groups
               ? (lg_count_range){ rules->least[g], rules->most[g] }
               : (lg_count_range){ rules->least_total, rules->most_total };
}

/* Questions about group `g`, which has `count` open. */

static inline bool
lg_rules_may_gain(const lg_rules *rules, size_t g, size_t count)
{
    return count < rules->most[g];
}

static inline bool
lg_rules_may_lose(const lg_rules *rules, size_t g, size_t count)
{
    return count > rules->least[g];
}

/* How many it is short of its minimum. */
static inline size_t
lg_rules_owed(const lg_rules *rules, size_t g, size_t count)
{
    return count < rules->least[g] ? rules->least[g] - count : 0;
}

/* Whether a feasible solution with these counts stays so if a facility of group
 * `from` closes and one of group `to` opens. */
static inline bool
lg_rules_may_exchange(const lg_rules *rules, const size_t *by_group,
                      size_t from, size_t to)
{
    return from == to || (lg_rules_may_gain(rules, to, by_group[to]) &&
                          lg_rules_may_lose(rules, from, by_group[from]));
}
