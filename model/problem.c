/* The table of problems. */
#include "model/problem.h"

#include "model/moves.h"

static const lg_problem problems[] = {
    { "k-median", "open exactly k", LG_K_MEDIAN, LG_OBJECTIVE_SUM,
      LG_SIZE_EXACTLY_K, LG_GROUPS_IGNORED, LG_MOVE_SWAP },
    { "red-blue", "open exactly each colour's budget", LG_RED_BLUE,
      LG_OBJECTIVE_SUM, LG_SIZE_EXACTLY_K, LG_GROUPS_BUDGETS, LG_MOVE_SWAP },
    { "fair-median", "open exactly k, and at least each group's minimum",
      LG_FAIR_MEDIAN, LG_OBJECTIVE_SUM, LG_SIZE_EXACTLY_K, LG_GROUPS_MINIMUMS,
      LG_MOVE_SWAP },
    { "ufl", "open any set, and pay for it", LG_UFL, LG_OBJECTIVE_SUM,
      LG_SIZE_FREE, LG_GROUPS_IGNORED, LG_MOVE_ALL },
    { "k-facility", "open at most k, and pay for them", LG_K_FACILITY,
      LG_OBJECTIVE_SUM, LG_SIZE_AT_MOST_K, LG_GROUPS_IGNORED, LG_MOVE_SWAP },
    { "k-center", "open exactly k, for the least radius", LG_K_CENTER,
      LG_OBJECTIVE_RADIUS, LG_SIZE_EXACTLY_K, LG_GROUPS_IGNORED, LG_MOVE_SWAP },
};

const lg_problem *
lg_problem_at(size_t index)
{
    return index < LG_COUNT(problems) ? &problems[index] : NULL;
}

const lg_problem *
lg_problem_default(bool opening_costs, bool has_k)
{
    if (!opening_costs)
        return &problems[LG_K_MEDIAN];
    return &problems[has_k ? LG_K_FACILITY : LG_UFL];
}
