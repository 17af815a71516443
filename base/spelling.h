/* Suggests what a mistyped word was meant to be. */
#pragma once

#include "base/error.h"

/* Starts as { .typed = word }.  Offer each candidate, then read `best`, which
 * is NULL if none came close. */
typedef struct {
    const char *typed, *best;
    size_t distance;
    char hint[96];
} lg_spelling;

void lg_spelling_offer(lg_spelling *spelling, const char *candidate);

/* "; did you mean 'best'?", or "" if there is no suggestion. */
const char *lg_spelling_hint(lg_spelling *spelling);

/* The position of `word`, in any letter case, among `names`, which end with
 * NULL.  The error lists them. */
LG_MUST_CHECK lg_status lg_spelling_choose(size_t *choice, const char *word,
                                           const char *const *names,
                                           lg_error *err);
