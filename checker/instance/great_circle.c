/* Distances along great circles of a sphere of radius 6371.
 *
 * Numbers are in fixed point with `bits` binary places.  An angle is then off
 * by less than ERROR_PER_BIT * bits in the last place (Lemma 12), and the
 * precision doubles until that cannot matter.  It ends because an angle is 0 or
 * transcendental (Lemma 11). */
#include "checker/instance/instance.h"

#define RADIUS 6371
#define ERROR_PER_BIT 8192
#define LEAST_BITS 48
#define HALVINGS 4

enum { LONGITUDE, LATITUDE };

struct globe {
    const Instance *in;
    mpz_srcptr denominator; /* of the coordinates */
    unsigned long bits;
    mpz_ptr vectors; /* three for each site; all 0 until it is needed */
    mpz_t pi, x, y, square, power, term;
    Globe *finer; /* with twice the bits, once it is needed */
};

static bool
is_within(const mpq_t angle, long degrees)
{
    return mpq_cmp_si(angle, -degrees, 1) >= 0 &&
           mpq_cmp_si(angle, degrees, 1) <= 0;
}

bool
is_on_the_globe(const Site *site)
{
    return site->dimension == 2 && is_within(site->at + LONGITUDE, 360) &&
           is_within(site->at + LATITUDE, 90);
}

static void
multiply(mpz_t product, const mpz_t a, const mpz_t b, const Globe *g)
{
    mpz_mul(product, a, b);
    mpz_tdiv_q_2exp(product, product, g->bits);
}

/* Twice the angle of the vector (x, y), which is in the first quadrant and
 * about 2 long.  Adding its length to x halves the angle, and the arctangent's
 * series does the rest. */
static void
twice_the_angle(mpz_t angle, Globe *g)
{
    mpz_mul(g->square, g->y, g->y);
    for (int n = 0; n < HALVINGS; n++) {
        mpz_mul(g->term, g->x, g->x);
        mpz_add(g->term, g->term, g->square);
        mpz_sqrt(g->term, g->term);
        mpz_add(g->x, g->x, g->term);
    }
    mpz_mul_2exp(g->power, g->y, g->bits);
    mpz_tdiv_q(g->power, g->power, g->x);
    multiply(g->square, g->power, g->power, g);
    mpz_neg(g->square, g->square);
    mpz_set_ui(angle, 0);
    for (unsigned long odd = 1; mpz_sgn(g->power); odd += 2) {
        mpz_tdiv_q_ui(g->term, g->power, odd);
        mpz_add(angle, angle, g->term);
        multiply(g->power, g->power, g->square, g);
    }
    mpz_mul_2exp(angle, angle, HALVINGS + 1);
}

static Globe *
globe_with(const Instance *in, const mpz_t denominator, unsigned long bits)
{
    Globe *g = NEW(Globe, 1);
    *g = (Globe){ .in = in,
                  .denominator = denominator,
                  .bits = bits,
                  .vectors = integers(3 * in->n_sites) };
    mpz_inits(g->pi, g->x, g->y, g->square, g->power, g->term, NULL);
    mpz_setbit(g->y, bits + 1);
    twice_the_angle(g->pi, g);
    return g;
}

Globe *
globe_new(const Instance *in, const mpz_t denominator)
{
    return globe_with(in, denominator, LEAST_BITS + 4 * in->digits);
}

/* By the series of exp(it), for t = `degrees` / denominator in radians. */
static void
turn(mpz_t cosine, mpz_t sine, Globe *g, const mpz_t degrees)
{
    mpz_ptr t = g->power, term = g->term;
    mpz_mul(t, degrees, g->pi);
    mpz_tdiv_q(t, t, g->denominator);
    mpz_tdiv_q_ui(t, t, 180);
    mpz_set_ui(cosine, 0);
    mpz_set_ui(sine, 0);
    mpz_ui_pow_ui(term, 2, g->bits);
    for (unsigned long n = 0; mpz_sgn(term); n++) {
        mpz_ptr sum = n % 2 ? sine : cosine;
        (n % 4 < 2 ? mpz_add : mpz_sub)(sum, sum, term);
        multiply(term, term, t, g);
        mpz_tdiv_q_ui(term, term, n + 1);
    }
}

static mpz_srcptr
unit_vector(Globe *g, size_t site)
{
    mpz_ptr v = g->vectors + 3 * site;
    mpq_srcptr at = g->in->sites[site].at;
    if (!mpz_sgn(v) && !mpz_sgn(v + 1) && !mpz_sgn(v + 2)) {
        turn(v, v + 1, g, mpq_numref(at + LONGITUDE));
        turn(g->x, v + 2, g, mpq_numref(at + LATITUDE));
        multiply(v, v, g->x, g);
        multiply(v + 1, v + 1, g->x, g);
    }
    return v;
}

/* Twice the angle of (|u + v|, |u - v|).  Unlike an arccosine, this is as
 * accurate for close and for opposite points as for any. */
static void
central_angle(mpz_t angle, Globe *g, size_t a, size_t b)
{
    mpz_srcptr u = unit_vector(g, a), v = unit_vector(g, b);
    mpz_set_ui(g->x, 0);
    mpz_set_ui(g->y, 0);
    for (size_t n = 0; n < 3; n++) {
        mpz_add(g->term, u + n, v + n);
        mpz_addmul(g->x, g->term, g->term);
        mpz_sub(g->term, u + n, v + n);
        mpz_addmul(g->y, g->term, g->term);
    }
    mpz_sqrt(g->x, g->x);
    mpz_sqrt(g->y, g->y);
    twice_the_angle(angle, g);
}

static bool
coincide(Globe *g, mpq_srcptr a, mpq_srcptr b)
{
    if (!mpq_equal(a + LATITUDE, b + LATITUDE))
        return false;
    mpz_mul_ui(g->term, g->denominator, 90);
    if (!mpz_cmpabs(mpq_numref(a + LATITUDE), g->term))
        return true;
    mpz_mul_ui(g->term, g->denominator, 360);
    return mpz_congruent_p(mpq_numref(a + LONGITUDE), mpq_numref(b + LONGITUDE),
                           g->term);
}

/* Truncation towards 0 suits a low end below 0, since the angle is not. */
static void
to_halves(mpz_t angle, const Globe *g, const mpz_t per_kilometre)
{
    mpz_mul_ui(angle, angle, RADIUS);
    multiply(angle, angle, per_kilometre, g);
}

bool
globe_halves(mpz_t halves, Globe *g, size_t a, size_t b,
             const mpz_t per_kilometre)
{
    if (coincide(g, g->in->sites[a].at, g->in->sites[b].at)) {
        mpz_set_ui(halves, 0);
        return true;
    }
    for (;; g = g->finer) {
        mpz_ptr low = g->x, high = halves, error = g->y;
        central_angle(high, g, a, b);
        mpz_set_ui(error, g->bits);
        mpz_mul_ui(error, error, ERROR_PER_BIT);
        mpz_sub(low, high, error);
        mpz_add(high, high, error);
        to_halves(low, g, per_kilometre);
        to_halves(high, g, per_kilometre);
        if (!mpz_cmp(low, high))
            return false;
        if (!g->finer)
            g->finer = globe_with(g->in, g->denominator, 2 * g->bits);
    }
}
