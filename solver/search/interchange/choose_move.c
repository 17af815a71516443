/* Finds the best move that opens one of a batch of 16 candidates (a panel).
 * Moves that floating-point bounds cannot rule out are priced exactly. */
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
sum_error(const lg_interchange_layout *layout)
{
    return (double)(layout->n_clients + 32) * 0x1p-52;
}

/* A lower bound on the change from closing `facility`, less any relief. */
static double
closing(const lg_interchange *interchange, size_t facility)
{
    const double error = sum_error(interchange->layout);
    return interchange->loss[facility] * (1 - error) -
           interchange->layout->opening[facility] * (1 + error);
}

static bool
can_spare(const lg_interchange *interchange, size_t group)
{
    return lg_rules_may_lose(interchange->rules, group,
                             interchange->by_group[group]);
}

void
lg_interchange_summarise(lg_interchange *interchange)
{
    const lg_rules *rules = interchange->rules;
    const lg_interchange_layout *layout = interchange->layout;
    double *cheapest = interchange->cheapest, spare = INFINITY;
    for (size_t group = 0; group < rules->n_groups; group++)
        cheapest[group] = INFINITY;
    interchange->light =
        layout->points && layout->small && layout->top > 0x1p-40;
    for (size_t i = 0; i < interchange->n_open; i++) {
        const size_t group = rules->group[interchange->members[i]];
        const double change = closing(interchange, interchange->members[i]);
        if (change < cheapest[group])
            cheapest[group] = change;
        /* The screen's error is a share of the loss. */
        interchange->light &= change <= 8 * interchange->ceiling;
    }
    for (size_t group = 0; group < rules->n_groups; group++)
        if (can_spare(interchange, group) && cheapest[group] < spare)
            spare = cheapest[group];
    cheapest[rules->n_groups] = spare;
}

/* No move whose change is bounded above this beats the bar.  Totals are whole,
 * which sets ties aside; the last term covers all underflow. */
static double
allowance(lg_pricer *pricer, const lg_interchange *interchange,
          const lg_swap *swap)
{
    if (mpz_sgn(swap->total) <= 0)
        return -INFINITY;
    mpz_sub(pricer->scratch, swap->total, interchange->total);
    mpz_sub_ui(pricer->scratch, pricer->scratch, 1);
    const double change =
        lg_mpz_ratio(pricer->scratch, interchange->layout->unit);
    return change + fabs(change) * 0x1p-48 + 0x1p-900;
}

static bool
may_close(const lg_interchange *interchange, const candidate *one,
          size_t facility)
{
    const size_t group = interchange->rules->group[facility];
    return group == one->group ? one->within
                               : one->across && can_spare(interchange, group);
}

static double
move_bound(const lg_pricer *pricer, const lg_interchange *interchange,
           const candidate *one, size_t facility)
{
    const uint32_t row = one->lane == LG_NONE ? 0 : pricer->row_of[facility];
    const double relief = row ? pricer->relief[row - 1][one->lane] : 0;
    return one->change + (closing(interchange, facility) -
                          relief * (1 + sum_error(interchange->layout)));
}

/* Prices the candidate's most promising move, which lowers the bar, and then
 * any other that may still beat it. */
static bool
try_candidate(lg_swap *swap, lg_pricer *pricer,
              const lg_interchange *interchange, const candidate *one)
{
    size_t favourite = LG_NONE;
    double least = one->alone ? one->change : INFINITY;
    for (size_t i = 0; i < interchange->n_open; i++) {
        const size_t facility = interchange->members[i];
        const double bound = move_bound(pricer, interchange, one, facility);
        if (bound < least && may_close(interchange, one, facility)) {
            least = bound;
            favourite = facility;
        }
    }
    if (least == INFINITY || least > allowance(pricer, interchange, swap))
        return false;
    pricer->suspects[0] = favourite;
    const bool found =
        lg_pricer_price(swap, pricer, interchange, one->facility, 1);

    const double allowed = allowance(pricer, interchange, swap);
    size_t count = 0;
    if (one->alone && favourite != LG_NONE && one->change <= allowed)
        pricer->suspects[count++] = LG_NONE;
    for (size_t i = 0; i < interchange->n_open; i++) {
        const size_t facility = interchange->members[i];
        if (move_bound(pricer, interchange, one, facility) <= allowed &&
            facility != favourite && may_close(interchange, one, facility))
            pricer->suspects[count++] = facility;
    }
    return (count &&
            lg_pricer_price(swap, pricer, interchange, one->facility, count)) ||
           found;
}

static bool
try_closing(lg_swap *swap, lg_pricer *pricer, const lg_interchange *interchange)
{
    const candidate none = { LG_NONE, LG_NONE, LG_NONE, .across = true };
    return lg_moves_may_shrink(interchange->moves, interchange->n_open) &&
           try_candidate(swap, pricer, interchange, &none);
}

/* Returns whether any candidate of the panel has a move. */
static bool
list_candidates(candidate *all, const lg_interchange *interchange, size_t panel)
{
    const lg_rules *rules = interchange->rules;
    const bool swaps = lg_moves_allow(interchange->moves, 1, 1);
    const bool opens =
        lg_moves_may_grow(interchange->moves, interchange->n_open);
    bool any = false;
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        const size_t position = panel * LG_LANES + lane;
        const size_t facility = interchange->layout->facility[position];
        const size_t group = rules->group[facility];
        const bool closed =
            position < rules->n_facilities && !interchange->open[facility];
        const bool room =
            closed &&
            lg_rules_may_gain(rules, group, interchange->by_group[group]);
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
bound_candidates(double *restrict bounds, candidate *all,
                 const lg_pricer *pricer, const lg_interchange *interchange)
{
    const lg_rules *rules = interchange->rules;
    const double error = sum_error(interchange->layout);
    size_t groups[LG_LANES], across[LG_LANES];
    double least[LG_LANES];
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        const candidate *one = all + lane;
        const double own =
            one->within ? interchange->cheapest[one->group] : INFINITY;
        const double spare =
            one->across ? interchange->cheapest[rules->n_groups] : INFINITY;
        least[lane] = own < spare ? own : spare;
        groups[lane] = one->within ? one->group : LG_NONE;
        across[lane] = one->across;
    }
    for (size_t row = 0; row < pricer->n_rows; row++) {
        const size_t group = rules->group[pricer->owner[row]];
        const size_t spare = can_spare(interchange, group);
        const double change = closing(interchange, pricer->owner[row]);
#pragma omp simd
        for (size_t lane = 0; lane < LG_LANES; lane++) {
            const double bound =
                change - pricer->relief[row][lane] * (1 + error);
            const bool legal = (groups[lane] == group) | (across[lane] & spare);
            least[lane] = legal && bound < least[lane] ? bound : least[lane];
        }
    }
    for (size_t lane = 0; lane < LG_LANES; lane++) {
        candidate *one = all + lane;
        one->change =
            interchange->layout->opening[one->facility] * (1 - error) -
            pricer->gain[lane] * (1 + error);
        bounds[lane] =
            one->change + (one->alone && least[lane] > 0 ? 0 : least[lane]);
    }
}

bool
lg_pricer_try(lg_swap *swap, lg_pricer *pricer,
              const lg_interchange *interchange, size_t panel,
              const size_t *lanes)
{
    if (panel == interchange->layout->n_panels)
        return try_closing(swap, pricer, interchange);
    candidate all[LG_LANES];
    double bounds[LG_LANES], allowed = allowance(pricer, interchange, swap);
    if (allowed == -INFINITY || !list_candidates(all, interchange, panel))
        return false;
    lg_screen_panel(pricer, interchange, panel);
    bound_candidates(bounds, all, pricer, interchange);

    bool found = false;
    for (size_t turn = 0; turn < LG_LANES && !(found && lanes); turn++) {
        size_t lane = lanes ? lanes[turn] : 0;
        for (size_t other = 1; !lanes && other < LG_LANES; other++)
            lane = bounds[other] < bounds[lane] ? other : lane;
        if (bounds[lane] > allowed && !lanes)
            break;
        if (bounds[lane] <= allowed &&
            try_candidate(swap, pricer, interchange, all + lane)) {
            found = true;
            allowed = allowance(pricer, interchange, swap);
        }
        bounds[lane] = INFINITY;
    }
    return found;
}
