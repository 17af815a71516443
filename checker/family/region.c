/* A region is the set of whole points that meet a list of facts g >= 0. */
#include "checker/family/algebra.h"

enum { MAX_FACTS = 20000, MAX_TRIES = 200 };

Polynomial
region_substitute(const Region *region, Polynomial g)
{
    for (size_t v = 0; v < MAX_VARIABLES; v++)
        if (region->fixed[v])
            g = poly_substitute(g, v, region->fixed[v]);
    return g;
}

/* av + r >= 0 bounds v by -r/a. */
static const Fact *
new_fact(Polynomial g, size_t variable, const Fact *next)
{
    Fact *fact = PUSH(Fact, 1);
    *fact = (Fact){ .g = g, .next = next };
    const Polynomial *c = poly_coefficients(g, variable);
    if (poly_degree(g, variable) == 1 && poly_as_number(c[1])) {
        fact->side = mpq_sgn(poly_as_number(c[1])) > 0 ? LOWER : UPPER;
        fact->bound = poly_divide(poly_subtract(poly_integer(0), c[0]), c[1]);
    }
    return fact;
}

/* Adds g >= 0 and what follows from pairs of bounds; false if that leaves the
 * region empty. */
static bool
add_fact(Region *region, Polynomial g)
{
    g = region_substitute(region, g);
    const size_t v = poly_last_variable(g);
    if (v == NONE)
        return mpq_sgn(poly_as_number(g)) >= 0;
    g = poly_rounded(g);
    for (const Fact *old = region->facts[v]; old; old = old->next)
        if (poly_equal(old->g, g))
            return true;
    check_size(++region->n_facts, MAX_FACTS, "facts in a region");
    const Fact *fact = region->facts[v] = new_fact(g, v, region->facts[v]);
    for (const Fact *old = fact->next; old && fact->bound; old = old->next) {
        if (!old->bound || old->side == fact->side)
            continue;
        const Fact *lower = fact->side == LOWER ? fact : old;
        const Fact *upper = fact->side == LOWER ? old : fact;
        if (!add_fact(region, poly_subtract(upper->bound, lower->bound)))
            return false;
    }
    return true;
}

Polynomial
constant_bound(const Region *region, size_t variable, int side)
{
    Polynomial best = NULL;
    for (const Fact *f = region->facts[variable]; f; f = f->next)
        if (f->bound && f->side == side && poly_as_number(f->bound) &&
            (!best || (mpq_cmp(poly_as_number(f->bound), poly_as_number(best)) >
                       0) == (side == LOWER)))
            best = f->bound;
    return best;
}

/* Replaces each variable that has one value left. */
static const Region *
fix_variables(const Region *region)
{
    for (size_t v = 0; v < MAX_VARIABLES; v++) {
        Polynomial lower = constant_bound(region, v, LOWER);
        Polynomial upper = constant_bound(region, v, UPPER);
        if (!lower || !upper || !poly_equal(lower, upper))
            continue;
        Region *fresh = PUSH(Region, 1);
        memcpy(fresh->fixed, region->fixed, sizeof fresh->fixed);
        fresh->fixed[v] = lower;
        for (size_t w = 0; w < MAX_VARIABLES; w++)
            for (const Fact *f = region->facts[w]; f; f = f->next)
                if (!add_fact(fresh, f->g))
                    return NULL;
        return fix_variables(fresh);
    }
    return region;
}

const Region *
region_with(const Region *region, Polynomial g)
{
    if (!region)
        return NULL;
    Region *narrower = PUSH(Region, 1);
    *narrower = *region;
    narrower->n_witnesses = 0;
    return add_fact(narrower, g) ? fix_variables(narrower) : NULL;
}

bool
has_upper_bound(const Region *region, size_t variable)
{
    for (const Fact *f = region->facts[variable]; f; f = f->next)
        if (f->bound && f->side == UPPER)
            return true;
    return region->fixed[variable];
}

/* Fixes each variable from v on, counting up from its lower bound.  All facts
 * are then numbers, so a region that is not called empty holds that point. */
static bool
search(const Region *region, size_t v, size_t n_variables, size_t *tries)
{
    while (region && v < n_variables && region->fixed[v])
        v++;
    if (!region || v == n_variables)
        return region;
    Polynomial lower = constant_bound(region, v, LOWER);
    if (!lower || ++*tries > MAX_TRIES)
        return false;
    Polynomial room = poly_subtract(lower, poly_variable(v));
    return search(region_with(region, room), v, n_variables, tries) ||
           search(region_with(region, poly_subtract(poly_integer(-1), room)), v,
                  n_variables, tries);
}

bool
finds_point(const Region *region, size_t n_variables)
{
    return search(region, 0, n_variables, &(size_t){ 0 });
}

void
reject(const Region *region, size_t line, const char *message)
{
    if (!line || line == region->line)
        stop(REJECTED, region->line, "%s", message);
    stop(REJECTED, line, "%s, in the case on line %zu", message, region->line);
}
