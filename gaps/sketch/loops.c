/* Lists the statements of a family file, each with the loops and conditions
 * around it.
 *
 * A short loop is written out.  Any other is read once, with its index as a
 * variable that only tells sites apart.  If the index turns out to do more, the
 * rounds differ, and the loop is read again as one round that stands for all.
 */
#include "base/words.h"
#include "gaps/sketch/sketcher.h"

enum { MOST_STATEMENTS = 1500, FEW_ROUNDS = 8 };

static lg_status read_lines(lg_sketcher *s, const lg_family_line *line,
                            const lg_sketch_statement *around);

static lg_status
make_term(lg_sketch_term *term, lg_sketcher *s, lg_fn f)
{
    const unsigned indices = lg_fn_variables(f) & LG_INDEX_VARIABLES;
    *term = (lg_sketch_term){ .loop = LG_NONE, .offset = f };
    if (!indices)
        return LG_OK;
    const size_t v = (size_t)(31 - __builtin_clz(indices));
    term->loop = v - LG_FIRST_INDEX;
    term->offset = lg_fn_sub(f, lg_fn_variable(s->ring, v));
    return lg_sketcher_no_index(s, term->offset);
}

static lg_status
read_term(lg_sketch_term *term, lg_sketcher *s, const lg_expression *expression)
{
    lg_fn f = NULL;
    LG_TRY(lg_sketcher_evaluate(&f, s, expression));
    return make_term(term, s, f);
}

static lg_status
read_value(lg_fn *f, lg_sketcher *s, const lg_expression *expression)
{
    LG_TRY(lg_sketcher_evaluate(f, s, expression));
    return lg_sketcher_no_index(s, *f);
}

/* What a round makes must be its own, or the one round would not stand for
 * all. */
static lg_status
check_rounds(lg_sketcher *s, const lg_sketch_statement *statement)
{
    unsigned named = 0;
    for (size_t which = 0; which < lg_sketch_statement_sites(statement);
         which++)
        for (size_t i = 0;
             i < lg_sketch_statement_name(statement, which)->n_indices; i++)
            named |= lg_fn_variables(statement->terms[which][i].offset);
    for (size_t r = 0; r < statement->n_rounds; r++)
        if (!(named >> statement->rounds[r] & 1))
            return lg_sketcher_refuse(
                s, lg_fn_variable(s->ring, statement->rounds[r]),
                "the rounds of a loop differ, and share their sites");
    return LG_OK;
}

static lg_status
add_statement(lg_sketcher *s, const lg_family_line *line,
              const lg_sketch_statement *around)
{
    lg_sketch_statement statement = *around;
    statement.source = line;
    for (size_t which = 0; which < 2; which++) {
        const lg_indexed_name *name =
            lg_sketch_statement_name(&statement, which);
        for (size_t i = 0; i < name->n_indices; i++)
            LG_TRY(read_term(&statement.terms[which][i], s, name->indices[i]));
    }
    LG_TRY(read_value(&statement.value, s, line->value));
    LG_TRY(read_value(&statement.cost, s, line->cost));
    LG_TRY(read_value(&statement.weight, s, line->weight));
    LG_TRY(read_value(&statement.penalty, s, line->penalty));
    if (line->kind == LG_LINE_SITE && around->bounding)
        return lg_sketcher_no_index(
            s,
            lg_fn_variable(s->ring, (size_t)__builtin_ctz(around->bounding)));
    LG_TRY(check_rounds(s, &statement));
    if (s->n_statements == MOST_STATEMENTS)
        return lg_sketcher_refuse(s, NULL, "it has too many different parts");
    LG_TRY_MEMORY(LG_RESERVE(s->pool, s->statements, s->statement_room,
                             s->n_statements + 1),
                  s->err);
    s->statements[s->n_statements++] = statement;
    return LG_OK;
}

/* Keeps the settings that change what a solution costs. */
static lg_status
read_setting(lg_sketcher *s, const lg_family_line *line)
{
    lg_sketch *sketch = s->sketch;
    const char **text = line->setting == LG_SET_PENALTY     ? &sketch->penalty
                        : line->setting == LG_SET_OUTLIERS  ? &sketch->outliers
                        : line->setting == LG_SET_POTENTIAL ? &sketch->potential
                                                            : NULL;
    const size_t count = line->value ? 1 : line->dimension;
    for (size_t n = 0; text && n < count; n++) {
        lg_fn f = NULL;
        LG_TRY(read_value(&f, s, line->value ? line->value : line->at[n]));
        *text = lg_pool_printf(&sketch->pool, "%s%s%s", n ? *text : "",
                               n ? "," : "",
                               lg_sketcher_text(s, LG_NOTATION_TEX, f));
        LG_TRY_MEMORY(*text, s->err);
    }
    return LG_OK;
}

static lg_status
decide_branch(bool *holds, lg_sketcher *s, lg_fn excess, unsigned relation)
{
    const bool less = relation & LG_IF_LESS, equal = relation & LG_IF_EQUAL,
               greater = relation & LG_IF_GREATER;
    bool at_least = true, at_most = true;
    if (less != equal)
        LG_TRY(lg_sketcher_decide(&at_least, s, excess));
    if (at_least && greater != equal)
        LG_TRY(lg_sketcher_decide(&at_most, s, lg_fn_neg(excess)));
    *holds = lg_relation_holds(relation, at_least - at_most);
    return LG_OK;
}

static lg_status
read_branch(lg_sketcher *s, const lg_family_line *line,
            const lg_sketch_statement *around)
{
    lg_sketch_guard guard = { .relation = line->relation };
    LG_TRY(read_term(&guard.left, s, line->value));
    LG_TRY(read_term(&guard.right, s, line->other));
    if (guard.left.loop == guard.right.loop) {
        bool holds;
        LG_TRY(decide_branch(&holds, s,
                             lg_fn_sub(guard.left.offset, guard.right.offset),
                             line->relation));
        return read_lines(s, holds ? line->body : line->otherwise, around);
    }
    if (guard.left.loop == LG_NONE)
        guard = (lg_sketch_guard){
            guard.right, guard.left,
            (line->relation & LG_IF_EQUAL) |
                (line->relation & LG_IF_LESS ? LG_IF_GREATER : 0U) |
                (line->relation & LG_IF_GREATER ? LG_IF_LESS : 0U),
            0
        };
    lg_fn excess = lg_fn_sub(guard.right.offset, guard.left.offset);
    if (lg_fn_numerator(excess) != excess ||
        lg_fn_variables(excess) & s->fractional)
        return lg_sketcher_no_index(
            s, lg_fn_variable(s->ring, LG_FIRST_INDEX + guard.left.loop));
    lg_sketch_statement inner = *around;
    inner.guards[inner.n_guards++] = guard;
    LG_TRY(read_lines(s, line->body, &inner));
    inner.guards[inner.n_guards - 1].relation ^=
        LG_IF_LESS | LG_IF_EQUAL | LG_IF_GREATER;
    return read_lines(s, line->otherwise, &inner);
}

/* A bound such as i + 1, for an outer index i, becomes a condition.  The loop
 * then runs as far as the outer one, and so does that as far as this. */
static lg_status
bound_by_guard(lg_sketcher *s, lg_sketch_statement *inner, lg_sketch_term bound,
               bool upper)
{
    const size_t own = inner->n_loops - 1;
    struct lg_sketch_loop *loop = &inner->loops[own],
                          *outer = &inner->loops[bound.loop];
    lg_fn zero = lg_fn_integer(s->ring, 0),
          index = lg_fn_variable(s->ring, LG_FIRST_INDEX + bound.loop);
    if (bound.offset != zero &&
        bound.offset != lg_fn_integer(s->ring, upper ? -1 : 1))
        return lg_sketcher_no_index(s, index);
    inner->guards[inner->n_guards++] =
        (lg_sketch_guard){ { own, zero, 0 },
                           bound,
                           LG_IF_EQUAL | (upper ? LG_IF_LESS : LG_IF_GREATER),
                           0 };
    if (bound.offset == zero)
        inner->bounding |= lg_fn_variables(index);
    *(upper ? &loop->last : &loop->first) = upper ? outer->last : outer->first;
    lg_fn near = upper ? loop->first : loop->last,
          *end = upper ? &outer->first : &outer->last;
    if (lg_fn_add(*end, bound.offset) == near)
        *end = near;
    return LG_OK;
}

static lg_status
read_like_rounds(lg_sketcher *s, const lg_family_line *line,
                 const lg_sketch_statement *around, const lg_fn ends[2])
{
    lg_sketch_statement inner = *around;
    if (inner.n_loops == LG_SKETCH_DEPTH)
        return lg_sketcher_refuse(s, ends[1],
                                  "its loops are nested too deeply");
    const size_t v = LG_FIRST_INDEX + inner.n_loops;
    inner.loops[inner.n_loops++] =
        (struct lg_sketch_loop){ ends[0], ends[1], 0 };
    for (int upper = 0; upper < 2; upper++) {
        lg_sketch_term bound;
        LG_TRY(make_term(&bound, s, ends[upper]));
        if (bound.loop != LG_NONE)
            LG_TRY(bound_by_guard(s, &inner, bound, upper));
    }
    s->values[line->symbol] = lg_fn_variable(s->ring, v);
    return read_lines(s, line->body, &inner);
}

static lg_status
read_one_round(lg_sketcher *s, const lg_family_line *line,
               const lg_sketch_statement *around, const lg_fn ends[2])
{
    lg_sketch_statement inner = *around;
    unsigned reusable = 0;
    size_t v;
    bool runs;
    LG_TRY(lg_sketcher_no_index(s, ends[0]));
    LG_TRY(lg_sketcher_decide(&runs, s, lg_fn_sub(ends[1], ends[0])));
    if (!runs)
        return LG_OK;
    if (inner.n_rounds == LG_SKETCH_DEPTH || !lg_fn_is_polynomial(ends[0]) ||
        !lg_fn_is_polynomial(ends[1]))
        return lg_sketcher_refuse(s, ends[1], "its loops are too involved");
    for (v = LG_FIRST_SYMBOL; v < s->n_variables; v++)
        reusable |= (unsigned)!s->symbols[v].tex << v;
    for (size_t r = 0; r < inner.n_rounds; r++)
        reusable &= ~(1U << inner.rounds[r]);
    LG_TRY(lg_sketcher_symbol(&v, s, ends[0], ends[1], reusable));
    lg_fn index = s->values[line->symbol] = lg_fn_variable(s->ring, v);
    if (!s->names[v]) {
        s->names[v] = s->member->family->symbols[line->symbol].name;
        s->region =
            lg_region_with(lg_region_with(s->region, lg_fn_sub(index, ends[0])),
                           lg_fn_sub(ends[1], index));
        const char *range =
            lg_pool_printf(&s->sketch->pool, "%s=%s,\\ldots,%s",
                           lg_sketcher_text(s, LG_NOTATION_TEX, index),
                           lg_sketcher_text(s, LG_NOTATION_TEX, ends[0]),
                           lg_sketcher_text(s, LG_NOTATION_TEX, ends[1]));
        LG_TRY(lg_sketcher_add_run(&s->symbols[v].run, s, NULL,
                                   lg_or_empty(range)));
    }
    inner.rounds[inner.n_rounds++] = v;
    return read_lines(s, line->body, &inner);
}

static lg_status
write_out(lg_sketcher *s, const lg_family_line *line,
          const lg_sketch_statement *around, const lg_fn ends[2])
{
    for (lg_fn index = ends[0];
         mpq_sgn(lg_fn_value(lg_fn_sub(ends[1], index))) >= 0;
         index = lg_fn_plus(index, 1)) {
        LG_TRY(lg_sketcher_step(s));
        s->values[line->symbol] = index;
        LG_TRY(read_lines(s, line->body, around));
    }
    return LG_OK;
}

static lg_status
read_loop(lg_sketcher *s, const lg_family_line *line,
          const lg_sketch_statement *around)
{
    lg_fn ends[2] = { NULL, NULL };
    LG_TRY(lg_sketcher_evaluate(&ends[0], s, line->value));
    LG_TRY(lg_sketcher_evaluate(&ends[1], s, line->other));
    const mpq_srcptr further = lg_fn_value(lg_fn_sub(ends[1], ends[0]));
    for (int i = 0; i < 2; i++)
        if (lg_fn_value(ends[i]) && lg_fn_numerator(ends[i]) != ends[i])
            return lg_fail_at(s->err, s->member->family->path, line->line,
                              "a bound of the loop is not a whole number");
    if (further && (s->write_out || mpq_cmp_ui(further, LG_SHORT_RUN, 1) < 0))
        return write_out(s, line, around, ends);

    const size_t before = s->n_statements;
    const unsigned own = 1U << (LG_FIRST_INDEX + around->n_loops);
    s->misused = 0;
    const lg_status status = read_like_rounds(s, line, around, ends);
    if (status != LG_ELIMIT || !(s->misused & own))
        return status;
    s->n_statements = before;
    s->misused = 0;
    s->line = line->line;
    return further && mpq_cmp_ui(further, FEW_ROUNDS, 1) < 0
               ? write_out(s, line, around, ends)
               : read_one_round(s, line, around, ends);
}

static lg_status
read_line(lg_sketcher *s, const lg_family_line *line,
          const lg_sketch_statement *around)
{
    s->line = line->line;
    switch (line->kind) {
    case LG_LINE_PARAMETER:
    case LG_LINE_REQUIRE:
    case LG_LINE_GROUP:
        return LG_OK;
    case LG_LINE_SETTING:
        return read_setting(s, line);
    case LG_LINE_LET:
        return lg_sketcher_evaluate(&s->values[line->symbol], s, line->value);
    case LG_LINE_FOR:
        return read_loop(s, line, around);
    case LG_LINE_IF:
        return read_branch(s, line, around);
    default:
        return add_statement(s, line, around);
    }
}

static lg_status
read_lines(lg_sketcher *s, const lg_family_line *line,
           const lg_sketch_statement *around)
{
    for (; line; line = line->next)
        LG_TRY(read_line(s, line, around));
    return LG_OK;
}

lg_status
lg_sketcher_read_loops(lg_sketcher *s)
{
    return read_lines(s, s->member->family->lines, &(lg_sketch_statement){ 0 });
}
