/* A proof that no feasible solution costs less than a bound L.
 *
 * For any multipliers lambda_j, every feasible S that obeys the fixings so far
 * costs at least
 *
 *     B = sum_j lambda_j + min over such S of sum_{i in S} price_i,
 *     price_i = f_i - sum_j max(0, lambda_j - c_ij).
 *
 * A penalty bounds both c_ij and lambda_j.  With outliers, the first sum leaves
 * them out as the cost does, as if each client paid its multiplier.
 *
 * Multipliers "close" a set of fixings if no feasible S obeys them, or if B,
 * rounded up to a multiple of the lattice step, is at least L.  The step is
 * the greatest common divisor of all f_i and finite c_ij; a prover may assume
 * any step that divides it, such as 1 / scale.
 *
 * The steps are a tree in preorder, starting with nothing fixed. */
#pragma once

#include "base/number.h"

typedef enum {
    /* Two subtrees follow: with `facility` open, then with it closed. */
    LG_STEP_BRANCH,
    /* One subtree follows, with the `fixings` added.  For each of them, the
     * multipliers close the fixings before this step plus its opposite. */
    LG_STEP_FIX,
    /* The multipliers close the fixings. */
    LG_STEP_LEAF
} lg_step_kind;

typedef struct {
    size_t facility;
    bool open;
} lg_fixing;

typedef struct {
    lg_step_kind kind;
    size_t facility;
    size_t n_fixings;
    lg_fixing *fixings;
    /* lambda_j is `unit` times small[j] or wide[j], whichever array is there,
     * in the instance's own units.  With neither, all are 0. */
    mpq_ptr unit;
    int64_t *small;
    mpz_ptr wide;
} lg_step;

typedef struct {
    /* If set, the tree speaks of covering costs: f_i = 0, and c_ij is 1 where
     * client j has positive weight and d_ij >= L, otherwise 0.  It proves that
     * they sum to at least 1, so every solution has a radius of at least L.
     * This serves k-center, and L = infinity in any problem. */
    bool covering;
    size_t n_steps; /* 0 if no proof was kept */
    lg_step *steps;
} lg_proof;
