/* Makes a table of the distances between coordinates, if they are exact. */
#include "checker/family/family.h"

enum { MAX_ENTRIES = 500000 };

static bool
has_metric(const Case *c, const char *name)
{
    return !strcmp(c->family->metric ? c->family->metric : "l2", name);
}

static Quotient
larger(const Case *c, const Class *client, Quotient a, Quotient b)
{
    if (is_certain(c->region, a, AT_LEAST, b))
        return a;
    if (!is_certain(c->region, a, AT_MOST, b))
        reject(c->region, client->line,
               "a distance from this client is undecided");
    return b;
}

/* The shorter way round, for a `gap` that is not negative. */
static Quotient
wrapped_gap(const Case *c, const Class *client, Quotient gap, Quotient period)
{
    mpq_srcptr turns = as_number(times(gap, inverse(c->region, period)));
    if (turns) {
        mpq_t whole;
        mpq_init(whole);
        mpz_fdiv_q(mpq_numref(whole), mpq_numref(turns), mpq_denref(turns));
        gap = minus(gap, times(as_quotient(poly_number(whole)), period));
        mpq_clear(whole);
    }
    const Quotient shorter = lesser_of(c->region, gap, minus(period, gap));
    if (!shorter.top || !is_certain(c->region, gap, AT_MOST, period))
        reject(c->region, client->line,
               "a distance from this client round the period is undecided");
    return shorter;
}

static Quotient
between(const Case *c, const Class *client, const Class *facility)
{
    Quotient length = integer(0);
    for (size_t d = 0; d < c->dimension; d++) {
        Quotient gap = minus(client->at[d], facility->at[d]);
        if (!c->squared || c->period)
            gap = larger(c, client, gap, minus(integer(0), gap));
        if (c->period)
            gap = wrapped_gap(c, client, gap, c->period[d]);
        const Quotient term = c->squared ? times(gap, gap) : gap;
        length = has_metric(c, "linf") ? larger(c, client, length, term)
                                       : plus(length, term);
    }
    return length;
}

/* An entry that exists only at some points does no harm: the class has a site
 * at that same distance at all of them. */
static void
add_entries(Case *c, Class *client, Class *facility)
{
    Join join = { client, facility, fresh_tuple(), between(c, client, facility),
                  client->line };
    Values values;
    values_of(&values, client);
    do {
        check_size(c->n_joins, MAX_ENTRIES, "distances between classes");
        if (has_values(c->region, &join.shared, facility, &values) != NO)
            *EXTEND(c->joins, c->n_joins) = join;
    } while (next_tuple(&join.shared, facility, &values));
}

void
tabulate_points(Case *c)
{
    const Family *family = c->family;
    const bool rounded = family->rounding
                             ? strcmp(family->rounding, "none") != 0
                             : family->numbers[SET_DIGITS] != NULL;
    c->table = true;
    c->squared = has_metric(c, "l2") && c->dimension > 1;
    if (rounded || has_metric(c, "att") || has_metric(c, "great-circle") ||
        (c->squared && (c->norm % 2 || c->problem == K_CENTER)))
        reject(c->region, 0, "the distances between coordinates are rounded");
    for (size_t n = 0; n < c->n_classes; n++)
        if (!c->classes[n]->name->of_group &&
            !c->classes[n]->declaration->dimension)
            reject(c->region, c->classes[n]->line,
                   "this site has no coordinates");
    for (size_t n = 0; n < c->n_classes; n++)
        for (size_t m = 0; m < c->n_classes && c->classes[n]->roles & CLIENT;
             m++)
            if (c->classes[m]->roles & FACILITY)
                add_entries(c, c->classes[n], c->classes[m]);
}
