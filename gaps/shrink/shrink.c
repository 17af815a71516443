/* The main loop of shrinking: tries edits until none is left that keeps the
 * claim.  Runs of edits are halved as in delta debugging (Zeller and
 * Hildebrandt). */
#include "gaps/shrink/shrink.h"

#include "gaps/hunt/float_instance.h"
#include "gaps/hunt/hunt.h"
#include "gaps/shrink/edits.h"

/* Beyond these, a linear program for each edit would take too long. */
enum { REFIT_SITES = 150, REFIT_NEIGHBOURS = 100000 };

typedef struct {
    lg_shrink *shrink;
    const lg_claim *claim;
    const lg_control *control;
    lg_control nested;
    bool metric;
    bool refit; /* give each draft its worst lengths before verifying it */
    lg_editor editor;
} shrinker;

static bool
is_zero(const lg_value *value)
{
    return !value->infinite && !mpq_sgn(value->q);
}

/* Cutting a client off, or making the optimum free, would meet any claim of a
 * large ratio, and explain nothing. */
static bool
degenerates(const lg_certified_instance *now,
            const lg_certified_instance *before)
{
    return (now->verdict.cost.low.infinite &&
            !before->verdict.cost.low.infinite) ||
           (is_zero(&now->verdict.optimum.low) &&
            !is_zero(&before->verdict.optimum.low));
}

static lg_status
test_metric(bool *metric, const lg_certified_instance *certified,
            const lg_control *control, lg_error *err)
{
    lg_triangle triangle;
    LG_TRY(lg_triangle_test(&triangle, certified->model->metric,
                            LG_TRIANGLE_EFFORT, control, err));
    *metric = triangle.metric == LG_YES;
    return LG_OK;
}

/* Gives the editor a fresh draft of the present result. */
static lg_status
reset_editor(shrinker *work, lg_error *err)
{
    lg_editor *editor = &work->editor;
    const lg_certified_instance *present = work->shrink->result;
    const lg_instance *inst = editor->inst = present->inst;
    lg_draft_clear(&editor->draft);
    LG_TRY(lg_draft_init(&editor->draft, inst, err));
    lg_pool *pool = &editor->draft.pool;
    lg_key *keys = LG_ARRAY(pool, lg_key, inst->n_clients);
    editor->local_server = LG_ARRAY(pool, size_t, inst->n_clients);
    editor->best_server = LG_ARRAY(pool, size_t, inst->n_clients);
    lg_editor_list_numbers(editor);
    LG_TRY_MEMORY(!pool->failed, err);
    const lg_metric *metric = present->model->metric;
    LG_TRY(lg_metric_assign(keys, editor->local_server, metric,
                            inst->local.open, err));
    return lg_metric_assign(keys, editor->best_server, metric, inst->best.open,
                            err);
}

static bool
can_refit(const shrinker *work)
{
    const lg_certified_instance *present = work->shrink->result;
    const lg_instance *inst = present->inst;
    return lg_claim_mentions(work->claim, LG_OF_RATIO) &&
           inst->geometry == LG_GRAPH && inst->n_sites <= REFIT_SITES &&
           lg_float_is_linear(inst) &&
           mpz_cmp_ui(present->verdict.scan.neighbours, REFIT_NEIGHBOURS) <= 0;
}

/* A smaller member of a family needs other lengths, which no edit of one
 * number would find. */
static lg_status
refit(lg_certified_instance **trial, const shrinker *work, lg_error *err)
{
    lg_instance *gadget = NULL;
    LG_TRY(lg_draft_build(&gadget, &work->editor.draft, err));
    lg_hunt hunt = { 0 };
    const lg_status status =
        lg_hunt_run(&hunt, &(lg_hunt_options){ .gadget = gadget, .rounds = 1 },
                    &work->nested, err);
    lg_instance_free(gadget);
    *trial = hunt.record;
    /* A hunt that finds nothing has not stopped the shrinking. */
    return status == LG_ESTOPPED && !lg_control_stopped(work->control) ? LG_OK
                                                                       : status;
}

/* Verifies the editor's draft, and makes it the result if it meets the
 * claim. */
static lg_status
try_draft(shrinker *work, lg_error *err)
{
    lg_shrink *shrink = work->shrink;
    lg_certified_instance *trial = NULL;
    lg_status status =
        work->refit
            ? refit(&trial, work, err)
            : lg_certified_new(&trial, &work->editor.draft, &work->nested, err);
    bool keep = status == LG_OK && trial &&
                lg_verdict_claim(&trial->verdict, work->claim) == LG_YES &&
                !degenerates(trial, shrink->result);
    if (keep && work->metric)
        status = test_metric(&keep, trial, &work->nested, err);
    if (status == LG_OK && keep) {
        lg_certified_free(shrink->result);
        shrink->result = trial;
        shrink->kept++;
    } else {
        lg_certified_free(trial);
    }
    lg_control_report(work->control, "shrinking: sites left",
                      (double)shrink->result->inst->n_sites, 0);
    /* An edit may well leave no valid instance. */
    if (status != LG_OK && status != LG_EINPUT && status != LG_ELIMIT)
        return status;
    return reset_editor(work, err);
}

static lg_status
try_runs(shrinker *work, const lg_edit *edit, size_t length, lg_error *err)
{
    for (size_t next = edit->count(&work->editor); next;) {
        bool edited = false;
        for (size_t t = 0; t < length && next; t++)
            edited |= edit->apply(&work->editor, --next);
        LG_TRY(lg_control_check(work->control, err));
        if (edited || work->editor.draft.pool.failed)
            LG_TRY(try_draft(work, err));
        if (next > edit->count(&work->editor))
            next = edit->count(&work->editor);
    }
    return LG_OK;
}

static lg_status
try_edits(shrinker *work, const lg_edit *edits, lg_error *err)
{
    for (const lg_edit *edit = edits; edit->apply; edit++) {
        size_t length = edit->in_bulk ? edit->count(&work->editor) / 2 : 1;
        for (; length > 1; length /= 2)
            LG_TRY(try_runs(work, edit, length, err));
        LG_TRY(try_runs(work, edit, 1, err));
    }
    return LG_OK;
}

/* Slower kinds of edit are tried only when no quicker one is accepted. */
static lg_status
descend(shrinker *work, lg_error *err)
{
    static const struct {
        const lg_edit *edits;
        bool refit;
    } stages[] = { { lg_quick_edits, false },
                   { lg_merging_edits, false },
                   { lg_cluster_edits, false },
                   { lg_cluster_edits, true },
                   { lg_number_edits, false } };
    LG_TRY(
        test_metric(&work->metric, work->shrink->result, work->control, err));
    LG_TRY(reset_editor(work, err));
    for (size_t stage = 0; stage < LG_COUNT(stages);) {
        const size_t kept = work->shrink->kept;
        work->refit = stages[stage].refit;
        if (!work->refit || can_refit(work))
            LG_TRY(try_edits(work, stages[stage].edits, err));
        stage = work->shrink->kept > kept ? 0 : stage + 1;
    }
    return LG_OK;
}

static lg_status
shrink_under(lg_shrink *shrink, const lg_claim *claim, bool keep_k,
             const lg_control *control, lg_error *err)
{
    shrink->outcome = LG_SHRINK_FALSE_CLAIM;
    if (lg_verdict_claim(&shrink->result->verdict, claim) != LG_YES)
        return LG_OK;
    shrinker work = { .shrink = shrink,
                      .claim = claim,
                      .control = control,
                      .nested = lg_control_nested(control),
                      .editor.keep_k = keep_k };
    lg_error cause = { 0 };
    const lg_status status = descend(&work, &cause);
    lg_draft_clear(&work.editor.draft);
    if (status != LG_OK && status != LG_ESTOPPED)
        return lg_fail_as(err, status, &cause);
    shrink->outcome = status == LG_OK ? LG_SHRUNK : LG_SHRINK_STOPPED;
    lg_pool *pool = &shrink->result->inst->pool;
    if (status == LG_ESTOPPED)
        shrink->undecided = lg_pool_text(pool, cause.message);
    return lg_certified_label(
        shrink->result,
        lg_pool_printf(pool, "Shrunk by locgap under the claim %s.",
                       claim->text),
        err);
}

lg_status
lg_shrink_run(lg_shrink *shrink, const lg_instance *inst,
              const lg_shrink_options *options, const lg_control *control,
              lg_error *err)
{
    shrink->outcome = LG_SHRINK_NOT_OPTIMAL;
    LG_TRY(lg_certified_of(&shrink->result, inst, control, err));
    if (!shrink->result)
        return LG_OK;
    LG_SCOPED(lg_claim) present = { 0 };
    LG_TRY(lg_claim_ratio_at_least(&present, &shrink->result->verdict.ratio.low,
                                   err));
    return shrink_under(shrink, options->claim ? options->claim : &present,
                        options->keep_k, control, err);
}
