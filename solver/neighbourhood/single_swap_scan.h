/* Scans moves that close at most one facility and open at most one, a column at
 * a time and in integers, for instances whose rows are too many to store. */
#ifndef LG_NEIGHBOURHOOD_SINGLE_SWAP_SCAN_H
#define LG_NEIGHBOURHOOD_SINGLE_SWAP_SCAN_H

#include "solver/scan_result.h"

/* Looks for the cheapest neighbour whose scaled cost is below `cap`, and sets
 * the verdict in `scan`, which has the count of neighbours.  lg_moves_reach
 * must be at most 1.  Time: about m n steps, and n more for each move priced
 * exactly. */
LG_MUST_CHECK lg_status lg_single_swap_scan(lg_scan *scan,
                                            const lg_model *model,
                                            const bool *open, mpz_srcptr cap,
                                            const lg_control *control,
                                            lg_error *err);

#endif
