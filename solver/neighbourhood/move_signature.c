/* Which shapes are legal, or may become so. */
#include "solver/neighbourhood/move_signature.h"

void
lg_move_limits_init(lg_move_limits *limits, lg_pool *pool,
                    const lg_rules *rules, const bool *open)
{
    const size_t n = rules->n_groups;
    size_t *counts = LG_ARRAY(pool, size_t, n);
    *limits = (lg_move_limits){ .rules = rules,
                                .n_groups = n,
                                .least = LG_ARRAY(pool, int32_t, n + 1),
                                .most = LG_ARRAY(pool, int32_t, n + 1),
                                .per_group = (int32_t)rules->swaps };
    if (pool->failed)
        return;
    const int32_t total = (int32_t)lg_rules_tally(counts, rules, open);
    for (size_t g = 0; g < n; g++) {
        limits->least[g] = (int32_t)rules->least[g] - (int32_t)counts[g];
        limits->most[g] = (int32_t)rules->most[g] - (int32_t)counts[g];
    }
    limits->least[n] =
        -(rules->moves & LG_MOVE_CLOSE && total > (int32_t)rules->least_total);
    limits->most[n] =
        rules->moves & LG_MOVE_OPEN && total < (int32_t)rules->most_total;
    lg_move_limits_narrow(limits, lg_rules_reach(rules, open));
}

void
lg_move_limits_narrow(lg_move_limits *limits, size_t reach)
{
    limits->reach = (lg_counts){ (int32_t)reach, reach ? (int32_t)reach : 1 };
}

void
lg_signature_add(lg_counts *sum, const lg_move_limits *limits,
                 const lg_counts *a, const lg_counts *b)
{
    for (size_t g = 0; g <= limits->n_groups; g++)
        sum[g] =
            (lg_counts){ a[g].closed + b[g].closed, a[g].opened + b[g].opened };
}

/* Whether the counts of group `g`, or the total, can come into range. */
static bool
within_range(const lg_move_limits *limits, size_t g, lg_counts counts,
             lg_counts supply)
{
    const lg_counts most =
        g < limits->n_groups
            ? (lg_counts){ limits->per_group, limits->per_group }
            : limits->reach;
    const int32_t net = counts.opened - counts.closed;
    return counts.closed <= most.closed && counts.opened <= most.opened &&
           net + supply.opened >= limits->least[g] &&
           net - supply.closed <= limits->most[g];
}

bool
lg_signature_viable(const lg_move_limits *limits, const lg_counts *signature,
                    const lg_counts *supply)
{
    const size_t n = limits->n_groups;
    lg_counts needed = signature[n];
    for (size_t g = 0; g < n; g++) {
        const int32_t net = signature[g].opened - signature[g].closed;
        if (!within_range(limits, g, signature[g], supply[g]))
            return false;
        if (net < limits->least[g])
            needed.opened += limits->least[g] - net;
        if (net > limits->most[g])
            needed.closed += net - limits->most[g];
    }
    return within_range(limits, n, signature[n], supply[n]) &&
           needed.closed <= limits->reach.closed &&
           needed.opened <= limits->reach.opened;
}

bool
lg_signatures_fit(const lg_move_limits *limits, const lg_counts *a,
                  const lg_counts *b)
{
    const size_t n = limits->n_groups;
    for (size_t g = n + 1; g--;) {
        const lg_counts sum = { a[g].closed + b[g].closed,
                                a[g].opened + b[g].opened };
        if (!within_range(limits, g, sum, (lg_counts){ 0, 0 }) ||
            (g == n && !lg_rules_allow_totals(limits->rules, (size_t)sum.closed,
                                              (size_t)sum.opened)))
            return false;
    }
    return true;
}

void
lg_signature_reduce(lg_counts *signature, const lg_move_limits *limits,
                    const lg_counts *supply)
{
    for (size_t g = 0; g < limits->n_groups; g++) {
        lg_counts *counts = &signature[g];
        const int32_t both =
            counts->closed < counts->opened ? counts->closed : counts->opened;
        if (!supply[g].closed && !supply[g].opened)
            *counts = (lg_counts){ 0, 0 }; /* settled, and within range */
        else if (!limits->rules->swaps_per_group)
            *counts =
                (lg_counts){ counts->closed - both, counts->opened - both };
    }
}
