/* Bounds one node of the tree, fixes facilities, and chooses how to branch. */
#include "solver/optimum/node.h"

#include <math.h>
#include <string.h>

#include "model/facilities.h"
#include "solver/optimum/exact_bound.h"

/* Tuning.  These steer the effort, and never what is proved. */
enum {
    FEW = 12, /* free facilities: branching is cheaper than starting GLPK */
    ROW_FACTOR = 2,      /* a first row has so many times m / k facilities, */
    ROW_EXTRA = 8,       /* and so many more */
    MOST_STEPS = 100,    /* in an ascent at the root, */
    MANY = 600,          /* or with more free facilities than this; */
    BASE_STEPS = 25,     /* otherwise so many, */
    FREE_PER_STEP = 8,   /* and one for so many free facilities, */
    STEPS_PER_FREE = 2,  /* but never more than this for each */
    ROOT_STALLS = 4,     /* stalled rounds that end the root's ascent */
    MOST_ROUNDS = 50,    /* later rounds count as stalled */
    SPARSE_OPEN = 20,    /* the LP is sparse if so many facilities are open, */
    SPARSE_ONE_IN = 30,  /* and at least one in so many */
    REFINE_FINENESS = 30 /* from here on, no gap is too small for doubles */
};
#define ROOT_SEARCH 0.4 /* the heuristics' share of all work */
#define NODE_SEARCH 0.1
#define ROOT_GAP_LEFT 0.95 /* a round stalls if it leaves so much gap, */
#define NODE_GAP_LEFT 0.7
#define FREE_LEFT 0.7 /* and so many of the free facilities */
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

    const size_t wanted =
        ROW_FACTOR * model->n_facilities / model->rules.most_total + ROW_EXTRA;
    const size_t affordable = p->rows.room / p->rows.count / 2;
    for (size_t j = 0; j < p->rows.count && !lg_prover_halted(p); j++) {
        lg_rows_grow(&p->rows, j, lg_lesser(wanted, affordable));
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
    if ((double)p->search_work >
        (node->depth ? NODE_SEARCH : ROOT_SEARCH) * (double)p->work)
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
    const size_t most_steps =
        root || p->subproblem.n_free > MANY
            ? MOST_STEPS
            : BASE_STEPS + p->subproblem.n_free / FREE_PER_STEP;
    size_t patience = root && p->subproblem.n_free > FEW ? ROOT_STALLS : 1;
    for (size_t round = 0;
         patience && p->subproblem.n_free && !lg_prover_halted(p); round++) {
        const size_t n_free = p->subproblem.n_free;
        const double gap = gap_of(p, node);
        lg_ascend(p, node->state,
                  lg_lesser(STEPS_PER_FREE * n_free, most_steps), round > 0);
        search(p, node);
        if (lg_prover_test(p, node))
            return true;
        patience -=
            round >= MOST_ROUNDS ||
            (gap_of(p, node) > (root ? ROOT_GAP_LEFT : NODE_GAP_LEFT) * gap &&
             (double)p->subproblem.n_free > FREE_LEFT * (double)n_free);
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
    const size_t count = lg_facilities_count_open(p->model->inst, p->best);
    if (count < SPARSE_OPEN || SPARSE_ONE_IN * count < p->model->n_facilities)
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
    /* Only huge costs leave room on the lattice for so small a gap.  The
     * refinement's LP has no outliers. */
    if (p->scaling->fineness < REFINE_FINENESS && !p->model->costs.outliers &&
        is_close(p, node, REFINE_GAP)) {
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
