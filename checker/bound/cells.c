/* Reads the tree of a shape.  A split is followed by both its sides, so the
 * cells at the leaves cover the shape.  Each leaf has legal test moves. */
#include "checker/bound/bound.h"

Comparison *
compare(Cell *cell, size_t lesser, size_t greater)
{
    Comparison *added = APPEND(cell->comparisons, cell->n_comparisons);
    added->lesser = lesser;
    added->greater = greater;
    mpq_init(added->factor);
    mpq_set_ui(added->factor, 1, 1);
    return added;
}

/* A list such as "s1,o2", as a set. */
static unsigned
parse_points(const Cell *cell, const Reader *r, const char *text)
{
    unsigned set = 0;
    for (const char *name = text;; name += 3) {
        const size_t first = *name == 's' ? 0 : cell->n_local;
        const size_t end = *name == 's' ? cell->n_local : cell->n_points;
        if ((*name != 's' && *name != 'o') || name[1] < '1' || name[1] > '9' ||
            (name[2] && name[2] != ','))
            stop(MALFORMED, r->line, "'%s' should be a list such as s1,o2",
                 text);
        const size_t point = first + (size_t)(name[1] - '1');
        if (point >= end || has_point(set, point))
            stop(REJECTED, r->line, "%.2s is %s", name,
                 point >= end ? "not in this shape" : "named twice");
        set |= 1U << point;
        if (!name[2])
            return set;
    }
}

static size_t
read_pair(const Cell *cell, Reader *r)
{
    const char *text = need_word(r);
    const unsigned set = parse_points(cell, r, text);
    size_t ends[MAX_POINTS], count = 0;
    for (size_t point = 0; point < cell->n_points; point++)
        if (has_point(set, point))
            ends[count++] = point;
    if (count != 2)
        stop(MALFORMED, r->line, "'%s' is not a pair", text);
    return pair_of(ends[0], ends[1]);
}

static void
parse_positive(mpq_t number, const Reader *r, char *text)
{
    parse_amount(number, r, text);
    if (!mpq_sgn(number))
        stop(MALFORMED, r->line, "a factor or weight must be above 0");
}

static void
read_split(Cell *cell, Reader *r)
{
    Comparison *side = compare(cell, read_pair(cell, r), 0);
    parse_positive(side->factor, r, need_word(r));
    side->greater = read_pair(cell, r);
    side->awaits_reverse = true;
}

static bool
is_legal_move(const Cell *cell, unsigned flipped)
{
    const Goal *goal = cell->goal;
    size_t closed = 0, opened = 0, most_out = 0;
    for (size_t g = 0; g < goal->n_groups; g++) {
        size_t before = 0, out = 0, in = 0;
        for (size_t point = 0; point < cell->n_points; point++) {
            const bool local = point < cell->n_local;
            before += cell->group[point] == g && local;
            if (cell->group[point] == g && has_point(flipped, point))
                ++*(local ? &out : &in);
        }
        if (before + in - out < goal->least[g] ||
            before + in - out > goal->most[g])
            return false;
        most_out = out > most_out ? out : most_out;
        closed += out;
        opened += in;
    }
    const size_t after = cell->n_local + opened - closed;
    if (flipped & cell->shared || closed > goal->swaps_total || !after ||
        (goal->problem != UFL && after > goal->k) ||
        (!goal->priced && after < goal->k))
        return false;
    if (opened == 1 && goal->moves & MOVE_ANY)
        return true;
    if (closed == opened)
        return goal->moves & MOVE_SWAP &&
               (goal->problem == RED_BLUE ? most_out : closed) <= goal->swaps;
    return closed + opened == 1 &&
           goal->moves & (closed ? MOVE_CLOSE : MOVE_OPEN);
}

static void
check_leaf(const Cell *cell, Reader *r)
{
    TestMove *tests = NULL;
    size_t count = 0;
    for (char *text; (text = word(r));) {
        char *equals = strchr(text, '=');
        if (!equals)
            stop(MALFORMED, r->line, "'%s' should read like s1,o2=1/2", text);
        *equals = 0;
        const unsigned flipped = parse_points(cell, r, text);
        TestMove *test = APPEND(tests, count);
        test->open = flipped ^ ((1U << cell->n_local) - 1);
        mpq_init(test->weight);
        parse_positive(test->weight, r, equals + 1);
        if (!is_legal_move(cell, flipped))
            stop(REJECTED, r->line, "%s is not a legal move", text);
    }
    check_clients(cell, tests, count, r->line);
    while (count)
        mpq_clear(tests[--count].weight);
    release(tests);
    cell->goal->n_cells++;
}

/* Turns to the other side of the innermost split that has one left. */
static bool
next_side(Cell *cell)
{
    while (cell->n_comparisons) {
        Comparison *last = &cell->comparisons[cell->n_comparisons - 1];
        if (last->awaits_reverse) {
            const size_t lesser = last->greater;
            last->greater = last->lesser;
            last->lesser = lesser;
            mpq_inv(last->factor, last->factor);
            last->awaits_reverse = false;
            return true;
        }
        mpq_clear(last->factor);
        cell->n_comparisons--;
    }
    return false;
}

void
check_cells(Cell *cell, Reader *r)
{
    do {
        for (; at(r, "split"); next_line(r))
            read_split(cell, r);
        if (at(r, "shape") || at(r, "end"))
            stop(REJECTED, r->line, "a cell is left without test moves");
        expect(r, "cell");
        check_leaf(cell, r);
        next_line(r);
    } while (next_side(cell));
    release(cell->comparisons);
}
