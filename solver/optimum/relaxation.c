/* Bounds the LP relaxation exactly.  GLPK's primal and dual solutions are
 * rounded to fractions with a small common denominator, and both are then
 * priced exactly. */
#include "solver/optimum/optimum.h"

#include <math.h>

#include "solver/optimum/exact_bound.h"
#include "solver/optimum/node.h"

/* Doubles cannot reveal a larger denominator. */
#define LARGEST_DENOMINATOR 1e7

/* A bound that is not exact is rounded down to a multiple of step / this. */
#define RESOLUTION 1000000

/* The least multiple of `denominator` that suits `value`, found by continued
 * fractions; or 0 if there is none, or was none before. */
static double
widen(double denominator, double value, double tolerance)
{
    const double target = value * denominator;
    double rest = target, factor = 1, previous = 0;
    while (fabs(target * factor - round(target * factor)) >
           tolerance * denominator * factor) {
        rest = 1 / (rest - floor(rest));
        const double next = floor(rest) * factor + previous;
        if (!(next * denominator <= LARGEST_DENOMINATOR))
            return 0;
        previous = factor;
        factor = next;
    }
    return denominator * factor;
}

/* Whether `parts` out of `whole` are feasible.  `sums` are zeros: one for each
 * group, and one for the total. */
static bool
obeys_rules(const lg_rules *rules, const uint64_t *parts, uint64_t whole,
            uint64_t *sums)
{
    for (size_t i = 0; i < rules->n_facilities; i++) {
        sums[rules->group[i]] += parts[i];
        sums[rules->n_groups] += parts[i];
    }
    for (size_t g = 0; g <= rules->n_groups; g++) {
        const lg_count_range range = lg_rules_range(rules, g);
        if (sums[g] < range.least * whole || sums[g] > range.most * whole)
            return false;
    }
    return true;
}

/* Charges `whole` times the client's weight, at its nearest facilities. */
static void
charge_client(lg_prover *p, size_t client, const uint64_t *parts,
              uint64_t whole)
{
    const lg_row *row = p->rows.row + client;
    const lg_costs *costs = &p->model->costs;
    for (size_t t = 0; whole; t++) {
        const bool listed = t < row->count;
        const uint64_t part = listed ? parts[row->entries[t].facility] : whole;
        const uint64_t used = part < whole ? part : whole;
        mpz_mul_ui(p->rows.scratch, costs->weight + client,
                   (unsigned long)used);
        lg_costs_charge(&p->charges, costs, client, p->rows.scratch,
                        listed ? row->entries[t].key : LG_FAR);
        whole -= used;
    }
}

/* Adds `whole` times the connection cost; false if that is infinite. */
static bool
add_connection(mpz_t sum, lg_prover *p, const uint64_t *parts, uint64_t whole)
{
    mpz_t outliers, paid;
    mpz_inits(outliers, paid, NULL);
    if (p->model->costs.outliers)
        mpz_mul_ui(outliers, p->model->costs.outliers, (unsigned long)whole);
    p->charges.count = 0;
    for (size_t j = 0; j < p->rows.count; j++)
        charge_client(p, j, parts, whole);
    const bool finite = lg_charges_settle(paid, &p->charges, outliers);
    mpz_add(sum, sum, paid);
    mpz_clears(outliers, paid, NULL);
    return finite;
}

/* Lowers the scaled `upper` to the cost of `share`, if that can be had. */
static void
price_primal(mpq_t upper, lg_prover *p)
{
    const lg_rules *rules = &p->model->rules;
    const size_t m = rules->n_facilities;
    uint64_t *parts = LG_ARRAY(&p->pool, uint64_t, m + rules->n_groups + 1);
    mpq_ptr cost = lg_pool_mpq(&p->pool, 1);
    double whole = 1;
    for (size_t i = 0; i < m; i++)
        whole = widen(whole, p->share[i], 1e-11);
    if (p->pool.failed || whole == 0)
        return;
    for (size_t i = 0; i < m; i++) {
        parts[i] = (uint64_t)llround(p->share[i] * whole);
        mpz_addmul_ui(mpq_numref(cost), p->model->costs.opening + i,
                      (unsigned long)parts[i]);
    }
    const bool valid =
        obeys_rules(rules, parts, (uint64_t)whole, parts + m) &&
        add_connection(mpq_numref(cost), p, parts, (uint64_t)whole);
    mpz_set_d(mpq_denref(cost), whole);
    mpq_canonicalize(cost);
    if (valid && mpq_cmp(cost, upper) < 0)
        mpq_set(upper, cost);
}

/* The scaled bound from the multipliers in `x`. */
static void
price_dual(mpq_t lower, lg_exact *x, lg_prover *p)
{
    lg_exact_evaluate(x, p, p->scope);
    mpq_set_num(lower, x->bound);
    mpq_set_den(lower, x->denominator);
    mpq_canonicalize(lower);
}

/* Sets `x` to `trial` as fractions; false if they are not recognised. */
static bool
round_dual(lg_exact *x, const lg_prover *p)
{
    const lg_cost_scaling *scaling = p->scaling;
    if (scaling->fineness < 0)
        return false;
    const double coarse = ldexp(1, -(int)scaling->fineness);
    const double tolerance = (8 + 1e-13 * (double)p->goal) * coarse;
    double whole = 1;
    for (size_t j = 0; j < p->rows.count; j++)
        whole = widen(whole, (double)p->trial[j] * coarse, tolerance);
    if (whole == 0)
        return false;
    mpz_set_d(x->denominator, whole);
    for (size_t j = 0; j < p->rows.count; j++) {
        mpz_set_d(x->lambda + j, round((double)p->trial[j] * coarse * whole));
        mpz_mul(x->lambda + j, x->lambda + j, scaling->step);
        mpz_addmul(x->lambda + j, scaling->base + j, x->denominator);
    }
    return true;
}

static void
round_down(mpq_t bound, const lg_cost_scaling *scaling)
{
    mpz_ptr steps = mpq_numref(bound), divisor = mpq_denref(bound);
    mpz_mul_ui(steps, steps, RESOLUTION);
    mpz_mul(divisor, divisor, scaling->step);
    mpz_fdiv_q(steps, steps, divisor);
    mpz_mul(steps, steps, scaling->step);
    mpz_set_ui(divisor, RESOLUTION);
    mpq_canonicalize(bound);
    if (mpq_cmp_z(bound, scaling->floor) < 0)
        mpq_set_z(bound, scaling->floor);
}

/* Sets the scaled `lower`, and returns whether it is the value itself. */
static bool
relax(mpq_t lower, lg_prover *p)
{
    const size_t m = p->model->n_facilities;
    lg_exact *x = lg_exact_of(p);
    mpq_ptr upper = lg_pool_mpq(&p->pool, 2);
    p->scope = LG_ARRAY(&p->pool, lg_state, m);
    if (!x || p->pool.failed)
        return false;
    lg_subproblem_prepare(&p->subproblem, p->scope);
    for (size_t round = 0; round < 8 && !lg_prover_halted(p); round++)
        lg_ascend(p, p->scope, 100, round > 0);

    mpq_set_z(upper, p->cutoff);
    if (!lg_prover_halted(p) && lg_benders_solve(p, p->scope, true))
        price_primal(upper, p);
    lg_benders_release(p);
    lg_exact_load(x, p, p->trial);
    price_dual(lower, x, p);
    if (!mpq_equal(lower, upper) && round_dual(x, p)) {
        price_dual(upper + 1, x, p);
        if (mpq_cmp(upper + 1, lower) > 0)
            mpq_set(lower, upper + 1);
    }
    if (!mpq_equal(lower, upper))
        round_down(lower, p->scaling);
    return mpq_equal(lower, upper);
}

lg_status
lg_relaxation_solve(mpq_t bound, const char **inexact, const lg_model *model,
                    const bool *open, const lg_control *control, lg_error *err)
{
    if (!lg_costs_are_sum(&model->costs))
        return lg_fail(err, LG_EINPUT,
                       "the LP bound is for sums of costs, not for %s",
                       model->inst->problem->name);
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_cost_scaling scaling;
    LG_SCOPED(lg_rows) rows = { 0 };
    lg_proof_tree proof_tree = { 0 };
    LG_SCOPED(lg_prover) p = { .scaling = &scaling,
                               .control = control,
                               .proof_tree = &proof_tree };
    LG_LOCAL(lg_price, price);
    mpq_set_ui(bound, 0, 1);
    *inexact = "no solution of finite cost is known";

    LG_TRY(lg_model_price(&price, model, open, err));
    if (price.total.infinite)
        return LG_OK;
    LG_TRY(lg_scaling_init(&scaling, &pool, model, control, err));
    lg_scaling_fit(&scaling, price.scaled);
    LG_TRY(lg_rows_init(&rows, &scaling, err));
    LG_TRY(lg_prover_init(&p, &rows, 1, open, price.scaled, err));
    lg_ascent_guess(&p);
    if (relax(bound, &p))
        *inexact = NULL;
    else if (!(*inexact = lg_control_why(control)))
        *inexact = "no exact pair of primal and dual solutions was recovered "
                   "from floating point";
    mpz_mul(mpq_denref(bound), mpq_denref(bound), model->costs.scale);
    mpq_canonicalize(bound);
    return lg_prover_failed(&p) ? lg_fail_memory(err) : LG_OK;
}
