/* Builds the tables of a neighbourhood scan: chooses and orders the facilities
 * that may move, and rounds their costs down to machine integers. */
#include "solver/neighbourhood/scan_tables.h"

#include <stdlib.h>

#include "model/potential.h"

/* The keys by which slots are sorted, in order. */
enum { RANK, CLOSED, GROUP, LEADER, FACILITY, N_KEYS };
typedef struct {
    size_t keys[N_KEYS];
} slot_key;

typedef struct {
    lg_scan_tables *tables;
    const size_t *part;
    slot_key *order;
    size_t *slot_of; /* by facility, or LG_NONE */
    size_t *rank_of; /* by the first facility of a part */
} planner;

static int
compare_slots(const void *first, const void *second)
{
    const slot_key *a = first, *b = second;
    size_t k = 0;
    while (k < FACILITY && a->keys[k] == b->keys[k])
        k++;
    return (a->keys[k] > b->keys[k]) - (a->keys[k] < b->keys[k]);
}

/* Gives slots to the first few of each class; returns the largest part.  A
 * potential sees past an open facility that stays, so then all have one. */
static size_t
choose_slots(planner *p, const size_t *leader, size_t *taken, size_t *size)
{
    const lg_truncated_instance *truncated = p->tables->truncated;
    const lg_rules *rules = &truncated->model->rules;
    const size_t most =
        lg_lesser(truncated->reach, truncated->model->moves.swaps);
    const bool all_open =
        truncated->costs.potential || truncated->model->moves.closings;
    size_t largest = p->part[0];
    for (size_t i = 0; i < rules->n_facilities; i++) {
        p->slot_of[i] = p->rank_of[i] = LG_NONE;
        if (taken[leader[i]]++ >= most && leader[i] != i &&
            !(all_open && truncated->open[i]))
            continue;
        p->order[p->tables->n_slots++] =
            (slot_key){ { 0, !truncated->open[i], rules->group[i], leader[i],
                          i } };
        if (++size[p->part[i]] > size[largest])
            largest = p->part[i];
    }
    return largest;
}

/* Ranks the parts group by group, always taking next a group that has been
 * begun, so that few groups are unsettled at any time. */
static void
rank_parts(planner *p, size_t largest, unsigned char *state)
{
    enum { UNSEEN, BEGUN, DONE };
    lg_scan_tables *tables = p->tables;
    const size_t n_groups = tables->truncated->model->rules.n_groups;
    for (size_t round = 0; round < n_groups; round++) {
        size_t next = LG_NONE;
        for (size_t g = 0; g < n_groups; g++)
            if (state[g] != DONE && (next == LG_NONE || state[g] > state[next]))
                next = g;
        state[next] = DONE;
        for (const slot_key *s = p->order; s < p->order + tables->n_slots;
             s++) {
            const size_t part = p->part[s->keys[FACILITY]];
            if (s->keys[GROUP] == next && part != largest &&
                p->rank_of[part] == LG_NONE)
                p->rank_of[part] = tables->n_parts++;
        }
        for (const slot_key *s = p->order; s < p->order + tables->n_slots; s++)
            if (state[s->keys[GROUP]] == UNSEEN &&
                p->rank_of[p->part[s->keys[FACILITY]]] != LG_NONE)
                state[s->keys[GROUP]] = BEGUN;
    }
    p->rank_of[largest] = tables->n_parts++;
}

static void
lay_out_slots(planner *p, lg_coarse_costs *coarse, mpz_ptr rounding_remainder)
{
    lg_scan_tables *tables = p->tables;
    for (slot_key *s = p->order; s < p->order + tables->n_slots; s++)
        s->keys[RANK] = p->rank_of[p->part[s->keys[FACILITY]]];
    qsort(p->order, tables->n_slots, sizeof *p->order, compare_slots);

    for (size_t s = tables->n_slots, group_end = 0; s--;) {
        const size_t *keys = p->order[s].keys, *next = p->order[s + 1].keys;
        lg_part *part = &tables->parts[keys[RANK]];
        if (!part->rounding_remainder)
            *part = (lg_part){ s + 1, s + 1, s + 1,
                               rounding_remainder + keys[RANK] };
        if (part->end == s + 1 || keys[CLOSED] != next[CLOSED] ||
            keys[GROUP] != next[GROUP])
            group_end = s + 1;
        part->begin = s;
        part->middle -= keys[CLOSED];
        p->slot_of[keys[FACILITY]] = s;
        tables->slots[s] =
            (lg_slot){ keys[FACILITY], keys[LEADER], keys[GROUP], group_end,
                       lg_coarse_opening(coarse, keys[FACILITY]) };
    }
}

/* The coarse form of lg_potential_term, for row `r` of the tables. */
static int64_t
coarse_term(lg_coarse_costs *coarse, size_t r, lg_key first, lg_key key)
{
    const lg_costs *costs = &coarse->costs;
    if (!costs->potential)
        return lg_coarse_service(coarse, r, first);
    lg_potential_term(coarse->scratch, costs, r / costs->depth,
                      r % costs->depth, first, key);
    return lg_coarsen(coarse->scratch, costs->cap, -(long)coarse->shift);
}

/* A row ends at the first open facility that no move closes. */
static void
lay_out_rows(planner *p, lg_coarse_costs *coarse)
{
    lg_scan_tables *tables = p->tables;
    const lg_truncated_instance *truncated = tables->truncated;
    size_t n_arcs = 0;
    for (size_t r = 0; r < tables->n_rows; r++) {
        const lg_truncated_row *row =
            lg_truncated_row_at(truncated, r / truncated->costs.depth);
        lg_key last = row->horizon;
        for (const lg_link *l = row->links; l < row->links + row->count; l++) {
            const size_t slot = p->slot_of[l->to];
            if (slot != LG_NONE) {
                if (tables->capped)
                    tables->capped[n_arcs] =
                        coarse_term(coarse, r, l->key, LG_FAR);
                tables->rows.arcs[n_arcs++] =
                    (lg_arc){ coarse_term(coarse, r, l->key, l->key), slot };
                tables->columns.first[slot]++;
            } else if (truncated->open[l->to]) {
                last = l->key;
                break;
            }
        }
        tables->ceiling[r] = coarse_term(coarse, r, last, last);
        tables->rows.first[r + 1] = n_arcs;
    }
}

static void
lay_out_columns(lg_scan_tables *tables)
{
    const lg_arcs rows = tables->rows, columns = tables->columns;
    for (size_t s = 0; s < tables->n_slots; s++)
        columns.first[s + 1] += columns.first[s];
    for (size_t r = tables->n_rows; r--;)
        for (size_t a = rows.first[r]; a < rows.first[r + 1]; a++)
            columns.arcs[--columns.first[rows.arcs[a].to]] =
                (lg_arc){ rows.arcs[a].cost, r };
}

/* Adds the `cost` of something in the part of `facility`, and spoils it. */
static void
add_cost(planner *p, mpz_t cost, size_t facility)
{
    lg_scan_tables *tables = p->tables;
    mpz_add(tables->cost, tables->cost, cost);
    if (facility != LG_NONE) {
        mpz_ptr rounding_remainder =
            tables->parts[p->rank_of[p->part[facility]]].rounding_remainder;
        mpz_fdiv_r_2exp(cost, cost, tables->shift);
        mpz_add(rounding_remainder, rounding_remainder, cost);
    }
}

static void
price_solution(planner *p, mpz_t cost)
{
    lg_scan_tables *tables = p->tables;
    const lg_costs *costs = &tables->costs;
    const lg_truncated_instance *truncated = tables->truncated;
    for (size_t r = 0; r < truncated->rows.count; r++) {
        const lg_truncated_row *row = lg_truncated_row_at(truncated, r);
        const lg_key first = lg_truncated_key(truncated, r, truncated->open, 0);
        for (size_t t = 0; t < costs->depth; t++) {
            lg_potential_term(
                cost, costs, r, t, first,
                lg_truncated_key(truncated, r, truncated->open, t));
            add_cost(p, cost, row->count ? (size_t)row->links[0].to : LG_NONE);
        }
    }
    mpz_set(tables->connection, tables->cost);
    for (size_t i = 0; i < truncated->model->n_facilities; i++)
        if (truncated->open[i]) {
            mpz_set(cost, lg_costs_opening(costs, i));
            add_cost(p, cost, i);
        }
}

bool
lg_tables_settle(mpz_t paid, lg_charges *charges, const lg_scan_tables *tables,
                 const bool *open)
{
    const lg_truncated_instance *truncated = tables->truncated;
    const lg_costs *costs = &truncated->costs;
    charges->count = 0;
    for (size_t r = 0; r < truncated->rows.count; r++)
        lg_costs_charge(charges, costs, r, costs->weight + r,
                        lg_truncated_key(truncated, r, open, 0));
    return lg_charges_settle(paid, charges, costs->outliers);
}

/* Any threshold gives a lower bound, and it is tight at the solution from the
 * dearest rate that pays to the cheapest that is dropped.  The low end is best
 * against openings, and the high end against many closings.  The bound starts
 * from minus the outliers times the threshold, so the cap is that much higher.
 */
static lg_status
relax_outliers(lg_scan_tables *tables, lg_error *err)
{
    lg_costs *relaxed = &tables->costs;
    LG_SCOPED(lg_charges) charges = { 0 };
    mpq_ptr threshold = lg_pool_mpq(&tables->pool, 1);
    mpz_ptr cap = lg_pool_mpz(&tables->pool, 1);
    LG_TRY_MEMORY(!tables->pool.failed, err);
    lg_tables_settle(cap, &charges, tables, tables->truncated->open);
    LG_TRY_MEMORY(!charges.pool.failed, err);
    const lg_charge *end = lg_charges_dearest(&charges);
    if (end && !charges.split && tables->truncated->model->moves.closings)
        end--;
    if (end && end->rate.infinite)
        mpq_set_z(threshold, relaxed->cap);
    else if (end)
        mpq_set(threshold, end->rate.q);

    lg_denominator_apply(cap, threshold, relaxed->outliers);
    mpz_neg(tables->cost, cap);
    mpz_add(cap, cap, relaxed->cap);
    relaxed->threshold = threshold;
    relaxed->cap = cap;
    return LG_OK;
}

static lg_status
lay_out(planner *p, lg_error *err)
{
    lg_scan_tables *tables = p->tables;
    const lg_truncated_instance *truncated = tables->truncated;
    lg_pool *pool = &tables->pool;
    size_t n_arcs = 0;
    for (const slot_key *s = p->order; s < p->order + tables->n_slots; s++)
        n_arcs += truncated->first[s->keys[FACILITY] + 1] -
                  truncated->first[s->keys[FACILITY]];
    n_arcs *= truncated->costs.depth;
    if (truncated->costs.potential)
        tables->capped = LG_ARRAY(pool, int64_t, n_arcs);
    tables->connection = lg_pool_mpz(pool, 1);
    tables->slots = LG_ARRAY(pool, lg_slot, tables->n_slots);
    tables->parts = LG_ARRAY(pool, lg_part, tables->n_parts);
    tables->rows = (lg_arcs){ LG_ARRAY(pool, size_t, tables->n_rows + 1),
                              LG_ARRAY(pool, lg_arc, n_arcs) };
    tables->columns = (lg_arcs){ LG_ARRAY(pool, size_t, tables->n_slots + 1),
                                 LG_ARRAY(pool, lg_arc, n_arcs) };
    tables->ceiling = LG_ARRAY(pool, int64_t, tables->n_rows);
    tables->cost = lg_pool_mpz(pool, 1 + tables->n_parts);
    LG_TRY_MEMORY(!pool->failed, err);

    /* A change or a gain has a term for each row and each moved facility, and
     * a bound adds one gain for each opening.  All stay below 2^60. */
    const unsigned bits =
        lg_coarse_bits(tables->n_rows + 2 * truncated->reach + 2) +
        lg_coarse_bits(truncated->reach + 2) - 64;
    if (tables->costs.outliers)
        LG_TRY(relax_outliers(tables, err));
    lg_coarse_costs coarse;
    lg_coarse_init(&coarse, &tables->costs, tables->costs.cap, bits);
    tables->shift = coarse.shift;
    lay_out_slots(p, &coarse, tables->cost + 1);
    lay_out_rows(p, &coarse);
    lay_out_columns(tables);
    price_solution(p, coarse.scratch);
    lg_coarse_clear(&coarse);
    return LG_OK;
}

lg_status
lg_tables_build(lg_scan_tables *tables, const lg_truncated_instance *truncated,
                const size_t *part, const size_t *leader, lg_error *err)
{
    const size_t m = truncated->model->n_facilities;
    *tables = (lg_scan_tables){ .truncated = truncated,
                                .costs = truncated->costs,
                                .n_rows = truncated->rows.count *
                                          truncated->costs.depth };
    LG_SCOPED(lg_pool) pool = { 0 };
    planner p = { .tables = tables, .part = part };
    p.order = LG_ARRAY(&pool, slot_key, m + 1);
    p.slot_of = LG_ARRAY(&pool, size_t, m);
    p.rank_of = LG_ARRAY(&pool, size_t, m);
    size_t *tallies = LG_ARRAY(&pool, size_t, 2 * m);
    unsigned char *state =
        LG_ARRAY(&pool, unsigned char, truncated->model->rules.n_groups);

    LG_TRY_MEMORY(!pool.failed, err);
    rank_parts(&p, choose_slots(&p, leader, tallies, tallies + m), state);
    return lay_out(&p, err);
}

void
lg_tables_clear(lg_scan_tables *tables)
{
    lg_pool_clear(&tables->pool);
}

void
lg_tables_supply(lg_counts *supply, const lg_scan_tables *tables,
                 const lg_part *part, int32_t sign)
{
    lg_counts *total = supply + tables->truncated->model->rules.n_groups;
    for (size_t s = part->begin; s < part->middle; s++)
        supply[tables->slots[s].group].closed += sign;
    for (size_t s = part->middle; s < part->end; s++)
        supply[tables->slots[s].group].opened += sign;
    total->closed += sign * (int32_t)(part->middle - part->begin);
    total->opened += sign * (int32_t)(part->end - part->middle);
}

/* Multiplies a polynomial of the given degree by another, cutting it off. */
static void
multiply(double *product, size_t degree, const double *factor, size_t length)
{
    for (size_t d = degree; d; d--)
        for (size_t f = 1; f <= d && f <= length; f++)
            product[d] += product[d - f] * (factor ? factor[f] : 1);
}

double
lg_tables_closings(double *scratch, const lg_scan_tables *tables,
                   const lg_part *part, const lg_move_limits *limits)
{
    size_t degree = (size_t)limits->reach.closed;
    if (degree > part->middle - part->begin)
        degree = part->middle - part->begin;
    const size_t per_group =
        degree < (size_t)limits->per_group ? degree : (size_t)limits->per_group;
    double *by_size = scratch, *in_group = scratch + degree + 1;
    for (size_t d = 0; d <= degree; d++)
        by_size[d] = !d;

    for (size_t s = part->begin; s < part->middle;) {
        for (size_t d = 0; d <= per_group; d++)
            in_group[d] = !d;
        for (const size_t end = tables->slots[s].group_end; s < end;) {
            const size_t first = s;
            while (s < end &&
                   tables->slots[s].leader == tables->slots[first].leader)
                s++;
            multiply(in_group, per_group, NULL, s - first);
        }
        multiply(by_size, degree, in_group, per_group);
    }
    double count = 0;
    for (size_t d = 0; d <= degree; d++)
        count += by_size[d];
    return count;
}
