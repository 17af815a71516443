/* The Lagrangian bound in GMP integers, for what costs rounded down to machine
 * integers cannot decide. */
#pragma once

#include "solver/optimum/prover.h"

/* Numbers are scaled costs times `denominator`. */
typedef struct lg_exact {
    mpz_ptr denominator; /* 2^LG_WIDE_BITS at first */
    mpz_ptr lambda;      /* by client */
    mpz_ptr price;       /* by facility */
    mpz_ptr bound;
    mpz_ptr cost; /* scratch */
    mpz_srcptr *order;
} lg_exact;

/* The prover's own, or NULL on failure. */
lg_exact *lg_exact_of(lg_prover *p);

/* Sets `lambda` from multipliers in coarse units. */
void lg_exact_load(lg_exact *x, const lg_prover *p, const int64_t *coarse);

/* Sets `cost`; false if that is infinite. */
bool lg_exact_cost(lg_exact *x, const lg_prover *p, size_t client, lg_key key);

/* As lg_prover_evaluate, for `lambda`.  The prover's `price` gets numbers that
 * compare, with each other and with 0, as the exact prices do. */
void lg_exact_evaluate(lg_exact *x, lg_prover *p, const lg_state *state);

/* As lg_prover_test, for `lambda`. */
bool lg_exact_test(lg_exact *x, lg_prover *p, lg_node *node);

/* Closes a node that leaves no facility free, whatever the rows hold. */
void lg_exact_close(lg_prover *p, lg_node *node);
