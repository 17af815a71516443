/* Lists each client's row: the facilities that could serve it after one move,
 * with their costs.  Also tests whether two facilities are interchangeable. */
#include "checker/instance/instance.h"

/* No move closes more facilities than this. */
static size_t
most_closed(const Moves *moves)
{
    const Instance *in = moves->in;
    const size_t *all = moves->all, total = moves->width - 2;
    const bool by_group = in->problem == RED_BLUE;
    size_t most = 0;
    for (size_t s = by_group ? 0 : total; s < total + !by_group; s += 2)
        if (moves->kinds & MOVE_SWAP)
            most += smaller(moves->limit, smaller(all[s], all[s + 1]));
    most = smaller(most, moves->total_limit);
    if (moves->closings > most)
        return moves->closings;
    return !most && (moves->kinds & MOVE_CLOSE) ? 1 : most;
}

/* The cost beyond which the client need not tell facilities apart (Lemma 5). */
static void
find_cap(mpz_t own, Costs *costs, const mpz_t cap)
{
    mpz_srcptr weight = costs->weight + costs->client;
    mpz_srcptr penalty = costs->penalty + costs->client;
    mpz_set(own, cap);
    if (costs->outliers)
        mpz_mul(own, cap, weight);
    if (costs->depth > 1)
        scale_up(own, costs->walk->in->potential, cap);
    if (mpz_sgn(penalty) >= 0 && mpz_cmp(penalty, own) < 0)
        mpz_set(own, penalty);
}

/* The horizon is `cap`, or the cost of the open facility after the `closable`
 * nearest if that is less (Lemma 5). */
static void
fill_row(Row *row, Costs *costs, size_t closable, const mpz_t cap, mpz_t cost)
{
    size_t i;
    while ((i = costs_next(cost, costs)) != NONE && mpz_cmp(cost, cap) < 0 &&
           !(costs->walk->in->local[i] && closable-- == 0))
        row_append(row, i, cost);
    if (i == NONE || mpz_cmp(cost, cap) > 0)
        mpz_set(cost, cap);
    while (row->count && !mpz_cmp(row->entries[row->count - 1].cost, cost))
        row_shorten(row, row->count - 1);
    row_append(row, NONE, cost);
    /* Ties with the horizon can be many, so their room is given back. */
    row->entries = resize(row->entries, row->count, sizeof *row->entries);
}

void
matrix_init(Matrix *matrix, Costs *costs, const Moves *moves, const mpz_t cap)
{
    const Instance *in = moves->in;
    *matrix = (Matrix){ .in = in,
                        .costs = costs,
                        .rows = NEW(Row, in->n_clients),
                        .columns = NEW(Column, in->n_facilities),
                        .marks = NEW(mpz_srcptr, in->n_clients) };
    mpz_ptr cost = integers(2), own_cap = cost + 1;
    const size_t closable = most_closed(moves) + costs->depth - 1;
    for (size_t j = 0; j < in->n_clients; j++) {
        Row *row = &matrix->rows[j];
        if (!mpz_sgn(costs->weight + j))
            continue;
        row->weight = costs->outliers ? costs->weight + j : NULL;
        costs_start(costs, j, NULL);
        find_cap(own_cap, costs, cap);
        fill_row(row, costs, closable, own_cap, cost);
        for (size_t n = 0; n + 1 < row->count; n++) {
            Column *column = &matrix->columns[row->entries[n].facility];
            *APPEND(column->cells, column->count) = (struct cell){ j, n };
        }
    }
}

static int
by_facility(const void *a, const void *b)
{
    return ORDER(((const struct entry *)a)->facility,
                 ((const struct entry *)b)->facility);
}

static int
by_content(const void *first, const void *second)
{
    const Row *a = first, *b = second;
    int order = ORDER(a->count, b->count);
    if (!order && a->weight)
        order = mpz_cmp(a->weight, b->weight);
    for (size_t n = 0; !order && n < a->count; n++) {
        order = by_facility(&a->entries[n], &b->entries[n]);
        if (!order)
            order = mpz_cmp(a->entries[n].cost, b->entries[n].cost);
    }
    return order;
}

static mpz_srcptr
cost_at(const Matrix *matrix, struct cell cell)
{
    return matrix->rows[cell.client].entries[cell.position].cost;
}

/* Read-only copies, in a canonical order, of the rows in which `a` is cheaper
 * than `b`, with the two exchanged if asked. */
static Row *
rows_preferring(size_t *count, Matrix *matrix, size_t a, size_t b,
                bool exchange)
{
    const Column *mine = &matrix->columns[a], *other = &matrix->columns[b];
    Row *copies = NEW(Row, mine->count);
    for (size_t n = 0; n < other->count; n++)
        matrix->marks[other->cells[n].client] =
            cost_at(matrix, other->cells[n]);
    *count = 0;
    for (size_t n = 0; n < mine->count; n++) {
        const struct cell cell = mine->cells[n];
        mpz_srcptr rival = matrix->marks[cell.client];
        if (rival && mpz_cmp(rival, cost_at(matrix, cell)) <= 0)
            continue;
        const Row *row = &matrix->rows[cell.client];
        struct entry *entries = NEW(struct entry, row->count);
        for (size_t e = 0; e < row->count; e++) {
            entries[e] = row->entries[e];
            if (exchange &&
                (entries[e].facility == a || entries[e].facility == b))
                entries[e].facility = a + b - entries[e].facility;
        }
        qsort(entries, row->count, sizeof *entries, by_facility);
        copies[(*count)++] = (Row){ row->count, entries, row->weight };
    }
    for (size_t n = 0; n < other->count; n++)
        matrix->marks[other->cells[n].client] = NULL;
    qsort(copies, *count, sizeof *copies, by_content);
    return copies;
}

static void
release_rows(Row *copies, size_t count)
{
    for (size_t n = 0; n < count; n++)
        release(copies[n].entries);
    release(copies);
}

/* Whether the two have one group, state and opening cost, and exchanging them
 * leaves the multiset of rows as it is (Lemma 6). */
bool
interchangeable(Matrix *matrix, size_t a, size_t b)
{
    if (slot_of(matrix->in, a) != slot_of(matrix->in, b) ||
        mpz_cmp(matrix->costs->opening + a, matrix->costs->opening + b))
        return false;
    size_t n_first, n_second;
    Row *first = rows_preferring(&n_first, matrix, a, b, true);
    Row *second = rows_preferring(&n_second, matrix, b, a, false);
    bool same = n_first == n_second;
    for (size_t n = 0; same && n < n_first; n++)
        same = !by_content(&first[n], &second[n]);
    release_rows(first, n_first);
    release_rows(second, n_second);
    return same;
}
