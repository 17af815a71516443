/* Which shapes are legal, or may become so. */
#include "solver/neighbourhood/move_signature.h"

void
lg_frame_init(lg_frame *frame, lg_pool *pool, const lg_rules *rules,
              const bool *open)
{
    const size_t n = rules->n_groups;
    size_t *counts = LG_ARRAY(pool, size_t, n);
    *frame = (lg_frame){ .rules = rules,
                         .n_groups = n,
                         .least = LG_ARRAY(pool, int32_t, n + 1),
                         .most = LG_ARRAY(pool, int32_t, n + 1),
                         .per_group = (int32_t)rules->swaps };
    if (pool->failed)
        return;
    const int32_t total = (int32_t)lg_rules_tally(counts, rules, open);
    for (size_t g = 0; g < n; g++) {
        frame->least[g] = (int32_t)rules->least[g] - (int32_t)counts[g];
        frame->most[g] = (int32_t)rules->most[g] - (int32_t)counts[g];
    }
    frame->least[n] =
        -(rules->moves & LG_MOVE_CLOSE && total > (int32_t)rules->least_total);
    frame->most[n] =
        rules->moves & LG_MOVE_OPEN && total < (int32_t)rules->most_total;
    lg_frame_limit(frame, lg_rules_reach(rules, open));
}

void
lg_frame_limit(lg_frame *frame, size_t reach)
{
    frame->reach = (lg_counts){ (int32_t)reach, reach ? (int32_t)reach : 1 };
}

void
lg_shape_add(lg_counts *sum, const lg_frame *frame, const lg_counts *a,
             const lg_counts *b)
{
    for (size_t g = 0; g <= frame->n_groups; g++)
        sum[g] =
            (lg_counts){ a[g].closed + b[g].closed, a[g].opened + b[g].opened };
}

/* Whether the counts of group `g`, or the total, can come into range. */
static bool
within_range(const lg_frame *frame, size_t g, lg_counts counts,
             lg_counts supply)
{
    const lg_counts most =
        g < frame->n_groups ? (lg_counts){ frame->per_group, frame->per_group }
                            : frame->reach;
    const int32_t net = counts.opened - counts.closed;
    return counts.closed <= most.closed && counts.opened <= most.opened &&
           net + supply.opened >= frame->least[g] &&
           net - supply.closed <= frame->most[g];
}

bool
lg_shape_viable(const lg_frame *frame, const lg_counts *shape,
                const lg_counts *supply)
{
    const size_t n = frame->n_groups;
    lg_counts needed = shape[n];
    for (size_t g = 0; g < n; g++) {
        const int32_t net = shape[g].opened - shape[g].closed;
        if (!within_range(frame, g, shape[g], supply[g]))
            return false;
        if (net < frame->least[g])
            needed.opened += frame->least[g] - net;
        if (net > frame->most[g])
            needed.closed += net - frame->most[g];
    }
    return within_range(frame, n, shape[n], supply[n]) &&
           needed.closed <= frame->reach.closed &&
           needed.opened <= frame->reach.opened;
}

bool
lg_shapes_fit(const lg_frame *frame, const lg_counts *a, const lg_counts *b)
{
    const size_t n = frame->n_groups;
    for (size_t g = n + 1; g--;) {
        const lg_counts sum = { a[g].closed + b[g].closed,
                                a[g].opened + b[g].opened };
        if (!within_range(frame, g, sum, (lg_counts){ 0, 0 }) ||
            (g == n && !lg_rules_allow_totals(frame->rules, (size_t)sum.closed,
                                              (size_t)sum.opened)))
            return false;
    }
    return true;
}

void
lg_shape_reduce(lg_counts *shape, const lg_frame *frame,
                const lg_counts *supply)
{
    for (size_t g = 0; g < frame->n_groups; g++) {
        lg_counts *counts = &shape[g];
        const int32_t both =
            counts->closed < counts->opened ? counts->closed : counts->opened;
        if (!supply[g].closed && !supply[g].opened)
            *counts = (lg_counts){ 0, 0 }; /* settled, and within range */
        else if (!frame->rules->swaps_per_group)
            *counts =
                (lg_counts){ counts->closed - both, counts->opened - both };
    }
}
