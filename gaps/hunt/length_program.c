/* Solves the linear program for the worst lengths by row generation, and
 * improves the weights by sequential linear programming.  The columns are the
 * lengths and opening costs, then each weight's relative change. */
#include "gaps/hunt/length_program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gaps/hunt/curved_program.h"
#include "solver/lp.h"

#define TOLERANCE 1e-9
enum { MOST_PASSES = 1000, MOST_STEPS = 60 };

/* factor * size, times the client's weight unless that is LG_NONE. */
typedef struct {
    size_t client, size;
    double factor;
} term;

typedef struct {
    size_t first, count;
} sum;

struct lg_program {
    lg_float_instance *approx;
    const lg_control *control;
    lg_lp *lp;
    size_t n_sizes, n_columns;

    term *terms;
    size_t n_terms, term_room;
    sum best_cost;        /* the objective */
    size_t *local_server; /* by client: its facility in `local` */
    sum *route;           /* by client: the length of its path there */
    sum *rows;            /* the first is the cost of `local` */
    size_t n_rows, row_room;
    bool *slack;
    size_t slack_room;

    double *size, *weight; /* where the tangents are taken */
    double *point;         /* the last solution, by column */
    double *saved;         /* the instance's numbers before a step */
    double *dense, *value;
    size_t *index;
    lg_pool pool;
};

static void
push(lg_program *program, size_t client, size_t size, double factor)
{
    if (LG_RESERVE(&program->pool, program->terms, program->term_room,
                   program->n_terms + 1))
        program->terms[program->n_terms++] = (term){ client, size, factor };
}

static sum
since(const lg_program *program, size_t first)
{
    return (sum){ first, program->n_terms - first };
}

static void
push_path(lg_program *program, size_t client, size_t facility, size_t payer,
          double factor)
{
    const lg_float_instance *approx = program->approx;
    const size_t *arrival = approx->arrival + client * approx->n_sites;
    for (size_t end = arrival[approx->facility_site[facility]]; end != LG_NONE;
         end = arrival[approx->ends[end ^ 1]])
        push(program, payer, end / 2, factor);
}

static void
push_route(lg_program *program, size_t client, size_t payer, double factor)
{
    const sum route = program->route[client];
    for (size_t t = 0; t < route.count; t++)
        push(program, payer, program->terms[route.first + t].size, factor);
}

static sum
push_cost(lg_program *program, const bool *open)
{
    const lg_float_instance *approx = program->approx;
    const size_t first = program->n_terms;
    for (size_t j = 0; j < approx->n_clients; j++)
        push_path(program, j, lg_float_server(approx, j, open), j, 1);
    for (size_t i = 0; i < approx->n_facilities; i++)
        if (open[i] && approx->priced[i])
            push(program, LG_NONE, approx->n_edges + i, 1);
    return since(program, first);
}

/* The change in cost on moving to a neighbour, by the present paths. */
static sum
push_change(lg_program *program, size_t neighbour)
{
    const lg_float_instance *approx = program->approx;
    const uint64_t *set =
        approx->neighbours.bits + neighbour * approx->neighbours.words;
    const size_t first = program->n_terms;
    for (size_t j = 0; j < approx->n_clients; j++) {
        const size_t server = lg_float_nearest(approx, j, set);
        if (approx->local[server] && lg_set_has(set, program->local_server[j]))
            continue;
        push_path(program, j, server, j, approx->beta_below);
        push_route(program, j, j, -approx->beta_below);
    }
    for (size_t i = 0; i < approx->n_facilities; i++)
        if (approx->priced[i] && approx->local[i] != lg_set_has(set, i))
            push(program, LG_NONE, approx->n_edges + i,
                 approx->local[i] ? -approx->beta_above : approx->beta_above);
    return since(program, first);
}

/* The tangent of a sum, valid until the next call. */
static lg_lp_vector
tangent(lg_program *program, sum of)
{
    double *dense = program->dense;
    memset(dense, 0, program->n_columns * sizeof *dense);
    for (size_t t = 0; t < of.count; t++) {
        const term *part = &program->terms[of.first + t];
        double factor = part->factor;
        if (part->client != LG_NONE) {
            factor *= program->weight[part->client];
            dense[program->n_sizes + part->client] +=
                factor * program->size[part->size];
        }
        dense[part->size] += factor;
    }
    size_t count = 0;
    for (size_t column = 0; column < program->n_columns; column++)
        if (fabs(dense[column]) > TOLERANCE) {
            program->index[count] = column;
            program->value[count++] = dense[column];
        }
    return (lg_lp_vector){ count, program->index, program->value };
}

/* Adds the newest sum as a row if it is below `limit` at the last solution,
 * and otherwise forgets it. */
static bool
add_if_violated(lg_program *program, sum row, double limit)
{
    const lg_lp_vector entries = tangent(program, row);
    double activity = 0;
    for (size_t t = 0; t < entries.count; t++)
        activity += entries.value[t] * program->point[entries.index[t]];
    if (activity >= limit ||
        !LG_RESERVE(&program->pool, program->rows, program->row_room,
                    program->n_rows + 1)) {
        program->n_terms = row.first;
        return false;
    }
    program->rows[program->n_rows++] = row;
    lg_lp_add_row(program->lp, 0, INFINITY, &entries);
    return true;
}

/* A client's route must be its shortest way to `local`. */
static size_t
add_route_rows(lg_program *program, double limit)
{
    const lg_float_instance *approx = program->approx;
    size_t added = 0;
    for (size_t j = 0; j < approx->n_clients; j++) {
        const size_t first = program->n_terms;
        push_path(program, j, lg_float_server(approx, j, approx->local),
                  LG_NONE, 1);
        push_route(program, j, LG_NONE, -1);
        added += add_if_violated(program, since(program, first), limit);
    }
    return added;
}

/* Adds rows for the cheapest neighbours, which tend to imply the others. */
static size_t
add_move_rows(lg_program *program, double limit)
{
    const lg_float_instance *approx = program->approx;
    size_t cheapest[LG_MOST_CHEAPEST], added = 0;
    const size_t count = lg_float_cheapest(
        cheapest, approx, lg_float_local_price(approx) + limit,
        lg_lesser(approx->n_edges + 1, LG_MOST_CHEAPEST));
    for (size_t t = 0; t < count; t++)
        added +=
            add_if_violated(program, push_change(program, cheapest[t]), limit);
    return added;
}

static bool
add_rows(lg_program *program, double limit)
{
    const size_t added = add_route_rows(program, limit);
    return added + add_move_rows(program, limit) > 0;
}

static void
drop_slack_rows(lg_program *program)
{
    if (!LG_RESERVE(&program->pool, program->slack, program->slack_room,
                    program->n_rows))
        return;
    size_t kept = 0;
    for (size_t row = 0; row < program->n_rows; row++) {
        program->slack[row] = row && lg_lp_slack(program->lp, row) &&
                              lg_lp_activity(program->lp, row) > 0.1;
        if (!program->slack[row])
            program->rows[kept++] = program->rows[row];
    }
    program->n_rows = kept;
    lg_lp_delete_rows(program->lp, program->slack);
}

/* Takes all tangents at the instance's numbers.  Each weight may then change by
 * a share of `reach`.  Returns the cost at which `local` is fixed, which keeps
 * the lengths near 1. */
static double
linearise(lg_program *program, double reach)
{
    const lg_float_instance *approx = program->approx;
    lg_lp *lp = program->lp;
    double total = 0, heaviest = 0, longest = 0;
    for (size_t j = 0; j < approx->n_clients; j++) {
        program->weight[j] = approx->weight[j];
        total += approx->weight[j];
        heaviest = fmax(heaviest, approx->weight[j]);
    }
    for (size_t s = 0; s < program->n_sizes; s++) {
        program->size[s] = reach != 0 ? approx->size[s] : 0;
        longest = fmax(longest, approx->size[s]);
    }
    for (size_t s = 0; s < program->n_sizes; s++) {
        const double room = reach != 0 ? 2 * reach * longest : INFINITY;
        if (s < approx->n_edges || approx->priced[s - approx->n_edges])
            lg_lp_bound_column(lp, s, fmax(0, approx->size[s] - room),
                               approx->size[s] + room);
    }
    for (size_t j = 0; j < approx->n_clients; j++) {
        const double lowest = LG_LIGHTEST * heaviest / approx->weight[j] - 1;
        lg_lp_bound_column(lp, program->n_sizes + j,
                           fmin(0, fmax(-reach, lowest)), reach);
    }
    for (size_t row = 0; row < program->n_rows; row++) {
        const lg_lp_vector entries = tangent(program, program->rows[row]);
        lg_lp_set_row(lp, row, &entries);
    }
    lg_lp_bound_row(lp, 0, total, total);
    tangent(program, program->best_cost);
    for (size_t column = 0; column < program->n_columns; column++)
        lg_lp_set_cost(lp, column, program->dense[column]);
    return total;
}

static void
adopt_solution(lg_program *program)
{
    lg_float_instance *approx = program->approx;
    for (size_t column = 0; column < program->n_columns; column++)
        program->point[column] = lg_lp_value(program->lp, column);
    for (size_t s = 0; s < program->n_sizes; s++)
        approx->size[s] = fmax(0, program->point[s]);
    for (size_t j = 0; j < approx->n_clients; j++)
        approx->weight[j] =
            program->weight[j] * (1 + program->point[program->n_sizes + j]);
    lg_float_measure(approx);
}

/* Solves the linearised program, and gives the instance its solution.  More
 * rows only lower the ratio, so it stops as soon as that is below `target`. */
static double
solve(lg_program *program, double reach, double target)
{
    const double local = linearise(program, reach);
    const double limit = -1e-6 * local / (double)program->approx->n_clients;
    const double cutoff = target > 0 ? local / target : INFINITY;
    const lg_lp_options options = { .dual = true,
                                    .pivots = 200 + 30 * program->n_columns,
                                    .cutoff = &cutoff };
    for (unsigned pass = 0; pass < MOST_PASSES; pass++) {
        const size_t pivots = lg_lp_pivots(program->lp);
        if (lg_lp_solve(program->lp, &options, program->control) !=
            LG_LP_OPTIMAL)
            return 0;
        const double best = lg_lp_objective(program->lp);
        if (best > cutoff)
            return 0;
        adopt_solution(program);
        /* New rows that cause no pivot are violated only by rounding. */
        if ((pass && lg_lp_pivots(program->lp) == pivots) ||
            !add_rows(program, limit))
            return best > TOLERANCE * local ? local / best : INFINITY;
    }
    return 0;
}

double
lg_program_solve(lg_program *program)
{
    return solve(program, 0, 0);
}

/* Sequential linear programming in a trust region. */
double
lg_program_climb(lg_program *program, double target, double precision)
{
    const size_t bytes = program->n_columns * sizeof *program->saved;
    /* Most candidates are poor, so it pays to be pessimistic: new weights
     * rarely add a third to the gap, or more than twice their first step. */
    double ratio = solve(program, 0, 1 + 0.7 * (target - 1)), reach = 0.5;
    for (unsigned step = 0; step < MOST_STEPS && ratio > 0 && isfinite(ratio);
         step++) {
        const double needed =
            ratio + fmax(precision * ratio, (target - ratio) / 2);
        memcpy(program->saved, program->approx->size, bytes);
        drop_slack_rows(program);
        const double predicted = solve(program, reach, needed);
        const double reached = predicted > 0 ? solve(program, 0, ratio) : 0;
        if (reached - ratio < (predicted - ratio) / 2)
            reach /= reached > ratio ? 2 : 3;
        if (reached > ratio)
            ratio = reached;
        else
            memcpy(program->approx->size, program->saved, bytes);
        if (predicted == 0)
            break;
    }
    lg_float_measure(program->approx);
    return ratio;
}

static void
start(lg_program *program)
{
    lg_float_instance *approx = program->approx;
    lg_float_measure(approx);
    for (size_t j = 0; j < approx->n_clients; j++) {
        const size_t first = program->n_terms;
        const size_t server = lg_float_server(approx, j, approx->local);
        program->local_server[j] = server;
        push_path(program, j, server, j, 1);
        program->route[j] = since(program, first);
        program->weight[j] = approx->weight[j];
    }
    for (size_t column = 0; column < program->n_columns; column++)
        lg_lp_add_column(program->lp, 0, 0, 0, NULL);
    program->best_cost = push_cost(program, approx->best);
    add_if_violated(program, push_cost(program, approx->local), INFINITY);
    add_move_rows(program, INFINITY);
}

lg_program *
lg_program_new(lg_float_instance *approx, const lg_control *control)
{
    lg_program *program = calloc(1, sizeof *program);
    if (!program)
        return NULL;
    lg_pool *pool = &program->pool;
    const size_t columns = lg_float_sizes(approx) + approx->n_clients;
    program->approx = approx;
    program->control = control;
    program->n_sizes = lg_float_sizes(approx);
    program->n_columns = columns;
    program->route = LG_ARRAY(pool, sum, approx->n_clients);
    program->size = LG_ARRAY(pool, double, program->n_sizes);
    program->weight = LG_ARRAY(pool, double, approx->n_clients);
    program->point = LG_ARRAY(pool, double, columns);
    program->saved = LG_ARRAY(pool, double, columns);
    program->dense = LG_ARRAY(pool, double, columns);
    program->value = LG_ARRAY(pool, double, columns);
    program->index = LG_ARRAY(pool, size_t, columns);
    program->local_server = LG_ARRAY(pool, size_t, approx->n_clients);
    program->lp = lg_lp_new(false);
    if (program->lp && !pool->failed)
        start(program);
    if (program->lp && !pool->failed)
        return program;
    lg_program_free(program);
    return NULL;
}

void
lg_program_free(lg_program *program)
{
    if (!program)
        return;
    lg_lp_free(program->lp);
    lg_pool_clear(&program->pool);
    free(program);
}

bool
lg_program_failed(const lg_program *program)
{
    return program->pool.failed;
}

lg_cone
lg_program_cone(lg_pool *pool, const lg_program *program)
{
    const size_t n_rows = program->n_rows - 1, width = program->n_sizes;
    double *rows = LG_ARRAY(pool, double, (n_rows * width));
    const double *weight = program->approx->weight;
    for (size_t r = 0; rows && r < n_rows; r++) {
        const sum of = program->rows[r + 1];
        for (size_t t = 0; t < of.count; t++) {
            const term *part = &program->terms[of.first + t];
            rows[r * width + part->size] +=
                part->factor *
                (part->client == LG_NONE ? 1 : weight[part->client]);
        }
    }
    return (lg_cone){ n_rows, width, rows };
}

lg_status
lg_program_estimate(double *ratio, lg_float_instance *approx, double target,
                    double precision, const lg_control *control, lg_error *err)
{
    const lg_curved_plan plan = { precision > 0, target,
                                  precision > 0 ? precision : 1e-6 };
    if (approx->curved)
        return lg_curved_climb(ratio, approx, &plan, control, err);
    lg_program *program = lg_program_new(approx, control);
    LG_TRY_MEMORY(program, err);
    *ratio = precision > 0 ? lg_program_climb(program, target, precision)
                           : lg_program_solve(program);
    const bool failed = program->pool.failed;
    lg_program_free(program);
    return failed ? lg_fail_memory(err) : LG_OK;
}
