/* The reference scan: every neighbour, priced from scratch in GMP. */
#pragma once

#include "solver/scan_result.h"

/* As lg_neighbourhood_scan, with the best move as the witness.  Unless it is
 * NULL, `cheapest` is set to the least cost of a neighbour, or infinity.  Time:
 * one lg_model_price for each neighbour. */
LG_MUST_CHECK lg_status lg_plain_scan(lg_scan *scan, lg_value *cheapest,
                                      const lg_model *model, const bool *open,
                                      const lg_control *control, lg_error *err);
