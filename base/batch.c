/* Runs numbered jobs in parallel.  If several fail, it reports the error of the
 * one with the lowest number. */
#include "base/batch.h"

#include <pthread.h>

typedef struct {
    lg_worker_job *job;
    void *context;
    lg_error *err;
    lg_status status;
    atomic_size_t first_failed;
    pthread_mutex_t lock; /* for writing the three above */
} batch;

static void
run_one(void *context, size_t number, unsigned worker)
{
    batch *all = context;
    if (number > all->first_failed)
        return;
    lg_error own = { 0 };
    const lg_status status = all->job(all->context, number, worker, &own);
    if (status == LG_OK)
        return;
    pthread_mutex_lock(&all->lock);
    if (number < all->first_failed) {
        all->first_failed = number;
        all->status = status;
        if (all->err)
            *all->err = own;
    }
    pthread_mutex_unlock(&all->lock);
}

lg_status
lg_batch_each(lg_worker_job *job, void *context, size_t count,
              const lg_control *control, lg_error *err)
{
    batch all = {
        job, context, err, LG_OK, LG_NONE, PTHREAD_MUTEX_INITIALIZER
    };
    lg_parallel(control, count, run_one, &all);
    pthread_mutex_destroy(&all.lock);
    return all.status;
}

typedef struct {
    lg_job *job;
    void *context;
    size_t count;
    const char *phase;
    const lg_control *control;
    lg_control inner;
    atomic_size_t done;
} reporter;

static lg_status
run_and_report(void *context, size_t number, unsigned worker, lg_error *err)
{
    (void)worker;
    reporter *all = context;
    if (lg_control_stopped(all->control))
        return LG_OK;
    const lg_status status = all->job(all->context, number, &all->inner, err);
    lg_control_report(all->control, all->phase, (double)++all->done,
                      (double)all->count);
    return status == LG_ESTOPPED ? LG_OK : status;
}

lg_status
lg_batch_run(lg_job *job, void *context, size_t count, const char *phase,
             const lg_control *control, lg_error *err)
{
    const unsigned threads = lg_control_threads(control);
    reporter all = { job,   context, count,
                     phase, control, lg_control_nested(control),
                     0 };
    if (count && count < threads)
        all.inner.threads = threads / (unsigned)count;
    return lg_batch_each(run_and_report, &all, count, control, err);
}
