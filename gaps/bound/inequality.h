/* What weighted test moves prove about a cell, in rationals.
 *
 * A client is a from its local facility s and b from its optimal facility o, so
 * distances are at most a + b times those of the greatest metric for (s, o).
 * After a move the client can reach an open facility through s or through o.
 * The moves prove the bound R if each kind of client has
 *
 *     a + sum of weight * (its change in cost) <= R b. */
#pragma once

#include "gaps/bound/greatest_metric.h"

typedef struct {
    unsigned open; /* after the move */
    int64_t weight;
} lg_test_move;

/* The weights are over one denominator. */
typedef struct {
    size_t count;
    lg_test_move *moves;
    int64_t denominator;
} lg_test_moves;

void lg_test_weight(mpq_t weight, const lg_test_moves *tests, size_t t);

/* A bound on a client's change in cost: of_a * a + of_b * b, taken `weight`
 * times.  It goes through s or o to the facility `to`. */
typedef struct {
    size_t through, to;
    mpq_ptr weight, of_a, of_b;
} lg_route;

/* One kind's inequality.  Test t has the routes 2t, through s, and 2t + 1,
 * through o.  The last two are those of the empty move, whose change is 0: the
 * one through o says that s is the nearest local facility. */
typedef struct {
    size_t n_routes;
    lg_route *routes;
    mpq_ptr of_a, of_b; /* of a + the weighted sum */
    mpq_ptr scratch;
} lg_inequality;

/* Makes room for `n_tests`.  A failure shows in `pool`. */
void lg_inequality_init(lg_inequality *sum, lg_pool *pool, size_t n_tests);

/* Shares each weight between its routes so that no a is left and of_b is least.
 * False if some a must be left. */
bool lg_inequality_derive(lg_inequality *sum,
                          const lg_greatest_metrics *metrics,
                          const lg_test_moves *tests, size_t kind);

/* The least R >= 1 that the tests prove, with opening costs and penalties too.
 */
LG_MUST_CHECK lg_status lg_tests_bound(lg_value *bound,
                                       const lg_greatest_metrics *metrics,
                                       const lg_test_moves *tests,
                                       lg_error *err);
