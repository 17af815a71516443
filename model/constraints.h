/* Feasible solutions and legal moves, in one form for all problems.
 *
 * A solution is an array with one flag per facility.  It is feasible when the
 * number open in each group, and in total, lies in a range.  These are the
 * independent sets of a matroid, so the cheapest under additive prices can be
 * found greedily. */
#ifndef LG_MODEL_CONSTRAINTS_H
#define LG_MODEL_CONSTRAINTS_H

#include "model/instance.h"

typedef struct {
    size_t n_facilities;
    /* The instance's groups in order, then one for facilities without any, if
     * there are such.  A problem that ignores groups has just one. */
    size_t n_groups;
    size_t *group;                  /* by facility */
    size_t *size;                   /* by group: how many facilities it has */
    size_t *least, *most;           /* by group; both ends are attained */
    size_t least_total, most_total; /* likewise; least_total >= 1 */
    size_t swaps;                   /* p */
    bool swaps_per_group;           /* p of each group, not p in total */
    unsigned moves;                 /* LG_MOVE_ flags */
} lg_rules;

/* The rules of a finished instance, kept in `pool`.  A `size` other than 0
 * allows only solutions of that size, which must be feasible. */
LG_MUST_CHECK lg_status lg_rules_init(lg_rules *rules, lg_pool *pool,
                                      const lg_instance *inst, size_t size,
                                      lg_error *err);

/* Counts the open facilities of each group, and returns their total. */
size_t lg_rules_tally(size_t *by_group, const lg_rules *rules,
                      const bool *open);

bool lg_rules_feasible(const lg_rules *rules, const bool *open);

#endif
