/* A file is written beside its target and renamed over it.  Where the system
 * allows, it has no name until it is whole, so a kill leaves nothing behind. */
#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"

#if !defined O_TMPFILE && defined __O_TMPFILE
#define O_TMPFILE __O_TMPFILE
#endif

enum { LINKS_FOLLOWED = 40, NAMES_TRIED = 1000, LONGEST_PATH = 4096 };

static lg_status
fail_to_write(lg_error *err, const char *path, int cause)
{
    const bool standard = lg_path_is_standard(path);
    lg_error_set(err, LG_ESYSTEM, NULL, 0, "cannot write %s: %s",
                 standard ? "standard output" : path,
                 strerror(cause ? cause : EIO));
    lg_error_blame(err, standard ? NULL : path);
    return LG_ESYSTEM;
}

/* The length of the folder in `path`, with its slash. */
static int
folder_length(const char *path)
{
    return (int)(lg_path_name(path) - path);
}

/* A symbolic link stays; the file that it names is replaced. */
static char *
follow_links(lg_pool *pool, const char *path)
{
    char *target = lg_pool_text(pool, path), link[LONGEST_PATH];
    for (int step = 0; target && step < LINKS_FOLLOWED; step++) {
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length <= 0)
            break;
        link[length] = '\0';
        target = lg_pool_printf(pool, "%.*s%s",
                                *link == '/' ? 0 : folder_length(target),
                                target, link);
    }
    return target;
}

/* Gives `partial` an unused name: for the nameless file `descriptor`, or for a
 * new file if that is -1.  Returns the descriptor, or -1. */
static int
name_partial(lg_output *output, int descriptor)
{
    char nameless[64];
    snprintf(nameless, sizeof nameless, "/proc/self/fd/%d", descriptor);
    for (int attempt = 0; attempt < NAMES_TRIED; attempt++) {
        char *name = lg_pool_printf(&output->pool, "%.*s.locgap-%ld-%d.partial",
                                    folder_length(output->target),
                                    output->target, (long)getpid(), attempt);
        if (!name)
            return -1;
        int named = descriptor;
        if (descriptor < 0)
            named = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        else if (linkat(AT_FDCWD, nameless, AT_FDCWD, name, AT_SYMLINK_FOLLOW))
            named = -1;
        if (named >= 0)
            output->partial = name;
        if (named >= 0 || errno != EEXIST)
            return named;
    }
    return -1;
}

static int
open_replacement(lg_output *output)
{
#ifdef O_TMPFILE
    const char *folder = lg_pool_printf(
        &output->pool, "%.*s.", folder_length(output->target), output->target);
    if (folder && !access("/proc/self/fd", X_OK)) {
        const int descriptor =
            open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
        if (descriptor >= 0)
            return descriptor;
    }
#endif
    return name_partial(output, -1);
}

static bool
is_standard_output(const struct stat *file)
{
    struct stat out;
    return !fstat(STDOUT_FILENO, &out) && out.st_dev == file->st_dev &&
           out.st_ino == file->st_ino;
}

/* Sets `output->file`, or leaves the cause in errno. */
static void
open_file(lg_output *output, const char *path)
{
    struct stat old;
    const bool exists = !stat(path, &old);
    if (lg_path_is_standard(path) ||
        (exists && !strncmp(path, "/dev/", 5) && is_standard_output(&old))) {
        output->file = stdout;
        output->borrowed = true;
        return;
    }
    if (exists ? access(path, W_OK) : errno != ENOENT || !*path)
        return;

    int descriptor = -1;
    if (exists && !S_ISREG(old.st_mode)) {
        descriptor = open(path, O_WRONLY | O_CLOEXEC);
    } else {
        output->target = follow_links(&output->pool, path);
        descriptor = output->target ? open_replacement(output) : -1;
        if (descriptor >= 0 && exists)
            fchmod(descriptor, old.st_mode & 0777);
    }
    if (descriptor < 0)
        return;
    output->file = fdopen(descriptor, "w");
    if (!output->file) {
        close(descriptor);
        errno = ENOMEM; /* the descriptor and the mode are sound */
    }
}

static void
discard(lg_output *output)
{
    if (output->partial)
        unlink(output->partial);
    lg_pool_clear(&output->pool);
    *output = (lg_output){ 0 };
}

lg_status
lg_output_open(lg_output *output, const char *path, lg_error *err)
{
    *output = (lg_output){ .path = path };
    open_file(output, path);
    if (output->file)
        return LG_OK;
    const int cause = output->pool.failed ? ENOMEM : errno;
    discard(output);
    return fail_to_write(err, path, cause);
}

lg_status
lg_output_close(lg_output *output, lg_status so_far, lg_error *err)
{
    FILE *file = output->file;
    bool whole = so_far == LG_OK && !fflush(file) && !ferror(file);
    if (whole && output->target && !output->partial)
        whole = name_partial(output, fileno(file)) >= 0;
    int cause = output->pool.failed ? ENOMEM : errno;

    const bool closed = output->borrowed || !fclose(file);
    if (whole && (!closed || (output->target &&
                              rename(output->partial, output->target)))) {
        whole = false;
        cause = errno;
    }
    if (whole)
        output->partial = NULL;
    else if (so_far == LG_OK)
        so_far = fail_to_write(err, output->path, cause);
    discard(output);
    return so_far;
}

lg_status
lg_output_folder(const char *path, lg_error *err)
{
    char *parent = strdup(path);
    LG_TRY_MEMORY(parent, err);
    for (char *c = parent; *c; c++)
        if (*c == '/' && c > parent) {
            *c = '\0';
            mkdir(parent, 0777); /* a failure shows at the last step */
            *c = '/';
        }
    free(parent);

    struct stat folder;
    const int cause = mkdir(path, 0777) ? errno : 0;
    if (!stat(path, &folder) && S_ISDIR(folder.st_mode))
        return LG_OK;
    lg_error_set(err, LG_ESYSTEM, NULL, 0, "cannot create the folder %s: %s",
                 path, strerror(cause == EEXIST ? ENOTDIR : cause));
    lg_error_blame(err, path);
    return LG_ESYSTEM;
}
