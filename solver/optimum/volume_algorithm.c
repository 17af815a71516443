/* Proposes multipliers by the volume algorithm (Barahona and Anbil, Math.
 * Program. 87, 2000), which also yields a fractional solution. */
#include "solver/optimum/node.h"

#include <math.h>

#include "solver/optimum/outliers.h"
#include "solver/optimum/reduced_problem.h"

/* Found by trials on the public benchmarks. */
#define LEAST_WEIGHT 0.02 /* of the newest slope in the direction */
#define MOST_WEIGHT 0.2
#define FIRST_BOLDNESS 0.1
#define BOLDER 1.1  /* after a step that gains and does not turn */
#define MEEKER 0.66 /* after PATIENCE steps without a gain */
enum { PATIENCE = 10 };

/* Arrays are by the clients of the reduced problem, in its units. */
typedef struct lg_ascent {
    lg_reduced_problem reduced;
    float *centre;  /* the best multipliers so far */
    float *point;   /* those being tried, */
    int32_t *whole; /* rounded */
    float *limit;
    float *pace;      /* scales each client's steps */
    float *slope;     /* the subgradient at `point` */
    float *direction; /* a running average of slopes */
    float *carried;   /* `direction` by the model's clients, between ascents */
    uint32_t *order;  /* the clients, for choosing outliers */
    double boldness;  /* scales all steps */
} lg_ascent;

static lg_ascent *
ascent_of(lg_prover *p)
{
    const size_t width = p->model->n_clients + LG_PADDING;
    lg_ascent *a = p->ascent;
    if (!a && (a = p->ascent = LG_ARRAY(&p->pool, lg_ascent, 1))) {
        float **arrays[] = { &a->centre, &a->point,     &a->limit,  &a->pace,
                             &a->slope,  &a->direction, &a->carried };
        for (size_t t = 0; t < LG_COUNT(arrays); t++)
            *arrays[t] = LG_ARRAY(&p->pool, float, width);
        a->whole = LG_ARRAY(&p->pool, int32_t, width);
        a->order = LG_ARRAY(&p->pool, uint32_t, p->dearest ? width : 0);
        for (size_t j = 0; a->order && p->dearest && j < width; j++)
            a->order[j] = (uint32_t)j;
        lg_reduced_init(&a->reduced, p);
    }
    return p->pool.failed ? NULL : a;
}

static void
load(lg_ascent *a, const lg_prover *p)
{
    const lg_reduced_problem *reduced = &a->reduced;
    double mean = 1;
    for (size_t j = 0; j < reduced->n_clients; j++) {
        const size_t client = reduced->client[j];
        a->limit[j] = (float)(reduced->limit[j] >> reduced->shift);
        a->centre[j] =
            fminf((float)(p->trial[client] >> reduced->shift), a->limit[j]);
        a->direction[j] = a->carried[client];
        mean += a->centre[j] / (double)reduced->n_clients;
    }
    for (size_t j = 0; j < reduced->n_clients; j++)
        a->pace[j] = (float)(0.25 + 0.75 * a->centre[j] / mean);
    for (size_t j = reduced->n_clients; j < reduced->width; j++)
        a->limit[j] = a->centre[j] = a->direction[j] = a->pace[j] = 0;
}

static void
unload(lg_ascent *a, lg_prover *p)
{
    const lg_reduced_problem *reduced = &a->reduced;
    for (size_t j = 0; j < reduced->n_clients; j++) {
        const size_t client = reduced->client[j];
        p->trial[client] = a->centre[j] >= a->limit[j]
                               ? reduced->limit[j]
                               : (int64_t)a->centre[j] << reduced->shift;
        a->carried[client] = a->direction[j];
    }
}

/* Sets the point `stride` away from the centre, and returns its sum. */
LG_VECTORISED static int32_t
move(lg_ascent *a, float stride)
{
    const float *centre = a->centre, *pace = a->pace, *limit = a->limit;
    const float *direction = a->direction;
    float *point = a->point, *slope = a->slope;
    int32_t sum = 0, *whole = a->whole;
    const size_t width = a->reduced.width;
#pragma omp simd reduction(+ : sum)
    for (size_t j = 0; j < width; j++) {
        float value = centre[j] + stride * pace[j] * direction[j];
        value = value > 0 ? value : 0;
        point[j] = value = value < limit[j] ? value : limit[j];
        sum += whole[j] = (int32_t)value;
        slope[j] = 1;
    }
    return sum;
}

/* Inner products of the direction and the slope. */
typedef struct {
    double dd, ds, ss;
} products;

/* Drops what would push the centre out of its box.  The sums go lane by lane,
 * so that they are the same on any instruction set. */
LG_VECTORISED static products
project(const lg_ascent *a)
{
    float dd[LG_PADDING] = { 0 }, ds[LG_PADDING] = { 0 },
          ss[LG_PADDING] = { 0 };
    for (size_t j = 0; j < a->reduced.width; j += LG_PADDING) {
        const float *centre = a->centre + j, *limit = a->limit + j;
        const float *pace = a->pace + j, *direction = a->direction + j;
        const float *slope = a->slope + j;
#pragma omp simd
        for (size_t l = 0; l < LG_PADDING; l++) {
            const float most = centre[l] < limit[l] ? INFINITY : 0;
            const float d = direction[l] < most ? direction[l] : most;
            const float s = slope[l] < most ? slope[l] : most;
            dd[l] += pace[l] * d * d;
            ds[l] += pace[l] * d * s;
            ss[l] += pace[l] * s * s;
        }
    }
    products sum = { 0 };
    for (size_t l = 0; l < LG_PADDING; l++)
        sum = (products){ sum.dd + dd[l], sum.ds + ds[l], sum.ss + ss[l] };
    return sum;
}

/* The constant keeps a fading direction clear of slow subnormal numbers. */
LG_VECTORISED static void
blend(float *direction, const float *slope, float weight, size_t width)
{
#pragma omp simd
    for (size_t j = 0; j < width; j++)
        direction[j] += weight * (slope[j] - direction[j]) + 1e-12F;
}

/* Whether costs are 0 or 1 and there are simply k to choose.  The bound is
 * then homogeneous, and greatest at the useless 0, unless its scale is pinned
 * by charging a fixed toll for each facility, as in set cover. */
static bool
charges_toll(const lg_prover *p)
{
    return p->deciding && p->model->rules.n_groups == 1;
}

static int64_t
toll_of(const lg_prover *p)
{
    return p->scaling->top / 64;
}

/* Chooses at the point, and returns the sum of the prices paid. */
static double
choose(lg_prover *p, const lg_reduced_problem *reduced)
{
    lg_subproblem *subproblem = &p->subproblem;
    double sum = 0;
    if (!charges_toll(p)) {
        lg_subproblem_choose(subproblem, p->price);
        for (size_t t = 0; t < subproblem->n_chosen; t++)
            sum += (double)p->price[subproblem->chosen[t]];
        return sum;
    }
    const int64_t toll = toll_of(p) >> reduced->shift;
    subproblem->n_chosen = 0;
    for (size_t t = 0; t < subproblem->n_free; t++)
        if (p->price[subproblem->free[t]] + toll < 0) {
            subproblem->chosen[subproblem->n_chosen++] = subproblem->free[t];
            sum += (double)(p->price[subproblem->free[t]] + toll);
        }
    return sum - (double)toll *
                     (double)(p->model->rules.most_total - subproblem->n_fixed);
}

/* The bound at the point `stride` away, whose slope it sets. */
static double
bound_at(lg_ascent *a, lg_prover *p, double stride)
{
    const int32_t sum = move(a, (float)fmin(stride, 1e30));
    lg_reduced_price(&a->reduced, p, a->whole);
    const double value = sum + choose(p, &a->reduced);
    for (size_t t = 0; t < p->subproblem.n_chosen; t++)
        lg_reduced_serve(a->slope, &a->reduced, p->subproblem.chosen[t],
                         a->whole);
    return p->dearest
               ? value - lg_outliers_choose(a->slope, a->order, p, a->whole)
               : value;
}

static void
absorb(lg_ascent *a, lg_prover *p, double weight)
{
    const lg_subproblem *subproblem = &p->subproblem;
    blend(a->direction, a->slope, (float)weight, a->reduced.width);
    for (size_t t = 0; t < subproblem->n_free; t++)
        p->share[subproblem->free[t]] *= 1 - weight;
    for (size_t t = 0; t < subproblem->n_chosen; t++)
        p->share[subproblem->chosen[t]] += weight;
}

/* The weight of the slope that makes the new direction shortest, in limits. */
static double
best_weight(products in)
{
    const double spread = in.dd - 2 * in.ds + in.ss;
    const double weight = spread > 0 ? (in.dd - in.ds) / spread : 1;
    return fmin(MOST_WEIGHT, fmax(LEAST_WEIGHT, weight));
}

/* How far above the goal to aim: about one step of the cost lattice. */
static double
margin_of(const lg_prover *p)
{
    if (p->deciding)
        return 0.3 * (double)toll_of(p);
    return p->scaling->fineness > 0 ? ldexp(1, (int)p->scaling->fineness) : 1;
}

static void
climb(lg_ascent *a, lg_prover *p, size_t steps, bool resume)
{
    const double coarse = ldexp(1, -(int)a->reduced.shift);
    const double goal = (double)(p->goal - a->reduced.constant) * coarse;
    const double target = goal + margin_of(p) * coarse;
    double best = bound_at(a, p, 0);
    if (!resume) {
        a->boldness = FIRST_BOLDNESS;
        absorb(a, p, 1);
    }
    double square = project(a).dd;
    for (size_t step = 0, idle = 0; step < steps && best < goal + 1; step++) {
        if (step % 16 == 15 && lg_control_stopped(p->control))
            break;
        const double value =
            bound_at(a, p, a->boldness * (target - best) / (square + 1e-9));
        idle = value > best ? 0 : idle + 1;
        if (!idle) {
            float *const old = a->centre;
            a->centre = a->point;
            a->point = old;
            best = value;
        }
        const products in = project(a);
        const double w = best_weight(in);
        absorb(a, p, w);
        square = (1 - w) * ((1 - w) * in.dd + 2 * w * in.ds) + w * w * in.ss;
        if (!idle && in.ds >= 0)
            a->boldness = fmin(2, a->boldness * BOLDER);
        else if (idle % PATIENCE == PATIENCE - 1)
            a->boldness = fmax(1e-4, a->boldness * MEEKER);
    }
}

void
lg_ascent_guess(lg_prover *p)
{
    int64_t opening = 0;
    for (size_t i = 0; i < p->model->n_facilities; i++)
        opening += p->best[i] ? p->scaling->opening[i] : 0;
    for (size_t j = 0; j < p->rows.count; j++) {
        const lg_row *row = p->rows.row + j;
        if (p->deciding) {
            p->trial[j] = toll_of(p) / (int64_t)(row->count + 1);
            continue;
        }
        while (lg_row_nearest(row, p->best) == row->ceiling &&
               !lg_prover_halted(p) && lg_rows_grow(&p->rows, j, 0))
            continue;
        p->trial[j] =
            lg_row_nearest(row, p->best) + opening / (int64_t)p->rows.count;
    }
    if (p->dearest)
        lg_outliers_settle(p);
}

void
lg_ascend(lg_prover *p, const lg_state *state, size_t steps, bool resume)
{
    lg_ascent *a = ascent_of(p);
    if (!a || !lg_reduced_build(&a->reduced, p, state))
        return;
    load(a, p);
    climb(a, p, a->reduced.n_clients ? steps : 0, resume);
    unload(a, p);
}
