/* Clocks and threads. */
#include "base/control.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

#include "base/limits.h"

double
lg_clock(void)
{
    struct timespec now = { 0 };
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool
lg_control_stopped(const lg_control *control)
{
    return control &&
           ((control->interrupt && atomic_load(control->interrupt)) ||
            (control->deadline > 0 && lg_clock() >= control->deadline));
}

void
lg_control_report(const lg_control *control, const char *phase, double done,
                  double total)
{
    if (control && control->progress)
        control->progress(control->user, phase, done, total);
}

unsigned
lg_control_threads(const lg_control *control)
{
#ifdef LG_THREADS
    if (!control)
        return 1;
    const long threads = control->threads ? (long)control->threads
                                          : sysconf(_SC_NPROCESSORS_ONLN);
    if (threads > 1)
        return threads < LG_MAX_THREADS ? (unsigned)threads : LG_MAX_THREADS;
#else
    (void)control;
#endif
    return 1;
}

lg_control
lg_control_nested(const lg_control *control)
{
    lg_control nested = control ? *control : (lg_control){ 0 };
    nested.threads = 1;
    nested.progress = NULL;
    return nested;
}

typedef struct {
    lg_task *task;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_uint workers;
} task_queue;

static void *
drain(void *argument)
{
    task_queue *queue = argument;
    const unsigned worker = atomic_fetch_add(&queue->workers, 1);
    for (size_t n; (n = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->task(queue->context, n, worker);
    return NULL;
}

void
lg_parallel(const lg_control *control, size_t count, lg_task *task,
            void *context)
{
    task_queue queue = { task, context, count, 0, 0 };
    const size_t wanted = count > 1 ? lg_control_threads(control) : 1;
    pthread_t threads[LG_MAX_THREADS];
    size_t started = 0;
    while (started + 1 < wanted && started + 1 < count &&
           !pthread_create(&threads[started], NULL, drain, &queue))
        started++;
    drain(&queue);
    while (started)
        pthread_join(threads[--started], NULL);
}
