/* Gathers ranges that may index the same sites into sorts, and cuts each sort
 * at the ends of its ranges. */
#include <string.h>

#include "gaps/prove/statements.h"

static size_t
sort_of(lg_index_range *ranges, size_t range)
{
    while (ranges[range].sort != range)
        range = ranges[range].sort = ranges[ranges[range].sort].sort;
    return range;
}

static void
unite(lg_index_range *ranges, size_t a, size_t b)
{
    a = sort_of(ranges, a);
    b = sort_of(ranges, b);
    ranges[a < b ? b : a].sort = a < b ? a : b;
}

static bool
is_constant(const lg_index_range *range)
{
    return !range->index && lg_fn_value(range->first);
}

/* A name is one of the two of a statement. */
static void
link_names(lg_ranged_statements *all, size_t first, size_t second)
{
    const lg_ranged_statement *s = &all->at[first / 2],
                              *t = &all->at[second / 2];
    const lg_indexed_name *a = lg_statement_name(s, first % 2);
    const lg_indexed_name *b = lg_statement_name(t, second % 2);
    const size_t *ours = s->ranges[first % 2], *theirs = t->ranges[second % 2];

    if (a->n_indices != b->n_indices || strcmp(a->stem, b->stem) ||
        lg_statement_names_group(s, first % 2) !=
            lg_statement_names_group(t, second % 2))
        return;
    for (size_t i = 0; i < a->n_indices; i++) {
        const lg_index_range *x = &all->ranges[ours[i]];
        const lg_index_range *y = &all->ranges[theirs[i]];
        if (is_constant(x) && is_constant(y) && x->first != y->first)
            return;
    }
    for (size_t i = 0; i < a->n_indices; i++)
        unite(all->ranges, ours[i], theirs[i]);
}

/* Names of constants alone need no link to each other, since a constant is
 * known by its value. */
static bool
varies(const lg_ranged_statements *all, size_t name)
{
    const lg_ranged_statement *s = &all->at[name / 2];

    for (size_t i = 0; i < lg_statement_name(s, name % 2)->n_indices; i++)
        if (!is_constant(&all->ranges[s->ranges[name % 2][i]]))
            return true;
    return false;
}

static lg_status
find_sorts(lg_ranged_statements *all, lg_attempt *attempt)
{
    for (size_t i = 0; i < all->count; i++)
        for (const lg_surround *s = all->at[i].scope; s; s = s->outer)
            if (s->other != LG_NONE)
                unite(all->ranges, s->range, s->other);
    for (size_t name = 0; name < 2 * all->count; name++) {
        if (!varies(all, name))
            continue;
        LG_TRY(lg_attempt_spend(attempt, all->count));
        for (size_t other = 0; other < 2 * all->count; other++)
            link_names(all, name, other);
    }
    return LG_OK;
}

/* The ends of a sort's ranges, in increasing order. */
typedef struct {
    size_t count, room;
    lg_fn *at;
    struct lg_segment *segments;
} ends;

/* Finds the end that is certainly equal to `value`, or else adds one. */
static lg_status
place(size_t *position, ends *sorted, lg_attempt *attempt, lg_fn value)
{
    size_t i = sorted->count;

    for (; i; i--) {
        lg_fn other = sorted->at[i - 1];
        const bool above = lg_shown_at_most(attempt->region, other, value);
        const bool below = lg_shown_at_most(attempt->region, value, other);
        if (above && below) {
            *position = i - 1;
            return LG_OK;
        }
        if (above)
            break;
        if (!below)
            return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, 0,
                                   lg_fn_sub(value, other),
                                   "the order of two indices is not decided");
        LG_TRY(lg_attempt_spend(attempt, 1));
    }
    LG_TRY_MEMORY(
        LG_RESERVE(attempt->pool, sorted->at, sorted->room, sorted->count + 1),
        attempt->err);
    memmove(sorted->at + i + 1, sorted->at + i,
            (sorted->count++ - i) * sizeof *sorted->at);
    sorted->at[ *position = i] = value;
    return LG_OK;
}

static lg_status
make_segments(ends *sorted, lg_classes *classes, lg_attempt *attempt)
{
    sorted->segments =
        LG_ARRAY(attempt->pool, struct lg_segment, sorted->count);
    LG_TRY_MEMORY(sorted->segments &&
                      LG_RESERVE(attempt->pool, classes->intervals,
                                 classes->interval_room,
                                 classes->n_intervals + sorted->count),
                  attempt->err);
    for (size_t i = 0; i + 1 < sorted->count; i++) {
        lg_fn first = sorted->at[i], size = lg_fn_sub(sorted->at[i + 1], first);
        if (lg_shown_zero(attempt->region, lg_fn_plus(size, -1))) {
            sorted->segments[i] = (struct lg_segment){ first, LG_NONE };
            continue;
        }
        sorted->segments[i].interval = classes->n_intervals;
        classes->intervals[classes->n_intervals++] =
            (lg_interval){ first, size, NULL };
    }
    return LG_OK;
}

static lg_status
cut_range(lg_index_range *range, ends *sorted, lg_classes *classes,
          lg_attempt *attempt)
{
    const size_t count = sorted->count;
    size_t from, to;

    if (!sorted->segments)
        LG_TRY(make_segments(sorted, classes, attempt));
    LG_TRY(place(&from, sorted, attempt, range->first));
    LG_TRY(place(&to, sorted, attempt, range->past));
    if (sorted->count != count || to <= from)
        return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, 0, NULL,
                               "the order of two indices is not decided");
    range->segments = sorted->segments + from;
    range->n_segments = to - from;
    for (size_t i = 0; i < range->n_segments; i++) {
        const size_t interval = range->segments[i].interval;
        if (interval != LG_NONE && !classes->intervals[interval].index)
            classes->intervals[interval].index = range->index;
    }
    return LG_OK;
}

lg_status
lg_statements_cut(lg_ranged_statements *statements, lg_classes *classes,
                  lg_attempt *attempt)
{
    lg_index_range *ranges = statements->ranges;
    ends *sorts = LG_ARRAY(attempt->pool, ends, statements->n_ranges);
    size_t position;

    LG_TRY_MEMORY(sorts, attempt->err);
    LG_TRY(find_sorts(statements, attempt));
    for (size_t r = 0; r < statements->n_ranges; r++) {
        ends *sorted = &sorts[sort_of(ranges, r)];
        LG_TRY(place(&position, sorted, attempt, ranges[r].first));
        LG_TRY(place(&position, sorted, attempt, ranges[r].past));
    }
    for (size_t r = 0; r < statements->n_ranges; r++)
        LG_TRY(cut_range(&ranges[r], &sorts[sort_of(ranges, r)], classes,
                         attempt));
    return LG_OK;
}
