/* Evaluates the Lagrangian bound in GMP, and closes or fixes nodes by it. */
#include "solver/optimum/exact_bound.h"

#include <stdlib.h>

#include "solver/optimum/outliers.h"

lg_exact *
lg_exact_of(lg_prover *p)
{
    const size_t m = p->model->n_facilities;
    lg_exact *x = p->exact;
    if (!x && (x = p->exact = LG_ARRAY(&p->pool, lg_exact, 1))) {
        x->denominator = lg_pool_mpz(&p->pool, 1);
        x->lambda = lg_pool_mpz(&p->pool, p->model->n_clients);
        x->price = lg_pool_mpz(&p->pool, m);
        x->bound = lg_pool_mpz(&p->pool, 1);
        x->cost = lg_pool_mpz(&p->pool, 1);
        x->order = LG_ARRAY(&p->pool, mpz_srcptr, m);
        if (x->denominator)
            mpz_setbit(x->denominator, LG_WIDE_BITS);
    }
    return p->pool.failed ? NULL : x;
}

void
lg_exact_load(lg_exact *x, const lg_prover *p, const int64_t *coarse)
{
    for (size_t j = 0; j < p->rows.count; j++) {
        lg_scaling_multiplier(x->lambda + j, p->scaling, j, coarse[j],
                              LG_WIDE_BITS, x->cost);
        mpz_mul(x->lambda + j, x->lambda + j, p->scaling->step);
    }
}

bool
lg_exact_cost(lg_exact *x, const lg_prover *p, size_t client, lg_key key)
{
    if (!lg_costs_service(x->cost, &p->model->costs, client, key))
        return false;
    mpz_mul(x->cost, x->cost, x->denominator);
    return true;
}

/* Grows the row beyond the multiplier, or else cuts that to the horizon. */
static void
fit_row(lg_exact *x, lg_prover *p, size_t client)
{
    mpz_ptr lambda = x->lambda + client;
    while (lg_exact_cost(x, p, client, p->rows.row[client].horizon) &&
           mpz_cmp(lambda, x->cost) >= 0)
        if (!lg_rows_grow(&p->rows, client, 0)) {
            mpz_set(lambda, x->cost);
            return;
        }
}

static int
compare_prices(const void *a, const void *b)
{
    return mpz_cmp(*(const mpz_srcptr *)a, *(const mpz_srcptr *)b);
}

static void
rank_prices(lg_exact *x, lg_prover *p)
{
    const size_t m = p->model->n_facilities;
    for (size_t i = 0; i < m; i++)
        x->order[i] = x->price + i;
    qsort((void *)x->order, m, sizeof *x->order, compare_prices);
    for (size_t t = 0, rank = 0; t < m; t++) {
        const int sign = mpz_sgn(x->order[t]);
        rank += t > 0 && mpz_cmp(x->order[t - 1], x->order[t]) != 0;
        p->price[x->order[t] - x->price] =
            sign ? (int64_t)rank + sign * (int64_t)m : 0;
    }
}

void
lg_exact_evaluate(lg_exact *x, lg_prover *p, const lg_state *state)
{
    const size_t m = p->model->n_facilities;
    mpz_set_ui(x->bound, 0);
    for (size_t i = 0; i < m; i++)
        mpz_mul(x->price + i, p->model->costs.opening + i, x->denominator);
    for (size_t j = 0; j < p->rows.count; j++) {
        const lg_row *row = p->rows.row + j;
        fit_row(x, p, j);
        mpz_add(x->bound, x->bound, x->lambda + j);
        for (size_t t = 0; t < row->count; t++) {
            const size_t i = row->entries[t].facility;
            if (state[i] == LG_FIXED_CLOSED)
                continue;
            lg_exact_cost(x, p, j, row->entries[t].key);
            mpz_sub(x->cost, x->cost, x->lambda + j);
            if (mpz_sgn(x->cost) >= 0)
                break;
            mpz_add(x->price + i, x->price + i, x->cost);
            p->work += 50;
        }
    }
    if (p->dearest)
        lg_outliers_drop(x->bound, p, x->lambda);
    rank_prices(x, p);
    lg_subproblem_choose(&p->subproblem, p->price);
    lg_subproblem_analyse(&p->subproblem, state, p->price);
    for (size_t i = 0; i < m; i++)
        if (p->subproblem.open[i])
            mpz_add(x->bound, x->bound, x->price + i);
}

/* Whether forcing the facility the other way costs more than `slack`. */
static bool
is_settled(lg_exact *x, const lg_prover *p, size_t facility, const mpz_t slack)
{
    const size_t partner =
        lg_subproblem_partner(&p->subproblem, p->price, facility);
    if (partner == LG_NO_WAY)
        return true;
    mpz_set(x->cost, x->price + facility);
    if (partner != LG_NONE)
        mpz_sub(x->cost, x->cost, x->price + partner);
    if (p->subproblem.open[facility])
        mpz_neg(x->cost, x->cost);
    return mpz_cmp(x->cost, slack) > 0;
}

bool
lg_exact_test(lg_exact *x, lg_prover *p, lg_node *node)
{
    lg_linked_step step = { LG_STEP_LEAF, .fixings = p->fixings,
                            .wide = x->lambda };
    mpz_t slack; /* from the bound to the next cheaper point of the lattice */
    lg_exact_evaluate(x, p, node->state);
    mpz_init(slack);
    mpz_sub(slack, p->cutoff, p->scaling->step);
    mpz_mul(slack, slack, x->denominator);
    mpz_sub(slack, slack, x->bound);

    const bool closed = mpz_sgn(slack) < 0;
    for (size_t t = 0; !closed && t < p->subproblem.n_free; t++) {
        const size_t i = p->subproblem.free[t];
        step.kind = LG_STEP_FIX;
        if (is_settled(x, p, i, slack))
            p->fixings[step.n_fixings++] =
                (lg_fixing){ i, p->subproblem.open[i] };
    }
    if (closed || step.n_fixings)
        lg_prover_record(p, node, &step);
    mpz_clear(slack);
    return closed;
}

/* If each multiplier is what its client pays, no open facility's price is
 * below its opening cost, and the bound is the solution's cost. */
void
lg_exact_close(lg_prover *p, lg_node *node)
{
    for (size_t i = 0; i < p->model->n_facilities; i++)
        p->candidate[i] = node->state[i] == LG_FIXED_OPEN;
    lg_prover_offer(p, p->candidate);

    lg_exact *x = p->proof_tree->kept ? lg_exact_of(p) : NULL;
    lg_key *keys = p->trial;
    if (!x)
        return;
    if (lg_metric_assign(keys, NULL, p->model->metric, p->candidate, NULL) !=
        LG_OK) {
        p->pool.failed = true;
        return;
    }
    for (size_t j = 0; j < p->rows.count; j++) {
        if (!lg_exact_cost(x, p, j, keys[j])) {
            mpz_mul(x->cost, p->cutoff, x->denominator);
            /* All but one unit of its weight may be outliers. */
            if (p->dearest)
                mpz_mul(x->cost, x->cost, p->model->costs.weight + j);
        }
        mpz_swap(x->lambda + j, x->cost);
    }
    lg_prover_record(p, node,
                     &(lg_linked_step){ LG_STEP_LEAF, .wide = x->lambda });
}
