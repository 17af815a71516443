/* Finds how many facilities a move can close, and tests whether its signature
 * (the numbers closed and opened in each group) can be legal. */
#include "model/moves.h"

#include "base/limits.h"

const char *
lg_moves_text(unsigned kinds)
{
    static const char *const texts[] = {
        "",
        "open",
        "close",
        "open,close",
        "swap",
        "open,swap",
        "close,swap",
        "open,close,swap",
        "open-close-any",
        "open,open-close-any",
        "close,open-close-any",
        "open,close,open-close-any",
        "swap,open-close-any",
        "open,swap,open-close-any",
        "close,swap,open-close-any",
        "open,close,swap,open-close-any",
    };
    return texts[kinds % LG_COUNT(texts)];
}

static size_t
most_in_all(const lg_instance *inst)
{
    return inst->swaps_total ? inst->swaps_total : SIZE_MAX;
}

size_t
lg_moves_swap_size(const lg_instance *inst)
{
    return inst->moves & LG_MOVE_SWAP
               ? lg_lesser(inst->swaps, most_in_all(inst))
               : 1;
}

void
lg_move_apply(bool *open, const lg_move *move)
{
    for (size_t c = 0; c < move->n_closed; c++)
        open[move->closed[c]] = false;
    for (size_t o = 0; o < move->n_opened; o++)
        open[move->opened[o]] = true;
}

lg_moves
lg_moves_of(const lg_instance *inst, const lg_rules *rules)
{
    const size_t p = lg_moves_swap_size(inst);
    const bool per_group =
        lg_groups_are_budgets(inst->problem) && inst->moves & LG_MOVE_SWAP;
    return (lg_moves){
        .rules = rules,
        .kinds = lg_moves_implied(inst->moves),
        .swaps = p,
        .total_swaps = per_group ? most_in_all(inst) : p,
        .closings =
            inst->moves & LG_MOVE_OPEN_CLOSE_ANY ? most_in_all(inst) : 0,
    };
}

/* The most facilities that one swap exchanges. */
static size_t
largest_swap(const lg_moves *moves, const size_t *counts, size_t total)
{
    const lg_rules *rules = moves->rules;
    if (!(moves->kinds & LG_MOVE_SWAP))
        return 0;
    if (!lg_moves_per_group(moves))
        return lg_lesser(moves->swaps,
                         lg_lesser(total, rules->n_facilities - total));
    size_t sum = 0;
    for (size_t g = 0; g < rules->n_groups; g++)
        sum += lg_lesser(moves->swaps,
                         lg_lesser(counts[g], rules->size[g] - counts[g]));
    return lg_lesser(sum, moves->total_swaps);
}

size_t
lg_moves_swap_reach(const lg_moves *moves, const bool *open)
{
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, moves->rules, open);
    const size_t reach = largest_swap(moves, counts, total);
    return !reach && moves->kinds & LG_MOVE_CLOSE ? 1 : reach;
}

size_t
lg_moves_closing_reach(const lg_moves *moves, const bool *open)
{
    const lg_rules *rules = moves->rules;
    size_t counts[LG_MAX_GROUPS + 1];
    if (!moves->closings)
        return 0;
    const size_t total = lg_rules_tally(counts, rules, open);
    const size_t reach =
        lg_lesser(moves->closings, total + 1 - rules->least_total);
    return reach > 1 && total < rules->n_facilities ? reach : 0;
}

size_t
lg_moves_reach(const lg_moves *moves, const bool *open)
{
    const size_t swapped = lg_moves_swap_reach(moves, open);
    const size_t closed = lg_moves_closing_reach(moves, open);
    return swapped > closed ? swapped : closed;
}

void
lg_move_limits_init(lg_move_limits *limits, lg_pool *pool,
                    const lg_moves *moves, const bool *open)
{
    const lg_rules *rules = moves->rules;
    const size_t n = rules->n_groups;
    size_t *counts = LG_ARRAY(pool, size_t, n);
    *limits = (lg_move_limits){ .moves = moves,
                                .n_groups = n,
                                .least = LG_ARRAY(pool, int32_t, n + 1),
                                .most = LG_ARRAY(pool, int32_t, n + 1),
                                .per_group = (int32_t)moves->swaps };
    if (pool->failed)
        return;
    const size_t total = lg_rules_tally(counts, rules, open);
    for (size_t g = 0; g < n; g++) {
        limits->least[g] = (int32_t)rules->least[g] - (int32_t)counts[g];
        limits->most[g] = (int32_t)rules->most[g] - (int32_t)counts[g];
    }
    limits->least[n] = -(int32_t)lg_moves_may_shrink(moves, total);
    limits->most[n] = lg_moves_may_grow(moves, total);
    lg_move_limits_narrow(limits, lg_moves_swap_reach(moves, open));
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
            (g == n && !lg_moves_allow(limits->moves, (size_t)sum.closed,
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
        else if (!lg_moves_per_group(limits->moves))
            *counts =
                (lg_counts){ counts->closed - both, counts->opened - both };
    }
}
