/* The shape of a move, or of a piece of one: how many facilities it closes and
 * opens.  Whether a move is legal depends on its shape alone.
 *
 * A shape is an array: one pair of counts for each group, then their total. */
#ifndef LG_NEIGHBOURHOOD_MOVE_SIGNATURE_H
#define LG_NEIGHBOURHOOD_MOVE_SIGNATURE_H

#include "model/rules.h"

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
