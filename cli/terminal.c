/* Handles signals and running out of memory in the locgap program, and prints
 * notes and the progress line on standard error. */
#include "cli/cli.h"

#include <gmp.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static locgap_request *_Atomic watched;
static atomic_bool interrupted;
static atomic_long interrupted_at;
static bool errors_as_json;

static struct {
    char phase[64];
    double started, phase_started, shown_at;
    bool shown;
} progress;

static double
seconds_now(void)
{
    struct timespec now = { 0 };
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Unfinished files have no name yet, or one that says so. */
void
cli_out_of_memory(void)
{
    fputs("locgap: out of memory\n", stderr);
    if (errors_as_json) {
        puts("{\"error\": {\"message\": \"out of memory\", \"file\": null, "
             "\"line\": null}}");
        fflush(stdout);
    }
    _exit(CLI_ERROR);
}

/* GMP cannot be told that an allocation failed. */
static void *
must_have(void *memory)
{
    if (!memory)
        cli_out_of_memory();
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
cli_guard_process(bool json)
{
    errors_as_json = json;
    mp_set_memory_functions(allocate, reallocate, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

/* The first signal asks for a stop and a later one insists.  Supervisors often
 * send two at once, which count as one. */
static void
interrupt(int number)
{
    const long now = (long)seconds_now();
    if (!interrupted) {
        interrupted_at = now;
        interrupted = true;
        locgap_request_interrupt(watched);
    } else if (now > interrupted_at + 1) {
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
    const double now = seconds_now();
    if (strncmp(phase, progress.phase, sizeof progress.phase - 1)) {
        snprintf(progress.phase, sizeof progress.phase, "%s", phase);
        progress.phase_started = now;
    }
    if (now > progress.started + 1 && now > progress.shown_at + 0.25)
        draw_progress(now, done, total);
}

void
cli_note(void *unused, const char *note)
{
    (void)unused;
    if (progress.shown)
        fputs("\033[K", stderr);
    progress.shown = false;
    if (note)
        fprintf(stderr, "locgap: %s\n", note);
}

void
cli_watch(locgap_request *request, bool stoppable)
{
    watched = request;
    progress.started = seconds_now();
    locgap_request_watch(request, isatty(STDERR_FILENO) ? show_progress : NULL,
                         cli_note, NULL);
    if (stoppable) {
        struct sigaction action = { .sa_flags = SA_RESTART };
        action.sa_handler = interrupt;
        sigaction(SIGINT, &action, NULL);
        sigaction(SIGTERM, &action, NULL);
    }
}
