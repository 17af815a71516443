/* The moves: which changes to a solution local search may make, and how to
 * count and enumerate the neighbours that they lead to.
 *
 * A move opens one facility, closes one, swaps some for as many others, or
 * opens one and closes any set.  It must end in a feasible solution. */
#pragma once

#include "model/constraints.h"

enum {
    LG_MOVE_OPEN = 1,
    LG_MOVE_CLOSE = 2,
    LG_MOVE_SWAP = 4,
    LG_MOVE_ALL = 7, /* of those three */
    LG_MOVE_OPEN_CLOSE_ANY = 8
};

/* Adds the kinds that open-close-any includes: opening, and single swaps. */
static inline unsigned
lg_moves_implied(unsigned kinds)
{
    return kinds & LG_MOVE_OPEN_CLOSE_ANY ? kinds | LG_MOVE_OPEN | LG_MOVE_SWAP
                                          : kinds;
}

/* The largest p such that every swap of p facilities in all is a move, if the
 * instance has swaps. */
size_t lg_moves_swap_size(const lg_instance *inst);

/* "open,close,swap,open-close-any" or a part of it. */
const char *lg_moves_text(unsigned kinds);

/* Starts as { 0 }. */
typedef struct {
    size_t n_closed, n_opened;
    size_t *closed, *opened; /* facilities, in increasing order */
} lg_move;

void lg_move_apply(bool *open, const lg_move *move);

/* The legal moves. */
typedef struct {
    const lg_rules *rules;
    unsigned kinds;     /* LG_MOVE_ flags, with those implied */
    size_t swaps;       /* p: the most that a swap closes in one group, */
    size_t total_swaps; /* and in all: more than p only under budgets */
    size_t closings;    /* the most that open-close-any closes; 0 without it */
} lg_moves;

/* The moves of a finished instance, within `rules`, which must outlive them. */
lg_moves lg_moves_of(const lg_instance *inst, const lg_rules *rules);

/* Whether a swap may exchange p of each group, and so more than p in all. */
static inline bool
lg_moves_per_group(const lg_moves *moves)
{
    return moves->total_swaps > moves->swaps;
}

/* Whether some kind of move closes and opens these numbers in total.  The
 * ranges and the limit per group are tested apart. */
static inline bool
lg_moves_allow(const lg_moves *moves, size_t closed, size_t opened)
{
    if (closed == opened)
        return closed && moves->kinds & LG_MOVE_SWAP &&
               closed <= moves->total_swaps;
    if (opened == 1 && closed > 1)
        return closed <= moves->closings;
    return closed + opened == 1 &&
           moves->kinds & (opened ? LG_MOVE_OPEN : LG_MOVE_CLOSE);
}

/* Whether a move may add one to the `total` that are open, or take one away. */

static inline bool
lg_moves_may_grow(const lg_moves *moves, size_t total)
{
    return total < moves->rules->most_total && lg_moves_allow(moves, 0, 1);
}

static inline bool
lg_moves_may_shrink(const lg_moves *moves, size_t total)
{
    return total > moves->rules->least_total && lg_moves_allow(moves, 1, 0);
}

/* Whether a feasible solution with these counts may close the facility `closed`
 * and open `opened`.  Either may be LG_NONE. */
static inline bool
lg_moves_allow_single(const lg_moves *moves, const size_t *by_group,
                      size_t total, size_t closed, size_t opened)
{
    const lg_rules *rules = moves->rules;
    if (!lg_moves_allow(moves, closed != LG_NONE, opened != LG_NONE))
        return false;
    const size_t g = rules->group[opened == LG_NONE ? closed : opened];
    if (closed == LG_NONE)
        return lg_moves_may_grow(moves, total) &&
               lg_rules_may_gain(rules, g, by_group[g]);
    if (opened == LG_NONE)
        return lg_moves_may_shrink(moves, total) &&
               lg_rules_may_lose(rules, g, by_group[g]);
    return lg_rules_may_exchange(rules, by_group, rules->group[closed], g);
}

/* No move from the feasible `open` closes more than this many.  It is the
 * larger of the two numbers below. */
size_t lg_moves_reach(const lg_moves *moves, const bool *open);

/* The same for the three plain kinds: the sum over groups of min(p, open,
 * closed) if p is per group, otherwise min(p, open, closed) overall, and at
 * most the limit in total; 0 without swaps; at least 1 if `close` is a move. */
size_t lg_moves_swap_reach(const lg_moves *moves, const bool *open);

/* The same for open-close-any; 0 if it cannot close two.  If it can, the size
 * is not fixed, so there is one group. */
size_t lg_moves_closing_reach(const lg_moves *moves, const bool *open);

/* The number of neighbours of the feasible `open`, by formula.  Time: O(m) and,
 * for each group, O(p) GMP operations, or O(p^3) if swaps can cross groups. */
LG_MUST_CHECK lg_status lg_moves_count(mpz_t count, const lg_moves *moves,
                                       const bool *open, lg_error *err);

/* Shown each feasible neighbour; returns false to end the walk. */
typedef bool lg_visitor(void *user, const bool *neighbour, const lg_move *move);

/* Walks the neighbours of the feasible `open`, each once, in a fixed order.
 * Time: about m steps for each. */
LG_MUST_CHECK lg_status lg_moves_walk(const lg_moves *moves, const bool *open,
                                      lg_visitor *visit, void *user,
                                      lg_error *err);

/* The signature of a move, or of a piece of one, says how many facilities it
 * closes and opens: an array with one pair of counts for each group, then their
 * total.  Whether a move is legal depends on its signature alone. */
typedef struct {
    int32_t closed, opened;
} lg_counts;

/* The legal signatures of the three plain kinds, from one solution. */
typedef struct {
    const lg_moves *moves;
    size_t n_groups;
    /* By group, then in total: the range of opened - closed. */
    int32_t *least, *most;
    int32_t per_group; /* the most that one group closes, or opens */
    lg_counts reach;   /* the most in total */
} lg_move_limits;

/* A failure shows in `pool`. */
void lg_move_limits_init(lg_move_limits *limits, lg_pool *pool,
                         const lg_moves *moves, const bool *open);

/* Allows only the moves that close at most `reach`. */
void lg_move_limits_narrow(lg_move_limits *limits, size_t reach);

static inline size_t
lg_signature_bytes(const lg_move_limits *limits)
{
    return (limits->n_groups + 1) * sizeof(lg_counts);
}

void lg_signature_add(lg_counts *sum, const lg_move_limits *limits,
                      const lg_counts *a, const lg_counts *b);

/* False only if no piece within `supply` makes the signature legal. */
bool lg_signature_viable(const lg_move_limits *limits,
                         const lg_counts *signature, const lg_counts *supply);

/* Whether the two pieces together are a legal move. */
bool lg_signatures_fit(const lg_move_limits *limits, const lg_counts *a,
                       const lg_counts *b);

/* Forgets what makes no difference to a viable signature's completions. */
void lg_signature_reduce(lg_counts *signature, const lg_move_limits *limits,
                         const lg_counts *supply);
