/* "Parts by counts": all parts of moves in one copy of a piece at once.  At
 * each leaf of the piece's tree, the slack is shown not to be negative. */
#include "checker/family/family.h"

/* The indices at which a part toggles exactly these classes.  Its `domain` is
 * their interval; a class without a variable is its own, with one index. */
typedef struct {
    const void *domain;
    unsigned toggles; /* a bit for each class of facilities */
    Quotient size;
} Cell;

typedef struct {
    Case *c;
    Piece *piece;
    const Region *region; /* of the root, and then of a leaf */
    size_t n_facilities, n_cells;
    const Class *facilities[MAX_COUNTS];
    Cell *cells; /* those of the counts, and then those that toggle nothing */
    Quotient fixed_slack; /* the opening costs' change, less the charge */
    Quotient opened;      /* in all */
    size_t sum;           /* which of the N_SUMS is under way */
    const Cell *kind[MAX_VALUES]; /* for each of a client's values */
} Counting;

/* Its one variable that is not a copy variable, or NONE. */
static size_t
own_variable(const Class *class)
{
    return variable_at(class, &class->copy, FRESH);
}

static const void *
domain_of(const Class *class)
{
    const size_t k = own_variable(class);
    return k == NONE ? (const void *)class : class->intervals[k];
}

/* 0 if it is not a facility of the piece. */
static unsigned
bit_of(const Counting *s, const Class *class)
{
    for (size_t n = 0; n < s->n_facilities; n++)
        if (s->facilities[n] == class)
            return 1U << n;
    return 0;
}

static void
find_facilities(Counting *s, size_t line)
{
    for (size_t n = 0; n < s->piece->n_classes; n++) {
        const Class *class = s->piece->classes[n];
        if (!(class->roles & FACILITY))
            continue;
        if (class->n_variables > s->piece->copy.count + 1 ||
            s->n_facilities == MAX_COUNTS)
            reject(s->c->region, line, "this piece cannot be counted");
        s->facilities[s->n_facilities++] = class;
    }
}

/* Reads a `count` line, and returns the scope with its variable. */
static Symbol *
read_count(Counting *s, Reader *r, Symbol *parameters, Symbol *scope)
{
    if (s->n_cells == MAX_COUNTS)
        stop(MALFORMED, r->line, "there are more than %d counts", MAX_COUNTS);
    Symbol *count = define(scope, r->line, need_word(r));
    count->variable = scope ? scope->variable + 1 : 0;
    Cell cell = { .size = as_quotient(poly_variable(count->variable)) };
    const char *name = need_word(r);
    do {
        const Class *class =
            named_class(s->c, parameters, r->line, name, false);
        if (!s->piece) {
            s->piece = class->piece;
            find_facilities(s, r->line);
        }
        if (!cell.domain)
            cell.domain = domain_of(class);
        if (!bit_of(s, class) || domain_of(class) != cell.domain)
            reject(s->c->region, r->line,
                   format("'%s' does not belong in this count", name));
        cell.toggles |= bit_of(s, class);
    } while ((name = word(r)));
    for (size_t n = 0; n < s->n_cells; n++)
        if (s->cells[n].toggles == cell.toggles)
            reject(s->c->region, r->line, "this count is stated twice");
    *EXTEND(s->cells, s->n_cells) = cell;
    return count;
}

static void
assume(Counting *s, Quotient a, Quotient at_least)
{
    s->region = region_with(s->region, minus(a, at_least).top);
}

/* Sees that the domain has all its counts, and adds the cell that is left. */
static void
complete_domain(Counting *s, const void *domain, Quotient size, size_t line)
{
    size_t n_sets = 1, n_found = 1;
    for (size_t n = 0; n < s->n_facilities; n++)
        n_sets <<= domain_of(s->facilities[n]) == domain;
    for (size_t n = 0; n < s->n_cells; n++) {
        const Cell *cell = &s->cells[n];
        if (cell->domain != domain)
            continue;
        if (!cell->toggles)
            return;
        n_found++;
        assume(s, cell->size, integer(0));
        size = minus(size, cell->size);
    }
    if (n_found != n_sets)
        reject(s->c->region, line, "a count is missing");
    assume(s, size, integer(0));
    *EXTEND(s->cells, s->n_cells) = (Cell){ domain, 0, size };
}

static void
complete_cells(Counting *s, size_t line)
{
    for (size_t n = 0; n < s->piece->n_classes; n++) {
        const Class *class = s->piece->classes[n];
        if (domain_of(class) == class && class->roles & FACILITY)
            complete_domain(s, class, integer(1), line);
        for (size_t k = 0; k < class->n_variables; k++) {
            const Interval *interval = class->intervals[k];
            const long taken = (long)count_in(&s->piece->copy, interval);
            if (class->copy.at[k] == FRESH)
                complete_domain(s, interval,
                                minus(interval->size.value, integer(taken)),
                                line);
        }
    }
}

static Quotient
n_toggled(const Counting *s, const Class *class)
{
    Quotient count = integer(0);
    for (size_t n = 0; n < s->n_cells; n++)
        if (s->cells[n].toggles & bit_of(s, class))
            count = plus(count, s->cells[n].size);
    return count;
}

/* The rules for parts, as facts. */
static void
assume_rules(Counting *s, size_t g)
{
    const Case *c = s->c;
    const Colour *colour = &c->colours[g];
    Quotient closed = integer(0), opened = integer(0);
    for (size_t n = 0; n < s->n_facilities; n++) {
        const Class *class = s->facilities[n];
        Quotient *count = class->open[LOCAL] ? &closed : &opened;
        if (g == class->colour || g == ALL(c))
            *count = plus(*count, n_toggled(s, class));
    }
    if (colour->most[0])
        assume(s, colour->most[0]->value, closed);
    if (colour->most[1])
        assume(s, colour->most[1]->value, opened);
    if (c->opens_one && g == ALL(c)) {
        s->opened = opened;
        assume(s, closed, integer(1));
        if (colour->confined)
            assume(s, opened, integer(1));
    } else if (colour->confined && colour->balanced) {
        assume(s, closed, opened);
        assume(s, opened, closed);
    } else if (colour->confined) {
        assume(s, colour->spare.value, minus(closed, opened));
        if (colour->room.value.top)
            assume(s, colour->room.value, minus(opened, closed));
    }
}

static Quotient
fixed_slack(const Counting *s)
{
    Quotient slack = integer(0);
    for (size_t n = 0; n < s->n_facilities; n++) {
        const Class *class = s->facilities[n];
        const Quotient each = (class->open[LOCAL] ? minus : plus)(
            opening_change(s->c, class), s->c->colours[class->colour].price);
        slack = plus(slack, times(n_toggled(s, class), each));
    }
    return slack;
}

/* The cell's indices, but for the client's values before position `end`. */
static Quotient
left_in(const Counting *s, const Cell *cell, size_t end)
{
    long taken = 0;
    for (size_t n = s->piece->copy.count; n < end; n++)
        taken += s->kind[n] == cell;
    return minus(cell->size, integer(taken));
}

static bool
is_open_in(const Counting *s, const Class *class, const Cell *cell)
{
    return class->open[LOCAL] == !(cell->toggles & bit_of(s, class));
}

/* How many of the orbit are possibly open, up to the depth. */
static size_t
count_open(const Counting *s, const View *view, const Orbit *orbit)
{
    const Class *class = orbit->class;
    const size_t k = own_variable(class);
    if (k != NONE && orbit->tuple.at[k] != FRESH)
        return is_open_in(s, class, s->kind[orbit->tuple.at[k]]);
    Quotient count = integer(0);
    for (const Cell *cell = s->cells; cell < s->cells + s->n_cells; cell++)
        if (cell->domain == domain_of(class) && is_open_in(s, class, cell))
            count = plus(count, left_in(s, cell, view->values.count));
    size_t open = 0;
    while (open < s->c->depth &&
           !is_certain(s->region, count, AT_MOST, integer((long)open)))
        open++;
    return open;
}

/* The sum for all kinds of client that agree with `kind` before `position`.
 * There are `number` ways to choose those values, and certainly one if `some`.
 */
static Quotient
change_for(Counting *s, View *view, size_t position, Quotient number, bool some)
{
    const size_t height = stack_height();
    if (position == view->values.count) {
        for (Orbit *o = view->orbits; o < view->orbits + view->n_orbits; o++)
            o->open = o->level == NONE ? 0 : count_open(s, view, o);
        size_t levels[MAX_NEAREST];
        find_nearest(levels, s->c, s->region, view);
        const Addend term =
            service_change(s->c, s->region, view, levels, number, some);
        return pop_but(height, term.sum == s->sum ? term.value : integer(0));
    }
    Quotient sum = integer(0);
    for (const Cell *cell = s->cells; cell < s->cells + s->n_cells && sum.top;
         cell++) {
        if (cell->domain != view->values.intervals[position])
            continue;
        const Quotient ways = left_in(s, cell, position);
        if (has_sign(s->region, ways, AT_MOST))
            continue;
        s->kind[position] = cell;
        const Quotient change =
            change_for(s, view, position + 1, times(number, ways),
                       some && has_sign(s->region, ways, ABOVE));
        sum = pop_but(height, change.top ? plus(sum, change) : change);
    }
    return sum;
}

static Quotient
add_clients(Counting *s, Quotient sum)
{
    for (size_t n = 0; n < s->piece->n_views && sum.top; n++) {
        const Quotient change = change_for(
            s, &s->piece->views[n], s->piece->copy.count, integer(1), true);
        sum = change.top ? plus(sum, change) : change;
    }
    return sum;
}

/* Lemma 9 has one bound if the part only closes, and another if it opens. */
static bool
meets_bounds(const Counting *s, Quotient change)
{
    return (has_sign(s->region, s->opened, ABOVE) ||
            is_certain(s->region, change, AT_LEAST, s->piece->closing)) &&
           (has_sign(s->region, s->opened, AT_MOST) ||
            is_certain(s->region, change, AT_LEAST, s->piece->opening));
}

static void
check_leaf(void *context, Reader *r, const Region *region)
{
    Counting *s = context;
    expect(r, "leaf");
    s->region = region = region_with_witnesses(region);
    Quotient *sums = PUSH(Quotient, N_SUMS(s->c));
    for (s->sum = 0; s->sum < N_SUMS(s->c); s->sum++)
        sums[s->sum] = add_clients(s, s->sum ? integer(0) : s->fixed_slack);
    const Quotient slack = change_from(s->c, region, sums);
    if (s->c->opens_one ? !meets_bounds(s, slack)
                        : !has_sign(region, slack, AT_LEAST))
        reject(region, 0, "the slack is not shown to be at least 0");
    next_line(r);
}

void
check_counted_parts(Case *c, Reader *r, Symbol *parameters)
{
    Counting s = { .c = c, .region = c->region };
    const size_t line = r->line;
    Symbol *scope = parameters;
    next_line(r);
    expect(r, "count");
    do {
        scope = read_count(&s, r, parameters, scope);
        next_line(r);
    } while (at(r, "count"));
    complete_cells(&s, line);
    for (size_t g = 0; g < c->n_colours; g++)
        assume_rules(&s, g);
    s.fixed_slack = fixed_slack(&s);
    walk_tree(r, scope, s.region, check_leaf, &s);
    s.piece->counted = true;
}
