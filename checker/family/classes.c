/* Splits each statement by the intervals of its indices and by which of them
 * are equal.  That gives the classes and their joins: Lemma 2. */
#include "checker/family/family.h"

enum { MAX_CLASSES = 5000, MAX_SPLITS = 1000000 };

typedef struct {
    Case *c;
    const Reading *reading;
    Values values; /* of the indices around it */
    Index patterns, entries;
    size_t splits, dimension;
    bool edges;
} Splitter;

/* A name of the split statement. */
typedef struct {
    Class *class;
    Tuple tuple;
} Occurrence;

/* A table has at most one entry with this key. */
typedef struct {
    const Class *client, *facility;
    Tuple shared;
} Pair;

static void
demand(const Splitter *s, bool condition, const char *fault)
{
    if (!condition)
        reject(s->c->region, s->reading->statement->line, fault);
}

/* Makes the class if it is new. */
static Occurrence
occurrence(Splitter *s, size_t n)
{
    const Statement *statement = s->reading->statement;
    Class class = { .pattern.stem = s->reading->stems[n],
                    .name = &statement->names[n],
                    .line = statement->line,
                    .copy = fresh_tuple() };
    Tuple tuple = fresh_tuple();
    for (size_t i = 0; i < class.name->count; i++) {
        const size_t position = s->reading->indices[n][i]->position;
        Interval *interval = s->values.intervals[position];
        if (!interval->constant &&
            variable_at(&class, &tuple, position) == FRESH) {
            tuple.at[class.n_variables] = position;
            class.intervals[class.n_variables++] = interval;
        }
        class.pattern.intervals[i] = interval;
        class.pattern.variables[i] = variable_at(&class, &tuple, position);
    }
    Case *c = s->c;
    class.number =
        index_add(&s->patterns, &class.pattern, sizeof class.pattern);
    check_size(s->patterns.count, MAX_CLASSES, "classes");
    if (class.number == c->n_classes)
        *EXTEND(c->classes, c->n_classes) =
            memcpy(PUSH(Class, 1), &class, sizeof class);
    return (Occurrence){ c->classes[class.number], tuple };
}

static Tuple
shared_variables(Occurrence from, Occurrence to)
{
    Tuple shared = fresh_tuple();
    for (size_t k = 0; k < to.class->n_variables; k++)
        shared.at[k] = variable_at(from.class, &from.tuple, to.tuple.at[k]);
    return shared;
}

/* A variable that is in no name would repeat the statement. */
static bool
is_stated_once(const Splitter *s, Occurrence a, Occurrence b)
{
    for (size_t n = 0; n < s->values.count; n++)
        if (!s->values.intervals[n]->constant &&
            variable_at(a.class, &a.tuple, n) == FRESH &&
            variable_at(b.class, &b.tuple, n) == FRESH)
            return false;
    return true;
}

static Quotient
amount(const Splitter *s, Quotient stated, long otherwise)
{
    demand(s, has_sign(s->c->region, stated, AT_LEAST),
           "a number is not shown to be at least 0");
    return stated.top ? stated : integer(otherwise);
}

static void
declare(Splitter *s, Occurrence own)
{
    const Statement *statement = s->reading->statement;
    Class *class = own.class;
    demand(s, !class->declaration && is_stated_once(s, own, own),
           "a name may be declared twice");
    class->declaration = statement;
    class->line = statement->line;
    class->roles = statement->roles;
    if (statement->kind == IS_GROUP) {
        class->quota = amount(s, s->reading->value, 0);
        demand(s, is_whole(class->quota), "the count is not shown to be whole");
        class->maximum = s->reading->other;
        demand(s, !class->maximum.top || is_whole(class->maximum),
               "the maximum is not shown to be whole");
        return;
    }
    class->cost = amount(s, s->reading->value, 0);
    class->weight = amount(s, s->reading->other, 1);
    if (statement->penalty)
        class->penalty = amount(s, s->reading->penalty, 0);
    class->at = s->reading->at;
    if (statement->names[1].stem) {
        const Occurrence group = occurrence(s, 1);
        class->group = group.class;
        class->in_group = shared_variables(group, own);
    }
    if (!s->dimension)
        s->dimension = statement->dimension;
    demand(s, !statement->dimension || statement->dimension == s->dimension,
           "the sites have different dimensions");
}

static void
add_join(Splitter *s, Occurrence from, Occurrence to)
{
    const Statement *statement = s->reading->statement;
    const Join join = { from.class, to.class, shared_variables(from, to),
                        s->reading->value, statement->line };
    if (statement->kind == IS_EDGE) {
        s->edges = true;
    } else {
        s->c->table = true;
        from.class->needed_roles |= CLIENT;
        to.class->needed_roles |= FACILITY;
        const Pair pair = { from.class, to.class, join.shared };
        const size_t count = s->entries.count;
        demand(s,
               index_add(&s->entries, &pair, sizeof pair) == count &&
                   is_stated_once(s, from, to),
               "a distance may be stated twice");
    }
    demand(s, !s->edges || !s->c->table, "edges and distances are mixed");
    demand(s, has_sign(s->c->region, join.length, AT_LEAST),
           "the length is not shown to be at least 0");
    if (join.length.top)
        *EXTEND(s->c->joins, s->c->n_joins) = join;
}

static void
enter(Splitter *s, bool certain)
{
    for (const Frame *f = s->reading->frame; f; f = f->outer)
        if (f->other && (f->span->position == f->other->position) != f->equal)
            return;
    demand(s, certain, "whether the statement occurs is undecided");
    const int kind = s->reading->statement->kind;
    demand(s, kind != IS_IF, "a side of this branch runs, but is left out");
    const Occurrence first = occurrence(s, 0);
    if (kind == IS_GROUP || kind == IS_SITE) {
        declare(s, first);
    } else if (kind == IS_EDGE || kind == IS_DISTANCE) {
        add_join(s, first, occurrence(s, 1));
    } else {
        first.class->open[kind == IS_BEST ? BEST : LOCAL] = true;
        first.class->needed_roles |= FACILITY;
    }
}

/* Gives each span from `frame` outwards a value in use, or a new one.  The
 * values so far exist at every point of the region if `certain`. */
static void
split(Splitter *s, const Frame *frame, bool certain)
{
    check_size(++s->splits, MAX_SPLITS, "steps to split statements");
    while (frame && frame->other)
        frame = frame->outer;
    if (!frame) {
        enter(s, certain);
        return;
    }
    Span *span = frame->span;
    for (Interval *i = span->from; i != span->to && i->next; i = i->next) {
        for (size_t n = 0; n < s->values.count; n++)
            if (s->values.intervals[n] == i) {
                span->position = n;
                split(s, frame->outer, certain);
            }
        const int room =
            reaches(s->c->region, &i->size, count_in(&s->values, i) + 1);
        if (room != NO) {
            span->position = add_value(&s->values, i);
            split(s, frame->outer, certain && room == YES);
            s->values.count--;
        }
    }
}

static void
check_entries(Splitter *s, const Class *client, const Class *facility)
{
    Pair pair = { client, facility, fresh_tuple() };
    values_of(&s->values, client);
    do {
        const size_t count = s->entries.count;
        if (has_values(s->c->region, &pair.shared, facility, &s->values) !=
                NO &&
            index_add(&s->entries, &pair, sizeof pair) == count)
            reject(s->c->region, client->line,
                   format("a distance to '%s' may be missing",
                          facility->name->stem));
    } while (next_tuple(&pair.shared, facility, &s->values));
}

static void
check_class(Splitter *s, const Class *class)
{
    const Case *c = s->c;
    if (!class->declaration || class->needed_roles & ~class->roles)
        reject(c->region, class->line,
               format("'%s' is not declared%s", class->name->stem,
                      class->declaration ? " with the role that it is used in"
                                         : " for all these indices"));
    for (size_t n = 0; n < c->n_classes; n++)
        if (c->table && class->roles & CLIENT &&
            c->classes[n]->roles & FACILITY)
            check_entries(s, class, c->classes[n]);
}

void
find_classes(Case *c)
{
    Splitter s = { .c = c };
    size_t count;
    const Reading *readings = unfold(&count, c);
    for (size_t n = 0; n < count; n++) {
        s.reading = &readings[n];
        split(&s, s.reading->frame, true);
    }
    for (size_t n = 0; n < c->n_classes; n++)
        check_class(&s, c->classes[n]);
    if (!s.edges && !c->table)
        c->dimension = s.dimension;
    index_clear(&s.patterns);
    index_clear(&s.entries);
}

static bool
starts_at(const Region *region, const Class *class, const Name *name)
{
    static const Values none;
    const Tuple fresh = fresh_tuple();
    for (size_t i = 0; i < name->count; i++) {
        const size_t k = class->pattern.variables[i];
        const size_t skipped =
            k == NONE ? 0 : n_avoided(&fresh, class, &none, k);
        if (!is_certain(region, evaluate(region, name->indices[i]), EQUAL,
                        plus(class->pattern.intervals[i]->first,
                             integer((long)skipped))))
            return false;
    }
    return true;
}

Class *
named_class(const Case *c, Symbol *scope, size_t line, const char *text,
            bool group)
{
    Name name = { 0 };
    parse_name(&name, scope, line, text);
    for (size_t n = 0; n < c->n_classes; n++) {
        const Name *own = c->classes[n]->name;
        if (own->of_group == group && own->count == name.count &&
            !strcmp(own->stem, name.stem) &&
            starts_at(c->region, c->classes[n], &name))
            return c->classes[n];
    }
    reject(c->region, line, format("no class starts with '%s'", text));
}
