/* Suggests what a mistyped word was meant to be. */
#ifndef LG_SPELLING_H
#define LG_SPELLING_H

#include <stddef.h>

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

#endif
