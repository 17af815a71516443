/* Keeps one thread's incumbent, and closes nodes or fixes facilities by
 * Lagrangian bounds on costs rounded down to machine integers. */
#include "solver/optimum/prover.h"

#include <string.h>

#include "solver/optimum/outliers.h"

/* A bound below this proves nothing, and is not summed further. */
#define HOPELESS (-((int64_t)1 << 61))

lg_status
lg_prover_init(lg_prover *p, const lg_rows *rows, size_t siblings,
               const bool *best, const mpz_t cutoff, lg_error *err)
{
    lg_pool *pool = &p->pool;
    p->model = p->scaling->model;
    const size_t m = p->model->n_facilities;
    LG_TRY(lg_rows_borrow(&p->rows, rows, siblings, err));
    p->best = lg_pool_copy(pool, best, m, sizeof *best);
    p->cutoff = lg_pool_mpz(pool, 1);
    p->trial = LG_ARRAY(pool, int64_t, p->model->n_clients);
    p->price = LG_ARRAY(pool, int64_t, m);
    p->share = LG_ARRAY(pool, double, m);
    p->candidate = LG_ARRAY(pool, bool, m);
    p->fixings = LG_ARRAY(pool, lg_fixing, m);
    if (p->scaling->mass)
        p->dearest = LG_ARRAY(pool, int64_t, p->model->n_clients);
    for (size_t j = 0; p->dearest && j < p->model->n_clients; j++)
        p->dearest[j] = p->scaling->top;
    p->swapper = lg_swapper_new(pool, &p->rows, p->dearest);
    lg_subproblem_init(&p->subproblem, pool, &p->model->rules);
    LG_TRY_MEMORY(!pool->failed, err);
    mpz_set(p->cutoff, cutoff);
    p->goal = lg_scaling_goal(p->scaling, cutoff);
    return LG_OK;
}

void
lg_prover_clear(lg_prover *p)
{
    lg_charges_clear(&p->charges);
    lg_rows_clear(&p->rows);
    lg_pool_clear(&p->pool);
}

bool
lg_prover_failed(const lg_prover *p)
{
    return p->pool.failed || p->rows.failed || p->charges.pool.failed ||
           p->proof_tree->pool.failed;
}

bool
lg_prover_outgrown(const lg_cost_scaling *scaling, int64_t goal)
{
    return goal > 0 && scaling->fineness < 20 && goal < scaling->top / 1024;
}

bool
lg_prover_halted(const lg_prover *p)
{
    return p->goal == 0 || lg_prover_failed(p) ||
           lg_prover_outgrown(p->scaling, p->goal) ||
           lg_control_stopped(p->control);
}

/* At most the coarse cost. */
static int64_t
estimate(const lg_prover *p, const bool *open)
{
    int64_t sum = 0;
    for (size_t i = 0; i < p->model->n_facilities; i++)
        sum += open[i] ? p->scaling->opening[i] : 0;
    for (size_t j = 0; !p->dearest && j < p->rows.count && sum < p->goal; j++)
        sum += lg_row_nearest(p->rows.row + j, open);
    return sum;
}

void
lg_prover_offer(lg_prover *p, const bool *open)
{
    const size_t size = p->model->n_facilities * sizeof *open;
    if (memcmp(open, p->best, size) == 0 || estimate(p, open) >= p->goal ||
        !lg_rules_feasible(&p->model->rules, open))
        return;
    LG_LOCAL(lg_price, price);
    if (lg_model_price(&price, p->model, open, NULL) != LG_OK) {
        p->pool.failed = true;
    } else if (!price.total.infinite && mpz_cmp(price.scaled, p->cutoff) < 0) {
        memcpy(p->best, open, size);
        mpz_set(p->cutoff, price.scaled);
        p->goal = lg_scaling_goal(p->scaling, p->cutoff);
    }
}

/* Grows the rows that hold no open facility; false if none did. */
static bool
reach_open(lg_prover *p, const bool *open)
{
    bool grown = false;
    for (size_t j = 0; j < p->rows.count; j++) {
        const lg_row *row = p->rows.row + j;
        if (j % 64 == 63 && lg_prover_halted(p))
            return false;
        if (!row->final && lg_row_nearest(row, open) == row->ceiling)
            grown |= lg_rows_grow(&p->rows, j, 0);
    }
    return grown;
}

void
lg_prover_polish(lg_prover *p, const bool *open, const lg_state *state)
{
    const size_t m = p->model->n_facilities;
    memmove(p->candidate, open, m * sizeof *open);
    do {
        const uint64_t work =
            lg_swapper_descend(p->swapper, p->candidate, state,
                               lg_random_below(&p->random, m), p->control);
        p->work += work;
        p->search_work += work;
    } while (estimate(p, p->candidate) < p->goal && !lg_prover_halted(p) &&
             reach_open(p, p->candidate));
    lg_prover_offer(p, p->candidate);
}

void
lg_prover_round(lg_prover *p, const lg_state *state)
{
    for (size_t i = 0; i < p->model->n_facilities; i++)
        p->price[i] = (int64_t)(1e6 * (0.5 - p->share[i]));
    lg_subproblem_choose(&p->subproblem, p->price);
    lg_subproblem_analyse(&p->subproblem, state, p->price);
    /* Local search may spoil it in the digits that coarse costs drop. */
    if (p->scaling->fineness < 0)
        lg_prover_offer(p, p->subproblem.open);
    lg_prover_polish(p, p->subproblem.open, state);
}

void
lg_prover_record(lg_prover *p, lg_node *node, const lg_linked_step *step)
{
    lg_proof_tree_write(p->proof_tree, node, p->model->n_clients, step);
    for (size_t t = 0; t < step->n_fixings; t++)
        node->state[step->fixings[t].facility] =
            step->fixings[t].open ? LG_FIXED_OPEN : LG_FIXED_CLOSED;
    if (step->n_fixings)
        lg_subproblem_prepare(&p->subproblem, node->state);
}

int64_t
lg_prover_evaluate(lg_prover *p, const lg_state *state)
{
    const size_t m = p->model->n_facilities;
    int64_t bound = 0, *price = p->price;
    memcpy(price, p->scaling->opening, m * sizeof *price);
    for (size_t j = 0; j < p->rows.count; j++) {
        const int64_t ceiling = p->rows.row[j].ceiling;
        const int64_t lambda = p->trial[j] < 0 ? 0 : p->trial[j];
        bound += p->trial[j] = lambda < ceiling ? lambda : ceiling;
    }
    if (p->dearest)
        bound = lg_outliers_settle(p);
    for (size_t j = 0; j < p->rows.count; j++) {
        const lg_row *row = p->rows.row + j;
        const int64_t lambda = p->trial[j];
        size_t t = 0;
        for (; t < row->count && row->entries[t].cost < lambda; t++)
            price[row->entries[t].facility] -= lambda - row->entries[t].cost;
        p->work += t + 1;
    }
    lg_subproblem_choose(&p->subproblem, price);
    lg_subproblem_analyse(&p->subproblem, state, price);

    /* The scaling bounds the positive terms, but not the sum of the others. */
    for (size_t i = 0; i < m; i++)
        if (p->subproblem.open[i] && price[i] > 0)
            bound += price[i];
    for (size_t i = 0; i < m && bound > HOPELESS; i++)
        if (p->subproblem.open[i] && price[i] < 0)
            bound += price[i];
    return bound > HOPELESS ? bound : HOPELESS;
}

/* Whether forcing the facility the other way costs at least `gap`. */
static bool
is_settled(const lg_prover *p, size_t facility, int64_t gap)
{
    const size_t partner =
        lg_subproblem_partner(&p->subproblem, p->price, facility);
    if (partner == LG_NO_WAY)
        return true;
    const int64_t change =
        p->price[facility] - (partner == LG_NONE ? 0 : p->price[partner]);
    return (p->subproblem.open[facility] ? -change : change) >= gap;
}

bool
lg_prover_test(lg_prover *p, lg_node *node)
{
    const int64_t bound = lg_prover_evaluate(p, node->state);
    lg_linked_step step = { LG_STEP_LEAF, .fixings = p->fixings,
                            .coarse = p->trial };
    if (bound >= p->goal) {
        lg_prover_record(p, node, &step);
        return true;
    }
    if (bound >= node->bound || p->deciding) {
        node->bound = bound;
        memcpy(node->lambda, p->trial, p->rows.count * sizeof *p->trial);
    }
    const int64_t gap = bound > HOPELESS ? p->goal - bound : INT64_MAX;
    for (size_t t = 0; t < p->subproblem.n_free; t++) {
        const size_t i = p->subproblem.free[t];
        if (is_settled(p, i, gap))
            p->fixings[step.n_fixings++] =
                (lg_fixing){ i, p->subproblem.open[i] };
    }
    step.kind = LG_STEP_FIX;
    if (step.n_fixings)
        lg_prover_record(p, node, &step);
    return false;
}
