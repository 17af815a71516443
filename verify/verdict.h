/* Everything that can be said of one solution. */
#ifndef LG_VERIFY_VERDICT_H
#define LG_VERIFY_VERDICT_H

#include "model/metric/triangle.h"
#include "solver/optimum/optimum.h"
#include "solver/scan_result.h"
#include "verify/claim.h"
#include "verify/theorem_check.h"

/* Starts as { 0 }. */
typedef struct {
    bool plain;         /* use the reference scan */
    bool skip_optimum;  /* and with it the ratio and the theorems */
    bool skip_theorems; /* and with them the test for a metric */
    bool keep_proof;    /* for a certificate */
    uint64_t seed;      /* for the optimum's heuristics */
} lg_verify_options;

typedef struct {
    lg_value cost; /* as lg_model_objective */
    /* The scan is under the costs that local search follows: sums of powers,
     * with opening costs times beta.  `scan_cost` is the solution's own. */
    lg_scan scan;
    lg_value scan_cost;

    bool has_optimum;
    lg_optimum optimum;
    /* The ratio is proved to lie between these; they are equal if it is
     * `exact`.  Without an optimum they are 1 and infinity. */
    lg_value ratio_low, ratio_high;
    bool exact;

    /* The proved optimum among solutions of the same size, where a theorem
     * needs it and it is not `optimum`; otherwise NULL. */
    mpq_ptr sized_optimum;

    lg_triangle triangle;
    size_t n_checks;
    lg_theorem_check *checks;
    lg_pool pool;
} lg_verdict;

void lg_verdict_init(lg_verdict *verdict);
void lg_verdict_clear(lg_verdict *verdict);

/* Judges the feasible `open`, into a freshly initialised `verdict`.  If
 * stopped, returns LG_OK with what is known.  `options` may be NULL. */
LG_MUST_CHECK lg_status lg_verify(lg_verdict *verdict, const lg_model *model,
                                  const bool *open,
                                  const lg_verify_options *options,
                                  const lg_control *control, lg_error *err);

lg_answer lg_verdict_claim(const lg_verdict *verdict, const lg_claim *claim);

/* LG_NO if there is an improving move or a violated theorem; LG_YES if all
 * that was asked is proved; otherwise LG_UNKNOWN. */
lg_answer lg_verdict_outcome(const lg_verdict *verdict);

#endif
