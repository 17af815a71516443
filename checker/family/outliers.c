/* Lemma 8: what the clients pay once the outliers are dropped.  A list of
 * `weights` has their weight at each of the case's rates, and then that of the
 * unserved ones. */
#include "checker/family/family.h"

static void
add_rate(Case *c, Quotient rate, size_t line)
{
    size_t rank = 0;
    for (; rank < c->n_rates; rank++) {
        const bool after =
            is_certain(c->region, rate, AT_LEAST, c->rates[rank]);
        const bool before =
            is_certain(c->region, rate, AT_MOST, c->rates[rank]);
        if (before && after)
            return;
        if (before)
            break;
        if (!after)
            reject(c->region, line, "which clients are outliers is undecided");
    }
    *EXTEND(c->rates, c->n_rates) = rate;
    memmove(c->rates + rank + 1, c->rates + rank,
            (c->n_rates - 1 - rank) * sizeof rate);
    c->rates[rank] = rate;
}

/* The place after the last level stands for NONE. */
static Quotient
rate_by_place(const Case *c, const View *view, size_t place)
{
    return rate_at(c, view, place < view->n_levels ? place : NONE);
}

/* Each finite rate was added, or was shown to equal one that was. */
static size_t
find_rank(const Case *c, Quotient rate)
{
    size_t rank = 0;
    while (rank < c->n_rates &&
           !is_certain(c->region, rate, EQUAL, c->rates[rank]))
        rank++;
    if (rate.top && rank == c->n_rates)
        reject(c->region, 0, "which clients are outliers is undecided");
    return rank;
}

void
rank_rates(Case *c)
{
    View *views = c->pieces[0]->views;
    const size_t n_views = c->pieces[0]->n_views;
    add_rate(c, integer(0), 0);
    for (size_t n = 0; n < n_views; n++)
        for (size_t place = 0; place <= views[n].n_levels; place++) {
            const Quotient rate = rate_by_place(c, &views[n], place);
            if (rate.top)
                add_rate(c, rate, views[n].client->line);
        }
    for (size_t n = 0; n < n_views; n++) {
        views[n].ranks = PUSH(size_t, views[n].n_levels + 1);
        for (size_t place = 0; place <= views[n].n_levels; place++)
            views[n].ranks[place] =
                find_rank(c, rate_by_place(c, &views[n], place));
    }
}

size_t
rank_at(const View *view, size_t level)
{
    return level == UNDECIDED
               ? 0
               : view->ranks[level == NONE ? view->n_levels : level];
}

/* The lemma's bound, with the rate of this rank as the threshold. */
static Quotient
bound_at(const Case *c, const Quotient *weights, size_t rank)
{
    const size_t height = stack_height();
    Quotient sum = integer(0), above = minus(integer(0), c->outliers);
    for (size_t n = 0; n <= c->n_rates; n++)
        if (n < rank)
            sum = plus(sum, times(weights[n], c->rates[n]));
        else
            above = plus(above, weights[n]);
    return pop_but(height, plus(sum, times(above, c->rates[rank])));
}

Quotient
paid_without_outliers(size_t *rank, const Case *c, const Quotient *weights)
{
    Quotient above = integer(0);
    for (*rank = c->n_rates; *rank; --*rank) {
        above = plus(above, weights[*rank]);
        const int dropped = decide(c->region, above, AT_MOST, c->outliers);
        if (dropped == UNKNOWN)
            reject(c->region, 0, "which clients are outliers is undecided");
        if (dropped == NO)
            break;
    }
    return *rank < c->n_rates ? bound_at(c, weights, *rank) : INFINITE_QUOTIENT;
}

Quotient
change_with_outliers(const Case *c, const Region *region,
                     const Quotient *weights, Quotient opening)
{
    if (is_certain(region, weights[c->n_rates], ABOVE, c->outliers))
        return INFINITE_QUOTIENT;
    if (c->covering)
        return integer(-1);
    for (size_t rank = c->n_rates - 1;; rank--) {
        const size_t height = stack_height();
        const Quotient change =
            minus(plus(opening, bound_at(c, weights, rank)), c->connection);
        if (!rank || has_sign(region, change, AT_LEAST))
            return pop_but(height, change);
        pop_to(height);
    }
}
