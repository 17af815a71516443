/* Proves one case: the single moves, and then the swaps by prices or else by
 * combining their parts. */
#include "gaps/prove/case.h"

enum { SMALL_SWAPS = 7, FEW_COUNTS = 4 };

static lg_status
test_singles(lg_family_case *c, lg_attempt *attempt, size_t piece)
{
    const lg_move_parts *singles = &c->proofs[piece].singles;

    LG_TRY(lg_case_list_singles(c, attempt, piece));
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
        const bool counted = swaps != 1 && lg_case_choose_counts(c, p);
        if (!c->pieces[p].n_facility_classes)
            c->proofs[p].listed = true;
        else if (swaps && (!counted || c->proofs[p].n_counts > FEW_COUNTS))
            LG_TRY(lg_case_list_swaps(c, attempt, p));
        else if (!counted)
            return lg_attempt_stop(
                attempt, LG_OBSTACLE_OPEN, c->pieces[p].classes[0].whole->line,
                NULL,
                "with a free swap size, the moves in each piece must come down "
                "to at most %d counts, with one index for each facility",
                LG_MAX_COUNTS);
    }
    return lg_case_find_prices(question, c, attempt);
}

/* Large swaps take long to list.  So this looks for an improving one among the
 * parts with extreme counts, at the region's least point.  It proves nothing.
 */
static lg_status
try_corners(lg_family_case *c, lg_attempt *attempt)
{
    static const long least[LG_MAX_PARAMETERS] = { 0 };
    lg_family_case probe = *c;
    size_t swaps;

    probe.region = lg_region_point(c->region, attempt->n_free, least);
    probe.proofs = LG_ARRAY(attempt->pool, lg_piece_proof, c->n_pieces);
    LG_TRY_MEMORY(probe.proofs, attempt->err);
    /* Counts know nothing of groups with variables. */
    if (!probe.region ||
        (lg_groups_matter(c->classes.problem) && c->classes.has_others) ||
        !lg_fn_small(&swaps,
                     lg_region_settle(probe.region, lg_case_swap_size(c)),
                     LG_MAX_CORNER_SWAPS) ||
        swaps <= SMALL_SWAPS)
        return LG_OK;
    attempt->region = probe.region;
    lg_status status = LG_OK;
    for (size_t p = 0; status == LG_OK && p < c->n_pieces; p++)
        if (lg_case_choose_counts(&probe, p) &&
            probe.proofs[p].n_counts <= FEW_COUNTS)
            status = lg_case_list_corners(&probe, attempt, p);
    if (status == LG_OK)
        status = lg_case_combine(&probe, attempt, swaps, 2);
    attempt->region = c->region;
    attempt->obstacle.question = attempt->doubt = NULL;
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
    lg_fn doubt = attempt->doubt;
    LG_TRY(try_corners(c, attempt));
    attempt->doubt = doubt;
    if (!swaps)
        return lg_attempt_stop(
            attempt, LG_OBSTACLE_OPEN, 0, question,
            "no prices were found, and without them the swap "
            "size must be a constant up to %d",
            LG_MAX_LISTED_SWAPS);
    for (size_t p = 0; p < c->n_pieces; p++)
        LG_TRY(lg_case_list_swaps(c, attempt, p));
    return lg_case_combine(c, attempt, swaps, SIZE_MAX);
}

lg_status
lg_case_prove(lg_family_case *c, lg_attempt *attempt)
{
    LG_TRY(lg_classes_feasible(&c->classes, attempt));
    LG_TRY(lg_case_find_costs(c, attempt));
    c->proofs = LG_ARRAY(attempt->pool, lg_piece_proof, c->n_pieces);
    LG_TRY_MEMORY(c->proofs, attempt->err);
    for (size_t p = 0; !lg_size_is_fixed(c->classes.problem) && p < c->n_pieces;
         p++)
        LG_TRY(test_singles(c, attempt, p));
    return c->classes.moves & LG_MOVE_SWAP ? test_swaps(c, attempt) : LG_OK;
}
