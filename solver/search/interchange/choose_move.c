/* Finds a panel's best move.  The screen's bounds set aside moves that cannot
 * beat the bar, and every other one is priced exactly. */
#include <math.h>

#include "solver/search/interchange/state.h"

/* A candidate, and the kinds of move that the rules let it make. */
typedef struct {
    size_t facility, lane; /* LG_NONE for the moves that only close */
    size_t group;
    bool alone, within, across; /* close nothing; in its group; a spare one */
    double change;              /* a lower bound, if it closes nothing */
} candidate;

/* Twice the share by which a sum over the clients may be off. */
static double
sum_error(const lg_layout *layout)
{
    return (double)(layout->n_clients + 32) * 0x1p-52;
}

/* A lower bound on the change from closing `facility`, less any relief. */
static double
closing(const lg_single *single, size_t facility)
{
    const double error = sum_error(single->layout);
    return single->loss[facility] * (1 - error) -
           single->layout->opening[facility] * (1 + error);
}

static bool
can_spare(const lg_single *single, size_t group)
{
    return single->by_group[group] > single->rules->least[group];
}

void
lg_single_summarise(lg_single *single)
{
    const lg_rules *rules = single->rules;
    const lg_layout *layout = single->layout;
    double *cheapest = single->cheapest, spare = INFINITY;
    for (size_t group = 0; group < rules->n_groups; group++)
        cheapest[group] = INFINITY;
    single->light = layout->points && layout->small && layout->top > 0x1p-40;
    for (size_t i = 0; i < single->n_open; i++) {
        const size_t group = rules->group[single->members[i]];
        const double change = closing(single, single->members[i]);
        if (change < cheapest[group])
            cheapest[group] = change;
        /* The screen's error is a share of the loss. */
        single->light &= change <= 8 * single->ceiling;
    }
    for (size_t group = 0; group < rules->n_groups; group++)
        if (can_spare(single, group) && cheapest[group] < spare)
            spare = cheapest[group];
    cheapest[rules->n_groups] = spare;
}

/* No move whose change is bounded above this beats the bar.  Totals are whole,
 * which sets ties aside; the last term covers all underflow. */
static double
allowance(lg_probe *probe, const lg_single *single, const lg_swap *swap)
{
    if (mpz_sgn(swap->total) <= 0)
        return -INFINITY;
    mpz_sub(probe->scratch, swap->total, single->total);
    mpz_sub_ui(probe->scratch, probe->scratch, 1);
    const double change = lg_mpz_ratio(probe->scratch, single->layout->unit);
    return change + fabs(change) * 0x1p-48 + 0x1p-900;
}

static bool
may_close(const lg_single *single, const candidate *one, size_t facility)
{
    const size_t group = single->rules->group[facility];
    return group == one->group ? one->within
                               : one->across && can_spare(single, group);
}

static double
move_bound(const lg_probe *probe, const lg_single *single, const candidate *one,
           size_t facility)
{
    const uint32_t row = one->lane == LG_NONE ? 0 : probe->row_of[facility];
    const double relief = row ? probe->relief[row - 1][one->lane] : 0;
    return one->change + (closing(single, facility) -
                          relief * (1 + sum_error(single->layout)));
}

/* Prices the candidate's most promising move, which lowers the bar, and then
 * any other that may still beat it. */
static bool
try_candidate(lg_swap *swap, lg_probe *probe, const lg_single *single,
              const candidate *one)
{
    size_t favourite = LG_NONE;
    double least = one->alone ? one->change : INFINITY;
    for (size_t i = 0; i < single->n_open; i++) {
        const size_t facility = single->members[i];
        const double bound = move_bound(probe, single, one, facility);
        if (bound < least && may_close(single, one, facility)) {
            least = bound;
            favourite = facility;
        }
    }
    if (least == INFINITY || least > allowance(probe, single, swap))
        return false;
    probe->suspects[0] = favourite;
    const bool found = lg_probe_price(swap, probe, single, one->facility, 1);

    const double allowed = allowance(probe, single, swap);
    size_t count = 0;
    if (one->alone && favourite != LG_NONE && one->change <= allowed)
        probe->suspects[count++] = LG_NONE;
    for (size_t i = 0; i < single->n_open; i++) {
        const size_t facility = single->members[i];
        if (move_bound(probe, single, one, facility) <= allowed &&
            facility != favourite && may_close(single, one, facility))
            probe->suspects[count++] = facility;
    }
    return (count &&
            lg_probe_price(swap, probe, single, one->facility, count)) ||
           found;
}

static bool
try_closing(lg_swap *swap, lg_probe *probe, const lg_single *single)
{
    const candidate none = { LG_NONE, LG_NONE, LG_NONE, .across = true };
    return single->n_open > single->rules->least_total &&
           lg_rules_allow_totals(single->rules, 1, 0) &&
           try_candidate(swap, probe, single, &none);
}

/* Returns whether any candidate of the panel has a move. */
static bool
list_candidates(candidate *all, const lg_single *single, size_t panel)
{
    const lg_rules *rules = single->rules;
    const bool swaps = lg_rules_allow_totals(rules, 1, 1);
    const bool opens = single->n_open < rules->most_total &&
                       lg_rules_allow_totals(rules, 0, 1);
    bool any = false;
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        const size_t position = panel * LG_LANES + lane;
        const size_t facility = single->layout->facility[position];
        const size_t group = rules->group[facility];
        const bool closed =
            position < rules->n_facilities && !single->open[facility];
        const bool room =
            closed && single->by_group[group] < rules->most[group];
        all[lane] = (candidate){ facility,
                                 lane,
                                 group,
                                 .alone = room && opens,
                                 .within = closed && swaps,
                                 .across = room && swaps };
        any |= all[lane].alone || all[lane].within;
    }
    return any;
}

/* A lower bound on each candidate's best change, or infinity. */
LG_VECTORISED static void
bound_candidates(double *restrict bounds, candidate *all, const lg_probe *probe,
                 const lg_single *single)
{
    const lg_rules *rules = single->rules;
    const double error = sum_error(single->layout);
    size_t groups[LG_LANES], across[LG_LANES];
    double least[LG_LANES];
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        const candidate *one = all + lane;
        const double own =
            one->within ? single->cheapest[one->group] : INFINITY;
        const double spare =
            one->across ? single->cheapest[rules->n_groups] : INFINITY;
        least[lane] = own < spare ? own : spare;
        groups[lane] = one->within ? one->group : LG_NONE;
        across[lane] = one->across;
    }
    for (size_t row = 0; row < probe->n_rows; row++) {
        const size_t group = rules->group[probe->owner[row]];
        const size_t spare = can_spare(single, group);
        const double change = closing(single, probe->owner[row]);
#pragma omp simd
        for (size_t lane = 0; lane < LG_LANES; lane++) {
            const double bound =
                change - probe->relief[row][lane] * (1 + error);
            const bool legal = (groups[lane] == group) | (across[lane] & spare);
            least[lane] = legal && bound < least[lane] ? bound : least[lane];
        }
    }
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        candidate *one = all + lane;
        one->change = single->layout->opening[one->facility] * (1 - error) -
                      probe->gain[lane] * (1 + error);
        bounds[lane] =
            one->change + (one->alone && least[lane] > 0 ? 0 : least[lane]);
    }
}

bool
lg_probe_try(lg_swap *swap, lg_probe *probe, const lg_single *single,
             size_t panel, const size_t *lanes)
{
    if (panel == single->layout->n_panels)
        return try_closing(swap, probe, single);
    candidate all[LG_LANES];
    double bounds[LG_LANES], allowed = allowance(probe, single, swap);
    if (allowed == -INFINITY || !list_candidates(all, single, panel))
        return false;
    lg_screen_panel(probe, single, panel);
    bound_candidates(bounds, all, probe, single);

    bool found = false;
    for (size_t turn = 0; turn < LG_LANES && !(found && lanes); turn++) {
        size_t lane = lanes ? lanes[turn] : 0;
        for (size_t other = 1; !lanes && other < LG_LANES; other++)
            lane = bounds[other] < bounds[lane] ? other : lane;
        if (bounds[lane] > allowed && !lanes)
            break;
        if (bounds[lane] <= allowed &&
            try_candidate(swap, probe, single, all + lane)) {
            found = true;
            allowed = allowance(probe, single, swap);
        }
        bounds[lane] = INFINITY;
    }
    return found;
}
