/* Costs for solvers that work in machine integers.  A cost is cut off at a cap,
 * then scaled by a power of two and rounded down: its coarse form. */
#pragma once

#include "model/objective.h"

/* Multiplies by 2^bits, for `bits` of either sign, and rounds down. */
void lg_mpz_shift(mpz_t number, long bits);

/* The coarse form of a cost c is the machine integer
 *
 *     floor(min(c, cap) * 2^fineness),
 *
 * which must fit.  It never overstates c, so a lower bound proved on coarse
 * costs, divided by 2^fineness, is true.  `cost` is overwritten. */
int64_t lg_coarsen(mpz_t cost, mpz_srcptr cap, long fineness);

/* Coarse costs whose fineness is -shift.  If `shift` is 0, those below the cap
 * are exact.  There is scratch space, so each thread needs its own. */
typedef struct {
    lg_costs costs; /* exact, but capped */
    mpz_t scratch;
    mp_bitcnt_t shift;
    int64_t top; /* the coarse form of the cap, and of infinity */
} lg_coarse_costs;

/* Takes the least shift that keeps every coarse cost below 2^bits; bits <= 62.
 * `cap` must outlive `coarse`. */
void lg_coarse_init(lg_coarse_costs *coarse, const lg_costs *costs,
                    mpz_srcptr cap, unsigned bits);
void lg_coarse_clear(lg_coarse_costs *coarse);
int64_t lg_coarse_service(lg_coarse_costs *coarse, size_t client, lg_key key);
int64_t lg_coarse_opening(lg_coarse_costs *coarse, size_t facility);

/* The `bits` at which any sum of `terms` coarse costs stays below 2^62. */
unsigned lg_coarse_bits(size_t terms);

/* Beyond any sum that a scan forms. */
#define LG_COARSE_HUGE ((int64_t)1 << 61)

/* The least coarse sum at this shift that cannot stand for less than `limit`,
 * but within +-LG_COARSE_HUGE.  `limit` is overwritten. */
int64_t lg_coarse_bar(mpz_t limit, mp_bitcnt_t shift);
