/* Adds up what clients pay, once the outliers are dropped. */
#include "model/outliers.h"

#include <stdlib.h>

void
lg_charges_clear(lg_charges *charges)
{
    for (size_t c = 0; c < charges->n_ready; c++) {
        mpz_clear(charges->at[c].weight);
        lg_value_clear(&charges->at[c].rate);
    }
    lg_pool_clear(&charges->pool);
    *charges = (lg_charges){ 0 };
}

lg_charge *
lg_charges_add(lg_charges *charges, size_t client, mpz_srcptr weight)
{
    if (!LG_RESERVE(&charges->pool, charges->at, charges->room,
                    charges->count + 1))
        return NULL;
    lg_charge *charge = &charges->at[charges->count];
    if (charges->count++ == charges->n_ready) {
        mpz_init(charge->weight);
        lg_value_init(&charge->rate);
        charges->n_ready++;
    }
    charge->client = client;
    mpz_set(charge->weight, weight);
    return charge;
}

void
lg_charges_spread(lg_charges *charges, size_t client, mpz_srcptr weight,
                  mpz_srcptr amount)
{
    lg_charge *charge =
        mpz_sgn(weight) ? lg_charges_add(charges, client, weight) : NULL;
    if (!charge)
        return;
    charge->rate.infinite = false;
    mpq_set_num(charge->rate.q, amount);
    mpq_set_den(charge->rate.q, weight);
    mpq_canonicalize(charge->rate.q);
}

static int
compare_charges(const void *first, const void *second)
{
    const lg_charge *a = first, *b = second;
    const int order = lg_value_cmp(&b->rate, &a->rate);
    return order ? order : (a->client > b->client) - (a->client < b->client);
}

/* Only the first charge is split, so the others may be rounded one by one. */
static void
add_payment(mpz_t paid, mpz_srcptr weight, mpq_srcptr rate, mpz_t scratch)
{
    mpz_mul(scratch, weight, mpq_numref(rate));
    mpz_fdiv_q(scratch, scratch, mpq_denref(rate));
    mpz_add(paid, paid, scratch);
}

bool
lg_charges_settle(mpz_t paid, lg_charges *charges, mpz_srcptr outliers)
{
    const lg_charge *at = charges->at;
    if (charges->count)
        qsort(charges->at, charges->count, sizeof *at, compare_charges);
    mpz_t rest; /* the weight so far, beyond the outliers */
    mpz_init(rest);
    mpz_neg(rest, outliers);
    size_t c = 0;
    for (; c < charges->count; c++) {
        mpz_add(rest, rest, at[c].weight);
        if (mpz_sgn(rest) > 0)
            break;
    }
    charges->n_dropped = c;
    charges->split = c < charges->count && mpz_cmp(rest, at[c].weight) < 0;
    mpz_set_ui(paid, 0);
    for (; c < charges->count; c++)
        add_payment(paid, c == charges->n_dropped ? rest : at[c].weight,
                    at[c].rate.q, rest);
    mpz_clear(rest);
    const lg_charge *dearest = lg_charges_dearest(charges);
    return !dearest || !dearest->rate.infinite;
}
