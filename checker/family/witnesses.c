/* A few points of a region.  Lemma 1 takes long to fail on many facts, and it
 * must fail for a polynomial that is negative at one of these.  They can only
 * make a sign stay unshown, so no proof rests on them. */
#include "checker/family/algebra.h"

enum { FEW_FACTS = 40, TRIES = 48, WIDTH = 64 };

/* The tightest bound on that side at the point's earlier variables, if any. */
static bool
find_end(mpz_t end, const Fact *facts, int side, const Polynomial *point)
{
    bool found = false;
    mpq_t value;
    mpq_init(value);
    mpz_ptr whole = mpq_numref(value);
    for (const Fact *f = facts; f; f = f->next) {
        if (!f->bound || f->side != side)
            continue;
        poly_value(value, f->bound, point);
        (side == LOWER ? mpz_cdiv_q : mpz_fdiv_q)(whole, whole,
                                                  mpq_denref(value));
        if (!found || (mpz_cmp(whole, end) > 0) == (side == LOWER))
            mpz_set(end, whole);
        found = true;
    }
    mpq_clear(value);
    return found;
}

/* Of the choices from 0 to 7, most take an end of the variable's range. */
static Polynomial
choose_value(const Fact *facts, const Polynomial *point, unsigned long choice)
{
    static const unsigned long sixteenths[] = { 0, 0, 0, 1, 4, 8, 16, 16 };
    mpq_t value;
    mpz_t width;
    mpq_init(value);
    mpz_init(width);
    mpz_ptr low = mpq_numref(value);
    find_end(low, facts, LOWER, point);
    if (!find_end(width, facts, UPPER, point))
        mpz_add_ui(width, low, WIDTH);
    mpz_sub(width, width, low);
    mpz_mul_ui(width, width, sixteenths[choice]);
    mpz_cdiv_q_2exp(width, width, 4);
    mpz_add(low, low, width);
    Polynomial chosen = poly_number(value);
    mpz_clear(width);
    mpq_clear(value);
    return chosen;
}

static bool
is_negative_at(Polynomial g, const Polynomial *point)
{
    mpq_t value;
    mpq_init(value);
    poly_value(value, g, point);
    const bool negative = mpq_sgn(value) < 0;
    mpq_clear(value);
    return negative;
}

/* The choices come from a linear congruential generator. */
static bool
find_point(Polynomial *point, const Region *region, unsigned long *state)
{
    for (size_t v = 0; v < MAX_VARIABLES; v++) {
        *state = (*state * 1103515245 + 12345) & 0x7FFFFFFF;
        point[v] = region->fixed[v]
                       ? region->fixed[v]
                       : choose_value(region->facts[v], point, *state >> 28);
        for (const Fact *f = region->facts[v]; f; f = f->next)
            if (is_negative_at(f->g, point))
                return false;
    }
    return true;
}

const Region *
region_with_witnesses(const Region *region)
{
    if (region->n_facts <= FEW_FACTS)
        return region;
    Region *copy = PUSH(Region, 1);
    Polynomial *points = PUSH(Polynomial, (size_t)TRIES * MAX_VARIABLES);
    unsigned long state = 1;
    *copy = *region;
    copy->witnesses = points;
    copy->n_witnesses = 0;
    for (int n = 0; n < TRIES; n++)
        copy->n_witnesses += find_point(
            points + copy->n_witnesses * MAX_VARIABLES, region, &state);
    return copy;
}

bool
fails_at_a_witness(const Region *region, Polynomial g)
{
    for (size_t n = 0; n < region->n_witnesses; n++)
        if (is_negative_at(g, region->witnesses + n * MAX_VARIABLES))
            return true;
    return false;
}
