/* Proves one case: the single moves; the swaps, by prices; and open-close-any,
 * by closing bounds.  Where those fail, the parts are combined. */
#include "gaps/prove/case.h"

enum { SMALL_SWAPS = 7, FEW_COUNTS = 4 };

const lg_region *
lg_case_sample(const lg_family_case *c, const lg_attempt *attempt,
               size_t number)
{
    /* Far out, where no two formulas are equal by chance; and the corner. */
    static const long offsets[LG_SAMPLE_POINTS][LG_MAX_PARAMETERS] = {
        { 53, 100003, 10000019, 100000007, 200000033, 400000009, 800000011,
          1600000009 },
        { 1600000009, 100003, 1009, 503, 251, 127, 61, 31 },
        { 0 },
    };

    return lg_region_point(c->region, attempt->n_free, offsets[number]);
}

static lg_status
start(lg_moves_proof *moves, lg_move_kind kind, const lg_family_case *c,
      lg_attempt *attempt)
{
    *moves = (lg_moves_proof){
        kind, .pieces = LG_ARRAY(attempt->pool, lg_piece_proof, c->n_pieces)
    };
    LG_TRY_MEMORY(moves->pieces, attempt->err);
    return LG_OK;
}

static lg_status
list_piece(lg_moves_proof *moves, const lg_family_case *c, lg_attempt *attempt,
           size_t piece, size_t most)
{
    lg_piece_proof *proof = &moves->pieces[piece];

    if (proof->listed)
        return LG_OK;
    proof->listed = true;
    return lg_case_list_parts(&proof->parts, attempt, c, piece, moves->kind,
                              most);
}

static lg_status
list_and_combine(lg_moves_proof *moves, lg_family_case *c, lg_attempt *attempt,
                 size_t most)
{
    for (size_t p = 0; p < c->n_pieces; p++)
        LG_TRY(list_piece(moves, c, attempt, p, most));
    return lg_case_combine(moves, c, attempt, most, SIZE_MAX);
}

static lg_status
test_singles(lg_family_case *c, lg_attempt *attempt, size_t piece)
{
    const lg_move_parts *singles = &c->singles.pieces[piece].parts;

    LG_TRY(list_piece(&c->singles, c, attempt, piece, 1));
    for (size_t i = 0; i < singles->count; i++) {
        const struct lg_placed_part placed = { piece, &singles->at[i] };
        lg_fn change = placed.part->change;
        if (!change ||
            lg_shown_non_negative(c->region, lg_fn_add(change, c->margin)))
            continue;
        c->improving = (lg_family_move){
            1, lg_pool_copy(attempt->pool, &placed, 1, sizeof placed), change
        };
        LG_TRY_MEMORY(c->improving.at, attempt->err);
        return lg_attempt_stop(attempt, LG_OBSTACLE_IMPROVES, 0,
                               lg_fn_add(change, c->margin),
                               "opening or closing one facility may improve");
    }
    return LG_OK;
}

/* `swaps` is 0 unless the parts can be listed.  A few counts make a shorter
 * proof than a list does, except for single swaps. */
static lg_status
try_prices(lg_fn *question, lg_family_case *c, lg_attempt *attempt,
           size_t swaps)
{
    for (size_t p = 0; p < c->n_pieces; p++) {
        const size_t n_counts = swaps != 1 ? c->pieces[p].n_counts : 0;
        if (!c->pieces[p].n_facility_classes)
            c->swaps.pieces[p].listed = true;
        else if (swaps && (!n_counts || n_counts > FEW_COUNTS))
            LG_TRY(list_piece(&c->swaps, c, attempt, p, swaps));
        else if (!n_counts)
            return lg_attempt_stop(
                attempt, LG_OBSTACLE_OPEN, c->pieces[p].classes[0].whole->line,
                NULL,
                "with a free swap size, the moves in each piece must come down "
                "to at most %d counts, with one index for each facility%s",
                LG_MAX_COUNTS,
                c->classes.variants & LG_OUTLIERS
                    ? "; and with outliers, all sites are one piece"
                    : "");
    }
    return lg_case_find_prices(question, c, attempt);
}

/* `f` if that is a whole constant up to `most` on the region, or else `most`.
 */
static size_t
lowered(size_t most, const lg_region *region, lg_fn f)
{
    if (f)
        lg_fn_small(&most, lg_region_settle(region, f), most);
    return most;
}

/* The most that a move closes, or LG_NONE if that is no constant. */
static size_t
most_closed(const lg_family_case *c, const lg_region *region, lg_move_kind kind)
{
    if (kind == LG_KIND_SWAP)
        return lowered(LG_NONE, region, lg_case_swap_size(c));
    return lowered(lowered(LG_NONE, region, lg_case_swaps_total(c)), region,
                   c->classes.n_local);
}

static lg_status
list_corners(lg_moves_proof *probe, const lg_family_case *c,
             lg_attempt *attempt, size_t piece)
{
    lg_move_parts *parts = &probe->pieces[piece].parts;
    const size_t n_counts = c->pieces[piece].n_counts;

    if (probe->kind == LG_KIND_ANY && c->any.pieces[piece].listed) {
        *parts = c->any.pieces[piece].parts;
        return LG_OK;
    }
    if (probe->kind == LG_KIND_ANY)
        LG_TRY(lg_case_list_parts(parts, attempt, c, piece, LG_KIND_ANY, 0));
    else if (!n_counts || n_counts > FEW_COUNTS)
        return LG_OK;
    return lg_case_list_corners(parts, attempt, c, piece, probe->kind);
}

/* Large moves take long to list.  So this looks for an improving one among the
 * parts with extreme counts, at the region's least point.  It proves nothing.
 */
static lg_status
try_corners(lg_family_case *c, lg_attempt *attempt, lg_move_kind kind)
{
    lg_family_case probe = *c;
    lg_moves_proof moves;
    lg_fn doubt = attempt->doubt;

    probe.region = lg_case_sample(c, attempt, LG_SAMPLE_POINTS - 1);
    LG_TRY(start(&moves, kind, c, attempt));
    /* Counts know nothing of groups with variables. */
    if (!probe.region ||
        (lg_groups_matter(c->classes.problem) && c->classes.has_others))
        return LG_OK;
    const size_t most = most_closed(c, probe.region, kind);
    if (most <= SMALL_SWAPS || most > LG_MAX_CORNER_SWAPS)
        return LG_OK;
    attempt->region = probe.region;
    lg_status status = LG_OK;
    for (size_t p = 0; status == LG_OK && p < c->n_pieces; p++)
        status = list_corners(&moves, &probe, attempt, p);
    if (status == LG_OK)
        status = lg_case_combine(&moves, &probe, attempt, most, 2);
    attempt->region = c->region;
    attempt->obstacle.question = NULL;
    attempt->doubt = status == LG_OK ? doubt : NULL;
    c->improving = probe.improving;
    return status;
}

static lg_status
test_swaps(lg_family_case *c, lg_attempt *attempt)
{
    lg_fn question = NULL;
    size_t swaps = 0;

    lg_fn_small(&swaps, lg_case_swap_size(c), LG_MAX_LISTED_SWAPS);
    /* In a piece that is alone, the parts are the moves. */
    if (!swaps || swaps > SMALL_SWAPS || c->n_pieces > 1 || !c->pieces->alone)
        LG_TRY(try_prices(&question, c, attempt, swaps));
    if (c->prices)
        return LG_OK;
    LG_TRY(try_corners(c, attempt, LG_KIND_SWAP));
    if (!swaps)
        return lg_attempt_stop(
            attempt, LG_OBSTACLE_OPEN, 0, question,
            "no prices were found, and without them the swap "
            "size must be a constant up to %d",
            LG_MAX_LISTED_SWAPS);
    return list_and_combine(&c->swaps, c, attempt, swaps);
}

/* The number of local facilities in one copy, or LG_NONE if that of some class
 * is no small constant. */
static size_t
count_local(const lg_family_case *c, const lg_family_piece *piece)
{
    size_t sum = 0, size;

    for (size_t of = 0; of < piece->n_classes; of++) {
        if (!piece->classes[of].whole->local)
            continue;
        if (!lg_fn_small(&size,
                         lg_tuple_size(c->region->ring, piece->intervals,
                                       &piece->classes[of].variables),
                         LG_MAX_LISTED_SWAPS))
            return LG_NONE;
        sum += size;
    }
    return sum;
}

static lg_status
try_closing_bounds(lg_fn *question, lg_family_case *c, lg_attempt *attempt,
                   size_t most_in_all)
{
    for (size_t p = 0; p < c->n_pieces; p++) {
        const lg_family_piece *piece = &c->pieces[p];
        const size_t most = lg_lesser(most_in_all, count_local(c, piece));
        if (!piece->n_counts && most > LG_MAX_LISTED_SWAPS)
            return lg_attempt_outside(
                attempt, piece->classes[0].whole->line,
                "under open-close-any, a copy of a piece must have a constant "
                "number of local facilities, or come down to at most %d "
                "counts, with one index for each facility",
                LG_MAX_COUNTS);
        if (!piece->n_counts || most <= SMALL_SWAPS)
            LG_TRY(list_piece(&c->any, c, attempt, p, most));
        LG_TRY(lg_case_list_parts(&c->any.pieces[p].openings, attempt, c, p,
                                  LG_KIND_ANY, 0));
    }
    return lg_case_find_closing_bounds(question, c, attempt);
}

static lg_status
test_open_close_any(lg_family_case *c, lg_attempt *attempt)
{
    const size_t most = most_closed(c, c->region, LG_KIND_ANY);
    lg_fn question = NULL;
    bool at_point = true;

    if (most <= SMALL_SWAPS)
        return list_and_combine(&c->any, c, attempt, most);
    LG_TRY(try_closing_bounds(&question, c, attempt, most));
    if (c->bounded)
        return LG_OK;
    LG_TRY(try_corners(c, attempt, LG_KIND_ANY));
    for (size_t v = 0; v < attempt->n_free; v++)
        at_point &= c->region->pinned[v] != NULL;
    if (at_point && most <= LG_MAX_LISTED_SWAPS)
        return list_and_combine(&c->any, c, attempt, most);
    return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, 0, question,
                           "no closing bounds were found for open-close-any");
}

lg_status
lg_case_prove(lg_family_case *c, lg_attempt *attempt)
{
    LG_TRY(lg_classes_feasible(&c->classes, attempt));
    LG_TRY(lg_case_find_costs(c, attempt));
    LG_TRY(lg_case_find_rises(c, attempt));
    LG_TRY(start(&c->singles, LG_KIND_SINGLE, c, attempt));
    LG_TRY(start(&c->swaps, LG_KIND_SWAP, c, attempt));
    LG_TRY(start(&c->any, LG_KIND_ANY, c, attempt));
    for (size_t p = 0; !lg_size_is_fixed(c->classes.problem) && p < c->n_pieces;
         p++)
        LG_TRY(test_singles(c, attempt, p));
    if (c->classes.moves & LG_MOVE_SWAP)
        LG_TRY(test_swaps(c, attempt));
    return c->classes.moves & LG_MOVE_OPEN_CLOSE_ANY
               ? test_open_close_any(c, attempt)
               : LG_OK;
}
