/* Runs another program, without a shell, and collects what it prints. */

/* For pipe2 and a spawned program's folder, which POSIX has only since 2024.
 * NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _GNU_SOURCE
#include "base/process.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/limits.h"

enum { CHUNK = 65536, PATIENCE_MS = 50, QUOTED_BYTES = 400 };

typedef struct {
    pid_t pid;
    bool own_group;
    int pipes[2][2]; /* output and errors, each with two ends, or -1 */
} child;

static void
close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* This and the next two return 0 or an error number. */
static int
plan_files(posix_spawn_file_actions_t *files, const child *kid,
           const char *folder)
{
    int fault = 0;
    for (int i = 0; i < 2 && !fault; i++)
        fault = posix_spawn_file_actions_adddup2(files, kid->pipes[i][1],
                                                 STDOUT_FILENO + i);
    if (!fault)
        fault = posix_spawn_file_actions_addopen(files, STDIN_FILENO,
                                                 "/dev/null", O_RDONLY, 0);
    if (!fault && folder)
        fault = posix_spawn_file_actions_addchdir_np(files, folder);
    return fault;
}

/* Ignored and blocked signals would otherwise be inherited. */
static int
plan_signals(posix_spawnattr_t *attributes, bool own_group)
{
    sigset_t all, none;
    sigfillset(&all);
    sigemptyset(&none);
    posix_spawnattr_setsigdefault(attributes, &all);
    posix_spawnattr_setsigmask(attributes, &none);
    return posix_spawnattr_setflags(
        attributes, (short)(POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK |
                            (own_group ? POSIX_SPAWN_SETPGROUP : 0)));
}

static int
start(child *kid, const char *const *arguments, const char *folder)
{
    char whole[PATH_MAX];
    const char *program = arguments[0];
    if (folder && strchr(program, '/') && !(program = realpath(program, whole)))
        return errno;
    /* Another thread's child must not inherit these and hold them open. */
    if (pipe2(kid->pipes[0], O_CLOEXEC) || pipe2(kid->pipes[1], O_CLOEXEC))
        return errno;

    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&files))
        return ENOMEM;
    int fault = posix_spawnattr_init(&attributes);
    if (!fault) {
        fault = plan_files(&files, kid, folder);
        if (!fault)
            fault = plan_signals(&attributes, kid->own_group);
        if (!fault)
            fault = posix_spawnp(&kid->pid, program, &files, &attributes,
                                 (char *const *)arguments, environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&files);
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
    if (!LG_RESERVE(pool, capture->text, capture->room,
                    capture->length + CHUNK + 1))
        return lg_fail_memory(err);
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
                  .pipes = { { -1, -1 }, { -1, -1 } } };
    const int fault = start(&kid, arguments, folder);
    close_end(&kid.pipes[0][1]);
    close_end(&kid.pipes[1][1]);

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
    close_end(&kid.pipes[0][0]);
    close_end(&kid.pipes[1][0]);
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
