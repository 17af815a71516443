/* The potential by which local search may judge moves.  A client whose costs at
 * the open facilities are c_0 <= c_1 <= ... adds the terms
 *
 *     B_t min(c_t, A c_0),   for t below the depth, where B_0 = 1.
 *
 * The costs must be those of lg_model_judged.  Without a potential the depth is
 * 1, and the one term is the client's cost. */
#pragma once

#include "model/objective.h"

/* Term `t`, for a client whose nearest open facility is at the key `first` and
 * whose t-th is at `key`.  As lg_costs_service, it is cut off at any cap, and
 * false if infinite. */
bool lg_potential_term(mpz_t term, const lg_costs *costs, size_t client,
                       size_t t, lg_key first, lg_key key);

/* Adds the terms from t = 1 on, of each client that `open` serves.  Time: one
 * lg_query_ball for each client. */
LG_MUST_CHECK lg_status lg_potential_add(mpz_t sum, const lg_costs *costs,
                                         const bool *open, lg_error *err);
