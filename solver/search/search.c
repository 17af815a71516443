/* Runs local search from several starts, on request with each feasible number
 * of open facilities, and keeps the best result. */
#include "base/batch.h"
#include "model/variants.h"
#include "solver/search/descent.h"

typedef struct {
    lg_descent descent;
    bool equipped;
    lg_search best; /* of this worker's runs; `open` is NULL before the first */
    lg_pool pool;
} worker;

typedef struct {
    const lg_model *model;
    const lg_model *judged; /* what descents follow; may be `model` */
    const lg_search_options *options;
    const lg_control *control;
    lg_control nested;
    mpq_ptr keep;
    lg_interchange_layout *layout; /* NULL if steps are by scans */
    size_t n_runs;
    lg_search_run *runs;
    mpq_ptr run_costs;
    worker *workers;
    atomic_size_t done;
} job;

void
lg_search_init(lg_search *search)
{
    *search = (lg_search){ 0 };
    lg_value_init(&search->cost);
}

void
lg_search_clear(lg_search *search)
{
    lg_value_clear(&search->cost);
    lg_pool_clear(&search->pool);
}

/* Leaves the better of the two in `best`. */
static void
keep_better(lg_search *best, lg_search *other)
{
    int order = best->open ? (int)best->settled - (int)other->settled : -1;
    if (order == 0)
        order = lg_value_cmp(&other->cost, &best->cost);
    if (other->open && (order ? order < 0 : other->restart < best->restart)) {
        const lg_search worse = *best;
        *best = *other;
        *other = worse;
    }
}

/* Descends, and records where that ends. */
static lg_status
descend(lg_search *result, lg_descent *descent, const job *all, lg_error *err)
{
    const lg_model *model = all->model;
    LG_TRY(lg_descend(result, descent));
    result->open = lg_pool_copy(&result->pool, lg_descent_open(descent),
                                model->n_facilities, sizeof *result->open);
    LG_TRY_MEMORY(result->open, err);
    if (all->judged != model || !descent->interchange ||
        lg_objective_is_radius(model->inst->problem))
        return lg_model_objective(&result->cost, model, result->open, err);
    lg_interchange_cost(&result->cost, descent->interchange);
    return LG_OK;
}

static lg_status
start_and_descend(lg_search *result, lg_descent *descent, const lg_model *model,
                  lg_start start, const job *all, lg_error *err)
{
    const bool *given = all->options->given;
    lg_descent_follow(descent, model);
    if (start == LG_START_GREEDY)
        LG_TRY(lg_start_greedy(descent));
    else if (start == LG_START_GIVEN && lg_rules_feasible(&model->rules, given))
        lg_descent_set(descent, given);
    else
        lg_start_random(descent);
    return descend(result, descent, all, err);
}

/* Makes `best` the better of itself and a descent at this size, whose own
 * outcome goes to `last`. */
static lg_status
try_size(lg_search *best, lg_search_run *last, lg_descent *descent, size_t size,
         lg_start start, const job *all, lg_error *err)
{
    LG_OWNED(lg_model) sized = NULL;
    LG_TRY(lg_model_sized(&sized, all->judged, size, err));
    LG_LOCAL(lg_search, result);
    const lg_status status =
        start_and_descend(&result, descent, sized, start, all, err);
    last->settled = result.settled;
    last->undecided = result.undecided;
    keep_better(best, &result);
    lg_descent_follow(descent, all->judged);
    return status;
}

static lg_status
try_every_size(lg_search *best, lg_descent *descent, lg_start start,
               const job *all, lg_error *err)
{
    const lg_rules *rules = &all->judged->rules;
    lg_search_run last = { .settled = true };
    for (size_t size = rules->least_total;
         last.settled && size <= rules->most_total; size++)
        LG_TRY(try_size(best, &last, descent, size, start, all, err));
    best->settled = best->covers_sizes = last.settled;
    best->undecided = last.undecided;
    if (!last.settled || all->judged->moves.kinds == LG_MOVE_SWAP)
        return LG_OK;

    /* Opening or closing may still help, though under scaled costs the true
     * cost can then rise. */
    LG_LOCAL(lg_value, before);
    lg_value_set(&before, &best->cost);
    lg_descent_set(descent, best->open);
    const lg_status status = descend(best, descent, all, err);
    best->covers_sizes = lg_value_cmp(&best->cost, &before) <= 0;
    return status;
}

static lg_status
equip(worker *self, const job *all, lg_error *err)
{
    lg_descent *descent = &self->descent;
    const size_t n_facilities = all->model->n_facilities;
    descent->options = all->options;
    descent->control = all->n_runs > 1 ? &all->nested : all->control;
    descent->keep = all->keep;
    descent->order = LG_ARRAY(&self->pool, size_t, n_facilities + 1);
    descent->flags = LG_ARRAY(&self->pool, bool, n_facilities);
    LG_TRY_MEMORY(!self->pool.failed, err);
    return all->layout
               ? lg_interchange_new(&descent->interchange, all->layout, err)
               : LG_OK;
}

static lg_status
run_once(lg_search *result, worker *self, const job *all, size_t number,
         lg_error *err)
{
    const lg_start start = number ? LG_START_RANDOM : all->options->start;
    const lg_rules *rules = &all->model->rules;
    if (!self->equipped)
        LG_TRY(equip(self, all, err));
    self->equipped = true;
    self->descent.err = err;
    self->descent.random.state = lg_mix_pair(all->options->seed, number);
    const bool one_size = rules->least_total == rules->most_total;
    if (all->options->every_size && !one_size)
        return try_every_size(result, &self->descent, start, all, err);
    result->covers_sizes = one_size;
    return start_and_descend(result, &self->descent, all->judged, start, all,
                             err);
}

/* The first run is made whatever the time, so that there is a solution. */
static lg_status
run_task(void *context, size_t number, unsigned index, lg_error *err)
{
    job *all = context;
    worker *self = all->workers + index;
    if (number && (all->runs[number].undecided = lg_control_why(all->control)))
        return LG_OK;
    LG_LOCAL(lg_search, result);
    const lg_status status = run_once(&result, self, all, number, err);
    result.restart = number;
    mpq_set(all->run_costs + number, result.cost.q);
    all->runs[number] = (lg_search_run){
        .cost = result.cost.infinite ? NULL : all->run_costs + number,
        .steps = result.steps,
        .started = true,
        .settled = result.settled,
        .undecided = result.undecided,
        .covers_sizes = result.covers_sizes,
    };
    keep_better(&self->best, &result);
    if (all->n_runs > 1)
        lg_control_report(all->control, "restarts", (double)++all->done,
                          (double)all->n_runs);
    return status;
}

/* Leaves the best run in `best`. */
static lg_status
run_all(lg_search *best, job *all, lg_pool *pool, lg_error *err)
{
    const lg_control *team = all->n_runs > 1 ? all->control : NULL;
    const unsigned n_workers = lg_control_threads(team);
    all->workers = LG_ARRAY(pool, worker, n_workers);
    LG_TRY_MEMORY(!pool->failed, err);
    for (worker *self = all->workers; self < all->workers + n_workers; self++) {
        mpz_init(self->descent.swap.total);
        lg_search_init(&self->best);
    }
    const lg_status status =
        lg_batch_each(run_task, all, all->n_runs, team, err);
    for (worker *self = all->workers; self < all->workers + n_workers; self++) {
        keep_better(best, &self->best);
        lg_search_clear(&self->best);
        lg_interchange_free(self->descent.interchange);
        mpz_clear(self->descent.swap.total);
        lg_pool_clear(&self->pool);
    }
    return status;
}

/* A descent that met the plain stopping rule has scanned every neighbour; one
 * that met the epsilon rule has not. */
static lg_status
certify(lg_search *search, const job *all, lg_error *err)
{
    search->locally_optimal = search->settled ? LG_YES : LG_UNKNOWN;
    if (!search->settled || !all->keep)
        return LG_OK;
    const lg_scan_options options = { .want = LG_WANT_FIRST };
    LG_LOCAL(lg_scan, scan);
    const lg_status status = lg_neighbourhood_scan(
        &scan, all->judged, search->open, &options, all->control, err);
    search->locally_optimal = scan.optimal;
    if (scan.undecided)
        search->undecided = scan.undecided;
    return status;
}

/* Sets `keep` to 1 - epsilon / (test swaps), unless that is 1. */
static lg_status
apply_epsilon(job *all, lg_pool *pool, lg_error *err)
{
    mpq_srcptr epsilon = all->options->epsilon;
    if (!epsilon || mpq_sgn(epsilon) == 0)
        return LG_OK;
    if (mpq_sgn(epsilon) < 0 || mpq_cmp_ui(epsilon, 1, 1) >= 0)
        return lg_fail(err, LG_EINPUT,
                       "epsilon must be at least 0 and less than 1");
    mpq_ptr keep = all->keep = lg_pool_mpq(pool, 1);
    LG_TRY_MEMORY(keep, err);
    lg_search_test_swaps(keep, all->model->inst);
    mpq_div(keep, epsilon, keep);
    mpz_sub(mpq_numref(keep), mpq_denref(keep), mpq_numref(keep));
    return LG_OK;
}

static lg_status
solve(lg_search *search, job *all, lg_pool *scratch, lg_error *err)
{
    const lg_search_options *options = all->options;
    if (options->start == LG_START_GIVEN &&
        !(options->given &&
          lg_rules_feasible(&all->model->rules, options->given)))
        return lg_fail(err, LG_EINPUT, "the given start is not feasible");
    LG_TRY(apply_epsilon(all, scratch, err));
    if (options->kicks)
        LG_TRY(lg_variants_require(all->model->inst, LG_PLAIN_COSTS, "--kicks",
                                   err));
    if (lg_variants_within(all->model->inst, LG_PLAIN_COSTS))
        LG_TRY(
            lg_interchange_layout_new(&all->layout, scratch, all->judged, err));
    all->runs = LG_ARRAY(scratch, lg_search_run, all->n_runs);
    all->run_costs = lg_pool_mpq(scratch, all->n_runs);
    LG_TRY(run_all(search, all, scratch, err));

    mpq_ptr costs = lg_pool_mpq(&search->pool, all->n_runs);
    search->runs =
        lg_pool_copy(&search->pool, all->runs, all->n_runs, sizeof *all->runs);
    LG_TRY_MEMORY(!search->pool.failed, err);
    search->n_runs = all->n_runs;
    for (size_t i = 0; i < all->n_runs; i++) {
        mpq_swap(costs + i, all->run_costs + i);
        search->runs[i].cost = all->runs[i].cost ? costs + i : NULL;
        if (!search->undecided)
            search->undecided = all->runs[i].undecided;
    }
    return certify(search, all, err);
}

lg_status
lg_search_solve(lg_search *search, const lg_model *model,
                const lg_search_options *options, const lg_control *control,
                lg_error *err)
{
    static const lg_search_options defaults = { 0 };
    LG_OWNED(lg_model) judged = NULL;
    if (lg_instance_judges_otherwise(model->inst) && !model->costs.covering)
        LG_TRY(lg_model_judged(&judged, model, err));
    options = options ? options : &defaults;
    job all = { .model = model,
                .judged = judged ? judged : model,
                .options = options,
                .control = control,
                .nested = lg_control_nested(control),
                .n_runs = options->restarts ? options->restarts : 1 };
    LG_SCOPED(lg_pool) scratch = { 0 };
    return solve(search, &all, &scratch, err);
}
