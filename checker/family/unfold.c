/* Reads the family file on one region: writes out the loops that are not plain,
 * decides the branches, and cuts the plain indices into intervals. */
#include "checker/family/family.h"

enum { MAX_READINGS = 20000, MAX_STEPS = 200000 };

typedef struct {
    const Family *family;
    const Region *region;
    const size_t *unread, *unread_end;
    size_t n_readings, n_spans, n_sides, steps;
    Reading *readings;
    Span **spans;
    Index stems;
} Unfolding;

static int
decide_condition(const Region *region, const Statement *s)
{
    const Quotient left = evaluate(region, s->value);
    return decide(region, left, s->relation, evaluate(region, s->other));
}

/* What follows a line that fails may have no value, so this stops there. */
int
in_range(const Family *family, const Region *region)
{
    int answer = YES;
    for (const Statement *s = family->statements; s && answer != NO;
         s = s->next)
        if (s->kind == IS_LET) {
            s->symbol->value = evaluate(region, s->value);
        } else if (s->kind == IS_REQUIRE) {
            const int met = decide_condition(region, s);
            answer = met == YES ? answer : met;
        }
    return answer;
}

static Span *
sort_of(Span *span)
{
    for (; span->sort != span; span = span->sort)
        span->sort = span->sort->sort;
    return span;
}

static void
unite(Span *a, Span *b)
{
    sort_of(a)->sort = sort_of(b);
}

static const Frame *
surround(const Frame *outer, Frame frame)
{
    Frame *inner = PUSH(Frame, 1);
    *inner = frame;
    inner->outer = outer;
    return inner;
}

/* A new span, which becomes part of the frame. */
static Span *
add_span(Unfolding *u, const Frame **frame, Quotient first, Quotient last,
         size_t line)
{
    Span *span = PUSH(Span, 1);
    *span = (Span){ first, plus(last, integer(1)), .line = line, .sort = span };
    *EXTEND(u->spans, u->n_spans) = span;
    *frame = surround(*frame, (Frame){ .span = span });
    return span;
}

static Span *
plain_index(const Expression *e)
{
    return lone_symbol(e) ? lone_symbol(e)->span : NULL;
}

/* An expression that is not a plain index counts as a loop from it to it. */
static Span *
span_of(Unfolding *u, const Frame **frame, const Expression *e)
{
    if (plain_index(e))
        return plain_index(e);
    const Quotient value = evaluate_whole(u->region, e);
    Span *span = add_span(u, frame, value, value, e->line);
    span->is_number = as_number(value);
    return span;
}

static void
read_once(Unfolding *u, const Statement *s, const Frame *frame)
{
    check_size(u->n_readings + 1, MAX_READINGS, "written-out statements");
    Reading *reading = EXTEND(u->readings, u->n_readings);
    *reading = (Reading){ s, frame, .stems = { NONE, NONE } };
    for (size_t n = 0; n < 2 && s->names[n].stem; n++) {
        const Name *name = &s->names[n];
        const size_t stem =
            index_add(&u->stems, name->stem, strlen(name->stem));
        reading->stems[n] =
            (2 * stem + name->of_group) * (MAX_INDICES + 1) + name->count;
        for (size_t i = 0; i < name->count; i++)
            reading->indices[n][i] =
                span_of(u, &reading->frame, name->indices[i]);
    }
    if (s->value)
        reading->value = evaluate(u->region, s->value);
    if (s->other)
        reading->other = evaluate(u->region, s->other);
    if (s->penalty)
        reading->penalty = evaluate(u->region, s->penalty);
    reading->at = PUSH(Quotient, s->dimension);
    for (size_t d = 0; d < s->dimension; d++)
        reading->at[d] = evaluate(u->region, s->coordinates[d]);
}

static void unfold_block(Unfolding *u, const Statement *s, const Frame *frame);

static void
unfold_loop(Unfolding *u, const Statement *s, const Frame *frame)
{
    Symbol *index = s->symbol;
    const Quotient first = evaluate_whole(u->region, s->value);
    const Quotient last = evaluate_whole(u->region, s->other);
    const int runs = decide(u->region, first, AT_MOST, last);
    if (runs == UNKNOWN)
        reject(u->region, s->line, "whether the loop is empty is undecided");
    if (runs == NO)
        return;
    if (!index->in_arithmetic &&
        !(index->in_group_name && u->family->problem == RED_BLUE)) {
        index->span = add_span(u, &frame, first, last, s->line);
        unfold_block(u, s->body, frame);
        return;
    }
    if (!as_number(first) || !as_number(last))
        reject(u->region, s->line,
               "the index is not plain, and its bounds are not constants");
    for (index->value = first;
         is_certain(u->region, index->value, AT_MOST, last);
         index->value = plus(index->value, integer(1)))
        unfold_block(u, s->body, frame);
}

/* A side that is not read leaves a reading that must not occur. */
static void
unfold_side(Unfolding *u, const Statement *s, const Statement *body,
            const Frame *frame)
{
    u->n_sides++;
    if (u->unread == u->unread_end || *u->unread != u->n_sides) {
        unfold_block(u, body, frame);
        return;
    }
    u->unread++;
    check_size(u->n_readings + 1, MAX_READINGS, "written-out statements");
    *EXTEND(u->readings, u->n_readings) =
        (Reading){ s, frame, .stems = { NONE, NONE } };
}

static bool
is_fraction(const Unfolding *u, const Expression *e)
{
    if (plain_index(e))
        return false;
    const Quotient value = evaluate(u->region, e);
    return as_number(value) && !is_whole(value);
}

static void
unfold_branch(Unfolding *u, const Statement *s, const Frame *frame)
{
    if (!plain_index(s->value) && !plain_index(s->other)) {
        const int holds = decide_condition(u->region, s);
        if (holds == UNKNOWN)
            reject(u->region, s->line, "the condition is undecided");
        unfold_block(u, holds == YES ? s->body : s->otherwise, frame);
        return;
    }
    if (is_fraction(u, s->value) || is_fraction(u, s->other)) {
        unfold_block(u, s->relation == EQUAL ? s->otherwise : s->body, frame);
        return;
    }
    Frame condition = { .equal = s->relation == EQUAL };
    condition.span = span_of(u, &frame, s->value);
    condition.other = span_of(u, &frame, s->other);
    unfold_side(u, s, s->body, surround(frame, condition));
    condition.equal = !condition.equal;
    unfold_side(u, s, s->otherwise, surround(frame, condition));
}

static void
unfold_block(Unfolding *u, const Statement *s, const Frame *frame)
{
    for (;; s = s->next) {
        check_size(++u->steps, MAX_STEPS, "steps to write out loops");
        if (!s)
            return;
        if (s->kind == IS_LET)
            s->symbol->value = evaluate(u->region, s->value);
        else if (s->kind == IS_FOR)
            unfold_loop(u, s, frame);
        else if (s->kind == IS_IF)
            unfold_branch(u, s, frame);
        else if (s->kind != IS_REQUIRE)
            read_once(u, s, frame);
    }
}

/* Two names with one stem could name one site, unless they have different
 * numbers at some position. */
static void
link_names(Span *const *a, Span *const *b)
{
    for (size_t i = 0; i < MAX_INDICES && a[i]; i++)
        if (a[i]->is_number && b[i]->is_number &&
            !poly_equal(a[i]->first.top, b[i]->first.top))
            return;
    for (size_t i = 0; i < MAX_INDICES && a[i]; i++)
        unite(a[i], b[i]);
}

/* The interval of the span's sort that starts at `point`, which is made if it
 * is new.  Each interval is shown to start no later than the next. */
static Interval *
cut(const Region *region, Span *span, Quotient point)
{
    Interval **place = &sort_of(span)->intervals;
    for (; *place; place = &(*place)->next) {
        const bool after = is_certain(region, point, AT_LEAST, (*place)->first);
        const bool before = is_certain(region, point, AT_MOST, (*place)->first);
        if (before && after)
            return *place;
        if (before)
            break;
        if (!after)
            reject(region, span->line, "the order of indices is undecided");
    }
    Interval *interval = PUSH(Interval, 1);
    *interval = (Interval){ .first = point, .next = *place };
    return *place = interval;
}

static void
cut_into_intervals(Unfolding *u)
{
    for (size_t n = 0; n < u->n_spans; n++) {
        Span *span = u->spans[n];
        span->from = cut(u->region, span, span->first);
        span->to = cut(u->region, span, span->end);
    }
    for (size_t n = 0; n < u->n_spans; n++)
        for (Interval *i = u->spans[n]->intervals; i && i->next; i = i->next) {
            i->size.value = minus(i->next->first, i->first);
            i->constant =
                is_certain(u->region, i->size.value, EQUAL, integer(1));
        }
}

Reading *
unfold(size_t *count, const Case *c)
{
    Unfolding u = { c->family, c->region, c->unread,
                    c->unread ? c->unread + c->n_unread : NULL, .steps = 0 };
    unfold_block(&u, c->family->statements, NULL);
    if (u.unread != u.unread_end)
        reject(c->region, 0,
               "the sides after 'without' are out of order, or do not exist");
    index_clear(&u.stems);
    for (size_t n = 0; n < u.n_readings; n++)
        for (const Frame *f = u.readings[n].frame; f; f = f->outer)
            if (f->other)
                unite(f->span, f->other);
    for (size_t a = 0; a < 2 * u.n_readings; a++)
        for (size_t b = 0; b < a; b++) {
            const Reading *first = &u.readings[a / 2];
            const Reading *second = &u.readings[b / 2];
            if (first->stems[a % 2] == second->stems[b % 2])
                link_names(first->indices[a % 2], second->indices[b % 2]);
        }
    cut_into_intervals(&u);
    *count = u.n_readings;
    return u.readings;
}
