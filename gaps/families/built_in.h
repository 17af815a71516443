/* The family files of this folder, which the build embeds in the library. */
#pragma once

typedef struct {
    const char *name;          /* NULL after the last */
    const unsigned char *text; /* ends with a NUL */
} lg_built_in_file;

extern const lg_built_in_file lg_built_in_files[];
