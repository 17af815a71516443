/* The stages of lg_sketch_family.
 *
 *     values.c       evaluates, compares and prints formulas
 *     loops.c        lists the statements, each with the loops around it
 *     runs.c         cuts the loops' ranges into runs of like indices
 *     sketch.c       carries out each statement for the ends of those runs
 *     pieces.c       finds the copies, and the edges that a note can replace
 *
 * This asks less of a family than the classes of gaps/prove do: indices may be
 * shifted and compared by order, and exponents may be free. */
#pragma once

#include "gaps/prove/region.h"
#include "gaps/sketch/sketch.h"

/* The ring's variables: the free parameters; the index of the open loop at each
 * depth; and then the indices of loops whose rounds differ, and powers with a
 * free exponent. */
enum {
    LG_SKETCH_DEPTH = 6,
    LG_FIRST_INDEX = LG_MAX_PARAMETERS,
    LG_FIRST_SYMBOL = LG_FIRST_INDEX + LG_SKETCH_DEPTH,
    LG_INDEX_VARIABLES = ((1 << LG_SKETCH_DEPTH) - 1) << LG_FIRST_INDEX
};

/* Up to this many like indices are all kept. */
enum { LG_SHORT_RUN = 4 };

/* The index of the loop at some depth plus `offset`, or else `offset` alone. */
typedef struct {
    size_t loop; /* or LG_NONE */
    lg_fn offset;
    size_t span; /* the values of the loop, or that one value */
} lg_sketch_term;

/* A condition whose left side has a loop's index. */
typedef struct {
    lg_sketch_term left, right;
    unsigned relation;
    long
        gap; /* for two loops: the sides are equal if the places differ by it */
} lg_sketch_guard;

/* A statement, and what surrounds it. */
typedef struct {
    const lg_family_line *source;
    lg_sketch_term terms[2][LG_MAX_INDICES]; /* of its two names */
    lg_fn value, cost, weight, penalty;

    size_t n_loops, n_guards, n_rounds;
    struct lg_sketch_loop {
        lg_fn first, last;
        size_t span;
    } loops[LG_SKETCH_DEPTH];
    lg_sketch_guard guards[2 * LG_MAX_NESTING];
    size_t rounds[LG_SKETCH_DEPTH]; /* variables of loops whose rounds differ */
    unsigned bounding;              /* indices that a triangular loop ends at */
} lg_sketch_statement;

/* An index that is kept.  Places are counted alike throughout a sort. */
typedef struct {
    lg_fn place;
    size_t run; /* or LG_NONE */
    bool last;
} lg_kept_index;

/* Some values of an index.  Those that can name the same sites form a sort. */
typedef struct {
    lg_fn first, past;
    size_t line;
    bool is_loop;
    size_t parent; /* leads to the span that stands for the sort */
    lg_fn shift;   /* a value plus this is its place, once `parent` is that */
    const lg_kept_index *kept; /* of the whole sort */
    size_t from, to;           /* this span's part of them */
} lg_index_span;

typedef struct {
    const char *tex, *code; /* of a power */
    lg_fn first, last;      /* of a loop; or the base and exponent of a power */
    size_t run;             /* of a loop */
    unsigned parameters;    /* the free ones that it depends on */
} lg_sketch_symbol;

/* What pieces.c needs to know of an edge. */
typedef struct {
    lg_fn length;
    bool guarded; /* by a condition on two indices */
} lg_sketch_origin;

typedef struct {
    lg_sketch *sketch;
    const lg_member *member;
    const lg_control *control;
    lg_error *err;
    lg_pool *pool; /* for all but the result */
    lg_ring *ring;
    const lg_region *region; /* the range, and the conditions so far */
    bool write_out;          /* every loop of constant length */
    size_t steps, line;

    lg_fn *values; /* by the family's symbol */
    size_t n_free, n_variables;
    const char *names[LG_VARIABLES];
    lg_sketch_symbol symbols[LG_VARIABLES];
    unsigned fractional; /* variables that need not be whole */
    unsigned misused;    /* indices that did more than tell sites apart */

    size_t n_statements, n_spans;
    lg_sketch_statement *statements;
    lg_index_span *spans;
    lg_fn *counts;  /* by run */
    lg_fn *assumed; /* by condition; each is non-negative */
    lg_sketch_origin *edge_origins;
    size_t statement_room, span_room, run_room, count_room, condition_room,
        assumed_room;
} lg_sketcher;

/* values.c */

/* Fails with LG_ELIMIT, and names the parameters that `f` depends on; all the
 * free ones if it is NULL or a constant. */
lg_status lg_sketcher_refuse(lg_sketcher *s, lg_fn f, const char *reason);
/* Fails, and sets `misused`, if `f` has the index of an open loop. */
LG_MUST_CHECK lg_status lg_sketcher_no_index(lg_sketcher *s, lg_fn f);
/* Counts a step, and checks the limits and the control. */
LG_MUST_CHECK lg_status lg_sketcher_step(lg_sketcher *s);

/* Gives the parameters and the outermost abbreviations their values. */
LG_MUST_CHECK lg_status lg_sketcher_start(lg_sketcher *s);
/* Leaves `f` alone if `expression` is NULL. */
LG_MUST_CHECK lg_status lg_sketcher_evaluate(lg_fn *f, lg_sketcher *s,
                                             const lg_expression *expression);
/* Whether `f` is positive when each variable is far above those before it. */
bool lg_sketcher_grows(lg_fn f);
/* Whether f >= 0.  If that depends on the parameters, it takes the answer for
 * large ones, and records the condition in the sketch. */
LG_MUST_CHECK lg_status lg_sketcher_decide(bool *holds, lg_sketcher *s,
                                           lg_fn f);
/* The variable for that pair, which is new unless `reusable` has one. */
LG_MUST_CHECK lg_status lg_sketcher_symbol(size_t *variable, lg_sketcher *s,
                                           lg_fn first, lg_fn last,
                                           unsigned reusable);
/* The text lives in the sketch's pool. */
const char *lg_sketcher_text(const lg_sketcher *s, lg_notation notation,
                             lg_fn f);
/* `count` is NULL for a loop whose rounds differ. */
LG_MUST_CHECK lg_status lg_sketcher_add_run(size_t *run, lg_sketcher *s,
                                            lg_fn count, const char *range);

/* The other stages, in order. */
LG_MUST_CHECK lg_status lg_sketcher_read_loops(lg_sketcher *s);
LG_MUST_CHECK lg_status lg_sketcher_find_runs(lg_sketcher *s);
LG_MUST_CHECK lg_status lg_sketcher_find_pieces(lg_sketcher *s);

static inline const lg_indexed_name *
lg_sketch_statement_name(const lg_sketch_statement *statement, size_t which)
{
    return which ? &statement->source->second : &statement->source->name;
}

/* How many of its names are of sites. */
static inline size_t
lg_sketch_statement_sites(const lg_sketch_statement *statement)
{
    const lg_line_kind kind = statement->source->kind;
    return kind == LG_LINE_EDGE || kind == LG_LINE_DISTANCE ? 2 : 1;
}

/* Whether a relation holds of two sides with this difference. */
static inline bool
lg_relation_holds(unsigned relation, long difference)
{
    return relation & (difference < 0 ? LG_IF_LESS
                       : difference   ? LG_IF_GREATER
                                      : LG_IF_EQUAL);
}
