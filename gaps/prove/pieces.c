/* Finds the components of a family's classes, their copy variables and their
 * counts. */
#include "gaps/prove/pieces.h"

#include <string.h>

typedef struct {
    lg_attempt *attempt;
    const lg_classes *classes;
    size_t *root;   /* by class: leads to the first class of its piece */
    size_t *number; /* by class: its place in its piece */
} finder;

static size_t
root_of(size_t *root, size_t of)
{
    while (root[of] != of)
        of = root[of] = root[root[of]];
    return of;
}

static lg_status
gather(lg_family_piece *piece, const finder *f, size_t root)
{
    const lg_classes *all = f->classes;
    lg_pool *pool = f->attempt->pool;
    size_t class_room = 0, join_room = 0;

    for (size_t i = root; i < all->n_classes; i++) {
        if (root_of(f->root, i) != root)
            continue;
        LG_TRY_MEMORY(
            LG_RESERVE(pool, piece->classes, class_room, piece->n_classes + 1),
            f->attempt->err);
        f->number[i] = piece->n_classes;
        piece->classes[piece->n_classes++] =
            (lg_piece_class){ .whole = &all->classes[i] };
        piece->n_clients += (all->classes[i].roles & LG_CLIENT) != 0;
        piece->n_facility_classes += (all->classes[i].roles & LG_FACILITY) != 0;
    }
    for (size_t j = 0; j < all->n_joins; j++) {
        lg_join join = all->joins[j];
        if (root_of(f->root, join.ends[0].of) != root)
            continue;
        LG_TRY_MEMORY(
            LG_RESERVE(pool, piece->joins, join_room, piece->n_joins + 1),
            f->attempt->err);
        for (size_t end = 0; end < 2; end++)
            join.ends[end].of = f->number[join.ends[end].of];
        piece->joins[piece->n_joins++] = join;
    }
    return lg_attempt_spend(f->attempt, all->n_classes + all->n_joins);
}

/* Carries the choice of a variable in class `of` along the joins.  False if
 * some join cannot have it at both ends. */
static bool
carry(size_t *chosen, const lg_family_piece *piece, size_t of, size_t variable)
{
    if (chosen[of] != LG_NONE)
        return chosen[of] == variable;
    chosen[of] = variable;
    for (size_t e = 0; e < 2 * piece->n_joins; e++) {
        const lg_class_member *ends = piece->joins[e / 2].ends;
        const lg_class_member *here = &ends[e % 2], *there = &ends[1 - e % 2];
        if (here->of != of)
            continue;
        const unsigned char *same =
            memchr(there->variable, here->variable[variable],
                   piece->classes[there->of].whole->variables.count);
        if (!same ||
            !carry(chosen, piece, there->of, (size_t)(same - there->variable)))
            return false;
    }
    return true;
}

enum { UNPLACED = 0xFF };

static lg_status
find_copies(lg_family_piece *piece, lg_attempt *attempt, bool undivided)
{
    const lg_tuple *first = &piece->classes[0].whole->variables;
    size_t *chosen = LG_ARRAY(attempt->pool, size_t, piece->n_classes);

    LG_TRY_MEMORY(chosen, attempt->err);
    for (size_t i = 0; i < piece->n_classes; i++)
        memset(piece->classes[i].origin, UNPLACED, LG_MAX_INDICES);
    for (size_t v = 0; !undivided && v < first->count; v++) {
        LG_TRY(
            lg_attempt_spend(attempt, 1 + piece->n_classes * piece->n_joins));
        for (size_t i = 0; i < piece->n_classes; i++)
            chosen[i] = LG_NONE;
        if (!carry(chosen, piece, 0, v))
            continue;
        for (size_t i = 0; i < piece->n_classes; i++)
            piece->classes[i].origin[chosen[i]] =
                (unsigned char)piece->copy.count;
        piece->copy.interval[piece->copy.count++] = first->interval[v];
    }
    return LG_OK;
}

static void
drop_from_class(lg_piece_class *c, size_t n_copy)
{
    const lg_tuple *whole = &c->whole->variables;

    for (size_t v = 0; v < whole->count; v++)
        if (c->origin[v] == UNPLACED) {
            c->origin[v] = (unsigned char)(n_copy + c->variables.count);
            c->variables.interval[c->variables.count++] = whole->interval[v];
        }
}

static void
drop_from_join(lg_join *join, const lg_family_piece *piece)
{
    const lg_join old = *join;
    unsigned char place[LG_MAX_TUPLE];

    memset(place, UNPLACED, sizeof place);
    join->variables.count = 0;
    for (size_t end = 0; end < 2; end++) {
        const lg_piece_class *c = &piece->classes[old.ends[end].of];
        for (size_t v = 0; v < c->whole->variables.count; v++) {
            const size_t was = old.ends[end].variable[v];
            if (c->origin[v] < piece->copy.count)
                continue;
            if (place[was] == UNPLACED) {
                place[was] = (unsigned char)join->variables.count++;
                join->variables.interval[place[was]] =
                    old.variables.interval[was];
            }
            join->ends[end].variable[c->origin[v] - piece->copy.count] =
                place[was];
        }
    }
}

/* Leaves one copy of the piece. */
static lg_status
drop_copies(lg_family_piece *piece, const finder *f)
{
    const lg_classes *all = f->classes;

    piece->copies =
        lg_tuple_size(f->attempt->ring, all->intervals, &piece->copy);
    piece->intervals = lg_pool_copy(f->attempt->pool, all->intervals,
                                    all->n_intervals, sizeof *all->intervals);
    LG_TRY_MEMORY(piece->intervals, f->attempt->err);
    for (size_t v = 0; v < piece->copy.count; v++) {
        lg_interval *interval = &piece->intervals[piece->copy.interval[v]];
        interval->size = lg_fn_plus(interval->size, -1);
    }
    piece->flat = true;
    for (size_t i = 0; i < piece->n_classes; i++) {
        drop_from_class(&piece->classes[i], piece->copy.count);
        if (lg_piece_has_facility(piece, i))
            piece->flat &= piece->classes[i].variables.count <= 1;
    }
    for (size_t j = 0; j < piece->n_joins; j++)
        drop_from_join(&piece->joins[j], piece);
    return LG_OK;
}

static lg_status
find_confined(lg_family_piece *piece, const finder *f, size_t root)
{
    const lg_classes *all = f->classes;

    piece->confined = LG_ARRAY(f->attempt->pool, bool, all->n_fixed + 1);
    LG_TRY_MEMORY(piece->confined, f->attempt->err);
    piece->alone = !piece->copy.count;
    for (size_t slot = 0; slot < all->n_fixed; slot++)
        piece->confined[slot] = piece->alone;
    for (size_t i = 0; i < all->n_classes; i++)
        if (all->classes[i].roles & LG_FACILITY && root_of(f->root, i) != root)
            piece->alone = piece->confined[all->classes[i].slot] = false;
    return LG_OK;
}

static bool
add_sets(lg_family_piece *piece, const lg_toggle_count *all)
{
    for (unsigned set = 1; set < 1U << all->n_classes; set++) {
        if (piece->n_counts == LG_MAX_COUNTS)
            return false;
        lg_toggle_count *count = &piece->counts[piece->n_counts++];
        *count = (lg_toggle_count){ .interval = all->interval };
        for (size_t i = 0; i < all->n_classes; i++)
            if (set >> i & 1)
                count->classes[count->n_classes++] = all->classes[i];
    }
    return true;
}

static size_t
interval_of(const lg_family_piece *piece, size_t of)
{
    const lg_tuple *variables = &piece->classes[of].variables;

    return variables->count ? variables->interval[0] : LG_NONE;
}

/* Adds the counts of a class and of those that share its interval, unless an
 * earlier one of them has. */
static bool
add_counts(lg_family_piece *piece, size_t of)
{
    lg_toggle_count all = { .interval = interval_of(piece, of) };

    for (size_t i = 0; all.interval != LG_NONE && i < piece->n_counts; i++)
        if (piece->counts[i].interval == all.interval)
            return true;
    for (size_t i = 0; i < piece->n_classes; i++) {
        if (i != of &&
            (all.interval == LG_NONE || !lg_piece_has_facility(piece, i) ||
             interval_of(piece, i) != all.interval))
            continue;
        if (all.n_classes == LG_COUNT(all.classes))
            return false;
        all.classes[all.n_classes++] = i;
    }
    return add_sets(piece, &all);
}

static void
choose_counts(lg_family_piece *piece)
{
    bool fits = piece->flat && piece->n_facility_classes;

    /* What closes comes first, as a reader expects. */
    for (size_t i = 0; fits && i < 2 * piece->n_classes; i++) {
        const size_t of = i % piece->n_classes;
        if (lg_piece_has_facility(piece, of) &&
            piece->classes[of].whole->local == (i == of))
            fits = add_counts(piece, of);
    }
    if (!fits)
        piece->n_counts = 0;
}

static lg_status
measure(lg_family_piece *piece, const finder *f)
{
    lg_client_class *client = piece->clients =
        LG_ARRAY(f->attempt->pool, lg_client_class, piece->n_clients);

    LG_TRY_MEMORY(client, f->attempt->err);
    for (size_t i = 0; i < piece->n_classes; i++)
        if (piece->classes[i].whole->roles & LG_CLIENT) {
            client->of = i;
            LG_TRY(lg_client_measure(client++, f->attempt, piece, f->classes));
        }
    return LG_OK;
}

lg_status
lg_family_find_pieces(lg_family_piece **pieces, size_t *count,
                      lg_attempt *attempt, const lg_classes *classes)
{
    const size_t n = classes->n_classes;
    const bool undivided = classes->variants & LG_OUTLIERS;
    const finder f = { attempt, classes, LG_ARRAY(attempt->pool, size_t, n),
                       LG_ARRAY(attempt->pool, size_t, n) };

    *pieces = LG_ARRAY(attempt->pool, lg_family_piece, n);
    *count = 0;
    LG_TRY_MEMORY(!attempt->pool->failed, attempt->err);
    for (size_t i = 0; i < n; i++)
        f.root[i] = undivided ? 0 : i;
    for (size_t j = 0; j < classes->n_joins; j++) {
        const size_t a = root_of(f.root, classes->joins[j].ends[0].of);
        const size_t b = root_of(f.root, classes->joins[j].ends[1].of);
        f.root[a < b ? b : a] = a < b ? a : b;
    }
    for (size_t root = 0; root < n; root++) {
        lg_family_piece piece = { 0 };
        if (f.root[root] == root)
            LG_TRY(gather(&piece, &f, root));
        if (!piece.n_clients && !piece.n_facility_classes)
            continue;
        LG_TRY(find_copies(&piece, attempt, undivided));
        LG_TRY(drop_copies(&piece, &f));
        LG_TRY(find_confined(&piece, &f, root));
        choose_counts(&piece);
        LG_TRY(measure(&piece, &f));
        (*pieces)[(*count)++] = piece;
    }
    return LG_OK;
}
