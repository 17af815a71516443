/* Decides a claim from bounds on its subjects. */
#include "verify/claim.h"

#include "verify/radicals.h"

enum { UNKNOWN_SIGN = 2 };

void
lg_claim_clear(lg_claim *claim)
{
    lg_pool_clear(&claim->pool);
}

bool
lg_claim_mentions(const lg_claim *claim, lg_subject subject)
{
    for (size_t t = 0; t < claim->sum.count; t++)
        if (claim->sum.terms[t].subject == subject)
            return true;
    return false;
}

/* Whether `sign` times the sum is negative, where each subject has its value in
 * `values`, or is left out if that is NULL. */
static lg_answer
is_negative(const lg_claim_sum *sum, int sign, mpq_srcptr const *values)
{
    LG_LOCAL(lg_value, half);
    LG_LOCAL(lg_value, factor);
    mpq_set_ui(half.q, 1, 2);
    LG_SCOPED(lg_radicals) roots = { .exponent = half.q };
    for (const lg_claim_term *t = sum->terms; t < sum->terms + sum->count;
         t++) {
        if (!values[t->subject])
            continue;
        mpq_mul(factor.q, t->coefficient, values[t->subject]);
        if (lg_radicals_add(&roots, sign, factor.q, t->radicand, NULL) != LG_OK)
            return LG_UNKNOWN;
    }
    return lg_radicals_negative(&roots);
}

static int
sign_at(const lg_claim_sum *sum, mpq_srcptr const *values)
{
    const lg_answer negative = is_negative(sum, 1, values);
    const lg_answer positive = is_negative(sum, -1, values);
    if (negative == LG_UNKNOWN || positive == LG_UNKNOWN)
        return UNKNOWN_SIGN;
    return (positive == LG_YES) - (negative == LG_YES);
}

/* The sign of the sum's greatest value if `way` is 1, or of its least if -1. */
static int
extreme_sign(const lg_claim_sum *sum, const lg_enclosure *const *subjects,
             int way)
{
    LG_LOCAL(lg_value, one);
    mpq_set_ui(one.q, 1, 1);
    mpq_srcptr values[LG_OF_ONE + 1] = { [LG_OF_ONE] = one.q };
    bool rises = false, falls = false; /* to infinity */
    for (lg_subject s = 0; s < LG_OF_ONE; s++) {
        mpq_srcptr alone[LG_OF_ONE + 1] = { NULL };
        alone[s] = one.q;
        const int slope = sign_at(sum, alone);
        if (slope == UNKNOWN_SIGN)
            return UNKNOWN_SIGN;
        const lg_value *end = s == LG_OF_INFINITY ? NULL
                              : slope == way      ? &subjects[s]->high
                                                  : &subjects[s]->low;
        if (end && !end->infinite) {
            values[s] = end->q;
        } else {
            rises |= slope > 0;
            falls |= slope < 0;
        }
    }
    return rises || falls ? rises - falls : sign_at(sum, values);
}

static bool
may_subtract_infinity(const lg_claim *claim,
                      const lg_enclosure *const *subjects)
{
    bool on_left[LG_N_SUBJECTS] = { false };
    for (size_t t = 0; t < claim->sum.count; t++) {
        const lg_claim_term *term = &claim->sum.terms[t];
        const int sign = mpq_sgn(term->coefficient);
        if (term->subject >= LG_N_SUBJECTS ||
            !subjects[term->subject]->high.infinite)
            continue;
        if (t < claim->n_left ? sign < 0 : sign > 0 || on_left[term->subject])
            return true;
        on_left[term->subject] = t < claim->n_left;
    }
    return false;
}

lg_answer
lg_claim_decide(const lg_claim *claim, const lg_enclosure *const *subjects)
{
    if (may_subtract_infinity(claim, subjects))
        return LG_UNKNOWN;
    const int from = extreme_sign(&claim->sum, subjects, -1);
    const int to = extreme_sign(&claim->sum, subjects, 1);
    if (from == UNKNOWN_SIGN || to == UNKNOWN_SIGN)
        return LG_UNKNOWN;
    const bool below = from < 0, equal = from <= 0 && to >= 0, above = to > 0;
    const bool may_hold = (below && claim->below) || (equal && claim->equal) ||
                          (above && claim->above);
    const bool may_fail = (below && !claim->below) ||
                          (equal && !claim->equal) || (above && !claim->above);
    return may_hold && may_fail ? LG_UNKNOWN : lg_answer_of(may_hold);
}
