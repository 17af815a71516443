/* String helpers for all output: "" for NULL, the plural "s", and the words
 * "proved", "refuted" and "undecided". */
#pragma once

#include "base/error.h"

/* Lets a failed allocation print as nothing; its pool reports it later. */
static inline const char *
lg_or_empty(const char *text)
{
    return text ? text : "";
}

/* The ending of a regular noun. */
static inline const char *
lg_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* What has become of a statement. */
static inline const char *
lg_outcome_name(lg_answer holds)
{
    return holds == LG_YES  ? "proved"
           : holds == LG_NO ? "refuted"
                            : "undecided";
}
