/* Cuts the parameters' range into cases until each is proved, or one point is
 * left at which the claim fails.  Lower values are taken first. */
#include "gaps/prove/prove.h"

#include <stdint.h>

#include "base/limits.h"
#include "base/words.h"
#include "gaps/families/scope.h"

enum {
    /* Some seconds of work. */
    MOST_STEPS = 800000000,
    /* How often in a row the least value is cut off, for want of a better cut;
     * without a deadline, and with one. */
    FEW_GUESSES = 40,
    MANY_GUESSES = 2000,
    MOST_DEPTH = 5000
};

typedef enum {
    BRIEFLY,
    TO_THE_END, /* if the cuts are sure to have one */
    ONLY_COSTS
} aim;

typedef struct {
    lg_family_proof *proof;
    lg_attempt attempt;
    aim aim;
    size_t most_guesses;
    const char *left; /* the first case that is neither proved nor refuted */
    /* Why the least values of the present region are taken one by one. */
    const char *guessed;
    bool finished, tired, will_end;
    lg_error why;
} prover;

static void
drop_cases(lg_family_proof *proof)
{
    for (; proof->kept; proof->kept = proof->kept->next)
        lg_pool_clear(&proof->kept->pool);
    proof->tree = NULL;
    proof->n_cases = 0;
}

void
lg_family_proof_clear(lg_family_proof *proof)
{
    drop_cases(proof);
    lg_pool_clear(&proof->pool);
    lg_ring_free(proof->ring);
    *proof = (lg_family_proof){ 0 };
}

static size_t
first_open(const prover *p, const lg_region *region)
{
    size_t v = 0;

    while (v < p->proof->n_free && region->pinned[v])
        v++;
    return v < p->proof->n_free ? v : LG_NONE;
}

/* Why the attempt leaves the region undecided. */
static const char *
explain(prover *p, const lg_region *region)
{
    const lg_obstacle *obstacle = &p->attempt.obstacle;
    lg_family_proof *proof = p->proof;
    lg_pool *pool = &proof->pool;
    const lg_printer plain = { pool, LG_NOTATION_PLAIN, proof->names };
    const char *range = lg_region_text(&plain, region, NULL, 0, proof->n_free);
    const char *why = obstacle->what;

    if (obstacle->kind == LG_OBSTACLE_INVALID ||
        obstacle->kind == LG_OBSTACLE_MALFORMED)
        why = lg_or_empty(lg_pool_printf(pool, "it may be that %s", why));
    if (obstacle->line)
        why = lg_or_empty(
            lg_pool_printf(pool, "line %zu: %s", obstacle->line, why));
    if (!*range || (obstacle->kind == LG_OBSTACLE_METHOD && !proof->n_cases))
        return lg_or_empty(lg_pool_text(pool, why));
    return lg_or_empty(
        lg_pool_printf(pool, "the case %s is left: %s", range, why));
}

/* With one free parameter and small moves, the cuts are sure to end. */
static void
note_move_size(prover *p, const lg_family_case *c)
{
    lg_fn most = c->classes.moves & LG_MOVE_OPEN_CLOSE_ANY
                     ? lg_case_swaps_total(c)
                     : lg_case_swap_size(c);
    size_t size;

    p->will_end = p->proof->n_free == 1 && most && lg_fn_small(&size, most, 3);
    if (p->will_end && p->aim == TO_THE_END)
        p->attempt.most_steps = SIZE_MAX;
}

static lg_status
try_case(prover *p, lg_family_case *c)
{
    lg_attempt *attempt = &p->attempt;

    attempt->region = c->region;
    attempt->pool = &c->pool;
    attempt->obstacle = (lg_obstacle){ 0 };
    attempt->doubt = NULL;
    lg_status status = lg_classes_read(&c->classes, attempt);
    if (status == LG_OK) {
        note_move_size(p, c);
        status = (p->aim == ONLY_COSTS ? lg_case_find_costs
                                       : lg_case_prove)(c, attempt);
    }
    /* A failed ring or pool makes any answer void. */
    LG_TRY_MEMORY(!p->proof->pool.failed && !c->pool.failed, attempt->err);
    if (!lg_ring_fault(attempt->ring))
        return status;
    attempt->obstacle.kind = LG_OBSTACLE_NONE;
    return lg_fail_undecided(attempt->err, lg_ring_fault(attempt->ring));
}

static lg_status
keep_case(prover *p, lg_cut_tree *node, lg_family_case *c)
{
    lg_family_proof *proof = p->proof;

    node->proved = c;
    c->next = proof->kept;
    proof->kept = c;
    LG_TRY_MEMORY(LG_RESERVE(&proof->pool, proof->cases, proof->case_room,
                             proof->n_cases + 1),
                  p->attempt.err);
    proof->cases[proof->n_cases++] = c;
    return LG_OK;
}

/* A doubt comes first, since the obstacle may be due to a weak bound. */
static lg_fn
suggested_cut(const lg_attempt *attempt, const lg_region *region)
{
    const lg_obstacle *obstacle = &attempt->obstacle;
    lg_fn cut = NULL;

    if (obstacle->kind == LG_OBSTACLE_METHOD)
        return NULL;
    if (attempt->doubt)
        cut = lg_region_cut(region, attempt->doubt);
    if (!cut && obstacle->question)
        cut = lg_region_cut(region, obstacle->question);
    return cut;
}

/* Cuts off the least value of the first open parameter.  Outside the method,
 * that is worth it only if a few values are all there is. */
static lg_fn
guessed_cut(const prover *p, const lg_region *region, size_t v)
{
    lg_fn low = lg_region_end(region, v, false);
    lg_fn high = lg_region_end(region, v, true);
    size_t width;

    if (!low ||
        (p->attempt.obstacle.kind == LG_OBSTACLE_METHOD &&
         !(high && lg_fn_small(&width, lg_fn_sub(high, low), FEW_GUESSES))))
        return NULL;
    return lg_fn_sub(lg_fn_variable(region->ring, v), lg_fn_plus(low, 1));
}

/* Sets the node's cut, or else ends it as a counterexample or as left. */
static lg_status
meet_obstacle(size_t *guesses, prover *p, lg_cut_tree *node,
              const lg_family_case *c, size_t depth)
{
    const lg_obstacle_kind kind = p->attempt.obstacle.kind;
    const size_t v = first_open(p, node->region), before = *guesses;
    lg_family_proof *proof = p->proof;

    if (kind == LG_OBSTACLE_RANGE)
        return LG_OK;
    if (kind != LG_OBSTACLE_EFFORT && v != LG_NONE && depth < MOST_DEPTH) {
        node->cut = suggested_cut(&p->attempt, node->region);
        if (!node->cut && ++*guesses <= p->most_guesses)
            node->cut = guessed_cut(p, node->region, v);
        if (node->cut && *guesses > before)
            p->guessed = explain(p, node->region);
    }
    if (node->cut)
        return LG_OK;
    if (v == LG_NONE && p->aim != ONLY_COSTS &&
        (kind == LG_OBSTACLE_INVALID || kind == LG_OBSTACLE_MALFORMED ||
         kind == LG_OBSTACLE_IMPROVES))
        LG_TRY(lg_counterexample_confirm(&proof->counterexample, &proof->pool,
                                         &p->attempt, c));
    if (!p->left)
        p->left = kind == LG_OBSTACLE_EFFORT && p->guessed
                      ? p->guessed
                      : explain(p, node->region);
    p->tired = kind == LG_OBSTACLE_EFFORT;
    p->finished = p->aim == ONLY_COSTS || proof->counterexample ||
                  kind == LG_OBSTACLE_EFFORT || depth == MOST_DEPTH;
    return LG_OK;
}

static lg_status
explore(lg_cut_tree **tree, prover *p, const lg_region *region, size_t guesses,
        size_t depth)
{
    lg_pool *pool = &p->proof->pool;
    lg_cut_tree *node = *tree = LG_ARRAY(pool, lg_cut_tree, 1);
    lg_family_case *c = LG_ARRAY(pool, lg_family_case, 1);
    const char *guessed = p->guessed;

    LG_TRY_MEMORY(!pool->failed, p->attempt.err);
    node->region = c->region = region;
    if (region->empty || p->finished)
        return LG_OK;
    lg_control_report(p->attempt.control, "cases", (double)p->proof->n_cases,
                      0);
    p->attempt.steps += 20000;
    lg_status status = try_case(p, c);
    if (status == LG_OK)
        return keep_case(p, node, c);
    if (status == LG_ESTOPPED && p->attempt.obstacle.kind != LG_OBSTACLE_NONE)
        status = meet_obstacle(&guesses, p, node, c, depth);
    if (status == LG_ESTOPPED && !p->left) {
        p->attempt.obstacle = (lg_obstacle){ .what = p->why.message };
        p->left = explain(p, region);
    }
    lg_pool_clear(&c->pool);
    if (status != LG_OK || !node->cut)
        return status;
    LG_TRY(explore(&node->below, p, lg_region_without(region, node->cut), 0,
                   depth + 1));
    p->guessed = guessed;
    return explore(&node->above, p, lg_region_with(region, node->cut), guesses,
                   depth + 1);
}

/* Afterwards `p->left` is NULL if the cases cover the region's members.
 * Otherwise they are dropped. */
static lg_status
cover(prover *p, const lg_region *region, lg_error *err)
{
    lg_family_proof *proof = p->proof;

    p->left = p->guessed = NULL;
    p->finished = p->tired = false;
    const lg_status status = explore(&proof->tree, p, region, 0, 0);
    if (status != LG_OK && status != LG_ESTOPPED)
        return lg_fail_as(err, status, &p->why);
    if (!p->left)
        p->left = lg_ring_fault(proof->ring);
    LG_TRY_MEMORY(!proof->pool.failed, err);
    if (p->left)
        drop_cases(proof);
    return LG_OK;
}

static void
prepare(prover *p, lg_family_proof *proof, aim goal, const lg_control *control)
{
    const bool patient =
        goal != ONLY_COSTS && control && control->deadline != 0;

    *p = (prover){ proof,
                   { .member = proof->member,
                     .n_free = proof->n_free,
                     .ring = proof->ring,
                     .control = control,
                     .err = &p->why,
                     .most_steps = patient ? SIZE_MAX : MOST_STEPS },
                   goal,
                   .most_guesses = patient ? MANY_GUESSES : FEW_GUESSES };
}

/* Cuts on a later parameter can lead past a lesser counterexample.  So each
 * parameter in turn is lowered for as long as there is one. */
static lg_status
lessen(prover *p, const lg_region *region, lg_error *err)
{
    lg_family_proof *proof = p->proof;

    p->attempt.steps = 0;
    p->attempt.most_steps = MOST_STEPS / 2;
    for (size_t i = 0, v = 0; v < proof->n_free;) {
        lg_counterexample *known = proof->counterexample;
        while (proof->member->given[i])
            i++;
        lg_fn value = lg_fn_number(proof->ring, known->values + i);
        proof->counterexample = NULL;
        LG_TRY(
            cover(p,
                  lg_region_without(
                      region, lg_fn_sub(lg_fn_variable(proof->ring, v), value)),
                  err));
        drop_cases(proof);
        if (proof->counterexample)
            continue;
        proof->counterexample = known;
        region = lg_region_pin(region, v++, value);
        i++;
    }
    return LG_OK;
}

static bool
has_line(const lg_family_line *line, lg_line_kind kind)
{
    for (; line; line = line->next)
        if (line->kind == kind || has_line(line->body, kind) ||
            has_line(line->otherwise, kind))
            return true;
    return false;
}

static lg_status
start(lg_family_proof *proof, const lg_member *member, lg_error *err)
{
    const lg_family *family = member->family;

    if (!has_line(family->lines, LG_LINE_LOCAL) ||
        !has_line(family->lines, LG_LINE_BEST))
        return lg_fail_at(err, family->path, 0,
                          "a proof needs both a 'local' and a 'best' solution");
    proof->member = member;
    for (size_t i = 0; i < family->n_parameters; i++) {
        const lg_parameter *parameter = &family->parameters[i];
        if (!member->given[i])
            proof->names[proof->n_free++] = parameter->name;
        else if (mpz_cmp_ui(mpq_denref(member->values[i]),
                            parameter->fractional ? LG_MAX_NORM : 1) > 0)
            return lg_family_refuse(family, parameter->name, "is out of range",
                                    err);
    }
    proof->ring = lg_ring_new();
    return proof->ring ? LG_OK : lg_fail_memory(err);
}

static lg_status
try_small_members(lg_family_proof *proof, const lg_control *control,
                  lg_error *err)
{
    size_t passed = 0;

    LG_TRY(lg_counterexample_search(&proof->counterexample, &passed,
                                    &proof->pool, proof->member, control, err));
    if (passed && proof->n_free)
        proof->undecided = lg_pool_printf(
            &proof->pool,
            "%s.  No move improves %zu small member%s, which is no proof",
            proof->undecided, passed, lg_plural(passed));
    else if (passed)
        proof->undecided = lg_pool_printf(
            &proof->pool,
            "%s.  This is one instance, which 'locgap verify' decides",
            proof->undecided);
    return proof->undecided ? LG_OK : lg_fail_memory(err);
}

lg_status
lg_family_prove(lg_family_proof *proof, const lg_member *member,
                const lg_control *control, lg_error *err)
{
    prover p;

    LG_TRY(start(proof, member, err));
    const lg_region *all = lg_region_all(proof->ring, &proof->pool);
    LG_TRY_MEMORY(all, err);
    prepare(&p, proof, BRIEFLY, control);
    LG_TRY(cover(&p, all, err));
    proof->undecided = p.left;
    if (proof->undecided && !proof->counterexample)
        LG_TRY(try_small_members(proof, control, err));
    if (!proof->counterexample && p.tired && p.will_end) {
        prepare(&p, proof, TO_THE_END, control);
        LG_TRY(cover(&p, all, err));
        proof->undecided = p.left;
    }
    if (!proof->undecided && !proof->n_cases)
        return lg_family_refuse(member->family,
                                lg_member_text(&proof->pool, member),
                                "is out of range", err);
    if (proof->counterexample && proof->n_free > 1)
        LG_TRY(lessen(&p, all, err));
    if (proof->undecided) {
        prepare(&p, proof, ONLY_COSTS, control);
        LG_TRY(cover(&p, all, err));
    }
    LG_TRY(lg_family_proof_summarise(proof, err));
    if (!proof->undecided)
        proof->undecided = lg_ring_fault(proof->ring);
    if (proof->counterexample)
        proof->undecided = NULL;
    proof->proved = proof->counterexample ? LG_NO
                    : proof->undecided    ? LG_UNKNOWN
                                          : LG_YES;
    return LG_OK;
}
