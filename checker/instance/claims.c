/* Reads, proves and reports each of a certificate's claims, in order. */
#include "checker/instance/instance.h"

typedef struct {
    Reader r;
    Instance in;
    Walk walk;
    Costs plain, judged; /* the true costs, and those that judge a move */
    Findings *found;
    mpq_t cost, neighbours, lower, upper, least_ratio, most_ratio, value, other;
    bool claims_optimality, claims_optimum, claims_ratio;
} Check;

/* Claims are in lowest terms, so it is enough to compare the text. */
static void
confirm(const Check *c, const char *claimed, const mpq_t value,
        const char *what)
{
    if (strcmp(claimed, value_text(value)))
        stop(REJECTED, c->r.line, "%s is %s, not %s", what, value_text(value),
             claimed);
}

static bool
is_feasible(const Instance *in, const bool *open)
{
    return within_ranges(in, tally(in, open));
}

static void
objective(mpq_t value, Check *c, const bool *open, const char *name)
{
    if (!open)
        stop(MALFORMED, c->r.line, "the instance has no '%s' line", name);
    if (!is_feasible(&c->in, open))
        stop(REJECTED, c->r.line, "'%s' is not feasible", name);
    if (c->in.problem == K_CENTER)
        largest_distance(value, &c->plain, open);
    else
        total_cost(value, &c->plain, open);
}

/* Records the opening cost of a solution that costs `total` as the term
 * `first`, and the rest as the next. */
static void
split_cost(Check *c, size_t first, const bool *open, const mpq_t total)
{
    mpq_ptr opening = rationals(2), connection = opening + 1;
    for (size_t i = 0; i < c->in.n_facilities; i++)
        if (open[i])
            mpq_add(opening, opening, c->in.facilities[i].amount);
    mpq_set(connection, total);
    if (!INFINITE(total))
        mpq_sub(connection, total, opening);
    c->found->of[first] = (Bounds){ opening, opening };
    c->found->of[first + 1] = (Bounds){ connection, connection };
}

static void
check_cost(Check *c)
{
    objective(c->cost, c, c->in.local, "local");
    confirm(c, need_word(&c->r), c->cost, "the cost");
    c->found->of[COST] = (Bounds){ c->cost, c->cost };
    split_cost(c, OPENING, c->in.local, c->cost);
    report("established: 'local' is feasible and costs %s\n",
           value_text(c->cost));
    next_line(&c->r);
}

static void
check_move(Check *c)
{
    Instance *in = &c->in;
    Moves moves;
    moves_init(&moves, in);
    size_t *signature = NEW(size_t, moves.width);
    bool *after = NEW(bool, in->n_facilities);
    memcpy(after, in->local, in->n_facilities * sizeof *after);
    const char *claimed = need_word(&c->r);
    for (const char *text; (text = word(&c->r));) {
        const size_t i = find_signed(in, &c->r, text);
        if (after[i] != in->local[i] || after[i] == (*text == '+'))
            stop(REJECTED, c->r.line, "%s cannot be part of the move", text);
        after[i] = !after[i];
        count_flips(signature, &moves, slot_of(in, i), 1);
    }
    if (!is_legal(&moves, signature) && !is_closing(&moves, signature))
        stop(REJECTED, c->r.line, "the move is not legal");
    total_cost(c->value, &c->judged, in->local);
    total_cost(c->other, &c->judged, after);
    confirm(c, claimed, c->other, "the cost after the move");
    if (!is_less(c->other, c->value))
        stop(REJECTED, c->r.line, "the move does not improve");
    c->found->locally_optimal = NO;
    report("established: 'local' is NOT locally optimal: a move leads from %s "
           "to %s\n",
           value_text(c->value), claimed);
    next_line(&c->r);
}

/* The count is checked at once; the rest waits for the hints. */
static void
check_count(Check *c)
{
    Moves moves;
    moves_init(&moves, &c->in);
    count_neighbours(mpq_numref(c->neighbours), &moves);
    confirm(c, need_word(&c->r), c->neighbours, "the number of neighbours");
    c->claims_optimality = true;
    next_line(&c->r);
}

/* The upper end is checked at once; the lower waits for the tree. */
static void
check_upper(Check *c)
{
    parse_value(c->lower, &c->r, need_word(&c->r));
    const char *upper = word(&c->r);
    objective(c->upper, c, c->in.best, "best");
    confirm(c, upper ? upper : value_text(c->lower), c->upper,
            "the cost of 'best'");
    c->claims_optimum = true;
    next_line(&c->r);
}

/* 0/0 and inf/inf are 1.  The result never rises with `optimum`. */
static void
divide(mpq_t ratio, const mpq_t cost, const mpq_t optimum)
{
    if (mpq_equal(cost, optimum))
        mpq_set_ui(ratio, 1, 1);
    else if (INFINITE(cost) || !mpq_sgn(optimum))
        mpq_set_si(ratio, -1, 1);
    else if (INFINITE(optimum))
        mpq_set_ui(ratio, 0, 1);
    else
        mpq_div(ratio, cost, optimum);
}

/* The cost and the optimum give the ratio, even if it is not claimed. */
static void
check_ratio(Check *c)
{
    divide(c->least_ratio, c->cost, c->upper);
    divide(c->most_ratio, c->cost, c->lower);
    c->claims_ratio = at(&c->r, "ratio");
    if (!c->claims_ratio)
        return;
    const char *first = need_word(&c->r), *second = word(&c->r);
    confirm(c, first, c->least_ratio, "the cost over that of 'best'");
    confirm(c, second ? second : first, c->most_ratio,
            "the cost over the lower bound");
    next_line(&c->r);
}

void
read_head(Instance *in, Reader *r)
{
    next_line(r);
    read_version(r, "locgap");
    read_instance(in, r);
    expect_claims(r);
}

/* Checks all that needs no proof. */
static void
read_claims(Check *c)
{
    Reader *r = &c->r;
    const bool priced = at(r, "cost");
    if (priced)
        check_cost(c);
    else
        expect(r, "optimum");
    if (at(r, "locally-optimal"))
        check_count(c);
    else if (at(r, "improving-move"))
        check_move(c);
    if (at(r, "optimum"))
        check_upper(c);
    if (priced && c->claims_optimum)
        check_ratio(c);
    /* Where no claim says that a solution is feasible, the format does. */
    if (c->in.local && !is_feasible(&c->in, c->in.local))
        stop(MALFORMED, 0, "'local' is not feasible");
    if (c->in.best && !is_feasible(&c->in, c->in.best))
        stop(MALFORMED, 0, "'best' is not feasible");
}

static void
prove_local_optimality(Check *c)
{
    total_cost(c->value, &c->judged, c->in.local);
    if (!check_local(&c->in, &c->judged, &c->r, c->value))
        stop(REJECTED, 0, "'local' has a cheaper neighbour");
    c->found->locally_optimal = YES;
    c->found->neighbours = c->neighbours;
    report("established: 'local' is locally optimal: none of its %Qd "
           "neighbours is cheaper\n",
           c->neighbours);
}

static void
prove_optimum(Check *c)
{
    Findings *found = c->found;
    check_bound(&c->in, &c->walk, &c->r, c->lower);
    found->of[OPTIMUM] = (Bounds){ c->lower, c->upper };
    if (mpq_equal(c->lower, c->upper))
        split_cost(c, BEST_OPENING, c->in.best, c->upper);
    if (found->of[COST].low)
        found->of[RATIO] = (Bounds){ c->least_ratio, c->most_ratio };
    report("established: 'best' is feasible and costs %s\n",
           value_text(c->upper));
    report("established: %s\n", finding(found, OPTIMUM));
    if (c->claims_ratio)
        report("established: %s\n", finding(found, RATIO));
}

void
check_instance(Findings *found, const Claims *asked, const Reader *start)
{
    Check *c = NEW(Check, 1);
    Reader *r = &c->r;
    c->r = *start;
    c->found = found;
    mpq_inits(c->cost, c->neighbours, c->lower, c->upper, c->least_ratio,
              c->most_ratio, c->value, c->other, NULL);
    read_head(&c->in, r);
    next_line(r);
    found->instance = instance_as_json(&c->in);
    describe_instance(&c->in);
    walk_init(&c->walk, &c->in);
    costs_init(&c->plain, &c->walk, false);
    costs_init(&c->judged, &c->walk, true);

    read_claims(c);
    expect(r, "proof");
    next_line(r);
    if (c->claims_optimality)
        prove_local_optimality(c);
    if (c->claims_optimum)
        prove_optimum(c);
    read_end(r);
    for (size_t n = 0; n < asked->count; n++)
        if (asked->list[n].subject == GAP && !found->about[GAP])
            bound_gap(found, &c->walk);
}
