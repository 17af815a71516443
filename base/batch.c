/* A worker keeps its own failure, so nothing needs a lock. */
#include "base/batch.h"

#include "base/pool.h"

typedef struct {
    lg_status status;
    size_t number;
    lg_error error;
} failure;

typedef struct {
    lg_job *job;
    void *context;
    size_t count;
    const char *phase;
    const lg_control *control;
    lg_control inner;
    failure *failures; /* by worker */
    atomic_size_t done, first_failed;
} batch;

static void
run_one(void *context, size_t number, unsigned worker)
{
    batch *all = context;
    failure *own = &all->failures[worker];

    if (number > atomic_load(&all->first_failed) ||
        lg_control_stopped(all->control))
        return;
    const lg_status status =
        all->job(all->context, number, &all->inner, &own->error);
    if (status != LG_OK && status != LG_ESTOPPED) {
        own->status = status;
        own->number = number;
        size_t first = LG_NONE;
        while (number < first && !atomic_compare_exchange_weak(
                                     &all->first_failed, &first, number))
            continue;
    }
    lg_control_report(all->control, all->phase,
                      (double)(atomic_fetch_add(&all->done, 1) + 1),
                      (double)all->count);
}

lg_status
lg_batch_run(lg_job *job, void *context, size_t count, const char *phase,
             const lg_control *control, lg_error *err)
{
    const unsigned threads = lg_control_threads(control);
    lg_pool pool = { 0 };
    lg_status status = LG_OK;
    batch all = { .job = job,
                  .context = context,
                  .count = count,
                  .phase = phase,
                  .control = control,
                  .inner = lg_control_nested(control),
                  .failures = LG_ARRAY(&pool, failure, threads),
                  .first_failed = LG_NONE };

    if (!all.failures)
        return lg_fail_memory(err);
    if (count && count < threads)
        all.inner.threads = threads / (unsigned)count;
    lg_parallel(control, count, run_one, &all);
    for (const failure *f = all.failures; f < all.failures + threads; f++)
        if (f->status != LG_OK && f->number == atomic_load(&all.first_failed))
            status = lg_fail_as(err, f->status, &f->error);
    lg_pool_clear(&pool);
    return status;
}
