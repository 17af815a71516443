/* Legal moves. */
#ifndef LG_MODEL_MOVES_H
#define LG_MODEL_MOVES_H

#include "model/constraints.h"

enum { LG_MOVE_OPEN = 1, LG_MOVE_CLOSE = 2, LG_MOVE_SWAP = 4, LG_MOVE_ALL = 7 };

/* "open,close,swap" or a part of it. */
const char *lg_moves_text(unsigned moves);

/* Starts as { 0 }. */
typedef struct {
    size_t n_closed, n_opened;
    size_t *closed, *opened; /* facilities, in increasing order */
} lg_move;

void lg_move_apply(bool *open, const lg_move *move);

/* Whether a move may close and open these numbers in total; the ranges and
 * the limit per group are tested apart. */
bool lg_rules_allow_totals(const lg_rules *rules, size_t closed, size_t opened);

/* No move from the feasible `open` closes more than this many:
 * the sum over groups of min(p, open, closed) if p is per group, otherwise
 * min(p, open, closed) overall; 0 without swaps; at least 1 if `close` is a
 * move. */
size_t lg_rules_reach(const lg_rules *rules, const bool *open);

/* The number of feasible neighbours of the feasible `open`. */
LG_MUST_CHECK lg_status lg_rules_neighbours(mpz_t count, const lg_rules *rules,
                                            const bool *open, lg_error *err);

/* Shown each feasible neighbour; returns false to end the walk. */
typedef bool lg_visitor(void *user, const bool *neighbour, const lg_move *move);

/* Walks the neighbours of the feasible `open`, each once, in a fixed order. */
LG_MUST_CHECK lg_status lg_neighbours_walk(const lg_rules *rules,
                                           const bool *open, lg_visitor *visit,
                                           void *user, lg_error *err);

typedef struct {
    int32_t closed, opened;
} lg_counts;

/* The rules, seen from one solution. */
typedef struct {
    const lg_rules *rules;
    size_t n_groups;
    /* By group, then in total: the range of opened - closed. */
    int32_t *least, *most;
    int32_t per_group; /* the most that one group closes, or opens */
    lg_counts reach;   /* the most in total */
} lg_move_limits;

/* A failure shows in `pool`. */
void lg_move_limits_init(lg_move_limits *limits, lg_pool *pool,
                         const lg_rules *rules, const bool *open);

/* Allows only the moves that close at most `reach`. */
void lg_move_limits_narrow(lg_move_limits *limits, size_t reach);

static inline size_t
lg_signature_bytes(const lg_move_limits *limits)
{
    return (limits->n_groups + 1) * sizeof(lg_counts);
}

void lg_signature_add(lg_counts *sum, const lg_move_limits *limits,
                      const lg_counts *a, const lg_counts *b);

/* False only if no piece within `supply` makes the shape legal. */
bool lg_signature_viable(const lg_move_limits *limits,
                         const lg_counts *signature, const lg_counts *supply);

/* Whether the two pieces together are a legal move. */
bool lg_signatures_fit(const lg_move_limits *limits, const lg_counts *a,
                       const lg_counts *b);

/* Forgets what makes no difference to a viable shape's completions. */
void lg_signature_reduce(lg_counts *signature, const lg_move_limits *limits,
                         const lg_counts *supply);

#endif
