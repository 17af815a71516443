/* How long work is run: threads, time limits, interrupts and progress.
 * Wherever a control is taken, NULL means one thread, silently, to the end. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* LG_VECTORISED, before a static function, compiles it for several
 * instruction sets, of which the loader picks one.  configure defines it, as
 * nothing where that cannot be done.  Mark the loops `#pragma omp simd`. */
#include "config.h"

typedef struct {
    unsigned threads;             /* 0 is one for each usable processor */
    double deadline;              /* on lg_clock; 0 is none */
    const atomic_bool *interrupt; /* stops the work once true; may be NULL */
    /* Told that `done` of `total` is finished; `total` is 0 if not known.
     * Any thread may call it.  May be NULL. */
    void (*progress)(void *user, const char *phase, double done, double total);
    void *user;
} lg_control;

/* Seconds since some fixed time in the past. */
double lg_clock(void);

bool lg_control_stopped(const lg_control *control);
void lg_control_report(const lg_control *control, const char *phase,
                       double done, double total);

/* How many workers lg_parallel may use: at least 1.  The usable processors are
 * those that the CPU affinity allows at the first call. */
unsigned lg_control_threads(const lg_control *control);

/* The same limits on one thread and without progress, for nested work. */
lg_control lg_control_nested(const lg_control *control);

/* Runs `task` once for each number below `count`, started in order, and waits
 * for all.  Tasks that run at the same time have different `worker`s, all
 * below lg_control_threads.  If no thread can be had, the caller does all. */
typedef void lg_task(void *context, size_t number, unsigned worker);
void lg_parallel(const lg_control *control, size_t count, lg_task *task,
                 void *context);
