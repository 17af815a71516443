/* No feasible solution costs less than a bound: a branching tree whose leaves
 * are closed by Lagrangian multipliers. */
#include "checker/instance/instance.h"

/* Rows are kept for later multipliers until they have this many entries. */
#define MAX_KEPT 20000000

enum { FREE, OPEN, CLOSED };

typedef struct {
    size_t facility;
    mpz_t price;
} Offer;

typedef struct {
    Instance *in;
    Costs costs;
    mpz_t bound, step, scratch, sum;
    bool step_is_largest;
    Row *rows; /* the last cost of a complete one is -1 */
    size_t kept;

    /* The multipliers' sum and the prices, all times `denominator`. */
    mpz_t denominator, base;
    Offer *offers; /* by price */

    char *state; /* by facility */
    bool *taken;
    size_t depth;
    struct fixing {
        size_t facility;
        bool other_branch_waits;
    } * trail;
} Tree;

/* Makes the client's row hold every cost below `limit`.  It at least doubles,
 * so that a rising multiplier does not rebuild it often. */
static void
extend_row(Tree *t, size_t client, const mpz_t limit)
{
    Row *row = &t->rows[client];
    const size_t old = row->count;
    if (old && (mpz_sgn(row->entries[old - 1].cost) < 0 ||
                mpz_cmp(row->entries[old - 1].cost, limit) >= 0))
        return;
    row_shorten(row, 0);
    costs_start(&t->costs, client, NULL);
    size_t i;
    while ((i = costs_next(t->scratch, &t->costs)) != NONE &&
           (mpz_cmp(t->scratch, limit) < 0 || row->count < 2 * old))
        row_append(row, i, t->scratch);
    if (i == NONE)
        mpz_set_si(t->scratch, -1);
    row_append(row, NONE, t->scratch);
    t->kept += row->count - old;
}

/* Takes max(0, multiplier - cost) off each price.  The multiplier is first
 * lowered to any penalty. */
static void
apply_multiplier(Tree *t, size_t client, mpz_t multiplier)
{
    Row *row = &t->rows[client];
    mpz_ptr limit = t->sum;
    mpz_mul(limit, t->costs.penalty + client, t->denominator);
    if (mpz_sgn(limit) >= 0 && mpz_cmp(multiplier, limit) > 0)
        mpz_set(multiplier, limit);
    mpz_add(t->base, t->base, multiplier);
    if (t->costs.outliers)
        charge(&t->costs, client, multiplier);
    mpz_cdiv_q(limit, multiplier, t->denominator);
    extend_row(t, client, limit);
    for (const struct entry *entry = row->entries;
         entry->facility != NONE && mpz_cmp(entry->cost, limit) < 0; entry++) {
        mpz_ptr price = t->offers[entry->facility].price;
        mpz_sub(price, price, multiplier);
        mpz_addmul(price, entry->cost, t->denominator);
    }
    if (t->kept > MAX_KEPT) {
        t->kept -= row->count;
        row_shorten(row, 0);
        row->entries = resize(row->entries, 1, sizeof *row->entries);
    }
}

static int
by_price(const void *a, const void *b)
{
    return mpz_cmp(((const Offer *)a)->price, ((const Offer *)b)->price);
}

static void
read_multipliers(Tree *t, Reader *r)
{
    mpq_t unit, number;
    mpq_inits(unit, number, NULL);
    parse_amount(unit, r, need_word(r));
    mpq_set_z(number, t->costs.scale);
    mpq_mul(unit, unit, number);
    mpz_set(t->denominator, mpq_denref(unit));
    mpz_set_ui(t->base, 0);
    for (size_t i = 0; i < t->in->n_facilities; i++) {
        t->offers[i].facility = i;
        mpz_mul(t->offers[i].price, t->costs.opening + i, t->denominator);
    }
    for (size_t j = 0; j < t->in->n_clients; j++) {
        parse_amount(number, r, need_word(r));
        if (mpz_cmp_ui(mpq_denref(number), 1))
            stop(MALFORMED, r->line, "%Qd is not a whole number", number);
        mpz_mul(mpq_numref(number), mpq_numref(number), mpq_numref(unit));
        if (mpq_sgn(number) && mpz_sgn(t->costs.weight + j))
            apply_multiplier(t, j, mpq_numref(number));
    }
    /* Prices are whole, so `closes` would round this up in any case. */
    if (t->costs.outliers)
        drop_outliers(t->base, &t->costs);
    qsort(t->offers, t->in->n_facilities, sizeof *t->offers, by_price);
    mpq_clears(unit, number, NULL);
}

/* Sets `sum` to the base plus the least price of a feasible solution that obeys
 * the fixings; false if there is none.  Takes the fixed facilities, then the
 * cheapest that minimums ask for, then the cheapest that are needed or pay
 * (Lemma 2). */
static bool
cheapest_solution(Tree *t)
{
    const Instance *in = t->in;
    const Range *whole = &in->ranges[in->n_groups];
    size_t *counts = NEW(size_t, in->n_groups + 1);
    size_t *total = &counts[in->n_groups];
    memset(t->taken, 0, in->n_facilities * sizeof *t->taken);
    mpz_set(t->sum, t->base);
    for (int pass = 0; pass < 3; pass++)
        for (const Offer *o = t->offers; o < t->offers + in->n_facilities;
             o++) {
            const size_t i = o->facility, g = in->facilities[i].group;
            if (t->taken[i] || t->state[i] != (pass == 0 ? OPEN : FREE) ||
                (pass == 1 && counts[g] >= in->ranges[g].least) ||
                (pass == 2 && counts[g] >= in->ranges[g].most))
                continue;
            if (pass == 2 &&
                *total >= (mpz_sgn(o->price) < 0 ? whole->most : whole->least))
                break;
            t->taken[i] = true;
            counts[g]++;
            ++*total;
            mpz_add(t->sum, t->sum, o->price);
        }
    const bool feasible = within_ranges(in, counts);
    release(counts);
    return feasible;
}

/* Takes into the step a cost of the present client, or returns false if no
 * solution below the bound pays it.  With outliers, one may pay for any
 * multiple of `grain`. */
static bool
include_cost(Tree *t, mpz_t cost, const mpz_t grain)
{
    if (t->costs.outliers) {
        mpz_mul(cost, cost, grain);
        mpz_divexact(cost, cost, t->costs.weight + t->costs.client);
    }
    if (mpz_cmp(cost, t->bound) >= 0)
        return false;
    mpz_gcd(t->step, t->step, cost);
    return true;
}

/* The greatest common divisor of all that a solution below the bound can pay
 * (Lemma 3).  It takes every row, so it is found only when 1 will not do. */
static void
enlarge_step(Tree *t)
{
    Costs *costs = &t->costs;
    mpz_ptr grain = integers(1);
    t->step_is_largest = true;
    mpz_set_ui(t->step, 0);
    for (size_t i = 0; i < t->in->n_facilities; i++)
        mpz_gcd(t->step, t->step, costs->opening + i);
    for (size_t j = 0; costs->outliers && j <= t->in->n_clients; j++)
        mpz_gcd(grain, grain, j ? costs->weight + j - 1 : costs->outliers);
    for (size_t j = 0; j < t->in->n_clients && mpz_cmp_ui(t->step, 1); j++) {
        if (!mpz_sgn(costs->weight + j))
            continue;
        costs_start(costs, j, NULL);
        while (costs_next(t->scratch, costs) != NONE)
            if (!include_cost(t, t->scratch, grain))
                break;
        costs_beyond(t->scratch, costs);
        if (mpz_sgn(t->scratch) >= 0)
            include_cost(t, t->scratch, grain);
    }
    if (!mpz_sgn(t->step))
        mpz_set(t->step, t->bound);
}

/* Whether no solution that obeys the fixings is below the bound (Lemma 1). */
static bool
closes(Tree *t)
{
    if (!cheapest_solution(t))
        return true;
    mpz_cdiv_q(t->sum, t->sum, t->denominator);
    if (mpz_cmp(t->sum, t->bound) < 0 && !t->step_is_largest)
        enlarge_step(t);
    mpz_cdiv_q(t->sum, t->sum, t->step);
    mpz_mul(t->sum, t->sum, t->step);
    return mpz_cmp(t->sum, t->bound) >= 0;
}

static void
push(Tree *t, const Reader *r, size_t facility, bool open, bool branch)
{
    if (t->state[facility] != FREE)
        stop(REJECTED, r->line, "a facility is fixed twice");
    t->state[facility] = open ? OPEN : CLOSED;
    t->trail[t->depth++] = (struct fixing){ facility, branch };
}

static void
read_fixings(Tree *t, Reader *r)
{
    for (const char *text; (text = word(r));) {
        const size_t facility = find_signed(t->in, r, text);
        push(t, r, facility, *text != '+', false);
        if (!closes(t))
            stop(REJECTED, r->line, "the multipliers do not justify %s", text);
        t->state[facility] = *text == '+' ? OPEN : CLOSED;
    }
}

/* Goes on to the next branch that waits; false if none does. */
static bool
backtrack(Tree *t)
{
    for (; t->depth; t->depth--) {
        struct fixing *last = &t->trail[t->depth - 1];
        t->state[last->facility] = last->other_branch_waits ? CLOSED : FREE;
        if (last->other_branch_waits) {
            last->other_branch_waits = false;
            return true;
        }
    }
    return false;
}

static void
tree_init(Tree *t, Instance *in, Walk *walk, const mpq_t bound)
{
    const size_t m = in->n_facilities;
    *t = (Tree){ .in = in,
                 .rows = NEW(Row, in->n_clients),
                 .offers = NEW(Offer, m),
                 .state = NEW(char, m),
                 .taken = NEW(bool, m),
                 .trail = NEW(struct fixing, m) };
    mpz_inits(t->scratch, t->sum, t->base, NULL);
    mpz_init_set_ui(t->step, 1);
    mpz_init_set_ui(t->denominator, 1);
    mpz_init_set_ui(t->bound, 1);
    if (in->problem == K_CENTER || INFINITE(bound)) {
        costs_init_covering(&t->costs, walk, bound); /* Lemma 4 */
        t->step_is_largest = true;
    } else {
        costs_init(&t->costs, walk, false);
        scale_up(t->bound, bound, t->costs.scale);
    }
    for (size_t i = 0; i < m; i++) {
        t->offers[i].facility = i;
        mpz_init_set(t->offers[i].price, t->costs.opening + i);
    }
    qsort(t->offers, m, sizeof *t->offers, by_price);
}

void
check_bound(Instance *in, Walk *walk, Reader *r, const mpq_t bound)
{
    Tree t;
    tree_init(&t, in, walk, bound);
    for (bool unproved = mpq_sgn(bound); unproved; next_line(r))
        if (at(r, "multipliers")) {
            read_multipliers(&t, r);
        } else if (at(r, "branch")) {
            push(&t, r, find_facility(in, r, need_word(r)), true, true);
        } else if (at(r, "fix")) {
            read_fixings(&t, r);
        } else if (at(r, "leaf")) {
            if (!closes(&t))
                stop(REJECTED, r->line, "the leaf falls short of the bound");
            unproved = backtrack(&t);
        } else {
            stop(at(r, "end") ? REJECTED : MALFORMED, r->line,
                 "the tree is not complete at '%s'", r->keyword);
        }
}
