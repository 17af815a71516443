/* One attempt to prove a family on a region of its parameters.
 *
 * Its steps ask for signs.  When one cannot go on, it records the obstacle and
 * returns LG_ESTOPPED, and the caller may cut the region and try again. */
#pragma once

#include "base/control.h"
#include "gaps/families/family.h"
#include "gaps/prove/region.h"

typedef enum {
    LG_OBSTACLE_NONE,      /* a stop came from the control or the ring */
    LG_OBSTACLE_RANGE,     /* the region has no member */
    LG_OBSTACLE_OPEN,      /* something is undecided */
    LG_OBSTACLE_INVALID,   /* the file fails for some values, as by a length */
    LG_OBSTACLE_MALFORMED, /* likewise, by its form, as by an unknown name */
    LG_OBSTACLE_IMPROVES,  /* a move seems to improve */
    LG_OBSTACLE_METHOD,    /* the family is outside the method */
    LG_OBSTACLE_EFFORT     /* there are too many steps */
} lg_obstacle_kind;

typedef struct {
    lg_obstacle_kind kind;
    size_t line;      /* of the family file, or 0 */
    const char *what; /* a clause */
    lg_fn question;   /* would have to be non-negative; may be NULL */
} lg_obstacle;

typedef struct {
    const lg_member *member; /* the family, and the values that are given */
    size_t n_free;           /* the other parameters are variables from 0 */
    const lg_region *region;
    lg_ring *ring;
    lg_pool *pool;
    const lg_control *control;
    lg_error *err;

    size_t steps, most_steps;
    lg_obstacle obstacle;
    /* The first thing that was taken to be possible, without being certain. */
    lg_fn doubt;
} lg_attempt;

/* Records an obstacle.  `format` is that of gmp_printf. */
void lg_attempt_record(lg_attempt *attempt, lg_obstacle_kind kind, size_t line,
                       lg_fn question, const char *format, ...);
#define lg_attempt_stop(...) (lg_attempt_record(__VA_ARGS__), LG_ESTOPPED)
#define lg_attempt_outside(attempt, line, ...)                                 \
    lg_attempt_stop(attempt, LG_OBSTACLE_METHOD, line, NULL, __VA_ARGS__)
#define lg_attempt_invalid(attempt, line, ...)                                 \
    lg_attempt_stop(attempt, LG_OBSTACLE_INVALID, line, NULL, __VA_ARGS__)
#define lg_attempt_malformed(attempt, line, ...)                               \
    lg_attempt_stop(attempt, LG_OBSTACLE_MALFORMED, line, NULL, __VA_ARGS__)

/* Counts work, and stops at its limit, the control's or the ring's. */
LG_MUST_CHECK lg_status lg_attempt_spend(lg_attempt *attempt, size_t steps);

/* Decides whether `f` is non-negative.  `what` names the matter as a noun. */
LG_MUST_CHECK lg_status lg_attempt_decide(bool *holds, lg_attempt *attempt,
                                          lg_fn f, size_t line,
                                          const char *what);
/* The same, and also between zero and positive. */
LG_MUST_CHECK lg_status lg_attempt_sign(int *sign, lg_attempt *attempt, lg_fn f,
                                        size_t line, const char *what);

/* Sets `lesser` to whichever is shown to be at most the other. */
LG_MUST_CHECK lg_status lg_attempt_lesser(lg_fn *lesser, lg_attempt *attempt,
                                          lg_fn a, lg_fn b, size_t line,
                                          const char *what);

/* Each shows what a valid member needs.  `fault` says what is wrong otherwise,
 * as a clause. */
LG_MUST_CHECK lg_status lg_attempt_non_negative(lg_attempt *attempt, lg_fn f,
                                                size_t line, const char *fault);
LG_MUST_CHECK lg_status lg_attempt_equal(lg_attempt *attempt, lg_fn a, lg_fn b,
                                         size_t line, const char *fault);
LG_MUST_CHECK lg_status lg_attempt_whole(lg_attempt *attempt, lg_fn f,
                                         size_t line, const char *fault);

/* Whether `count` is possibly at least `least`. */
bool lg_attempt_possible(lg_attempt *attempt, lg_fn count, long least);

static inline lg_fn
lg_attempt_integer(const lg_attempt *attempt, long value)
{
    return lg_fn_integer(attempt->ring, value);
}

/* Whether `f` is a polynomial that is whole at all whole points. */
bool lg_fn_is_whole(lg_fn f);

/* Sets `size` if `f` is a whole constant from 0 to `most`. */
bool lg_fn_small(size_t *size, lg_fn f, size_t most);
