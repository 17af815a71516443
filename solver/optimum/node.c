#include "solver/optimum/node.h"

#include <math.h>
#include <string.h>

#include "solver/optimum/benders.h"
#include "solver/optimum/exact_bound.h"
#include "solver/optimum/lp_refine.h"
#include "solver/optimum/volume_algorithm.h"

enum {
    FEW = 12, /* free facilities: branching is cheaper than starting GLPK */
    MOST_ROUNDS = 50
};

/* The gaps, as shares of the goal, below which each method is tried. */
#define SPARSE_LP_GAP 2e-3
#define DENSE_LP_GAP 1e-5
#define REFINE_GAP 1e-6

/* Builds a solution in which clients pay at most `trial`. */
static void
build(lg_prover *p, const lg_state *state, bool polished)
{
    const uint64_t work =
        lg_swapper_build(p->swapper, &p->subproblem, state, p->trial);
    p->work += work;
    p->search_work += work;
    if (lg_prover_failed(p))
        return;
    if (polished)
        lg_prover_polish(p, p->subproblem.open, state);
    else
        lg_prover_offer(p, p->subproblem.open);
    lg_subproblem_prepare(&p->subproblem, state);
}

void
lg_node_start(lg_prover *p, const lg_node *root)
{
    const lg_model *model = p->model;

    /* Tight instances mostly let every client have a nearest facility, and are
     * built to trap local search.  So first try to cover clients with those. */
    lg_rows_fetch_nearest(&p->rows,
                          p->deciding && model->costs.reach == LG_FAR &&
                              model->inst->geometry == LG_GRAPH,
                          p->control);
    for (size_t j = 0; j < p->rows.count; j++)
        p->trial[j] = 1;
    build(p, root->state, false);

    const size_t wanted = 2 * model->n_facilities / model->rules.most_total + 8;
    const size_t affordable = p->rows.room / p->rows.count / 2;
    for (size_t j = 0; j < p->rows.count && !lg_prover_halted(p); j++) {
        lg_rows_grow(&p->rows, j, wanted < affordable ? wanted : affordable);
        p->trial[j] = p->rows.row[j].ceiling;
    }
    if (!lg_prover_halted(p))
        build(p, root->state, true);
    if (!lg_prover_halted(p))
        lg_ascent_guess(p);
}

/* Looks for a better incumbent, within a share of all the work. */
static void
search(lg_prover *p, const lg_node *node)
{
    if ((double)p->search_work > (node->depth ? 0.1 : 0.4) * (double)p->work)
        return;
    if (lg_random_below(&p->random, 2))
        lg_prover_round(p, node->state);
    else
        build(p, node->state, true);
}

static double
gap_of(const lg_prover *p, const lg_node *node)
{
    return (double)(p->goal - node->bound);
}

/* Rounds of ascent and fixing, for as long as they narrow the gap or the choice
 * fast enough.  The root is given more time.  True if they close the node. */
static bool
ascend(lg_prover *p, lg_node *node)
{
    const bool root = node->depth == 0;
    const size_t most_steps = root || p->subproblem.n_free > 600
                                  ? 100
                                  : 25 + p->subproblem.n_free / 8;
    size_t patience = root && p->subproblem.n_free > FEW ? 4 : 1;
    for (size_t round = 0;
         patience && p->subproblem.n_free && !lg_prover_halted(p); round++) {
        const size_t n_free = p->subproblem.n_free;
        const double gap = gap_of(p, node);
        lg_ascend(p, node->state,
                  2 * n_free < most_steps ? 2 * n_free : most_steps, round > 0);
        search(p, node);
        if (lg_prover_test(p, node))
            return true;
        patience -= round >= MOST_ROUNDS ||
                    (gap_of(p, node) > (root ? 0.95 : 0.7) * gap &&
                     (double)p->subproblem.n_free > 0.7 * (double)n_free);
    }
    return false;
}

/* Whether a gap of at most this share of the goal is left to dearer means. */
static bool
is_close(const lg_prover *p, const lg_node *node, double share)
{
    return p->subproblem.n_free > FEW && !p->deciding && !lg_prover_halted(p) &&
           gap_of(p, node) <= share * (double)p->goal;
}

/* With many facilities open the LP is sparse, so cheap, and the gap is a sum of
 * many small ones, which ascent resolves poorly. */
static bool
deserves_lp(const lg_prover *p, const lg_node *node)
{
    size_t count = 0;
    for (size_t i = 0; i < p->model->n_facilities; i++)
        count += p->best[i];
    if (count < 20 || 30 * count < p->model->n_facilities)
        return is_close(p, node, DENSE_LP_GAP);
    return is_close(p, node, node->depth > 1 ? 1 : SPARSE_LP_GAP);
}

static size_t
most_fractional(const lg_prover *p)
{
    size_t best = p->subproblem.free[0];
    for (size_t t = 1; t < p->subproblem.n_free; t++) {
        const size_t i = p->subproblem.free[t];
        if (fabs(p->share[i] - 0.5) < fabs(p->share[best] - 0.5))
            best = i;
    }
    return best;
}

size_t
lg_node_settle(lg_prover *p, lg_node *node)
{
    p->nodes++;
    if (node->bound >= p->goal ||
        !lg_subproblem_prepare(&p->subproblem, node->state)) {
        lg_prover_record(
            p, node, &(lg_linked_step){ LG_STEP_LEAF, .coarse = node->lambda });
        return LG_NONE;
    }
    if (node->depth)
        memcpy(p->trial, node->lambda, p->rows.count * sizeof *p->trial);
    if (ascend(p, node))
        return LG_NONE;

    bool relaxed =
        deserves_lp(p, node) && lg_benders_solve(p, node->state, false);
    if (relaxed) {
        lg_prover_round(p, node->state);
        if (lg_prover_test(p, node))
            return LG_NONE;
    }
    /* Only huge costs leave room on the lattice for so small a gap. */
    if (p->scaling->fineness < 30 && is_close(p, node, REFINE_GAP)) {
        relaxed = false;
        if (lg_lp_refine(p, node))
            return LG_NONE;
    }
    if (!p->subproblem.n_free) {
        lg_exact_close(p, node);
        return LG_NONE;
    }
    const size_t strongest = relaxed ? lg_benders_branching(p) : LG_NONE;
    return strongest != LG_NONE ? strongest : most_fractional(p);
}
