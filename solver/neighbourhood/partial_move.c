/* Updates each client's cost, and what opening each facility would save, as a
 * move is built or undone.  Also computes the move's exact change in cost.
 *
 * A term of a potential need not gain less from a set of openings than from its
 * members alone.  But it cannot fall below its share of the nearest opened
 * facility's cost, so `gain` still bounds what each of a set adds. */
#include "solver/neighbourhood/partial_move.h"

#include <stdlib.h>
#include <string.h>

#include "model/potential.h"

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

/* The first open arc of the row from `a` on, or the row's end. */
static size_t
next_open(const lg_partial_move *p, size_t row, size_t a)
{
    const lg_arcs rows = p->tables->rows;
    while (a < rows.first[row + 1] && !p->open[rows.arcs[a].to])
        a++;
    return a;
}

static int64_t
row_cost(const lg_partial_move *p, size_t row)
{
    const lg_scan_tables *tables = p->tables;
    const size_t end = tables->rows.first[row + 1];
    size_t a = next_open(p, row, tables->rows.first[row]);
    if (a == end)
        return tables->ceiling[row];
    if (!tables->capped)
        return tables->rows.arcs[a].cost;

    const int64_t capped = tables->capped[a];
    for (size_t t = row % tables->truncated->costs.depth; t && a < end; t--)
        a = next_open(p, row, a + 1);
    const int64_t cost =
        a < end ? tables->rows.arcs[a].cost : tables->ceiling[row];
    return cost < capped ? cost : capped;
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
        set_cost(p, r, row_cost(p, r));
    p->change = 0;
}

void
lg_partial_move_clear(lg_partial_move *p)
{
    lg_charges_clear(&p->charges);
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
    const bool opened = p->open[slot], potential = p->tables->capped;
    for (size_t a = columns.first[slot]; a < columns.first[slot + 1]; a++) {
        const lg_arc arc = columns.arcs[a];
        const int64_t old = p->cost[arc.to];
        if (opened ? arc.cost >= old
                   : arc.cost > old || (arc.cost < old && !potential))
            continue;
        p->trail[p->n_trail++] = (lg_arc){ old, arc.to };
        set_cost(p, arc.to,
                 opened && !potential ? arc.cost : row_cost(p, arc.to));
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

void
lg_partial_move_losses(int64_t *loss, lg_partial_move *p)
{
    const lg_arcs rows = p->tables->rows;
    memset(loss, 0, p->tables->n_slots * sizeof *loss);
    for (size_t r = 0; r < p->tables->n_rows; r++) {
        const size_t a = next_open(p, r, rows.first[r]);
        p->work += a - rows.first[r] + 1;
        if (a == rows.first[r + 1])
            continue;
        const size_t nearest = rows.arcs[a].to;
        p->open[nearest] = false;
        loss[nearest] += row_cost(p, r) - p->cost[r];
        p->open[nearest] = true;
    }
}

enum { EXACT_WORK = 20 }; /* for each row */

/* Adds the row's cost under `open`, or takes it away. */
static void
add_row(mpz_t change, lg_partial_move *p, size_t row, const bool *open,
        int sign)
{
    const lg_truncated_instance *truncated = p->tables->truncated;
    const lg_key first = lg_truncated_key(truncated, row, open, 0);
    for (size_t t = 0; t < truncated->costs.depth; t++) {
        lg_potential_term(p->scratch, &truncated->costs, row, t, first,
                          lg_truncated_key(truncated, row, open, t));
        (sign > 0 ? mpz_add : mpz_sub)(change, change, p->scratch);
    }
}

/* Adds the change in the unseen rows of the facility's column. */
static void
add_column(mpz_t change, lg_partial_move *p, size_t facility)
{
    const lg_truncated_instance *truncated = p->tables->truncated;
    for (size_t n = truncated->first[facility];
         n < truncated->first[facility + 1]; n++) {
        const size_t row = (size_t)truncated->columns[n].to;
        if (p->seen[row])
            continue;
        p->seen[row] = true;
        p->work += EXACT_WORK;
        if (truncated->costs.potential) {
            add_row(change, p, row, p->flags, 1);
            add_row(change, p, row, truncated->open, -1);
        } else {
            lg_costs_add_change(
                change, &truncated->costs, row,
                lg_truncated_key(truncated, row, truncated->open, 0),
                lg_truncated_key(truncated, row, p->flags, 0), p->scratch);
        }
    }
}

/* The outliers are chosen anew, so every row counts. */
static void
add_all_rows(mpz_t change, lg_partial_move *p)
{
    const lg_scan_tables *tables = p->tables;
    if (!lg_tables_settle(p->scratch, &p->charges, tables, p->flags))
        mpz_set(p->scratch, tables->truncated->costs.cap);
    mpz_add(change, change, p->scratch);
    mpz_sub(change, change, tables->connection);
    p->work += EXACT_WORK * tables->n_rows;
}

void
lg_partial_move_exact(mpz_t change, lg_partial_move *p, int64_t coarse)
{
    const lg_truncated_instance *truncated = p->tables->truncated;
    const lg_slot *slots = p->tables->slots;
    if (!p->tables->shift && lg_costs_are_by_nearest(&truncated->costs)) {
        lg_mpz_set_i64(change, coarse);
        return;
    }
    mpz_set_ui(change, 0);
    for (size_t n = 0; n < p->n_moved; n++) {
        const size_t i = slots[p->moved[n]].facility;
        p->flags[i] = !truncated->open[i];
        (p->flags[i] ? mpz_add : mpz_sub)(
            change, change, lg_costs_opening(&p->tables->costs, i));
    }
    if (truncated->costs.outliers)
        add_all_rows(change, p);
    for (size_t n = 0; !truncated->costs.outliers && n < p->n_moved; n++)
        add_column(change, p, slots[p->moved[n]].facility);
    for (size_t n = 0; n < p->n_moved; n++) {
        const size_t i = slots[p->moved[n]].facility;
        p->flags[i] = truncated->open[i];
        for (size_t link = truncated->first[i]; link < truncated->first[i + 1];
             link++)
            p->seen[truncated->columns[link].to] = false;
    }
}

static int
compare_gains(const void *first, const void *second)
{
    const lg_slot_gain *a = first, *b = second;
    if (a->gain != b->gain)
        return a->gain > b->gain ? -1 : 1;
    return (a->slot > b->slot) - (a->slot < b->slot);
}

void
lg_slot_gains_sort(lg_slot_gain *list, size_t count)
{
    qsort(list, count, sizeof *list, compare_gains);
}
