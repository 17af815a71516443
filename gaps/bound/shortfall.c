/* Minimises the squared violations over non-negative weights, by Newton's
 * method.  Each step is a non-negative least-squares problem on the violated
 * clients.  From a nearby cell's weights, about two steps are enough. */
#include "gaps/bound/shortfall.h"

#include <math.h>
#include <string.h>

/* Keeps the normal equations regular. */
#define RIDGE 1e-6
/* A step that leaves this share of the squares is the last. */
#define SETTLED 0.999

enum { MOST_STEPS = 20, BISECTIONS = 12, MOST_UNKNOWN = 96, MOST_NEW = 8 };

typedef struct {
    lg_shortfall *fit;
    const lg_payoffs *game;
    size_t n_unknown; /* the moves whose weights may change in this step */
    size_t n_factored;
} descent;

void
lg_shortfall_init(lg_shortfall *fit, lg_pool *pool, const lg_payoffs *game)
{
    const size_t moves = game->most_moves, clients = game->most_clients;
    fit->start = LG_ARRAY(pool, double, moves);
    fit->weight = LG_ARRAY(pool, double, moves);
    fit->violation = LG_ARRAY(pool, double, clients);
    fit->payoff = LG_ARRAY(pool, double, moves);
    fit->change = LG_ARRAY(pool, double, clients);
    fit->slope = LG_ARRAY(pool, double, moves);
    fit->step = LG_ARRAY(pool, double, moves);
    fit->target = LG_ARRAY(pool, double, moves);
    const size_t unknown = lg_lesser(moves, MOST_UNKNOWN);
    fit->normal = LG_ARRAY(pool, double, (unknown * unknown));
    fit->factor = LG_ARRAY(pool, double, (unknown * unknown));
    fit->unknown = LG_ARRAY(pool, size_t, moves);
    fit->moving = LG_ARRAY(pool, size_t, moves);
    fit->held = LG_ARRAY(pool, bool, moves);
}

static double *
weight_of(const descent *work, size_t move)
{
    return &work->fit->weight[work->game->move[move]];
}

static void
add_move(double *sum, const lg_payoffs *game, size_t move, double weight)
{
    for (size_t c = 0; weight != 0 && c < game->n_clients; c++)
        sum[c] += weight * lg_payoff(game, c, move);
}

static double
squares(const descent *work)
{
    const double *violation = work->fit->violation;
    double sum = 0;
    for (size_t c = 0; c < work->game->n_clients; c++)
        sum += violation[c] > 0 ? violation[c] * violation[c] : 0;
    return sum;
}

/* The unknowns are the moves that have weight, and a few that would do the
 * most good with some. */
static void
choose_unknowns(descent *work)
{
    lg_shortfall *fit = work->fit;
    const lg_payoffs *game = work->game;
    memset(fit->slope, 0, game->n_moves * sizeof *fit->slope);
    for (size_t c = 0; c < game->n_clients; c++)
        for (size_t m = 0; fit->violation[c] > 0 && m < game->n_moves; m++)
            fit->slope[m] += fit->violation[c] * lg_payoff(game, c, m);
    work->n_unknown = 0;
    for (size_t m = 0; m < game->n_moves; m++) {
        fit->held[m] = *weight_of(work, m) > 0;
        if (fit->held[m] && work->n_unknown + MOST_NEW < MOST_UNKNOWN)
            fit->unknown[work->n_unknown++] = m;
    }
    for (size_t t = 0; t < MOST_NEW; t++) {
        size_t best = LG_NONE;
        for (size_t m = 0; m < game->n_moves; m++)
            if (!fit->held[m] &&
                fit->slope[m] < (best == LG_NONE ? 0 : fit->slope[best]))
                best = m;
        if (best == LG_NONE)
            break;
        fit->held[best] = true;
        fit->unknown[work->n_unknown++] = best;
    }
}

static void
form_normal_equations(const descent *work)
{
    lg_shortfall *fit = work->fit;
    const size_t n = work->n_unknown;
    memset(fit->normal, 0, n * n * sizeof *fit->normal);
    for (size_t c = 0; c < work->game->n_clients; c++) {
        if (fit->violation[c] <= 0)
            continue;
        for (size_t i = 0; i < n; i++)
            fit->payoff[i] = lg_payoff(work->game, c, fit->unknown[i]);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; fit->payoff[i] != 0 && j < n; j++)
                fit->normal[i * n + j] += fit->payoff[i] * fit->payoff[j];
    }
}

/* Extends Cholesky's factor to the first `count` moving unknowns.  Its diagonal
 * is stored inverted. */
static void
factorise(descent *work, size_t count)
{
    const lg_shortfall *fit = work->fit;
    const size_t n = work->n_unknown;
    for (size_t i = work->n_factored; i < count; i++) {
        const double *normal = fit->normal + fit->moving[i] * n;
        double *row = fit->factor + i * n;
        for (size_t j = 0; j <= i; j++) {
            const double *earlier = fit->factor + j * n;
            double rest = normal[fit->moving[j]];
            for (size_t t = 0; t < j; t++)
                rest -= row[t] * earlier[t];
            row[j] = j < i ? rest * earlier[j]
                           : 1 / sqrt((rest > 0 ? rest : 0) + RIDGE);
        }
    }
    work->n_factored = count;
}

/* Sets `target` to the best step of the `count` moving unknowns. */
static void
solve_moving(descent *work, size_t count)
{
    const lg_shortfall *fit = work->fit;
    const size_t n = work->n_unknown;
    const double *lower = fit->factor;
    double *x = fit->target;
    factorise(work, count);
    for (size_t i = 0; i < count; i++) {
        double rest = -fit->slope[fit->unknown[fit->moving[i]]];
        for (size_t t = 0; t < i; t++)
            rest -= lower[i * n + t] * x[t];
        x[i] = rest * lower[i * n + i];
    }
    for (size_t i = count; i--;) {
        x[i] *= lower[i * n + i];
        for (size_t t = 0; t < i; t++)
            x[t] -= lower[i * n + t] * x[i];
    }
}

/* Fixes the weight of moving unknown t at 0. */
static void
hold(descent *work, size_t t)
{
    const lg_shortfall *fit = work->fit;
    const size_t n = work->n_unknown, i = fit->moving[t];
    fit->held[i] = true;
    fit->step[i] = -*weight_of(work, fit->unknown[i]);
    for (size_t j = 0; j < n; j++)
        fit->slope[fit->unknown[j]] += fit->normal[i * n + j] * fit->step[i];
    work->n_factored = lg_lesser(work->n_factored, t);
}

/* Moves `step` towards the target, and holds each weight that reaches 0 first.
 * False if none does. */
static bool
advance(descent *work)
{
    lg_shortfall *fit = work->fit;
    size_t count = 0;
    double share = 1;
    for (size_t i = 0; i < work->n_unknown; i++)
        if (!fit->held[i])
            fit->moving[count++] = i;
    solve_moving(work, count);
    double *limit = fit->payoff;
    for (size_t t = 0; t < count; t++) {
        const size_t i = fit->moving[t];
        const double weight = *weight_of(work, fit->unknown[i]);
        limit[t] =
            weight + fit->target[t] < 0
                ? (weight + fit->step[i]) / (fit->step[i] - fit->target[t])
                : 1;
        share = limit[t] < share ? limit[t] : share;
    }
    for (size_t t = 0; t < count; t++) {
        const size_t i = fit->moving[t];
        fit->step[i] += share * (fit->target[t] - fit->step[i]);
        if (share < 1 && limit[t] == share)
            hold(work, t);
    }
    return share < 1;
}

/* How much of the step to take before other clients make it worse again. */
static double
step_length(const descent *work)
{
    const lg_shortfall *fit = work->fit;
    double low = 0, high = 1, length = 1;
    for (size_t t = 0; t < BISECTIONS && low < 1; t++) {
        double slope = 0;
        for (size_t c = 0; c < work->game->n_clients; c++) {
            const double violation =
                fit->violation[c] + length * fit->change[c];
            slope += violation > 0 ? violation * fit->change[c] : 0;
        }
        *(slope <= 0 ? &low : &high) = length;
        length = (low + high) / 2;
    }
    return length;
}

static void
take_step(descent *work)
{
    lg_shortfall *fit = work->fit;
    const lg_payoffs *game = work->game;
    choose_unknowns(work);
    form_normal_equations(work);
    memset(fit->held, 0, work->n_unknown * sizeof *fit->held);
    memset(fit->step, 0, work->n_unknown * sizeof *fit->step);
    work->n_factored = 0;
    while (advance(work))
        ;
    memset(fit->change, 0, game->n_clients * sizeof *fit->change);
    for (size_t i = 0; i < work->n_unknown; i++)
        add_move(fit->change, game, fit->unknown[i], fit->step[i]);
    const double length = step_length(work);
    for (size_t i = 0; i < work->n_unknown; i++)
        *weight_of(work, fit->unknown[i]) += length * fit->step[i];
    for (size_t c = 0; c < game->n_clients; c++)
        fit->violation[c] += length * fit->change[c];
}

double
lg_shortfall_of(lg_shortfall *fit, const lg_payoffs *game, double level)
{
    descent work = { .fit = fit, .game = game };
    memset(fit->weight, 0, game->most_moves * sizeof *fit->weight);
    for (size_t c = 0; c < game->n_clients; c++)
        fit->violation[c] = game->share[c] - level;
    for (size_t m = 0; m < game->n_moves; m++) {
        *weight_of(&work, m) = fit->start[game->move[m]];
        add_move(fit->violation, game, m, *weight_of(&work, m));
    }
    double before = INFINITY, now = squares(&work);
    for (size_t t = 0; t < MOST_STEPS && now < SETTLED * before &&
                       now > LG_NO_SHORTFALL * LG_NO_SHORTFALL;
         t++) {
        take_step(&work);
        before = now;
        now = squares(&work);
    }
    return now > LG_NO_SHORTFALL * LG_NO_SHORTFALL ? sqrt(now) : 0;
}
