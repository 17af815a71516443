/* Which signatures a move, or a part of one, can have. */
#include "gaps/prove/case.h"

int
lg_signature_total(const lg_family_case *c, const int *signature, bool opened)
{
    int total = 0;

    for (size_t slot = 0; slot < lg_case_slots(c); slot++)
        total += signature[2 * slot + opened];
    return total;
}

bool
lg_signature_is_within(lg_attempt *attempt, const lg_family_case *c,
                       lg_move_kind kind, size_t most, const int *signature)
{
    const bool each = lg_groups_are_budgets(c->classes.problem);
    const int closed = lg_signature_total(c, signature, false);
    const int opened = lg_signature_total(c, signature, true);
    lg_fn total = lg_case_swaps_total(c);

    for (size_t i = 0; each && i < 2 * c->classes.n_fixed; i++)
        if (signature[i] > (int)most)
            return false;
    if (!each &&
        (closed > (int)most || opened > (kind == LG_KIND_ANY ? 1 : (int)most)))
        return false;
    return !total || lg_attempt_possible(attempt, total,
                                         closed > opened ? closed : opened);
}

bool
lg_group_may_lose(lg_attempt *attempt, const lg_class *group, long loss)
{
    if (loss < 0)
        return !group->room || lg_attempt_possible(attempt, group->room, -loss);
    return !loss || lg_attempt_possible(attempt, group->spare, loss);
}

bool
lg_signature_keeps(lg_attempt *attempt, const lg_family_case *c,
                   const int *signature, size_t slot)
{
    const lg_classes *classes = &c->classes;
    const int loss = signature[2 * slot] - signature[2 * slot + 1];

    if (lg_groups_are_budgets(classes->problem))
        return !loss;
    return lg_group_may_lose(attempt, &classes->classes[classes->fixed[slot]],
                             loss);
}

bool
lg_case_may_grow(const lg_family_case *c, lg_attempt *attempt)
{
    lg_fn k = c->classes.numbers[LG_SET_K].value;

    return !k ||
           lg_attempt_possible(attempt, lg_fn_sub(k, c->classes.n_local), 1);
}

bool
lg_signature_is_whole(lg_attempt *attempt, const lg_family_case *c,
                      lg_move_kind kind, const int *signature)
{
    const lg_classes *classes = &c->classes;
    const int closed = lg_signature_total(c, signature, false);
    const int opened = lg_signature_total(c, signature, true);

    if (kind == LG_KIND_SWAP)
        return closed == opened;
    if (kind == LG_KIND_ANY)
        return opened == 1 && (closed || lg_case_may_grow(c, attempt));
    if (closed)
        return classes->moves & LG_MOVE_CLOSE &&
               lg_attempt_possible(attempt, classes->n_local, 2);
    return classes->moves & LG_MOVE_OPEN && lg_case_may_grow(c, attempt);
}
