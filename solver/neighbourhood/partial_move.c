/* Updates each client's cost, and what opening each facility would save, as a
 * move is built or undone.  Also computes the move's exact change in cost. */
#include "solver/neighbourhood/partial_move.h"

static void
set_cost(lg_partial_move *p, size_t row, int64_t cost)
{
    const lg_arcs rows = p->tables->rows;
    const int64_t old = p->cost[row];
    const int64_t low = old < cost ? old : cost, high = old + cost - low;
    const int64_t sign = old < cost ? 1 : -1;
    const lg_arc *start = rows.arcs + rows.first[row], *arc = start;
    const lg_arc *end = rows.arcs + rows.first[row + 1];
    int64_t *gain = p->gain;
    for (; arc < end && arc->cost < high; arc++)
        gain[arc->to] += sign * (high - (arc->cost > low ? arc->cost : low));
    p->cost[row] = cost;
    p->change += cost - old;
    p->work += (uint64_t)(arc - start) + 1;
}

static int64_t
nearest_open(const lg_partial_move *p, size_t row)
{
    const lg_arcs rows = p->tables->rows;
    for (size_t a = rows.first[row]; a < rows.first[row + 1]; a++)
        if (p->open[rows.arcs[a].to])
            return rows.arcs[a].cost;
    return p->tables->ceiling[row];
}

void
lg_partial_move_init(lg_partial_move *p, lg_pool *pool,
                     const lg_scan_tables *tables)
{
    const lg_truncated_instance *truncated = tables->truncated;
    const size_t most_moved = 2 * truncated->reach + 2;
    const size_t n_arcs = tables->rows.first[tables->n_rows];
    *p = (lg_partial_move){
        .tables = tables,
        .gain = LG_ARRAY(pool, int64_t, tables->n_slots),
        .moved = LG_ARRAY(pool, size_t, most_moved),
        .open = LG_ARRAY(pool, bool, tables->n_slots),
        .cost = LG_ARRAY(pool, int64_t, tables->n_rows),
        .trail = LG_ARRAY(pool, lg_arc,
                          tables->n_rows < n_arcs / most_moved
                              ? tables->n_rows * most_moved
                              : n_arcs),
        .trail_before = LG_ARRAY(pool, size_t, most_moved),
        .flags =
            lg_pool_copy(pool, truncated->open, truncated->model->n_facilities,
                         sizeof *truncated->open),
        .seen = LG_ARRAY(pool, bool, tables->n_rows),
        .scratch = lg_pool_mpz(pool, 1),
    };
    if (pool->failed)
        return;
    for (size_t s = 0; s < tables->n_slots; s++) {
        p->open[s] = truncated->open[tables->slots[s].facility];
        p->gain[s] = -tables->slots[s].opening;
    }
    for (size_t r = 0; r < tables->n_rows; r++)
        set_cost(p, r, nearest_open(p, r));
    p->change = 0;
}

static void
flip(lg_partial_move *p, size_t slot)
{
    const int64_t opening = p->tables->slots[slot].opening;
    p->open[slot] = !p->open[slot];
    p->change += p->open[slot] ? opening : -opening;
}

void
lg_partial_move_flip(lg_partial_move *p, size_t slot)
{
    const lg_arcs columns = p->tables->columns;
    p->trail_before[p->n_moved] = p->n_trail;
    p->moved[p->n_moved++] = slot;
    flip(p, slot);
    const bool opened = p->open[slot];
    for (size_t a = columns.first[slot]; a < columns.first[slot + 1]; a++) {
        const lg_arc arc = columns.arcs[a];
        if (opened ? arc.cost >= p->cost[arc.to] : arc.cost != p->cost[arc.to])
            continue;
        p->trail[p->n_trail++] = (lg_arc){ p->cost[arc.to], arc.to };
        set_cost(p, arc.to, opened ? arc.cost : nearest_open(p, arc.to));
    }
    p->work += columns.first[slot + 1] - columns.first[slot] + 1;
}

void
lg_partial_move_undo(lg_partial_move *p)
{
    flip(p, p->moved[--p->n_moved]);
    while (p->n_trail > p->trail_before[p->n_moved]) {
        const lg_arc earlier = p->trail[--p->n_trail];
        set_cost(p, earlier.to, earlier.cost);
    }
}

/* Adds the change in the unseen rows of the facility's column. */
static void
add_column(mpz_t change, lg_partial_move *p, size_t facility)
{
    enum { EXACT_WORK = 20 };
    const lg_truncated_instance *truncated = p->tables->truncated;
    for (size_t n = truncated->first[facility];
         n < truncated->first[facility + 1]; n++) {
        const size_t row = (size_t)truncated->columns[n].to;
        if (p->seen[row])
            continue;
        p->seen[row] = true;
        p->work += EXACT_WORK;
        const lg_key before = lg_truncated_key(truncated, row, truncated->open);
        const lg_key after = lg_truncated_key(truncated, row, p->flags);
        lg_costs_add_change(change, &truncated->costs, row, before, after,
                            p->scratch);
    }
}

void
lg_partial_move_exact(mpz_t change, lg_partial_move *p)
{
    const lg_truncated_instance *truncated = p->tables->truncated;
    const lg_slot *slots = p->tables->slots;
    mpz_set_ui(change, 0);
    for (size_t n = 0; n < p->n_moved; n++) {
        const size_t i = slots[p->moved[n]].facility;
        p->flags[i] = !truncated->open[i];
        (p->flags[i] ? mpz_add : mpz_sub)(
            change, change, lg_costs_opening(&truncated->costs, i));
    }
    for (size_t n = 0; n < p->n_moved; n++)
        add_column(change, p, slots[p->moved[n]].facility);
    for (size_t n = 0; n < p->n_moved; n++) {
        const size_t i = slots[p->moved[n]].facility;
        p->flags[i] = truncated->open[i];
        for (size_t link = truncated->first[i]; link < truncated->first[i + 1];
             link++)
            p->seen[truncated->columns[link].to] = false;
    }
}
