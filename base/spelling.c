/* Suggests words by edit distance, with a transposition as one edit. */
#include "base/spelling.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 48 };

static bool
alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static int
lesser(int a, int b)
{
    return a < b ? a : b;
}

static size_t
edit_distance(const char *a, size_t m, const char *b, size_t n)
{
    int d[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            if (!i || !j) {
                d[i][j] = (int)(i + j);
                continue;
            }
            d[i][j] = lesser(lesser(d[i - 1][j], d[i][j - 1]) + 1,
                             d[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) &&
                alike(a[i - 2], b[j - 1]))
                d[i][j] = lesser(d[i][j], d[i - 2][j - 2] + 1);
        }
    return (size_t)d[m][n];
}

void
lg_spelling_offer(lg_spelling *spelling, const char *candidate)
{
    const size_t m = strlen(spelling->typed), n = strlen(candidate);
    if (m > LONGEST || n > LONGEST)
        return;
    size_t distance = edit_distance(spelling->typed, m, candidate, n);
    if (distance > 1 && m >= 3 && !strncmp(spelling->typed, candidate, m))
        distance = 1; /* an abbreviation */
    if (distance <= (m + 1) / 3 &&
        (!spelling->best || distance < spelling->distance)) {
        spelling->best = candidate;
        spelling->distance = distance;
    }
}

const char *
lg_spelling_hint(lg_spelling *spelling)
{
    if (!spelling->best)
        return "";
    snprintf(spelling->hint, sizeof spelling->hint, "; did you mean '%s'?",
             spelling->best);
    return spelling->hint;
}

lg_status
lg_spelling_choose(size_t *choice, const char *word, const char *const *names,
                   lg_error *err)
{
    lg_spelling spelling = { .typed = word };
    char list[512] = "";
    for (size_t n = 0; names[n]; n++) {
        if (!strcasecmp(word, names[n])) {
            *choice = n;
            return LG_OK;
        }
        lg_spelling_offer(&spelling, names[n]);
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", n ? ", " : "",
                 names[n]);
    }
    return lg_fail(err, LG_EINPUT, "'%.80s' is not one of %s%s", word, list,
                   lg_spelling_hint(&spelling));
}
