/* The linear program of a cell, and the rounding of its weights.
 *
 * It minimises the level of the cell's game (payoffs.h).  There is a column for
 * each move and a row for each client, but a row is added only once it is
 * violated, and the dual simplex goes on from the last basis. */
#include "gaps/bound/weights.h"

#include "gaps/bound/fraction.h"
#include "gaps/bound/payoffs.h"
#include "solver/lp.h"

#define VIOLATION 1e-10
/* How far GLPK's vertex is taken to be from the true one. */
#define VERTEX_ERROR 1e-11
#define LARGEST_DENOMINATOR 1e7
#define FINE_DENOMINATOR 1e9
#define LARGEST_WEIGHT 1e9

enum { PLAIN_DENOMINATORS = 12 };

typedef struct {
    lg_cell_proof *proof;
    const lg_control *control;
    lg_payoffs game;
    lg_lp *lp;         /* the level is the column after the moves */
    size_t *client_of; /* by row */
    bool *has_row;     /* by client */
    size_t *index;
    double *value, *weight; /* by column */
} program;

void
lg_cell_proof_init(lg_cell_proof *proof)
{
    *proof = (lg_cell_proof){ .tests.denominator = 1 };
    lg_value_init(&proof->bound);
    lg_value_set_infinite(&proof->bound);
}

void
lg_cell_proof_clear(lg_cell_proof *proof)
{
    lg_value_clear(&proof->bound);
    lg_pool_clear(&proof->pool);
}

static void
program_clear(program *work)
{
    lg_lp_free(work->lp);
}

static void
add_row(program *work, size_t client)
{
    const lg_payoffs *game = &work->game;
    lg_lp_vector row = { 0, work->index, work->value };
    for (size_t m = 0; m <= game->n_moves; m++) {
        work->index[row.count] = m;
        work->value[row.count] =
            m < game->n_moves ? -lg_payoff(game, client, m) : 1;
        row.count += fabs(work->value[row.count]) > VERTEX_ERROR;
    }
    work->client_of[lg_lp_rows(work->lp)] = client;
    work->has_row[client] = true;
    lg_lp_add_row(work->lp, game->share[client], INFINITY, &row);
}

/* Adds the most violated row of each kind. */
static bool
add_violated(program *work)
{
    const lg_payoffs *game = &work->game;
    const size_t before = lg_lp_rows(work->lp);
    double most = VIOLATION;
    for (size_t c = 0, worst = LG_NONE; c < game->n_clients; c++) {
        double excess = game->share[c] - work->weight[game->n_moves];
        for (size_t m = 0; m < game->n_moves; m++)
            if (work->weight[m] > 0)
                excess += work->weight[m] * lg_payoff(game, c, m);
        if (excess > most && !work->has_row[c]) {
            most = excess;
            worst = c;
        }
        if (worst != LG_NONE &&
            (c + 1 == game->n_clients || game->kind[c + 1] != game->kind[c])) {
            add_row(work, worst);
            most = VIOLATION;
            worst = LG_NONE;
        }
    }
    return lg_lp_rows(work->lp) > before;
}

static bool
solve(program *work)
{
    const lg_lp_options options = { .dual = true };
    do {
        if (lg_lp_solve(work->lp, &options, work->control) != LG_LP_OPTIMAL)
            return false;
        for (size_t m = 0; m <= work->game.n_moves; m++)
            work->weight[m] = lg_lp_value(work->lp, m);
    } while (add_violated(work));
    return true;
}

static lg_status
prepare(program *work, const lg_cell *cell, lg_error *err)
{
    lg_cell_proof *proof = work->proof;
    lg_pool *pool = &proof->pool;
    lg_payoffs *game = &work->game;
    double *most =
        LG_ARRAY(pool, double, (cell->n_pairs * lg_cell_lanes(cell)));
    lg_payoffs_init(game, pool, cell, cell->n_moves);
    LG_TRY(lg_greatest_metrics_find(&proof->metrics, pool, cell, false, err));
    lg_greatest_metrics_by_kind(most, &proof->metrics);
    lg_payoffs_set(game, most, cell->moves, cell->n_moves);

    proof->demand = LG_ARRAY(pool, double, game->n_kinds);
    work->client_of = LG_ARRAY(pool, size_t, game->n_clients);
    work->has_row = LG_ARRAY(pool, bool, game->n_clients);
    work->index = LG_ARRAY(pool, size_t, game->n_moves + 1);
    work->value = LG_ARRAY(pool, double, game->n_moves + 1);
    work->weight = LG_ARRAY(pool, double, game->n_moves + 1);
    work->lp = lg_lp_new(false);
    LG_TRY_MEMORY(work->lp && !pool->failed, err);
    for (size_t m = 0; m < game->n_moves; m++)
        lg_lp_add_column(work->lp, 0, 0, INFINITY, NULL);
    lg_lp_add_column(work->lp, 1, lg_level_of(1), INFINITY, NULL);
    add_violated(work);
    return LG_OK;
}

/* The papers' weight of a move, for which a has the factor 1. */
static double
weight_of(const program *work, size_t move)
{
    const double level = work->weight[work->game.n_moves];
    return fmin(fmax(work->weight[move], 0) / (1 - level), LARGEST_WEIGHT);
}

static double
vertex_denominator(const program *work)
{
    double common = 1;
    for (size_t m = 0; m < work->game.n_moves && common <= LARGEST_DENOMINATOR;
         m++) {
        const double scaled = common * weight_of(work, m);
        const double error = VERTEX_ERROR * (common + scaled);
        common *=
            lg_simplest_fraction(fmax(scaled - error, 0), scaled + error).below;
    }
    return fmin(common, FINE_DENOMINATOR);
}

/* Keeps the rounded weights if they prove a finite bound that is no worse. */
static lg_status
try_rounding(bool *kept, program *work, double denominator, double stretch,
             lg_error *err)
{
    lg_cell_proof *proof = work->proof;
    const lg_payoffs *game = &work->game;
    lg_test_moves tests = { 0,
                            LG_ARRAY(&proof->pool, lg_test_move, game->n_moves),
                            (int64_t)denominator };
    LG_TRY_MEMORY(tests.moves, err);
    for (size_t m = 0; m < game->n_moves; m++) {
        const double weight = round(weight_of(work, m) * stretch * denominator);
        if (weight > 0)
            tests.moves[tests.count++] =
                (lg_test_move){ game->cell->moves[game->move[m]],
                                (int64_t)weight };
    }
    LG_LOCAL(lg_value, bound);
    LG_TRY(lg_tests_bound(&bound, &proof->metrics, &tests, err));
    *kept = !bound.infinite && lg_value_cmp(&bound, &proof->bound) <= 0;
    if (*kept) {
        proof->tests = tests;
        lg_value_set(&proof->bound, &bound);
    }
    return LG_OK;
}

/* A client with b = 0 forgives no rounding error, but it gains from stretching
 * all the weights. */
static lg_status
round_weights(program *work, lg_error *err)
{
    static const double stretches[] = { 1 + 1e-8, 1 + 1e-6, 1 + 1e-4 };
    bool kept = false;
    LG_TRY(try_rounding(&kept, work, vertex_denominator(work), 1, err));
    for (size_t t = 0; t < LG_COUNT(stretches) && !kept; t++)
        LG_TRY(try_rounding(&kept, work, FINE_DENOMINATOR, stretches[t], err));
    return LG_OK;
}

static size_t
count_tests(const program *work)
{
    size_t count = 0;
    for (size_t m = 0; m < work->game.n_moves; m++)
        count += work->weight[m] > VIOLATION;
    return count;
}

/* At the least level, prefers light and small moves, and then bans each move
 * whose absence leaves fewer. */
static bool
thin_out(program *work)
{
    const lg_payoffs *game = &work->game;
    const double level = work->weight[game->n_moves];
    lg_lp_bound_column(work->lp, game->n_moves, level, level);
    for (size_t m = 0; m < game->n_moves; m++)
        lg_lp_set_cost(work->lp, m,
                       __builtin_popcount(game->cell->moves[game->move[m]] ^
                                          game->cell->local));
    bool solved = solve(work);
    for (size_t m = game->n_moves; solved && m--;) {
        const size_t before = count_tests(work);
        if (work->weight[m] <= VIOLATION)
            continue;
        lg_lp_bound_column(work->lp, m, 0, 0);
        if (solve(work) && count_tests(work) < before)
            continue;
        lg_lp_bound_column(work->lp, m, 0, INFINITY);
        solved = solve(work);
    }
    return solved;
}

static lg_status
simplify(program *work, lg_error *err)
{
    bool kept = false;
    if (!thin_out(work))
        return LG_OK;
    for (size_t d = 1; d <= PLAIN_DENOMINATORS && !kept; d++)
        LG_TRY(try_rounding(&kept, work, (double)d, 1, err));
    return kept ? LG_OK : round_weights(work, err);
}

lg_status
lg_cell_prove(lg_cell_proof *proof, const lg_cell *cell, bool plain,
              const lg_control *control, lg_error *err)
{
    LG_SCOPED(program) work = { .proof = proof, .control = control };
    LG_TRY(lg_control_check(control, err));
    LG_TRY(prepare(&work, cell, err));
    if (!solve(&work))
        return lg_control_check(control, err);
    for (size_t row = 0; row < lg_lp_rows(work.lp); row++)
        proof->demand[work.game.kind[work.client_of[row]]] +=
            lg_lp_dual(work.lp, row);
    if (work.weight[work.game.n_moves] > 1 - 1 / LARGEST_WEIGHT)
        return LG_OK;
    LG_TRY(round_weights(&work, err));
    return plain ? simplify(&work, err) : LG_OK;
}
