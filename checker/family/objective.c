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
        any = any || o->open;
    }
    return any;
}

static bool
needs_service(const Region *region, const View *view)
{
    return !view->client->penalty.top &&
           has_sign(region, view->client->weight, ABOVE);
}

static bool
is_unserved(const Case *c, View *view, size_t solution)
{
    return !open_solution(view, solution) && needs_service(c->region, view);
}

static _Noreturn void
reject_payment(const Case *c, const View *view, size_t solution)
{
    reject(c->region, view->client->line,
           format("what this client pays in '%s' is undecided",
                  solution == LOCAL ? "local" : "best"));
}

/* A solution is made of whole classes, so by Lemma 4 this is the true distance.
 * It is NONE only with a penalty or with outliers. */
static size_t
true_level(const Case *c, View *view, size_t solution)
{
    open_solution(view, solution);
    const size_t level = nearest(c, c->region, view);
    if (level == UNDECIDED ||
        (level == NONE && !view->client->penalty.top && !c->outliers.top))
        reject_payment(c, view, solution);
    return level;
}

static Quotient
opening_costs(const Case *c, size_t solution)
{
    Quotient sum = integer(0);
    for (size_t n = 0; n < c->n_classes; n++)
        if (c->classes[n]->open[solution])
            sum = plus(sum, times(members(c->classes[n]), c->classes[n]->cost));
    return sum;
}

/* A finite cost: the opening costs, and what each client pays. */
static Quotient
total(const Case *c, View *const *views, size_t n_views, size_t solution)
{
    Quotient sum = opening_costs(c, solution);
    for (size_t n = 0; n < n_views; n++) {
        const Class *client = views[n]->client;
        const Quotient rate =
            rate_at(c, views[n], true_level(c, views[n], solution));
        sum = plus(sum, times(members(client), times(client->weight, rate)));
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

/* Also sets what the clients pay, if the solution is `local`. */
static Quotient
cost_with_outliers(Case *c, View *const *views, size_t n_views, size_t solution)
{
    Quotient *weights = PUSH(Quotient, c->n_rates + 1);
    Quotient *distances = PUSH(Quotient, c->n_rates + 1);
    size_t rank;
    for (rank = 0; rank <= c->n_rates; rank++)
        weights[rank] = distances[rank] = integer(0);
    for (size_t n = 0; n < n_views; n++) {
        const Class *client = views[n]->client;
        const size_t level = true_level(c, views[n], solution);
        rank = rank_at(views[n], level);
        weights[rank] =
            plus(weights[rank], times(members(client), client->weight));
        if (level != NONE)
            distances[rank] = views[n]->levels[level];
    }
    const Quotient paid = paid_without_outliers(&rank, c, weights);
    if (solution == LOCAL)
        c->connection = paid;
    if (!paid.top)
        return paid;
    return c->problem == K_CENTER ? distances[rank]
                                  : plus(opening_costs(c, solution), paid);
}

static Quotient
cost_of(Case *c, View *const *views, size_t n_views, size_t solution)
{
    if (c->outliers.top)
        return cost_with_outliers(c, views, n_views, solution);
    for (size_t n = 0; n < n_views; n++)
        if (is_unserved(c, views[n], solution))
            return INFINITE_QUOTIENT;
    return (c->problem == K_CENTER ? radius : total)(c, views, n_views,
                                                     solution);
}

/* The potential is bounded from above by the facilities that are certain. */
static void
serve_for_potential(const Case *c, View *view)
{
    for (Orbit *o = view->orbits; o < view->orbits + view->n_orbits; o++)
        for (o->open = 0; o->level != NONE && o->class->open[LOCAL] &&
                          o->open < c->depth &&
                          reaches(c->region, &o->size, o->open + 1) == YES;)
            o->open++;
    find_nearest(view->served, c, c->region, view);
    if (view->served[0] == NONE)
        reject_payment(c, view, LOCAL);
    for (size_t t = 0; t < c->depth; t++)
        if (view->served[t] == UNDECIDED)
            reject_payment(c, view, LOCAL);
}

/* Under covering costs, a move must leave at least one client unserved. */
static void
charge_local(Case *c, View *view)
{
    if (c->covering) {
        view->paid = integer(is_unserved(c, view, LOCAL));
        view->served[0] = nearest(c, c->region, view);
        c->threshold =
            minus(c->threshold, times(members(view->client), view->paid));
        return;
    }
    if (c->potential)
        serve_for_potential(c, view);
    else
        view->served[0] = true_level(c, view, LOCAL);
    view->paid = times(view->client->weight,
                       judged_rate(c, c->region, view, view->served, UPPER));
}

void
find_costs(Case *c)
{
    size_t n_views = 0;
    View **views = NULL;
    for (size_t p = 0; p < c->n_pieces; p++)
        for (size_t n = 0; n < c->pieces[p]->n_views; n++)
            *EXTEND(views, n_views) = &c->pieces[p]->views[n];
    if (c->outliers.top)
        rank_rates(c);
    c->costs[LOCAL] = cost_of(c, views, n_views, LOCAL);
    c->costs[BEST] = cost_of(c, views, n_views, BEST);
    c->covering = !c->costs[LOCAL].top;
    c->depth = c->covering ? 1 : c->depth;
    c->threshold = integer(c->covering && !c->outliers.top);
    for (size_t n = 0; n < n_views && !c->outliers.top; n++)
        charge_local(c, views[n]);
}

Addend
service_change(const Case *c, const Region *region, const View *view,
               const size_t *levels, Quotient number, bool some)
{
    const Class *client = view->client;
    if (c->outliers.top)
        return (Addend){ 1 + rank_at(view, levels[0]),
                         times(number, client->weight) };
    const bool unserved = levels[0] == NONE && needs_service(region, view);
    if (unserved && some && !c->covering)
        return (Addend){ 0, INFINITE_QUOTIENT };
    const Quotient pays =
        c->covering || levels[0] == UNDECIDED ||
                (levels[0] == NONE && !client->penalty.top)
            ? integer(c->covering && unserved)
            : times(client->weight,
                    judged_rate(c, region, view, levels, LOWER));
    return (Addend){ 0, times(number, minus(pays, view->paid)) };
}

Quotient
change_from(const Case *c, const Region *region, const Quotient *sums)
{
    return c->outliers.top ? change_with_outliers(c, region, sums + 1, sums[0])
                           : sums[0];
}

Quotient
opening_change(const Case *c, const Class *class)
{
    const long sign = c->covering ? 0 : class->open[LOCAL] ? -1 : 1;
    return times(integer(sign), times(c->beta, class->cost));
}
