/* Scan, optimum, metric and theorems, put together. */
#include "verify/verdict.h"

#include "model/facilities.h"
#include "solver/neighbourhood/scan.h"
#include "verify/plain_scan.h"

/* An optimum with what the theorems need of it. */
typedef struct {
    lg_value ratio_low, ratio_high;
    lg_price price;
    lg_reference reference;
} comparison;

typedef struct {
    lg_verdict *verdict;
    const lg_model *model;
    const bool *open;
    const lg_control *control;
    lg_price price;
    comparison overall, sized;
    lg_model *scaled_model, *sized_model;
    lg_optimum sized_optimum;
    lg_distance_query *query;
    lg_error *err;
} judge;

void
lg_verdict_init(lg_verdict *verdict)
{
    *verdict = (lg_verdict){ 0 };
    lg_value_init(&verdict->cost);
    lg_value_init(&verdict->scan_cost);
    lg_value_init(&verdict->ratio_low);
    lg_value_init(&verdict->ratio_high);
    lg_scan_init(&verdict->scan);
    lg_optimum_init(&verdict->optimum);
    mpq_set_ui(verdict->ratio_low.q, 1, 1);
    lg_value_set_infinite(&verdict->ratio_high);
}

void
lg_verdict_clear(lg_verdict *verdict)
{
    lg_value_clear(&verdict->cost);
    lg_value_clear(&verdict->scan_cost);
    lg_value_clear(&verdict->ratio_low);
    lg_value_clear(&verdict->ratio_high);
    lg_scan_clear(&verdict->scan);
    lg_optimum_clear(&verdict->optimum);
    lg_pool_clear(&verdict->pool);
}

static lg_status
scan_neighbours(judge *j, bool plain)
{
    const lg_model *model = j->model;
    lg_verdict *verdict = j->verdict;
    if (mpq_cmp_ui(model->inst->beta, 1, 1)) {
        LG_TRY(lg_model_scaled(&j->scaled_model, model, model->inst->beta,
                               j->err));
        model = j->scaled_model;
    }
    LG_TRY(lg_model_price(&j->price, model, j->open, j->err));
    lg_value_set(&verdict->scan_cost, &j->price.total);
    return plain ? lg_plain_scan(&verdict->scan, NULL, model, j->open,
                                 j->control, j->err)
                 : lg_neighbourhood_scan(&verdict->scan, model, j->open, NULL,
                                         j->control, j->err);
}

static lg_status
measure(comparison *against, lg_optimum *optimum, judge *j,
        const lg_model *model, const lg_optimum_options *options)
{
    const lg_value *cost = &j->verdict->cost;
    LG_TRY(lg_optimum_solve(optimum, model, options, j->control, j->err));
    LG_TRY(lg_model_price(&against->price, model, optimum->open, j->err));
    lg_value_ratio(&against->ratio_low, cost, &optimum->cost);
    lg_value_ratio(&against->ratio_high, cost, &optimum->lower_bound);
    against->reference =
        (lg_reference){ &against->ratio_low, &against->ratio_high,
                        &optimum->lower_bound,
                        optimum->proved ? &against->price : NULL };
    return LG_OK;
}

static lg_status
find_ratio(judge *j, const lg_verify_options *asked)
{
    lg_verdict *verdict = j->verdict;
    const bool *best = j->model->inst->best.open;
    if (best && !lg_rules_feasible(&j->model->rules, best))
        best = NULL;
    const lg_optimum_options options = { .hints = { best, j->open },
                                         .keep_proof = asked->keep_proof,
                                         .seed = asked->seed };
    LG_TRY(measure(&j->overall, &verdict->optimum, j, j->model, &options));
    verdict->has_optimum = true;
    lg_value_set(&verdict->ratio_low, &j->overall.ratio_low);
    lg_value_set(&verdict->ratio_high, &j->overall.ratio_high);
    verdict->exact = !lg_value_cmp(&verdict->ratio_low, &verdict->ratio_high);
    return LG_OK;
}

/* SS 3.9's q: the most facilities of `best` that share a nearest local one.
 * A facility in both is its own; other ties go to the first.  0 if stopped. */
static lg_status
find_q(size_t *q, judge *j, const bool *best)
{
    lg_pool *pool = &j->verdict->pool;
    size_t size;
    const size_t *local =
        lg_facilities_list_open(&size, pool, j->model->inst, j->open);
    size_t *degree = LG_ARRAY(pool, size_t, j->model->n_facilities);
    lg_value *distances = LG_ARRAY(pool, lg_value, size);
    if (pool->failed)
        return lg_fail_memory(j->err);
    LG_TRY(lg_query_new(&j->query, j->model->metric, j->err));

    for (size_t s = 0; s < size; s++)
        lg_value_init(&distances[s]);
    for (size_t o = 0; o < j->model->n_facilities; o++) {
        if (!best[o])
            continue;
        if (lg_control_stopped(j->control)) {
            *q = 0;
            break;
        }
        size_t nearest = 0;
        if (!j->open[o])
            lg_query_between(distances, j->query, o, local, size);
        for (size_t s = 1; !j->open[o] && s < size; s++)
            if (lg_value_cmp(&distances[s], &distances[nearest]) < 0)
                nearest = s;
        const size_t shared = ++degree[j->open[o] ? o : local[nearest]];
        *q = shared > *q ? shared : *q;
    }
    for (size_t s = 0; s < size; s++)
        lg_value_clear(&distances[s]);
    return LG_OK;
}

/* SS compare with the best solution of the same size. */
static lg_status
find_sized(const lg_reference **reference, size_t *q, judge *j)
{
    lg_verdict *verdict = j->verdict;
    const lg_optimum *optimum = &verdict->optimum;
    const size_t size = lg_facilities_count_open(j->model->inst, j->open);
    *reference = &j->overall.reference;
    if (lg_facilities_count_open(j->model->inst, optimum->open) != size) {
        const lg_optimum_options options = { .hints = { j->open } };
        LG_TRY(lg_model_sized(&j->sized_model, j->model, size, j->err));
        LG_TRY(
            measure(&j->sized, &j->sized_optimum, j, j->sized_model, &options));
        *reference = &j->sized.reference;
        optimum = &j->sized_optimum;
        if (optimum->proved)
            verdict->sized_optimum = lg_pool_mpq(&verdict->pool, 1);
        if (verdict->sized_optimum)
            mpq_set(verdict->sized_optimum, optimum->cost.q);
    }
    return optimum->proved ? find_q(q, j, optimum->open) : LG_OK;
}

static lg_status
judge_theorems(judge *j)
{
    lg_verdict *verdict = j->verdict;
    lg_pool *pool = &verdict->pool;
    const lg_instance *inst = j->model->inst;
    LG_TRY(lg_model_price(&j->price, j->model, j->open, j->err));
    const lg_evidence evidence = { inst, verdict->scan.optimal,
                                   verdict->triangle.metric,
                                   !verdict->cost.infinite, &j->price };
    lg_theorem *theorems;
    size_t count, q = 0;
    LG_TRY(lg_theorems_read(&theorems, &count, pool, inst, 0, j->err));
    verdict->checks = LG_ARRAY(pool, lg_theorem_check, count);
    if (!verdict->checks)
        return lg_fail_memory(j->err);

    bool need_sized = false;
    for (size_t t = 0; t < count; t++) {
        lg_theorem_check_make(&verdict->checks[t], pool, &theorems[t],
                              &evidence, NULL);
        need_sized |=
            theorems[t].same_size && verdict->checks[t].applies != LG_NO;
    }
    verdict->n_checks = count;
    if (!verdict->has_optimum)
        return LG_OK;

    const lg_reference *sized = NULL;
    if (need_sized) {
        LG_TRY(find_sized(&sized, &q, j));
        LG_TRY(lg_theorems_read(&theorems, &count, pool, inst, q, j->err));
    }
    for (size_t t = 0; t < count; t++)
        lg_theorem_check_make(
            &verdict->checks[t], pool, &theorems[t], &evidence,
            theorems[t].same_size ? sized : &j->overall.reference);
    return LG_OK;
}

static lg_status
judge_all(judge *j, const lg_verify_options *options)
{
    lg_verdict *verdict = j->verdict;
    if (!lg_rules_feasible(&j->model->rules, j->open))
        return lg_fail(j->err, LG_EINPUT, "the solution is infeasible");
    LG_TRY(lg_model_objective(&verdict->cost, j->model, j->open, j->err));
    LG_TRY(scan_neighbours(j, options->plain));
    if (!options->skip_theorems)
        LG_TRY(lg_triangle_test(&verdict->triangle, j->model->metric,
                                LG_TRIANGLE_EFFORT, j->control, j->err));
    if (!options->skip_optimum)
        LG_TRY(find_ratio(j, options));
    if (!options->skip_theorems)
        LG_TRY(judge_theorems(j));
    return verdict->pool.failed ? lg_fail_memory(j->err) : LG_OK;
}

static void
comparison_init(comparison *against)
{
    lg_value_init(&against->ratio_low);
    lg_value_init(&against->ratio_high);
    lg_price_init(&against->price);
}

static void
comparison_clear(comparison *against)
{
    lg_value_clear(&against->ratio_low);
    lg_value_clear(&against->ratio_high);
    lg_price_clear(&against->price);
}

lg_status
lg_verify(lg_verdict *verdict, const lg_model *model, const bool *open,
          const lg_verify_options *options, const lg_control *control,
          lg_error *err)
{
    judge j = { .verdict = verdict,
                .model = model,
                .open = open,
                .control = control,
                .err = err };
    lg_price_init(&j.price);
    comparison_init(&j.overall);
    comparison_init(&j.sized);
    lg_optimum_init(&j.sized_optimum);

    const lg_status status =
        judge_all(&j, options ? options : &(lg_verify_options){ 0 });

    lg_query_free(j.query);
    lg_optimum_clear(&j.sized_optimum);
    lg_model_free(j.sized_model);
    lg_model_free(j.scaled_model);
    comparison_clear(&j.sized);
    comparison_clear(&j.overall);
    lg_price_clear(&j.price);
    return status;
}

lg_answer
lg_verdict_claim(const lg_verdict *verdict, const lg_claim *claim)
{
    if (claim->subject == LG_OF_RATIO)
        return lg_claim_decide(claim, &verdict->ratio_low,
                               &verdict->ratio_high);
    if (claim->subject == LG_OF_COST)
        return lg_claim_decide(claim, &verdict->cost, &verdict->cost);
    if (verdict->has_optimum)
        return lg_claim_decide(claim, &verdict->optimum.lower_bound,
                               &verdict->optimum.cost);
    return LG_UNKNOWN;
}

lg_answer
lg_verdict_outcome(const lg_verdict *verdict)
{
    const bool open = verdict->has_optimum && !verdict->optimum.proved;
    return lg_answer_and(
        lg_answer_and(verdict->scan.optimal, open ? LG_UNKNOWN : LG_YES),
        lg_theorem_checks_outcome(verdict->checks, verdict->n_checks));
}
