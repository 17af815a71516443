/* Finds the runs of like indices.
 *
 * Each statement has its own copy of the loops around it.  Loops that can name
 * the same site belong to one sort, shifted so that equal places name equal
 * sites.  A sort is cut at the ends of its loops and at each index that is
 * named alone, and no statement tells two places between those cuts apart. */
#include <stdlib.h>
#include <string.h>

#include "gaps/sketch/sketcher.h"

static lg_status
add_span(size_t *span, lg_sketcher *s, lg_fn first, lg_fn past, bool is_loop)
{
    LG_TRY_MEMORY(LG_RESERVE(s->pool, s->spans, s->span_room, s->n_spans + 1),
                  s->err);
    *span = s->n_spans++;
    s->spans[*span] = (lg_index_span){ .first = first,
                                       .past = past,
                                       .line = s->line,
                                       .is_loop = is_loop,
                                       .parent = *span,
                                       .shift = lg_fn_integer(s->ring, 0) };
    return LG_OK;
}

/* A constant needs a cut only where `relation` changes. */
static lg_status
span_term(lg_sketch_term *term, lg_sketcher *s,
          const lg_sketch_statement *statement, unsigned relation)
{
    if (term->loop != LG_NONE) {
        term->span = statement->loops[term->loop].span;
        return LG_OK;
    }
    const bool at = lg_relation_holds(relation, 0);
    return add_span(
        &term->span, s,
        lg_fn_plus(term->offset, lg_relation_holds(relation, -1) == at),
        lg_fn_plus(term->offset, lg_relation_holds(relation, 1) != at), false);
}

static lg_status
add_spans(lg_sketcher *s, lg_sketch_statement *statement)
{
    s->line = statement->source->line;
    for (struct lg_sketch_loop *loop = statement->loops;
         loop < statement->loops + statement->n_loops; loop++)
        LG_TRY(add_span(&loop->span, s, loop->first, lg_fn_plus(loop->last, 1),
                        true));
    for (size_t which = 0; which < lg_sketch_statement_sites(statement);
         which++)
        for (size_t i = 0;
             i < lg_sketch_statement_name(statement, which)->n_indices; i++)
            LG_TRY(span_term(&statement->terms[which][i], s, statement,
                             LG_IF_EQUAL));
    for (lg_sketch_guard *guard = statement->guards;
         guard < statement->guards + statement->n_guards; guard++) {
        LG_TRY(span_term(&guard->left, s, statement, guard->relation));
        LG_TRY(span_term(&guard->right, s, statement, guard->relation));
    }
    return LG_OK;
}

static size_t
sort_of(lg_sketcher *s, size_t number)
{
    lg_index_span *span = &s->spans[number];
    const size_t parent = span->parent;
    if (parent != number) {
        span->parent = sort_of(s, parent);
        span->shift = lg_fn_add(span->shift, s->spans[parent].shift);
    }
    return span->parent;
}

/* The place of a term's value, less that value. */
static lg_fn
displacement(lg_sketcher *s, const lg_sketch_term *term)
{
    sort_of(s, term->span);
    lg_fn shift = s->spans[term->span].shift;
    return term->loop == LG_NONE ? shift : lg_fn_sub(shift, term->offset);
}

/* Joins the sorts so that equal values of the terms have equal places.  Returns
 * by how much they miss that, if they were one sort already. */
static lg_fn
join(lg_sketcher *s, const lg_sketch_term *a, const lg_sketch_term *b)
{
    lg_fn miss = lg_fn_sub(displacement(s, a), displacement(s, b));
    const size_t ours = sort_of(s, a->span), theirs = sort_of(s, b->span);
    if (ours == theirs)
        return miss;
    lg_index_span *later = &s->spans[ours < theirs ? theirs : ours];
    later->parent = ours < theirs ? ours : theirs;
    later->shift = ours < theirs ? miss : lg_fn_neg(miss);
    return lg_fn_integer(s->ring, 0);
}

static lg_status
refuse_loop(lg_sketcher *s, size_t span, const char *reason)
{
    s->line = s->spans[span].line;
    return lg_sketcher_refuse(
        s, lg_fn_sub(s->spans[span].past, s->spans[span].first), reason);
}

/* Names are numbered two to a statement. */
static lg_status
link_names(lg_sketcher *s, size_t first, size_t second)
{
    const lg_sketch_statement *p = &s->statements[first / 2],
                              *q = &s->statements[second / 2];
    const lg_indexed_name *a = lg_sketch_statement_name(p, first % 2),
                          *b = lg_sketch_statement_name(q, second % 2);
    const lg_sketch_term *x = p->terms[first % 2], *y = q->terms[second % 2];
    if (first % 2 >= lg_sketch_statement_sites(p) ||
        second % 2 >= lg_sketch_statement_sites(q) ||
        a->n_indices != b->n_indices || strcmp(a->stem, b->stem))
        return LG_OK;
    for (size_t i = 0; i < a->n_indices; i++)
        if (x[i].loop == LG_NONE && y[i].loop == LG_NONE &&
            x[i].offset != y[i].offset)
            return LG_OK;
    for (size_t i = 0; i < a->n_indices; i++)
        if ((x[i].loop != LG_NONE || y[i].loop != LG_NONE) &&
            !lg_fn_is_zero(join(s, &x[i], &y[i])))
            return refuse_loop(s, y[i].loop != LG_NONE ? y[i].span : x[i].span,
                               "a round of a loop is joined to the next");
    return LG_OK;
}

/* A condition on two loops may ask only which comes first. */
static lg_status
link_guard(lg_sketcher *s, lg_sketch_guard *guard)
{
    lg_sketch_term left = guard->left, right = guard->right;
    const bool by_order = lg_relation_holds(guard->relation, -1) !=
                          lg_relation_holds(guard->relation, 1);
    if (right.loop != LG_NONE && by_order) {
        left.offset = right.offset = lg_fn_integer(s->ring, 0);
        join(s, &left, &right);
    }
    lg_fn gap = join(s, &guard->left, &guard->right);
    for (guard->gap = -1; guard->gap <= 1; guard->gap++)
        if (gap == lg_fn_integer(s->ring, guard->gap) &&
            lg_relation_holds(guard->relation, -1 - guard->gap) ==
                lg_relation_holds(guard->relation, -1) &&
            lg_relation_holds(guard->relation, 1 - guard->gap) ==
                lg_relation_holds(guard->relation, 1))
            return LG_OK;
    return refuse_loop(s, left.span, "a round of a loop is joined to the next");
}

/* The first and the last of a run show how two of its indices can lie, but not
 * three.  And a loop whose index names nothing must not be empty. */
static lg_status
check_loops(lg_sketcher *s, const lg_sketch_statement *statement)
{
    unsigned named = 0, guarded = 0, paired = 0;
    for (size_t which = 0; which < lg_sketch_statement_sites(statement);
         which++)
        for (size_t i = 0;
             i < lg_sketch_statement_name(statement, which)->n_indices; i++)
            if (statement->terms[which][i].loop != LG_NONE)
                named |= 1U << statement->terms[which][i].loop;
    for (const lg_sketch_guard *guard = statement->guards;
         guard < statement->guards + statement->n_guards; guard++) {
        guarded |= 1U << guard->left.loop;
        if (guard->right.loop != LG_NONE)
            paired |= 1U << guard->left.loop | 1U << guard->right.loop;
    }
    for (size_t i = 0; i < statement->n_loops; i++) {
        const struct lg_sketch_loop *loop = &statement->loops[i];
        size_t alike = 0;
        bool runs;
        for (size_t j = 0; j < statement->n_loops; j++)
            alike +=
                sort_of(s, statement->loops[j].span) == sort_of(s, loop->span);
        if ((paired >> i & 1 && alike > 2) ||
            (~named & (guarded | paired)) >> i & 1)
            return refuse_loop(
                s, loop->span,
                "the conditions on its indices are too involved");
        if (!(named >> i & 1))
            LG_TRY(lg_sketcher_decide(&runs, s,
                                      lg_fn_sub(loop->last, loop->first)));
    }
    return LG_OK;
}

static lg_status
find_sorts(lg_sketcher *s)
{
    lg_sketch_statement *const end = s->statements + s->n_statements;
    for (lg_sketch_statement *statement = s->statements; statement < end;
         statement++)
        LG_TRY(add_spans(s, statement));
    for (size_t second = 0; second < 2 * s->n_statements; second++)
        for (size_t first = 0; first < second; first++)
            LG_TRY(link_names(s, first, second));
    for (lg_sketch_statement *statement = s->statements; statement < end;
         statement++)
        for (size_t g = 0; g < statement->n_guards; g++)
            LG_TRY(link_guard(s, &statement->guards[g]));
    for (lg_sketch_statement *statement = s->statements; statement < end;
         statement++) {
        s->line = statement->source->line;
        LG_TRY(check_loops(s, statement));
    }
    return LG_OK;
}

/* The cuts of one sort, in increasing order. */
typedef struct {
    size_t count, room;
    lg_fn *at;
    size_t *kept_before; /* by cut */
} cuts;

static size_t
position(const cuts *sorted, lg_fn place)
{
    size_t i = 0;
    while (i < sorted->count && sorted->at[i] != place)
        i++;
    return i;
}

static lg_status
add_cut(cuts *sorted, lg_sketcher *s, lg_fn place)
{
    size_t i = sorted->count;
    if (position(sorted, place) < i)
        return LG_OK;
    for (bool above = false; i > 0; i--) {
        lg_fn excess = lg_fn_sub(place, sorted->at[i - 1]);
        /* Either order will do where the two may be equal. */
        if (lg_fn_variables(excess) & s->fractional ||
            !lg_shown_non_negative(s->region, lg_fn_neg(excess))) {
            const bool below_when_large =
                !lg_shown_non_negative(s->region, excess) &&
                !lg_sketcher_grows(excess);
            LG_TRY(lg_sketcher_decide(
                &above, s, below_when_large ? lg_fn_neg(excess) : excess));
            if (above != below_when_large)
                break;
        }
    }
    LG_TRY_MEMORY(
        LG_RESERVE(s->pool, sorted->at, sorted->room, sorted->count + 1),
        s->err);
    memmove(sorted->at + i + 1, sorted->at + i,
            (sorted->count++ - i) * sizeof *sorted->at);
    sorted->at[i] = place;
    return LG_OK;
}

static lg_status
keep_indices(lg_kept_index **kept, cuts *sorted, lg_sketcher *s)
{
    size_t n = 0;
    *kept = LG_ARRAY(s->pool, lg_kept_index, LG_SHORT_RUN * sorted->count);
    sorted->kept_before = LG_ARRAY(s->pool, size_t, sorted->count);
    LG_TRY_MEMORY(*kept && sorted->kept_before, s->err);
    for (size_t i = 0; i + 1 < sorted->count; sorted->kept_before[++i] = n) {
        lg_fn first = sorted->at[i], size = lg_fn_sub(sorted->at[i + 1], first);
        size_t run;
        if (lg_fn_value(size) &&
            mpq_cmp_ui(lg_fn_value(size), LG_SHORT_RUN, 1) <= 0) {
            for (long k = 0; mpq_cmp_si(lg_fn_value(size), k, 1) > 0; k++)
                (*kept)[n++] =
                    (lg_kept_index){ lg_fn_plus(first, k), LG_NONE, false };
            continue;
        }
        LG_TRY(lg_sketcher_add_run(&run, s, size, NULL));
        (*kept)[n++] = (lg_kept_index){ first, run, false };
        (*kept)[n++] =
            (lg_kept_index){ lg_fn_plus(sorted->at[i + 1], -1), run, true };
    }
    return LG_OK;
}

/* Whether it has the index of a loop whose rounds differ. */
static bool
has_round(const lg_sketcher *s, lg_fn f)
{
    for (size_t v = LG_FIRST_SYMBOL; v < s->n_variables; v++)
        if (lg_fn_variables(f) >> v & 1 && !s->symbols[v].tex)
            return true;
    return false;
}

static lg_status
cut_sort(lg_sketcher *s, size_t sort)
{
    lg_index_span *const end = s->spans + s->n_spans;
    cuts sorted = { 0 };
    lg_kept_index *kept;
    for (lg_index_span *span = s->spans + sort; span < end; span++) {
        if (span->parent != sort)
            continue;
        s->line = span->line;
        if (!span->is_loop && has_round(s, span->first))
            return lg_sketcher_refuse(
                s, span->first,
                "the rounds of a loop differ, and share their sites");
        LG_TRY(add_cut(&sorted, s, lg_fn_add(span->first, span->shift)));
        LG_TRY(add_cut(&sorted, s, lg_fn_add(span->past, span->shift)));
    }
    LG_TRY(keep_indices(&kept, &sorted, s));
    for (lg_index_span *span = s->spans + sort; span < end; span++)
        if (span->parent == sort) {
            span->kept = kept;
            span->from = sorted.kept_before[position(
                &sorted, lg_fn_add(span->first, span->shift))];
            span->to = sorted.kept_before[position(
                &sorted, lg_fn_add(span->past, span->shift))];
        }
    return LG_OK;
}

lg_status
lg_sketcher_find_runs(lg_sketcher *s)
{
    if (!s->n_statements)
        return LG_OK;
    LG_TRY(find_sorts(s));
    for (size_t i = 0; i < s->n_spans; i++)
        sort_of(s, i);
    for (size_t i = 0; i < s->n_spans; i++)
        if (s->spans[i].is_loop && !s->spans[i].kept)
            LG_TRY(cut_sort(s, s->spans[i].parent));
    return LG_OK;
}
