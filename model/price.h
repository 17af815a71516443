/* What a whole solution costs. */
#pragma once

#include "model/objective.h"

typedef struct lg_model lg_model;

/* What a solution costs under the model's costs. */
typedef struct {
    mpq_t opening;       /* F */
    lg_value connection; /* C */
    lg_value total;
    mpz_t scaled;  /* total * scale, if that is finite */
    lg_key radius; /* the largest key of a client that pays, or 0 */
} lg_price;

void lg_price_init(lg_price *price);
void lg_price_clear(lg_price *price);

/* Time: that of lg_metric_assign, and O(m + n) GMP operations.  Outliers add a
 * sort, and a potential adds lg_potential_add. */
LG_MUST_CHECK lg_status lg_model_price(lg_price *price, const lg_model *model,
                                       const bool *open, lg_error *err);

/* Sets the weight of each client that pays nothing for the distance in `keys`:
 * all of it if its penalty is less, or else its share of the outliers. */
LG_MUST_CHECK lg_status lg_costs_unserved(mpq_ptr weights,
                                          const lg_costs *costs,
                                          const lg_key *keys, lg_error *err);

/* What the problem minimises: the total if lg_costs_are_sum, otherwise the
 * radius. */
LG_MUST_CHECK lg_status lg_model_objective(lg_value *value,
                                           const lg_model *model,
                                           const bool *open, lg_error *err);
