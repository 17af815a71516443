/* Minimises the merit (cost of `best` + a fine on the best move's gain) / cost
 * of `local`, in a trust region.  With the fine, the start need not be a local
 * optimum.
 *
 * A step is a linear program on tangents.  Its columns are the changes of the
 * sizes and weights, each from -1 to 1, then the cost of `best` and the gain.
 * Where a step's end disappoints, the tangents there are added as further rows.
 */
#include "gaps/hunt/curved_program.h"

#include <math.h>
#include <string.h>

#include "gaps/hunt/curved_costs.h"
#include "solver/lp.h"

#define WIDEST 0.5 /* trust region */
#define TOLERANCE 1e-9
#define LARGEST_GAIN 1e-7 /* that counts as none, as a share of the cost */
/* The merit is assumed to fall by at most so many times a step's promise. */
#define OPTIMISM 6
enum { MOST_STEPS = 80, MOST_PASSES = 4, FIRST_FINE = 3, FINE_RAISES = 2 };

typedef struct {
    lg_float_instance *approx;
    const lg_control *control;
    bool reweigh;
    double reach, fine, margin;

    size_t width; /* the sizes and the weights */
    lg_lp *lp;
    double *centre, *unit; /* a column changes its number by so much */
    double cost, best;     /* of the two solutions at the centre */
    double *slope, *value;
    size_t *index;
    lg_pool pool;
} climber;

enum { BEST_COLUMN, GAIN_COLUMN }; /* after `width` others */

static double
largest_gain(const lg_float_instance *approx)
{
    const double price = lg_float_local_price(approx);
    double least = price;
    for (size_t t = 0; t < approx->neighbours.count; t++)
        least = fmin(least, lg_float_price(approx, t, least));
    return (price - least) / approx->beta_below;
}

static double
merit_of(const climber *c)
{
    const lg_float_instance *approx = c->approx;
    const double cost = lg_float_cost(approx, approx->local);
    if (!(cost > 0) || isinf(cost))
        return INFINITY;
    return (lg_float_cost(approx, approx->best) +
            c->fine * largest_gain(approx)) /
           cost;
}

/* Adds the row: the tangent `value` + `slope` (x - present numbers), plus any
 * `extra` column, is at least the margin.  Clears the slope. */
static void
add_row(climber *c, double value, size_t extra, double margin)
{
    const double scale = c->cost * c->reach;
    lg_lp_vector row = { 0, c->index, c->value };
    for (size_t s = 0; s < c->width; s++) {
        const double entry = c->slope[s] * c->unit[s] / scale;
        value += c->slope[s] * (c->centre[s] - c->approx->size[s]);
        value -= fabs(entry) * margin * c->cost;
        c->slope[s] = 0;
        c->index[row.count] = s;
        c->value[row.count] = entry;
        row.count += fabs(entry) > TOLERANCE;
    }
    c->index[row.count] = c->width + extra;
    c->value[row.count] = 1;
    row.count += extra != LG_NONE;
    lg_lp_add_row(c->lp, -value / scale, INFINITY, &row);
}

/* Adds tangents at the present numbers: for both solutions, and for the moves
 * that change the cost by less than `change`. */
static void
add_tangents(climber *c, double change)
{
    const lg_float_instance *approx = c->approx;
    double cost = lg_curved_cost(approx, approx->local, false, c->slope, 1);
    add_row(c, cost - c->cost, LG_NONE, 0);
    cost = lg_curved_cost(approx, approx->best, false, c->slope, -1);
    add_row(c, c->best - cost, BEST_COLUMN, 0);

    const double sign = 1 / approx->beta_below;
    size_t cheapest[LG_MOST_CHEAPEST];
    const size_t count = lg_float_cheapest(
        cheapest, approx, lg_float_local_price(approx) + change / sign,
        LG_MOST_CHEAPEST);
    for (size_t t = 0; t < count; t++) {
        const uint64_t *set =
            approx->neighbours.bits + cheapest[t] * approx->neighbours.words;
        cost = lg_curved_price(approx, set, true, c->slope, sign);
        cost -= lg_curved_cost(approx, approx->local, true, c->slope, -sign);
        add_row(c, sign * cost, GAIN_COLUMN, c->margin);
    }
}

/* The change in each number at the edge of the trust region. */
static void
choose_units(climber *c)
{
    const lg_float_instance *approx = c->approx;
    const size_t opening = approx->n_edges, weights = lg_float_sizes(approx);
    const size_t penalties = opening + approx->n_facilities;
    const double length = lg_curved_typical_length(approx);
    for (size_t s = 0; s < c->width; s++) {
        double typical = 0;
        bool free = c->reweigh;
        if (s < opening) {
            typical = length;
            free = true;
        } else if (s < penalties) {
            typical = c->cost / (double)approx->n_facilities;
            free = approx->priced[s - opening];
        } else if (s < weights) {
            typical = lg_float_power(length, approx->power);
            free = true;
        }
        c->unit[s] = free ? c->reach * (c->centre[s] + typical) : 0;
    }
}

/* Starts a program around the present numbers; false without memory. */
static bool
start_step(climber *c)
{
    const lg_float_instance *approx = c->approx;
    const size_t weights = lg_float_sizes(approx);
    memcpy(c->centre, approx->size, c->width * sizeof *c->centre);
    c->cost = lg_float_cost(approx, approx->local);
    c->best = lg_float_cost(approx, approx->best);
    choose_units(c);
    lg_lp_free(c->lp);
    if (!(c->lp = lg_lp_new(false)))
        return false;

    double heaviest = 0;
    for (size_t s = weights; s < c->width; s++)
        heaviest = fmax(heaviest, c->centre[s]);
    for (size_t s = 0; s < c->width; s++) {
        const double least = s < weights ? 0 : LG_LIGHTEST * heaviest;
        const double room =
            c->unit[s] > 0 ? (c->centre[s] - least) / c->unit[s] : 0;
        lg_lp_add_column(c->lp, 0, -fmax(0, fmin(1, room)), c->unit[s] > 0,
                         NULL);
    }
    lg_lp_add_column(c->lp, 1, -c->best / c->cost / c->reach, INFINITY, NULL);
    lg_lp_add_column(c->lp, c->fine, 0, INFINITY, NULL);
    add_tangents(c, 2 * c->reach * c->cost);
    return true;
}

/* Moves to the program's solution, and returns the merit that it promises; or
 * infinity if there is none. */
static double
take_solution(climber *c)
{
    lg_float_instance *approx = c->approx;
    const lg_lp_options options = { .dual = true,
                                    .pivots = 200 + 30 * c->width };
    if (lg_lp_solve(c->lp, &options, c->control) != LG_LP_OPTIMAL)
        return INFINITY;
    for (size_t s = 0; s < c->width; s++) {
        const double moved = c->centre[s] + c->unit[s] * lg_lp_value(c->lp, s);
        approx->size[s] = moved > TOLERANCE * c->unit[s] ? moved : 0;
    }
    lg_float_measure(approx);
    return c->best / c->cost + c->reach * lg_lp_objective(c->lp);
}

/* Lowers `merit` if it can, and resizes the trust region.  Returns how far the
 * first program promised to lower it. */
static double
step(double *merit, climber *c)
{
    double first = 0, reached = INFINITY;
    for (unsigned pass = 0; pass < MOST_PASSES; pass++) {
        const double promised = *merit - take_solution(c);
        if (!(promised > 0))
            break;
        first = pass ? first : promised;
        reached = merit_of(c);
        if (*merit - reached > promised / 2 || isinf(reached))
            break;
        add_tangents(c, 0);
    }
    const double gained = *merit - reached;
    if (gained > 0.7 * first)
        c->reach = fmin(WIDEST, 2 * c->reach);
    else if (gained < 0.2 * first)
        c->reach /= gained > 0 ? 2 : 4;
    if (gained > 0) {
        *merit = reached;
    } else {
        memcpy(c->approx->size, c->centre, c->width * sizeof *c->centre);
        lg_float_measure(c->approx);
    }
    return first;
}

/* Returns the merit, or infinity if the climb was given up. */
static double
climb(climber *c, const lg_curved_plan *plan)
{
    double merit = merit_of(c);
    for (unsigned n = 0; n < MOST_STEPS && isfinite(merit) && merit > TOLERANCE;
         n++) {
        if (!start_step(c))
            c->pool.failed = true;
        if (c->pool.failed || lg_control_stopped(c->control))
            return INFINITY;
        const double promised = step(&merit, c);
        if ((merit - OPTIMISM * promised) * plan->target > 1)
            return INFINITY;
        if (promised < plan->precision * merit)
            break;
    }
    return merit;
}

static void
climber_clear(climber *c)
{
    lg_lp_free(c->lp);
    lg_pool_clear(&c->pool);
}

static lg_status
equip(climber *c, lg_error *err)
{
    const lg_float_instance *approx = c->approx;
    c->width = lg_float_sizes(approx) + lg_float_weights(approx);
    c->centre = LG_ARRAY(&c->pool, double, c->width);
    c->unit = LG_ARRAY(&c->pool, double, c->width);
    c->slope = LG_ARRAY(&c->pool, double, c->width);
    c->value = LG_ARRAY(&c->pool, double, c->width + 1);
    c->index = LG_ARRAY(&c->pool, size_t, c->width + 1);
    /* It must exceed the total weight of a proof's test swaps over the ratio.
     */
    c->fine = FIRST_FINE * (double)approx->n_facilities;
    lg_float_measure(c->approx);
    return c->pool.failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_curved_climb(double *ratio, lg_float_instance *approx,
                const lg_curved_plan *plan, const lg_control *control,
                lg_error *err)
{
    LG_SCOPED(climber) c = { .approx = approx,
                             .control = control,
                             .reweigh = plan->reweigh };
    LG_TRY(equip(&c, err));
    *ratio = 0;
    for (unsigned raises = 0; raises <= FINE_RAISES; raises++) {
        c.reach = WIDEST;
        const double merit = climb(&c, plan);
        if (isinf(merit))
            break;
        if (largest_gain(approx) <=
            fmax(LARGEST_GAIN, plan->precision * merit) *
                lg_float_cost(approx, approx->local)) {
            *ratio = merit > TOLERANCE ? 1 / merit : INFINITY;
            break;
        }
        c.fine *= 10;
    }
    return c.pool.failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_curved_retreat(lg_float_instance *approx, double margin,
                  const lg_control *control, lg_error *err)
{
    LG_SCOPED(climber) c = { .approx = approx,
                             .control = control,
                             .reach = 50 * margin,
                             .margin = margin };
    LG_TRY(equip(&c, err));
    c.fine *= 100;
    LG_TRY_MEMORY(start_step(&c), err);
    for (unsigned pass = 0; pass < MOST_PASSES && isfinite(take_solution(&c));
         pass++)
        add_tangents(&c, c.reach * c.cost);
    return LG_OK;
}
