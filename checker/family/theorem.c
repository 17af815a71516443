/* A family's claims: reads them, confirms them in each case, and finds which of
 * the reader's own claims follow. */
#include "checker/family/theorem.h"

enum { MAX_DENOMINATOR = 1000 };

static const char *const formula_names[N_FORMULAS] = { "cost", "best", "ratio",
                                                       "limit" };

static void
read_given(Theorem *t, Reader *r)
{
    const char *name = need_word(r);
    const struct parameter *p = t->family.parameters;
    const struct parameter *end = p + t->family.n_parameters;
    while (p < end && strcmp(p->symbol->name, name))
        p++;
    if (p == end || p->symbol->value.top)
        stop(MALFORMED, r->line, "'%s' is no parameter, or is given twice",
             name);
    mpq_t value;
    mpq_init(value);
    parse_signed(value, r, need_word(r));
    if (mpz_cmp_ui(mpq_denref(value), p->rational ? MAX_DENOMINATOR : 1) > 0)
        stop(MALFORMED, r->line, "'%s' cannot be %Qd", name, value);
    p->symbol->value = as_quotient(poly_number(value));
    mpq_clear(value);
}

/* The free parameters become the variables, and the scope of formulas. */
static void
number_variables(Theorem *t)
{
    Symbol *last = NULL;
    for (size_t n = 0; n < t->family.n_parameters; n++) {
        const struct parameter *p = &t->family.parameters[n];
        if (p->symbol->value.top)
            continue;
        if (p->rational)
            stop(MALFORMED, 0, "the rational '%s' is not given",
                 p->symbol->name);
        last = p->symbol;
        t->scope = define(t->scope, 0, last->name);
        t->scope->variable = last->variable = t->n_free++;
    }
    if (last)
        last->grows = true;
}

/* Whether each member is followed by members with the same rules, for all large
 * values of the last free parameter.  Only then does a limit bound the gap. */
static bool
can_grow(const Theorem *t)
{
    for (const Statement *s = t->family.statements; s; s = s->next)
        if (s->kind == IS_LET) {
            s->symbol->grows = grows(s->value);
        } else if (s->kind == IS_REQUIRE) {
            const Symbol *left = lone_symbol(s->value);
            const bool from_below =
                left && left->variable != NONE && s->relation & ABOVE;
            if (grows(s->other) || (grows(s->value) && !from_below))
                return false;
        }
    for (size_t n = 0; n < t->family.potential.count; n++)
        if (grows(t->family.potential.items[n]))
            return false;
    const Expression *const *numbers = t->family.numbers;
    return t->n_free && !grows(numbers[SET_SWAPS]) &&
           !grows(numbers[SET_SWAPS_TOTAL]) && !grows(numbers[SET_NORM]) &&
           !grows(numbers[SET_BETA]);
}

/* Reads those of the first `count` kinds that are there. */
static void
read_formulas(Formula *formulas, size_t count, const Theorem *t, Reader *r)
{
    for (size_t n = 0; n < count; n++)
        if (at(r, formula_names[n])) {
            const char *text = need_word(r);
            formulas[n] = (Formula){ text, .line = r->line };
            if (strcmp(text, "inf"))
                formulas[n].value = parse_expression(t->scope, r->line, text);
            next_line(r);
        }
}

/* 0/0 and inf/inf are 1. */
static Result
find_ratio(const Region *region, Quotient cost, Quotient best)
{
    if (is_certain(region, cost, EQUAL, best))
        return (Result){ true, integer(1) };
    if (!best.top)
        return (Result){ true, integer(0) };
    if (!cost.top ||
        (has_sign(region, best, EQUAL) && has_sign(region, cost, ABOVE)))
        return (Result){ true, INFINITE_QUOTIENT };
    const Quotient factor = inverse(region, best);
    return factor.top ? (Result){ true, times(cost, factor) } : (Result){ 0 };
}

static Quotient
leading(Polynomial g, size_t variable, size_t *degree)
{
    *degree = g ? poly_degree(g, variable) : 0;
    return g ? as_quotient(poly_coefficients(g, variable)[*degree])
             : integer(1);
}

static Result
find_limit(const Region *region, Result ratio, size_t variable)
{
    if (!ratio.value.top)
        return ratio;
    size_t above, below;
    const Quotient top = leading(ratio.value.top, variable, &above);
    const Quotient factor =
        inverse(region, leading(ratio.value.bottom, variable, &below));
    if (!factor.top)
        return (Result){ 0 };
    const Quotient lead = times(top, factor);
    if (above > below)
        return (Result){ has_sign(region, lead, ABOVE), INFINITE_QUOTIENT };
    return (Result){ true, above == below ? lead : integer(0) };
}

/* A true formula then takes the place of the result: it may be in lower terms.
 */
static void
confirm(Result *result, const Region *region, const Formula *formula)
{
    if (!formula->text)
        return;
    const Quotient claimed =
        formula->value ? evaluate(region, formula->value) : INFINITE_QUOTIENT;
    if (!result->known || !is_certain(region, result->value, EQUAL, claimed))
        reject(region, formula->line, "this formula is not shown to hold");
    result->value = claimed;
}

static bool
satisfies(const Region *region, Result result, const Claim *claim)
{
    const Quotient bound = INFINITE(claim->bound)
                               ? INFINITE_QUOTIENT
                               : as_quotient(poly_number(claim->bound));
    return result.known &&
           is_certain(region, result.value, claim->sides, bound);
}

/* The optimum is at most the cost of `best`, so the ratio to `best` bounds the
 * true ratio and the gap from below. */
static void
test_claims(Theorem *t, const Region *region, const Result *results,
            bool unbounded)
{
    for (size_t n = 0; n < t->asked->count; n++) {
        const Claim *claim = &t->asked->list[n];
        if (claim->subject >= N_QUANTITIES)
            continue;
        const size_t subject = claim->subject;
        const size_t f = subject == COST      ? LOCAL_COST
                         : subject == OPTIMUM ? BEST_COST
                                              : RATIO_TO_BEST;
        if ((subject != COST &&
             !(claim->sides & (subject == OPTIMUM ? BELOW : ABOVE))) ||
            !satisfies(region, results[f], claim))
            t->fails[n].somewhere = true;
        if (subject != GAP || !(claim->sides & ABOVE) || !t->can_grow ||
            (unbounded && !satisfies(region, results[LIMIT], claim)))
            t->fails[n].in_the_limit = true;
    }
}

static void
note_case(Theorem *t, const Case *c)
{
    if (t->n_cases++ && t->problem != c->problem)
        t->no_gap = "the problem depends on the parameters";
    if (c->table && !c->dimension)
        t->no_gap = "the distances are a table";
    if (c->covering)
        t->no_gap = "the cost may be infinite";
    t->problems |= 1U << c->problem;
    t->problem = c->problem;
    t->moves = c->moves;
    t->has_costs |= c->has_costs;
    t->has_penalties |= c->has_penalties;
    t->has_maxima |= c->has_maxima;
    t->has_member = t->has_member || finds_point(c->region, t->n_free);
}

static void
check_case(Theorem *t, Reader *r, const Region *region)
{
    Case c;
    Formula own[N_FORMULAS] = { 0 };
    open_case(&c, &t->family, r, region);
    read_formulas(own, LIMIT, t, r);
    Result results[N_FORMULAS] = {
        { true, c.costs[LOCAL] },
        { true, c.costs[BEST] },
        find_ratio(region, c.costs[LOCAL], c.costs[BEST]),
    };
    for (size_t n = 0; n < LIMIT; n++) {
        confirm(&results[n], region, &t->formulas[n]);
        confirm(&results[n], region, &own[n]);
    }
    const bool unbounded = t->n_free && !has_upper_bound(region, t->n_free - 1);
    if (unbounded) {
        results[LIMIT] =
            find_limit(region, results[RATIO_TO_BEST], t->n_free - 1);
        confirm(&results[LIMIT], region, &t->formulas[LIMIT]);
    }
    check_moves(&c, r, t->scope);
    test_claims(t, region, results, unbounded);
    note_case(t, &c);
}

static void
check_leaf(void *context, Reader *r, const Region *region)
{
    Theorem *t = context;
    if (at(r, "case")) {
        check_case(t, r, region);
    } else {
        expect(r, "outside");
        check_outside(&t->family, r, region);
    }
}

void
check_family(Findings *found, const Claims *asked, Reader *r)
{
    stack_init();
    Theorem *t = PUSH(Theorem, 1);
    t->asked = asked;
    t->fails = PUSH(struct failure, asked->count);
    read_family(&t->family, r);
    for (next_line(r); at(r, "given"); next_line(r))
        read_given(t, r);
    number_variables(t);
    t->can_grow = can_grow(t);
    expect(r, "locally-optimal");
    next_line(r);
    read_formulas(t->formulas, t->n_free ? N_FORMULAS : LIMIT, t, r);
    expect(r, "proof");
    next_line(r);
    walk_tree(r, t->scope, &(Region){ 0 }, check_leaf, t);
    read_end(r);

    /* What holds for no member says nothing. */
    for (size_t n = 0; n < asked->count && t->has_member; n++)
        if (!(t->fails[n].somewhere && t->fails[n].in_the_limit) &&
            !(asked->list[n].subject == GAP && t->no_gap))
            *APPEND(found->implied.list, found->implied.count) = asked->list[n];
    found->locally_optimal = t->has_member ? YES : UNKNOWN;
    state_theorem(found, t);
}
