/* The verdict on one solution: whether it is a local optimum, its ratio to the
 * optimum, and what the theorems and the user's claims say of that. */
#pragma once

#include "model/metric/triangle.h"
#include "solver/optimum/optimum.h"
#include "solver/scan_result.h"
#include "verify/claim.h"
#include "verify/theorem_check.h"

/* Starts as { 0 }. */
typedef struct {
    bool plain;                /* use the reference scan */
    bool skip_optimum;         /* and with it the ratio and the theorems */
    bool skip_theorems;        /* and with them the test for a metric */
    bool keep_proof;           /* for a certificate */
    uint64_t seed;             /* for the optimum's heuristics */
    const char *const *claims; /* each as lg_claim_parse reads */
    size_t n_claims;
} lg_verify_options;

typedef struct {
    const char *text;
    lg_answer holds;
    const char *undecided; /* for LG_UNKNOWN: why */
} lg_claim_check;

/* Under a whole norm, a number is exact unless the work was stopped.  Under any
 * other, costs are irrational, and are enclosed to about 20 digits. */
typedef struct {
    const lg_instance *inst;
    const lg_model *model; /* NULL if the norm is not whole */
    const bool *open;
    lg_enclosure cost; /* as lg_model_objective */

    /* The scan is under the costs that local search follows: sums of powers,
     * as in lg_model_judged.  So are these three: the solution's own
     * cost and, for an improving move, the cost after it and the gain. */
    lg_scan scan;
    lg_enclosure scan_cost, witness_cost, gain;

    /* Unless it `has_optimum`, the optimum lies in [0, inf] and the ratio in
     * [1, inf].  If the norm is not whole, `best` is for rounded costs. */
    bool has_optimum;
    lg_optimum best;
    lg_enclosure optimum, ratio;
    lg_enclosure ratio_of_norms; /* only if the norm is not whole */
    /* The proved optimum among solutions of the same size, where a theorem
     * needs it and it is not `optimum`; otherwise NULL. */
    mpq_ptr sized_optimum;

    lg_triangle triangle;
    const char *triangle_text;
    size_t n_checks, n_claims;
    lg_theorem_check *checks;
    lg_claim_check *claims;
    /* If the outcome is LG_UNKNOWN, each of its causes once; otherwise NULL. */
    const char *undecided;

    lg_model *own_model;
    lg_pool pool;
} lg_verdict;

void lg_verdict_init(lg_verdict *verdict);
void lg_verdict_clear(lg_verdict *verdict);

/* Verifies the instance's `local` under any norm, into a freshly initialised
 * `verdict` that the instance outlives.  If stopped, returns LG_OK with what is
 * known, or LG_ESTOPPED if not even the cost is.  `options` may be NULL.
 *
 * Time: one lg_neighbourhood_scan, one lg_triangle_test and one
 * lg_optimum_solve, or two where a theorem compares at the same size.  A norm
 * that is not whole also takes a table of all distances and, if a neighbour is
 * tied or nearly so, a walk over all neighbours. */
LG_MUST_CHECK lg_status lg_verify_instance(lg_verdict *verdict,
                                           const lg_instance *inst,
                                           const lg_verify_options *options,
                                           const lg_control *control,
                                           lg_error *err);

/* The same for any feasible `open`, where there is a model already. */
LG_MUST_CHECK lg_status lg_verify(lg_verdict *verdict, const lg_model *model,
                                  const bool *open,
                                  const lg_verify_options *options,
                                  const lg_control *control, lg_error *err);

/* F* and C* are those of `best`, once that is proved to be optimal. */
lg_answer lg_verdict_claim(const lg_verdict *verdict, const lg_claim *claim);

/* LG_NO if there is an improving move, a violated theorem or a false claim;
 * LG_YES if all that was asked is proved; otherwise LG_UNKNOWN. */
lg_answer lg_verdict_outcome(const lg_verdict *verdict);
