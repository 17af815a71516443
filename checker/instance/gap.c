/* What one instance shows about the locality gap: a lower bound, and only if it
 * is a local optimum of finite cost in a metric.  With other distances, any
 * ratio can be had. */
#include "checker/instance/instance.h"

/* The test for a metric takes the cube of this in steps. */
#define MAX_TESTED_SITES 1000

/* The lengths between all sites that the clients' distances state, or -1. */
static mpz_ptr
stated_lengths(Walk *walk)
{
    const Instance *in = walk->in;
    const size_t n = in->n_sites;
    mpz_ptr lengths = integers(n * n);
    for (size_t cell = 0; cell < n * n; cell++)
        mpz_set_si(lengths + cell, -1);
    for (size_t j = 0; j < in->n_clients; j++)
        for (walk_start(walk, j, NULL); walk_next(walk) != NONE;)
            mpz_set(lengths + in->clients[j].site * n + walk->last,
                    walk->length + walk->last);
    return lengths;
}

static void
shorten(mpz_t path, const mpz_t length)
{
    if (mpz_sgn(length) >= 0 &&
        (mpz_sgn(path) < 0 || mpz_cmp(length, path) < 0))
        mpz_set(path, length);
}

/* Floyd and Warshall's algorithm, with each length usable both ways. */
static mpz_ptr
shortest_paths(mpz_srcptr lengths, size_t n)
{
    mpz_ptr paths = integers(n * n), sum = integers(1);
    for (size_t a = 0; a < n; a++)
        for (size_t b = 0; b < n; b++)
            if (a != b) {
                mpz_set(paths + a * n + b, lengths + a * n + b);
                shorten(paths + a * n + b, lengths + b * n + a);
            }
    for (mpz_srcptr via = paths; via < paths + n * n; via += n)
        for (size_t a = 0; a < n; a++)
            for (size_t b = 0; mpz_sgn(via + a) >= 0 && b < n; b++)
                if (mpz_sgn(via + b) >= 0) {
                    mpz_add(sum, via + a, via + b);
                    shorten(paths + a * n + b, sum);
                }
    return paths;
}

/* Some metric has the stated distances exactly if no path shortens one. */
static bool
passes_the_metric_test(Walk *walk)
{
    const Instance *in = walk->in;
    mpz_srcptr lengths = stated_lengths(walk);
    mpz_srcptr paths = shortest_paths(lengths, in->n_sites);
    for (size_t j = 0; j < in->n_clients; j++)
        for (size_t i = 0; i < in->n_facilities; i++) {
            const size_t cell =
                in->clients[j].site * in->n_sites + in->facilities[i].site;
            if (mpz_cmp(paths + cell, lengths + cell))
                return false;
        }
    return true;
}

/* Why the findings do not bound the gap, or NULL. */
static const char *
obstacle(const Findings *found, Walk *walk)
{
    const Instance *in = walk->in;
    if (found->locally_optimal != YES)
        return finding(found, LOCALLY_OPTIMAL);
    if (!found->of[RATIO].low)
        return finding(found, RATIO);
    if (INFINITE(found->of[COST].low))
        return "the cost is infinite";
    /* Rounding up keeps the triangle inequality. */
    if (in->geometry == GRAPH ||
        (in->geometry == POINTS && in->precision == EXACT &&
         (in->round == UNROUNDED || in->round == CEIL)))
        return NULL;
    if (in->n_sites > MAX_TESTED_SITES)
        return "there are too many sites to test for a metric";
    return passes_the_metric_test(walk) ? NULL
                                        : "the distances are not a metric";
}

void
bound_gap(Findings *found, Walk *walk)
{
    const char *why_not = obstacle(found, walk);
    if (why_not) {
        found->about[GAP] =
            format("no bound on the gap follows, as %s", why_not);
        return;
    }
    mpq_ptr infinity = zeroed(1, sizeof *infinity);
    mpq_init(infinity);
    mpq_set_si(infinity, -1, 1);
    found->of[GAP] = (Bounds){ found->of[RATIO].low, infinity };
    const Instance *in = walk->in;
    const char *rules = mpq_cmp_ui(in->beta, 1, 1)
                            ? (in->potential ? "norm, moves, beta and potential"
                                             : "norm, moves and beta")
                        : in->potential ? "norm, moves and potential"
                                        : "norm and moves";
    found->about[GAP] =
        format("the locality gap of %s, under the stated %s, is at least %s",
               problem_of(in), rules, value_text(found->of[GAP].low));
    report("established: %s\n", found->about[GAP]);
}
