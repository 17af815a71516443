/* The files that a command's options name for writing. */
#include "cli/files.h"

#include <string.h>
#include <sys/stat.h>

#include "base/path.h"

static const char *const options[] = { "output", "certificate", "changes",
                                       "export", "slack",       "assignment",
                                       "trace",  "runs" };

static bool
same_node(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool
stat_folder(struct stat *about, const char *path)
{
    lg_pool pool = { 0 };
    const char *folder =
        lg_pool_printf(&pool, "%.*s.", (int)(lg_path_name(path) - path), path);
    const bool found = folder && !stat(folder, about);
    lg_pool_clear(&pool);
    return found;
}

bool
cli_same_file(const char *a, const char *b)
{
    struct stat one, other;
    if (lg_path_is_standard(a) || lg_path_is_standard(b))
        return !strcmp(a, b);
    if (!stat(a, &one) && !stat(b, &other))
        return S_ISREG(one.st_mode) && same_node(&one, &other);
    return !strcmp(a, b) ||
           (!strcmp(lg_path_name(a), lg_path_name(b)) && stat_folder(&one, a) &&
            stat_folder(&other, b) && same_node(&one, &other));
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
        if (!standard && !in_place && cli_same_file(path, call->operands[0]))
            return lg_fail(call->err, LG_EINPUT,
                           "--%s would overwrite the input, %s", options[i],
                           path);
        for (size_t other = 0; other < i; other++) {
            const char *taken = cli_text(call, options[other]);
            if (taken && cli_same_file(path, taken))
                return lg_fail(call->err, LG_EINPUT,
                               "--%s and --%s both name %s", options[other],
                               options[i], path);
        }
    }
    return LG_OK;
}
