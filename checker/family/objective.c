/* What `local` and `best` cost, and how a part of a move changes what a client
 * pays. */
#include "checker/family/family.h"

/* Asks about the facilities of a solution; false if none is within reach. */
static bool
open_solution(View *view, size_t solution)
{
    bool any = false;
    for (Orbit *o = view->orbits; o < view->orbits + view->n_orbits; o++) {
        o->open = o->level != NONE && o->class->open[solution];
        any |= o->open;
    }
    return any;
}

static bool
is_unserved(const Case *c, View *view, size_t solution)
{
    return !open_solution(view, solution) &&
           has_sign(c->region, view->client->weight, ABOVE);
}

/* A solution is made of whole classes, so by Lemma 4 this is the true distance.
 */
static size_t
true_level(const Case *c, View *view, size_t solution)
{
    open_solution(view, solution);
    const size_t level = nearest(c, c->region, view);
    if (level == NONE || level == UNDECIDED)
        reject(c->region, view->client->line,
               format("what this client pays in '%s' is undecided",
                      solution == LOCAL ? "local" : "best"));
    return level;
}

static Quotient
service(const Case *c, const View *view, size_t level)
{
    return times(
        view->client->weight,
        raised(view->levels[level], c->squared ? c->norm / 2 : c->norm));
}

/* A finite cost: the opening costs, and what each client pays. */
static Quotient
total(const Case *c, View *const *views, size_t n_views, size_t solution)
{
    Quotient sum = integer(0);
    for (size_t n = 0; n < c->n_classes; n++)
        if (c->classes[n]->open[solution])
            sum = plus(sum, times(members(c->classes[n]), c->classes[n]->cost));
    for (size_t n = 0; n < n_views; n++) {
        const size_t level = true_level(c, views[n], solution);
        sum = plus(
            sum, times(members(views[n]->client), service(c, views[n], level)));
    }
    return sum;
}

/* In k-center: the largest distance of a client whose weight is positive. */
static Quotient
radius(const Case *c, View *const *views, size_t n_views, size_t solution)
{
    Quotient largest = integer(0), *distances = PUSH(Quotient, n_views);
    for (size_t n = 0; n < n_views; n++) {
        distances[n] = views[n]->levels[true_level(c, views[n], solution)];
        if (has_sign(c->region, views[n]->client->weight, ABOVE) &&
            is_certain(c->region, distances[n], AT_LEAST, largest))
            largest = distances[n];
    }
    for (size_t n = 0; n < n_views; n++)
        if (!is_certain(c->region, distances[n], AT_MOST, largest))
            reject(c->region, 0, "which client is farthest is undecided");
    return largest;
}

static Quotient
cost_of(const Case *c, View *const *views, size_t n_views, size_t solution)
{
    for (size_t n = 0; n < n_views; n++)
        if (is_unserved(c, views[n], solution))
            return INFINITE_QUOTIENT;
    return (c->problem == K_CENTER ? radius : total)(c, views, n_views,
                                                     solution);
}

/* Under covering costs, a move must leave at least one client unserved. */
static void
charge_local(Case *c, View *view)
{
    if (c->covering) {
        view->paid = integer(is_unserved(c, view, LOCAL));
        view->served = nearest(c, c->region, view);
        c->threshold =
            minus(c->threshold, times(members(view->client), view->paid));
    } else {
        view->served = true_level(c, view, LOCAL);
        view->paid = service(c, view, view->served);
    }
}

void
find_costs(Case *c)
{
    size_t n_views = 0;
    View **views = NULL;
    for (size_t p = 0; p < c->n_pieces; p++)
        for (size_t n = 0; n < c->pieces[p]->n_views; n++)
            *EXTEND(views, n_views) = &c->pieces[p]->views[n];
    c->costs[LOCAL] = cost_of(c, views, n_views, LOCAL);
    c->costs[BEST] = cost_of(c, views, n_views, BEST);
    c->covering = !c->costs[LOCAL].top;
    c->threshold = integer(c->covering);
    for (size_t n = 0; n < n_views; n++)
        charge_local(c, views[n]);
}

Quotient
service_change(const Case *c, const Region *region, const View *view,
               size_t level, Quotient number, bool some)
{
    const bool unserved =
        level == NONE && has_sign(region, view->client->weight, ABOVE);
    if (unserved && some && !c->covering)
        return INFINITE_QUOTIENT;
    const Quotient pays = c->covering || level == NONE || level == UNDECIDED
                              ? integer(c->covering && unserved)
                              : service(c, view, level);
    return times(number, minus(pays, view->paid));
}

Quotient
opening_change(const Case *c, const Class *class)
{
    const long sign = c->covering ? 0 : class->open[LOCAL] ? -1 : 1;
    return times(integer(sign), times(c->beta, class->cost));
}
