/* The files that a command's options name for writing. */
#include "cli/files.h"

#include <string.h>
#include <sys/stat.h>

#include "model/path.h"

static const char *const options[] = { "output", "certificate", "changes",
                                       "export", "slack",       "assignment",
                                       "trace",  "runs" };

static bool
same_file(const char *a, const char *b)
{
    struct stat one, other;
    if (stat(a, &one) != 0 || stat(b, &other) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(one.st_mode) && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

static bool
is_native(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && strcmp(extension, ".lg") == 0;
}

lg_status
cli_check_files(bool *piped, const cli_call *call)
{
    *piped = false;
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        const char *path = cli_text(call, options[i]);
        if (!path)
            continue;
        const bool standard = lg_path_is_standard(path);
        /* An instance may be brought up to date in place. */
        const bool in_place = !strcmp(options[i], "output") && is_native(path);
        *piped |= standard;
        if (standard && cli_flag(call, "json"))
            return lg_fail(call->err, LG_EINPUT,
                           "--json and --%s - both need standard output",
                           options[i]);
        if (!standard && !in_place && same_file(path, call->operands[0]))
            return lg_fail(call->err, LG_EINPUT,
                           "--%s would overwrite the input, %s", options[i],
                           path);
        for (size_t other = 0; other < i; other++) {
            const char *taken = cli_text(call, options[other]);
            if (taken && same_file(path, taken))
                return lg_fail(call->err, LG_EINPUT,
                               "--%s and --%s both name %s", options[other],
                               options[i], path);
        }
    }
    return LG_OK;
}
