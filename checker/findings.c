/* What a true certificate has shown: its conclusion, and whether it establishes
 * the claims that its reader came with.  Nothing here depends on the kind of
 * certificate. */
#include "checker/checker.h"

const char *const subjects[] = { "cost", "optimum", "ratio", "gap",
                                 "locally-optimal" };

/* A spelling comes before any that is a prefix of it. */
static const struct {
    const char *text;
    unsigned sides;
} relations[] = { { "<=", BELOW | EQUAL }, { ">=", ABOVE | EQUAL },
                  { "==", EQUAL },         { "=", EQUAL },
                  { "<", BELOW },          { ">", ABOVE } };

/* Steps over `word` and the blanks around it, if it comes next. */
static bool
take(char **text, const char *word)
{
    *text += strspn(*text, BLANKS);
    if (strncmp(*text, word, strlen(word)))
        return false;
    *text += strlen(word);
    *text += strspn(*text, BLANKS);
    return true;
}

void
parse_claim(Claim *claim, const char *text)
{
    Reader r = { .words = format("%s", text) };
    *claim = (Claim){ .text = subjects[LOCALLY_OPTIMAL] };
    while (claim->subject < COUNT(subjects) &&
           !take(&r.words, subjects[claim->subject]))
        claim->subject++;
    if (claim->subject == LOCALLY_OPTIMAL && !*r.words)
        return;
    size_t n = 0;
    while (n < COUNT(relations) && !take(&r.words, relations[n].text))
        n++;
    char *number = word(&r);
    if (claim->subject >= N_QUANTITIES || n == COUNT(relations) || !number ||
        word(&r))
        stop(MALFORMED, 0,
             "the claim '%s' should be locally-optimal, or read like 'ratio "
             ">= 9/2': ratio, cost, optimum or gap; <, <=, =, >= or >; a "
             "number",
             text);
    claim->text =
        format("%s %s %s", subjects[claim->subject], relations[n].text, number);
    claim->sides = relations[n].sides;
    mpq_init(claim->bound);
    parse_value(claim->bound, &r, number);
}

/* No point of the interval may lie on a side that the claim excludes. */
bool
establishes(const Findings *found, const Claim *claim)
{
    if (claim->subject == LOCALLY_OPTIMAL)
        return found->locally_optimal == YES;
    for (size_t n = 0; n < found->implied.count; n++)
        if (!strcmp(found->implied.list[n].text, claim->text))
            return true;
    const Bounds *known = &found->of[claim->subject];
    if (!known->low)
        return false;
    unsigned sides = 0;
    if (is_less(known->low, claim->bound))
        sides |= BELOW;
    if (is_less(claim->bound, known->high))
        sides |= ABOVE;
    if (!is_less(claim->bound, known->low) &&
        !is_less(known->high, claim->bound))
        sides |= EQUAL;
    return !(sides & ~claim->sides);
}

const char *
finding(const Findings *found, size_t subject)
{
    static const char *const optimality[] = {
        [UNKNOWN] = "nothing is shown about local optimality",
        [YES] = "'local' is a local optimum",
        [NO] = "'local' is NOT locally optimal",
    };
    if (found->about[subject])
        return found->about[subject];
    if (subject == LOCALLY_OPTIMAL)
        return optimality[found->locally_optimal];
    const Bounds *known = &found->of[subject];
    if (!known->low)
        return format("nothing is shown about the %s", subjects[subject]);
    if (mpq_equal(known->low, known->high))
        return format("the %s is %s", subjects[subject],
                      value_text(known->low));
    return format("the %s lies between %s and %s", subjects[subject],
                  value_text(known->low), value_text(known->high));
}

static const char *
summary(const Findings *found)
{
    if (found->theorem)
        return found->theorem;
    const char *optimum = finding(found, OPTIMUM);
    if (!found->of[COST].low)
        return format("this shows only that %s", optimum);
    const char *local =
        format("%s; %s", finding(found, LOCALLY_OPTIMAL), finding(found, COST));
    if (!found->of[RATIO].low)
        return format("%s, and %s", local, optimum);
    return format("%s, %s, and %s", local, optimum, finding(found, RATIO));
}

const char *
conclusion(const Findings *found, int outcome)
{
    if (outcome == VERIFIED)
        return summary(found);
    if (outcome == NOT_ESTABLISHED)
        return format("the certificate is true, but does not establish what "
                      "was asked: %s",
                      summary(found));
    return outcome == REJECTED ? "the certificate is not valid: one of its "
                                 "claims is false, or its proof fails"
                               : NULL;
}
