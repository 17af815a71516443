/* Zhang, Yang, Liu, Xu, Rong and Feng, "Towards a theoretical understanding of
 * why local search works for clustering with fair-center representation",
 * section 2.1: Algorithm 2.  Their tau is eta, and their gamma is cent.
 *
 * Loops 1 and 3 ask for any subset that makes a valid swap.  Seen as arcs
 * between groups, every such subset contains a cycle, and every cycle is one.
 */
#include "verify/replay/proofs.h"

/* An almost-valid swap: it closes one too many of group `minus`, and opens one
 * too many of group `plus`. */
typedef struct {
    lg_set members;
    size_t minus, plus;
    bool used;
} almost;

typedef struct {
    size_t from, to; /* groups */
    almost *swap;
    size_t opened; /* in loop 3, the facility that joins Q+ */
} arc;

typedef struct {
    lg_run *run;
    lg_zy_swaps made;
    lg_set *groups; /* S_t with O_t */
    lg_set free;    /* what is left of the double-dagger sets */
    size_t n_almost, n_arcs;
    almost *almosts;
    arc *arcs;
    /* For find_cycle, by group. */
    size_t *out;
    arc **taken, **cycle;
} builder;

/* Facilities above their group's minimum form group l + 1. */
static void
assign_groups(builder *b)
{
    lg_run *run = b->run;
    const lg_instance *inst = run->model->inst;
    const size_t l = b->made.n_groups - 1;
    for (size_t t = 0; t <= l; t++)
        b->groups[t] = run->none;
    for (size_t side = 0; side < 2; side++) {
        const lg_set solution = side ? run->optimal : run->local;
        size_t *seen = LG_RUN_ARRAY(run, size_t, l);
        LG_EACH (i, solution) {
            size_t t = inst->facilities[run->members[i].facility].group;
            if (t == LG_NONE || inst->groups[t].count == LG_NONE ||
                seen[t]++ >= inst->groups[t].count)
                t = l;
            b->made.group[i] = t;
            b->groups[t] = lg_with(b->groups[t], i);
        }
    }
}

static void
emit(builder *b, lg_set swap, unsigned loop, size_t label)
{
    lg_zy_swaps *made = &b->made;
    made->swaps[made->count] = swap;
    made->loop[made->count] = loop;
    made->label[made->count++] = label;
    b->free = lg_except(b->free, swap);
}

/* A free facility of group t on that side, as a set; it is no longer free. */
static lg_set
take_free(builder *b, lg_set side, size_t t)
{
    lg_set candidates = lg_meet(lg_meet(b->free, side), b->groups[t]);
    const lg_set taken = lg_take(&candidates, 1);
    b->free = lg_except(b->free, taken);
    return taken;
}

static bool
leads_on(const builder *b, const arc *edge)
{
    return !edge->swap->used && b->out[edge->to] > 0;
}

/* Puts a simple cycle of arcs of unused swaps in `cycle`, and returns its
 * length, or 0.  Groups with no way on are pruned until any walk must close. */
static size_t
find_cycle(builder *b)
{
    const size_t n = b->made.n_groups;
    size_t alive = n, before, start = 0;
    lg_run_poll(b->run);
    for (size_t t = 0; t < n; t++)
        b->out[t] = 1;
    do {
        before = alive;
        for (size_t t = 0; t < n; t++)
            b->taken[t] = NULL;
        for (arc *edge = b->arcs + b->n_arcs; edge-- > b->arcs;)
            if (leads_on(b, edge))
                b->taken[edge->from] = edge;
        alive = 0;
        for (size_t t = n; t-- > 0;)
            if ((b->out[t] = b->taken[t] != NULL) > 0) {
                alive++;
                start = t;
            }
    } while (alive < before);
    if (alive == 0)
        return 0;

    for (size_t i = 0; i < alive; i++)
        start = b->taken[start]->to;
    size_t length = 0, t = start;
    do {
        b->cycle[length++] = b->taken[t];
        t = b->taken[t]->to;
    } while (t != start);
    return length;
}

/* The union of the cycle's swaps, which are then used. */
static lg_set
use_cycle(builder *b, size_t length)
{
    lg_set swap = b->run->none;
    for (size_t i = 0; i < length; i++) {
        b->cycle[i]->swap->used = true;
        swap = lg_union(swap, b->cycle[i]->swap->members);
    }
    return swap;
}

static void
loop_1(builder *b)
{
    lg_run *run = b->run;
    LG_EACH (i, run->degree_positive) {
        const size_t cent = run->members[i].cent;
        almost *u = &b->almosts[b->n_almost++];
        *u = (almost){ lg_with(lg_singleton(run, i), cent), b->made.group[i],
                       b->made.group[cent], false };
        b->free = lg_except(b->free, u->members);
        if (u->minus == u->plus) {
            emit(b, u->members, 1, LG_NONE);
            u->used = true;
        } else {
            b->arcs[b->n_arcs++] = (arc){ u->minus, u->plus, u, LG_NONE };
        }
    }
    for (size_t length; (length = find_cycle(b)) > 0;)
        emit(b, use_cycle(b, length), 1, LG_NONE);
}

/* Joins two swaps end to end, if any can be. */
static bool
join_one(builder *b)
{
    almost *const end = b->almosts + b->n_almost;
    lg_run_poll(b->run);
    for (almost *u = b->almosts; u < end; u++)
        for (almost *v = b->almosts; v < end && !u->used; v++)
            if (v != u && !v->used && u->plus == v->minus) {
                u->members = lg_union(u->members, v->members);
                u->plus = v->plus;
                v->used = true;
                return true;
            }
    return false;
}

/* How many more of group t the set opens than it closes. */
static long
surplus(const builder *b, lg_set set, size_t t)
{
    long count = 0;
    LG_EACH (i, set)
        if (b->made.group[i] == t)
            count += i < b->run->n_local ? -1 : 1;
    return count;
}

static void
loop_2(builder *b)
{
    while (join_one(b))
        b->made.merges++;

    /* T- and T+, from the swaps' members rather than from their labels. */
    bool any = false, disjoint = true, almost_valid = true;
    for (size_t t = 0; t < b->made.n_groups; t++) {
        bool minus = false, plus = false;
        for (almost *u = b->almosts; u < b->almosts + b->n_almost; u++) {
            if (u->used)
                continue;
            const long more = surplus(b, u->members, t);
            almost_valid =
                almost_valid && more == (t == u->plus) - (t == u->minus);
            minus = minus || more < 0;
            plus = plus || more > 0;
            any = true;
        }
        disjoint = disjoint && !(minus && plus);
    }
    if (!any)
        return;
    lg_claim_that(b->run, "Loop 2", "each swap in U is almost valid",
                  almost_valid);
    lg_claim_that(b->run, "Lemma 1", "T- and T+ are disjoint", disjoint);
}

static bool
obeys_lemma_3(const builder *b, size_t length, lg_set q)
{
    const lg_set closed = lg_local(q), opened = lg_optimal(q);
    for (size_t t = 0; t < b->made.n_groups; t++) {
        long minus = 0, plus = 0;
        for (size_t i = 0; i < length; i++) {
            minus += b->cycle[i]->swap->minus == t;
            plus += b->cycle[i]->swap->plus == t;
        }
        if (minus != surplus(b, opened, t) || plus != -surplus(b, closed, t))
            return false;
    }
    return true;
}

/* An arc says that a swap which needs to open one of group `from` has a free
 * preimage of group `to`. */
static void
loop_3(builder *b)
{
    lg_run *run = b->run;
    b->n_arcs = 0;
    for (almost *u = b->almosts; u < b->almosts + b->n_almost; u++) {
        const lg_set offered = lg_meet(lg_preimage(u->members), b->free);
        LG_EACH (o, offered)
            if (!u->used)
                b->arcs[b->n_arcs++] =
                    (arc){ u->minus, b->made.group[o], u, o };
    }
    for (size_t length; (length = find_cycle(b)) > 0;) {
        lg_set q = run->none;
        for (size_t i = 0; i < length; i++) {
            const arc *edge = b->cycle[i];
            q = lg_union(lg_with(q, edge->opened),
                         take_free(b, run->local, edge->swap->plus));
        }
        lg_claim_that(run, "Lemma 3", "Q+ and Q- have the groups g- and g+",
                      obeys_lemma_3(b, length, q));
        emit(b, lg_union(use_cycle(b, length), q), 3, LG_NONE);
    }
}

static void
loop_4(builder *b)
{
    for (almost *u = b->almosts; u < b->almosts + b->n_almost; u++)
        if (!u->used) {
            const lg_set closed = take_free(b, b->run->local, u->plus);
            const lg_set opened = take_free(b, b->run->optimal, u->minus);
            emit(b, lg_union(u->members, lg_union(closed, opened)), 4,
                 u->minus);
        }
}

static void
loop_5(builder *b)
{
    const lg_set closed = lg_local(b->free);
    LG_EACH (i, closed)
        emit(b, lg_with(take_free(b, b->run->optimal, b->made.group[i]), i), 5,
             LG_NONE);
}

lg_zy_swaps
lg_zy_construct(lg_run *run)
{
    const size_t n = run->model->rules.n_groups + 1, k = run->n_local;
    builder b = { .run = run,
                  .made = { .n_groups = n,
                            .group = LG_RUN_ARRAY(run, size_t, run->n_members),
                            .swaps = LG_RUN_ARRAY(run, lg_set, k),
                            .loop = LG_RUN_ARRAY(run, unsigned, k),
                            .label = LG_RUN_ARRAY(run, size_t, k) },
                  .groups = LG_RUN_ARRAY(run, lg_set, n),
                  .free = run->all,
                  .almosts = LG_RUN_ARRAY(run, almost, k),
                  .arcs = LG_RUN_ARRAY(run, arc, k),
                  .out = LG_RUN_ARRAY(run, size_t, n),
                  .taken = LG_RUN_ARRAY(run, arc *, n),
                  .cycle = LG_RUN_ARRAY(run, arc *, n) };
    assign_groups(&b);
    loop_1(&b);
    loop_2(&b);
    loop_3(&b);
    loop_4(&b);
    loop_5(&b);

    bool valid = true;
    for (size_t v = 0; v < b.made.count; v++)
        for (size_t t = 0; t < n; t++)
            valid = valid && surplus(&b, b.made.swaps[v], t) == 0;
    lg_claim_that(run, "Algorithm 2", "each swap is valid", valid);
    return b.made;
}
