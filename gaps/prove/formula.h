/* The expressions of a family file as rational functions. */
#pragma once

#include "gaps/prove/attempt.h"

/* Evaluates the parameters and the outermost abbreviations.  `*symbols` gets a
 * place for each of the family's symbols, in the attempt's pool.  The obstacle
 * is LG_OBSTACLE_RANGE if the region fails a bound or a `require`. */
LG_MUST_CHECK lg_status lg_formula_start(lg_fn **symbols, lg_attempt *attempt);

/* One operation on its operands' values.  It is none of the three that can
 * fail: a quotient, a remainder or a power. */
lg_fn lg_formula_apply(lg_ring *ring, const lg_fn *symbols,
                       const lg_expression *expression, lg_fn a, lg_fn b);

/* Sets `f`, unless `expression` is NULL. */
LG_MUST_CHECK lg_status lg_formula_evaluate(lg_fn *f, lg_attempt *attempt,
                                            const lg_fn *symbols,
                                            const lg_expression *expression,
                                            size_t line);

/* Decides the condition of a `require` or an `if`. */
LG_MUST_CHECK lg_status lg_formula_decide(bool *holds, lg_attempt *attempt,
                                          const lg_fn *symbols,
                                          const lg_family_line *line);
