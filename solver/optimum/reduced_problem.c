/* Packs what is left of a node for the volume algorithm, and prices it. */
#include "solver/optimum/reduced_problem.h"

#include <string.h>

/* Dense columns are faster if one cell in this many is in use. */
enum { SPARSENESS = 10 };

struct lg_reduced_cell {
    int64_t cost;
    uint32_t client, facility;
};

void
lg_reduced_init(lg_reduced_problem *reduced, lg_prover *p)
{
    const size_t m = p->model->n_facilities, n = p->model->n_clients;
    reduced->client = LG_ARRAY(&p->pool, uint32_t, n);
    reduced->limit = LG_ARRAY(&p->pool, int64_t, n);
    reduced->start = LG_ARRAY(&p->pool, size_t, m);
    reduced->length = LG_ARRAY(&p->pool, size_t, m);
}

/* Lists the client's free facilities up to somewhat beyond its multiplier, and
 * returns the cost at which the list ends. */
static int64_t
gather(lg_reduced_problem *reduced, lg_prover *p, const lg_state *state,
       size_t client, int64_t leeway)
{
    const lg_row *row = p->rows.row + client;
    const int64_t lambda = p->trial[client];
    const size_t first = reduced->n_cells;
    int64_t limit = lambda < row->ceiling / 4 && leeway < row->ceiling / 2
                        ? 2 * lambda + leeway
                        : row->ceiling;
    size_t count = first, enough = first + 3, t = 0;
    for (; t < row->count && row->entries[t].cost < limit; t++) {
        const lg_entry *entry = row->entries + t;
        const lg_state fixing = state[entry->facility];
        if (fixing == LG_FIXED_OPEN ||
            (count >= enough && entry->cost > lambda)) {
            limit = entry->cost;
            break;
        }
        reduced->cells[count] =
            (struct lg_reduced_cell){ entry->cost, (uint32_t)reduced->n_clients,
                                      entry->facility };
        count += fixing == LG_FREE;
        if (entry->cost <= lambda)
            enough = count + (count - first) / 2 + 3;
    }
    while (count > first && reduced->cells[count - 1].cost >= limit)
        count--;
    reduced->n_cells = count;
    p->work += t + 1;
    return limit;
}

static bool
gather_all(lg_reduced_problem *reduced, lg_prover *p, const lg_state *state)
{
    const int64_t scale = p->deciding ? p->scaling->top : p->goal;
    const int64_t leeway = 4 * (scale / (int64_t)p->rows.count) + 1;
    reduced->n_clients = reduced->n_cells = 0;
    reduced->constant = 0;
    for (size_t j = 0; j < p->rows.count; j++) {
        const lg_row *row = p->rows.row + j;
        const size_t first = reduced->n_cells;
        int64_t limit;
        do {
            reduced->n_cells = first;
            if (!LG_RESERVE(&p->pool, reduced->cells, reduced->cell_room,
                            first + row->count + 1))
                return false;
            limit = gather(reduced, p, state, j, leeway);
        } while (limit == row->ceiling && !row->final &&
                 (p->trial[j] >= limit || reduced->n_cells == first) &&
                 !lg_prover_halted(p) && lg_rows_grow(&p->rows, j, 0));
        if (reduced->n_cells == first && !p->dearest) {
            reduced->constant += p->trial[j] = limit;
        } else {
            reduced->client[reduced->n_clients] = (uint32_t)j;
            reduced->limit[reduced->n_clients++] = limit;
        }
    }
    return true;
}

/* Makes room for the columns and sets their starts. */
static bool
lay_out(lg_reduced_problem *reduced, lg_prover *p)
{
    const lg_subproblem *subproblem = &p->subproblem;
    size_t size = 0;
    reduced->dense =
        subproblem->n_free * reduced->width <= SPARSENESS * reduced->n_cells;
    memset(reduced->length, 0,
           p->model->n_facilities * sizeof *reduced->length);
    for (size_t t = 0; t < reduced->n_cells && !reduced->dense; t++)
        reduced->length[reduced->cells[t].facility]++;
    for (size_t t = 0; t < subproblem->n_free; t++) {
        const size_t i = subproblem->free[t];
        reduced->start[i] = size;
        size += reduced->dense ? reduced->width : reduced->length[i];
        reduced->length[i] = 0;
    }
    if (!LG_RESERVE(&p->pool, reduced->cost, reduced->cost_room, size + 1))
        return false;
    if (!reduced->dense)
        return LG_RESERVE(&p->pool, reduced->index, reduced->index_room,
                          size + 1);
    memset(reduced->cost, 0x7f, size * sizeof *reduced->cost);
    return true;
}

bool
lg_reduced_build(lg_reduced_problem *reduced, lg_prover *p,
                 const lg_state *state)
{
    if (!gather_all(reduced, p, state))
        return false;
    for (size_t i = 0; i < p->model->n_facilities; i++)
        if (state[i] == LG_FIXED_OPEN)
            reduced->constant += p->scaling->opening[i];
    reduced->width =
        (reduced->n_clients + LG_PADDING - 1) / LG_PADDING * LG_PADDING;

    int64_t sum = 0; /* bounds the sum over any column */
    for (size_t j = 0; j < reduced->n_clients; j++)
        sum += reduced->limit[j];
    for (reduced->shift = 0; sum >> reduced->shift >= 1 << 30;)
        reduced->shift++;
    if (!lay_out(reduced, p))
        return false;

    for (size_t t = 0; t < reduced->n_cells; t++) {
        const struct lg_reduced_cell cell = reduced->cells[t];
        size_t at = reduced->start[cell.facility];
        if (reduced->dense) {
            at += cell.client;
        } else {
            at += reduced->length[cell.facility]++;
            reduced->index[at] = cell.client;
        }
        reduced->cost[at] = (int32_t)(cell.cost >> reduced->shift);
    }
    p->work += 2 * reduced->n_cells + p->model->n_facilities;
    return true;
}

LG_VECTORISED static void
price_columns(int64_t *price, const lg_reduced_problem *reduced,
              const lg_subproblem *subproblem, const int64_t *opening,
              const int32_t *lambda)
{
    const size_t width = reduced->width / LG_PADDING * LG_PADDING;
    for (size_t t = 0; t < subproblem->n_free; t++) {
        const size_t i = subproblem->free[t];
        const int32_t *cost = reduced->cost + reduced->start[i];
        int32_t paid = 0;
        if (reduced->dense) {
#pragma omp simd reduction(+ : paid)
            for (size_t j = 0; j < width; j++)
                paid += lambda[j] > cost[j] ? lambda[j] - cost[j] : 0;
        } else {
            const uint32_t *index = reduced->index + reduced->start[i];
            for (size_t c = 0; c < reduced->length[i]; c++) {
                const int32_t surplus = lambda[index[c]] - cost[c];
                paid += surplus > 0 ? surplus : 0;
            }
        }
        price[i] = (opening[i] >> reduced->shift) - paid;
    }
}

void
lg_reduced_price(const lg_reduced_problem *reduced, lg_prover *p,
                 const int32_t *lambda)
{
    price_columns(p->price, reduced, &p->subproblem, p->scaling->opening,
                  lambda);
    p->work +=
        (reduced->dense ? p->subproblem.n_free * reduced->width / LG_PADDING
                        : reduced->n_cells / 2) +
        8 * p->subproblem.n_free + reduced->width;
}

LG_VECTORISED static void
serve_dense(float *slope, const int32_t *cost, const int32_t *lambda,
            size_t width)
{
#pragma omp simd
    for (size_t j = 0; j < width; j++)
        slope[j] -= lambda[j] > cost[j] ? 1.0F : 0.0F;
}

void
lg_reduced_serve(float *slope, const lg_reduced_problem *reduced,
                 size_t facility, const int32_t *lambda)
{
    const size_t start = reduced->start[facility];
    if (reduced->dense)
        serve_dense(slope, reduced->cost + start, lambda, reduced->width);
    for (size_t c = start; c < start + reduced->length[facility]; c++)
        slope[reduced->index[c]] -=
            (float)(lambda[reduced->index[c]] > reduced->cost[c]);
}
