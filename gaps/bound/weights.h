/* Proves a bound for one cell.  GLPK proposes the weights of the test moves,
 * and the bound is then worked out from them in rationals. */
#pragma once

#include "base/control.h"
#include "gaps/bound/inequality.h"

typedef struct {
    lg_greatest_metrics metrics;
    lg_test_moves tests; /* none if the bound is infinite */
    lg_value bound;
    /* By kind: its part of the cost in the program's worst case. */
    double *demand;
    lg_pool pool;
} lg_cell_proof;

void lg_cell_proof_init(lg_cell_proof *proof);
void lg_cell_proof_clear(lg_cell_proof *proof);

/* A `plain` proof takes longer, and has few tests and small fractions.  Fails
 * with LG_ESTOPPED if `control` stops it.  Time: for each of the k^2 kinds, an
 * elimination among 2k^2 distances; and a linear program over the moves. */
LG_MUST_CHECK lg_status lg_cell_prove(lg_cell_proof *proof, const lg_cell *cell,
                                      bool plain, const lg_control *control,
                                      lg_error *err);
