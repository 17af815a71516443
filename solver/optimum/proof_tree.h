/* The optimality proof while it grows: a linked tree that threads extend side
 * by side. */
#pragma once

#include "solver/optimum/cost_scaling.h"
#include "solver/optimum/lagrangian_subproblem.h"
#include "solver/optimum/proof.h"

/* Wide multipliers are scaled costs times 2^LG_WIDE_BITS. */
enum { LG_WIDE_BITS = 40 };

/* A step of the proof.  With neither kind of multiplier, they are the bases. */
typedef struct lg_linked_step {
    lg_step_kind kind;
    size_t facility, n_fixings;
    const lg_fixing *fixings;
    const int64_t *coarse;
    mpz_srcptr wide;
    struct lg_linked_step *next[2];
} lg_linked_step;

/* A subproblem whose part of the proof is still missing. */
typedef struct {
    lg_linked_step **slot; /* where that part belongs */
    lg_state *state;
    int64_t bound; /* in coarse units; `lambda` proves it */
    size_t depth, serial;
    int64_t lambda[];
} lg_node;

/* A copy of `parent`, or the root; NULL without memory.  Release with free. */
lg_node *lg_node_new(const lg_model *model, const lg_node *parent);

/* Starts as { 0 }.  One thread's at a time. */
typedef struct {
    bool kept;
    size_t n_records;
    lg_pool pool; /* shows failures */
} lg_proof_tree;

/* Copies `step` into the node's slot, and moves the slot to its first subtree.
 * Returns the slot of the second.  Does nothing unless `kept` is set. */
lg_linked_step **lg_proof_tree_write(lg_proof_tree *proof_tree, lg_node *node,
                                     size_t n_clients,
                                     const lg_linked_step *step);

/* Lists the complete tree under `root`, which has `n_records`, in `pool`. */
LG_MUST_CHECK lg_status lg_proof_tree_publish(lg_proof *proof, lg_pool *pool,
                                              const lg_cost_scaling *scaling,
                                              const lg_linked_step *root,
                                              size_t n_records, lg_error *err);
