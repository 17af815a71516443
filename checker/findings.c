/* What a true certificate has shown: its conclusion, and whether it establishes
 * the claims that its reader came with.  Nothing here depends on the kind of
 * certificate. */
#include "checker/checker.h"

const char *const subjects[] = { "cost", "optimum", "ratio", "gap",
                                 "locally-optimal" };

/* The sides of 0 on which the sum may be: all, unless each of its terms is
 * known and finite. */
static unsigned
sides_of_sum(const Findings *found, const Enclosure *sum)
{
    Enclosure *total = NEW(Enclosure, 1);
    mpq_inits(total->low, total->high, NULL);
    mpq_set(total->low, sum[N_TERMS].low);
    mpq_set(total->high, sum[N_TERMS].high);
    for (size_t t = 0; t < N_TERMS; t++) {
        const Bounds *known = &found->of[t];
        if (is_exactly_zero(&sum[t]))
            continue;
        if (!known->low || INFINITE(known->low) || INFINITE(known->high))
            return BELOW | EQUAL | ABOVE;
        add_product(total, &sum[t], known->low, known->high);
    }
    const int from = mpq_sgn(total->low), to = mpq_sgn(total->high);
    return (from < 0 ? BELOW : 0U) | (from <= 0 && to >= 0 ? EQUAL : 0U) |
           (to > 0 ? ABOVE : 0U);
}

/* No point of the interval may lie on a side that the claim excludes. */
bool
establishes(const Findings *found, const Claim *claim)
{
    if (claim->subject == LOCALLY_OPTIMAL)
        return found->locally_optimal == YES;
    if (claim->subject == LINEAR)
        return !(sides_of_sum(found, claim->sum) & ~claim->sides);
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

static const char *
split_costs(const Findings *found)
{
    const char *text = NULL;
    for (size_t t = OPENING; t < N_TERMS; t++)
        if (found->of[t].low)
            text = format("%s%s%s = %s", text ? text : "", text ? ", " : "",
                          term_names[t], value_text(found->of[t].low));
    return text ? text : "nothing is shown about F, C, F* or C*";
}

const char *
finding(const Findings *found, size_t subject)
{
    static const char *const optimality[] = {
        [UNKNOWN] = "nothing is shown about local optimality",
        [YES] = "'local' is a local optimum",
        [NO] = "'local' is NOT locally optimal",
    };
    if (subject == LINEAR)
        return split_costs(found);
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
