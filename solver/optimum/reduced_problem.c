#include "solver/optimum/reduced_problem.h"

#include <string.h>

/* Dense columns are faster if one cell in this many is in use. */
enum { SPARSENESS = 10 };

struct lg_core_cell {
    int64_t cost;
    uint32_t client, facility;
};

void
lg_core_init(lg_core *core, lg_prover *p)
{
    const size_t m = p->model->n_facilities, n = p->model->n_clients;
    core->client = LG_ARRAY(&p->pool, uint32_t, n);
    core->limit = LG_ARRAY(&p->pool, int64_t, n);
    core->start = LG_ARRAY(&p->pool, size_t, m);
    core->length = LG_ARRAY(&p->pool, size_t, m);
}

/* Lists the client's free facilities up to somewhat beyond its multiplier, and
 * returns the cost at which the list ends. */
static int64_t
gather(lg_core *core, lg_prover *p, const lg_state *state, size_t client,
       int64_t leeway)
{
    const lg_row *row = p->rows.row + client;
    const int64_t lambda = p->trial[client];
    const size_t first = core->n_cells;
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
        core->cells[count] =
            (struct lg_core_cell){ entry->cost, (uint32_t)core->n_clients,
                                   entry->facility };
        count += fixing == LG_FREE;
        if (entry->cost <= lambda)
            enough = count + (count - first) / 2 + 3;
    }
    while (count > first && core->cells[count - 1].cost >= limit)
        count--;
    core->n_cells = count;
    p->work += t + 1;
    return limit;
}

static bool
gather_all(lg_core *core, lg_prover *p, const lg_state *state)
{
    const int64_t scale = p->deciding ? p->gauge->top : p->goal;
    const int64_t leeway = 4 * (scale / (int64_t)p->rows.count) + 1;
    core->n_clients = core->n_cells = 0;
    core->constant = 0;
    for (size_t j = 0; j < p->rows.count; j++) {
        const lg_row *row = p->rows.row + j;
        const size_t first = core->n_cells;
        int64_t limit;
        do {
            core->n_cells = first;
            if (!LG_RESERVE(&p->pool, core->cells, core->cell_room,
                            first + row->count + 1))
                return false;
            limit = gather(core, p, state, j, leeway);
        } while (limit == row->ceiling && !row->final &&
                 (p->trial[j] >= limit || core->n_cells == first) &&
                 !lg_prover_halted(p) && lg_rows_grow(&p->rows, j, 0));
        if (core->n_cells == first) {
            core->constant += p->trial[j] = limit;
        } else {
            core->client[core->n_clients] = (uint32_t)j;
            core->limit[core->n_clients++] = limit;
        }
    }
    return true;
}

/* Makes room for the columns and sets their starts. */
static bool
lay_out(lg_core *core, lg_prover *p)
{
    const lg_pick *pick = &p->pick;
    size_t size = 0;
    core->dense = pick->n_free * core->width <= SPARSENESS * core->n_cells;
    memset(core->length, 0, p->model->n_facilities * sizeof *core->length);
    for (size_t t = 0; t < core->n_cells && !core->dense; t++)
        core->length[core->cells[t].facility]++;
    for (size_t t = 0; t < pick->n_free; t++) {
        const size_t i = pick->free[t];
        core->start[i] = size;
        size += core->dense ? core->width : core->length[i];
        core->length[i] = 0;
    }
    if (!LG_RESERVE(&p->pool, core->cost, core->cost_room, size + 1))
        return false;
    if (!core->dense)
        return LG_RESERVE(&p->pool, core->index, core->index_room, size + 1);
    memset(core->cost, 0x7f, size * sizeof *core->cost);
    return true;
}

bool
lg_core_build(lg_core *core, lg_prover *p, const lg_state *state)
{
    if (!gather_all(core, p, state))
        return false;
    for (size_t i = 0; i < p->model->n_facilities; i++)
        if (state[i] == LG_FIXED_OPEN)
            core->constant += p->gauge->opening[i];
    core->width = (core->n_clients + LG_LANES - 1) / LG_LANES * LG_LANES;

    int64_t sum = 0; /* bounds the sum over any column */
    for (size_t j = 0; j < core->n_clients; j++)
        sum += core->limit[j];
    for (core->shift = 0; sum >> core->shift >= 1 << 30;)
        core->shift++;
    if (!lay_out(core, p))
        return false;

    for (size_t t = 0; t < core->n_cells; t++) {
        const struct lg_core_cell cell = core->cells[t];
        size_t at = core->start[cell.facility];
        if (core->dense) {
            at += cell.client;
        } else {
            at += core->length[cell.facility]++;
            core->index[at] = cell.client;
        }
        core->cost[at] = (int32_t)(cell.cost >> core->shift);
    }
    p->work += 2 * core->n_cells + p->model->n_facilities;
    return true;
}

LG_VECTORISED static void
price_columns(int64_t *price, const lg_core *core, const lg_pick *pick,
              const int64_t *opening, const int32_t *lambda)
{
    const size_t width = core->width / LG_LANES * LG_LANES;
    for (size_t t = 0; t < pick->n_free; t++) {
        const size_t i = pick->free[t];
        const int32_t *cost = core->cost + core->start[i];
        int32_t paid = 0;
        if (core->dense) {
#pragma omp simd reduction(+ : paid)
            for (size_t j = 0; j < width; j++)
                paid += lambda[j] > cost[j] ? lambda[j] - cost[j] : 0;
        } else {
            const uint32_t *index = core->index + core->start[i];
            for (size_t c = 0; c < core->length[i]; c++) {
                const int32_t surplus = lambda[index[c]] - cost[c];
                paid += surplus > 0 ? surplus : 0;
            }
        }
        price[i] = (opening[i] >> core->shift) - paid;
    }
}

void
lg_core_price(const lg_core *core, lg_prover *p, const int32_t *lambda)
{
    price_columns(p->price, core, &p->pick, p->gauge->opening, lambda);
    p->work += (core->dense ? p->pick.n_free * core->width / LG_LANES
                            : core->n_cells / 2) +
               8 * p->pick.n_free + core->width;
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
lg_core_serve(float *slope, const lg_core *core, size_t facility,
              const int32_t *lambda)
{
    const size_t start = core->start[facility];
    if (core->dense)
        serve_dense(slope, core->cost + start, lambda, core->width);
    for (size_t c = start; c < start + core->length[facility]; c++)
        slope[core->index[c]] -=
            (float)(lambda[core->index[c]] > core->cost[c]);
}
