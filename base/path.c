/* Telling whether two paths name one file. */
#include "base/path.h"

#include <sys/stat.h>

#include "base/pool.h"

static bool
same_node(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool
stat_folder(struct stat *about, const char *path)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const char *folder =
        lg_pool_printf(&pool, "%.*s.", (int)(lg_path_name(path) - path), path);
    return folder && !stat(folder, about);
}

bool
lg_path_same_file(const char *a, const char *b)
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

bool
lg_path_is_replaceable(const char *path)
{
    struct stat about;
    return path && !lg_path_is_standard(path) &&
           (stat(path, &about) || S_ISREG(about.st_mode) ||
            S_ISDIR(about.st_mode));
}
