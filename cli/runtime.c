/* The process around a command: signals, memory, time limits and progress. */
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/limits.h"
#include "cli/frame.h"

const cli_option cli_control_options[] = {
    { "threads", "N", "use N threads (default: one for each processor)",
      false },
    { "time-limit", "SECONDS", "stop then, and report what is known", false },
    { 0 },
};

static atomic_bool interrupted;
static atomic_long interrupted_at;

static struct {
    atomic_flag busy;
    char phase[64];
    double started, phase_started, shown_at;
    bool shown;
} progress = { .busy = ATOMIC_FLAG_INIT };

/* GMP cannot be told that an allocation failed.  Unfinished files have no name
 * yet, or one that says so. */
static void *
must_have(void *memory)
{
    if (!memory) {
        fputs("locgap: out of memory\n", stderr);
        _exit(CLI_ERROR);
    }
    return memory;
}

static void *
allocate(size_t size)
{
    return must_have(malloc(size));
}

static void *
reallocate(void *memory, size_t old_size, size_t size)
{
    (void)old_size;
    return must_have(realloc(memory, size));
}

void
cli_guard_process(void)
{
    mp_set_memory_functions(allocate, reallocate, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

/* The first signal asks for a stop and a later one insists.  Supervisors often
 * send two at once, which count as one. */
static void
interrupt(int number)
{
    struct timespec now = { 0 };
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (!interrupted) {
        interrupted_at = now.tv_sec;
        interrupted = true;
    } else if (now.tv_sec > interrupted_at + 1) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void
print_duration(double seconds)
{
    static const struct {
        double length;
        const char *name;
    } units[] = { { 31557600, "years" },
                  { 86400, "days" },
                  { 3600, "h" },
                  { 60, "min" },
                  { 0, "s" } };
    size_t u = 0;
    while (seconds < 2 * units[u].length)
        u++;
    const double count = ceil(seconds / fmax(units[u].length, 1));
    fprintf(stderr, "%.3g %s", count, units[u].name);
}

static void
draw_progress(double now, double done, double total)
{
    fflush(stdout);
    fprintf(stderr, "%s: ", progress.phase);
    if (total > 0 && done > 0 && done <= total) {
        fprintf(stderr, "%.1f%%, about ", 100 * done / total);
        print_duration((now - progress.phase_started) * (total - done) / done);
        fputs(" left", stderr);
    } else {
        fprintf(stderr, "%.0f so far, after ", done);
        print_duration(now - progress.started);
    }
    fputs("\033[K\r", stderr);
    /* This waits in the buffer, and wipes the line before the next result. */
    if (isatty(STDOUT_FILENO))
        fputs("\033[K", stdout);
    progress.shown = true;
    progress.shown_at = now;
}

static void
show_progress(void *user, const char *phase, double done, double total)
{
    (void)user;
    if (atomic_flag_test_and_set(&progress.busy))
        return;
    const double now = lg_clock();
    if (strncmp(phase, progress.phase, sizeof progress.phase - 1)) {
        snprintf(progress.phase, sizeof progress.phase, "%s", phase);
        progress.phase_started = now;
    }
    if (now > progress.started + 1 && now > progress.shown_at + 0.25)
        draw_progress(now, done, total);
    atomic_flag_clear(&progress.busy);
}

void
cli_clear_progress(void)
{
    if (atomic_flag_test_and_set(&progress.busy))
        return;
    if (progress.shown)
        fputs("\033[K", stderr);
    progress.shown = false;
    atomic_flag_clear(&progress.busy);
}

/* Only a command that can stop early should hold up Ctrl-C. */
static bool
can_stop(const cli_command *command)
{
    const cli_option *option;
    for (size_t o = 0; (option = cli_option_at(command, o)); o++)
        if (!strcmp(option->name, "time-limit"))
            return true;
    return false;
}

lg_status
cli_start_control(cli_call *call)
{
    lg_control *control = &call->control;
    size_t threads = 0;
    mpq_ptr seconds = lg_pool_mpq(&call->pool, 1);
    if (!seconds)
        return lg_fail_memory(call->err);
    LG_TRY(cli_count(&threads, call, "threads", 1, LG_MAX_THREADS));
    LG_TRY(cli_amount(seconds, call, "time-limit"));

    progress.started = lg_clock();
    control->threads = (unsigned)threads;
    if (cli_flag(call, "time-limit"))
        control->deadline =
            progress.started +
            (mpq_cmp_ui(seconds, 1000000000, 1) < 0 ? mpq_get_d(seconds) : 1e9);
    if (isatty(STDERR_FILENO))
        control->progress = show_progress;
    if (can_stop(call->command)) {
        struct sigaction action = { .sa_flags = SA_RESTART };
        action.sa_handler = interrupt;
        sigaction(SIGINT, &action, NULL);
        sigaction(SIGTERM, &action, NULL);
        control->interrupt = &interrupted;
    }
    return LG_OK;
}
