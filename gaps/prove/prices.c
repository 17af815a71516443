/* Proposes prices, and tests them by Lemma 6.
 *
 * The proposal solves the lemma's inequalities at one point of the region, by
 * the simplex method.  Its arithmetic is on formulas, and only its signs are
 * those of the point; so the prices come out as formulas. */
#include "gaps/prove/case.h"

/* Each row is an affine function of the columns, with its constant last.  The
 * first rows are the prices, and the others must be non-negative.  A column is
 * the value of one row, and is 0 in the current solution. */
typedef struct {
    lg_attempt *attempt;
    size_t n, n_rows, room;
    lg_fn *cells;
    size_t *row_of;      /* by column */
    lg_index directions; /* numbers the rows after the prices */
    lg_pool pool;
} tableau;

static void
tableau_clear(tableau *t)
{
    lg_index_clear(&t->directions);
    lg_pool_clear(&t->pool);
}

static lg_fn *
row_at(const tableau *t, size_t row)
{
    return t->cells + row * (t->n + 1);
}

/* Requires that the charge for `excess` is at most `change`. */
static lg_status
add_row(tableau *t, const lg_fn *excess, lg_fn change)
{
    const size_t seen =
        lg_index_add(&t->directions, excess, t->n * sizeof *excess);
    const size_t number = t->n + seen;

    LG_TRY_MEMORY(seen != LG_NONE && LG_RESERVE(&t->pool, t->cells, t->room,
                                                (number + 1) * (t->n + 1)),
                  t->attempt->err);
    lg_fn *row = row_at(t, number);
    if (number < t->n_rows &&
        lg_shown_at_most(t->attempt->region, row[t->n], change))
        return LG_OK;
    t->n_rows += number == t->n_rows;
    for (size_t j = 0; j < t->n; j++)
        row[j] = lg_fn_neg(excess[j]);
    row[t->n] = change;
    return lg_attempt_spend(t->attempt, t->n);
}

static lg_status
add_corner(void *user, const lg_corner *corner)
{
    return add_row(user, corner->excess, corner->change);
}

/* Whether a swap may close more than it opens in one slot, and fewer in the
 * other. */
static bool
may_shift(const lg_family_case *c, size_t from, size_t to)
{
    const lg_classes *classes = &c->classes;
    lg_fn spare = from < classes->n_fixed
                      ? classes->classes[classes->fixed[from]].spare
                      : NULL;
    lg_fn room = to < classes->n_fixed
                     ? classes->classes[classes->fixed[to]].room
                     : NULL;

    return !(spare && lg_shown_zero(c->region, spare)) &&
           !(room && lg_shown_zero(c->region, room));
}

static size_t
priced_slots(const lg_family_case *c)
{
    return c->classes.n_fixed + c->classes.has_others;
}

static lg_status
add_order(tableau *t, const lg_family_case *c, lg_fn *excess)
{
    for (size_t from = 0; from < priced_slots(c); from++)
        for (size_t to = 0; to < priced_slots(c); to++) {
            if (!may_shift(c, from, to))
                continue;
            for (size_t j = 0; j < t->n; j++)
                excess[j] =
                    lg_attempt_integer(t->attempt, (j == to) - (j == from));
            LG_TRY(add_row(t, excess, lg_attempt_integer(t->attempt, 0)));
        }
    return LG_OK;
}

static lg_status
add_listed(tableau *t, const lg_move_parts *parts, lg_fn *excess)
{
    for (size_t i = 0; i < parts->count; i++) {
        const lg_move_part *p = &parts->at[i];
        for (size_t j = 0; j < t->n; j++)
            excess[j] = lg_attempt_integer(
                t->attempt, p->signature[2 * j] - p->signature[2 * j + 1]);
        if (p->change)
            LG_TRY(add_row(t, excess, p->change));
    }
    return LG_OK;
}

static lg_status
set_up(tableau *t, const lg_family_case *c)
{
    lg_fn *excess = LG_ARRAY(&t->pool, lg_fn, t->n);

    t->row_of = LG_ARRAY(&t->pool, size_t, t->n);
    LG_TRY_MEMORY(LG_RESERVE(&t->pool, t->cells, t->room, t->n * (t->n + 1)) &&
                      !t->pool.failed,
                  t->attempt->err);
    for (size_t i = 0; i < t->n; i++) {
        t->row_of[i] = t->n_rows++;
        for (size_t j = 0; j <= t->n; j++)
            row_at(t, i)[j] = lg_attempt_integer(t->attempt, i == j);
    }
    LG_TRY(add_order(t, c, excess));
    for (size_t p = 0; p < c->n_pieces; p++)
        LG_TRY(c->swaps.pieces[p].listed
                   ? add_listed(t, &c->swaps.pieces[p].parts, excess)
                   : lg_case_visit_corners(c, t->attempt, LG_KIND_SWAP, p,
                                           add_corner, t));
    return LG_OK;
}

/* Bland's rule, under which a price, being free, comes first. */
static size_t
entering_column(const tableau *t, const lg_fn *row)
{
    const lg_region *point = t->attempt->region;
    size_t best = LG_NONE;

    for (size_t j = 0; j < t->n; j++)
        if ((t->row_of[j] < t->n ? !lg_shown_zero(point, row[j])
                                 : lg_shown_positive(point, row[j])) &&
            (best == LG_NONE || t->row_of[j] < t->row_of[best]))
            best = j;
    return best;
}

static void
pivot(tableau *t, size_t number, size_t column)
{
    lg_fn *chosen = row_at(t, number);

    for (size_t i = 0; i < t->n_rows; i++) {
        lg_fn *row = row_at(t, i);
        if (i == number || lg_fn_is_zero(row[column]))
            continue;
        lg_fn factor = lg_fn_div(row[column], chosen[column]);
        for (size_t j = 0; j <= t->n; j++)
            row[j] = j == column
                         ? factor
                         : lg_fn_sub(row[j], lg_fn_mul(factor, chosen[j]));
    }
    for (size_t j = 0; j <= t->n; j++)
        chosen[j] = lg_attempt_integer(t->attempt, j == column);
    t->row_of[column] = number;
}

/* Sets `conflict` to NULL, or to a negative row that nothing can raise. */
static lg_status
solve(lg_fn *conflict, tableau *t)
{
    for (size_t i = t->n; i < t->n_rows; i++) {
        const lg_fn *row = row_at(t, i);
        if (lg_shown_non_negative(t->attempt->region, row[t->n]))
            continue;
        const size_t column = entering_column(t, row);
        if (column == LG_NONE) {
            *conflict = row[t->n];
            return LG_OK;
        }
        LG_TRY(lg_attempt_spend(t->attempt, 20 * t->n_rows * t->n));
        pivot(t, i, column);
        i = t->n - 1;
    }
    *conflict = NULL;
    return LG_OK;
}

/* Sets the prices if there are any at the point.  `question` gets a row that is
 * not shown to be non-negative on the whole region, if there is one. */
static lg_status
propose(lg_fn *question, lg_family_case *c, lg_attempt *attempt,
        const lg_region *point)
{
    LG_SCOPED(tableau) t = { attempt, .n = lg_case_slots(c) };
    lg_fn conflict = NULL;

    attempt->region = point;
    lg_status status = set_up(&t, c);
    if (status == LG_OK)
        status = solve(&conflict, &t);
    attempt->region = c->region;
    LG_TRY(status);
    for (size_t i = t.n; !*question && i < t.n_rows; i++) {
        lg_fn value = conflict ? conflict : row_at(&t, i)[t.n];
        if (lg_shown_defined(c->region, value) &&
            !lg_shown_non_negative(c->region, value))
            *question = value;
    }
    if (conflict)
        return LG_OK;
    c->prices = LG_ARRAY(attempt->pool, lg_fn, t.n);
    LG_TRY_MEMORY(c->prices, attempt->err);
    for (size_t j = 0; j < t.n; j++)
        c->prices[j] = row_at(&t, j)[t.n];
    return LG_OK;
}

static bool
are_in_order(const lg_family_case *c)
{
    for (size_t slot = 0; slot < lg_case_slots(c); slot++)
        if (!lg_shown_defined(c->region, c->prices[slot]))
            return false;
    for (size_t from = 0; from < priced_slots(c); from++)
        for (size_t to = 0; to < priced_slots(c); to++)
            if (may_shift(c, from, to) &&
                !lg_shown_at_most(c->region, c->prices[to], c->prices[from]))
                return false;
    return true;
}

static bool
cover_listed(const lg_family_case *c, const lg_move_parts *parts)
{
    for (size_t i = 0; i < parts->count; i++) {
        lg_fn slack = lg_case_listed_slack(c, &parts->at[i]);
        if (slack && !lg_shown_non_negative(c->region, slack))
            return false;
    }
    return true;
}

/* The proposal is worth nothing until this accepts it. */
static lg_status
test(lg_family_case *c, lg_attempt *attempt)
{
    bool hold = are_in_order(c);

    for (size_t p = 0; hold && p < c->n_pieces; p++) {
        const lg_piece_proof *proof = &c->swaps.pieces[p];
        if (!proof->listed)
            LG_TRY(lg_case_price_counts(c, attempt, p));
        hold = proof->listed ? cover_listed(c, &proof->parts)
                             : proof->tree != NULL;
    }
    if (!hold)
        c->prices = NULL;
    return LG_OK;
}

lg_status
lg_case_find_prices(lg_fn *question, lg_family_case *c, lg_attempt *attempt)
{
    size_t n_open = 0;

    for (size_t v = 0; v < attempt->n_free; v++)
        n_open += !c->region->pinned[v];
    for (size_t i = 0; !c->prices && i < (n_open ? LG_SAMPLE_POINTS : 1); i++) {
        const lg_region *point = lg_case_sample(c, attempt, i);
        if (point)
            LG_TRY(propose(question, c, attempt, point));
        if (c->prices)
            LG_TRY(test(c, attempt));
    }
    return LG_OK;
}
