/* Claims about a solution and the optimum, such as "ratio > 1 + sqrt(2)" or
 * "F + C <= F* + 2*C*".  Both sides are linear in these quantities. */
#pragma once

#include "base/number.h"

typedef enum {
    LG_OF_RATIO,
    LG_OF_COST,
    LG_OF_OPTIMUM,
    LG_OF_OPENING,         /* F */
    LG_OF_CONNECTION,      /* C */
    LG_OF_BEST_OPENING,    /* F* */
    LG_OF_BEST_CONNECTION, /* C* */
    LG_N_SUBJECTS,
    LG_OF_INFINITY = LG_N_SUBJECTS,
    LG_OF_ONE
} lg_subject;

/* coefficient * sqrt(radicand) * subject */
typedef struct {
    lg_subject subject;
    mpq_ptr coefficient, radicand;
} lg_claim_term;

typedef struct {
    size_t count;
    lg_claim_term *terms;
} lg_claim_sum;

/* Starts as { 0 }. */
typedef struct {
    const char *text;
    lg_claim_sum sum;         /* the left side less the right, */
    bool below, equal, above; /* and how that may compare with 0 */
    size_t n_left;            /* how many of its terms are the left side's */
    lg_pool pool;
} lg_claim;

void lg_claim_clear(lg_claim *claim);

LG_MUST_CHECK lg_status lg_claim_parse(lg_claim *claim, const char *text,
                                       lg_error *err);

/* The claim that the ratio is at least `least`. */
LG_MUST_CHECK lg_status lg_claim_ratio_at_least(lg_claim *claim,
                                                const lg_value *least,
                                                lg_error *err);

bool lg_claim_mentions(const lg_claim *claim, lg_subject subject);

/* Decides the claim from an enclosure of each subject.  Two sides that are both
 * infinite are equal.  A subject that may be infinite leaves the claim unknown
 * if it is subtracted, or is on both sides. */
lg_answer lg_claim_decide(const lg_claim *claim,
                          const lg_enclosure *const *subjects);
