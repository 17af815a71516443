/* The reference scan: every neighbour, priced from scratch in GMP. */
#ifndef LG_VERIFY_PLAIN_SCAN_H
#define LG_VERIFY_PLAIN_SCAN_H

#include "solver/scan_result.h"

/* As lg_neighbourhood_scan, with the best move as the witness.  Unless it is
 * NULL, `cheapest` is set to the least cost of a neighbour, or infinity.  Time:
 * one lg_model_price for each neighbour. */
LG_MUST_CHECK lg_status lg_plain_scan(lg_scan *scan, lg_value *cheapest,
                                      const lg_model *model, const bool *open,
                                      const lg_control *control, lg_error *err);

/* Shows `visit` the cost of every neighbour.  Fails if it does, or if
 * stopped. */
typedef lg_status lg_cost_visitor(void *user, const lg_value *cost,
                                  lg_error *err);
LG_MUST_CHECK lg_status lg_plain_costs(const lg_model *model, const bool *open,
                                       lg_cost_visitor *visit, void *user,
                                       const lg_control *control,
                                       lg_error *err);

#endif
