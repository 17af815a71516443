/* What a unit of a client's weight pays, and what it adds to a potential:
 * Lemma 7. */
#include "checker/family/family.h"

Quotient
rate_at(const Case *c, const View *view, size_t level)
{
    const Quotient penalty = view->client->penalty;
    if (level == NONE)
        return penalty;
    const Quotient rate = lesser_of(
        c->region,
        raised(view->levels[level], c->squared ? c->norm / 2 : c->norm),
        penalty);
    if (!rate.top)
        reject(c->region, view->client->line,
               "whether this client pays its penalty is undecided");
    return rate;
}

void
find_nearest(size_t *levels, const Case *c, const Region *region, View *view)
{
    for (size_t t = 0; t < c->depth; t++) {
        levels[t] = nearest(c, region, view);
        for (size_t n = 0; t + 1 < c->depth && n < view->n_orbits; n++)
            if (view->orbits[n].open && view->orbits[n].level == levels[t]) {
                view->orbits[n].open--;
                break;
            }
    }
}

/* Each further term lies between the first rate and the cap, so one of these
 * stands in for a term that is undecided. */
Quotient
judged_rate(const Case *c, const Region *region, const View *view,
            const size_t *levels, int side)
{
    const Quotient first = rate_at(c, view, levels[0]);
    Quotient sum = first;
    for (size_t t = 1; t < c->depth; t++) {
        const Quotient cap = times(c->potential[0], first);
        Quotient term =
            levels[t] == UNDECIDED
                ? INFINITE_QUOTIENT
                : lesser_of(region, rate_at(c, view, levels[t]), cap);
        if (!term.top)
            term = side == LOWER ? first : cap;
        sum = plus(sum, times(c->potential[t], term));
    }
    return sum;
}
