/* Counts and enumerates a solution's neighbours, and tests whether a move's
 * signature (the numbers closed and opened in each group) can be legal. */
#include "model/moves.h"

#include "base/limits.h"

const char *
lg_moves_text(unsigned kinds)
{
    static const char *const texts[] = {
        "",     "open",      "close",      "open,close",
        "swap", "open,swap", "close,swap", "open,close,swap",
    };
    return texts[kinds & LG_MOVE_ALL];
}

void
lg_move_apply(bool *open, const lg_move *move)
{
    for (size_t c = 0; c < move->n_closed; c++)
        open[move->closed[c]] = false;
    for (size_t o = 0; o < move->n_opened; o++)
        open[move->opened[o]] = true;
}

lg_moves
lg_moves_of(const lg_instance *inst, const lg_rules *rules)
{
    return (lg_moves){ rules, inst->moves, inst->swaps,
                       lg_groups_are_budgets(inst->problem) ? SIZE_MAX
                                                            : inst->swaps };
}

/* The most facilities that one swap exchanges. */
static size_t
largest_swap(const lg_moves *moves, const size_t *counts, size_t total)
{
    const lg_rules *rules = moves->rules;
    if (!(moves->kinds & LG_MOVE_SWAP))
        return 0;
    if (!lg_moves_per_group(moves))
        return lg_lesser(moves->swaps,
                         lg_lesser(total, rules->n_facilities - total));
    size_t sum = 0;
    for (size_t g = 0; g < rules->n_groups; g++)
        sum += lg_lesser(moves->swaps,
                         lg_lesser(counts[g], rules->size[g] - counts[g]));
    return lg_lesser(sum, moves->total_swaps);
}

size_t
lg_moves_reach(const lg_moves *moves, const bool *open)
{
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, moves->rules, open);
    const size_t reach = largest_swap(moves, counts, total);
    return !reach && moves->kinds & LG_MOVE_CLOSE ? 1 : reach;
}

/* The sum over s <= p of C(open, s) C(closed, s), which counts staying put. */
static void
count_free_swaps(mpz_t count, size_t open, size_t closed, size_t p)
{
    mpz_t term;
    mpz_init_set_ui(term, 1);
    mpz_set_ui(count, 1);
    for (size_t s = 0; s < lg_lesser(p, lg_lesser(open, closed)); s++) {
        mpz_mul_ui(term, term, open - s);
        mpz_divexact_ui(term, term, s + 1);
        mpz_mul_ui(term, term, closed - s);
        mpz_divexact_ui(term, term, s + 1);
        mpz_add(count, count, term);
    }
    mpz_clear(term);
}

/* A table has at [c * (p + 1) + o] the ways to close c and open o.  Adds
 * `factor` times `ways`, with so many more closed and opened, to `sum`. */
static void
add_ways(mpz_ptr sum, mpz_srcptr ways, size_t p, const mpz_t factor,
         size_t closed, size_t opened)
{
    for (size_t c = 0; c + closed <= p; c++)
        for (size_t o = 0; o + opened <= p; o++)
            mpz_addmul(sum + (c + closed) * (p + 1) + o + opened,
                       ways + c * (p + 1) + o, factor);
}

/* Extends `ways` by group `g`, which has `open` open, into `next`.  Each
 * opening allows one more closing, and `closings` gathers those allowed so far.
 * The group's maximum follows from the minimums of the others. */
static void
add_group(mpz_ptr next, mpz_ptr closings, mpz_srcptr ways, size_t p,
          const lg_rules *rules, size_t g, size_t open)
{
    const size_t closed = rules->size[g] - open, spare = open - rules->least[g];
    mpz_t factor;
    mpz_init(factor);
    for (size_t o = 0, c = 0; o <= lg_lesser(p, closed); o++) {
        for (; c <= lg_lesser(lg_lesser(p, open), spare + o); c++) {
            mpz_bin_uiui(factor, open, c);
            add_ways(closings, ways, p, factor, c, 0);
        }
        mpz_bin_uiui(factor, closed, o);
        add_ways(next, closings, p, factor, 0, o);
    }
    mpz_clear(factor);
}

/* Swaps of up to p in total that keep each group within its range. */
static lg_status
count_ranged_swaps(mpz_t count, const lg_rules *rules, const size_t *counts,
                   size_t p, lg_error *err)
{
    if (p > LG_MAX_GROUP_SWAPS)
        return lg_fail(err, LG_ELIMIT,
                       "swaps across groups are limited to %d facilities",
                       LG_MAX_GROUP_SWAPS);
    LG_SCOPED(lg_pool) pool = { 0 };
    const size_t cells = (p + 1) * (p + 1);
    mpz_ptr ways = lg_pool_mpz(&pool, 3 * cells);
    LG_TRY_MEMORY(ways, err);
    mpz_ptr next = ways + cells, closings = next + cells;
    mpz_set_ui(ways, 1);
    for (size_t g = 0; g < rules->n_groups; g++) {
        add_group(next, closings, ways, p, rules, g, counts[g]);
        for (size_t cell = 0; cell < cells; cell++) {
            mpz_swap(ways + cell, next + cell);
            mpz_set_ui(next + cell, 0);
            mpz_set_ui(closings + cell, 0);
        }
    }
    mpz_set_ui(count, 0);
    for (size_t s = 0; s <= p; s++)
        mpz_add(count, count, ways + s * (p + 2));
    return LG_OK;
}

lg_status
lg_moves_count(mpz_t count, const lg_moves *moves, const bool *open,
               lg_error *err)
{
    const lg_rules *rules = moves->rules;
    size_t counts[LG_MAX_GROUPS + 1];
    const size_t total = lg_rules_tally(counts, rules, open);
    const size_t p =
        lg_lesser(moves->swaps, largest_swap(moves, counts, total));
    if (lg_moves_per_group(moves) || rules->n_groups == 1) {
        mpz_t factor;
        mpz_init(factor);
        mpz_set_ui(count, 1);
        for (size_t g = 0; g < rules->n_groups; g++) {
            count_free_swaps(factor, counts[g], rules->size[g] - counts[g], p);
            mpz_mul(count, count, factor);
        }
        mpz_clear(factor);
    } else {
        LG_TRY(count_ranged_swaps(count, rules, counts, p, err));
    }
    mpz_sub_ui(count, count, 1);

    for (size_t g = 0; g < rules->n_groups; g++) {
        if (lg_moves_may_grow(moves, total) &&
            lg_rules_may_gain(rules, g, counts[g]))
            mpz_add_ui(count, count, rules->size[g] - counts[g]);
        if (lg_moves_may_shrink(moves, total) &&
            lg_rules_may_lose(rules, g, counts[g]))
            mpz_add_ui(count, count, counts[g]);
    }
    return LG_OK;
}

/* A walk chooses what to close, then what to open.  It keeps out of dead ends,
 * so that a visitor who watches the clock is called often. */
typedef struct {
    const lg_moves *moves;
    const lg_rules *rules;
    const bool *open;
    bool *neighbour;
    lg_move move;
    size_t *count, *closed_in; /* by group */
    size_t owed; /* openings that groups need for their minimums */
    /* By facility: how many later ones are closed, in its group and in all. */
    size_t *later_in_group, *later;
    size_t reach;
    lg_visitor *visit;
    void *user;
} walk;

static void
flip(walk *w, size_t facility)
{
    const size_t g = w->rules->group[facility];
    w->neighbour[facility] = !w->neighbour[facility];
    w->owed -= lg_rules_owed(w->rules, g, w->count[g]);
    w->count[g] = w->neighbour[facility] ? w->count[g] + 1 : w->count[g] - 1;
    w->owed += lg_rules_owed(w->rules, g, w->count[g]);
}

/* Each returns false once the visitor has had enough. */

static bool
open_more(walk *w, size_t from)
{
    const lg_rules *rules = w->rules;
    lg_move *move = &w->move;
    if (lg_moves_allow(w->moves, move->n_closed, move->n_opened) &&
        lg_rules_feasible(rules, w->neighbour) &&
        !w->visit(w->user, w->neighbour, move))
        return false;

    const size_t left = (move->n_closed ? move->n_closed : 1) - move->n_opened;
    for (size_t i = from; left && i < rules->n_facilities; i++) {
        if (w->open[i])
            continue;
        const size_t g = rules->group[i];
        const size_t owed = lg_rules_owed(rules, g, w->count[g]);
        if (owed || w->owed < left) {
            flip(w, i);
            move->opened[move->n_opened++] = i;
            if (!open_more(w, i + 1))
                return false;
            move->n_opened--;
            flip(w, i);
        }
        if (w->later_in_group[i] < owed || w->later[i] < left)
            break;
    }
    return true;
}

static bool
close_more(walk *w, size_t from)
{
    const lg_rules *rules = w->rules;
    lg_move *move = &w->move;
    if (!open_more(w, 0))
        return false;
    for (size_t i = from; i < rules->n_facilities && move->n_closed < w->reach;
         i++) {
        const size_t g = rules->group[i];
        if (!w->open[i] || w->closed_in[g] == w->moves->swaps ||
            w->closed_in[g] == rules->size[g] - rules->least[g])
            continue;
        flip(w, i);
        w->closed_in[g]++;
        move->closed[move->n_closed++] = i;
        if (!close_more(w, i + 1))
            return false;
        move->n_closed--;
        w->closed_in[g]--;
        flip(w, i);
    }
    return true;
}

static void
count_later(walk *w)
{
    for (size_t i = w->rules->n_facilities, closed = 0; i--;)
        if (!w->open[i]) {
            w->later_in_group[i] = w->count[w->rules->group[i]]++;
            w->later[i] = closed++;
        }
}

lg_status
lg_moves_walk(const lg_moves *moves, const bool *open, lg_visitor *visit,
              void *user, lg_error *err)
{
    const lg_rules *rules = moves->rules;
    LG_SCOPED(lg_pool) pool = { 0 };
    const size_t reach = lg_moves_reach(moves, open);
    walk w = {
        .moves = moves,
        .rules = rules,
        .open = open,
        .neighbour =
            lg_pool_copy(&pool, open, rules->n_facilities, sizeof *open),
        .move = { .closed = LG_ARRAY(&pool, size_t, reach + 1),
                  .opened = LG_ARRAY(&pool, size_t, reach + 1) },
        .closed_in = LG_ARRAY(&pool, size_t, rules->n_groups),
        .count = LG_ARRAY(&pool, size_t, rules->n_groups),
        .later_in_group = LG_ARRAY(&pool, size_t, rules->n_facilities),
        .later = LG_ARRAY(&pool, size_t, rules->n_facilities),
        .reach = reach,
        .visit = visit,
        .user = user,
    };
    LG_TRY_MEMORY(!pool.failed, err);
    count_later(&w);
    lg_rules_tally(w.count, rules, open);
    close_more(&w, 0);
    return LG_OK;
}

void
lg_move_limits_init(lg_move_limits *limits, lg_pool *pool,
                    const lg_moves *moves, const bool *open)
{
    const lg_rules *rules = moves->rules;
    const size_t n = rules->n_groups;
    size_t *counts = LG_ARRAY(pool, size_t, n);
    *limits = (lg_move_limits){ .moves = moves,
                                .n_groups = n,
                                .least = LG_ARRAY(pool, int32_t, n + 1),
                                .most = LG_ARRAY(pool, int32_t, n + 1),
                                .per_group = (int32_t)moves->swaps };
    if (pool->failed)
        return;
    const size_t total = lg_rules_tally(counts, rules, open);
    for (size_t g = 0; g < n; g++) {
        limits->least[g] = (int32_t)rules->least[g] - (int32_t)counts[g];
        limits->most[g] = (int32_t)rules->most[g] - (int32_t)counts[g];
    }
    limits->least[n] = -(int32_t)lg_moves_may_shrink(moves, total);
    limits->most[n] = lg_moves_may_grow(moves, total);
    lg_move_limits_narrow(limits, lg_moves_reach(moves, open));
}

void
lg_move_limits_narrow(lg_move_limits *limits, size_t reach)
{
    limits->reach = (lg_counts){ (int32_t)reach, reach ? (int32_t)reach : 1 };
}

void
lg_signature_add(lg_counts *sum, const lg_move_limits *limits,
                 const lg_counts *a, const lg_counts *b)
{
    for (size_t g = 0; g <= limits->n_groups; g++)
        sum[g] =
            (lg_counts){ a[g].closed + b[g].closed, a[g].opened + b[g].opened };
}

/* Whether the counts of group `g`, or the total, can come into range. */
static bool
within_range(const lg_move_limits *limits, size_t g, lg_counts counts,
             lg_counts supply)
{
    const lg_counts most =
        g < limits->n_groups
            ? (lg_counts){ limits->per_group, limits->per_group }
            : limits->reach;
    const int32_t net = counts.opened - counts.closed;
    return counts.closed <= most.closed && counts.opened <= most.opened &&
           net + supply.opened >= limits->least[g] &&
           net - supply.closed <= limits->most[g];
}

bool
lg_signature_viable(const lg_move_limits *limits, const lg_counts *signature,
                    const lg_counts *supply)
{
    const size_t n = limits->n_groups;
    lg_counts needed = signature[n];
    for (size_t g = 0; g < n; g++) {
        const int32_t net = signature[g].opened - signature[g].closed;
        if (!within_range(limits, g, signature[g], supply[g]))
            return false;
        if (net < limits->least[g])
            needed.opened += limits->least[g] - net;
        if (net > limits->most[g])
            needed.closed += net - limits->most[g];
    }
    return within_range(limits, n, signature[n], supply[n]) &&
           needed.closed <= limits->reach.closed &&
           needed.opened <= limits->reach.opened;
}

bool
lg_signatures_fit(const lg_move_limits *limits, const lg_counts *a,
                  const lg_counts *b)
{
    const size_t n = limits->n_groups;
    for (size_t g = n + 1; g--;) {
        const lg_counts sum = { a[g].closed + b[g].closed,
                                a[g].opened + b[g].opened };
        if (!within_range(limits, g, sum, (lg_counts){ 0, 0 }) ||
            (g == n && !lg_moves_allow(limits->moves, (size_t)sum.closed,
                                       (size_t)sum.opened)))
            return false;
    }
    return true;
}

void
lg_signature_reduce(lg_counts *signature, const lg_move_limits *limits,
                    const lg_counts *supply)
{
    for (size_t g = 0; g < limits->n_groups; g++) {
        lg_counts *counts = &signature[g];
        const int32_t both =
            counts->closed < counts->opened ? counts->closed : counts->opened;
        if (!supply[g].closed && !supply[g].opened)
            *counts = (lg_counts){ 0, 0 }; /* settled, and within range */
        else if (!lg_moves_per_group(limits->moves))
            *counts =
                (lg_counts){ counts->closed - both, counts->opened - both };
    }
}
