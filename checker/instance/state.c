/* A move under construction: what is open, and how the total has changed. */
#include "checker/instance/instance.h"

/* The position of the first open facility of a row from `n` on, or the row's
 * horizon. */
static size_t
next_open(const State *s, const Row *row, size_t n)
{
    while (n + 1 < row->count && !s->open[row->entries[n].facility])
        n++;
    return n + 1 < row->count ? n : row->count - 1;
}

/* Sets `levels` to the client's costs at its nearest open facilities. */
static void
find_levels(State *s, size_t client)
{
    const Row *row = &s->matrix.rows[client];
    for (size_t t = 0, n = 0; t < s->matrix.costs->depth; t++, n++) {
        n = next_open(s, row, n);
        mpz_set(s->levels + t, row->entries[n].cost);
    }
    cap_levels(s->levels, s->matrix.costs);
}

static size_t
last_serving(const State *s, const Row *row)
{
    size_t n = next_open(s, row, 0);
    for (size_t t = 1; t < s->matrix.costs->depth; t++)
        n = next_open(s, row, n + 1);
    return n;
}

/* What the client counts for in `change`: with outliers, no more than its
 * weight times the threshold (Lemma 13). */
static void
find_payment(mpz_t paid, State *s, size_t client)
{
    find_levels(s, client);
    sum_levels(paid, s->levels, s->matrix.costs, NULL);
    if (s->most && mpz_cmp(paid, s->most + client) > 0)
        mpz_set(paid, s->most + client);
}

static void
update(State *s, size_t client)
{
    mpz_sub(s->change, s->change, s->paid + client);
    find_payment(s->paid + client, s, client);
    mpz_add(s->change, s->change, s->paid + client);
}

void
flip(State *s, size_t facility)
{
    const bool open = s->open[facility] = !s->open[facility];
    const Column *column = &s->matrix.columns[facility];
    (open ? mpz_add : mpz_sub)(s->change, s->change,
                               s->matrix.costs->opening + facility);
    for (size_t n = 0; n < column->count; n++) {
        const size_t j = column->cells[n].client;
        const Row *row = &s->matrix.rows[j];
        const size_t position = column->cells[n].position, old = s->serving[j];
        if (position > old)
            continue;
        if (s->paid) {
            s->serving[j] = last_serving(s, row);
            update(s, j);
        } else {
            s->serving[j] = next_open(s, row, position);
            mpz_sub(s->change, s->change, row->entries[old].cost);
            mpz_add(s->change, s->change, row->entries[s->serving[j]].cost);
        }
    }
}

bool
is_next(const State *s, size_t facility)
{
    const size_t previous = s->previous[facility];
    return previous == NONE || s->open[previous] != s->in->local[previous];
}

void
bound_gain(mpz_t gain, State *s, size_t facility)
{
    const Costs *costs = s->matrix.costs;
    const Column *column = &s->matrix.columns[facility];
    if (costs->depth == 1) { /* Lemma 7 */
        flip(s, facility);
        mpz_neg(gain, s->change);
        flip(s, facility);
        mpz_add(gain, gain, s->change);
        return;
    }
    mpz_neg(gain, costs->opening + facility); /* Lemma 14 */
    for (size_t n = 0; n < column->count; n++) {
        const struct cell *c = &column->cells[n];
        if (c->position > s->serving[c->client])
            continue;
        find_levels(s, c->client);
        sum_levels(s->scratch, s->levels, costs,
                   s->matrix.rows[c->client].entries[c->position].cost);
        mpz_add(gain, gain, s->paid + c->client);
        mpz_sub(gain, gain, s->scratch);
    }
}

void
bound_savings(mpz_ptr savings, State *s)
{
    for (size_t i = 0; i < s->in->n_facilities; i++)
        mpz_set(savings + i, s->matrix.costs->opening + i);
    for (size_t j = 0; j < s->in->n_clients; j++) {
        const Row *row = &s->matrix.rows[j];
        const size_t i =
            row->count ? row->entries[next_open(s, row, 0)].facility : NONE;
        if (i == NONE)
            continue;
        find_payment(s->scratch, s, j);
        mpz_add(savings + i, savings + i, s->scratch);
        s->open[i] = false;
        find_payment(s->scratch, s, j);
        mpz_sub(savings + i, savings + i, s->scratch);
        s->open[i] = true;
    }
}

/* Sets `total` to the rows' costs without the outliers, and returns the dearest
 * rate that is paid. */
static mpq_srcptr
settle_rows(mpz_t total, State *s)
{
    for (size_t j = 0; j < s->in->n_clients; j++)
        if (s->matrix.rows[j].count)
            charge(s->matrix.costs, j,
                   s->matrix.rows[j].entries[s->serving[j]].cost);
    return drop_outliers(total, s->matrix.costs);
}

mpz_srcptr
exact_change(State *s)
{
    if (!s->most)
        return s->change;
    settle_rows(s->scratch, s);
    for (size_t i = 0; i < s->in->n_facilities; i++)
        if (s->open[i])
            mpz_add(s->scratch, s->scratch, s->matrix.costs->opening + i);
    mpz_sub(s->scratch, s->scratch, s->start);
    return s->scratch;
}

/* Any threshold will do, and both roundings lower the bound.  It is tight at
 * `local`, and as high as may be if a move can close many. */
static void
set_threshold(State *s)
{
    const Costs *costs = s->matrix.costs;
    mpq_srcptr threshold = settle_rows(s->scratch, s);
    if (s->moves.closings && mpq_sgn(threshold))
        threshold = costs->cheapest_dropped;
    s->most = integers(s->in->n_clients);
    for (size_t j = 0; j < s->in->n_clients; j++) {
        mpz_mul(s->most + j, costs->weight + j, mpq_numref(threshold));
        mpz_fdiv_q(s->most + j, s->most + j, mpq_denref(threshold));
    }
    scale_up(s->scratch, threshold, costs->outliers);
    mpz_sub(s->start, s->start, s->scratch);
}

void
state_init(State *s, Instance *in, Costs *costs, const mpz_t cap)
{
    const size_t m = in->n_facilities, n = in->n_clients;
    *s = (State){ .in = in,
                  .previous = NEW(size_t, m),
                  .open = memcpy(NEW(bool, m), in->local, m * sizeof(bool)),
                  .serving = NEW(size_t, n),
                  .levels = integers(costs->depth) };
    mpz_inits(s->start, s->change, s->scratch, NULL);
    moves_init(&s->moves, in);
    matrix_init(&s->matrix, costs, &s->moves, cap);
    for (size_t j = 0; j < n; j++)
        if (s->matrix.rows[j].count)
            s->serving[j] = last_serving(s, &s->matrix.rows[j]);
    if (costs->outliers)
        set_threshold(s);
    if (costs->outliers || costs->depth > 1)
        s->paid = integers(n);

    for (size_t j = 0; j < n; j++)
        if (s->matrix.rows[j].count) {
            mpz_ptr paid = s->paid ? s->paid + j : s->scratch;
            find_payment(paid, s, j);
            mpz_add(s->start, s->start, paid);
        }
    for (size_t i = 0; i < m; i++) {
        s->previous[i] = NONE;
        if (s->open[i])
            mpz_add(s->start, s->start, costs->opening + i);
    }
}
