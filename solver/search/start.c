/* Random and greedy solutions to start from. */
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "solver/search/descent.h"

/* Opens random facilities in `flags` until `size` are open, within the ranges
 * of their groups. */
static void
fill_at_random(lg_descent *descent, const lg_rules *rules, size_t size)
{
    size_t counts[LG_MAX_GROUPS + 1];
    size_t missing = size - lg_rules_tally(counts, rules, descent->flags);
    size_t spare = lg_rules_spare(rules, counts, size), left = 0;
    for (size_t i = 0; i < rules->n_facilities; i++)
        if (!descent->flags[i])
            descent->order[left++] = i;
    while (missing && left) {
        size_t *drawn =
            descent->order + lg_random_below(&descent->random, left);
        descent->flags[*drawn] = lg_rules_admit(counts, &spare, rules, *drawn);
        missing -= descent->flags[*drawn];
        *drawn = descent->order[--left];
    }
    lg_descent_set(descent, descent->flags);
}

/* Where moves can open, a start of any size will do; a very large one would
 * only spend its time closing. */
static size_t
random_size(lg_descent *descent, const lg_moves *moves)
{
    const lg_rules *rules = moves->rules;
    const size_t span = rules->most_total - rules->least_total;
    const size_t modest = 16 + (size_t)sqrt((double)rules->n_facilities);
    if (span == 0 || !lg_moves_allow(moves, 0, 1))
        return rules->most_total;
    return rules->least_total +
           lg_random_below(&descent->random,
                           1 + (span < modest ? span : modest));
}

void
lg_start_random(lg_descent *descent)
{
    const lg_moves *moves = &descent->model->moves;
    memset(descent->flags, 0, moves->rules->n_facilities * sizeof(bool));
    fill_at_random(descent, moves->rules, random_size(descent, moves));
}

/* Lets `growing` open one more of just those groups that leave room for every
 * minimum.  Returns how many facilities are open. */
static size_t
permit_one_more(lg_rules *growing, const lg_rules *rules, const bool *open)
{
    size_t *most = growing->most;
    const size_t size = lg_rules_tally(most, rules, open);
    const bool spare = lg_rules_spare(rules, most, rules->most_total) > 0;
    for (size_t g = 0; g < rules->n_groups; g++)
        most[g] += lg_rules_owed(rules, g, most[g]) ||
                   (spare && lg_rules_may_gain(rules, g, most[g]));
    return size;
}

/* As lg_open_best_by_scan, by the interchange. */
static bool
open_best(lg_descent *descent, const lg_moves *opening, bool forced)
{
    lg_interchange *interchange = descent->interchange;
    lg_swap *swap = &descent->swap;
    double covered = 0;
    lg_interchange_follow(interchange, opening);
    mpz_set(swap->total, lg_interchange_total(interchange));
    if (forced)
        mpz_add(swap->total, swap->total, lg_interchange_beyond(interchange));
    if (!lg_interchange_find(swap, &covered, interchange, descent->control))
        return false;
    lg_interchange_apply(interchange, swap);
    descent->flags[swap->opened] = true;
    return true;
}

lg_status
lg_start_greedy(lg_descent *descent)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const lg_rules *rules = descent->model->moves.rules;
    lg_rules growing = *rules;
    const lg_moves opening = { &growing, LG_MOVE_OPEN, 1, 1, 0 };
    growing.least = LG_ARRAY(&pool, size_t, rules->n_groups);
    growing.most = LG_ARRAY(&pool, size_t, rules->n_groups);
    growing.least_total = 1;
    LG_TRY_MEMORY(!pool.failed, descent->err);
    memset(descent->flags, 0, rules->n_facilities * sizeof *descent->flags);
    lg_descent_set(descent, descent->flags);

    size_t size = 0;
    for (bool opened = true;
         opened && (size = permit_one_more(&growing, rules, descent->flags)) <
                       rules->most_total;) {
        const bool forced = size < rules->least_total;
        lg_control_report(descent->control, "greedy start", (double)size,
                          (double)rules->most_total);
        if (descent->interchange)
            opened = open_best(descent, &opening, forced);
        else
            LG_TRY(
                lg_open_best_by_scan(&opened, descent, &opening, size, forced));
    }
    lg_descent_follow(descent, descent->model);
    if (size < rules->least_total)
        fill_at_random(descent, rules, rules->least_total);
    return LG_OK;
}
