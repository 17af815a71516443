/* Friggstad and Zhang, "Tight analysis of a multiple-swap heuristic for
 * budgeted red-blue median", Lemma 5: the blocks.  Their phi is eta.
 *
 * The paper states the lemma without its construction; this is ours.  Each
 * facility of positive degree forms a group with its preimages and as many
 * facilities of degree 0 as even the numbers, of the right colours while they
 * last.  A good facility's group is then off by one.  Only one colour can run
 * out, so the groups that are off for that reason all have an excess of the
 * same sign.  Each is balanced by joining it with good facilities' groups whose
 * excess has the opposite sign. */
#include "verify/replay/proofs.h"

/* How many more of the colour a set has in the local solution. */
static long
excess(lg_set set, lg_set colour)
{
    const lg_set coloured = lg_meet(set, colour);
    return (long)lg_size(lg_local(coloured)) -
           (long)lg_size(lg_optimal(coloured));
}

/* The member's group, with facilities of degree 0 taken from `spare`.  Sets
 * `sign` if a colour runs out. */
static lg_set
form_group(size_t member, lg_set *spare, const lg_set *colours, long *sign)
{
    lg_set group = lg_with(spare->run->members[member].preimage, member);
    size_t missing = lg_size(group) - 2;
    for (size_t c = 0; c < 2; c++) {
        const long lacking = -excess(group, colours[c]);
        size_t wanted = lacking > 0 ? (size_t)lacking : 0;
        wanted = lg_lesser(wanted, missing);
        lg_set candidates = lg_meet(*spare, colours[c]);
        const lg_set taken = lg_take(&candidates, wanted);
        if (lg_size(taken) < wanted)
            *sign = c == 0 ? -1 : 1;
        missing -= lg_size(taken);
        *spare = lg_except(*spare, taken);
        group = lg_union(group, taken);
    }
    return lg_union(group, lg_take(spare, missing));
}

/* The facilities of positive degree besides the leader. */
static lg_set
non_leaders(const lg_fz_block *block)
{
    return lg_without(
        lg_meet(block->members, block->members.run->degree_positive),
        block->leader);
}

static void
check_lemma_5(lg_run *run, const lg_fz_block *blocks, size_t count)
{
    lg_set *sets = LG_RUN_ARRAY(run, lg_set, count);
    bool balanced = true, closed = true, led = true;
    for (size_t i = 0; i < count; i++) {
        const lg_fz_block *block = &blocks[i];
        const lg_set preimage = lg_preimage(block->members);
        sets[i] = block->members;
        balanced =
            balanced && lg_balanced(block->red) && lg_balanced(block->blue);
        closed = closed && lg_within(preimage, block->members) &&
                 lg_within(lg_optimal(block->members), preimage);
        led = led && lg_has(block->members, block->leader) &&
              lg_degree(run, block->leader) > 0 &&
              lg_within(non_leaders(block), block->blue) &&
              lg_within(lg_preimage(non_leaders(block)), block->red);
    }
    lg_claim_that(run, "Lemma 5", "the blocks partition S and O",
                  lg_partition(run, sets, count));
    lg_claim_that(run, "Lemma 5", "each block is balanced in both colours",
                  balanced);
    lg_claim_that(run, "Lemma 5", "eta neither enters nor leaves a block",
                  closed);
    lg_claim_that(run, "Lemma 5",
                  "besides a leader, only good facilities of one colour have "
                  "positive degree",
                  led);
}

size_t
lg_fz_blocks(lg_fz_block **blocks, lg_run *run)
{
    const lg_set colours[] = { lg_group_members(run, 0),
                               lg_group_members(run, 1) };
    lg_set *groups = LG_RUN_ARRAY(run, lg_set, run->n_local);
    lg_set spare = run->degree_zero, opposite = run->none;
    long sign = 1; /* of that excess, in the first colour */
    LG_EACH (i, run->degree_positive)
        groups[i] = form_group(i, &spare, colours, &sign);
    LG_EACH (i, run->degree_positive)
        if (sign * excess(groups[i], colours[0]) < 0)
            opposite = lg_with(opposite, i);

    const lg_set leaders = lg_except(run->degree_positive, opposite);
    size_t count = 0;
    *blocks = LG_RUN_ARRAY(run, lg_fz_block, run->n_local);
    LG_EACH (leader, leaders) {
        lg_fz_block *block = &(*blocks)[count++];
        const lg_set joined = lg_take(
            &opposite, (size_t)(sign * excess(groups[leader], colours[0])));
        block->leader = leader;
        block->members = groups[leader];
        LG_EACH (i, joined)
            block->members = lg_union(block->members, groups[i]);
        const bool blue = !lg_has(colours[0], lg_next(joined, 0));
        block->blue = lg_meet(block->members, colours[blue]);
        block->red = lg_meet(block->members, colours[!blue]);
    }
    check_lemma_5(run, *blocks, count);
    return count;
}
