/* Claims about a solution's ratio, its cost or the optimum, such as "ratio >=
 * 11/2". */
#pragma once

#include "base/number.h"

typedef enum { LG_OF_RATIO, LG_OF_COST, LG_OF_OPTIMUM } lg_subject;

typedef struct {
    lg_subject subject;
    bool below, equal, above; /* where the subject may lie */
    lg_value bound;
} lg_claim;

void lg_claim_init(lg_claim *claim);
void lg_claim_clear(lg_claim *claim);
LG_MUST_CHECK lg_status lg_claim_parse(lg_claim *claim, const char *text,
                                       lg_error *err);
const char *lg_claim_text(lg_pool *pool, const lg_claim *claim);

/* Decides the claim for a subject known to lie in [low, high]. */
lg_answer lg_claim_decide(const lg_claim *claim, const lg_value *low,
                          const lg_value *high);
