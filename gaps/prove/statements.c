/* Walks a family file on a region.  A loop whose index is plain becomes a
 * range, and its body is read once; any other loop is written out. */
#include "gaps/prove/statements.h"

#include "gaps/prove/formula.h"

enum { MOST_STATEMENTS = 20000 };

typedef struct {
    lg_ranged_statements *out;
    lg_classes *classes;
    lg_attempt *attempt;
    lg_fn *values;  /* by symbol; NULL for a plain index, */
    size_t *ranges; /* which has a range instead */
    size_t n_sides;
} walker;

static lg_status walk(walker *w, const lg_family_line *line,
                      const lg_surround *scope);

static lg_status
evaluate(lg_fn *f, walker *w, const lg_expression *expression,
         const lg_family_line *line)
{
    return lg_formula_evaluate(f, w->attempt, w->values, expression,
                               line->line);
}

static lg_status
add_range(size_t *range, walker *w, lg_fn first, lg_fn last, const char *index)
{
    lg_ranged_statements *out = w->out;

    LG_TRY_MEMORY(LG_RESERVE(w->attempt->pool, out->ranges, out->range_room,
                             out->n_ranges + 1),
                  w->attempt->err);
    *range = out->n_ranges++;
    out->ranges[*range] = (lg_index_range){ .first = first,
                                            .past = lg_fn_plus(last, 1),
                                            .index = index,
                                            .sort = *range };
    return LG_OK;
}

static bool
is_plain_index(const walker *w, const lg_expression *expression)
{
    return expression->op == LG_OP_NAME && !w->values[expression->symbol];
}

static lg_status
find_range(size_t *range, walker *w, const lg_expression *index,
           const lg_family_line *line)
{
    lg_fn value = NULL;

    if (is_plain_index(w, index)) {
        *range = w->ranges[index->symbol];
        return LG_OK;
    }
    LG_TRY(evaluate(&value, w, index, line));
    LG_TRY(lg_attempt_whole(w->attempt, value, line->line,
                            "an index is not a whole number"));
    return add_range(range, w, value, value, NULL);
}

static lg_status
walk_within(walker *w, const lg_family_line *body, lg_surround scope)
{
    const lg_surround *kept =
        lg_pool_copy(w->attempt->pool, &scope, 1, sizeof scope);

    LG_TRY_MEMORY(kept, w->attempt->err);
    return walk(w, body, kept);
}

static lg_status
write_out(walker *w, const lg_family_line *loop, const lg_surround *scope,
          lg_fn first, lg_fn last)
{
    const lg_symbol *index = &w->attempt->member->family->symbols[loop->symbol];
    size_t rounds;

    if (!lg_fn_value(first) || !lg_fn_value(last))
        return lg_attempt_outside(
            w->attempt, loop->line,
            "the family is not symmetric: the loop over %s has a free bound, "
            "and its index %s",
            index->name,
            index->in_arithmetic ? "enters arithmetic" : "names a colour");
    if (mpq_cmp(lg_fn_value(last), lg_fn_value(first)) < 0)
        return LG_OK;
    if (!lg_fn_small(&rounds, lg_fn_sub(last, first), MOST_STATEMENTS))
        return lg_attempt_outside(w->attempt, loop->line,
                                  "the loop over %s is too long to write out",
                                  index->name);
    for (size_t i = 0; i <= rounds; i++) {
        w->values[loop->symbol] = lg_fn_plus(first, (long)i);
        LG_TRY(lg_attempt_spend(w->attempt, 1));
        LG_TRY(walk(w, loop->body, scope));
    }
    return LG_OK;
}

static lg_status
walk_loop(walker *w, const lg_family_line *loop, const lg_surround *scope)
{
    static const char fault[] = "a bound of a loop is not a whole number";
    const lg_symbol *index = &w->attempt->member->family->symbols[loop->symbol];
    const lg_problem *problem = w->classes->problem;
    size_t *range = &w->ranges[loop->symbol];
    lg_fn first = NULL, last = NULL;
    bool runs;

    LG_TRY(evaluate(&first, w, loop->value, loop));
    LG_TRY(evaluate(&last, w, loop->other, loop));
    LG_TRY(lg_attempt_whole(w->attempt, first, loop->line, fault));
    LG_TRY(lg_attempt_whole(w->attempt, last, loop->line, fault));
    if (index->in_arithmetic ||
        (index->in_group_name && problem && lg_groups_are_budgets(problem)))
        return write_out(w, loop, scope, first, last);
    LG_TRY(lg_attempt_decide(&runs, w->attempt, lg_fn_sub(last, first),
                             loop->line, "whether a loop is empty"));
    if (!runs)
        return LG_OK;
    LG_TRY(add_range(range, w, first, last, index->name));
    return walk_within(w, loop->body,
                       (lg_surround){ *range, LG_NONE, false, scope });
}

static lg_status
append(walker *w, lg_ranged_statement statement)
{
    lg_ranged_statements *out = w->out;

    LG_TRY_MEMORY(
        LG_RESERVE(w->attempt->pool, out->at, out->room, out->count + 1),
        w->attempt->err);
    out->at[out->count++] = statement;
    return LG_OK;
}

/* A fault in a side counts only if the side runs, which is not known until the
 * indices are cut.  Under `if i != j`, 1/(n - 1) is harmless at n = 1. */
static lg_status
walk_side(walker *w, const lg_family_line *branch, const lg_family_line *body,
          lg_surround scope)
{
    lg_attempt *attempt = w->attempt;
    lg_classes *classes = w->classes;
    const size_t count = w->out->count, n_ranges = w->out->n_ranges;
    const size_t n_unread = classes->n_unread, number = ++w->n_sides;
    const lg_status status = walk_within(w, body, scope);

    if (status != LG_ESTOPPED || attempt->obstacle.kind != LG_OBSTACLE_INVALID)
        return status;
    w->out->count = count;
    w->out->n_ranges = n_ranges;
    w->n_sides = number;
    const lg_ranged_statement unread = {
        .source = branch,
        .scope = lg_pool_copy(attempt->pool, &scope, 1, sizeof scope),
        .fault = lg_pool_copy(attempt->pool, &attempt->obstacle, 1,
                              sizeof attempt->obstacle)
    };
    LG_TRY_MEMORY(LG_RESERVE(attempt->pool, classes->unread,
                             classes->unread_room, n_unread + 1) &&
                      !attempt->pool->failed,
                  attempt->err);
    classes->unread[n_unread] = number;
    classes->n_unread = n_unread + 1;
    attempt->obstacle = (lg_obstacle){ 0 };
    return append(w, unread);
}

/* Whether an index is compared with a number that is not whole. */
static lg_status
find_fraction(bool *found, walker *w, const lg_family_line *branch)
{
    const lg_expression *side =
        is_plain_index(w, branch->value) ? branch->other : branch->value;
    lg_fn value = NULL;

    *found = false;
    if (is_plain_index(w, side))
        return LG_OK;
    LG_TRY(evaluate(&value, w, side, branch));
    *found = !lg_fn_is_whole(value);
    if (*found && !lg_fn_value(value))
        return lg_attempt_outside(
            w->attempt, branch->line,
            "an index is compared with a fraction of a free parameter");
    return LG_OK;
}

static lg_status
walk_branch(walker *w, const lg_family_line *branch, const lg_surround *scope)
{
    lg_surround inner = { .equal = branch->relation == LG_IF_EQUAL,
                          .outer = scope };
    bool holds, never_equal;

    if (!is_plain_index(w, branch->value) &&
        !is_plain_index(w, branch->other)) {
        LG_TRY(lg_formula_decide(&holds, w->attempt, w->values, branch));
        return walk(w, holds ? branch->body : branch->otherwise, scope);
    }
    LG_TRY(find_fraction(&never_equal, w, branch));
    if (never_equal)
        return walk(w, inner.equal ? branch->otherwise : branch->body, scope);
    LG_TRY(find_range(&inner.range, w, branch->value, branch));
    LG_TRY(find_range(&inner.other, w, branch->other, branch));
    LG_TRY(walk_side(w, branch, branch->body, inner));
    inner.equal = !inner.equal;
    return walk_side(w, branch, branch->otherwise, inner);
}

static lg_status
evaluate_list(const lg_fn **list, walker *w, const lg_family_line *line)
{
    lg_fn *values = LG_ARRAY(w->attempt->pool, lg_fn, line->dimension);

    LG_TRY_MEMORY(values, w->attempt->err);
    for (size_t i = 0; i < line->dimension; i++)
        LG_TRY(evaluate(&values[i], w, line->at[i], line));
    *list = values;
    return LG_OK;
}

static lg_status
add_setting(walker *w, const lg_family_line *line)
{
    lg_stated_number *number = &w->classes->numbers[line->setting];

    number->count = line->dimension;
    LG_TRY(evaluate_list(&number->list, w, line));
    return evaluate(&number->value, w, line->value, line);
}

static lg_status
add_statement(walker *w, const lg_family_line *line, const lg_surround *scope)
{
    lg_ranged_statement s = { .source = line, .scope = scope };

    if (w->out->count >= MOST_STATEMENTS)
        return lg_attempt_outside(w->attempt, line->line,
                                  "the loops that must be written out give "
                                  "more than %d statements",
                                  MOST_STATEMENTS);
    for (size_t which = 0; which < 2; which++) {
        const lg_indexed_name *name = lg_statement_name(&s, which);
        for (size_t i = 0; i < name->n_indices; i++)
            LG_TRY(find_range(&s.ranges[which][i], w, name->indices[i], line));
    }
    LG_TRY(evaluate(&s.value, w, line->value, line));
    LG_TRY(evaluate(&s.other, w, line->other, line));
    LG_TRY(evaluate(&s.cost, w, line->cost, line));
    LG_TRY(evaluate(&s.weight, w, line->weight, line));
    LG_TRY(evaluate(&s.penalty, w, line->penalty, line));
    LG_TRY(evaluate_list(&s.at, w, line));
    return append(w, s);
}

static lg_status
walk_line(walker *w, const lg_family_line *line, const lg_surround *scope)
{
    switch (line->kind) {
    case LG_LINE_PARAMETER:
    case LG_LINE_REQUIRE:
        return LG_OK;
    case LG_LINE_LET:
        return evaluate(&w->values[line->symbol], w, line->value, line);
    case LG_LINE_FOR:
        return walk_loop(w, line, scope);
    case LG_LINE_IF:
        return walk_branch(w, line, scope);
    case LG_LINE_SETTING:
        return add_setting(w, line);
    default:
        return add_statement(w, line, scope);
    }
}

static lg_status
walk(walker *w, const lg_family_line *line, const lg_surround *scope)
{
    for (; line; line = line->next)
        LG_TRY(walk_line(w, line, scope));
    return LG_OK;
}

lg_status
lg_statements_read(lg_ranged_statements *statements, lg_classes *classes,
                   lg_attempt *attempt)
{
    const lg_family *family = attempt->member->family;
    walker w = { statements,
                 classes,
                 attempt,
                 NULL,
                 LG_ARRAY(attempt->pool, size_t, family->n_symbols),
                 0 };

    LG_TRY_MEMORY(w.ranges, attempt->err);
    LG_TRY(lg_formula_start(&w.values, attempt));
    LG_TRY(lg_settings_read_words(classes, attempt));
    return walk(&w, family->lines, NULL);
}
