/* Splits each statement by the intervals of its indices and by which of them
 * are equal, and collects the classes and joins that result. */
#include <string.h>

#include "base/words.h"
#include "gaps/prove/statements.h"

enum { MOST_RANGES = 2 * LG_MAX_NESTING + 2 * LG_MAX_INDICES };

size_t
lg_tuple_uses(const lg_tuple *tuple, size_t count, size_t interval)
{
    size_t uses = 0;

    for (size_t i = 0; i < count; i++)
        uses += tuple->interval[i] == interval;
    return uses;
}

/* The number of values that the earlier variables leave to one. */
static lg_fn
choices(const lg_interval *intervals, const lg_tuple *tuple, size_t variable)
{
    const size_t interval = tuple->interval[variable];

    return lg_fn_plus(intervals[interval].size,
                      -(long)lg_tuple_uses(tuple, variable, interval));
}

lg_fn
lg_tuple_size(lg_ring *ring, const lg_interval *intervals,
              const lg_tuple *tuple)
{
    lg_fn size = lg_fn_integer(ring, 1);

    for (size_t i = 0; i < tuple->count; i++)
        size = lg_fn_mul(size, choices(intervals, tuple, i));
    return size;
}

lg_status
lg_tuple_occurs(bool *occurs, lg_attempt *attempt, const lg_interval *intervals,
                const lg_tuple *tuple, size_t line)
{
    *occurs = true;
    for (size_t v = 0; *occurs && v < tuple->count; v++)
        LG_TRY(lg_attempt_decide(occurs, attempt,
                                 lg_fn_plus(choices(intervals, tuple, v), -1),
                                 line, "whether the statement occurs"));
    return LG_OK;
}

const char *
lg_class_name(const lg_printer *printer, const lg_classes *classes,
              const lg_class *named, const lg_fn *values)
{
    const lg_tuple *tuple = &named->variables;
    const char *text = named->stem;

    for (size_t i = 0; i < named->n_indices; i++) {
        const size_t v = named->indices[i].variable;
        lg_fn value = named->indices[i].value;
        if (!value && values)
            value = values[v];
        if (!value)
            value =
                lg_fn_plus(classes->intervals[tuple->interval[v]].first,
                           (long)lg_tuple_uses(tuple, v, tuple->interval[v]));
        text =
            lg_or_empty(lg_pool_printf(printer->pool, "%s[%s]", text,
                                       lg_notation_factored(printer, value)));
    }
    return text;
}

/* What an index stands for in one of a statement's splits. */
typedef struct {
    lg_fn value; /* NULL for a variable */
    size_t variable;
} choice;

typedef struct {
    const lg_ranged_statements *all;
    lg_classes *classes;
    lg_attempt *attempt;
    lg_index names;   /* numbers the classes */
    lg_index entries; /* of the table */
    lg_fn n_entries;
    bool has_edges;
    size_t dimension;

    const lg_ranged_statement *statement;
    size_t n_ranges, ranges[MOST_RANGES];
    choice choices[MOST_RANGES];
    lg_tuple variables;
} splitter;

static void
splitter_clear(splitter *s)
{
    lg_index_clear(&s->names);
    lg_index_clear(&s->entries);
}

static size_t
position_of(splitter *s, size_t range)
{
    size_t i = 0;

    while (i < s->n_ranges && s->ranges[i] != range)
        i++;
    if (i == s->n_ranges)
        s->ranges[s->n_ranges++] = range;
    return i;
}

/* The place of the statement's `variable` among those that are `listed`. */
static size_t
enlist(lg_tuple *tuple, unsigned char *listed, const splitter *s,
       size_t variable)
{
    size_t i = 0;

    while (i < tuple->count && listed[i] != variable)
        i++;
    if (i == tuple->count) {
        listed[i] = (unsigned char)variable;
        tuple->interval[tuple->count++] = s->variables.interval[variable];
    }
    return i;
}

/* Spells one of the statement's names into `named`, and finds its class or, if
 * `declare`, adds it. */
static lg_status
look_up(lg_class_member *member, lg_class *named, splitter *s, size_t which,
        bool declare)
{
    const lg_indexed_name *name = lg_statement_name(s->statement, which);
    lg_attempt *attempt = s->attempt;
    LG_SCOPED(lg_pool) pool = { 0 };

    *named = (lg_class){
        .stem = name->stem,
        .line = s->statement->source->line,
        .n_indices = name->n_indices,
        .is_group = lg_statement_names_group(s->statement, which),
        .group.of = LG_NONE,
    };
    const char *key =
        lg_pool_printf(&pool, "%d %s", named->is_group, name->stem);
    for (size_t i = 0; key && i < name->n_indices; i++) {
        const choice c =
            s->choices[position_of(s, s->statement->ranges[which][i])];
        if ((named->indices[i].value = c.value)) {
            key = lg_pool_printf(&pool, "%s %zu", key, lg_fn_id(c.value));
            continue;
        }
        const size_t v =
            enlist(&named->variables, member->variable, s, c.variable);
        named->indices[i].variable = v;
        key = lg_pool_printf(&pool, "%s %zu:%zu", key, v,
                             named->variables.interval[v]);
    }
    LG_TRY_MEMORY(key, attempt->err);
    member->of = lg_index_find(&s->names, key, strlen(key));
    const bool repeated =
        member->of != LG_NONE || named->variables.count < s->variables.count;
    if (declare ? repeated : member->of == LG_NONE)
        return lg_attempt_malformed(
            attempt, named->line, "a %s named %s is %s",
            named->is_group ? "group" : "site", name->stem,
            declare ? "declared twice" : "not declared");
    if (declare)
        member->of = lg_index_add(&s->names, key, strlen(key));
    LG_TRY_MEMORY(member->of != LG_NONE, attempt->err);
    return LG_OK;
}

static lg_status
find(lg_class_member *member, splitter *s, size_t which)
{
    return look_up(member, &(lg_class){ 0 }, s, which, false);
}

/* Renumbers a member's variables from the statement's to those of `tuple`. */
static void
renumber(lg_class_member *member, lg_tuple *tuple, unsigned char *listed,
         const splitter *s)
{
    for (size_t v = 0; v < s->classes->classes[member->of].variables.count; v++)
        member->variable[v] =
            (unsigned char)enlist(tuple, listed, s, member->variable[v]);
}

static lg_status
need_amount(splitter *s, lg_fn amount, const char *fault)
{
    return amount ? lg_attempt_non_negative(s->attempt, amount,
                                            s->statement->source->line, fault)
                  : LG_OK;
}

static lg_status
add_class(splitter *s)
{
    const lg_ranged_statement *statement = s->statement;
    lg_attempt *attempt = s->attempt;
    lg_classes *classes = s->classes;
    lg_class_member self;
    lg_class c;

    LG_TRY(look_up(&self, &c, s, 0, true));
    c.roles = statement->source->roles;
    c.count = statement->value;
    c.most = statement->other;
    c.penalty = statement->penalty;
    c.dimension = statement->source->dimension;
    c.at = statement->at;
    if (c.dimension && s->dimension && c.dimension != s->dimension)
        return lg_attempt_malformed(attempt, c.line,
                                    "the numbers of coordinates differ");
    s->dimension = c.dimension ? c.dimension : s->dimension;
    c.cost = statement->cost ? statement->cost : lg_attempt_integer(attempt, 0);
    c.weight =
        statement->weight ? statement->weight : lg_attempt_integer(attempt, 1);
    LG_TRY(need_amount(s, c.cost, "an opening cost is negative"));
    LG_TRY(need_amount(s, c.weight, "a weight is negative"));
    LG_TRY(need_amount(s, c.penalty, "a penalty is negative"));
    LG_TRY(need_amount(s, c.count, "a group's count is negative"));
    if (c.count)
        LG_TRY(lg_attempt_whole(attempt, c.count, c.line,
                                "a group's count is not a whole number"));
    if (c.most)
        LG_TRY(lg_attempt_whole(attempt, c.most, c.line,
                                "a group's maximum is not a whole number"));
    if (statement->source->second.stem) {
        LG_TRY(find(&c.group, s, 1));
        renumber(&c.group, &c.variables, self.variable, s);
    }
    LG_TRY_MEMORY(LG_RESERVE(attempt->pool, classes->classes,
                             classes->class_room, classes->n_classes + 1),
                  attempt->err);
    classes->classes[classes->n_classes++] = c;
    return LG_OK;
}

static lg_status
note_entry(splitter *s, const lg_join *entry)
{
    const lg_class *classes = s->classes->classes;
    const size_t known = s->entries.count;
    size_t key[2 + LG_MAX_INDICES] = { entry->ends[0].of, entry->ends[1].of };

    if (!(classes[key[0]].roles & LG_CLIENT) ||
        !(classes[key[1]].roles & LG_FACILITY))
        return lg_attempt_malformed(
            s->attempt, entry->line,
            "a distance is not from a client to a facility");
    for (size_t v = 0; v < classes[key[1]].variables.count; v++)
        key[2 + v] = entry->ends[1].variable[v];
    const size_t number = lg_index_add(&s->entries, key, sizeof key);
    LG_TRY_MEMORY(number != LG_NONE, s->attempt->err);
    if (number < known || entry->variables.count < s->variables.count)
        return lg_attempt_malformed(s->attempt, entry->line,
                                    "a distance is given twice");
    s->n_entries = lg_fn_add(s->n_entries, lg_tuple_size(s->attempt->ring,
                                                         s->classes->intervals,
                                                         &entry->variables));
    s->classes->is_table = true;
    return LG_OK;
}

static lg_status
add_join(splitter *s)
{
    const lg_family_line *source = s->statement->source;
    lg_classes *classes = s->classes;
    lg_join join = { .length = s->statement->value, .line = source->line };
    unsigned char listed[LG_MAX_TUPLE] = { 0 };

    for (size_t end = 0; end < 2; end++) {
        LG_TRY(find(&join.ends[end], s, end));
        renumber(&join.ends[end], &join.variables, listed, s);
    }
    LG_TRY(need_amount(s, join.length, "a length is negative"));
    if (source->kind == LG_LINE_DISTANCE)
        LG_TRY(note_entry(s, &join));
    else
        s->has_edges = true;
    if (s->has_edges && classes->is_table)
        return lg_attempt_malformed(s->attempt, join.line,
                                    "there are both edges and distances");
    LG_TRY_MEMORY(LG_RESERVE(s->attempt->pool, classes->joins,
                             classes->join_room, classes->n_joins + 1),
                  s->attempt->err);
    if (join.length)
        classes->joins[classes->n_joins++] = join;
    return LG_OK;
}

static lg_status
add_to_solution(splitter *s)
{
    const lg_family_line *source = s->statement->source;
    lg_class_member member;

    LG_TRY(find(&member, s, 0));
    lg_class *c = &s->classes->classes[member.of];
    if (!(c->roles & LG_FACILITY))
        return lg_attempt_malformed(s->attempt, source->line,
                                    "a site named %s is not a facility",
                                    c->stem);
    *(source->kind == LG_LINE_LOCAL ? &c->local : &c->best) = true;
    return LG_OK;
}

static bool
meets_conditions(splitter *s)
{
    for (const lg_surround *at = s->statement->scope; at; at = at->outer) {
        if (at->other == LG_NONE)
            continue;
        const choice a = s->choices[position_of(s, at->range)];
        const choice b = s->choices[position_of(s, at->other)];
        if ((a.value == b.value && a.variable == b.variable) != at->equal)
            return false;
    }
    return true;
}

static lg_status
take_split(splitter *s)
{
    const lg_family_line *source = s->statement->source;
    bool occurs = meets_conditions(s);

    LG_TRY(lg_attempt_spend(s->attempt, 100));
    if (occurs)
        LG_TRY(lg_tuple_occurs(&occurs, s->attempt, s->classes->intervals,
                               &s->variables, source->line));
    if (!occurs)
        return LG_OK;
    if (s->statement->fault) {
        s->attempt->obstacle = *s->statement->fault;
        return LG_ESTOPPED;
    }
    if (source->kind == LG_LINE_GROUP || source->kind == LG_LINE_SITE)
        return add_class(s);
    if (source->kind == LG_LINE_EDGE || source->kind == LG_LINE_DISTANCE)
        return add_join(s);
    return add_to_solution(s);
}

static lg_status
split(splitter *s, size_t position)
{
    lg_tuple *variables = &s->variables;

    if (position == s->n_ranges)
        return take_split(s);
    const lg_index_range *range = &s->all->ranges[s->ranges[position]];
    for (size_t i = 0; i < range->n_segments; i++) {
        const struct lg_segment *segment = &range->segments[i];
        s->choices[position] = (choice){ segment->value, 0 };
        if (segment->value) {
            LG_TRY(split(s, position + 1));
            continue;
        }
        if (variables->count == LG_MAX_TUPLE)
            return lg_attempt_outside(s->attempt, s->statement->source->line,
                                      "the statement has too many indices");
        const size_t fresh = variables->count;
        for (size_t v = 0; v <= fresh; v++) {
            if (v == fresh)
                variables->interval[variables->count++] = segment->interval;
            s->choices[position].variable = v;
            if (variables->interval[v] == segment->interval)
                LG_TRY(split(s, position + 1));
        }
        variables->count = fresh;
    }
    return LG_OK;
}

static void
list_scope(splitter *s, const lg_surround *scope)
{
    if (!scope)
        return;
    list_scope(s, scope->outer);
    position_of(s, scope->range);
    if (scope->other != LG_NONE)
        position_of(s, scope->other);
}

static lg_status
split_statement(splitter *s, const lg_ranged_statement *statement)
{
    s->statement = statement;
    s->n_ranges = 0;
    list_scope(s, statement->scope);
    for (size_t which = 0; which < 2; which++)
        for (size_t i = 0; i < lg_statement_name(statement, which)->n_indices;
             i++)
            position_of(s, statement->ranges[which][i]);
    return split(s, 0);
}

/* No entry is repeated, so their number shows whether one is missing. */
static lg_status
check_geometry(const splitter *s)
{
    const lg_classes *classes = s->classes;
    lg_attempt *attempt = s->attempt;
    lg_fn clients = lg_attempt_integer(attempt, 0), facilities = clients;

    for (size_t i = 0; i < classes->n_classes; i++) {
        const lg_class *c = &classes->classes[i];
        lg_fn size =
            lg_tuple_size(attempt->ring, classes->intervals, &c->variables);
        clients = c->roles & LG_CLIENT ? lg_fn_add(clients, size) : clients;
        facilities =
            c->roles & LG_FACILITY ? lg_fn_add(facilities, size) : facilities;
    }
    if (lg_fn_is_zero(clients) || lg_fn_is_zero(facilities))
        return lg_attempt_invalid(attempt, 0, "there are no %s",
                                  lg_fn_is_zero(facilities) ? "facilities"
                                                            : "clients");
    return classes->is_table ? lg_attempt_equal(attempt, s->n_entries,
                                                lg_fn_mul(clients, facilities),
                                                0, "a distance is missing")
                             : LG_OK;
}

/* Names may be used above their declarations, so those are read first; and
 * before them the sides that were not read, which may hold declarations. */
static size_t
pass_of(const lg_family_line *line)
{
    return line->kind == LG_LINE_IF      ? 0
           : line->kind == LG_LINE_GROUP ? 1
           : line->kind == LG_LINE_SITE  ? 2
                                         : 3;
}

lg_status
lg_classes_read(lg_classes *classes, lg_attempt *attempt)
{
    lg_ranged_statements all = { 0 };
    LG_SCOPED(splitter) s = { .all = &all,
                              .classes = classes,
                              .attempt = attempt,
                              .n_entries = lg_attempt_integer(attempt, 0) };

    *classes = (lg_classes){ 0 };
    LG_TRY(lg_statements_read(&all, classes, attempt));
    LG_TRY(lg_statements_cut(&all, classes, attempt));
    for (size_t pass = 0; pass < 4; pass++)
        for (size_t i = 0; i < all.count; i++)
            if (pass_of(all.at[i].source) == pass)
                LG_TRY(split_statement(&s, &all.at[i]));
    LG_TRY(check_geometry(&s));
    LG_TRY(lg_settings_settle(classes, attempt));
    const size_t axes = s.has_edges || classes->is_table ? 0 : s.dimension;
    LG_TRY(lg_settings_settle_variants(classes, attempt, axes));
    return axes ? lg_points_tabulate(classes, attempt, axes) : LG_OK;
}
