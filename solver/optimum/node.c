#include "solver/optimum/node.h"

#include <math.h>
#include <string.h>

#include "solver/optimum/ascent.h"
#include "solver/optimum/benders.h"
#include "solver/optimum/exact.h"
#include "solver/optimum/zoom.h"

/* Builds a solution in which clients pay at most `trial`. */
static void
build(lg_prover *p, const lg_state *state, bool polished)
{
    const uint64_t work =
        lg_swapper_build(p->swapper, &p->pick, state, p->trial);
    p->work += work;
    p->search_work += work;
    if (lg_prover_failed(p))
        return;
    if (polished)
        lg_prover_polish(p, p->pick.open, state);
    else
        lg_prover_offer(p, p->pick.open);
    lg_pick_prepare(&p->pick, state);
}

void
lg_node_start(lg_prover *p, const lg_node *root)
{
    const lg_model *model = p->model;
    const size_t rank = 2 * model->n_facilities / model->rules.most_total + 8;

    /* Tight instances mostly let every client have a nearest facility, and are
     * built to trap local search.  So first try to cover clients with those. */
    lg_rows_fetch_nearest(&p->rows,
                          p->deciding && model->costs.reach == LG_FAR &&
                              model->inst->geometry == LG_GRAPH,
                          p->control);
    for (size_t j = 0; j < p->rows.count; j++)
        p->trial[j] = 1;
    build(p, root->state, false);

    for (size_t j = 0; j < p->rows.count && !lg_prover_halted(p); j++) {
        lg_rows_grow(&p->rows, j, rank);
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

/* Rounds of ascent and fixing, while they narrow the gap fast enough. */
static bool
ascend(lg_prover *p, lg_node *node)
{
    const bool root = node->depth == 0;
    const size_t most = (size_t)(root ? 100 : 40);
    const double pace = root ? 0.95 : 0.7;
    double gap = root ? INFINITY : (double)p->goal - (double)node->bound;
    for (size_t round = 0; p->pick.n_free && !lg_prover_halted(p); round++) {
        const size_t n_free = p->pick.n_free;
        lg_ascend(p, node->state, 2 * n_free < most ? 2 * n_free : most,
                  round > 0);
        if (lg_prover_test(p, node))
            return true;
        search(p, node);
        const double left = (double)p->goal - (double)node->bound;
        if (left > pace * gap && (!root || round > 2) &&
            (double)p->pick.n_free > 0.7 * (double)n_free)
            break;
        if (left <= 0) {
            memcpy(p->trial, node->lambda, p->rows.count * sizeof *p->trial);
            if (lg_prover_test(p, node))
                return true;
        }
        if (round > 50)
            break;
        gap = left;
    }
    return false;
}

/* Whether a gap of at most this share of the goal is left to dearer means. */
static bool
is_close(const lg_prover *p, const lg_node *node, double share)
{
    return p->pick.n_free > 12 && !p->deciding && !lg_prover_halted(p) &&
           (double)p->goal - (double)node->bound <= share * (double)p->goal;
}

bool
lg_node_settle(lg_prover *p, lg_node *node)
{
    p->nodes++;
    if (node->bound >= p->goal || !lg_pick_prepare(&p->pick, node->state)) {
        lg_prover_record(p, node,
                         &(lg_record){ LG_STEP_LEAF, .grains = node->lambda });
        return true;
    }
    if (node->depth)
        memcpy(p->trial, node->lambda, p->rows.count * sizeof *p->trial);
    if (ascend(p, node))
        return true;
    if (is_close(p, node, 3e-4) && lg_benders_solve(p, node->state, false)) {
        lg_prover_round(p, node->state);
        if (lg_prover_test(p, node))
            return true;
    }
    if (p->gauge->fineness < 30 && is_close(p, node, 1e-7) && lg_zoom(p, node))
        return true;
    if (p->pick.n_free)
        return false;
    lg_exact_close(p, node);
    return true;
}

size_t
lg_node_branching(const lg_prover *p)
{
    size_t best = p->pick.free[0];
    for (size_t t = 1; t < p->pick.n_free; t++) {
        const size_t i = p->pick.free[t];
        if (fabs(p->share[i] - 0.55) < fabs(p->share[best] - 0.55))
            best = i;
    }
    return best;
}
