/* The statements of a family file on a region, with every loop either written
 * out or kept as a range.  Private to lg_classes_read. */
#pragma once

#include "gaps/prove/classes.h"

/* The values of a plain index; or the one value of an index expression. */
typedef struct {
    lg_fn first, past;
    const char *index; /* NULL for an expression */
    size_t sort;       /* leads to the range that stands for its sort */
    /* The pieces of the range, once it is cut: each is a constant or else an
     * interval. */
    size_t n_segments;
    const struct lg_segment {
        lg_fn value;
        size_t interval;
    } * segments;
} lg_index_range;

/* A loop or a branch around a statement. */
typedef struct lg_surround {
    size_t range, other; /* a loop has only the first */
    bool equal;          /* the branch is taken if the two are equal */
    const struct lg_surround *outer;
} lg_surround;

typedef struct {
    const lg_family_line *source;
    const lg_surround *scope;
    size_t ranges[2][LG_MAX_INDICES]; /* for its two names */
    lg_fn value, other, cost, weight, penalty;
    const lg_fn *at;
    /* It stands for a side of a branch that could not be read, and so must
     * never run. */
    const lg_obstacle *fault;
} lg_ranged_statement;

typedef struct {
    size_t count, n_ranges;
    lg_ranged_statement *at;
    lg_index_range *ranges;
    size_t room, range_room;
} lg_ranged_statements;

/* Also reads the settings into `classes` (statements.c). */
LG_MUST_CHECK lg_status lg_statements_read(lg_ranged_statements *statements,
                                           lg_classes *classes,
                                           lg_attempt *attempt);

/* Cuts the ranges, and adds their intervals to `classes` (intervals.c). */
LG_MUST_CHECK lg_status lg_statements_cut(lg_ranged_statements *statements,
                                          lg_classes *classes,
                                          lg_attempt *attempt);

/* The settings (settings.c): first the words, and last the defaults. */
LG_MUST_CHECK lg_status lg_settings_read_words(lg_classes *classes,
                                               lg_attempt *attempt);
LG_MUST_CHECK lg_status lg_settings_settle(lg_classes *classes,
                                           lg_attempt *attempt);

/* After those (variants.c).  `dimension` is 0 unless the distances come from
 * coordinates. */
LG_MUST_CHECK lg_status lg_settings_settle_variants(lg_classes *classes,
                                                    lg_attempt *attempt,
                                                    size_t dimension);

/* For settled classes without edges or a table (points.c). */
LG_MUST_CHECK lg_status lg_points_tabulate(lg_classes *classes,
                                           lg_attempt *attempt,
                                           size_t dimension);

static inline const lg_indexed_name *
lg_statement_name(const lg_ranged_statement *statement, size_t which)
{
    return which ? &statement->source->second : &statement->source->name;
}

static inline bool
lg_statement_names_group(const lg_ranged_statement *statement, size_t which)
{
    return statement->source->kind == (which ? LG_LINE_SITE : LG_LINE_GROUP);
}
