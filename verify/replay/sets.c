/* Sets of the facilities of the two solutions in a proof, kept as the bits of a
 * GMP integer. */
#include "verify/replay/proof_language.h"

static lg_set
combine(lg_set a, lg_set b, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr))
{
    mpz_ptr bits = LG_RUN_MPZ(a.run, 1);
    operation(bits, a.bits, b.bits);
    return (lg_set){ a.run, bits };
}

static void
and_not(mpz_ptr result, mpz_srcptr a, mpz_srcptr b)
{
    mpz_com(result, b);
    mpz_and(result, result, a);
}

lg_set
lg_singleton(lg_run *run, size_t member)
{
    return lg_with(run->none, member);
}

lg_set
lg_with(lg_set set, size_t member)
{
    mpz_ptr bits = LG_RUN_MPZ(set.run, 1);
    mpz_set(bits, set.bits);
    mpz_setbit(bits, member);
    return (lg_set){ set.run, bits };
}

lg_set
lg_without(lg_set set, size_t member)
{
    return lg_except(set, lg_singleton(set.run, member));
}

lg_set
lg_union(lg_set a, lg_set b)
{
    return combine(a, b, mpz_ior);
}

lg_set
lg_meet(lg_set a, lg_set b)
{
    return combine(a, b, mpz_and);
}

lg_set
lg_except(lg_set a, lg_set b)
{
    return combine(a, b, and_not);
}

lg_set
lg_outside(lg_set set)
{
    return lg_except(set.run->all, set);
}

lg_set
lg_local(lg_set set)
{
    return lg_meet(set, set.run->local);
}

lg_set
lg_optimal(lg_set set)
{
    return lg_meet(set, set.run->optimal);
}

lg_set
lg_take(lg_set *from, size_t count)
{
    mpz_ptr bits = LG_RUN_MPZ(from->run, 1);
    for (size_t i = lg_next(*from, 0); i != LG_NONE && count > 0; count--) {
        mpz_setbit(bits, i);
        i = lg_next(*from, i + 1);
    }
    const lg_set taken = { from->run, bits };
    *from = lg_except(*from, taken);
    return taken;
}

lg_set
lg_preimage(lg_set set)
{
    mpz_ptr bits = LG_RUN_MPZ(set.run, 1);
    LG_EACH (i, set)
        mpz_ior(bits, bits, set.run->members[i].preimage.bits);
    return (lg_set){ set.run, bits };
}

lg_set
lg_stranded(lg_set swap)
{
    return lg_except(lg_preimage(swap), swap);
}

lg_set
lg_cents(lg_set set)
{
    mpz_ptr bits = LG_RUN_MPZ(set.run, 1);
    LG_EACH (i, set)
        if (set.run->members[i].cent != LG_NONE)
            mpz_setbit(bits, set.run->members[i].cent);
    return (lg_set){ set.run, bits };
}

lg_set
lg_group_members(lg_run *run, size_t group)
{
    mpz_ptr bits = LG_RUN_MPZ(run, 1);
    LG_EACH (i, run->all)
        if (run->model->rules.group[run->members[i].facility] == group)
            mpz_setbit(bits, i);
    return (lg_set){ run, bits };
}

lg_set
lg_strip(size_t member, lg_set *spare)
{
    const lg_set preimage = spare->run->members[member].preimage;
    return lg_union(lg_with(preimage, member),
                    lg_take(spare, lg_size(preimage) - 1));
}

size_t
lg_size(lg_set set)
{
    return mpz_popcount(set.bits);
}

bool
lg_has(lg_set set, size_t member)
{
    return member != LG_NONE && mpz_tstbit(set.bits, member);
}

bool
lg_within(lg_set a, lg_set b)
{
    return lg_size(lg_except(a, b)) == 0;
}

bool
lg_balanced(lg_set set)
{
    return 2 * lg_size(lg_local(set)) == lg_size(set);
}

bool
lg_partition(lg_run *run, const lg_set *sets, size_t count)
{
    lg_set covered = run->none;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        covered = lg_union(covered, sets[i]);
        total += lg_size(sets[i]);
    }
    return total == run->n_members && lg_size(covered) == total;
}

size_t
lg_next(lg_set set, size_t from)
{
    const mp_bitcnt_t found = mpz_scan1(set.bits, from);
    return found < set.run->n_members ? found : LG_NONE;
}

lg_facilities
lg_listed(lg_set set)
{
    lg_facilities list = { 0, LG_RUN_ARRAY(set.run, size_t, lg_size(set)) };
    LG_EACH (i, set)
        list.at[list.count++] = set.run->members[i].facility;
    return list;
}
