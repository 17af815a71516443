/* Turns coordinates into a table of distances, where those are rational. */
#include "gaps/prove/pieces.h"
#include "gaps/prove/statements.h"

/* Takes the shorter way round, for a `gap` that is not negative. */
static lg_status
wrap(lg_fn *gap, lg_attempt *attempt, lg_fn period, size_t line)
{
    static const char what[] = "the shorter way round the period";
    lg_fn turns = lg_fn_div(*gap, period);
    bool within = true;

    if (lg_fn_value(turns)) {
        lg_fn parts = lg_fn_denominator(turns);
        lg_fn rest = lg_fn_remainder(lg_fn_numerator(turns), parts);
        *gap = lg_fn_mul(period, lg_fn_div(rest, parts));
    } else {
        LG_TRY(lg_attempt_decide(&within, attempt, lg_fn_sub(period, *gap),
                                 line, what));
    }
    if (!within)
        return lg_attempt_outside(
            attempt, line,
            "two coordinates differ by more than the period, and by a multiple "
            "of it that depends on a free parameter");
    return lg_attempt_lesser(gap, attempt, *gap, lg_fn_sub(period, *gap), line,
                             what);
}

/* The distance, or its square if the classes' lengths are `squared`. */
static lg_status
measure(lg_fn *length, lg_attempt *attempt, const lg_classes *classes,
        const lg_class *a, const lg_class *b)
{
    static const char what[] = "the order of two coordinates";
    const lg_stated_number period = classes->numbers[LG_SET_PERIOD];
    bool greater;

    *length = lg_attempt_integer(attempt, 0);
    for (size_t d = 0; d < a->dimension; d++) {
        lg_fn gap = lg_fn_sub(a->at[d], b->at[d]);
        bool forward = true;
        if (!classes->squared || period.count)
            LG_TRY(lg_attempt_decide(&forward, attempt, gap, a->line, what));
        if (!forward)
            gap = lg_fn_neg(gap);
        if (period.count)
            LG_TRY(wrap(&gap, attempt, period.list[d], period.line));
        if (classes->squared)
            gap = lg_fn_mul(gap, gap);
        if (classes->formula != LG_LINF) {
            *length = lg_fn_add(*length, gap);
            continue;
        }
        LG_TRY(lg_attempt_decide(&greater, attempt, lg_fn_sub(*length, gap),
                                 a->line, what));
        *length = greater ? *length : gap;
    }
    return lg_attempt_spend(attempt, 1 + a->dimension);
}

/* Adds the entries for the facilities that match the client so, if any do. */
static lg_status
add_entry(lg_classes *classes, lg_attempt *attempt, lg_join entry,
          const lg_match *match)
{
    const lg_tuple *facility = &classes->classes[entry.ends[1].of].variables;
    lg_tuple *all = &entry.variables;
    bool occurs;

    for (size_t v = 0; v < all->count; v++)
        entry.ends[0].variable[v] = (unsigned char)v;
    for (size_t v = 0; v < facility->count; v++) {
        entry.ends[1].variable[v] =
            (unsigned char)(match->at[v] ? match->at[v] - 1U : all->count);
        if (!match->at[v])
            all->interval[all->count++] = facility->interval[v];
    }
    LG_TRY(
        lg_tuple_occurs(&occurs, attempt, classes->intervals, all, entry.line));
    LG_TRY_MEMORY(LG_RESERVE(attempt->pool, classes->joins, classes->join_room,
                             classes->n_joins + 1),
                  attempt->err);
    if (occurs)
        classes->joins[classes->n_joins++] = entry;
    return LG_OK;
}

static lg_status
add_entries(lg_classes *classes, lg_attempt *attempt, size_t client,
            size_t facility)
{
    const lg_class *a = &classes->classes[client];
    const lg_class *b = &classes->classes[facility];
    lg_join entry = { a->variables,
                      { { .of = client }, { .of = facility } },
                      .line = a->line };
    lg_match match = { 0 };

    LG_TRY(measure(&entry.length, attempt, classes, a, b));
    do
        LG_TRY(add_entry(classes, attempt, entry, &match));
    while (lg_match_next(&match, &b->variables, &a->variables));
    return LG_OK;
}

lg_status
lg_points_tabulate(lg_classes *classes, lg_attempt *attempt, size_t dimension)
{
    const size_t n = classes->n_classes;

    classes->squared = classes->formula == LG_L2 && dimension > 1;
    if (classes->rounded || classes->formula > LG_LINF ||
        (classes->squared &&
         (classes->norm % 2 || lg_objective_is_radius(classes->problem))))
        return lg_attempt_outside(
            attempt, 0, "the distances between coordinates are rounded");
    classes->is_table = true;
    for (size_t i = 0; i < n; i++)
        if (!classes->classes[i].is_group && !classes->classes[i].dimension)
            return lg_attempt_malformed(attempt, classes->classes[i].line,
                                        "a site has no coordinates");
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; classes->classes[i].roles & LG_CLIENT && j < n; j++)
            if (classes->classes[j].roles & LG_FACILITY)
                LG_TRY(add_entries(classes, attempt, i, j));
    return LG_OK;
}
