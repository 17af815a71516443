/* Finds an instance's costliest local optimum, by enumeration or by restarts of
 * local search, and has the verifier confirm it. */
#include <math.h>

#include "base/batch.h"
#include "base/random.h"
#include "gaps/worst/ranking.h"
#include "solver/search/search.h"

/* Enumeration takes some seconds at most, up to this many solutions times the
 * steps that pricing one takes. */
#define QUICK_ENUMERATION 2e9
/* The steps that a client takes where prices are not in machine integers. */
#define GMP_STEPS 500
/* Seconds allowed for the ratio once the search has been stopped. */
#define GRACE 1.0

void
lg_worst_init(lg_worst *worst)
{
    *worst = (lg_worst){ 0 };
    lg_verdict_init(&worst->verdict);
}

void
lg_worst_clear(lg_worst *worst)
{
    for (size_t t = 0; t < worst->n_optima; t++)
        lg_value_clear(&worst->optima[t].cost);
    lg_verdict_clear(&worst->verdict);
    lg_pool_clear(&worst->pool);
}

static double
binomial(size_t n, size_t k)
{
    double ways = 1;
    for (size_t t = 0; t < k && t < n - k && isfinite(ways); t++)
        ways = ways * (double)(n - t) / (double)(t + 1);
    return ways;
}

/* Roughly the number of feasible solutions, or infinity if it is huge. */
static double
count_solutions(lg_pool *pool, const lg_rules *rules)
{
    const size_t most = rules->most_total;
    double *ways = LG_ARRAY(pool, double, most + 1);
    if (!ways)
        return 0;
    ways[0] = 1;
    size_t reach = 0;
    for (size_t g = 0; g < rules->n_groups; g++) {
        const size_t before = reach;
        /* Each choice within a group is part of some solution. */
        if (binomial(rules->size[g], (rules->least[g] + rules->most[g]) / 2) >
            QUICK_ENUMERATION)
            return INFINITY;
        reach = reach + rules->most[g] < most ? reach + rules->most[g] : most;
        for (size_t total = reach + 1; total--;) {
            double sum = 0;
            size_t taken = total > before ? total - before : 0;
            for (; taken <= total && taken <= rules->most[g]; taken++)
                if (taken >= rules->least[g] && ways[total - taken] > 0)
                    sum +=
                        ways[total - taken] * binomial(rules->size[g], taken);
            ways[total] = sum;
        }
    }
    double count = 0;
    for (size_t total = rules->least_total; total <= most; total++)
        count += ways[total];
    return count;
}

typedef struct {
    lg_ranking *ranking;
    uint64_t seed;
    atomic_size_t done;              /* runs that reached a local optimum */
    _Atomic(const char *) undecided; /* why another did not */
} restarts;

/* Local search that cannot open starts with as many facilities as it may, but
 * the local optima of the other sizes count too.  NULL leaves it the choice. */
static const bool *
start_of_any_size(lg_pool *pool, const lg_moves *moves, uint64_t seed)
{
    const lg_rules *rules = moves->rules;
    if (rules->least_total == rules->most_total || lg_moves_allow(moves, 0, 1))
        return NULL;
    lg_random random = { seed };
    size_t missing = 1 + lg_random_below(&random, rules->most_total);
    bool *open = LG_ARRAY(pool, bool, rules->n_facilities);
    for (size_t left = rules->n_facilities; open && left; left--) {
        open[left - 1] = lg_random_below(&random, left) < missing;
        missing -= open[left - 1];
    }
    return open;
}

/* The first run starts from the instance's own `local`, if it has one. */
static lg_status
restart(void *context, size_t number, const lg_control *control, lg_error *err)
{
    restarts *runs = context;
    const lg_model *model = runs->ranking->model;
    const uint64_t seed = lg_mix_pair(runs->seed, number);
    LG_SCOPED(lg_pool) pool = { 0 };
    const bool *given = number == 0 && model->inst->local.open
                            ? model->inst->local.open
                            : start_of_any_size(&pool, &model->moves, seed);
    const lg_search_options options = {
        .seed = seed,
        .start = given ? LG_START_GIVEN : LG_START_RANDOM,
        .given = given,
        .improve = LG_IMPROVE_FIRST,
    };
    LG_LOCAL(lg_search, search);
    LG_TRY_MEMORY(!pool.failed, err);
    LG_TRY(lg_search_solve(&search, model, &options, control, err));
    if (search.locally_optimal != LG_YES) {
        runs->undecided = search.undecided;
        return LG_OK;
    }
    runs->done++;
    return lg_ranking_add(runs->ranking, search.open, err);
}

static lg_status
gather(lg_worst *worst, lg_ranking *ranking, const lg_control *control,
       lg_error *err)
{
    const lg_worst_options *options = ranking->options;
    restarts runs = { .ranking = ranking };
    if (worst->method == LG_WORST_RESTARTS) {
        const size_t count =
            options->restarts ? options->restarts : LG_WORST_DEFAULT_RESTARTS;
        runs.seed = options->seed;
        LG_TRY(lg_batch_run(restart, &runs, count, "restarts", control, err));
        worst->restarts = runs.done;
        worst->stopped = runs.done < count;
        if (worst->stopped)
            worst->undecided =
                runs.undecided ? runs.undecided : lg_control_why(control);
        worst->incomplete = "restarts can miss a local optimum; --exhaustive "
                            "tests every solution";
        return LG_OK;
    }
    LG_TRY(lg_enumerate_optima(&worst->complete, ranking, control, err));
    worst->stopped = !worst->complete;
    if (worst->stopped)
        worst->undecided = worst->incomplete = lg_control_why(control);
    if (worst->complete || worst->count)
        return LG_OK;
    /* One descent gives an enumeration that was stopped something to show. */
    const lg_control grace = { .threads = 1, .deadline = lg_clock() + GRACE };
    return restart(&runs, 0, &grace, err);
}

static lg_status
verify_first(lg_worst *worst, const lg_model *model, const lg_control *control,
             lg_error *err)
{
    const lg_control grace = { .threads = lg_control_threads(control),
                               .deadline = lg_clock() + GRACE,
                               .overdue = worst->undecided };
    LG_TRY(lg_verify(&worst->verdict, model, worst->optima[0].open,
                     &(lg_verify_options){ .skip_theorems = true },
                     worst->stopped ? &grace : control, err));
    if (worst->verdict.scan.optimal == LG_NO)
        return lg_fail(err, LG_ESYSTEM,
                       "internal error: the verifier rejects the worst local "
                       "optimum; please report this instance");
    if (!worst->undecided)
        worst->undecided = worst->verdict.best.undecided;
    return LG_OK;
}

lg_status
lg_worst_find(lg_worst *worst, const lg_model *model,
              const lg_worst_options *options, const lg_control *control,
              lg_error *err)
{
    const double solutions = count_solutions(&worst->pool, &model->rules);
    LG_TRY_MEMORY(!worst->pool.failed, err);
    const bool in_gmp = model->inst->outliers || model->inst->potential;
    const double steps =
        200 + (double)model->n_facilities +
        (double)model->n_clients *
            ((double)model->rules.most_total / 2 + (in_gmp ? GMP_STEPS : 0));
    worst->method = options->method;
    if (worst->method == LG_WORST_AUTOMATIC)
        worst->method = solutions * steps <= QUICK_ENUMERATION
                            ? LG_WORST_EXHAUSTIVE
                            : LG_WORST_RESTARTS;
    lg_ranking ranking = { .worst = worst,
                           .model = model,
                           .options = options,
                           .lock = PTHREAD_MUTEX_INITIALIZER };
    const lg_status status = gather(worst, &ranking, control, err);
    lg_ranking_finish(&ranking);
    LG_TRY(status);
    if (worst->n_optima)
        return verify_first(worst, model, control, err);
    if (!worst->stopped && options->finite)
        return lg_fail(err, LG_EINPUT, "found no solution of finite cost");
    return lg_fail_undecided(err, worst->undecided);
}
