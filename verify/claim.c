/* Parses a claim such as "ratio >= 11/2", and decides it from bounds on its
 * subject. */
#include "verify/claim.h"

#include <string.h>
#include <strings.h>

static const char *const subjects[] = { "ratio", "cost", "optimum" };

/* A spelling comes before any that is a prefix of it. */
static const struct {
    const char *text;
    bool below, equal, above;
} relations[] = {
    { "<=", true, true, false },     { ">=", false, true, true },
    { "==", false, true, false },    { "=", false, true, false },
    { "<", true, false, false },     { ">", false, false, true },
    { "\u2264", true, true, false }, { "\u2265", false, true, true },
};

void
lg_claim_init(lg_claim *claim)
{
    *claim = (lg_claim){ .subject = LG_OF_RATIO };
    lg_value_init(&claim->bound);
}

void
lg_claim_clear(lg_claim *claim)
{
    lg_value_clear(&claim->bound);
}

/* Steps over blanks and `word`, if that comes next. */
static bool
take(char **text, const char *word)
{
    *text += strspn(*text, " \t");
    if (strncasecmp(*text, word, strlen(word)))
        return false;
    *text += strlen(word);
    return true;
}

/* Reads the subject and the relation, and returns the rest, or NULL. */
static char *
read_head(lg_claim *claim, char *text)
{
    size_t s = 0, r = 0;
    while (!take(&text, subjects[s]))
        if (++s == LG_COUNT(subjects))
            return NULL;
    while (!take(&text, relations[r].text))
        if (++r == LG_COUNT(relations))
            return NULL;
    claim->subject = (lg_subject)s;
    claim->below = relations[r].below;
    claim->equal = relations[r].equal;
    claim->above = relations[r].above;
    return text + strspn(text, " \t");
}

lg_status
lg_claim_parse(lg_claim *claim, const char *text, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    char *copy = lg_pool_text(&pool, text);
    LG_TRY_MEMORY(copy, err);
    char *bound = read_head(claim, copy);
    if (!bound)
        return lg_fail(err, LG_EINPUT,
                       "the claim '%.80s' should read like 'ratio >= 11/2': "
                       "ratio, cost or optimum; <, <=, =, >= or >; a number",
                       text);
    for (size_t end = strlen(bound); end && strchr(" \t", bound[end - 1]);)
        bound[--end] = '\0';
    lg_value_set_infinite(&claim->bound);
    claim->bound.infinite = !strcasecmp(bound, "inf");
    const char *fault =
        claim->bound.infinite ? NULL : lg_amount_parse(claim->bound.q, bound);
    return fault ? lg_fail(err, LG_EINPUT, "in the claim '%.80s', '%.80s' %s",
                           text, bound, fault)
                 : LG_OK;
}

const char *
lg_claim_text(lg_pool *pool, const lg_claim *claim)
{
    const char *bound = lg_value_text(pool, &claim->bound);
    return bound
               ? lg_pool_printf(pool, "%s %s%s%s %s", subjects[claim->subject],
                                claim->below ? "<" : "",
                                claim->above ? ">" : "",
                                claim->equal ? "=" : "", bound)
               : NULL;
}

lg_answer
lg_claim_decide(const lg_claim *claim, const lg_value *low,
                const lg_value *high)
{
    const int from = lg_value_cmp(low, &claim->bound);
    const int to = lg_value_cmp(high, &claim->bound);
    const bool below = from < 0, equal = from <= 0 && to >= 0, above = to > 0;
    const bool may_hold = (below && claim->below) || (equal && claim->equal) ||
                          (above && claim->above);
    const bool may_fail = (below && !claim->below) ||
                          (equal && !claim->equal) || (above && !claim->above);
    return may_hold && may_fail ? LG_UNKNOWN : lg_answer_of(may_hold);
}
