/* Decides whether a solution is a local optimum: tabulates only the costs that
 * a move can affect, and searches those in rounds of ever larger moves. */
#include "solver/neighbourhood/scan.h"

#include <string.h>

#include "solver/neighbourhood/closing_scan.h"
#include "solver/neighbourhood/truncated_instance.h"

/* So few neighbours are simply searched for the best, in one round. */
enum { FEW_NEIGHBOURS = 10000 };
/* The work spent on improving a move once the verdict is known. */
enum { POLISH_BUDGET = 1 << 25 };
/* From so many pairs on, single swaps are priced without storing any rows. */
enum { PAIRS_FOR_SINGLE_SWAP_SCAN = 1 << 20 };

/* LG_MAX_SCAN_LINKS binds while the rows are built, and LG_MAX_SCAN_COUNTS
 * while they are searched. */
#define WITHOUT_LIMIT "; `verify --plain` has no such limit, but is far slower"
static const char too_many_links[] =
    "a move can affect more client-facility pairs than the scan's size limit "
    "allows" WITHOUT_LIMIT;
static const char too_many_counts[] =
    "moves spread over the groups in more ways than the scan's size limit "
    "allows" WITHOUT_LIMIT;

typedef struct {
    lg_scan *scan;
    const lg_model *model;
    const bool *open;
    const lg_scan_options *options;
    const lg_control *control;
    mpz_ptr cap; /* a neighbour counts if its scaled cost is less */
    lg_truncated_instance truncated;
    lg_scan_tables tables;
    lg_round_result result;
    lg_pool pool;
} scan_job;

static lg_status
set_cap(scan_job *e, lg_error *err)
{
    mpq_srcptr target = e->options->target;
    if (target) {
        mpz_mul(e->cap, mpq_numref(target), e->model->costs.scale);
        mpz_cdiv_q(e->cap, e->cap, mpq_denref(target));
        return LG_OK;
    }
    LG_LOCAL(lg_price, price);
    LG_TRY(lg_model_price(&price, e->model, e->open, err));
    if (price.total.infinite)
        lg_costs_beyond(e->cap, &e->model->costs);
    else
        mpz_set(e->cap, price.scaled);
    return LG_OK;
}

static lg_status
prepare(scan_job *e, lg_error *err)
{
    const size_t m = e->model->n_facilities;
    lg_scan *scan = e->scan;
    size_t *part = LG_ARRAY(&e->pool, size_t, m);
    size_t *leader = LG_ARRAY(&scan->pool, size_t, m);
    LG_TRY_MEMORY(part && leader, err);
    LG_TRY(lg_truncated_build(&e->truncated, e->model, e->open, e->cap,
                              e->control, err));
    lg_find_parts(part, &e->truncated);
    LG_TRY(lg_find_classes(leader, part, &e->truncated, err));
    /* All parts share the outliers. */
    if (e->model->costs.outliers)
        memset(part, 0, m * sizeof *part);
    LG_TRY(lg_tables_build(&e->tables, &e->truncated, part, leader, err));

    scan->leader = leader;
    scan->n_parts = e->tables.n_parts;
    for (size_t i = 0; i < m; i++)
        scan->n_classes += leader[i] == i;
    mpz_sub(e->result.goal, e->cap, e->tables.cost);
    return LG_OK;
}

/* Small moves come first, so that an easy improvement is not left waiting
 * behind a vast number of large ones. */
static lg_status
search_swaps(scan_job *e, lg_error *err)
{
    const size_t reach = lg_moves_swap_reach(&e->model->moves, e->open);
    const bool few = mpz_cmp_ui(e->scan->neighbours, FEW_NEIGHBOURS) <= 0;
    const bool first = e->options->want == LG_WANT_FIRST;
    lg_round_plan plan = { .reach = reach, .first = first };
    if (few)
        return lg_round_run(&e->result, &e->tables, &plan, e->control, err);

    for (size_t stage = 1; !e->result.found; stage *= 2) {
        plan = (lg_round_plan){ stage < reach ? stage : reach, true, 0 };
        LG_TRY(lg_round_run(&e->result, &e->tables, &plan, e->control, err));
        if (stage >= reach)
            break;
    }
    if (!e->result.found || first)
        return LG_OK;
    plan =
        (lg_round_plan){ reach, false,
                         e->options->want == LG_WANT_GOOD ? POLISH_BUDGET : 0 };
    return lg_round_run(&e->result, &e->tables, &plan, e->control, err);
}

static lg_status
search(scan_job *e, lg_error *err)
{
    LG_TRY(search_swaps(e, err));
    const lg_round_plan plan = {
        lg_moves_closing_reach(&e->model->moves, e->open),
        e->options->want == LG_WANT_FIRST,
        e->options->want == LG_WANT_GOOD ? POLISH_BUDGET : 0
    };
    if (!plan.reach || (plan.first && e->result.found))
        return LG_OK;
    return lg_closing_scan(&e->result, &e->tables, &plan, e->control, err);
}

static lg_status
decide(scan_job *e, lg_error *err)
{
    lg_scan *scan = e->scan;
    e->cap = lg_pool_mpz(&e->pool, 1);
    e->result.goal = lg_pool_mpz(&e->pool, 1);
    e->result.after = LG_ARRAY(&e->pool, bool, e->model->n_facilities);
    LG_TRY_MEMORY(!e->pool.failed, err);
    LG_TRY(lg_moves_count(scan->neighbours, &e->model->moves, e->open, err));
    LG_TRY(set_cap(e, err));
    if (mpz_sgn(e->cap) <= 0 || !mpz_sgn(scan->neighbours)) {
        scan->method = mpz_sgn(scan->neighbours) ? "no cost is below zero"
                                                 : "no move is feasible";
        scan->optimal = LG_YES;
        return LG_OK;
    }

    /* A graph has short rows more often, and costly columns. */
    const lg_model *model = e->model;
    const bool single = lg_moves_reach(&model->moves, e->open) <= 1 &&
                        lg_costs_are_by_nearest(&model->costs);
    if (single && !model->metric->graph &&
        model->n_clients > PAIRS_FOR_SINGLE_SWAP_SCAN / model->n_facilities)
        return lg_single_swap_scan(scan, model, e->open, e->cap, e->control,
                                   err);

    scan->method = "classes, parts and bounds";
    lg_status status = prepare(e, err);
    if (status == LG_ELIMIT && single)
        return lg_single_swap_scan(scan, model, e->open, e->cap, e->control,
                                   err);
    const char *limit = status == LG_OK ? too_many_counts : too_many_links;
    if (status == LG_OK)
        status = search(e, err);
    scan->evaluated = e->result.priced;
    if (status == LG_ENOMEM)
        return status;
    if (e->result.found)
        return lg_scan_set_witness(scan, e->model, e->open, e->result.after,
                                   err);
    if (status == LG_OK) {
        scan->optimal = LG_YES;
        return LG_OK;
    }
    scan->covered = e->result.covered;
    scan->undecided = status == LG_ELIMIT ? limit : lg_control_why(e->control);
    return LG_OK;
}

lg_status
lg_neighbourhood_scan(lg_scan *scan, const lg_model *model, const bool *open,
                      const lg_scan_options *options, const lg_control *control,
                      lg_error *err)
{
    scan_job e = { .scan = scan,
                   .model = model,
                   .open = open,
                   .options = options ? options : &(lg_scan_options){ 0 },
                   .control = control };
    const lg_status status = decide(&e, err);
    lg_tables_clear(&e.tables);
    lg_truncated_clear(&e.truncated);
    lg_pool_clear(&e.pool);
    return status;
}
