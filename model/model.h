/* An instance made ready for computing.  Every algorithm takes a model, and
 * never changes it, so threads may share one. */
#pragma once

#include "model/coarse_costs.h"
#include "model/moves.h"
#include "model/price.h"

struct lg_model {
    const lg_instance *inst;
    size_t n_facilities, n_clients;
    const lg_metric *metric;
    lg_rules rules;
    lg_moves moves;
    lg_costs costs;
    lg_metric *own_metric; /* NULL in a derived model */
    lg_pool pool;
};

/* `inst` must be finished, have a whole norm, and outlive the model.  The costs
 * are the true ones, whatever judges the moves.  May be stopped.  Time: that of
 * lg_metric_new, and O(m + n) GMP operations for m facilities and n clients. */
LG_MUST_CHECK lg_status lg_model_new(lg_model **model, const lg_instance *inst,
                                     const lg_control *control, lg_error *err);
void lg_model_free(lg_model *model);
LG_OWNABLE(lg_model, lg_model_free)

/* Derived models change one thing and share the rest with `base`, which must
 * outlive them.  Time: O(m + n) GMP operations. */

/* The costs by which local search judges moves: opening costs are times beta,
 * and clients add their potential. */
LG_MUST_CHECK lg_status lg_model_judged(lg_model **model, const lg_model *base,
                                        lg_error *err);

/* Whether those may differ from the true costs. */
static inline bool
lg_instance_judges_otherwise(const lg_instance *inst)
{
    return inst->potential || mpq_cmp_ui(inst->beta, 1, 1);
}

/* Exactly `size` facilities are open, which must be feasible. */
LG_MUST_CHECK lg_status lg_model_sized(lg_model **model, const lg_model *base,
                                       size_t size, lg_error *err);

/* Costs as in lg_costs_init_covering.  With LG_FAR as `reach` this counts the
 * unserved clients; with a finite key, those not within a smaller radius. */
LG_MUST_CHECK lg_status lg_model_covering(lg_model **model,
                                          const lg_model *base, lg_key reach,
                                          bool weighted, lg_error *err);
