/* Searches for one improving move across all parts: the sets of facilities that
 * affect the cost independently of each other.
 *
 * Every part but the last is solved for each signature (the numbers closed and
 * opened in each group), and these tables are combined.  The last part, the
 * largest, is then searched only for moves that the others could complete into
 * one whose change in cost is below the goal.
 *
 * Its branches run in parallel, each against the goal that the round began
 * with, and the earliest among equals wins; so threads change nothing. */
#include "solver/neighbourhood/scan_round.h"

#include <stdlib.h>
#include <string.h>

#include "base/batch.h"
#include "solver/neighbourhood/combine_parts.h"
#include "solver/neighbourhood/explore_part.h"

enum { THREADED_WORK = 1 << 18 };

typedef struct round_state round_state;

typedef struct {
    round_state *round;
    lg_explorer explorer;
    lg_counts *outside, *signature;
    lg_pieces *table;
    lg_piece *aimed; /* in `table`, or among the round's `others` */
    size_t branch;
    mpz_ptr goal, best;
    size_t best_branch; /* LG_NONE until there is a `best` */
    lg_chain move;
    size_t *slots;
    uint64_t closings_told;
    lg_status status; /* callbacks fail through these two */
    lg_error *err;
} worker;

struct round_state {
    const lg_scan_tables *tables;
    const lg_round_plan *plan;
    const lg_control *control;
    lg_round_result *result;
    lg_move_limits limits;
    lg_counts *supply; /* of all parts */
    unsigned n_workers;
    worker *workers;
    lg_pieces *pieces, others;
    lg_piece **by_change;      /* the pieces of `others` */
    uint64_t *priced;          /* by branch of the last part */
    atomic_size_t last_wanted; /* later branches are of no use */
    atomic_bool ended;
    atomic_uint_least64_t closings;
    double all_closings;
    lg_pool pool;
};

static bool
end_round(worker *w, lg_status status)
{
    if (w->status == LG_OK)
        w->status = status;
    w->round->ended = true;
    return false;
}

static lg_status
check_effort(const round_state *r, uint64_t work, lg_error *err)
{
    if (r->plan->budget && work > r->plan->budget)
        return lg_fail_undecided(err, "the round has spent its budget");
    return lg_control_check(r->control, err);
}

static bool
proceed(void *user)
{
    worker *w = user;
    round_state *r = w->round;
    const uint64_t closings = w->explorer.closings - w->closings_told;
    w->closings_told += closings;
    lg_control_report(
        r->control, "neighbours",
        (double)(atomic_fetch_add(&r->closings, closings) + closings),
        r->all_closings);
    const lg_status status = check_effort(r, w->explorer.partial.work, w->err);
    if (status != LG_OK)
        return end_round(w, status);
    return !r->ended && w->branch <= r->last_wanted;
}

static bool
aim_in_table(void *user, mpz_t limit, const lg_counts *signature)
{
    worker *w = user;
    const lg_move_limits *limits = &w->round->limits;
    memcpy(w->signature, signature, lg_signature_bytes(limits));
    lg_signature_reduce(w->signature, limits, w->outside);
    const lg_status status =
        lg_pieces_find(&w->aimed, w->table, limits, w->signature, w->err);
    if (status != LG_OK)
        return end_round(w, status);
    /* A piece that adds the whole cap is of no use, whatever others save. */
    const lg_scan_tables *tables = w->round->tables;
    mpz_set(limit,
            w->aimed->filled ? w->aimed->change : tables->truncated->costs.cap);
    return true;
}

static bool
keep_in_table(void *user, const mpz_t change, const lg_partial_move *move)
{
    worker *w = user;
    lg_piece *piece = w->aimed;
    if (!LG_RESERVE(&w->table->pool, piece->slots, piece->room, move->n_moved))
        return end_round(w, lg_fail_memory(w->err));
    for (size_t n = 0; n < move->n_moved; n++)
        piece->slots[n] = move->moved[n];
    piece->n_slots = move->n_moved;
    piece->filled = true;
    mpz_set(piece->change, change);
    return true;
}

static void
look_outside(worker *w, const lg_part *part)
{
    memcpy(w->outside, w->round->supply, lg_signature_bytes(&w->round->limits));
    lg_tables_supply(w->outside, w->round->tables, part, -1);
}

static lg_status
outcome(const worker *w, lg_error *err)
{
    const lg_explorer *e = &w->explorer;
    return e->pool.failed || e->partial.charges.pool.failed
               ? lg_fail_memory(err)
               : w->status;
}

static lg_status
tabulate_part(void *context, size_t number, unsigned id, lg_error *err)
{
    round_state *r = context;
    worker *w = &r->workers[id];
    const lg_part *part = &r->tables->parts[number];
    const lg_explore_callbacks callbacks = { aim_in_table, keep_in_table,
                                             proceed, w };
    w->err = err;
    w->table = &r->pieces[number];
    look_outside(w, part);
    for (size_t b = 0; b < lg_part_branches(part) && !r->ended; b++)
        lg_explore(&w->explorer, &callbacks, part, w->outside, b);
    return outcome(w, err);
}

static bool
aim_at_goal(void *user, mpz_t limit, const lg_counts *signature)
{
    worker *w = user;
    const round_state *r = w->round;
    for (size_t n = 0; n < r->others.signatures.count; n++) {
        const size_t number = (size_t)(r->by_change[n] - r->others.items);
        w->explorer.partial.work++;
        if (lg_signatures_fit(&r->limits, signature,
                              lg_index_key(&r->others.signatures, number))) {
            w->aimed = r->by_change[n];
            mpz_sub(limit, w->goal, w->aimed->change);
            return true;
        }
    }
    return false;
}

static bool
keep_move(void *user, const mpz_t change, const lg_partial_move *move)
{
    worker *w = user;
    round_state *r = w->round;
    mpz_add(w->goal, change, w->aimed->change);
    if (w->best_branch == LG_NONE || mpz_cmp(w->goal, w->best) < 0) {
        mpz_set(w->best, w->goal);
        w->best_branch = w->branch;
        memcpy(w->slots, move->moved, move->n_moved * sizeof *w->slots);
        w->move = (lg_chain){ move->n_moved, w->slots, w->aimed->rest };
    }
    size_t last = r->last_wanted;
    while (r->plan->first && w->branch < last &&
           !atomic_compare_exchange_weak(&r->last_wanted, &last, w->branch))
        continue;
    return !r->plan->first;
}

static lg_status
search_branch(void *context, size_t branch, unsigned id, lg_error *err)
{
    round_state *r = context;
    worker *w = &r->workers[id];
    if (r->ended || branch > r->last_wanted)
        return LG_OK;
    const lg_explore_callbacks callbacks = { aim_at_goal, keep_move, proceed,
                                             w };
    const uint64_t priced = w->explorer.priced;
    w->err = err;
    w->branch = branch;
    if (!r->plan->budget || !branch)
        mpz_set(w->goal, r->result->goal);
    lg_explore(&w->explorer, &callbacks,
               &r->tables->parts[r->tables->n_parts - 1], w->outside, branch);
    r->priced[branch] = w->explorer.priced - priced;
    return outcome(w, err);
}

static int
compare_pieces(const void *first, const void *second)
{
    const lg_piece *a = *(lg_piece *const *)first;
    const lg_piece *b = *(lg_piece *const *)second;
    const int order = mpz_cmp(a->change, b->change);
    return order ? order : (a > b) - (a < b);
}

static lg_status
combine_tables(round_state *r, lg_error *err)
{
    const lg_scan_tables *tables = r->tables;
    lg_counts *supply =
        lg_pool_copy(&r->pool, r->supply, 1, lg_signature_bytes(&r->limits));
    lg_counts *empty =
        lg_pool_alloc(&r->pool, 1, lg_signature_bytes(&r->limits));
    LG_TRY_MEMORY(!r->pool.failed, err);
    lg_piece *nothing;
    LG_TRY(lg_pieces_find(&nothing, &r->others, &r->limits, empty, err));
    for (size_t p = 0; p + 1 < tables->n_parts; p++) {
        uint64_t *work = &r->workers[0].explorer.partial.work;
        *work +=
            16 * r->others.signatures.count * r->pieces[p].signatures.count;
        LG_TRY(check_effort(r, *work, err));
        lg_tables_supply(supply, tables, &tables->parts[p], -1);
        LG_TRY(lg_pieces_combine(&r->others, &r->pool, &r->pieces[p],
                                 &r->limits, supply, r->control, err));
    }

    const size_t count = r->others.signatures.count;
    r->by_change = LG_ARRAY(&r->pool, lg_piece *, count);
    LG_TRY_MEMORY(r->by_change, err);
    for (size_t n = 0; n < count; n++)
        r->by_change[n] = &r->others.items[n];
    qsort(r->by_change, count, sizeof *r->by_change, compare_pieces);
    return LG_OK;
}

static bool
outdoes(const worker *a, const worker *b)
{
    const int order = a->round->plan->first ? 0 : mpz_cmp(a->best, b->best);
    return order ? order < 0 : a->best_branch < b->best_branch;
}

static void
collect_move(const round_state *r)
{
    const worker *winner = NULL;
    for (const worker *w = r->workers; w < r->workers + r->n_workers; w++)
        if (w->best_branch != LG_NONE && (!winner || outdoes(w, winner)))
            winner = w;
    if (!winner)
        return;

    const lg_truncated_instance *truncated = r->tables->truncated;
    bool *after = r->result->after;
    memcpy(after, truncated->open,
           truncated->model->n_facilities * sizeof *after);
    for (const lg_chain *chain = &winner->move; chain; chain = chain->rest)
        for (size_t n = 0; n < chain->count; n++) {
            const size_t facility = r->tables->slots[chain->slots[n]].facility;
            after[facility] = !after[facility];
        }
    mpz_set(r->result->goal, winner->best);
    r->result->found = true;
}

static lg_status
init_workers(round_state *r, const lg_control *threads, lg_error *err)
{
    const unsigned wanted = lg_control_threads(threads);
    r->workers = LG_ARRAY(&r->pool, worker, wanted);
    while (!r->pool.failed && r->n_workers < wanted) {
        worker *w = &r->workers[r->n_workers++];
        lg_explorer_init(&w->explorer, r->tables, &r->limits);
        lg_pool *pool = &w->explorer.pool;
        w->round = r;
        w->outside = LG_ARRAY(pool, lg_counts, r->limits.n_groups + 1);
        w->signature = LG_ARRAY(pool, lg_counts, r->limits.n_groups + 1);
        w->goal = lg_pool_mpz(pool, 1);
        w->best = lg_pool_mpz(pool, 1);
        w->best_branch = LG_NONE;
        w->slots = LG_ARRAY(pool, size_t, 2 * r->tables->truncated->reach + 2);
        LG_TRY(outcome(w, err));
    }
    return r->pool.failed ? lg_fail_memory(err) : LG_OK;
}

static lg_status
run(round_state *r, lg_error *err)
{
    const lg_scan_tables *tables = r->tables;
    const lg_part *last = &tables->parts[tables->n_parts - 1];
    lg_move_limits_init(&r->limits, &r->pool, &tables->truncated->model->moves,
                        tables->truncated->open);
    lg_move_limits_narrow(&r->limits, r->plan->reach);
    r->supply = LG_ARRAY(&r->pool, lg_counts, r->limits.n_groups + 1);
    r->pieces = LG_ARRAY(&r->pool, lg_pieces, tables->n_parts);
    r->priced = LG_ARRAY(&r->pool, uint64_t, lg_part_branches(last));
    double *scratch = LG_ARRAY(&r->pool, double, 2 * (r->plan->reach + 1));
    LG_TRY_MEMORY(!r->pool.failed, err);
    for (const lg_part *part = tables->parts; part <= last; part++) {
        lg_tables_supply(r->supply, tables, part, 1);
        r->all_closings +=
            lg_tables_closings(scratch, tables, part, &r->limits);
    }

    const double size = r->all_closings * (double)(last->end - last->begin);
    const lg_control *threads =
        r->plan->budget || size < THREADED_WORK ? NULL : r->control;
    LG_TRY(init_workers(r, threads, err));
    lg_status status =
        lg_batch_each(tabulate_part, r, tables->n_parts - 1, threads, err);
    for (worker *w = r->workers; w < r->workers + r->n_workers; w++) {
        r->result->priced += w->explorer.priced;
        look_outside(w, last);
    }
    LG_TRY(status);
    LG_TRY(combine_tables(r, err));

    status =
        lg_batch_each(search_branch, r, lg_part_branches(last), threads, err);
    for (size_t b = 0; b < lg_part_branches(last) && b <= r->last_wanted; b++)
        r->result->priced += r->priced[b];
    collect_move(r);
    return status;
}

lg_status
lg_round_run(lg_round_result *result, const lg_scan_tables *tables,
             const lg_round_plan *plan, const lg_control *control,
             lg_error *err)
{
    round_state r = { .tables = tables,
                      .plan = plan,
                      .control = control,
                      .result = result,
                      .last_wanted = LG_NONE };
    const lg_status status = run(&r, err);
    result->covered =
        r.all_closings > 0 ? (double)r.closings / r.all_closings : 0;

    for (unsigned w = 0; w < r.n_workers; w++)
        lg_explorer_clear(&r.workers[w].explorer);
    for (size_t p = 0; r.pieces && p < tables->n_parts; p++)
        lg_pieces_clear(&r.pieces[p]);
    lg_pieces_clear(&r.others);
    lg_pool_clear(&r.pool);
    return status;
}
