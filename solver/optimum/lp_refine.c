/* Closes gaps too small for doubles, by iterative refinement of the LP
 * (Gleixner, Steffy and Wolter, INFORMS J. Comput. 28, 2016).
 *
 * Near good multipliers, only the costs close to them bend the bound.  So a
 * correction solves the textbook LP on those few costs, measured from the
 * multipliers and magnified until the gap is 1.  Each round gains some digits.
 * Without this, ties among huge numbers would have to be enumerated. */
#include "solver/optimum/node.h"

#include <math.h>

#include "solver/lp.h"
#include "solver/optimum/exact_bound.h"

/* In units of the gap: how far a multiplier may move in one round, and the
 * price from which a count is taken as settled. */
#define WINDOW 64.0
#define PROHIBITIVE 1e5

/* Columns: y for each facility, then the rest.  Rows: each client, each group,
 * the total, then the links x_ij <= y_i. */
typedef struct {
    lg_prover *p;
    lg_exact *x;
    const lg_state *state;
    lg_lp *lp;
    mpz_ptr gap, scratch;
    size_t *index; /* scratch for a client's row */
    double *value, *cost;
} refinement;

/* `number` in units of the gap, but no further from 0 than 2^60. */
static double
magnify(const refinement *z, const mpz_t number)
{
    long high, low;
    const double ratio =
        mpz_get_d_2exp(&high, number) / mpz_get_d_2exp(&low, z->gap);
    return ldexp(ratio, (int)fmax(-1000, fmin(60, (double)(high - low))));
}

/* The difference of two facilities' prices; LG_NONE has the price 0. */
static double
difference(const refinement *z, size_t plus, size_t minus)
{
    mpz_set_ui(z->scratch, 0);
    if (plus != LG_NONE)
        mpz_add(z->scratch, z->scratch, z->x->price + plus);
    if (minus != LG_NONE)
        mpz_sub(z->scratch, z->scratch, z->x->price + minus);
    return magnify(z, z->scratch);
}

/* A variable that stays at `now` if moving it is prohibitive. */
static void
add_variable(const refinement *z, double cost, size_t low, size_t now,
             size_t high, const lg_lp_vector *entries)
{
    if (fabs(cost) > PROHIBITIVE || low == high)
        lg_lp_add_column(z->lp, 0, (double)now, (double)now, entries);
    else
        lg_lp_add_column(z->lp, cost, (double)low, (double)high, entries);
}

/* Prices count from their group's threshold, and thresholds from that of the
 * total; the counts carry what is taken off.  So all free costs are small. */
static void
add_rules(const refinement *z)
{
    const lg_prover *p = z->p;
    const lg_subproblem *subproblem = &p->subproblem;
    const lg_rules *rules = subproblem->rules;
    const size_t n = p->rows.count, total = n + rules->n_groups;
    const size_t overall =
        lg_subproblem_threshold(subproblem, p->price, LG_NONE);
    const double signs[] = { 1, -1 };
    for (size_t r = 0; r <= total; r++)
        lg_lp_add_row(z->lp, r < n, r < n, NULL);

    for (size_t i = 0; i < rules->n_facilities; i++) {
        const size_t g = rules->group[i], open = subproblem->open[i];
        const bool loose = z->state[i] == LG_FREE;
        z->cost[i] =
            difference(z, i, lg_subproblem_threshold(subproblem, p->price, g));
        if (!loose || fabs(z->cost[i]) > PROHIBITIVE)
            z->cost[i] = INFINITY;
        add_variable(z, z->cost[i], 0, open, 1,
                     &(lg_lp_vector){ 1, (size_t[]){ n + g }, signs });
    }
    for (size_t g = 0; g < rules->n_groups; g++)
        add_variable(
            z,
            difference(z, lg_subproblem_threshold(subproblem, p->price, g),
                       overall),
            rules->least[g], subproblem->group[g].count, rules->most[g],
            &(lg_lp_vector){ 2, (size_t[]){ total, n + g }, signs });
    add_variable(z, difference(z, overall, LG_NONE), rules->least_total,
                 subproblem->n_fixed + subproblem->n_chosen, rules->most_total,
                 &(lg_lp_vector){ 1, &total, signs + 1 });
}

/* A facility far below the multiplier serves the client as far as it is open,
 * one far above does not serve it, and one in the window has a variable. */
static void
add_client(const refinement *z, size_t client)
{
    const lg_row *row = z->p->rows.row + client;
    lg_lp_vector served = { 0, z->index, z->value };
    for (size_t t = 0; t < row->count; t++) {
        const size_t i = row->entries[t].facility;
        if (z->state[i] == LG_FIXED_CLOSED)
            continue;
        lg_exact_cost(z->x, z->p, client, row->entries[t].key);
        mpz_sub(z->scratch, z->x->cost, z->x->lambda + client);
        const double excess = magnify(z, z->scratch);
        if (excess >= WINDOW)
            break;
        size_t column = i;
        if (excess > -WINDOW) {
            column = lg_lp_add_column(z->lp, excess, 0, 1, NULL);
            lg_lp_add_row(z->lp, 0, INFINITY,
                          &(lg_lp_vector){ 2, (size_t[]){ i, column },
                                           (double[]){ 1, -1 } });
            z->cost[i] -= fmin(excess, 0);
        }
        z->index[served.count] = column;
        z->value[served.count++] = 1;
    }
    double rise = WINDOW; /* a multiplier rises no further than the penalty */
    if (lg_exact_cost(z->x, z->p, client, LG_FAR) &&
        z->p->model->costs.penalty_of) {
        mpz_sub(z->scratch, z->x->cost, z->x->lambda + client);
        rise = fmin(rise, magnify(z, z->scratch));
    }
    for (int sign = -1; sign <= 1; sign += 2) {
        z->index[served.count] = lg_lp_add_column(
            z->lp, sign > 0 ? rise : WINDOW, 0, INFINITY, NULL);
        z->value[served.count++] = sign;
    }
    lg_lp_set_row(z->lp, client, &served);
}

static void
correct(const refinement *z)
{
    lg_prover *p = z->p;
    for (size_t i = 0; i < p->model->n_facilities; i++)
        p->share[i] = lg_sane(lg_lp_value(z->lp, i), 1);
    for (size_t j = 0; j < p->rows.count; j++) {
        const double dual = lg_lp_dual(z->lp, j);
        const double change = copysign(lg_sane(fabs(dual), WINDOW), dual);
        mpz_set_d(z->scratch, ldexp(change, 50));
        mpz_mul(z->scratch, z->scratch, z->gap);
        mpz_tdiv_q_2exp(z->scratch, z->scratch, 50);
        mpz_add(z->x->lambda + j, z->x->lambda + j, z->scratch);
        if (mpz_sgn(z->x->lambda + j) < 0)
            mpz_set_ui(z->x->lambda + j, 0);
    }
}

/* One correction of the multipliers; false if the LP gave none. */
static bool
refine(refinement *z)
{
    lg_prover *p = z->p;
    lg_exact_evaluate(z->x, p, z->state);
    if (!(z->lp = lg_lp_new(false)))
        return false;
    add_rules(z);
    for (size_t j = 0; j < p->rows.count; j++)
        add_client(z, j);
    for (size_t i = 0; i < p->model->n_facilities; i++)
        if (isfinite(z->cost[i]))
            lg_lp_set_cost(z->lp, i, z->cost[i]);

    const bool solved = lg_lp_solve(z->lp, &(lg_lp_options){ .dual = true },
                                    p->control) == LG_LP_OPTIMAL;
    p->work += (lg_lp_pivots(z->lp) + 100) * 8 * lg_lp_rows(z->lp);
    if (solved)
        correct(z);
    lg_lp_free(z->lp);
    return solved;
}

/* Sets the gap anew; false if it has not even been halved. */
static bool
measure_gap(refinement *z)
{
    mpz_mul(z->scratch, z->p->cutoff, z->x->denominator);
    mpz_sub(z->scratch, z->scratch, z->x->bound);
    mpz_swap(z->scratch, z->gap);
    return mpz_sgn(z->scratch) == 0 || magnify(z, z->scratch) >= 2;
}

bool
lg_lp_refine(lg_prover *p, lg_node *node)
{
    const size_t m = p->model->n_facilities;
    LG_SCOPED(lg_pool) pool = { 0 };
    refinement z = { .p = p, .x = lg_exact_of(p), .state = node->state };
    z.gap = lg_pool_mpz(&pool, 1);
    z.scratch = lg_pool_mpz(&pool, 1);
    z.index = LG_ARRAY(&pool, size_t, m + 2);
    z.value = LG_ARRAY(&pool, double, m + 2);
    z.cost = LG_ARRAY(&pool, double, m);
    p->pool.failed |= pool.failed;

    bool closed = false;
    if (z.x && !pool.failed) {
        lg_exact_load(z.x, p, node->lambda);
        while (!(closed = lg_exact_test(z.x, p, node)) &&
               p->subproblem.n_free && measure_gap(&z) &&
               !lg_prover_halted(p) && refine(&z))
            lg_prover_round(p, node->state);
    }
    return closed;
}
