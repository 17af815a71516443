/* Reaching a verdict: the scan of the neighbours, the test for a metric, the
 * optimum, the theorems and the claims, in this order. */
#include "verify/verdict.h"

#include <string.h>

#include "model/facilities.h"
#include "solver/neighbourhood/scan.h"
#include "verify/plain_scan.h"
#include "verify/real_norm.h"

typedef struct {
    lg_verdict *verdict;
    const lg_instance *inst;
    const lg_verify_options *options;
    const lg_control *control;
    lg_claim *claims;
    size_t n_claims;
    lg_metric *metric; /* where there is no model */
    lg_price price, best_price, sized_price;
    lg_reference overall, sized;
    lg_model *judged_model, *sized_model;
    lg_optimum sized_optimum;
    lg_enclosure sized_ratio;
    lg_distance_query *query;
    lg_error *err;
} job;

static void
for_enclosures(lg_verdict *verdict, void (*apply)(lg_enclosure *))
{
    apply(&verdict->cost);
    apply(&verdict->scan_cost);
    apply(&verdict->witness_cost);
    apply(&verdict->gain);
    apply(&verdict->optimum);
    apply(&verdict->ratio);
    apply(&verdict->ratio_of_norms);
}

void
lg_verdict_init(lg_verdict *verdict)
{
    *verdict = (lg_verdict){ 0 };
    for_enclosures(verdict, lg_enclosure_init);
    lg_scan_init(&verdict->scan);
    lg_optimum_init(&verdict->best);
    mpq_set_ui(verdict->ratio.low.q, 1, 1);
    lg_value_set_infinite(&verdict->ratio.high);
    lg_value_set_infinite(&verdict->optimum.high);
}

void
lg_verdict_clear(lg_verdict *verdict)
{
    for_enclosures(verdict, lg_enclosure_clear);
    lg_scan_clear(&verdict->scan);
    lg_optimum_clear(&verdict->best);
    lg_model_free(verdict->own_model);
    lg_pool_clear(&verdict->pool);
}

static lg_status
scan_neighbours(job *j)
{
    lg_verdict *v = j->verdict;
    const lg_model *model = v->model;
    lg_value *gain = &v->gain.low;
    LG_TRY(lg_model_objective(&v->cost.low, model, v->open, j->err));
    lg_value_set(&v->cost.high, &v->cost.low);
    if (lg_instance_judges_otherwise(j->inst)) {
        LG_TRY(lg_model_judged(&j->judged_model, model, j->err));
        model = j->judged_model;
    }
    LG_TRY(lg_model_price(&j->price, model, v->open, j->err));
    lg_enclosure_set(&v->scan_cost, &j->price.total, &j->price.total);
    LG_TRY(j->options->plain ? lg_plain_scan(&v->scan, NULL, model, v->open,
                                             j->control, j->err)
                             : lg_neighbourhood_scan(&v->scan, model, v->open,
                                                     NULL, j->control, j->err));
    lg_enclosure_set(&v->witness_cost, &v->scan.cost, &v->scan.cost);
    lg_value_set(gain, &j->price.total);
    if (!gain->infinite)
        mpq_sub(gain->q, gain->q, v->scan.cost.q);
    lg_value_set(&v->gain.high, gain);
    /* The theorems speak of the true costs. */
    return j->judged_model
               ? lg_model_price(&j->price, v->model, v->open, j->err)
               : LG_OK;
}

/* Solves the model, and fills in the `reference` for the theorems. */
static lg_status
solve_reference(lg_reference *reference, lg_optimum *optimum,
                lg_enclosure *ratio, lg_price *price, job *j,
                const lg_model *model, const lg_optimum_options *options)
{
    const lg_value *cost = &j->verdict->cost.low;
    LG_TRY(lg_optimum_solve(optimum, model, options, j->control, j->err));
    lg_value_ratio(&ratio->low, cost, &optimum->cost);
    lg_value_ratio(&ratio->high, cost, &optimum->lower_bound);
    *reference =
        (lg_reference){ ratio, &optimum->lower_bound,
                        optimum->proved ? price : NULL, optimum->undecided };
    return lg_model_price(price, model, optimum->open, j->err);
}

static lg_status
find_ratio(job *j)
{
    lg_verdict *v = j->verdict;
    const lg_optimum_options options = { .hints = { j->inst->best.open,
                                                    v->open },
                                         .keep_proof = j->options->keep_proof,
                                         .seed = j->options->seed };
    LG_TRY(solve_reference(&j->overall, &v->best, &v->ratio, &j->best_price, j,
                           v->model, &options));
    lg_enclosure_set(&v->optimum, &v->best.lower_bound, &v->best.cost);
    v->has_optimum = true;
    return LG_OK;
}

/* SS 3.9's q: the most facilities of `best` that share a nearest local one.
 * A facility in both is its own; other ties go to the first.  0 if stopped. */
static lg_status
find_q(size_t *q, job *j, const bool *best)
{
    lg_pool *pool = &j->verdict->pool;
    const bool *open = j->verdict->open;
    size_t size;
    const size_t *local = lg_facilities_list_open(&size, pool, j->inst, open);
    size_t *degree = LG_ARRAY(pool, size_t, j->inst->n_facilities);
    lg_value *distances = LG_ARRAY(pool, lg_value, size);
    LG_TRY_MEMORY(!pool->failed, j->err);
    LG_TRY(lg_query_new(&j->query, j->verdict->model->metric, j->err));

    for (size_t s = 0; s < size; s++)
        lg_value_init(&distances[s]);
    for (size_t o = 0; o < j->inst->n_facilities; o++) {
        if (!best[o])
            continue;
        if (lg_control_stopped(j->control)) {
            j->sized.undecided = lg_control_why(j->control);
            *q = 0;
            break;
        }
        size_t nearest = 0;
        if (!open[o])
            lg_query_between(distances, j->query, o, local, size);
        for (size_t s = 1; !open[o] && s < size; s++)
            if (lg_value_cmp(&distances[s], &distances[nearest]) < 0)
                nearest = s;
        const size_t shared = ++degree[open[o] ? o : local[nearest]];
        *q = shared > *q ? shared : *q;
    }
    for (size_t s = 0; s < size; s++)
        lg_value_clear(&distances[s]);
    return LG_OK;
}

/* SS compare with the best solution of the same size.  This finds it and, if it
 * is proved, their q. */
static lg_status
find_same_size_optimum(size_t *q, job *j)
{
    lg_verdict *v = j->verdict;
    const lg_optimum *optimum = &v->best;
    const size_t size = lg_facilities_count_open(j->inst, v->open);
    j->sized = j->overall;
    if (lg_facilities_count_open(j->inst, optimum->open) != size) {
        const lg_optimum_options options = { .hints = { v->open } };
        LG_TRY(lg_model_sized(&j->sized_model, v->model, size, j->err));
        LG_TRY(solve_reference(&j->sized, &j->sized_optimum, &j->sized_ratio,
                               &j->sized_price, j, j->sized_model, &options));
        optimum = &j->sized_optimum;
        if (optimum->proved)
            v->sized_optimum = lg_pool_mpq(&v->pool, 1);
        if (v->sized_optimum)
            mpq_set(v->sized_optimum, optimum->cost.q);
    }
    return optimum->proved ? find_q(q, j, optimum->open) : LG_OK;
}

static lg_status
check_theorems(job *j)
{
    lg_verdict *v = j->verdict;
    const lg_evidence evidence = { .inst = j->inst,
                                   .locally_optimal = v->scan.optimal,
                                   .metric = v->triangle.metric,
                                   .finite = !v->cost.low.infinite,
                                   .price = v->model ? &j->price : NULL,
                                   .scan_undecided = v->scan.undecided,
                                   .metric_undecided = v->triangle.reason };
    lg_theorem *theorems;
    size_t count, q = 0;
    LG_TRY(lg_theorems_read(&theorems, &count, &v->pool, j->inst, 0, j->err));
    v->checks = LG_ARRAY(&v->pool, lg_theorem_check, count);
    LG_TRY_MEMORY(v->checks, j->err);

    bool need_sized = false;
    for (size_t t = 0; t < count; t++) {
        lg_theorem_check_make(&v->checks[t], &v->pool, &theorems[t], &evidence,
                              NULL);
        need_sized |= theorems[t].same_size && v->checks[t].applies != LG_NO;
    }
    v->n_checks = count;
    if (!v->has_optimum)
        return LG_OK;

    /* Those theorems need the norm 1, so there is a model. */
    if (need_sized) {
        LG_TRY(find_same_size_optimum(&q, j));
        LG_TRY(
            lg_theorems_read(&theorems, &count, &v->pool, j->inst, q, j->err));
    }
    for (size_t t = 0; t < count; t++)
        lg_theorem_check_make(&v->checks[t], &v->pool, &theorems[t], &evidence,
                              theorems[t].same_size ? &j->sized : &j->overall);
    return LG_OK;
}

static lg_status
test_metric(job *j, const lg_metric *metric)
{
    lg_verdict *v = j->verdict;
    if (j->options->skip_theorems)
        return LG_OK;
    LG_TRY(lg_triangle_test(&v->triangle, metric, LG_TRIANGLE_EFFORT,
                            j->control, j->err));
    v->triangle_text = lg_triangle_text(&v->pool, &v->triangle, metric);
    return LG_OK;
}

static lg_status
measure_whole_norm(job *j)
{
    lg_verdict *v = j->verdict;
    if (!v->model) {
        LG_TRY(lg_model_new(&v->own_model, j->inst, j->control, j->err));
        v->model = v->own_model;
    }
    if (!lg_rules_feasible(&v->model->rules, v->open))
        return lg_fail(j->err, LG_EINPUT, "the solution is infeasible");
    LG_TRY(scan_neighbours(j));
    LG_TRY(test_metric(j, v->model->metric));
    return j->options->skip_optimum ? LG_OK : find_ratio(j);
}

static lg_status
measure_real_norm(job *j)
{
    lg_verdict *v = j->verdict;
    LG_TRY(lg_metric_new(&j->metric, j->inst, j->control, j->err));
    LG_TRY(lg_real_norm_measure(v, j->metric, j->options, j->control, j->err));
    j->overall = (lg_reference){ &v->ratio_of_norms, &v->optimum.low, NULL,
                                 v->best.undecided };
    return test_metric(j, j->metric);
}

static lg_claim_check
check_claim(lg_verdict *v, const lg_claim *claim)
{
    lg_claim_check check = { .text = lg_pool_text(&v->pool, claim->text),
                             .holds = lg_verdict_claim(v, claim) };
    if (check.holds != LG_UNKNOWN)
        return check;
    if (lg_claim_mentions(claim, LG_OF_RATIO) ||
        lg_claim_mentions(claim, LG_OF_OPTIMUM) ||
        lg_claim_mentions(claim, LG_OF_BEST_OPENING) ||
        lg_claim_mentions(claim, LG_OF_BEST_CONNECTION))
        check.undecided =
            v->has_optimum ? v->best.undecided : LG_NO_OPTIMUM_SOUGHT;
    if (!check.undecided && (v->cost.high.infinite || v->ratio.low.infinite))
        check.undecided = "the claim subtracts an infinite quantity, or has it "
                          "on both sides";
    if (!check.undecided)
        check.undecided =
            v->model ? "the claim's sides differ by less than the precision of "
                       "its roots, which is thousands of digits"
                     : "the claim needs more than the precision of a norm "
                       "that is not whole, which is about 20 digits";
    return check;
}

static void
add_cause(lg_verdict *v, const char *why)
{
    if (!v->undecided)
        v->undecided = why;
    else if (why && !strstr(v->undecided, why))
        v->undecided =
            lg_pool_printf(&v->pool, "%s; also, %s", v->undecided, why);
}

/* Goes through the parts of lg_verdict_outcome. */
static void
gather_causes(lg_verdict *v)
{
    add_cause(v, v->scan.undecided);
    add_cause(v, v->best.undecided);
    for (size_t t = 0; t < v->n_checks; t++)
        if (v->checks[t].unsettled)
            add_cause(v, v->checks[t].undecided);
    for (size_t c = 0; c < v->n_claims; c++)
        add_cause(v, v->claims[c].undecided);
}

static lg_status
verify_all(job *j)
{
    lg_verdict *v = j->verdict;
    const size_t n_claims = j->options->n_claims;
    j->claims = LG_ARRAY(&v->pool, lg_claim, n_claims);
    v->claims = LG_ARRAY(&v->pool, lg_claim_check, n_claims);
    LG_TRY_MEMORY(!v->pool.failed, j->err);
    for (size_t c = 0; c < n_claims; c++)
        LG_TRY(lg_claim_parse(&j->claims[j->n_claims++], j->options->claims[c],
                              j->err));

    LG_TRY(lg_instance_power(j->inst) ? measure_whole_norm(j)
                                      : measure_real_norm(j));
    if (!j->options->skip_theorems)
        LG_TRY(check_theorems(j));
    if (!v->model)
        for_enclosures(v, lg_enclosure_shorten);
    for (size_t c = 0; c < n_claims; c++)
        v->claims[v->n_claims++] = check_claim(v, &j->claims[c]);
    if (lg_verdict_outcome(v) == LG_UNKNOWN)
        gather_causes(v);
    return v->pool.failed ? lg_fail_memory(j->err) : LG_OK;
}

static lg_status
reach_verdict(lg_verdict *verdict, const lg_instance *inst,
              const lg_verify_options *options, const lg_control *control,
              lg_error *err)
{
    const lg_verify_options defaults = { 0 };
    job j = { .verdict = verdict,
              .inst = inst,
              .options = options ? options : &defaults,
              .control = control,
              .err = err };
    verdict->inst = inst;
    lg_price_init(&j.price);
    lg_price_init(&j.best_price);
    lg_price_init(&j.sized_price);
    lg_enclosure_init(&j.sized_ratio);
    lg_optimum_init(&j.sized_optimum);

    const lg_status status = verify_all(&j);

    for (size_t c = 0; c < j.n_claims; c++)
        lg_claim_clear(&j.claims[c]);
    lg_query_free(j.query);
    lg_optimum_clear(&j.sized_optimum);
    lg_model_free(j.sized_model);
    lg_model_free(j.judged_model);
    lg_metric_free(j.metric);
    lg_enclosure_clear(&j.sized_ratio);
    lg_price_clear(&j.sized_price);
    lg_price_clear(&j.best_price);
    lg_price_clear(&j.price);
    return status;
}

lg_status
lg_verify_instance(lg_verdict *verdict, const lg_instance *inst,
                   const lg_verify_options *options, const lg_control *control,
                   lg_error *err)
{
    LG_TRY(lg_instance_need_local(inst, err));
    verdict->open = inst->local.open;
    return reach_verdict(verdict, inst, options, control, err);
}

lg_status
lg_verify(lg_verdict *verdict, const lg_model *model, const bool *open,
          const lg_verify_options *options, const lg_control *control,
          lg_error *err)
{
    verdict->model = model;
    verdict->open = open;
    return reach_verdict(verdict, model->inst, options, control, err);
}

/* Splits the `total` of the solution `open`, which is NULL if unknown. */
static void
split_cost(lg_enclosure *opening, lg_enclosure *connection,
           const lg_instance *inst, const bool *open, const lg_enclosure *total)
{
    lg_enclosure_set(connection, &total->low, &total->high);
    if (!open && lg_facilities_have_costs(inst)) {
        lg_value_set(&connection->low, &opening->low);
        lg_value_set(&opening->high, &total->high);
        return;
    }
    for (size_t i = 0; open && i < inst->n_facilities; i++)
        if (open[i])
            mpq_add(opening->low.q, opening->low.q, inst->facilities[i].cost);
    lg_value_set(&opening->high, &opening->low);
    if (!total->low.infinite)
        mpq_sub(connection->low.q, total->low.q, opening->low.q);
    if (!total->high.infinite)
        mpq_sub(connection->high.q, total->high.q, opening->low.q);
}

lg_answer
lg_verdict_claim(const lg_verdict *verdict, const lg_claim *claim)
{
    const bool optimal =
        verdict->model && verdict->has_optimum && verdict->best.proved;
    LG_LOCAL(lg_enclosure, opening);
    LG_LOCAL(lg_enclosure, connection);
    LG_LOCAL(lg_enclosure, best_opening);
    LG_LOCAL(lg_enclosure, best_connection);
    split_cost(&opening, &connection, verdict->inst, verdict->open,
               &verdict->cost);
    split_cost(&best_opening, &best_connection, verdict->inst,
               optimal ? verdict->best.open : NULL, &verdict->optimum);
    const lg_enclosure *const subjects[] = {
        [LG_OF_RATIO] = &verdict->ratio,
        [LG_OF_COST] = &verdict->cost,
        [LG_OF_OPTIMUM] = &verdict->optimum,
        [LG_OF_OPENING] = &opening,
        [LG_OF_CONNECTION] = &connection,
        [LG_OF_BEST_OPENING] = &best_opening,
        [LG_OF_BEST_CONNECTION] = &best_connection
    };
    return lg_claim_decide(claim, subjects);
}

lg_answer
lg_verdict_outcome(const lg_verdict *verdict)
{
    lg_answer outcome = lg_answer_and(
        verdict->scan.optimal,
        lg_theorem_checks_outcome(verdict->checks, verdict->n_checks));
    if (verdict->has_optimum && !verdict->best.proved)
        outcome = lg_answer_and(outcome, LG_UNKNOWN);
    for (size_t c = 0; c < verdict->n_claims; c++)
        outcome = lg_answer_and(outcome, verdict->claims[c].holds);
    return outcome;
}
