/* The points, comparisons and legal moves of a shape. */
#include "gaps/bound/cell.h"

#include <string.h>

#include "model/moves.h"

void
lg_cell_narrow(lg_cell *cell, lg_comparison comparison)
{
    if (LG_RESERVE(&cell->pool, cell->comparisons, cell->room,
                   cell->n_comparisons + 1))
        cell->comparisons[cell->n_comparisons++] = comparison;
}

static void
order(lg_cell *cell, size_t lesser, size_t greater)
{
    lg_cell_narrow(cell, (lg_comparison){ lesser, greater, 1, 1 });
}

/* Returns the distance by which equal stars are sorted. */
static size_t
add_star(lg_cell *cell, size_t s, const char *star, size_t length)
{
    size_t last = lg_pair_number(s, cell->n_local);
    cell->group[s] = lg_letter_group(*star);
    cell->centre[s] = s;
    for (size_t i = 1; i < length; i++) {
        const size_t o = cell->n_local + cell->n_optimal++;
        const size_t pair = lg_pair_number(s, o);
        const bool shared = star[i] == LG_SHARED;
        cell->group[o] = shared ? cell->group[s] : lg_letter_group(star[i]);
        cell->centre[o] = s;
        if (shared) {
            cell->shared |= 1U << s | 1U << o;
            lg_cell_narrow(cell, (lg_comparison){ pair, pair, 0, 1 });
        }
        for (size_t other = 0; other < cell->n_local; other++)
            if (other != s)
                order(cell, pair, lg_pair_number(other, o));
        if (i > 1)
            order(cell, last, pair);
        last = pair;
    }
    return last;
}

static void
add_stars(lg_cell *cell)
{
    const char *star = cell->shape.text, *before = "";
    size_t key_before = 0;
    for (size_t s = 0; s < cell->n_local; s++) {
        const size_t length = strcspn(star, ",");
        const size_t key = add_star(cell, s, star, length);
        if (strcspn(before, ",") == length && !strncmp(before, star, length)) {
            cell->sorting[cell->n_sorting++] = cell->n_comparisons;
            order(cell, key_before, key);
        }
        before = star;
        key_before = key;
        star += length + 1;
    }
}

static size_t
count_points(unsigned set)
{
    return (size_t)__builtin_popcount(set);
}

static bool
is_legal(const lg_cell *cell, const lg_moves *moves, const unsigned *members,
         unsigned open)
{
    const lg_bound_size *size = cell->size;
    const unsigned closed = cell->local & ~open, opened = open & ~cell->local;
    const size_t total = count_points(open);
    if ((closed | opened) & cell->shared || !total ||
        !lg_moves_allow(moves, count_points(closed), count_points(opened)) ||
        (!size->priced && total != size->k) ||
        (!lg_size_is_free(size->inst->problem) && total > size->k))
        return false;
    for (size_t g = 0; g < size->n_groups; g++)
        if (count_points(open & members[g]) < size->least[g] ||
            count_points(open & members[g]) > size->most[g] ||
            (count_points(opened) > 1 &&
             count_points(closed & members[g]) > moves->swaps))
            return false;
    return true;
}

static void
list_moves(lg_cell *cell)
{
    const lg_moves moves = lg_moves_of(cell->size->inst, NULL);
    unsigned members[LG_BOUND_MOST_K] = { 0 };
    size_t room = 0;
    for (size_t point = 0; point < cell->n_points; point++)
        members[cell->group[point]] |= 1U << point;
    for (unsigned flipped = 1; flipped < 1U << cell->n_points; flipped++)
        if (is_legal(cell, &moves, members, cell->local ^ flipped) &&
            LG_RESERVE(&cell->pool, cell->moves, room, cell->n_moves + 1))
            cell->moves[cell->n_moves++] = cell->local ^ flipped;
}

void
lg_cell_init(lg_cell *cell, const lg_bound_size *size,
             const lg_shape_name *shape)
{
    *cell = (lg_cell){ .size = size, .shape = *shape, .n_local = 1 };
    for (const char *letter = shape->text; *letter; letter++)
        cell->n_local += *letter == ',';
    add_stars(cell);
    cell->n_points = cell->n_local + cell->n_optimal;
    cell->n_pairs = lg_pair_number(cell->n_points, 0);
    cell->local = (1U << cell->n_local) - 1;
    list_moves(cell);
}

void
lg_cell_clear(lg_cell *cell)
{
    lg_pool_clear(&cell->pool);
}

lg_pair_ends
lg_pair_ends_of(size_t pair)
{
    lg_pair_ends ends = { pair, 1 };
    while (ends.low >= ends.high)
        ends.low -= ends.high++;
    return ends;
}

lg_point_list
lg_cell_points(const lg_cell *cell, unsigned set)
{
    lg_point_list list = { "" };
    char *end = list.text;
    for (size_t point = 0; point < cell->n_points; point++) {
        const bool local = point < cell->n_local;
        if (!lg_has_point(set, point))
            continue;
        if (end != list.text)
            *end++ = ',';
        *end++ = local ? 's' : 'o';
        *end++ = (char)('1' + point - (local ? 0 : cell->n_local));
    }
    return list;
}

lg_point_list
lg_cell_pair(const lg_cell *cell, size_t pair)
{
    const lg_pair_ends ends = lg_pair_ends_of(pair);
    return lg_cell_points(cell, 1U << ends.low | 1U << ends.high);
}
