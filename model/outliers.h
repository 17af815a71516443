/* Outliers: the costliest units of client weight pay nothing. */
#pragma once

#include "base/number.h"

/* Some of a client's weight, each unit of which would pay the same. */
typedef struct {
    size_t client;
    mpz_t weight;
    lg_value rate;
} lg_charge;

/* Starts as { 0 }.  Set `count` to 0 to use it again. */
typedef struct {
    size_t count;
    lg_charge *at;
    /* After lg_charges_settle: the first so many pay nothing, and the next may
     * be split, so that it pays for only some of its weight. */
    size_t n_dropped;
    bool split;
    size_t n_ready, room;
    lg_pool pool; /* a failure shows here */
} lg_charges;

void lg_charges_clear(lg_charges *charges);

/* Adds a charge, whose rate the caller then sets.  NULL without memory. */
lg_charge *lg_charges_add(lg_charges *charges, size_t client,
                          mpz_srcptr weight);

/* Adds `amount` for the whole of a client's `weight`, unless that is 0. */
void lg_charges_spread(lg_charges *charges, size_t client, mpz_srcptr weight,
                       mpz_srcptr amount);

/* Sorts the charges, dearest first, and drops the first `outliers` of their
 * weight.  Sets `paid` to the cost of the rest, rounded down; false if that is
 * infinite.  Time: a sort. */
bool lg_charges_settle(mpz_t paid, lg_charges *charges, mpz_srcptr outliers);

/* After that, the dearest charge that pays for some of its weight, or NULL.
 * Its rate is the threshold. */
static inline const lg_charge *
lg_charges_dearest(const lg_charges *charges)
{
    return charges->n_dropped < charges->count
               ? &charges->at[charges->n_dropped]
               : NULL;
}
