/* A prover is one thread's state in branch and bound.  It alone decides which
 * solutions are better, and what bounds prove.  Everything else in this folder
 * only proposes solutions and multipliers.
 *
 * Effort is counted, never timed, so that runs repeat. */
#pragma once

#include "base/random.h"
#include "solver/optimum/heuristics.h"
#include "solver/optimum/proof_tree.h"

typedef struct {
    const lg_model *model;
    const lg_cost_scaling *scaling;
    const lg_control *control;
    lg_proof_tree *proof_tree;
    bool deciding; /* the only question is whether some solution costs 0 */

    bool *best;     /* the incumbent */
    mpz_ptr cutoff; /* the scaled cost to beat */
    int64_t goal;   /* the same for coarse bounds */

    lg_rows rows;
    lg_subproblem subproblem;
    int64_t *trial; /* multipliers, in coarse units */
    int64_t *price; /* by facility, under the last multipliers tested */
    double *share;  /* by facility: a fractional solution that goes with them */
    /* With outliers to choose, by client: its cost at the last threshold. */
    int64_t *dearest;
    lg_charges charges;    /* scratch */
    bool *candidate;       /* scratch: a solution */
    lg_fixing *fixings;    /* scratch */
    const lg_state *scope; /* fixings that all of this prover's nodes share */

    /* Helpers, made on first use. */
    lg_swapper *swapper;
    struct lg_ascent *ascent;
    struct lg_benders *benders;
    struct lg_exact *exact;

    uint64_t work, search_work, nodes; /* work is about entries visited */
    lg_random random;
    lg_pool pool;
} lg_prover;

/* `p` is zeroed, but for `scaling`, `control`, `proof_tree`, `deciding` and
 * `random`.  It must be cleared even after a failure. */
LG_MUST_CHECK lg_status lg_prover_init(lg_prover *p, const lg_rows *rows,
                                       size_t siblings, const bool *best,
                                       const mpz_t cutoff, lg_error *err);
void lg_prover_clear(lg_prover *p);

bool lg_prover_failed(const lg_prover *p);

/* The incumbent has become too cheap for the fineness of the scaling. */
bool lg_prover_outgrown(const lg_cost_scaling *scaling, int64_t goal);

/* Failed, stopped or outgrown, or nothing can be cheaper. */
bool lg_prover_halted(const lg_prover *p);

/* Makes `open` the incumbent if it is feasible and strictly cheaper. */
void lg_prover_offer(lg_prover *p, const bool *open);

/* Offers what local search makes of the feasible `open`. */
void lg_prover_polish(lg_prover *p, const bool *open, const lg_state *state);

/* Polishes the solution nearest to `share`.  `subproblem` must be prepared. */
void lg_prover_round(lg_prover *p, const lg_state *state);

/* Writes a step of the proof at the node, and applies its fixings. */
void lg_prover_record(lg_prover *p, lg_node *node, const lg_linked_step *step);

/* The exact bound on coarse costs that `trial` gives, once cut to the ceilings.
 * Sets `price`, and the choice of `subproblem`, which must be prepared. */
int64_t lg_prover_evaluate(lg_prover *p, const lg_state *state);

/* Evaluates `trial` and draws the consequences.  True if it closes the node;
 * otherwise fixes what it can and prepares `subproblem` again. */
bool lg_prover_test(lg_prover *p, lg_node *node);
