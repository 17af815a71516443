/* Runs another program, without a shell, and collects what it prints.
 *
 * This forks, because posix_spawn cannot choose a folder before glibc 2.29. */
#include "base/process.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/limits.h"

enum { CHUNK = 65536, PATIENCE_MS = 50, QUOTED_BYTES = 400, SIGNALS = 128 };

typedef struct {
    pid_t pid;
    bool own_group;
    int pipes[3][2]; /* output, errors and why it did not start; -1 if shut */
} child;

static void
close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* The ends close on exec, and avoid the numbers of the standard streams. */
static bool
open_pipe(int ends[2])
{
    int plain[2];
    if (pipe(plain))
        return false;
    for (int i = 0; i < 2; i++) {
        ends[i] = fcntl(plain[i], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(plain[i]);
    }
    return ends[0] >= 0 && ends[1] >= 0;
}

/* Runs in the child, which must not allocate: another thread may have held
 * the allocator's lock at the fork. */
static _Noreturn void
become(const child *kid, const char *program, const char *const *arguments,
       const char *folder)
{
    /* Ignored and blocked signals would otherwise be inherited. */
    for (int number = 1; number < SIGNALS; number++)
        signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    close(STDIN_FILENO);
    if (open("/dev/null", O_RDONLY) == STDIN_FILENO &&
        dup2(kid->pipes[0][1], STDOUT_FILENO) >= 0 &&
        dup2(kid->pipes[1][1], STDERR_FILENO) >= 0 &&
        !(kid->own_group && setpgid(0, 0)) && !(folder && chdir(folder)))
        execvp(program, (char *const *)arguments);
    _exit(write(kid->pipes[2][1], &errno, sizeof errno) < 0 ? 126 : 127);
}

/* Returns 0 once the program runs, or else an error number. */
static int
start(child *kid, const char *const *arguments, const char *folder)
{
    char whole[PATH_MAX];
    const char *program = arguments[0];
    if (folder && strchr(program, '/') && !(program = realpath(program, whole)))
        return errno;

    /* Another thread's child must not inherit a pipe and hold it open. */
    static pthread_mutex_t forking = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&forking);
    const bool piped = open_pipe(kid->pipes[0]) && open_pipe(kid->pipes[1]) &&
                       open_pipe(kid->pipes[2]);
    kid->pid = piped ? fork() : -1;
    if (kid->pid == 0)
        become(kid, program, arguments, folder);
    int fault = kid->pid < 0 ? errno : 0;
    for (int i = 0; i < 3; i++)
        close_end(&kid->pipes[i][1]);
    pthread_mutex_unlock(&forking);
    if (fault)
        return fault;

    while (read(kid->pipes[2][0], &fault, sizeof fault) < 0 && errno == EINTR)
        continue;
    while (fault && waitpid(kid->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
    return fault;
}

/* Reads what is waiting at `end`, and closes it when no more can come. */
static lg_status
take(lg_capture *capture, lg_pool *pool, int *end, const char *name,
     lg_error *err)
{
    if (capture->length > LG_MAX_FILE_BYTES)
        return lg_fail(err, LG_ELIMIT, "%s printed more than %d bytes", name,
                       LG_MAX_FILE_BYTES);
    LG_TRY_MEMORY(LG_RESERVE(pool, capture->text, capture->room,
                             capture->length + CHUNK + 1),
                  err);
    const ssize_t count = read(*end, capture->text + capture->length, CHUNK);
    if (count < 0 && errno != EINTR)
        return lg_fail(err, LG_ESYSTEM, "cannot read from %s: %s", name,
                       strerror(errno));
    if (count == 0)
        close_end(end);
    if (count > 0)
        capture->length += (size_t)count;
    capture->text[capture->length] = '\0';
    return LG_OK;
}

static lg_status
collect(lg_process *process, lg_pool *pool, child *kid, const char *name,
        const lg_control *control, lg_error *err)
{
    lg_capture *const captures[] = { &process->output, &process->errors };
    while (kid->pipes[0][0] >= 0 || kid->pipes[1][0] >= 0) {
        struct pollfd ends[] = { { .fd = kid->pipes[0][0], .events = POLLIN },
                                 { .fd = kid->pipes[1][0], .events = POLLIN } };
        if (lg_control_stopped(control))
            return lg_fail_stopped(err);
        if (poll(ends, 2, PATIENCE_MS) < 0 && errno != EINTR)
            return lg_fail(err, LG_ESYSTEM, "cannot listen to %s: %s", name,
                           strerror(errno));
        for (size_t i = 0; i < 2; i++)
            if (ends[i].revents)
                LG_TRY(take(captures[i], pool, &kid->pipes[i][0], name, err));
    }
    return LG_OK;
}

/* A program may close its output and carry on, so this too can be stopped.
 * After a failure `so_far`, the program is killed. */
static lg_status
reap(lg_process *process, const child *kid, lg_status so_far, const char *name,
     const lg_control *control, lg_error *err)
{
    int how = 0;
    for (int naps = 0;; naps += naps < PATIENCE_MS) {
        if (so_far == LG_OK && lg_control_stopped(control))
            so_far = lg_fail_stopped(err);
        if (so_far != LG_OK)
            kill(kid->own_group ? -kid->pid : kid->pid, SIGKILL);
        const pid_t ended =
            waitpid(kid->pid, &how, so_far == LG_OK && control ? WNOHANG : 0);
        if (ended == kid->pid)
            break;
        if (ended < 0 && errno != EINTR)
            return lg_fail(err, LG_ESYSTEM, "cannot wait for %s: %s", name,
                           strerror(errno));
        poll(NULL, 0, naps);
    }
    process->status = WIFEXITED(how) ? WEXITSTATUS(how) : -1;
    process->signal = WIFSIGNALED(how) ? WTERMSIG(how) : 0;
    return so_far;
}

lg_status
lg_process_run(lg_process *process, lg_pool *pool, const char *const *arguments,
               const char *folder, const lg_control *control, lg_error *err)
{
    const char *name = arguments[0];
    *process = (lg_process){ .status = -1 };
    if (lg_control_stopped(control))
        return lg_fail_stopped(err);
    if (folder && access(folder, X_OK))
        return lg_fail(err, LG_ESYSTEM, "cannot run %s in %s: %s", name, folder,
                       strerror(errno));

    /* A group of its own can be killed whole, but does not hear the terminal's
     * Ctrl-C: it suits only a caller who listens for that. */
    child kid = { .own_group = control && control->interrupt,
                  .pipes = { { -1, -1 }, { -1, -1 }, { -1, -1 } } };
    const int fault = start(&kid, arguments, folder);

    lg_status status;
    process->missing = fault == ENOENT;
    if (process->missing) {
        status = lg_fail(err, LG_ESYSTEM, "cannot run %s: not found%s", name,
                         strchr(name, '/') ? "" : " on PATH");
    } else if (fault) {
        status = lg_fail(err, LG_ESYSTEM, "cannot run %s: %s", name,
                         strerror(fault));
    } else {
        status = collect(process, pool, &kid, name, control, err);
        status = reap(process, &kid, status, name, control, err);
    }
    for (int i = 0; i < 3; i++)
        close_end(&kid.pipes[i][0]);
    return status;
}

/* ": " and the end of `errors` on one line, or nothing if they are blank. */
static void
quote_errors(char quote[QUOTED_BYTES + 3], const lg_capture *errors)
{
    const unsigned char *text = (const unsigned char *)errors->text;
    size_t from =
        errors->length > QUOTED_BYTES ? errors->length - QUOTED_BYTES : 0;
    while (from < errors->length && (text[from] & 0xc0) == 0x80)
        from++;

    size_t length = 0;
    bool gap = true;
    for (; from < errors->length; from++) {
        if (isspace(text[from]) || iscntrl(text[from])) {
            gap = true;
            continue;
        }
        if (length == 0)
            quote[length++] = ':';
        if (gap)
            quote[length++] = ' ';
        quote[length++] = (char)text[from];
        gap = false;
    }
    quote[length] = '\0';
}

lg_status
lg_process_check(const lg_process *process, const char *name, lg_error *err)
{
    if (process->status == 0)
        return LG_OK;
    char quote[QUOTED_BYTES + 3];
    quote_errors(quote, &process->errors);
    if (process->signal)
        return lg_fail(err, LG_ESYSTEM, "%s was ended by signal %d (%s)%s",
                       name, process->signal, strsignal(process->signal),
                       quote);
    return lg_fail(err, LG_ESYSTEM, "%s failed with exit status %d%s", name,
                   process->status, quote);
}
