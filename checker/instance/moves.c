/* Decides which moves are legal, and counts them.  Both depend only on a move's
 * signature: how many facilities it closes and opens in each group.
 *
 * So tables indexed by signature, for disjoint sets of facilities, can be
 * combined one at a time. */
#include "checker/instance/instance.h"

/* Where a signature counts a flip of this facility. */
size_t
slot_of(const Instance *in, size_t facility)
{
    return 2 * in->facilities[facility].group + !in->local[facility];
}

static size_t
total_slot(const Moves *moves, size_t slot)
{
    return moves->width - 2 + slot % 2;
}

void
count_flips(size_t *signature, const Moves *moves, size_t slot, long by)
{
    signature[slot] += (size_t)by;
    signature[total_slot(moves, slot)] += (size_t)by;
}

void
moves_init(Moves *moves, const Instance *in)
{
    moves->in = in;
    moves->width = 2 * (in->n_groups + 1);
    const bool swaps = in->moves & MOVE_SWAP, any = in->moves & MOVE_ANY;
    moves->kinds = in->moves | (any ? MOVE_OPEN | MOVE_SWAP : 0);
    moves->limit = swaps ? smaller(in->swaps, in->swaps_total) : 1;
    moves->total_limit =
        swaps && in->problem == RED_BLUE ? in->swaps_total : moves->limit;
    moves->open = tally(in, in->local);
    moves->all = NEW(size_t, moves->width);
    for (size_t i = 0; i < in->n_facilities; i++)
        count_flips(moves->all, moves, slot_of(in, i), 1);

    /* Where the size is fixed this is 0, so groups play no part in it. */
    const size_t total = moves->open[in->n_groups];
    const size_t most =
        smaller(in->swaps_total, total + 1 - in->ranges[in->n_groups].least);
    moves->closings = any && most >= 2 ? most : 0;
}

static size_t
limit_of(const Moves *moves, size_t group)
{
    return group == moves->in->n_groups ? moves->total_limit : moves->limit;
}

/* Whether the swap size allows one more flip in this slot. */
bool
has_room(const Moves *moves, const size_t *signature, size_t slot)
{
    return signature[slot] < moves->limit &&
           signature[total_slot(moves, slot)] <
               limit_of(moves, moves->in->n_groups);
}

/* False only if the group, or the total, breaks the swap size or its range
 * however many of the `spare` flips are added.  NULL has none to spare. */
bool
may_fit(const Moves *moves, const size_t *signature, const size_t *spare,
        size_t group)
{
    const size_t closed = signature[2 * group];
    const size_t opened = signature[2 * group + 1];
    const size_t after = moves->open[group] + opened - closed;
    const Range range = moves->in->ranges[group];
    return closed <= limit_of(moves, group) &&
           opened <= limit_of(moves, group) &&
           after + (spare ? spare[2 * group + 1] : 0) >= range.least &&
           after <= range.most + (spare ? spare[2 * group] : 0);
}

static bool
all_may_fit(const Moves *moves, const size_t *signature, const size_t *spare)
{
    for (size_t g = moves->in->n_groups + 1; g--;)
        if (!may_fit(moves, signature, spare, g))
            return false;
    return true;
}

bool
is_legal(const Moves *moves, const size_t *signature)
{
    const size_t closed = signature[moves->width - 2];
    const size_t opened = signature[moves->width - 1];
    const size_t kind = closed && closed == opened   ? MOVE_SWAP
                        : closed == 0 && opened == 1 ? MOVE_OPEN
                        : closed == 1 && opened == 0 ? MOVE_CLOSE
                                                     : 0;
    return (kind & moves->kinds) && all_may_fit(moves, signature, NULL);
}

bool
is_closing(const Moves *moves, const size_t *signature)
{
    const size_t closed = signature[moves->width - 2];
    return signature[moves->width - 1] == 1 && closed >= 2 &&
           closed <= moves->closings;
}

mpz_ptr
table_at(Table *table, const Moves *moves, const size_t *signature)
{
    size_t count = table->signatures.count;
    const size_t n = index_add(&table->signatures, signature,
                               moves->width * sizeof *signature);
    if (n == count)
        mpz_init_set(APPEND(table->values, count), table->initial);
    return table->values + n;
}

static void
table_clear(Table *table)
{
    for (size_t n = 0; n < table->signatures.count; n++)
        mpz_clear(table->values + n);
    release(table->values);
    index_clear(&table->signatures);
}

/* Extends each move of `whole` by each of `part`, which is used up, keeping the
 * least sum of values or, if `counting`, the sum of products.  `spare` has the
 * flips of the parts to come.  A group that has none is settled, and counts
 * only in the totals from then on (Lemma 8). */
void
combine(Table *whole, Table *part, const Moves *moves, const size_t *spare,
        bool counting)
{
    Table next = { .initial = whole->initial };
    size_t *joint = NEW(size_t, moves->width);
    mpz_t sum;
    mpz_init(sum);
    for (size_t a = 0; a < whole->signatures.count; a++)
        for (size_t b = 0; b < part->signatures.count; b++) {
            const size_t *first = whole->signatures.keys[a].bytes;
            const size_t *second = part->signatures.keys[b].bytes;
            for (size_t s = 0; s < moves->width; s++)
                joint[s] = first[s] + second[s];
            if (!all_may_fit(moves, joint, spare))
                continue;
            for (size_t s = 0; s < moves->width - 2; s += 2)
                if (!spare[s] && !spare[s + 1])
                    joint[s] = joint[s + 1] = 0;
            mpz_ptr value = table_at(&next, moves, joint);
            mpz_add(sum, whole->values + a, part->values + b);
            if (counting)
                mpz_addmul(value, whole->values + a, part->values + b);
            else if (mpz_cmp(sum, value) < 0)
                mpz_set(value, sum);
        }
    mpz_clear(sum);
    release(joint);
    table_clear(whole);
    table_clear(part);
    *whole = next;
}

/* Each slot in turn is a part, with a binomial number of ways. */
void
count_neighbours(mpz_t count, const Moves *moves)
{
    const size_t bytes = moves->width * sizeof(size_t);
    size_t *spare = memcpy(zeroed(bytes, 1), moves->all, bytes);
    size_t *signature = zeroed(bytes, 1);
    Table whole = { .initial = integers(1) };
    mpz_set_ui(table_at(&whole, moves, signature), 1);
    for (size_t slot = 0; slot < moves->width - 2; slot++) {
        const size_t size = moves->all[slot];
        Table part = { .initial = whole.initial };
        for (size_t n = 0; n <= size && n <= moves->limit; n++) {
            mpz_bin_uiui(table_at(&part, moves, signature), size, n);
            count_flips(signature, moves, slot, 1);
        }
        memset(signature, 0, bytes);
        count_flips(spare, moves, slot, -(long)size);
        combine(&whole, &part, moves, spare, true);
    }
    mpz_set_ui(count, 0);
    for (size_t n = 0; n < whole.signatures.count; n++)
        if (is_legal(moves, whole.signatures.keys[n].bytes))
            mpz_add(count, count, whole.values + n);
    mpz_ptr ways = integers(1);
    for (size_t closed = 2; closed <= moves->closings; closed++) {
        mpz_bin_uiui(ways, moves->all[moves->width - 2], closed);
        mpz_addmul_ui(count, ways, moves->all[moves->width - 1]);
    }
}
