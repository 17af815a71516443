/* Proposes closing bounds for open-close-any, and tests them by Lemma 9.
 *
 * As with prices, the proposal takes its signs from one large member, and
 * comes out as formulas. */
#include "gaps/prove/case.h"

typedef struct {
    lg_family_case *c;
    lg_attempt *attempt;
    const lg_region *point;
    lg_piece_proof *proof; /* of the piece at hand */
    lg_fn question;
} bounder;

static bool
has_local(const lg_family_piece *piece)
{
    for (size_t of = 0; of < piece->n_classes; of++)
        if (piece->classes[of].whole->local)
            return true;
    return false;
}

/* The most that a part which only opens must be made up for.  A greater bound
 * would be of no use. */
static lg_fn
greatest_gain(const bounder *b)
{
    const lg_family_case *c = b->c;
    lg_fn most = lg_attempt_integer(b->attempt, 0);

    if (lg_case_may_grow(c, b->attempt))
        return most;
    for (size_t p = 0; p < c->n_pieces; p++) {
        const lg_move_parts *parts = &c->any.pieces[p].openings;
        for (size_t i = 0; i < parts->count; i++) {
            if (!parts->at[i].change)
                continue;
            lg_fn gain = lg_fn_neg(lg_fn_add(parts->at[i].change, c->margin));
            if (!lg_shown_at_most(b->point, gain, most))
                most = gain;
        }
    }
    return most;
}

static void
lower_to(const bounder *b, lg_fn change)
{
    if (change && !lg_shown_at_most(b->point, b->proof->closing, change))
        b->proof->closing = change;
}

static lg_status
lower_to_corner(void *user, const lg_corner *corner)
{
    if (!corner->opens)
        lower_to(user, corner->change);
    return LG_OK;
}

static lg_status
visit_corners(bounder *b, size_t piece, lg_part_visitor *visit)
{
    b->attempt->region = b->point;
    const lg_status status =
        lg_case_visit_corners(b->c, b->attempt, LG_KIND_ANY, piece, visit, b);
    b->attempt->region = b->c->region;
    return status;
}

static lg_status
propose(bounder *b, size_t piece, lg_fn most)
{
    const lg_family_case *c = b->c;
    const lg_move_parts *parts = &c->any.pieces[piece].parts;

    b->proof = &c->any.pieces[piece];
    b->proof->closing = lg_attempt_integer(b->attempt, 0);
    if (c->pieces[piece].alone || !has_local(&c->pieces[piece]))
        return LG_OK;
    b->proof->closing = most;
    for (size_t i = 0; i < parts->count; i++)
        if (!lg_signature_total(c, parts->at[i].signature, true))
            lower_to(b, parts->at[i].change);
    return b->proof->listed ? LG_OK : visit_corners(b, piece, lower_to_corner);
}

static bool
may_gain(const lg_family_case *c, size_t piece)
{
    return !lg_shown_non_negative(c->region, c->any.pieces[piece].closing);
}

/* A part that opens must make up for what all other copies can gain. */
static lg_status
set_openings(lg_family_case *c, lg_attempt *attempt)
{
    lg_piece_proof *proofs = c->any.pieces;
    lg_fn needed = lg_fn_neg(c->margin);

    for (size_t p = 0; p < c->n_pieces; p++) {
        bool harmless;
        LG_TRY(lg_attempt_decide(&harmless, attempt, proofs[p].closing, 0,
                                 "whether closing gains under open-close-any"));
        if (!harmless)
            needed = lg_fn_sub(
                needed, lg_fn_mul(c->pieces[p].copies, proofs[p].closing));
    }
    for (size_t p = 0; p < c->n_pieces; p++)
        proofs[p].opening =
            may_gain(c, p) ? lg_fn_add(needed, proofs[p].closing) : needed;
    return LG_OK;
}

static lg_fn
slack_of(const lg_piece_proof *proof, bool opens, lg_fn change)
{
    return change ? lg_fn_sub(change, opens ? proof->opening : proof->closing)
                  : NULL;
}

lg_fn
lg_case_bound_slack(const lg_family_case *c, struct lg_placed_part placed)
{
    return slack_of(&c->any.pieces[placed.piece],
                    lg_signature_total(c, placed.part->signature, true) > 0,
                    placed.part->change);
}

/* Keeps the first slack that is not shown to be non-negative. */
static void
require(bounder *b, lg_fn slack)
{
    if (!b->question && slack && !lg_shown_non_negative(b->c->region, slack))
        b->question = slack;
}

static lg_status
require_corner(void *user, const lg_corner *corner)
{
    bounder *b = user;

    require(b, slack_of(b->proof, corner->opens, corner->change));
    return LG_OK;
}

/* If `local` cannot grow, some other copy closes a facility. */
static void
require_opening(bounder *b, size_t piece, lg_fn slack)
{
    const lg_family_case *c = b->c;

    if (lg_case_may_grow(c, b->attempt)) {
        require(b, slack);
        return;
    }
    for (size_t p = 0; slack && p < c->n_pieces; p++)
        if (has_local(&c->pieces[p]) &&
            (p != piece ||
             lg_attempt_possible(b->attempt, c->pieces[p].copies, 2)))
            require(b, may_gain(c, p)
                           ? slack
                           : lg_fn_add(slack, c->any.pieces[p].closing));
}

static lg_status
test(bool *holds, bounder *b, size_t piece)
{
    lg_family_case *c = b->c;
    lg_piece_proof *proof = b->proof = &c->any.pieces[piece];

    for (size_t i = 0; i < proof->openings.count; i++)
        require_opening(b, piece,
                        slack_of(proof, true, proof->openings.at[i].change));
    for (size_t i = 0; i < proof->parts.count; i++) {
        const struct lg_placed_part placed = { piece, &proof->parts.at[i] };
        if (lg_signature_total(c, placed.part->signature, false))
            require(b, lg_case_bound_slack(c, placed));
    }
    *holds = !b->question;
    if (!*holds || proof->listed)
        return LG_OK;
    LG_TRY(lg_case_bound_counts(c, b->attempt, piece));
    *holds = proof->tree;
    return *holds ? LG_OK : visit_corners(b, piece, require_corner);
}

lg_status
lg_case_find_closing_bounds(lg_fn *question, lg_family_case *c,
                            lg_attempt *attempt)
{
    bounder b = { c, attempt, .point = lg_case_sample(c, attempt, 0) };
    bool hold = true;

    for (size_t i = 1; !b.point && i < LG_SAMPLE_POINTS; i++)
        b.point = lg_case_sample(c, attempt, i);
    if (!b.point)
        return LG_OK;
    lg_fn most = greatest_gain(&b);
    for (size_t p = 0; p < c->n_pieces; p++)
        LG_TRY(propose(&b, p, most));
    LG_TRY(set_openings(c, attempt));
    for (size_t p = 0; hold && p < c->n_pieces; p++)
        LG_TRY(test(&hold, &b, p));
    c->bounded = hold;
    *question = b.question;
    return LG_OK;
}
