/* Greedily chooses the cheapest feasible set under Lagrangian prices. */
#include "solver/optimum/lagrangian_subproblem.h"

#include <string.h>

void
lg_subproblem_init(lg_subproblem *subproblem, lg_pool *pool,
                   const lg_rules *rules)
{
    const size_t m = rules->n_facilities;
    *subproblem = (lg_subproblem){ .rules = rules };
    subproblem->free = LG_ARRAY(pool, uint32_t, m);
    subproblem->chosen = LG_ARRAY(pool, uint32_t, m);
    subproblem->optional = LG_ARRAY(pool, uint32_t, m);
    subproblem->open = LG_ARRAY(pool, bool, m);
    subproblem->group = LG_ARRAY(pool, lg_subproblem_group, rules->n_groups);
}

static size_t
clamp(size_t value, size_t low, size_t high)
{
    return value < low ? low : value > high ? high : value;
}

/* How many of `available` bring a count from `have` nearest to `want`. */
static size_t
missing(size_t want, size_t have, size_t available)
{
    return clamp(want, have, have + available) - have;
}

bool
lg_subproblem_prepare(lg_subproblem *subproblem, const lg_state *state)
{
    const lg_rules *rules = subproblem->rules;
    memset(subproblem->group, 0, rules->n_groups * sizeof *subproblem->group);
    for (size_t i = 0; i < rules->n_facilities; i++) {
        subproblem->group[rules->group[i]].n_free += state[i] == LG_FREE;
        subproblem->group[rules->group[i]].fixed += state[i] == LG_FIXED_OPEN;
    }
    size_t least = 0, most = 0;
    subproblem->n_free = subproblem->n_fixed = 0;
    for (size_t g = 0; g < rules->n_groups; g++) {
        lg_subproblem_group *group = subproblem->group + g;
        const size_t all = group->fixed + group->n_free;
        if (group->fixed > rules->most[g] || all < rules->least[g])
            return false;
        least += clamp(rules->least[g], group->fixed, all);
        most += clamp(rules->most[g], group->fixed, all);
        group->first = subproblem->n_free;
        subproblem->n_free += group->n_free;
        subproblem->n_fixed += group->fixed;
        group->n_free = 0;
    }
    for (size_t i = 0; i < rules->n_facilities; i++) {
        lg_subproblem_group *group = subproblem->group + rules->group[i];
        if (state[i] == LG_FREE)
            subproblem->free[group->first + group->n_free++] = (uint32_t)i;
    }
    return least <= rules->most_total && most >= rules->least_total;
}

static bool
before(const int64_t *price, size_t a, size_t b)
{
    return price[a] < price[b] || (price[a] == price[b] && a < b);
}

/* Moves the `wanted` cheapest to the front (Hoare's selection). */
static void
bring_forward(uint32_t *list, size_t count, size_t wanted, const int64_t *price)
{
    while (wanted > 0 && wanted < count) {
        /* The last choice is a good guess at the boundary. */
        const uint32_t pivot = list[wanted];
        size_t low = 0, high = count - 1;
        for (;; low++, high--) {
            while (before(price, list[low], pivot))
                low++;
            while (before(price, pivot, list[high]))
                high--;
            if (low >= high)
                break;
            const uint32_t moved = list[low];
            list[low] = list[high];
            list[high] = moved;
        }
        /* Now list[0 .. high] precede the rest. */
        if (wanted <= high) {
            count = low == high ? high : high + 1;
        } else {
            list += high + 1;
            count -= high + 1;
            wanted -= high + 1;
        }
    }
}

static void
append(uint32_t *list, size_t *length, const uint32_t *more, size_t count)
{
    memcpy(list + *length, more, count * sizeof *list);
    *length += count;
}

void
lg_subproblem_choose(lg_subproblem *subproblem, const int64_t *price)
{
    const lg_rules *rules = subproblem->rules;
    size_t n_optional = 0, n_negative = 0;
    subproblem->n_chosen = 0;
    for (size_t g = 0; g < rules->n_groups; g++) {
        const lg_subproblem_group *group = subproblem->group + g;
        uint32_t *list = subproblem->free + group->first;
        const size_t may = missing(rules->most[g], group->fixed, group->n_free);
        const size_t must = missing(rules->least[g], group->fixed, may);
        bring_forward(list, group->n_free, may, price);
        bring_forward(list, may, must, price);
        append(subproblem->chosen, &subproblem->n_chosen, list, must);
        append(subproblem->optional, &n_optional, list + must, may - must);
    }
    for (size_t t = 0; t < n_optional; t++)
        n_negative += price[subproblem->optional[t]] < 0;
    const size_t have = subproblem->n_fixed + subproblem->n_chosen;
    const size_t more =
        clamp(have + n_negative, rules->least_total, rules->most_total) - have;
    bring_forward(subproblem->optional, n_optional, more, price);
    append(subproblem->chosen, &subproblem->n_chosen, subproblem->optional,
           more);
}

/* Replaces `*best` if `other` is dearer (`sign` 1) or cheaper (`sign` -1). */
static void
prefer(size_t *best, size_t other, const int64_t *price, int sign)
{
    if (other != LG_NONE &&
        (*best == LG_NONE || sign * price[other] > sign * price[*best]))
        *best = other;
}

void
lg_subproblem_analyse(lg_subproblem *subproblem, const lg_state *state,
                      const int64_t *price)
{
    const lg_rules *rules = subproblem->rules;
    for (size_t i = 0; i < rules->n_facilities; i++)
        subproblem->open[i] = state[i] == LG_FIXED_OPEN;
    for (size_t t = 0; t < subproblem->n_chosen; t++)
        subproblem->open[subproblem->chosen[t]] = true;

    subproblem->dearest = subproblem->cheapest = LG_NONE;
    for (size_t g = 0; g < rules->n_groups; g++) {
        lg_subproblem_group *group = subproblem->group + g;
        group->count = group->fixed;
        group->dearest = group->cheapest = LG_NONE;
        for (size_t t = 0; t < group->n_free; t++) {
            const size_t i = subproblem->free[group->first + t];
            group->count += subproblem->open[i];
            if (subproblem->open[i])
                prefer(&group->dearest, i, price, 1);
            else
                prefer(&group->cheapest, i, price, -1);
        }
        if (lg_rules_may_lose(rules, g, group->count))
            prefer(&subproblem->dearest, group->dearest, price, 1);
        if (lg_rules_may_gain(rules, g, group->count))
            prefer(&subproblem->cheapest, group->cheapest, price, -1);
    }
}

size_t
lg_subproblem_partner(const lg_subproblem *subproblem, const int64_t *price,
                      size_t facility)
{
    const lg_rules *rules = subproblem->rules;
    const size_t g = rules->group[facility];
    const size_t total = subproblem->n_fixed + subproblem->n_chosen;
    const lg_subproblem_group *group = subproblem->group + g;
    const bool opens = !subproblem->open[facility];
    const int sign = opens ? 1 : -1;

    size_t partner = opens ? group->dearest : group->cheapest;
    if (group->count != (opens ? rules->most[g] : rules->least[g])) {
        prefer(&partner, opens ? subproblem->dearest : subproblem->cheapest,
               price, sign);
        if (total != (opens ? rules->most_total : rules->least_total) &&
            (partner == LG_NONE || sign * price[partner] <= 0))
            return LG_NONE;
    }
    return partner == LG_NONE ? LG_NO_WAY : partner;
}

/* `level`, moved into the range between the prices of `low` and `high`. */
static size_t
between(size_t level, size_t low, size_t high, const int64_t *price)
{
    const int64_t value = level == LG_NONE ? 0 : price[level];
    if (low != LG_NONE && price[low] > value)
        return low;
    return high != LG_NONE && price[high] < value ? high : level;
}

size_t
lg_subproblem_threshold(const lg_subproblem *subproblem, const int64_t *price,
                        size_t group)
{
    const size_t total =
        between(LG_NONE, subproblem->dearest, subproblem->cheapest, price);
    if (group == LG_NONE)
        return total;
    return between(total, subproblem->group[group].dearest,
                   subproblem->group[group].cheapest, price);
}
