/* Proposes multipliers by the LP relaxation in Benders form (Cornuejols,
 * Nemhauser and Wolsey, SIAM J. Alg. Disc. Meth. 1, 1980).  Client j pays
 *
 *     theta_j >= D - sum_i max(0, D - c_ij) y_i
 *
 * for each level D.  These cuts are added as they are violated and stay valid
 * throughout the tree; lambda_j is the mean level under their duals.  With
 * outliers, the first D is times 1 - o_j, for the share o_j that is dropped. */
#include "solver/optimum/node.h"

#include <math.h>
#include <string.h>

#include "solver/lp.h"

enum { MOST_ROUNDS = 200, MOST_TRIALS = 8, TRIAL_PIVOTS = 30 };

/* Twice GLPK's. */
#define TOLERANCE 2e-7

typedef struct {
    size_t client;
    double yield; /* what a dual of 1 adds to the multiplier */
} cut;

/* A facility's worth for branching, and its share when that was measured. */
typedef struct {
    double score, share;
} trial_branch;

/* Columns: theta for each client, counted from the least that it can pay in
 * the prover's scope, then any o, then y for the facilities in that scope.
 * Rows: each group, the total, any limit on outliers, then cuts. */
typedef struct lg_benders {
    lg_lp *lp;
    double unit;         /* of theta and the objective, in coarse units */
    int64_t *least;      /* by client */
    double cutoff;       /* the objective from which a node looks closed */
    trial_branch *tried; /* by facility */
    size_t *column;      /* by facility, or LG_NONE */
    cut *cuts;           /* by row */
    bool *doomed;
    size_t cut_room, doomed_room, n_entries;
    size_t *index; /* scratch for a row */
    double *value;
} lg_benders;

void
lg_benders_release(lg_prover *p)
{
    if (p->benders) {
        lg_lp_free(p->benders->lp);
        p->benders->lp = NULL;
    }
}

static size_t
first_cut(const lg_prover *p)
{
    return p->model->rules.n_groups + (p->dearest ? 2 : 1);
}

/* The cut is divided so that its coefficients are at most 1. */
static void
add_cut(lg_benders *b, lg_prover *p, size_t client, int64_t level)
{
    const lg_row *row = p->rows.row + client;
    const double height = (double)(level - b->least[client]);
    const double divisor = fmax(height, b->unit);
    if (height <= TOLERANCE * b->unit ||
        !LG_RESERVE(&p->pool, b->cuts, b->cut_room, lg_lp_rows(b->lp) + 1))
        return;
    lg_lp_vector terms = { 1, b->index, b->value };
    b->index[0] = client;
    b->value[0] = b->unit / divisor;
    if (p->dearest) {
        b->index[terms.count] = p->rows.count + client;
        b->value[terms.count++] = height / divisor;
    }
    for (size_t t = 0; t < row->count && row->entries[t].cost < level; t++) {
        b->index[terms.count] = b->column[row->entries[t].facility];
        b->value[terms.count] =
            (double)(level - row->entries[t].cost) / divisor;
        terms.count += b->index[terms.count] != LG_NONE;
    }
    b->cuts[lg_lp_add_row(b->lp, height / divisor, INFINITY, &terms)] =
        (cut){ client, height * b->unit / divisor };
    b->n_entries += terms.count;
}

/* Adds the cuts at the levels on either side of the client's multiplier. */
static void
seed_cuts(lg_benders *b, lg_prover *p, size_t client)
{
    const lg_row *row = p->rows.row + client;
    int64_t below = 0, above = row->ceiling, *least = b->least + client;
    *least = p->dearest ? 0 : row->ceiling;
    for (size_t t = 0; t < row->count; t++) {
        const lg_entry *entry = row->entries + t;
        if (b->column[entry->facility] == LG_NONE)
            continue;
        if (entry->cost < *least)
            *least = entry->cost;
        if (entry->cost >= p->trial[client] ||
            p->scope[entry->facility] == LG_FIXED_OPEN) {
            above = entry->cost;
            break;
        }
        below = entry->cost;
    }
    add_cut(b, p, client, above);
    if (above > p->trial[client])
        add_cut(b, p, client, below);
}

static void
set_up(lg_benders *b, lg_prover *p)
{
    const lg_rules *rules = &p->model->rules;
    b->unit = fmax(1, (double)p->goal / (double)p->rows.count);
    b->n_entries = 0;
    for (size_t g = 0; g <= rules->n_groups; g++) {
        const lg_count_range range = lg_rules_range(rules, g);
        lg_lp_add_row(b->lp, (double)range.least, (double)range.most, NULL);
    }
    for (size_t j = 0; j < p->rows.count; j++)
        lg_lp_add_column(b->lp, 1, 0, INFINITY, NULL);
    if (p->dearest) {
        const size_t limit = lg_lp_add_row(b->lp, -INFINITY, 1, NULL);
        for (size_t j = 0; j < p->rows.count; j++)
            lg_lp_add_column(
                b->lp, 0, 0, 1,
                &(lg_lp_vector){ 1, &limit, p->scaling->mass + j });
    }
    for (size_t i = 0; i < rules->n_facilities; i++) {
        /* A lone group's row repeats the total's, so that stays empty. */
        const lg_lp_vector counts = {
            rules->n_groups > 1 ? 2 : 1,
            (size_t[]){ rules->n_groups, rules->group[i] }, (double[]){ 1, 1 }
        };
        const double cost = (double)p->scaling->opening[i] / b->unit;
        b->column[i] = p->scope[i] == LG_FIXED_CLOSED
                           ? LG_NONE
                           : lg_lp_add_column(b->lp, cost, 0, 1, &counts);
    }
    if (rules->n_groups == 1)
        lg_lp_bound_row(b->lp, 0, -INFINITY, INFINITY);
    for (size_t j = 0; j < p->rows.count; j++)
        seed_cuts(b, p, j);
}

static lg_benders *
benders_of(lg_prover *p)
{
    const size_t m = p->model->n_facilities;
    lg_benders *b = p->benders;
    if (!b && (b = p->benders = LG_ARRAY(&p->pool, lg_benders, 1))) {
        b->column = LG_ARRAY(&p->pool, size_t, m);
        b->tried = LG_ARRAY(&p->pool, trial_branch, m);
        b->least = LG_ARRAY(&p->pool, int64_t, p->rows.count);
        b->index = LG_ARRAY(&p->pool, size_t, m + 2);
        b->value = LG_ARRAY(&p->pool, double, m + 2);
    }
    if (!b || p->pool.failed)
        return NULL;
    if (b->lp && lg_lp_broken(b->lp))
        lg_benders_release(p);
    if (!b->lp && (b->lp = lg_lp_new(false)))
        set_up(b, p);
    return b->lp ? b : NULL;
}

static void
drop_slack_cuts(lg_benders *b, lg_prover *p)
{
    const size_t count = lg_lp_rows(b->lp);
    size_t kept = first_cut(p);
    if (count < kept + 5 * p->rows.count / 2 ||
        !LG_RESERVE(&p->pool, b->doomed, b->doomed_room, count))
        return;
    memset(b->doomed, 0, count * sizeof *b->doomed);
    for (size_t r = first_cut(p); r < count; r++)
        if (!(b->doomed[r] = lg_lp_slack(b->lp, r)))
            b->cuts[kept++] = b->cuts[r];
    lg_lp_delete_rows(b->lp, b->doomed);
    b->n_entries = b->n_entries / count * kept;
}

/* What the `wanted` part of the client pays under `share`, and the level of its
 * tightest cut. */
static double
fractional_cost(int64_t *level, lg_prover *p, size_t client, double wanted)
{
    const lg_row *row = p->rows.row + client;
    double paid = 0;
    size_t t = 0;
    do {
        for (; t < row->count; t++) {
            const double share = p->share[row->entries[t].facility];
            *level = row->entries[t].cost;
            if (share >= wanted - 1e-9)
                return paid + wanted * (double)*level;
            paid += share * (double)*level;
            wanted -= share;
        }
    } while (lg_rows_grow(&p->rows, client, 0));
    *level = row->ceiling;
    return paid + wanted * (double)*level;
}

/* False if no cut is violated. */
static bool
separate(lg_benders *b, lg_prover *p)
{
    bool added = false;
    for (size_t j = 0; j < p->rows.count; j++) {
        int64_t level = 0;
        const double least = (double)b->least[j];
        const double dropped =
            p->dearest ? lg_sane(lg_lp_value(b->lp, p->rows.count + j), 1) : 0;
        const double owed = fractional_cost(&level, p, j, 1 - dropped) - least;
        if (level > b->least[j] &&
            owed - b->unit * lg_lp_value(b->lp, j) >
                TOLERANCE * fmax((double)level - least, b->unit)) {
            add_cut(b, p, j, level);
            added = true;
        }
    }
    return added;
}

static void
read_answer(const lg_benders *b, lg_prover *p)
{
    const double top = (double)p->scaling->top;
    for (size_t i = 0; i < p->model->n_facilities; i++)
        p->share[i] = lg_sane(lg_lp_value(b->lp, b->column[i]), 1);
    memcpy(p->trial, b->least, p->rows.count * sizeof *p->trial);
    for (size_t r = first_cut(p); r < lg_lp_rows(b->lp); r++) {
        int64_t *lambda = p->trial + b->cuts[r].client;
        *lambda += llround(lg_sane(b->cuts[r].yield * lg_lp_dual(b->lp, r),
                                   top - (double)*lambda));
    }
}

static lg_lp_result
optimise(lg_benders *b, lg_prover *p, const double *cutoff, size_t most_pivots)
{
    const lg_lp_options options = { true, .pivots = most_pivots,
                                    .cutoff = cutoff };
    const size_t pivots = lg_lp_pivots(b->lp);
    const lg_lp_result result = lg_lp_solve(b->lp, &options, p->control);
    p->work += (lg_lp_pivots(b->lp) - pivots + 20) *
               (8 * lg_lp_rows(b->lp) + b->n_entries / 2);
    return result;
}

bool
lg_benders_solve(lg_prover *p, const lg_state *state, bool to_the_end)
{
    const bool warm = p->benders && p->benders->lp;
    lg_benders *b = benders_of(p);
    if (!b)
        return false;
    if (warm)
        drop_slack_cuts(b, p);
    for (size_t i = 0; i < p->model->n_facilities; i++)
        if (b->column[i] != LG_NONE)
            lg_lp_bound_column(b->lp, b->column[i], state[i] == LG_FIXED_OPEN,
                               state[i] != LG_FIXED_CLOSED);
    b->cutoff = (double)p->goal * (1 + 1e-7) / b->unit;
    for (size_t j = 0; j < p->rows.count; j++)
        b->cutoff -= (double)b->least[j] / b->unit;

    for (size_t round = 0; round < MOST_ROUNDS; round++) {
        const lg_lp_result result =
            optimise(b, p, to_the_end ? NULL : &b->cutoff, 0);
        if (result != LG_LP_OPTIMAL && result != LG_LP_CUT_OFF) {
            lg_benders_release(p);
            return round > 0;
        }
        read_answer(b, p);
        if (result == LG_LP_CUT_OFF || !separate(b, p))
            break;
    }
    return true;
}

/* The product of what the objective gains over `now` in the two branches. */
static double
try_branch(lg_benders *b, lg_prover *p, size_t facility, double now)
{
    const double gap = fmax(b->cutoff - now, 1e-9);
    double score = 1;
    for (int open = 0; open < 2; open++) {
        lg_lp_bound_column(b->lp, b->column[facility], open, open);
        const bool closed =
            optimise(b, p, &b->cutoff, TRIAL_PIVOTS) == LG_LP_INFEASIBLE;
        score *= gap / 1000 +
                 (closed ? gap : lg_sane(lg_lp_objective(b->lp) - now, gap));
    }
    lg_lp_bound_column(b->lp, b->column[facility], 0, 1);
    return score;
}

size_t
lg_benders_branching(lg_prover *p)
{
    lg_benders *b = p->benders;
    if (!b || !b->lp)
        return LG_NONE;
    const double now = lg_lp_objective(b->lp);
    size_t best = LG_NONE, trials = 0;
    for (size_t t = 0; t < p->subproblem.n_free; t++) {
        const size_t i = p->subproblem.free[t];
        trial_branch *tried = b->tried + i;
        if (fabs(p->share[i] - 0.5) > 0.45)
            continue;
        if (fabs(tried->share - p->share[i]) > 0.04 && trials++ < MOST_TRIALS)
            *tried = (trial_branch){ try_branch(b, p, i, now), p->share[i] };
        if (best == LG_NONE || tried->score > b->tried[best].score)
            best = i;
    }
    return best;
}
