/* Measures the points of a sweep that its journal lacks. */
#include "base/batch.h"
#include "gaps/journal.h"
#include "gaps/sweep/results.h"

typedef struct {
    lg_sweep *sweep;
    lg_journal journal;
    size_t *pending, resumed;
} runner;

/* A row that does not load is measured again. */
static lg_status
load_row(void *user, const json_t *row, size_t line, lg_error *err)
{
    (void)line;
    (void)err;
    runner *run = user;
    run->resumed +=
        lg_results_load_row(run->sweep, row, run->journal.path, NULL) == LG_OK;
    return LG_OK;
}

static lg_status
make_instance(lg_instance **inst, const lg_sweep *sweep,
              const lg_sweep_point *point, const lg_control *control,
              lg_error *err)
{
    if (!sweep->family)
        return lg_generator_run(inst, &sweep->generator, point->values,
                                point->name, &sweep->plan.options, control,
                                err);
    LG_SCOPED(lg_member) member;
    lg_sweep_member(&member, sweep, point->cell);
    return lg_member_build(inst, &member, &sweep->plan.options, err);
}

static lg_status
measure(void *context, size_t number, const lg_control *control, lg_error *err)
{
    const runner *run = context;
    lg_sweep_point *point = &run->sweep->points[run->pending[number]];
    LG_OWNED(lg_instance) inst = NULL;

    LG_TRY(make_instance(&inst, run->sweep, point, control, err));
    LG_TRY(lg_result_row_measure(&point->row, inst, NULL, control, err));
    if (!point->row.finished || !run->journal.file)
        return LG_OK;
    return lg_journal_add(
        &run->journal, lg_results_row(run->sweep, run->pending[number]), err);
}

lg_status
lg_sweep_run(lg_sweep *sweep, size_t *resumed, const char *journal,
             const lg_control *control, lg_error *err)
{
    runner run = { .sweep = sweep,
                   .pending = LG_ARRAY(&sweep->pool, size_t, sweep->n_points) };
    const lg_journal_use use = { "sweep",
                                 "family, ranges, options, shard or generator",
                                 load_row, &run };
    lg_status status = LG_OK;
    size_t count = 0;

    LG_TRY_MEMORY(run.pending, err);
    if (journal)
        status = lg_journal_open(&run.journal, journal,
                                 lg_results_header(sweep), &use, err);
    *resumed = run.resumed;
    for (size_t i = 0; i < sweep->n_points; i++)
        if (lg_sweep_owns(sweep, i) && !sweep->points[i].row.finished)
            run.pending[count++] = i;
    if (status == LG_OK) {
        status = lg_batch_run(measure, &run, count, "sweep", control, err);
        /* After a stop, the batch leaves the remaining points alone. */
        for (size_t i = 0; i < count; i++)
            lg_result_row_explain(&sweep->points[run.pending[i]].row,
                                  lg_control_why(control));
        /* An empty journal would block a rerun after the generator is fixed. */
        if (journal && !*resumed && lg_sweep_unfinished(sweep) == count)
            remove(journal);
    }
    lg_journal_close(&run.journal);
    return status;
}
