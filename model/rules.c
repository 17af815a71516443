/* Feasible solutions and legal moves. */
#include "model/rules.h"

#include "base/limits.h"

static size_t
lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Narrows every range to the values that some feasible solution attains. */
static void
tighten(lg_rules *rules)
{
    size_t sum_least = 0, sum_most = 0;
    for (size_t g = 0; g < rules->n_groups; g++) {
        sum_least += rules->least[g];
        sum_most += rules->most[g];
    }
    if (rules->least_total < sum_least)
        rules->least_total = sum_least;
    rules->most_total = lesser(rules->most_total, sum_most);
    for (size_t g = 0; g < rules->n_groups; g++) {
        const size_t others_least = sum_least - rules->least[g];
        const size_t others_most = sum_most - rules->most[g];
        rules->most[g] =
            lesser(rules->most[g], rules->most_total - others_least);
        if (rules->least[g] + others_most < rules->least_total)
            rules->least[g] = rules->least_total - others_most;
    }
}

lg_status
lg_rules_init(lg_rules *rules, lg_pool *pool, const lg_instance *inst,
              size_t size, lg_error *err)
{
    const lg_problem *problem = inst->problem;
    const size_t m = inst->n_facilities;
    const size_t named =
        problem->groups == LG_GROUPS_IGNORED ? 0 : inst->n_groups;
    *rules = (lg_rules){
        .n_facilities = m,
        .group = LG_ARRAY(pool, size_t, m),
        .size = LG_ARRAY(pool, size_t, named + 1),
        .least = LG_ARRAY(pool, size_t, named + 1),
        .most = LG_ARRAY(pool, size_t, named + 1),
        .least_total = problem->size == LG_SIZE_EXACTLY_K ? inst->k : 1,
        .most_total = problem->size == LG_SIZE_FREE ? m : lesser(inst->k, m),
        .swaps = inst->swaps,
        .swaps_per_group = problem->groups == LG_GROUPS_BUDGETS,
        .moves = inst->moves,
    };
    if (pool->failed)
        return lg_fail_memory(err);
    if (size && (size < rules->least_total || size > rules->most_total))
        return lg_fail(err, LG_EINPUT, "no solution has %zu facilities", size);
    if (size)
        rules->least_total = rules->most_total = size;

    for (size_t i = 0; i < m; i++) {
        rules->group[i] = lesser(inst->facilities[i].group, named);
        rules->size[rules->group[i]]++;
    }
    rules->n_groups = named + (rules->size[named] > 0);
    for (size_t g = 0; g < rules->n_groups; g++) {
        if (g < named && inst->groups[g].count != LG_NONE)
            rules->least[g] = inst->groups[g].count;
        rules->most[g] =
            rules->swaps_per_group ? rules->least[g] : rules->size[g];
    }
    tighten(rules);
    return LG_OK;
}

size_t
lg_rules_tally(size_t *by_group, const lg_rules *rules, const bool *open)
{
    size_t total = 0;
    for (size_t g = 0; g < rules->n_groups; g++)
        by_group[g] = 0;
    for (size_t i = 0; i < rules->n_facilities; i++) {
        by_group[rules->group[i]] += open[i];
        total += open[i];
    }
    return total;
}

bool
lg_rules_feasible(const lg_rules *rules, const bool *open)
{
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, rules, open);
    for (size_t g = 0; g < rules->n_groups; g++)
        if (counts[g] < rules->least[g] || counts[g] > rules->most[g])
            return false;
    return rules->least_total <= total && total <= rules->most_total;
}

bool
lg_rules_allow_totals(const lg_rules *rules, size_t closed, size_t opened)
{
    if (closed == opened)
        return closed && rules->moves & LG_MOVE_SWAP &&
               (rules->swaps_per_group || closed <= rules->swaps);
    return closed + opened == 1 &&
           rules->moves & (opened ? LG_MOVE_OPEN : LG_MOVE_CLOSE);
}

/* The most facilities that one swap exchanges. */
static size_t
largest_swap(const lg_rules *rules, const size_t *counts, size_t total)
{
    if (!(rules->moves & LG_MOVE_SWAP))
        return 0;
    if (!rules->swaps_per_group)
        return lesser(rules->swaps, lesser(total, rules->n_facilities - total));
    size_t sum = 0;
    for (size_t g = 0; g < rules->n_groups; g++)
        sum +=
            lesser(rules->swaps, lesser(counts[g], rules->size[g] - counts[g]));
    return sum;
}

size_t
lg_rules_reach(const lg_rules *rules, const bool *open)
{
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, rules, open);
    const size_t reach = largest_swap(rules, counts, total);
    return !reach && rules->moves & LG_MOVE_CLOSE ? 1 : reach;
}

/* The sum over s <= p of C(open, s) C(closed, s), which counts staying put. */
static void
count_free_swaps(mpz_t count, size_t open, size_t closed, size_t p)
{
    mpz_t term;
    mpz_init_set_ui(term, 1);
    mpz_set_ui(count, 1);
    for (size_t s = 0; s < lesser(p, lesser(open, closed)); s++) {
        mpz_mul_ui(term, term, open - s);
        mpz_divexact_ui(term, term, s + 1);
        mpz_mul_ui(term, term, closed - s);
        mpz_divexact_ui(term, term, s + 1);
        mpz_add(count, count, term);
    }
    mpz_clear(term);
}

/* A table has at [c * (p + 1) + o] the ways to close c and open o.  Adds
 * `factor` times `ways`, with so many more closed and opened, to `sum`. */
static void
add_ways(mpz_ptr sum, mpz_srcptr ways, size_t p, const mpz_t factor,
         size_t closed, size_t opened)
{
    for (size_t c = 0; c + closed <= p; c++)
        for (size_t o = 0; o + opened <= p; o++)
            mpz_addmul(sum + (c + closed) * (p + 1) + o + opened,
                       ways + c * (p + 1) + o, factor);
}

/* Extends `ways` by group `g`, which has `open` open, into `next`.  Each
 * opening allows one more closing, and `closings` gathers those allowed so far.
 * The group's maximum follows from the minimums of the others. */
static void
add_group(mpz_ptr next, mpz_ptr closings, mpz_srcptr ways, size_t p,
          const lg_rules *rules, size_t g, size_t open)
{
    const size_t closed = rules->size[g] - open, spare = open - rules->least[g];
    mpz_t factor;
    mpz_init(factor);
    for (size_t o = 0, c = 0; o <= lesser(p, closed); o++) {
        for (; c <= lesser(lesser(p, open), spare + o); c++) {
            mpz_bin_uiui(factor, open, c);
            add_ways(closings, ways, p, factor, c, 0);
        }
        mpz_bin_uiui(factor, closed, o);
        add_ways(next, closings, p, factor, 0, o);
    }
    mpz_clear(factor);
}

/* Swaps of up to p in total that keep each group within its range. */
static lg_status
count_ranged_swaps(mpz_t count, const lg_rules *rules, const size_t *counts,
                   size_t p, lg_error *err)
{
    if (p > LG_MAX_GROUP_SWAPS)
        return lg_fail(err, LG_ELIMIT,
                       "swaps across groups are limited to %d facilities",
                       LG_MAX_GROUP_SWAPS);
    lg_pool pool = { 0 };
    const size_t cells = (p + 1) * (p + 1);
    mpz_ptr ways = lg_pool_mpz(&pool, 3 * cells);
    if (!ways)
        return lg_fail_memory(err);
    mpz_ptr next = ways + cells, closings = next + cells;
    mpz_set_ui(ways, 1);
    for (size_t g = 0; g < rules->n_groups; g++) {
        add_group(next, closings, ways, p, rules, g, counts[g]);
        for (size_t cell = 0; cell < cells; cell++) {
            mpz_swap(ways + cell, next + cell);
            mpz_set_ui(next + cell, 0);
            mpz_set_ui(closings + cell, 0);
        }
    }
    mpz_set_ui(count, 0);
    for (size_t s = 0; s <= p; s++)
        mpz_add(count, count, ways + s * (p + 2));
    lg_pool_clear(&pool);
    return LG_OK;
}

lg_status
lg_rules_neighbours(mpz_t count, const lg_rules *rules, const bool *open,
                    lg_error *err)
{
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, rules, open);
    const size_t p = lesser(rules->swaps, largest_swap(rules, counts, total));
    if (rules->swaps_per_group || rules->n_groups == 1) {
        mpz_t factor;
        mpz_init(factor);
        mpz_set_ui(count, 1);
        for (size_t g = 0; g < rules->n_groups; g++) {
            count_free_swaps(factor, counts[g], rules->size[g] - counts[g], p);
            mpz_mul(count, count, factor);
        }
        mpz_clear(factor);
    } else {
        LG_TRY(count_ranged_swaps(count, rules, counts, p, err));
    }
    mpz_sub_ui(count, count, 1);

    for (size_t g = 0; g < rules->n_groups; g++) {
        if (rules->moves & LG_MOVE_OPEN && total < rules->most_total &&
            counts[g] < rules->most[g])
            mpz_add_ui(count, count, rules->size[g] - counts[g]);
        if (rules->moves & LG_MOVE_CLOSE && total > rules->least_total &&
            counts[g] > rules->least[g])
            mpz_add_ui(count, count, counts[g]);
    }
    return LG_OK;
}
