/* Chooses the proofs, finds the solutions to compare with, and runs them. */
#include <math.h>
#include <strings.h>

#include "model/facilities.h"
#include "model/variants.h"
#include "solver/neighbourhood/scan.h"
#include "solver/optimum/optimum.h"
#include "verify/replay/proofs.h"

/* The most that is spent on each hypothesis; and how long the proofs may go on
 * after a stop, so that they are still replayed against the best solution
 * found. */
#define HYPOTHESIS_SECONDS 5.0
#define GRACE_SECONDS 1.0

typedef struct {
    lg_replay *replay;
    const lg_model *model;
    const lg_model *searched; /* with opening costs times beta */
    const bool *open;
    lg_replay_options options;
    const lg_control *control;
    lg_error *err;
    size_t size;
    const lg_proof_row **rows; /* by proof */
    double grace;
} job;

void
lg_replay_init(lg_replay *replay)
{
    *replay = (lg_replay){ 0 };
    lg_scan_init(&replay->scan);
}

void
lg_replay_clear(lg_replay *replay)
{
    lg_scan_clear(&replay->scan);
    lg_pool_clear(&replay->pool);
}

static bool
was_asked_for(const job *work, const lg_proof_row *row)
{
    for (size_t i = 0; i < work->options.n_ids; i++)
        if (!strcasecmp(work->options.ids[i], row->id))
            return true;
    return false;
}

static lg_status
check_id(const job *work, const char *id)
{
    lg_pool *pool = &work->replay->pool;
    const char *known = "";
    for (size_t i = 0; known && i < lg_n_proof_rows; i++) {
        const lg_proof_row *row = &lg_proof_rows[i];
        if (!strcasecmp(id, row->id)) {
            const char *obstacle = lg_proof_obstacle(row, work->model);
            return obstacle ? lg_fail(work->err, LG_EINPUT,
                                      "%s cannot be replayed here: %s", row->id,
                                      obstacle)
                            : LG_OK;
        }
        known = lg_pool_printf(pool, "%s%s%s", known, i ? ", " : "", row->id);
    }
    LG_TRY_MEMORY(known, work->err);
    return lg_fail(work->err, LG_EINPUT, "no proof is called '%s'; try %s", id,
                   known);
}

/* If `lenient`, an unmet hypothesis does not keep a proof out. */
static void
list_proofs(job *work, bool lenient)
{
    lg_replay *replay = work->replay;
    replay->n_omissions = 0;
    for (size_t i = 0; i < lg_n_proof_rows; i++) {
        const lg_proof_row *row = &lg_proof_rows[i];
        if (lg_proof_obstacle(row, work->model) ||
            (work->options.n_ids > 0 && !was_asked_for(work, row)))
            continue;
        const char *unmet = lg_proof_unmet(&replay->pool, row, work->model);
        const char *reason =
            row->redundant ? row->redundant(work->model) : NULL;
        if (!reason && !lenient && !row->always)
            reason = unmet;
        if (reason && work->options.n_ids == 0) {
            replay->omissions[replay->n_omissions++] =
                (lg_replay_omission){ row->id, reason };
            continue;
        }
        const lg_rules *rules = &work->model->rules;
        work->rows[replay->n_proofs] = row;
        replay->proofs[replay->n_proofs++] =
            (lg_replay_proof){ .id = row->id,
                               .title = row->title,
                               .unmet = unmet,
                               .same_size =
                                   row->same_size && !work->options.other &&
                                   rules->least_total < rules->most_total };
    }
}

static lg_status
choose_proofs(job *work)
{
    lg_replay *replay = work->replay;
    const size_t count = lg_n_proof_rows;
    replay->proofs = LG_ARRAY(&replay->pool, lg_replay_proof, count);
    replay->omissions = LG_ARRAY(&replay->pool, lg_replay_omission, count);
    work->rows = LG_ARRAY(&replay->pool, const lg_proof_row *, count);
    LG_TRY_MEMORY(!replay->pool.failed, work->err);
    for (size_t i = 0; i < work->options.n_ids; i++)
        LG_TRY(check_id(work, work->options.ids[i]));
    list_proofs(work, false);
    if (replay->n_proofs == 0)
        list_proofs(work, true);
    if (replay->n_proofs == 0)
        return lg_fail(work->err, LG_EINPUT,
                       "none of the papers has a proof for %s at norm %lu",
                       work->model->inst->problem->name,
                       lg_instance_power(work->model->inst));
    return replay->pool.failed ? lg_fail_memory(work->err) : LG_OK;
}

/* A hypothesis gets at most a quarter of the time that is left. */
static lg_control
briefly(const lg_control *control)
{
    lg_control brief = control ? *control : (lg_control){ .threads = 1 };
    const double now = lg_clock();
    const double left = brief.deadline > 0 ? brief.deadline - now : INFINITY;
    brief.deadline = now + fmin(left / 4, HYPOTHESIS_SECONDS);
    brief.overdue = left / 4 < HYPOTHESIS_SECONDS
                        ? "its share of the time limit ran out; allow more "
                          "with --time-limit"
                        : "a replay gives each hypothesis only a few seconds; "
                          "`locgap verify` takes longer";
    return brief;
}

static lg_status
test_hypotheses(const job *work)
{
    const lg_scan_options first = { .want = LG_WANT_FIRST };
    lg_control brief = briefly(work->control);
    LG_TRY(lg_neighbourhood_scan(&work->replay->scan, work->searched,
                                 work->open, &first, &brief, work->err));
    brief = briefly(work->control);
    return lg_triangle_test(&work->replay->triangle, work->model->metric,
                            LG_TRIANGLE_EFFORT, &brief, work->err);
}

static lg_status
solve_for(lg_replay_proof *proof, const job *work)
{
    lg_replay *replay = work->replay;
    const lg_model *model = work->model;
    LG_OWNED(lg_model) sized = NULL;
    if (proof->same_size) {
        LG_TRY(lg_model_sized(&sized, model, work->size, work->err));
        model = sized;
    }
    const bool *best = model->inst->best.open;
    const lg_optimum_options options = { .hints = { best, work->open } };
    LG_LOCAL(lg_optimum, optimum);
    LG_TRY(
        lg_optimum_solve(&optimum, model, &options, work->control, work->err));
    proof->other = lg_pool_copy(&replay->pool, optimum.open,
                                model->n_facilities, sizeof *optimum.open);
    proof->other_optimal = optimum.proved ? LG_YES : LG_UNKNOWN;
    replay->optimum_unproved |= !optimum.proved;
    if (!optimum.proved)
        replay->optimum_undecided = optimum.undecided;
    return proof->other ? LG_OK : lg_fail_memory(work->err);
}

static lg_status
find_other(lg_replay_proof *proof, const job *work)
{
    for (const lg_replay_proof *done = work->replay->proofs; done < proof;
         done++)
        if (done->same_size == proof->same_size) {
            proof->other = done->other;
            proof->other_optimal = done->other_optimal;
            return LG_OK;
        }
    if (!work->options.other)
        return solve_for(proof, work);
    proof->other = lg_pool_copy(&work->replay->pool, work->options.other,
                                work->model->n_facilities, sizeof(bool));
    return proof->other ? LG_OK : lg_fail_memory(work->err);
}

static lg_status
price(mpq_srcptr *cost, const job *work, const bool *open)
{
    mpq_ptr number = lg_pool_mpq(&work->replay->pool, 1);
    LG_TRY_MEMORY(number, work->err);
    LG_LOCAL(lg_price, priced);
    LG_TRY(lg_model_price(&priced, work->searched, open, work->err));
    mpq_set(number, priced.total.q);
    *cost = priced.total.infinite ? NULL : number;
    return LG_OK;
}

static void
carry_out(lg_run *run, const lg_proof_row *row)
{
    if (setjmp(run->escape) != 0 || !lg_pair_build(run))
        return;
    if (row->same_size && !lg_balanced(run->all))
        lg_claim_that(run, "equal sizes",
                      "both solutions have as many facilities", false);
    else
        row->replay(run);
}

static lg_answer
all_steps_hold(const lg_replay_proof *proof)
{
    lg_answer holds = proof->summed && !proof->unfinished ? LG_YES : LG_UNKNOWN;
    for (size_t i = 0; i < proof->n_steps; i++)
        holds = lg_answer_and(holds, proof->steps[i].holds);
    return holds;
}

static const char *
first_obstacle(const lg_replay_proof *proof)
{
    const char *why = proof->unfinished;
    for (size_t i = 0; !why && i < proof->n_steps; i++)
        why = proof->steps[i].undecided;
    return why;
}

static lg_status
run_proof(lg_replay_proof *proof, const lg_proof_row *row, const job *work)
{
    lg_run run = { .model = work->searched,
                   .open = work->open,
                   .as_printed = work->options.as_printed,
                   .proof = proof,
                   .part = LG_NONE,
                   .pool = &work->replay->pool,
                   .control = work->control,
                   .grace = work->grace };
    const size_t room =
        work->size + lg_facilities_count_open(work->model->inst, proof->other);
    LG_TRY(price(&proof->cost, work, work->open));
    LG_TRY(price(&proof->other_cost, work, proof->other));
    run.distances = LG_ARRAY(run.pool, lg_value, room);
    LG_TRY_MEMORY(run.distances, work->err);
    LG_TRY(lg_query_new(&run.query, work->model->metric, work->err));

    for (size_t i = 0; i < room; i++)
        lg_value_init(&run.distances[i]);
    carry_out(&run, row);
    for (size_t i = 0; i < room; i++)
        lg_value_clear(&run.distances[i]);
    lg_query_free(run.query);
    lg_pool_clear(&run.tables);
    lg_pool_clear(&run.scratch);
    proof->holds = all_steps_hold(proof);
    if (proof->holds == LG_UNKNOWN)
        proof->undecided = first_obstacle(proof);
    return run.out_of_memory ? lg_fail_memory(work->err) : LG_OK;
}

static lg_status
run_job(job *work)
{
    lg_replay *replay = work->replay;
    LG_TRY(choose_proofs(work));
    if (!work->options.skip_hypotheses)
        LG_TRY(test_hypotheses(work));
    for (size_t i = 0; i < replay->n_proofs; i++)
        LG_TRY(find_other(&replay->proofs[i], work));
    work->grace = lg_clock() + GRACE_SECONDS;
    for (size_t i = 0; i < replay->n_proofs; i++)
        LG_TRY(run_proof(&replay->proofs[i], work->rows[i], work));
    return LG_OK;
}

lg_status
lg_replay_run(lg_replay *replay, const lg_model *model, const bool *open,
              const lg_replay_options *options, const lg_control *control,
              lg_error *err)
{
    job work = { .replay = replay,
                 .model = model,
                 .open = open,
                 .control = control,
                 .err = err };
    if (options)
        work.options = *options;
    LG_TRY(lg_variants_require(model->inst, LG_WRAPAROUND,
                               "a replay of the papers' proofs", err));
    if (work.options.other &&
        !lg_rules_feasible(&model->rules, work.options.other))
        return lg_fail(err, LG_EINPUT,
                       "the solution to compare with is not feasible");
    work.size = lg_facilities_count_open(model->inst, open);

    LG_OWNED(lg_model) scaled = NULL;
    LG_TRY(lg_model_judged(&scaled, model, err));
    work.searched = scaled;
    return run_job(&work);
}

lg_answer
lg_replay_outcome(const lg_replay *replay)
{
    lg_answer outcome =
        replay->n_proofs > 0 && !replay->optimum_unproved ? LG_YES : LG_UNKNOWN;
    for (size_t i = 0; i < replay->n_proofs; i++)
        outcome = lg_answer_and(outcome, replay->proofs[i].holds);
    return outcome;
}

const char *
lg_replay_undecided(const lg_replay *replay)
{
    const char *why = replay->optimum_undecided;
    for (size_t i = 0; !why && i < replay->n_proofs; i++)
        why = replay->proofs[i].undecided;
    return lg_replay_outcome(replay) == LG_UNKNOWN ? why : NULL;
}

const char *
lg_replay_slack(lg_pool *pool, mpq_srcptr left, mpq_srcptr right)
{
    if (!left || !right)
        return left ? "inf" : right ? "-inf" : NULL;
    mpq_t slack;
    mpq_init(slack);
    mpq_sub(slack, right, left);
    const char *text = lg_pool_printf(pool, "%Qd", slack);
    mpq_clear(slack);
    return text;
}

const char *
lg_replay_kind_name(lg_replay_kind kind)
{
    static const char *const names[] = { "structure", "bound", "optimality",
                                         "result" };
    return names[kind];
}
