/* The ordinary engine and solver run on floored costs, which bound the true
 * ones from below.  Only where a neighbour comes too close to call, as a tie
 * does, are the neighbours compared one by one as sums of radicals. */
#include "verify/real_norm.h"

#include "solver/neighbourhood/scan.h"
#include "verify/plain_scan.h"
#include "verify/rounded_powers.h"

enum { BITS = LG_POWER_BITS };

typedef struct {
    lg_real_verdict *verdict;
    const lg_instance *inst;
    const bool *open;
    const lg_control *control;
    lg_metric *metric;
    lg_instance *rounded;
    lg_model *model;         /* of `rounded` */
    lg_key *keys, *own_keys; /* by client */
    bool *neighbour;
    lg_radicals sum;
    bool infinite; /* a term of `sum` is */
    bool plain;    /* floored costs may rule nothing out */
    lg_price price;
    lg_value distance;
    lg_optimum optimum;
    lg_status status;
    lg_error *err;
} judge;

static void
for_enclosures(lg_real_verdict *verdict, void (*apply)(lg_enclosure *))
{
    apply(&verdict->cost);
    apply(&verdict->witness_cost);
    apply(&verdict->gain);
    apply(&verdict->optimum);
    apply(&verdict->ratio);
    apply(&verdict->ratio_of_norms);
}

void
lg_real_verdict_init(lg_real_verdict *verdict)
{
    *verdict = (lg_real_verdict){ 0 };
    for_enclosures(verdict, lg_enclosure_init);
    lg_scan_init(&verdict->scan);
    mpq_set_ui(verdict->ratio.low.q, 1, 1);
    lg_value_set_infinite(&verdict->ratio.high);
    lg_value_set_infinite(&verdict->optimum.high);
}

void
lg_real_verdict_clear(lg_real_verdict *verdict)
{
    for_enclosures(verdict, lg_enclosure_clear);
    lg_scan_clear(&verdict->scan);
    lg_pool_clear(&verdict->pool);
}

static lg_status
add_service(judge *j, int sign, size_t client, lg_key key)
{
    mpq_srcptr weight = j->inst->clients[client].weight;
    lg_metric_value(&j->distance, j->metric, key);
    j->infinite |= j->distance.infinite && mpq_sgn(weight) && sign > 0;
    return lg_radicals_add(&j->sum, sign, weight, j->distance.q, j->err);
}

/* Sets the sum to the cost of `open`, less the solution's own if `relative`. */
static lg_status
sum_up(judge *j, const bool *open, bool relative)
{
    lg_radicals_clear(&j->sum);
    j->infinite = false;
    LG_TRY(lg_metric_assign(j->keys, NULL, j->metric, open, j->err));
    for (size_t c = 0; c < j->inst->n_clients; c++) {
        if (relative && j->keys[c] == j->own_keys[c])
            continue;
        LG_TRY(add_service(j, 1, c, j->keys[c]));
        if (relative)
            LG_TRY(add_service(j, -1, c, j->own_keys[c]));
    }
    mpq_set_ui(j->distance.q, 1, 1);
    for (size_t i = 0; i < j->inst->n_facilities; i++) {
        const int sign = open[i] - (relative && j->open[i]);
        if (sign)
            LG_TRY(lg_radicals_add(&j->sum, sign, j->inst->facilities[i].cost,
                                   j->distance.q, j->err));
    }
    return LG_OK;
}

static lg_status
enclose_cost(lg_enclosure *cost, judge *j, const bool *open)
{
    LG_TRY(sum_up(j, open, false));
    lg_radicals_enclose(cost, &j->sum, BITS);
    if (j->infinite) {
        lg_value_set_infinite(&cost->low);
        lg_value_set_infinite(&cost->high);
    }
    return LG_OK;
}

static lg_status
improves(lg_answer *answer, judge *j, const bool *neighbour)
{
    const bool from_infinite = j->verdict->cost.low.infinite;
    LG_TRY(sum_up(j, neighbour, !from_infinite));
    *answer = j->infinite || from_infinite ? lg_answer_of(!j->infinite)
                                           : lg_radicals_negative(&j->sum);
    return LG_OK;
}

/* The sum must be that of `improves`. */
static lg_status
set_witness(judge *j, const bool *neighbour)
{
    lg_real_verdict *verdict = j->verdict;
    lg_enclosure *gain = &verdict->gain;
    if (verdict->cost.low.infinite) {
        lg_value_set_infinite(&gain->low);
        lg_value_set_infinite(&gain->high);
    } else {
        lg_radicals_enclose(gain, &j->sum, 8L * BITS);
        mpq_swap(gain->low.q, gain->high.q);
        mpq_neg(gain->low.q, gain->low.q);
        mpq_neg(gain->high.q, gain->high.q);
    }
    LG_TRY(enclose_cost(&verdict->witness_cost, j, neighbour));
    return lg_scan_set_witness(&verdict->scan, j->model, j->open, neighbour,
                               j->err);
}

/* Floored costs are far cheaper to add up, and rule out most neighbours. */
static lg_status
judge_neighbour(lg_answer *better, judge *j, const bool *neighbour)
{
    if (!j->plain) {
        LG_TRY(lg_model_price(&j->price, j->model, neighbour, j->err));
        if (lg_value_cmp(&j->price.total, &j->verdict->cost.high) >= 0) {
            *better = LG_NO;
            return LG_OK;
        }
    }
    return improves(better, j, neighbour);
}

static bool
compare_neighbour(void *user, const bool *neighbour, const lg_move *move)
{
    (void)move;
    judge *j = user;
    lg_scan *scan = &j->verdict->scan;
    const double all = mpz_get_d(scan->neighbours);
    scan->covered = (double)scan->evaluated / all;
    lg_control_report(j->control, "neighbours", (double)scan->evaluated++, all);
    if (lg_control_stopped(j->control)) {
        scan->optimal = LG_UNKNOWN;
        return false;
    }
    lg_answer better = LG_UNKNOWN;
    j->status = judge_neighbour(&better, j, neighbour);
    if (better == LG_UNKNOWN)
        scan->optimal = LG_UNKNOWN;
    if (better == LG_YES)
        j->status = set_witness(j, neighbour);
    return j->status == LG_OK && better != LG_YES;
}

static lg_status
scan_neighbours(judge *j)
{
    lg_scan *scan = &j->verdict->scan;
    const lg_value *cost = &j->verdict->cost.high;
    if (!j->plain) {
        const lg_scan_options options = { .target =
                                              cost->infinite ? NULL : cost->q };
        LG_TRY(lg_neighbourhood_scan(scan, j->model, j->open, &options,
                                     j->control, j->err));
        if (scan->optimal != LG_NO)
            return LG_OK;
        lg_answer better;
        lg_move_apply(j->neighbour, &scan->move);
        LG_TRY(improves(&better, j, j->neighbour));
        if (better == LG_YES)
            return set_witness(j, j->neighbour);
        lg_scan_clear(scan);
        lg_scan_init(scan);
    }
    scan->method = "enumeration with enclosures and exact ties";
    scan->optimal = LG_YES;
    LG_TRY(lg_rules_neighbours(scan->neighbours, &j->model->rules, j->open,
                               j->err));
    LG_TRY(lg_neighbours_walk(&j->model->rules, j->open, compare_neighbour, j,
                              j->err));
    return j->status;
}

static void
take_root(lg_value *root, const lg_value *ratio, mpq_srcptr norm, bool up)
{
    lg_value_set(root, ratio);
    lg_power_round(root->q, root->q, mpz_get_ui(mpq_denref(norm)),
                   mpz_get_ui(mpq_numref(norm)), up, BITS);
}

static lg_status
find_ratio(judge *j, uint64_t seed)
{
    lg_real_verdict *verdict = j->verdict;
    lg_enclosure *ratio = &verdict->ratio;
    const lg_optimum_options options = {
        .hints = { j->inst->best.open, j->open }, .seed = seed
    };
    LG_TRY(
        lg_optimum_solve(&j->optimum, j->model, &options, j->control, j->err));
    LG_TRY(enclose_cost(&verdict->optimum, j, j->optimum.open));
    lg_value_set(&verdict->optimum.low, &j->optimum.lower_bound);
    verdict->best = lg_pool_copy(&verdict->pool, j->optimum.open,
                                 j->inst->n_facilities, sizeof *verdict->best);
    verdict->has_optimum = true;
    verdict->solved = j->optimum.proved;

    lg_value_ratio(&ratio->low, &verdict->cost.low, &verdict->optimum.high);
    lg_value_ratio(&ratio->high, &verdict->cost.high, &verdict->optimum.low);
    if (!ratio->low.infinite && mpq_cmp_ui(ratio->low.q, 1, 1) < 0)
        mpq_set_ui(ratio->low.q, 1, 1);
    take_root(&verdict->ratio_of_norms.low, &ratio->low, j->inst->norm, false);
    take_root(&verdict->ratio_of_norms.high, &ratio->high, j->inst->norm, true);
    return LG_OK;
}

static lg_status
judge_theorems(judge *j)
{
    lg_real_verdict *verdict = j->verdict;
    lg_pool *pool = &verdict->pool;
    LG_TRY(lg_triangle_test(&verdict->triangle, j->metric, LG_TRIANGLE_EFFORT,
                            j->control, j->err));
    verdict->triangle_text =
        lg_triangle_text(pool, &verdict->triangle, j->metric);

    lg_theorem *theorems;
    size_t count;
    LG_TRY(lg_theorems_read(&theorems, &count, pool, j->inst, 0, j->err));
    verdict->checks = LG_ARRAY(pool, lg_theorem_check, count);
    const lg_evidence evidence = { j->inst, verdict->scan.optimal,
                                   verdict->triangle.metric,
                                   !verdict->cost.low.infinite, NULL };
    const lg_reference reference = { &verdict->ratio_of_norms.low,
                                     &verdict->ratio_of_norms.high,
                                     &verdict->optimum.low, NULL };
    for (size_t t = 0; verdict->checks && t < count; t++)
        lg_theorem_check_make(&verdict->checks[verdict->n_checks++], pool,
                              &theorems[t], &evidence,
                              verdict->has_optimum ? &reference : NULL);
    return LG_OK;
}

static lg_status
judge_all(judge *j, const lg_verify_options *options)
{
    const lg_instance *inst = j->inst;
    lg_pool *pool = &j->verdict->pool;
    if (lg_instance_power(inst) || mpq_cmp_ui(inst->beta, 1, 1))
        return lg_fail_at(j->err, inst->source, 0, "%s",
                          lg_instance_power(inst) ? "the norm is whole"
                                                  : "beta needs a whole norm");
    j->keys = LG_ARRAY(pool, lg_key, inst->n_clients);
    j->own_keys = LG_ARRAY(pool, lg_key, inst->n_clients);
    j->neighbour =
        lg_pool_copy(pool, j->open, inst->n_facilities, sizeof *j->open);
    if (pool->failed)
        return lg_fail_memory(j->err);
    LG_TRY(lg_metric_new(&j->metric, inst, j->control, j->err));
    LG_TRY(lg_rounded_powers_new(&j->rounded, j->metric, j->control, j->err));
    LG_TRY(lg_model_new(&j->model, j->rounded, j->control, j->err));
    if (!lg_rules_feasible(&j->model->rules, j->open))
        return lg_fail(j->err, LG_EINPUT, "the solution is infeasible");

    LG_TRY(lg_metric_assign(j->own_keys, NULL, j->metric, j->open, j->err));
    LG_TRY(enclose_cost(&j->verdict->cost, j, j->open));
    LG_TRY(scan_neighbours(j));
    if (!options->skip_optimum)
        LG_TRY(find_ratio(j, options->seed));
    if (!options->skip_theorems)
        LG_TRY(judge_theorems(j));
    for_enclosures(j->verdict, lg_enclosure_shorten);
    return pool->failed ? lg_fail_memory(j->err) : LG_OK;
}

lg_status
lg_real_verify(lg_real_verdict *verdict, const lg_instance *inst,
               const bool *open, const lg_verify_options *options,
               const lg_control *control, lg_error *err)
{
    judge j = { .verdict = verdict,
                .inst = inst,
                .open = open,
                .control = control,
                .sum = { .exponent = inst->norm },
                .plain = options && options->plain,
                .err = err };
    lg_price_init(&j.price);
    lg_value_init(&j.distance);
    lg_optimum_init(&j.optimum);
    const lg_status status =
        judge_all(&j, options ? options : &(lg_verify_options){ 0 });
    lg_optimum_clear(&j.optimum);
    lg_value_clear(&j.distance);
    lg_price_clear(&j.price);
    lg_radicals_clear(&j.sum);
    lg_model_free(j.model);
    lg_instance_free(j.rounded);
    lg_metric_free(j.metric);
    return status;
}

lg_answer
lg_real_verdict_claim(const lg_real_verdict *verdict, const lg_claim *claim)
{
    const lg_enclosure *const subjects[] = { [LG_OF_RATIO] = &verdict->ratio,
                                             [LG_OF_COST] = &verdict->cost,
                                             [LG_OF_OPTIMUM] =
                                                 &verdict->optimum };
    return lg_claim_decide(claim, &subjects[claim->subject]->low,
                           &subjects[claim->subject]->high);
}

lg_answer
lg_real_verdict_outcome(const lg_real_verdict *verdict)
{
    const bool open = verdict->has_optimum && !verdict->solved;
    return lg_answer_and(
        lg_answer_and(verdict->scan.optimal, open ? LG_UNKNOWN : LG_YES),
        lg_theorem_checks_outcome(verdict->checks, verdict->n_checks));
}
