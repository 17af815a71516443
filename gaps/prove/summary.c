/* Finds the formulas that all cases of a proof share. */
#include "gaps/prove/formula.h"
#include "gaps/prove/prove.h"

const char *
lg_formula_text(const lg_printer *printer, lg_fn f, bool mixed)
{
    if (!f)
        return printer->notation == LG_NOTATION_TEX ? "\\infty" : "inf";
    return (mixed ? lg_notation_mixed : lg_notation_brief)(printer, f);
}

/* Whether `claimed` is shown to equal the case's `own` formula. */
static bool
agrees(const lg_family_case *c, lg_fn own, lg_fn claimed)
{
    if (!own || !claimed)
        return own == claimed;
    return lg_shown_defined(c->region, claimed) &&
           lg_shown_zero(c->region, lg_fn_sub(own, claimed));
}

enum { COST, BEST, RATIO, LIMIT };

static lg_fn
formula_of(const lg_family_formulas *f, unsigned which)
{
    return which == COST    ? f->cost
           : which == BEST  ? f->best
           : which == RATIO ? f->ratio
                            : f->limit;
}

/* A case in which the last parameter is bounded has no say in the limit. */
static bool
has_say(const lg_family_proof *proof, const lg_family_case *c, unsigned which)
{
    return which != LIMIT ||
           (proof->n_free &&
            !lg_region_is_bounded(c->region, proof->n_free - 1, true));
}

/* Tries the formula of each of the cases from `first` up to `past`. */
static bool
find_common(lg_fn *common, const lg_family_proof *proof, size_t first,
            size_t past, unsigned which)
{
    for (size_t i = past; i-- > first;) {
        bool all = has_say(proof, proof->cases[i], which);
        *common = formula_of(&proof->cases[i]->formulas, which);
        for (size_t j = first; all && j < past; j++) {
            const lg_family_case *c = proof->cases[j];
            all = !has_say(proof, c, which) ||
                  ((which != LIMIT || c->has_limit) &&
                   agrees(c, formula_of(&c->formulas, which), *common));
        }
        if (all)
            return true;
    }
    return false;
}

static lg_formula_range
common_formulas(const lg_family_proof *proof, size_t first, size_t past)
{
    lg_formula_range r = { .region = proof->cases[first]->region };

    r.known.cost = find_common(&r.of.cost, proof, first, past, COST);
    r.known.best = find_common(&r.of.best, proof, first, past, BEST);
    r.known.ratio = find_common(&r.of.ratio, proof, first, past, RATIO);
    r.known.limit = find_common(&r.of.limit, proof, first, past, LIMIT);
    return r;
}

static bool
has_member(const lg_cut_tree *node)
{
    return node->cut ? has_member(node->below) || has_member(node->above)
                     : node->proved != NULL;
}

static bool
has_hole(const lg_cut_tree *node, const lg_region *range)
{
    if (node->cut)
        return has_hole(node->below, range) || has_hole(node->above, range);
    for (size_t i = 0; !node->proved && i < node->region->n_facts; i++)
        range = lg_region_with(range, node->region->facts[i]);
    return !node->proved && !range->empty;
}

/* Adds the bounds of the last case that hold in all the others. */
static const lg_region *
narrowed(const lg_region *range, const lg_family_proof *proof)
{
    const lg_region *last = proof->cases[proof->n_cases - 1]->region;

    for (size_t i = 0; i < last->n_facts; i++) {
        bool common = !lg_shown_non_negative(range, last->facts[i]);
        for (size_t j = 0; common && j < proof->n_cases; j++)
            common =
                lg_shown_non_negative(proof->cases[j]->region, last->facts[i]);
        if (common)
            range = lg_region_with(range, last->facts[i]);
    }
    return range;
}

/* With one parameter, neighbouring cases that share their formulas are one
 * range. */
static void
add_range(lg_family_proof *proof, size_t *first)
{
    size_t past = *first + 1;
    lg_formula_range range = common_formulas(proof, *first, past);

    for (; proof->n_free == 1 && past < proof->n_cases; past++) {
        const lg_formula_range wider = common_formulas(proof, *first, past + 1);
        if (!wider.known.cost || !wider.known.best || !wider.known.ratio)
            break;
        lg_fn v = lg_fn_variable(proof->ring, 0);
        lg_fn low = lg_region_end(wider.region, 0, false);
        lg_fn high = lg_region_end(proof->cases[past]->region, 0, true);
        range = wider;
        range.region = lg_region_with(proof->all.region, lg_fn_sub(v, low));
        if (high)
            range.region = lg_region_with(range.region, lg_fn_sub(high, v));
    }
    proof->ranges[proof->n_ranges++] = range;
    *first = past;
}

static lg_answer
compare_with_file(lg_family_proof *proof, const lg_expression *stated,
                  unsigned which)
{
    lg_answer same = LG_UNKNOWN;

    for (size_t i = 0; i < proof->n_cases && same != LG_NO; i++) {
        const lg_family_case *c = proof->cases[i];
        lg_attempt attempt = { .member = proof->member,
                               .n_free = proof->n_free,
                               .region = c->region,
                               .ring = proof->ring,
                               .pool = &proof->pool,
                               .most_steps = SIZE_MAX };
        lg_fn *symbols, value = NULL;
        if (which == LIMIT && !c->has_limit)
            continue;
        same = lg_answer_of(lg_formula_start(&symbols, &attempt) == LG_OK &&
                            lg_formula_evaluate(&value, &attempt, symbols,
                                                stated, 0) == LG_OK &&
                            agrees(c, formula_of(&c->formulas, which), value));
    }
    return same;
}

lg_status
lg_family_proof_summarise(lg_family_proof *proof, lg_error *err)
{
    const lg_family *family = proof->member->family;
    const lg_cut_tree *top = proof->tree;

    if (!proof->n_cases)
        return LG_OK;
    while (top->cut && has_member(top->below) != has_member(top->above))
        top = has_member(top->below) ? top->below : top->above;
    proof->all = common_formulas(proof, 0, proof->n_cases);
    proof->all.region = narrowed(top->region, proof);
    proof->holes = has_hole(top, proof->all.region);
    proof->ranges = LG_ARRAY(&proof->pool, lg_formula_range, proof->n_cases);
    LG_TRY_MEMORY(proof->ranges, err);
    if (!proof->all.known.cost || !proof->all.known.best ||
        !proof->all.known.ratio)
        for (size_t first = 0; first < proof->n_cases;)
            add_range(proof, &first);
    if (family->stated_ratio)
        proof->ratio_as_stated =
            compare_with_file(proof, family->stated_ratio, RATIO);
    /* The file's limit is in its last parameter. */
    if (family->limit && family->n_parameters &&
        !proof->member->given[family->n_parameters - 1])
        proof->limit_as_stated =
            compare_with_file(proof, family->stated_limit, LIMIT);
    if (lg_ring_fault(proof->ring)) {
        proof->all = (lg_formula_range){ 0 };
        proof->n_cases = proof->n_ranges = 0;
    }
    return proof->pool.failed ? lg_fail_memory(err) : LG_OK;
}
