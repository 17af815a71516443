/* Helpers for file paths: the base name, the extension, "-" for standard input
 * or output, and whether two paths name one file. */
#pragma once

#include <stdbool.h>
#include <string.h>
#include <strings.h>

/* Whether it is "-", for standard input or output.  It may be NULL. */
static inline bool
lg_path_is_standard(const char *path)
{
    return path && !strcmp(path, "-");
}

/* The part after the last slash. */
static inline const char *
lg_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* `extension` starts with its dot, and matches in any letter case. */
static inline bool
lg_path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && !strcasecmp(dot, extension);
}

/* Whether two paths name one file, which need not exist yet. */
bool lg_path_same_file(const char *a, const char *b);

/* Whether writing to `path` makes or replaces a file, and does not go to a
 * stream.  It may be NULL. */
bool lg_path_is_replaceable(const char *path);
