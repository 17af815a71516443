/* Verdicts under a norm that is not whole, where costs are irrational. */
#ifndef LG_VERIFY_REAL_NORM_H
#define LG_VERIFY_REAL_NORM_H

#include "verify/radicals.h"
#include "verify/verdict.h"

typedef struct {
    lg_enclosure cost;
    lg_scan scan;                    /* without its `cost` */
    lg_enclosure witness_cost, gain; /* if the scan has a move */

    bool has_optimum;
    bool solved; /* the optimum's enclosure is as tight as the precision */
    bool *best;  /* a solution whose cost lies in it */
    lg_enclosure optimum, ratio, ratio_of_norms;

    lg_triangle triangle;
    const char *triangle_text;
    size_t n_checks;
    lg_theorem_check *checks; /* their bounds are on the ratio of norms */
    lg_pool pool;
} lg_real_verdict;

void lg_real_verdict_init(lg_real_verdict *verdict);
void lg_real_verdict_clear(lg_real_verdict *verdict);

/* As lg_verify, for a finished instance whose norm is not whole.  There is no
 * proof to keep.  Returns LG_ESTOPPED if stopped before the cost is known. */
LG_MUST_CHECK lg_status lg_real_verify(
    lg_real_verdict *verdict, const lg_instance *inst, const bool *open,
    const lg_verify_options *options, const lg_control *control, lg_error *err);

lg_answer lg_real_verdict_claim(const lg_real_verdict *verdict,
                                const lg_claim *claim);
lg_answer lg_real_verdict_outcome(const lg_real_verdict *verdict);

#endif
